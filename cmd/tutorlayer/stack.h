// The program's call stack, taken in C as a call enters the layer: an unwinder cannot pass Go's frames.
#include <stddef.h>
#include <stdint.h>

enum { mostFrames = 32 };

typedef struct {
	int depth;
	uintptr_t returns[mostFrames];
} Stack;

// threadStack is that of the call which this thread is in.
Stack *threadStack(void);

// WITH_STACK lasts until the end of the block. Commands are many, so only the first few thousand of a frame get a stack.
int takeStack(int isCommand);
void dropStack(int *isOutermost);
void renewStacks(void);
#define WITH_STACK(isCommand) __attribute__((cleanup(dropStack))) int isOutermost = takeStack(isCommand)

// moduleOf finds the file that an address was loaded from, and returns where that was loaded, or 0.
// The path is empty for the program's own executable.
uintptr_t moduleOf(uintptr_t address, char *path, size_t room);

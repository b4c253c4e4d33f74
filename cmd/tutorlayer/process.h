// Keeps Go's runtime out of the program's way: its signals, its forks and its dlclose.
#ifdef _WIN32
typedef struct {
	char unused;
} Crossing;
#else
#include <signal.h>
typedef struct {
	sigset_t mask;
	int wasInGo;
} Crossing;
#endif

// settleIn is called once the library is loaded.
void settleIn(void);

// isForked is true in a child of fork, where Go's runtime has lost its threads and must not be entered.
extern int isForked;
void reportFork(void);

Crossing enterGo(void);
void leaveGo(Crossing *);
Crossing stepOut(void);
void stepBackIn(Crossing *);

// These last until the end of the block. IN_GO holds signals back, since a handler would overrun a goroutine's small stack.
// OUT_OF_GO lets them in again for a call down the chain, which so waits and starts threads as it would alone.
#define IN_GO __attribute__((cleanup(leaveGo))) Crossing crossing = enterGo()
#define OUT_OF_GO __attribute__((cleanup(stepBackIn))) Crossing crossing = stepOut()

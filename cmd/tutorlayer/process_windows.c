// Windows has neither signals nor fork.
#include "process.h"

#include <windows.h>

int isForked;

void settleIn(void) {
	HMODULE self; // Go's runtime cannot be unloaded
	GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, (const char *)&isForked, &self);
}

void reportFork(void) {}
Crossing enterGo(void) { return (Crossing){0}; }
void leaveGo(Crossing *outer) {}
Crossing stepOut(void) { return (Crossing){0}; }
void stepBackIn(Crossing *inner) {}

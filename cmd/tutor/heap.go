package main

/*
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
static void trimHeap(void) { malloc_trim(0); }
#else
static void trimHeap(void) {}
#endif
*/
import "C"

import "runtime/debug"

// returnFreeMemory gives the system what is free in C's heap, where a software driver keeps its images, and in Go's.
// The window calls it after a change of step. It is the only tuning of the heap, and docs/performance.md says what it saves.
func returnFreeMemory() {
	C.trimHeap()
	debug.FreeOSMemory()
}

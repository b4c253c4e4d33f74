package main

// This file has all the tuning of the heap. It is for the window alone, and docs/performance.md says what it saves.

/*
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>

static void tuneHeap(void) {
	// A software driver keeps its images in the C heap. With a fixed threshold, glibc unmaps each one that is destroyed.
	mallopt(M_MMAP_THRESHOLD, 768 << 10);
	// What the driver allocates afresh in every frame stays, or each frame would fault its pages in again.
	mallopt(M_TRIM_THRESHOLD, 4 << 20);
}

static void trimHeap(void) { malloc_trim(0); }
#else
static void tuneHeap(void) {}
static void trimHeap(void) {}
#endif
*/
import "C"

import "runtime/debug"

func tuneHeap() { C.tuneHeap() }

// returnFreeMemory gives the system what is free in C's heap and in Go's.
func returnFreeMemory() {
	C.trimHeap()
	debug.FreeOSMemory()
}

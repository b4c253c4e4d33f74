package main

/*
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
static void trimHeap(void) { malloc_trim(0); }
// glibc raises this threshold whenever a large block is freed, unless it has been set. The driver's images would then fragment the heap.
static void mapLargeBlocks(void) { mallopt(M_MMAP_THRESHOLD, 128 << 10); }
#else
static void trimHeap(void) {}
static void mapLargeBlocks(void) {}
#endif
*/
import "C"

import (
	"os"
	"runtime"
	"runtime/debug"
)

// This file is all the tuning of the heap. docs/performance.md says what each part saves.

// tuneHeaps is for the window. It puts the first collection off until the window has opened, and from then on keeps both heaps small.
// A GOGC of the user's own is left alone.
func tuneHeaps() {
	const whileStarting, afterwards = 500, 35
	C.mapLargeBlocks()
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(whileStarting)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, afterwards) // it runs after the first collection
}

// returnFreeMemory gives the system what is free in C's heap, where a software driver keeps its images, and in Go's.
// It takes a few milliseconds, so the window calls it only after a change of step or of a setting, once the new pixels are on screen.
func returnFreeMemory() {
	C.trimHeap()
	debug.FreeOSMemory()
}

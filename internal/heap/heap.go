// Package heap is all the tuning of the window's two heaps, Go's and C's. docs/performance.md says what each part saves.
package heap

/*
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
static void trimHeap(void) { malloc_trim(0); }
static void setThresholds(void) {
	// glibc raises this threshold whenever a large block is freed, unless it has been set. The driver's images would then fragment the heap.
	mallopt(M_MMAP_THRESHOLD, 128 << 10);
	// A software driver takes and frees this much for each render pass. Returning it to the system every time would cost page faults.
	mallopt(M_TRIM_THRESHOLD, 1 << 20);
}
#else
static void trimHeap(void) {}
static void setThresholds(void) {}
#endif
*/
import "C"

import (
	"os"
	"runtime"
	"runtime/debug"
)

// Tune puts the first collection off until the window has opened, and from then on keeps both heaps small.
// A GOGC of the user's own is left alone.
func Tune() {
	const whileStarting, afterwards = 500, 35
	C.setThresholds()
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(whileStarting)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, afterwards) // it runs after the first collection
}

// ReturnFreeOfC gives the system what is free in C's heap, where a software driver keeps its objects.
func ReturnFreeOfC() { C.trimHeap() }

// ReturnFree does so for Go's heap too.
// It takes a few milliseconds, so the window calls it only after a change of step or of a setting, once the new pixels are on screen.
func ReturnFree() {
	ReturnFreeOfC()
	debug.FreeOSMemory()
}

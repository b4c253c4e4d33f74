package platform

/*
#include <malloc.h>

#ifdef __GLIBC__
static void tuneHeap(void) {
	mallopt(M_MMAP_THRESHOLD, 256 << 10);
	mallopt(M_ARENA_MAX, 1);
}
static void trimHeap(void) { malloc_trim(0); }
#else
static void tuneHeap(void) {}
static void trimHeap(void) {}
#endif
*/
import "C"

// A software driver's images come from malloc. Mapped on their own, they go back to the system when they are freed.
// One heap serves all threads, since the driver's and the window's take turns.
func init() { C.tuneHeap() }

// ReturnFreeMemory gives the system the gaps in C's heap, which glibc would keep.
func ReturnFreeMemory() { C.trimHeap() }

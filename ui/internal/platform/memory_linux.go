package platform

/*
#include <malloc.h>

#ifdef __GLIBC__
static void mapLargeBlocks(void) {
	mallopt(M_MMAP_THRESHOLD, 768 << 10);
	mallopt(M_TRIM_THRESHOLD, 4 << 20); // or the heap would shrink and grow in every frame
}
static void trimHeap(void) { malloc_trim(0); }
#else
static void mapLargeBlocks(void) {}
static void trimHeap(void) {}
#endif
*/
import "C"

// A software driver's images come from malloc. Mapped on their own, they go back to the system when they are freed.
func init() { C.mapLargeBlocks() }

// ReturnFreeMemory gives the system the gaps in C's heap, which glibc would keep.
func ReturnFreeMemory() { C.trimHeap() }

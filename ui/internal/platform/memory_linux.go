package platform

/*
#include <malloc.h>

static void trimHeap(void) {
#ifdef __GLIBC__
	malloc_trim(0);
#endif
}
*/
import "C"

// ReturnFreeMemory gives the system the gaps in C's heap, which glibc would keep.
func ReturnFreeMemory() { C.trimHeap() }

// A software driver keeps its images, and each frame's triangles, in the C heap.
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>

__attribute__((constructor)) static void tuneHeap(void) {
    // glibc would raise this as large blocks are freed. Fixed, it gives every destroyed image back to the system.
    mallopt(M_MMAP_THRESHOLD, 768 << 10);
    // What the driver allocates afresh in every frame stays, or each frame would fault its pages in again.
    mallopt(M_TRIM_THRESHOLD, 4 << 20);
}
#endif

// A software driver keeps images in the C heap. glibc raises its mmap threshold as large blocks are
// freed, and then holds on to them; a fixed one gives every destroyed image back to the system.
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>

__attribute__((constructor)) static void returnLargeBlocks(void) {
    mallopt(M_MMAP_THRESHOLD, 256 << 10);
    mallopt(M_TRIM_THRESHOLD, 4 << 20); // but keep what the driver allocates afresh in every frame
}
#endif

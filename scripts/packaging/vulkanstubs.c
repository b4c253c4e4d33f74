// Gives each Vulkan function a stub that jumps into vulkan-1.dll, if that was there when the program started.
// vkcore calls none of them if it was not.
#include <windows.h>

#include "functions.h"

#define FUNCTION(name) \
    FARPROC address_of_##name; \
    __asm__(".text\n.globl " #name "\n" #name ": jmp *address_of_" #name "(%rip)");
EACH_FUNCTION
#undef FUNCTION

__attribute__((constructor)) static void findFunctions(void) {
    HMODULE loader = LoadLibraryA("vulkan-1.dll");
    if (!loader) return;
#define FUNCTION(name) address_of_##name = GetProcAddress(loader, #name);
    EACH_FUNCTION
}

#define _GNU_SOURCE
#include "stack.h"

#include <stdio.h>

#ifdef _WIN32
#include <windows.h>

static int unwind(void **returns) { return CaptureStackBackTrace(0, mostFrames, returns, NULL); }

uintptr_t moduleOf(uintptr_t address, char *path, size_t room) {
	HMODULE module;
	wchar_t wide[4096];
	const DWORD flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
	if (!GetModuleHandleExW(flags, (const wchar_t *)address, &module) || !GetModuleFileNameW(module, wide, sizeof wide / sizeof *wide)) return 0;
	return WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, (int)room, NULL, NULL) ? (uintptr_t)module : 0;
}
#else
#include <dlfcn.h>
#include <execinfo.h>
#ifdef __linux__
#include <sys/auxv.h>
#endif

static int unwind(void **returns) { return backtrace(returns, mostFrames); }

uintptr_t moduleOf(uintptr_t address, char *path, size_t room) {
	Dl_info module;
	if (!dladdr((void *)address, &module) || !module.dli_fname) return 0;
	snprintf(path, room, "%s", module.dli_fname);
#ifdef __linux__
	Dl_info program; // glibc names it by argv[0], which need not be a path
	if (dladdr((void *)getauxval(AT_PHDR), &program) && program.dli_fbase == module.dli_fbase) path[0] = 0;
#endif
	return (uintptr_t)module.dli_fbase;
}
#endif

enum { stacksPerFrame = 4096 };

static int stacksLeft = stacksPerFrame;
static __thread Stack stack;
static __thread int isInCall;

Stack *threadStack(void) { return &stack; }

void renewStacks(void) { __atomic_store_n(&stacksLeft, stacksPerFrame, __ATOMIC_RELAXED); }

int takeStack(int isCommand) {
	if (isInCall) return 0;
	isInCall = 1;
	stack.depth = 0;
	if (isCommand && __atomic_load_n(&stacksLeft, __ATOMIC_RELAXED) <= 0) return 1;
	__atomic_fetch_sub(&stacksLeft, isCommand, __ATOMIC_RELAXED);
	stack.depth = unwind((void **)stack.returns);
	return 1;
}

void dropStack(int *isOutermost) {
	if (*isOutermost) isInCall = 0;
}

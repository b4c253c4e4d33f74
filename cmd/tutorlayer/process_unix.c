//go:build unix

#define _GNU_SOURCE
#include "process.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include "_cgo_export.h"

int isForked;

static struct sigaction ownActions[NSIG];
static sigset_t maskAtLoad, heldBack;
static char *forkFile;

static __thread sigset_t programMask;
static __thread int isInGo;

// This runs before Go's runtime starts, whose threads inherit the mask and so never take the program's signals.
__attribute__((constructor(101))) static void beforeRuntime(void) {
	for (int signal = 1; signal < NSIG; signal++) sigaction(signal, NULL, &ownActions[signal]);
	sigfillset(&heldBack);
	const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
	for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) sigdelset(&heldBack, faults[i]);
	pthread_sigmask(SIG_SETMASK, &heldBack, &maskAtLoad);
}

static void noteFork(void) { isForked = 1; }

static void settleInOnce(void) {
	forkFile = forkFilePath(); // any call waits until the runtime has started
	for (int signal = 1; signal < NSIG; signal++) {
		struct sigaction now;
		int isRead = sigaction(signal, NULL, &now) == 0;
		int isChanged = isRead && (now.sa_handler != ownActions[signal].sa_handler || now.sa_flags != ownActions[signal].sa_flags);
		if (isChanged) sigaction(signal, &ownActions[signal], NULL);
	}
	pthread_sigmask(SIG_SETMASK, &maskAtLoad, NULL);
	pthread_atfork(NULL, NULL, noteFork);

	Dl_info self; // Go's runtime cannot be unloaded
	if (dladdr(&isForked, &self)) dlopen(self.dli_fname, RTLD_NOW | RTLD_NODELETE);
}

void settleIn(void) {
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	pthread_once(&once, settleInOnce);
}

void reportFork(void) {
	int file = open(forkFile, O_CREAT | O_WRONLY, 0600);
	if (file >= 0) close(file);
}

Crossing enterGo(void) {
	Crossing outer = {programMask, isInGo};
	pthread_sigmask(SIG_SETMASK, &heldBack, &programMask);
	isInGo = 1;
	return outer;
}

void leaveGo(Crossing *outer) {
	sigset_t own = programMask;
	programMask = outer->mask;
	isInGo = outer->wasInGo;
	pthread_sigmask(SIG_SETMASK, &own, NULL);
}

Crossing stepOut(void) {
	Crossing inner = {.wasInGo = isInGo};
	isInGo = 0;
	if (inner.wasInGo) pthread_sigmask(SIG_SETMASK, &programMask, NULL);
	return inner;
}

void stepBackIn(Crossing *inner) {
	if (inner->wasInGo) pthread_sigmask(SIG_SETMASK, &heldBack, &programMask);
	isInGo = inner->wasInGo;
}

package main

// #include "layer.h"
import "C"

import (
	"slices"
	"sync"
)

// semaphores knows which submission a wait is for. It also tells whether submitted work may be waiting for
// something that the program has yet to do, in which case the layer must not wait for that work.
var semaphores = semaphoreBook{signals: map[C.VkSemaphore]*semaphoreSignals{}}

// semaphoreUse is a wait or a signal. Only a timeline semaphore has a value, and only a wait has stages.
type semaphoreUse struct {
	semaphore     C.VkSemaphore
	value, stages uint64
}

// signal is a value, and the submission that gives it. That is 0 for the CPU.
type signal struct {
	value      uint64
	submission int
}

// semaphoreSignals has a timeline's latest signals in rising order, or a binary semaphore's one that is still to be waited for.
type semaphoreSignals struct {
	isTimeline bool
	latest     []signal
}

type semaphoreBook struct {
	sync.Mutex
	signals map[C.VkSemaphore]*semaphoreSignals
	awaited []semaphoreUse
}

func (b *semaphoreBook) noteSignals(uses []semaphoreUse, submission int) {
	const mostKept = 32
	b.Lock()
	defer b.Unlock()
	for _, use := range uses {
		known := b.signals[use.semaphore]
		if known == nil {
			continue
		}
		known.latest = append(known.latest, signal{use.value, submission})
		if len(known.latest) > mostKept { // the oldest stays as a floor, which stands for no submission
			known.latest = known.latest[1:]
			known.latest[0].submission = 0
		}
	}
	b.awaited = slices.DeleteFunc(b.awaited, func(wait semaphoreUse) bool { return b.signals[wait.semaphore].firstReaching(wait.value) >= 0 })
}

func (s *semaphoreSignals) firstReaching(value uint64) int {
	return slices.IndexFunc(s.latest, func(given signal) bool { return given.value >= value })
}

// take returns the submission that a wait is for, or 0. A binary semaphore that no submission has signalled is a swapchain's.
func (b *semaphoreBook) take(wait semaphoreUse, isOnQueue bool) (submission int, isAcquire bool) {
	b.Lock()
	defer b.Unlock()
	known := b.signals[wait.semaphore]
	switch {
	case known == nil:
		return 0, false
	case !known.isTimeline && len(known.latest) == 0:
		return 0, true
	case !known.isTimeline:
		submission = known.latest[len(known.latest)-1].submission
		known.latest = nil
		return submission, false
	}
	if at := known.firstReaching(wait.value); at >= 0 {
		return known.latest[at].submission, false
	}
	if isOnQueue {
		b.awaited = append(b.awaited, wait)
	}
	return 0, false
}

func (b *semaphoreBook) blocksWork() bool {
	b.Lock()
	defer b.Unlock()
	return len(b.awaited) > 0
}

// usesOf pairs semaphores with their values, where those are given.
func usesOf(handles []C.VkSemaphore, values []C.uint64_t) (uses []semaphoreUse) {
	for i, handle := range handles {
		uses = append(uses, semaphoreUse{semaphore: handle})
		if i < len(values) {
			uses[i].value = uint64(values[i])
		}
	}
	return uses
}

//export hookCreateSemaphore
func hookCreateSemaphore(handle C.VkDevice, info *C.VkSemaphoreCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkSemaphore) C.VkResult {
	result := C.nextCreateSemaphore(handle, info, allocator, out)
	if result != C.VK_SUCCESS {
		return result
	}
	made := &semaphoreSignals{}
	kind := find[C.VkSemaphoreTypeCreateInfo](info.pNext, C.VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO)
	if kind != nil && kind.semaphoreType == C.VK_SEMAPHORE_TYPE_TIMELINE {
		made = &semaphoreSignals{isTimeline: true, latest: []signal{{value: uint64(kind.initialValue)}}}
	}
	semaphores.Lock()
	defer semaphores.Unlock()
	semaphores.signals[*out] = made
	return result
}

//export hookSignalSemaphore
func hookSignalSemaphore(handle C.VkDevice, info *C.VkSemaphoreSignalInfo) C.VkResult {
	result := C.nextSignalSemaphore(handle, info)
	semaphores.noteSignals([]semaphoreUse{{semaphore: info.semaphore, value: uint64(info.value)}}, 0)
	recorder.settle()
	return result
}

func noteTimelineReached(use semaphoreUse) {
	submission, _ := semaphores.take(use, false)
	noteWait(submission)
}

//export hookWaitSemaphores
func hookWaitSemaphores(handle C.VkDevice, info *C.VkSemaphoreWaitInfo, timeout C.uint64_t) C.VkResult {
	result := C.nextWaitSemaphores(handle, info, timeout)
	if result != C.VK_SUCCESS {
		return result
	}
	for _, use := range usesOf(items(info.pSemaphores, info.semaphoreCount), items(info.pValues, info.semaphoreCount)) {
		noteTimelineReached(use)
	}
	return result
}

//export hookGetSemaphoreCounterValue
func hookGetSemaphoreCounterValue(handle C.VkDevice, semaphore C.VkSemaphore, out *C.uint64_t) C.VkResult {
	result := C.nextGetSemaphoreCounterValue(handle, semaphore, out)
	if result == C.VK_SUCCESS {
		noteTimelineReached(semaphoreUse{semaphore: semaphore, value: uint64(*out)})
	}
	return result
}

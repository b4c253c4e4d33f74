package main

// #include "layer.h"
import "C"

import (
	"slices"
	"sync"
)

// timelines tells whether submitted work may be waiting for something that the program has yet to do. The layer must not wait for it then.
var timelines = timelineBook{promised: map[C.VkSemaphore]uint64{}}

type timelinePoint struct {
	semaphore C.VkSemaphore
	value     uint64
}

type timelineBook struct {
	sync.Mutex
	// promised is each timeline semaphore's highest value whose signal has been given or submitted.
	promised map[C.VkSemaphore]uint64
	awaited  []timelinePoint
}

func (t *timelineBook) note(waits, signals []timelinePoint) {
	t.Lock()
	defer t.Unlock()
	for _, signal := range signals {
		if value, isTimeline := t.promised[signal.semaphore]; isTimeline {
			t.promised[signal.semaphore] = max(value, signal.value)
		}
	}
	t.awaited = slices.DeleteFunc(append(t.awaited, waits...), func(wait timelinePoint) bool {
		value, isTimeline := t.promised[wait.semaphore]
		return !isTimeline || value >= wait.value
	})
}

func (t *timelineBook) blocksWork() bool {
	t.Lock()
	defer t.Unlock()
	return len(t.awaited) > 0
}

func pointsOf(semaphores []C.VkSemaphore, values []C.uint64_t) (points []timelinePoint) {
	for i := range min(len(semaphores), len(values)) {
		points = append(points, timelinePoint{semaphores[i], uint64(values[i])})
	}
	return points
}

//export hookCreateSemaphore
func hookCreateSemaphore(handle C.VkDevice, info *C.VkSemaphoreCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkSemaphore) C.VkResult {
	result := C.nextCreateSemaphore(handle, info, allocator, out)
	if result != C.VK_SUCCESS {
		return result
	}
	timelines.Lock()
	defer timelines.Unlock()
	delete(timelines.promised, *out) // the handle may have been another's
	kind := find[C.VkSemaphoreTypeCreateInfo](info.pNext, C.VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO)
	if kind != nil && kind.semaphoreType == C.VK_SEMAPHORE_TYPE_TIMELINE {
		timelines.promised[*out] = uint64(kind.initialValue)
	}
	return result
}

//export hookSignalSemaphore
func hookSignalSemaphore(handle C.VkDevice, info *C.VkSemaphoreSignalInfo) C.VkResult {
	result := C.nextSignalSemaphore(handle, info)
	timelines.note(nil, []timelinePoint{{info.semaphore, uint64(info.value)}})
	recorder.settle()
	return result
}

package main

// #include "layer.h"
import "C"

import (
	"cmp"
	"slices"
	"time"

	"depthtutor/internal/recorded"
)

// This file follows the program's fences. A wait for one orders the frames, and a wait for one that has no work never ends.

// fences has the number of the recorded submission that signals each.
var fences registry[C.VkFence, int]

// fenceUse is for a fence that has been submitted or reset. It is pending from a submission until the next reset.
type fenceUse struct{ isPending bool }

var fenceUses registry[C.VkFence, fenceUse]

func noteFence(fence C.VkFence) {
	if submission := fences.get(fence); submission != nil {
		noteWait(*submission)
	}
}

func hasNoWork(fence C.VkFence) bool {
	use := fenceUses.get(fence)
	return use == nil || !use.isPending
}

// hookWaitForFences cuts a long wait in two, so that it can note one that seems endless. It takes the note back if the wait does end.
//
//export hookWaitForFences
func hookWaitForFences(handle C.VkDevice, count C.uint32_t, given *C.VkFence, all C.VkBool32, timeout C.uint64_t) C.VkResult {
	const firstPart = C.uint64_t(time.Second / 2)
	awaited := items(given, count)
	for _, fence := range awaited {
		noteFence(fence)
	}
	idle := slices.IndexFunc(awaited, hasNoWork)
	mayNeverEnd := idle >= 0 && (all != C.VK_FALSE || count == 1)
	if timeout <= firstPart || !mayNeverEnd {
		return C.nextWaitForFences(handle, count, given, all, timeout)
	}
	result := C.nextWaitForFences(handle, count, given, all, firstPart)
	if result != C.VK_TIMEOUT {
		return result
	}
	stall := &recorded.Stall{Stack: currentStack(), WasReset: fenceUses.get(awaited[idle]) != nil}
	history.change(func() { history.Stall = stall })
	defer history.change(func() { history.Stall = nil })
	if timeout != ^C.uint64_t(0) { // the largest value means for ever
		timeout -= firstPart
	}
	return C.nextWaitForFences(handle, count, given, all, timeout)
}

// noteIfUnawaited keeps the first reset of a fence whose work the program has not waited for in any way.
// The validation layer would object to it, were it not that the tutor's layer has waited for that work itself.
func noteIfUnawaited(fence C.VkFence) {
	submission := fences.get(fence)
	if submission == nil || hasNoWork(fence) || recorder.isDone.Load() || recorder.hasAwaited(*submission) {
		return
	}
	stack := currentStack()
	history.change(func() { history.UnawaitedReset = cmp.Or(history.UnawaitedReset, stack) })
}

//export hookResetFences
func hookResetFences(handle C.VkDevice, count C.uint32_t, given *C.VkFence) C.VkResult {
	for _, fence := range items(given, count) {
		noteIfUnawaited(fence)
		fenceUses.put(fence, &fenceUse{})
	}
	return C.nextResetFences(handle, count, given)
}

//export hookGetFenceStatus
func hookGetFenceStatus(handle C.VkDevice, fence C.VkFence) C.VkResult {
	result := C.nextGetFenceStatus(handle, fence)
	if result == C.VK_SUCCESS {
		noteFence(fence)
	}
	return result
}

package main

// #include "layer.h"
import "C"

import (
	"math"
	"unsafe"
)

// fences has the number of the submission that signals each.
var fences registry[C.VkFence, int]

// submission is one call's command buffers, and what they wait for and signal.
type submission struct {
	buffers        []*commandBuffer
	waitStages     uint64
	waits, signals []timelinePoint
}

// send waits for work that draws, so that its copies can be read.
func (s *submission) send(queue C.VkQueue, fence C.VkFence, goOn func() C.VkResult) C.VkResult {
	if recorder.isDone.Load() {
		return goOn()
	}
	if dependencyOf(0, s.waitStages, 0, 0).DstStages != 0 {
		noteWaitForAll()
	}
	d := deviceOf(unsafe.Pointer(queue))
	timelines.note(s.waits, s.signals)
	hasPasses, number := recorder.submit(d, s.buffers)
	fences.put(fence, &number)
	result := goOn()
	if hasPasses {
		recorder.follow(d, queue, result)
	}
	recorder.settle()
	return result
}

func noteWait(submission int) {
	recorder.Lock()
	defer recorder.Unlock()
	recorder.waited(submission)
}

func noteWaitForAll() { noteWait(math.MaxInt) }

//export hookQueueSubmit
func hookQueueSubmit(queue C.VkQueue, count C.uint32_t, submits *C.VkSubmitInfo, fence C.VkFence) C.VkResult {
	var all submission
	for _, s := range items(submits, count) {
		for _, handle := range items(s.pCommandBuffers, s.commandBufferCount) {
			all.buffers = append(all.buffers, bufferOf(handle))
		}
		for _, stage := range items(s.pWaitDstStageMask, s.waitSemaphoreCount) {
			all.waitStages |= uint64(stage)
		}
		if values := find[C.VkTimelineSemaphoreSubmitInfo](s.pNext, C.VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO); values != nil {
			all.waits = append(all.waits, pointsOf(items(s.pWaitSemaphores, s.waitSemaphoreCount), items(values.pWaitSemaphoreValues, values.waitSemaphoreValueCount))...)
			all.signals = append(all.signals, pointsOf(items(s.pSignalSemaphores, s.signalSemaphoreCount), items(values.pSignalSemaphoreValues, values.signalSemaphoreValueCount))...)
		}
	}
	return all.send(queue, fence, func() C.VkResult { return C.nextQueueSubmit(queue, count, submits, fence) })
}

//export hookQueueSubmit2
func hookQueueSubmit2(queue C.VkQueue, count C.uint32_t, submits *C.VkSubmitInfo2, fence C.VkFence) C.VkResult {
	var all submission
	for _, s := range items(submits, count) {
		for _, info := range items(s.pCommandBufferInfos, s.commandBufferInfoCount) {
			all.buffers = append(all.buffers, bufferOf(info.commandBuffer))
		}
		for _, wait := range items(s.pWaitSemaphoreInfos, s.waitSemaphoreInfoCount) {
			all.waitStages |= uint64(wait.stageMask)
			all.waits = append(all.waits, timelinePoint{wait.semaphore, uint64(wait.value)})
		}
		for _, signal := range items(s.pSignalSemaphoreInfos, s.signalSemaphoreInfoCount) {
			all.signals = append(all.signals, timelinePoint{signal.semaphore, uint64(signal.value)})
		}
	}
	return all.send(queue, fence, func() C.VkResult { return C.nextQueueSubmit2(queue, count, submits, fence) })
}

//export hookQueuePresentKHR
func hookQueuePresentKHR(queue C.VkQueue, info *C.VkPresentInfoKHR) C.VkResult {
	recorder.present()
	return C.nextQueuePresentKHR(queue, info)
}

//export hookQueueWaitIdle
func hookQueueWaitIdle(queue C.VkQueue) C.VkResult {
	noteWaitForAll()
	return C.nextQueueWaitIdle(queue)
}

//export hookDeviceWaitIdle
func hookDeviceWaitIdle(handle C.VkDevice) C.VkResult {
	noteWaitForAll()
	return C.nextDeviceWaitIdle(handle)
}

//export hookWaitSemaphores
func hookWaitSemaphores(handle C.VkDevice, info *C.VkSemaphoreWaitInfo, timeout C.uint64_t) C.VkResult {
	noteWaitForAll()
	return C.nextWaitSemaphores(handle, info, timeout)
}

//export hookGetSemaphoreCounterValue
func hookGetSemaphoreCounterValue(handle C.VkDevice, semaphore C.VkSemaphore, out *C.uint64_t) C.VkResult {
	noteWaitForAll()
	return C.nextGetSemaphoreCounterValue(handle, semaphore, out)
}

func noteFence(fence C.VkFence) {
	if submission := fences.get(fence); submission != nil {
		noteWait(*submission)
	}
}

//export hookWaitForFences
func hookWaitForFences(handle C.VkDevice, count C.uint32_t, given *C.VkFence, all C.VkBool32, timeout C.uint64_t) C.VkResult {
	for _, fence := range items(given, count) {
		noteFence(fence)
	}
	return C.nextWaitForFences(handle, count, given, all, timeout)
}

//export hookGetFenceStatus
func hookGetFenceStatus(handle C.VkDevice, fence C.VkFence) C.VkResult {
	result := C.nextGetFenceStatus(handle, fence)
	if result == C.VK_SUCCESS {
		noteFence(fence)
	}
	return result
}

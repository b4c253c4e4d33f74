package main

// #include "layer.h"
import "C"

import "math"

// fences has the number of the submission that signals each.
var fences registry[C.VkFence, int]

// submit waits for work that draws, so that its copies can be read.
func submit(queue C.VkQueue, buffers []*commandBuffer, waitsForDepth bool, fence C.VkFence, goOn func() C.VkResult) C.VkResult {
	if recorder.isDone.Load() {
		return goOn()
	}
	if waitsForDepth {
		noteWaitForAll()
	}
	hasPasses, number := recorder.submit(buffers)
	fences.put(fence, &number)
	result := goOn()
	if hasPasses {
		recorder.submitted(result == C.VK_SUCCESS && finish(queue))
	}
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
	var buffers []*commandBuffer
	var stages uint64
	for _, s := range items(submits, count) {
		for _, handle := range items(s.pCommandBuffers, s.commandBufferCount) {
			buffers = append(buffers, bufferOf(handle))
		}
		for _, stage := range items(s.pWaitDstStageMask, s.waitSemaphoreCount) {
			stages |= uint64(stage)
		}
	}
	return submit(queue, buffers, dependencyOf(0, stages, 0, 0).DstStages != 0, fence, func() C.VkResult { return C.nextQueueSubmit(queue, count, submits, fence) })
}

//export hookQueueSubmit2
func hookQueueSubmit2(queue C.VkQueue, count C.uint32_t, submits *C.VkSubmitInfo2, fence C.VkFence) C.VkResult {
	var buffers []*commandBuffer
	var stages uint64
	for _, s := range items(submits, count) {
		for _, info := range items(s.pCommandBufferInfos, s.commandBufferInfoCount) {
			buffers = append(buffers, bufferOf(info.commandBuffer))
		}
		for _, wait := range items(s.pWaitSemaphoreInfos, s.waitSemaphoreInfoCount) {
			stages |= uint64(wait.stageMask)
		}
	}
	return submit(queue, buffers, dependencyOf(0, stages, 0, 0).DstStages != 0, fence, func() C.VkResult { return C.nextQueueSubmit2(queue, count, submits, fence) })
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

//export hookWaitForFences
func hookWaitForFences(handle C.VkDevice, count C.uint32_t, given *C.VkFence, all C.VkBool32, timeout C.uint64_t) C.VkResult {
	for _, fence := range items(given, count) {
		if submission := fences.get(fence); submission != nil {
			noteWait(*submission)
		}
	}
	return C.nextWaitForFences(handle, count, given, all, timeout)
}

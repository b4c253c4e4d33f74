package main

// #include "layer.h"
import "C"

import (
	"cmp"
	"math"
	"unsafe"
)

// submission is one call's command buffers, and what they wait for and signal.
type submission struct {
	buffers        []*commandBuffer
	waits, signals []semaphoreUse
}

// send waits for work that draws, so that its copies can be read.
func (s *submission) send(queue C.VkQueue, fence C.VkFence, goOn func() C.VkResult) C.VkResult {
	fenceUses.put(fence, &fenceUse{isPending: true})
	if recorder.isDone.Load() {
		return goOn()
	}
	d := deviceOf(unsafe.Pointer(queue))
	hasPasses, number := recorder.submit(d, s)
	semaphores.noteSignals(s.signals, number)
	fences.put(fence, &number)
	result := goOn()
	if hasPasses {
		recorder.follow(d, queue, result)
	}
	recorder.settle()
	return result
}

// noteWait is for a wait on the CPU, which holds back all that is submitted later.
func noteWait(submission int) {
	recorder.Lock()
	defer recorder.Unlock()
	recorder.waited(submission, allStages)
	recorder.lastAwaited = max(recorder.lastAwaited, min(submission, recorder.submission))
}

// hasAwaited reports whether the CPU has waited for a submission, or for a later one.
func (r *frameRecorder) hasAwaited(submission int) bool {
	r.Lock()
	defer r.Unlock()
	return submission <= r.lastAwaited
}

func noteWaitForAll() { noteWait(math.MaxInt) }

//export hookQueueSubmit
func hookQueueSubmit(queue C.VkQueue, count C.uint32_t, submits *C.VkSubmitInfo, fence C.VkFence) C.VkResult {
	var all submission
	for _, s := range items(submits, count) {
		for _, handle := range items(s.pCommandBuffers, s.commandBufferCount) {
			all.buffers = append(all.buffers, bufferOf(handle))
		}
		values := cmp.Or(find[C.VkTimelineSemaphoreSubmitInfo](s.pNext, C.VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO), &C.VkTimelineSemaphoreSubmitInfo{})
		waits := usesOf(items(s.pWaitSemaphores, s.waitSemaphoreCount), items(values.pWaitSemaphoreValues, values.waitSemaphoreValueCount))
		for i, stages := range items(s.pWaitDstStageMask, C.uint32_t(len(waits))) {
			waits[i].stages = uint64(stages)
		}
		all.waits = append(all.waits, waits...)
		all.signals = append(all.signals, usesOf(items(s.pSignalSemaphores, s.signalSemaphoreCount), items(values.pSignalSemaphoreValues, values.signalSemaphoreValueCount))...)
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
			all.waits = append(all.waits, semaphoreUse{wait.semaphore, uint64(wait.value), uint64(wait.stageMask)})
		}
		for _, signal := range items(s.pSignalSemaphoreInfos, s.signalSemaphoreInfoCount) {
			all.signals = append(all.signals, semaphoreUse{semaphore: signal.semaphore, value: uint64(signal.value)})
		}
	}
	return all.send(queue, fence, func() C.VkResult { return C.nextQueueSubmit2(queue, count, submits, fence) })
}

//export hookQueuePresentKHR
func hookQueuePresentKHR(queue C.VkQueue, info *C.VkPresentInfoKHR) C.VkResult {
	renewStacks()
	for _, wait := range usesOf(items(info.pWaitSemaphores, info.waitSemaphoreCount), nil) {
		semaphores.take(wait, false) // it may be a swapchain's next
	}
	for _, swapchain := range items(info.pSwapchains, min(info.swapchainCount, 1)) {
		if model := swapchains.get(swapchain); model != nil {
			notePresented(model.Size)
			recorder.present(model.surface)
		}
	}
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

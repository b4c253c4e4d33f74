package main

// #include "layer.h"
import "C"

import (
	"slices"
	"time"
)

// pendingWork is a submission with passes, and the layer's own fence behind it.
type pendingWork struct {
	device *device
	fence  C.VkFence
}

// follow puts a fence behind work that has just been submitted.
func (r *frameRecorder) follow(d *device, queue C.VkQueue, result C.VkResult) {
	var fence C.VkFence
	info := C.VkFenceCreateInfo{sType: C.VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}
	if result == C.VK_SUCCESS {
		result = C.nextCreateFence(d.handle, &info, nil, &fence)
	}
	if result == C.VK_SUCCESS {
		result = C.nextQueueSubmit(queue, 0, nil, fence)
	}
	r.Lock()
	defer r.Unlock()
	r.underWay--
	if result == C.VK_SUCCESS {
		r.pending = append(r.pending, pendingWork{d, fence})
	} else {
		C.nextDestroyFence(d.handle, fence, nil)
		r.isSpoilt = true
	}
}

func (r *frameRecorder) isIdle() bool { return len(r.pending) == 0 && r.underWay == 0 }

// settle waits for the pending work, unless that may be waiting for the program, and takes what it has logged.
// Any submission may be an offscreen program's last, so that one's frame is saved.
func (r *frameRecorder) settle() {
	const longestWait = 5 * time.Second
	r.Lock()
	defer r.Unlock()
	if len(r.pending) == 0 || r.underWay > 0 || semaphores.blocksWork() {
		return
	}
	for _, work := range r.pending {
		fence := work.fence
		if C.nextWaitForFences(work.device.handle, 1, &fence, C.VK_TRUE, C.uint64_t(longestWait)) != C.VK_SUCCESS {
			return
		}
	}
	for _, work := range r.pending {
		C.nextDestroyFence(work.device.handle, work.fence, nil)
		if log := work.device.log; log != nil {
			wasShort := log.drain(&r.Log)
			r.wasLogShort = r.wasLogShort || wasShort
		}
	}
	collect(&r.Log, r.calls)
	r.pending, r.calls, r.runs = nil, nil, 0
	for _, buffer := range r.retired {
		buffer.free()
	}
	r.retired = nil
	if !r.presents.Load() && len(r.Notes) > 0 && !r.isDone.Load() {
		r.saveWhole()
	}
}

// retire frees a command buffer's memory, once the calls that are in it have been collected.
func (r *frameRecorder) retire(buffers []*hostBuffer) {
	r.Lock()
	defer r.Unlock()
	if !r.isIdle() && !r.isDone.Load() {
		r.retired = append(r.retired, buffers...)
		return
	}
	for _, buffer := range buffers {
		buffer.free()
	}
}

// forget is for a device that is about to be destroyed, and so has finished its work.
func (r *frameRecorder) forget(d *device) {
	r.settle()
	r.Lock()
	defer r.Unlock()
	for _, work := range r.pending {
		if work.device == d {
			C.nextDestroyFence(d.handle, work.fence, nil)
		}
	}
	r.pending = slices.DeleteFunc(r.pending, func(work pendingWork) bool { return work.device == d })
}

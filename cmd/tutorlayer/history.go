package main

// #include "layer.h"
import "C"

import (
	"image"
	"slices"
	"sync"

	"depthtutor/internal/recorded"
)

// This file keeps the history of the run: the lives of depth images, and the validation layer's messages.

// The limits of a history.
const mostDepthImages, mostMessages, longestMessage = 512, 200, 4000

// historyBook is the history with its lock. No Vulkan call is made under that lock, since a message could come back in.
type historyBook struct {
	sync.Mutex
	recorded.History
	clock     recorded.Moment
	isChanged bool
}

var history historyBook

// change edits the history, and saves it at once.
func (h *historyBook) change(edit func()) {
	h.Lock()
	edit()
	h.isChanged = true
	h.Unlock()
	h.save()
}

func (h *historyBook) save() {
	h.Lock()
	defer h.Unlock()
	if h.isChanged && config.Folder != "" {
		_ = recorded.Save(config.Folder, recorded.HistoryExtension, &h.History) // the tutor does without what is missing
	}
	h.isChanged = false
}

func (h *historyBook) now() recorded.Moment {
	h.clock++
	return h.clock
}

//export messageHeard
func messageHeard(id, text *C.char) {
	message := recorded.Message{ID: C.GoString(id), Text: C.GoString(text), Stack: currentStack()}
	message.Text = message.Text[:min(len(message.Text), longestMessage)]
	history.Lock()
	isKnown := slices.ContainsFunc(history.Messages, func(m recorded.Message) bool { return m.ID == message.ID })
	if !isKnown && len(history.Messages) < mostMessages {
		message.Phase = history.Phase
		history.Messages = append(history.Messages, message)
		history.isChanged = true
	}
	history.Unlock()
	history.save()
}

// depthLife is a depth image's entry in the history. Its methods do nothing to nil, which stands for any other image.
type depthLife struct {
	*recorded.DepthImage
	index, liveViews int
}

func newDepthLife(i *trackedImage) (life *depthLife) {
	entry := &recorded.DepthImage{Image: i.Image, IsHidden: isHidden(C.VkFormat(i.Format)), Stack: currentStack()}
	entry.Unbound = true
	history.change(func() {
		if len(history.DepthImages) < mostDepthImages {
			entry.Created = history.now()
			entry.Phase = history.Phase
			life = &depthLife{DepthImage: entry, index: len(history.DepthImages)}
			history.DepthImages = append(history.DepthImages, entry)
		}
	})
	return life
}

func (l *depthLife) change(edit func()) {
	if l != nil {
		history.change(edit)
	}
}

func (l *depthLife) destroyed() { l.change(func() { l.Destroyed = history.now() }) }

func (l *depthLife) viewed(v *view) {
	l.change(func() {
		l.ViewFormat = v.format
		l.ViewAspect |= v.aspects
		l.ViewStack = v.stack
		l.ViewsDestroyed = 0
		l.liveViews++
	})
}

func (l *depthLife) viewDestroyed() {
	l.change(func() {
		l.liveViews--
		if l.liveViews == 0 {
			l.ViewsDestroyed = history.now()
		}
	})
}

// noteAttached is for a pass that is being recorded, with the size that it draws.
func noteAttached(v *view, size image.Point) {
	if v == nil || v.image.life == nil {
		return
	}
	l := v.image.life
	noteFit(v, size)
	history.Lock()
	l.LastAttached = history.now()
	area := image.Pt(max(l.Area.X, size.X), max(l.Area.Y, size.Y))
	history.isChanged = history.isChanged || area != l.Area
	l.Area = area
	if l.FirstAttached == 0 {
		l.FirstAttached = l.LastAttached
	}
	history.Unlock()
	history.save()
}

// noteFit keeps the first depth view that is too small. The driver may not outlive drawing with it.
func noteFit(v *view, needed image.Point) {
	if v == nil || v.image.life == nil || v.size().X >= needed.X && v.size().Y >= needed.Y {
		return
	}
	stack := currentStack()
	history.change(func() {
		if history.Misfit == nil {
			history.Misfit = &recorded.Misfit{Image: v.image.life.index, Needed: needed, Phase: history.Phase, Stack: stack}
		}
	})
}

func noteDynamicRendering() {
	history.Lock()
	defer history.Unlock()
	history.isChanged = history.isChanged || !history.UsesDynamicRendering
	history.UsesDynamicRendering = true
}

// allocation is device memory, and the depth images that are bound to it. The history's lock guards those.
type allocation struct {
	bytes  C.VkDeviceSize
	depths []*depthLife
}

var allocations registry[C.VkDeviceMemory, allocation]

//export hookAllocateMemory
func hookAllocateMemory(handle C.VkDevice, info *C.VkMemoryAllocateInfo, allocator *C.VkAllocationCallbacks, out *C.VkDeviceMemory) C.VkResult {
	result := C.nextAllocateMemory(handle, info, allocator, out)
	if result == C.VK_SUCCESS {
		allocations.put(*out, &allocation{bytes: info.allocationSize})
	}
	return result
}

//export hookFreeMemory
func hookFreeMemory(handle C.VkDevice, memory C.VkDeviceMemory, allocator *C.VkAllocationCallbacks) {
	freed := allocations.get(memory)
	if allocations.remove(memory) {
		history.Lock()
		for _, life := range freed.depths {
			life.MemoryFreed = history.now()
			history.isChanged = true
		}
		history.Unlock()
		history.save()
	}
	C.nextFreeMemory(handle, memory, allocator)
}

func noteBinding(handle C.VkDevice, bound C.VkImage, memory C.VkDeviceMemory) {
	i, whole := images.get(bound), allocations.get(memory)
	if i == nil || i.life == nil || whole == nil {
		return
	}
	var needs C.VkMemoryRequirements
	C.nextGetImageMemoryRequirements(handle, bound, &needs)
	history.change(func() {
		i.life.Unbound = false
		whole.depths = append(whole.depths, i.life)
		for _, life := range whole.depths {
			life.SharesMemory = whole.bytes > needs.size || len(whole.depths) > 1
		}
	})
}

//export hookBindImageMemory
func hookBindImageMemory(handle C.VkDevice, bound C.VkImage, memory C.VkDeviceMemory, offset C.VkDeviceSize) C.VkResult {
	noteBinding(handle, bound, memory)
	return C.nextBindImageMemory(handle, bound, memory, offset)
}

//export hookBindImageMemory2
func hookBindImageMemory2(handle C.VkDevice, count C.uint32_t, infos *C.VkBindImageMemoryInfo) C.VkResult {
	for _, info := range items(infos, count) {
		noteBinding(handle, info.image, info.memory)
	}
	return C.nextBindImageMemory2(handle, count, infos)
}

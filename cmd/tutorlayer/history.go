package main

// #include "layer.h"
import "C"

import (
	"image"
	"slices"
	"sync"
	"time"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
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
	stopIfScripted()
}

// noteIfDead keeps the first depth view that is used after it was destroyed.
func noteIfDead(handle C.VkImageView) {
	if handle == nil || views.get(handle) != nil || deadViews.get(handle) == nil {
		return
	}
	stack := currentStack()
	history.change(func() {
		if history.DeadView == 0 {
			history.DeadView = stack
			history.DeadViewPhase = history.Phase
		}
	})
	stopIfScripted()
}

// stopIfScripted keeps the lab's program from a call that could corrupt its memory, and so hang it.
func stopIfScripted() {
	if config.Trial.IsScripted {
		touch(capture.DoneFile)
		time.Sleep(time.Minute) // the tutor ends the program meanwhile
	}
}

func noteDynamicRendering() {
	history.Lock()
	defer history.Unlock()
	history.isChanged = history.isChanged || !history.UsesDynamicRendering
	history.UsesDynamicRendering = true
}

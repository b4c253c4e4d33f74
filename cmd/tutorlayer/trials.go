package main

// #include "layer.h"
import "C"

import (
	"image"
	"time"

	"depthtutor/cmd/tutorlayer/internal/window"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
)

// This file tries what a first frame hides. Once the frame is recorded, it makes the program's window larger, then
// smaller, and then asks it to close, as a user would. It works from within the program, which has the right display.

const (
	// framesPerSize lets a program retire what its frames in flight were using.
	framesPerSize = 4
	// firstFrameWait is how long a program may take to draw at a new size, and laterFrameWait how long it may go on without doing so.
	firstFrameWait, laterFrameWait = 2 * time.Second, 400 * time.Millisecond
	// closingWait is how long it may take to end.
	closingWait = 2 * time.Second
)

// nativeWindows has the native window of each surface, on the systems whose windows the layer can reach.
var nativeWindows registry[C.VkSurfaceKHR, uintptr]

//export surfaceCreated
func surfaceCreated(surface C.VkSurfaceKHR, native C.uintptr_t) {
	nativeWindows.put(surface, new(uintptr(native)))
}

// presentedSizes gets the size of each image that is presented during the trials.
var presentedSizes = make(chan image.Point, 64)

func notePresented(size image.Point) {
	select {
	case presentedSizes <- size:
	default:
	}
}

// viewportSizes has those that have been used since the frame was recorded.
var viewportSizes registry[image.Point, struct{}]

func noteViewportSize(v recorded.Viewport) {
	if recorder.isDone.Load() {
		viewportSizes.put(v.Pixels().Size(), &struct{}{})
	}
}

// tryWindow runs beside the program. It tells the tutor when nothing is left to wait for.
func tryWindow(surface C.VkSurfaceKHR) {
	defer touch(capture.DoneFile)
	w, err := window.Open(nativeWindows.get(surface))
	if err != nil {
		history.change(func() {
			history.NotResized = err.Error()
			history.NotClosed = err.Error()
		})
		return
	}
	size := w.Size()
	larger, smaller := size.Add(size.Div(4)), size.Sub(size.Div(4))
	switch {
	case w.IsFixed():
		history.change(func() { history.NotResized = "the program has given its window a fixed size" })
	case !tryResize(w, recorded.Enlarging, larger) || !tryResize(w, recorded.Shrinking, smaller):
		return
	}
	beginPhase(recorded.Closing)
	if w.AskToClose() {
		time.Sleep(closingWait)
	} else { // some programs obey though they have not said that they would
		time.Sleep(laterFrameWait)
	}
	history.change(func() { history.NotClosed = "the program did not end when its window was asked to close" })
}

func beginPhase(phase recorded.Phase) {
	history.change(func() { history.Phase = phase })
	touch(recorded.DepthFile)
}

// tryResize reports whether the program is fit to go on with. After a misfit its memory may be corrupt.
func tryResize(w *window.Window, phase recorded.Phase, wanted image.Point) bool {
	before := w.Size()
	beginPhase(phase)
	w.Resize(wanted)
	for start := time.Now(); w.Size() == before && time.Since(start) < laterFrameWait; {
		time.Sleep(time.Millisecond)
	}
	resize := recorded.Resize{Phase: phase, Window: w.Size()}
	if resize.Window == before {
		history.change(func() { history.NotResized = "the window manager would not change the window's size" })
		return true
	}
	history.change(func() { history.Resizes = append(history.Resizes, resize) })
	drawn, isFit := awaitFrames(w, resize.Window), true
	history.change(func() {
		noted := &history.Resizes[len(history.Resizes)-1]
		noted.Drawn = drawn
		noted.HasViewport = viewportSizes.get(resize.Window) != nil
		isFit = history.Misfit == nil
	})
	return isFit
}

// awaitFrames returns the size of the last image that was presented, once there have been enough of the window's size, or none seem to come.
func awaitFrames(w *window.Window, size image.Point) (drawn image.Point) {
	for len(presentedSizes) > 0 {
		<-presentedSizes
	}
	timeout := time.NewTimer(firstFrameWait)
	defer timeout.Stop()
	idle := time.NewTicker(50 * time.Millisecond)
	defer idle.Stop()
	for fitting, all := 0, 0; fitting < framesPerSize; {
		select {
		case drawn = <-presentedSizes:
			all++
		case <-idle.C: // some programs wait for another event, which a user's drag would give them
			w.Wake()
			continue
		case <-timeout.C:
			return drawn
		}
		if drawn == size {
			fitting++
		}
		if drawn == size || all == 2*framesPerSize { // it may draw only when it must, or may never follow its window
			timeout.Reset(laterFrameWait)
		}
	}
	return drawn
}

package main

// #include "layer.h"
import "C"

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

const (
	// longestSplash is how long a program may show frames without depth, such as a splash screen's. A pause between two counts as longestFrame.
	longestSplash, longestFrame = 2 * time.Second, 200 * time.Millisecond
	// saveInterval keeps the recording fresh, and the tutor waiting, without slowing a fast program down.
	saveInterval = 250 * time.Millisecond
	// offscreenFrames lets a program that never presents reach its last frame, if that comes soon.
	offscreenFrames = 30
)

// frameRecorder decides where frames end, and which one is final.
type frameRecorder struct {
	sync.Mutex
	player
	presents, isDone atomic.Bool
	hasWhole         bool
	// isSpoilt marks a frame with work that failed, and wasLogShort one whose positions the next frame will have room for.
	isSpoilt, wasLogShort bool
	// drawingTime is how long frames have been coming.
	drawingTime         time.Duration
	lastFrame, lastSave time.Time

	// surface is the last that was presented to.
	surface C.VkSurfaceKHR

	// lastAwaited is the latest submission that the program has waited for on the CPU.
	lastAwaited int

	pending []pendingWork
	// underWay counts the submissions that have been played, and are not yet pending.
	underWay int
	retired  []*hostBuffer
}

var recorder = frameRecorder{player: player{between: map[*trackedImage]*interval{}}}

// announce shows the tutor that the program has called Vulkan.
func (r *frameRecorder) announce() {
	r.Lock()
	defer r.Unlock()
	if r.Number == 0 {
		r.startFrame()
		r.save(r.Recording)
	}
}

func (r *frameRecorder) complain(problem string) {
	r.Lock()
	defer r.Unlock()
	if !slices.Contains(r.Problems, problem) {
		r.Problems = append(r.Problems, problem)
	}
}

// refuse ends the inspection, since what follows would be the override's fault and not the program's.
func (r *frameRecorder) refuse(reason string) {
	r.Lock()
	defer r.Unlock()
	if !r.isDone.Load() {
		r.Facts.Refusal = reason
		r.save(r.Recording)
		r.endFrame(true)
	}
}

// submit plays command buffers, and reports whether they began any pass. It saves before the driver
// gets them, since they may crash it.
func (r *frameRecorder) submit(d *device, s *submission) (hasPasses bool, number int) {
	r.Lock()
	defer r.Unlock()
	r.submission++
	r.acquireWait = 0
	for _, wait := range s.waits {
		awaited, isAcquire := semaphores.take(wait, true)
		r.waited(awaited, wait.stages)
		if isAcquire {
			r.acquireWait |= wait.stages
		}
	}
	if !r.presents.Load() && r.repeats(s.buffers) {
		renewStacks()
		isLate := r.Number >= max(config.Frame, offscreenFrames) || r.Number >= config.Frame && r.drawingTime > longestSplash
		r.endFrame(isLate && !config.Trial.IsScripted)
	}
	if r.isDone.Load() {
		return false, r.submission
	}
	passes, calls := len(r.Notes), len(r.calls)
	for _, b := range s.buffers {
		b.play(&r.player)
	}
	if len(r.Notes) == passes && len(r.calls) == calls {
		return false, r.submission
	}
	if d.log != nil && r.isIdle() {
		d.log.makeRoom(r.runs)
	}
	r.underWay++
	if !r.hasWhole {
		r.save(r.Recording)
	}
	return true, r.submission
}

// repeats reports whether the buffers begin as the frame did, or clear again what it has cleared. That is how an offscreen frame ends.
func (r *frameRecorder) repeats(buffers []*commandBuffer) bool {
	trial := player{between: map[*trackedImage]*interval{}}
	trial.startFrame()
	for _, b := range buffers {
		b.play(&trial)
	}
	if len(trial.Notes) == 0 || len(r.Notes) == 0 {
		return false
	}
	next := &trial.Frame.Passes[0]
	isAlike := func(pass frame.Pass) bool {
		color, nextColor := r.imageOf(pass.Color), trial.imageOf(next.Color)
		// Frames in flight have a colour image each, and those are alike.
		takesTurns := color != nil && nextColor != nil && color.Image == nextColor.Image && next.Color.Load == frame.Clear
		hasSameImages := (color == nextColor || takesTurns) && r.imageOf(pass.Depth) == trial.imageOf(next.Depth)
		return hasSameImages && pass.Area == next.Area && pass.Color.Load == next.Color.Load && pass.Depth.Load == next.Depth.Load
	}
	return isAlike(r.Frame.Passes[0]) || next.Color.Exists() && next.Color.Load == frame.Clear && slices.ContainsFunc(r.Frame.Passes, isAlike)
}

func (p *player) imageOf(a frame.Attachment) *trackedImage {
	if a.Image == frame.NoImage {
		return nil
	}
	return p.shown[a.Image-1]
}

func (r *frameRecorder) present(surface C.VkSurfaceKHR) {
	r.settle()
	r.Lock()
	defer r.Unlock()
	r.surface = surface
	if len(r.Notes) == 0 || r.isDone.Load() {
		return
	}
	isSeenWell := r.hasDrawnDepth() && !r.wasLogShort && r.isIdle()
	isFinal := r.Number >= config.Frame && (isSeenWell || r.drawingTime > longestSplash)
	if isFinal || r.Number <= 3 || time.Since(r.lastSave) > saveInterval {
		r.saveWhole()
	}
	r.endFrame(isFinal)
}

func (r *frameRecorder) endFrame(isFinal bool) {
	r.drawingTime += min(time.Since(r.lastFrame), longestFrame)
	r.lastFrame, r.isSpoilt, r.wasLogShort = time.Now(), false, false
	r.startFrame()
	if !isFinal || r.isDone.Load() {
		return
	}
	r.isDone.Store(true)
	if r.surface != nil && r.Facts.Refusal == "" && config.Folder != "" {
		go tryWindow(r.surface)
	} else {
		touch(capture.DoneFile)
	}
}

func (r *frameRecorder) saveWhole() {
	whole, isFinished := r.Recording, r.isIdle() && !r.isSpoilt
	whole.IsWhole, r.hasWhole = true, true
	if color := r.picture(); color != nil && isFinished {
		whole.Color = color.pixels()
	}
	if main := r.MainPass(); main >= 0 && isFinished {
		whole.Depth = r.imageOf(r.Frame.Passes[main].Depth).pixels()
	}
	if !isFinished {
		whole.Log = recorded.Log{}
	}
	r.save(whole)
	r.lastSave = time.Now()
	if isFinished && r.hasDrawnDepth() {
		touch(recorded.DepthFile)
	}
}

func (r *frameRecorder) hasDrawnDepth() bool {
	main := r.MainPass()
	return main >= 0 && len(r.Frame.Passes[main].Draws) > 0
}

// touch signals to the tutor, which without it only waits longer.
func touch(name string) {
	if config.Folder != "" {
		_ = os.WriteFile(filepath.Join(config.Folder, name), []byte{1}, 0o600)
	}
}

// picture is the image that is presented, or else the main pass's colour, or else the last colour.
func (r *frameRecorder) picture() (found *trackedImage) {
	if r.presented != nil && r.presented.isCopyable {
		return r.presented
	}
	main := r.MainPass()
	for i, pass := range slices.Backward(r.Frame.Passes) {
		switch color := cmp.Or(r.imageOf(pass.Resolve), r.imageOf(pass.Color)); {
		case color == nil:
		case color.swapchain != nil:
			return color
		case found == nil || i == main:
			found = color
		}
	}
	return found
}

func (r *frameRecorder) save(recording capture.Recording) {
	if config.Folder == "" {
		return
	}
	recording.Presents = r.presents.Load()
	for _, i := range images.all {
		if i.Format.HasDepth() && i.Usage&frame.DepthUsage != 0 && !i.wasAttached.Load() && !i.isDestroyed() {
			recording.Unattached = append(recording.Unattached, i.Image)
		}
	}
	history.save()                    // it has the recording's stacks
	_ = recording.Save(config.Folder) // the tutor says so if it finds none
}

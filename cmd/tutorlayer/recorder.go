package main

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

const (
	// patience is how long a program may show frames without depth, such as a splash screen's.
	patience = 2 * time.Second
	// offscreenFrames lets a program that never presents reach its last frame, if that comes soon.
	offscreenFrames = 30
)

// frameRecorder decides where frames end, and which one is final.
type frameRecorder struct {
	sync.Mutex
	player
	presents, isDone atomic.Bool
	hasWhole         bool
	// isUnfinished marks a frame with work that the layer did not see the end of.
	isUnfinished bool
	started      time.Time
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

// submit plays command buffers, and reports whether they began any pass. It saves before the driver
// gets them, since they may crash it.
func (r *frameRecorder) submit(buffers []*commandBuffer) (hasPasses bool, submission int) {
	r.Lock()
	defer r.Unlock()
	r.submission++
	if !r.presents.Load() && r.repeats(buffers) {
		r.endFrame(r.Number >= max(brief.Frame, offscreenFrames) || r.Number >= brief.Frame && time.Since(r.started) > patience)
	}
	if r.isDone.Load() {
		return false, r.submission
	}
	before := len(r.Notes)
	for _, b := range buffers {
		b.play(&r.player)
	}
	if hasPasses = len(r.Notes) > before; hasPasses && !r.hasWhole {
		r.started = cmp.Or(r.started, time.Now())
		r.save(r.Recording)
	}
	return hasPasses, r.submission
}

// repeats reports whether the buffers begin as the frame did, which is how an offscreen frame ends.
func (r *frameRecorder) repeats(buffers []*commandBuffer) bool {
	trial := player{between: map[*trackedImage]*interval{}}
	trial.startFrame()
	for _, b := range buffers {
		b.play(&trial)
	}
	if len(trial.Notes) == 0 || len(r.Notes) == 0 {
		return false
	}
	a, b := &r.Frame.Passes[0], &trial.Frame.Passes[0]
	return r.imageOf(a.Color) == trial.imageOf(b.Color) && r.imageOf(a.Depth) == trial.imageOf(b.Depth) && a.Color.Load == b.Color.Load && a.Depth.Load == b.Depth.Load
}

func (p *player) imageOf(a frame.Attachment) *trackedImage {
	if a.Image == frame.NoImage {
		return nil
	}
	return p.shown[a.Image-1]
}

// submitted takes whether the work has finished. Any submission may be an offscreen program's last.
func (r *frameRecorder) submitted(hasFinished bool) {
	r.Lock()
	defer r.Unlock()
	if r.isUnfinished = r.isUnfinished || !hasFinished; !r.presents.Load() {
		r.saveWhole()
	}
}

func (r *frameRecorder) present() {
	r.Lock()
	defer r.Unlock()
	if len(r.Notes) == 0 || r.isDone.Load() {
		return
	}
	isFinal := r.Number >= brief.Frame && (r.draws > 0 && r.MainPass() >= 0 || time.Since(r.started) > patience)
	if isFinal || r.Number <= 3 || r.Number%30 == 0 { // the rest would only slow the program down
		r.saveWhole()
	}
	r.endFrame(isFinal)
}

func (r *frameRecorder) endFrame(isFinal bool) {
	r.startFrame()
	if r.isUnfinished = false; isFinal && !r.isDone.Swap(true) && brief.Folder != "" {
		_ = os.WriteFile(filepath.Join(brief.Folder, capture.DoneFile), nil, 0o600) // without it, the tutor waits a little longer
	}
}

func (r *frameRecorder) saveWhole() {
	whole := r.Recording
	whole.IsWhole, r.hasWhole = true, true
	if color := r.picture(); color != nil && !r.isUnfinished {
		whole.Color = color.pixels()
	}
	if main := r.MainPass(); main >= 0 && !r.isUnfinished {
		whole.Depth = r.imageOf(r.Frame.Passes[main].Depth).pixels()
	}
	r.save(whole)
}

// picture is the image that is presented, or else the main pass's colour, or else the last colour.
func (r *frameRecorder) picture() (found *trackedImage) {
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
	if recording.Presents = r.presents.Load(); brief.Folder == "" {
		return
	}
	for _, i := range images.all {
		i.copy.Lock()
		if i.Format.HasDepth() && i.Usage&frame.DepthUsage != 0 && !i.wasAttached.Load() && !i.copy.isReleased {
			recording.Unattached = append(recording.Unattached, i.Image)
		}
		i.copy.Unlock()
	}
	_ = recording.Save(brief.Folder) // the tutor says so if it finds none
}

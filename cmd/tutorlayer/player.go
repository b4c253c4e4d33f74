package main

import (
	"cmp"
	"fmt"
	"image"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

// The limits of one recorded frame. Draws in a row with the same state count as one.
const mostPasses, mostDraws = 1024, 16384

// player builds a frame from submitted commands.
type player struct {
	capture.Recording
	// shown has the image behind each of the frame's.
	shown []*trackedImage
	ids   map[view]frame.ImageID
	draws int
	// calls are those whose work has not yet finished, and runs how many vertices they have.
	calls []drawCall
	runs  int
	// presented is the swapchain's image that a barrier has made ready.
	presented *trackedImage

	bound  *pipeline
	set    dynamicState
	target *target
	// between outlasts frames. submission counts those of the program.
	between    map[*trackedImage]*interval
	submission int
	// acquireWait is the stages at which the present submission waits for a swapchain image, if it does.
	acquireWait uint64
}

// interval is what has happened to a depth image since its last pass.
type interval struct {
	capture.Note
	barriers []frame.Barrier
	// submission and color are those of the last pass.
	submission int
	color      *trackedImage
	// stacks has the last barrier and the last clear.
	stacks recorded.Stacks
}

func (p *player) intervalOf(i *trackedImage) *interval {
	if p.between[i] == nil {
		p.between[i] = &interval{Note: capture.Note{IsFirstUse: true, Guard: fullGuard}}
	}
	return p.between[i]
}

func (p *player) startFrame() {
	p.Recording = capture.Recording{Number: p.Number + 1, Problems: p.Problems, Facts: p.Facts}
	p.shown, p.ids, p.draws, p.calls, p.runs, p.presented = nil, map[view]frame.ImageID{}, 0, nil, 0, nil
}

func (p *player) idOf(v *view) frame.ImageID {
	if v == nil {
		return frame.NoImage
	}
	key := view{image: v.image, level: v.level, layer: v.layer}
	if p.ids[key] == frame.NoImage {
		described := v.image.Image
		described.Size, described.ViewFormat, described.ViewAspect = v.size(), v.format, v.aspects
		p.ids[key], p.shown = p.Frame.AddImage(described), append(p.shown, v.image)
	}
	return p.ids[key]
}

func (t *target) begin(p *player) {
	p.target = t
	p.Facts.ClearsStencil = p.Facts.ClearsStencil || t.clearsStencil
	if len(p.Notes) == mostPasses {
		p.target, p.IsCut = nil, true
		return
	}
	described := frame.Target{Color: t.color.Attachment, Depth: t.depth.Attachment, Resolve: t.resolve.Attachment}
	described.Color.Image, described.Depth.Image, described.Resolve.Image = p.idOf(t.color.view), p.idOf(t.depth.view), p.idOf(t.resolve.view)
	described.Depth.Clear.IsDepth = true
	if described.Color.Exists() { // the description has one order for attachments, whatever the program's
		described.DepthIndex = 1
	}
	if described.ClearCount = described.DepthIndex; !t.lacksClearValue {
		described.ClearCount++
	}
	pass, note := p.Frame.AddPass(described, t.size), capture.Note{}
	pass.Area = t.area
	trace := t.trace
	if t.depth.view != nil {
		i := t.depth.view.image
		since := p.intervalOf(i)
		color := p.imageOf(cmp.Or(described.Resolve, described.Color))
		if p.acquireWait != 0 && since.color == color && isOnePerSwapchainImage(i, color) {
			since.follow(p.acquireWait)
		}
		note, pass.Barriers = since.Note, since.barriers
		trace.Stacks = since.stacks.Over(trace.Stacks)
		trace.Stacks[recorded.AtView] = t.depth.view.stack
		if i.life != nil {
			trace.Stacks[recorded.AtImage] = i.life.Stack
		}
		if since.submission == p.submission { // translation layers leave this to the driver, and the tutor's subject is frames in flight
			note.Guard = fullGuard
		}
		for b := range pass.Barriers {
			pass.Barriers[b].Image = pass.Depth.Image
		}
		i.wasAttached.Store(true)
		p.between[i] = &interval{submission: p.submission, color: color}
	}
	note.IsDynamic, note.Resumes, note.Guard = t.isDynamic, t.resumes, note.Guard.Union(t.guard)
	p.Notes = append(p.Notes, note)
	p.Traces = append(p.Traces, trace)
	if of := cmp.Or(t.depth.view, t.color.view); of != nil {
		p.Device, p.Unrestricted = of.image.device.name, of.image.device.unrestricted
	}
}

// isOnePerSwapchainImage reports whether a depth image may belong to one swapchain image alone. Acquiring that
// image then waits for the depth image's last frame too. A shared one may meet the same colour twice only by luck.
func isOnePerSwapchainImage(depth, color *trackedImage) bool {
	if color == nil || color.swapchain == nil {
		return false
	}
	depths, colors := 0, 0
	for _, other := range images.all {
		switch {
		case other.swapchain == color.swapchain:
			colors++
		case other.Image == depth.Image && !other.isDestroyed():
			depths++
		}
	}
	return depths >= colors
}

func (p *player) draw(given *drawCall) {
	if p.target == nil || len(p.Notes) == 0 {
		return
	}
	call, pass, trace := *given, p.Frame.LastPass(), &p.Traces[len(p.Traces)-1]
	vertices, total := call.size()
	draw, shape := p.set.over(p.bound)
	call.Shape = shape
	call.Stacks = call.Stacks.Over(p.set.stacksOver(p.bound)).Over(trace.Stacks)
	if total == 0 || p.bound != nil && p.bound.facts.DiscardsAll {
		p.addCall(call, recorded.NoState, 0)
		return
	}
	s := &draw.Pipeline
	if p.bound == nil {
		s.DepthFormat = pass.Depth.Format
	} else if p.bound.hasNoInput && total <= 6 && total == vertices { // one that fills the screen, most likely
		s.Shader.Position2D = true
	}
	s.Samples = cmp.Or(s.Samples, pass.Color.Samples, 1)
	p.Facts.ComparesSamples = p.Facts.ComparesSamples || p.bound != nil && p.bound.comparesSamples
	p.Facts.MayBias = p.Facts.MayBias || p.bound != nil && p.bound.mayBias
	p.Facts.ComparesStencil = p.Facts.ComparesStencil || p.bound != nil && s.StencilTest && pass.Depth.Format.HasStencil() && s.Front.CompareOp != frame.Always && s.Front.CompareOp != frame.Never
	if !p.addState(pass, draw, max(total/3, 1)) {
		return
	}
	if len(trace.States) < len(pass.Draws) {
		trace.States = append(trace.States, call.Stacks)
	}
	p.addCall(call, len(pass.Draws)-1, total)
}

// addState reports whether there was room.
func (p *player) addState(pass *frame.Pass, draw frame.Draw, triangles int) bool {
	if last := len(pass.Draws) - 1; last >= 0 {
		draw.Count = pass.Draws[last].Count
		if draw == pass.Draws[last] {
			pass.Draws[last].Count += triangles
			return true
		}
	}
	p.IsCut = p.IsCut || p.draws == mostDraws
	if p.IsCut {
		return false
	}
	draw.Count = triangles
	pass.Draws, p.draws = append(pass.Draws, draw), p.draws+1
	return true
}

func (p *player) addCall(call drawCall, state, runs int) {
	known := len(p.Log.Calls) + len(p.calls)
	if known > recorded.MostCalls {
		return
	}
	call.Pass = len(p.Notes) - 1
	call.State = state
	if known == recorded.MostCalls {
		call.Missing = fmt.Sprint("the frame has more than ", recorded.MostCalls, " draw calls")
	}
	p.calls = append(p.calls, call)
	p.runs += runs
	if call.mostDraws > 0 {
		p.runs = max(p.runs, unknownRuns)
	}
}

// clearAttached ends the pass in the description, and goes on in another.
func (p *player) clearAttached(depth float32, area image.Rectangle, stack recorded.StackID) {
	if p.target == nil || p.target.depth.view == nil {
		return
	}
	rest := *p.target
	rest.resumes = true
	for _, a := range []*attached{&rest.color, &rest.depth} {
		a.Load, a.Initial = frame.Load, a.Layout
	}
	rest.trace.ClearArea = area
	p.clear(rest.depth.view.image, depth, stack)
	rest.begin(p)
}

func (p *player) clear(i *trackedImage, depth float32, stack recorded.StackID) {
	since := p.intervalOf(i)
	since.stacks[recorded.AtClear] = stack
	since.Cleared, since.ClearValue, since.Guard = true, depth, fullGuard
}

func (p *player) barrier(i *trackedImage, b frame.Barrier, stack recorded.StackID) {
	const mostBarriers = 8
	since := p.intervalOf(i)
	since.stacks[recorded.AtBarrier] = stack
	if len(since.barriers) < mostBarriers {
		since.barriers = append(since.barriers, b)
	}
	since.Written = since.Written || b.New == frame.DestinationLayout || b.New == frame.General
	since.Guard = since.Guard.Union(b.Dependency)
	if b.Old != frame.Undefined && b.Old != frame.DepthLayout {
		since.Guard = fullGuard // it has had another use, which the layer does not follow
	}
}

func (p *player) guardAll(d frame.Dependency) {
	for _, since := range p.between {
		since.Guard = since.Guard.Union(d)
	}
}

// waited notes a wait, at some stages, for every submission up to one.
func (p *player) waited(submission int, stages uint64) {
	for _, since := range p.between {
		if since.submission <= submission {
			since.follow(stages)
		}
	}
}

// follow notes that some stages wait until the image's last pass is done, and with them all later stages.
// If the depth tests come before them, a barrier or a dependency must still carry the wait to the tests.
func (since *interval) follow(stages uint64) {
	switch {
	case stages&upToEarlyTests != 0:
		since.Guard = fullGuard
	case stages&afterEarlyTests != 0:
		since.Guard = since.Guard.Union(frame.Dependency{SrcStages: tests, SrcAccess: depthAccess})
	}
}

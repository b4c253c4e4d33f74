package judge

import (
	"fmt"
	"math"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/replay"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/state"
)

// isLossOrdinary lets a plane take a sliver of any scene, and more of one that is all floors and walls, which pass the eye and go on.
func (e *experiment) isLossOrdinary(lost, opened func(state.Settings) state.Settings) (share float64, isOrdinary bool) {
	const sliver, ofSurroundings = 0.02, 0.25
	ideal := e.asDrawn.Ideal()
	share = e.share(lost(ideal), opened(ideal))
	if share < sliver || e.Differing(lost(ideal), opened(ideal)) < leastWrongPixels {
		return share, true
	}
	if share >= ofSurroundings || e.census.Behind == 0 {
		return share, false
	}
	objects := e.replayOf(func(d *recorded.Draw) bool { return d.IsSubject && d.Behind == 0 }).Ideal()
	return share, float64(e.Differing(lost(objects), opened(objects))) < sliver*float64(e.covered(opened(ideal)))/2
}

// asClipped is what the program's own z clips, where no line tells its planes.
func (e *experiment) asClipped(s state.Settings) state.Settings {
	if !e.scene.Fit.HasLine {
		s.Near, s.Far = 2*e.roomyFar(), 4*e.roomyFar()
	}
	return s
}

// beyondPlanes counts the vertices past each. Without a line, the compare op tells which way z runs.
func (e *experiment) beyondPlanes() (near, far int) {
	isReversed := e.scene.Fit.IsReversed || !e.scene.Fit.HasLine && prefersGreater(e.scene.Main)
	if isReversed {
		return e.census.Beyond, e.census.Below
	}
	return e.census.Below, e.census.Beyond
}

func farClips(e *experiment) *finding.Candidate {
	fit, c := &e.scene.Fit, &e.census
	if _, beyond := e.beyondPlanes(); fit.Kind != recorded.Perspective || beyond == 0 || fit.HasLine && math.IsInf(fit.Far, 1) {
		return nil
	}
	opened := func(s state.Settings) state.Settings {
		s.Far = e.roomyFar()
		return s
	}
	share, isOrdinary := e.isLossOrdinary(e.asClipped, opened)
	switch {
	case isOrdinary:
		return nil
	case !fit.HasLine:
		e.remedies[mistake.FarTooClose] = e.withNewPlanes()
		return measured(mistake.FarTooClose, "Your model is at a distance of %s, and your far plane is nearer than that.", number(c.Nearest))
	case fit.IsReversed && isAbout(fit.Slope, -1, 0.1):
		return e.reversedOpenGL(opened(e.asDrawn.Ideal()))
	}
	e.remedies[mistake.FarTooClose] = opened(e.asDrawn)
	if float64(c.Nearest) > fit.Far {
		return measured(mistake.FarTooClose, "Your far plane is at %s, and your model starts at %s.", number(fit.Far), number(c.Nearest))
	}
	f := measured(mistake.FarTooClose, "Your far plane is at %s, and your scene goes on to %s, so %s of its pixels are lost.", number(fit.Far), number(c.High[recorded.W]), percent(share))
	return spoiling(share, f)
}

// reversedOpenGL is for a projection that has both its planes swapped and OpenGL's range. The compare op tells which was meant.
func (e *experiment) reversedOpenGL(wanted state.Settings) *finding.Candidate {
	seen := "Everything beyond " + number(e.scene.Fit.Far) + " is clipped, which is twice the near distance. "
	if prefersLess(e.scene.Main) {
		f := likely(mistake.HalfReversed)
		f.Cause = seen + "The planes are swapped, in a projection with OpenGL's range: that sends the far plane to -1, and Vulkan clips everything below 0."
		f.Fix, f.Member, f.Set = "Pass near before far, and define GLM_FORCE_DEPTH_ZERO_TO_ONE.", "glm::perspective", nil
		return f
	}
	e.tryDefine(wanted)
	f := likely(mistake.OpenGLRange)
	f.Cause = seen + "That is reversed Z with OpenGL's range: it sends the far plane to -1, and Vulkan clips everything below 0."
	return f
}

func nearClips(e *experiment) *finding.Candidate {
	fit, c := &e.scene.Fit, &e.census
	if before, _ := e.beyondPlanes(); fit.Kind != recorded.Perspective || before+c.Behind == 0 || fit.HasLine && float64(e.roomyNear()) >= fit.Near {
		return nil
	}
	opened := func(s state.Settings) state.Settings {
		s.Near = e.roomyNear()
		return s
	}
	share, isOrdinary := e.isLossOrdinary(e.asClipped, opened)
	switch {
	case isOrdinary:
		return nil
	case !fit.HasLine:
		e.remedies[mistake.NearTooFar] = e.withNewPlanes()
		return measured(mistake.NearTooFar, "Your model is at a distance of %s, and clipping starts farther out than that.", number(c.Nearest))
	}
	e.remedies[mistake.NearTooFar] = opened(e.asDrawn)
	const seen, guess = "Clipping starts at %s, which takes %s of your scene.", " If you wrote a near plane of %s, the define is missing."
	written, _ := fit.OpenGLPlanes()
	if 4*c.Behind > c.Vertices && !fit.SuggestsOpenGL() {
		f := measured(mistake.NearTooFar, seen, number(fit.Near), percent(share))
		f.Cause += " The eye is in the midst of the scene, as it is when the view matrix is left out."
		f.Fix = "Move the camera out of the scene, and check that the product is proj * view * model. If it belongs there, bring the near plane closer."
		return spoiling(share, f)
	}
	if !fit.SuggestsOpenGL() {
		f := measured(mistake.NearTooFar, seen, number(fit.Near), percent(share))
		if !fit.IsReversed && recorded.Digits(written) <= recorded.Digits(fit.Near) {
			f.Cause += fmt.Sprintf(guess, number(written))
		}
		return spoiling(share, f)
	}
	asWritten := e.asDrawn.Ideal()
	asWritten.Near = float32(written)
	e.tryDefine(asWritten)
	return spoiling(share, measured(mistake.OpenGLRange, seen+guess, number(fit.Near), percent(share), number(written)))
}

func (e *experiment) tryDefine(wanted state.Settings) {
	mended := with(replay.WithOpenGLRange(e.asDrawn), "zeroToOne=true")
	if e.matches(mended, wanted) {
		e.remedies[mistake.OpenGLRange] = mended
	}
}

// openGLBox is for an orthographic projection, which with OpenGL's range loses the nearer half of all that it sees.
func openGLBox(e *experiment) *finding.Candidate {
	c := &e.census
	if e.scene.Fit.Kind != recorded.Orthographic || c.Below == 0 || c.Low[recorded.Z] < -c.Low[recorded.W] {
		return nil
	}
	mended := with(replay.WithOpenGLRange(e.asDrawn), "zeroToOne=true")
	if e.covered(mended) < e.covered(e.asDrawn)+leastWrongPixels {
		return nil
	}
	e.remedies[mistake.OpenGLRange] = mended
	f := likely(mistake.OpenGLRange)
	f.Cause = "The projection is orthographic, and z runs from " + number(c.Low[recorded.Z]) + " to " + number(c.High[recorded.Z]) +
		". That is OpenGL's range: it sends the nearer half of the box below 0, where Vulkan clips."
	return f
}

// boxClips measures the loss by clamping depth, since a projection without perspective shows no planes that could be moved.
func boxClips(e *experiment) *finding.Candidate {
	const sliver = 0.02
	c := &e.census
	if e.scene.Fit.Kind != recorded.Orthographic || c.Below+c.Beyond == 0 || !e.GPU.Device().DepthClamp {
		return nil
	}
	clamped := state.OfRecorded(e.scene.With(func(d *recorded.Draw) { d.Pipeline.DepthClamp = true }).Only(func(d *recorded.Draw) bool { return d.IsSubject }))
	whole := e.covered(with(clamped, "depthTestEnable=false"))
	lost := whole - e.covered(with(e.asDrawn, "depthTestEnable=false"))
	if lost < leastWrongPixels || float64(lost) < sliver*float64(whole) {
		return nil
	}
	share := float64(lost) / float64(whole)
	return spoiling(share, measured(mistake.BoxClips, "The scene has no perspective: every w is %s. Its z runs from %s to %s, and so %s of it is clipped.",
		number(c.High[recorded.W]), number(c.Low[recorded.Z]), number(c.High[recorded.Z]), percent(share)))
}

package judge

import (
	"math"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// This file has the causes of a picture that shows other surfaces than the nearest.

func (e *experiment) wrongShare() string { return percent(e.share(e.asDrawn, e.asDrawn.Ideal())) }

// setsOwnDepth is true if the positions do not decide what is compared.
func (e *experiment) setsOwnDepth() bool {
	return slices.ContainsFunc(e.subject, func(d *recorded.Draw) bool { return d.Pipeline.Shader.WritesDepth })
}

func wrongWay(e *experiment) *finding.Finding {
	fit := &e.scene.Fit
	isBackwards := func(d *recorded.Draw) bool {
		nearerIsGreater := fit.IsReversed != (d.MinDepth > d.MaxDepth)
		return d.HasProjection && !isFlat(d.Draw) && (nearerIsGreater && prefersLess(d.Draw) || !nearerIsGreater && prefersGreater(d.Draw))
	}
	at := slices.IndexFunc(e.subject, isBackwards)
	if at < 0 || fit.Near == 0 || !e.asDrawn.DepthAttachment || e.setsOwnDepth() || !e.isOutOfOrder() {
		return nil
	}
	draw := e.subject[at]
	if !draw.Pipeline.DepthWrite && !isBackwards(&recorded.Draw{Draw: e.scene.Main, HasProjection: true}) { // as when hidden things are shown through walls
		return nil
	}
	id := mistake.OnlyTestReversed
	switch {
	case draw.MinDepth > draw.MaxDepth:
		id = mistake.ViewportSwapped
	case fit.IsReversed:
		id = mistake.HalfReversed
	}
	f := measured(id, "In %s, the test is %s, and the near plane has depth %v.", draw.Object, state.CompareOp(draw.Pipeline.CompareOp).Name(), nearDepth(draw, fit))
	f.Certain = !slices.ContainsFunc(e.subject, func(d *recorded.Draw) bool { return compares(d.Draw) && !isBackwards(d) })
	return f
}

func nearDepth(draw *recorded.Draw, fit *recorded.Fit) float32 {
	if fit.IsReversed {
		return draw.MaxDepth
	}
	return draw.MinDepth
}

func noDepthBuffer(e *experiment) *finding.Finding {
	if e.asDrawn.DepthAttachment || e.scene.Fit.Kind != recorded.Perspective || !e.isOutOfOrder() {
		return nil
	}
	mended := e.soundState(with(e.asDrawn, "depthAttachment=true"))
	e.remedies[mistake.NoDepthImage], e.remedies[mistake.Unattached] = mended, mended
	f := measured(mistake.NoDepthImage, "Its triangles overlap in the wrong order: %s of the scene shows a farther one over a nearer.", e.wrongShare())
	f.Certain = true
	return f
}

// driftingPrepass looks for a draw that repeats a pre-pass's triangles, but for their last bits.
func driftingPrepass(e *experiment) *finding.Finding {
	isClose := func(a, b recorded.Position) bool {
		for axis := range a {
			if !isAbout(float64(a[axis]), float64(b[axis]), 1e-4*math.Abs(float64(a[recorded.W]))) {
				return false
			}
		}
		return true
	}
	prepasses := map[int][]*recorded.Draw{}
	for _, draw := range e.scene.Draws {
		if draw.Pipeline.Blend == frame.NoColor && writes(draw.Draw) {
			prepasses[draw.Count] = append(prepasses[draw.Count], draw)
		}
	}
	for _, draw := range e.subject {
		at := slices.IndexFunc(prepasses[draw.Count], func(p *recorded.Draw) bool { return slices.EqualFunc(p.Vertices, draw.Vertices, isClose) })
		if at >= 0 && !slices.Equal(prepasses[draw.Count][at].Vertices, draw.Vertices) && e.isOutOfOrder() {
			return measured(mistake.DriftingPrepass, "The positions of %s differ from those of its pre-pass in their last digits, which spoils %s of the scene.", draw.Object, e.wrongShare())
		}
	}
	return nil
}

// clearedMidFrame spares what is drawn close to the eye afterwards, as a held tool is.
func clearedMidFrame(e *experiment) *finding.Finding {
	at := slices.IndexFunc(e.scene.Draws, func(d *recorded.Draw) bool { return d.ClearsFirst })
	if at < 0 || !e.scene.Fit.HasLine {
		return nil
	}
	isOfScene := func(d *recorded.Draw) bool {
		return d.IsSubject && d.HasProjection && float64(d.High[recorded.W]) > e.scene.Middle/2
	}
	if !slices.ContainsFunc(e.scene.Draws[at:], isOfScene) || !e.isOutOfOrder() {
		return nil
	}
	return measured(mistake.ClearedMidFrame, "Depth starts afresh before %s, and %s of the scene comes out in the wrong order.", e.scene.Draws[at].Object, e.wrongShare())
}

// remappedTwice knows reversed Z whose depths end at 0.5, where a float has no finer steps than near 1.
func remappedTwice(e *experiment) *finding.Finding {
	if fit := &e.scene.Fit; fit.IsReversed && isAbout(fit.Slope, 0.5, 0.02) && prefersGreater(e.scene.Main) {
		return measured(mistake.RemappedTwice, "Depth falls from 1 to no less than %s, however far away a surface is.", number(fit.Slope))
	}
	return nil
}

// fighting is judged by its cure. Surfaces that truly share a plane tie with any near plane, and are spared.
func fighting(e *experiment) *finding.Finding {
	const leastGain, mostLeft = 8, 0.25
	fit, mended := &e.scene.Fit, e.asDrawn
	mended.Near = e.roomyNear()
	if !fit.HasLine || !e.asDrawn.DepthAttachment || float64(mended.Near) < leastGain*fit.Near || e.setsOwnDepth() || !e.isOutOfOrder() {
		return nil
	}
	ideal := mended.Ideal()
	if float64(e.Differing(mended, ideal)) > mostLeft*float64(e.Differing(e.asDrawn, ideal)) {
		return nil
	}
	e.remedies[mistake.NearTooClose] = mended
	format := e.asDrawn.DepthFormat
	return measured(mistake.NearTooClose, "Clipping starts at about %s, and your scene is %s away, where one step of %s spans %s. Surfaces fight over %s of it, and a near plane at %s mends that.",
		number(fit.Near), number(e.scene.Middle), format, number(e.asDrawn.SmallestGap(format, e.scene.Middle)),
		percent(e.share(e.asDrawn, ideal)), number(mended.Near))
}

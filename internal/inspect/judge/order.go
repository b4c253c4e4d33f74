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

func (l *lab) wrongShare() string { return percent(l.share(l.asDrawn, l.asDrawn.Ideal())) }

// setsOwnDepth is true if the positions do not decide what is compared.
func (l *lab) setsOwnDepth() bool {
	return slices.ContainsFunc(l.subject, func(d *recorded.Draw) bool { return d.Pipeline.Shader.WritesDepth })
}

func wrongWay(l *lab) *finding.Finding {
	fit := &l.scene.Fit
	isBackwards := func(d *recorded.Draw) bool {
		nearerIsGreater := fit.IsReversed != (d.MinDepth > d.MaxDepth)
		return d.HasProjection && !isFlat(d.Draw) && (nearerIsGreater && prefersLess(d.Draw) || !nearerIsGreater && prefersGreater(d.Draw))
	}
	at := slices.IndexFunc(l.subject, isBackwards)
	if at < 0 || fit.Near == 0 || !l.asDrawn.DepthAttachment || l.setsOwnDepth() || !l.isOutOfOrder() {
		return nil
	}
	draw := l.subject[at]
	if !draw.Pipeline.DepthWrite && !isBackwards(&recorded.Draw{Draw: l.scene.Main, HasProjection: true}) { // as when hidden things are shown through walls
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
	f.Certain = !slices.ContainsFunc(l.subject, func(d *recorded.Draw) bool { return compares(d.Draw) && !isBackwards(d) })
	return f
}

func nearDepth(draw *recorded.Draw, fit *recorded.Fit) float32 {
	if fit.IsReversed {
		return draw.MaxDepth
	}
	return draw.MinDepth
}

func noDepthBuffer(l *lab) *finding.Finding {
	if l.asDrawn.DepthAttachment || l.scene.Fit.Kind != recorded.Perspective || !l.isOutOfOrder() {
		return nil
	}
	mended := l.soundState(with(l.asDrawn, "depthAttachment=true"))
	l.remedies[mistake.NoDepthImage], l.remedies[mistake.Unattached] = mended, mended
	f := measured(mistake.NoDepthImage, "Its triangles overlap in the wrong order: %s of the scene shows a farther one over a nearer.", l.wrongShare())
	f.Certain = true
	return f
}

// driftingPrepass looks for a draw that repeats a pre-pass's triangles, but for their last bits.
func driftingPrepass(l *lab) *finding.Finding {
	isClose := func(a, b recorded.Position) bool {
		for axis := range a {
			if !isAbout(float64(a[axis]), float64(b[axis]), 1e-4*math.Abs(float64(a[recorded.W]))) {
				return false
			}
		}
		return true
	}
	prepasses := map[int][]*recorded.Draw{}
	for _, draw := range l.scene.Draws {
		if draw.Pipeline.Blend == frame.NoColor && writes(draw.Draw) {
			prepasses[draw.Count] = append(prepasses[draw.Count], draw)
		}
	}
	for _, draw := range l.subject {
		at := slices.IndexFunc(prepasses[draw.Count], func(p *recorded.Draw) bool { return slices.EqualFunc(p.Vertices, draw.Vertices, isClose) })
		if at >= 0 && !slices.Equal(prepasses[draw.Count][at].Vertices, draw.Vertices) && l.isOutOfOrder() {
			return measured(mistake.DriftingPrepass, "The positions of %s differ from those of its pre-pass in their last digits, which spoils %s of the scene.", draw.Object, l.wrongShare())
		}
	}
	return nil
}

// clearedMidFrame spares what is drawn close to the eye afterwards, as a held tool is.
func clearedMidFrame(l *lab) *finding.Finding {
	at := slices.IndexFunc(l.scene.Draws, func(d *recorded.Draw) bool { return d.ClearsFirst })
	if at < 0 || !l.scene.Fit.HasLine {
		return nil
	}
	isOfScene := func(d *recorded.Draw) bool {
		return d.IsSubject && d.HasProjection && float64(d.High[recorded.W]) > l.scene.Middle/2
	}
	if !slices.ContainsFunc(l.scene.Draws[at:], isOfScene) || !l.isOutOfOrder() {
		return nil
	}
	return measured(mistake.ClearedMidFrame, "Depth starts afresh before %s, and %s of the scene comes out in the wrong order.", l.scene.Draws[at].Object, l.wrongShare())
}

// remappedTwice knows reversed Z whose depths end at 0.5, where a float has no finer steps than near 1.
func remappedTwice(l *lab) *finding.Finding {
	if fit := &l.scene.Fit; fit.IsReversed && isAbout(fit.Slope, 0.5, 0.02) && prefersGreater(l.scene.Main) {
		return measured(mistake.RemappedTwice, "Depth falls from 1 to no less than %s, however far away a surface is.", number(fit.Slope))
	}
	return nil
}

// fighting is judged by its cure. Surfaces that truly share a plane tie with any near plane, and are spared.
func fighting(l *lab) *finding.Finding {
	const leastGain, mostLeft = 8, 0.25
	fit, mended := &l.scene.Fit, l.asDrawn
	mended.Near = l.roomyNear()
	if !fit.HasLine || !l.asDrawn.DepthAttachment || float64(mended.Near) < leastGain*fit.Near || l.setsOwnDepth() || !l.isOutOfOrder() {
		return nil
	}
	ideal := mended.Ideal()
	if float64(l.differing(mended, ideal)) > mostLeft*float64(l.differing(l.asDrawn, ideal)) {
		return nil
	}
	l.remedies[mistake.NearTooClose] = mended
	format := l.asDrawn.DepthFormat
	return measured(mistake.NearTooClose, "Clipping starts at about %s, and your scene is %s away, where one step of %s spans %s. Surfaces fight over %s of it, and a near plane at %s mends that.",
		number(fit.Near), number(l.scene.Middle), format, number(l.asDrawn.SmallestGap(format, l.scene.Middle)),
		percent(l.share(l.asDrawn, ideal)), number(mended.Near))
}

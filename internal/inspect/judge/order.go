package judge

import (
	"math"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/internal/render"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// This file has the causes of a picture that shows other surfaces than the nearest.

func (e *experiment) disorder() float64 { return e.share(e.asDrawn, e.asDrawn.Ideal()) }

func (e *experiment) wrongShare() string { return percent(e.disorder()) }

// setsOwnDepth is true if the positions do not decide what is compared.
func (e *experiment) setsOwnDepth() bool {
	return slices.ContainsFunc(e.subject, func(d *recorded.Draw) bool { return d.Pipeline.Shader.WritesDepth })
}

func wrongWay(e *experiment) *finding.Candidate {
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
	if id == mistake.HalfReversed && e.scene.Clear == 1 { // the test and the clear value agree, so the projection is the odd one out
		f.Member = "glm::perspective"
	}
	f.Certain = !slices.ContainsFunc(e.subject, func(d *recorded.Draw) bool { return compares(d.Draw) && !isBackwards(d) })
	return about(draw, spoiling(e.disorder(), f))
}

func nearDepth(draw *recorded.Draw, fit *recorded.Fit) float32 {
	if fit.IsReversed {
		return draw.MaxDepth
	}
	return draw.MinDepth
}

// noDepthBuffer needs no wrong pixel if surfaces overlap, since the order of drawing may be lucky.
func noDepthBuffer(e *experiment) *finding.Candidate {
	if e.asDrawn.DepthAttachment || e.scene.Fit.Kind != recorded.Perspective || !e.isOutOfOrder() && !e.overlaps() {
		return nil
	}
	id := mistake.NoDepthImage
	if e.Recording.Unattached != nil {
		id = mistake.Unattached
	}
	e.remedies[id] = e.soundState(with(e.asDrawn, "depthAttachment=true"))
	if !e.isOutOfOrder() {
		c := measured(id, "Its surfaces overlap, and the nearest show only because they happen to be drawn last.")
		c.Harm = harmOfLuck
		return c
	}
	c := measured(id, "Its triangles overlap in the wrong order: %s of the scene shows a farther one over a nearer.", e.wrongShare())
	c.Certain = true
	return spoiling(e.disorder(), c)
}

// overlaps reports whether keeping the farthest surface gives another picture than keeping the nearest. A sky does not count.
func (e *experiment) overlaps() bool {
	nearest := e.replayOf(func(d *recorded.Draw) bool { return d.IsSubject && d.Behind == 0 }).Ideal()
	return e.isWrong(with(nearest, "depthCompareOp=LESS", "clearDepth=1"), nearest)
}

// coplanar spares surfaces with a bias, and those whose compare op is meant to let a tie pass.
func coplanar(e *experiment) *finding.Candidate {
	const leastShare, usualBits = 0.05, 8
	// Each vertex is moved to the rasterizer's grid, which tilts two triangles of one plane against each other.
	tie := float32(math.Ldexp(2e-5, max(usualBits-e.GPU.Device().SubPixelBits, 0)))
	renderer, err := render.Of(e.GPU)
	if err != nil || e.scene.Fit.Kind != recorded.Perspective || !e.asDrawn.DepthAttachment || e.setsOwnDepth() {
		return nil
	}
	isPlain := func(d *recorded.Draw) bool {
		return d.IsSubject && writes(d.Draw) && compares(d.Draw) && !d.Pipeline.Bias && !d.Pipeline.StencilTest && d.Pipeline.CompareOp != frame.Equal
	}
	ideal := e.replayOf(isPlain).Ideal()
	covered := e.covered(ideal)
	if covered == 0 {
		return nil
	}
	ties, err := renderer.Ties(ideal, e.Size, tie)
	share := float64(ties) / float64(covered)
	if !e.Succeeded(err) || ties < leastWrongPixels || share < leastShare {
		return nil
	}
	return spoiling(share, measured(mistake.Coplanar, "In %s of the scene, the two nearest surfaces are at the same distance.", percent(share)))
}

// glassWritesDepth needs opaque draws too. A program that blends everything most often has an alpha of 1, which the tutor cannot see.
func glassWritesDepth(e *experiment) *finding.Candidate {
	isGlass := func(d *recorded.Draw) bool {
		return d.HasProjection && d.Pipeline.Blend == frame.AlphaBlend && writes(d.Draw) && !d.Pipeline.Shader.Discards
	}
	at := slices.IndexFunc(e.scene.Draws, isGlass)
	if at < 0 || !e.asDrawn.DepthAttachment {
		return nil
	}
	glass := e.scene.Draws[at]
	isLaterSolid := func(d *recorded.Draw) bool {
		return d.First > glass.First && d.IsSubject && d.Pipeline.Blend == frame.Replace
	}
	scene := e.scene.Only(func(d *recorded.Draw) bool { return isGlass(d) || isLaterSolid(d) })
	hiding := state.OfRecorded(scene.With(func(d *recorded.Draw) {
		if isGlass(d) {
			d.Pipeline.Blend = frame.NoColor
		}
	}))
	solids := e.replayOf(isLaterSolid)
	if e.covered(solids) == 0 || e.covered(solids)-e.covered(hiding) < leastWrongPixels {
		return nil
	}
	share := 1 - float64(e.covered(hiding))/float64(e.covered(solids))
	c := measured(mistake.GlassWritesDepth, "Blending and depth writes are both on in %s, and it hides %s of the opaque objects that are drawn after it.", glass.Object, percent(share))
	return about(glass, spoiling(share, c))
}

// driftingPrepass looks for a draw that repeats a pre-pass's triangles, but for their last bits.
func driftingPrepass(e *experiment) *finding.Candidate {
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
func clearedMidFrame(e *experiment) *finding.Candidate {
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
func remappedTwice(e *experiment) *finding.Candidate {
	if fit := &e.scene.Fit; fit.IsReversed && isAbout(fit.Slope, 0.5, 0.02) && prefersGreater(e.scene.Main) {
		return measured(mistake.RemappedTwice, "Depth falls from 1 to no less than %s, however far away a surface is.", number(fit.Slope))
	}
	return nil
}

// fighting is judged by its cure. Surfaces that truly share a plane tie with any near plane, and are spared.
func fighting(e *experiment) *finding.Candidate {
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
	c := measured(mistake.NearTooClose, "Clipping starts at about %s, and your scene is %s away, where one step of %s spans %s. Surfaces fight over %s of it, and a near plane at %s mends that.",
		number(fit.Near), number(e.scene.Middle), format, number(e.asDrawn.SmallestGap(format, e.scene.Middle)),
		percent(e.share(e.asDrawn, ideal)), number(mended.Near))
	return spoiling(e.share(e.asDrawn, ideal), c)
}

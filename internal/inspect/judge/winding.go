package judge

import (
	"cmp"
	"math"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// faces sums some triangles' areas on screen, and their nearness by area.
type faces struct{ area, nearness float64 }

// facesOf parts a draw's triangles in front of the eye by whether it culls them.
func (e *experiment) facesOf(draw *recorded.Draw) (kept, culled faces) {
	isMirrored := draw.Viewport.Width*draw.Viewport.Height < 0
	for triangle := range slices.Chunk(e.scene.Indices[3*draw.First:3*(draw.First+draw.Count)], 3) {
		var x, y [3]float64
		var nearness float64
		isInFront := true
		for i, index := range triangle {
			p := e.scene.Positions[index]
			isInFront = isInFront && p.IsFinite() && p[recorded.W] > 0
			x[i], y[i], nearness = float64(p[recorded.X]/p[recorded.W]), float64(p[recorded.Y]/p[recorded.W]), nearness-e.scene.Distance(p)
		}
		if !isInFront {
			continue
		}
		area := (x[1]-x[0])*(y[2]-y[0]) - (x[2]-x[0])*(y[1]-y[0])
		side := &kept
		if draw.Pipeline.Culls(area < 0 != isMirrored) {
			side = &culled
		}
		side.area += math.Abs(area)
		side.nearness += math.Abs(area) * nearness
	}
	return kept, culled
}

// facesInward reports whether the faces that a draw keeps meet mostly in hollows, where a solid model's meet in ridges. That does not
// depend on where the eye is, so it holds of an open model from an angle that hides the mistake. A room around the eye is hollow rightly.
func (e *experiment) facesInward(draw *recorded.Draw) bool {
	const leastEdges, leastShare, leastBend = 12, 0.6, 1e-3
	if draw.Behind > 0 || e.scene.Fit.Kind != recorded.Perspective {
		return false
	}
	place := func(index uint32) vector { return placeOf(e.scene.Positions[index]) }
	opposite := map[[2]uint32]uint32{}
	var ahead, behind float64
	for t := range slices.Chunk(welded(e.scene.Triangles, draw), 3) {
		normal := place(t[1]).minus(place(t[0]), 1).cross(place(t[2]).minus(place(t[0]), 1))
		for corner := range t {
			from, to := t[corner], t[(corner+1)%3]
			opposite[[2]uint32{from, to}] = t[(corner+2)%3]
			beyond, hasNeighbour := opposite[[2]uint32{to, from}]
			if !hasNeighbour {
				continue
			}
			reach := place(beyond).minus(place(from), 1)
			switch bend := normal.dot(reach) / math.Sqrt(normal.dot(normal)*reach.dot(reach)); {
			case bend > leastBend:
				ahead++
			case bend < -leastBend:
				behind++
			}
		}
	}
	// The normal points to the side that winds counter-clockwise on screen. So that side is the outside if most neighbours bend behind.
	isMirrored := draw.Viewport.Width*draw.Viewport.Height < 0
	return ahead+behind >= leastEdges && max(ahead, behind) > leastShare*(ahead+behind) && draw.Pipeline.Culls(behind > ahead != isMirrored)
}

// mayBeInsideOut is true if the draw culls its nearer side, or most of itself. A closed shape has two sides of equal area.
func (e *experiment) mayBeInsideOut(draw *recorded.Draw) bool {
	if draw.Pipeline.Cull == frame.CullNone || draw.Pipeline.Cull == frame.CullFront|frame.CullBack {
		return false
	}
	kept, culled := e.facesOf(draw)
	return culled.area > 0 && (culled.area > 1.05*kept.area || culled.nearness/culled.area > kept.nearness/kept.area || e.facesInward(draw))
}

// insideOut judges the whole subject, and then its largest solids one by one. A flat thing may rightly face away, and an outline is drawn from inside on purpose.
func insideOut(e *experiment) *finding.Candidate {
	const mostTried = 8
	suspects := slices.DeleteFunc(slices.Clone(e.subject), func(d *recorded.Draw) bool { return !e.mayBeInsideOut(d) })
	if len(suspects) == 0 {
		return nil
	}
	areAllInward := len(suspects) == len(e.subject) && !slices.ContainsFunc(suspects, func(d *recorded.Draw) bool { return !e.facesInward(d) })
	if f := e.wrongSide(e.asDrawn, e.scene.Main, wholeScene, areAllInward); f != nil {
		return f
	}
	suspects = slices.DeleteFunc(suspects, func(d *recorded.Draw) bool {
		return d.Behind > 0 || d.Pipeline.Cull != frame.CullMode(e.asDrawn.CullMode) || isPlanar(d.Vertices)
	})
	slices.SortStableFunc(suspects, func(a, b *recorded.Draw) int { return cmp.Compare(b.Count, a.Count) })
	for _, draw := range suspects[:min(len(suspects), mostTried)] {
		if f := e.wrongSide(e.replayOf(func(d *recorded.Draw) bool { return d == draw }), draw.Draw, draw.Object, false); f != nil {
			delete(e.remedies, f.Mistake) // it would turn the others inside out
			return about(draw, f)
		}
	}
	return nil
}

const wholeScene = "the scene"

// wrongSide goes by convention for the cause: models wind counter-clockwise, which they also do on screen once Y is flipped.
func (e *experiment) wrongSide(s state.Settings, drawn frame.Draw, what string, isInward bool) *finding.Candidate {
	const mostOfIt, enoughIfInward = 0.5, 0.1
	swap := "frontFace=CLOCKWISE"
	switch {
	case s.CullMode == state.CullNone:
		return nil
	case s.CullMode != state.CullBack:
		swap = "cullMode=BACK"
	case drawn.Pipeline.Clockwise:
		swap = "frontFace=COUNTER_CLOCKWISE"
	}
	ideal := s.Ideal()
	whole, swapped := with(ideal, "cullMode=NONE"), with(ideal, swap)
	share := e.share(ideal, whole)
	isPlain := share >= mostOfIt && e.share(swapped, whole) <= share/3
	if !e.isWrong(ideal, whole) || !isPlain && (!isInward || share < enoughIfInward) {
		return nil
	}
	const seen = "In %s of %s, the nearest face is culled."
	e.remedies[mistake.WrongWinding] = with(s, swap)
	if swap == "frontFace=CLOCKWISE" && what == wholeScene && e.subject[0].Viewport.Height > 0 {
		if flipped := with(ideal, "flipY=true"); e.share(flipped, with(flipped, "cullMode=NONE")) <= share/3 {
			e.remedies[mistake.NoYFlip] = with(s, "flipY=true")
		}
		return spoiling(share, measured(mistake.NoYFlip, seen, percent(share), what))
	}
	f := measured(mistake.WrongWinding, seen, percent(share), what)
	if s.CullMode != state.CullBack {
		f.Setting = "cullMode"
		f.Member = funnel.CullMode
	}
	return spoiling(share, f)
}

// otherWinding is the rival of a missing flip, which only the student can rule out.
func otherWinding() *finding.Candidate {
	f := likely(mistake.WrongWinding)
	f.Cause = "If the picture is the right way up already, the flip is there, and the model is wound clockwise or mirrored by a negative scale."
	return f
}

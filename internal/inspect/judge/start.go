package judge

import (
	"fmt"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/vkcore/frame"
)

// firstTest is the first draw that meets what the image began with, and a 3D one if there is any. A draw that writes without a test can stand in for a clear.
func (u *depthUse) firstTest() (frame.Draw, bool) {
	first := slices.IndexFunc(u.draws, func(d frame.Draw) bool { return compares(d) && is3D(d) && !isFlat(d) })
	if first < 0 {
		first = slices.IndexFunc(u.draws, compares)
	}
	if first < 0 || u.draws[:first].any(func(d frame.Draw) bool { return writes(d) && !compares(d) }) {
		return frame.Draw{}, false
	}
	return u.draws[first], true
}

// testOfClearValue is firstTest, where it meets a clear value that no other draw may move the other way.
func (u *depthUse) testOfClearValue() (frame.Draw, bool) {
	draw, isThere := u.firstTest()
	opposes := func(d frame.Draw) bool { return writes(d) && direction(d) != direction(draw) }
	return draw, isThere && u.origin == cleared && !u.draws.any(opposes)
}

func uncleared(e *evidence, use *depthUse) *finding.Candidate {
	_, isTested := use.firstTest()
	isClearedLater := slices.ContainsFunc(e.siblings(use), func(other *depthUse) bool { return other.origin == cleared })
	switch {
	case !isTested:
		return nil
	case use.origin == discarded:
		return found(mistake.NotStored, true)
	case use.origin == neverSet:
		return found(mistake.StartsUndefined, true)
	case use.origin == lastFrame && !isClearedLater && use.draws.any(writes):
		return found(mistake.NeverCleared, use.first.Color.Load != frame.Load)
	}
	return nil
}

// clearsSwapped knows them by black's alpha of 1, which lies unused in the depth attachment's union.
func clearsSwapped(_ *evidence, use *depthUse) *finding.Candidate {
	draw, isTested := use.firstTest()
	color, depth := use.first.Color, use.first.Depth
	clearsBoth := color.Load == frame.Clear && depth.Load == frame.Clear
	if isTested && clearsBoth && color.Clear.Floats == [4]float32{1} && depth.Clear.Floats[3] == 1 && depth.Clear.Floats[0] != 1 {
		return found(mistake.ClearsSwapped, depth.Clear.Floats[0] == 0 && draw.Pipeline.CompareOp == frame.Less)
	}
	return nil
}

// clearedAtWrongIndex knows the depth of 1 and the stencil of 0 that have become the colour's red and green.
func clearedAtWrongIndex(e *evidence, use *depthUse) *finding.Candidate {
	draw, isTested := use.testOfClearValue()
	color, depth := use.first.Color, use.first.Depth
	isRed := color.Load == frame.Clear && color.Clear.Floats[0] == 1 && color.Clear.Floats[1] == 0
	if !isTested || !prefersLess(draw) || !isRed || depth.Load != frame.Clear || depth.Clear.Floats != [4]float32{} || e.Notes[use.last].IsDynamic {
		return nil
	}
	return measured(mistake.ClearedAtWrongIndex, "The colour is cleared to a red of 1 and a green of 0, and depth is cleared to 0.")
}

// clearedToNearest spares a flat draw that lets ties pass, which is how an overlay may be drawn.
func clearedToNearest(e *evidence, use *depthUse) *finding.Candidate {
	draw, isTested := use.testOfClearValue()
	if !isTested || !rejectsTies(draw) && (!is3D(draw) || isFlat(draw)) {
		return nil
	}
	isCertain := rejectsTies(draw) || e.isUntouched(use)
	switch {
	case prefersLess(draw) && use.clearValue == 0:
		c := found(mistake.ClearedToNearest, isCertain)
		if use.last < len(e.Traces) && !e.Notes[use.last].IsDynamic && use.first.Depth.Load == frame.Clear {
			c.Fix += fmt.Sprintf(" The depth attachment takes its value from pClearValues[%d].", e.Traces[use.last].DepthIndex)
		}
		return c
	case prefersGreater(draw) && use.clearValue == 1:
		return found(mistake.ClearedToOne, isCertain)
	}
	return nil
}

func clearedMidway(_ *evidence, use *depthUse) *finding.Candidate {
	const nearlyOne = 0.999
	draw, isTested := use.testOfClearValue()
	if isTested && prefersLess(draw) && use.clearValue > 0 && use.clearValue < min(max(draw.MinDepth, draw.MaxDepth), nearlyOne) {
		return likely(mistake.ClearedMidway)
	}
	return nil
}

// isUntouched reports whether the depths that were read all have a use's clear value.
func (e *evidence) isUntouched(use *depthUse) bool {
	return len(e.depths) > 0 && !slices.ContainsFunc(e.depths, func(depth float32) bool { return depth != use.clearValue })
}

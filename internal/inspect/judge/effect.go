package judge

import (
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
)

// This file decides which findings explain the picture, and which are true but do it no harm.

// The effects of a mistake that leaves nothing of the picture, and of one whose share cannot be measured.
const allOfIt, someOfIt = 1.0, 0.5

// How much it matters that the others are mended. A race has no number, and so comes last.
const (
	harmOfLeak = iota + 1
	harmOfLuck
	harmElsewhere
	harmOfFailure
	harmOfInvalidUsage
	harmOfMisfit
)

// Some mistakes of state spoil only the order of surfaces, and some reject every fragment.
var (
	spoilOrder = []mistake.ID{mistake.TestOff, mistake.WritesOff, mistake.AlwaysPasses, mistake.FlatViewport, mistake.Unattached, mistake.NoDepthImage}
	rejectAll  = []mistake.ID{mistake.ClearedToNearest, mistake.ClearedToOne, mistake.NeverPasses, mistake.ClearsSwapped, mistake.ClearedAtWrongIndex}
)

// ordersWork are the mistakes that are not races, but like them leave the picture right on most drivers.
var ordersWork = []mistake.ID{
	mistake.PromisedLayout, mistake.BarrierFromElsewhere, mistake.UnmovedImage, mistake.AccessWithoutStage, mistake.BarrierWithoutStencil, mistake.LeftReadOnly,
}

// isEmpty reports whether the program's picture has one colour. Without that picture, it goes by the replay.
func (e *experiment) isEmpty() bool {
	if e.picture != nil {
		return funnel.IsOneColor(e.picture)
	}
	return len(e.Draws) > 0 && !slices.ContainsFunc(e.Draws, func(d *funnel.Draw) bool { return d.LostAt == "" })
}

// shareIfNotAll is the effect of a mistake that costs a whole draw.
func (e *experiment) shareIfNotAll() float64 {
	if e.isEmpty() {
		return allOfIt
	}
	return someOfIt
}

// isLostBeforeDepth reports whether every draw is known to end before it makes a fragment.
func (e *experiment) isLostBeforeDepth() bool {
	mayArrive := func(d *funnel.Draw) bool {
		count, isKnown := d.Counts[funnel.OnScreen]
		return count > 0 || !isKnown
	}
	return len(e.Draws) > 0 && !slices.ContainsFunc(e.Draws, mayArrive)
}

// weighState measures what a mistake of the frame's state does to its picture.
func (e *experiment) weighState(c *finding.Candidate) {
	c.Harm = harmOfLuck
	switch {
	case e.isLostBeforeDepth():
	case slices.Contains(rejectAll, c.Mistake):
		c.Effect = allOfIt
	case !slices.Contains(spoilOrder, c.Mistake) || len(e.subject) == 0:
		c.Effect = e.shareIfNotAll()
	case e.isOutOfOrder():
		c.Effect = e.share(e.asDrawn, e.asDrawn.Ideal())
	case e.scene.Fit.Kind != recorded.None && !e.isEmpty():
		c.Cause += " In this frame the nearest surfaces show all the same, by luck of the angle or of the order of drawing."
	}
}

func explainsPicture(c finding.Candidate) bool { return c.Effect > 0 }

// completed looks for the cause of a failure, or of a wrong picture, that no measured finding explains.
func (e *experiment) completed(candidates []finding.Candidate) []finding.Candidate {
	if !e.Recording.IsWhole {
		return e.withCauseOfFailure(candidates)
	}
	isExplained := func() bool { return slices.ContainsFunc(candidates, explainsPicture) }
	// A draw is often objected to for an earlier error, such as in its descriptor, that has a finding already.
	hasKnownError := slices.ContainsFunc(candidates, func(c finding.Candidate) bool { return isInvalidUsage(c) && !isOrderOfWork(c) && c.Certain })
	if wrong := e.errorInDrawing(); wrong != nil && (!isExplained() && !hasKnownError || isExplained() && mayFollowFromBadInput(candidates)) {
		return append(withoutConsequences(candidates, wrong), *wrong)
	}
	if !isExplained() && (e.isEmpty() || !e.DepthsAgree) {
		blameInvalidUsage(candidates, e.DepthsDisagree)
	}
	if last := e.lastResort(); last != nil && !isExplained() {
		return append(candidates, *last)
	}
	return candidates
}

func isOrderOfWork(c finding.Candidate) bool {
	entry, exists := mistake.Find(c.Mistake)
	return exists && entry.IsRace() || slices.Contains(ordersWork, c.Mistake)
}

// isInvalidUsage is true of a rule that was broken before the window was touched. Every other kind of finding has been given a harm.
func isInvalidUsage(c finding.Candidate) bool { return c.Harm == 0 && c.Effect == 0 }

// blameInvalidUsage takes the broken rules for the cause. Those that only order work come last of all.
func blameInvalidUsage(candidates []finding.Candidate, mayBeOrderOfWork bool) {
	hasOther := slices.ContainsFunc(candidates, func(c finding.Candidate) bool { return isInvalidUsage(c) && !isOrderOfWork(c) })
	for i, c := range candidates {
		if isInvalidUsage(c) && (!isOrderOfWork(c) || mayBeOrderOfWork && !hasOther) {
			candidates[i].Effect = allOfIt
		}
	}
}

// weighRest puts the broken rules that this driver has let go before the failures that may follow from them.
func weighRest(candidates []finding.Candidate) {
	for i, c := range candidates {
		if isInvalidUsage(c) && !isOrderOfWork(c) {
			candidates[i].Harm = harmOfInvalidUsage
		}
	}
}

// withCauseOfFailure is for a program that never finished a frame.
func (e *experiment) withCauseOfFailure(candidates []finding.Candidate) []finding.Candidate {
	for i := range candidates { // the state of half a frame does not explain why the rest never came
		if entry, exists := mistake.Find(candidates[i].Mistake); exists && entry.IsValid && entry.ID != mistake.EndlessWait {
			candidates[i].Effect = min(candidates[i].Effect, someOfIt)
		}
	}
	blameInvalidUsage(candidates, false)
	if slices.ContainsFunc(candidates, func(c finding.Candidate) bool { return c.Effect == allOfIt }) {
		return candidates
	}
	if first := e.firstError(); first != nil {
		return append(candidates, *first)
	}
	return candidates
}

// mayFollowFromBadInput reports whether the picture is wrong in a way that an unbound buffer or descriptor would explain.
func mayFollowFromBadInput(candidates []finding.Candidate) bool {
	ofBadInput := []mistake.ID{
		mistake.ZeroMatrix, mistake.NotANumber, mistake.ScrambledPositions, mistake.VerticesEmpty, mistake.VerticesAlike, mistake.IndicesEmpty,
		mistake.ScissorCuts, mistake.ViewportMisses, mistake.InputWOfZero, mistake.UnwrittenUniform, mistake.VerticesPartlyCopied,
	}
	causes := slices.DeleteFunc(slices.Clone(candidates), func(c finding.Candidate) bool { return !explainsPicture(c) })
	return slices.Contains(ofBadInput, finding.Sort(causes)[0].Mistake)
}

// withoutConsequences drops the findings that only repeat, in other words, that a draw has no descriptor set, scissor or viewport.
func withoutConsequences(candidates []finding.Candidate, objection *finding.Candidate) []finding.Candidate {
	var follow []mistake.ID
	switch {
	case unboundSet.MatchString(objection.Cause):
		follow = []mistake.ID{mistake.ZeroMatrix, mistake.UnwrittenUniform, mistake.NotANumber, mistake.ScrambledPositions}
	case strings.Contains(objection.Cause, "vkCmdSetScissor"), strings.Contains(objection.Cause, "vkCmdSetViewport"):
		follow = []mistake.ID{mistake.ScissorCuts, mistake.ViewportMisses}
	}
	return slices.DeleteFunc(candidates, func(c finding.Candidate) bool { return slices.Contains(follow, c.Mistake) })
}

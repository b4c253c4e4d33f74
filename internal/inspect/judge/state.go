package judge

import (
	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/vkcore/frame"
)

// neverPasses spares a stencil test, which may act on the failure.
func neverPasses(_ *evidence, use *depthUse) *finding.Candidate {
	if use.draws.any(func(d frame.Draw) bool { return passesNever(d) && !d.Pipeline.StencilTest }) {
		return found(mistake.NeverPasses, true)
	}
	return nil
}

func flatViewport(_ *evidence, use *depthUse) *finding.Candidate {
	if use.draws.that(is3D).that(compares).any(writes) && !use.draws.any(isDeep) {
		return found(mistake.FlatViewport, true)
	}
	return nil
}

// writesOff is only likely where ties pass, as they do for a lone sky.
func writesOff(_ *evidence, use *depthUse) *finding.Candidate {
	deep := use.draws.that(isSolid).that(isDeep)
	if use.origin == cleared && len(deep) > 0 && !use.draws.any(writes) {
		return found(mistake.WritesOff, deep.any(rejectsTies))
	}
	return nil
}

func alwaysPasses(_ *evidence, use *depthUse) *finding.Candidate {
	decides := func(d frame.Draw) bool { return prefersLess(d) || prefersGreater(d) || passesNever(d) }
	if use.origin == cleared && use.draws.that(isSolid).any(tests) && !use.draws.any(decides) {
		return likely(mistake.AlwaysPasses)
	}
	return nil
}

func earlyHoles(_ *evidence, use *depthUse) *finding.Candidate {
	if use.draws.that(writes).any(func(d frame.Draw) bool { return d.Pipeline.Shader.EarlyTests && d.Pipeline.Shader.Discards }) {
		return likely(mistake.EarlyHoles)
	}
	return nil
}

// skies are the tested, opaque draws at one depth, in a scene that has others.
func (u *depthUse) skies() draws {
	if u.origin != cleared || !u.draws.any(isDeep) {
		return nil
	}
	return u.draws.that(isSolid).that(tests).that(isFlat)
}

func skyRejected(_ *evidence, use *depthUse) *finding.Candidate {
	losesItsTie := func(d frame.Draw) bool {
		op := d.Pipeline.CompareOp
		return d.MinDepth == use.clearValue && (op == frame.Less && d.MinDepth == 1 || op == frame.Greater && d.MinDepth == 0)
	}
	if use.skies().any(losesItsTie) {
		return found(mistake.SkyRejected, !use.draws.any(func(d frame.Draw) bool { return d.Pipeline.Shader.WritesDepth }))
	}
	return nil
}

func skyNearest(_ *evidence, use *depthUse) *finding.Candidate {
	if use.clearValue == 0 && use.skies().any(func(d frame.Draw) bool { return d.MinDepth == 1 && prefersGreater(d) && !writes(d) }) {
		return likely(mistake.SkyNearest)
	}
	return nil
}

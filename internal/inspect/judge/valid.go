package judge

import (
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

// evidence is a recorded frame, sorted for the rules.
type evidence struct {
	*capture.Recording
	uses []*depthUse
	// depths are the main pass's, if they were read.
	depths []float32
}

// A rule returns its finding, or nil. The order of each list is that of the report.
var (
	frameRules = []func(*evidence) *finding.Candidate{unattached, testOff, stencilNotCleared, samplerWithoutCompare}
	useRules   = []func(*evidence, *depthUse) *finding.Candidate{
		uncleared, clearsSwapped, clearedAtWrongIndex, clearedToNearest, clearedMidway,
		neverPasses, flatViewport, writesOff, alwaysPasses, earlyHoles, skyRejected, skyNearest,
		ownDepthImage, unbiasedShadows,
	}
)

func found(id mistake.ID, isCertain bool) *finding.Candidate {
	return &finding.Candidate{Finding: finding.Of(id, isCertain)}
}

func likely(id mistake.ID) *finding.Candidate { return found(id, false) }

// validMistakes are those that break no rule of Vulkan.
func validMistakes(r *capture.Recording) (all []finding.Candidate) {
	e := &evidence{Recording: r, uses: usesOf(r), depths: r.Depth.Depths().Values}
	keep := func(f *finding.Candidate) {
		if f != nil {
			all = append(all, *f)
		}
	}
	for _, rule := range frameRules {
		keep(rule(e))
	}
	for _, use := range e.uses {
		for _, rule := range useRules {
			keep(rule(e, use))
		}
	}
	return all
}

func (e *evidence) isSampled(use *depthUse) bool {
	return e.Frame.Image(use.image()).Usage&frame.SampledUsage != 0
}

// siblings are all the uses of one's image, itself included.
func (e *evidence) siblings(use *depthUse) []*depthUse {
	return slices.DeleteFunc(slices.Clone(e.uses), func(other *depthUse) bool { return other.image() != use.image() })
}

// attachedDraws leaves out those into a shadow map.
func (e *evidence) attachedDraws() (all draws) {
	for _, use := range e.uses {
		if !use.first.IsDepthOnly() || !e.isSampled(use) {
			all = append(all, use.draws...)
		}
	}
	return all
}

func unattached(e *evidence) *finding.Candidate {
	var bare draws
	for _, pass := range e.Frame.Passes {
		if pass.Depth.Image == frame.NoImage {
			bare = append(bare, draws(pass.Draws).that(isSolid)...)
		}
	}
	switch {
	case len(e.attachedDraws()) > 0 || len(bare) == 0:
		return nil
	case e.Unattached != nil:
		return found(mistake.Unattached, bare.any(tests))
	case bare.any(compares):
		return likely(mistake.NoDepthImage)
	}
	return nil
}

func testOff(e *evidence) *finding.Candidate {
	attached := e.attachedDraws()
	solids := attached.that(isSolid)
	if len(solids) == 0 || attached.any(tests) || attached.any(func(d frame.Draw) bool { return d.Pipeline.StencilTest }) {
		return nil
	}
	return found(mistake.TestOff, solids.any(func(d frame.Draw) bool { return d.Pipeline.DepthWrite }))
}

// stencilNotCleared is only likely, since a draw may fill it instead.
func stencilNotCleared(e *evidence) *finding.Candidate {
	if e.Facts.ComparesStencil && !e.Facts.ClearsStencil {
		return likely(mistake.StencilNotCleared)
	}
	return nil
}

// samplerWithoutCompare is only likely, since the shader may never take that branch.
func samplerWithoutCompare(e *evidence) *finding.Candidate {
	if e.Facts.ComparesSamples && !e.Facts.HasComparingSampler {
		return likely(mistake.SamplerWithoutCompare)
	}
	return nil
}

func ownDepthImage(e *evidence, use *depthUse) *finding.Candidate {
	isScene := func(u *depthUse) bool { return u.draws.that(isSolid).any(writes) }
	isCovered := func(earlier *depthUse) bool {
		return earlier.last < use.last && earlier.first.Color.Image == use.first.Color.Image && earlier.image() != use.image() && isScene(earlier)
	}
	if use.first.Color.Load == frame.Load && isScene(use) && slices.ContainsFunc(e.uses, isCovered) {
		return likely(mistake.OwnDepthImage)
	}
	return nil
}

func unbiasedShadows(e *evidence, use *depthUse) *finding.Candidate {
	pass := use.first
	isShadowMap := len(e.uses) > 1 && pass.Size.X == pass.Size.Y && e.isSampled(use) &&
		pass.IsDepthOnly() && e.Frame.Passes[use.last].IsDepthOnly() && len(e.siblings(use)) == 1
	avoidsAcne := func(d frame.Draw) bool {
		return d.Pipeline.Bias && (d.BiasConstant != 0 || d.BiasSlope != 0) || d.Pipeline.Cull == frame.CullFront
	}
	if isShadowMap && len(use.draws) > 0 && !use.draws.any(avoidsAcne) && !e.Facts.MayBias {
		return likely(mistake.UnbiasedShadows)
	}
	return nil
}

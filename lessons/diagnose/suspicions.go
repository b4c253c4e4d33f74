package diagnose

import (
	"slices"

	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

// origin is where a depth image's values come from.
type origin uint8

const (
	cleared origin = iota
	lastFrame
	neverSet
	discarded
	unknown
)

// stretch is the draws into one depth image, from one clear to the next.
type stretch struct {
	origin
	clearValue float32
	// first is the pass that begins it, and last the index of the one that ends it.
	first *frame.Pass
	last  int
	draws []frame.Draw
}

func stretchesOf(r *capture.Recording) (all []*stretch) {
	current := map[frame.ImageID]*stretch{}
	for i := range r.Frame.Passes {
		pass, note := &r.Frame.Passes[i], r.Notes[i]
		if pass.Depth.Image == frame.NoImage || !pass.Depth.Format.HasDepth() {
			continue
		}
		old, s := current[pass.Depth.Image], &stretch{first: pass}
		switch {
		case pass.Depth.Load == frame.Clear:
			s.clearValue = pass.Depth.Clear.Floats[0]
		case pass.Depth.Load == frame.LoadDontCare:
			s.origin = neverSet
		case note.Cleared:
			s.clearValue = note.ClearValue
		case note.Written || old == nil && note.IsFirstUse && pass.Depth.Initial != frame.Undefined:
			s.origin = unknown
		case old == nil && note.IsFirstUse:
			s.origin = neverSet
		case old == nil:
			s.origin = lastFrame
		case !note.Resumes && r.Frame.Passes[old.last].Depth.Store == frame.StoreDontCare:
			s.origin = discarded
		default:
			s = old
		}
		if s != old {
			all, current[pass.Depth.Image] = append(all, s), s
		}
		s.last, s.draws = i, append(s.draws, pass.Draws...)
	}
	return all
}

func has(draws []frame.Draw, holds func(frame.Draw) bool) bool {
	return slices.ContainsFunc(draws, holds)
}

func only(draws []frame.Draw, holds func(frame.Draw) bool) []frame.Draw {
	return slices.DeleteFunc(slices.Clone(draws), func(d frame.Draw) bool { return !holds(d) })
}

func tests(d frame.Draw) bool    { return d.Pipeline.DepthTest }
func writes(d frame.Draw) bool   { return d.Pipeline.WritesDepth() }
func compares(d frame.Draw) bool { return d.Pipeline.ComparesDepth() }
func isFlat(d frame.Draw) bool   { return d.MinDepth == d.MaxDepth }
func is3D(d frame.Draw) bool     { return !d.Pipeline.Shader.Position2D }

// isSolid leaves out glass, overlays, masks and whatever only fills the screen.
func isSolid(d frame.Draw) bool { return is3D(d) && d.Pipeline.Blend == frame.Replace }

func prefers(op frame.CompareOp) func(frame.Draw) bool {
	return func(d frame.Draw) bool { return tests(d) && d.Pipeline.CompareOp&^frame.Equal == op }
}

// suspect gathers the valid mistakes of one frame.
type suspect struct {
	*capture.Recording
	// depths are the main pass's, if they were read.
	depths []float32
	found  []Finding
}

func (s *suspect) report(holds bool, c *cause, isCertain bool) {
	if holds {
		s.found = append(s.found, c.finding(isCertain))
	}
}

func suspicions(r *capture.Recording) []Finding {
	s, stretches := &suspect{Recording: r, depths: r.Depth.Depths().Values}, stretchesOf(r)
	s.checkAttachments(stretches)
	for _, one := range stretches {
		siblings := slices.DeleteFunc(slices.Clone(stretches), func(other *stretch) bool { return other.first.Depth.Image != one.first.Depth.Image })
		s.checkStart(one, siblings)
		s.checkTests(one)
		s.checkNeighbours(one, stretches, siblings)
	}
	if main := r.MainPass(); main >= 0 && r.Depth != nil {
		for _, one := range slices.Backward(stretches) {
			if one.first.Depth.Image == r.Frame.Passes[main].Depth.Image {
				s.checkDepths(one)
				break
			}
		}
	}
	return s.found
}

func (s *suspect) checkAttachments(stretches []*stretch) {
	var attached, bare []frame.Draw
	for _, one := range stretches {
		if !one.first.IsDepthOnly() || s.Frame.Image(one.first.Depth.Image).Usage&frame.SampledUsage == 0 {
			attached = append(attached, one.draws...)
		}
	}
	for _, pass := range s.Frame.Passes {
		if pass.Depth.Image == frame.NoImage {
			bare = append(bare, only(pass.Draws, isSolid)...)
		}
	}
	if attached == nil {
		s.report(s.Unattached != nil && bare != nil, unattached, has(bare, tests))
		s.report(s.Unattached == nil && has(bare, compares), noDepthImage, false)
		return
	}
	solids := only(attached, isSolid)
	isUnused := !has(attached, tests) && !has(attached, func(d frame.Draw) bool { return d.Pipeline.StencilTest })
	s.report(isUnused && len(solids) > 0, testOff, has(solids, func(d frame.Draw) bool { return d.Pipeline.DepthWrite }))
	if last := len(s.found) - 1; isUnused && len(solids) > 0 { // keep what the program has already chosen
		if p := solids[0].Pipeline; p.DepthWrite && p.CompareOp != frame.Never {
			s.found[last].Set = s.found[last].Set[:1]
		}
	}
}

// checkStart is about what the first fragments are tested against.
func (s *suspect) checkStart(one *stretch, siblings []*stretch) {
	first := slices.IndexFunc(one.draws, compares)
	if first < 0 || has(one.draws[:first], writes) { // a draw can stand in for a clear
		return
	}
	isClearedLater := slices.ContainsFunc(siblings, func(other *stretch) bool { return other.origin == cleared })
	before := len(s.found)
	s.report(one.origin == lastFrame && !isClearedLater && has(one.draws, writes), neverCleared, one.first.Color.Load != frame.Load)
	s.report(one.origin == neverSet, startsUndefined, true)
	if len(s.found) > before && prefers(frame.Greater)(one.draws[first]) {
		s.found[before].Set = append(s.found[before].Set, "clearDepth=0")
	}
	s.report(one.origin == discarded, notStored, true)
	if one.origin != cleared {
		return
	}
	color, depth, draw := one.first.Color.Clear.Floats, one.first.Depth.Clear.Floats, one.draws[first]
	isSwapped := one.first.Color.Load == frame.Clear && one.first.Depth.Load == frame.Clear && color == [4]float32{1} && depth[3] == 1 && depth[0] != 1
	s.report(isSwapped, swappedClears, depth[0] == 0 && draw.Pipeline.CompareOp == frame.Less)
	if has(one.draws, func(d frame.Draw) bool {
		return writes(d) && d.Pipeline.CompareOp&^frame.Equal != draw.Pipeline.CompareOp&^frame.Equal
	}) {
		return // another draw may move the depths the other way
	}
	isStrict, isLess, isGreater := draw.Pipeline.CompareOp&frame.Equal == 0, prefers(frame.Less)(draw), prefers(frame.Greater)(draw)
	isHopeless := isStrict || is3D(draw) && !isFlat(draw)
	s.report(isLess && one.clearValue == 0 && isHopeless, clearedToNearest, isStrict || s.isUntouched(one))
	s.report(isGreater && one.clearValue == 1 && isHopeless, clearedToOne, isStrict || s.isUntouched(one))
	s.report(isLess && one.clearValue > 0 && one.clearValue < max(draw.MinDepth, draw.MaxDepth) && one.clearValue < 0.999, clearedMidway, false)
}

// isUntouched reports whether the depths that were read all have a stretch's clear value.
func (s *suspect) isUntouched(one *stretch) bool {
	return len(s.depths) > 0 && !slices.ContainsFunc(s.depths, func(depth float32) bool { return depth != one.clearValue })
}

func (s *suspect) checkTests(one *stretch) {
	solids, isDeep := only(one.draws, isSolid), func(d frame.Draw) bool { return compares(d) && !isFlat(d) }
	tested := only(solids, tests)
	s.report(has(one.draws, func(d frame.Draw) bool {
		return tests(d) && d.Pipeline.CompareOp == frame.Never && !d.Pipeline.StencilTest
	}), neverPasses, true)
	s.report(has(only(only(one.draws, is3D), compares), writes) && !has(one.draws, isDeep), flatRange, true)
	if deep := only(solids, isDeep); one.origin == cleared && len(deep) > 0 && !has(one.draws, writes) {
		s.report(true, writesOff, has(deep, func(d frame.Draw) bool { return d.Pipeline.CompareOp&frame.Equal == 0 })) // a lone sky lets ties pass
	}
	isOrdering := func(d frame.Draw) bool {
		return prefers(frame.Less)(d) || prefers(frame.Greater)(d) || tests(d) && d.Pipeline.CompareOp == frame.Never
	}
	s.report(one.origin == cleared && len(tested) > 0 && !has(one.draws, isOrdering), alwaysPasses, false)
	s.report(has(one.draws, func(d frame.Draw) bool {
		return writes(d) && d.Pipeline.Shader.EarlyTests && d.Pipeline.Shader.Discards
	}), earlyHoles, false)
	if one.origin != cleared || !has(one.draws, isDeep) {
		return
	}
	for _, d := range only(tested, isFlat) {
		op := d.Pipeline.CompareOp
		s.report(d.MinDepth == one.clearValue && (op == frame.Less && d.MinDepth == 1 || op == frame.Greater && d.MinDepth == 0), skyRejected, !has(one.draws, func(d frame.Draw) bool { return d.Pipeline.Shader.WritesDepth }))
		s.report(d.MinDepth == 1 && one.clearValue == 0 && prefers(frame.Greater)(d) && !writes(d), skyNearest, false)
	}
}

func (s *suspect) checkNeighbours(one *stretch, all, siblings []*stretch) {
	pass := one.first
	isScene := func(other *stretch) bool { return has(only(other.draws, isSolid), writes) }
	s.report(pass.Color.Load == frame.Load && isScene(one) && slices.ContainsFunc(all, func(other *stretch) bool {
		return other.last < one.last && other.first.Color.Image == pass.Color.Image && other.first.Depth.Image != pass.Depth.Image && isScene(other)
	}), ownDepthImage, false)
	isShadowMap := len(all) > 1 && pass.Size.X == pass.Size.Y && s.Frame.Image(pass.Depth.Image).Usage&frame.SampledUsage != 0 &&
		pass.IsDepthOnly() && s.Frame.Passes[one.last].IsDepthOnly() && len(siblings) == 1
	s.report(isShadowMap && len(one.draws) > 0 && !has(one.draws, func(d frame.Draw) bool {
		return d.Pipeline.Bias && (d.BiasConstant != 0 || d.BiasSlope != 0) || d.Pipeline.Cull == frame.CullFront
	}), unbiasedShadows, false)
}

// checkDepths reads the image that the main pass has left.
func (s *suspect) checkDepths(one *stretch) {
	const manyDepths, crowded = 200, 0.9995
	writers := only(only(one.draws, compares), writes)
	if one.origin != cleared || len(writers) == 0 || len(s.depths) == 0 {
		return
	}
	least, distinct := float32(1), map[float32]bool{}
	for _, depth := range s.depths {
		if least = min(least, depth); depth != one.clearValue && len(distinct) < manyDepths {
			distinct[depth] = true
		}
	}
	s.report(len(distinct) == 0 && has(writers, func(d frame.Draw) bool { return d.Pipeline.Cull != frame.CullNone }), nothingDrawn, false)
	s.report(len(distinct) == manyDepths && !has(writers, is3D), flatPositions, false)
	s.report(len(distinct) > 1 && least > crowded && has(writers, prefers(frame.Less)), crowdedDepths, false)
}

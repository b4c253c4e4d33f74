package judge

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

// depthUse is the draws into one depth image, from one clear to the next.
type depthUse struct {
	origin
	clearValue float32
	// first is the pass that begins it, and last the index of the one that ends it.
	first *frame.Pass
	last  int
	draws draws
}

func (u *depthUse) image() frame.ImageID { return u.first.Depth.Image }

func usesOf(r *capture.Recording) (all []*depthUse) {
	current := map[frame.ImageID]*depthUse{}
	for i := range r.Frame.Passes {
		pass := &r.Frame.Passes[i]
		if !hasDepth(pass) {
			continue
		}
		if begun := begin(r, i, current[pass.Depth.Image]); begun != nil {
			all, current[pass.Depth.Image] = append(all, begun), begun
		}
		use := current[pass.Depth.Image]
		use.last, use.draws = i, append(use.draws, pass.Draws...)
	}
	return all
}

// begin is nil for a pass that goes on from the image's previous use.
func begin(r *capture.Recording, index int, previous *depthUse) *depthUse {
	pass, note := &r.Frame.Passes[index], r.Notes[index]
	use := &depthUse{first: pass}
	switch {
	case pass.Depth.Load == frame.Clear:
		use.clearValue = pass.Depth.Clear.Floats[0]
	case pass.Depth.Load == frame.LoadDontCare:
		use.origin = neverSet
	case note.Cleared:
		use.clearValue = note.ClearValue
	case note.Written || previous == nil && note.IsFirstUse && pass.Depth.Initial != frame.Undefined:
		use.origin = unknown
	case previous == nil && note.IsFirstUse:
		use.origin = neverSet
	case previous == nil:
		use.origin = lastFrame
	case !note.Resumes && r.Frame.Passes[previous.last].Depth.Store == frame.StoreDontCare:
		use.origin = discarded
	default:
		return nil
	}
	return use
}

type draws []frame.Draw

func (d draws) any(holds func(frame.Draw) bool) bool { return slices.ContainsFunc(d, holds) }

func (d draws) that(holds func(frame.Draw) bool) draws {
	return slices.DeleteFunc(slices.Clone(d), func(one frame.Draw) bool { return !holds(one) })
}

func tests(d frame.Draw) bool    { return d.Pipeline.DepthTest }
func writes(d frame.Draw) bool   { return d.Pipeline.WritesDepth() }
func compares(d frame.Draw) bool { return d.Pipeline.ComparesDepth() }
func isFlat(d frame.Draw) bool   { return d.MinDepth == d.MaxDepth }
func isDeep(d frame.Draw) bool   { return compares(d) && !isFlat(d) }
func is3D(d frame.Draw) bool     { return !d.Pipeline.Shader.Position2D }

// isSolid leaves out glass, overlays, masks and whatever only fills the screen.
func isSolid(d frame.Draw) bool { return is3D(d) && d.Pipeline.Blend == frame.Replace }

func rejectsTies(d frame.Draw) bool { return d.Pipeline.CompareOp&frame.Equal == 0 }

// direction is a compare op without what it does on ties.
func direction(d frame.Draw) frame.CompareOp { return d.Pipeline.CompareOp &^ frame.Equal }

func prefersLess(d frame.Draw) bool    { return tests(d) && direction(d) == frame.Less }
func prefersGreater(d frame.Draw) bool { return tests(d) && direction(d) == frame.Greater }
func passesNever(d frame.Draw) bool    { return tests(d) && d.Pipeline.CompareOp == frame.Never }

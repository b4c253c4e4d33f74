package judge

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// This file has the draws that one member stops. A draw that is merely out of sight, or behind another, is no mistake.

func (e *experiment) lostDraws() (all []finding.Candidate) {
	for _, d := range e.Draws {
		id := e.mistakeOfLoss(d)
		if id == "" || slices.ContainsFunc(all, func(c finding.Candidate) bool { return c.Mistake == id }) {
			continue
		}
		c := e.lossOf(id, d)
		c.Certain = e.isEmpty()
		all = append(all, *c)
	}
	if c := e.first([]rule{narrowScissor}); c != nil {
		all = append(all, *c)
	}
	return all
}

func (e *experiment) lossOf(id mistake.ID, d *funnel.Draw) *finding.Candidate {
	c := measured(id, "Nothing is left of %s at the stage \"%s\". %s", d.Name, d.LostAt.Words(), d.Why)
	c.Call = d.Call
	c.Effect = e.shareIfNotAll()
	if id == mistake.EmptyDraw || id == mistake.PictureLost {
		c.Member = cmp.Or(d.Member, c.Member)
	}
	if id == mistake.ScissorCuts && d.Call.Scissor.Empty() {
		c.Member = "VkRect2D::extent"
	}
	return c
}

func (e *experiment) mistakeOfLoss(d *funnel.Draw) mistake.ID {
	isOverlay := d.Captured != nil && d.Captured.HasWOf1() && d.Captured.Pipeline.Blend == frame.AlphaBlend
	switch d.Member {
	case funnel.InstanceCount, funnel.IndexCount, funnel.VertexCount:
		if !d.Call.IsIndirect || e.isEmpty() { // culling on the GPU leaves empty draws
			return mistake.EmptyDraw
		}
	case funnel.Discard:
		return mistake.DiscardsAll
	case funnel.RenderArea:
		return mistake.EmptyRenderArea
	case funnel.Viewport:
		return mistake.ViewportMisses
	case funnel.Scissor:
		if !isOverlay && (d.Call.Scissor.Empty() || e.isEmpty()) {
			return mistake.ScissorCuts
		}
	case funnel.CullMode:
		if d.Captured.Pipeline.Cull == frame.CullFront|frame.CullBack {
			return mistake.CullsBothFaces
		}
	case funnel.WriteMask:
		if !e.isMaskedOnPurpose(d) {
			return mistake.ColorMasked
		}
	}
	return ""
}

// isMaskedOnPurpose is true of a stencil mask, and of a pre-pass whose triangles come again in colour.
func (e *experiment) isMaskedOnPurpose(d *funnel.Draw) bool {
	repeats := func(other *recorded.Draw) bool {
		return other.Count == d.Captured.Count && other.Pipeline.Blend != frame.NoColor
	}
	return d.Captured.Pipeline.StencilTest || slices.ContainsFunc(e.scene.Draws, repeats)
}

// narrowScissor is for a subject that has one scissor, and loses much of what its viewport holds to that.
// One with an offset is most often meant.
func narrowScissor(e *experiment) *finding.Candidate {
	const leastLost = 0.1
	if len(e.subject) == 0 || e.subject[0].Scissor == (image.Rectangle{}) {
		return nil
	}
	first := e.subject[0]
	inViewport := first.Viewport.Pixels().Intersect(e.Recording.Frame.Passes[first.Call.Pass].Area)
	if inViewport.In(first.Call.Scissor) || first.Call.Scissor.Min != (image.Point{}) || slices.ContainsFunc(e.subject, func(d *recorded.Draw) bool { return d.Scissor != first.Scissor }) {
		return nil
	}
	whole := state.OfRecorded(e.scene.With(func(d *recorded.Draw) { d.Scissor = inViewport })).Ideal()
	lost := 1 - float64(e.covered(e.asDrawn.Ideal()))/float64(max(e.covered(whole), 1))
	if lost < leastLost || e.covered(whole) < leastWrongPixels {
		return nil
	}
	c := measured(mistake.ScissorCuts, "The scissor is %s in a viewport of %s, and cuts away %s of the scene.",
		funnel.RectangleWords(first.Call.Scissor), sizeWords(inViewport.Size()), percent(lost))
	c.Effect = lost
	return c
}

// lastResort says where the picture was lost, when no rule can say why. It is nil unless the picture is empty, or a part of its subject is unseen.
func (e *experiment) lastResort() *finding.Candidate {
	for _, d := range e.Draws {
		id := map[string]mistake.ID{funnel.Blending: mistake.BlendedAway, funnel.ShaderOutput: mistake.UnchangedColor}[d.Member]
		if id == "" || d.Shown < leastWrongPixels || !d.Captured.IsSubject && !e.isEmpty() {
			continue
		}
		c := e.lossOf(id, d)
		c.Cause = fmt.Sprintf("%s of %s pass the depth test. %s %s.", view.Count(max(d.Counts[funnel.Passed], d.Shown), "fragment"), d.Name, d.Why, id.Entry().Words)
		if d.Facts.BlendsNothing {
			c.Cause = d.Why + " Its srcColorBlendFactor is ZERO, so none of its own colour is used."
			c.Member = "VkPipelineColorBlendAttachmentState::srcColorBlendFactor"
		}
		if d.Captured.Pipeline.Shader.Discards {
			c.Cause += " That shader can also discard."
		}
		return c
	}
	if !e.isEmpty() {
		return nil
	}
	if len(e.Recording.Log.Calls) == 0 {
		c := likely(mistake.NothingDrawn)
		c.Effect = allOfIt
		return c
	}
	lost := slices.DeleteFunc(slices.Clone(e.Draws), func(d *funnel.Draw) bool { return d.LostAt == "" })
	if len(lost) == 0 {
		c := measured(mistake.PictureLost, "The picture has one colour, and its draws could not be followed to their pixels.")
		c.Effect = allOfIt
		return c
	}
	largest := slices.MaxFunc(lost, func(a, b *funnel.Draw) int {
		return cmp.Compare(a.Counts[funnel.Submitted], b.Counts[funnel.Submitted])
	})
	c := e.lossOf(mistake.PictureLost, largest)
	if largest.LostAt == funnel.Assembled || largest.LostAt == funnel.InFrustum {
		c.Evidence = e.listing(largest)
	}
	return c
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"fmt"
	"image"

	"depthtutor/vkcore/state"
)

// Color draws a picture and returns its colour attachment, made opaque.
func (g *GPU) Color(s state.Settings, size image.Point) (*image.RGBA, error) {
	f, err := g.prepareSettings(&g.reading, s, size)
	if err != nil {
		return nil, err
	}
	return g.readPicture(func() { g.recordPicture(f) })
}

// Depth draws a picture and returns its depth attachment.
func (g *GPU) Depth(s state.Settings, size image.Point) (state.DepthMap, error) {
	f, err := g.prepareSettings(&g.reading, s, size)
	if err != nil {
		return state.DepthMap{}, err
	}
	if err := g.checkDepthReadable(&f.plan); err != nil {
		return state.DepthMap{}, err
	}
	if err := g.readBack(4*size.X*size.Y, func() {
		g.recordPicture(f)
		g.copyDepth(f.target, f.whole(), 0)
	}); err != nil {
		return state.DepthMap{}, err
	}
	format := f.plan.Pass.DepthFormat
	depths := state.DepthMap{Size: size, Format: format, Values: make([]float32, size.X*size.Y)}
	narrow, wide := viewAs[uint16](g.transfer.bytes), viewAs[uint32](g.transfer.bytes)
	for i := range depths.Values {
		texel := wide[i]
		if format.Bits() == 16 {
			texel = uint32(narrow[i])
		}
		depths.Values[i] = float32(format.Decode(texel).Value)
	}
	return depths, nil
}

func (g *GPU) checkDepthReadable(plan *state.Plan) error {
	switch {
	case !plan.Pass.HasDepth():
		return &state.Refusal{Rule: "The render pass has no depth attachment, so there is no depth to show", Fix: "Set depthAttachment=true"}
	case !g.physical.canCopy(plan.Image):
		return &state.Refusal{
			Rule: fmt.Sprintf("This device cannot copy from a %s image, so the tutor cannot read its depths", plan.Image.Format),
			Fix:  "Pick another depthFormat",
		}
	}
	return nil
}

// Counts draws a picture twice with additive blending: with its tests, and without them.
func (g *GPU) Counts(s state.Settings, size image.Point) (counts state.Counts, err error) {
	plan, err := g.describe(s, size)
	if err != nil {
		return counts, err
	}
	counts.Size = size
	plan.Pass.Counting = true
	plan.ClearValues[0] = state.ClearValue{}
	for role := state.OpaqueRole; role < state.Roles; role++ {
		plan.Pipelines[role].Blend, plan.Pipelines[role].Lit = state.CountFragments, false
	}
	// Earlier frames may leave their depths, but not their counts.
	plan.Pass.Color = withLoadOp(plan.Pass, state.Clear).Color
	if counts.Passed, err = g.count(s, plan, size); err != nil {
		return counts, err
	}
	for role := state.OpaqueRole; role < state.Roles; role++ {
		p := &plan.Pipelines[role]
		*p = state.Pipeline{Position: p.Position, Cull: p.Cull, Blend: p.Blend}
	}
	counts.Reached, err = g.count(s, plan, size)
	return counts, err
}

func (g *GPU) count(s state.Settings, plan state.Plan, size image.Point) ([]uint8, error) {
	f, err := g.prepare(&g.reading, s, plan, size)
	if err != nil {
		return nil, err
	}
	if err := g.readColor(func() { g.recordPicture(f) }); err != nil {
		return nil, err
	}
	counts := make([]uint8, size.X*size.Y)
	for i := range counts {
		counts[i] = g.transfer.bytes[4*i]
	}
	return counts, nil
}

func (g *GPU) readPicture(record func()) (*image.RGBA, error) {
	if err := g.readColor(record); err != nil {
		return nil, err
	}
	picture := image.NewRGBA(image.Rectangle{Max: g.reading.color.image.size})
	texels := viewAs[uint32](g.transfer.bytes)
	for i, pixels := 0, viewAs[uint32](picture.Pix); i < len(pixels); i++ {
		pixels[i] = texels[i] | 0xff<<24
	}
	return picture, nil
}

// readColor copies what record draws into the reading target to the transfer buffer.
func (g *GPU) readColor(record func()) error {
	size := g.reading.color.image.size
	return g.readBack(4*size.X*size.Y, func() {
		record()
		g.copyColor(&g.reading, image.Rectangle{Max: size}, 0)
	})
}

func (g *GPU) readBack(bytes int, record func()) error {
	if err := g.reserveTransfer(bytes); err != nil {
		return err
	}
	return g.run(func() {
		record()
		g.releaseToHost()
	})
}

func (g *GPU) copyColor(t *target, area image.Rectangle, offset int) {
	g.copyAttachment(t.color.image, asColor, copyRegion(colorAspect, area, offset))
}

func (g *GPU) copyDepth(t *target, area image.Rectangle, offset int) {
	g.copyAttachment(t.depth.image, asDepth, copyRegion(C.VK_IMAGE_ASPECT_DEPTH_BIT, area, offset))
}

func (g *GPU) copyAttachment(img deviceImage, attached use, region C.VkBufferImageCopy) {
	g.transitionImageLayout(img, attached, asSource)
	C.vkCmdCopyImageToBuffer(g.commands.buffer, img.handle, asSource.layout, g.transfer.handle, 1, &region)
	g.transitionImageLayout(img, asSource, attached)
}

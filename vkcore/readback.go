package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// readBack runs a frame whose reads need so many bytes of the transfer buffer.
func (g *GPU) readBack(e *execution, bytes int) error {
	if err := g.reserveTransfer(bytes); err != nil {
		return err
	}
	return g.run(func() {
		if e.queries != nil {
			g.resetQueries(e.queries)
		}
		g.recordAll(e)
		g.releaseToHost()
	})
}

// recordRead leaves the image in the layout that it found it in.
func (g *GPU) recordRead(a *attachment, read frame.Read) {
	attached, region := a.current(), copyRegion(C.VkImageAspectFlags(a.image.aspects&^frame.StencilAspect), read.Area, read.Offset)
	g.move(a, attached, asSource)
	C.vkCmdCopyImageToBuffer(g.commands.buffer, a.image.handle, C.VkImageLayout(asSource.layout), g.transfer.handle, 1, &region)
	g.move(a, asSource, attached)
}

// transferredPicture is made opaque.
func (g *GPU) transferredPicture(size image.Point) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	texels := viewAs[uint32](g.transfer.bytes)
	for i, pixels := 0, viewAs[uint32](picture.Pix); i < len(pixels); i++ {
		pixels[i] = texels[i] | 0xff<<24
	}
	return picture
}

func (g *GPU) transferredDepths(size image.Point, format state.Format) state.DepthMap {
	depths := state.DepthMap{Size: size, Format: format, Values: make([]float32, size.X*size.Y)}
	narrow, wide := viewAs[uint16](g.transfer.bytes), viewAs[uint32](g.transfer.bytes)
	switch {
	case format.IsFloat():
		copy(depths.Values, viewAs[float32](g.transfer.bytes))
	case format.Bits() == 16:
		for i := range depths.Values {
			depths.Values[i] = float32(format.Decode(uint32(narrow[i])).Value)
		}
	default:
		for i := range depths.Values {
			depths.Values[i] = float32(format.Decode(wide[i]).Value)
		}
	}
	return depths
}

func (g *GPU) transferredReds(size image.Point) []uint8 {
	reds := make([]uint8, size.X*size.Y)
	for i := range reds {
		reds[i] = g.transfer.bytes[4*i]
	}
	return reds
}

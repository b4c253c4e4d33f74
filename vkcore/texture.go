package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"fmt"
	"image"

	"depthtutor/assets"
	"depthtutor/vkcore/frame"
)

type texture struct {
	objects
	image       deviceImage
	descriptors C.VkDescriptorSet
}

// SetAssets changes the model, the texture and a lesson's objects. After an error the previous ones remain.
func (g *GPU) SetAssets(set assets.Set) error {
	g.shownDepth = shownDepth{}
	images := set.Images()
	g.textures.hold()
	uploads, sets := g.ledger.live, make([]C.VkDescriptorSet, len(images))
	for i, source := range images {
		uploaded, err := g.textures.get(source, g.createSurfaceTexture)
		if err != nil {
			return err
		}
		sets[i] = uploaded.descriptors
	}
	if g.ledger.live != uploads {
		g.transfer.release() // a large texture would pin its size for good
	}
	if g.textures.trim(); set.Model != g.assets.Model || set.Scene != g.assets.Scene {
		g.geometries.clear()
	}
	g.assets, g.surfaces = set, sets
	return nil
}

func (g *GPU) createSurfaceTexture(source *image.NRGBA) (_ *texture, err error) {
	t, size := new(texture), source.Rect.Size()
	err = g.createTexture(t, size, srgbFormat, g.layouts.smooth)
	if err != nil {
		return nil, err
	}
	defer t.releaseOn(&err)
	return t, g.fillTexture(t, textureFill{pixels: source.Pix, area: image.Rectangle{Max: size}})
}

// createTexture leaves the pixels undefined.
func (g *GPU) createTexture(t *texture, size image.Point, format C.VkFormat, sampler C.VkSampler) (err error) {
	if side := g.Device().MaxImageSide; max(size.X, size.Y) > side {
		return fmt.Errorf("a texture of %dx%d is past this device's limit: keep each side within %d", size.X, size.Y, side)
	}
	*t = texture{objects: g.own("texture")}
	defer t.releaseOn(&err)
	t.image, err = g.createImage(&t.objects, frame.Image{Format: frame.Format(format), Size: size, Samples: 1, Usage: frame.SampledUsage | frame.DestinationUsage}, 0)
	if err != nil {
		return err
	}
	view, err := g.createImageView(&t.objects, t.image.handle, format, colorAspect)
	if err != nil {
		return err
	}
	t.descriptors, err = g.createDescriptorSet(&t.objects, view, sampler, asTexture.layout)
	return err
}

// textureFill is new pixels for an area of a texture.
type textureFill struct {
	pixels []byte
	area   image.Rectangle
	// rest is the colour for all that lies outside the area. If it is nil, those pixels are kept.
	rest *frame.ClearValue
}

func (g *GPU) fillTexture(t *texture, fill textureFill) error {
	err := g.reserveTransfer(len(fill.pixels))
	if err != nil {
		return err
	}
	if &fill.pixels[0] != &g.transfer.bytes[0] { // what Lend gave is there already
		copy(g.transfer.bytes, fill.pixels)
	}
	return g.run(func() {
		switch {
		case fill.area.Size() == t.image.size:
			g.transitionImageLayout(t.image, unused, asDestination)
		case fill.rest == nil:
			g.transitionImageLayout(t.image, asTexture, asDestination)
		default:
			g.transitionImageLayout(t.image, unused, asDestination)
			g.recordClear(t.image, *fill.rest)
			g.transitionImageLayout(t.image, asDestination, asDestination) // the copy must come after the clear
		}
		region := copyRegion(colorAspect, fill.area, 0)
		C.vkCmdCopyBufferToImage(g.commands.buffer, g.transfer.handle, t.image.handle, C.VkImageLayout(asDestination.layout), 1, &region)
		g.transitionImageLayout(t.image, asDestination, asTexture)
	})
}

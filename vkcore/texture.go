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
		uploaded, err := g.textures.get(source, func(source *image.NRGBA) (*texture, error) {
			t := new(texture)
			return t, g.createTexture(t, source.Pix, source.Rect.Size(), srgbFormat, g.layouts.smooth)
		})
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

func (g *GPU) createTexture(t *texture, pixels []byte, size image.Point, format C.VkFormat, sampler C.VkSampler) (err error) {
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
	if t.descriptors, err = g.createDescriptorSet(&t.objects, view, sampler, asTexture.layout); err != nil {
		return err
	}
	return g.fillTexture(t, pixels)
}

func (g *GPU) fillTexture(t *texture, pixels []byte) error {
	if err := g.reserveTransfer(len(pixels)); err != nil {
		return err
	}
	if &pixels[0] != &g.transfer.bytes[0] { // what Lend gave is there already
		copy(g.transfer.bytes, pixels)
	}
	return g.run(func() {
		region := copyRegion(colorAspect, image.Rectangle{Max: t.image.size}, 0)
		g.transitionImageLayout(t.image, unused, asDestination)
		C.vkCmdCopyBufferToImage(g.commands.buffer, g.transfer.handle, t.image.handle, C.VkImageLayout(asDestination.layout), 1, &region)
		g.transitionImageLayout(t.image, asDestination, asTexture)
	})
}

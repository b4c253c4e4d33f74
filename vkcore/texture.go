package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"fmt"
	"image"

	"depthtutor/assets"
)

type texture struct {
	objects
	image       deviceImage
	descriptors C.VkDescriptorSet
}

func (t *texture) release() {
	if t != nil {
		t.objects.release()
	}
}

// SetAssets changes the model and texture. After an error the previous ones remain.
func (g *GPU) SetAssets(set assets.Set) (err error) {
	if g.white == nil {
		if g.white, err = g.createTexture([]byte{255, 255, 255, 255}, image.Pt(1, 1), srgbFormat, g.layouts.smooth); err != nil {
			return err
		}
	}
	if g.pattern == nil || set.Texture != g.assets.Texture {
		source := set.Texture
		if source == nil {
			source = assets.DefaultTexture()
		}
		pattern, err := g.createTexture(source.Pix, source.Rect.Size(), srgbFormat, g.layouts.smooth)
		if err != nil {
			return err
		}
		g.pattern.release()
		g.pattern = pattern
		g.transfer.release() // a large texture would pin its size for good
	}
	if set.Model != g.assets.Model {
		g.geometries.clear()
	}
	g.assets = set
	return nil
}

func (g *GPU) createTexture(pixels []byte, size image.Point, format C.VkFormat, sampler C.VkSampler) (_ *texture, err error) {
	if side := g.Device().MaxImageSide; max(size.X, size.Y) > side {
		return nil, fmt.Errorf("a texture of %dx%d is past this device's limit: keep each side within %d", size.X, size.Y, side)
	}
	t := &texture{objects: g.own("texture")}
	defer t.releaseOn(&err)
	t.image, err = g.createImage(&t.objects, size, colorAspect, C.VkImageCreateInfo{
		format: format,
		usage:  C.VK_IMAGE_USAGE_SAMPLED_BIT | C.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
	})
	if err != nil {
		return nil, err
	}
	view, err := g.createImageView(&t.objects, t.image.handle, format, colorAspect)
	if err != nil {
		return nil, err
	}
	if t.descriptors, err = g.createDescriptorSet(&t.objects, view, sampler); err != nil {
		return nil, err
	}
	if err := g.fillTexture(t, pixels); err != nil {
		return nil, err
	}
	return t, nil
}

func (g *GPU) fillTexture(t *texture, pixels []byte) error {
	if err := g.reserveTransfer(len(pixels)); err != nil {
		return err
	}
	copy(g.transfer.bytes, pixels)
	return g.run(func() {
		region := copyRegion(colorAspect, image.Rectangle{Max: t.image.size}, 0)
		g.transitionImageLayout(t.image, unused, asDestination)
		C.vkCmdCopyBufferToImage(g.commands.buffer, g.transfer.handle, t.image.handle, asDestination.layout, 1, &region)
		g.transitionImageLayout(t.image, asDestination, asTexture)
	})
}

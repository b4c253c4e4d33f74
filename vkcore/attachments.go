package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"slices"

	"depthtutor/vkcore/frame"
)

// attachment is the chapter's trio for one of a frame's images: the image, its memory and its view.
type attachment struct {
	objects
	description frame.Image
	image       deviceImage
	view        C.VkImageView
	// A colour image also has a view that passes its bytes through, for counting and for the window.
	unorm       C.VkImageView
	descriptors C.VkDescriptorSet
	// forFog is the set through which the fog pass reads a depth image.
	forFog C.VkDescriptorSet
	// sunMatrix is a shadow map's uniform buffer. It may be written at any time, since each submission is waited for.
	sunMatrix *[4][4]C.float
	// drawnBy is the pass whose depths a shadow map holds.
	drawnBy shadowPass
	// layout is where the commands recorded so far leave it.
	layout frame.Layout
}

// target holds the images of a frame, and the framebuffers that name them.
type target struct {
	images       []*attachment
	framebuffers cache[frame.Target, *owned[C.VkFramebuffer]]
}

func (t *target) image(id frame.ImageID) *attachment { return t.images[id-1] }

func (t *target) release() { t.keep(nil) }

// keep destroys the images that are not described, last first, and before them the framebuffers.
func (t *target) keep(described []frame.Image) {
	for i := len(t.images) - 1; i >= 0; i-- {
		if old := t.images[i]; old.exists() && (i >= len(described) || old.description != described[i]) {
			t.framebuffers.clear()
			old.release()
		}
	}
}

// fit recreates just the images of a target that do not suit a frame.
func (g *GPU) fit(t *target, f *frame.Frame) error {
	t.keep(f.Images)
	for i, description := range f.Images {
		if i == len(t.images) {
			t.images = append(t.images, &attachment{})
		}
		if t.images[i].exists() || g.takeOver(t, i, description) {
			continue
		}
		if err := g.createAttachment(t.images[i], description); err != nil {
			return err
		}
	}
	return nil
}

// takeOver moves an image that another picture has finished with, so that a wall of pictures has one depth image.
// Readbacks share only multisampled ones, which are large: a shown picture keeps its depth image, whose resize is a lesson.
func (g *GPU) takeOver(t *target, index int, wanted frame.Image) bool {
	isLarge := wanted.Samples > 1
	if !isLarge && (t == &g.reading || wanted.Usage&frame.ColorUsage != 0) {
		return false
	}
	if t != &g.warming && isShadowMap(wanted) && g.shownShadowMaps() < 2 { // two pictures side by side each keep their own, and need not draw it again
		return false
	}
	for _, slot := range g.shown {
		if slot.target.giveTo(t, index, wanted) {
			return true
		}
	}
	return isLarge && g.reading.giveTo(t, index, wanted)
}

func isShadowMap(description frame.Image) bool {
	return description.Sampler == frame.Comparing || description.Sampler == frame.NotComparing
}

func (g *GPU) shownShadowMaps() (count int) {
	for _, slot := range g.shown {
		for _, a := range slot.target.images {
			if a.exists() && isShadowMap(a.description) {
				count++
			}
		}
	}
	return count
}

func (t *target) giveTo(other *target, index int, wanted frame.Image) bool {
	at := slices.IndexFunc(t.images, func(a *attachment) bool { return a.exists() && a.description == wanted })
	if at < 0 || t == other {
		return false
	}
	t.framebuffers.clear()
	t.images[at], other.images[index] = other.images[index], t.images[at]
	return true
}

func (g *GPU) createAttachment(a *attachment, description frame.Image) (err error) {
	*a = attachment{objects: g.own(description.Name), description: description}
	defer a.releaseOn(&err)

	// The instruments read every image that they can, and the window samples colour.
	isColor, flags := description.Usage&frame.ColorUsage != 0 && description.Format == frame.RGBA8SRGB, C.VkImageCreateFlags(0)
	if isColor {
		description.Usage, flags = description.Usage|frame.SampledUsage, C.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT
	}
	isReadable := g.physical.canRead(&description)
	if isReadable && description.Samples > 1 {
		description.Usage |= frame.SampledUsage
	} else if isReadable {
		description.Usage |= frame.SourceUsage
	}
	if a.image, err = g.createImage(&a.objects, description, flags); err != nil {
		return err
	}
	if a.view, err = g.createImageView(&a.objects, a.image.handle, C.VkFormat(description.ViewFormat), C.VkImageAspectFlags(description.ViewAspect)); err != nil {
		return err
	}
	if description.Sampler == frame.Fetching {
		if err := g.describeForFog(a); err != nil {
			return err
		}
	}
	var sampled C.VkImageView
	switch {
	case isColor:
		a.unorm, err = g.createImageView(&a.objects, a.image.handle, unormFormat, colorAspect)
		sampled = a.unorm
	case isShadowMap(description):
		return g.describeShadowMap(a)
	case isReadable && description.Samples > 1 && description.Format.HasDepth():
		sampled, err = g.createImageView(&a.objects, a.image.handle, C.VkFormat(description.Format), C.VK_IMAGE_ASPECT_DEPTH_BIT)
	default:
		return nil
	}
	if err == nil {
		a.descriptors, err = g.createDescriptorSet(&a.objects, sampled, g.layouts.exact, asTexture.layout)
	}
	return err
}

// viewFor is null for an attachment without an image.
func (t *target) viewFor(a *frame.Attachment) C.VkImageView {
	switch {
	case a.Image == frame.NoImage:
		return nil
	case a.Format == frame.RGBA8Unorm:
		return t.image(a.Image).unorm
	}
	return t.image(a.Image).view
}

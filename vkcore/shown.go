package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"

	"depthtutor/vkcore/state"
)

// TextureID names an image that panels can show. The caller chooses the numbers.
type TextureID uint64

// shown is either a target that the GPU draws into, or an uploaded image.
type shown struct {
	target   target
	uploaded texture
	// descriptors is nil until the image is complete.
	descriptors C.VkDescriptorSet
	opaque      bool
	// version is new whenever the image may have changed. No two images share one.
	version uint64
}

func (g *GPU) shownAs(id TextureID) *shown {
	if g.shown[id] == nil {
		g.shown[id] = &shown{}
	}
	g.panels.versions++
	g.shown[id].version = g.panels.versions
	g.shown[id].descriptors = nil
	return g.shown[id]
}

// Show draws a picture offscreen and leaves it on the GPU, for panels to show.
func (g *GPU) Show(id TextureID, s state.Settings, size image.Point) error {
	return g.ShowPart(id, s, size, image.Rectangle{})
}

// ShowPart is Show with a smaller render area, outside which the image is undefined. An empty part means all.
func (g *GPU) ShowPart(id TextureID, s state.Settings, size image.Point, part image.Rectangle) error {
	slot := g.shownAs(id)
	slot.uploaded.release()
	e, err := g.prepareSettings(&slot.target, s, size)
	if err != nil {
		return err
	}
	for i := range e.Passes {
		pass := &e.Passes[i]
		if !pass.IsDepthOnly() && pass.Area.Overlaps(part) {
			pass.Area = pass.Area.Intersect(part)
		}
	}
	color := slot.target.image(e.Color)
	err = g.execute(e, func() {
		g.recordAll(e)
		g.move(color, color.current(), asTexture)
	})
	if err != nil {
		return err
	}
	slot.descriptors, slot.opaque = color.descriptors, true
	if part.Empty() {
		g.noteShownDepth(e, s, size)
	}
	return nil
}

// Upload gives panels an image of tightly packed RGBA bytes, with straight alpha unless opaque.
func (g *GPU) Upload(id TextureID, pixels []byte, size image.Point, opaque bool) (err error) {
	slot := g.shownAs(id)
	slot.target.release()
	if slot.uploaded.exists() && slot.uploaded.image.size == size {
		err = g.fillTexture(&slot.uploaded, pixels)
	} else {
		slot.uploaded.release()
		err = g.createTexture(&slot.uploaded, pixels, size, unormFormat, g.layouts.exact)
	}
	if err == nil {
		slot.descriptors, slot.opaque = slot.uploaded.descriptors, opaque
	}
	return err
}

// Forget frees an image that panels no longer show.
func (g *GPU) Forget(id TextureID) {
	if slot := g.shown[id]; slot != nil {
		slot.target.release()
		slot.uploaded.release()
		delete(g.shown, id)
	}
}

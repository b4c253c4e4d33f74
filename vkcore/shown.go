package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"
	"image/color"

	"depthtutor/internal/render"
	"depthtutor/vkcore/frame"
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
	margin  margin
}

// margin is the pixels of an image that lie outside its reach, and all have one colour. Its zero value says that there are none.
type margin struct {
	size  image.Point
	reach image.Rectangle
	color marginColor
}

type marginColor struct {
	value frame.ClearValue
	// isLinear is true of a pass's clear value, which the image stores as sRGB.
	isLinear bool
}

func (m margin) exists() bool { return m.reach != image.Rectangle{Max: m.size} }

func (g *GPU) shownAs(id TextureID) *shown {
	if g.shown[id] == nil {
		g.shown[id] = &shown{}
	}
	g.panels.versions++
	g.shown[id].version = g.panels.versions
	g.shown[id].descriptors = nil
	g.shown[id].margin = margin{}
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
	p, err := g.renderer.Compile(s, size)
	if err != nil {
		return err
	}
	job := render.Job{Frame: &p.Frame, Scene: p.Mesh}
	e, err := g.prepare(&slot.target, job)
	if err != nil {
		return err
	}
	g.makeRoomFor(s)
	render.Confine(e.Frame, part)
	picture := slot.target.image(e.Color)
	err = g.execute(e, func() {
		g.recordAll(e)
		g.move(picture, picture.current(), asTexture)
	})
	if err != nil {
		return err
	}
	slot.descriptors, slot.opaque = picture.descriptors, true
	if part.Empty() {
		g.noteShownDepth(e, s, size)
		slot.margin = margin{size: size, reach: job.Reach(), color: marginColor{value: p.FirstPass().Color.Clear, isLinear: true}}
	}
	return nil
}

// Upload gives panels an image of tightly packed RGBA bytes, with straight alpha unless opaque.
func (g *GPU) Upload(id TextureID, pixels []byte, size image.Point, opaque bool) error {
	return g.uploadShown(id, pixels, margin{size: size, reach: image.Rectangle{Max: size}}, opaque)
}

// UploadAdditions is Upload for a font's atlas that has gained letters. No pixel that panels have shown may have changed, so no panel is painted again.
func (g *GPU) UploadAdditions(id TextureID, pixels []byte, size image.Point) error {
	slot := g.shown[id]
	if slot == nil {
		return g.Upload(id, pixels, size, false)
	}
	version := slot.version
	err := g.Upload(id, pixels, size, false)
	slot.version = version
	return err
}

// UploadPart is Upload for an opaque image of which only a part is given, tightly packed. Every other pixel equals the part's first.
func (g *GPU) UploadPart(id TextureID, part *image.RGBA, size image.Point) error {
	first := part.RGBAAt(part.Rect.Min.X, part.Rect.Min.Y)
	return g.uploadShown(id, part.Pix, margin{size: size, reach: part.Rect, color: marginColor{value: unormClear(first)}}, true)
}

func unormClear(c color.RGBA) frame.ClearValue {
	return frame.ClearValue{Floats: [4]float32{float32(c.R) / 255, float32(c.G) / 255, float32(c.B) / 255, 1}}
}

// uploadShown takes the pixels of a reach. It clears the margin too, unless the last upload has left the same colour all over it.
func (g *GPU) uploadShown(id TextureID, pixels []byte, wanted margin, opaque bool) error {
	var last margin
	if slot := g.shown[id]; slot != nil {
		last = slot.margin
	}
	slot := g.shownAs(id)
	slot.target.release()
	if !slot.uploaded.exists() || slot.uploaded.image.size != wanted.size {
		slot.uploaded.release()
		last = margin{}
		err := g.createTexture(&slot.uploaded, wanted.size, unormFormat, g.layouts.exact)
		if err != nil {
			return err
		}
	}
	fill := textureFill{pixels: pixels, area: wanted.reach}
	isMarginThere := last.exists() && last.color == wanted.color && last.reach.In(wanted.reach)
	if wanted.exists() && !isMarginThere {
		fill.rest = &wanted.color.value
	}
	err := g.fillTexture(&slot.uploaded, fill)
	if err != nil {
		return err
	}
	slot.descriptors, slot.opaque, slot.margin = slot.uploaded.descriptors, opaque, wanted
	return nil
}

// Forget frees an image that panels no longer show.
func (g *GPU) Forget(id TextureID) {
	if slot := g.shown[id]; slot != nil {
		slot.target.release()
		slot.uploaded.release()
		delete(g.shown, id)
	}
}

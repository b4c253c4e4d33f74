// Package frame describes a frame as data: images, then passes with their attachments, barriers and
// draws. Nothing reaches the driver that is not in it. Its rules judge a description, whoever made it.
package frame

import (
	"image"
	"slices"
)

// Frame is a program's images, and what it does with them in each frame.
type Frame struct {
	// Dynamic means vkCmdBeginRendering and barriers, in place of render pass objects.
	Dynamic bool
	Enabled DeviceFeatures
	Images  []Image
	// Setup and then Fills run once, after the images are created.
	Setup []Barrier
	Fills []Fill
	// Passes before Present belong to earlier frames.
	Passes  []Pass
	Present int
	// Color and Depth hold the finished picture. ShadowMap is what shadowed draws sample.
	Color, Depth, ShadowMap ImageID

	layouts []Layout
}

// DeviceFeatures is the optional features that a device was created with.
type DeviceFeatures struct{ DepthBounds, DynamicRendering, DepthClamp, SampleShading bool }

// ImageID counts a frame's images from 1.
type ImageID int

// NoImage is a missing image, or a null view.
const NoImage ImageID = 0

// Image is an image, its memory and its view.
type Image struct {
	Name       string
	Format     Format
	Size       image.Point
	Samples    int
	Linear     bool
	Usage      Usage
	Initial    Layout
	Unbound    bool
	ViewFormat Format
	ViewAspect Aspects
	Sampler    Sampler
	// With a sampler, these are what its descriptor names: the aspects of a view, and a layout.
	SampledAspect Aspects
	SampledLayout Layout
}

// Sampler is how draws read a depth image.
type Sampler uint8

// The samplers. Comparing has compareEnable, and Fetching reads whole texels.
const (
	NoSampler Sampler = iota
	Comparing
	NotComparing
	Fetching
)

// ColorImage is an sRGB colour attachment.
func ColorImage(size image.Point) Image {
	return Image{Name: "colour image", Format: RGBA8SRGB, ViewFormat: RGBA8SRGB, ViewAspect: ColorAspect, Size: size, Samples: 1, Usage: ColorUsage}
}

// Fill clears an image outside a pass, and leaves it in a layout.
type Fill struct {
	Image  ImageID
	Value  ClearValue
	Layout Layout
}

// Dependency is what later work waits for.
type Dependency struct {
	SrcStages, DstStages Stages
	SrcAccess, DstAccess Accesses
}

// Union returns a dependency with the stages and the accesses of both.
func (d Dependency) Union(e Dependency) Dependency {
	return Dependency{SrcStages: d.SrcStages | e.SrcStages, DstStages: d.DstStages | e.DstStages, SrcAccess: d.SrcAccess | e.SrcAccess, DstAccess: d.DstAccess | e.DstAccess}
}

// Barrier is an image memory barrier.
type Barrier struct {
	Image    ImageID
	Aspects  Aspects
	Old, New Layout
	Dependency
}

// ClearValue is a VkClearValue, a union: a depth lies where red does, and stencil where green does.
type ClearValue struct {
	IsDepth bool
	Floats  [4]float32
	Stencil uint32
}

// Attachment is a description, its reference and its view together. With no Format it is absent.
type Attachment struct {
	Image               ImageID
	Format              Format
	Samples             int
	Load, StencilLoad   LoadOp
	Store, StencilStore StoreOp
	// Initial and Final are a render pass's own transitions.
	Initial, Layout, Final Layout
	Clear                  ClearValue
}

// Exists reports whether the pass describes the attachment, with a view or without.
func (a Attachment) Exists() bool { return a.Format != NoFormat }

// Target is what a pass draws into.
type Target struct {
	Color, Depth, Resolve Attachment
	// Stencil says that stencil is attached, which dynamic rendering does apart from depth.
	Stencil bool

	// These belong to render pass objects: the index in the depth reference, clearValueCount, and
	// the dependency from VK_SUBPASS_EXTERNAL.
	DepthIndex, ClearCount int
	Dependency             Dependency
}

// Attachments lists the three places, in the order of their indices.
func (t *Target) Attachments() [3]*Attachment { return [3]*Attachment{&t.Color, &t.Depth, &t.Resolve} }

// Count is the number of attachments.
func (t *Target) Count() (count int) {
	for _, attachment := range t.Attachments() {
		if attachment.Exists() {
			count++
		}
	}
	return count
}

// Pass is a render pass instance, with the barriers before it and the copies after it.
type Pass struct {
	Barriers []Barrier
	Target
	// Size is the framebuffer's and the viewport's. Area is the render area and the scissor.
	Size  image.Point
	Area  image.Rectangle
	Draws []Draw
	Reads []Read
}

// Read copies colour or depth from an area to an offset in the buffer that the CPU reads.
type Read struct {
	Image  ImageID
	Area   image.Rectangle
	Offset int
	// Sample picks one of a multisampled image's, whose depths arrive as floats.
	Sample int
}

// Reset empties the frame and keeps its memory, so that describing the next one allocates nothing.
func (f *Frame) Reset() {
	*f = Frame{Images: f.Images[:0], Setup: f.Setup[:0], Fills: f.Fills[:0], Passes: f.Passes[:0], layouts: f.layouts}
}

// AddImage returns the new image's number.
func (f *Frame) AddImage(description Image) ImageID {
	f.Images = append(f.Images, description)
	return ImageID(len(f.Images))
}

// Image returns an image's description.
func (f *Frame) Image(id ImageID) *Image { return &f.Images[id-1] }

// AddPass appends a pass over the whole of a size. The pointer is good until the next call.
func (f *Frame) AddPass(target Target, size image.Point) *Pass {
	f.Passes = slices.Grow(f.Passes, 1)[:len(f.Passes)+1] // an append would overwrite the lists that an earlier pass has left for reuse
	pass := f.LastPass()
	*pass = Pass{Barriers: pass.Barriers[:0], Target: target, Size: size, Area: image.Rectangle{Max: size}, Draws: pass.Draws[:0], Reads: pass.Reads[:0]}
	return pass
}

// LastPass is the pass that finishes the picture.
func (f *Frame) LastPass() *Pass { return &f.Passes[len(f.Passes)-1] }

// PresentPasses leaves out those of earlier frames.
func (f *Frame) PresentPasses() []Pass { return f.Passes[f.Present:] }

// IsDepthOnly tells a shadow map's pass from those that draw the picture.
func (p *Pass) IsDepthOnly() bool { return !p.Color.Exists() }

// IsFog tells the pass that samples the finished depth from those that draw the scene.
func (p *Pass) IsFog() bool { return len(p.Draws) > 0 && p.Draws[0].Geometry == ScreenGeometry }

// LastScenePass is the last that draws any of the scene.
func (f *Frame) LastScenePass() *Pass {
	if f.LastPass().IsFog() {
		return &f.Passes[len(f.Passes)-2]
	}
	return f.LastPass()
}

// FirstPass is the one that starts the present picture.
func (f *Frame) FirstPass() *Pass {
	first := f.Present
	for f.Passes[first].IsDepthOnly() {
		first++
	}
	return &f.Passes[first]
}

// LayoutAfter is the layout in which a pass leaves an attachment.
func (f *Frame) LayoutAfter(a Attachment) Layout {
	if f.Dynamic {
		return a.Layout
	}
	return a.Final
}

// ReadAtEnd copies a whole image once the last pass is done.
func (f *Frame) ReadAtEnd(id ImageID, offset int) {
	pass := f.LastPass()
	pass.Reads = append(pass.Reads, Read{Image: id, Area: image.Rectangle{Max: f.Image(id).Size}, Offset: offset})
}

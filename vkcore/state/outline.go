package state

import (
	"cmp"
	"image"

	"depthtutor/vkcore/frame"
)

// Outline is the part of a frame that the settings decide without a scene.
type Outline struct {
	*Settings
	Frame *frame.Frame
	// Format is the depth format that was named or found, and Found says that the search found one.
	Format Format
	Found  bool

	// otherFormat is a depth format that is not Format, for the faults that name the wrong one.
	otherFormat frame.Format
	size        image.Point
	// depth is the depth image, attached or not.
	depth  frame.ImageID
	target frame.Target
	// color is what passes draw into, and ownDepth the second pass's image.
	color, ownDepth frame.ImageID
}

// Outline starts a frame afresh with its images and their set-up, broken programs too.
func (s *Settings) Outline(f *frame.Frame, device *Device, size image.Point, background [3]float32) Outline {
	o := Outline{Settings: s, Frame: f, Format: s.DepthFormat, Found: true, otherFormat: frame.D16, size: size}
	if o.Format == Auto {
		o.Format, o.Found = device.Search(*s)
	}
	if !o.Found {
		o.Format = s.Candidates[0]
	}
	for format := D32S8; o.Format == D16 && format > D16; format-- {
		if device.Supports(format, Optimal) {
			o.otherFormat = format.Vulkan()
		}
	}
	f.Reset()
	f.Dynamic = s.API == DynamicRenderingAPI
	o.enable(frame.DeviceFeatures{DynamicRendering: f.Dynamic})
	f.Color = f.AddImage(frame.ColorImage(size))
	if s.DepthImage {
		o.depth = f.AddImage(o.depthImage())
	}
	o.addWorkImages()
	o.describeTarget(background)
	o.describeSampling()
	o.describeSetup()
	return o
}

// enable adds features that the program needs to those that it asks of its device.
func (o *Outline) enable(needed frame.DeviceFeatures) {
	needed = atFeatures.apply(needed, o.faults, o)
	enabled := &o.Frame.Enabled
	enabled.DynamicRendering = enabled.DynamicRendering || needed.DynamicRendering
	enabled.DepthBounds = enabled.DepthBounds || needed.DepthBounds
	enabled.DepthClamp = enabled.DepthClamp || needed.DepthClamp
}

func (o *Outline) depthImage() frame.Image {
	format := o.Format.Vulkan()
	description := frame.Image{
		Name: "depth image", Format: format, Size: o.size, Samples: o.Samples(), Linear: o.Tiling == Linear, Usage: frame.DepthUsage, ViewFormat: format,
	}
	switch o.ViewAspect {
	case viewOfDepth:
		description.ViewAspect = o.usedAspects()
	case viewOfColor:
		description.ViewAspect = frame.ColorAspect
	case viewOfBoth:
		description.ViewAspect = frame.DepthAspect | frame.StencilAspect
	}
	if !o.ResizeDepthImage {
		description.Size = o.size.Add(image.Pt(1, 1)).Div(2)
	}
	return atDepthImage.apply(description, o.faults, o)
}

// usedAspects is depth alone, as in the chapter, unless stencil is tested or attached by itself. It is
// named with fog too, or older layers would not see the pass move it, and would object to the barrier that follows.
func (o *Outline) usedAspects() frame.Aspects {
	format := o.Format.Vulkan()
	if o.StencilMask != NoMask || o.drawsFog() || o.Frame.Dynamic && o.attachesStencil(format) {
		return format.Aspects()
	}
	return frame.DepthAspect
}

func (o *Outline) describeTarget(background [3]float32) {
	f, t := o.Frame, &o.target
	t.Color = o.attachment(o.color, frame.RGBA8SRGB, o.ColorLoadOp, o.ColorStoreOp)
	if o.color != f.Color {
		t.Resolve = o.attachment(f.Color, frame.RGBA8SRGB, LoadOp(frame.LoadDontCare), StoreOp(frame.Store))
		t.Resolve.Samples = 1
	}
	t.Color.Clear, t.ClearCount = frame.ClearValue{Floats: [4]float32{background[0], background[1], background[2], 1}}, 1
	t.Dependency = colorDependency
	if !o.DepthAttachment {
		return
	}
	if o.FramebufferDepth {
		f.Depth = cmp.Or(o.ownDepth, o.depth)
	}
	t.Depth, t.DepthIndex = o.depthAttachment(), 1
	t.Stencil = o.attachesStencil(o.Format.Vulkan())
	t.Dependency = t.Dependency.Union(o.depthDependency())
	t.ClearCount = 2
	switch o.ClearOrder {
	case clearColorOnly:
		t.ClearCount, t.Depth.Clear = 1, frame.ClearValue{IsDepth: true}
	case clearSwapped:
		t.Color.Clear, t.Depth.Clear = t.Depth.Clear, t.Color.Clear
	}
	*t = atTarget.apply(*t, o.faults, o)
}

func (o *Outline) attachment(id frame.ImageID, format frame.Format, load LoadOp, store StoreOp) frame.Attachment {
	layout := format.AttachmentLayout()
	a := frame.Attachment{
		Image: id, Format: format, Samples: o.Samples(), Load: frame.LoadOp(load), Store: frame.StoreOp(store),
		StencilLoad: frame.LoadDontCare, StencilStore: frame.StoreDontCare, Layout: layout, Final: layout,
	}
	if load == Load {
		a.Initial = layout // UNDEFINED would discard what LOAD is to keep
	}
	return a
}

func (o *Outline) depthAttachment() frame.Attachment {
	a := o.attachment(frame.NoImage, o.Format.Vulkan(), o.DepthLoadOp, o.DepthStoreOp)
	if o.FramebufferDepth {
		a.Image = o.depth
	}
	if o.StencilMask != NoMask {
		a.StencilLoad = frame.Clear
	}
	a.Clear = frame.ClearValue{IsDepth: true, Floats: [4]float32{o.ClearDepth}, Stencil: uint32(o.faults.clearStencil)}
	a = atDepthAttachment.apply(a, o.faults, o)
	switch {
	case o.InitialLayout == startsAsDepth:
		a.Initial = frame.DepthLayout
	case o.InitialLayout == startsUndefined:
		a.Initial = frame.Undefined
	case o.InitialLayout == startsAsColor:
		a.Initial = frame.ColorLayout
	case a.Load == frame.Load && o.endsReadOnly():
		a.Initial = frame.ReadOnlyLayout
	case a.Load == frame.Load && o.Frame.Dynamic:
		a.Initial = a.Layout
	}
	return a
}

// attachesStencil reports whether the pass has the stencil aspect of a depth format too. A render pass cannot leave it out.
func (s *Settings) attachesStencil(format frame.Format) bool {
	if s.API == RenderPassAPI {
		return format.HasStencil()
	}
	return atAttachesStencil.apply(format.HasStencil() && s.StencilMask != NoMask, s.faults, nil)
}

var colorDependency = frame.Dependency{
	SrcStages: frame.ColorOutput, SrcAccess: frame.ColorWrite, DstStages: frame.ColorOutput, DstAccess: frame.ColorRead | frame.ColorWrite,
}

func (o *Outline) depthDependency() frame.Dependency {
	// The chapter's dstStageMask has the early tests alone, which leaves the store op unguarded when nothing writes depth.
	d := frame.Dependency{SrcStages: frame.LateTests, SrcAccess: frame.DepthWrite, DstStages: frame.EarlyTests | frame.LateTests, DstAccess: frame.DepthRead | frame.DepthWrite}
	switch o.Dependency {
	case dependOnColor:
		return colorDependency
	case dependWithoutAccess:
		d.SrcAccess = 0
	case dependOnEarlyTests:
		d.SrcStages = frame.EarlyTests
	case dependWithoutDstAccess:
		d.DstAccess = 0
	case dependWithoutStages:
		d.SrcStages, d.DstStages = frame.ColorOutput, frame.ColorOutput
	}
	return d
}

func (o *Outline) barrierAspects() frame.Aspects {
	if o.BarrierStencil {
		return o.Format.Vulkan().Aspects()
	}
	return frame.DepthAspect
}

func (o *Outline) depthBarrier(from, to frame.Layout, dependency frame.Dependency) frame.Barrier {
	return atDepthBarrier.apply(frame.Barrier{Image: o.depth, Aspects: o.barrierAspects(), Old: from, New: to, Dependency: dependency}, o.faults, o)
}

// describeSetup also gives LOAD something to load in the first frame.
func (o *Outline) describeSetup() {
	f := o.Frame
	if o.DepthBarrier && o.DepthImage {
		stages, access := frame.D16.AttachmentUse()
		f.Setup = append(f.Setup, o.depthBarrier(frame.Undefined, frame.DepthLayout, frame.Dependency{SrcStages: frame.TopOfPipe, DstStages: stages, DstAccess: access}))
	}
	o.FillWhere(frame.Load)
}

// FillWhere clears, once, the attachments that have a load op.
func (o *Outline) FillWhere(load frame.LoadOp) {
	f := o.Frame
	for _, a := range o.target.Attachments() {
		if a.Load != load || a.Image == frame.NoImage {
			continue
		}
		fill := frame.Fill{Image: a.Image, Value: a.Clear, Layout: cmp.Or(f.LayoutAfter(*a), frame.General)}
		if a.Image == o.depth && o.endsReadOnly() {
			fill.Layout = frame.ReadOnlyLayout
		}
		f.Image(a.Image).Usage |= frame.DestinationUsage
		f.Fills = append(f.Fills, fill)
	}
}

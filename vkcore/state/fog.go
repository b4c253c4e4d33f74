package state

import (
	"slices"

	"depthtutor/internal/fog"
	"depthtutor/vkcore/frame"
)

// readingSlips holds the mistakes of the fog pass. Its zero value is the correct program.
type readingSlips struct {
	isUnsampled, attachesDepth bool
	aspect, layout, barrier    uint8
}

// The choices of a barrier between writing depth and sampling it.
const (
	fullBarrier = iota
	missingBarrier
	layoutOnlyBarrier
)

var (
	barrierChoices = []string{"full", "missing", "layoutOnly"}

	fogFields = group("Reading depth",
		toggle("fog", func(s *Settings) *bool { return &s.Fog.IsOn }).
			about("sampler2D", "End with a pass that samples the scene's depth, and blends in fog by the distance."),
		number("fogDistance", Range{Min: 0.01, Max: 1e6, From: 1, To: 200, Logarithmic: true}, func(s *Settings) *float32 { return &s.Fog.Reach }).
			about("fragment shader", "The distance at which the fog hides everything."),
		choice("fogFormula", "", []string{"inverse", "remapped", "openGL", "depth"}, func(s *Settings) *uint8 { return (*uint8)(&s.Fog.Formula) }).
			about("fragment shader", "How a depth d becomes a distance: by undoing the projection; by the same from 2d - 1; by OpenGL's whole formula; or as that share of near to far."),
		choice("fogSamples", "", []string{"each", "first", "average"}, func(s *Settings) *uint8 { return (*uint8)(&s.Fog.Samples) }).
			about("sampler2DMS", "With several samples, the depth that the fog reads: each sample's own, which needs the sampleRateShading feature, sample 0's, or their mean."),
	)

	readingSlipFields = rare("Mistakes: reading depth",
		unless("depthImageSampled", func(s *Settings) *bool { return &s.slips.reading.isUnsampled }).
			about("VK_IMAGE_USAGE_SAMPLED_BIT", "With fog, create the depth image for sampling too."),
		choice("sampledAspect", "VK_IMAGE_ASPECT_", []string{"DEPTH", "DEPTH_AND_STENCIL"}, func(s *Settings) *uint8 { return &s.slips.reading.aspect }).
			about("VkDescriptorImageInfo::imageView", "The aspects of the view that the fog samples."),
		choice("descriptorLayout", layoutPrefix, []string{"DEPTH_STENCIL_READ_ONLY_OPTIMAL", depthLayoutName, "SHADER_READ_ONLY_OPTIMAL"}, func(s *Settings) *uint8 { return &s.slips.reading.layout }).
			about("VkDescriptorImageInfo::imageLayout", "The layout that the fog's descriptor names. The barrier moves the image to the first of these."),
		choice("fogBarrier", "", barrierChoices, func(s *Settings) *uint8 { return &s.slips.reading.barrier }).
			about("vkCmdPipelineBarrier", "The barrier between writing depth and sampling it. layoutOnly moves the image and waits for nothing."),
		toggle("fogAttachesDepth", func(s *Settings) *bool { return &s.slips.reading.attachesDepth }).
			about("VkAttachmentDescription::storeOp", "Keep the depth image attached in the fog pass, read-only, with a storeOp of STORE."),
	)
)

func (s *Settings) drawsFog() bool { return s.Fog.IsOn && s.HasDepth() }

// neededFeatures is what the program asks of its depth format.
func (s *Settings) neededFeatures() Features {
	needed := AttachmentFeature
	if s.SearchByUsage {
		needed = attachmentUsage
	}
	if s.Fog.IsOn {
		needed |= SampledFeature
	}
	return needed
}

// describeSampling gives the finished depth image what the fog's descriptor needs.
func (o *Outline) describeSampling() {
	if !o.drawsFog() {
		return
	}
	image, slips := o.Frame.Image(o.Frame.Depth), &o.slips.reading
	image.Sampler = frame.Fetching
	image.SampledAspect = [...]frame.Aspects{frame.DepthAspect, frame.DepthAspect | frame.StencilAspect}[slips.aspect]
	image.SampledLayout = [...]frame.Layout{frame.ReadOnlyLayout, frame.DepthLayout, frame.ShaderReadLayout}[slips.layout]
	if !slips.isUnsampled {
		image.Usage |= frame.SampledUsage
	}
}

// endsReadOnly reports whether each frame leaves the chapter's depth image as the fog read it.
func (o *Outline) endsReadOnly() bool {
	return o.drawsFog() && o.ownDepth == frame.NoImage && o.slips.reading.barrier != missingBarrier
}

// samplingBarriers is what stands between the pass that draws a depth image and one that samples it.
func samplingBarriers(kind uint8, id frame.ImageID, aspects frame.Aspects, from frame.Layout) []frame.Barrier {
	barrier := frame.Barrier{
		Image: id, Aspects: aspects, Old: from, New: frame.ReadOnlyLayout,
		Dependency: frame.Dependency{SrcStages: frame.LateTests, SrcAccess: frame.DepthWrite, DstStages: frame.FragmentShader, DstAccess: frame.ShaderRead},
	}
	switch kind {
	case missingBarrier:
		return nil
	case layoutOnlyBarrier:
		barrier.Dependency = frame.Dependency{SrcStages: frame.TopOfPipe, DstStages: frame.FragmentShader}
	}
	return []frame.Barrier{barrier}
}

// AddFogPass appends the pass that blends fog over the picture, if there is one. It returns its draw, which lacks the camera's numbers.
func (o *Outline) AddFogPass() *frame.Draw {
	if !o.drawsFog() {
		return nil
	}
	f := o.Frame
	t := frame.Target{Color: o.target.Color, Resolve: o.target.Resolve, Dependency: colorDependency}
	t.Color.Load, t.Color.Initial, t.Color.Store = frame.Load, f.LayoutAfter(t.Color), frame.Store
	barriers := samplingBarriers(o.slips.reading.barrier, f.Depth, o.barrierAspects(), f.LayoutAfter(o.target.Depth))
	if o.slips.reading.attachesDepth {
		o.attachReadOnly(&t, barriers)
	}
	pass := f.AddPass(t, o.size)
	pass.Barriers = slices.Concat(o.colorBarriers(t), barriers)

	shader := fog.Shader{IsOn: true, Formula: o.Fog.Formula, IsMultisampled: o.Samples() > 1, IsOrthographic: o.Lens == Orthographic, IsInfinite: o.Lens == Infinite}
	if shader.IsMultisampled {
		shader.Samples = o.Fog.Samples
	}
	f.Enabled.SampleShading = shader.RunsPerSample()
	pass.Draws = append(pass.Draws, frame.Draw{
		Object: "fog", Geometry: frame.ScreenGeometry, Space: frame.AtEye, MaxDepth: 1, Color: fog.Color,
		Pipeline: frame.Pipeline{Shader: frame.Shader{Fog: shader}, Blend: frame.AlphaBlend, Samples: o.Samples(), DepthFormat: t.Depth.Format},
	})
	return &pass.Draws[0]
}

// attachReadOnly is guarded rightly, so that the store op is its one mistake.
func (o *Outline) attachReadOnly(t *frame.Target, barriers []frame.Barrier) {
	stages, access := frame.D16.AttachmentUse()
	t.Depth, t.DepthIndex = o.attachment(o.Frame.Depth, o.Format.Vulkan(), Load, StoreOp(frame.Store)), 1
	t.Depth.Initial, t.Depth.Layout, t.Depth.Final = frame.ReadOnlyLayout, frame.ReadOnlyLayout, frame.ReadOnlyLayout
	t.Depth.StencilLoad = frame.Load
	t.Dependency = joined(t.Dependency, frame.Dependency{SrcStages: frame.LateTests, SrcAccess: frame.DepthWrite, DstStages: stages, DstAccess: access})
	for i := range barriers {
		barriers[i].DstStages |= stages
		barriers[i].DstAccess |= access
	}
}

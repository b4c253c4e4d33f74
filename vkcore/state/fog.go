package state

import (
	"slices"

	"depthtutor/internal/fog"
	"depthtutor/vkcore/frame"
)

var fogFields = group("Reading depth",
	toggle("fog", func(s *Settings) *bool { return &s.Fog.IsOn }).
		about("sampler2D", "End with a pass that samples the scene's depth, and blends in fog by the distance."),
	number("fogDistance", Range{Min: 0.01, Max: 1e6, From: 1, To: 200, Logarithmic: true}, func(s *Settings) *float32 { return &s.Fog.Reach }).
		about("fragment shader", "The distance at which the fog hides everything."),
	choice("fogFormula", "", []string{fog.Inverse: "inverse", fog.Remapped: "remapped", fog.OpenGL: "openGL", fog.Raw: "depth"}, func(s *Settings) *uint8 { return (*uint8)(&s.Fog.Formula) }).
		about("fragment shader", "How a depth d becomes a distance: by undoing the projection; by the same from 2d - 1; by OpenGL's whole formula; or as that share of near to far."),
	choice("fogSamples", "", []string{fog.Each: "each", fog.First: "first", fog.Average: "average"}, func(s *Settings) *uint8 { return (*uint8)(&s.Fog.Samples) }).
		about("sampler2DMS", "With several samples, the depth that the fog reads: each sample's own, which needs the sampleRateShading feature, sample 0's, or their mean."),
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
	sampled := *o.Frame.Image(o.Frame.Depth)
	sampled.Usage |= frame.SampledUsage
	sampled.Sampler = frame.Fetching
	sampled.SampledAspect, sampled.SampledLayout = frame.DepthAspect, frame.ReadOnlyLayout
	*o.Frame.Image(o.Frame.Depth) = atSampledImage.apply(sampled, o.faults, o)
}

// endsReadOnly reports whether each frame leaves the chapter's depth image as the fog read it.
func (o *Outline) endsReadOnly() bool {
	return o.drawsFog() && o.ownDepth == frame.NoImage && o.fogBarriers() != nil
}

func (o *Outline) fogBarriers() []frame.Barrier {
	return atFogBarriers.apply(samplingBarriers(o.Frame.Depth, o.barrierAspects(), o.Frame.LayoutAfter(o.target.Depth)), o.faults, o)
}

// samplingBarriers is what stands between the pass that draws a depth image and one that samples it.
func samplingBarriers(id frame.ImageID, aspects frame.Aspects, from frame.Layout) []frame.Barrier {
	return []frame.Barrier{{
		Image: id, Aspects: aspects, Old: from, New: frame.ReadOnlyLayout,
		Dependency: frame.Dependency{SrcStages: frame.LateTests, SrcAccess: frame.DepthWrite, DstStages: frame.FragmentShader, DstAccess: frame.ShaderRead},
	}}
}

// AddFogPass appends the pass that blends fog over the picture, if there is one. It returns its draw, which lacks the camera's numbers.
func (o *Outline) AddFogPass() *frame.Draw {
	if !o.drawsFog() {
		return nil
	}
	f := o.Frame
	t := frame.Target{Color: o.target.Color, Resolve: o.target.Resolve, Dependency: colorDependency}
	t.Color.Load, t.Color.Store = frame.Load, frame.Store
	t.Color.Initial = f.LayoutAfter(t.Color)
	pass := f.AddPass(t, o.size)
	pass.Barriers = slices.Concat(o.colorBarriers(t), o.fogBarriers())
	*pass = atFogPass.apply(*pass, o.faults, o)

	shader := fog.Shader{IsOn: true, Formula: o.Fog.Formula, IsMultisampled: o.Samples() > 1, IsOrthographic: o.Lens == Orthographic, IsInfinite: o.Lens == Infinite}
	if shader.IsMultisampled {
		shader.Samples = o.Fog.Samples
	}
	f.Enabled.SampleShading = shader.RunsPerSample()
	pass.Draws = append(pass.Draws, frame.Draw{
		Object: "fog", Geometry: frame.ScreenGeometry, Space: frame.AtEye, MaxDepth: 1, Color: fog.Color,
		Pipeline: frame.Pipeline{Shader: frame.Shader{Fog: shader}, Blend: frame.AlphaBlend, Samples: o.Samples(), DepthFormat: pass.Depth.Format},
	})
	return &pass.Draws[0]
}

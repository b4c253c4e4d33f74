package frame

import (
	"slices"

	"depthtutor/internal/mistake"
)

// sampledBy is the depth image that a pass's shaders read, if any.
func (f *Frame) sampledBy(p *Pass) ImageID {
	switch {
	case p.IsFog():
		return f.Depth
	case p.IsDepthOnly():
		return NoImage
	}
	return f.ShadowMap
}

func (c *checker) checkDescriptor(image *Image) {
	if image.Sampler == NoSampler {
		return
	}
	c.report(image.Usage&SampledUsage == 0, mistake.NoSampledUsage)
	hasBothAspects := image.SampledAspect == DepthAspect|StencilAspect
	c.report(hasBothAspects && !image.Format.HasStencil(), mistake.ViewOfAbsentStencil)
	c.report(hasBothAspects && image.Format.HasStencil(), mistake.SampledWithBothAspects)
	c.report(image.SampledLayout == DepthLayout, mistake.DescriptorForAttachment)
}

func (c *checker) checkSampling(p *Pass) {
	id := c.sampledBy(p)
	if id == NoImage {
		return
	}
	c.report(c.layouts[id] != c.Image(id).SampledLayout, mistake.SampledInOtherLayout)
	isTooSoon := func(b Barrier) bool {
		return b.Image == id && (b.SrcStages&LateTests == 0 || b.SrcAccess&DepthWrite == 0 || b.DstStages&FragmentShader == 0 || b.DstAccess&ShaderRead == 0)
	}
	c.report(slices.ContainsFunc(p.Barriers, isTooSoon), mistake.SampledTooSoon)
	c.report(p.Depth.Image == id, mistake.StoredWhileSampled)
}

// checkPromise judges a layout that an image is said to be in. One that a shader's reading has left behind has its own entry.
func (c *checker) checkPromise(id ImageID, promised Layout, otherwise mistake.ID) {
	isLeft := c.layouts[id] == ReadOnlyLayout && promised == DepthLayout && c.Image(id).Sampler != NoSampler
	c.report(isLeft, mistake.LeftReadOnly)
	c.report(!isLeft && promised != c.layouts[id], otherwise)
}

package frame

var (
	linearSamples = mistake("An image with linear tiling can have only one sample", "Set tiling=OPTIMAL", "samples-02257", "samples-02258")
	samplesDiffer = mistake("The colour and depth attachments must have the same number of samples",
		"Set depthSamples=matching", "pDepthStencilAttachment-01418", "multisampledRenderToSingleSampled-06857", "imageView-06070", "None-09431", "multisampledRenderToSingleSampled-06872")
	viewOfOtherSamples = mistake("A framebuffer's image must have the number of samples that the render pass describes for it",
		"Set depthSamples=matching", "pAttachments-00881")
	pipelineOfOtherSamples = mistake("A pipeline's rasterizationSamples must be that of the attachments which it draws into",
		"Set rasterizationSamples=matching", "subpass-00757", "multisampledRenderToSingleSampled-06853", "colorAttachmentCount-06188", "pDepthAttachment-06189",
		"multisampledRenderToSingleSampled-07285", "multisampledRenderToSingleSampled-07286", "rasterizationSamples-04740", "multisampledRenderToSingleSampled-07284", "renderPass-06082")

	notForSampling = mistake("A shader can read an image only if it was created with the sampled usage",
		"Set shadowMapSampled=true", "descriptorType-00337", "imageView-00343")
	sampledInOtherLayout = mistake("A sampled image must be in the layout that its descriptor names, and the shadow map is still in the one that it was drawn in",
		"Set shadowBarrier=full", "imageLayout-00344", "None-02699", "None-08114", "None-09600", "InvalidImageLayout")
	sampledTooSoon = mistake("The barrier must make the shadow pass's depth writes finish before the fragment shader reads them",
		"Set shadowBarrier=full", hazardIDs...)
)

func (c *checker) checkSamples(p *Pass) {
	if p.Depth.Image == NoImage || p.IsDepthOnly() {
		return
	}
	samples := c.Image(p.Depth.Image).Samples
	if !c.Dynamic {
		c.report(p.Depth.Samples != p.Color.Samples, samplesDiffer)
		c.report(samples != p.Depth.Samples, viewOfOtherSamples)
	} else {
		c.report(samples != p.Color.Samples, samplesDiffer)
	}
}

// checkSampling judges a pass that reads the shadow map.
func (c *checker) checkSampling(p *Pass) {
	if c.ShadowMap == NoImage || p.IsDepthOnly() {
		return
	}
	c.report(c.layouts[c.ShadowMap] != ReadOnlyLayout, sampledInOtherLayout)
	for _, b := range p.Barriers {
		isCovered := b.SrcStages&LateTests != 0 && b.SrcAccess&DepthWrite != 0 && b.DstStages&FragmentShader != 0 && b.DstAccess&ShaderRead != 0
		c.report(b.Image == c.ShadowMap && !isCovered, sampledTooSoon)
	}
}

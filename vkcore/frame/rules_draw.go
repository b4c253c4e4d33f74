package frame

var (
	stateMissing = mistake("A pipeline that draws into a depth attachment needs a depth-stencil state, even to turn the test off",
		"Set depthStencilState=true", "renderPass-06043", "renderPass-09028", "rasterizerDiscardEnable-00752", "renderPass-06053", "renderPass-09033")
	stateUntyped = mistake("Every create-info must say what it is, and the depth-stencil state's sType was left at 0",
		"Set depthStencilSType=true", "DepthStencilStateCreateInfo-sType-sType")
	noBoundsFeature = mistake("The depth bounds test is a feature, which a program must enable when it creates its device",
		"Set enableFeatures=true", "depthBoundsTestEnable-00598")
	noClampFeature = mistake("Depth clamping is a feature, which a program must enable when it creates its device",
		"Set enableFeatures=true", "depthClampEnable-00782")
	depthStateUnset = mistake("State that a pipeline declares dynamic must be set by a command before the draw, whatever its create-info holds",
		"Set setDepthState=true", "None-07843", "None-07844", "None-07845", "commandBuffer-02701", "None-02859")
	stencilFormatWithoutStencil = mistake("A pipeline's stencilAttachmentFormat must have stencil, or be UNDEFINED",
		"Set pipelineStencilFormat=matching and stencilAttachment=auto", "renderPass-06588", "renderPass-06586")
	viewportOutOfRange = mistake("A viewport's minDepth and maxDepth are depths from 0 to 1: neither OpenGL's -1 nor the distances of the planes",
		"Set viewportRange=given", "minDepth-01234", "maxDepth-01235", "minDepth-02540", "maxDepth-02541")
	boundsSwapped       = mistake("minDepthBounds must not be greater than maxDepthBounds", "Swap the two", "minDepthBounds-10912")
	pipelineOfOtherPass = mistake("A pipeline can be used only in a render pass with the attachment formats of the one that it was created for",
		"Set pipelineDepthFormat=matching", "renderPass-02684")
	pipelineOfOtherFormat = mistake("A pipeline's depthAttachmentFormat must be the format of the depth attachment that it draws into",
		"Set pipelineDepthFormat=matching", "pDepthAttachment-06181", "pDepthAttachment-08964", "dynamicRenderingUnusedAttachments-08914", "dynamicRenderingUnusedAttachments-08915")
	pipelineExpectsDepth = mistake("The pipeline names a depthAttachmentFormat, so pDepthAttachment must have an image view",
		"Set depthAttachment=true, depthImage=true and framebufferDepth=true", "pDepthAttachment-06181", "pDepthAttachment-07617", "dynamicRenderingUnusedAttachments-08913")
	pipelineOfOtherStencil = mistake("A pipeline's stencilAttachmentFormat must be the format of pStencilAttachment's view, and UNDEFINED where there is none",
		"Set pipelineStencilFormat=matching", "pStencilAttachment-06182", "pStencilAttachment-07618", "pStencilAttachment-08965", "dynamicRenderingUnusedAttachments-08916", "dynamicRenderingUnusedAttachments-08917")
	writesReadOnly = mistake("In a read-only layout, a pipeline must not write depth or stencil",
		"Set depthWriteEnable=false, or depthAttachmentLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL", "None-06886", "None-06887", "renderPass-06039", "renderPass-06040")
)

func (c *checker) checkDraw(pass *Pass, draw *Draw) {
	p := &draw.Pipeline
	c.report(p.NullDepthStencil && (p.DepthFormat != NoFormat || p.StencilFormat != NoFormat), stateMissing)
	c.report(p.Untyped && !p.NullDepthStencil && p.DepthFormat != NoFormat, stateUntyped)
	c.report(p.BoundsTest && !c.Enabled.DepthBounds, noBoundsFeature)
	c.report(p.DepthClamp && !c.Enabled.DepthClamp, noClampFeature)
	c.report(p.DynamicDepth && p.DepthUnset && pass.Depth.Exists(), depthStateUnset)
	c.report(p.Samples != max(pass.Color.Samples, 1), pipelineOfOtherSamples)
	c.report(p.StencilFormat != NoFormat && !p.StencilFormat.HasStencil(), stencilFormatWithoutStencil)
	c.report(!isDepth(draw.MinDepth) || !isDepth(draw.MaxDepth), viewportOutOfRange)
	c.report(p.BoundsTest && draw.MinBounds > draw.MaxBounds, boundsSwapped)
	if c.Dynamic {
		c.checkRenderingFormats(pass, p)
	} else {
		c.report(p.DepthFormat != pass.Depth.Format, pipelineOfOtherPass)
	}
	writesStencil := pass.Stencil && p.StencilTest && p.Front.PassOp != Keep && p.Front.WriteMask != 0
	c.report(pass.Depth.Layout == ReadOnlyLayout && (p.DepthWrite || writesStencil), writesReadOnly)
}

func (c *checker) checkRenderingFormats(pass *Pass, p *Pipeline) {
	var depth, stencil Format
	if pass.Depth.Image != NoImage {
		if depth = c.Image(pass.Depth.Image).ViewFormat; pass.Stencil {
			stencil = depth
		}
	}
	c.report(depth == NoFormat && p.DepthFormat != NoFormat, pipelineExpectsDepth)
	c.report(depth != NoFormat && p.DepthFormat != depth, pipelineOfOtherFormat)
	c.report(p.StencilFormat != stencil, pipelineOfOtherStencil)
}

package state

import (
	"slices"

	"depthtutor/internal/transform"
	"depthtutor/vkcore/frame"
)

const (
	depthLayoutName = "DEPTH_STENCIL_ATTACHMENT_OPTIMAL"
	colorLayoutName = "COLOR_ATTACHMENT_OPTIMAL"
	layoutPrefix    = "VK_IMAGE_LAYOUT_"
)

// faultFields has a row for each fault: its correct value, and then each wrong one with what that does to
// a correct frame. injection.go lists the parts of a frame that a row can change.
var faultFields = slices.Concat(
	group("Mistakes: image and view",
		faultWhen("enableFeatures", false, atFeatures.do(func(f *frame.DeviceFeatures) { *f = frame.DeviceFeatures{} })).
			about("VkDeviceCreateInfo", "Enable the optional features that the program uses, such as dynamicRendering and depthBounds."),
		fault("depthImageUsage", "VK_IMAGE_USAGE_", "DEPTH_STENCIL_ATTACHMENT",
			wrong("COLOR_ATTACHMENT", atDepthImage.do(func(image *frame.Image) { image.Usage = frame.ColorUsage })),
			wrong("SAMPLED", atDepthImage.do(func(image *frame.Image) { image.Usage = frame.SampledUsage })),
		).about("VkImageCreateInfo::usage", "What the depth image is created for."),
		fault("depthImageFormat", "", "matching",
			wrong("color", atDepthImage.do(func(image *frame.Image) { image.Format, image.ViewFormat = frame.RGBA8SRGB, frame.RGBA8SRGB })),
		).about("VkImageCreateInfo::format", "Create the depth image with depthFormat, or with the colour images' format."),
		fault("depthImageExtent", "", "matching",
			wrong("zero", atDepthImage.do(func(image *frame.Image) { image.Size.X, image.Size.Y = 0, 0 })),
		).about("VkImageCreateInfo::extent", "The picture's size, or the zeros that the swapchain's extent holds before it is created."),
		fault("depthImageInitialLayout", layoutPrefix, "UNDEFINED",
			wrong(depthLayoutName, atDepthImage.do(func(image *frame.Image) { image.Initial = frame.DepthLayout })),
		).about("VkImageCreateInfo::initialLayout", "The layout that the depth image is created in."),
		faultWhen("bindDepthMemory", false, atDepthImage.do(func(image *frame.Image) { image.Unbound = true })).
			about("vkBindImageMemory", "Bind the depth image's memory before making its view."),
		fault("viewFormat", "", "matching",
			wrong("other", atDepthImage.doWith(func(image *frame.Image, o *Outline) { image.ViewFormat = o.otherFormat })),
		).about("VkImageViewCreateInfo::format", "The image's format, or another depth format."),
	),
	group("Mistakes: attachments",
		fault("attachmentFormat", "", "matching",
			wrong("other", inRenderPass(func(a *frame.Attachment, o *Outline) { a.Format = o.otherFormat })),
			wrong("color", inRenderPass(func(a *frame.Attachment, _ *Outline) { a.Format = frame.RGBA8SRGB })),
		).about("VkAttachmentDescription::format", "The format that a render pass describes for depth: the image's, another depth format, or the colour one."),
		fault("depthAttachmentLayout", layoutPrefix, depthLayoutName,
			wrong("UNDEFINED", atDepthAttachment.do(func(a *frame.Attachment) { a.Layout = frame.Undefined })),
			wrong(colorLayoutName, atDepthAttachment.do(func(a *frame.Attachment) { a.Layout = frame.ColorLayout })),
			wrong("DEPTH_STENCIL_READ_ONLY_OPTIMAL", atDepthAttachment.do(func(a *frame.Attachment) { a.Layout = frame.ReadOnlyLayout })),
			wrong("GENERAL", atDepthAttachment.do(func(a *frame.Attachment) { a.Layout = frame.General })),
		).about("VkAttachmentReference::layout", "The depth image's layout during the pass. With dynamic rendering it is imageLayout."),
		fault("depthFinalLayout", layoutPrefix, "auto",
			wrong("UNDEFINED", inRenderPass(func(a *frame.Attachment, _ *Outline) { a.Final = frame.Undefined })),
			wrong(colorLayoutName, inRenderPass(func(a *frame.Attachment, _ *Outline) { a.Final = frame.ColorLayout })),
		).about("VkAttachmentDescription::finalLayout", "The layout in which a render pass leaves the depth image. auto is the attachment layout."),
		fault("depthReference", "", "1",
			wrong("0", atTarget.do(func(t *frame.Target) { t.DepthIndex = 0 })),
			wrong("2", atTarget.do(func(t *frame.Target) { t.DepthIndex = 2 })),
		).about("VkAttachmentReference::attachment", "The index by which a subpass names its depth attachment. 2 is past the end, as 1 is while attachmentCount is still 1."),
		fault("attachmentViews", "", "matching",
			wrong("swapped", atTarget.doWith(swapViews)),
		).about("VkFramebufferCreateInfo::pAttachments", "Each attachment gets its own view, or the other's."),
		fault("stencilAttachment", "", "auto",
			wrong("always", atAttachesStencil.do(func(attaches *bool) { *attaches = true })),
			wrong("never", atAttachesStencil.do(func(attaches *bool) { *attaches = false })),
		).about("VkRenderingInfo::pStencilAttachment", "Whether dynamic rendering attaches the depth view as stencil too. auto does where a mask needs it."),
		fault("stencilLoadOp", "VK_ATTACHMENT_LOAD_OP_", "auto",
			wrong("CLEAR", atDepthAttachment.do(func(a *frame.Attachment) { a.StencilLoad = frame.Clear })),
			wrong("DONT_CARE", atDepthAttachment.do(func(a *frame.Attachment) { a.StencilLoad = frame.LoadDontCare })),
		).about("VkAttachmentDescription::stencilLoadOp", "What stencil holds when the pass begins. auto clears it where a mask needs it."),
		(&Field{Name: "clearStencil", Kind: Number, Rare: true, Range: Range{Max: 255, To: 4, Whole: true}, number: func(s *Settings) *float32 { return &s.faults.clearStencil }}).
			about("VkClearDepthStencilValue::stencil", "What stencil is cleared to. The mask writes 1."),
		faultWhen("clearToFarPlane", true, atDepthAttachment.doWith(func(a *frame.Attachment, o *Outline) { a.Clear.Floats[0] = o.Far })).
			about("VkClearDepthStencilValue::depth", "Clear depth to the distance far, instead of to clearDepth."),
	),
	group("Mistakes: barriers",
		faultWhen("frameBarrier", false, atFrameBarriers.do(dropBarriers)).
			about("vkCmdPipelineBarrier2", "With dynamic rendering, record a barrier on the depth image in every frame."),
		fault("barrierAspect", "VK_IMAGE_ASPECT_", "DEPTH",
			wrong("COLOR", atDepthBarrier.do(func(b *frame.Barrier) { b.Aspects = frame.ColorAspect })),
			wrong("DEPTH_AND_STENCIL", atDepthBarrier.do(func(b *frame.Barrier) { b.Aspects = frame.DepthAspect | frame.StencilAspect })),
		).about("VkImageMemoryBarrier::subresourceRange", "The aspect that the depth image's barriers name."),
		fault("barrierOldLayout", layoutPrefix, "auto",
			wrong(colorLayoutName, atDepthBarrier.do(func(b *frame.Barrier) { b.Old = frame.ColorLayout })),
			wrong("GENERAL", atDepthBarrier.do(func(b *frame.Barrier) { b.Old = frame.General })),
		).about("VkImageMemoryBarrier::oldLayout", "Where the depth image's barriers say that it is."),
		fault("barrierNewLayout", layoutPrefix, "auto",
			wrong(colorLayoutName, atDepthBarrier.do(func(b *frame.Barrier) { b.New = frame.ColorLayout })),
			wrong("GENERAL", atDepthBarrier.do(func(b *frame.Barrier) { b.New = frame.General })),
		).about("VkImageMemoryBarrier::newLayout", "Where the depth image's barriers move it."),
	),
	group("Mistakes: pipeline",
		fault("pipelineDepthFormat", "VK_FORMAT_", "matching",
			wrong("other", atDraw.doWith(func(d *frame.Draw, o *Outline) { d.Pipeline.DepthFormat = o.otherFormat })),
			wrong("UNDEFINED", atDraw.do(func(d *frame.Draw) { d.Pipeline.DepthFormat = frame.NoFormat })),
		).about("VkPipelineRenderingCreateInfo::depthAttachmentFormat", "The depth format that the pipeline is created for. With a render pass, it is that of the pass given to the pipeline."),
		fault("pipelineStencilFormat", "VK_FORMAT_", "matching",
			wrong("depthFormat", atDraw.doWith(nameDepthFormatForStencil)),
			wrong("UNDEFINED", atDraw.do(func(d *frame.Draw) { d.Pipeline.StencilFormat = frame.NoFormat })),
		).about("VkPipelineRenderingCreateInfo::stencilAttachmentFormat", "The stencil format that the pipeline is created for, with dynamic rendering."),
		faultWhen("depthStencilSType", false, atDraw.do(func(d *frame.Draw) { d.Pipeline.Untyped = true })).
			about("VkPipelineDepthStencilStateCreateInfo::sType", "Fill in the depth-stencil state's sType."),
		fault("frontFace", "VK_FRONT_FACE_", "COUNTER_CLOCKWISE",
			wrong("CLOCKWISE", atScenePipeline.do(func(p *frame.Pipeline) { p.Clockwise = true })),
		).about("VkPipelineRasterizationStateCreateInfo::frontFace", "The winding on screen that counts as facing the eye."),
		fault("viewportRange", "", "given",
			wrong("openGL", atDraw.do(func(d *frame.Draw) { d.MinDepth, d.MaxDepth = -1, 1 })),
			wrong("nearFar", atDraw.doWith(func(d *frame.Draw, o *Outline) { d.MinDepth, d.MaxDepth = o.Near, o.Far })),
		).about("VkViewport::minDepth, maxDepth", "The viewport's depth range: minDepth to maxDepth, -1 to 1, or the distances near to far."),
		faultWhen("depthBiasEnable", false, atBias.do(func(p *frame.Pipeline) { p.Bias = false })).
			about("VkPipelineRasterizationStateCreateInfo::depthBiasEnable", "Let the bias factors act, where they are not 0."),
		fault("stencilPassOp", "VK_STENCIL_OP_", "REPLACE",
			wrong("KEEP", atMaskStencil.do(func(s *frame.Stencil) { s.PassOp = frame.Keep })),
			wrong("INCREMENT_AND_CLAMP", atMaskStencil.do(func(s *frame.Stencil) { s.PassOp = frame.Increment })),
		).about("VkStencilOpState::passOp", "What the mask's disc does to stencil."),
		fault("stencilWriteMask", "", "0xff",
			wrong("0", atMaskStencil.do(func(s *frame.Stencil) { s.WriteMask = 0 })),
		).about("VkStencilOpState::writeMask", "The bits that the disc may write."),
		fault("stencilCompareMask", "", "0xff",
			wrong("0", atSceneStencil.do(func(s *frame.Stencil) { s.CompareMask = 0 })),
		).about("VkStencilOpState::compareMask", "The bits that the scene's stencil test compares."),
		fault("stencilReference", "", "1",
			wrong("0", atSceneStencil.do(func(s *frame.Stencil) { s.Reference = 0 })),
		).about("VkStencilOpState::reference", "The value that the scene's stencil test compares with."),
		faultWhen("stencilBackFaces", false, atDraw.do(func(d *frame.Draw) { d.Pipeline.Back = frame.Stencil{} })).
			about("VkPipelineDepthStencilStateCreateInfo::back", "Give back faces the stencil state too. Left zeroed, their test is NEVER."),
		faultWhen("setDepthState", false, atDraw.do(func(d *frame.Draw) { d.Pipeline.DepthUnset = d.Pipeline.DynamicDepth })).
			about("vkCmdSetDepthTestEnable", "Record the commands that dynamicDepthState promises."),
	),
	group("Mistakes: samples and shadows",
		fault("depthSamples", "", "matching",
			wrong("1", atDepthImage.do(func(image *frame.Image) { image.Samples = 1 }), atDepthAttachment.do(func(a *frame.Attachment) { a.Samples = 1 })),
			wrong("imageOnly1", atDepthImage.do(func(image *frame.Image) { image.Samples = 1 })),
		).about("VkImageCreateInfo::samples", "The depth attachment's samples: the colour attachment's, 1, or 1 in the image while the render pass describes more."),
		fault("rasterizationSamples", "", "matching",
			wrong("1", atDraw.do(func(d *frame.Draw) { d.Pipeline.Samples = 1 })),
		).about("VkPipelineMultisampleStateCreateInfo::rasterizationSamples", "The pipeline's samples: the attachments', or 1."),
		faultWhen("shadowMapSampled", false, atShadowMap.do(func(image *frame.Image) { image.Usage &^= frame.SampledUsage })).
			about("VK_IMAGE_USAGE_SAMPLED_BIT", "Create the shadow map for sampling, as well as for being an attachment."),
		fault("shadowBarrier", "", "full",
			wrong("missing", atShadowBarriers.do(dropBarriers)),
			wrong("layoutOnly", atShadowBarriers.do(waitForNothing)),
		).about("vkCmdPipelineBarrier", "The barrier between drawing the shadow map and sampling it. layoutOnly moves the image and waits for nothing."),
	),
	group("Mistakes: reading depth",
		faultWhen("depthImageSampled", false, atSampledImage.doWith(func(image *frame.Image, o *Outline) { image.Usage = o.Frame.Image(o.Frame.Depth).Usage })).
			about("VK_IMAGE_USAGE_SAMPLED_BIT", "With fog, create the depth image for sampling too."),
		fault("sampledAspect", "VK_IMAGE_ASPECT_", "DEPTH",
			wrong("DEPTH_AND_STENCIL", atSampledImage.do(func(image *frame.Image) { image.SampledAspect |= frame.StencilAspect })),
		).about("VkDescriptorImageInfo::imageView", "The aspects of the view that the fog samples."),
		fault("descriptorLayout", layoutPrefix, "DEPTH_STENCIL_READ_ONLY_OPTIMAL",
			wrong(depthLayoutName, atSampledImage.do(func(image *frame.Image) { image.SampledLayout = frame.DepthLayout })),
			wrong("SHADER_READ_ONLY_OPTIMAL", atSampledImage.do(func(image *frame.Image) { image.SampledLayout = frame.ShaderReadLayout })),
		).about("VkDescriptorImageInfo::imageLayout", "The layout that the fog's descriptor names. The barrier moves the image to the first of these."),
		fault("fogBarrier", "", "full",
			wrong("missing", atFogBarriers.do(dropBarriers)),
			wrong("layoutOnly", atFogBarriers.do(waitForNothing)),
		).about("vkCmdPipelineBarrier", "The barrier between writing depth and sampling it. layoutOnly moves the image and waits for nothing."),
		faultWhen("fogAttachesDepth", true, atFogPass.doWith(attachReadOnly)).
			about("VkAttachmentDescription::storeOp", "Keep the depth image attached in the fog pass, read-only, with a storeOp of STORE."),
	),
	group("Mistakes: matrices and shaders",
		fault("transposed", "", "off",
			wrong("projection", atMatrices.do(func(m *transform.Mistakes) { m.Transposed = transform.Projection })),
			wrong("product", atMatrices.do(func(m *transform.Mistakes) { m.Transposed = transform.Product })),
		).about("glm::transpose", "The matrix that is stored row by row: none, the projection, or the whole product, which is the same as a vector on the left."),
		fault("matrixOrder", "", "projViewModel",
			wrong("modelViewProj", atMatrices.do(func(m *transform.Mistakes) { m.Order = transform.ModelViewProj })),
		).about("glm::mat4", "The order of the three matrices in their product, from left to right."),
		fault("handedness", "", "right",
			wrong("left", atMatrices.do(func(m *transform.Mistakes) { m.Handedness = transform.Left })),
		).about("glm::perspectiveLH", "The projection's. The view stays right-handed."),
		faultWhen("nearOfZero", true, atMatrices.do(func(m *transform.Mistakes) { m.HasNearOfZero = true })).
			about("glm::perspective", "Pass 0 in place of near."),
		fault("glPosition", "", "plain",
			wrong("inputW0", atMatrices.do(func(m *transform.Mistakes) { m.Position = transform.InputW0 })),
			wrong("outputW1", atMatrices.do(func(m *transform.Mistakes) { m.Position = transform.OutputW1 })),
			wrong("remappedZ", atMatrices.do(func(m *transform.Mistakes) { m.Position = transform.RemappedZ })),
		).about("gl_Position", "What the vertex shader writes: the product; that of a position with a w of 0; the product with its w set to 1; or with (z + w) / 2 for z."),
		fault("prepassMatrix", "", "same",
			wrong("regrouped", atMatrices.do(func(m *transform.Mistakes) { m.Prepass = transform.Regrouped })),
		).about("glm::mat4", "The pre-pass's matrix: the later draws' own proj * (view * model), or (proj * view) * model. They differ only where angle is not 0."),
	),
)

// inRenderPass changes a member of the depth attachment that dynamic rendering does not have.
func inRenderPass(change func(*frame.Attachment, *Outline)) injection {
	return atDepthAttachment.doWith(func(a *frame.Attachment, o *Outline) {
		if !o.Frame.Dynamic {
			change(a, o)
		}
	})
}

func swapViews(t *frame.Target, o *Outline) {
	if o.Frame.Depth != frame.NoImage {
		t.Color.Image, t.Depth.Image = t.Depth.Image, t.Color.Image
	}
}

func nameDepthFormatForStencil(d *frame.Draw, o *Outline) {
	if o.Frame.Dynamic {
		d.Pipeline.StencilFormat = o.target.Depth.Format
	}
}

func dropBarriers(barriers *[]frame.Barrier) { *barriers = nil }

func waitForNothing(barriers *[]frame.Barrier) {
	for i := range *barriers {
		(*barriers)[i].Dependency = frame.Dependency{SrcStages: frame.TopOfPipe, DstStages: frame.FragmentShader}
	}
}

// attachReadOnly keeps the depth image attached in the fog pass. The pass waits as it should, so that the store op is its one mistake.
func attachReadOnly(pass *frame.Pass, o *Outline) {
	stages, access := frame.D16.AttachmentUse()
	depth := o.attachment(o.Frame.Depth, o.Format.Vulkan(), Load, StoreOp(frame.Store))
	depth.Initial, depth.Layout, depth.Final = frame.ReadOnlyLayout, frame.ReadOnlyLayout, frame.ReadOnlyLayout
	depth.StencilLoad = frame.Load
	pass.Depth, pass.DepthIndex = depth, 1
	pass.Dependency = pass.Dependency.Union(frame.Dependency{SrcStages: frame.LateTests, SrcAccess: frame.DepthWrite, DstStages: stages, DstAccess: access})
	for i := range pass.Barriers {
		if barrier := &pass.Barriers[i]; barrier.New == frame.ReadOnlyLayout {
			barrier.DstStages |= stages
			barrier.DstAccess |= access
		}
	}
}

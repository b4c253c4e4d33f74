package diagnose

// invalid is the causes that a validation layer reports. Where a message fits several, the commonest comes first.
var invalid = []*cause{
	{
		settings: "depthFormat=D24_UNORM_S8_UINT", lesson: "clinic/10", set: "depthFormat=auto",
		words: "This device cannot use that format as a depth attachment. Only D16_UNORM works everywhere.",
		fix:   "Ask vkGetPhysicalDeviceFormatProperties first, and take the first of several formats that can be a depth attachment.",
		signs: []sign{
			anyImage("imageCreateMaxMipLevels-02251", "vk_format_d|vk_format_x8_d", "!color_attachment_bit|tiling_linear"),
			depthOnly("usage-02653 usage-02277 pDepthStencilAttachment-02650", "vk_format_d|vk_format_x8_d"),
			anyImage("ImageViewCreateInfo-None-02273"),
		},
		explains: "bindDepthMemory=false depthImageExtent=zero depthImage=false attachmentViews=swapped depthImageFormat=color pipelineDepthFormat=UNDEFINED",
	},
	{
		settings: "depthImageUsage=COLOR_ATTACHMENT", lesson: "clinic/21",
		fix: "Create the depth image with VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT as its usage.",
		signs: []sign{
			anyImage("imageCreateMaxMipLevels-02251", "vk_format_d|vk_format_x8_d", "color_attachment_bit|isnotsupportedforthiscombination"),
			anyImage("usage-02276 usage-02652"),
		},
		explains: "depthImageUsage=SAMPLED bindDepthMemory=false",
	},
	{
		settings: "tiling=LINEAR depthFormat=D32_SFLOAT", lesson: "formats/3",
		words:    "Few devices can use an image with linear tiling as a depth attachment.",
		fix:      "Create the depth image with VK_IMAGE_TILING_OPTIMAL.",
		signs:    []sign{anyImage("imageCreateMaxMipLevels-02251", "vk_format_d|vk_format_x8_d", "tiling_linear|isnotsupportedforthiscombination")},
		explains: "depthFormat=D24_UNORM_S8_UINT bindDepthMemory=false",
	},
	{
		settings: "depthImageFormat=color", lesson: "depth-buffer/2",
		fix: "Create the depth image with the depth format, and not with that of the colour images.",
		signs: []sign{
			anyImage("imageCreateMaxMipLevels-02251", "!vk_format_d|vk_format_x8_d", "depth_stencil_attachment"),
			depthOnly("usage-02277 usage-02653", "!vk_format_d|vk_format_x8_d"),
		},
		explains: "viewAspect=COLOR attachmentFormat=other barrierAspect=COLOR pipelineDepthFormat=UNDEFINED attachmentViews=swapped",
	},
	{
		settings: "depthImageExtent=zero", lesson: "resize/3",
		fix:      "Create the depth image after the swapchain, with its extent.",
		signs:    []sign{anyImage("extent-00944 extent-00945")},
		explains: "resizeDepthImage=false bindDepthMemory=false",
	},
	{
		settings: "depthImageInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL", lesson: "render-pass/7",
		fix:   "Set the depth image's initialLayout to VK_IMAGE_LAYOUT_UNDEFINED.",
		signs: []sign{anyImage("VkImageCreateInfo-initialLayout-00993")},
	},
	{
		settings: "bindDepthMemory=false", lesson: "depth-buffer/2",
		fix:   "Call vkBindImageMemory before vkCreateImageView.",
		signs: []sign{anyImage("image-01020")},
	},
	{
		settings: "viewFormat=other", lesson: "depth-buffer/2",
		fix:      "Give the view the format of its image.",
		signs:    []sign{anyImage("image-01019 image-01762 image-12397")},
		explains: "attachmentFormat=other pipelineDepthFormat=UNDEFINED",
	},
	{
		settings: "viewAspect=COLOR", lesson: "clinic/11",
		fix: "Give the depth view an aspectMask of VK_IMAGE_ASPECT_DEPTH_BIT. A helper that makes views must take the aspect as a parameter.",
		signs: []sign{
			anyImage("InvalidImageAspect", "vkcreateimageview"),
			anyImage("subresourceRange-09594"),
		},
		explains: "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL frameBarrier=false depthImageUsage=SAMPLED",
	},
	{
		settings: "viewAspect=NONE", lesson: "clinic/11",
		fix:      "Give the depth view an aspectMask of VK_IMAGE_ASPECT_DEPTH_BIT.",
		signs:    []sign{anyImage("VkImageSubresourceRange-aspectMask-requiredbitmask VkImageSubresourceRange-aspectMask-parameter", "vkcreateimageview")},
		explains: "viewAspect=COLOR",
	},
	{
		settings: "depthImageUsage=SAMPLED", lesson: "clinic/21",
		words: "An image can be a depth attachment only if it was created with that usage.",
		fix:   "Add VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT to the depth image's usage.",
		signs: []sign{depthOnly("pAttachments-02633 pDepthAttachment-06088 oldLayout-01209 oldLayout-01210 initialLayout-01758 initialLayout-00896 initialLayout-03096")},
	},
	{
		settings: "depthImage=false", lesson: "depth-buffer/4",
		words: "The pass has a depth attachment, and is given no view for it.",
		fix:   "List the depth view in the framebuffer too, and raise attachmentCount. With dynamic rendering, give pDepthAttachment its imageView.",
		signs: []sign{
			anyImage("attachmentCount-00876"),
			depthOnly("pDepthAttachment-07617 dynamicRenderingUnusedAttachments-08913"),
		},
	},
	{
		settings: "attachmentViews=swapped", lesson: "depth-buffer/4",
		fix: "List the views in the order of the attachment descriptions.",
		signs: []sign{
			anyImage("pAttachments-00880", "vk_format_d|vk_format_x8_d", "vk_format_r|vk_format_b|vk_format_a"),
			anyImage("pAttachments-00877 colorAttachmentCount-06087"),
			anyImage("pRenderingInfo-09592", "depth_stencil_attachment"),
			depthOnly("pDepthAttachment-06547"),
		},
		explains: "depthImageUsage=SAMPLED pipelineDepthFormat=UNDEFINED depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL frameBarrier=false",
	},
	{
		settings: "attachmentFormat=other", lesson: "depth-buffer/3",
		fix:   "Describe the depth attachment with the very format that its image has.",
		signs: []sign{anyImage("pAttachments-00880", "!vk_format_r|vk_format_b|vk_format_a")},
	},
	{
		settings: "attachmentFormat=color", lesson: "depth-buffer/3",
		fix:      "Give the depth attachment's description the depth format.",
		signs:    []sign{depthOnly("format-03280 format-03282 format-06487")},
		explains: "depthReference=0 attachmentViews=swapped",
	},
	{
		settings: "depthReference=0", lesson: "depth-buffer/3",
		fix: "Set the depth reference's attachment to the index of the depth description, which is usually 1.",
		signs: []sign{
			depthOnly("pDepthStencilAttachment-02650", "!vk_format_d|vk_format_x8_d"),
			depthOnly("pDepthStencilAttachment-04438 pDepthStencilAttachment-04440"),
		},
		explains: "depthImageUsage=SAMPLED",
	},
	{
		settings: "depthReference=2", lesson: "depth-buffer/3",
		fix:      "Count the depth attachment in attachmentCount, and refer to it by its index.",
		signs:    []sign{anyImage("attachment-00834")},
		explains: "depthImage=false",
	},
	{
		settings: "resizeDepthImage=false", lesson: "clinic/15",
		fix:   "Destroy the depth image with the swapchain, and create it again at the new size.",
		signs: []sign{anyImage("flags-04533 flags-04534 pAttachments-00882 imageView-06075 imageView-06076 pNext-06079 pNext-06080", "!attachment#0|pattachments[0]|attachment(0)")},
	},
	{
		settings: "clearValues=colorOnly", lesson: "clinic/13", set: "clearDepth=1",
		fix:      "Add a second clear value, {1.0f, 0}, and raise clearValueCount.",
		signs:    []sign{anyImage("clearValueCount-00902")},
		explains: "clearDepth=0 clearToFarPlane=true clearDepth=0.5 flipY=false",
	},
	{
		settings: "clearToFarPlane=true", lesson: "depth-buffer/5", set: "clearDepth=1",
		fix:   "Clear depth to 1.0, or to 0.0 with reversed Z.",
		signs: []sign{depthOnly("depth-00022 depth-02506")},
	},
	{
		settings: "depthInitialLayout=UNDEFINED depthLoadOp=LOAD", lesson: "render-pass/3", set: "depthLoadOp=CLEAR",
		fix: "Clear the depth attachment, or else give it the initialLayout that the last pass left it in.",
		signs: []sign{
			anyImage("format-06699"),
			depthOnly("format-06700"),
		},
		explains: "depthLoadOp=LOAD",
	},
	{
		settings: "depthFinalLayout=UNDEFINED", lesson: "depth-buffer/3",
		fix:   "Set finalLayout to VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL.",
		signs: []sign{anyImage("finalLayout-00843 finalLayout-03061", "!pattachments[0]")},
	},
	{
		settings: "depthFinalLayout=COLOR_ATTACHMENT_OPTIMAL", lesson: "depth-buffer/3",
		fix:      "Use VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL in the depth attachment's description, or UNDEFINED as its initialLayout.",
		signs:    []sign{depthOnly("format-03281 format-03283")},
		explains: "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL frameBarrier=false",
	},
	{
		settings: "depthAttachmentLayout=UNDEFINED", lesson: "depth-buffer/3",
		fix: "Use the depth attachment in VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL.",
		signs: []sign{
			anyImage("layout-00857 layout-03077 imageView-06135 newLayout-01198"),
			depthOnly("attachment-06915 pDepthAttachment-06092"),
		},
		explains: "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL frameBarrier=false",
	},
	{
		settings: "depthAttachmentLayout=DEPTH_STENCIL_READ_ONLY_OPTIMAL", lesson: "depth-buffer/3",
		words: "A depth attachment in a read-only layout can be neither cleared nor written.",
		fix:   "Use VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL in a pass that clears or writes depth.",
		signs: []sign{
			anyImage("pAttachments-00836 pAttachments-02511"),
			depthOnly("None-06886 renderPass-06039"),
		},
	},
	{
		settings: "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL", lesson: "render-pass/7",
		words: "The depth image is not in the layout that the pass or a barrier says it is in. A new image is UNDEFINED until something moves it.",
		fix:   "Start from VK_IMAGE_LAYOUT_UNDEFINED when the pass clears. Otherwise move the image with a barrier first.",
		signs: []sign{anyImage("InvalidImageLayout initialLayout-00900 None-09600 oldLayout-01197", "!read_only_optimal")},
	},
	{
		settings: "frameBarrier=false api=dynamicRendering", lesson: "dynamic-rendering/2",
		fix:      "Before vkCmdBeginRendering, record a barrier that moves the depth image from UNDEFINED to its imageLayout.",
		signs:    []sign{depthOnly("pRenderingInfo-09588 pRenderingInfo-09590")},
		explains: "dependency=colorOnly",
	},
	{
		settings: "barrierAspect=COLOR depthBarrier=true", lesson: "clinic/20",
		fix: "Name VK_IMAGE_ASPECT_DEPTH_BIT in the depth image's barrier, with the stencil bit if its format has stencil.",
		signs: []sign{
			anyImage("InvalidImageAspect", "vkcmdpipelinebarrier|vkcmdwaitevents"),
			anyImage("subresourceRange-09601"),
			depthOnly("image-03319"),
			depthOnly("image-01207", "color_bit|is0x1"),
		},
		explains: "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL frameBarrier=false barrierStencilAspect=false",
	},
	{
		settings: "barrierStencilAspect=false depthBarrier=true formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT", lesson: "clinic/12", set: "depthFormat=D16_UNORM",
		fix:      "Add VK_IMAGE_ASPECT_STENCIL_BIT to the barrier's aspectMask when the format has stencil.",
		signs:    []sign{depthOnly("image-03320 image-01207", "!color_bit|is0x1")},
		explains: "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL frameBarrier=false",
	},
	{
		settings: "barrierOldLayout=COLOR_ATTACHMENT_OPTIMAL depthBarrier=true", lesson: "render-pass/8",
		fix:      "Move the depth image from UNDEFINED to DEPTH_STENCIL_ATTACHMENT_OPTIMAL. A helper written for colour images needs a case for it.",
		signs:    []sign{anyImage("oldLayout-01208")},
		explains: "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL frameBarrier=false",
	},
	{
		settings: "dependency=noDepthStages", lesson: "clinic/16",
		fix:      "Add the early and late fragment test stages to the stage masks that go with a depth access.",
		signs:    []sign{anyImage("srcAccessMask-00868 dstAccessMask-00869 AccessMask-03912 AccessMask-03913 AccessMask-02815 AccessMask-02816", "depth_stencil_attachment")},
		explains: "dependency=colorOnly",
	},
	{
		settings: "shadowBarrier=layoutOnly shadows=true", lesson: "shadows/2",
		fix: "Between the passes, wait for the depth write of the late fragment tests, before the fragment shader's read.",
		signs: []sign{
			anyImage("SYNC-HAZARD-READ-AFTER-WRITE", "sampler|sampled|shader_read"),
			anyImage("SYNC-HAZARD-WRITE-AFTER-WRITE", "read_only_optimal"),
		},
	},
	{
		settings: "dependency=colorOnly", lesson: "clinic/16",
		words: "Nothing makes a pass wait for the last use of its depth image, so it may clear the image while an earlier frame still writes it.",
		fix:   "In the subpass dependency, or the depth image's barrier, wait for LATE_FRAGMENT_TESTS with DEPTH_STENCIL_ATTACHMENT_WRITE, before EARLY_FRAGMENT_TESTS with depth read and write.",
		signs: []sign{anyImage("SYNC-HAZARD-WRITE-AFTER-WRITE SYNC-HAZARD-READ-AFTER-WRITE SYNC-HAZARD-WRITE-AFTER-READ", "!sampler|sampled|shader_read|read_only_optimal")},
	},
	{
		settings: "depthStencilState=false", lesson: "clinic/14", set: "depthTestEnable=true depthWriteEnable=true depthCompareOp=LESS",
		fix:      "Fill in a VkPipelineDepthStencilStateCreateInfo, and point pDepthStencilState at it.",
		signs:    []sign{depthOnly("renderPass-06043 renderPass-09028 rasterizerDiscardEnable-00752 renderPass-06053 renderPass-09033 renderPass-06590")},
		explains: "depthTestEnable=false",
	},
	{
		settings: "depthStencilSType=false", lesson: "depth-buffer/6",
		fix:   "Set its sType to VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO.",
		signs: []sign{depthOnly("DepthStencilStateCreateInfo-sType-sType")},
	},
	{
		settings: "pipelineDepthFormat=UNDEFINED api=dynamicRendering", lesson: "clinic/19",
		fix:      "Set depthAttachmentFormat, in the pipeline's VkPipelineRenderingCreateInfo, to the format of the depth view.",
		signs:    []sign{depthOnly("pDepthAttachment-06181 pDepthAttachment-08964 dynamicRenderingUnusedAttachments-08914 dynamicRenderingUnusedAttachments-08915")},
		explains: "depthTestEnable=false",
	},
	{
		settings: "pipelineDepthFormat=other", lesson: "dynamic-rendering/4",
		fix:      "Create the pipeline for the render pass that it draws in, with its depth attachment.",
		signs:    []sign{anyImage("renderPass-02684")},
		explains: "depthTestEnable=false",
	},
	{
		settings: "pipelineStencilFormat=UNDEFINED api=dynamicRendering stencilMask=inside formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT", lesson: "dynamic-rendering/5",
		fix:   "Set stencilAttachmentFormat to the format of pStencilAttachment's view, or to UNDEFINED where there is none.",
		signs: []sign{depthOnly("pStencilAttachment-06182 pStencilAttachment-07618 pStencilAttachment-08965 dynamicRenderingUnusedAttachments-08916 dynamicRenderingUnusedAttachments-08917")},
	},
	{
		settings: "pipelineStencilFormat=depthFormat api=dynamicRendering", lesson: "dynamic-rendering/5",
		fix:      "Leave stencilAttachmentFormat UNDEFINED unless the format has stencil.",
		signs:    []sign{depthOnly("renderPass-06588")},
		explains: "pipelineStencilFormat=UNDEFINED",
	},
	{
		settings: "stencilAttachment=always api=dynamicRendering", lesson: "dynamic-rendering/5",
		fix:      "Leave pStencilAttachment null unless the format has stencil.",
		signs:    []sign{depthOnly("pStencilAttachment-06548")},
		explains: "pipelineStencilFormat=UNDEFINED pipelineStencilFormat=depthFormat",
	},
	{
		settings: "viewportRange=openGL", lesson: "clinic/22", set: "minDepth=0 maxDepth=1",
		fix:   "Set the viewport's minDepth to 0.0 and its maxDepth to 1.0.",
		signs: []sign{depthOnly("minDepth-01234 maxDepth-01235 minDepth-02540 maxDepth-02541")},
	},
	{
		settings: "enableFeatures=false depthBoundsTestEnable=true", lesson: "other-tests/5",
		fix:   "Enable depthBounds when you create the device, or turn depthBoundsTestEnable off.",
		signs: []sign{depthOnly("depthBoundsTestEnable-00598")},
	},
	{
		settings: "depthClampEnable=true enableFeatures=false", lesson: "projections/4",
		fix:   "Enable depthClamp when you create the device, or turn depthClampEnable off.",
		signs: []sign{depthOnly("depthClampEnable-00782")},
	},
	{
		settings: "minDepthBounds=0.9 maxDepthBounds=0.1 depthBoundsTestEnable=true", lesson: "other-tests/5",
		fix:   "Swap the two bounds.",
		signs: []sign{depthOnly("minDepthBounds-10912 minDepthBounds-10913")},
	},
	{
		settings: "setDepthState=false dynamicDepthState=true", lesson: "two-passes/5",
		fix:      "Call vkCmdSetDepthTestEnable, vkCmdSetDepthWriteEnable and vkCmdSetDepthCompareOp before the draw.",
		signs:    []sign{depthOnly("None-07843 None-07844 None-07845")},
		explains: "depthTestEnable=false",
	},
	{
		settings: "depthSamples=1 samples=4", lesson: "clinic/28",
		fix: "Create and describe the depth attachment with the colour attachment's number of samples.",
		signs: []sign{
			depthOnly("pDepthStencilAttachment-01418"),
			anyImage("multisampledRenderToSingleSampled-06857 imageView-06070 None-09431 multisampledRenderToSingleSampled-06872"),
		},
		explains: "rasterizationSamples=1",
	},
	{
		settings: "depthSamples=imageOnly1 samples=4", lesson: "multisampling/4",
		fix:   "Create the depth image with the number of samples that its description has.",
		signs: []sign{anyImage("pAttachments-00881", "!attachment#0|pattachments[0]|attachment(0)")},
	},
	{
		settings: "rasterizationSamples=1 samples=4", lesson: "multisampling/4",
		fix: "Set the pipeline's rasterizationSamples to that of the attachments.",
		signs: []sign{
			anyImage("subpass-00757 multisampledRenderToSingleSampled-06853"),
			depthOnly("pDepthAttachment-06189 multisampledRenderToSingleSampled-07286"),
		},
	},
	{
		settings: "shadowMapSampled=false shadows=true", lesson: "shadows/2",
		fix:      "Add VK_IMAGE_USAGE_SAMPLED_BIT to the usage of the depth image that a shader reads.",
		signs:    []sign{anyImage("descriptorType-00337")},
		explains: "shadowBarrier=missing",
	},
	{
		settings: "shadowBarrier=missing shadows=true", lesson: "shadows/2",
		fix: "After the pass that draws it, move the image to the layout that its descriptor names.",
		signs: []sign{
			anyImage("imageLayout-00344 None-02699 None-08114", "depth_stencil_attachment_optimal|depth_attachment_optimal"),
			anyImage("InvalidImageLayout None-09600", "read_only_optimal"),
		},
		explains: "shadowBarrier=layoutOnly",
	},
}

package mistake

// The mistakes of a pipeline and of dynamic state.
const (
	StateMissing            ID = "state-missing"
	StateUntyped            ID = "state-untyped"
	PipelineOfOtherFormat   ID = "pipeline-of-other-format"
	PipelineOfOtherPass     ID = "pipeline-of-other-pass"
	PipelineOfOtherStencil  ID = "pipeline-of-other-stencil"
	PipelineOfAbsentStencil ID = "pipeline-of-absent-stencil"
	PipelineOfOtherSamples  ID = "pipeline-of-other-samples"
	WritesReadOnly          ID = "writes-read-only"
	ViewportOfOpenGL        ID = "viewport-of-opengl"
	ViewportOfDistances     ID = "viewport-of-distances"
	BoundsFeatureOff        ID = "bounds-feature-off"
	ClampFeatureOff         ID = "clamp-feature-off"
	BiasClampFeatureOff     ID = "bias-clamp-feature-off"
	BoundsSwapped           ID = "bounds-swapped"
	DepthStateUnset         ID = "depth-state-unset"
	BiasUnset               ID = "bias-unset"
)

var viewportPhrases = []string{"pViewports … minDepth", "pViewports … maxDepth"}

var pipelineEntries = []*Entry{
	{
		ID: StateMissing, Name: "The pipeline has no depth-stencil state",
		Words:  "There is a depth attachment, so the pipeline needs depth settings, which go in pDepthStencilState. This pipeline has none",
		Fix:    "Fill in a VkPipelineDepthStencilStateCreateInfo, and point pDepthStencilState at it.",
		Member: "VkGraphicsPipelineCreateInfo::pDepthStencilState", Lesson: "clinic/14",
		Settings: "depthStencilState=false", Remedy: "depthStencilState=true", Overrides: "depthTestEnable=true depthWriteEnable=true depthCompareOp=LESS",
		Signs: []Sign{ofDepth("renderPass-06043 renderPass-09028 rasterizerDiscardEnable-00752 renderPass-06053 renderPass-09033 renderPass-06590",
			"pDepthStencilState is NULL", "an invalid pDepthStencilState structure")},
		Brings: []ID{TestOff},
	},
	{
		ID: StateUntyped, Name: "The depth-stencil state has no sType",
		Words:  "Every create-info must say what it is, and the depth-stencil state's sType does not",
		Fix:    "Set its sType to VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO, and keep the structure alive until the pipeline is created.",
		Member: "VkPipelineDepthStencilStateCreateInfo::sType", Lesson: "depth-buffer/6",
		Settings: "depthStencilSType=false", Remedy: "depthStencilSType=true",
		Signs: []Sign{ofDepth("VkPipelineDepthStencilStateCreateInfo-sType-sType", "pDepthStencilState->sType must be")},
	},
	{
		ID: PipelineOfOtherFormat, Name: "The pipeline is not told the depth format",
		Words:  "A pipeline's depthAttachmentFormat must be the format of the depth attachment that it draws into",
		Fix:    "Set depthAttachmentFormat, in the pipeline's VkPipelineRenderingCreateInfo, to the format of the depth view.",
		Member: "VkPipelineRenderingCreateInfo::depthAttachmentFormat", Lesson: "clinic/19",
		Settings: "pipelineDepthFormat=UNDEFINED api=dynamicRendering", Remedy: "pipelineDepthFormat=matching",
		Signs: []Sign{ofDepth("pDepthAttachment-06181 pDepthAttachment-08964 dynamicRenderingUnusedAttachments-08914 dynamicRenderingUnusedAttachments-08915",
			"pDepthAttachment->imageView format … must match", "pDepthAttachment->imageView is VkImageView … depthAttachmentFormat")},
		Brings: []ID{TestOff},
	},
	{
		ID: PipelineOfOtherPass, Name: "The pipeline was made for another render pass",
		Words:  "A pipeline can be used only in a render pass with the attachment formats of the one that it was created for",
		Fix:    "Create the pipeline for the render pass that it draws in, with its depth attachment.",
		Member: "VkGraphicsPipelineCreateInfo::renderPass", Lesson: "depth-buffer/3",
		Settings: "pipelineDepthFormat=other", Remedy: "pipelineDepthFormat=matching",
		Signs:  []Sign{ofAnyImage("renderPass-02684 renderPass-00435 renderPass-00454", "RenderPasses incompatible between active render pass", "is incompatible between VkRenderPass … (from VkPipeline").without(Samples)},
		Brings: []ID{TestOff},
	},
	{
		ID: PipelineOfOtherStencil, Name: "The pipeline is not told the stencil format",
		Words:  "A pipeline's stencilAttachmentFormat must be the format of pStencilAttachment's view, and UNDEFINED where there is none",
		Fix:    "Set stencilAttachmentFormat to the format of pStencilAttachment's view, or to UNDEFINED where there is none.",
		Member: "VkPipelineRenderingCreateInfo::stencilAttachmentFormat", Lesson: "dynamic-rendering/5",
		Settings: "pipelineStencilFormat=UNDEFINED api=dynamicRendering stencilMask=inside" + withStencil, Remedy: "pipelineStencilFormat=matching",
		Signs: []Sign{ofDepth("pStencilAttachment-06182 pStencilAttachment-07618 pStencilAttachment-08965 dynamicRenderingUnusedAttachments-08916 dynamicRenderingUnusedAttachments-08917",
			"pStencilAttachment … imageView … VkPipelineRenderingCreateInfo::stencilAttachmentFormat")},
	},
	{
		ID: PipelineOfAbsentStencil, Name: "The pipeline's stencil format has no stencil",
		Words:  "A pipeline's stencilAttachmentFormat must have stencil, or be UNDEFINED",
		Fix:    "Leave stencilAttachmentFormat UNDEFINED unless the format has stencil.",
		Member: "VkPipelineRenderingCreateInfo::stencilAttachmentFormat", Lesson: "dynamic-rendering/5",
		Settings: "pipelineStencilFormat=depthFormat api=dynamicRendering", Remedy: "pipelineStencilFormat=matching stencilAttachment=auto",
		Signs:  []Sign{ofDepth("renderPass-06588", "stencilAttachmentFormat … does not have a stencil aspect")},
		Echoes: "renderPass-06586",
		Brings: []ID{PipelineOfOtherStencil},
	},
	{
		ID: PipelineOfOtherSamples, Name: "The pipeline and its attachments have different sample counts",
		Words:  "A pipeline's rasterizationSamples must be that of the attachments which it draws into",
		Fix:    "Set the pipeline's rasterizationSamples to that of the attachments, and create it for a pass whose attachments have that count.",
		Member: "VkPipelineMultisampleStateCreateInfo::rasterizationSamples", Lesson: "multisampling/4",
		Settings: "rasterizationSamples=1 samples=4", Remedy: "rasterizationSamples=matching",
		Signs: []Sign{
			ofAnyImage("subpass-00757 multisampledRenderToSingleSampled-06853", "rasterizationSamples … does not match the number of samples of the RenderPass"),
			ofDepth("renderPass-02684 renderPass-00435 renderPass-00454").with(Samples).byTextAlone(),
			ofDepth("pDepthAttachment-06189 multisampledRenderToSingleSampled-07286"),
		},
		Echoes: "colorAttachmentCount-06188 multisampledRenderToSingleSampled-07285 rasterizationSamples-04740 multisampledRenderToSingleSampled-07284 renderPass-06082",
	},
	{
		ID: WritesReadOnly, Name: "A pipeline writes a read-only depth attachment",
		Words:  "In a read-only layout, a pipeline must not write depth or stencil",
		Fix:    "Turn depthWriteEnable and the stencil writes off in this pass, or use VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthWriteEnable", Lesson: "depth-buffer/3",
		Settings: "depthAttachmentLayout=DEPTH_STENCIL_READ_ONLY_OPTIMAL depthLoadOp=LOAD", Remedy: "depthAttachmentLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL",
		Signs: []Sign{ofDepth("None-06886 None-06887 renderPass-06039 renderPass-06040", "depthWriteEnable is VK_TRUE … READ_ONLY")},
	},
	{
		ID: ViewportOfOpenGL, Name: "The viewport's depth range starts at −1",
		Words:  "A viewport's minDepth and maxDepth are depths from 0 to 1, and the -1 belongs to OpenGL's clip space",
		Fix:    "Set the viewport's minDepth to 0.0 and its maxDepth to 1.0.",
		Member: "VkViewport::minDepth, maxDepth", Lesson: "clinic/22",
		Settings: "viewportRange=openGL", Remedy: "viewportRange=given", Overrides: "minDepth=0 maxDepth=1",
		Signs: []Sign{
			ofDepth("minDepth-01234 minDepth-02540", viewportPhrases...).with(NegativeValue),
			ofDepth("maxDepth-01235 maxDepth-02541").with(NegativeValue).byTextAlone(),
		},
	},
	{
		ID: ViewportOfDistances, Name: "The viewport's depth range is the planes' distances",
		Words:  "A viewport's minDepth and maxDepth are depths from 0 to 1, and not the distances of the near and far planes",
		Fix:    "Set the viewport's minDepth to 0.0 and its maxDepth to 1.0. The distances belong in the projection.",
		Member: "VkViewport::minDepth, maxDepth", Lesson: "clinic/22",
		Settings: "viewportRange=nearFar", Remedy: "viewportRange=given", Overrides: "minDepth=0 maxDepth=1",
		Signs: []Sign{
			ofDepth("maxDepth-01235 maxDepth-02541", viewportPhrases...).without(NegativeValue),
			ofDepth("minDepth-01234 minDepth-02540").without(NegativeValue).byTextAlone(),
		},
	},
	{
		ID: BoundsFeatureOff, Name: "The depth bounds feature is not enabled",
		Words:  "The depth bounds test is a feature, which a program must enable when it creates its device",
		Fix:    "Enable depthBounds when you create the device, or turn depthBoundsTestEnable off.",
		Member: "VkPhysicalDeviceFeatures::depthBounds", Lesson: "other-tests/5",
		Settings: "enableFeatures=false depthBoundsTestEnable=true", Remedy: "enableFeatures=true",
		Signs: []Sign{ofDepth("depthBoundsTestEnable-00598", "depthBounds device feature is disabled", "depthBounds feature was not enabled")},
	},
	{
		ID: ClampFeatureOff, Name: "The depth clamp feature is not enabled",
		Words:  "Depth clamping is a feature, which a program must enable when it creates its device",
		Fix:    "Enable depthClamp when you create the device, or turn depthClampEnable off.",
		Member: "VkPhysicalDeviceFeatures::depthClamp", Lesson: "projections/4",
		Settings: "depthClampEnable=true enableFeatures=false", Remedy: "enableFeatures=true",
		Signs: []Sign{ofDepth("depthClampEnable-00782", "depthClamp device feature is disabled", "depthClamp feature was not enabled")},
	},
	{
		ID: BiasClampFeatureOff, Name: "The depth bias is clamped without its feature",
		Words:  "A depthBiasClamp other than 0 is a feature, which a program must enable when it creates its device",
		Fix:    "Pass 0 as depthBiasClamp, which is the middle one of the three numbers, or enable the depthBiasClamp feature.",
		Member: "VkPipelineRasterizationStateCreateInfo::depthBiasClamp", Lesson: "precision/7",
		Signs: []Sign{ofDepth("depthBiasClamp-00790 pDynamicStates-00754", "depthBiasClamp device feature is disabled", "depthBiasClamp feature was not enabled")},
	},
	{
		ID: BoundsSwapped, Name: "The depth bounds have changed places",
		Words:  "minDepthBounds must not be greater than maxDepthBounds",
		Fix:    "Swap the two bounds.",
		Member: "vkCmdSetDepthBounds", Lesson: "other-tests/5",
		Settings: "minDepthBounds=0.9 maxDepthBounds=0.1 depthBoundsTestEnable=true", Remedy: "minDepthBounds=0 maxDepthBounds=1",
		Signs: []Sign{ofDepth("minDepthBounds-10912", "minDepthBounds … is greater than … maxDepthBounds")},
	},
	{
		ID: DepthStateUnset, Name: "Dynamic depth state is never set",
		Words:  "State that a pipeline declares dynamic must be set by a command before the draw, whatever its create-info holds",
		Fix:    "Call vkCmdSetDepthTestEnable, vkCmdSetDepthWriteEnable and vkCmdSetDepthCompareOp before the draw.",
		Member: "vkCmdSetDepthTestEnable", Lesson: "two-passes/5",
		Settings: "setDepthState=false dynamicDepthState=true", Remedy: "setDepthState=true",
		Signs: []Sign{ofDepth("None-07843 None-07844 None-07845",
			"never called vkCmdSetDepthTestEnable", "never called vkCmdSetDepthWriteEnable", "never called vkCmdSetDepthCompareOp")},
		Echoes: "commandBuffer-02701 None-02859",
		Brings: []ID{TestOff},
	},
	{
		ID: BiasUnset, Name: "A dynamic depth bias is never set",
		Words:  "The pipeline declares its depth bias dynamic, so a command must set it before the draw",
		Fix:    "Call vkCmdSetDepthBias before the draw, or take VK_DYNAMIC_STATE_DEPTH_BIAS out of the pipeline's list.",
		Member: "vkCmdSetDepthBias", Lesson: "precision/7",
		Signs: []Sign{
			ofDepth("None-07834", "Dynamic depth bias state not set", "VK_DYNAMIC_STATE_DEPTH_BIAS state is dynamic"),
		},
	},
}

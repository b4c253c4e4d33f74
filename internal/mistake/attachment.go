package mistake

// The mistakes of a pass and its attachments.
const (
	RenderingFeatureOff    ID = "rendering-feature-off"
	ViewMissing            ID = "view-missing"
	FramebufferOfOtherPass ID = "framebuffer-of-other-pass"
	RenderingWithoutView   ID = "rendering-without-view"
	ViewsSwapped           ID = "views-swapped"
	ViewOfOtherDescription ID = "view-of-other-description"
	DescribedWithColor     ID = "described-with-colour-format"
	ReferenceToColor       ID = "reference-to-colour"
	ReferencePastEnd       ID = "reference-past-end"
	ViewTooSmall           ID = "view-too-small"
	StencilWithoutFormat   ID = "stencil-attachment-without-stencil"
	ClearValueMissing      ID = "clear-value-missing"
	ClearOutOfRange        ID = "clear-out-of-range"
	LoadFromUndefined      ID = "load-from-undefined"
	EndsUndefined          ID = "ends-undefined"
	DescribedInColorLayout ID = "described-in-colour-layout"
	AttachedInOtherLayout  ID = "attached-in-other-layout"
	ClearsReadOnly         ID = "clears-read-only"
	SamplesDiffer          ID = "samples-differ"
	ViewOfOtherSamples     ID = "view-of-other-samples"
)

var formatOfView = ofAnyImage("pAttachments-00880", "vkCreateFramebuffer … that does not match the format of")

var attachmentEntries = []*Entry{
	{
		ID: RenderingFeatureOff, Name: "Dynamic rendering is not enabled",
		Words:  "Dynamic rendering is a feature, which a program must enable when it creates its device, even on Vulkan 1.3",
		Fix:    "Set dynamicRendering in a VkPhysicalDeviceVulkan13Features, chained to VkDeviceCreateInfo.",
		Member: "VkPhysicalDeviceVulkan13Features::dynamicRendering", Lesson: "dynamic-rendering/1",
		Settings: "enableFeatures=false api=dynamicRendering", Remedy: "enableFeatures=true",
		Signs:  []Sign{ofDepth("dynamicRendering-06446 dynamicRendering-06576", "dynamicRendering is not enabled", "dynamicRendering feature was not enabled")},
		Echoes: "synchronization2-03848",
	},
	{
		ID: ViewMissing, Name: "The framebuffer lacks the depth view",
		Words:  "A framebuffer must supply one image view for each attachment that its render pass describes, the depth attachment included",
		Fix:    "List the depth view in the framebuffer too, and give both create-infos the same attachmentCount.",
		Member: "VkFramebufferCreateInfo::attachmentCount", Lesson: "depth-buffer/4",
		Settings: "depthImage=false", Remedy: "depthImage=true framebufferDepth=true",
		Signs:  []Sign{ofAnyImage("attachmentCount-00876", "vkCreateFramebuffer … does not match attachmentCount")},
		Brings: []ID{FramebufferOfOtherPass, Unattached, NoDepthImage},
	},
	{
		ID: FramebufferOfOtherPass, Name: "The framebuffer was made for another render pass",
		Words:  "A render pass can begin only on a framebuffer that was made for the same attachments, so a pass without depth cannot share one that has it",
		Fix:    "Give each render pass framebuffers of its own, or describe the same depth attachment in both.",
		Member: "VkRenderPassBeginInfo::framebuffer", Lesson: "depth-buffer/4",
		Signs: []Sign{ofAnyImage("renderPass-00904", "using a framebuffer with a different number of attachments")},
	},
	{
		ID: RenderingWithoutView, Name: "The pipeline expects depth, and the pass has none",
		Words:  "The pipeline names a depthAttachmentFormat, so pDepthAttachment must have an image view",
		Fix:    "Give pDepthAttachment its imageView, or draw this pass with a pipeline whose depthAttachmentFormat is UNDEFINED.",
		Member: "VkRenderingInfo::pDepthAttachment", Lesson: "depth-buffer/4",
		Settings: "depthImage=false api=dynamicRendering", Remedy: "depthAttachment=true depthImage=true framebufferDepth=true",
		Signs:  []Sign{ofDepth("pDepthAttachment-07617 dynamicRenderingUnusedAttachments-08913", "pDepthAttachment … imageView is VK_NULL_HANDLE … depthAttachmentFormat")},
		Echoes: "pDepthAttachment-06181",
	},
	{
		ID: ViewsSwapped, Name: "The colour and depth views have changed places",
		Words:  "The views must come in the attachments' order, and a depth view stands where colour is expected, or the other way round",
		Fix:    "List the views in the order of the attachment descriptions.",
		Member: "VkFramebufferCreateInfo::pAttachments", Lesson: "depth-buffer/4",
		Settings: "attachmentViews=swapped", Remedy: "attachmentViews=matching",
		Signs: []Sign{
			formatOfView.with(DepthFormat | ColorFormat),
			ofAnyImage("pAttachments-00877 colorAttachmentCount-06087", "expected usage (VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT) conflicts"),
			ofAnyImage("pRenderingInfo-09592", "pColorAttachments … is expected to have layout").with(IsAttachment).byTextAlone(),
			ofDepth("pDepthAttachment-06547"),
		},
		Echoes: "pAttachments-02633 pDepthAttachment-06088",
		Brings: []ID{NoAttachmentUsage, PipelineOfOtherFormat, PromisedLayout, UnmovedImage},
	},
	{
		ID: ViewOfOtherDescription, Name: "The render pass describes another depth format",
		Words:  "A framebuffer's view must have the very format that the render pass describes",
		Fix:    "Describe the depth attachment with the very format that its image has.",
		Member: "VkAttachmentDescription::format", Lesson: "depth-buffer/3",
		Settings: "attachmentFormat=other", Remedy: "attachmentFormat=matching",
		Signs: []Sign{formatOfView.without(ColorFormat)},
	},
	{
		ID: DescribedWithColor, Name: "The depth attachment is described with a colour format",
		Words:  "An attachment that is used in a depth layout must be described with a depth format",
		Fix:    "Give the depth attachment's description the depth format. If it is a colour attachment, give it a colour layout.",
		Member: "VkAttachmentDescription::format", Lesson: "depth-buffer/3",
		Settings: "attachmentFormat=color", Remedy: "attachmentFormat=matching",
		Signs:  []Sign{ofDepth("format-03280 format-03282 format-06487 format-06488", "VK_IMAGE_LAYOUT_DEPTH … using a Color format")},
		Echoes: "pDepthStencilAttachment-02650",
		Brings: []ID{ReferenceToColor, ViewsSwapped},
	},
	{
		ID: ReferenceToColor, Name: "The depth reference points to the colour attachment",
		Words:  "The depth reference must point to an attachment with a depth format, and this one is for colour",
		Fix:    "Set the depth reference's attachment to the index of the depth description, which is usually 1.",
		Member: "VkAttachmentReference::attachment", Lesson: "depth-buffer/3",
		Settings: "depthReference=0", Remedy: "depthReference=1",
		Signs: []Sign{
			ofDepth("pDepthStencilAttachment-02650", "pDepthStencilAttachment … does not contain VK_FORMAT_FEATURE_DEPTH", "pDepthStencilAttachment … doesn't support VK_FORMAT_FEATURE").with(ColorFormat),
			ofDepth("pDepthStencilAttachment-04438 pDepthStencilAttachment-04440"),
		},
		Echoes: "layout-02519 attachment-06915",
		Brings: []ID{NoAttachmentUsage, AttachedInOtherLayout},
	},
	{
		ID: ReferencePastEnd, Name: "The depth reference is past the last attachment",
		Words:  "A reference's index must be less than attachmentCount",
		Fix:    "Count the depth attachment in attachmentCount, and refer to it by its index.",
		Member: "VkAttachmentReference::attachment", Lesson: "depth-buffer/3",
		Settings: "depthReference=2", Remedy: "depthReference=1",
		Signs:  []Sign{ofAnyImage("attachment-00834", "vkCreateRenderPass … must be less than the total number of attachments")},
		Brings: []ID{ViewMissing, FramebufferOfOtherPass},
	},
	{
		ID: ViewTooSmall, Name: "The depth image keeps its first size",
		Words:  "Every attachment must be at least as large as the area that is rendered, and the depth image still has its old size",
		Fix:    "Destroy the depth image with the swapchain, and create it again at the new size.",
		Member: "VkImageCreateInfo::extent", Lesson: "clinic/15",
		Settings: "resizeDepthImage=false", Remedy: "resizeDepthImage=true",
		Signs: []Sign{ofAnyImage("flags-04533 flags-04534 pAttachments-00882 imageView-06075 imageView-06076 pNext-06079 pNext-06080",
			"smaller than the corresponding framebuffer", "is less than pRenderingInfo->renderArea")},
	},
	{
		ID: StencilWithoutFormat, Name: "A view without stencil is attached as stencil",
		Words:  "pStencilAttachment needs a view whose format has stencil",
		Fix:    "Leave pStencilAttachment null unless the format has stencil.",
		Member: "VkRenderingInfo::pStencilAttachment", Lesson: "dynamic-rendering/5",
		Settings: "stencilAttachment=always api=dynamicRendering", Remedy: "stencilAttachment=auto",
		Signs:  []Sign{ofDepth("pStencilAttachment-06548", "pStencilAttachment->imageView … does not have a stencil aspect")},
		Brings: []ID{PipelineOfOtherStencil, PipelineOfAbsentStencil},
	},
	{
		ID: ClearValueMissing, Name: "One clear value is missing",
		Words:  "The depth attachment is to be cleared, but pClearValues is too short to have an entry for it",
		Fix:    "Add a clear value of {1.0f, 0} at the depth attachment's index, and raise clearValueCount.",
		Member: "VkRenderPassBeginInfo::pClearValues", Lesson: "clinic/13",
		Settings: "clearValues=colorOnly", Remedy: "clearValues=matching", Overrides: "clearDepth=1",
		Signs:  []Sign{ofAnyImage("clearValueCount-00902", "clearValueCount … but there must be at least")},
		Brings: []ID{ClearedToNearest, ClearOutOfRange, ClearedMidway, NoYFlip},
	},
	{
		ID: ClearOutOfRange, Name: "The depth clear value is outside 0 to 1",
		Words:  "A depth clear value is a depth, from 0 to 1, and not the distance of the far plane",
		Fix:    "Clear depth to 1.0, or to 0.0 with reversed Z. If you never wrote this value, check that pClearValues is filled in.",
		Member: "VkClearDepthStencilValue::depth", Lesson: "depth-buffer/5",
		Settings: "clearToFarPlane=true", Remedy: "clearToFarPlane=false", Overrides: "clearDepth=1",
		Signs: []Sign{ofDepth("depth-00022 depth-02506", "VkClearDepthStencilValue::depth … not within", "depthStencil.depth is … not within")},
	},
	{
		ID: LoadFromUndefined, Name: "Depth is loaded from an undefined layout",
		Words:  "LOAD keeps the contents, and an initialLayout of UNDEFINED may discard them, so the two cannot go together",
		Fix:    "Clear the depth attachment, or else give it the initialLayout that the last pass left it in. A stencilLoadOp that is left zeroed is LOAD too.",
		Member: "VkAttachmentDescription::initialLayout", Lesson: "render-pass/3",
		Settings: "depthInitialLayout=UNDEFINED depthLoadOp=LOAD", Remedy: "depthInitialLayout=auto", Overrides: "depthLoadOp=CLEAR",
		Signs: []Sign{
			ofAnyImage("format-06699", "LOAD_OP_LOAD, but initialLayout is VK_IMAGE_LAYOUT_UNDEFINED"),
			ofDepth("format-06700"),
		},
		Brings: []ID{NeverCleared},
	},
	{
		ID: EndsUndefined, Name: "The depth attachment has no final layout",
		Words:  "A render pass cannot leave an attachment in UNDEFINED, which is what a finalLayout that was never set holds",
		Fix:    "Set finalLayout to VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL.",
		Member: "VkAttachmentDescription::finalLayout", Lesson: "depth-buffer/3",
		Settings: "depthFinalLayout=UNDEFINED", Remedy: "depthFinalLayout=auto",
		Signs: []Sign{ofAnyImage("finalLayout-00843 finalLayout-03061", "finalLayout must not be VK_IMAGE_LAYOUT_UNDEFINED", "finalLayout is VK_IMAGE_LAYOUT_UNDEFINED")},
	},
	{
		ID: DescribedInColorLayout, Name: "The depth attachment is described in the colour layout",
		Words:  "An attachment with a depth format cannot start or end in the colour attachment's layout",
		Fix:    "Use VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL in the depth attachment's description, or UNDEFINED as its initialLayout.",
		Member: "VkAttachmentDescription::finalLayout", Lesson: "depth-buffer/3",
		Settings: "depthFinalLayout=COLOR_ATTACHMENT_OPTIMAL", Remedy: "depthInitialLayout=auto depthFinalLayout=auto",
		Signs:  []Sign{ofDepth("format-03281 format-03283", "COLOR_ATTACHMENT_OPTIMAL when using a Depth or Stencil format")},
		Brings: []ID{PromisedLayout, UnmovedImage},
	},
	{
		ID: AttachedInOtherLayout, Name: "The depth attachment is used in a layout that is not for depth",
		Words:  "A depth attachment cannot be used in UNDEFINED, or in a layout that is for colour or for sampling",
		Fix:    "Use the depth attachment in VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL.",
		Member: "VkAttachmentReference::layout", Lesson: "depth-buffer/3",
		Settings: "depthAttachmentLayout=UNDEFINED", Remedy: "depthAttachmentLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL",
		Signs: []Sign{
			ofAnyImage("layout-00857 layout-03077 imageView-06135"),
			ofDepth("attachment-06915 pDepthAttachment-06092",
				"pDepthStencilAttachment is VK_IMAGE_LAYOUT_UNDEFINED", "pDepthAttachment->imageLayout is VK_IMAGE_LAYOUT_UNDEFINED", "Layout for depth attachment is"),
		},
		Echoes: "None-04437 newLayout-01198 oldLayout-01208",
		Brings: []ID{PromisedLayout, UnmovedImage, BarrierToUndefined, BarrierInColorLayout},
	},
	{
		ID: ClearsReadOnly, Name: "A read-only depth attachment is cleared",
		Words:  "An attachment in a read-only layout cannot be cleared",
		Fix:    "Use VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL in a pass that clears depth.",
		Member: "VkAttachmentReference::layout", Lesson: "depth-buffer/3",
		Settings: "depthAttachmentLayout=DEPTH_STENCIL_READ_ONLY_OPTIMAL", Remedy: "depthAttachmentLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL",
		Signs:  []Sign{ofAnyImage("pAttachments-00836 pAttachments-02511 pAttachments-02522 pAttachments-02523", "Cannot clear attachment … with invalid first layout", "first attachment to have LOAD_OP_CLEAR")},
		Brings: []ID{WritesReadOnly},
	},
	{
		ID: SamplesDiffer, Name: "Depth has fewer samples than colour",
		Words:  "The colour and depth attachments must have the same number of samples",
		Fix:    "Create and describe the depth attachment with the colour attachment's number of samples.",
		Member: "VkAttachmentDescription::samples", Lesson: "clinic/28",
		Settings: "depthSamples=1 samples=4", Remedy: "depthSamples=matching",
		Signs: []Sign{
			ofDepth("pDepthStencilAttachment-01418", "depth/stencil attachment with sample count that differs", "samples … is different from … pDepthStencilAttachment",
				"Depth attachment ref has sample count", "pDepthAttachment->imageView was created with VK_SAMPLE_COUNT"),
			ofAnyImage("multisampledRenderToSingleSampled-06857 imageView-06070 None-09431 multisampledRenderToSingleSampled-06872", "attempts to render to attachments with inconsistent sample counts"),
		},
		Brings: []ID{PipelineOfOtherSamples},
	},
	{
		ID: ViewOfOtherSamples, Name: "The depth image and its description have different sample counts",
		Words:  "A framebuffer's image must have the number of samples that the render pass describes for it",
		Fix:    "Create the depth image with the number of samples that its description has.",
		Member: "VkImageCreateInfo::samples", Lesson: "multisampling/4",
		Settings: "depthSamples=imageOnly1 samples=4", Remedy: "depthSamples=matching",
		Signs: []Sign{ofAnyImage("pAttachments-00881", "vkCreateFramebuffer … samples that do not match")},
	},
}

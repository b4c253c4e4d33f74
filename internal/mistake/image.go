package mistake

// The mistakes of the depth image and its view.
const (
	UnsupportedFormat   ID = "unsupported-format"
	ColorUsageOnDepth   ID = "colour-usage-on-depth"
	LinearDepthImage    ID = "linear-depth-image"
	DepthUsageOnColor   ID = "depth-usage-on-colour"
	StorageUsageOnDepth ID = "storage-usage-on-depth"
	LinearSamples       ID = "linear-samples"
	EmptyImage          ID = "empty-image"
	BornInLayout        ID = "born-in-layout"
	UnboundImage        ID = "unbound-image"
	ViewOfOtherFormat   ID = "view-of-other-format"
	ViewOfColor         ID = "view-of-colour"
	ViewOfAbsentStencil ID = "view-of-absent-stencil"
	ViewOfNothing       ID = "view-of-nothing"
	NoAttachmentUsage   ID = "no-attachment-usage"
)

var (
	refusedImage = ofAnyImage("imageCreateMaxMipLevels-02251 format-00940",
		"vkCreateImage … is not supported for this combination", "vkCreateImage … returned VK_ERROR_FORMAT_NOT_SUPPORTED", "vkCreateImage … is an unsupported format")
	notAttachable = ofDepth("usage-02653 usage-02277", "vkCreateImageView … does not support usage that includes VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT")
	aspectOfView  = ofAnyImage(wrongAspect+"subresourceRange-09594 VkImageSubresource-aspectMask-parameter", aspectPhrases...).with(InViewCreation)
	aspectPhrases = []string{"formats must have the VK_IMAGE_ASPECT", "formats can have only the VK_IMAGE_ASPECT", "formats must have at least one of VK_IMAGE_ASPECT", "formats must have ONLY the VK_IMAGE_ASPECT"}
)

var imageEntries = []*Entry{
	{
		ID: UnsupportedFormat, Name: "The depth format is named without asking",
		Words:  "This device cannot use that format as a depth attachment, though others can. Only D16_UNORM works everywhere",
		Fix:    "Ask vkGetPhysicalDeviceFormatProperties first, and take the first of several formats that can be a depth attachment.",
		Member: "VkImageCreateInfo::format", Lesson: "clinic/10",
		Settings: "depthFormat=D24_UNORM_S8_UINT", Remedy: "depthFormat=auto", Overrides: "depthFormat=auto",
		Signs: []Sign{
			refusedImage.with(DepthFormat).without(ColorUsage | StorageUsage | LinearTiling),
			notAttachable.with(DepthFormat).without(LinearTiling),
			ofDepth("pDepthStencilAttachment-02650", "pDepthStencilAttachment … does not contain VK_FORMAT_FEATURE_DEPTH", "pDepthStencilAttachment … doesn't support VK_FORMAT_FEATURE").with(DepthFormat),
			ofAnyImage("VkImageViewCreateInfo-None-02273", "vkCreateImageView … has no supported format features").without(LinearTiling),
			ofDepth("renderPass-06585 renderPass-06586"),
			ofDepth("image-01994 dstImage-02000 srcImage-01999 srcImage-01995 dstImage-01996").with(DepthFormat | NoFeatures).without(LinearTiling).byTextAlone(),
		},
		Brings: []ID{UnboundImage, EmptyImage, ViewMissing, RenderingWithoutView, ViewsSwapped, DepthUsageOnColor, PipelineOfOtherFormat, UnsampleableFormat},
	},
	{
		ID: ColorUsageOnDepth, Name: "The depth image has the colour attachment's usage",
		Words:  "An image with a depth format cannot be a colour attachment, so its usage must not say so",
		Fix:    "Create the depth image with VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT in place of the colour attachment bit.",
		Member: "VkImageCreateInfo::usage", Lesson: "clinic/21",
		Settings: "depthImageUsage=COLOR_ATTACHMENT", Remedy: "depthImageUsage=DEPTH_STENCIL_ATTACHMENT",
		Signs: []Sign{
			refusedImage.with(DepthFormat | ColorUsage),
			refusedImage.with(DepthFormat).without(NamesUsage),
			ofAnyImage("usage-02276", "vkCreateImageView … does not support usage that includes VK_IMAGE_USAGE_COLOR_ATTACHMENT").with(DepthFormat),
		},
		Brings: []ID{NoAttachmentUsage, UnboundImage},
	},
	{
		ID: LinearDepthImage, Name: "The depth image has linear tiling",
		Words:  "Few devices can use an image with linear tiling as a depth attachment",
		Fix:    "Create the depth image with VK_IMAGE_TILING_OPTIMAL.",
		Member: "VkImageCreateInfo::tiling", Lesson: "formats/3",
		Settings: "tiling=LINEAR depthFormat=D32_SFLOAT", Remedy: "tiling=OPTIMAL",
		Signs: []Sign{
			refusedImage.with(DepthFormat | LinearTiling),
			refusedImage.with(DepthFormat).without(NamesUsage),
			notAttachable.with(DepthFormat | LinearTiling).byTextAlone(),
			ofAnyImage("VkImageViewCreateInfo-None-02273").with(DepthFormat | LinearTiling).byTextAlone(),
		},
		Brings: []ID{UnsupportedFormat, UnboundImage},
	},
	{
		ID: DepthUsageOnColor, Name: "The depth image has a colour format",
		Words:  "An image with a colour format has no depth aspect, and cannot be a depth attachment",
		Fix:    "Create the depth image with the depth format, and not with that of the colour images.",
		Member: "VkImageCreateInfo::format", Lesson: "depth-buffer/2",
		Settings: "depthImageFormat=color", Remedy: "depthImageFormat=matching",
		Signs: []Sign{
			refusedImage.with(ColorFormat | DepthUsage),
			notAttachable.with(ColorFormat),
			ofAnyImage(wrongAspect + "subresourceRange-09594 subresourceRange-09601").with(ColorFormat | DepthAspect).asHint().byTextAlone(),
		},
		Brings: []ID{ViewOfColor, ViewOfOtherDescription, BarrierOfColor, PipelineOfOtherFormat, ViewsSwapped},
	},
	{
		ID: StorageUsageOnDepth, Name: "The depth image has the storage usage",
		Words:  "This device cannot use that depth format as a storage image, and few can",
		Fix:    "Take VK_IMAGE_USAGE_STORAGE_BIT out of the depth image's usage, and read it through a sampler.",
		Member: "VkImageCreateInfo::usage", Lesson: "shadows/2",
		Signs: []Sign{
			refusedImage.with(DepthFormat | StorageUsage).without(ColorUsage | LinearTiling).asHint().byTextAlone(),
			ofAnyImage("usage-02275").with(DepthFormat).byTextAlone(),
		},
	},
	{
		ID: LinearSamples, Name: "A multisampled image has linear tiling",
		Words:  "An image with linear tiling can have only one sample",
		Fix:    "Create the depth image with VK_IMAGE_TILING_OPTIMAL.",
		Member: "VkImageCreateInfo::tiling", Lesson: "formats/3",
		Settings: "tiling=LINEAR samples=4", Remedy: "tiling=OPTIMAL",
		Signs:  []Sign{ofAnyImage("samples-02257").with(LinearTiling | NamesDepth).byTextAlone()},
		Echoes: "samples-02258",
	},
	{
		ID: EmptyImage, Name: "The depth image has no size",
		Words:  "An image's width and height must be greater than 0, so the depth image must be created after the swapchain has its extent",
		Fix:    "Create the depth image after the swapchain, with its extent. While the window is minimised, wait.",
		Member: "VkImageCreateInfo::extent", Lesson: "resize/3",
		Settings: "depthImageExtent=zero", Remedy: "depthImageExtent=matching",
		Signs: []Sign{ofAnyImage("extent-00944 extent-00945",
			"vkCreateImage … extent.width is zero", "vkCreateImage … extent.height is zero", "vkCreateImage … extent.width (= 0)", "vkCreateImage … extent.height (= 0)")},
		Brings: []ID{ViewTooSmall, UnboundImage},
	},
	{
		ID: BornInLayout, Name: "The depth image is created in its attachment layout",
		Words:  "A new image must start in UNDEFINED, and reach its layout through a barrier or a render pass",
		Fix:    "Set the depth image's initialLayout to VK_IMAGE_LAYOUT_UNDEFINED.",
		Member: "VkImageCreateInfo::initialLayout", Lesson: "render-pass/7",
		Settings: "depthImageInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL", Remedy: "depthImageInitialLayout=UNDEFINED",
		Signs: []Sign{ofAnyImage("initialLayout-00993", "vkCreateImage() … initialLayout is … PREINITIALIZED")},
	},
	{
		ID: UnboundImage, Name: "The depth image has no memory",
		Words:  "An image must be bound to memory before a view is made of it",
		Fix:    "Call vkBindImageMemory before vkCreateImageView.",
		Member: "vkBindImageMemory", Lesson: "depth-buffer/2",
		Settings: "bindDepthMemory=false", Remedy: "bindDepthMemory=true",
		Signs: []Sign{ofAnyImage("image-01020", "vkCreateImageView … no memory bound")},
	},
	{
		ID: ViewOfOtherFormat, Name: "The view has another format than its image",
		Words:  "A view must have its image's format",
		Fix:    "Give the view the format of its image.",
		Member: "VkImageViewCreateInfo::format", Lesson: "depth-buffer/2",
		Settings: "viewFormat=other", Remedy: "viewFormat=matching",
		Signs:  []Sign{ofAnyImage("image-01019 image-01762 image-12397", "vkCreateImageView … Formats must be identical")},
		Brings: []ID{ViewOfOtherDescription, PipelineOfOtherFormat},
	},
	{
		ID: ViewOfColor, Name: "The image view names the colour aspect",
		Words:  "A view can select only aspects that its image has, and a depth format has no colour aspect",
		Fix:    "Give the depth view an aspectMask of VK_IMAGE_ASPECT_DEPTH_BIT. A helper that makes views must take the aspect as a parameter.",
		Member: "VkImageSubresourceRange::aspectMask", Lesson: "clinic/11",
		Settings: "viewAspect=COLOR", Remedy: "viewAspect=DEPTH",
		Signs: []Sign{
			aspectOfView.with(ColorAspect).without(ColorFormat),
			aspectOfView.without(ColorFormat | StencilAspect | DepthAspect),
		},
		Brings: []ID{PromisedLayout, UnmovedImage, NoAttachmentUsage},
	},
	{
		ID: ViewOfAbsentStencil, Name: "The image view names a stencil aspect that is not there",
		Words:  "A view can select only aspects that its image has, and only formats with S8 have stencil",
		Fix:    "Drop VK_IMAGE_ASPECT_STENCIL_BIT from the view's aspectMask, unless the format has stencil.",
		Member: "VkImageSubresourceRange::aspectMask", Lesson: "formats/5",
		Settings: "viewAspect=DEPTH_AND_STENCIL", Remedy: "viewAspect=DEPTH",
		Signs: []Sign{aspectOfView.with(StencilAspect).without(ColorFormat | StencilFormat | ColorAspect)},
	},
	{
		ID: ViewOfNothing, Name: "The image view names no aspect",
		Words:  "A view must select at least one aspect",
		Fix:    "Give the depth view an aspectMask of VK_IMAGE_ASPECT_DEPTH_BIT.",
		Member: "VkImageSubresourceRange::aspectMask", Lesson: "clinic/11",
		Settings: "viewAspect=NONE", Remedy: "viewAspect=DEPTH",
		Signs: []Sign{ofAnyImage("VkImageSubresourceRange-aspectMask-requiredbitmask VkImageSubresourceRange-aspectMask-parameter",
			"subresourceRange.aspectMask must not be 0", "subresourceRange.aspectMask is zero").with(InViewCreation)},
		Brings: []ID{ViewOfColor},
	},
	{
		ID: NoAttachmentUsage, Name: "The image's usage lacks depth attachment",
		Words:  "An image can be a depth attachment, or be in a depth attachment's layout, only if it was created with that usage",
		Fix:    "Add VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT to the depth image's usage. If the image is only sampled, use SHADER_READ_ONLY_OPTIMAL as its layout.",
		Member: "VkImageCreateInfo::usage", Lesson: "clinic/21",
		Settings: "depthImageUsage=SAMPLED", Remedy: "depthImageUsage=DEPTH_STENCIL_ATTACHMENT",
		Signs: []Sign{
			ofDepth("pAttachments-02633 pDepthAttachment-06088 initialLayout-01758 initialLayout-00896 initialLayout-03096",
				"conflicts with the image's IMAGE_USAGE flags (VK_IMAGE_USAGE_DEPTH", "expected usage (VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT) conflicts"),
			ofDepth("oldLayout-01209 oldLayout-01210",
				"Layout=VK_IMAGE_LAYOUT_DEPTH … is not compatible with … usage flags", "Layout (VK_IMAGE_LAYOUT_DEPTH … is not compatible with … usage flags"),
		},
	},
}

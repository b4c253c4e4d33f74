package mistake

// The mistakes of reading depth in a shader.
const (
	NoSampledUsage          ID = "no-sampled-usage"
	UnsampleableFormat      ID = "unsampleable-format"
	UnfilterableFormat      ID = "unfilterable-format"
	SampledWithBothAspects  ID = "sampled-with-both-aspects"
	DescriptorForAttachment ID = "descriptor-in-attachment-layout"
	SampledInOtherLayout    ID = "sampled-in-other-layout"
	LeftReadOnly            ID = "left-read-only"
	SampledWhileAttached    ID = "sampled-while-attached"
	StoredWhileSampled      ID = "stored-while-sampled"
	SampledTooSoon          ID = "sampled-too-soon"
	WrittenTooSoon          ID = "written-too-soon"
	ColorInShadowSampler    ID = "colour-in-shadow-sampler"
	BlitBetweenFormats      ID = "blit-between-formats"
	BlitIntoDepth           ID = "blit-into-depth"
)

// descriptorLayout is an image that is not in the layout that its descriptor names.
var descriptorLayout = ofAnyImage("imageLayout-00344 None-02699 None-08114 DescriptorSetNotUpdated",
	"with specific layout … that doesn't match the", "Image layout specified at vkUpdateDescriptorSet").with(NamesDepth)

var readingEntries = []*Entry{
	{
		ID: NoSampledUsage, Name: "The depth image's usage lacks sampling",
		Words:  "A shader can read an image only if it was created with the sampled usage",
		Fix:    "Add VK_IMAGE_USAGE_SAMPLED_BIT to the usage of the depth image that a shader reads.",
		Member: "VK_IMAGE_USAGE_SAMPLED_BIT", Lesson: "shadows/2",
		Settings: "shadowMapSampled=false shadows=true", Remedy: "shadowMapSampled=true depthImageSampled=true",
		Signs: []Sign{
			ofAnyImage("descriptorType-00337", "was not created with VK_IMAGE_USAGE_SAMPLED_BIT", "does not have VK_IMAGE_USAGE_SAMPLED_BIT set"),
			ofAnyImage("oldLayout-01211 initialLayout-00897").with(NamesDepth).byTextAlone(),
		},
		Echoes: "imageView-00343",
		Brings: []ID{SampledInOtherLayout},
	},
	{
		ID: UnsampleableFormat, Name: "The depth format cannot be sampled",
		Words:  "This device cannot sample that depth format. Being an attachment and being sampled are two features",
		Fix:    "Ask the format search for VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT too. D16_UNORM has both everywhere.",
		Member: "VkImageViewCreateInfo::format", Lesson: "reading-depth/2",
		Settings: "depthFormat=D32_SFLOAT_S8_UINT fog=true", Remedy: "depthFormat=auto",
		Signs: []Sign{ofAnyImage("usage-02274 tiling-00983", "does not support usage that includes VK_IMAGE_USAGE_SAMPLED_BIT", "VK_IMAGE_USAGE_SAMPLED_BIT is not supported for format").with(DepthFormat).byTextAlone()},
	},
	{
		ID: UnfilterableFormat, Name: "The depth format cannot be filtered",
		Words:  "This device cannot filter that depth format linearly, and the sampler asks it to",
		Fix:    "Use VK_FILTER_NEAREST and VK_SAMPLER_MIPMAP_MODE_NEAREST unless the format has VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT.",
		Member: "VkSamplerCreateInfo::magFilter", Lesson: "shadows/3",
		Signs: []Sign{ofAnyImage("magFilter-04553 mipmapMode-04770 None-02690", "VK_FILTER_LINEAR … SAMPLED_IMAGE_FILTER_LINEAR_BIT").with(DepthFormat).byTextAlone()},
	},
	{
		ID: ColorInShadowSampler, Name: "A colour image is bound where the shader compares depth",
		Words:  "A sampler2DShadow compares depths, so its descriptor must hold a view with a depth format",
		Fix:    "Write the shadow map's view into that binding, and check the binding numbers in the shader. To read a colour image, declare a sampler2D.",
		Member: "VkDescriptorImageInfo::imageView", Lesson: "shadows/3",
		Signs: []Sign{ofDepth("None-06479").with(ColorFormat).byTextAlone(), ofDepth("None-06479").without(DepthFormat).asHint()},
	},
	{
		ID: BlitBetweenFormats, Name: "Depth is blitted to or from another format",
		Words:  "A blit cannot turn depth into colour, or into another depth format: both images must have the very same format",
		Fix:    "To show depth as colour, sample the depth image in a shader and write the value out.",
		Member: "vkCmdBlitImage", Lesson: "reading-depth/1",
		Signs:  []Sign{ofDepth("srcImage-00231")},
		Brings: []ID{BlitIntoDepth},
	},
	{
		ID: BlitIntoDepth, Name: "The device cannot blit into that depth format",
		Words:  "Blitting into an image is a feature of its format, and no depth format is sure to have it",
		Fix:    "Use vkCmdCopyImage if both images have the same format and size. Otherwise sample the source in a shader.",
		Member: "vkCmdBlitImage::dstImage", Lesson: "reading-depth/1",
		Signs: []Sign{ofAnyImage("dstImage-02000").with(DepthFormat).without(NoFeatures).byTextAlone()},
	},
	{
		ID: SampledWithBothAspects, Name: "A sampled view has both aspects",
		Words:  "A view that a shader reads must have one aspect, and this one has both depth and stencil",
		Fix:    "Make a second view of the image with VK_IMAGE_ASPECT_DEPTH_BIT alone, and write that one into the descriptor.",
		Member: "VkDescriptorImageInfo::imageView", Lesson: "reading-depth/3",
		Settings: "sampledAspect=DEPTH_AND_STENCIL fog=true" + withStencil, Remedy: "sampledAspect=DEPTH",
		Echoes: "InvalidImageView",
		Signs:  []Sign{ofDepth("imageView-01976", "has both STENCIL and DEPTH aspects set", "has both DEPTH and STENCIL aspects set", "using a depth/stencil image in a descriptor set")},
	},
	{
		ID: DescriptorForAttachment, Name: "A descriptor names the attachment's layout",
		Words:  "A shader cannot sample an image in the layout that depth is written in, and the descriptor names that layout",
		Fix:    "Write the descriptor with VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL, and move the image there after the pass that draws it.",
		Member: "VkDescriptorImageInfo::imageLayout", Lesson: "reading-depth/4",
		Settings: "descriptorLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL fog=true", Remedy: "descriptorLayout=DEPTH_STENCIL_READ_ONLY_OPTIMAL",
		Brings: []ID{SampledInOtherLayout},
		Signs: []Sign{
			ofAnyImage("descriptorType-04149 descriptorType-04150 descriptorType-04151 descriptorType-01403", "is being updated with invalid imageLayout").with(ExpectsAttachment).byTextAlone(),
			descriptorLayout.with(ExpectsAttachment).byTextAlone(),
		},
	},
	{
		ID: SampledInOtherLayout, Name: "The depth image is sampled in another layout than its descriptor's",
		Words:  "A sampled image must be in the layout that its descriptor names, and the depth image is in another",
		Fix:    "After the pass that draws it, move the image to the layout that its descriptor names, with a barrier or as the finalLayout.",
		Member: "VkDescriptorImageInfo::imageLayout", Lesson: "shadows/2",
		Settings: "shadowBarrier=missing shadows=true", Remedy: "shadowBarrier=full fogBarrier=full descriptorLayout=DEPTH_STENCIL_READ_ONLY_OPTIMAL",
		Signs: []Sign{
			descriptorLayout.with(ExpectsReadable).byTextAlone(),
			ofAnyImage("imageLayout-00344").with(NamesDepth | IsAttachment).without(ExpectsAttachment),
			layoutMismatch.with(NamesDepth | ExpectsReadable).without(InBarrier).byTextAlone(),
		},
		Brings: []ID{SampledTooSoon},
	},
	{
		ID: LeftReadOnly, Name: "The depth image is left in its layout for reading",
		Words:  "The depth image is still in the layout that a shader read it in, and the next pass expects it as an attachment",
		Fix:    "Move it back with a barrier before the pass that draws it, or start that pass from UNDEFINED if it clears.",
		Member: "VkAttachmentDescription::initialLayout", Lesson: "reading-depth/4",
		Settings: "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL depthBarrier=true fog=true", Remedy: "depthInitialLayout=auto frameBarrier=true",
		Signs: []Sign{
			layoutMismatch.with(ExpectsAttachment | IsReadable).without(InBarrier).byTextAlone(),
			ofDepth("pRenderingInfo-09588").with(ExpectsAttachment | IsReadable).byTextAlone(),
		},
		Brings: []ID{UnmovedImage},
	},
	{
		ID: SampledWhileAttached, Name: "Depth is sampled while the pass writes it",
		Words:  "A pass may sample its own depth attachment only if nothing in the pass writes it",
		Fix:    "Attach it in VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL with depth writes off, or sample a copy, or sample it in a later pass.",
		Member: "VkAttachmentReference::layout", Lesson: "shadows/2",
		Signs: []Sign{ofAnyImage("None-02687 None-04584 None-06538 None-06539 None-09002 None-09003").with(NamesDepth).byTextAlone()},
	},
	{
		ID: StoredWhileSampled, Name: "Depth is stored by the pass that samples it",
		Words:  "A store op counts as a write, even DONT_CARE and even in a read-only layout, so it races with the pass's own sampling of depth",
		Fix:    "Give the depth attachment a storeOp of VK_ATTACHMENT_STORE_OP_NONE in the pass that samples it, or do not attach it there.",
		Member: "VkAttachmentDescription::storeOp", Lesson: "reading-depth/4",
		Settings: "fogAttachesDepth=true fog=true", Remedy: "fogAttachesDepth=false",
		Signs: []Sign{
			ofAnyImage("WRITE-AFTER-READ").with(NamesDepth | Sampling | StoreOp).byTextAlone(),
			ofAnyImage("WRITE-AFTER-WRITE").with(NamesDepth | BarrierForSampling | StoreOp).without(LoadOp).asHint().byTextAlone(),
		},
	},
	{
		ID: SampledTooSoon, Name: "Depth is sampled before it is finished",
		Words:  "The barrier or dependency must make a pass's depth writes finish before a shader reads them",
		Fix:    "Between the passes, wait for the depth write of the late fragment tests, before the shader's read.",
		Member: "vkCmdPipelineBarrier", Lesson: "shadows/2",
		Settings: "shadowBarrier=layoutOnly shadows=true", Remedy: "shadowBarrier=full fogBarrier=full",
		Signs:  []Sign{ofAnyImage("READ-AFTER-WRITE WRITE-AFTER-WRITE").with(NamesDepth | Sampling).without(Transfer).byTextAlone()},
		Echoes: hazards,
	},
	{
		ID: WrittenTooSoon, Name: "Depth is written again while it is still read",
		Words:  "Nothing makes the next write of the depth image wait until shaders have finished sampling it",
		Fix:    "Before the pass or barrier that writes it again, wait for the stage of the shader that reads it, such as FRAGMENT_SHADER.",
		Member: "VkSubpassDependency::srcStageMask", Lesson: "shadows/2",
		Signs: []Sign{ofAnyImage("WRITE-AFTER-READ").with(NamesDepth | Sampling).without(StoreOp | Transfer).byTextAlone()},
	},
}

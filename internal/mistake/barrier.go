package mistake

// The mistakes of barriers, layouts and waiting.
const (
	BarrierOfColor         ID = "barrier-of-colour"
	BarrierOfAbsentStencil ID = "barrier-of-absent-stencil"
	BarrierWithoutStencil  ID = "barrier-without-stencil"
	BarrierToUndefined     ID = "barrier-to-undefined"
	BarrierInColorLayout   ID = "barrier-in-colour-layout"
	BarrierFromElsewhere   ID = "barrier-from-elsewhere"
	PromisedLayout         ID = "promised-layout"
	UnmovedImage           ID = "unmoved-image"
	AccessWithoutStage     ID = "access-without-stage"
	FramesRace             ID = "frames-race"
	NoFrameBarrier         ID = "no-frame-barrier"
	WaitsForEarlyTests     ID = "waits-for-early-tests"
	WritesNotFlushed       ID = "writes-not-flushed"
	CopyRaces              ID = "copy-races"
	LoadNotCovered         ID = "load-not-covered"
	SeparateLayoutsOff     ID = "separate-layouts-off"
)

var (
	aspectOfBarrier = ofAnyImage(wrongAspect+"subresourceRange-09601 VkImageSubresource-aspectMask-parameter", aspectPhrases...).with(InBarrier)
	aspectsOfBoth   = ofDepth("image-03320 image-01207", "must have the depth and stencil aspects set", "has depth/stencil format … but its aspectMask is",
		"Image is a depth and stencil format and thus must have both")
	// layoutMismatch is an image that is not in the layout that a command needs.
	layoutMismatch = ofAnyImage(wrongLayout+"initialLayout-00900 None-09600",
		"to be in layout … instead … current layout is", "which expects layout … instead … current layout is",
		"Cannot submit cmd buffer using image … when first use is", "You cannot start a render pass using attachment")
	hazard = ofAnyImage(hazards)
)

var barrierEntries = []*Entry{
	{
		ID: BarrierOfColor, Name: "A barrier names the colour aspect",
		Words:  "A barrier on a depth image must name its depth aspect, and it has no colour aspect",
		Fix:    "Name VK_IMAGE_ASPECT_DEPTH_BIT in the depth image's barrier, with the stencil bit if its format has stencil.",
		Member: "VkImageMemoryBarrier::subresourceRange", Lesson: "clinic/20",
		Settings: "barrierAspect=COLOR depthBarrier=true", Remedy: "barrierAspect=DEPTH",
		Signs: []Sign{
			aspectOfBarrier.with(ColorAspect).without(ColorFormat),
			aspectOfBarrier.without(ColorFormat | StencilAspect | DepthAspect),
			aspectsOfBoth.with(ColorAspect).byTextAlone(),
			ofDepth("image-03319 image-10749").without(StencilAspect),
		},
		Brings: []ID{PromisedLayout, UnmovedImage, BarrierWithoutStencil},
	},
	{
		ID: BarrierOfAbsentStencil, Name: "A barrier names a stencil aspect that is not there",
		Words:  "A barrier can name only aspects that its image has, and only formats with S8 have stencil",
		Fix:    "Drop VK_IMAGE_ASPECT_STENCIL_BIT from the barrier's aspectMask, unless the format has stencil.",
		Member: "VkImageMemoryBarrier::subresourceRange", Lesson: "formats/5",
		Settings: "barrierAspect=DEPTH_AND_STENCIL depthBarrier=true", Remedy: "barrierAspect=DEPTH",
		Signs: []Sign{
			aspectOfBarrier.with(StencilAspect).without(ColorFormat | StencilFormat | ColorAspect),
			ofDepth("image-10749").without(ColorAspect),
		},
	},
	{
		ID: BarrierWithoutStencil, Name: "A barrier leaves out the stencil aspect",
		Words:  "A barrier on an image with depth and stencil must name both aspects, unless the separateDepthStencilLayouts feature is on",
		Fix:    "Name both VK_IMAGE_ASPECT_DEPTH_BIT and VK_IMAGE_ASPECT_STENCIL_BIT in the barrier when the format has stencil.",
		Member: "VkImageMemoryBarrier::subresourceRange", Lesson: "clinic/12",
		Settings: "barrierStencilAspect=false depthBarrier=true" + withStencil, Remedy: "barrierStencilAspect=true", Overrides: "depthFormat=D16_UNORM",
		Signs:  []Sign{aspectsOfBoth.without(ColorAspect)},
		Brings: []ID{PromisedLayout, UnmovedImage},
	},
	{
		ID: BarrierToUndefined, Name: "A barrier moves the depth image into UNDEFINED",
		Words:  "A barrier cannot move an image into UNDEFINED",
		Fix:    "Set the barrier's newLayout to the layout that the image is used in next.",
		Member: "VkImageMemoryBarrier::newLayout", Lesson: "dynamic-rendering/2",
		Settings: "depthAttachmentLayout=UNDEFINED depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL api=dynamicRendering", Remedy: "depthAttachmentLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL",
		Signs: []Sign{ofAnyImage("newLayout-01198")},
	},
	{
		ID: BarrierInColorLayout, Name: "A barrier puts the depth image in the colour layout",
		Words:  "Only an image with the colour attachment usage can be in the colour attachment's layout",
		Fix:    "Move the depth image from UNDEFINED to DEPTH_STENCIL_ATTACHMENT_OPTIMAL. A helper written for colour images needs a case for it.",
		Member: "VkImageMemoryBarrier::oldLayout", Lesson: "render-pass/8",
		Settings: "barrierOldLayout=COLOR_ATTACHMENT_OPTIMAL depthBarrier=true", Remedy: "barrierOldLayout=auto barrierNewLayout=auto depthInitialLayout=auto",
		Signs: []Sign{ofAnyImage("oldLayout-01208",
			"Layout=VK_IMAGE_LAYOUT_COLOR … is not compatible with … usage flags", "Layout (VK_IMAGE_LAYOUT_COLOR … is not compatible with … usage flags")},
		Brings: []ID{PromisedLayout, UnmovedImage, BarrierFromElsewhere},
	},
	{
		ID: SeparateLayoutsOff, Name: "A layout for depth alone is used without its feature",
		Words:  "The layouts that name depth or stencil alone, such as DEPTH_ATTACHMENT_OPTIMAL, need the separateDepthStencilLayouts feature here",
		Fix:    "Use the layout that begins with VK_IMAGE_LAYOUT_DEPTH_STENCIL_, which suits a format without stencil too. Or enable separateDepthStencilLayouts when you create the device.",
		Member: "VkPhysicalDeviceVulkan12Features::separateDepthStencilLayouts", Lesson: "render-pass/7",
		Signs: []Sign{ofDepth("separateDepthStencilLayouts-03284 separateDepthStencilLayouts-03285 separateDepthStencilLayouts-03313")},
	},
	{
		ID: PromisedLayout, Name: "The depth image is not in the layout that a pass starts from",
		Words:  "The depth image does not have the layout that the program promises. A new image's layout is UNDEFINED until a barrier or a render pass changes it",
		Fix:    "Start from VK_IMAGE_LAYOUT_UNDEFINED when the pass clears. Otherwise move the image with a barrier first.",
		Member: "VkAttachmentDescription::initialLayout", Lesson: "render-pass/7",
		Settings: "depthInitialLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL", Remedy: "depthInitialLayout=auto",
		Signs: []Sign{
			layoutMismatch.with(NamesDepth | IsUndefined).without(ExpectsReadable),
			layoutMismatch.with(NamesDepth).without(ExpectsReadable | IsReadable | InBarrier),
			layoutMismatch.with(NamesDepth | IsReadable).without(ExpectsAttachment | ExpectsReadable | InBarrier),
		},
		Brings: []ID{BarrierFromElsewhere},
	},
	{
		ID: BarrierFromElsewhere, Name: "A barrier starts from a layout that the image is not in",
		Words:  "A barrier's oldLayout must be the layout that the image is in, or UNDEFINED, and a new image is in no other",
		Fix:    "Set oldLayout to where the last pass or barrier left the depth image, or to UNDEFINED if its contents are not needed.",
		Member: "VkImageMemoryBarrier::oldLayout", Lesson: "render-pass/8",
		Settings: "barrierOldLayout=GENERAL depthBarrier=true", Remedy: "barrierOldLayout=auto depthInitialLayout=auto",
		Signs: []Sign{
			ofAnyImage("oldLayout-01197", "cannot transition the layout of aspect"),
			layoutMismatch.with(NamesDepth | InBarrier).byTextAlone(),
		},
	},
	{
		ID: UnmovedImage, Name: "No barrier moves the depth image to its layout",
		Words:  "Dynamic rendering moves no image: a barrier must first put the depth image in the imageLayout that its attachment names",
		Fix:    "Before vkCmdBeginRendering, record a barrier that moves the depth image to its imageLayout.",
		Member: "VkRenderingAttachmentInfo::imageLayout", Lesson: "dynamic-rendering/2",
		Settings: "frameBarrier=false api=dynamicRendering", Remedy: "frameBarrier=true barrierNewLayout=auto depthInitialLayout=auto",
		Signs:  []Sign{ofDepth("pRenderingInfo-09588 pRenderingInfo-09590", "pDepthAttachment … is expected to have layout")},
		Echoes: wrongLayout + "None-09600",
		Brings: []ID{FramesRace, NoFrameBarrier, PromisedLayout},
	},
	{
		ID: AccessWithoutStage, Name: "A depth access has no depth stage",
		Words:  "An access mask can name only what its stage mask's stages do, and depth is touched in the fragment test stages",
		Fix:    "Add the early and late fragment test stages to the stage masks that go with a depth access.",
		Member: "VkSubpassDependency", Lesson: "clinic/16",
		Settings: "dependency=noDepthStages", Remedy: "dependency=full",
		Signs: []Sign{ofAnyImage("srcAccessMask-00868 dstAccessMask-00869 srcAccessMask-03088 dstAccessMask-03089 AccessMask-03912 AccessMask-03913 AccessMask-02815 AccessMask-02816 pMemoryBarriers-01184 pMemoryBarriers-01185 pImageMemoryBarriers-02819 pImageMemoryBarriers-02820",
			"AccessMask … is not supported by stage mask").with(DepthUsage)},
		Brings: []ID{FramesRace},
	},
	{
		ID: FramesRace, Name: "Frames race for the depth image",
		Words:  "Nothing makes the new drawing wait until the earlier drawing has finished with the depth image. So the GPU may do both at once",
		Fix:    "In the subpass dependency or the barrier, srcStageMask needs LATE_FRAGMENT_TESTS, and srcAccessMask DEPTH_STENCIL_ATTACHMENT_WRITE. Before a pass that clears depth, dstStageMask needs EARLY_FRAGMENT_TESTS, and dstAccessMask DEPTH_STENCIL_ATTACHMENT_WRITE. A pass that loads depth needs the READ access too.",
		Member: "VkSubpassDependency", Lesson: "clinic/16",
		Settings: "dependency=colorOnly", Remedy: "dependency=full",
		Signs: []Sign{
			hazard.with(NamesDepth | LoadOp).without(Sampling | Transfer | BarrierForSampling),
			hazard.with(NamesDepth | ChangesLayout).without(Sampling | Transfer | BarrierForSampling),
			hazard.with(NamesDepth | InBarrier).without(Sampling | Transfer | BarrierForSampling),
			hazard.with(NamesDepth).without(Sampling | Transfer | BarrierForSampling).asHint(), // any other hazard
		},
	},
	{
		ID: CopyRaces, Name: "A copy or a clear command races for the depth image",
		Words:  "A transfer command and another use of the depth image are not ordered, so one may overtake the other",
		Fix:    "Put a barrier between them, with the TRANSFER stage and its access on one side, and the other use's stage and access on the other.",
		Member: "vkCmdPipelineBarrier", Lesson: "render-pass/10",
		Signs: []Sign{hazard.with(NamesDepth | Transfer).byTextAlone()},
	},
	{
		ID: NoFrameBarrier, Name: "No barrier makes a frame wait for the last",
		Words:  "Frames in flight share the depth image, and with no barrier one frame may clear it while the last still writes it",
		Fix:    "Record a barrier on the depth image in every frame, even when its layout does not change.",
		Member: "vkCmdPipelineBarrier2", Lesson: "dynamic-rendering/3",
		Settings: "frameBarrier=false depthBarrier=true api=dynamicRendering", Remedy: "frameBarrier=true",
		Echoes: hazards,
	},
	{
		ID: WaitsForEarlyTests, Name: "A frame waits for the early tests alone",
		Words:  "The frame waits only for the last frame's early tests. But the last depths are written later, in the late tests",
		Fix:    "Add LATE_FRAGMENT_TESTS to srcStageMask.",
		Member: "VkSubpassDependency::srcStageMask", Lesson: "render-pass/9",
		Settings: "dependency=earlyTestsOnly", Remedy: "dependency=full",
		Echoes: hazards,
	},
	{
		ID: WritesNotFlushed, Name: "The last frame's depth writes are not made available",
		Words:  "The srcAccessMask does not name the depth write. So even if the frames run in order, a depth that one frame has written may reach memory after the next frame has cleared the image",
		Fix:    "Add DEPTH_STENCIL_ATTACHMENT_WRITE to srcAccessMask.",
		Member: "VkSubpassDependency::srcAccessMask", Lesson: "render-pass/10",
		Settings: "dependency=noSrcAccess", Remedy: "dependency=full",
		Echoes: hazards,
	},
	{
		ID: LoadNotCovered, Name: "The destination masks leave out the load op",
		Words:  "The load op runs in the early fragment tests, so dstStageMask and dstAccessMask must name that stage and its depth access",
		Fix:    "Add EARLY_FRAGMENT_TESTS to dstStageMask, and the depth read and write to dstAccessMask.",
		Member: "VkSubpassDependency::dstAccessMask", Lesson: "render-pass/10",
		Settings: "dependency=noDstAccess", Remedy: "dependency=full",
		Echoes: hazards,
	},
}

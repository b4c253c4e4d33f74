package frame

var (
	noRenderingFeature = mistake("Dynamic rendering is a feature, which a program must enable when it creates its device, even on Vulkan 1.3",
		"Set enableFeatures=true", "dynamicRendering-06446", "dynamicRendering-06576", "synchronization2-03848")
	emptyImage = mistake("An image's width and height must be greater than 0, so the depth image must be created after the swapchain has its extent",
		"Set depthImageExtent=matching", "extent-00944", "extent-00945")
	bornInLayout = mistake("A new image must start in UNDEFINED, and reach its layout through a barrier or a render pass",
		"Set depthImageInitialLayout=UNDEFINED", "initialLayout-00993")
	colorUsageOnDepth = mistake("An image with a depth format cannot be a colour attachment, so its usage must not say so",
		"Set depthImageUsage=DEPTH_STENCIL_ATTACHMENT", "imageCreateMaxMipLevels-02251", "usage-02276", "usage-02652")
	depthUsageOnColor = mistake("An image with a colour format cannot be a depth attachment",
		"Set depthImageFormat=matching", "imageCreateMaxMipLevels-02251", "usage-02277", "usage-02653")
	unboundImage      = mistake("An image must be bound to memory before a view is made of it", "Set bindDepthMemory=true", "image-01020")
	viewOfOtherFormat = mistake("A view must have its image's format", "Set viewFormat=matching", "image-01019", "image-01762", "image-12397")
	viewOfNothing     = mistake("A view must select at least one aspect", "Set viewAspect=DEPTH", "aspectMask-requiredbitmask", "aspectMask-parameter")
	viewOfOtherAspect = mistake("A view can select only aspects that its image has: a depth format has no colour aspect, and only those with S8 have stencil",
		"Set viewAspect=DEPTH", "InvalidImageAspect", "subresourceRange-09594")

	barrierOfColor = mistake("A barrier on a depth image must name its depth aspect, and it has no colour aspect",
		"Set barrierAspect=DEPTH", "InvalidImageAspect", "subresourceRange-09601", "image-01207", "image-03319")
	barrierWithoutStencil = mistake("A barrier on an image with depth and stencil must name both aspects, unless the separateDepthStencilLayouts feature is on",
		"Set barrierStencilAspect=true", "image-01207", "image-03320")
	barrierToUndefined = mistake("A barrier cannot move an image into UNDEFINED", "Set depthAttachmentLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL", "newLayout-01198")
	barrierColorLayout = mistake("Only an image with the colour attachment usage can be in the colour attachment's layout",
		"Set barrierOldLayout=auto, barrierNewLayout=auto and depthInitialLayout=auto", "oldLayout-01208")
	barrierDepthLayout = mistake("Only an image with the depth attachment usage can be in a depth attachment's layout",
		"Set depthImageUsage=DEPTH_STENCIL_ATTACHMENT", "oldLayout-01209", "oldLayout-01210")
	barrierFromElsewhere = mistake("A barrier's oldLayout must be the layout that the image is in, or UNDEFINED, and a new image is in no other",
		"Set barrierOldLayout=auto and depthInitialLayout=auto", "oldLayout-01197", "InvalidImageLayout", "None-09600")
	accessWithoutStage = mistake("An access mask can name only what its stage mask's stages do, and depth is touched in the fragment test stages",
		"Set dependency=full", "srcAccessMask-00868", "dstAccessMask-00869", "srcAccessMask-0391", "dstAccessMask-0391", "AccessMask-0281")
)

func (c *checker) checkImage(image *Image) {
	hasDepth := image.Format.Aspects() != ColorAspect
	c.report(image.Size.X == 0 || image.Size.Y == 0, emptyImage)
	c.report(image.Initial != Undefined, bornInLayout)
	c.report(hasDepth && image.Usage&ColorUsage != 0, colorUsageOnDepth)
	c.report(!hasDepth && image.Usage&DepthUsage != 0, depthUsageOnColor)
	c.report(image.Linear && image.Samples > 1, linearSamples)
	c.report(image.Sampler != NoSampler && image.Usage&SampledUsage == 0, notForSampling)
	c.report(image.ViewAspect == 0, viewOfNothing)
	c.report(image.Unbound, unboundImage)
	c.report(image.ViewFormat != image.Format, viewOfOtherFormat)
	c.report(image.ViewAspect&^image.Format.Aspects() != 0, viewOfOtherAspect)
}

func (c *checker) checkBarrier(b Barrier) {
	image := c.Image(b.Image)
	names := func(layout Layout) bool { return b.Old == layout || b.New == layout }
	c.checkMasks(b.Dependency)
	c.report(image.Format.HasDepth() && b.Aspects&ColorAspect != 0, barrierOfColor)
	c.report(image.Format.HasDepth() && image.Format.HasStencil() && b.Aspects == DepthAspect, barrierWithoutStencil)
	if b.Old == b.New { // no transition, so the layouts are not looked at
		return
	}
	c.report(b.New == Undefined, barrierToUndefined)
	c.report(names(ColorLayout) && image.Usage&ColorUsage == 0, barrierColorLayout)
	c.report((names(DepthLayout) || names(ReadOnlyLayout)) && image.Usage&DepthUsage == 0, barrierDepthLayout)
	c.report(b.Old != Undefined && b.Old != c.layouts[b.Image], barrierFromElsewhere)
	c.layouts[b.Image] = b.New
}

func (c *checker) checkMasks(d Dependency) {
	const depth, tests = DepthRead | DepthWrite, EarlyTests | LateTests
	c.report(d.SrcAccess&depth != 0 && d.SrcStages&tests == 0 || d.DstAccess&depth != 0 && d.DstStages&tests == 0, accessWithoutStage)
}

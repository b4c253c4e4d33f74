package frame

var (
	loadFromUndefined = mistake("LOAD keeps the contents, and an initialLayout of UNDEFINED may discard them, so the two cannot go together",
		"Set depthInitialLayout=auto", "format-06699", "format-06700")
	endsUndefined = mistake("A render pass cannot leave an attachment in UNDEFINED, which is what a finalLayout that was never set holds",
		"Set depthFinalLayout=auto", "finalLayout-00843")
	describedAsColor = mistake("An attachment with a depth format cannot start or end in the colour attachment's layout",
		"Set depthInitialLayout=auto and depthFinalLayout=auto", "format-03281", "format-03283")
	referencePastEnd = mistake("A reference's index must be less than attachmentCount", "Set depthReference=1", "attachment-00834")
	referenceToColor = mistake("The depth reference must point to an attachment with a depth format, and this one is for colour",
		"Set depthReference=1", "pDepthStencilAttachment-02650", "pDepthStencilAttachment-04438", "pDepthStencilAttachment-04440", "layout-02519", "attachment-06915")
	attachmentOfColor = mistake("The depth attachment's description must have a depth format",
		"Set attachmentFormat=matching", "pDepthStencilAttachment-02650", "format-03280", "format-03282", "format-06487")
	attachedInOtherLayout = mistake("A depth attachment cannot be used in UNDEFINED, or in the colour attachment's layout",
		"Set depthAttachmentLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL", "layout-00857", "layout-03077", "attachment-06915", "None-04437", "imageView-06135", "pDepthAttachment-06092", "newLayout-01198", "oldLayout-01208")
	clearsReadOnly = mistake("An attachment in a read-only layout cannot be cleared",
		"Set depthAttachmentLayout=DEPTH_STENCIL_ATTACHMENT_OPTIMAL", "pAttachments-00836", "pAttachments-02511")

	viewMissing = mistake("The render pass describes two attachments, so its framebuffer must supply two image views",
		"Set depthImage=true and framebufferDepth=true", "attachmentCount-00876")
	viewsSwapped = mistake("The views must come in the attachments' order, and the depth view stands where colour is expected",
		"Set attachmentViews=matching", "pAttachments-00877", "pAttachments-00880", "pAttachments-02633", "colorAttachmentCount-06087", "pDepthAttachment-06547", "pDepthAttachment-06088", "pRenderingInfo-09592")
	viewLacksUsage = mistake("An image can be a depth attachment only if it was created with that usage",
		"Set depthImageUsage=DEPTH_STENCIL_ATTACHMENT", "pAttachments-02633", "pDepthAttachment-06088")
	viewOfOtherDescription = mistake("A framebuffer's view must have the very format that the render pass describes",
		"Set attachmentFormat=matching", "pAttachments-00880")
	viewTooSmall = mistake("Every attachment must be at least as large as the area that is rendered, and the depth image still has its old size",
		"Set resizeDepthImage=true", "flags-04533", "flags-04534", "pAttachments-00882", "imageView-06075", "imageView-06076", "pNext-06079", "pNext-06080")
	stencilWithoutFormat = mistake("pStencilAttachment needs a view whose format has stencil", "Set stencilAttachment=auto", "pStencilAttachment-06548")
	clearValueMissing    = mistake("pClearValues is indexed by attachment number, so it must reach attachment 1, which is cleared",
		"Set clearValues=matching", "clearValueCount-00902")
	clearOutOfRange = mistake("A depth clear value is a depth, from 0 to 1, and not the distance of the far plane",
		"Set clearToFarPlane=false", "depth-00022", "depth-02506")
	promisedLayout = mistake("initialLayout is a promise about the image's layout, and a new image is UNDEFINED until something moves it",
		"Set depthBarrier=true, or depthInitialLayout=auto", "InvalidImageLayout", "initialLayout-00900", "None-09600")
	unmovedImage = mistake("Dynamic rendering moves no image: a barrier must first put the depth image in the imageLayout that its attachment names",
		"Set frameBarrier=true, barrierNewLayout=auto and depthInitialLayout=auto", "InvalidImageLayout", "pRenderingInfo-09588", "pRenderingInfo-09590", "None-09600")

	hazardIDs     = []string{"WRITE-AFTER-WRITE", "WRITE_AFTER_WRITE", "READ-AFTER-WRITE", "READ_AFTER_WRITE"}
	unguarded     = mistake("Frames in flight share the depth image, and with no barrier one frame may clear it while the last still writes it", "Set frameBarrier=true", hazardIDs...)
	waitsForColor = mistake("Frames in flight share the depth image, and waiting for the colour stage alone lets one frame clear it while the last still writes it",
		"Set dependency=full", hazardIDs...)
	waitsForEarlyTests = mistake("A pass stores depth in the late fragment tests, so waiting for the early ones leaves the last frame's writes unfinished",
		"Set dependency=full", hazardIDs...)
	writesNotFlushed = mistake("Waiting for the depth stages orders the frames, but without the depth write in srcAccessMask the last frame's writes may land after this frame's",
		"Set dependency=full", hazardIDs...)
	loadNotCovered = mistake("The load op runs in the early fragment tests, so dstStageMask and dstAccessMask must name that stage and its depth access",
		"Set dependency=full", hazardIDs...)
)

func (c *checker) checkPass(p *Pass) {
	for _, barrier := range p.Barriers {
		c.checkBarrier(barrier)
	}
	if !c.Dynamic {
		c.checkDescriptions(p)
	}
	c.checkSamples(p)
	c.checkSampling(p)
	if depth := &p.Depth; depth.Exists() {
		c.report(!c.Dynamic && depth.Image == NoImage, viewMissing)
		if depth.Image != NoImage {
			c.checkDepthView(p)
			c.checkDepthAtBeginning(p)
		}
	}
	for _, attachment := range p.Attachments() {
		c.layouts[attachment.Image] = c.LayoutAfter(*attachment)
	}
}

func (a *Attachment) clears(hasStencil bool) bool {
	return a.Load == Clear || hasStencil && a.StencilLoad == Clear
}

func (c *checker) checkDescriptions(p *Pass) {
	c.report(p.Color.Exists() && p.Color.Load == Load && p.Color.Initial == Undefined, loadFromUndefined)
	depth := &p.Depth
	if !depth.Exists() {
		return
	}
	c.report(depth.Final == Undefined, endsUndefined)
	c.report(!depth.Format.HasDepth(), attachmentOfColor)
	c.report(depth.Initial == ColorLayout || depth.Final == ColorLayout, describedAsColor)
	c.report(depth.Load == Load && depth.Initial == Undefined, loadFromUndefined)
	c.report(p.DepthIndex >= p.Count(), referencePastEnd)
	c.report(p.DepthIndex != 1 && p.DepthIndex < p.Count() && p.Color.Exists(), referenceToColor)
	c.checkDepthLayout(p)
	c.checkMasks(p.Dependency)
}

func (c *checker) checkDepthLayout(p *Pass) {
	c.report(p.Depth.Layout == Undefined || p.Depth.Layout == ColorLayout, attachedInOtherLayout)
	c.report(p.Depth.Layout == ReadOnlyLayout && p.Depth.clears(p.Stencil), clearsReadOnly)
}

func (c *checker) checkDepthView(p *Pass) {
	image := c.Image(p.Depth.Image)
	if p.Color.Image != NoImage && c.Image(p.Color.Image).Format.HasDepth() {
		c.report(true, viewsSwapped)
		return
	}
	c.report(image.Usage&DepthUsage == 0, viewLacksUsage)
	c.report(!c.Dynamic && image.ViewFormat != p.Depth.Format, viewOfOtherDescription)
	c.report(image.Size.X < p.Size.X || image.Size.Y < p.Size.Y, viewTooSmall)
	if c.Dynamic {
		c.report(p.Stencil && !image.Format.HasStencil(), stencilWithoutFormat)
		c.checkDepthLayout(p)
	}
}

func (c *checker) checkDepthAtBeginning(p *Pass) {
	depth, current := &p.Depth, c.layouts[p.Depth.Image]
	c.report(!c.Dynamic && p.ClearCount <= p.DepthIndex && depth.clears(p.Stencil), clearValueMissing)
	c.report(depth.Load == Clear && !isDepth(depth.Clear.Floats[0]), clearOutOfRange)
	c.report(!c.Dynamic && depth.Initial != Undefined && depth.Initial != current, promisedLayout)
	c.report(c.Dynamic && depth.Layout != current, unmovedImage)
}

// checkHazards judges a pass against the last one that wrote its depth image, as the specification
// does: a layer may let some of these go.
func (c *checker) checkHazards(p *Pass) {
	if p.Depth.Image == NoImage {
		return
	}
	guard, guarded := p.Dependency, !c.Dynamic
	for _, barrier := range p.Barriers {
		if barrier.Image == p.Depth.Image {
			guard, guarded = barrier.Dependency, true
		}
	}
	loadAccess := DepthWrite
	if p.Depth.Load == Load {
		loadAccess = DepthRead
	}
	switch {
	case !guarded:
		c.report(true, unguarded)
	case guard.SrcStages&(EarlyTests|LateTests) == 0:
		c.report(true, waitsForColor)
	case guard.SrcStages&LateTests == 0:
		c.report(true, waitsForEarlyTests)
	case guard.SrcAccess&DepthWrite == 0:
		c.report(true, writesNotFlushed)
	default:
		c.report(guard.DstStages&EarlyTests == 0 || guard.DstAccess&loadAccess == 0, loadNotCovered)
	}
}

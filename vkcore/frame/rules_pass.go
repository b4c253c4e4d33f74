package frame

import "depthtutor/internal/mistake"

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
		c.report(!c.Dynamic && depth.Image == NoImage, mistake.ViewMissing)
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
	c.report(p.Color.Exists() && p.Color.Load == Load && p.Color.Initial == Undefined, mistake.LoadFromUndefined)
	depth := &p.Depth
	if !depth.Exists() {
		return
	}
	c.report(depth.Final == Undefined, mistake.EndsUndefined)
	c.report(!depth.Format.HasDepth(), mistake.DescribedWithColor)
	c.report(depth.Initial == ColorLayout || depth.Final == ColorLayout, mistake.DescribedInColorLayout)
	c.report(depth.Load == Load && depth.Initial == Undefined, mistake.LoadFromUndefined)
	c.report(p.DepthIndex >= p.Count(), mistake.ReferencePastEnd)
	c.report(p.DepthIndex != 1 && p.DepthIndex < p.Count() && p.Color.Exists(), mistake.ReferenceToColor)
	c.checkDepthLayout(p)
	c.checkMasks(p.Dependency)
}

func (c *checker) checkDepthLayout(p *Pass) {
	c.report(p.Depth.Layout == Undefined || p.Depth.Layout == ColorLayout, mistake.AttachedInOtherLayout)
	c.report(p.Depth.Layout == ReadOnlyLayout && p.Depth.clears(p.Stencil), mistake.ClearsReadOnly)
}

func (c *checker) checkDepthView(p *Pass) {
	image := c.Image(p.Depth.Image)
	if p.Color.Image != NoImage && c.Image(p.Color.Image).Format.HasDepth() {
		c.report(true, mistake.ViewsSwapped)
		return
	}
	c.report(image.Usage&DepthUsage == 0, mistake.NoAttachmentUsage)
	c.report(!c.Dynamic && image.ViewFormat != p.Depth.Format, mistake.ViewOfOtherDescription)
	c.report(image.Size.X < p.Size.X || image.Size.Y < p.Size.Y, mistake.ViewTooSmall)
	if c.Dynamic {
		c.report(p.Stencil && !image.Format.HasStencil(), mistake.StencilWithoutFormat)
		c.checkDepthLayout(p)
	}
}

func (c *checker) checkDepthAtBeginning(p *Pass) {
	depth := &p.Depth
	c.report(!c.Dynamic && p.ClearCount <= p.DepthIndex && depth.clears(p.Stencil), mistake.ClearValueMissing)
	c.report(depth.Load == Clear && !isDepth(depth.Clear.Floats[0]), mistake.ClearOutOfRange)
	if c.Dynamic {
		c.checkPromise(depth.Image, depth.Layout, mistake.UnmovedImage)
	} else if depth.Initial != Undefined {
		c.checkPromise(depth.Image, depth.Initial, mistake.PromisedLayout)
	}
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
		c.report(true, mistake.NoFrameBarrier)
	case guard.SrcStages&(EarlyTests|LateTests) == 0:
		c.report(true, mistake.FramesRace)
	case guard.SrcStages&LateTests == 0:
		c.report(true, mistake.WaitsForEarlyTests)
	case guard.SrcAccess&DepthWrite == 0:
		c.report(true, mistake.WritesNotFlushed)
	default:
		c.report(guard.DstStages&EarlyTests == 0 || guard.DstAccess&loadAccess == 0, mistake.LoadNotCovered)
	}
}

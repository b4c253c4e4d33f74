package frame

import "depthtutor/internal/mistake"

func (c *checker) checkImage(image *Image) {
	hasDepth := image.Format.Aspects() != ColorAspect
	c.report(image.Size.X == 0 || image.Size.Y == 0, mistake.EmptyImage)
	c.report(image.Initial != Undefined, mistake.BornInLayout)
	c.report(hasDepth && image.Usage&ColorUsage != 0, mistake.ColorUsageOnDepth)
	c.report(!hasDepth && image.Usage&DepthUsage != 0, mistake.DepthUsageOnColor)
	c.report(image.Linear && image.Samples > 1, mistake.LinearSamples)
	c.report(image.ViewAspect == 0, mistake.ViewOfNothing)
	c.report(image.Unbound, mistake.UnboundImage)
	c.report(image.ViewFormat != image.Format, mistake.ViewOfOtherFormat)
	absent := image.ViewAspect &^ image.Format.Aspects()
	c.report(absent&ColorAspect != 0, mistake.ViewOfColor)
	c.report(absent&DepthAspect != 0, mistake.DepthUsageOnColor)
	c.report(absent == StencilAspect, mistake.ViewOfAbsentStencil)
	c.checkDescriptor(image)
}

func (c *checker) checkBarrier(b Barrier) {
	image := c.Image(b.Image)
	names := func(layout Layout) bool { return b.Old == layout || b.New == layout }
	c.checkMasks(b.Dependency)
	c.report(image.Format.HasDepth() && b.Aspects&ColorAspect != 0, mistake.BarrierOfColor)
	c.report(image.Format.HasDepth() && !image.Format.HasStencil() && b.Aspects&StencilAspect != 0, mistake.BarrierOfAbsentStencil)
	c.report(image.Format.HasDepth() && image.Format.HasStencil() && b.Aspects == DepthAspect, mistake.BarrierWithoutStencil)
	if b.Old == b.New { // no transition, so the layouts are not looked at
		return
	}
	c.report(b.New == Undefined, mistake.BarrierToUndefined)
	c.report(names(ColorLayout) && image.Usage&ColorUsage == 0, mistake.BarrierInColorLayout)
	c.report((names(DepthLayout) || names(ReadOnlyLayout)) && image.Usage&DepthUsage == 0, mistake.NoAttachmentUsage)
	if b.Old != Undefined {
		c.checkPromise(b.Image, b.Old, mistake.BarrierFromElsewhere)
	}
	c.layouts[b.Image] = b.New
}

func (c *checker) checkMasks(d Dependency) {
	const depth, tests = DepthRead | DepthWrite, EarlyTests | LateTests
	c.report(d.SrcAccess&depth != 0 && d.SrcStages&tests == 0 || d.DstAccess&depth != 0 && d.DstStages&tests == 0, mistake.AccessWithoutStage)
}

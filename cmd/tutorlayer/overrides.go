package main

// #include "layer.h"
import "C"

import (
	"slices"
	"unsafe"

	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

// overridesFor returns none for a pass without depth, such as an overlay's.
func overridesFor(hasDepth bool) *capture.Overrides {
	if !hasDepth {
		return &capture.Overrides{}
	}
	return &config.Overrides
}

// overruleSwitch sets a VkBool32, or a VkFrontFace, whose CLOCKWISE is 1.
func overruleSwitch[T ~uint32](member *T, with *bool) {
	if with != nil {
		*member = T(vkBool(*with))
	}
}

func overrule[T ~uint32 | ~float32, O ~uint8 | ~float32](member *T, with *O) {
	if with != nil {
		*member = T(*with)
	}
}

func overruleViewports(viewports []C.VkViewport, with *capture.Overrides) {
	for i := range viewports {
		overrule(&viewports[i].minDepth, with.MinDepth)
		overrule(&viewports[i].maxDepth, with.MaxDepth)
	}
}

func (d *device) overruleFormat(format *C.VkFormat) {
	if d.format != frame.NoFormat && frame.Format(*format).HasDepth() {
		*format = C.VkFormat(d.format)
	}
}

// overruleFormats is for dynamic rendering, which loses its stencil with a format that has none.
func (d *device) overruleFormats(depth, stencil *C.VkFormat) {
	d.overruleFormat(depth)
	if d.overruleFormat(stencil); d.format != frame.NoFormat && !frame.Format(*stencil).HasStencil() {
		*stencil = C.VK_FORMAT_UNDEFINED
	}
}

// overruleAspects gives a mask that named all of the program's format all of the new one.
func (i *trackedImage) overruleAspects(mask *C.VkImageAspectFlags, mayAddStencil bool) {
	if i == nil || i.asked == i.Format || frame.Aspects(*mask)&frame.DepthAspect == 0 {
		return
	}
	if frame.Aspects(*mask) == i.asked.Aspects() && mayAddStencil {
		*mask |= C.VK_IMAGE_ASPECT_STENCIL_BIT
	}
	*mask &= C.VkImageAspectFlags(i.Format.Aspects())
}

// checkLayouts refuses a format with stencil to a program whose layouts leave stencil out.
func (i *trackedImage) checkLayouts(layouts ...C.VkImageLayout) {
	if i.Format.HasStencil() && !i.asked.HasStencil() && slices.ContainsFunc(layouts, isDepthOnly) {
		recorder.refuse("depthFormat cannot be " + i.Format.String() + " in this program, whose image layouts are for depth alone: choose a format without stencil")
	}
}

// overruleOps also stores depth, so that it can be shown. It returns the ops to record.
func overruleOps(load *C.VkAttachmentLoadOp, store *C.VkAttachmentStoreOp) (frame.LoadOp, frame.StoreOp) {
	overrule(load, config.Load)
	recorded := frame.Store
	if *store == C.VK_ATTACHMENT_STORE_OP_DONT_CARE {
		*store, recorded = C.VK_ATTACHMENT_STORE_OP_STORE, frame.StoreDontCare
	}
	if *load > C.VK_ATTACHMENT_LOAD_OP_DONT_CARE { // NONE touches nothing
		return frame.Load, recorded
	}
	return frame.LoadOp(*load), recorded
}

func floatsOf(value *C.VkClearValue) *[4]float32 { return (*[4]float32)(unsafe.Pointer(value)) }

// overruleClears takes a nil colour. A clear that the program did not ask for is to 1, unless one is given.
func overruleClears(color, depth *C.VkClearValue, isOwn bool) {
	if config.SwapClears && color != nil {
		*color, *depth = *depth, *color
		floatsOf(color)[3] = 1
	}
	if config.ClearDepth != nil {
		floatsOf(depth)[0] = *config.ClearDepth
	} else if !isOwn && config.Load != nil {
		floatsOf(depth)[0] = 1
	}
}

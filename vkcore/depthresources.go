package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"

	"depthtutor/vkcore/state"
)

// depthResources is the chapter's trio: an image, its memory and its view.
type depthResources struct {
	objects
	plan  state.DepthImage
	image deviceImage
	view  C.VkImageView
}

func (g *GPU) createDepthResources(depth *depthResources, plan state.DepthImage, size image.Point) (err error) {
	*depth = depthResources{objects: g.own("depth image"), plan: plan}
	defer depth.releaseOn(&err)

	if plan.Stale {
		size = image.Pt(max(size.X/2, 1), max(size.Y/2, 1))
	}
	info := C.VkImageCreateInfo{
		format: C.VkFormat(plan.Format.Code()),
		tiling: C.VkImageTiling(plan.Tiling),
		usage:  C.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
	}
	if g.physical.canCopy(plan) {
		info.usage |= C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT // for the instruments
	}
	if depth.image, err = g.createImage(&depth.objects, size, C.VkImageAspectFlags(plan.Format.Aspects()), info); err != nil {
		return err
	}
	depth.view, err = g.createImageView(&depth.objects, depth.image.handle, info.format, C.VkImageAspectFlags(plan.ViewAspect))
	if err != nil || plan.Barrier == 0 {
		return err
	}
	named := depth.image
	named.aspects = C.VkImageAspectFlags(plan.Barrier)
	return g.run(func() { g.transitionImageLayout(named, unused, asDepth) })
}

// DepthAllocation reports the memory that the driver gives the depth image of a picture.
func (g *GPU) DepthAllocation(s state.Settings, size image.Point) (state.Allocation, error) {
	if _, err := g.prepareSettings(&g.reading, s, size); err != nil || !s.DepthImage {
		return state.Allocation{}, err
	}
	return g.reading.depth.image.allocation, nil
}

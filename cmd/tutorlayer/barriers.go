package main

// #include "layer.h"
import "C"

import (
	"image"
	"runtime"
	"slices"
	"unsafe"

	"depthtutor/vkcore/frame"
)

// This file has what happens to a depth image between its passes: barriers, and clears.

func noteMemoryBarrier(handle C.VkCommandBuffer, d frame.Dependency) {
	note(handle, func(p *player) { p.guardAll(d) })
}

func noteImageBarrier(handle C.VkCommandBuffer, of C.VkImage, part *C.VkImageSubresourceRange, from, to C.VkImageLayout, d frame.Dependency) {
	i := images.get(of)
	if i != nil && i.swapchain != nil && to == C.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR && from != to {
		recordCopy(handle, &view{image: i}, from) // whatever drew, blitted or computed it
		note(handle, func(p *player) { p.presented = i })
	}
	if i == nil || !i.Format.HasDepth() {
		return
	}
	i.checkLayouts(from, to)
	i.overruleAspects(&part.aspectMask, !isDepthOnly(from) && !isDepthOnly(to))
	barrier := frame.Barrier{Aspects: frame.Aspects(part.aspectMask), Old: layoutOf(from, i.Format), New: layoutOf(to, i.Format), Dependency: d}
	if i.device.separateLayouts && barrier.Aspects&frame.ColorAspect == 0 {
		barrier.Aspects = i.Format.Aspects()
	}
	stack := currentStack()
	note(handle, func(p *player) { p.barrier(i, barrier, stack) })
}

//export hookCmdPipelineBarrier
func hookCmdPipelineBarrier(handle C.VkCommandBuffer, src, dst C.VkPipelineStageFlags, flags C.VkDependencyFlags, memoryCount C.uint32_t, memory *C.VkMemoryBarrier,
	bufferCount C.uint32_t, buffers *C.VkBufferMemoryBarrier, imageCount C.uint32_t, given *C.VkImageMemoryBarrier) {
	var pins runtime.Pinner
	defer pins.Unpin()
	for _, b := range items(memory, memoryCount) {
		noteMemoryBarrier(handle, dependencyOf(uint64(src), uint64(dst), uint64(b.srcAccessMask), uint64(b.dstAccessMask)))
	}
	list := slices.DeleteFunc(copied(&pins, &given, imageCount), func(b C.VkImageMemoryBarrier) bool { return isCutImage(b.image) })
	for i, b := range list {
		noteImageBarrier(handle, b.image, &list[i].subresourceRange, b.oldLayout, b.newLayout, dependencyOf(uint64(src), uint64(dst), uint64(b.srcAccessMask), uint64(b.dstAccessMask)))
	}
	C.nextCmdPipelineBarrier(handle, src, dst, flags, memoryCount, memory, bufferCount, buffers, C.uint32_t(len(list)), given)
}

//export hookCmdPipelineBarrier2
func hookCmdPipelineBarrier2(handle C.VkCommandBuffer, given *C.VkDependencyInfo) {
	var pins runtime.Pinner
	defer pins.Unpin()
	info := *given
	for _, b := range items(info.pMemoryBarriers, info.memoryBarrierCount) {
		noteMemoryBarrier(handle, dependencyOf(uint64(b.srcStageMask), uint64(b.dstStageMask), uint64(b.srcAccessMask), uint64(b.dstAccessMask)))
	}
	list := copied(&pins, &info.pImageMemoryBarriers, info.imageMemoryBarrierCount)
	list = slices.DeleteFunc(list, func(b C.VkImageMemoryBarrier2) bool { return isCutImage(b.image) })
	info.imageMemoryBarrierCount = C.uint32_t(len(list))
	for i, b := range list {
		masks := dependencyOf(uint64(b.srcStageMask), uint64(b.dstStageMask), uint64(b.srcAccessMask), uint64(b.dstAccessMask))
		noteImageBarrier(handle, b.image, &list[i].subresourceRange, b.oldLayout, b.newLayout, masks)
	}
	C.nextCmdPipelineBarrier2(handle, &info)
}

func noteStencilClear(handle C.VkCommandBuffer, cleared C.VkImageAspectFlags) {
	if cleared&C.VK_IMAGE_ASPECT_STENCIL_BIT != 0 {
		note(handle, func(p *player) { p.Facts.ClearsStencil = true })
	}
}

//export hookCmdClearAttachments
func hookCmdClearAttachments(handle C.VkCommandBuffer, count C.uint32_t, given *C.VkClearAttachment, rectCount C.uint32_t, rects *C.VkClearRect) {
	if config.Trial.WithoutDepth {
		return
	}
	var pins runtime.Pinner
	defer pins.Unpin()
	list, format := copied(&pins, &given, count), deviceOf(unsafe.Pointer(handle)).format
	for i := range list {
		noteStencilClear(handle, list[i].aspectMask)
		if c := &list[i]; c.aspectMask&C.VK_IMAGE_ASPECT_DEPTH_BIT != 0 {
			overruleClears(nil, &c.clearValue, true)
			if format != frame.NoFormat {
				c.aspectMask &= C.VkImageAspectFlags(format.Aspects())
			}
			value := floatsOf(&c.clearValue)[0]
			var area image.Rectangle
			for _, rect := range items(rects, rectCount) {
				area = area.Union(rectangleOf(rect.rect))
			}
			stack := currentStack()
			note(handle, func(p *player) { p.clearAttached(value, area, stack) })
		}
	}
	C.nextCmdClearAttachments(handle, count, given, rectCount, rects)
}

//export hookCmdClearDepthStencilImage
func hookCmdClearDepthStencilImage(handle C.VkCommandBuffer, of C.VkImage, layout C.VkImageLayout, given *C.VkClearDepthStencilValue, count C.uint32_t, ranges *C.VkImageSubresourceRange) {
	if isCutImage(of) {
		return
	}
	var pins runtime.Pinner
	defer pins.Unpin()
	value, i := *given, images.get(of)
	overrule(&value.depth, config.ClearDepth)
	list := copied(&pins, &ranges, count)
	for at := range list {
		noteStencilClear(handle, list[at].aspectMask)
		i.overruleAspects(&list[at].aspectMask, false)
		if i != nil && list[at].aspectMask&C.VK_IMAGE_ASPECT_DEPTH_BIT != 0 {
			stack := currentStack()
			note(handle, func(p *player) { p.clear(i, float32(value.depth), stack) })
		}
	}
	C.nextCmdClearDepthStencilImage(handle, of, layout, &value, count, ranges)
}

package main

// #include "layer.h"
import "C"

import (
	"runtime"
	"slices"
	"unsafe"

	"depthtutor/vkcore/frame"
)

// This file takes depth out of a run. A depth buffer that is half written often crashes the driver, and the lab
// must still see whether the work before it is right. It knows the passes of the lab's starter: one subpass, with one colour.

// cutRenderPass leaves only the colour attachment, and returns the index that it had, or -1 if nothing was changed.
func cutRenderPass(pins *runtime.Pinner, info *C.VkRenderPassCreateInfo) int {
	if !config.Trial.WithoutDepth || info.subpassCount != 1 || info.pSubpasses.colorAttachmentCount != 1 {
		return -1
	}
	attachments := items(info.pAttachments, info.attachmentCount)
	index := slices.IndexFunc(attachments, func(a C.VkAttachmentDescription) bool { return !frame.Format(a.format).HasDepth() })
	if index < 0 {
		return -1
	}
	info.pAttachments = &attachments[index]
	info.attachmentCount = 1
	subpass := &copied(pins, &info.pSubpasses, 1)[0]
	subpass.pDepthStencilAttachment = nil
	copied(pins, &subpass.pColorAttachments, 1)[0].attachment = 0
	return index
}

func isColorImage(i *trackedImage) bool { return i != nil && i.life == nil }

func cutFramebuffer(info *C.VkFramebufferCreateInfo) {
	pass, handles := renderPasses.get(info.renderPass), items(info.pAttachments, info.attachmentCount)
	if pass == nil || pass.cutTo < 0 {
		return
	}
	index := slices.IndexFunc(handles, func(handle C.VkImageView) bool {
		return views.get(handle) != nil && isColorImage(views.get(handle).image)
	})
	if index >= 0 {
		info.pAttachments = &handles[index]
		info.attachmentCount = 1
	}
}

func cutClearValues(info *C.VkRenderPassBeginInfo) {
	if pass := renderPasses.get(info.renderPass); pass != nil && pass.cutTo >= 0 && pass.cutTo < int(info.clearValueCount) {
		info.pClearValues = &items(info.pClearValues, info.clearValueCount)[pass.cutTo]
		info.clearValueCount = 1
	}
}

func cutRendering(info *C.VkRenderingInfo) {
	if config.Trial.WithoutDepth {
		info.pDepthAttachment = nil
		info.pStencilAttachment = nil
	}
}

func cutPipeline(pins *runtime.Pinner, chain *unsafe.Pointer) {
	if !config.Trial.WithoutDepth {
		return
	}
	if own := copiedFrom[C.VkPipelineRenderingCreateInfo](pins, chain, C.VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO); own != nil {
		own.depthAttachmentFormat = C.VK_FORMAT_UNDEFINED
		own.stencilAttachmentFormat = C.VK_FORMAT_UNDEFINED
	}
}

// isCutImage is true of an image whose barriers and clears are to be dropped.
func isCutImage(handle C.VkImage) bool {
	return config.Trial.WithoutDepth && !isColorImage(images.get(handle))
}

// mendImage makes a depth image's create-info valid, since the image will not be used. The history has what the program asked for.
func mendImage(made *trackedImage, info *C.VkImageCreateInfo) {
	if config.Trial.WithoutDepth && made.life != nil {
		*info = C.VkImageCreateInfo{
			sType: C.VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, imageType: C.VK_IMAGE_TYPE_2D, format: C.VK_FORMAT_D16_UNORM, extent: C.VkExtent3D{1, 1, 1},
			mipLevels: 1, arrayLayers: 1, samples: C.VK_SAMPLE_COUNT_1_BIT, usage: C.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT,
		}
	}
}

// mendView does the same for a view of such an image.
func mendView(info *C.VkImageViewCreateInfo) {
	if isCutImage(info.image) {
		*info = C.VkImageViewCreateInfo{
			sType: C.VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, image: info.image, viewType: C.VK_IMAGE_VIEW_TYPE_2D, format: C.VK_FORMAT_D16_UNORM,
			subresourceRange: C.VkImageSubresourceRange{aspectMask: C.VK_IMAGE_ASPECT_DEPTH_BIT, levelCount: 1, layerCount: 1},
		}
	}
}

// isMissingImage is true of an image that has not been made, in a run that must go on without it.
func isMissingImage(handle C.VkImage) bool {
	return config.Trial.WithoutDepth && images.get(handle) == nil
}

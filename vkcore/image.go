package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

const (
	srgbFormat  = C.VK_FORMAT_R8G8B8A8_SRGB
	unormFormat = C.VK_FORMAT_R8G8B8A8_UNORM
	colorAspect = C.VK_IMAGE_ASPECT_COLOR_BIT
)

type deviceImage struct {
	handle     C.VkImage
	size       image.Point
	aspects    frame.Aspects
	allocation state.Allocation
}

// createImage makes a 2D image without mipmaps, and gives it memory.
func (g *GPU) createImage(owner *objects, description frame.Image, flags C.VkImageCreateFlags) (deviceImage, error) {
	size := description.Size
	info := C.VkImageCreateInfo{
		sType:         C.VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
		flags:         flags,
		imageType:     C.VK_IMAGE_TYPE_2D,
		format:        C.VkFormat(description.Format),
		extent:        C.VkExtent3D{C.uint32_t(size.X), C.uint32_t(size.Y), 1},
		mipLevels:     1,
		arrayLayers:   1,
		samples:       C.VkSampleCountFlagBits(description.Samples),
		tiling:        C.VK_IMAGE_TILING_OPTIMAL,
		usage:         C.VkImageUsageFlags(description.Usage),
		initialLayout: C.VkImageLayout(description.Initial),
	}
	if description.Linear {
		info.tiling = C.VK_IMAGE_TILING_LINEAR
	}
	handle, err := create(owner, "vkCreateImage",
		func(handle *C.VkImage) C.VkResult { return C.vkCreateImage(g.device, &info, nil, handle) },
		func(handle C.VkImage) { C.vkDestroyImage(g.device, handle, nil) })
	if err != nil {
		return deviceImage{}, err
	}
	var needs C.VkMemoryRequirements
	C.vkGetImageMemoryRequirements(g.device, handle, &needs)
	memory, allocation, err := g.allocateMemory(owner, needs, 0, deviceLocal)
	if err == nil && !description.Unbound {
		err = g.ledger.call("vkBindImageMemory", func() C.VkResult { return C.vkBindImageMemory(g.device, handle, memory, 0) })
	}
	return deviceImage{handle, size, description.Format.Aspects(), allocation}, err
}

func (g *GPU) createImageView(owner *objects, handle C.VkImage, format C.VkFormat, aspects C.VkImageAspectFlags) (C.VkImageView, error) {
	info := C.VkImageViewCreateInfo{
		sType:            C.VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
		image:            handle,
		viewType:         C.VK_IMAGE_VIEW_TYPE_2D,
		format:           format,
		subresourceRange: C.VkImageSubresourceRange{aspectMask: aspects, levelCount: 1, layerCount: 1},
	}
	return create(owner, "vkCreateImageView",
		func(view *C.VkImageView) C.VkResult { return C.vkCreateImageView(g.device, &info, nil, view) },
		func(view C.VkImageView) { C.vkDestroyImageView(g.device, view, nil) })
}

// copyRegion is an area of an image, packed tightly at an offset in a buffer.
func copyRegion(aspect C.VkImageAspectFlags, area image.Rectangle, offset int) C.VkBufferImageCopy {
	return C.VkBufferImageCopy{
		bufferOffset:     C.VkDeviceSize(offset),
		imageSubresource: C.VkImageSubresourceLayers{aspectMask: aspect, layerCount: 1},
		imageOffset:      C.VkOffset3D{C.int32_t(area.Min.X), C.int32_t(area.Min.Y), 0},
		imageExtent:      C.VkExtent3D{C.uint32_t(area.Dx()), C.uint32_t(area.Dy()), 1},
	}
}

func vkRect(area image.Rectangle) C.VkRect2D {
	return C.VkRect2D{
		offset: C.VkOffset2D{C.int32_t(area.Min.X), C.int32_t(area.Min.Y)},
		extent: C.VkExtent2D{C.uint32_t(area.Dx()), C.uint32_t(area.Dy())},
	}
}

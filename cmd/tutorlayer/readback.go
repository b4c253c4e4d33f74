package main

// #include "layer.h"
import "C"

import (
	"image"
	"slices"
	"sync"

	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

// hostCopy is where an image's last pass leaves its texels. The copy is recorded behind the pass,
// where the layout is known, so a command buffer that is submitted again copies again.
type hostCopy struct {
	sync.Mutex
	buffer     *hostBuffer
	size       image.Point
	isReleased bool
}

func (i *trackedImage) release() {
	c := &i.copy
	c.Lock()
	defer c.Unlock()
	c.buffer.free()
	c.buffer, c.isReleased = nil, true
}

func (i *trackedImage) allocateCopy() bool {
	c := &i.copy
	if c.buffer == nil && !c.isReleased {
		c.buffer = i.device.newHostBuffer(capture.TexelBytes(i.Format)*i.Size.X*i.Size.Y, C.VK_BUFFER_USAGE_TRANSFER_DST_BIT)
	}
	return c.buffer != nil
}

// hidesStencilLayout reports whether a view must name stencil too for the copy's sake. That changes nothing for an
// attachment, but older validation layers see a pass move only the named aspects, and would blame the program for the copy's barrier.
func (i *trackedImage) hidesStencilLayout(named frame.Aspects) bool {
	const readByShaders = C.VK_IMAGE_USAGE_SAMPLED_BIT | C.VK_IMAGE_USAGE_STORAGE_BIT | C.VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT
	return i.isCopyable && named == frame.DepthAspect && i.Format.HasStencil() && i.Usage&readByShaders == 0 && !i.device.separateLayouts
}

// recordCopy leaves the view in the layout that it is in.
func recordCopy(commands C.VkCommandBuffer, v *view, layout C.VkImageLayout) {
	if v == nil || !v.image.isCopyable || layout == C.VK_IMAGE_LAYOUT_UNDEFINED || recorder.isDone.Load() {
		return
	}
	c, aspects := &v.image.copy, v.image.Format.Aspects()
	c.Lock()
	defer c.Unlock()
	// Where a view names depth alone, older validation layers would blame the program for a barrier that names stencil too.
	lacksStencil := v.aspects == frame.DepthAspect && v.image.Format.HasStencil() && !v.image.hidesStencilLayout(v.aspects)
	if aspects == frame.StencilAspect || lacksStencil && !v.image.device.separateLayouts || !v.image.allocateCopy() {
		return
	}
	c.size = v.size()
	if lacksStencil || isDepthOnly(layout) {
		aspects = frame.DepthAspect
	}
	const all, anyAccess = C.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, C.VK_ACCESS_MEMORY_READ_BIT | C.VK_ACCESS_MEMORY_WRITE_BIT
	memory := C.VkMemoryBarrier{sType: C.VK_STRUCTURE_TYPE_MEMORY_BARRIER, srcAccessMask: C.VK_ACCESS_TRANSFER_WRITE_BIT, dstAccessMask: C.VK_ACCESS_TRANSFER_WRITE_BIT | C.VK_ACCESS_HOST_READ_BIT}
	move := func(from, to C.VkImageLayout) {
		barrier := C.VkImageMemoryBarrier{
			sType: C.VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, srcAccessMask: C.VK_ACCESS_MEMORY_WRITE_BIT, dstAccessMask: anyAccess, oldLayout: from, newLayout: to,
			srcQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED, dstQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED, image: v.image.handle,
			subresourceRange: C.VkImageSubresourceRange{C.VkImageAspectFlags(aspects), C.uint32_t(v.level), 1, C.uint32_t(v.layer), 1},
		}
		C.nextCmdPipelineBarrier(commands, all, all|C.VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &memory, 0, nil, 1, &barrier)
	}
	region := C.VkBufferImageCopy{
		imageSubresource: C.VkImageSubresourceLayers{C.VkImageAspectFlags(aspects &^ frame.StencilAspect), C.uint32_t(v.level), C.uint32_t(v.layer), 1},
		imageExtent:      C.VkExtent3D{C.uint32_t(c.size.X), C.uint32_t(c.size.Y), 1},
	}
	move(layout, C.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL)
	C.nextCmdCopyImageToBuffer(commands, v.image.handle, C.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, c.buffer.handle, 1, &region)
	move(C.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, layout)
}

// pixels is nil for an image that was not copied.
func (i *trackedImage) pixels() *capture.Pixels {
	c := &i.copy
	c.Lock()
	defer c.Unlock()
	if c.buffer == nil {
		return nil
	}
	return &capture.Pixels{Format: i.Format, Size: c.size, Bytes: slices.Clone(c.buffer.bytes[:capture.TexelBytes(i.Format)*c.size.X*c.size.Y])}
}

func (i *trackedImage) isDestroyed() bool {
	i.copy.Lock()
	defer i.copy.Unlock()
	return i.copy.isReleased
}

package vkcore

/*
#include <stdlib.h>
#include <vulkan/vulkan.h>

// What recording a frame hands to Vulkan. It lives in C memory, so that a frame allocates nothing.
typedef struct {
	VkCommandPool pool;
	VkCommandBuffer buffer;
	VkFence fence;
	VkCommandBufferBeginInfo begin;
	VkSubmitInfo submit;
	VkSemaphore wait, signal;
	VkPipelineStageFlags waitStage;
	VkRenderPassBeginInfo pass;
	VkClearValue clearValues[3];
	VkImageSubresourceRange clearRange;
	VkRenderingInfo rendering;
	VkRenderingAttachmentInfo color, depth, stencil;
	VkImageMemoryBarrier2 barrier2;
	VkDependencyInfo dependency;
	VkViewport viewport;
	VkRect2D scissor;
	VkBuffer vertices;
	VkDeviceSize offset;
	VkDescriptorSet descriptors;
	VkImageMemoryBarrier barrier;
	struct { float matrix[4][4], color[4], light[4]; } constants;
} Recording;
*/
import "C"

import (
	"math"
	"unsafe"
)

type commands = *C.Recording

func (g *GPU) createCommands() (err error) {
	c := commands(C.malloc(C.sizeof_Recording))
	*c, g.commands = C.Recording{}, c
	g.core.undo = append(g.core.undo, func() { C.free(unsafe.Pointer(c)) })

	pool := C.VkCommandPoolCreateInfo{
		sType:            C.VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
		flags:            C.VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT,
		queueFamilyIndex: g.physical.graphicsFamily,
	}
	c.pool, err = create(&g.core, "vkCreateCommandPool",
		func(handle *C.VkCommandPool) C.VkResult { return C.vkCreateCommandPool(g.device, &pool, nil, handle) },
		func(handle C.VkCommandPool) { C.vkDestroyCommandPool(g.device, handle, nil) })
	if err != nil {
		return err
	}
	fence := C.VkFenceCreateInfo{sType: C.VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}
	c.fence, err = create(&g.core, "vkCreateFence",
		func(handle *C.VkFence) C.VkResult { return C.vkCreateFence(g.device, &fence, nil, handle) },
		func(handle C.VkFence) { C.vkDestroyFence(g.device, handle, nil) })
	if err != nil {
		return err
	}
	return g.allocateCommandBuffer()
}

// allocateCommandBuffer makes a new current command buffer, which its pool frees.
func (g *GPU) allocateCommandBuffer() error {
	info := C.VkCommandBufferAllocateInfo{
		sType:              C.VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
		commandPool:        g.commands.pool,
		level:              C.VK_COMMAND_BUFFER_LEVEL_PRIMARY,
		commandBufferCount: 1,
	}
	return g.ledger.call("vkAllocateCommandBuffers", func() C.VkResult {
		return C.vkAllocateCommandBuffers(g.device, &info, &g.commands.buffer)
	})
}

// run records commands, submits them and waits until they are done.
func (g *GPU) run(record func()) error {
	if err := g.submit(record, nil, nil, g.commands.fence); err != nil {
		return err
	}
	return g.waitForFence()
}

// submit takes both semaphores or neither.
func (g *GPU) submit(record func(), wait, signal C.VkSemaphore, fence C.VkFence) error {
	c := g.commands
	c.begin = C.VkCommandBufferBeginInfo{
		sType: C.VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
		flags: C.VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT,
	}
	if err := check("vkBeginCommandBuffer", C.vkBeginCommandBuffer(c.buffer, &c.begin)); err != nil {
		return err
	}
	record()
	if err := check("vkEndCommandBuffer", C.vkEndCommandBuffer(c.buffer)); err != nil {
		return err
	}
	c.submit = C.VkSubmitInfo{sType: C.VK_STRUCTURE_TYPE_SUBMIT_INFO, commandBufferCount: 1, pCommandBuffers: &c.buffer}
	if wait != nil {
		c.wait, c.signal, c.waitStage = wait, signal, C.VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT
		c.submit.waitSemaphoreCount, c.submit.pWaitSemaphores, c.submit.pWaitDstStageMask = 1, &c.wait, &c.waitStage
		c.submit.signalSemaphoreCount, c.submit.pSignalSemaphores = 1, &c.signal
	}
	return g.ledger.call("vkQueueSubmit", func() C.VkResult { return C.vkQueueSubmit(g.graphics, 1, &c.submit, fence) })
}

func (g *GPU) waitForFence() error {
	c := g.commands
	if err := check("vkWaitForFences", C.vkWaitForFences(g.device, 1, &c.fence, C.VK_TRUE, math.MaxUint64)); err != nil {
		return err
	}
	return check("vkResetFences", C.vkResetFences(g.device, 1, &c.fence))
}

package vkcore

/*
#include <vulkan/vulkan.h>

// Vulkan 1.3's commands are looked up at run time, so that an older loader can still start the tutor.
static void beginRendering(PFN_vkVoidFunction f, VkCommandBuffer buffer, const VkRenderingInfo *info) { ((PFN_vkCmdBeginRendering)f)(buffer, info); }
static void endRendering(PFN_vkVoidFunction f, VkCommandBuffer buffer) { ((PFN_vkCmdEndRendering)f)(buffer); }
static void pipelineBarrier2(PFN_vkVoidFunction f, VkCommandBuffer buffer, const VkDependencyInfo *info) { ((PFN_vkCmdPipelineBarrier2)f)(buffer, info); }
static void setValue(PFN_vkVoidFunction f, VkCommandBuffer buffer, uint32_t value) { ((PFN_vkCmdSetDepthTestEnable)f)(buffer, value); }
static void setCompareOp(PFN_vkVoidFunction f, VkCommandBuffer buffer, VkCompareOp op) { ((PFN_vkCmdSetDepthCompareOp)f)(buffer, op); }
*/
import "C"

import (
	"runtime"

	"depthtutor/vkcore/frame"
)

type renderingCommands struct{ begin, end, barrier, depthTest, depthWrite, compareOp C.PFN_vkVoidFunction }

func (g *GPU) findRenderingCommands() {
	var pins runtime.Pinner
	defer pins.Unpin()
	find := func(name string) C.PFN_vkVoidFunction {
		return C.vkGetDeviceProcAddr(g.device, pinnedString(&pins, name))
	}
	g.rendering = renderingCommands{
		find("vkCmdBeginRendering"), find("vkCmdEndRendering"), find("vkCmdPipelineBarrier2"),
		find("vkCmdSetDepthTestEnable"), find("vkCmdSetDepthWriteEnable"), find("vkCmdSetDepthCompareOp"),
	}
}

func (t *target) renderingAttachment(a *frame.Attachment, load frame.LoadOp, store frame.StoreOp) C.VkRenderingAttachmentInfo {
	return C.VkRenderingAttachmentInfo{
		sType:       C.VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
		imageView:   t.viewFor(a),
		imageLayout: C.VkImageLayout(a.Layout),
		loadOp:      C.VkAttachmentLoadOp(load),
		storeOp:     C.VkAttachmentStoreOp(store),
		clearValue:  vkClearValue(a.Clear),
	}
}

func (g *GPU) beginRendering(t *target, pass *frame.Pass) {
	c := g.commands
	c.rendering = C.VkRenderingInfo{sType: C.VK_STRUCTURE_TYPE_RENDERING_INFO, renderArea: vkRect(pass.Area), layerCount: 1}
	if pass.Color.Exists() {
		c.color = t.renderingAttachment(&pass.Color, pass.Color.Load, pass.Color.Store)
		c.rendering.colorAttachmentCount, c.rendering.pColorAttachments = 1, &c.color
	}
	if pass.Resolve.Exists() {
		c.color.resolveMode = C.VK_RESOLVE_MODE_AVERAGE_BIT
		c.color.resolveImageView, c.color.resolveImageLayout = t.viewFor(&pass.Resolve), C.VkImageLayout(pass.Resolve.Layout)
	}
	if pass.Depth.Exists() {
		c.depth, c.rendering.pDepthAttachment = t.renderingAttachment(&pass.Depth, pass.Depth.Load, pass.Depth.Store), &c.depth
	}
	if pass.Stencil {
		c.stencil, c.rendering.pStencilAttachment = t.renderingAttachment(&pass.Depth, pass.Depth.StencilLoad, pass.Depth.StencilStore), &c.stencil
	}
	C.beginRendering(g.rendering.begin, c.buffer, &c.rendering)
}

func (g *GPU) endRendering() { C.endRendering(g.rendering.end, g.commands.buffer) }

func (g *GPU) setDepthState(p *frame.Pipeline) {
	C.setValue(g.rendering.depthTest, g.commands.buffer, vkBool(p.DepthTest))
	C.setValue(g.rendering.depthWrite, g.commands.buffer, vkBool(p.DepthWrite))
	C.setCompareOp(g.rendering.compareOp, g.commands.buffer, C.VkCompareOp(p.CompareOp))
}

func (g *GPU) recordBarrier2(a *attachment, b frame.Barrier) {
	c := g.commands
	c.barrier2 = C.VkImageMemoryBarrier2{
		sType:               C.VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
		srcStageMask:        C.VkPipelineStageFlags2(b.SrcStages),
		srcAccessMask:       C.VkAccessFlags2(b.SrcAccess),
		dstStageMask:        C.VkPipelineStageFlags2(b.DstStages),
		dstAccessMask:       C.VkAccessFlags2(b.DstAccess),
		oldLayout:           C.VkImageLayout(b.Old),
		newLayout:           C.VkImageLayout(b.New),
		srcQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED,
		dstQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED,
		image:               a.image.handle,
		subresourceRange:    wholeImage(b.Aspects),
	}
	c.dependency = C.VkDependencyInfo{sType: C.VK_STRUCTURE_TYPE_DEPENDENCY_INFO, imageMemoryBarrierCount: 1, pImageMemoryBarriers: &c.barrier2}
	C.pipelineBarrier2(g.rendering.barrier, c.buffer, &c.dependency)
	a.layout = b.New
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"encoding/binary"
	"math"
	"runtime"

	"depthtutor/vkcore/frame"
)

func (g *GPU) renderPass(target frame.Target) (C.VkRenderPass, error) {
	target.ClearCount = 0
	for _, a := range target.Attachments() {
		a.Image, a.Clear = frame.NoImage, frame.ClearValue{}
	}
	pass, err := g.passes.get(target, g.createScenePass)
	if err != nil {
		return nil, err
	}
	return pass.handle, nil
}

func (g *GPU) createScenePass(target frame.Target) (pass *owned[C.VkRenderPass], err error) {
	pass = &owned[C.VkRenderPass]{objects: g.own("render pass")}
	pass.handle, err = g.createRenderPass(&pass.objects, target)
	return pass, err
}

// compatible keeps what decides whether two render passes can share pipelines and framebuffers.
func compatible(target frame.Target) frame.Target {
	target.ClearCount = 0
	for _, a := range target.Attachments() {
		layout := a.Format.AttachmentLayout()
		*a = frame.Attachment{Format: a.Format, Samples: a.Samples, Load: frame.Clear, StencilLoad: frame.Clear, Layout: layout, Final: layout}
	}
	return target
}

// createRenderPass makes one subpass. The attachments that exist are numbered colour, depth, resolve.
func (g *GPU) createRenderPass(owner *objects, target frame.Target) (C.VkRenderPass, error) {
	var pins runtime.Pinner
	defer pins.Unpin()

	var attachments []C.VkAttachmentDescription
	describe := func(a *frame.Attachment, index int) *C.VkAttachmentReference {
		if !a.Exists() {
			return nil
		}
		attachments = append(attachments, C.VkAttachmentDescription{
			format:         C.VkFormat(a.Format),
			samples:        C.VkSampleCountFlagBits(a.Samples),
			loadOp:         C.VkAttachmentLoadOp(a.Load),
			storeOp:        C.VkAttachmentStoreOp(a.Store),
			stencilLoadOp:  C.VkAttachmentLoadOp(a.StencilLoad),
			stencilStoreOp: C.VkAttachmentStoreOp(a.StencilStore),
			initialLayout:  C.VkImageLayout(a.Initial),
			finalLayout:    C.VkImageLayout(a.Final),
		})
		return pinned(&pins, C.VkAttachmentReference{attachment: C.uint32_t(index), layout: C.VkImageLayout(a.Layout)})
	}
	subpass := C.VkSubpassDescription{pipelineBindPoint: C.VK_PIPELINE_BIND_POINT_GRAPHICS, pColorAttachments: describe(&target.Color, 0)}
	subpass.colorAttachmentCount = C.uint32_t(len(attachments))
	subpass.pDepthStencilAttachment = describe(&target.Depth, target.DepthIndex)
	subpass.pResolveAttachments = describe(&target.Resolve, len(attachments))
	info := C.VkRenderPassCreateInfo{
		sType:           C.VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
		attachmentCount: C.uint32_t(len(attachments)),
		pAttachments:    pinned(&pins, attachments...),
		subpassCount:    1,
		pSubpasses:      pinned(&pins, subpass),
		dependencyCount: 1,
		pDependencies: pinned(&pins, C.VkSubpassDependency{
			srcSubpass:    C.VK_SUBPASS_EXTERNAL,
			dstSubpass:    0,
			srcStageMask:  C.VkPipelineStageFlags(target.Dependency.SrcStages),
			dstStageMask:  C.VkPipelineStageFlags(target.Dependency.DstStages),
			srcAccessMask: C.VkAccessFlags(target.Dependency.SrcAccess),
			dstAccessMask: C.VkAccessFlags(target.Dependency.DstAccess),
		}),
	}
	return create(owner, "vkCreateRenderPass",
		func(handle *C.VkRenderPass) C.VkResult { return C.vkCreateRenderPass(g.device, &info, nil, handle) },
		func(handle C.VkRenderPass) { C.vkDestroyRenderPass(g.device, handle, nil) })
}

func (g *GPU) beginRenderPass(pass *frame.Pass, renderPass C.VkRenderPass, framebuffer C.VkFramebuffer) {
	c, index := g.commands, 0
	for _, attachment := range pass.Attachments() {
		if attachment.Exists() {
			c.clearValues[index] = vkClearValue(attachment.Clear)
			index++
		}
	}
	c.pass = C.VkRenderPassBeginInfo{
		sType:           C.VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
		renderPass:      renderPass,
		framebuffer:     framebuffer,
		renderArea:      vkRect(pass.Area),
		clearValueCount: C.uint32_t(pass.ClearCount),
		pClearValues:    &c.clearValues[0],
	}
	C.vkCmdBeginRenderPass(c.buffer, &c.pass, C.VK_SUBPASS_CONTENTS_INLINE)
}

func vkClearValue(value frame.ClearValue) (union C.VkClearValue) {
	for i, component := range value.Floats {
		binary.NativeEndian.PutUint32(union[4*i:], math.Float32bits(component))
	}
	if value.IsDepth {
		binary.NativeEndian.PutUint32(union[4:], value.Stencil)
	}
	return union
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"runtime"

	"depthtutor/vkcore/state"
)

type renderPass struct {
	objects
	handle C.VkRenderPass
}

func (g *GPU) renderPass(plan state.RenderPass) (C.VkRenderPass, error) {
	pass, err := g.passes.get(plan, g.createScenePass)
	if err != nil {
		return nil, err
	}
	return pass.handle, nil
}

func (g *GPU) createScenePass(plan state.RenderPass) (*renderPass, error) {
	colorFormat := C.VkFormat(srgbFormat)
	if plan.Counting {
		colorFormat = unormFormat
	}
	attachments := []C.VkAttachmentDescription{attachmentDescription(colorFormat, plan.Color)}
	if plan.HasDepth() {
		attachments = append(attachments, attachmentDescription(C.VkFormat(plan.DepthFormat.Code()), plan.Depth))
	}
	pass := &renderPass{objects: g.own("render pass")}
	var err error
	pass.handle, err = g.createRenderPass(&pass.objects, attachments, plan.Dependency)
	return pass, err
}

func attachmentDescription(format C.VkFormat, plan state.Attachment) C.VkAttachmentDescription {
	return C.VkAttachmentDescription{
		format:         format,
		samples:        C.VK_SAMPLE_COUNT_1_BIT,
		loadOp:         C.VkAttachmentLoadOp(plan.Load),
		storeOp:        C.VkAttachmentStoreOp(plan.Store),
		stencilLoadOp:  C.VkAttachmentLoadOp(plan.StencilLoad),
		stencilStoreOp: C.VkAttachmentStoreOp(plan.StencilStore),
		initialLayout:  C.VkImageLayout(plan.Initial),
		finalLayout:    C.VkImageLayout(plan.Final),
	}
}

// createRenderPass makes one subpass, with colour in attachment 0 and depth, if any, in 1.
func (g *GPU) createRenderPass(owner *objects, attachments []C.VkAttachmentDescription, dependency state.Dependency) (C.VkRenderPass, error) {
	var pins runtime.Pinner
	defer pins.Unpin()

	subpass := C.VkSubpassDescription{
		pipelineBindPoint:    C.VK_PIPELINE_BIND_POINT_GRAPHICS,
		colorAttachmentCount: 1,
		pColorAttachments:    pinned(&pins, C.VkAttachmentReference{attachment: 0, layout: asColor.layout}),
	}
	if len(attachments) > 1 {
		subpass.pDepthStencilAttachment = pinned(&pins, C.VkAttachmentReference{attachment: 1, layout: asDepth.layout})
	}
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
			srcStageMask:  C.VkPipelineStageFlags(dependency.SrcStages),
			dstStageMask:  C.VkPipelineStageFlags(dependency.DstStages),
			srcAccessMask: C.VkAccessFlags(dependency.SrcAccess),
			dstAccessMask: C.VkAccessFlags(dependency.DstAccess),
		}),
	}
	var handle C.VkRenderPass
	err := owner.create("vkCreateRenderPass",
		func() C.VkResult { return C.vkCreateRenderPass(g.device, &info, nil, &handle) },
		func() { C.vkDestroyRenderPass(g.device, handle, nil) })
	return handle, err
}

// withLoadOp returns a compatible render pass that starts every attachment one way and stores it.
// Compatible passes share pipelines and framebuffers.
func withLoadOp(pass state.RenderPass, load state.LoadOp) state.RenderPass {
	attachment := func(layout state.Layout) state.Attachment {
		a := state.Attachment{Load: load, StencilLoad: load, Store: state.Store, StencilStore: state.Store, Final: layout}
		if load == state.Load {
			a.Initial = layout
		}
		return a
	}
	pass.Color, pass.Depth = attachment(state.ColorLayout), attachment(state.DepthLayout)
	return pass
}

// firstFramePass clears what the pass would inherit from an earlier frame, and nothing else.
func firstFramePass(pass state.RenderPass) state.RenderPass {
	for _, attachment := range []*state.Attachment{&pass.Color, &pass.Depth} {
		if attachment.Load == state.Load {
			attachment.Initial = state.Undefined
		}
		attachment.Load = state.Clear
	}
	return pass
}

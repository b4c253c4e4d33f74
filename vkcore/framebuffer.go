package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"
	"runtime"

	"depthtutor/vkcore/frame"
)

func (g *GPU) framebuffer(t *target, pass *frame.Pass) (C.VkFramebuffer, error) {
	key := compatible(pass.Target)
	key.Color.Image, key.Depth.Image, key.Resolve.Image = pass.Color.Image, pass.Depth.Image, pass.Resolve.Image
	found, err := t.framebuffers.get(key, func(frame.Target) (*owned[C.VkFramebuffer], error) { return g.createSceneFramebuffer(t, pass) })
	if err != nil {
		return nil, err
	}
	return found.handle, nil
}

func (g *GPU) createSceneFramebuffer(t *target, pass *frame.Pass) (*owned[C.VkFramebuffer], error) {
	renderPass, err := g.renderPass(compatible(pass.Target))
	if err != nil {
		return nil, err
	}
	var views []C.VkImageView
	for _, attachment := range pass.Attachments() {
		if view := t.viewFor(attachment); view != nil {
			views = append(views, view)
		}
	}
	made := &owned[C.VkFramebuffer]{objects: g.own("framebuffer")}
	made.handle, err = g.createFramebuffer(&made.objects, renderPass, pass.Size, views...)
	return made, err
}

func (g *GPU) createFramebuffer(owner *objects, pass C.VkRenderPass, size image.Point, views ...C.VkImageView) (C.VkFramebuffer, error) {
	var pins runtime.Pinner
	defer pins.Unpin()
	info := C.VkFramebufferCreateInfo{
		sType:           C.VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
		renderPass:      pass,
		attachmentCount: C.uint32_t(len(views)),
		pAttachments:    pinned(&pins, views...),
		width:           C.uint32_t(size.X),
		height:          C.uint32_t(size.Y),
		layers:          1,
	}
	return create(owner, "vkCreateFramebuffer",
		func(handle *C.VkFramebuffer) C.VkResult { return C.vkCreateFramebuffer(g.device, &info, nil, handle) },
		func(handle C.VkFramebuffer) { C.vkDestroyFramebuffer(g.device, handle, nil) })
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"
	"runtime"

	"depthtutor/vkcore/state"
)

// target is a pair of offscreen attachments and their framebuffer.
type target struct {
	color       colorResources
	depth       depthResources
	framebuffer framebuffer
}

type colorResources struct {
	objects
	image deviceImage
	// srgb encodes what is drawn; unorm passes the bytes through, for counting and for the window.
	srgb, unorm C.VkImageView
	descriptors C.VkDescriptorSet
}

type framebuffer struct {
	objects
	key    framebufferKey
	handle C.VkFramebuffer
}

type framebufferKey struct {
	pass     state.RenderPass
	hasDepth bool
}

func (t *target) release() {
	t.framebuffer.release()
	t.depth.release()
	t.color.release()
}

// fit recreates just the parts of a target that do not suit a plan.
func (g *GPU) fit(t *target, plan *state.Plan, size image.Point) error {
	key := framebufferKey{withLoadOp(plan.Pass, state.Clear), plan.FramebufferDepth}
	switch {
	case !t.color.exists() || t.color.image.size != size:
		t.release()
	case t.depth.plan != plan.Image || t.depth.exists() != plan.Image.Exists:
		t.framebuffer.release()
		t.depth.release()
		t.depth.plan = plan.Image
	case t.framebuffer.key != key:
		t.framebuffer.release()
	}
	if !t.color.exists() {
		if err := g.createColorResources(&t.color, size); err != nil {
			return err
		}
	}
	if plan.Image.Exists && !t.depth.exists() {
		if err := g.createDepthResources(&t.depth, plan.Image, size); err != nil {
			return err
		}
	}
	if t.framebuffer.exists() {
		return nil
	}
	return g.createTargetFramebuffer(t, key)
}

func (g *GPU) createColorResources(color *colorResources, size image.Point) (err error) {
	color.objects = g.own("colour image")
	defer color.releaseOn(&err)
	color.image, err = g.createImage(&color.objects, size, colorAspect, C.VkImageCreateInfo{
		flags:  C.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT,
		format: srgbFormat,
		usage:  C.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | C.VK_IMAGE_USAGE_SAMPLED_BIT | C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT,
	})
	if err != nil {
		return err
	}
	if color.srgb, err = g.createImageView(&color.objects, color.image.handle, srgbFormat, colorAspect); err != nil {
		return err
	}
	if color.unorm, err = g.createImageView(&color.objects, color.image.handle, unormFormat, colorAspect); err != nil {
		return err
	}
	color.descriptors, err = g.createDescriptorSet(&color.objects, color.unorm, g.layouts.exact)
	return err
}

func (g *GPU) createTargetFramebuffer(t *target, key framebufferKey) error {
	pass, err := g.renderPass(key.pass)
	if err != nil {
		return err
	}
	views := []C.VkImageView{t.color.srgb}
	if key.pass.Counting {
		views[0] = t.color.unorm
	}
	if key.hasDepth {
		views = append(views, t.depth.view)
	}
	t.framebuffer = framebuffer{objects: g.own("framebuffer"), key: key}
	t.framebuffer.handle, err = g.createFramebuffer(&t.framebuffer.objects, pass, t.color.image.size, views...)
	return err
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
	var handle C.VkFramebuffer
	err := owner.create("vkCreateFramebuffer",
		func() C.VkResult { return C.vkCreateFramebuffer(g.device, &info, nil, &handle) },
		func() { C.vkDestroyFramebuffer(g.device, handle, nil) })
	return handle, err
}

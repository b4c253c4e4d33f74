package main

// #include "layer.h"
import "C"

import (
	"cmp"
	"image"
	"runtime"
	"unsafe"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
)

// reference is an attachment's index, or -1, and its layout in a subpass.
type reference struct {
	index  int
	layout C.VkImageLayout
}

var unreferenced = reference{index: -1}

// subpass has the first of its colour attachments.
type subpass struct {
	color, resolve, depth reference
	guard                 frame.Dependency
}

type described struct {
	frame.Attachment
	final                   C.VkImageLayout
	ownClear, clearsStencil bool
}

type renderPass struct {
	attachments []described
	subpasses   []subpass
	stack       recorded.StackID
	// cutTo is the index that the colour attachment had before depth was cut out, or else -1.
	cutTo int
}

type framebuffer struct {
	views []C.VkImageView
	size  image.Point
	stack recorded.StackID
}

var (
	renderPasses registry[C.VkRenderPass, renderPass]
	framebuffers registry[C.VkFramebuffer, framebuffer]
)

// describe overrules a description, and notes it. The second version has the same members after a header.
func (p *renderPass) describe(d *device, a *C.VkAttachmentDescription) {
	d.overruleFormat(&a.format)
	format, ownClear := frame.Format(a.format), a.loadOp == C.VK_ATTACHMENT_LOAD_OP_CLEAR
	load, store := frame.LoadOp(a.loadOp), frame.StoreOp(a.storeOp)
	if format.HasDepth() {
		load, store = overruleOps(&a.loadOp, &a.storeOp)
	}
	p.attachments = append(p.attachments, described{frame.Attachment{
		Format: format, Samples: int(a.samples), Load: load, Store: store, StencilLoad: frame.LoadDontCare,
		Initial: layoutOf(a.initialLayout, format), Final: layoutOf(a.finalLayout, format),
	}, a.finalLayout, ownClear, a.stencilLoadOp == C.VK_ATTACHMENT_LOAD_OP_CLEAR})
}

// firstUsed is the first of some references that names one of a pass's attachments. read takes either version of the structure.
func firstUsed[R any](p *renderPass, references []R, read func(R) reference) reference {
	for _, given := range references {
		if r := read(given); r.index < len(p.attachments) {
			return r
		}
	}
	return unreferenced
}

func (p *renderPass) depend(src, dst C.uint32_t, d frame.Dependency) {
	for i := range p.subpasses {
		if src == C.VK_SUBPASS_EXTERNAL && int(dst) == i || dst == C.VK_SUBPASS_EXTERNAL { // one that leads out guards the next frame
			p.subpasses[i].guard = p.subpasses[i].guard.Union(d)
		}
	}
}

//export hookCreateRenderPass
func hookCreateRenderPass(handle C.VkDevice, given *C.VkRenderPassCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkRenderPass) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	info, pass := *given, &renderPass{stack: currentStack()}
	pass.cutTo = cutRenderPass(&pins, &info)
	attachments := copied(&pins, &info.pAttachments, info.attachmentCount)
	for i := range attachments {
		pass.describe(deviceOf(unsafe.Pointer(handle)), &attachments[i])
	}
	result := C.nextCreateRenderPass(handle, &info, allocator, out)
	if result != C.VK_SUCCESS {
		return result
	}
	read := func(r C.VkAttachmentReference) reference { return reference{int(r.attachment), r.layout} }
	for _, s := range items(info.pSubpasses, info.subpassCount) {
		pass.subpasses = append(pass.subpasses, subpass{
			color:   firstUsed(pass, items(s.pColorAttachments, s.colorAttachmentCount), read),
			resolve: firstUsed(pass, items(s.pResolveAttachments, s.colorAttachmentCount), read),
			depth:   firstUsed(pass, items(s.pDepthStencilAttachment, 1), read),
		})
	}
	for _, d := range items(info.pDependencies, info.dependencyCount) {
		pass.depend(d.srcSubpass, d.dstSubpass, dependencyOf(uint64(d.srcStageMask), uint64(d.dstStageMask), uint64(d.srcAccessMask), uint64(d.dstAccessMask)))
	}
	renderPasses.put(*out, pass)
	return result
}

//export hookCreateRenderPass2
func hookCreateRenderPass2(handle C.VkDevice, given *C.VkRenderPassCreateInfo2, allocator *C.VkAllocationCallbacks, out *C.VkRenderPass) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	info, pass := *given, &renderPass{stack: currentStack(), cutTo: -1}
	attachments := copied(&pins, &info.pAttachments, info.attachmentCount)
	for i := range attachments {
		pass.describe(deviceOf(unsafe.Pointer(handle)), (*C.VkAttachmentDescription)(unsafe.Pointer(&attachments[i].flags)))
	}
	result := C.nextCreateRenderPass2(handle, &info, allocator, out)
	if result != C.VK_SUCCESS {
		return result
	}
	read := func(r C.VkAttachmentReference2) reference { return reference{int(r.attachment), r.layout} }
	for _, s := range items(info.pSubpasses, info.subpassCount) {
		pass.subpasses = append(pass.subpasses, subpass{
			color:   firstUsed(pass, items(s.pColorAttachments, s.colorAttachmentCount), read),
			resolve: firstUsed(pass, items(s.pResolveAttachments, s.colorAttachmentCount), read),
			depth:   firstUsed(pass, items(s.pDepthStencilAttachment, 1), read),
		})
	}
	for _, d := range items(info.pDependencies, info.dependencyCount) {
		masks := dependencyOf(uint64(d.srcStageMask), uint64(d.dstStageMask), uint64(d.srcAccessMask), uint64(d.dstAccessMask))
		if b := find[C.VkMemoryBarrier2](d.pNext, C.VK_STRUCTURE_TYPE_MEMORY_BARRIER_2); b != nil {
			masks = dependencyOf(uint64(b.srcStageMask), uint64(b.dstStageMask), uint64(b.srcAccessMask), uint64(b.dstAccessMask))
		}
		pass.depend(d.srcSubpass, d.dstSubpass, masks)
	}
	renderPasses.put(*out, pass)
	return result
}

//export hookCreateFramebuffer
func hookCreateFramebuffer(handle C.VkDevice, given *C.VkFramebufferCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkFramebuffer) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	info, noted := *given, &framebuffer{size: image.Pt(int(given.width), int(given.height)), stack: currentStack()}
	if info.flags&C.VK_FRAMEBUFFER_CREATE_IMAGELESS_BIT == 0 {
		cutFramebuffer(&info)
		noted.views = append(noted.views, items(info.pAttachments, info.attachmentCount)...)
		noted.checkViews(renderPasses.get(info.renderPass))
	} else if promised := copiedFrom[C.VkFramebufferAttachmentsCreateInfo](&pins, &info.pNext, C.VK_STRUCTURE_TYPE_FRAMEBUFFER_ATTACHMENTS_CREATE_INFO); promised != nil {
		list := copied(&pins, &promised.pAttachmentImageInfos, promised.attachmentImageInfoCount)
		for i := range list {
			makeCopyable(&list[i].usage)
			deviceOf(unsafe.Pointer(handle)).overruleFormatList(copied(&pins, &list[i].pViewFormats, list[i].viewFormatCount))
		}
	}
	result := C.nextCreateFramebuffer(handle, &info, allocator, out)
	if result == C.VK_SUCCESS {
		framebuffers.put(*out, noted)
	}
	return result
}

// checkViews notes a depth view that is null, destroyed or too small, before the driver meets it.
func (f *framebuffer) checkViews(pass *renderPass) {
	for i, handle := range f.views {
		noteFit(views.get(handle), f.size)
		if pass == nil || i >= len(pass.attachments) || !pass.attachments[i].Format.HasDepth() {
			continue
		}
		noteIfDead(handle)
		if handle == nil {
			history.change(func() { history.NullView = cmp.Or(history.NullView, f.stack) })
		}
	}
}

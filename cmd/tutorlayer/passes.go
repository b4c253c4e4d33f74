package main

// #include "layer.h"
import "C"

import (
	"image"
	"runtime"
	"unsafe"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
)

// attached is an attachment with its view, and the layout that the whole pass leaves it in.
type attached struct {
	frame.Attachment
	view  *view
	final C.VkImageLayout
}

// target is a subpass, or a dynamic rendering.
type target struct {
	color, resolve, depth                              attached
	size                                               image.Point
	guard                                              frame.Dependency
	isDynamic, resumes, lacksClearValue, clearsStencil bool
	// area is the render area.
	area  image.Rectangle
	trace recorded.PassTrace
}

type openPass struct {
	targets []target
	at      int
	// isSuspending marks one that no command may follow.
	isSuspending bool
}

func (o *openPass) current() *target { return &o.targets[min(o.at, len(o.targets)-1)] }

func open(handle C.VkCommandBuffer, pass *openPass) {
	bufferOf(handle).open = pass
	deviceOf(unsafe.Pointer(handle)).hasDrawn.Store(true)
	for _, t := range pass.targets {
		noteAttached(t.depth.view, t.area.Max)
	}
	note(handle, pass.targets[0].begin)
}

func advance(handle C.VkCommandBuffer) {
	if pass := bufferOf(handle).open; pass != nil {
		pass.at++
		note(handle, pass.current().begin)
	}
}

// closePass copies what the pass has drawn.
func closePass(handle C.VkCommandBuffer) {
	b := bufferOf(handle)
	pass, isCopied := b.open, map[*view]bool{}
	b.open = nil
	if pass == nil || pass.isSuspending {
		return
	}
	recordWanted(handle)
	for _, t := range pass.targets {
		for _, a := range []attached{t.color, t.resolve, t.depth} {
			if !isCopied[a.view] {
				recordCopy(handle, a.view, a.final)
			}
			isCopied[a.view] = true
		}
	}
}

// beginRenderPass overrules the clear values, and notes each subpass.
func beginRenderPass(pins *runtime.Pinner, handle C.VkCommandBuffer, info *C.VkRenderPassBeginInfo) {
	cutClearValues(info)
	pass, buffer := renderPasses.get(info.renderPass), framebuffers.get(info.framebuffer)
	if pass == nil || buffer == nil || len(pass.subpasses) == 0 {
		return
	}
	handles := buffer.views
	if late := find[C.VkRenderPassAttachmentBeginInfo](info.pNext, C.VK_STRUCTURE_TYPE_RENDER_PASS_ATTACHMENT_BEGIN_INFO); late != nil && handles == nil {
		handles = items(late.pAttachments, late.attachmentCount)
	}
	clears := pass.clearValues(pins, info)
	opened, isUsed := &openPass{}, map[int]bool{}
	attach := func(r reference) (a attached) {
		if r == unreferenced {
			return a
		}
		d := pass.attachments[r.index]
		a.Attachment, a.final = d.Attachment, d.final
		a.Layout, a.Clear = layoutOf(r.layout, d.Format), frame.ClearValue{Floats: *floatsOf(&clears[r.index])}
		if r.index < len(handles) {
			a.view = views.get(handles[r.index])
		}
		if a.view != nil {
			a.view.image.checkLayouts(r.layout, d.final)
		}
		if isUsed[r.index] {
			a.Load, a.Initial = frame.Load, a.Layout
		}
		isUsed[r.index] = true
		return a
	}
	begin := currentStack()
	stacks := recorded.Stacks{recorded.AtBegin: begin, recorded.AtClear: begin, recorded.AtFramebuffer: buffer.stack, recorded.AtDescription: pass.stack}
	for _, s := range pass.subpasses {
		t := target{size: buffer.size, guard: s.guard, resumes: isUsed[s.depth.index], lacksClearValue: s.depth.index >= int(info.clearValueCount)}
		t.area = rectangleOf(info.renderArea)
		t.trace = recorded.PassTrace{Stacks: stacks, DepthIndex: s.depth.index}
		t.color, t.resolve, t.depth = attach(s.color), attach(s.resolve), attach(s.depth)
		t.clearsStencil = s.depth != unreferenced && pass.attachments[s.depth.index].clearsStencil
		opened.targets = append(opened.targets, t)
	}
	open(handle, opened)
}

// clearValues has one for each attachment. The driver gets them too, if any is overruled.
func (p *renderPass) clearValues(pins *runtime.Pinner, info *C.VkRenderPassBeginInfo) []C.VkClearValue {
	clears := make([]C.VkClearValue, len(p.attachments))
	readable(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(clears))), min(len(clears), int(info.clearValueCount))*C.sizeof_VkClearValue), unsafe.Pointer(info.pClearValues))
	var color *C.VkClearValue
	if first := p.subpasses[0].color; first != unreferenced {
		color = &clears[first.index]
	}
	for i, a := range p.attachments {
		if a.Format.HasDepth() && (config.ClearDepth != nil || config.Load != nil || config.SwapClears) {
			overruleClears(color, &clears[i], a.ownClear)
			pins.Pin(&clears[0])
			info.pClearValues, info.clearValueCount = &clears[0], C.uint32_t(len(clears))
		}
	}
	return clears
}

//export hookCmdBeginRenderPass
func hookCmdBeginRenderPass(handle C.VkCommandBuffer, given *C.VkRenderPassBeginInfo, contents C.VkSubpassContents) {
	var pins runtime.Pinner
	defer pins.Unpin()
	info := *given
	beginRenderPass(&pins, handle, &info)
	C.nextCmdBeginRenderPass(handle, &info, contents)
}

//export hookCmdBeginRenderPass2
func hookCmdBeginRenderPass2(handle C.VkCommandBuffer, given *C.VkRenderPassBeginInfo, begin *C.VkSubpassBeginInfo) {
	var pins runtime.Pinner
	defer pins.Unpin()
	info := *given
	beginRenderPass(&pins, handle, &info)
	C.nextCmdBeginRenderPass2(handle, &info, begin)
}

//export hookCmdNextSubpass
func hookCmdNextSubpass(handle C.VkCommandBuffer, contents C.VkSubpassContents) {
	advance(handle)
	C.nextCmdNextSubpass(handle, contents)
}

//export hookCmdNextSubpass2
func hookCmdNextSubpass2(handle C.VkCommandBuffer, begin *C.VkSubpassBeginInfo, end *C.VkSubpassEndInfo) {
	advance(handle)
	C.nextCmdNextSubpass2(handle, begin, end)
}

//export hookCmdEndRenderPass
func hookCmdEndRenderPass(handle C.VkCommandBuffer) {
	C.nextCmdEndRenderPass(handle)
	closePass(handle)
}

//export hookCmdEndRenderPass2
func hookCmdEndRenderPass2(handle C.VkCommandBuffer, end *C.VkSubpassEndInfo) {
	C.nextCmdEndRenderPass2(handle, end)
	closePass(handle)
}

func attachedView(handle C.VkImageView, layout C.VkImageLayout, info *C.VkRenderingAttachmentInfo) (a attached) {
	if a.view, a.final = views.get(handle), layout; a.view != nil {
		named := layoutOf(layout, a.view.format)
		a.Attachment = frame.Attachment{
			Format: a.view.format, Samples: a.view.image.Samples, Load: frame.LoadOp(info.loadOp), Store: frame.StoreOp(info.storeOp), StencilLoad: frame.LoadDontCare,
			Initial: named, Layout: named, Final: named, Clear: frame.ClearValue{Floats: *floatsOf(&info.clearValue)},
		}
	}
	return a
}

//export hookCmdBeginRendering
func hookCmdBeginRendering(handle C.VkCommandBuffer, given *C.VkRenderingInfo) {
	var pins runtime.Pinner
	defer pins.Unpin()
	info := *given
	cutRendering(&info)
	noteDynamicRendering()
	t := target{isDynamic: true, resumes: info.flags&C.VK_RENDERING_RESUMING_BIT != 0}
	t.area = rectangleOf(info.renderArea)
	t.size = t.area.Max
	begin := currentStack()
	t.trace.Stacks = recorded.Stacks{recorded.AtBegin: begin, recorded.AtClear: begin, recorded.AtFramebuffer: begin, recorded.AtDescription: begin}
	colors := copied(&pins, &info.pColorAttachments, info.colorAttachmentCount)
	if depths := copied(&pins, &info.pDepthAttachment, 1); depths != nil {
		var color *C.VkClearValue
		if len(colors) > 0 {
			color = &colors[0].clearValue
		}
		depth := &depths[0]
		noteIfDead(depth.imageView)
		overruleClears(color, &depth.clearValue, depth.loadOp == C.VK_ATTACHMENT_LOAD_OP_CLEAR)
		load, store := overruleOps(&depth.loadOp, &depth.storeOp)
		t.depth = attachedView(depth.imageView, depth.imageLayout, depth)
		t.depth.Load, t.depth.Store = load, store
		if t.depth.view != nil {
			t.depth.view.image.checkLayouts(depth.imageLayout)
		}
	}
	stencilInfo := peek(info.pStencilAttachment)
	t.clearsStencil = stencilInfo.loadOp == C.VK_ATTACHMENT_LOAD_OP_CLEAR
	if stencil := views.get(stencilInfo.imageView); stencil != nil && stencil.image.asked.HasStencil() && !stencil.format.HasStencil() {
		info.pStencilAttachment = nil
	}
	for i := range colors {
		if c := &colors[i]; t.color.view == nil {
			if t.color = attachedView(c.imageView, c.imageLayout, c); c.resolveMode != 0 {
				t.resolve = attachedView(c.resolveImageView, c.resolveImageLayout, c)
			}
		}
	}
	if t.resumes {
		t.color.Load, t.depth.Load = frame.Load, frame.Load
	}
	open(handle, &openPass{targets: []target{t}, isSuspending: info.flags&C.VK_RENDERING_SUSPENDING_BIT != 0})
	C.nextCmdBeginRendering(handle, &info)
}

//export hookCmdEndRendering
func hookCmdEndRendering(handle C.VkCommandBuffer) {
	C.nextCmdEndRendering(handle)
	closePass(handle)
}

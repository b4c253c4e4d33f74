package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"image"

	"depthtutor/internal/render"
	"depthtutor/shaders"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Panels is a window's worth of 2D triangles, in pixels.
type Panels struct {
	Size       image.Point
	Background [3]float32
	// A vertex is 20 bytes: a position and a texture coordinate as floats, then RGBA bytes.
	Vertices []byte
	Indices  []uint16
	Batches  []Batch
}

// Batch is a run of indices with one texture and one clip rectangle.
type Batch struct {
	Texture                        TextureID
	Clip                           image.Rectangle
	FirstIndex, Count, FirstVertex int
}

type panelBuffers struct {
	geometry          buffer
	window, offscreen panelPipelines
	painting          painting
	// versions counts the changes to the images that panels show.
	versions uint64
}

type panelPipelines struct {
	objects
	format C.VkFormat
	// pass discards the image's contents, and patchPass keeps those outside its render area.
	pass, patchPass C.VkRenderPass
	pipeline        C.VkPipeline
	// copying draws a picture in less time than pipeline does. It is made when a window first paints a patch, so that it delays no start.
	copying C.VkPipeline
}

func (p *panelBuffers) release() {
	p.geometry.release()
	p.window.release()
	p.offscreen.release()
}

func isSRGB(format C.VkFormat) bool {
	return format == C.VK_FORMAT_B8G8R8A8_SRGB || format == srgbFormat || format == C.VK_FORMAT_A8B8G8R8_SRGB_PACK32
}

// panelTarget is one cleared colour attachment.
func panelTarget(format C.VkFormat, final frame.Layout) frame.Target {
	stages, access := frame.RGBA8Unorm.AttachmentUse()
	return frame.Target{
		Color: frame.Attachment{
			Format: frame.Format(format), Samples: 1, Load: frame.Clear, StencilLoad: frame.LoadDontCare, StencilStore: frame.StoreDontCare,
			Layout: frame.ColorLayout, Final: final,
		},
		ClearCount: 1, Dependency: frame.Dependency{SrcStages: stages, SrcAccess: frame.ColorWrite, DstStages: stages, DstAccess: access},
	}
}

func (g *GPU) fitPanelPipelines(p *panelPipelines, format C.VkFormat, finalLayout frame.Layout) (err error) {
	if p.exists() && p.format == format {
		return nil
	}
	p.release()
	*p = panelPipelines{objects: g.own("panel pipeline"), format: format}
	defer p.releaseOn(&err)

	if p.pass, err = g.createRenderPass(&p.objects, panelTarget(format, finalLayout)); err != nil {
		return err
	}
	keeping := panelTarget(format, finalLayout)
	keeping.Color.Initial = finalLayout
	p.patchPass, err = g.createRenderPass(&p.objects, keeping)
	if err != nil {
		return err
	}
	p.pipeline, err = g.createPanelPipeline(p, frame.AlphaBlend)
	return err
}

func (g *GPU) createPanelPipeline(p *panelPipelines, blend frame.Blend) (C.VkPipeline, error) {
	program := shading{
		vertex: codeOf(shaders.Variant{Name: "panel.vert"}), fragment: codeOf(shaders.Variant{Name: "panel.frag"}),
		constants: []bool{isSRGB(p.format), blend == frame.Replace}, stride: 20,
		attributes: []C.VkVertexInputAttributeDescription{
			{location: 0, format: C.VK_FORMAT_R32G32_SFLOAT, offset: 0},
			{location: 1, format: C.VK_FORMAT_R32G32_SFLOAT, offset: 8},
			{location: 2, format: unormFormat, offset: 16},
		},
	}
	return g.createGraphicsPipeline(&p.objects, p.pass, frame.Format(p.format), program, frame.Pipeline{Samples: 1, Blend: blend})
}

func (g *GPU) uploadPanels(panels *Panels, work *painting) error {
	const growth = 128 << 10
	b := &g.panels.geometry
	size := len(panels.Vertices) + 2*len(work.indices)
	if err := g.reserve(b, "panel vertices", (size/growth+1)*growth, geometryUsage); err != nil {
		return err
	}
	copy(b.bytes, panels.Vertices)
	copy(render.Reinterpret[uint16](b.bytes[len(panels.Vertices):]), work.indices)
	return nil
}

// recordPanels clears a patch and draws its triangles. Unless that is the whole image, the image must have been painted before.
func (g *GPU) recordPanels(p *panelPipelines, framebuffer C.VkFramebuffer, size image.Point, panels *Panels, work *painting, part patch) {
	c := g.commands
	background := frame.ClearValue{Floats: [4]float32{3: 1}}
	for i, value := range panels.Background {
		if background.Floats[i] = value; isSRGB(p.format) {
			background.Floats[i] = state.DecodeSRGB(value)
		}
	}
	pass := frame.Pass{Target: panelTarget(p.format, frame.ColorLayout), Area: part.area}
	pass.Color.Clear = background
	renderPass := p.patchPass
	if part.area.Size() == size {
		renderPass = p.pass
	}
	g.beginRenderPass(&pass, renderPass, framebuffer)
	g.setViewport(size, 0, 1)
	g.bindGeometry(&g.panels.geometry, len(panels.Vertices), C.VK_INDEX_TYPE_UINT16)

	var bound *shown
	var pipeline C.VkPipeline
	for _, batch := range part.batches {
		slot, clip := g.shown[batch.Texture], batch.Clip.Intersect(part.area)
		if slot == nil || slot.descriptors == nil || clip.Empty() {
			continue
		}
		wanted := p.pipeline
		if slot.opaque && p.copying != nil && isUntinted(panels, batch, work.indices) {
			wanted = p.copying
		}
		if wanted != pipeline {
			C.vkCmdBindPipeline(c.buffer, C.VK_PIPELINE_BIND_POINT_GRAPHICS, wanted)
			pipeline = wanted
		}
		if slot != bound {
			leastAlpha := float64(vkBool(slot.opaque))
			c.constants.matrix = narrowed(&[4][4]float64{{float64(size.X), float64(size.Y), leastAlpha}})
			g.pushConstants()
			g.bindSet(surfaceSet, slot.descriptors)
			bound = slot
		}
		g.setScissor(clip)
		C.vkCmdDrawIndexed(c.buffer, C.uint32_t(batch.Count), 1, C.uint32_t(batch.FirstIndex), C.int32_t(batch.FirstVertex), 0)
	}
	C.vkCmdEndRenderPass(c.buffer)
}

// Capture draws the panels offscreen and returns them, since a swapchain need not be readable.
func (g *GPU) Capture(panels *Panels) (*image.RGBA, error) {
	var f frame.Frame
	pass := f.AddPass(panelTarget(unormFormat, frame.ColorLayout), panels.Size)
	pass.Color.Image = f.AddImage(frame.ColorImage(panels.Size))
	var e *execution
	work := wholePainting(panels, panels.Size)
	if err := inOrder(
		func() error { return g.Device().CheckSize(panels.Size) },
		func() (err error) { e, err = g.prepare(&g.reading, render.Job{Frame: &f}); return err },
		func() error { return g.fitPanelPipelines(&g.panels.offscreen, unormFormat, frame.ColorLayout) },
		func() error { return g.uploadPanels(panels, work) },
		func() error { return g.reserveTransfer(4 * panels.Size.X * panels.Size.Y) },
		func() error {
			return g.run(func() {
				g.recordPanels(&g.panels.offscreen, e.passes[0].framebuffer, panels.Size, panels, work, work.patches[0])
				color := g.reading.image(pass.Color.Image)
				color.layout = frame.ColorLayout
				g.recordRead(color, frame.Read{Area: pass.Area})
				g.releaseToHost()
			})
		},
	); err != nil {
		return nil, err
	}
	return render.Opaque(render.Reinterpret[uint32](g.transfer.bytes), panels.Size), nil
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"unsafe"

	"depthtutor/internal/render"
	"depthtutor/vkcore/frame"
)

// execution is a frame with every object that it needs looked up, so that recording cannot fail.
type execution struct {
	*frame.Frame
	target     *target
	geometries [frame.GuideGeometry + 1]*geometry
	passes     []passObjects
	// pipelines has one for each draw of each pass.
	pipelines               []C.VkPipeline
	queries                 *queries
	queriedDraws            int
	usesStorage, countsRuns bool
	// keepsShadowMap leaves out the first pass, and the barriers on the map that it would draw.
	keepsShadowMap bool
}

// passObjects is empty with dynamic rendering.
type passObjects struct {
	renderPass  C.VkRenderPass
	framebuffer C.VkFramebuffer
}

// prepare returns the GPU's one execution, which is valid until the next call.
func (g *GPU) prepare(t *target, job render.Job) (*execution, error) {
	g.shownDepth = shownDepth{}
	e, f := &g.execution, job.Frame
	*e = execution{Frame: f, target: t, passes: e.passes[:0], pipelines: e.pipelines[:0]}
	e.geometries[frame.SceneGeometry] = g.geometryOf(job.Scene, &g.pieces)
	e.geometries[frame.GuideGeometry] = g.geometryOf(job.Guides, &g.guides)
	e.geometries[frame.MaskGeometry] = &g.mask
	g.passes.hold()
	if t != &g.warming { // warming must not push out the present picture's, or what it has just made
		g.pipelines.hold()
	}
	defer g.passes.trim()
	defer g.pipelines.trim()
	if len(t.framebuffers.entries) > mostFramebuffers {
		t.framebuffers.clear()
	}
	if err := g.fit(t, f); err != nil {
		return nil, err
	}
	for i := range f.Passes {
		if err := g.preparePass(e, &f.Passes[i]); err != nil {
			return nil, err
		}
	}
	return e, nil
}

const mostFramebuffers = 8

func (g *GPU) preparePass(e *execution, pass *frame.Pass) (err error) {
	var made passObjects
	if !e.Dynamic {
		if made.renderPass, err = g.renderPass(pass.Target); err != nil {
			return err
		}
		if made.framebuffer, err = g.framebuffer(e.target, pass); err != nil {
			return err
		}
	}
	e.passes = append(e.passes, made)
	for _, read := range pass.Reads {
		e.usesStorage = e.usesStorage || e.Image(read.Image).Samples > 1
	}
	var pipeline C.VkPipeline
	for i := range pass.Draws {
		draw := &pass.Draws[i]
		e.countsRuns = e.countsRuns || draw.Pipeline.Shader.CountsRuns
		e.usesStorage = e.usesStorage || e.countsRuns
		if draw.Queried {
			e.queriedDraws++
		}
		if i == 0 || draw.Pipeline != pass.Draws[i-1].Pipeline || draw.Texture != pass.Draws[i-1].Texture {
			pipeline, err = g.pipeline(draw, e.Frame, &pass.Target)
		}
		if err == nil && draw.Geometry != frame.ScreenGeometry {
			err = g.upload(e.geometries[draw.Geometry], positionOf(draw.Pipeline.Shader))
		}
		if err != nil {
			return err
		}
		e.pipelines = append(e.pipelines, pipeline)
	}
	return nil
}

// recordAll treats the images as new, apart from a shadow map that is kept. So no picture depends on the one before.
func (g *GPU) recordAll(e *execution) {
	g.recordSetup(e)
	g.recordPasses(e)
}

func (g *GPU) recordSetup(e *execution) {
	for _, barrier := range e.Setup {
		g.recordOn(e.target.image(barrier.Image), barrier)
	}
	for _, fill := range e.Fills {
		g.recordFill(e.target.image(fill.Image), fill)
	}
}

func (g *GPU) recordOn(a *attachment, barrier frame.Barrier) {
	g.recordBarrier(a.image, barrier)
	a.layout = barrier.New
}

func (g *GPU) recordFill(a *attachment, fill frame.Fill) {
	g.move(a, a.attachedIn(frame.Undefined), asDestination)
	g.recordClear(a.image, fill.Value)
	g.move(a, asDestination, a.attachedIn(fill.Layout))
}

// recordClear needs the image to be a transfer's destination.
func (g *GPU) recordClear(img deviceImage, to frame.ClearValue) {
	c, layout := g.commands, C.VkImageLayout(asDestination.layout)
	c.clearValues[0], c.clearRange = vkClearValue(to), wholeImage(img.aspects)
	if value := unsafe.Pointer(&c.clearValues[0]); img.aspects == frame.ColorAspect {
		C.vkCmdClearColorImage(c.buffer, img.handle, layout, (*C.VkClearColorValue)(value), 1, &c.clearRange)
	} else {
		C.vkCmdClearDepthStencilImage(c.buffer, img.handle, layout, (*C.VkClearDepthStencilValue)(value), 1, &c.clearRange)
	}
}

func (g *GPU) recordBarriersOf(e *execution, pass *frame.Pass) {
	for _, barrier := range pass.Barriers {
		switch {
		case e.keepsShadowMap && barrier.Image == e.ShadowMap:
		case e.Dynamic:
			g.recordBarrier2(e.target.image(barrier.Image), barrier)
		default:
			g.recordOn(e.target.image(barrier.Image), barrier)
		}
	}
}

func (g *GPU) recordPasses(e *execution) {
	pipelines := e.pipelines
	for i := range e.Passes {
		pass := &e.Passes[i]
		if i == 0 && e.keepsShadowMap {
			pipelines = pipelines[len(pass.Draws):]
			continue
		}
		g.recordBarriersOf(e, pass)
		if e.Dynamic {
			g.beginRendering(e.target, pass)
			g.recordDraws(e, pass, pipelines)
			g.endRendering()
		} else {
			g.beginRenderPass(pass, e.passes[i].renderPass, e.passes[i].framebuffer)
			g.recordDraws(e, pass, pipelines)
			C.vkCmdEndRenderPass(g.commands.buffer)
		}
		pipelines = pipelines[len(pass.Draws):]
		for _, a := range pass.Attachments() {
			if a.Image != frame.NoImage {
				e.target.image(a.Image).layout = e.LayoutAfter(*a)
			}
		}
		for _, read := range pass.Reads {
			g.recordRead(e.target.image(read.Image), read)
		}
	}
}

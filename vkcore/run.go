package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"slices"

	"depthtutor/internal/render"
	"depthtutor/vkcore/frame"
)

// runner is a GPU as package render sees it.
type runner struct{ *GPU }

func (r runner) CanRead(description *frame.Image) bool { return r.physical.canRead(description) }

// Run makes the objects that a frame needs, records it, submits it and waits.
func (r runner) Run(job render.Job) (output render.Output, err error) {
	if r.readsShownDepth(job) {
		return r.readShownDepth(job)
	}
	e, err := r.prepare(&r.reading, job)
	if err == nil {
		err = r.reserveTransfer(job.Bytes)
	}
	if err == nil && e.usesStorage {
		err = r.fitStorage()
	}
	if err == nil && e.queriedDraws > 0 {
		e.queries, err = r.createQueries(job.CountsInvocations, e.queriedDraws)
		defer e.queries.release()
	}
	if err != nil {
		return output, err
	}
	output.Bytes = r.transfer.bytes[:job.Bytes]
	if e.countsRuns {
		clear(output.Bytes)
	}
	if at := slices.IndexFunc(job.Images, func(description frame.Image) bool { return description.Format.HasDepth() }); at >= 0 {
		output.Depth = r.reading.images[at].image.allocation
	}
	err = r.execute(e, func() {
		if e.queries != nil {
			r.resetQueries(e.queries)
		}
		r.announceStencilLayouts(e)
		r.recordAll(e)
		r.releaseToHost()
	})
	if err == nil && e.queries != nil {
		output.AreQueriesExact = r.physical.countsSamples
		output.Queries, err = r.results(e.queries)
	}
	return output, err
}

// announceStencilLayouts is for older validation layers. A render pass moves both aspects of an image, but
// they see it move only those that the view names, and so would object to a read's barrier, which names both.
func (g *GPU) announceStencilLayouts(e *execution) {
	for i, description := range e.Images {
		if description.ViewAspect != description.Format.Aspects() {
			a := e.target.images[i]
			g.move(a, a.attachedIn(frame.Undefined), a.attachedIn(frame.DepthLayout))
		}
	}
}

// recordRead leaves the image in the layout that it found it in.
func (g *GPU) recordRead(a *attachment, read frame.Read) {
	if a.description.Samples > 1 {
		g.recordFetch(a, read)
		return
	}
	attached, region := a.current(), copyRegion(C.VkImageAspectFlags(a.image.aspects&^frame.StencilAspect), read.Area, read.Offset)
	g.move(a, attached, asSource)
	C.vkCmdCopyImageToBuffer(g.commands.buffer, a.image.handle, C.VkImageLayout(asSource.layout), g.transfer.handle, 1, &region)
	g.move(a, asSource, attached)
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import "depthtutor/vkcore/frame"

// use is one side of an image barrier.
type use struct {
	layout frame.Layout
	stages frame.Stages
	access frame.Accesses
}

var (
	unused        = use{frame.Undefined, frame.TopOfPipe, 0}
	asSource      = use{frame.SourceLayout, frame.Transfer, frame.TransferRead}
	asDestination = use{frame.DestinationLayout, frame.Transfer, frame.TransferWrite}
	asTexture     = use{frame.ShaderReadLayout, frame.FragmentShader, frame.ShaderRead}
)

// attachedIn is an attachment's use by a pass, in a layout.
func (a *attachment) attachedIn(layout frame.Layout) use {
	stages, access := a.description.Format.AttachmentUse()
	if a.description.Sampler != frame.NoSampler {
		stages |= frame.FragmentShader
	}
	return use{layout, stages, access}
}

func (a *attachment) current() use { return a.attachedIn(a.layout) }

func (g *GPU) move(a *attachment, from, to use) {
	g.transitionImageLayout(a.image, from, to)
	a.layout = to.layout
}

func (g *GPU) transitionImageLayout(img deviceImage, from, to use) {
	g.recordBarrier(img, frame.Barrier{
		Aspects: img.aspects, Old: from.layout, New: to.layout,
		Dependency: frame.Dependency{SrcStages: from.stages, SrcAccess: from.access, DstStages: to.stages, DstAccess: to.access},
	})
}

func (g *GPU) recordBarrier(img deviceImage, b frame.Barrier) {
	c := g.commands
	c.barrier = C.VkImageMemoryBarrier{
		sType:               C.VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
		srcAccessMask:       C.VkAccessFlags(b.SrcAccess),
		dstAccessMask:       C.VkAccessFlags(b.DstAccess),
		oldLayout:           C.VkImageLayout(b.Old),
		newLayout:           C.VkImageLayout(b.New),
		srcQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED,
		dstQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED,
		image:               img.handle,
		subresourceRange:    wholeImage(b.Aspects),
	}
	C.vkCmdPipelineBarrier(c.buffer, C.VkPipelineStageFlags(b.SrcStages), C.VkPipelineStageFlags(b.DstStages), 0, 0, nil, 0, nil, 1, &c.barrier)
}

func wholeImage(aspects frame.Aspects) C.VkImageSubresourceRange {
	return C.VkImageSubresourceRange{aspectMask: C.VkImageAspectFlags(aspects), levelCount: 1, layerCount: 1}
}

// releaseToHost makes what was written to the transfer buffer visible to the CPU, which a fence alone does not.
func (g *GPU) releaseToHost() {
	g.recordMemoryBarrier(frame.Dependency{
		SrcStages: frame.Transfer | frame.ComputeShader | frame.FragmentShader, SrcAccess: frame.TransferWrite | frame.ShaderWrite,
		DstStages: C.VK_PIPELINE_STAGE_HOST_BIT, DstAccess: C.VK_ACCESS_HOST_READ_BIT,
	})
}

func (g *GPU) recordMemoryBarrier(d frame.Dependency) {
	barrier := C.VkMemoryBarrier{sType: C.VK_STRUCTURE_TYPE_MEMORY_BARRIER, srcAccessMask: C.VkAccessFlags(d.SrcAccess), dstAccessMask: C.VkAccessFlags(d.DstAccess)}
	C.vkCmdPipelineBarrier(g.commands.buffer, C.VkPipelineStageFlags(d.SrcStages), C.VkPipelineStageFlags(d.DstStages), 0, 1, &barrier, 0, nil, 0, nil)
}

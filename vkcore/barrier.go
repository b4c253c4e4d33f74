package vkcore

// #include <vulkan/vulkan.h>
import "C"

// use is one side of an image barrier.
type use struct {
	layout C.VkImageLayout
	stages C.VkPipelineStageFlags
	access C.VkAccessFlags
}

var (
	unused  = use{C.VK_IMAGE_LAYOUT_UNDEFINED, C.VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, 0}
	asColor = use{
		C.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, C.VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
		C.VK_ACCESS_COLOR_ATTACHMENT_READ_BIT | C.VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
	}
	asDepth = use{
		C.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
		C.VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | C.VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT,
		C.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_READ_BIT | C.VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT,
	}
	asSource      = use{C.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, C.VK_PIPELINE_STAGE_TRANSFER_BIT, C.VK_ACCESS_TRANSFER_READ_BIT}
	asDestination = use{C.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, C.VK_PIPELINE_STAGE_TRANSFER_BIT, C.VK_ACCESS_TRANSFER_WRITE_BIT}
	asTexture     = use{C.VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, C.VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT, C.VK_ACCESS_SHADER_READ_BIT}
)

func (g *GPU) transitionImageLayout(img deviceImage, from, to use) {
	c := g.commands
	c.barrier = C.VkImageMemoryBarrier{
		sType:               C.VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
		srcAccessMask:       from.access,
		dstAccessMask:       to.access,
		oldLayout:           from.layout,
		newLayout:           to.layout,
		srcQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED,
		dstQueueFamilyIndex: C.VK_QUEUE_FAMILY_IGNORED,
		image:               img.handle,
		subresourceRange:    C.VkImageSubresourceRange{aspectMask: img.aspects, levelCount: 1, layerCount: 1},
	}
	C.vkCmdPipelineBarrier(c.buffer, from.stages, to.stages, 0, 0, nil, 0, nil, 1, &c.barrier)
}

// releaseToHost makes copies visible to the CPU, which a fence alone does not.
func (g *GPU) releaseToHost() {
	barrier := C.VkMemoryBarrier{
		sType:         C.VK_STRUCTURE_TYPE_MEMORY_BARRIER,
		srcAccessMask: C.VK_ACCESS_TRANSFER_WRITE_BIT,
		dstAccessMask: C.VK_ACCESS_HOST_READ_BIT,
	}
	C.vkCmdPipelineBarrier(g.commands.buffer, C.VK_PIPELINE_STAGE_TRANSFER_BIT, C.VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &barrier, 0, nil, 0, nil)
}

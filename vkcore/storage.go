package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"runtime"
	"unsafe"

	"depthtutor/shaders"
	"depthtutor/vkcore/frame"
)

// storage lets shaders write to the transfer buffer: to count themselves, and to fetch samples.
type storage struct {
	objects
	descriptors C.VkDescriptorSet
	layout      C.VkPipelineLayout
	fetch       C.VkPipeline
}

// mostStorageBytes is the range that every device allows.
const mostStorageBytes = 1 << 27

// fitStorage points the descriptor at the transfer buffer as it now is.
func (g *GPU) fitStorage() error {
	if !g.storage.exists() {
		if err := g.createStorage(&g.storage); err != nil {
			return err
		}
	}
	info := C.VkDescriptorBufferInfo{buffer: g.transfer.handle, _range: C.VkDeviceSize(min(len(g.transfer.bytes), mostStorageBytes))}
	g.writeDescriptor(C.VkWriteDescriptorSet{dstSet: g.storage.descriptors, descriptorType: C.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, pBufferInfo: &info})
	return nil
}

func (g *GPU) createStorage(s *storage) (err error) {
	var pins runtime.Pinner
	defer pins.Unpin()
	*s = storage{objects: g.own("storage")}
	defer s.releaseOn(&err)
	s.descriptors, err = g.allocateSet(&s.objects, g.layouts.buffer, C.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER)
	if err != nil {
		return err
	}
	if s.layout, err = g.createPipelineLayout(&s.objects, C.VK_SHADER_STAGE_COMPUTE_BIT); err != nil {
		return err
	}
	module, err := g.shaderModule(codeOf(shaders.Variant{Name: "fetch.comp"}))
	if err != nil {
		return err
	}
	info := C.VkComputePipelineCreateInfo{
		sType: C.VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
		stage: C.VkPipelineShaderStageCreateInfo{
			sType: C.VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, stage: C.VK_SHADER_STAGE_COMPUTE_BIT, module: module, pName: pinnedString(&pins, "main"),
		},
		layout: s.layout,
	}
	s.fetch, err = create(&s.objects, "vkCreateComputePipelines",
		func(fetch *C.VkPipeline) C.VkResult {
			return C.vkCreateComputePipelines(g.device, nil, 1, &info, nil, fetch)
		},
		func(fetch C.VkPipeline) { C.vkDestroyPipeline(g.device, fetch, nil) })
	return err
}

var asFetched = use{frame.ShaderReadLayout, frame.ComputeShader, frame.ShaderRead}

// recordFetch is recordRead for a multisampled image.
func (g *GPU) recordFetch(a *attachment, read frame.Read) {
	const group = 8
	buffer, attached, size := g.commands.buffer, a.current(), read.Area.Size()
	constants := [...]C.int32_t{
		C.int32_t(read.Area.Min.X), C.int32_t(read.Area.Min.Y), C.int32_t(size.X), C.int32_t(size.Y),
		C.int32_t(read.Offset / 4), C.int32_t(read.Sample), C.int32_t(vkBool(a.description.Format.HasDepth())),
	}
	g.move(a, attached, asFetched)
	C.vkCmdBindPipeline(buffer, C.VK_PIPELINE_BIND_POINT_COMPUTE, g.storage.fetch)
	for index, set := range map[C.uint32_t]C.VkDescriptorSet{surfaceSet: a.descriptors, storageSet: g.storage.descriptors} {
		C.vkCmdBindDescriptorSets(buffer, C.VK_PIPELINE_BIND_POINT_COMPUTE, g.storage.layout, index, 1, &set, 0, nil)
	}
	C.vkCmdPushConstants(buffer, g.storage.layout, C.VK_SHADER_STAGE_COMPUTE_BIT, 0, C.uint32_t(unsafe.Sizeof(constants)), unsafe.Pointer(&constants))
	C.vkCmdDispatch(buffer, C.uint32_t((size.X+group-1)/group), C.uint32_t((size.Y+group-1)/group), 1)
	g.recordMemoryBarrier(frame.Dependency{SrcStages: frame.ComputeShader, SrcAccess: frame.ShaderWrite, DstStages: frame.ComputeShader, DstAccess: frame.ShaderWrite})
	g.move(a, asFetched, attached)
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import "runtime"

const (
	pushStages = C.VK_SHADER_STAGE_VERTEX_BIT | C.VK_SHADER_STAGE_FRAGMENT_BIT
	// pushBytes is a mat4 and two vec4s, within the 128 bytes that every device has.
	pushBytes = 96
)

// layouts is what all pipelines share: one texture and the push constants.
type layouts struct {
	set      C.VkDescriptorSetLayout
	pipeline C.VkPipelineLayout
	// smooth is the chapter's sampler; exact shows an image pixel for pixel.
	smooth, exact C.VkSampler
}

func (g *GPU) createLayouts() (err error) {
	var pins runtime.Pinner
	defer pins.Unpin()
	l := &g.layouts

	set := C.VkDescriptorSetLayoutCreateInfo{
		sType:        C.VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
		bindingCount: 1,
		pBindings: pinned(&pins, C.VkDescriptorSetLayoutBinding{
			descriptorType:  C.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
			descriptorCount: 1,
			stageFlags:      C.VK_SHADER_STAGE_FRAGMENT_BIT,
		}),
	}
	if err := g.core.create("vkCreateDescriptorSetLayout",
		func() C.VkResult { return C.vkCreateDescriptorSetLayout(g.device, &set, nil, &l.set) },
		func() { C.vkDestroyDescriptorSetLayout(g.device, l.set, nil) }); err != nil {
		return err
	}
	layout := C.VkPipelineLayoutCreateInfo{
		sType:                  C.VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
		setLayoutCount:         1,
		pSetLayouts:            pinned(&pins, l.set),
		pushConstantRangeCount: 1,
		pPushConstantRanges:    pinned(&pins, C.VkPushConstantRange{stageFlags: pushStages, size: pushBytes}),
	}
	if err := g.core.create("vkCreatePipelineLayout",
		func() C.VkResult { return C.vkCreatePipelineLayout(g.device, &layout, nil, &l.pipeline) },
		func() { C.vkDestroyPipelineLayout(g.device, l.pipeline, nil) }); err != nil {
		return err
	}
	if l.smooth, err = g.createSampler(C.VK_FILTER_LINEAR, C.VK_SAMPLER_ADDRESS_MODE_REPEAT); err != nil {
		return err
	}
	l.exact, err = g.createSampler(C.VK_FILTER_NEAREST, C.VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE)
	return err
}

func (g *GPU) createSampler(filter C.VkFilter, address C.VkSamplerAddressMode) (C.VkSampler, error) {
	info := C.VkSamplerCreateInfo{
		sType:     C.VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
		magFilter: filter, minFilter: filter,
		addressModeU: address, addressModeV: address, addressModeW: address,
	}
	var sampler C.VkSampler
	err := g.core.create("vkCreateSampler",
		func() C.VkResult { return C.vkCreateSampler(g.device, &info, nil, &sampler) },
		func() { C.vkDestroySampler(g.device, sampler, nil) })
	return sampler, err
}

// createDescriptorSet gives each image a pool of one set, which cannot run out or fragment.
func (g *GPU) createDescriptorSet(owner *objects, view C.VkImageView, sampler C.VkSampler) (C.VkDescriptorSet, error) {
	var pins runtime.Pinner
	defer pins.Unpin()

	poolInfo := C.VkDescriptorPoolCreateInfo{
		sType:         C.VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
		maxSets:       1,
		poolSizeCount: 1,
		pPoolSizes:    pinned(&pins, C.VkDescriptorPoolSize{C.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1}),
	}
	var pool C.VkDescriptorPool
	if err := owner.create("vkCreateDescriptorPool",
		func() C.VkResult { return C.vkCreateDescriptorPool(g.device, &poolInfo, nil, &pool) },
		func() { C.vkDestroyDescriptorPool(g.device, pool, nil) }); err != nil {
		return nil, err
	}
	setInfo := C.VkDescriptorSetAllocateInfo{
		sType:              C.VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
		descriptorPool:     pool,
		descriptorSetCount: 1,
		pSetLayouts:        pinned(&pins, g.layouts.set),
	}
	var set C.VkDescriptorSet
	if err := g.ledger.call("vkAllocateDescriptorSets", func() C.VkResult { return C.vkAllocateDescriptorSets(g.device, &setInfo, &set) }); err != nil {
		return nil, err
	}
	write := C.VkWriteDescriptorSet{
		sType:           C.VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
		dstSet:          set,
		descriptorCount: 1,
		descriptorType:  C.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
		pImageInfo:      pinned(&pins, C.VkDescriptorImageInfo{sampler: sampler, imageView: view, imageLayout: C.VkImageLayout(asTexture.layout)}),
	}
	C.vkUpdateDescriptorSets(g.device, 1, &write, 0, nil)
	return set, nil
}

func (g *GPU) bindTexture(set C.VkDescriptorSet) {
	c := g.commands
	c.descriptors = set
	C.vkCmdBindDescriptorSets(c.buffer, C.VK_PIPELINE_BIND_POINT_GRAPHICS, g.layouts.pipeline, 0, 1, &c.descriptors, 0, nil)
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"runtime"

	"depthtutor/vkcore/frame"
)

const (
	pushStages = C.VK_SHADER_STAGE_VERTEX_BIT | C.VK_SHADER_STAGE_FRAGMENT_BIT
	// pushBytes is a mat4 and two vec4s, within the 128 bytes that every device has.
	pushBytes = 96
)

// The descriptor sets.
const (
	surfaceSet = iota
	shadowSet
	storageSet
)

// layouts is what all pipelines share.
type layouts struct {
	image, shadow, buffer C.VkDescriptorSetLayout
	pipeline              C.VkPipelineLayout
	// smooth is the chapter's sampler; exact shows an image pixel for pixel.
	smooth, exact C.VkSampler
}

func (g *GPU) createLayouts() (err error) {
	l := &g.layouts
	if l.image, err = g.createSetLayout(C.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER); err != nil {
		return err
	}
	l.shadow, err = g.createSetLayout(shadowBindings...)
	if err != nil {
		return err
	}
	if l.buffer, err = g.createSetLayout(C.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER); err != nil {
		return err
	}
	if l.pipeline, err = g.createPipelineLayout(&g.core, pushStages); err != nil {
		return err
	}
	if l.smooth, err = g.createSampler(&g.core, C.VK_FILTER_LINEAR, C.VK_SAMPLER_ADDRESS_MODE_REPEAT, false); err != nil {
		return err
	}
	l.exact, err = g.createSampler(&g.core, C.VK_FILTER_NEAREST, C.VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, false)
	return err
}

// createSetLayout has a binding for each kind, in order.
func (g *GPU) createSetLayout(kinds ...C.VkDescriptorType) (C.VkDescriptorSetLayout, error) {
	var pins runtime.Pinner
	defer pins.Unpin()
	var bindings []C.VkDescriptorSetLayoutBinding
	for i, kind := range kinds {
		stages := C.VkShaderStageFlags(C.VK_SHADER_STAGE_FRAGMENT_BIT | C.VK_SHADER_STAGE_COMPUTE_BIT)
		if kind == C.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER { // the only one has the sun's matrix
			stages = C.VK_SHADER_STAGE_VERTEX_BIT
		}
		bindings = append(bindings, C.VkDescriptorSetLayoutBinding{
			binding: C.uint32_t(i), descriptorType: kind, descriptorCount: 1, stageFlags: stages,
		})
	}
	info := C.VkDescriptorSetLayoutCreateInfo{
		sType:        C.VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
		bindingCount: C.uint32_t(len(bindings)),
		pBindings:    pinned(&pins, bindings...),
	}
	return create(&g.core, "vkCreateDescriptorSetLayout",
		func(layout *C.VkDescriptorSetLayout) C.VkResult {
			return C.vkCreateDescriptorSetLayout(g.device, &info, nil, layout)
		},
		func(layout C.VkDescriptorSetLayout) { C.vkDestroyDescriptorSetLayout(g.device, layout, nil) })
}

func (g *GPU) createPipelineLayout(owner *objects, pushed C.VkShaderStageFlags) (C.VkPipelineLayout, error) {
	var pins runtime.Pinner
	defer pins.Unpin()
	info := C.VkPipelineLayoutCreateInfo{
		sType:                  C.VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
		setLayoutCount:         storageSet + 1,
		pSetLayouts:            pinned(&pins, g.layouts.image, g.layouts.shadow, g.layouts.buffer),
		pushConstantRangeCount: 1,
		pPushConstantRanges:    pinned(&pins, C.VkPushConstantRange{stageFlags: pushed, size: pushBytes}),
	}
	return create(owner, "vkCreatePipelineLayout",
		func(layout *C.VkPipelineLayout) C.VkResult {
			return C.vkCreatePipelineLayout(g.device, &info, nil, layout)
		},
		func(layout C.VkPipelineLayout) { C.vkDestroyPipelineLayout(g.device, layout, nil) })
}

// createSampler has a white border, which as a depth is the farthest.
func (g *GPU) createSampler(owner *objects, filter C.VkFilter, address C.VkSamplerAddressMode, compares bool) (C.VkSampler, error) {
	info := C.VkSamplerCreateInfo{
		sType:     C.VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
		magFilter: filter, minFilter: filter,
		addressModeU: address, addressModeV: address, addressModeW: address,
		compareEnable: vkBool(compares), compareOp: C.VK_COMPARE_OP_LESS_OR_EQUAL,
		borderColor: C.VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE,
	}
	return create(owner, "vkCreateSampler",
		func(sampler *C.VkSampler) C.VkResult { return C.vkCreateSampler(g.device, &info, nil, sampler) },
		func(sampler C.VkSampler) { C.vkDestroySampler(g.device, sampler, nil) })
}

// allocateSet gives each set a pool of its own, which cannot run out or fragment.
func (g *GPU) allocateSet(owner *objects, layout C.VkDescriptorSetLayout, kinds ...C.VkDescriptorType) (C.VkDescriptorSet, error) {
	var pins runtime.Pinner
	defer pins.Unpin()
	var sizes []C.VkDescriptorPoolSize
	for _, kind := range kinds {
		sizes = append(sizes, C.VkDescriptorPoolSize{kind, 1})
	}
	poolInfo := C.VkDescriptorPoolCreateInfo{
		sType:         C.VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
		maxSets:       1,
		poolSizeCount: C.uint32_t(len(sizes)),
		pPoolSizes:    pinned(&pins, sizes...),
	}
	pool, err := create(owner, "vkCreateDescriptorPool",
		func(pool *C.VkDescriptorPool) C.VkResult {
			return C.vkCreateDescriptorPool(g.device, &poolInfo, nil, pool)
		},
		func(pool C.VkDescriptorPool) { C.vkDestroyDescriptorPool(g.device, pool, nil) })
	if err != nil {
		return nil, err
	}
	setInfo := C.VkDescriptorSetAllocateInfo{
		sType:              C.VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
		descriptorPool:     pool,
		descriptorSetCount: 1,
		pSetLayouts:        pinned(&pins, layout),
	}
	var set C.VkDescriptorSet
	err = g.ledger.call("vkAllocateDescriptorSets", func() C.VkResult { return C.vkAllocateDescriptorSets(g.device, &setInfo, &set) })
	return set, err
}

func (g *GPU) createDescriptorSet(owner *objects, view C.VkImageView, sampler C.VkSampler, layout frame.Layout) (C.VkDescriptorSet, error) {
	set, err := g.allocateSet(owner, g.layouts.image, C.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
	if err != nil {
		return nil, err
	}
	g.writeImageDescriptor(set, view, sampler, layout)
	return set, nil
}

func (g *GPU) writeImageDescriptor(set C.VkDescriptorSet, view C.VkImageView, sampler C.VkSampler, layout frame.Layout) {
	info := C.VkDescriptorImageInfo{sampler: sampler, imageView: view, imageLayout: C.VkImageLayout(layout)}
	g.writeDescriptor(C.VkWriteDescriptorSet{dstSet: set, descriptorType: C.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, pImageInfo: &info})
}

// writeDescriptor updates one descriptor. It fills in the write's sType and count, and pins its info.
func (g *GPU) writeDescriptor(write C.VkWriteDescriptorSet) {
	var pins runtime.Pinner
	defer pins.Unpin()
	pins.Pin(write.pImageInfo)
	pins.Pin(write.pBufferInfo)
	write.sType = C.VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET
	write.descriptorCount = 1
	C.vkUpdateDescriptorSets(g.device, 1, &write, 0, nil)
}

func (g *GPU) bindSet(index C.uint32_t, set C.VkDescriptorSet) {
	c := g.commands
	c.descriptors = set
	C.vkCmdBindDescriptorSets(c.buffer, C.VK_PIPELINE_BIND_POINT_GRAPHICS, g.layouts.pipeline, index, 1, &c.descriptors, 0, nil)
}

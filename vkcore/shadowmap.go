package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"unsafe"

	"depthtutor/vkcore/frame"
)

// shadowBindings is the map, and the matrix that drew it, for which the push constants have no room.
var shadowBindings = []C.VkDescriptorType{C.VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, C.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER}

// describeShadowMap makes the descriptor set through which shadowed draws read a map.
func (g *GPU) describeShadowMap(a *attachment) error {
	const matrixBytes = 64

	uniforms := &buffer{objects: g.own("sun's matrix")}
	err := g.createBuffer(uniforms, matrixBytes, C.VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT)
	if err != nil {
		return err
	}
	a.undo = append(a.undo, uniforms.release)
	a.sunMatrix = (*[4][4]C.float)(unsafe.Pointer(&uniforms.bytes[0]))
	clear(uniforms.bytes) // where nothing casts a shadow, no draw sets it

	sampler, err := g.createSampler(&a.objects, C.VK_FILTER_NEAREST, C.VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER, a.description.Sampler == frame.Comparing)
	if err != nil {
		return err
	}
	a.descriptors, err = g.allocateSet(&a.objects, g.layouts.shadow, shadowBindings...)
	if err != nil {
		return err
	}
	g.writeImageDescriptor(a.descriptors, a.view, sampler, a.description.SampledLayout)
	info := C.VkDescriptorBufferInfo{buffer: uniforms.handle, _range: matrixBytes}
	g.writeDescriptor(C.VkWriteDescriptorSet{dstSet: a.descriptors, dstBinding: 1, descriptorType: C.VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, pBufferInfo: &info})
	return nil
}

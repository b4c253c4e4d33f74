package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"errors"

	"depthtutor/vkcore/state"
)

const (
	deviceLocal = C.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
	hostCached  = C.VK_MEMORY_PROPERTY_HOST_CACHED_BIT
	// Every device offers coherent memory for buffers, so nothing needs flushing.
	hostCoherent = C.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | C.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT
)

func (p *physicalDevice) findMemoryType(allowed C.uint32_t, required, preferred C.VkMemoryPropertyFlags) (C.uint32_t, error) {
	for _, wanted := range [...]C.VkMemoryPropertyFlags{required | preferred, required} {
		for i := range p.memory.memoryTypeCount {
			if allowed&(1<<i) != 0 && p.memory.memoryTypes[i].propertyFlags&wanted == wanted {
				return i, nil
			}
		}
	}
	return 0, errors.New("the device has no suitable memory type: pick another device with --gpu")
}

// allocateMemory gives one resource an allocation of its own, so its offset is always aligned.
func (g *GPU) allocateMemory(owner *objects, needs C.VkMemoryRequirements, required, preferred C.VkMemoryPropertyFlags) (C.VkDeviceMemory, state.Allocation, error) {
	index, err := g.physical.findMemoryType(needs.memoryTypeBits, required, preferred)
	if err != nil {
		return nil, state.Allocation{}, err
	}
	info := C.VkMemoryAllocateInfo{sType: C.VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, allocationSize: needs.size, memoryTypeIndex: index}
	memory, err := create(owner, "vkAllocateMemory",
		func(memory *C.VkDeviceMemory) C.VkResult { return C.vkAllocateMemory(g.device, &info, nil, memory) },
		func(memory C.VkDeviceMemory) { C.vkFreeMemory(g.device, memory, nil) })
	return memory, state.Allocation{
		Size: int64(needs.size), Alignment: int64(needs.alignment), AllowedTypes: uint32(needs.memoryTypeBits),
		Type: int(index), Properties: state.MemoryProperties(g.physical.memory.memoryTypes[index].propertyFlags),
	}, err
}

package main

// #include "layer.h"
import "C"

import "unsafe"

// This file follows the memory of depth images. In a trial with other memory, it lists each of the device's memory types
// twice, and lets depth images have only the second. A program that writes a type's index down, and does not ask, then shows itself.

// allocation is device memory, and the depth images that are bound to it. The history's lock guards those.
type allocation struct {
	bytes  C.VkDeviceSize
	depths []*depthLife
	// isOfAddedType says that the program asked for one of the memory types that the layer has added.
	isOfAddedType bool
}

var allocations registry[C.VkDeviceMemory, allocation]

//export hookAllocateMemory
func hookAllocateMemory(handle C.VkDevice, given *C.VkMemoryAllocateInfo, allocator *C.VkAllocationCallbacks, out *C.VkDeviceMemory) C.VkResult {
	info := *given
	added := addedTypes(deviceOf(unsafe.Pointer(handle)).physical)
	isOfAddedType := added > 0 && info.memoryTypeIndex >= added
	if isOfAddedType {
		info.memoryTypeIndex -= added
	}
	if config.Trial.WithoutDepth {
		info.allocationSize = max(info.allocationSize, 1)
	}
	result := C.nextAllocateMemory(handle, &info, allocator, out)
	if result == C.VK_SUCCESS {
		allocations.put(*out, &allocation{bytes: info.allocationSize, isOfAddedType: isOfAddedType})
	}
	return result
}

//export hookFreeMemory
func hookFreeMemory(handle C.VkDevice, memory C.VkDeviceMemory, allocator *C.VkAllocationCallbacks) {
	freed := allocations.get(memory)
	if allocations.remove(memory) {
		history.Lock()
		for _, life := range freed.depths {
			life.MemoryFreed = history.now()
			history.isChanged = true
		}
		history.Unlock()
		history.save()
	}
	C.nextFreeMemory(handle, memory, allocator)
}

func noteBinding(handle C.VkDevice, bound C.VkImage, memory C.VkDeviceMemory) {
	i, whole := images.get(bound), allocations.get(memory)
	if i == nil || i.life == nil || whole == nil {
		return
	}
	var needs C.VkMemoryRequirements
	C.nextGetImageMemoryRequirements(handle, bound, &needs)
	history.change(func() {
		i.life.Unbound = false
		i.life.IgnoresMemoryTypes = i.needsAddedType.Load() && !whole.isOfAddedType
		whole.depths = append(whole.depths, i.life)
		for _, life := range whole.depths {
			life.SharesMemory = whole.bytes > needs.size || len(whole.depths) > 1
		}
	})
}

//export hookBindImageMemory
func hookBindImageMemory(handle C.VkDevice, bound C.VkImage, memory C.VkDeviceMemory, offset C.VkDeviceSize) C.VkResult {
	noteBinding(handle, bound, memory)
	if isCutImage(bound) && (isMissingImage(bound) || allocations.get(memory) == nil) {
		return C.VK_SUCCESS
	}
	return C.nextBindImageMemory(handle, bound, memory, offset)
}

//export hookBindImageMemory2
func hookBindImageMemory2(handle C.VkDevice, count C.uint32_t, infos *C.VkBindImageMemoryInfo) C.VkResult {
	for _, info := range items(infos, count) {
		noteBinding(handle, info.image, info.memory)
	}
	return C.nextBindImageMemory2(handle, count, infos)
}

// addedTypes is how many memory types the layer adds, which is as many as the device has, or none.
func addedTypes(physical C.VkPhysicalDevice) C.uint32_t {
	if !config.Trial.HasOtherMemory {
		return 0
	}
	var own C.VkPhysicalDeviceMemoryProperties
	C.nextGetPhysicalDeviceMemoryProperties(physical, &own)
	if 2*own.memoryTypeCount > C.VK_MAX_MEMORY_TYPES {
		return 0
	}
	return own.memoryTypeCount
}

func addTypes(physical C.VkPhysicalDevice, properties *C.VkPhysicalDeviceMemoryProperties) {
	added := addedTypes(physical)
	copy(properties.memoryTypes[added:], properties.memoryTypes[:added])
	properties.memoryTypeCount += added
}

//export hookGetPhysicalDeviceMemoryProperties
func hookGetPhysicalDeviceMemoryProperties(physical C.VkPhysicalDevice, out *C.VkPhysicalDeviceMemoryProperties) {
	C.nextGetPhysicalDeviceMemoryProperties(physical, out)
	addTypes(physical, out)
}

//export hookGetPhysicalDeviceMemoryProperties2
func hookGetPhysicalDeviceMemoryProperties2(physical C.VkPhysicalDevice, out *C.VkPhysicalDeviceMemoryProperties2) {
	C.nextGetPhysicalDeviceMemoryProperties2(physical, out)
	addTypes(physical, &out.memoryProperties)
}

func requireAddedTypes(handle C.VkImage, needs *C.VkMemoryRequirements) {
	if i := images.get(handle); i != nil && i.life != nil {
		added := addedTypes(i.device.physical)
		needs.memoryTypeBits <<= added
		i.needsAddedType.Store(added > 0)
	}
}

//export hookGetImageMemoryRequirements
func hookGetImageMemoryRequirements(handle C.VkDevice, of C.VkImage, out *C.VkMemoryRequirements) {
	if isMissingImage(of) {
		*out = C.VkMemoryRequirements{size: 1, alignment: 1, memoryTypeBits: ^C.uint32_t(0)}
		return
	}
	C.nextGetImageMemoryRequirements(handle, of, out)
	requireAddedTypes(of, out)
}

//export hookGetImageMemoryRequirements2
func hookGetImageMemoryRequirements2(handle C.VkDevice, info *C.VkImageMemoryRequirementsInfo2, out *C.VkMemoryRequirements2) {
	C.nextGetImageMemoryRequirements2(handle, info, out)
	requireAddedTypes(info.image, &out.memoryRequirements)
}

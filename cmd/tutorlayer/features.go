package main

// #include "layer.h"
import "C"

import (
	"runtime"
	"slices"
	"unsafe"
)

// This file enables what a rewritten vertex shader needs.

const (
	addressExtension = "VK_KHR_buffer_device_address"
	addressFeatures  = C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BUFFER_DEVICE_ADDRESS_FEATURES
	subsetExtension  = "VK_KHR_portability_subset"
	subsetFeatures   = 1000163000
)

func (d *device) whyCannotLog(info *C.VkDeviceCreateInfo, apiVersion C.uint32_t) string {
	if apiVersion < C.VK_API_VERSION_1_1 || apiVersion < C.VK_API_VERSION_1_2 && !d.offers(addressExtension) {
		return "the device lacks bufferDeviceAddress"
	}
	var pins runtime.Pinner
	defer pins.Unpin()
	addresses := &C.VkPhysicalDeviceBufferDeviceAddressFeatures{sType: addressFeatures}
	pins.Pin(addresses)
	subset := &portabilitySubset{sType: subsetFeatures}
	pins.Pin(subset)
	if enables(info, subsetExtension) {
		addresses.pNext = unsafe.Pointer(subset)
	}
	features := C.VkPhysicalDeviceFeatures2{sType: C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, pNext: unsafe.Pointer(addresses)}
	C.nextGetPhysicalDeviceFeatures2(d.physical, &features)
	switch {
	case config.Folder == "":
		return "nobody is inspecting"
	case features.features.vertexPipelineStoresAndAtomics == 0:
		return "the device lacks vertexPipelineStoresAndAtomics"
	case addresses.bufferDeviceAddress == 0:
		return "the device lacks bufferDeviceAddress"
	case enables(info, subsetExtension) && subset.vertexAttributeAccessBeyondStride == 0:
		return "the device lacks vertexAttributeAccessBeyondStride"
	case enables(info, "VK_EXT_buffer_device_address"):
		return "the program enables VK_EXT_buffer_device_address, which rules out the KHR one"
	}
	return ""
}

// enableAccessBeyondStride asks for what a draw id's stride of 0 needs, where Vulkan is built on another API.
func enableAccessBeyondStride(pins *runtime.Pinner, info *C.VkDeviceCreateInfo) {
	subset := copiedFrom[portabilitySubset](pins, &info.pNext, subsetFeatures)
	if subset == nil {
		subset = &portabilitySubset{sType: subsetFeatures, pNext: info.pNext}
		pins.Pin(subset)
		info.pNext = unsafe.Pointer(subset)
	}
	subset.vertexAttributeAccessBeyondStride = C.VK_TRUE
}

// portabilitySubset is VkPhysicalDevicePortabilitySubsetFeaturesKHR, which only the beta header has.
type portabilitySubset struct {
	sType                             C.VkStructureType
	pNext                             unsafe.Pointer
	_                                 [14]C.VkBool32
	vertexAttributeAccessBeyondStride C.VkBool32
}

func (d *device) offers(extension string) bool {
	var count C.uint32_t
	C.nextEnumerateDeviceExtensionProperties(d.physical, nil, &count, nil)
	offered := make([]C.VkExtensionProperties, count+1)
	C.nextEnumerateDeviceExtensionProperties(d.physical, nil, &count, &offered[0])
	return slices.ContainsFunc(offered, func(one C.VkExtensionProperties) bool { return C.GoString(&one.extensionName[0]) == extension })
}

// enableLogging asks for each feature in the structure that the program has for it, since Vulkan allows only one.
func enableLogging(pins *runtime.Pinner, info *C.VkDeviceCreateInfo, apiVersion C.uint32_t) {
	if apiVersion < C.VK_API_VERSION_1_2 && !enables(info, addressExtension) {
		addExtension(pins, info, addressExtension)
	}
	if enables(info, subsetExtension) {
		enableAccessBeyondStride(pins, info)
	}

	chained := copiedFrom[C.VkPhysicalDeviceFeatures2](pins, &info.pNext, C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2)
	if chained != nil {
		chained.features.vertexPipelineStoresAndAtomics = C.VK_TRUE
	} else {
		appended(pins, &info.pEnabledFeatures, 1, C.VkPhysicalDeviceFeatures{})[0].vertexPipelineStoresAndAtomics = C.VK_TRUE
	}

	core := copiedFrom[C.VkPhysicalDeviceVulkan12Features](pins, &info.pNext, C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES)
	if core != nil {
		core.bufferDeviceAddress = C.VK_TRUE
		return
	}
	own := copiedFrom[C.VkPhysicalDeviceBufferDeviceAddressFeatures](pins, &info.pNext, addressFeatures)
	if own == nil {
		own = &C.VkPhysicalDeviceBufferDeviceAddressFeatures{sType: addressFeatures, pNext: info.pNext}
		pins.Pin(own)
		info.pNext = unsafe.Pointer(own)
	}
	own.bufferDeviceAddress = C.VK_TRUE
}

func addExtension(pins *runtime.Pinner, info *C.VkDeviceCreateInfo, extension string) {
	name := append([]byte(extension), 0)
	pins.Pin(&name[0])
	appended(pins, &info.ppEnabledExtensionNames, info.enabledExtensionCount, (*C.char)(unsafe.Pointer(&name[0])))
	info.enabledExtensionCount++
}

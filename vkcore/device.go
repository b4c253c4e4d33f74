package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"runtime"
	"slices"
	"unsafe"
)

const swapchainExtension = "VK_KHR_swapchain"

func (g *GPU) createLogicalDevice() (err error) {
	var pins runtime.Pinner
	defer pins.Unpin()

	var queues []C.VkDeviceQueueCreateInfo
	for _, family := range g.physical.queueFamilies() {
		queues = append(queues, C.VkDeviceQueueCreateInfo{
			sType:            C.VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
			queueFamilyIndex: family,
			queueCount:       1,
			pQueuePriorities: pinned[C.float](&pins, 1),
		})
	}
	var extensions []string
	if g.surface != nil {
		extensions = append(extensions, swapchainExtension)
	}
	isSubset := slices.Contains(g.physical.extensions, subsetExtension)
	if isSubset { // a device that lists it requires it
		extensions = append(extensions, subsetExtension)
	}
	info := C.VkDeviceCreateInfo{
		sType:                   C.VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
		queueCreateInfoCount:    C.uint32_t(len(queues)),
		pQueueCreateInfos:       pinned(&pins, queues...),
		enabledExtensionCount:   C.uint32_t(len(extensions)),
		ppEnabledExtensionNames: pinnedStrings(&pins, extensions),
		pEnabledFeatures: pinned(&pins, C.VkPhysicalDeviceFeatures{
			depthBounds:              vkBool(g.Device().DepthBounds && g.enablesFeatures),
			depthClamp:               vkBool(g.Device().DepthClamp && g.enablesFeatures),
			sampleRateShading:        vkBool(g.Device().SampleShading),
			fragmentStoresAndAtomics: vkBool(g.Device().FragmentStores),
			occlusionQueryPrecise:    vkBool(g.physical.countsSamples),
			pipelineStatisticsQuery:  vkBool(g.Device().PipelineStatistics),
		}),
	}
	if g.Device().DynamicRendering {
		info.pNext = unsafe.Pointer(pinned(&pins, C.VkPhysicalDeviceVulkan13Features{
			sType:            C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
			dynamicRendering: vkBool(g.enablesFeatures),
			synchronization2: C.VK_TRUE,
		}))
	}
	if isSubset {
		info.pNext = g.withSubsetFeatures(&pins, info.pNext)
	}
	g.device, err = create(&g.core, "vkCreateDevice",
		func(device *C.VkDevice) C.VkResult { return C.vkCreateDevice(g.physical.handle, &info, nil, device) },
		func(device C.VkDevice) { C.vkDestroyDevice(device, nil) })
	if err == nil {
		C.vkGetDeviceQueue(g.device, g.physical.graphicsFamily, 0, &g.graphics)
		C.vkGetDeviceQueue(g.device, g.physical.presentFamily, 0, &g.present)
		g.findRenderingCommands()
	}
	return err
}

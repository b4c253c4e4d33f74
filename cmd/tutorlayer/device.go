package main

// #include "layer.h"
import "C"

import (
	"runtime"
	"slices"
	"sync/atomic"
	"unsafe"

	"depthtutor/vkcore/frame"
)

type device struct {
	handle   C.VkDevice
	physical C.VkPhysicalDevice
	memory   C.VkPhysicalDeviceMemoryProperties
	limits   C.VkPhysicalDeviceLimits
	name     string
	// format replaces the program's depth formats, unless it is NoFormat.
	format                        frame.Format
	unrestricted, separateLayouts bool
	// log is nil if vertex shaders cannot write one, and noLog then says why.
	log   *positionLog
	noLog string
	// hasDrawn tells the program's real device from one that it makes only to look at.
	hasDrawn atomic.Bool
}

// devices is keyed by the word that a device's queues and command buffers also start with.
var devices registry[uintptr, device]

func deviceOf(dispatchable unsafe.Pointer) *device { return devices.get(*(*uintptr)(dispatchable)) }

func enables(info *C.VkDeviceCreateInfo, extension string) bool {
	return slices.ContainsFunc(items(info.ppEnabledExtensionNames, info.enabledExtensionCount), func(name *C.char) bool { return C.GoString(name) == extension })
}

//export hookCreateDevice
func hookCreateDevice(physical C.VkPhysicalDevice, given *C.VkDeviceCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkDevice) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	var properties C.VkPhysicalDeviceProperties
	C.nextGetPhysicalDeviceProperties(physical, &properties)
	d := &device{physical: physical, name: C.GoString(&properties.deviceName[0]), limits: properties.limits}
	C.nextGetPhysicalDeviceMemoryProperties(physical, &d.memory)
	core := find[C.VkPhysicalDeviceVulkan12Features](given.pNext, C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES)
	d.separateLayouts = core != nil && core.separateDepthStencilLayouts != 0 ||
		find[C.VkBaseInStructure](given.pNext, C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES) != nil
	d.unrestricted = enables(given, "VK_EXT_depth_range_unrestricted")
	d.chooseFormat()

	info := *given
	d.noLog = d.whyCannotLog(given, properties.apiVersion)
	if d.noLog == "" {
		enableLogging(&pins, &info, properties.apiVersion)
	}
	result := C.nextCreateDevice(physical, &info, allocator, out)
	if result != C.VK_SUCCESS {
		return result
	}
	d.handle = *out
	if d.noLog == "" {
		d.log = newPositionLog(d)
	}
	if d.log == nil && d.noLog == "" {
		d.noLog = noMemory
	}
	devices.put(*(*uintptr)(unsafe.Pointer(d.handle)), d)
	return result
}

func (d *device) chooseFormat() {
	if at := slices.IndexFunc(config.Formats, d.canAttach); at >= 0 {
		d.format = config.Formats[at]
	} else if config.Formats != nil {
		recorder.complain(d.name + " cannot attach " + config.Formats[0].String() + ", so the program kept its own format")
	}
}

func (d *device) canAttach(format frame.Format) bool {
	var support C.VkFormatProperties
	C.nextGetPhysicalDeviceFormatProperties(d.physical, C.VkFormat(format), &support)
	return !isHidden(C.VkFormat(format)) && support.optimalTilingFeatures&C.VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT != 0
}

//export hookDestroyDevice
func hookDestroyDevice(handle C.VkDevice, allocator *C.VkAllocationCallbacks) {
	d := deviceOf(unsafe.Pointer(handle))
	recorder.forget(d)
	history.change(func() { history.DestroyedDevice = history.DestroyedDevice || d.hasDrawn.Load() })
	for _, known := range images.all {
		if known.device == d {
			known.release()
		}
	}
	for _, buffer := range hostBuffers.all {
		if buffer.device == d {
			buffer.free()
		}
	}
	C.nextDestroyDevice(handle, allocator)
}

//export hookCreateSampler
func hookCreateSampler(handle C.VkDevice, info *C.VkSamplerCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkSampler) C.VkResult {
	if info.compareEnable != 0 {
		recorder.Lock()
		recorder.Facts.HasComparingSampler = true
		recorder.Unlock()
	}
	return C.nextCreateSampler(handle, info, allocator, out)
}

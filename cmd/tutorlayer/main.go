// Command tutorlayer is the Vulkan layer of tutor inspect: build it with -buildmode=c-shared. It records
// a frame and overrules depth state. It judges nothing.
//
// Creation hooks note what each object is, and command hooks note each command as a function. A
// submission plays those, which builds the frame.
package main

// #include "layer.h"
import "C"

import (
	"encoding/json"
	"os"
	"slices"
	"sync"
	"unsafe"

	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

func main() {}

var brief = readBrief()

// readBrief has no folder outside tutor inspect, and nothing is then saved.
func readBrief() (b capture.Brief) {
	_ = json.Unmarshal([]byte(os.Getenv(capture.Variable)), &b)
	return b
}

// registry maps handles to what the layer knows of them, for any thread.
type registry[K comparable, V any] struct{ entries sync.Map }

func (r *registry[K, V]) put(key K, value *V) { r.entries.Store(key, value) }

// get is nil for a handle that the layer has not seen.
func (r *registry[K, V]) get(key K) *V {
	value, _ := r.entries.Load(key)
	known, _ := value.(*V)
	return known
}

func (r *registry[K, V]) all(yield func(K, *V) bool) {
	r.entries.Range(func(key, value any) bool { return yield(key.(K), value.(*V)) })
}

type device struct {
	handle   C.VkDevice
	physical C.VkPhysicalDevice
	memory   C.VkPhysicalDeviceMemoryProperties
	name     string
	// format replaces the program's depth formats, unless it is NoFormat.
	format                        frame.Format
	unrestricted, separateLayouts bool
}

// devices is keyed by the word that a device's queues and command buffers also start with.
var devices registry[uintptr, device]

func deviceOf(dispatchable unsafe.Pointer) *device { return devices.get(*(*uintptr)(dispatchable)) }

//export instanceWanted
func instanceWanted() { recorder.announce() }

//export deviceCreated
func deviceCreated(physical C.VkPhysicalDevice, info *C.VkDeviceCreateInfo, handle C.VkDevice) {
	var properties C.VkPhysicalDeviceProperties
	C.nextGetPhysicalDeviceProperties(physical, &properties)
	d := &device{handle: handle, physical: physical, name: C.GoString(&properties.deviceName[0])}
	C.nextGetPhysicalDeviceMemoryProperties(physical, &d.memory)
	d.unrestricted = slices.ContainsFunc(items(info.ppEnabledExtensionNames, info.enabledExtensionCount), func(name *C.char) bool {
		return C.GoString(name) == "VK_EXT_depth_range_unrestricted"
	})
	core := find[C.VkPhysicalDeviceVulkan12Features](info.pNext, C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES)
	d.separateLayouts = core != nil && core.separateDepthStencilLayouts != 0 ||
		find[C.VkBaseInStructure](info.pNext, C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SEPARATE_DEPTH_STENCIL_LAYOUTS_FEATURES) != nil
	if at := slices.IndexFunc(brief.Formats, d.canAttach); at >= 0 {
		d.format = brief.Formats[at]
	} else if brief.Formats != nil {
		recorder.complain(d.name + " cannot attach " + brief.Formats[0].String() + ", so the program kept its own format")
	}
	devices.put(*(*uintptr)(unsafe.Pointer(handle)), d)
}

func (d *device) canAttach(format frame.Format) bool {
	var support C.VkFormatProperties
	C.nextGetPhysicalDeviceFormatProperties(d.physical, C.VkFormat(format), &support)
	return support.optimalTilingFeatures&C.VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT != 0
}

//export hookDestroyDevice
func hookDestroyDevice(handle C.VkDevice, allocator *C.VkAllocationCallbacks) {
	for _, known := range images.all {
		if known.device.handle == handle {
			known.release()
		}
	}
	C.nextDestroyDevice(handle, allocator)
}

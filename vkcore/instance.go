package vkcore

/*
#include <vulkan/vulkan.h>

// A 1.0 loader lacks the function that would say so.
static uint32_t instanceVersion(void) {
	PFN_vkEnumerateInstanceVersion ask = (PFN_vkEnumerateInstanceVersion)vkGetInstanceProcAddr(NULL, "vkEnumerateInstanceVersion");
	uint32_t version = VK_API_VERSION_1_0;
	if (ask) ask(&version);
	return version;
}
*/
import "C"

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"unsafe"
)

const (
	vulkan10             = 1 << 22
	vulkan13             = vulkan10 | 3<<12
	vulkan14             = vulkan10 | 4<<12
	portabilityExtension = "VK_KHR_portability_enumeration"
	properties2Extension = "VK_KHR_get_physical_device_properties2"
	// VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR, which older headers lack.
	enumeratePortability = 1
)

func (g *GPU) createInstance(options Options) error {
	var pins runtime.Pinner
	defer pins.Unpin()

	available, err := instanceExtensions()
	if err != nil {
		return err
	}
	g.apiVersion = min(C.instanceVersion(), vulkan13)
	var layers, extensions []string
	if options.Window != nil {
		if extensions = options.Window.GetRequiredInstanceExtensions(); len(extensions) == 0 {
			_, _, missingDriver := Survey()
			return cmp.Or(missingDriver, errCannotPresent(errors.New("it has no surface extension for this window system")))
		}
	}
	if options.OnMessage != nil {
		if err := enableSynchronizationValidation(); err != nil {
			return err
		}
		layers, extensions = []string{validationLayer}, append(extensions, "VK_EXT_debug_utils")
	}
	var flags C.VkInstanceCreateFlags
	if slices.Contains(available, portabilityExtension) { // MoltenVK is listed only on request
		extensions, flags = append(extensions, portabilityExtension), enumeratePortability
	}
	if slices.Contains(available, properties2Extension) { // VK_KHR_portability_subset depends on it
		extensions = append(extensions, properties2Extension)
	}

	info := C.VkInstanceCreateInfo{
		sType: C.VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
		flags: flags,
		pApplicationInfo: pinned(&pins, C.VkApplicationInfo{
			sType:            C.VK_STRUCTURE_TYPE_APPLICATION_INFO,
			pApplicationName: pinnedString(&pins, "Depth Tutor"),
			apiVersion:       g.apiVersion,
		}),
		enabledLayerCount:       C.uint32_t(len(layers)),
		ppEnabledLayerNames:     pinnedStrings(&pins, layers),
		enabledExtensionCount:   C.uint32_t(len(extensions)),
		ppEnabledExtensionNames: pinnedStrings(&pins, extensions),
	}
	g.instance, err = create(&g.host, "vkCreateInstance",
		func(instance *C.VkInstance) C.VkResult { return C.vkCreateInstance(&info, nil, instance) },
		func(instance C.VkInstance) { C.vkDestroyInstance(instance, nil) })
	if err != nil || options.OnMessage == nil {
		return err
	}
	return g.createDebugMessenger(options.OnMessage)
}

// instanceExtensions makes the loader read every driver, which is a large part of Open.
var instanceExtensions = sync.OnceValues(func() ([]string, error) {
	if !hasLoader() {
		return nil, errNoDriver()
	}
	return extensionNames(func(count *C.uint32_t, items *C.VkExtensionProperties) C.VkResult {
		return C.vkEnumerateInstanceExtensionProperties(nil, count, items)
	})
})

// Preload does the slow start of Open ahead of time. Open reports its errors.
// On Windows, do not start the window system meanwhile: both load libraries, and under Wine they deadlock.
func Preload() { _, _ = instanceExtensions() }

// extensionNames tries one call with room to spare before the usual pair, since the loader reads every driver again for each call.
func extensionNames(call func(*C.uint32_t, *C.VkExtensionProperties) C.VkResult) (names []string, err error) {
	const room = 256
	extensions, count := make([]C.VkExtensionProperties, room), C.uint32_t(room)
	if call(&count, &extensions[0]) == C.VK_SUCCESS {
		extensions = extensions[:count]
	} else {
		extensions, err = enumerate("vkEnumerate*ExtensionProperties", call)
	}
	for i := range extensions {
		names = append(names, C.GoString(&extensions[i].extensionName[0]))
	}
	return names, err
}

func (g *GPU) createSurface(window Window) error {
	if window == nil {
		return nil
	}
	// GLFW reflects on the instance, which a pointer to an incomplete C type does not allow.
	address, err := window.CreateWindowSurface(*(**byte)(unsafe.Pointer(&g.instance)), nil)
	if err != nil {
		return errCannotPresent(err)
	}
	g.surface = **(**C.VkSurfaceKHR)(unsafe.Pointer(&address))
	g.host.undo = append(g.host.undo, func() { C.vkDestroySurfaceKHR(g.instance, g.surface, nil) })
	return nil
}

func errCannotPresent(cause error) error {
	return fmt.Errorf("the Vulkan driver cannot draw to this display (%w): run tutor doctor, or use tutor render, which needs no display", cause)
}

func versionText(version C.uint32_t) string {
	return fmt.Sprintf("%d.%d.%d", version>>22&0x7f, version>>12&0x3ff, version&0xfff)
}

package vkcore

/*
#include <stdint.h>
#include <vulkan/vulkan.h>

VkResult createMessenger(VkInstance instance, uintptr_t receiver, VkDebugUtilsMessengerEXT *messenger);
void destroyMessenger(VkInstance instance, VkDebugUtilsMessengerEXT messenger);
*/
import "C"

import (
	"os"
	"runtime/cgo"

	"depthtutor/vkcore/state"
)

const validationLayer = "VK_LAYER_KHRONOS_validation"

// validationVersion returns the Vulkan version of the installed validation layer.
func validationVersion() (C.uint32_t, bool) {
	layers, _ := enumerate("vkEnumerateInstanceLayerProperties", func(count *C.uint32_t, items *C.VkLayerProperties) C.VkResult {
		return C.vkEnumerateInstanceLayerProperties(count, items)
	})
	for i := range layers {
		if C.GoString(&layers[i].layerName[0]) == validationLayer {
			return layers[i].specVersion, true
		}
	}
	return 0, false
}

// enableSynchronizationValidation uses the environment, the only switch for checks between
// submissions that older layers have.
func enableSynchronizationValidation() error {
	const firstWithNamedSettings = vulkan10 | 3<<12 | 280
	version, installed := validationVersion()
	switch {
	case !installed:
		return state.ErrNoValidation
	case version >= firstWithNamedSettings:
		return os.Setenv("VK_KHRONOS_VALIDATION_VALIDATE_SYNC", "true")
	}
	return os.Setenv("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"+
		string(os.PathListSeparator)+"VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT")
}

func (g *GPU) createDebugMessenger(receive func(state.Message)) error {
	receiver := cgo.NewHandle(receive)
	g.core.undo = append(g.core.undo, receiver.Delete)
	var messenger C.VkDebugUtilsMessengerEXT
	return g.core.create("vkCreateDebugUtilsMessengerEXT",
		func() C.VkResult { return C.createMessenger(g.instance, C.uintptr_t(receiver), &messenger) },
		func() { C.destroyMessenger(g.instance, messenger) })
}

//export receiveMessage
func receiveMessage(receiver C.uintptr_t, id, text *C.char, isError C.int) {
	receive := cgo.Handle(receiver).Value().(func(state.Message))
	receive(state.Message{ID: C.GoString(id), Text: C.GoString(text), Warning: isError == 0})
}

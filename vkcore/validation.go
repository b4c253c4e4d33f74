package vkcore

/*
#include <stdint.h>
#include <vulkan/vulkan.h>

VkResult createMessenger(VkInstance instance, uintptr_t receiver, VkDebugUtilsMessengerEXT *messenger);
void destroyMessenger(VkInstance instance, VkDebugUtilsMessengerEXT messenger);
*/
import "C"

import (
	"errors"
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

// overruledVariables would turn checks off, or make a layer ignore the tutor's own setting.
var overruledVariables = []string{
	"VK_LAYER_ENABLES", "VK_LAYER_DISABLES", "VK_LAYER_MESSAGE_ID_FILTER", "VK_LAYER_VALIDATE_SYNC", "VK_LAYER_VALIDATE_CORE",
	"VK_KHRONOS_VALIDATION_ENABLES", "VK_KHRONOS_VALIDATION_DISABLES", "VK_KHRONOS_VALIDATION_MESSAGE_ID_FILTER",
	"VK_KHRONOS_VALIDATION_VALIDATE_CORE", "VK_KHRONOS_VALIDATION_SYNCVAL_SUBMIT_TIME_VALIDATION",
}

// enableSynchronizationValidation uses the environment, the only switch for checks between
// submissions that older layers have.
func enableSynchronizationValidation() error {
	const firstWithNamedSettings = vulkan10 | 3<<12 | 280
	version, installed := validationVersion()
	if !installed {
		return state.ErrNoValidation
	}
	for _, variable := range overruledVariables {
		if err := os.Unsetenv(variable); err != nil {
			return err
		}
	}
	if version >= firstWithNamedSettings {
		return errors.Join(
			os.Setenv("VK_KHRONOS_VALIDATION_VALIDATE_SYNC", "true"),
			os.Setenv("VK_KHRONOS_VALIDATION_SYNCVAL_SHADER_ACCESSES_HEURISTIC", "true")) // or it does not see what shaders sample
	}
	return os.Setenv("VK_LAYER_ENABLES", "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT"+
		string(os.PathListSeparator)+"VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT")
}

func (g *GPU) createDebugMessenger(receive func(state.Message)) error {
	receiver := cgo.NewHandle(receive)
	g.host.undo = append(g.host.undo, receiver.Delete)
	_, err := create(&g.host, "vkCreateDebugUtilsMessengerEXT",
		func(messenger *C.VkDebugUtilsMessengerEXT) C.VkResult {
			return C.createMessenger(g.instance, C.uintptr_t(receiver), messenger)
		},
		func(messenger C.VkDebugUtilsMessengerEXT) { C.destroyMessenger(g.instance, messenger) })
	return err
}

//export receiveMessage
func receiveMessage(receiver C.uintptr_t, id, text *C.char, isError C.int) {
	receive := cgo.Handle(receiver).Value().(func(state.Message))
	receive(state.Message{ID: C.GoString(id), Text: C.GoString(text), Warning: isError == 0})
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"encoding/binary"
	"runtime"
	"unsafe"

	"depthtutor/shaders"
)

// shaderCode has no name where a stage is left out.
type shaderCode struct {
	name  string
	spirv func() []byte
}

func codeOf(variant shaders.Variant) shaderCode { return shaderCode{variant.Name, variant.SPIRV} }

// shaderModule is made at its first use, so that start-up pays only for those that it draws with.
func (g *GPU) shaderModule(code shaderCode) (C.VkShaderModule, error) {
	if module := g.shaders[code.name]; module != nil || code.name == "" {
		return module, nil
	}
	module, err := g.createShaderModule(code.spirv())
	if err == nil {
		g.shaders[code.name] = module
	}
	return module, err
}

func (g *GPU) createShaderModule(code []byte) (C.VkShaderModule, error) {
	var pins runtime.Pinner
	defer pins.Unpin()
	words := make([]C.uint32_t, len(code)/4) // embedded bytes may not be aligned
	for i := range words {
		words[i] = C.uint32_t(binary.LittleEndian.Uint32(code[4*i:]))
	}
	info := C.VkShaderModuleCreateInfo{
		sType:    C.VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
		codeSize: C.size_t(len(code)),
		pCode:    pinned(&pins, words...),
	}
	return create(&g.core, "vkCreateShaderModule",
		func(module *C.VkShaderModule) C.VkResult { return C.vkCreateShaderModule(g.device, &info, nil, module) },
		func(module C.VkShaderModule) { C.vkDestroyShaderModule(g.device, module, nil) })
}

// shaderStages gives both shaders the boolean specialization constants, in order of their ids.
func shaderStages(pins *runtime.Pinner, vertex, fragment C.VkShaderModule, constants []bool) *C.VkPipelineShaderStageCreateInfo {
	entries, values := make([]C.VkSpecializationMapEntry, len(constants)), make([]C.VkBool32, len(constants))
	for i, constant := range constants {
		entries[i] = C.VkSpecializationMapEntry{constantID: C.uint32_t(i), offset: C.uint32_t(4 * i), size: 4}
		values[i] = vkBool(constant)
	}
	const sType = C.VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO
	entryPoint := pinnedString(pins, "main")
	specialization := pinned(pins, C.VkSpecializationInfo{
		mapEntryCount: C.uint32_t(len(entries)),
		pMapEntries:   pinned(pins, entries...),
		dataSize:      C.size_t(4 * len(values)),
		pData:         unsafe.Pointer(pinned(pins, values...)),
	})
	return pinned(pins,
		C.VkPipelineShaderStageCreateInfo{sType: sType, stage: C.VK_SHADER_STAGE_VERTEX_BIT, module: vertex, pName: entryPoint, pSpecializationInfo: specialization},
		C.VkPipelineShaderStageCreateInfo{sType: sType, stage: C.VK_SHADER_STAGE_FRAGMENT_BIT, module: fragment, pName: entryPoint, pSpecializationInfo: specialization})
}

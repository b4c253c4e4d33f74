package main

// #include "layer.h"
import "C"

import (
	"cmp"
	"runtime"
	"slices"
	"unsafe"

	"depthtutor/internal/spirv"
	"depthtutor/internal/transform"
	"depthtutor/vkcore/frame"
)

// module keeps its words only if it has a vertex shader, which each pipeline rewrites for itself.
type module struct {
	spirv.Facts
	words []uint32
}

var modules registry[C.VkShaderModule, module]

func readModule(info *C.VkShaderModuleCreateInfo) *module {
	words := items((*uint32)(unsafe.Pointer(info.pCode)), C.uint32_t(info.codeSize/4))
	m := &module{Facts: spirv.Read(words)}
	if m.HasVertexShader {
		m.words = slices.Clone(words)
	}
	return m
}

//export hookCreateShaderModule
func hookCreateShaderModule(handle C.VkDevice, info *C.VkShaderModuleCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkShaderModule) C.VkResult {
	result := C.nextCreateShaderModule(handle, info, allocator, out)
	if result == C.VK_SUCCESS {
		modules.put(*out, readModule(info))
	}
	return result
}

// moduleOf also finds one that is chained to its stage.
func moduleOf(stage *C.VkPipelineShaderStageCreateInfo) *module {
	inline := find[C.VkShaderModuleCreateInfo](stage.pNext, C.VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO)
	if stage.module == nil && inline != nil {
		return readModule(inline)
	}
	return cmp.Or(modules.get(stage.module), &module{})
}

const laterStages = C.VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT | C.VK_SHADER_STAGE_GEOMETRY_BIT

// rewriting is the changes to one call's pipelines.
type rewriting struct {
	pins   *runtime.Pinner
	device *device
	// made is the modules to destroy after the call.
	made []C.VkShaderModule
}

func (r *rewriting) release() {
	for _, made := range r.made {
		C.nextDestroyShaderModule(r.device.handle, made, nil)
	}
}

// refuseRewriting is for a pipeline that is made as the program wrote it, since the driver has refused the layer's.
func (p *pipeline) refuseRewriting() {
	const problem = "the driver refused its pipeline with the tutor's additions, so the program's own was made"
	p.missing = cmp.Or(p.missing, problem)
	if p.isCorrected() && config.Correction != (transform.Correction{}) {
		recorder.complain("one pipeline kept its own positions, since " + problem)
	}
}

// rewrite gives a pipeline a vertex shader that logs and corrects its positions, as far as it can.
func (r *rewriting) rewrite(p *pipeline, info *C.VkGraphicsPipelineCreateInfo) {
	var edit spirv.Edit
	if p.isCorrected() {
		edit.Correction = config.Correction
	}
	stages := items(info.pStages, info.stageCount)
	vertex := slices.IndexFunc(stages, func(s C.VkPipelineShaderStageCreateInfo) bool { return s.stage == C.VK_SHADER_STAGE_VERTEX_BIT })
	p.missing = r.whyCannotLog(p, info)
	var problem string
	switch {
	case vertex < 0:
		p.missing = cmp.Or(p.missing, "it has no vertex shader")
		return
	case slices.ContainsFunc(stages, func(s C.VkPipelineShaderStageCreateInfo) bool { return s.stage&laterStages != 0 }):
		problem = "a tessellation or geometry shader moves its vertices"
	case p.missing == "" || edit.Correction != transform.Correction{}:
		edit.Logs = p.missing == ""
		problem = r.replaceShader(p, info, vertex, edit)
	}
	p.missing = cmp.Or(problem, p.missing)
	if problem != "" && edit.Correction != (transform.Correction{}) {
		recorder.complain("one pipeline kept its own positions, since " + problem)
	}
}

// isCorrected spares overlays, which neither test nor cull.
func (p *pipeline) isCorrected() bool {
	isUnknown := p.parts&fragmentShader == 0 || p.dynamic[C.VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE]
	return isUnknown || p.Pipeline.DepthTest || p.Pipeline.Cull != frame.CullNone
}

func (r *rewriting) whyCannotLog(p *pipeline, info *C.VkGraphicsPipelineCreateInfo) string {
	switch {
	case r.device.log == nil:
		return r.device.noLog
	case p.isInParts:
		return "its pipeline is linked from libraries"
	case p.dynamic[C.VK_DYNAMIC_STATE_VERTEX_INPUT_EXT]:
		return "its vertex input is dynamic state"
	case p.facts.DiscardsAll || p.facts.DrawsOutlines:
		return notFilled
	}
	for _, binding := range p.facts.Bindings {
		p.drawIDBinding = max(p.drawIDBinding, C.uint32_t(binding.Number)+1)
	}
	hasRoom := p.drawIDBinding < min(r.device.limits.maxVertexInputBindings, mostBindings)
	if peek(info.pVertexInputState).sType != C.VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO || !hasRoom {
		return noInputLeft
	}
	return ""
}

const (
	notFilled   = "it draws no filled triangles"
	noInputLeft = "its pipeline has no vertex input to spare"
)

// replaceShader leaves the create-info as it was if it returns a problem.
func (r *rewriting) replaceShader(p *pipeline, info *C.VkGraphicsPipelineCreateInfo, vertex int, edit spirv.Edit) (problem string) {
	if edit.Logs {
		edit.LeastLocation = firstFreeLocation(info.pVertexInputState)
	}
	stage := &items(info.pStages, info.stageCount)[vertex]
	rewritten, err := spirv.Rewrite(moduleOf(stage).words, C.GoString(stage.pName), edit)
	if err != nil {
		return err.Error()
	}
	words := rewritten.Words
	if rewritten.Location >= uint32(r.device.limits.maxVertexInputAttributes) {
		return noInputLeft
	}
	r.pins.Pin(&words[0])
	create := C.VkShaderModuleCreateInfo{sType: C.VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, codeSize: C.size_t(4 * len(words)), pCode: (*C.uint32_t)(unsafe.Pointer(&words[0]))}
	var made C.VkShaderModule
	if C.nextCreateShaderModule(r.device.handle, &create, nil, &made) != C.VK_SUCCESS {
		return "the driver refused its rewritten vertex shader"
	}
	r.made = append(r.made, made)
	copied(r.pins, &info.pStages, info.stageCount)[vertex].module = made
	if edit.Logs {
		r.addDrawID(&copied(r.pins, &info.pVertexInputState, 1)[0], p.drawIDBinding, rewritten.Location)
		p.facts.Reads = rewritten.Reads
	}
	return ""
}

func firstFreeLocation(input *C.VkPipelineVertexInputStateCreateInfo) (free uint32) {
	for _, attribute := range items(input.pVertexAttributeDescriptions, input.vertexAttributeDescriptionCount) {
		width := uint32(1)
		if attribute.format >= C.VK_FORMAT_R64G64B64_UINT && attribute.format <= C.VK_FORMAT_R64G64B64A64_SFLOAT {
			width = 2
		}
		free = max(free, uint32(attribute.location)+width)
	}
	return free
}

// addDrawID has a stride of 0, so that every vertex reads the same one.
func (r *rewriting) addDrawID(input *C.VkPipelineVertexInputStateCreateInfo, binding C.uint32_t, location uint32) {
	attribute := C.VkVertexInputAttributeDescription{location: C.uint32_t(location), binding: binding, format: C.VK_FORMAT_R32G32B32A32_UINT}
	appended(r.pins, &input.pVertexBindingDescriptions, input.vertexBindingDescriptionCount, C.VkVertexInputBindingDescription{binding: binding})
	appended(r.pins, &input.pVertexAttributeDescriptions, input.vertexAttributeDescriptionCount, attribute)
	input.vertexBindingDescriptionCount++
	input.vertexAttributeDescriptionCount++
}

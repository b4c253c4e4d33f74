package main

// #include "layer.h"
import "C"

import (
	"maps"
	"runtime"
	"slices"
	"unsafe"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
)

// pipeline is a whole one or a library. Its draw has the state that is baked in.
type pipeline struct {
	frame.Draw
	parts   C.VkGraphicsPipelineLibraryFlagsEXT
	dynamic map[C.VkDynamicState]bool
	// hasNoInput marks one whose vertex shader makes or fetches its own positions.
	hasNoInput bool
	// isInParts marks a library, and what is linked from some.
	isInParts, comparesSamples, mayBias bool
	shape                               recorded.Shape
	// missing says why its vertex shader logs no positions, if it does not.
	missing string
	// drawIDBinding is the vertex binding that the layer has added, if it logs.
	drawIDBinding C.uint32_t
	facts         recorded.PipelineFacts
	stack         recorded.StackID
}

func (p *pipeline) logs() bool { return p.missing == "" }

const (
	vertexInput    = C.VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT
	preRaster      = C.VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT
	fragmentShader = C.VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT
	fragmentOutput = C.VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT
)

var pipelines registry[C.VkPipeline, pipeline]

//export hookCreateGraphicsPipelines
func hookCreateGraphicsPipelines(handle C.VkDevice, cache C.VkPipelineCache, count C.uint32_t, given *C.VkGraphicsPipelineCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkPipeline) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	infos, noted := copied(&pins, &given, count), make([]*pipeline, count)
	changes := rewriting{pins: &pins, device: deviceOf(unsafe.Pointer(handle))}
	defer changes.release()
	for i := range infos {
		noted[i] = readPipeline(&pins, changes.device, &infos[i])
	}
	unwritten := slices.Clone(infos)
	for i := range infos {
		changes.rewrite(noted[i], &infos[i])
	}
	result := C.nextCreateGraphicsPipelines(handle, cache, count, given, allocator, out)
	if result < 0 && changes.made != nil { // the fault may be the layer's, and must not pass for the program's
		for i, made := range items(out, count) {
			C.nextDestroyPipeline(handle, made, allocator)
			noted[i].refuseRewriting()
		}
		copy(infos, unwritten)
		result = C.nextCreateGraphicsPipelines(handle, cache, count, given, allocator, out)
	}
	for i, made := range items(out, count) {
		pipelines.put(made, noted[i])
	}
	return result
}

// readPipeline overrules a create-info, and notes it. It follows only the pointers that Vulkan does.
func readPipeline(pins *runtime.Pinner, d *device, info *C.VkGraphicsPipelineCreateInfo) *pipeline {
	p := &pipeline{parts: vertexInput | preRaster | fragmentShader | fragmentOutput, dynamic: map[C.VkDynamicState]bool{}, stack: currentStack()}
	libraries := find[C.VkPipelineLibraryCreateInfoKHR](info.pNext, C.VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR)
	part := find[C.VkGraphicsPipelineLibraryCreateInfoEXT](info.pNext, C.VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT)
	p.isInParts = part != nil || libraries != nil && libraries.libraryCount > 0 || info.flags&C.VK_PIPELINE_CREATE_LIBRARY_BIT_KHR != 0
	if part != nil {
		p.parts = part.flags
	} else if p.isInParts {
		p.parts = 0
	}
	if info.pDynamicState != nil {
		for _, state := range items(info.pDynamicState.pDynamicStates, info.pDynamicState.dynamicStateCount) {
			p.dynamic[state] = true
		}
	}
	cutPipeline(pins, &info.pNext)
	hasColor := p.readTargets(pins, d, info)
	hasDepth := p.Pipeline.DepthFormat != frame.NoFormat || info.renderPass == nil && p.parts&fragmentOutput == 0
	if p.parts&preRaster != 0 && info.pRasterizationState != nil {
		p.readRasterization(pins, info, hasDepth)
	}
	if p.parts&vertexInput != 0 && !p.dynamic[C.VK_DYNAMIC_STATE_VERTEX_INPUT_EXT] {
		p.readInput(peek(info.pVertexInputState))
		assembly := peek(info.pInputAssemblyState)
		p.shape.Topology, p.shape.Restarts = recorded.Topology(assembly.topology), assembly.primitiveRestartEnable != 0
	}
	if p.parts&fragmentShader != 0 && !p.facts.DiscardsAll {
		p.readDepthState(pins, info, hasDepth)
	}
	if p.parts&fragmentOutput != 0 && !p.facts.DiscardsAll {
		p.readOutput(info, hasColor)
	}
	if libraries != nil {
		for _, library := range items(libraries.pLibraries, libraries.libraryCount) {
			p.link(pipelines.get(library))
		}
	}
	if p.isInParts { // which part needs the state is for the validation layer to say
		p.Pipeline.NullDepthStencil = false
	}
	return p
}

func (p *pipeline) readTargets(pins *runtime.Pinner, d *device, info *C.VkGraphicsPipelineCreateInfo) (hasColor bool) {
	if pass := renderPasses.get(info.renderPass); pass != nil && int(info.subpass) < len(pass.subpasses) {
		s := pass.subpasses[info.subpass]
		if s.depth != unreferenced {
			p.Pipeline.DepthFormat = pass.attachments[s.depth.index].Format
		}
		return s.color != unreferenced
	}
	const sType = C.VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO
	if !p.isInParts {
		noteDynamicRendering()
	}
	if own := copiedFrom[C.VkPipelineRenderingCreateInfo](pins, &info.pNext, sType); own != nil {
		d.overruleFormats(&own.depthAttachmentFormat, &own.stencilAttachmentFormat)
	}
	rendering := peek(find[C.VkPipelineRenderingCreateInfo](info.pNext, sType))
	p.Pipeline.DepthFormat = frame.Format(rendering.depthAttachmentFormat)
	return rendering.colorAttachmentCount > 0
}

func (p *pipeline) readRasterization(pins *runtime.Pinner, info *C.VkGraphicsPipelineCreateInfo, hasDepth bool) {
	raster := &copied(pins, &info.pRasterizationState, 1)[0]
	overrule(&raster.cullMode, overridesFor(hasDepth).Cull)
	overruleSwitch(&raster.frontFace, overridesFor(hasDepth).Clockwise)
	p.Pipeline.Cull, p.Pipeline.Clockwise, p.Pipeline.DepthClamp = frame.CullMode(raster.cullMode&3), raster.frontFace == C.VK_FRONT_FACE_CLOCKWISE, raster.depthClampEnable != 0
	p.Pipeline.Bias = raster.depthBiasEnable != 0 || p.dynamic[C.VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE]
	p.BiasConstant, p.BiasSlope = float32(raster.depthBiasConstantFactor), float32(raster.depthBiasSlopeFactor)
	p.facts.DiscardsAll = raster.rasterizerDiscardEnable != 0 && !p.dynamic[C.VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE]
	p.facts.DrawsOutlines = raster.polygonMode != C.VK_POLYGON_MODE_FILL && !p.dynamic[C.VK_DYNAMIC_STATE_POLYGON_MODE_EXT]
	if p.facts.DiscardsAll {
		return
	}
	const clipControl = C.VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT
	if control := find[C.VkPipelineViewportDepthClipControlCreateInfoEXT](peek(info.pViewportState).pNext, clipControl); control != nil {
		p.shape.HasOpenGLRange = control.negativeOneToOne != 0
	}
	if !p.dynamic[C.VK_DYNAMIC_STATE_SCISSOR] && !p.dynamic[C.VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT] {
		p.shape.Scissor = rectangleOf(peek(peek(info.pViewportState).pScissors))
	}
	if p.hasDynamicViewport() || info.pViewportState == nil {
		return
	}
	state := &copied(pins, &info.pViewportState, 1)[0]
	viewports := copied(pins, &state.pViewports, state.viewportCount)
	overruleViewports(viewports, overridesFor(hasDepth))
	if len(viewports) > 0 {
		p.MinDepth, p.MaxDepth = float32(viewports[0].minDepth), float32(viewports[0].maxDepth)
		p.shape.Viewport = viewportOf(viewports[0])
	}
}

func (p *pipeline) hasDynamicViewport() bool {
	return p.dynamic[C.VK_DYNAMIC_STATE_VIEWPORT] || p.dynamic[C.VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT]
}

func (p *pipeline) readInput(input C.VkPipelineVertexInputStateCreateInfo) {
	p.hasNoInput = input.vertexAttributeDescriptionCount == 0
	if input.sType != C.VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO {
		return
	}
	for _, attribute := range items(input.pVertexAttributeDescriptions, input.vertexAttributeDescriptionCount) {
		if attribute.location == 0 {
			p.Pipeline.Shader.Position2D = attribute.format == C.VK_FORMAT_R32G32_SFLOAT
		}
		p.facts.Attributes = append(p.facts.Attributes, recorded.Attribute{
			Location: int(attribute.location), Binding: int(attribute.binding), Offset: int(attribute.offset), Format: recorded.VertexFormat(attribute.format),
		})
	}
	for _, binding := range items(input.pVertexBindingDescriptions, input.vertexBindingDescriptionCount) {
		p.facts.Bindings = append(p.facts.Bindings, recorded.Binding{
			Number: int(binding.binding), Stride: int(binding.stride), IsPerInstance: binding.inputRate == C.VK_VERTEX_INPUT_RATE_INSTANCE,
		})
	}
}

func (p *pipeline) readDepthState(pins *runtime.Pinner, info *C.VkGraphicsPipelineCreateInfo, hasDepth bool) {
	const sType = C.VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO
	state, s := peek(info.pDepthStencilState), &p.Pipeline
	isMissing := info.pDepthStencilState == nil && config.DepthTest == nil
	if hasDepth && (!isMissing || config.Trial.SuppliesState) {
		if info.pDepthStencilState == nil {
			state.sType = sType
		}
		overruleSwitch(&state.depthTestEnable, config.DepthTest)
		overruleSwitch(&state.depthWriteEnable, config.DepthWrite)
		overrule(&state.depthCompareOp, config.CompareOp)
		pins.Pin(&state)
		info.pDepthStencilState = &state
	}
	if hasDepth || state.sType == sType { // without an attachment it still shows what the program meant
		s.DepthTest, s.DepthWrite, s.CompareOp = state.depthTestEnable != 0, state.depthWriteEnable != 0, frame.CompareOp(state.depthCompareOp&7)
		s.StencilTest, s.Front.CompareOp = state.stencilTestEnable != 0, frame.CompareOp(state.front.compareOp&7)
	}
	if p.dynamic[C.VK_DYNAMIC_STATE_STENCIL_OP] {
		s.Front.CompareOp = frame.Always
	}
	s.DynamicDepth = p.dynamic[C.VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE]
	s.NullDepthStencil = (isMissing || info.pDepthStencilState == nil) && !s.DynamicDepth
	s.Untyped = state.sType != sType && info.pDepthStencilState != nil
	for _, stage := range items(info.pStages, info.stageCount) {
		if stage.stage == C.VK_SHADER_STAGE_FRAGMENT_BIT {
			module := moduleOf(&stage)
			s.Shader.EarlyTests, s.Shader.WritesDepth, s.Shader.Discards = module.EarlyTests, module.WritesDepth, module.Discards
			p.comparesSamples, p.mayBias = module.ComparesSamples, module.MayBias
		}
	}
}

func (p *pipeline) readOutput(info *C.VkGraphicsPipelineCreateInfo, hasColor bool) {
	if info.pMultisampleState != nil && !p.dynamic[C.VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT] {
		p.Pipeline.Samples = int(info.pMultisampleState.rasterizationSamples)
	}
	if !hasColor {
		p.Pipeline.Blend = frame.NoColor
	}
	if !hasColor || info.pColorBlendState == nil || p.dynamic[C.VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT] {
		return
	}
	for _, output := range items(info.pColorBlendState.pAttachments, min(info.pColorBlendState.attachmentCount, 1)) {
		if output.colorWriteMask&^C.VK_COLOR_COMPONENT_A_BIT == 0 && !p.dynamic[C.VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT] {
			p.Pipeline.Blend = frame.NoColor
			p.facts.MasksColor = true
		} else if output.blendEnable != 0 {
			p.Pipeline.Blend = frame.AlphaBlend
			p.facts.IsAdditive = output.dstColorBlendFactor == C.VK_BLEND_FACTOR_ONE
			p.facts.BlendsNothing = output.srcColorBlendFactor == C.VK_BLEND_FACTOR_ZERO && !p.dynamic[C.VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT]
		}
	}
}

// link takes over the parts that a library has.
func (p *pipeline) link(library *pipeline) {
	if library == nil {
		return
	}
	maps.Copy(p.dynamic, library.dynamic)
	s, l := &p.Pipeline, &library.Pipeline
	p.parts |= library.parts
	if library.parts&vertexInput != 0 {
		p.hasNoInput, s.Shader.Position2D = library.hasNoInput, l.Shader.Position2D
	}
	if library.parts&preRaster != 0 {
		s.Cull, s.Clockwise, s.DepthClamp, s.Bias, p.facts.DiscardsAll = l.Cull, l.Clockwise, l.DepthClamp, l.Bias, library.facts.DiscardsAll
		p.MinDepth, p.MaxDepth, p.BiasConstant, p.BiasSlope = library.MinDepth, library.MaxDepth, library.BiasConstant, library.BiasSlope
	}
	if library.parts&fragmentShader != 0 {
		s.DepthTest, s.DepthWrite, s.CompareOp, s.StencilTest, s.DynamicDepth = l.DepthTest, l.DepthWrite, l.CompareOp, l.StencilTest, l.DynamicDepth
		s.Front, p.comparesSamples, p.mayBias = l.Front, library.comparesSamples, library.mayBias
		s.Shader.EarlyTests, s.Shader.WritesDepth, s.Shader.Discards = l.Shader.EarlyTests, l.Shader.WritesDepth, l.Shader.Discards
	}
	if library.parts&fragmentOutput != 0 {
		s.DepthFormat, s.Samples, s.Blend = l.DepthFormat, l.Samples, l.Blend
	}
}

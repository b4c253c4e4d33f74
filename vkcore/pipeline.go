package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"runtime"
	"unsafe"

	"depthtutor/internal/heap"
	"depthtutor/internal/transform"
	"depthtutor/shaders"
	"depthtutor/vkcore/frame"
)

type pipelineKey struct {
	state   frame.Pipeline
	target  frame.Target
	dynamic bool
	// untextured leaves the sampling of a white texture out of the fragment shader.
	untextured bool
	// viewsStencil changes nothing in the pipeline. SwiftShader crashes if one that has drawn into a view
	// with stencil, since destroyed, then draws into a view of depth alone.
	viewsStencil bool
}

// shading is the part of a pipeline that differs between the scene and the panels.
type shading struct {
	vertex, fragment shaderCode
	constants        []bool
	stride           int
	attributes       []C.VkVertexInputAttributeDescription
}

// pipeline is created for the depth format that its description names, whatever the pass has.
func (g *GPU) pipeline(draw *frame.Draw, f *frame.Frame, target *frame.Target) (C.VkPipeline, error) {
	description := draw.Pipeline
	key := pipelineKey{state: description.Baked(), target: frame.Target{Color: frame.Attachment{Format: target.Color.Format}}, dynamic: f.Dynamic}
	key.untextured = draw.Texture == frame.White && description.Blend != frame.NoColor && !isFlat(description)
	if target.Depth.Image != frame.NoImage {
		key.viewsStencil = f.Image(target.Depth.Image).ViewAspect&frame.StencilAspect != 0
	}
	if !f.Dynamic {
		key.target = *target
		if description.DepthFormat != target.Depth.Format {
			key.target.Depth, key.target.DepthIndex = frame.Attachment{Format: description.DepthFormat, Samples: description.Samples}, 1
		}
		key.target = compatible(key.target)
	}
	found, err := g.pipelines.get(key, g.createScenePipeline)
	if err != nil {
		return nil, err
	}
	return found.handle, nil
}

func (g *GPU) createScenePipeline(key pipelineKey) (_ *owned[C.VkPipeline], err error) {
	if g.surface != nil && len(g.pipelines.entries) > 0 {
		// Lavapipe takes over a megabyte for a pipeline, and touches under half of it. The rest costs the window nothing if it is fresh from the system.
		heap.ReturnFreeOfC()
	}
	var pass C.VkRenderPass
	if !key.dynamic {
		if pass, err = g.renderPass(key.target); err != nil {
			return nil, err
		}
	}
	program := sceneShading(key.state, !key.target.Color.Exists())
	program.constants = append(program.constants, key.untextured)
	if shader := key.state.Shader.Fog; shader.IsOn {
		program = fogShading(shader)
	}
	result := &owned[C.VkPipeline]{objects: g.own("pipeline")}
	result.handle, err = g.createGraphicsPipeline(&result.objects, pass, key.target.Color.Format, program, key.state)
	return result, err
}

// isFlat is true of a pipeline that writes the draw's own colour, and samples nothing.
func isFlat(p frame.Pipeline) bool {
	return p.Blend == frame.CountFragments || p.Blend == frame.FlatColor
}

func sceneShading(p frame.Pipeline, isDepthOnly bool) shading {
	attributes, stride := positionOf(p.Shader).Attributes()
	program := shading{
		vertex: codeOf(shaders.VertexOf(p.Shader)), fragment: codeOf(shaders.FragmentOf(p.Shader, isDepthOnly)), stride: stride,
		constants: []bool{
			p.Shader.Lit, isFlat(p), p.Shader.InvertsDepth, p.Shader.Discards, p.Shader.Sunlit,
			p.Shader.Shows == frame.OwnDepth, p.Shader.Shows >= frame.PerspectiveDistance, p.Shader.Shows == frame.OrthographicDistance,
			p.Shader.Position == transform.InputW0, p.Shader.Position == transform.OutputW1, p.Shader.Position == transform.RemappedZ,
			p.Shader.Position.IsGiven(), p.Shader.Position == transform.GivenWithoutZ,
		},
	}
	for location, attribute := range attributes {
		format := C.VkFormat(C.VK_FORMAT_R32G32B32_SFLOAT)
		if attribute.Components == 2 {
			format = C.VK_FORMAT_R32G32_SFLOAT
		}
		program.attributes = append(program.attributes,
			C.VkVertexInputAttributeDescription{location: C.uint32_t(location), format: format, offset: C.uint32_t(attribute.Offset)})
	}
	return program
}

func stencilState(s frame.Stencil) C.VkStencilOpState {
	return C.VkStencilOpState{
		passOp: C.VkStencilOp(s.PassOp), compareOp: C.VkCompareOp(s.CompareOp),
		compareMask: C.uint32_t(s.CompareMask), writeMask: C.uint32_t(s.WriteMask), reference: C.uint32_t(s.Reference),
	}
}

func depthStencilState(p frame.Pipeline) C.VkPipelineDepthStencilStateCreateInfo {
	return C.VkPipelineDepthStencilStateCreateInfo{
		sType:                 C.VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
		depthTestEnable:       vkBool(p.DepthTest),
		depthWriteEnable:      vkBool(p.DepthWrite),
		depthCompareOp:        C.VkCompareOp(p.CompareOp),
		depthBoundsTestEnable: vkBool(p.BoundsTest),
		stencilTestEnable:     vkBool(p.StencilTest),
		front:                 stencilState(p.Front),
		back:                  stencilState(p.Back),
	}
}

func blendState(blend frame.Blend) C.VkPipelineColorBlendAttachmentState {
	attachment := C.VkPipelineColorBlendAttachmentState{
		colorWriteMask: C.VK_COLOR_COMPONENT_R_BIT | C.VK_COLOR_COMPONENT_G_BIT | C.VK_COLOR_COMPONENT_B_BIT | C.VK_COLOR_COMPONENT_A_BIT,
	}
	switch blend {
	case frame.NoColor:
		attachment.colorWriteMask = 0
	case frame.AlphaBlend:
		attachment.blendEnable = C.VK_TRUE
		attachment.srcColorBlendFactor, attachment.dstColorBlendFactor = C.VK_BLEND_FACTOR_SRC_ALPHA, C.VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA
		attachment.srcAlphaBlendFactor, attachment.dstAlphaBlendFactor = C.VK_BLEND_FACTOR_ONE, C.VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA
	case frame.CountFragments:
		attachment.blendEnable = C.VK_TRUE
		attachment.srcColorBlendFactor, attachment.dstColorBlendFactor = C.VK_BLEND_FACTOR_ONE, C.VK_BLEND_FACTOR_ONE
	}
	return attachment
}

func dynamicStates(p frame.Pipeline) []C.VkDynamicState {
	states := []C.VkDynamicState{C.VK_DYNAMIC_STATE_VIEWPORT, C.VK_DYNAMIC_STATE_SCISSOR}
	if p.Bias {
		states = append(states, C.VK_DYNAMIC_STATE_DEPTH_BIAS)
	}
	if p.BoundsTest {
		states = append(states, C.VK_DYNAMIC_STATE_DEPTH_BOUNDS)
	}
	if p.DynamicDepth {
		states = append(states, C.VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, C.VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, C.VK_DYNAMIC_STATE_DEPTH_COMPARE_OP)
	}
	return states
}

// createGraphicsPipeline is for dynamic rendering when it has no render pass.
func (g *GPU) createGraphicsPipeline(owner *objects, pass C.VkRenderPass, color frame.Format, program shading, p frame.Pipeline) (C.VkPipeline, error) {
	var pins runtime.Pinner
	defer pins.Unpin()

	colors := vkBool(color != frame.NoFormat)
	dynamic := dynamicStates(p)
	vertex, err := g.shaderModule(program.vertex)
	if err != nil {
		return nil, err
	}
	fragment, err := g.shaderModule(program.fragment)
	if err != nil {
		return nil, err
	}
	info := C.VkGraphicsPipelineCreateInfo{
		sType:      C.VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
		stageCount: 1 + vkBool(fragment != nil),
		pStages:    shaderStages(&pins, vertex, fragment, program.constants),
		pVertexInputState: pinned(&pins, C.VkPipelineVertexInputStateCreateInfo{
			sType:                           C.VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
			vertexBindingDescriptionCount:   vkBool(program.stride > 0),
			pVertexBindingDescriptions:      pinned(&pins, C.VkVertexInputBindingDescription{stride: C.uint32_t(program.stride)}),
			vertexAttributeDescriptionCount: C.uint32_t(len(program.attributes)),
			pVertexAttributeDescriptions:    pinned(&pins, program.attributes...),
		}),
		pInputAssemblyState: pinned(&pins, C.VkPipelineInputAssemblyStateCreateInfo{
			sType:    C.VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
			topology: C.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
		}),
		pViewportState: pinned(&pins, C.VkPipelineViewportStateCreateInfo{
			sType: C.VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, viewportCount: 1, scissorCount: 1,
		}),
		pRasterizationState: pinned(&pins, C.VkPipelineRasterizationStateCreateInfo{
			sType:            C.VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
			depthClampEnable: vkBool(p.DepthClamp),
			polygonMode:      C.VK_POLYGON_MODE_FILL,
			cullMode:         C.VkCullModeFlags(p.Cull),
			frontFace:        C.VkFrontFace(vkBool(p.Clockwise)),
			depthBiasEnable:  vkBool(p.Bias),
			lineWidth:        1,
		}),
		pMultisampleState: pinned(&pins, C.VkPipelineMultisampleStateCreateInfo{
			sType: C.VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO, rasterizationSamples: C.VkSampleCountFlagBits(p.Samples),
		}),
		pColorBlendState: pinned(&pins, C.VkPipelineColorBlendStateCreateInfo{
			sType: C.VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO, attachmentCount: colors, pAttachments: pinned(&pins, blendState(p.Blend)),
		}),
		pDynamicState: pinned(&pins, C.VkPipelineDynamicStateCreateInfo{
			sType:             C.VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
			dynamicStateCount: C.uint32_t(len(dynamic)),
			pDynamicStates:    pinned(&pins, dynamic...),
		}),
		layout:     g.layouts.pipeline,
		renderPass: pass,
	}
	if !p.NullDepthStencil {
		info.pDepthStencilState = pinned(&pins, depthStencilState(p))
		if p.Untyped {
			info.pDepthStencilState.sType = 0
		}
	}
	if pass == nil {
		info.pNext = unsafe.Pointer(pinned(&pins, C.VkPipelineRenderingCreateInfo{
			sType:                   C.VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
			colorAttachmentCount:    colors,
			pColorAttachmentFormats: pinned(&pins, C.VkFormat(color)),
			depthAttachmentFormat:   C.VkFormat(p.DepthFormat),
			stencilAttachmentFormat: C.VkFormat(p.StencilFormat),
		}))
	}
	return create(owner, "vkCreateGraphicsPipelines",
		func(handle *C.VkPipeline) C.VkResult {
			return C.vkCreateGraphicsPipelines(g.device, nil, 1, &info, nil, handle)
		},
		func(handle C.VkPipeline) { C.vkDestroyPipeline(g.device, handle, nil) })
}

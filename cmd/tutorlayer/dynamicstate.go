package main

// #include "layer.h"
import "C"

import (
	"runtime"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
)

// dynamicState is what commands have set.
type dynamicState struct {
	frame.Draw
	hasTest bool
	shape   recorded.Shape
	stacks  recorded.Stacks
}

// over replaces what a pipeline has left to commands. Without a pipeline, shader objects leave it all.
func (s *dynamicState) over(p *pipeline) (frame.Draw, recorded.Shape) {
	if p == nil {
		return s.Draw, s.shape
	}
	draw, shape := p.Draw, p.shape
	to, from := &draw.Pipeline, &s.Pipeline
	for state := range p.dynamic {
		switch state {
		case C.VK_DYNAMIC_STATE_VIEWPORT, C.VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT:
			draw.MinDepth, draw.MaxDepth = s.MinDepth, s.MaxDepth
			shape.Viewport = s.shape.Viewport
		case C.VK_DYNAMIC_STATE_SCISSOR, C.VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT:
			shape.Scissor = s.shape.Scissor
		case C.VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY:
			shape.Topology = s.shape.Topology
		case C.VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE:
			shape.Restarts = s.shape.Restarts
		case C.VK_DYNAMIC_STATE_DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT:
			shape.HasOpenGLRange = s.shape.HasOpenGLRange
		case C.VK_DYNAMIC_STATE_DEPTH_BIAS:
			draw.BiasConstant, draw.BiasSlope = s.BiasConstant, s.BiasSlope
		case C.VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE:
			to.DepthTest, to.DepthUnset = from.DepthTest, !s.hasTest
		case C.VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE:
			to.DepthWrite = from.DepthWrite
		case C.VK_DYNAMIC_STATE_DEPTH_COMPARE_OP:
			to.CompareOp = from.CompareOp
		case C.VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE:
			to.StencilTest = from.StencilTest
		case C.VK_DYNAMIC_STATE_CULL_MODE:
			to.Cull = from.Cull
		case C.VK_DYNAMIC_STATE_FRONT_FACE:
			to.Clockwise = from.Clockwise
		}
	}
	return draw, shape
}

// dynamicSites has the site of each state that a finding may point at.
var dynamicSites = map[C.VkDynamicState]recorded.Site{
	C.VK_DYNAMIC_STATE_VIEWPORT: recorded.AtViewport, C.VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT: recorded.AtViewport,
	C.VK_DYNAMIC_STATE_SCISSOR: recorded.AtScissor, C.VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT: recorded.AtScissor,
	C.VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE: recorded.AtDepthState, C.VK_DYNAMIC_STATE_CULL_MODE: recorded.AtCulling,
}

// stacksOver has the pipeline's own stack for all that it has not left to commands.
func (s *dynamicState) stacksOver(p *pipeline) (stacks recorded.Stacks) {
	if p == nil {
		return s.stacks
	}
	for _, site := range []recorded.Site{recorded.AtPipeline, recorded.AtViewport, recorded.AtScissor, recorded.AtDepthState, recorded.AtCulling} {
		stacks[site] = p.stack
	}
	for state := range p.dynamic {
		if site, exists := dynamicSites[state]; exists {
			stacks[site] = s.stacks[site]
		}
	}
	return stacks
}

func noteScissors(handle C.VkCommandBuffer, scissors []C.VkRect2D, isFirst bool) {
	if isFirst && len(scissors) > 0 {
		first := rectangleOf(scissors[0])
		noteState(handle, recorded.AtScissor, func(s *dynamicState) { s.shape.Scissor = first })
	}
}

//export hookCmdSetScissor
func hookCmdSetScissor(handle C.VkCommandBuffer, first, count C.uint32_t, scissors *C.VkRect2D) {
	noteScissors(handle, items(scissors, count), first == 0)
	C.nextCmdSetScissor(handle, first, count, scissors)
}

//export hookCmdSetScissorWithCount
func hookCmdSetScissorWithCount(handle C.VkCommandBuffer, count C.uint32_t, scissors *C.VkRect2D) {
	noteScissors(handle, items(scissors, count), true)
	C.nextCmdSetScissorWithCount(handle, count, scissors)
}

//export hookCmdSetPrimitiveTopology
func hookCmdSetPrimitiveTopology(handle C.VkCommandBuffer, value C.VkPrimitiveTopology) {
	note(handle, func(p *player) { p.set.shape.Topology = recorded.Topology(value) })
	C.nextCmdSetPrimitiveTopology(handle, value)
}

//export hookCmdSetPrimitiveRestartEnable
func hookCmdSetPrimitiveRestartEnable(handle C.VkCommandBuffer, value C.VkBool32) {
	note(handle, func(p *player) { p.set.shape.Restarts = value != 0 })
	C.nextCmdSetPrimitiveRestartEnable(handle, value)
}

func noteViewports(handle C.VkCommandBuffer, viewports []C.VkViewport, isFirst bool) {
	overruleViewports(viewports, overridesIn(handle))
	if isFirst && len(viewports) > 0 {
		first := viewports[0]
		noteViewportSize(viewportOf(first))
		noteState(handle, recorded.AtViewport, func(s *dynamicState) {
			s.MinDepth, s.MaxDepth = float32(first.minDepth), float32(first.maxDepth)
			s.shape.Viewport = viewportOf(first)
		})
	}
}

//export hookCmdSetViewport
func hookCmdSetViewport(handle C.VkCommandBuffer, first, count C.uint32_t, viewports *C.VkViewport) {
	var pins runtime.Pinner
	defer pins.Unpin()
	noteViewports(handle, copied(&pins, &viewports, count), first == 0)
	C.nextCmdSetViewport(handle, first, count, viewports)
}

//export hookCmdSetViewportWithCount
func hookCmdSetViewportWithCount(handle C.VkCommandBuffer, count C.uint32_t, viewports *C.VkViewport) {
	var pins runtime.Pinner
	defer pins.Unpin()
	noteViewports(handle, copied(&pins, &viewports, count), true)
	C.nextCmdSetViewportWithCount(handle, count, viewports)
}

//export hookCmdSetDepthBias
func hookCmdSetDepthBias(handle C.VkCommandBuffer, constant, clamp, slope C.float) {
	note(handle, func(p *player) { p.set.BiasConstant, p.set.BiasSlope = float32(constant), float32(slope) })
	C.nextCmdSetDepthBias(handle, constant, clamp, slope)
}

//export hookCmdSetDepthTestEnable
func hookCmdSetDepthTestEnable(handle C.VkCommandBuffer, value C.VkBool32) {
	overruleSwitch(&value, overridesIn(handle).DepthTest)
	noteState(handle, recorded.AtDepthState, func(s *dynamicState) { s.Pipeline.DepthTest, s.hasTest = value != 0, true })
	C.nextCmdSetDepthTestEnable(handle, value)
}

//export hookCmdSetDepthWriteEnable
func hookCmdSetDepthWriteEnable(handle C.VkCommandBuffer, value C.VkBool32) {
	overruleSwitch(&value, overridesIn(handle).DepthWrite)
	noteState(handle, recorded.AtDepthState, func(s *dynamicState) { s.Pipeline.DepthWrite = value != 0 })
	C.nextCmdSetDepthWriteEnable(handle, value)
}

//export hookCmdSetDepthCompareOp
func hookCmdSetDepthCompareOp(handle C.VkCommandBuffer, value C.VkCompareOp) {
	overrule(&value, overridesIn(handle).CompareOp)
	noteState(handle, recorded.AtDepthState, func(s *dynamicState) { s.Pipeline.CompareOp = frame.CompareOp(value & 7) })
	C.nextCmdSetDepthCompareOp(handle, value)
}

//export hookCmdSetStencilTestEnable
func hookCmdSetStencilTestEnable(handle C.VkCommandBuffer, value C.VkBool32) {
	note(handle, func(p *player) { p.set.Pipeline.StencilTest = value != 0 })
	C.nextCmdSetStencilTestEnable(handle, value)
}

//export hookCmdSetCullMode
func hookCmdSetCullMode(handle C.VkCommandBuffer, value C.VkCullModeFlags) {
	overrule(&value, overridesIn(handle).Cull)
	noteState(handle, recorded.AtCulling, func(s *dynamicState) { s.Pipeline.Cull = frame.CullMode(value & 3) })
	C.nextCmdSetCullMode(handle, value)
}

//export hookCmdSetFrontFace
func hookCmdSetFrontFace(handle C.VkCommandBuffer, value C.VkFrontFace) {
	overruleSwitch(&value, overridesIn(handle).Clockwise)
	noteState(handle, recorded.AtCulling, func(s *dynamicState) { s.Pipeline.Clockwise = value == C.VK_FRONT_FACE_CLOCKWISE })
	C.nextCmdSetFrontFace(handle, value)
}

//export hookCmdSetDepthClipNegativeOneToOneEXT
func hookCmdSetDepthClipNegativeOneToOneEXT(handle C.VkCommandBuffer, value C.VkBool32) {
	note(handle, func(p *player) { p.set.shape.HasOpenGLRange = value != 0 })
	C.nextCmdSetDepthClipNegativeOneToOneEXT(handle, value)
}

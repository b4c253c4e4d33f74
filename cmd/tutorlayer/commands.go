package main

// #include "layer.h"
import "C"

import (
	"runtime"
	"slices"
	"unsafe"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
)

// commandBuffer needs no lock: Vulkan lets one thread at a time use it.
type commandBuffer struct {
	commands []func(*player)
	// open is the pass that is being recorded, if any.
	open *openPass

	bound    *pipeline
	indices  indexBinding
	vertices [mostBindings]vertexBinding
	arena    arena
	// wanted is what its draws read, to be copied once their pass has ended.
	wanted []*bufferCopy
	copyOf map[bufferRange]*bufferCopy
}

var commandBuffers registry[C.VkCommandBuffer, commandBuffer]

func bufferOf(handle C.VkCommandBuffer) *commandBuffer {
	if known := commandBuffers.get(handle); known != nil {
		return known
	}
	return &commandBuffer{}
}

func note(handle C.VkCommandBuffer, command func(*player)) {
	if b := bufferOf(handle); !recorder.isDone.Load() {
		b.commands = append(b.commands, command)
	}
}

// noteState is note for a command that sets dynamic state. It keeps the command's stack too.
func noteState(handle C.VkCommandBuffer, site recorded.Site, set func(*dynamicState)) {
	if recorder.isDone.Load() {
		return
	}
	stack := currentStack()
	note(handle, func(p *player) {
		set(&p.set)
		p.set.stacks[site] = stack
	})
}

// overridesIn returns the overrides for the pass that a command buffer is recording.
func overridesIn(handle C.VkCommandBuffer) *capture.Overrides {
	open := bufferOf(handle).open
	return overridesFor(open == nil || open.current().depth.Exists())
}

//export hookBeginCommandBuffer
func hookBeginCommandBuffer(handle C.VkCommandBuffer, given *C.VkCommandBufferBeginInfo) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	recorder.retire(bufferOf(handle).arena.buffers)
	commandBuffers.put(handle, &commandBuffer{})
	info := *given
	if info.flags&C.VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT != 0 && config.Formats != nil && peek(info.pInheritanceInfo).sType != 0 {
		inherited := &copied(&pins, &info.pInheritanceInfo, 1)[0]
		if r := copiedFrom[C.VkCommandBufferInheritanceRenderingInfo](&pins, &inherited.pNext, C.VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO); r != nil {
			deviceOf(unsafe.Pointer(handle)).overruleFormats(&r.depthAttachmentFormat, &r.stencilAttachmentFormat)
		}
	}
	return C.nextBeginCommandBuffer(handle, &info)
}

//export hookCmdExecuteCommands
func hookCmdExecuteCommands(handle C.VkCommandBuffer, count C.uint32_t, buffers *C.VkCommandBuffer) {
	for _, secondary := range items(buffers, count) {
		note(handle, bufferOf(secondary).play)
		primary := bufferOf(handle)
		primary.wanted = append(primary.wanted, bufferOf(secondary).wanted...)
	}
	C.nextCmdExecuteCommands(handle, count, buffers)
}

// play starts without any state, as a command buffer does.
func (b *commandBuffer) play(p *player) {
	p.bound, p.set = nil, dynamicState{}
	for _, command := range b.commands {
		command(p)
	}
}

//export hookCmdBindPipeline
func hookCmdBindPipeline(handle C.VkCommandBuffer, point C.VkPipelineBindPoint, bound C.VkPipeline) {
	C.nextCmdBindPipeline(handle, point, bound)
	if point == C.VK_PIPELINE_BIND_POINT_GRAPHICS {
		bind(handle, pipelines.get(bound))
	}
}

//export hookCmdBindShaders
func hookCmdBindShaders(handle C.VkCommandBuffer, count C.uint32_t, stages *C.VkShaderStageFlagBits, shaders *C.uint64_t) {
	if slices.ContainsFunc(items(stages, count), func(stage C.VkShaderStageFlagBits) bool { return stage != C.VK_SHADER_STAGE_COMPUTE_BIT }) {
		bind(handle, nil)
	}
	C.nextCmdBindShaders(handle, count, stages, shaders)
}

// bind takes nil for shader objects. The spare draw id serves any draw command that the layer does not know.
func bind(handle C.VkCommandBuffer, known *pipeline) {
	b := bufferOf(handle)
	b.restoreBinding(handle)
	b.bound = known
	if known != nil {
		noteViewportSize(known.shape.Viewport)
	}
	note(handle, func(p *player) { p.bound = known })
	if known != nil && known.logs() {
		bindDrawID(handle, known, deviceOf(unsafe.Pointer(handle)).log.spareDrawID())
	}
}

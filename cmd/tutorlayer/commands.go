package main

// #include "layer.h"
import "C"

import (
	"runtime"
	"unsafe"
)

// commandBuffer needs no lock: Vulkan lets one thread at a time use it.
type commandBuffer struct {
	commands []func(*player)
	// open is the pass that is being recorded, if any.
	open *openPass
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

// mayOverrule spares the draws of a pass without depth, such as an overlay's.
func mayOverrule(handle C.VkCommandBuffer) bool {
	open := bufferOf(handle).open
	return open == nil || open.current().depth.Exists()
}

//export hookBeginCommandBuffer
func hookBeginCommandBuffer(handle C.VkCommandBuffer, given *C.VkCommandBufferBeginInfo) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	commandBuffers.put(handle, &commandBuffer{})
	info := *given
	if info.flags&C.VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT != 0 && brief.Formats != nil && peek(info.pInheritanceInfo).sType != 0 {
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
	if known := pipelines.get(bound); point == C.VK_PIPELINE_BIND_POINT_GRAPHICS {
		note(handle, func(p *player) { p.bound = known })
	}
	C.nextCmdBindPipeline(handle, point, bound)
}

func noteDraw(handle C.VkCommandBuffer, vertices, instances C.uint32_t) {
	note(handle, func(p *player) { p.draw(int(vertices), int(instances)) })
}

// unknownVertices stands for a count that is in a buffer.
const unknownVertices = 36

//export hookCmdDraw
func hookCmdDraw(handle C.VkCommandBuffer, count, instances, first, firstInstance C.uint32_t) {
	noteDraw(handle, count, instances)
	C.nextCmdDraw(handle, count, instances, first, firstInstance)
}

//export hookCmdDrawIndexed
func hookCmdDrawIndexed(handle C.VkCommandBuffer, count, instances, first C.uint32_t, offset C.int32_t, firstInstance C.uint32_t) {
	noteDraw(handle, count, instances)
	C.nextCmdDrawIndexed(handle, count, instances, first, offset, firstInstance)
}

//export hookCmdDrawIndirect
func hookCmdDrawIndirect(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, count, stride C.uint32_t) {
	noteDraw(handle, unknownVertices, count)
	C.nextCmdDrawIndirect(handle, buffer, offset, count, stride)
}

//export hookCmdDrawIndexedIndirect
func hookCmdDrawIndexedIndirect(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, count, stride C.uint32_t) {
	noteDraw(handle, unknownVertices, count)
	C.nextCmdDrawIndexedIndirect(handle, buffer, offset, count, stride)
}

//export hookCmdDrawIndirectCount
func hookCmdDrawIndirectCount(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, counts C.VkBuffer, countOffset C.VkDeviceSize, most, stride C.uint32_t) {
	noteDraw(handle, unknownVertices, most)
	C.nextCmdDrawIndirectCount(handle, buffer, offset, counts, countOffset, most, stride)
}

//export hookCmdDrawIndexedIndirectCount
func hookCmdDrawIndexedIndirectCount(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, counts C.VkBuffer, countOffset C.VkDeviceSize, most, stride C.uint32_t) {
	noteDraw(handle, unknownVertices, most)
	C.nextCmdDrawIndexedIndirectCount(handle, buffer, offset, counts, countOffset, most, stride)
}

//export hookCmdDrawMultiEXT
func hookCmdDrawMultiEXT(handle C.VkCommandBuffer, count C.uint32_t, draws *C.VkMultiDrawInfoEXT, instances, firstInstance, stride C.uint32_t) {
	noteDraw(handle, peek(draws).vertexCount*count, instances)
	C.nextCmdDrawMultiEXT(handle, count, draws, instances, firstInstance, stride)
}

//export hookCmdDrawMultiIndexedEXT
func hookCmdDrawMultiIndexedEXT(handle C.VkCommandBuffer, count C.uint32_t, draws *C.VkMultiDrawIndexedInfoEXT, instances, firstInstance, stride C.uint32_t, offset *C.int32_t) {
	noteDraw(handle, peek(draws).indexCount*count, instances)
	C.nextCmdDrawMultiIndexedEXT(handle, count, draws, instances, firstInstance, stride, offset)
}

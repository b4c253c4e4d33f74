package main

// #include "layer.h"
import "C"

import (
	"unsafe"

	"depthtutor/internal/recorded"
)

// This file shares the vertex bindings between the program and the layer. A draw id takes the binding after its
// pipeline's last, since MoltenVK keeps the highest ones for descriptors. The program may have a buffer there for
// another pipeline, so the layer notes each binding, and puts it back.

const mostBindings = 32

// vertexBinding is what the program has bound. Only vkCmdBindVertexBuffers2 gives a size or a stride.
type vertexBinding struct {
	buffer       C.VkBuffer
	offset       C.VkDeviceSize
	size, stride *C.VkDeviceSize
	stack        recorded.StackID
}

func noteVertexBuffers(handle C.VkCommandBuffer, first, count C.uint32_t, buffers *C.VkBuffer, offsets, sizes, strides *C.VkDeviceSize) {
	b, stack := bufferOf(handle), currentStack()
	for i, buffer := range items(buffers, min(count, mostBindings-min(first, mostBindings))) {
		binding := vertexBinding{buffer: buffer, offset: items(offsets, count)[i], stack: stack}
		if sizes != nil {
			binding.size = new(items(sizes, count)[i])
		}
		if strides != nil {
			binding.stride = new(items(strides, count)[i])
		}
		b.vertices[int(first)+i] = binding
	}
	if b.bound != nil && b.bound.logs() && b.bound.drawIDBinding-first < count {
		bindDrawID(handle, b.bound, deviceOf(unsafe.Pointer(handle)).log.spareDrawID())
	}
}

//export hookCmdBindVertexBuffers
func hookCmdBindVertexBuffers(handle C.VkCommandBuffer, first, count C.uint32_t, buffers *C.VkBuffer, offsets *C.VkDeviceSize) {
	C.nextCmdBindVertexBuffers(handle, first, count, buffers, offsets)
	noteVertexBuffers(handle, first, count, buffers, offsets, nil, nil)
}

//export hookCmdBindVertexBuffers2
func hookCmdBindVertexBuffers2(handle C.VkCommandBuffer, first, count C.uint32_t, buffers *C.VkBuffer, offsets, sizes, strides *C.VkDeviceSize) {
	C.nextCmdBindVertexBuffers2(handle, first, count, buffers, offsets, sizes, strides)
	noteVertexBuffers(handle, first, count, buffers, offsets, sizes, strides)
}

func (v vertexBinding) bindAt(handle C.VkCommandBuffer, binding C.uint32_t) {
	buffer, offset := v.buffer, v.offset
	if v.size != nil || v.stride != nil {
		C.nextCmdBindVertexBuffers2(handle, binding, 1, &buffer, &offset, v.size, v.stride)
	} else {
		C.nextCmdBindVertexBuffers(handle, binding, 1, &buffer, &offset)
	}
}

func bindDrawID(handle C.VkCommandBuffer, bound *pipeline, drawID hostRange) {
	binding := vertexBinding{buffer: drawID.buffer.handle, offset: C.VkDeviceSize(drawID.offset)}
	if bound.dynamic[C.VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE] {
		binding.stride = new(C.VkDeviceSize)
	}
	binding.bindAt(handle, bound.drawIDBinding)
}

// restoreBinding gives the program back the binding that the last pipeline's draw ids have taken.
func (b *commandBuffer) restoreBinding(handle C.VkCommandBuffer) {
	if b.bound == nil || !b.bound.logs() {
		return
	}
	if own := b.vertices[b.bound.drawIDBinding]; own.buffer != nil {
		own.bindAt(handle, b.bound.drawIDBinding)
	}
}

// describeVertices tells a call where its positions are fetched from.
func (b *commandBuffer) describeVertices(call *drawCall) {
	_, described, exists := b.bound.facts.Position()
	if !exists || described.Number >= mostBindings {
		return
	}
	bound := b.vertices[described.Number]
	call.Stacks[recorded.AtVertices] = bound.stack
	call.Stride = described.Stride
	if bound.stride != nil && b.bound.dynamic[C.VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE] {
		call.Stride = int(*bound.stride)
	}
	if whole := buffers.get(bound.buffer); whole != nil {
		call.Stacks[recorded.AtVertexBuffer] = whole.stack
		call.VertexBytes = whole.bytes - int(bound.offset)
	}
}

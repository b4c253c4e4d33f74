package main

// #include "layer.h"
import "C"

import (
	"unsafe"

	"depthtutor/internal/recorded"
)

// drawCall is a draw command, with where its indices and its arguments will have been copied to.
type drawCall struct {
	recorded.Call
	indices, arguments, count *bufferCopy
	// mostDraws and stride are those of an indirect one.
	mostDraws, stride int
	pipeline          *pipeline
}

// These stand for counts that are in a buffer.
const unknownVertices, unknownRuns = 36, 1 << 20

// size is how many vertices each instance has, and how many there are in all.
func (c *drawCall) size() (vertices, total int) {
	if c.mostDraws > 0 {
		return unknownVertices, unknownVertices * c.mostDraws
	}
	for _, r := range c.Ranges {
		vertices += int(r.Count)
		total += int(r.Count) * int(r.Instances)
	}
	return vertices, total
}

// noteDraw gives the call a draw id of its own, if its pipeline logs.
func noteDraw(handle C.VkCommandBuffer, call *drawCall) {
	note(handle, func(p *player) { p.draw(call) })
	b, d := bufferOf(handle), deviceOf(unsafe.Pointer(handle))
	if recorder.isDone.Load() {
		return
	}
	call.Stacks[recorded.AtDraw] = currentStack()
	call.Missing = "it uses shader objects"
	if b.bound != nil {
		call.pipeline = b.bound
		call.Missing = b.bound.missing
		b.describeVertices(call)
	}
	if call.Missing != "" {
		return
	}
	drawID := b.arena.reserve(d, drawIDBytes)
	if drawID.bytes() == nil {
		call.Missing, drawID = noMemory, d.log.spareDrawID()
	} else {
		call.Ticket = lastDrawID.Add(1)
		d.log.write(drawID, call.Ticket)
	}
	bindDrawID(handle, b.bound, drawID)
	if call.IsIndexed {
		b.wantIndices(d, call)
	}
}

func noteIndirect(handle C.VkCommandBuffer, call *drawCall, arguments C.VkBuffer, offset C.VkDeviceSize) {
	noteDraw(handle, call)
	if call.Ticket != 0 && call.mostDraws > 0 {
		call.arguments = bufferOf(handle).want(deviceOf(unsafe.Pointer(handle)), rangeOf(arguments, int(offset), (call.mostDraws-1)*call.stride+call.argumentBytes()))
	}
}

func noteIndirectCount(handle C.VkCommandBuffer, call *drawCall, arguments C.VkBuffer, offset C.VkDeviceSize, counts C.VkBuffer, countOffset C.VkDeviceSize) {
	noteIndirect(handle, call, arguments, offset)
	if call.Ticket != 0 {
		call.count = bufferOf(handle).want(deviceOf(unsafe.Pointer(handle)), rangeOf(counts, int(countOffset), 4))
	}
}

func direct(isIndexed bool, ranges ...recorded.Range) *drawCall {
	return &drawCall{Call: recorded.Call{Ranges: ranges, IsIndexed: isIndexed}}
}

func indirect(isIndexed bool, mostDraws, stride C.uint32_t) *drawCall {
	return &drawCall{Call: recorded.Call{IsIndirect: true, IsIndexed: isIndexed}, mostDraws: int(mostDraws), stride: int(stride)}
}

func drawRange(count, instances, first, firstInstance C.uint32_t, offset C.int32_t) recorded.Range {
	return recorded.Range{Count: uint32(count), Instances: uint32(instances), First: uint32(first), FirstInstance: uint32(firstInstance), VertexOffset: int32(offset)}
}

//export hookCmdDraw
func hookCmdDraw(handle C.VkCommandBuffer, count, instances, first, firstInstance C.uint32_t) {
	noteDraw(handle, direct(false, drawRange(count, instances, first, firstInstance, 0)))
	C.nextCmdDraw(handle, count, instances, first, firstInstance)
}

//export hookCmdDrawIndexed
func hookCmdDrawIndexed(handle C.VkCommandBuffer, count, instances, first C.uint32_t, offset C.int32_t, firstInstance C.uint32_t) {
	noteDraw(handle, direct(true, drawRange(count, instances, first, firstInstance, offset)))
	C.nextCmdDrawIndexed(handle, count, instances, first, offset, firstInstance)
}

//export hookCmdDrawIndirect
func hookCmdDrawIndirect(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, count, stride C.uint32_t) {
	noteIndirect(handle, indirect(false, count, stride), buffer, offset)
	C.nextCmdDrawIndirect(handle, buffer, offset, count, stride)
}

//export hookCmdDrawIndexedIndirect
func hookCmdDrawIndexedIndirect(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, count, stride C.uint32_t) {
	noteIndirect(handle, indirect(true, count, stride), buffer, offset)
	C.nextCmdDrawIndexedIndirect(handle, buffer, offset, count, stride)
}

//export hookCmdDrawIndirectCount
func hookCmdDrawIndirectCount(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, counts C.VkBuffer, countOffset C.VkDeviceSize, most, stride C.uint32_t) {
	noteIndirectCount(handle, indirect(false, most, stride), buffer, offset, counts, countOffset)
	C.nextCmdDrawIndirectCount(handle, buffer, offset, counts, countOffset, most, stride)
}

//export hookCmdDrawIndexedIndirectCount
func hookCmdDrawIndexedIndirectCount(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, counts C.VkBuffer, countOffset C.VkDeviceSize, most, stride C.uint32_t) {
	noteIndirectCount(handle, indirect(true, most, stride), buffer, offset, counts, countOffset)
	C.nextCmdDrawIndexedIndirectCount(handle, buffer, offset, counts, countOffset, most, stride)
}

func strided[T any](first *T, index int, stride C.uint32_t) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(first), index*int(stride)))
}

//export hookCmdDrawMultiEXT
func hookCmdDrawMultiEXT(handle C.VkCommandBuffer, count C.uint32_t, draws *C.VkMultiDrawInfoEXT, instances, firstInstance, stride C.uint32_t) {
	call := direct(false)
	for i := range int(count) {
		draw := strided(draws, i, stride)
		call.Ranges = append(call.Ranges, drawRange(draw.vertexCount, instances, draw.firstVertex, firstInstance, 0))
	}
	noteDraw(handle, call)
	C.nextCmdDrawMultiEXT(handle, count, draws, instances, firstInstance, stride)
}

//export hookCmdDrawMultiIndexedEXT
func hookCmdDrawMultiIndexedEXT(handle C.VkCommandBuffer, count C.uint32_t, draws *C.VkMultiDrawIndexedInfoEXT, instances, firstInstance, stride C.uint32_t, offset *C.int32_t) {
	call := direct(true)
	for i := range int(count) {
		draw := strided(draws, i, stride)
		vertexOffset := draw.vertexOffset
		if offset != nil {
			vertexOffset = *offset
		}
		call.Ranges = append(call.Ranges, drawRange(draw.indexCount, instances, draw.firstIndex, firstInstance, vertexOffset))
	}
	noteDraw(handle, call)
	C.nextCmdDrawMultiIndexedEXT(handle, count, draws, instances, firstInstance, stride, offset)
}

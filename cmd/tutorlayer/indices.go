package main

// #include "layer.h"
import "C"

import (
	"cmp"
	"encoding/binary"
	"math"
	"runtime"
	"slices"
	"sync/atomic"
	"unsafe"

	"depthtutor/internal/recorded"
)

// This file copies what draws read besides vertices: their indices, and the arguments of indirect ones.

type trackedBuffer struct {
	bytes      int
	isReadable bool
	stack      recorded.StackID
}

var buffers registry[C.VkBuffer, trackedBuffer]

// bufferUsage2 is Vulkan 1.4's VkBufferUsageFlags2CreateInfo, which replaces the usage.
type bufferUsage2 struct {
	sType C.VkStructureType
	pNext unsafe.Pointer
	usage uint64
}

const bufferUsage2Type = 1000470006

// makeReadable lets the layer copy from a buffer of indices or of arguments.
func makeReadable(pins *runtime.Pinner, info *C.VkBufferCreateInfo) {
	const readByDraws = C.VK_BUFFER_USAGE_INDEX_BUFFER_BIT | C.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT
	wide := copiedFrom[bufferUsage2](pins, &info.pNext, bufferUsage2Type)
	switch {
	case wide != nil && wide.usage&readByDraws != 0:
		wide.usage |= C.VK_BUFFER_USAGE_TRANSFER_SRC_BIT
	case wide == nil && info.usage&readByDraws != 0:
		info.usage |= C.VK_BUFFER_USAGE_TRANSFER_SRC_BIT
	}
}

func isReadable(info *C.VkBufferCreateInfo) bool {
	if wide := find[bufferUsage2](info.pNext, bufferUsage2Type); wide != nil {
		return wide.usage&C.VK_BUFFER_USAGE_TRANSFER_SRC_BIT != 0
	}
	return info.usage&C.VK_BUFFER_USAGE_TRANSFER_SRC_BIT != 0
}

//export hookCreateBuffer
func hookCreateBuffer(handle C.VkDevice, given *C.VkBufferCreateInfo, allocator *C.VkAllocationCallbacks, out *C.VkBuffer) C.VkResult {
	var pins runtime.Pinner
	defer pins.Unpin()
	info := *given
	makeReadable(&pins, &info)
	result := C.nextCreateBuffer(handle, &info, allocator, out)
	if result == C.VK_SUCCESS {
		buffers.put(*out, &trackedBuffer{int(info.size), isReadable(&info), currentStack()})
	}
	return result
}

//export hookGetDeviceBufferMemoryRequirements
func hookGetDeviceBufferMemoryRequirements(handle C.VkDevice, given *C.VkDeviceBufferMemoryRequirements, out *C.VkMemoryRequirements2) {
	var pins runtime.Pinner
	defer pins.Unpin()
	info := *given
	makeReadable(&pins, &copied(&pins, &info.pCreateInfo, 1)[0])
	C.nextGetDeviceBufferMemoryRequirements(handle, &info, out)
}

type indexBinding struct {
	buffer       C.VkBuffer
	offset, size int
	stack        recorded.StackID
}

func noteIndices(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, kind C.VkIndexType) {
	sizes := map[C.VkIndexType]int{C.VK_INDEX_TYPE_UINT8_EXT: 1, C.VK_INDEX_TYPE_UINT16: 2, C.VK_INDEX_TYPE_UINT32: 4}
	bufferOf(handle).indices = indexBinding{buffer, int(offset), sizes[kind], currentStack()}
}

//export hookCmdBindIndexBuffer
func hookCmdBindIndexBuffer(handle C.VkCommandBuffer, buffer C.VkBuffer, offset C.VkDeviceSize, kind C.VkIndexType) {
	noteIndices(handle, buffer, offset, kind)
	C.nextCmdBindIndexBuffer(handle, buffer, offset, kind)
}

//export hookCmdBindIndexBuffer2
func hookCmdBindIndexBuffer2(handle C.VkCommandBuffer, buffer C.VkBuffer, offset, size C.VkDeviceSize, kind C.VkIndexType) {
	noteIndices(handle, buffer, offset, kind)
	C.nextCmdBindIndexBuffer2(handle, buffer, offset, size, kind)
}

type bufferRange struct {
	buffer       C.VkBuffer
	offset, size int
}

// rangeOf ends where its buffer does, at the latest.
func rangeOf(buffer C.VkBuffer, offset, size int) bufferRange {
	whole := buffers.get(buffer)
	if whole == nil || !whole.isReadable {
		return bufferRange{}
	}
	return bufferRange{buffer, offset, min(size, whole.bytes-offset)}
}

// bufferCopy lies in the arena of the command buffer that draws, which for a secondary one is not the one that copies.
type bufferCopy struct {
	source     bufferRange
	place      hostRange
	isRecorded atomic.Bool
}

// bytes is nil unless the copy was made.
func (c *bufferCopy) bytes() []byte {
	if c == nil || !c.isRecorded.Load() {
		return nil
	}
	return c.place.bytes()
}

// want is nil if there is nothing to copy, or no room.
func (b *commandBuffer) want(d *device, source bufferRange) *bufferCopy {
	if known := b.copyOf[source]; known != nil || source.size <= 0 {
		return known
	}
	made := &bufferCopy{source: source, place: b.arena.reserve(d, source.size)}
	if made.place.bytes() == nil {
		return nil
	}
	if b.copyOf == nil {
		b.copyOf = map[bufferRange]*bufferCopy{}
	}
	b.copyOf[source], b.wanted = made, append(b.wanted, made)
	return made
}

// wantIndices takes all of them for an indirect draw.
func (b *commandBuffer) wantIndices(d *device, call *drawCall) {
	first, end := 0, math.MaxUint32
	if len(call.Ranges) > 0 {
		first, end = math.MaxUint32, 0
	}
	for _, r := range call.Ranges {
		first, end = min(first, int(r.First)), max(end, int(r.First)+int(r.Count))
	}
	call.IndexBytes, call.FirstIndex = b.indices.size, first
	call.IndexRoom = rangeOf(b.indices.buffer, b.indices.offset, math.MaxInt).size
	call.Stacks[recorded.AtIndices] = b.indices.stack
	call.indices = b.want(d, rangeOf(b.indices.buffer, b.indices.offset+first*call.IndexBytes, (end-first)*call.IndexBytes))
}

// recordWanted follows a pass. Its last barrier also shows the CPU what the vertex shaders have logged.
func recordWanted(handle C.VkCommandBuffer) {
	b, d := bufferOf(handle), deviceOf(unsafe.Pointer(handle))
	wanted := b.wanted
	b.wanted, b.copyOf = nil, nil
	if d.log == nil || recorder.isDone.Load() {
		return
	}
	const all, transfer, written = C.VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, C.VK_PIPELINE_STAGE_TRANSFER_BIT, C.VK_ACCESS_TRANSFER_WRITE_BIT | C.VK_ACCESS_SHADER_WRITE_BIT
	barrier := C.VkMemoryBarrier{sType: C.VK_STRUCTURE_TYPE_MEMORY_BARRIER, srcAccessMask: written, dstAccessMask: C.VK_ACCESS_TRANSFER_READ_BIT | C.VK_ACCESS_TRANSFER_WRITE_BIT}
	C.nextCmdPipelineBarrier(handle, all, transfer, 0, 1, &barrier, 0, nil, 0, nil)
	isCopied := map[*bufferCopy]bool{} // a secondary command buffer may be executed twice
	for _, c := range wanted {
		if !isCopied[c] && c.place.bytes() != nil {
			region := C.VkBufferCopy{C.VkDeviceSize(c.source.offset), C.VkDeviceSize(c.place.offset), C.VkDeviceSize(c.source.size)}
			C.nextCmdCopyBuffer(handle, c.source.buffer, c.place.buffer.handle, 1, &region)
			c.isRecorded.Store(true)
		}
		isCopied[c] = true
	}
	barrier.dstAccessMask = C.VK_ACCESS_HOST_READ_BIT
	C.nextCmdPipelineBarrier(handle, all, all|C.VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &barrier, 0, nil, 0, nil)
}

func (c *drawCall) argumentBytes() int {
	if c.IsIndexed {
		return C.sizeof_VkDrawIndexedIndirectCommand
	}
	return C.sizeof_VkDrawIndirectCommand
}

// indirectRanges reads the arguments as the GPU found them.
func (c *drawCall) indirectRanges() (ranges []recorded.Range) {
	draws, arguments := c.mostDraws, c.arguments.bytes()
	if count := c.count.bytes(); len(count) == 4 {
		draws = min(draws, int(binary.LittleEndian.Uint32(count)))
	}
	for i := 0; i < draws && i*c.stride+c.argumentBytes() <= len(arguments); i++ {
		word := func(index int) uint32 { return binary.LittleEndian.Uint32(arguments[i*c.stride+4*index:]) }
		r := recorded.Range{Count: word(0), Instances: word(1), First: word(2), FirstInstance: word(3)}
		if c.IsIndexed {
			r.VertexOffset, r.FirstInstance = int32(word(3)), word(4)
		}
		ranges = append(ranges, r)
	}
	return ranges
}

// collect adds finished calls to a log.
func collect(log *recorded.Log, calls []drawCall) {
	places := map[*bufferCopy]int{}
	numbers := map[*pipeline]int{}
	for _, c := range calls {
		if _, isKnown := numbers[c.pipeline]; !isKnown {
			numbers[c.pipeline] = len(log.Pipelines)
			log.Pipelines = append(log.Pipelines, cmp.Or(c.pipeline, &pipeline{}).facts)
		}
		c.Pipeline = numbers[c.pipeline]
		isRead := (c.mostDraws == 0 || c.arguments.bytes() != nil) && (!c.IsIndexed || c.indices.bytes() != nil)
		if c.Missing == "" && !isRead && c.State != recorded.NoState {
			c.Missing = "its indices or its arguments could not be copied"
		}
		if c.mostDraws > 0 {
			c.Ranges = c.indirectRanges()
		}
		if _, isKnown := places[c.indices]; !isKnown {
			places[c.indices] = len(log.Indices)
			log.Indices = append(log.Indices, slices.Clone(c.indices.bytes()))
		}
		c.Indices = places[c.indices]
		log.Calls = append(log.Calls, c.Call)
	}
}

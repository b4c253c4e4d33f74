package main

// #include "layer.h"
import "C"

import (
	"cmp"
	"math/bits"
	"runtime"
	"sync/atomic"
	"unsafe"
)

// These bound what the layer allocates on the program's devices, which may allow only 4,096 allocations.
const mostHostBytes, mostHostBuffers = 1 << 30, 2048

const noMemory = "the layer ran out of memory on the device"

// hostBuffer is one of the layer's own, which the CPU can read and write.
type hostBuffer struct {
	device *device
	handle C.VkBuffer
	memory C.VkDeviceMemory
	bytes  []byte
}

var (
	hostBuffers                registry[*hostBuffer, hostBuffer]
	hostBytes, hostBufferCount atomic.Int64
)

const addressUsage = C.VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT | C.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT

// newHostBuffer is nil if there is no room.
func (d *device) newHostBuffer(size int, usage C.VkBufferUsageFlags) *hostBuffer {
	if size == 0 || hostBytes.Load()+int64(size) > mostHostBytes || hostBufferCount.Load() >= mostHostBuffers {
		return nil
	}
	var pins runtime.Pinner
	defer pins.Unpin()
	var handle C.VkBuffer
	var memory C.VkDeviceMemory
	var needs C.VkMemoryRequirements
	var mapped unsafe.Pointer
	info := C.VkBufferCreateInfo{sType: C.VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, size: C.VkDeviceSize(size), usage: usage}
	if C.nextCreateBuffer(d.handle, &info, nil, &handle) != C.VK_SUCCESS {
		return nil
	}
	C.nextGetBufferMemoryRequirements(d.handle, handle, &needs)
	allocation := C.VkMemoryAllocateInfo{sType: C.VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, allocationSize: needs.size, memoryTypeIndex: d.hostMemory(needs.memoryTypeBits)}
	if usage&addressUsage != 0 {
		flags := &C.VkMemoryAllocateFlagsInfo{sType: C.VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO, flags: C.VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT}
		pins.Pin(flags)
		allocation.pNext = unsafe.Pointer(flags)
	}
	isMade := C.nextAllocateMemory(d.handle, &allocation, nil, &memory) == C.VK_SUCCESS && C.nextBindBufferMemory(d.handle, handle, memory, 0) == C.VK_SUCCESS &&
		C.nextMapMemory(d.handle, memory, 0, info.size, 0, &mapped) == C.VK_SUCCESS
	b := &hostBuffer{device: d, handle: handle, memory: memory}
	hostBuffers.put(b, b)
	hostBufferCount.Add(1)
	if !isMade {
		b.free()
		return nil
	}
	b.bytes = unsafe.Slice((*byte)(mapped), size)
	hostBytes.Add(int64(size))
	return b
}

// hostMemory is a coherent type, which every buffer can have, and a cached one if possible.
func (d *device) hostMemory(allowed C.uint32_t) C.uint32_t {
	var coherent, cached uint32
	for index, kind := range d.memory.memoryTypes[:d.memory.memoryTypeCount] {
		if kind.propertyFlags&C.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT == 0 || allowed>>index&1 == 0 {
			continue
		}
		coherent |= 1 << index
		if kind.propertyFlags&C.VK_MEMORY_PROPERTY_HOST_CACHED_BIT != 0 {
			cached |= 1 << index
		}
	}
	return C.uint32_t(bits.TrailingZeros32(cmp.Or(cached, coherent)))
}

func (b *hostBuffer) address() uint64 {
	info := C.VkBufferDeviceAddressInfo{sType: C.VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, buffer: b.handle}
	return uint64(C.nextGetBufferDeviceAddress(b.device.handle, &info))
}

// free does nothing to a nil buffer, or to one that is gone.
func (b *hostBuffer) free() {
	if !hostBuffers.remove(b) {
		return
	}
	C.nextDestroyBuffer(b.device.handle, b.handle, nil)
	C.nextFreeMemory(b.device.handle, b.memory, nil)
	hostBytes.Add(-int64(len(b.bytes)))
	hostBufferCount.Add(-1)
	b.bytes = nil
}

// hostRange is a range of a host buffer.
type hostRange struct {
	buffer       *hostBuffer
	offset, size int
}

// bytes is nil for a range that was never reserved, or whose device is gone.
func (r hostRange) bytes() []byte {
	if r.buffer == nil || r.buffer.bytes == nil {
		return nil
	}
	return r.buffer.bytes[r.offset : r.offset+r.size]
}

// arena is a command buffer's memory, for its draw ids and its copies of indices.
type arena struct {
	buffers []*hostBuffer
	used    int
}

// reserve returns the arena's next size bytes, or an empty range if the device has no more memory.
func (a *arena) reserve(d *device, size int) hostRange {
	const leastBytes, alignment = 64 << 10, 16
	if len(a.buffers) == 0 || a.used+size > len(a.buffers[len(a.buffers)-1].bytes) {
		grown := leastBytes << min(len(a.buffers), 8) // devices limit the number of allocations
		buffer := d.newHostBuffer(max(size, grown), C.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT|C.VK_BUFFER_USAGE_TRANSFER_DST_BIT)
		if buffer == nil {
			return hostRange{}
		}
		a.buffers, a.used = append(a.buffers, buffer), 0
	}
	reserved := hostRange{a.buffers[len(a.buffers)-1], a.used, size}
	a.used += (size + alignment - 1) / alignment * alignment
	return reserved
}

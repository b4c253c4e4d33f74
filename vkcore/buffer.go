package vkcore

// #include <vulkan/vulkan.h>
import "C"

import "unsafe"

// buffer is a VkBuffer that stays mapped. Vulkan aligns its bytes to at least 64, so they can be reinterpreted as wider items.
type buffer struct {
	objects
	handle C.VkBuffer
	bytes  []byte
}

const (
	geometryUsage = C.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | C.VK_BUFFER_USAGE_INDEX_BUFFER_BIT
	transferUsage = C.VK_BUFFER_USAGE_TRANSFER_SRC_BIT | C.VK_BUFFER_USAGE_TRANSFER_DST_BIT | C.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT
)

// reserve makes b hold at least size bytes. Growing discards its contents.
func (g *GPU) reserve(b *buffer, label string, size int, usage C.VkBufferUsageFlags) error {
	if b.exists() && len(b.bytes) >= size {
		return nil
	}
	b.release()
	b.objects = g.own(label)
	return g.createBuffer(b, max(size, 4096), usage)
}

func (g *GPU) reserveTransfer(size int) error {
	return g.reserve(&g.transfer, "transfer buffer", size, transferUsage)
}

func (g *GPU) createBuffer(b *buffer, size int, usage C.VkBufferUsageFlags) (err error) {
	defer b.releaseOn(&err)
	info := C.VkBufferCreateInfo{sType: C.VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, size: C.VkDeviceSize(size), usage: usage}
	b.handle, err = create(&b.objects, "vkCreateBuffer",
		func(handle *C.VkBuffer) C.VkResult { return C.vkCreateBuffer(g.device, &info, nil, handle) },
		func(handle C.VkBuffer) { C.vkDestroyBuffer(g.device, handle, nil) })
	if err != nil {
		return err
	}
	var needs C.VkMemoryRequirements
	C.vkGetBufferMemoryRequirements(g.device, b.handle, &needs)
	var preferred C.VkMemoryPropertyFlags
	if usage == transferUsage {
		preferred = hostCached // reading uncached memory is many times slower
	}
	memory, _, err := g.allocateMemory(&b.objects, needs, hostCoherent, preferred)
	if err != nil {
		return err
	}
	if err := g.ledger.call("vkBindBufferMemory", func() C.VkResult { return C.vkBindBufferMemory(g.device, b.handle, memory, 0) }); err != nil {
		return err
	}
	var mapped unsafe.Pointer
	if err := g.ledger.call("vkMapMemory", func() C.VkResult { return C.vkMapMemory(g.device, memory, 0, C.VK_WHOLE_SIZE, 0, &mapped) }); err != nil {
		return err
	}
	b.bytes = unsafe.Slice((*byte)(mapped), size)
	return nil
}

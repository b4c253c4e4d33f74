package vkcore

// #include <vulkan/vulkan.h>
import "C"

import "unsafe"

// queries asks the GPU whether draw calls had a sample that passed every test.
type queries struct {
	objects
	pool        C.VkQueryPool
	count, used C.uint32_t
}

func (g *GPU) createQueries(count int) (*queries, error) {
	q := &queries{objects: g.own("occlusion queries"), count: C.uint32_t(max(count, 1))}
	info := C.VkQueryPoolCreateInfo{sType: C.VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, queryType: C.VK_QUERY_TYPE_OCCLUSION, queryCount: q.count}
	return q, q.create("vkCreateQueryPool",
		func() C.VkResult { return C.vkCreateQueryPool(g.device, &info, nil, &q.pool) },
		func() { C.vkDestroyQueryPool(g.device, q.pool, nil) })
}

func (g *GPU) resetQueries(q *queries) {
	q.used = 0
	C.vkCmdResetQueryPool(g.commands.buffer, q.pool, 0, q.count)
}

func (g *GPU) beginQuery(q *queries) { C.vkCmdBeginQuery(g.commands.buffer, q.pool, q.used, 0) }

func (g *GPU) endQuery(q *queries) {
	C.vkCmdEndQuery(g.commands.buffer, q.pool, q.used)
	q.used++
}

// samplesPassed returns one count per queried draw. Only zero against non-zero is portable.
func (g *GPU) samplesPassed(q *queries) ([]uint32, error) {
	samples := make([]uint32, q.used)
	if q.used == 0 {
		return nil, nil
	}
	return samples, check("vkGetQueryPoolResults", C.vkGetQueryPoolResults(
		g.device, q.pool, 0, q.used, C.size_t(4*q.used), unsafe.Pointer(&samples[0]), 4, C.VK_QUERY_RESULT_WAIT_BIT))
}

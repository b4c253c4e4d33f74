package vkcore

// #include <vulkan/vulkan.h>
import "C"

import "unsafe"

// queries say how many of each draw's samples passed every test, or how often its fragment shader ran.
type queries struct {
	objects
	pool        C.VkQueryPool
	count, used C.uint32_t
	flags       C.VkQueryControlFlags
}

func (g *GPU) createQueries(countsInvocations bool, count int) (q *queries, err error) {
	q = &queries{objects: g.own("queries"), count: C.uint32_t(count)}
	info := C.VkQueryPoolCreateInfo{sType: C.VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, queryType: C.VK_QUERY_TYPE_OCCLUSION, queryCount: q.count}
	if countsInvocations {
		info.queryType = C.VK_QUERY_TYPE_PIPELINE_STATISTICS
		info.pipelineStatistics = C.VK_QUERY_PIPELINE_STATISTIC_FRAGMENT_SHADER_INVOCATIONS_BIT
	} else if g.physical.countsSamples {
		q.flags = C.VK_QUERY_CONTROL_PRECISE_BIT
	}
	q.pool, err = create(&q.objects, "vkCreateQueryPool",
		func(pool *C.VkQueryPool) C.VkResult { return C.vkCreateQueryPool(g.device, &info, nil, pool) },
		func(pool C.VkQueryPool) { C.vkDestroyQueryPool(g.device, pool, nil) })
	return q, err
}

func (g *GPU) resetQueries(q *queries) {
	q.used = 0
	C.vkCmdResetQueryPool(g.commands.buffer, q.pool, 0, q.count)
}

func (g *GPU) beginQuery(q *queries) { C.vkCmdBeginQuery(g.commands.buffer, q.pool, q.used, q.flags) }

func (g *GPU) endQuery(q *queries) {
	C.vkCmdEndQuery(g.commands.buffer, q.pool, q.used)
	q.used++
}

// results returns one count per queried draw.
func (g *GPU) results(q *queries) ([]uint32, error) {
	samples := make([]uint32, q.used)
	return samples, check("vkGetQueryPoolResults", C.vkGetQueryPoolResults(
		g.device, q.pool, 0, q.used, C.size_t(4*q.used), unsafe.Pointer(&samples[0]), 4, C.VK_QUERY_RESULT_WAIT_BIT))
}

package vkcore

import (
	"image"

	"depthtutor/vkcore/state"
)

// Shading counts a picture's fragment shader invocations in the ways that the device allows.
func (g *GPU) Shading(s state.Settings, size image.Point) (shading state.Shading, err error) {
	if _, err := g.compile(s, size); err != nil {
		return shading, err
	}
	if g.Device().PipelineStatistics {
		shading.Statistic, err = g.invocationStatistic(s, size)
	}
	if g.Device().FragmentStores && err == nil {
		shading.Counted, err = g.countRuns(s, size, true)
	}
	if g.Device().FragmentStores && err == nil {
		shading.Rasterized, err = g.countRuns(s, size, false)
	}
	return shading, err
}

func (g *GPU) countRuns(s state.Settings, size image.Point, withTests bool) (int, error) {
	p, err := g.compile(s, size)
	if err != nil {
		return 0, err
	}
	if p.CountRuns(); !withTests {
		p.DropTests()
	}
	e, err := g.prepare(&g.reading, &p.Frame, g.sceneOf(&s))
	if err == nil {
		err = g.reserveTransfer(4)
	}
	if err != nil {
		return 0, err
	}
	counter := &viewAs[uint32](g.transfer.bytes)[0]
	*counter = 0
	err = g.readBack(e, 4)
	return int(*counter), err
}

func (g *GPU) invocationStatistic(s state.Settings, size image.Point) (total int, err error) {
	p, err := g.compile(s, size)
	if err != nil {
		return 0, err
	}
	queries, err := g.createQueries(invocationQuery, p.QueryColorDraws())
	if err != nil {
		return 0, err
	}
	defer queries.release()
	counts, err := g.runQueried(&p.Frame, &s, queries, 0)
	for _, count := range counts {
		total += int(count)
	}
	return total, err
}

package render

import (
	"image"

	"depthtutor/vkcore/state"
)

// Shading counts a picture's fragment shader invocations in the ways that the device allows.
func (r *Renderer) Shading(s state.Settings, size image.Point) (shading state.Shading, err error) {
	_, err = r.Compile(s, size)
	if err == nil && r.device.Device().PipelineStatistics {
		shading.Statistic, err = r.invocationStatistic(s, size)
	}
	if err == nil && r.device.Device().FragmentStores {
		shading.Counted, err = r.countRuns(s, size, true)
	}
	if err == nil && r.device.Device().FragmentStores {
		shading.Rasterized, err = r.countRuns(s, size, false)
	}
	return shading, err
}

func (r *Renderer) countRuns(s state.Settings, size image.Point, withTests bool) (int, error) {
	p, _ := r.Compile(s, size) // Shading has compiled it once
	p.CountRuns()
	if !withTests {
		p.DropTests()
	}
	output, err := r.device.Run(Job{Frame: &p.Frame, Scene: p.Mesh, Bytes: 4})
	if err != nil {
		return 0, err
	}
	return int(Reinterpret[uint32](output.Bytes)[0]), nil
}

func (r *Renderer) invocationStatistic(s state.Settings, size image.Point) (total int, err error) {
	p, _ := r.Compile(s, size) // Shading has compiled it once
	p.QueryColorDraws()
	output, err := r.device.Run(Job{Frame: &p.Frame, Scene: p.Mesh, CountsInvocations: true})
	for _, count := range output.Queries {
		total += int(count)
	}
	return total, err
}

package frame

import "depthtutor/internal/mistake"

func (c *checker) checkSamples(p *Pass) {
	if p.Depth.Image == NoImage || p.IsDepthOnly() {
		return
	}
	samples := c.Image(p.Depth.Image).Samples
	if !c.Dynamic {
		c.report(p.Depth.Samples != p.Color.Samples, mistake.SamplesDiffer)
		c.report(samples != p.Depth.Samples, mistake.ViewOfOtherSamples)
	} else {
		c.report(samples != p.Color.Samples, mistake.SamplesDiffer)
	}
}

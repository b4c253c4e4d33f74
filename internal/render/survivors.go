package render

import (
	"image"
	"slices"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Survivors says what each draw of a picture leaves.
type Survivors struct {
	// Reached counts each draw's fragments, and Passed those that pass its tests. Unless AreExact, only 0 means anything.
	Reached, Passed []uint32
	AreExact        bool
	// Owners has, for each pixel, the number of the last draw to colour it. They count from 1.
	Owners []uint32
}

// Survivors draws a picture twice with a query around each draw: without any test, and with each draw's number as its colour.
func (r *Renderer) Survivors(s state.Settings, size image.Point) (survivors Survivors, err error) {
	p, err := r.Compile(s, size)
	if err != nil {
		return survivors, err
	}
	numberDraws(&p.Frame)
	p.ReadAtEnd(p.LastPass().Color.Image, 0)
	job := Job{Frame: &p.Frame, Scene: p.Mesh, Bytes: 4 * size.X * size.Y}
	output, err := r.device.Run(job)
	if err != nil {
		return survivors, err
	}
	survivors = Survivors{Passed: output.Queries, AreExact: output.AreQueriesExact, Owners: slices.Clone(Reinterpret[uint32](output.Bytes))}
	for i := range survivors.Owners {
		survivors.Owners[i] &= 0xffffff
	}
	p.DropTests()
	p.LastPass().Reads = nil
	output, err = r.device.Run(job)
	survivors.Reached = output.Queries
	return survivors, err
}

// countingTarget gives a frame a colour attachment that starts at 0, and keeps numbers as they are.
func countingTarget(f *frame.Frame) {
	for i := range f.Passes {
		f.Passes[i].Color.Format = frame.RGBA8Unorm
		f.Passes[i].Color.Clear = frame.ClearValue{}
	}
}

func numberDraws(f *frame.Frame) {
	countingTarget(f)
	number := 0
	for _, pass := range f.Passes {
		for i := range pass.Draws {
			draw := &pass.Draws[i]
			number++
			draw.Queried = true
			draw.Color = [4]float32{float32(number&0xff) / 255, float32(number>>8&0xff) / 255, float32(number>>16) / 255}
			if draw.Pipeline.Blend != frame.NoColor {
				draw.Pipeline.Blend = frame.FlatColor
			}
		}
	}
}

// Ties counts the pixels in which a second surface lies within a share of the nearest one's distance.
// The settings must be ideal ones with reversed Z, under which a depth is in inverse proportion to a distance.
func (r *Renderer) Ties(ideal state.Settings, size image.Point, share float32) (ties int, err error) {
	p, err := r.Compile(ideal, size)
	if err != nil {
		return 0, err
	}
	countingTarget(&p.Frame)
	pass := p.LastPass()
	for i := range len(pass.Draws) {
		counter := pass.Draws[i]
		counter.Pipeline.Blend = frame.CountFragments
		counter.Pipeline.DepthWrite = false
		counter.Color = [4]float32{1.0 / 255}
		pass.Draws[i].Pipeline.Blend = frame.NoColor
		pass.Draws[i].MaxDepth = 1 - share // it stores depths that are a little too far
		pass.Draws = append(pass.Draws, counter)
	}
	texels, err := r.readImage(Job{Frame: &p.Frame, Scene: p.Mesh, Bytes: 4 * size.X * size.Y}, pass.Color.Image)
	for _, texel := range texels {
		if uint8(texel) > 1 {
			ties++
		}
	}
	return ties, err
}

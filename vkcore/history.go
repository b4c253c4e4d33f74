package vkcore

import (
	"fmt"
	"image"
	"math"

	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

const maxCandidates = 4096

// replay measures one pixel of a picture.
type replay struct {
	*GPU
	picture *compile.Picture
	queries *queries
	spot    frame.Spot
	history state.History
}

// History replays one pixel on the GPU, a triangle at a time.
func (g *GPU) History(s state.Settings, size, pixel image.Point) (state.History, error) {
	p, err := g.compile(s, size)
	if err != nil {
		return state.History{}, err
	}
	if !pixel.In(image.Rectangle{Max: size}) {
		return state.History{}, fmt.Errorf("pixel %d,%d is outside the %dx%d picture: use 0,0 to %d,%d", pixel.X, pixel.Y, size.X, size.Y, size.X-1, size.Y-1)
	}
	candidates := p.Candidates(pixel)
	if len(candidates) > maxCandidates {
		return state.History{}, fmt.Errorf("%d triangles touch this pixel, past the limit of %d: zoom in, or pick another pixel", len(candidates), maxCandidates)
	}
	queries, err := g.createQueries(occlusionQuery, 2*len(candidates))
	if err != nil {
		return state.History{}, err
	}
	defer queries.release()
	samples := make([]state.History, s.Samples())
	for i := range samples {
		r := &replay{GPU: g, picture: p, queries: queries, spot: frame.Spot{Pixel: pixel, Sample: i}}
		if samples[i], err = r.measure(candidates); err != nil {
			return state.History{}, err
		}
	}
	if len(samples) == 1 {
		return samples[0], nil
	}
	history := samples[0]
	resolved, err := g.Lend(size, state.Request{Settings: s})
	if err == nil {
		texel := resolved[0][pixel.Y*size.X+pixel.X]
		history.Samples, history.FinalColor = samples, [3]uint8{uint8(texel), uint8(texel >> 8), uint8(texel >> 16)}
	}
	return history, err
}

func (r *replay) measure(candidates []compile.Candidate) (state.History, error) {
	p := r.picture
	r.history = state.History{Pixel: r.spot.Pixel, UndefinedAtStart: p.UndefinedAtStart()}
	if p.LastScenePass() != p.FirstPass() {
		r.history.UndefinedAtSecond = p.UndefinedBefore(p.LastScenePass())
	}
	if p.Depth != frame.NoImage {
		r.history.Format = p.Format
	}
	triangles, err := r.measureFragments(candidates)
	if err == nil {
		err = r.judgeFragments(triangles)
	}
	return r.history, err
}

// measureFragments learns which candidates have a fragment here and at what depth, and returns those.
func (r *replay) measureFragments(candidates []compile.Candidate) (present []frame.Triangle, err error) {
	p, format, pixel := r.picture, r.history.Format, r.history.Pixel
	if format == state.Auto {
		format, _ = r.Device().Search(p.Settings.Ideal())
	}
	triangles := make([]frame.Triangle, len(candidates))
	for i, candidate := range candidates {
		triangles[i] = candidate.Triangle
	}
	alone := p.Alone(triangles, r.spot, format.Vulkan())
	if err := r.checkDepthReadable(alone); err != nil || len(candidates) == 0 {
		return nil, err
	}
	samples, err := r.ask(alone, len(candidates))
	if err != nil {
		return nil, err
	}
	for i, candidate := range candidates {
		draw, isPresent, isDiscarded := &candidate.Draw, samples[0] > 0, false
		if samples = samples[1:]; draw.Pipeline.Shader.Discards {
			isDiscarded, samples = samples[0] == 0, samples[1:]
		}
		if isPresent {
			depth, _ := r.snapshot(i, format)
			present = append(present, candidate.Triangle)
			r.history.Fragments = append(r.history.Fragments, state.Fragment{
				Object: draw.Object, Triangle: draw.First, Role: compile.RoleOf(draw), Depth: depth, Order: candidate.Order, Distance: candidate.Distance,
				Discarded: isDiscarded, Early: draw.Pipeline.Shader.EarlyTests, InSecondPass: &p.PresentPasses()[candidate.Pass] != p.FirstPass(),
				IsSky: draw.Space == frame.AroundEye, OutOfRange: p.LeavesDepthRange(draw, image.Rectangle{pixel, pixel.Add(image.Pt(1, 1))}),
			})
		} else if miss, explained := candidate.Miss(&p.Settings); explained {
			r.history.Misses = append(r.history.Misses, miss)
		}
	}
	return present, nil
}

// judgeFragments draws the fragments with the picture's own pipelines, and reads the pixel after each.
func (r *replay) judgeFragments(triangles []frame.Triangle) error {
	h := &r.history
	oneByOne, visits, snapshots := r.picture.OneByOne(triangles, r.spot)
	samples, err := r.ask(oneByOne, snapshots)
	if err != nil {
		return err
	}
	for i, visit := range visits {
		f, p := &h.Fragments[i], &triangles[i].Draw.Pipeline
		f.Masked, f.Passed = visit.MaskQuery >= 0 && samples[visit.MaskQuery] == 0, samples[visit.Query] > 0
		f.Tested, f.Op = p.DepthTest && h.Format != state.Auto, state.CompareOp(p.CompareOp)
		f.Writes = f.Tested && p.DepthWrite
		f.Stored, _ = r.snapshot(visit.Before, h.Format)
		after, color := r.snapshot(visit.After, h.Format)
		f.Passed = f.Passed || after != f.Stored // some drivers count a discarded sample only after the shader
		// Writing the value that is already stored leaves no trace, so there the state decides.
		f.Color, f.Written = color, after != f.Stored || f.Passed && f.Writes && after == f.Depth
	}
	_, h.StartColor = r.snapshot(0, h.Format)
	h.FinalDepth, h.FinalColor = r.snapshot(snapshots-1, h.Format)
	return nil
}

// ask runs a replay, and says of each queried draw whether the spot's sample passed.
func (r *replay) ask(f *frame.Frame, snapshots int) (passed []uint32, err error) {
	s := &r.picture.Settings
	if s.Samples() == 1 {
		return r.runQueried(f, s, r.queries, snapshots*frame.SnapshotBytes)
	}
	marked, answers, size := f.Marked(r.spot)
	if _, err := r.runQueried(marked, s, r.queries, size); err != nil {
		return nil, err
	}
	for _, at := range answers {
		passed = append(passed, uint32(r.transfer.bytes[at]))
	}
	_, err = r.runQueried(f, s, r.queries, snapshots*frame.SnapshotBytes)
	return passed, err
}

func (g *GPU) runQueried(f *frame.Frame, s *state.Settings, q *queries, bytes int) ([]uint32, error) {
	e, err := g.prepare(&g.reading, f, g.sceneOf(s))
	if err != nil {
		return nil, err
	}
	e.queries = q
	if err := g.readBack(e, bytes); err != nil {
		return nil, err
	}
	return g.results(q)
}

func (r *replay) snapshot(index int, format state.Format) (depth state.Depth, color [3]uint8) {
	bytes := r.transfer.bytes[index*frame.SnapshotBytes:]
	texel := viewAs[uint32](bytes)[0]
	if r.picture.Settings.Samples() > 1 && format != state.Auto && !format.IsFloat() { // a shader has read it as a float
		texel = uint32(math.Round(float64(math.Float32frombits(texel)) / format.Step(0)))
	}
	if format != state.Auto {
		depth = format.Decode(texel)
	}
	return depth, [3]uint8(bytes[4:7])
}

package render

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
	*Renderer
	spot    frame.Spot
	history state.History
	// snapshots has the pixel's depth and colour at each point of the last frame that was run.
	snapshots []byte
}

// History replays one pixel on the GPU, a triangle at a time.
//
// No API says what became of one fragment. So the CPU picks the triangles near the pixel, and the GPU draws those
// twice: each alone with the op ALWAYS, which leaves its depth, and then all in order with their real pipelines,
// inside occlusion queries that say whether each passed. The pixel is copied out after every draw.
func (r *Renderer) History(s state.Settings, size, pixel image.Point) (state.History, error) {
	p, err := r.Compile(s, size)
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
	samples := make([]state.History, s.Samples())
	for i := range samples {
		ofSample := &replay{Renderer: r, spot: frame.Spot{Pixel: pixel, Sample: i}}
		samples[i], err = ofSample.measure(candidates)
		if err != nil {
			return state.History{}, err
		}
	}
	if len(samples) == 1 {
		return samples[0], nil
	}
	history := samples[0]
	resolved, err := r.Lend(size, state.Request{Settings: s})
	if err == nil {
		texel := resolved[0][pixel.Y*size.X+pixel.X]
		history.Samples, history.FinalColor = samples, [3]uint8{uint8(texel), uint8(texel >> 8), uint8(texel >> 16)}
	}
	return history, err
}

func (r *replay) measure(candidates []compile.Candidate) (state.History, error) {
	p := &r.picture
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
	p, pixel := &r.picture, r.spot.Pixel
	format := r.history.Format
	if format == state.Auto {
		format, _ = r.device.Device().Search(p.Settings.Ideal())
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
		draw, isDiscarded := &candidate.Draw, false
		isPresent := samples[0] > 0
		samples = samples[1:]
		if draw.Pipeline.Shader.Discards { // it has a second query, with the discard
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

// ask runs a frame, keeps its snapshots, and says of each queried draw whether the spot's sample passed.
func (r *replay) ask(f *frame.Frame, snapshots int) (passed []uint32, err error) {
	isMultisampled := r.picture.Settings.Samples() > 1
	if isMultisampled { // a query counts all the samples together, so each draw leaves a mark that can be read instead
		marked, answers, size := f.Marked(r.spot)
		output, err := r.device.Run(Job{Frame: marked, Scene: r.picture.Mesh, Bytes: size})
		if err != nil {
			return nil, err
		}
		for _, at := range answers {
			passed = append(passed, uint32(output.Bytes[at]))
		}
	}
	output, err := r.device.Run(Job{Frame: f, Scene: r.picture.Mesh, Bytes: snapshots * frame.SnapshotBytes})
	r.snapshots = output.Bytes
	if isMultisampled {
		return passed, err
	}
	return output.Queries, err
}

func (r *replay) snapshot(index int, format state.Format) (depth state.Depth, color [3]uint8) {
	bytes := r.snapshots[index*frame.SnapshotBytes:]
	texel := Reinterpret[uint32](bytes)[0]
	if r.picture.Settings.Samples() > 1 && format != state.Auto && !format.IsFloat() { // a shader has read it as a float
		texel = uint32(math.Round(float64(math.Float32frombits(texel)) / format.Step(0)))
	}
	if format != state.Auto {
		depth = format.Decode(texel)
	}
	return depth, [3]uint8(bytes[4:7])
}

package vkcore

// #include <vulkan/vulkan.h>
import "C"

import (
	"fmt"
	"image"

	"depthtutor/vkcore/state"
)

const (
	maxCandidates = 4096
	// A snapshot of the pixel is its depth texel, then its colour.
	snapshotBytes = 8
)

// replay draws single triangles into one pixel of full-sized attachments, so that every triangle
// is rasterized exactly as in the picture.
type replay struct {
	*GPU
	settings state.Settings
	plan     state.Plan
	size     image.Point
	area     image.Rectangle
	queries  *queries
	history  state.History
}

// History replays one pixel on the GPU, a triangle at a time.
func (g *GPU) History(s state.Settings, size, pixel image.Point) (state.History, error) {
	plan, err := g.describe(s, size)
	if err != nil {
		return state.History{}, err
	}
	if !pixel.In(image.Rectangle{Max: size}) {
		return state.History{}, fmt.Errorf("pixel %d,%d is outside the %dx%d picture: use 0,0 to %d,%d", pixel.X, pixel.Y, size.X, size.Y, size.X-1, size.Y-1)
	}
	mesh := g.Mesh(s)
	candidates := findCandidates(&s, mesh, g.frame.order.arrange(&s, &plan, mesh), size, pixel)
	if len(candidates) > maxCandidates {
		return state.History{}, fmt.Errorf("%d triangles touch this pixel, past the limit of %d: zoom in, or pick another pixel", len(candidates), maxCandidates)
	}
	r := &replay{
		GPU: g, settings: s, plan: plan, size: size, area: image.Rectangle{pixel, pixel.Add(image.Pt(1, 1))},
		history: state.History{Pixel: pixel, Format: plan.Pass.DepthFormat},
	}
	if r.queries, err = g.createQueries(2 * len(candidates)); err != nil {
		return state.History{}, err
	}
	defer r.queries.release()
	calls, err := r.measureFragments(candidates)
	if err == nil {
		err = r.judgeFragments(calls)
	}
	return r.history, err
}

// measureFragments draws each candidate alone with ALWAYS, to learn whether it has a fragment here
// and at what depth. It returns the calls that do.
func (r *replay) measureFragments(candidates []candidate) ([]drawCall, error) {
	plan := r.plan
	if !plan.Pass.HasDepth() { // fragments have a depth even when nothing stores it
		ideal, err := r.describe(r.settings.Ideal(), r.size)
		if err != nil {
			return nil, err
		}
		plan.Image, plan.Pass, plan.FramebufferDepth = ideal.Image, ideal.Pass, true
	}
	plan.Pass = withLoadOp(plan.Pass, state.LoadDontCare)
	for role := range plan.Pipelines {
		p := &plan.Pipelines[role]
		*p = state.Pipeline{
			Position: p.Position, FragDepth: p.FragDepth, Cull: p.Cull, Bias: p.Bias,
			Blend: state.NoColor, DepthTest: true, DepthWrite: true, CompareOp: state.Always,
		}
	}
	if err := r.checkDepthReadable(&plan); err != nil || len(candidates) == 0 {
		return nil, err
	}
	f, err := r.prepare(&r.reading, r.settings, plan, r.size)
	if err != nil {
		return nil, err
	}
	samples, err := r.runQueried(len(candidates), func() {
		for i, candidate := range candidates {
			r.beginScenePass(f, f.pass, r.area)
			r.bindScene(f)
			r.recordQueriedDraw(r.queries, f, candidate.call, f.pipelines[candidate.call.role])
			C.vkCmdEndRenderPass(r.commands.buffer)
			r.copyDepth(f.target, r.area, i*snapshotBytes)
		}
	})
	if err != nil {
		return nil, err
	}

	var calls []drawCall
	for i, candidate := range candidates {
		if call := candidate.call; samples[i] > 0 {
			depth, _ := r.snapshot(i, plan.Pass.DepthFormat)
			calls = append(calls, call)
			r.history.Fragments = append(r.history.Fragments, state.Fragment{Object: call.object.Name, Triangle: call.first, Role: call.role, Depth: depth, OutOfRange: r.isOutOfRange(call)})
		} else if miss, explained := candidate.miss(&r.settings); explained {
			r.history.Misses = append(r.history.Misses, miss)
		}
	}
	return calls, nil
}

// judgeFragments draws the fragments with the picture's own pipelines, and reads the pixel after each.
func (r *replay) judgeFragments(calls []drawCall) error {
	f, err := r.prepare(&r.reading, r.settings, r.plan, r.size)
	if err != nil {
		return err
	}
	maskTests, err := r.maskTestPipelines()
	if err != nil {
		return err
	}
	opening := r.plan.Pass
	opening.Color.Store, opening.Depth.Store, opening.Depth.StencilStore = state.Store, state.Store, state.Store
	openingPass, err := r.renderPass(opening)
	if err != nil {
		return err
	}
	resumingPass, err := r.renderPass(withLoadOp(opening, state.Load))
	if err != nil {
		return err
	}
	samples, err := r.runQueried(len(calls)+1, func() {
		r.recordEarlierFrames(f, r.area)
		r.beginScenePass(f, openingPass, r.area)
		r.recordStencilMask(f)
		r.endAndSnapshot(f, 0)
		for i, call := range calls {
			r.beginScenePass(f, resumingPass, r.area)
			r.bindScene(f)
			if maskTests[call.role] != nil {
				r.recordQueriedDraw(r.queries, f, call, maskTests[call.role])
			}
			r.recordQueriedDraw(r.queries, f, call, f.pipelines[call.role])
			r.endAndSnapshot(f, i+1)
		}
	})
	if err != nil {
		return err
	}

	h := &r.history
	h.FinalDepth, h.FinalColor = r.snapshot(0, h.Format)
	for i := range h.Fragments {
		fragment := &h.Fragments[i]
		p := r.plan.Pipelines[fragment.Role]
		if maskTests[fragment.Role] != nil {
			fragment.Masked, samples = samples[0] == 0, samples[1:]
		}
		fragment.Passed, samples = samples[0] > 0, samples[1:]
		fragment.Tested, fragment.Op, fragment.Stored = p.DepthTest && opening.HasDepth(), p.CompareOp, h.FinalDepth
		h.FinalDepth, h.FinalColor = r.snapshot(i+1, h.Format)
		fragment.Color = h.FinalColor
		// Writing the value that is already stored leaves no trace, so there the state decides.
		fragment.Written = h.FinalDepth != fragment.Stored ||
			fragment.Passed && fragment.Tested && p.DepthWrite && h.FinalDepth == fragment.Depth
	}
	return nil
}

// maskTestPipelines run the stencil and bounds tests alone, to tell their verdict from the depth test's.
func (r *replay) maskTestPipelines() (pipelines [state.Roles]C.VkPipeline, err error) {
	for role, p := range r.plan.Pipelines {
		if r.plan.Uses[role] && (p.StencilTest || p.BoundsTest) && !p.StencilReplace && err == nil {
			p.DepthTest, p.DepthWrite, p.Blend = false, false, state.NoColor
			pipelines[role], err = r.pipeline(p, r.plan.Pass)
		}
	}
	return pipelines, err
}

func (r *replay) runQueried(snapshots int, record func()) ([]uint32, error) {
	if err := r.readBack(snapshots*snapshotBytes, func() {
		r.resetQueries(r.queries)
		record()
	}); err != nil {
		return nil, err
	}
	return r.samplesPassed(r.queries)
}

func (r *replay) endAndSnapshot(f *frame, index int) {
	C.vkCmdEndRenderPass(r.commands.buffer)
	if f.plan.Pass.HasDepth() {
		r.copyDepth(f.target, r.area, index*snapshotBytes)
	}
	r.copyColor(f.target, r.area, index*snapshotBytes+4)
}

func (r *replay) snapshot(index int, format state.Format) (depth state.Depth, color [3]uint8) {
	bytes := r.transfer.bytes[index*snapshotBytes:]
	if format != state.Auto {
		depth = format.Decode(viewAs[uint32](bytes)[0])
	}
	return depth, [3]uint8(bytes[4:7])
}

func (r *replay) isOutOfRange(call drawCall) bool {
	s, mesh := &r.settings, r.frame.geometry.mesh
	toClip := s.Projection(aspectOf(r.size)).Times(s.ModelView())
	var triangle [3]state.Vector
	for i := range triangle {
		triangle[i] = toClip.Apply(s.Position(mesh.Vertices[mesh.Indices[3*call.first+i]].Position))
	}
	return s.DepthRange(r.history.Format, r.size, r.plan.Pipelines[call.role].Bias).IsLeftBy(triangle, r.area)
}

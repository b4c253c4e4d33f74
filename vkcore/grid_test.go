package vkcore

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func TestTheGridAgreesWithTheOracle(t *testing.T) {
	g, random := openGPU(t), rand.New(rand.NewPCG(12, 12))
	verdicts := map[bool]int{}
	for round := range 36 {
		s := randomSettings(t, random)
		if round%2 == 0 { // the squares, overlapping in many cells at depths far apart
			s.Scene, s.SecondZ, s.Pitch, s.Distance, s.Near = state.Quads, -0.5, 70, 2.4, 1
		}
		replay, board := must(view.ReadReplay(g, s)), must(view.ReadBoard(g, s))
		replayed := replay.After(len(replay.Arrivals))
		for i, cell := range board.Cells {
			at := image.Pt(i%view.GridSize.X, i/view.GridSize.X)
			if got := replayed.Cells[i]; got.Color != cell.Color || board.HasDepth && float32(got.Depth) != float32(cell.Depth) {
				t.Fatalf("%v: the replay ends with %v at %v, and the attachments hold %v", s.AssignmentsFrom(state.Defaults()), got, at, cell)
			}
			if err := checkCell(g, s, replay, at, cell, verdicts); err != nil {
				t.Fatalf("%v at %v: %v", s.AssignmentsFrom(state.Defaults()), at, err)
			}
		}
	}
	if verdicts[true] < 300 || verdicts[false] < 50 {
		t.Errorf("only %v were checked", verdicts)
	}
}

// checkCell leaves out what the oracle does not model: bias, stencil and earlier frames.
func checkCell(g *GPU, s state.Settings, replay *view.Replay, at image.Point, cell view.Cell, checked map[bool]int) error {
	hits, slack, sure := castPixel(s, g.Mesh(s), view.GridSize, at)
	slack += formatSlack(state.D16)
	want, isClear := resolve(s, hits, slack)
	if d := state.Defaults(); !sure || !isClear || s.BiasConstant != 0 || s.StencilMask != d.StencilMask || s.DepthLoadOp != d.DepthLoadOp {
		return nil
	}
	for i, h := range hits { // coplanar triangles may tie here, and differ by a rounding on the GPU
		if slices.ContainsFunc(hits[:i], func(other hit) bool { return math.Abs(other.depth-h.depth) < 2*slack }) {
			return nil
		}
	}
	var got []bool
	for _, arrival := range replay.Arrivals {
		if f := arrival.Fragment(); arrival.History.Pixel == at && f.Role != state.PrepassRole {
			if len(got) < len(hits) && !f.OutOfRange && math.Abs(f.Depth.Value-hits[len(got)].depth) > slack {
				return fmt.Errorf("a fragment brings %v, and the oracle's %v", f.Depth.Value, hits[len(got)].depth)
			}
			got = append(got, f.Passed)
			checked[f.Passed]++
		}
	}
	if !slices.Equal(got, want.verdicts) || s.HasDepth() && math.Abs(cell.Depth-want.depth) > slack {
		return fmt.Errorf("the grid has %v and %v, and the oracle %+v", got, cell.Depth, want)
	}
	return nil
}

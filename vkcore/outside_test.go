package vkcore

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"depthtutor/assets"
	"depthtutor/internal/outside"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

func randomPlanes(t *testing.T, random *rand.Rand) state.Settings {
	one := func(choices ...string) string { return choices[random.IntN(len(choices))] + " " }
	return settings(t, fmt.Sprintf("angle=%d yaw=%d near=%.2f far=%.2f ", random.IntN(360), random.IntN(360), 1+2.3*random.Float64(), 3.4+random.Float64())+
		one("scene=quads", "scene=cycle pitch=60")+one("cullMode=NONE", "cullMode=BACK", "cullMode=FRONT")+one("", "zeroToOne=false")+one("", "reversedZ=true")+
		one("", "projection=infinite", "projection=orthographic"))
}

func distancesOf(hits []hit) (distances []float64) {
	for _, h := range hits {
		distances = append(distances, h.distance)
	}
	slices.Sort(distances)
	return distances
}

func TestKeptPiecesAndGhostsLieWhereTheRayCasterSays(t *testing.T) {
	gpu, random, size := openGPU(t), rand.New(rand.NewPCG(20, 7)), image.Pt(200, 150)
	keptCount, ghostCount := 0, 0
	for range 300 {
		s := randomPlanes(t, random)
		x, y := 80+40*random.Float64(), 55+40*random.Float64()
		picture := must(gpu.renderer.Compile(s, size))
		cut := outside.NewCut(picture.Passes, picture.Mesh)

		unbounded := s
		unbounded.Near, unbounded.Far, unbounded.ZeroToOne, unbounded.CullMode = 0.01, 100, true, state.CullNone
		castAt := func(draws []frame.Draw) []float64 {
			pieces := &assets.Mesh{Vertices: cut.Mesh.Vertices, Indices: cut.Mesh.Indices}
			for _, draw := range draws {
				pieces.Objects = append(pieces.Objects, assets.Object{First: draw.First, Count: draw.Count})
			}
			return distancesOf(cast(unbounded, pieces, size, x, y))
		}
		isSame := func(a, b float64) bool { return math.Abs(a-b) < 1e-4 }
		wantKept := distancesOf(cast(s, picture.Mesh, size, x, y))
		wantGhosts := slices.DeleteFunc(distancesOf(cast(unbounded, picture.Mesh, size, x, y)), func(d float64) bool { return slices.Contains(wantKept, d) })
		kept, ghosts := castAt(cut.Kept), castAt(cut.Ghosts)
		if !slices.EqualFunc(kept, wantKept, isSame) || !slices.EqualFunc(ghosts, wantGhosts, isSame) {
			t.Errorf("%v: kept %v and ghosts %v, want %v and %v", s.AssignmentsFrom(state.Defaults()), kept, ghosts, wantKept, wantGhosts)
		}
		keptCount, ghostCount = keptCount+len(kept), ghostCount+len(ghosts)
	}
	if min(keptCount, ghostCount) < 30 {
		t.Errorf("only %d kept pieces and %d ghosts were met", keptCount, ghostCount)
	}
}

func TestTheRayCasterSeesJustWhatLiesBetweenTheDrawnPlanes(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 8))
	for range 200 {
		s := randomPlanes(t, random)
		from, to := outside.Request{Settings: s, Size: image.Pt(200, 150)}.Sight(assets.Set{}.Mesh(s)).Kept()
		for distance, want := range map[float64]bool{from * 0.999: false, from * 1.001: true, to * 0.999: true, to * 1.001: to > 1000} {
			if _, isVisible := oracleDepth(s, distance); isVisible != want {
				t.Errorf("%v: the planes are at %v and %v, and the ray caster has %v for %v", s.AssignmentsFrom(state.Defaults()), from, to, isVisible, distance)
			}
		}
	}
}

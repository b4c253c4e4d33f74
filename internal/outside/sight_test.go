package outside

import (
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

func sightOf(t *testing.T, assignments string, stance Stance) (*Sight, state.Settings) {
	s := state.Defaults()
	for assignment := range strings.FieldsSeq(assignments) {
		if err := s.Assign(assignment); err != nil {
			t.Fatal(err)
		}
	}
	return Request{Settings: s, Size: image.Pt(400, 300), Stance: stance}.Sight(assets.Set{}.Mesh(s)), s
}

var sideOn = Stance{Warp: 1, Yaw: -usualYaw, Pitch: -usualPitch}

func TestEveryFrustumIsKeptWhereVulkanKeepsItAndBecomesTheSameBox(t *testing.T) {
	usual, _ := sightOf(t, "", sideOn)
	depth := usual.Place(usual.at(0, 0, usual.Far)).X - usual.Place(usual.at(0, 0, usual.Near)).X
	for _, lens := range state.Named("projection").Choices {
		for _, rest := range []string{"", "reversedZ=true", "zeroToOne=false", "zeroToOne=false reversedZ=true", "near=2 far=500"} {
			sight, s := sightOf(t, "projection="+lens+" "+rest, sideOn)
			from, to := sight.Kept()
			if wantFrom, wantTo := s.VisibleRange(); math.Abs(from-wantFrom) > 1e-6 || math.Abs(to-min(wantTo, sight.Far)) > 1e-6 {
				t.Errorf("%s %s: kept from %v to %v, want %v to %v", lens, rest, from, to, wantFrom, wantTo)
			}
			start, end := sight.Place(sight.at(1, 1, from)), sight.Place(sight.at(1, 1, to))
			if math.Abs(end.X-start.X-depth) > 0.1 || math.Abs(end.Y-start.Y) > 0.1 {
				t.Errorf("%s %s: an edge runs from %v to %v, and not %v to the right", lens, rest, start, end, depth)
			}
		}
	}
}

func TestLabelsGiveDistancesAndThenZ(t *testing.T) {
	for _, test := range []struct {
		settings string
		warp     float32
		want     []string
	}{
		{"", 0, []string{"near 0.1", "far 10", "eye"}},
		{"near=2 far=1000 zeroToOne=false", 0, []string{"near 2", "far 1000, farther on", "eye", "edge of the red zone: distance 3.99"}},
		{"far=1000000", 0, []string{"near 0.1", "far 1000000, farther on", "eye"}},
		{"projection=infinite", 0, []string{"near 0.1", "no far plane", "eye"}},
		{"projection=infinite reversedZ=true", 1, []string{"near: z ÷ w = 1", "far wall: z ÷ w = 0"}},
		{"zeroToOne=false", 1, []string{"near: z ÷ w = -1", "far: z ÷ w = 1", "edge of the red zone: distance 0.198"}},
	} {
		sight, _ := sightOf(t, test.settings, Stance{Warp: test.warp})
		var got []string
		for _, label := range sight.Labels() {
			got = append(got, label.Text)
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q", test.settings, got)
		}
	}
}

func TestRingsHaveEqualNumbersOfStepsBetweenThem(t *testing.T) {
	floats, steps := Rings(state.D32)
	if apart := math.Float32bits(float32(floats[2])) - math.Float32bits(float32(floats[3])); int(apart) != steps {
		t.Errorf("floats are %d apart, and not %d", apart, steps)
	}
	fixed, steps := Rings(state.D16)
	if apart := math.Round((fixed[1] - fixed[0]) * 65535); int(apart) != steps {
		t.Errorf("fixed-point values are %v apart, and not %d", apart, steps)
	}
}

func TestZoomingEnlargesTheSceneAndKeepsItInThePicture(t *testing.T) {
	var widths []float64
	for _, zoom := range []float32{0, MostZoom} {
		sight, s := sightOf(t, "", Stance{Zoom: zoom})
		middle := sight.Place(sight.at(0, 0, float64(s.Distance)))
		if !image.Pt(int(middle.X), int(middle.Y)).In(image.Rect(0, 0, 400, 300)) {
			t.Errorf("at %v the scene is at %v", zoom, middle)
		}
		widths = append(widths, sight.Place(sight.at(0, 0, float64(s.Distance)+1)).X-middle.X)
	}
	if widths[1] < 30*widths[0] {
		t.Error(widths)
	}
}

func TestABrokenMatrixShowsItsOwnFrustumOrSaysThatItHasNone(t *testing.T) {
	for mistake, want := range map[string]string{
		"transposed=projection":     "near 0.99, far 1.1, eye: the matrix's own frustum",
		"glPosition=outputW1":       "near 0.1, far 1.09, eye: the matrix's own frustum",
		"nearOfZero=true":           "near 0, no far plane, eye: the matrix's own frustum",
		"handedness=left":           "near 0.1, far 10, farther on, eye: the matrix's own frustum, which looks away from the scene",
		"matrixOrder=modelViewProj": "near 0.1, far 10, eye: the frustum that was meant, since this matrix is no projection",
	} {
		sight, s := sightOf(t, mistake, Stance{})
		var texts []string
		for _, label := range sight.Labels() {
			texts = append(texts, label.Text)
		}
		if got := strings.Join(texts, ", ") + ": " + Remark(s); got != want {
			t.Errorf("%s: %s", mistake, got)
		}
	}
}

func TestLabelsNeitherOverlapNorLeaveThePicture(t *testing.T) {
	bounds, crowded := image.Rect(10, 10, 210, 110), Label{Spot: Spot{X: 500, Y: -20}}
	placed := Arrange([]Label{crowded, crowded, crowded}, bounds, func(string) image.Point { return image.Pt(60, 20) })
	if len(placed) != 3 {
		t.Fatal(placed)
	}
	for i, label := range placed {
		if !label.Box.In(bounds) || label.Box.Overlaps(placed[(i+1)%3].Box) {
			t.Error(placed)
		}
	}
}

func TestACrowdedLabelStaysAtItsDistance(t *testing.T) {
	crowded := Label{Spot: Spot{X: 200, Y: 100}}
	placed := Arrange(slices.Repeat([]Label{crowded}, 4), image.Rect(0, 0, 400, 200), func(string) image.Point { return image.Pt(60, 20) })
	if len(placed) != 4 || placed[3].Box.Min.X != placed[0].Box.Min.X {
		t.Error(placed)
	}
}

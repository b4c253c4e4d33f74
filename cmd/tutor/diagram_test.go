package main

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"depthtutor/internal/teaching/diagram"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// depthWhereEyeLooks is the GPU's depth for the middle of the first square, whose distance is the setting distance. It draws with ALWAYS, so that no clear value can hide the square.
func depthWhereEyeLooks(t *testing.T, gpu *vkcore.GPU, s state.Settings) (depth float64, isDrawn bool) {
	t.Helper()
	size := image.Pt(801, 601)
	history := must(gpu.History(assigned(t, s, "depthCompareOp=ALWAYS"), size, size.Div(2)))
	for _, fragment := range history.Fragments {
		if math.Abs(fragment.Distance-float64(s.Distance)) < 0.01 {
			return fragment.Depth.Value, true
		}
	}
	return 0, false
}

func TestThePerspectiveDiagramsSumIsTheGPUsDepth(t *testing.T) {
	gpu, random := validatedGPU(t), rand.New(rand.NewPCG(1, 2))
	start := state.Defaults()
	drawn, clipped := 0, 0
	for range 60 {
		change := fmt.Sprintf("distance=%.1f near=%.1f far=%.1f reversedZ=%t projection=%s", 0.5+9*random.Float64(), 0.1+2*random.Float64(), 5+5*random.Float64(),
			random.IntN(2) == 0, []string{"perspective", "orthographic", "infinite"}[random.IntN(3)])
		s := assigned(t, start, change)
		if s.Distance == s.Near || s.Distance == s.Far { // on a plane, rounding decides
			continue
		}
		depth, isDrawn := depthWhereEyeLooks(t, gpu, s)
		drawing := diagram.Draw(stepview.Perspective, diagram.Input{Settings: s, Device: gpu.Device()}, diagram.UsualSize)
		label := drawing.Labels[len(drawing.Labels)-1].Text
		if !isDrawn {
			clipped++
			if !strings.HasPrefix(label, "clipped") {
				t.Errorf("%s: the GPU has no fragment, and the diagram says %q", change, label)
			}
			continue
		}
		drawn++
		var shown float64
		if _, err := fmt.Sscanf(label, "depth %f", &shown); err != nil || math.Abs(shown-depth) > 0.00051 {
			t.Errorf("%s: the GPU's depth is %v, and the diagram says %q", change, depth, label)
		}
	}
	if drawn < 30 || clipped < 5 {
		t.Errorf("only %d squares were drawn and %d clipped", drawn, clipped)
	}
}

// No GPU has a format of four bits. But a viewport that ends at 15 ÷ 65535 leaves D16_UNORM sixteen values, which the GPU rounds to.
func TestTheToyFormatRoundsAsTheGPUDoes(t *testing.T) {
	gpu := validatedGPU(t)
	start := assigned(t, state.Defaults(), "depthFormat=D16_UNORM")
	for _, reversed := range []string{"reversedZ=false", "reversedZ=true"} {
		s := assigned(t, start, reversed)
		toy := diagram.ToyOf(diagram.Input{Settings: s, Device: gpu.Device()})
		s.Near = toy.Settings.Near
		s.Far = toy.Settings.Far
		for _, distance := range []float32{0.14, 0.21, 0.3, 0.4, 0.6, 0.8, 1.07, 1.3, 1.8} {
			s.Distance = distance
			s.MaxDepth = 15.0 / 65535
			stored, isDrawn := depthWhereEyeLooks(t, gpu, s)
			if got, want := toy.Stored(float64(distance))*15, math.Round(stored*65535); !isDrawn || math.Abs(got-want) > 1e-9 {
				t.Errorf("%s at distance %v: the toy takes tick %v, and the GPU tick %v", reversed, distance, got, want)
			}
		}
		for i, band := range toy.Bands() {
			for _, share := range []float64{0.05, 0.95} { // just inside each end
				s.Distance = float32(band.From + share*(band.To-band.From))
				stored, isDrawn := depthWhereEyeLooks(t, gpu, s)
				if tick := math.Round(stored * 65535); !isDrawn || tick != float64(i) {
					t.Errorf("%s at distance %v: the diagram has the band of tick %d, and the GPU takes tick %v", reversed, s.Distance, i, tick)
				}
			}
		}
	}
}

// The float's ticks are the toy's own. The depths that are rounded to them are the GPU's.
func TestTheToyFloatTiesItsTwoSurfacesUnlessZIsReversed(t *testing.T) {
	gpu := validatedGPU(t)
	start := assigned(t, state.Defaults(), "depthFormat=D32_SFLOAT")
	for reversed, words := range map[string]string{"reversedZ=false": "so they tie", "reversedZ=true": "can tell them apart"} {
		s := assigned(t, start, reversed)
		in := diagram.Input{Settings: s, Device: gpu.Device()}
		toy := diagram.ToyOf(in)
		s.Near = toy.Settings.Near
		s.Far = toy.Settings.Far
		for _, distance := range []float32{1.07, 1.3} {
			s.Distance = distance
			depth, isDrawn := depthWhereEyeLooks(t, gpu, s)
			for _, tick := range toy.Ticks {
				if stored := toy.Stored(float64(distance)); !isDrawn || math.Abs(tick-depth) < math.Abs(stored-depth) {
					t.Errorf("%s at distance %v: the GPU's depth %v is nearer to %v than to %v", reversed, distance, depth, tick, stored)
				}
			}
		}
		if notes := diagram.Draw(stepview.Ticks, in, diagram.UsualSize).Notes.Plain(); !strings.Contains(notes, words) {
			t.Errorf("%s: %s", reversed, notes)
		}
	}
}

// TestEveryMistakeGetsItsMessageAndTheRestNone holds the refusals against the validation layer. A frame that is not refused runs under that layer here.
func TestTheTwoFramesClashOnlyWhereTheProgramRaces(t *testing.T) {
	gpu := validatedGPU(t)
	for _, form := range state.Named("api").Choices {
		for _, dependency := range state.Named("dependency").Choices {
			s := assigned(t, state.Defaults(), "api="+form+" dependency="+dependency)
			notes := diagram.Draw(stepview.TwoFrames, diagram.Input{Settings: s, Device: gpu.Device()}, diagram.UsualSize).Notes.Plain()
			_, err := gpu.Color(s, image.Pt(40, 30))
			if clashes := strings.Contains(notes, "clash"); clashes != (err != nil) || clashes == (dependency == "full") {
				t.Errorf("%s with %s: the run gives %v, and the diagram says %q", form, dependency, err, notes)
			}
		}
	}
}

package vkcore

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"depthtutor/internal/fog"
	"depthtutor/vkcore/state"
)

// misread is the distance that a formula makes of a true one, under a plain perspective.
func misread(s state.Settings, distance float64) float64 {
	near, far := float64(s.Near), float64(s.Far)
	switch s.Fog.Formula {
	case fog.Remapped:
		return 1 / (2/distance - 1/far)
	case fog.Raw:
		depth, _ := oracleDepth(s, distance)
		return near + depth*(far-near)
	}
	return distance
}

func TestFogFollowsTheRayCastersDistance(t *testing.T) {
	gpu, random, size := openGPU(t), rand.New(rand.NewPCG(20, 5)), image.Pt(120, 90)
	variants := []string{
		"", "fogFormula=remapped", "fogFormula=openGL", "fogFormula=depth", "projection=infinite", "projection=orthographic", "zeroToOne=false",
		"reversedZ=true depthCompareOp=GREATER clearDepth=0", "samples=4", "samples=4 fogSamples=first", "samples=4 fogSamples=average",
		"secondPass=objects secondDepthImage=true scene=quad", "formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT",
	}
	for i := range 2 * len(variants) {
		assignments := fmt.Sprintf("fogDistance=12 pitch=%d distance=%.1f api=%s %s", 60+random.IntN(25), 2+3*random.Float64(), state.API(i%2), variants[i/2])
		bare := settings(t, assignments)
		s := settings(t, assignments+" fog=true")
		pixel := size.Div(2).Add(image.Pt(1, 2))
		hits := cast(s, gpu.Mesh(s), size, float64(pixel.X)+0.5, float64(pixel.Y)+0.5)
		distance := misread(s, hits[0].distance)
		if s.OwnDepthImage { // the fog reads the second pass's image, into which nothing was drawn
			distance = float64(s.Far)
		}
		share := (distance / 12) * (distance / 12)
		under, got := must(gpu.Color(bare, size)).RGBAAt(pixel.X, pixel.Y), must(gpu.Color(s, size)).RGBAAt(pixel.X, pixel.Y)
		linear := func(value uint8) float64 { return float64(state.DecodeSRGB(float32(value) / 255)) }
		if want := linear(under.B) + share*(float64(fog.Color[2])-linear(under.B)); math.Abs(linear(got.B)-want) > 0.012 {
			t.Errorf("%s: blue is %.3f, want %.3f", assignments, linear(got.B), want)
		}
		history := must(gpu.History(s, size, pixel))
		plain := must(gpu.History(bare, size, pixel))
		if history.FinalColor != [3]uint8{got.R, got.G, got.B} || history.FinalDepth != plain.FinalDepth || len(history.Fragments) != len(plain.Fragments) {
			t.Errorf("%s: the history is %+v", assignments, history)
		}
	}
}

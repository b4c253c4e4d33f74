package vkcore

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"depthtutor/vkcore/state"
)

func randomSettings(t *testing.T, random *rand.Rand) state.Settings {
	one := func(choices ...string) string { return choices[random.IntN(len(choices))] + " " }
	return settings(t, fmt.Sprintf("tint=true angle=%d yaw=%d ", random.IntN(360), random.IntN(360))+
		one("scene=quads distance=2", "scene=cycle pitch=60", "scene=planes angle=0 yaw=45", "scene=planes angle=3 yaw=45", "scene=glass", "scene=mesh", "secondZ=0 distance=2")+
		one("api=renderPass", "api=dynamicRendering")+
		one("depthFormat=D16_UNORM", "depthFormat=D16_UNORM", "", "formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT")+
		one("", "", "depthCompareOp=LESS_OR_EQUAL", "depthCompareOp=NOT_EQUAL", "depthCompareOp=EQUAL depthPrepass=true", "depthCompareOp=GREATER clearDepth=0 reversedZ=true")+
		one("", "", "near=0.0001", "near=1.4 zeroToOne=false", "minDepth=0.2 maxDepth=0.6")+
		one("", "", "", "", "depthWriteEnable=false", "depthTestEnable=false", "depthAttachment=false", "drawOrder=reversed", "cullMode=NONE", "vertexPosition=vec2",
			"stencilMask=outside", "fragDepth=inverted", "depthBiasConstant=-2 depthBiasSlope=-1", "depthLoadOp=LOAD", "colorLoadOp=LOAD", "drawLimit=3"))
}

// busyPixel favours pixels with several fragments.
func busyPixel(random *rand.Rand, counts state.Counts) image.Point {
	best := 0
	for range 12 {
		if at := random.IntN(len(counts.Reached)); counts.Reached[at] >= counts.Reached[best] {
			best = at
		}
	}
	return image.Pt(best%counts.Size.X, best/counts.Size.X)
}

func TestHistoryAgreesWithThePictureAndTheOracle(t *testing.T) {
	g, random := openGPU(t), rand.New(rand.NewPCG(3, 3))
	var ties, oracleChecks int
	for range 300 {
		s, size := randomSettings(t, random), image.Pt(100+random.IntN(60), 80+random.IntN(40))
		picture, counts := must(g.Color(s, size)), must(g.Counts(s, size))
		depths, _ := g.Depth(s, size) // none without an attachment
		for range 3 {
			pixel := busyPixel(random, counts)
			h, at, shown := must(g.History(s, size, pixel)), pixel.Y*size.X+pixel.X, picture.RGBAAt(pixel.X, pixel.Y)
			fail := func(problem string) {
				t.Helper()
				t.Fatalf("%v at %v of %v: %s\n%+v", s.AssignmentsFrom(state.Defaults()), pixel, size, problem, h)
			}
			survivor, survived := h.Survivor()
			if color := [3]uint8{shown.R, shown.G, shown.B}; h.FinalColor != color || survived && survivor.Color != color {
				fail(fmt.Sprint("the picture has ", color))
			}
			if depths.Values != nil && float32(h.FinalDepth.Value) != depths.Values[at] {
				fail(fmt.Sprint("the attachment has ", depths.Values[at]))
			}
			tied, err := checkVerdicts(h, int(counts.Reached[at]), int(counts.Passed[at]))
			if ties += tied; err != nil {
				fail(err.Error())
			}
			checked, err := checkDepths(s, g, size, h)
			if oracleChecks += checked; err != nil {
				fail(err.Error())
			}
		}
	}
	if ties < 30 || oracleChecks < 500 {
		t.Errorf("only %d ties and %d depths were exercised", ties, oracleChecks)
	}
}

func checkVerdicts(h state.History, reached, passed int) (ties int, err error) {
	for i, f := range h.Fragments {
		after := h.FinalDepth
		if i+1 < len(h.Fragments) {
			after = h.Fragments[i+1].Stored
		}
		switch {
		case f.Passed != (!f.Masked && (!f.Tested || passes(f.Op, f.Depth.Value, f.Stored.Value))):
			return 0, fmt.Errorf("fragment %d's verdict does not follow from its depths", i)
		case f.Written && after != f.Depth, !f.Written && after != f.Stored:
			return 0, fmt.Errorf("fragment %d left %v", i, after)
		case f.Role == state.PrepassRole:
			continue
		case f.Passed:
			passed--
		case f.Depth == f.Stored:
			ties++
		}
		reached--
	}
	if reached != 0 || passed != 0 {
		return 0, fmt.Errorf("the counts differ by %d reached and %d passed", reached, passed)
	}
	return ties, nil
}

func checkDepths(s state.Settings, g *GPU, size image.Point, h state.History) (int, error) {
	hits, slack, sure := castPixel(s, g.Mesh(s), size, h.Pixel)
	if !sure || s.DepthPrepass || s.BiasConstant != 0 || s.DrawLimit != state.AllTriangles {
		return 0, nil
	}
	if len(hits) != len(h.Fragments) {
		return 0, fmt.Errorf("the oracle has %+v", hits)
	}
	for i, want := range hits {
		if f := h.Fragments[i]; f.Triangle != want.triangle || !f.OutOfRange && math.Abs(f.Depth.Value-want.depth) > slack+formatSlack(h.Format) {
			return 0, fmt.Errorf("the oracle has %v", want)
		}
	}
	return len(hits), nil
}

func TestHistoryExplainsMissingFragments(t *testing.T) {
	g := openGPU(t)
	for variation, want := range map[string]state.MissCause{
		"pitch=-30": state.Culled, "flipY=false": state.Culled, "near=4": state.TooNear, "far=2": state.TooFar, "near=3 zeroToOne=false": state.OutsideVulkanRange,
	} {
		h := must(g.History(settings(t, "scene=quad "+variation), image.Pt(800, 600), image.Pt(420, 305)))
		if len(h.Fragments) != 0 || len(h.Misses) != 1 || h.Misses[0].Cause != want {
			t.Errorf("%s: %+v", variation, h)
		}
	}
	if h := must(g.History(state.Defaults(), image.Pt(800, 600), image.Pt(5, 5))); len(h.Misses)+len(h.Fragments) != 0 || h.FinalDepth.Value != 1 {
		t.Errorf("the background has %+v", h)
	}
}

package main

import (
	"encoding/json"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"depthtutor/internal/teaching/point"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func randomCamera(random *rand.Rand) string {
	either := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	return fmt.Sprintf("cullMode=NONE yaw=%d pitch=%d angle=%d fov=%d near=%.2f far=%.1f zeroToOne=%s flipY=%s maxDepth=%s depthFormat=%s projection=%s %s",
		random.IntN(360), 25+random.IntN(50), random.IntN(360), 25+random.IntN(30), 0.1+random.Float64(), 6+20*random.Float64(),
		either("true", "false"), either("true", "false"), either("1", "0.5"), either("D32_SFLOAT", "D16_UNORM"), either(state.Named("projection").Choices...),
		either("", "reversedZ=true depthCompareOp=GREATER clearDepth=0"))
}

func TestAPointLiesOnItsSquareAndGetsTheGPUsDepth(t *testing.T) {
	gpu, random, size := validatedGPU(t), rand.New(rand.NewPCG(20, 3)), image.Pt(200, 150)
	shown := 0
	for range 80 {
		camera := randomCamera(random)
		s, pixel := assigned(t, state.Defaults(), camera), image.Pt(85+random.IntN(30), 60+random.IntN(30))
		picture, _ := view.Compile(gpu, s, size)
		p, isShown := point.Shown(picture, must(gpu.History(s, size, pixel)))
		if !isShown {
			continue
		}
		shown++
		const halfD16Step, snapping = 0.5 / 65535, 1e-4 // vertices are rounded to a sixteenth of a pixel at worst
		if miss := math.Abs(p.Depth - p.Fragment.Depth.Value); miss > halfD16Step+snapping {
			t.Errorf("%s: calculated %v, and the GPU has %v", camera, p.Depth, p.Fragment.Depth.Value)
		}
		sin, cos := math.Sincos(float64(s.Angle) * math.Pi / 180)
		x, y := cos*p.World[0]+sin*p.World[1], cos*p.World[1]-sin*p.World[0]
		height := map[string]float64{"first square": 0, "second square": -0.5}[p.Fragment.Object]
		if math.Abs(p.World[2]-height) > 1e-4 || max(math.Abs(x), math.Abs(y)) > 0.501 {
			t.Errorf("%s: %v is not on the %s", camera, p.World, p.Fragment.Object)
		}
	}
	if shown < 40 {
		t.Errorf("only %d pixels showed a surface", shown)
	}
}

func TestProbePrintsThePointOrNull(t *testing.T) {
	var got probeOutput
	if err := json.Unmarshal([]byte(tutor(t, "probe", "400,300", "--size", "801x601", "--json")), &got); err != nil || got.Point == nil {
		t.Fatal(got, err)
	}
	p := got.Point
	if text := fmt.Sprintf("%.3f %.3f %.3f %.3f %.3f", math.Hypot(p.World[0], p.World[2]), p.View[2], p.Clip[2:], p.NDC[2], p.Depth); text != "0.000 -3.464 [3.398 3.464] 0.981 0.981" {
		t.Error(text)
	}
	if err := json.Unmarshal([]byte(tutor(t, "probe", "0,0", "--json")), &got); err != nil || got.Point != nil {
		t.Error(got.Point, err)
	}
}

func TestAClippedPointEndsAtItsNegativeZ(t *testing.T) {
	got := tutor(t, "probe", "400,300", "--size", "801x601", "--set", "zeroToOne=false", "--set", "near=3")
	if !strings.Contains(got, "-2.138  3.464") || strings.Contains(got, "GPU's depth") { // (13 × 3.464 − 60) / 7
		t.Error(got)
	}
}

func TestAPointSaysWhatABrokenMatrixDidToIt(t *testing.T) {
	for mistake, want := range map[string]string{
		"handedness=left": "behind the eye", "transposed=projection": "z is greater than its w", "nearOfZero=true": "z / w is 1.000000",
		"glPosition=outputW1": "does more than multiply View",
	} {
		if got := tutor(t, "probe", "400,300", "--set", mistake); !strings.Contains(got, want) {
			t.Errorf("%s: %s", mistake, got)
		}
	}
}

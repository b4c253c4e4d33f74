package main

import (
	"image"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

var fiveToggles = []string{"depthTestEnable", "depthWriteEnable", "depthCompareOp", "depthFormat", "zeroToOne"}

// flipped has a toggle at its next value.
func flipped(t *testing.T, s state.Settings, name string) state.Settings {
	field := state.Named(name)
	values := field.Values()
	return assigned(t, s, name+"="+values[(slices.Index(values, field.Get(s))+1)%len(values)])
}

func TestADimmedToggleChangesNoPixelAndAnyIdleOneGetsAnOffer(t *testing.T) {
	gpu, size := validatedGPU(t), image.Pt(320, 240)
	differing := func(a, b state.Settings) int {
		before, errBefore := gpu.Color(a, size)
		after, errAfter := gpu.Color(b, size)
		if errBefore != nil || errAfter != nil {
			return -1
		}
		return view.Differing(before, after)
	}
	dimmed, offered := 0, 0
	for _, step := range slices.Concat(course.Builtin().Steps()[:30], []*course.Step{stepAt(t, "sky/3"), stepAt(t, "meshes/1"), stepAt(t, "sandbox")}) {
		for _, name := range fiveToggles {
			before := step.Start(gpu.Device()).Settings
			after := flipped(t, before, name)
			changed := differing(before, after)
			if stepview.WhyInert(state.Named(name), before, gpu.Mesh(before)).Long != "" {
				dimmed++
				if changed > 0 {
					t.Errorf("%s: %s is dimmed, and changes %d pixels", step.Address(), name, changed)
				}
			}
			if changed != 0 {
				continue
			}
			offered++
			note, err := explain.Change(gpu, before, after, size)
			offer := strings.Join(note.Offer, " ")
			if err != nil || differing(assigned(t, before, offer), assigned(t, after, offer)) < 30 {
				t.Errorf("%s: %s changes nothing, and the offer is %q (%v)", step.Address(), name, offer, err)
			}
		}
	}
	if dimmed < 50 || offered < 80 {
		t.Errorf("only %d were dimmed, and %d idle", dimmed, offered)
	}
}

func TestThePlanesFightAlikeAtEveryHeight(t *testing.T) {
	gpu, step := validatedGPU(t), stepAt(t, "precision/2")
	start := step.Start(gpu.Device())
	for height := 545; height < 565; height++ {
		var wrong [2]int
		for i, s := range []state.Settings{start.Settings, step.Changed(start).Settings} {
			got, errGot := gpu.Color(s, image.Pt(600, height))
			want, errWant := gpu.Color(s.Ideal(), image.Pt(600, height))
			if errGot != nil || errWant != nil {
				t.Fatal(errGot, errWant)
			}
			wrong[i] = view.Differing(got, want)
		}
		if wrong[0] < 10_000 || 10*wrong[1] < 9*wrong[0] || 9*wrong[1] > 10*wrong[0] {
			t.Errorf("at a height of %d, the far plane takes the wrong pixels from %d to %d", height, wrong[0], wrong[1])
		}
	}
}

func TestNoHabitFinishesTheDrill(t *testing.T) {
	gpu := validatedGPU(t)
	for name, habit := range map[string]func(call int, passes bool) bool{
		"always keep":   func(int, bool) bool { return true },
		"always reject": func(int, bool) bool { return false },
		"by turns":      func(call int, _ bool) bool { return call%2 == 0 },
		"understanding": func(_ int, passes bool) bool { return passes },
	} {
		session := attempt(t, gpu, stepAt(t, "depth-test/3"), "")
		for call := 0; call < 200 && session.IsDrilling(); call++ {
			arrival, _ := session.Drill.Current()
			session.Call(habit(call, arrival.Fragment().Passed))
			if session.IsDrilling() {
				session.Call(true)
			}
		}
		if isDone := session.Judgement.Standing == lessons.Fixed; isDone != (name == "understanding") {
			t.Errorf("%s: done is %v", name, isDone)
		}
	}
}

func TestCheckFindsDirectionsThatPointAtNothing(t *testing.T) {
	for block, want := range map[string]string{
		`labels = ["third square"]`:                 "has no object to point at",
		`lines = ["vkCmdDispatch"]`:                 "no line of the code has",
		`pixelShows = "tie"`:                        "no pixel is picked",
		"pixelShows = \"tie\"\npixel = [400, 300]":  "is a tie one",
		`subject = "instrument"`:                    "none is open",
		`subject = "cod"`:                           "did you mean code?",
		`magnify = 500`:                             "magnify",
		`labels = [{ text = "here", at = [0, 1] }]`: "takes three numbers",
	} {
		path := writeFile(t, filepath.Join(t.TempDir(), "talk.md"), "## S\n```tutor\n"+block+"\n```\n")
		if got := tutorWith(t, nil, "check", path); got.status == 0 || !strings.Contains(got.stderr, want) {
			t.Errorf("%s: %+v", block, got)
		}
	}
}

func TestTheDrillWaitsForATestThatDecides(t *testing.T) {
	session := attempt(t, validatedGPU(t), stepAt(t, "depth-test/3"), "depthTestEnable=false")
	if session.IsDrilling() || session.Judgement.Standing != lessons.Hidden {
		t.Errorf("with the test off, the drill stands at %+v", session.Judgement)
	}
}

package layout

import (
	"image"
	"maps"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// controlsInSight counts disabled ones too. A row of dots has one id, and the checklist's chips count as one.
func (b *bench) controlsInSight() []string {
	b.Controls = map[string]bool{}
	b.lettering()
	if !b.Spots["checklist"].Empty() {
		b.Controls["checklist"] = true
	}
	return slices.Sorted(maps.Keys(b.Controls))
}

// work calls a function as the step opens, and after each thing that a student does in it.
func (b *bench) work(look func(when string)) {
	session, step := b.Session, b.Session.Step
	settle := func(when string) {
		b.Succeeded(session.Review(b.GPU))
		session.Settle()
		look(when)
	}
	settle("as it opens")
	if step.Question != nil {
		session.Predict(0)
		settle("with an answer chosen")
		session.TryChange()
		settle("once it is tried")
	}
	if step.Task != nil && step.Task.Calls == 0 {
		session.Shot = step.Task.Solution.Apply(session.Start())
		settle("once it is solved")
	}
}

func TestAStepOfTheShortPathHasFewControlsInSight(t *testing.T) {
	const mostSteps, mostAtFirst, most = 20, 18, 26
	b := newBench(t, image.Pt(1366, 768))
	for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
		if form != b.Session.Course.Form {
			b.Session.Follow(form)
		}
		b.Session.FollowShortPath()
		for i, stop := range b.Session.Plan.Stops {
			b.open(stop.Step)
			b.Session.Reset()
			b.Session.Begin(b.Session.Start())
			b.work(func(when string) {
				controls := b.controlsInSight()
				if len(controls) > most || i == 0 && len(controls) > mostAtFirst || !slices.Contains(controls, "zeroToOne") || i >= mostSteps {
					t.Errorf("step %d, %s, has %d controls %s: %q", i+1, stop.Step.Address(), len(controls), when, controls)
				}
			})
		}
	}
}

func TestTheShortPathShowsTheArtifactEarlyAndIsTheSamePlanByName(t *testing.T) {
	path := course.ShortPath(course.Builtin())
	byName, err := course.LoadPlan(course.StartPlan, "")
	if err != nil || !slices.Equal(byName.Stops, path.Stops) {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(path.Stops[:4], func(stop course.Stop) bool { return stop.Step.Address() == "escher/1" }) {
		t.Error("the artifact comes after the fourth step")
	}
}

func TestAddedLinesAreNeverFoldedAway(t *testing.T) {
	b := newBench(t, image.Pt(1366, 1400))
	step, _ := course.Builtin().Find("depth-buffer/2")
	b.open(step)
	b.Session.TryChange()
	for _, line := range []string{"image.imageType", "image.mipLevels", "memory.allocationSize", "view.viewType"} {
		if !strings.Contains(b.text(), line) {
			t.Errorf("%s is not in sight", line)
		}
	}
}

func TestNoStepOpensOnAWarningAboutItsOwnView(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	for _, step := range course.Builtin().Steps() {
		if step.Start(b.GPU.Device()).View.IsPair() {
			b.open(step)
			if strings.Contains(b.text(), "No picture") {
				t.Errorf("%s opens on a warning", step.Address())
			}
		}
	}
}

func TestACasesCodeAndViewsDoNotNameItsCause(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	step, _ := course.Builtin().Find("clinic/6")
	b.open(step)
	b.Shot().Instrument = view.Code
	if shown := b.text(); strings.Contains(shown, "GLM_FORCE") || !strings.Contains(shown, "glm.hpp") || slices.Contains(Views(b.Context), view.ColorAndOutside) {
		t.Errorf("it offers %v, and shows %s", Views(b.Context), shown)
	}
}

func TestBothSidesOfAComparisonChangeSceneTogether(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	step, _ := course.Builtin().Find(course.SandboxName)
	b.open(step)
	b.ToggleCompare()
	b.Set(state.Named("scene"), "planes")
	b.lettering()
	for _, pane := range b.Pictures.Panes {
		if pane.Settings.Scene != state.Planes || 3*pane.Bounds.Dx() < 4*pane.Bounds.Dy() {
			t.Errorf("a pane of %v has scene %v", pane.Bounds.Size(), pane.Settings.Scene)
		}
	}
}

func TestWhatIfAnswersAnImpossibleValue(t *testing.T) {
	for query, want := range map[string][2]string{
		"near 0": {"every depth is 1", "nearOfZero"}, "near plane = 0.0f": {"every depth is 1", "nearOfZero"}, "near -1": {"above 0"}, "near 10": {"far − near"},
		"near 20": {"reversed Z", "reversedZ"}, "far infinity": {"That works", "projection"}, "clear depth 2": {"invalid usage"}, "minDepth -1": {"from 0 to 1"},
		"fov 180": {"tangent"}, "samples 3": {"power of two"}, "pitch 90": {"-89 to 89"},
	} {
		if got, _ := beyondLimits(query, state.Defaults()); !strings.Contains(got.reason, want[0]) || got.shownBy.Name != want[1] {
			t.Errorf("%q gave %+v", query, got)
		}
	}
	if got, isBeyond := beyondLimits("near 0.5", state.Defaults()); isBeyond {
		t.Errorf("a possible value gave %+v", got)
	}
}

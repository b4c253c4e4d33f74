//go:build linux

package cpp_test

import (
	"cmp"
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/mistake"
	"depthtutor/lessons/course"
	"depthtutor/lessons/diagnose"
	"depthtutor/lessons/inspect"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

var (
	everyStep = flag.Bool("every-step", false, "inspect the project of every correct step, and not only a spread")
	forms     = []state.API{state.RenderPassAPI, state.DynamicRenderingAPI}
)

func inspected(t *testing.T, folder string, set ...string) *inspect.Report {
	t.Helper()
	report, err := inspect.Run(t.Context(), inspect.Request{Command: []string{filepath.Join(folder, "depth"), "-o", "frame.ppm"}, Folder: folder, Set: set})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func names(findings []diagnose.Finding) (all []string) {
	for _, f := range findings {
		all = append(all, fmt.Sprint(f.Heading(), " ", append(f.Settings, string(f.Mistake))[0], " ", *cmp.Or(f.MessageID, new(""))))
	}
	return all
}

// withoutSyncValidation undoes what opening a validated device has put into the environment.
func withoutSyncValidation(t *testing.T) {
	t.Setenv("VK_LAYER_ENABLES", "")
	t.Setenv("VK_KHRONOS_VALIDATION_VALIDATE_SYNC", "false")
}

// inParallel runs its subtests side by side, though their parent has changed the environment.
func inParallel(t *testing.T, tests map[string]func(*testing.T)) {
	turns, done := make(chan struct{}, 3), make(chan struct{})
	for name, test := range tests {
		go func() {
			turns <- struct{}{}
			t.Run(name, test)
			done <- <-turns
		}()
	}
	for range tests {
		<-done
	}
}

func (e exported) differs(report *inspect.Report) bool {
	return report.Color == nil || view.Differing(report.Color, e.want) > 0
}

func TestEachCaseIsFoundFirstAndItsOverrideMendsIt(t *testing.T) {
	gpu, tests := openGPU(t), map[string]func(*testing.T){}
	withoutSyncValidation(t)
	for _, form := range forms {
		first, _ := course.Builtin().In(form).Find("clinic")
		for _, step := range first.Lesson.Steps {
			broken := export(t, gpu, step.Address(), form)
			mended := export(t, gpu, step.Address()+" "+step.Task.Solution.String(), form)
			tests[broken.name] = func(t *testing.T) { checkCase(t, step, broken, mended) }
		}
	}
	inParallel(t, tests)
}

func checkCase(t *testing.T, step *course.Step, broken, mended exported) {
	folder := broken.build(t)
	report, want := inspected(t, folder), step.Task.Solution.String()
	if step.Address() == "clinic/13" && broken.picture.Dynamic { // there a missing clear value is one of 0
		want = "clearDepth="
	}
	if len(report.Findings) == 0 || report.Findings[0].Mistake != step.Mistake && (report.Findings[0].Setting == "" || !strings.Contains(want, report.Findings[0].Setting+"=")) {
		t.Fatalf("want %s first, got %q and %v. %s", want, names(report.Findings), report.Others, report.Ending)
	}
	if slices.ContainsFunc(report.Findings[1:], func(f diagnose.Finding) bool { return f.Certain }) {
		t.Errorf("one mistake has several certain causes: %q", names(report.Findings))
	}
	if broken.refusal == nil && broken.differs(report) {
		t.Error("the recorded picture is not the program's")
	}
	if set := report.Findings[0].Set; len(set) > 0 {
		if after := inspected(t, folder, set...); mended.differs(after) || len(after.Findings)+len(after.Others) > 0 {
			t.Errorf("%v does not mend it: %q, %v. %s", set, names(after.Findings), after.Others, after.Ending)
		}
	}
}

// correctSteps is each step's start, change and solution, where that is valid and draws the right picture.
func correctSteps(gpu *vkcore.GPU, form state.API) (entries []string) {
	var seen []state.Settings
	for _, step := range course.Builtin().In(form).Steps() {
		changes := []course.Change{nil}
		if step.Question != nil {
			changes = append(changes, step.Question.Change)
		}
		if step.Task != nil {
			changes = append(changes, step.Task.Solution)
		}
		for _, change := range changes {
			start := step.Start(gpu.Device())
			s := change.Apply(start).Settings
			got, err := gpu.Color(s, frameSize)
			ideal, _ := gpu.Color(s.Ideal(), frameSize)
			if err == nil && !slices.Contains(seen, s) && view.Differing(got, ideal) < 160 && view.UndefinedIn(gpu, s, frameSize).Color == "" && !view.IsBare(got, gpu.Mesh(s)) {
				seen, entries = append(seen, s), append(entries, step.Address()+" "+strings.Join(s.AssignmentsFrom(start.Settings), " "))
			}
		}
	}
	return entries
}

// notFaults must get no finding at all.
var notFaults = []string{
	"flat-quads/2", "precision/5 reversedZ=true depthCompareOp=GREATER clearDepth=0 near=0.1", "test-and-write/5 drawOrder=sorted glassDepthWrite=false",
	"sky/3 sky=last shadows=true", "compare-op/4 depthPrepass=true depthCompareOp=EQUAL depthWriteEnable=false", "two-passes/4 secondDepthLoadOp=CLEAR dynamicDepthState=true",
	"two-passes/1 secondPass=objects samples=4", "flat-quads/2 depthImage=true depthAttachment=true depthTestEnable=false", "other-tests/2",
}

func TestCorrectProgramsGetNoFindingAndKeepTheirPixels(t *testing.T) {
	gpu, tests := openGPU(t), map[string]func(*testing.T){} // with synchronization validation, which sees the layer's own commands
	for _, form := range forms {
		entries := notFaults
		if *everyStep {
			entries = correctSteps(gpu, form)
		}
		for _, entry := range entries {
			e := export(t, gpu, entry, form)
			tests[entry+" "+form.String()] = func(t *testing.T) {
				folder := e.build(t)
				report := inspected(t, folder)
				if len(report.Findings)+len(report.Others) > 0 {
					t.Errorf("got %q and %v", names(report.Findings), report.Others)
				}
				if e.differs(report) || report.Ending[:18] != "The program exited" {
					t.Errorf("the recorded picture is not the program's. %s", report.Ending)
				}
				e.checkFrame(t, folder)
			}
		}
	}
	inParallel(t, tests)
}

func TestTheLayerFollowsOtherWaysToDrawAndOverrulesThem(t *testing.T) {
	gpu, tests := openGPU(t), map[string]func(*testing.T){}
	const base = "sandbox tint=true drawOrder=reversed "
	for _, c := range []struct{ macro, broken, setting string }{
		{"RENDER_PASS_2", "dynamicDepthState=true clearDepth=0", "clearDepth"},
		{"RENDER_PASS_2", "dynamicDepthState=true depthCompareOp=NEVER", "depthCompareOp"},
		{"CLEAR_TO=0", "depthLoadOp=DONT_CARE", "clearDepth"},
		{"SECONDARY", "maxDepth=0", "maxDepth"},
		{"SECONDARY", "depthTestEnable=false", "depthTestEnable"},
		{"PLAIN", "api=dynamicRendering dynamicDepthState=true depthWriteEnable=false", "depthWriteEnable"},
		{"PLAIN", "depthLoadOp=DONT_CARE reversedZ=true depthCompareOp=GREATER", "depthLoadOp"},
	} {
		broken, mended := export(t, gpu, base+c.broken, state.RenderPassAPI), export(t, gpu, base, state.RenderPassAPI)
		tests[c.macro+" "+c.broken] = func(t *testing.T) {
			folder := broken.build(t, c.macro)
			report := inspected(t, folder)
			if len(report.Findings) != 1 || report.Findings[0].Setting != c.setting || !report.Findings[0].Certain || len(report.Others) > 0 {
				t.Fatalf("got %q and %v. %s", names(report.Findings), report.Others, report.Ending)
			}
			after := inspected(t, folder, append(report.Findings[0].Set, "depthFormat=D32_SFLOAT_S8_UINT")...)
			if mended.differs(after) || !after.IsEmpty() || !strings.Contains(after.Seen[0], "D32_SFLOAT_S8_UINT") {
				t.Errorf("not mended: %q, %v, %q", names(after.Findings), after.Others, after.Seen)
			}
		}
	}
	inParallel(t, tests)
}

func TestAProgramThatCrashesOrHangsLeavesWhatWasRecorded(t *testing.T) {
	e, tests := export(t, openGPU(t), "clinic/2", state.RenderPassAPI), map[string]func(*testing.T){}
	for macro, ending := range map[string]string{"THEN=raise(SIGSEGV)": "crashed (signal: segmentation fault", "THEN=_exit(3)": "failed with status 3", "THEN=pause()": "The tutor ended"} {
		tests[macro] = func(t *testing.T) {
			report := inspected(t, e.build(t, macro))
			if !strings.Contains(report.Ending, ending) || len(report.Findings) != 1 || report.Findings[0].Setting != "clearDepth" || report.Depth == nil {
				t.Errorf("%s %q", report.Ending, names(report.Findings))
			}
		}
	}
	inParallel(t, tests)
}

func TestMistakesThatNoCaseHasAreFoundFirst(t *testing.T) {
	gpu, tests := openGPU(t), map[string]func(*testing.T){}
	withoutSyncValidation(t)
	const yard = " scene=yard sun=true yaw=270 pitch=14 distance=8 far=100"
	for id, surroundings := range map[mistake.ID]string{
		mistake.LeftHanded: "", mistake.InputWOfZero: "", mistake.RemappedTwice: "", mistake.NearTooFar: "", mistake.OnlyTestReversed: "", mistake.ViewportSwapped: "",
		mistake.NoDepthImage: " depthTestEnable=false", mistake.OpenGLRange: " projection=orthographic", mistake.StencilNotCleared: "",
		mistake.ClearedMidFrame: yard, mistake.SamplerWithoutCompare: yard, mistake.FarTooClose: " depthClampEnable=true far=2.5 near=1 drawOrder=reversed",
	} {
		e := export(t, gpu, "sandbox "+string(id.Entry().Settings)+surroundings, state.RenderPassAPI)
		tests[string(id)] = func(t *testing.T) {
			if report := inspected(t, e.build(t)); len(report.Findings) == 0 || report.Findings[0].Mistake != id {
				t.Errorf("got %q. %q", names(report.Findings), report.Seen)
			}
		}
	}
	inParallel(t, tests)
}

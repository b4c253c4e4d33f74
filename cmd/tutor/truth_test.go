package main

import (
	"context"
	"image"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

func stepAt(t *testing.T, address string) *course.Step {
	t.Helper()
	step, err := course.Builtin().Find(address)
	if err != nil {
		t.Fatal(err)
	}
	return step
}

func attempt(t *testing.T, gpu *vkcore.GPU, step *course.Step, assignments string) *lessons.Session {
	t.Helper()
	session := lessons.NewSession(course.Builtin(), step, gpu.Device(), &progress.Store{})
	session.Shot.Settings = assigned(t, session.Shot.Settings, assignments)
	session.Settle()
	if err := session.Review(gpu); err != nil {
		t.Fatal(err)
	}
	return session
}

func TestOnlyARealFixCountsAndTheWordsFitIt(t *testing.T) {
	gpu := validatedGPU(t)
	for _, c := range []struct {
		step, change string
		want         lessons.Standing
		words        string
	}{
		{"clinic/9", "depthTestEnable=false", lessons.Hidden, "Giving up depth testing fixes nothing"},
		{"clinic/9", "near=0.002 depthCompareOp=LESS_OR_EQUAL", lessons.Hidden, "wins the ties"},
		{"clinic/9", "depthBiasConstant=-8", lessons.Hidden, "bias"},
		{"clinic/9", "near=0.5", lessons.Fixed, "very close to the eye"},
		{"clinic/9", "reversedZ=true depthCompareOp=GREATER clearDepth=0", lessons.Fixed, "Reversed Z"},
		{"clinic/2", "depthTestEnable=false drawOrder=sorted", lessons.Hidden, "Giving up"},
		{"clinic/2", "clearDepth=1 depthTestEnable=false drawOrder=sorted", lessons.Hidden, "Giving up"},
		{"clinic/2", "clearDepth=0.995", lessons.Hidden, "not the farthest"},
		{"clinic/2", "depthTestEnable=false", lessons.NotYet, ""},
		{"clinic/16", "depthAttachment=false drawOrder=sorted", lessons.Hidden, "Giving up"},
		{"clinic/6", "near=0.5", lessons.Hidden, "hides the mistake, which is still there"},
		{"clinic/12", "depthFormat=D16_UNORM", lessons.Hidden, "hides the mistake, which is still there"},
		{"clinic/12", "depthBarrier=false", lessons.Fixed, "not needed"},
		{"clinic/8", "reversedZ=false", lessons.Fixed, "took it out"},
		{"clinic/10", "depthFormat=D32_SFLOAT", lessons.Hidden, "the next one may not"},
		{"depth-buffer/9", "depthCompareOp=GREATER depthTestEnable=false", lessons.Hidden, "test is off"},
		{"depth-buffer/5", "clearValues=matching clearDepth=0", lessons.Hidden, "clear"},
		{"depth-buffer/5", "clearValues=matching", lessons.Fixed, "pipeline knows nothing of depth yet"},
		{"clinic/24", "skyDepth=0.001", lessons.Hidden, "0.001” this picture looks right"},
		{"clinic/27", "secondPass=off secondDepthImage=false", lessons.Hidden, "Go back to “Second pass"},
		{"clinic/28", "samples=1", lessons.Hidden, "Keep 4 samples"},
		{"clinic/29", "shadows=false", lessons.Hidden, "Take back shadows=false"},
		{"clinic/29", "shadowBiasSlope=2 shadows=false", lessons.Hidden, "Take back shadows=false"},
		{"clinic/29", "shadowBiasConstant=20", lessons.Hidden, "speckles are left"},
		{"clinic/29", "shadowBiasSlope=2", lessons.Fixed, "shadow acne"},
	} {
		session := attempt(t, gpu, stepAt(t, c.step), c.change)
		if got := session.Judgement; got.Standing != c.want || !strings.Contains(got.Text.Plain(), c.words) || session.Solved != (c.want == lessons.Fixed) {
			t.Errorf("%s with %s: standing %d, %q", c.step, c.change, got.Standing, got.Text.Plain())
		}
	}
}

func TestBuiltinTasksAcceptOnlyTheSettingsThatATeacherWould(t *testing.T) {
	others := map[string]string{ // besides the solution's own
		"precision/7": "depthBiasSlope", "clinic/4": "depthPrepass", "clinic/8": "reversedZ", "clinic/12": "depthBarrier",
		"two-passes/4": "secondDepthImage", "clinic/25": "projection",
	}
	checker := &lessons.Checker{
		GPU: validatedGPU(t), Messages: func() []state.Message { return nil },
		Provoke: func(context.Context, state.Settings) ([]state.Message, error) { return nil, nil },
	}
	accepted := 0
	for _, step := range course.Builtin().Steps() {
		if step.Task == nil {
			continue
		}
		verdict := checker.Check(step)
		for _, attack := range verdict.Accepted {
			name, _, _ := strings.Cut(attack, "=")
			if accepted++; strings.Contains(attack, " ") || name != others[step.Address()] && !strings.Contains(step.Task.Solution.String(), name+"=") {
				t.Errorf("%s accepts %s", step.Address(), attack)
			}
		}
		if len(verdict.Faults)+len(verdict.Advice) > 0 { // which also shows that a silent layer is not blamed on the course
			t.Errorf("%s: %+v", step.Address(), verdict)
		}
	}
	if accepted < 30 {
		t.Errorf("only %d attacks were real fixes", accepted)
	}
}

func TestATaskThatNamesNoFixKeepsItsMeaningAndGetsAdvice(t *testing.T) {
	const task = "## S\n```tutor\nscene = \"planes\"\ndepthFormat = \"D16_UNORM\"\n[task]\ndo = \"x\"\ngoal = \"correct\"\nsolution = { near = 1 }\n"
	path := writeFile(t, filepath.Join(t.TempDir(), "talk.md"), task+"```\n")
	if report := tutor(t, "check", path); !strings.Contains(report, "talk/1: the task also counts depthTestEnable=false") {
		t.Errorf("got %s", report)
	}
	loaded, err := course.Load(path)
	if err != nil || !attempt(t, validatedGPU(t), loaded.Steps()[0], "depthTestEnable=false").Solved {
		t.Errorf("the goal alone no longer solves it (%v)", err)
	}
	writeFile(t, path, task+"fixed = \"correct\"\n```\n")
	if got := tutorWith(t, nil, "check", path); got.status != 1 || !strings.Contains(got.stderr, "depthFormat=auto") {
		t.Errorf("got %+v", got)
	}
}

func TestDoneBeforeIsNotSolvedNow(t *testing.T) {
	gpu := validatedGPU(t)
	session := attempt(t, gpu, stepAt(t, "depth-buffer/4"), "framebufferDepth=true")
	for _, goBack := range []func(){session.Undo, func() { session.Go(session.Step) }} {
		goBack()
		if err := session.Review(gpu); err != nil || !session.Solved || session.Judgement.Standing != lessons.NotYet || session.Judgement.Text != nil {
			t.Errorf("got %+v, %v", session.Judgement, err)
		}
	}
}

func TestTheProgramIsInvalidUntilThePipelineHasItsState(t *testing.T) {
	if got := tutorWith(t, nil, "probe", "1,1", "depth-buffer/5", "--set=clearValues=matching"); !strings.Contains(got.stderr, "pDepthStencilState") {
		t.Errorf("got %+v", got)
	}
}

func TestProbeSaysWhatHappened(t *testing.T) {
	for _, c := range []struct{ arguments, want, never string }{
		{"400,290 escher/3", "colour written", "(?i)depth|stored"},
		{"400,345 --set depthWriteEnable=false", "colour written, depth unchanged", "not written"},
		{"400,345 --set minDepth=0.6 --set fragDepth=inverted", "outside the viewport's range, 0.6 to 1, is undefined", `0\.\d{4}`},
		{"400,400 --set depthBiasConstant=100000 --set depthFormat=D16_UNORM", "undefined < 0.97", "nothing"},
		{"400,345 --set depthLoadOp=DONT_CARE --set depthCompareOp=ALWAYS", "Final depth 0.9", "another colour"},
		{"400,345 --set depthLoadOp=DONT_CARE", "< undefined", "Final depth"},
		{"400,345 --set stencilMask=inside --set depthFormat=D32_SFLOAT", "stencil test is skipped", "undefined"},
		{"400,148 precision/4 --set near=0.0001", `(?s)^[^\n]*\n[^\n]*? (0\.9+\d*) .*`, `1\.0000 `},
	} {
		got := tutor(t, append([]string{"probe"}, strings.Fields(c.arguments)...)...)
		if !regexp.MustCompile(c.want).MatchString(got) || regexp.MustCompile(c.never).MatchString(got) {
			t.Errorf("probe %s:\n%s", c.arguments, got)
		}
	}
}

func TestViewsMeasureWhatTheyName(t *testing.T) {
	gpu, size := validatedGPU(t), image.Pt(400, 300)
	draw := func(s state.Settings, shown view.View) view.Picture {
		picture, err := view.Content{Settings: s, View: shown}.Draw(gpu, size)
		if err != nil {
			t.Fatal(err)
		}
		return picture
	}
	underside := assigned(t, stepAt(t, "flat-quads/4").Start(gpu.Device()).Settings, "cullMode=NONE")
	if summary := draw(underside, view.WrongPixels).Legend.Summary; summary != "0 wrong pixels" {
		t.Errorf("without culling: %s", summary)
	}
	inverted := assigned(t, state.Defaults(), "fragDepth=inverted depthCompareOp=GREATER clearDepth=0")
	if off := view.Differing(draw(inverted, view.LinearDepth).RGBA, draw(state.Defaults(), view.LinearDepth).RGBA); off > 0 {
		t.Errorf("an inverted depth gives other distances in %d pixels", off)
	}
	if why := view.UndefinedIn(gpu, assigned(t, state.Defaults(), "depthLoadOp=DONT_CARE depthCompareOp=ALWAYS"), size); why.Color != "" || why.Depth == "" {
		t.Errorf("with ALWAYS, got %+v", why)
	}
	if step := stepAt(t, "meshes/2"); step.Question.Change.Apply(step.Start(gpu.Device())).View != view.Color {
		t.Error("meshes/2 asks about colours and shows something else")
	}
}

func TestBoundsInTheWrongOrderAreInvalid(t *testing.T) {
	device := &state.Device{DepthBounds: true}
	device.Formats[state.D32].Optimal = state.AttachmentFeature
	_, refusal := state.Describe(assigned(t, state.Defaults(), "depthBoundsTestEnable=true minDepthBounds=0.8 maxDepthBounds=0.2"), device)
	if refusal == nil || !refusal.Matches(state.Message{ID: "VUID-vkCmdSetDepthBounds-minDepthBounds-10912"}) {
		t.Errorf("got %v", refusal)
	}
}

func TestProgressCountsAStepThatTheDeviceLacksAsTheWindowDoes(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("XDG_CONFIG_HOME", folder)
	session := lessons.NewSession(course.Builtin(), stepAt(t, "other-tests/5"), &state.Device{}, progress.Open())
	session.SavePlace()
	if got := tutorWith(t, []string{"XDG_CONFIG_HOME=" + folder}, "progress"); !session.Done(session.Step) || !regexp.MustCompile(`other-tests +1 of`).MatchString(got.stdout) {
		t.Errorf("got %+v", got)
	}
}

func TestSentencesThatWereFalse(t *testing.T) {
	for address, want := range map[string]string{
		"precision/5": "GLM_FORCE_DEPTH_ZERO_TO_ONE", "precision/1": "24-bit format or a 32-bit float", "escher/2": "blue square was whole", "zero-to-one/3": "depthClampEnable",
		"precision/7": "depends on the driver", "clinic/18": "first frame is undefined", "depth-buffer/12": "five toggles, and the clear value",
	} {
		step := stepAt(t, address)
		text := step.Text.Plain()
		if step.Task != nil {
			text += step.Task.Done.Plain()
		}
		if step.Question != nil {
			text += step.Question.Answers[slices.IndexFunc(step.Question.Answers, isRight)].Why.Plain()
		}
		if !strings.Contains(text, want) {
			t.Errorf("%s lacks %q", address, want)
		}
	}
	for _, step := range course.Builtin().Steps() {
		if q := step.Question; q != nil && slices.ContainsFunc(q.Answers, func(a course.Answer) bool { return a.Text.Plain() == "Nothing" }) {
			t.Errorf("%s: Nothing could mean no change, or a black picture", step.Address())
		}
	}
}

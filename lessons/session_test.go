package lessons

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"depthtutor/internal/teaching/shellwords"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "5") != nil || flag.Set("rapid.checks", "400") != nil {
		os.Exit(2)
	}
	m.Run()
}

func sessionAt(address string, store *progress.Store) *Session {
	device := &state.Device{DynamicRendering: true}
	for _, format := range []state.Format{state.D16, state.D32, state.D32S8} {
		device.Formats[format].Optimal = state.AttachmentFeature
	}
	step, _ := course.Builtin().Find(address)
	return NewSession(course.Builtin(), step, device, store)
}

func drawValue(t *rapid.T, field *state.Field) string {
	switch field.Kind {
	case state.Number:
		value := rapid.Float32Range(field.Range.Min, field.Range.Max).Draw(t, field.Name)
		return strconv.FormatFloat(float64(value), 'f', -1, 32)
	case state.FormatList:
		return "D16_UNORM,D32_SFLOAT"
	}
	return rapid.SampledFrom(field.Values()).Draw(t, field.Name)
}

func TestSharedCommandsRoundTrip(t *testing.T) {
	steps := course.Builtin().Steps()
	rapid.Check(t, func(t *rapid.T) {
		sender := sessionAt(rapid.SampledFrom(steps).Draw(t, "step").Address(), &progress.Store{})
		shot := &sender.Shot
		edit := func(t *rapid.T) {
			field, edited := rapid.SampledFrom(state.Fields()).Draw(t, "field"), shot.Settings
			if field.Set(&edited, drawValue(t, field)) == nil && edited.Validate() == nil {
				shot.Settings = edited
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"set": edit, "set again": edit,
			"swap":    func(*rapid.T) { shot.Swap() },
			"compare": func(t *rapid.T) { shot.SetCompare(view.Compare(rapid.IntRange(0, 3).Draw(t, "mode"))) },
			"look": func(t *rapid.T) {
				shot.View, shot.Instrument = view.View(rapid.IntRange(0, 6).Draw(t, "view")), view.Instrument(rapid.IntRange(0, 7).Draw(t, "instrument"))
				shot.Wipe = rapid.Float32Range(0, 1).Draw(t, "wipe")
				shot.Gallery = rapid.SampledFrom([]*state.Field{nil, state.Named("depthFormat")}).Draw(t, "gallery")
				shot.Pick = view.Pick{X: rapid.Float32Range(-500, 1300).Draw(t, "x"), Y: 7.25, Set: true}
			},
			"drop": func(t *rapid.T) {
				shot.Model = absolute("models/" + rapid.StringMatching("[a-zé '\"$`!;“\\\\—]{1,8}").Draw(t, "name") + ".obj")
			},
		})
		receiver := sessionAt("resize/2", &progress.Store{})
		if err := receiver.Paste(sender.Command()); err != nil {
			t.Fatalf("%s: %v", sender.Command(), err)
		}
		sent, got := sender.Shot, receiver.Shot
		if sent.Pinned, got.Pinned = sent.A(), got.A(); got != sent || receiver.Step.Address() != sender.Step.Address() {
			t.Fatalf("%s\ngave %+v\nwant %+v", sender.Command(), got, sent)
		}
	})
}

func TestAShellReadsQuotedWordsAsText(t *testing.T) {
	words := []string{"my room.obj", "$(echo x)", "`echo x`", "it's", `a"b`, "a;b&c|d>e", `back\slash`, "*", "~", "é!"}
	output, err := exec.Command("sh", "-c", `printf '%s\n' `+shellwords.Join(words)).Output()
	if got := strings.Split(strings.TrimSpace(string(output)), "\n"); err != nil || !slices.Equal(got, words) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestPastingTakesMangledCommandsAndRefusesOthers(t *testing.T) {
	s := sessionAt("sandbox", &progress.Store{})
	start := s.Shot
	for _, bad := range []string{"", "ls -l", "tutor nowhere", "tutor --set near=99", "tutor escher --frobnicate", `tutor "escher`, "tutor escher ; ls"} {
		if err := s.Paste(bad); err == nil || s.Shot != start || s.Step.Lesson.Name != "sandbox" {
			t.Errorf("%q gave %v", bad, err)
		}
	}
	if err := s.Paste("`$ ./tutor escher/2 \\\n —set “near=0.5”`\r\n"); err != nil || s.Shot.Settings.Near != 0.5 || s.Step.Address() != "escher/2" {
		t.Errorf("got %s, %v", s.Command(), err)
	}
}

func TestUndoTakesBackGesturesButNotTheClock(t *testing.T) {
	s := sessionAt("flat-quads", &progress.Store{})
	s.Shot.Settings.Angle += 10
	if _, changed := s.Settle(); changed {
		t.Error("spinning made an undo point")
	}
	before := s.Shot
	s.Shot.Settings.Near = 1
	s.Settle()
	s.Reset()
	s.Settle()
	if s.Undo(); s.Shot.Settings.Near != 1 {
		t.Error("Reset was not undone")
	}
	if s.Undo(); s.Shot != before || s.CanUndo() {
		t.Errorf("got %+v", s.Shot)
	}
}

func TestAnAnswerIsRevealedOnlyByItsOwnPicture(t *testing.T) {
	store := &progress.Store{}
	s := sessionAt("depth-buffer/10", store)
	s.Shot.Settings.DepthFormat, s.Shot.Settings.Near = state.D16, 2
	if s.Predict(1); s.Revealed {
		t.Error("revealed with another near plane")
	}
	if s.TryChange(); !s.Revealed {
		t.Error("not revealed by the change")
	}
	if resumed := NewSession(s.Course, nil, s.device, store); resumed.Step != s.Step || resumed.Chosen != 1 || !resumed.ChangeIsPending() || s.ChangeIsPending() || !resumed.Done(s.Step) {
		t.Errorf("resumed at %s with answer %d", resumed.Step.Address(), resumed.Chosen)
	}
}

func TestRetreatRetracesAdvance(t *testing.T) {
	type frame struct {
		step *course.Step
		beat Beat
		shot view.Shot
	}
	s := sessionAt("flat-quads", &progress.Store{})
	var seen []frame
	for s.Neighbour(+1) != nil {
		seen = append(seen, frame{s.Step, s.Beat(), s.Shot})
		s.Advance()
	}
	for _, want := range slices.Backward(seen) {
		if s.Retreat(); (frame{s.Step, s.Beat(), s.Shot}) != want {
			t.Fatalf("%s, beat %d, differs on the way back", want.step.Address(), want.beat)
		}
	}
}

func TestReloadingKeepsThePlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "talk.md")
	load := func(text string) *course.Course {
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		c, err := course.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		return c
	}
	s := NewSession(load("## A\n## B\n"), nil, &state.Device{}, &progress.Store{})
	s.Move(+1)
	s.Shot.Settings.Near = 1
	if s.Replace(load("## New\n## A\n## B\nMore.\n")); s.Step.Title != "B" || s.Shot.Settings.Near != 1 {
		t.Errorf("after an insertion: %s", s.Command())
	}
	if s.Replace(load("## New\n## A\n## Renamed\n```tutor\nfar = 5\n```\n")); s.Step.Number != 3 || s.Shot.Settings.Far != 5 {
		t.Errorf("after a renaming: %s", s.Command())
	}
	if s.Replace(load("## Only\n")); s.Step.Title != "Only" {
		t.Errorf("after a deletion: %s", s.Command())
	}
}

func TestTheChosenFormIsKeptAndSharesProgress(t *testing.T) {
	store := &progress.Store{}
	s := sessionAt("depth-buffer/3", store)
	s.Predict(1)
	s.TryChange()
	s.Follow(state.DynamicRenderingAPI)
	later := sessionAt("depth-buffer/4", store)
	if later.Step.Title != "The barrier" || later.Shot.Settings.API != state.DynamicRenderingAPI || !later.Done(later.Neighbour(-1)) {
		t.Errorf("got %s", later.Command())
	}
	receiver := sessionAt("sandbox", &progress.Store{})
	if err := receiver.Paste(later.Command()); err != nil || receiver.Shot != later.Shot || receiver.HasChosenForm() {
		t.Errorf("got %s, %v", receiver.Command(), err)
	}
}

func TestReopeningBringsBackTheStepsSettings(t *testing.T) {
	store := &progress.Store{}
	s := sessionAt("depth-buffer/9", store)
	s.Shot.Settings.CompareOp, s.Shot.Settings.ClearDepth, s.Shot.View = state.Greater, 0.25, view.LinearDepth
	s.Settle()
	s.SavePlace()
	again := sessionAt("", store)
	again.Restore()
	if again.Step != s.Step || again.Shot != s.Shot {
		t.Fatalf("reopened as %s", again.Command())
	}
	again.Undo()
	if again.Shot != again.Start() {
		t.Errorf("Undo leaves %s", again.Command())
	}
	s.Move(+1)
	s.SavePlace()
	next := sessionAt("", store)
	next.Restore()
	if next.Shot != next.Start() {
		t.Errorf("the next step opens as %s", next.Command())
	}
}

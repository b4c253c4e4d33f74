package layout

import (
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

func (b *bench) present() {
	b.Presenting = true
	b.Session.SetPresenting(true)
}

// press is Page Down.
func (b *bench) press() {
	step := b.Session.Step
	b.Presenter.Advance(b.Context)
	if b.Session.Step != step {
		b.BeginStep(b.Context)
		b.Line = explain.NewLine(b.Shot().Settings, true)
	}
	b.Succeeded(b.Session.Review(b.GPU))
}

// inSight is the text that is wholly visible, without its spaces.
func inSight(all []widget.Lettering) (text string) {
	for _, piece := range all {
		if piece.Box.Inset(1).In(piece.Clip) {
			text += piece.Text
		}
	}
	return strings.Join(strings.Fields(text), "")
}

func TestTheBackRowCanReadTheLecture(t *testing.T) {
	plan, err := course.LoadPlan(course.LecturePlan, "")
	if err != nil {
		t.Fatal(err)
	}
	for _, size := range []image.Point{{1024, 768}, {1920, 1080}, {1920, 1200}} {
		t.Run(size.String(), func(t *testing.T) {
			b := newBench(t, size)
			b.Session.UsePlan(plan, nil)
			b.BeginStep(b.Context)
			b.Progress.File.Preferences.TextScale = 0.7
			for b.present(); ; b.press() {
				all, covered := b.lettering(), image.Rectangle{}
				for _, fault := range faults(all, 0.025*float32(size.Y)*widget.LinePerEm) {
					t.Errorf("%s: %s", b.Session.Command(), fault)
				}
				if title := strings.ReplaceAll(b.Session.Step.Title, " ", ""); b.Session.Beat() == lessons.Opening && b.Pages.Current == 0 && !strings.Contains(inSight(all), title) {
					t.Errorf("%s opens without its title", b.Session.Command())
				}
				if b.Pages.Last > 0 && b.Shot().Instrument == view.NoInstrument {
					t.Errorf("%s takes a press to turn a page", b.Session.Command())
				}
				for _, text := range all {
					if text.Panel == "diagram" && !text.Box.Inset(1).In(text.Clip) {
						t.Errorf("%s: the diagram's %q is cut off", b.Session.Command(), text.Text)
					}
				}
				for _, pane := range b.Pictures.Panes {
					covered = covered.Union(pane.Bounds)
				}
				if showsInstrument(b.Context) && instrumentHasStage(b.Context) || b.Shows.IsSlide() {
					covered = b.Spots["viewer"]
				}
				covered = covered.Union(b.Spots["diagram"])
				if len(b.Pictures.Panes) == 1 && 2*covered.Dx()*covered.Dy() <= size.X*size.Y {
					t.Errorf("%s: the subject is %v", b.Session.Command(), covered)
				}
				if past, presses := b.Session.Presses(); past+1 == presses && b.Session.Neighbour(+1) == nil {
					break
				}
			}
		})
	}
}

func TestEachPressShowsItsOwnWordsAndNoLaterOnes(t *testing.T) {
	b := newBench(t, image.Pt(1920, 1080))
	b.present()
	for _, address := range []string{"depth-buffer/9", "clinic/2"} {
		step, _ := course.Builtin().Find(address)
		words := map[lessons.Beat]course.Text{lessons.Asked: step.Question.Ask, lessons.Tasked: step.Task.Do, lessons.Hinted: step.Task.Hint, lessons.Solution: step.Task.Done}
		for _, answer := range step.Question.Answers {
			if answer.Right {
				words[lessons.Answered] = answer.Why
			}
		}
		for b.open(step); b.Session.Step == step; b.press() {
			shown, now := inSight(b.lettering()), b.Session.Beat()
			for beat, text := range words {
				staysInSight := beat == lessons.Asked && now == lessons.Answered
				if isShown := strings.Contains(shown, strings.Join(strings.Fields(text.Plain()), "")); isShown != (beat == now || staysInSight) {
					t.Errorf("%s at beat %d shows the words of beat %d: %v", address, now, beat, isShown)
				}
			}
			delete(words, now)
			if step.IsCase() && now == lessons.Asked && !strings.Contains(shown, "Depthclearvalue0") {
				t.Errorf("the room has no settings to go on: %s", shown)
			}
		}
	}
}

func ownLesson(t *testing.T, text string) *course.Course {
	t.Helper()
	folder := t.TempDir()
	figure, err := os.Create(filepath.Join(folder, "wide.png"))
	if err == nil {
		err = errors.Join(png.Encode(figure, image.NewGray(image.Rect(0, 0, 2000, 500))), figure.Close(), os.WriteFile(filepath.Join(folder, "a.md"), []byte(text), 0o644))
	}
	own, failure := course.Load(folder)
	if err != nil || failure != nil {
		t.Fatal(err, failure)
	}
	return own
}

func TestTheClickerTurnsThePagesOfALongText(t *testing.T) {
	var text strings.Builder
	for i := range 60 {
		fmt.Fprintf(&text, "Line%d.\n\n", i)
	}
	b, own := newBench(t, image.Pt(1024, 768)), ownLesson(t, "## Long\n"+text.String()+"## Next\n")
	b.Session = lessons.NewSession(own, nil, b.GPU.Device(), b.Progress)
	b.BeginStep(b.Context)
	var shown string
	for b.present(); b.Session.Step.Title == "Long"; b.press() {
		shown += inSight(b.lettering())
	}
	for line := range strings.FieldsSeq(text.String()) {
		if !strings.Contains(shown, line) {
			t.Errorf("%s was never in sight", line)
		}
	}
}

func TestTheQuestionStaysWithItsAnswerAndTheVote(t *testing.T) {
	b := newBench(t, image.Pt(1024, 768))
	step, _ := course.Builtin().Find("escher/1")
	b.present()
	b.open(step)
	b.press()
	b.Session.Predict(1)
	b.press()
	b.press()
	shown := inSight(b.lettering())
	for _, text := range []course.Text{step.Question.Ask, step.Question.Answers[0].Text, step.Question.Answers[1].Text, course.Sentence("The room's vote.")} {
		if !strings.Contains(shown, strings.Join(strings.Fields(text.Plain()), "")) {
			t.Errorf("%q is not in %s", text.Plain(), shown)
		}
	}
}

func TestASlideHasTheWholeScreenAndNoNotes(t *testing.T) {
	own := ownLesson(t, "## Figure\n![caption](wide.png)\n```tutor\nsubject = 'figure'\nnotes = 'whisper'\n```\n## List\n"+strings.Repeat("- item\n", 14)+"- last\n```tutor\nsubject = 'list'\n```\n")
	for _, isPresenting := range []bool{false, true} {
		t.Run(fmt.Sprint(isPresenting), func(t *testing.T) {
			b := newBench(t, image.Pt(1024, 768))
			b.Session = lessons.NewSession(own, nil, b.GPU.Device(), b.Progress)
			b.BeginStep(b.Context)
			if isPresenting {
				b.present()
			}
			shown := inSight(b.lettering())
			if b.Spots["figure"].Dx() < 800 || !b.Spots["strip"].Empty() || !strings.Contains(shown, "caption") || strings.Contains(shown, "whisper") {
				t.Errorf("the figure is at %v, with %s", b.Spots["figure"], shown)
			}
			b.open(own.Lessons[0].Steps[1])
			if all := b.lettering(); !strings.Contains(inSight(all), "last") || faults(all, 14) != nil {
				t.Errorf("%s: %v", inSight(all), faults(all, 14))
			}
		})
	}
}

func TestWhatIfFindsAControlAndItsValue(t *testing.T) {
	for query, want := range map[string]course.Assignment{
		"near": {Name: "near"}, "NEAR = 0.5": {Name: "near", Value: "0.5"}, "compare op greater": {Name: "depthCompareOp", Value: "GREATER"},
		"view depth": {Name: "view", Value: "depth"}, "cull": {Name: "cullMode"},
	} {
		if got := proposals(query, view.Default()); len(got) == 0 || got[0] != want {
			t.Errorf("%q gave %v", query, got)
		}
	}
	for _, name := range state.Names() {
		if got := proposals(name, view.Default()); got[0].Name != name {
			t.Errorf("%s gave %v first", name, got[0])
		}
	}
}

func TestNotesAreLaidOut(t *testing.T) {
	own := ownLesson(t, "## Notes\n| name | bits |\n|---|--:|\n| first | 16 |\n| second | 128 |\n\n- outer\n  - inner\n\n> quoted\n\n![caption](wide.png)\n\n"+
		"| a | b | c |\n|-|-|-|\n| VK_FORMAT_D32_SFLOAT | VK_FORMAT_D16_UNORM | VK_FORMAT_S8_UINT |\n")
	b := newBench(t, image.Pt(1024, 1000))
	b.Session = lessons.NewSession(own, nil, b.GPU.Device(), b.Progress)
	b.BeginStep(b.Context)
	all, at := b.lettering(), map[string]image.Rectangle{}
	for _, piece := range all {
		at[piece.Text] = piece.Box
	}
	if at["16"].Min.Y != at["first"].Min.Y || max(at["16"].Max.X-at["128"].Max.X, at["128"].Max.X-at["16"].Max.X) > 1 || at["inner"].Min.X <= at["outer"].Min.X || at["quoted"].Min.X <= at["Notes"].Min.X {
		t.Errorf("laid out as %v", at)
	}
	if figure := b.Spots["figure"]; figure.Dx() < 200 || figure.Dx() > 300 || at["caption"].Min.Y < figure.Max.Y || at["VK_FORMAT_S8_UINT"].Empty() || faults(all, 14) != nil {
		t.Errorf("the figure is at %v; %v", figure, faults(all, 14))
	}
	if b.Measure(widget.Body, "∈") == b.Measure(widget.Body, "深") && b.Measure(widget.Body, "✓") == b.Measure(widget.Body, "深") {
		t.Error("symbols are drawn as the box for a missing letter")
	}
}

package layout

import (
	"fmt"
	"image"
	"regexp"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// layoutFaults draws the window, and judges its text, its strip, its subject and its code.
func (b *bench) layoutFaults() []string {
	all := b.lettering()
	found := faults(slices.Clone(all), min(b.Height(widget.Small), b.Height(widget.SmallCode), b.Height(widget.Label)))
	if !b.ShowsViewer() {
		return found
	}
	return slices.Concat(found, b.stripFaults(all), b.centringFaults(), b.brokenNames(all))
}

func (b *bench) stripFaults(all []widget.Lettering) (found []string) {
	strip, shown := b.Spots["strip"], inSight(slices.DeleteFunc(slices.Clone(all), func(text widget.Lettering) bool { return text.Panel != "strip" }))
	if !strip.In(image.Rectangle{Max: b.size}) || strip.Min.Y < b.Spots["viewer"].Max.Y {
		found = append(found, fmt.Sprintf("the strip is at %v", strip))
	}
	for _, field := range panel.Five {
		if cell := b.Spots[field.Name]; !strings.Contains(shown, field.Name) || !cell.In(strip) || cell.Dy() != b.Spots["zeroToOne"].Dy() {
			found = append(found, "the strip lacks "+field.Name)
		}
	}
	return found
}

// centringFaults takes the pictures' room to be the viewer without the instrument or the diagram.
func (b *bench) centringFaults() []string {
	space, column := b.Spots["viewer"], b.Spots["instrument"]
	switch grip := b.Spots["grip"]; {
	case b.Presenting && !column.Empty() && column.Min.X == space.Min.X:
		return nil
	case showsDiagram(b.Context):
		space.Min.X = b.Spots["diagram"].Max.X
	case grip.Empty():
	case column.Min.X == space.Min.X:
		space.Min.X = grip.Max.X
	default:
		space.Max.X = grip.Min.X
	}
	var covered image.Rectangle
	for _, pane := range b.Pictures.Panes {
		covered = covered.Union(pane.Bounds).Union(pane.CaptionBounds)
	}
	margins := covered.Min.Sub(space.Min).Sub(space.Max.Sub(covered.Max))
	fills := covered.Dx() >= space.Dx()-8 || covered.Dy() >= space.Dy()-8
	if max(margins.X, -margins.X, margins.Y, -margins.Y) > 8 || !fills {
		return []string{fmt.Sprintf("the pictures cover %v of %v", covered, space)}
	}
	return nil
}

var codeName = regexp.MustCompile(`\w+`)

// brokenNames finds a word of the code panel that is no whole word of the program, before or after its change.
func (b *bench) brokenNames(all []widget.Lettering) (found []string) {
	if b.Shot().Instrument != view.Code {
		return nil
	}
	var program string
	for _, s := range []state.Settings{b.Shot().Settings, b.Session.Start().Settings} {
		program += lessons.Listing(b.GPU, s, b.Pictures.Size()).String()
	}
	whole := codeName.FindAllString(program, -1)
	for _, text := range all {
		if text.Panel != "Code" || text.Box.Min.X < b.Spots["code"].Min.X || strings.HasSuffix(text.Text, " lines") || text.Text == "1 line" {
			continue
		}
		for _, word := range codeName.FindAllString(text.Text, -1) {
			if !slices.Contains(whole, word) {
				found = append(found, fmt.Sprintf("%q is a piece of a name", word))
			}
		}
	}
	return found
}

func (b *bench) openAt(address string) {
	step, err := course.Builtin().Find(address)
	if err != nil {
		b.t.Fatal(err)
	}
	b.open(step)
}

func TestTheAuditFindsAMissingToggleAPictureOffCentreAndABrokenName(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	b.openAt("z-coordinate/1")
	all := b.lettering()
	delete(b.Spots, "depthFormat")
	b.Pictures.Panes[0].Bounds.Min.X += 40
	all = append(all, widget.Lettering{Text: "VK_FORMAT_R32", Panel: "Code", Box: b.Spots["code"]})
	if b.stripFaults(all) == nil || b.centringFaults() == nil || len(b.brokenNames(all)) != 1 {
		t.Errorf("found %q, %q and %q", b.stripFaults(all), b.centringFaults(), b.brokenNames(all))
	}
}

func TestCodeHasEightyColumnsAndFewLinesOnALaptop(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	for _, step := range course.Builtin().Steps() {
		b.open(step)
		b.Shot().Instrument = view.Code
		rows := map[int]bool{}
		for _, text := range b.lettering() {
			rows[text.Box.Min.Y] = rows[text.Box.Min.Y] || text.Panel == "Code" && text.Box.Min.Y >= b.Spots["code"].Min.Y && !strings.HasPrefix(text.Text, "…")
		}
		shown := 0
		for _, isCode := range rows {
			if isCode {
				shown++
			}
		}
		width := float32(b.Spots["code"].Dx())
		if instrumentHasStage(b.Context) && width < b.Measure(widget.SmallCode, strings.Repeat("0", 80)) || shown == 0 || shown > 60 {
			t.Errorf("%s shows %d lines in %v pixels", step.Address(), shown, width)
		}
	}
}

func TestBesideTheTutorialTheQuestionAndControlsAreInSight(t *testing.T) {
	for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
		t.Run(form.String(), func(t *testing.T) {
			b := newBench(t, image.Pt(683, 728))
			b.Session.Follow(form)
			for _, step := range b.Session.Course.Steps() {
				b.open(step)
				b.checkExercisesAreInSight()
				if step.IsCase() {
					b.Session.Predict(slices.IndexFunc(step.Question.Answers, func(a course.Answer) bool { return a.Right }))
					b.checkExercisesAreInSight()
				}
			}
		})
	}
}

func (b *bench) checkExercisesAreInSight() {
	step, shown := b.Session.Step, inSight(b.lettering())
	var wanted []course.Text
	switch {
	case step.Question != nil && !b.Session.Revealed:
		wanted = append(wanted, step.Question.Ask)
		for _, answer := range step.Question.Answers {
			wanted = append(wanted, answer.Text)
		}
	case step.Task != nil:
		wanted = append(wanted, step.Task.Do.For(course.Window))
	}
	for _, text := range wanted {
		if !strings.Contains(shown, strings.Join(strings.Fields(text.Plain()), "")) {
			b.t.Errorf("%s: %q is out of sight", step.Address(), text.Plain())
		}
	}
	for _, field := range b.StepControls() {
		if b.Spots[field.Name].Dy() < 20 {
			b.t.Errorf("%s: the control %s is out of sight", step.Address(), field.Name)
		}
	}
	if height := b.Pictures.Panes[0].Bounds.Dy(); height < 150 && b.Shot().Gallery == nil {
		b.t.Errorf("%s: the picture is %d high", step.Address(), height)
	}
}

func TestAToggleThatCannotActSaysWhyUnlessThatIsTheQuestion(t *testing.T) {
	b := newBench(t, image.Pt(683, 728))
	for address, want := range map[string]string{
		"escher/1":         "depthTestEnable no buffer depthWriteEnable no buffer depthCompareOp no buffer LESS depthFormat no buffer D32 zeroToOne on",
		"depth-buffer/6":   "depthTestEnable off depthWriteEnable test is off depthCompareOp test is off LESS",
		"test-and-write/1": "depthTestEnable off depthWriteEnable off",
		"clinic/4":         "depthTestEnable locked depthWriteEnable locked depthCompareOp locked depthFormat locked zeroToOne locked",
	} {
		b.openAt(address)
		if shown := b.text(); !strings.Contains(shown, want) {
			t.Errorf("%s shows %s", address, shown)
		}
	}
}

func TestACaseIsMendedAmongSeveralControls(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	for _, step := range course.Builtin().Steps() {
		if step.IsCase() {
			b.open(step)
			b.Session.Predict(slices.IndexFunc(step.Question.Answers, func(a course.Answer) bool { return a.Right }))
			if offered := len(b.StepControls()); offered < len(step.Task.Solution)+2 {
				t.Errorf("%s offers %d controls", step.Address(), offered)
			}
		}
	}
}

func TestWhatIsOnScreenBacksTheAnswerAtEachSize(t *testing.T) {
	for _, size := range []image.Point{{1366, 768}, {1920, 1080}} {
		t.Run(size.String(), func(t *testing.T) {
			b := newBench(t, size)
			for address, evidence := range map[string]string{
				"precision/1":     `Both surfaces land on one tick`,
				"multisampling/1": `coloured by: (ball, .*crate|crate, .*ball)`,
				"projections/4":   `path, triangle \d+ 0\.0+ < 0\.0+ → false`,
				"z-coordinate/4":  `depth 0\.7\d+ at the picked pixel`,
				"early-z/1":       `Runs of the real shader (Left out|\d)`,
			} {
				b.openAt(address)
				if question := b.Session.Step.Question; question != nil {
					b.Session.TryChange()
				}
				var words []string
				for _, text := range b.lettering() {
					words = append(words, strings.Fields(text.Text)...)
				}
				if shown := strings.Join(words, " "); !regexp.MustCompile(evidence).MatchString(shown) {
					t.Errorf("%s shows %s", address, shown)
				}
			}
		})
	}
}

func TestTheViewFromOutsideAndTheSideViewReadThePickedPixel(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	for shown, instrument := range map[view.View]view.Instrument{view.ColorAndOutside: view.NoInstrument, view.Color: view.SideView} {
		b.openAt("z-coordinate/4")
		b.Shot().View, b.Shot().Instrument = shown, instrument
		var depths []string
		for _, y := range []float32{240, 380} {
			b.Shot().Pick.Y = y
			depths = append(depths, regexp.MustCompile(`depth 0\.\d+`).FindString(b.text()))
		}
		if depths[1] == "" || depths[0] <= depths[1] {
			t.Errorf("in view %d, the far and the near part read %q", shown, depths)
		}
	}
}

func TestTheStartPageAndTheSummaryAreLaidOutWhole(t *testing.T) {
	for _, size := range []image.Point{{683, 728}, {1366, 768}, {1920, 1080}} {
		t.Run(size.String(), func(t *testing.T) {
			b := newBench(t, size)
			b.openAt("resize/3")
			b.Move(b.Context, +1)
			if found := b.layoutFaults(); found != nil || !strings.Contains(b.text(), "What you have learnt") || b.Spots["go on"].Empty() {
				t.Errorf("the summary: %q, %s", found, b.text())
			}
			b.Session.FollowShortPath()
			b.openAt("resize/2")
			b.Move(b.Context, +1)
			if found := b.layoutFaults(); found != nil || b.Spots["go lab"].Empty() {
				t.Errorf("the end of the short path: %q, %s", found, b.text())
			}
			b.OpenStartPage(b.Context)
			b.BeginStep(b.Context)
			if found := b.layoutFaults(); found != nil || b.Spots["mend"].Dy() < 40 || b.Spots["go present"].Dy() < 50 {
				t.Errorf("the start page: %q, %v", found, b.Spots)
			}
		})
	}
}

// hiddenWords are those below the fold, by their panel. Of a list that may be long, such as a pixel's fragments, a step points
// only to the top and to what is marked as broken. Of the side view's plots, it points to the first.
func (b *bench) hiddenWords() map[string]string {
	hidden := map[string]string{}
	isPastFirstPlot := false
	for _, text := range b.lettering() {
		isList := slices.Contains([]string{"Pass", "Pixel", "All controls"}, text.Panel)
		isPointedTo := !isList || text.Panel == "Pass" && text.Color == b.Bad
		if text.Panel == "Side view" {
			isPointedTo = !isPastFirstPlot
			isPastFirstPlot = isPastFirstPlot || strings.HasPrefix(text.Text, "distance from")
		}
		if isPointedTo && text.Box.Max.Y > text.Clip.Max.Y+1 {
			hidden[text.Panel] += text.Text + " "
		}
	}
	return hidden
}

func TestOnALaptopWhatAStepPointsToIsInSight(t *testing.T) {
	b := newBench(t, image.Pt(1366, 768))
	for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
		b.Session.Follow(form)
		for _, step := range b.Session.Course.Steps() {
			b.open(step)
			b.checkExercisesAreInSight()
			for panel, words := range b.hiddenWords() {
				t.Errorf("%s with %s hides, in %s: %.150s", step.Address(), form, panel, words)
			}
		}
	}
}

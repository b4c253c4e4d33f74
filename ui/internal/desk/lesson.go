package desk

import (
	"fmt"
	"image"
	"path/filepath"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// Lesson is a step's text, its question or task, and its own controls.
type Lesson struct {
	// ScrollBy is set by keys.
	ScrollBy float32
	// followed is how much had appeared when the text last scrolled to keep up with the student.
	followed int
}

func (l *Lesson) draw(r *room.Room, d *Desk, area image.Rectangle) {
	footer := kit.CutBottom(&area, r.Px(46))
	r.Panel("lesson", area, kit.V(16, 12), func() { l.drawStep(r, d) })
	r.RuleAbove(footer)
	r.Strip("steps", footer, kit.V(12, 8), func() { drawFooter(r, d) })
}

func drawFooter(r *room.Room, d *Desk) {
	session := r.Session
	back := kit.Button{ID: "Back", Before: kit.Left, Disabled: session.Neighbour(-1) == nil, Tip: "The step before. Key: Left"}
	if r.Button(back) {
		d.Move(r, -1)
	}
	if r.Beside(kit.Button{Label: "Undo", Flat: true, Disabled: !session.CanUndo(), Tip: "Key: Ctrl+Z"}) {
		session.Undo()
	}
	if r.Beside(kit.Button{Label: "Reset", Flat: true, Tip: "Back to the start of this step. Key: R"}) {
		session.Reset()
	}
	next := kit.Button{Label: "Next", After: kit.Right, Disabled: session.Neighbour(+1) == nil}
	next.Primary = !next.Disabled && session.Done(session.Step) && (session.Step.Question == nil || session.Revealed)
	if r.AlignRight(next); r.Button(next) {
		d.Move(r, +1)
	}
}

func (l *Lesson) drawStep(r *room.Room, d *Desk) {
	session, step := r.Session, r.Session.Step
	if r.Fresh {
		imgui.SetScrollYFloat(0)
	}
	r.Scroll(&l.ScrollBy)
	drawCourseError(r)
	if session.Plan != nil {
		r.Write(kit.Label, r.Muted, placeInPlan(session))
	} else if step.Lesson.IsClinic() {
		d.Wall.IsOpen = r.Button(kit.Button{Label: "All symptoms", Before: kit.Left, Flat: true})
	} else {
		r.Write(kit.Label, r.Muted, fmt.Sprintf("STEP %d OF %d", step.Number, len(step.Lesson.Steps)))
	}
	r.Write(kit.Title, r.Ink, step.Title)
	if step.Number == 1 && !step.Lesson.IsClinic() {
		r.Prose(kit.Small, r.Muted, step.Lesson.Intro)
		r.Gap(1)
	}
	r.Prose(kit.Body, r.Ink, step.Text)
	r.Gap(2)
	drawWarnings(r)
	drawUnavailable(r)
	if step.DiffersByForm() && !session.HasChosenForm() && !step.IsCase() {
		r.Card(kit.NoIcon, "WHICH TUTORIAL DO YOU FOLLOW?", r.Warm, func() { drawFormChoice(r) })
	}
	l.drawExercises(r)
	if chapter, ok := step.Lesson.Intro.FirstLink(); ok && step.Number > 1 {
		r.Gap(2)
		r.Prose(kit.Small, r.Muted, course.Text{{Spans: []course.Span{{Text: "Read beside "}, chapter}}})
	}
}

// drawExercises puts all feedback below the controls, so that its coming moves none of them.
func (l *Lesson) drawExercises(r *room.Room) {
	session, step := r.Session, r.Session.Step
	hasTask := step.Task != nil && step.Unavailable(r.GPU.Device()) == "" && (step.Question == nil || session.Revealed) // it would give the answer away
	switch {
	case step.Question != nil:
		drawQuestion(r)
	case hasTask:
		drawTask(r)
	}
	for _, field := range controlsOf(session) {
		r.Control(field)
	}
	if step.Lesson.Name == course.SandboxName || session.Course.Path != "" {
		drawCopyAsStep(r)
	}
	if step.Question != nil {
		drawAnswerFeedback(r)
	}
	if hasTask && step.Question != nil {
		drawTask(r)
	}
	if hasTask || session.IsDiagnosing() {
		drawTaskFeedback(r)
	}
	l.followStudent(r)
}

// controlsOf is the step's own. A case has none until its cause is named, and then those of its solution.
func controlsOf(session *lessons.Session) []*state.Field {
	step := session.Step
	if !step.IsCase() || len(step.Controls) > 0 && session.Revealed {
		return step.Controls
	}
	var fields []*state.Field
	for _, assignment := range step.Task.Solution {
		if field, err := state.Lookup(assignment.Name); err == nil && session.Revealed {
			fields = append(fields, field)
		}
	}
	return fields
}

// followStudent scrolls down when something new has appeared at the end of the text, out of sight.
func (l *Lesson) followStudent(r *room.Room) {
	session := r.Session
	shown := 1 + len(session.RuledOut)
	for _, appeared := range []bool{session.Chosen >= 0, session.Revealed, session.Judgement.Standing != lessons.NotYet, session.SawHint} {
		if appeared {
			shown++
		}
	}
	if l.followed != 0 && shown > l.followed && imgui.ItemRectMax().Y > kit.Canvas().ClipRectMax().Y {
		imgui.SetScrollHereYV(1)
	}
	l.followed = shown
}

func drawCopyAsStep(r *room.Room) {
	if r.Button(kit.Button{Label: "Copy as step", Tip: "Copy what is on screen as text for a lesson file."}) {
		r.SetClipboard(course.StepText(*r.Shot()))
		r.Say("Copied as a step. Paste it into a lesson file.")
	}
}

func drawCourseError(r *room.Room) {
	if r.CourseError != nil {
		r.Card(kit.Cross, "NOT RELOADED", r.Bad, func() {
			r.Write(kit.Small, r.Ink, r.CourseError.Error())
			r.Write(kit.Small, r.Muted, "This is the last version that could be read.")
		})
	}
}

// drawWarnings shows an author those of the step's own lines.
func drawWarnings(r *room.Room) {
	step, texts := r.Session.Step, []string(nil)
	for _, warning := range step.Lesson.Warnings {
		isLater := step.Number < len(step.Lesson.Steps) && warning.Line >= step.Lesson.Steps[step.Number].Line
		if (step.Number == 1 || warning.Line >= step.Line) && !isLater && (!warning.NeedsFont || !r.HasFallback) {
			warning.File = filepath.Base(warning.File)
			texts = append(texts, warning.String())
		}
	}
	if texts != nil {
		r.Card(kit.NoIcon, "NOT SHOWN AS WRITTEN", r.Warm, func() { r.Write(kit.Small, r.Ink, strings.Join(texts, "\n")) })
	}
}

func placeInPlan(session *lessons.Session) string {
	if at, isOnPlan := session.Stop(); isOnPlan {
		return fmt.Sprintf("%d OF %d", at+1, len(session.Plan.Stops))
	}
	return "OUTSIDE THE PLAN"
}

func drawUnavailable(r *room.Room) {
	if reason := r.Session.Step.Unavailable(r.GPU.Device()); reason != "" {
		r.Card(kit.NoIcon, "NOT ON THIS DEVICE", r.Muted, func() { r.Write(kit.Small, r.Ink, "The step cannot be shown here: "+reason+".") })
	}
}

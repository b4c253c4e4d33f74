package desk

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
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
	// hasAskedForm says that this step has asked which tutorial the student follows.
	hasAskedForm bool
	// asksAboutSolution says that the student has yet to confirm that they want to see it.
	asksAboutSolution bool
}

func (l *Lesson) drawColumn(r *room.Room, d *Desk, area image.Rectangle) {
	footer := kit.CutBottom(&area, r.Px(footerHeight))
	r.Panel("lesson", area, kit.V(18, 14), func() {
		l.drawText(r, d, kit.Title, kit.Body)
		l.drawExercises(r, kit.Body)
		drawChapter(r)
	})
	drawFooter(r, d, footer)
}

// drawInTwo keeps the question and the controls in sight, however long the text.
func (l *Lesson) drawInTwo(r *room.Room, d *Desk, area image.Rectangle) {
	if hasExercises(r) {
		right := kit.CutRight(&area, area.Dx()*53/100)
		r.RuleLeft(right)
		r.Panel("exercises", right, kit.V(10, 8), func() {
			if r.Fresh {
				imgui.SetScrollYFloat(0)
			}
			l.drawExercises(r, kit.Small)
		})
	}
	footer := kit.CutBottom(&area, r.Px(footerHeight))
	r.Panel("lesson", area, kit.V(14, 10), func() {
		l.drawText(r, d, kit.Strong, kit.Small)
		drawChapter(r)
	})
	drawFooter(r, d, footer)
}

const footerHeight = 44

// drawFooter comes after the text, since its buttons change the step.
func drawFooter(r *room.Room, d *Desk, footer image.Rectangle) {
	session := r.Session
	r.RuleAbove(footer)
	r.Fixed("steps", footer, kit.V(10, 7), func() {
		back := kit.Button{ID: "Back", Before: kit.Left, Flat: true, Disabled: session.Neighbour(-1) == nil, Tip: "The step before. Key: Left"}
		if r.Width() > r.U(260) {
			back.Label = back.ID
		}
		if r.Button(back) {
			d.Move(r, -1)
		}
		if r.Beside(kit.Button{ID: "Undo", Before: kit.Undo, Flat: true, Disabled: !session.CanUndo(), Tip: "Undo. Key: Ctrl+Z"}) {
			session.Undo()
		}
		if r.Beside(kit.Button{ID: "Reset", Before: kit.Restart, Flat: true, Tip: "Reset: back to the start of this step. Key: R"}) {
			session.Reset()
		}
		next := kit.Button{Label: "Next", After: kit.Right, Disabled: session.Neighbour(+1) == nil && finishedPart(session) == nil}
		next.Primary = !next.Disabled && session.Done(session.Step) && (session.Step.Question == nil || session.Revealed)
		r.AlignRight(next)
		if r.Button(next) {
			d.Move(r, +1)
		}
	})
}

func (l *Lesson) drawText(r *room.Room, d *Desk, title, body kit.Face) {
	session, step := r.Session, r.Session.Step
	if r.Fresh {
		imgui.SetScrollYFloat(0)
	}
	r.Scroll(&l.ScrollBy)
	drawCourseError(r)
	r.Tight(func() {
		drawWhereabouts(r, d)
		r.Write(title, r.Ink, step.Title)
	})
	r.Gap(1)
	if step.DiffersByForm() && !session.HasChosenForm() && !step.IsCase() {
		l.hasAskedForm = true
		r.Card(kit.NoIcon, "Which tutorial do you follow?", r.Warm, func() { drawFormChoice(r) })
	}
	if step.Number == 1 && !step.Lesson.IsClinic() {
		r.Prose(kit.Fine, r.Muted, step.Lesson.Intro)
		r.Gap(1)
	}
	r.Prose(body, r.Ink, step.Text)
	r.Gap(2)
	drawWarnings(r)
	drawUnavailable(r)
}

func drawWhereabouts(r *room.Room, d *Desk) {
	session, step := r.Session, r.Session.Step
	switch back := d.Bar.wayBack(r); {
	case step.Lesson.Name == course.SandboxName && back != nil:
		if r.Button(kit.Button{ID: "back to the lesson", Label: "Back to " + back.Lesson.Title, Before: kit.Left, Flat: true}) {
			session.Visit(back)
		}
	case session.Plan != nil:
		r.Write(kit.Label, r.Muted, placeInPlan(session))
	case step.Lesson.IsClinic():
		if r.Button(kit.Button{Label: "All symptoms", Before: kit.Left, Flat: true}) {
			d.Show(r, WallPage)
		}
	case len(step.Lesson.Steps) > 1:
		r.Write(kit.Label, r.Muted, fmt.Sprintf("Step %d of %d", step.Number, len(step.Lesson.Steps)))
	}
}

func drawChapter(r *room.Room) {
	if chapter, ok := r.Session.Step.Lesson.Intro.FirstLink(); ok && r.Session.Step.Number > 1 {
		r.Gap(2)
		r.Prose(kit.Fine, r.Muted, course.Text{{Spans: []course.Span{{Text: "Read beside "}, chapter}}})
	}
}

func hasExercises(r *room.Room) bool {
	return r.Session.Step.Question != nil || r.Session.Step.Task != nil || len(ownControls(r)) > 0
}

// drawExercises puts all feedback below the controls, so that its coming moves none of them.
func (l *Lesson) drawExercises(r *room.Room, face kit.Face) {
	session, step := r.Session, r.Session.Step
	if !session.SawHint && step.Task != nil && len(step.Task.Hint) > 0 || session.Judgement.Standing == lessons.Fixed { // the step was reset, or solved
		l.asksAboutSolution = false
	}
	hasTask := step.Task != nil && step.Unavailable(r.GPU.Device()) == "" && (step.Question == nil || session.Revealed) // it would give the answer away
	switch {
	case step.IsCase() && hasTask:
		drawCause(r)
		drawTask(r, face)
		drawControls(r)
	case step.Question != nil:
		drawQuestion(r, face)
		drawControls(r)
		drawAnswerFeedback(r)
		if hasTask {
			drawTask(r, face)
		}
	case hasTask:
		drawTask(r, face)
		drawControls(r)
	default:
		drawControls(r)
	}
	if hasTask || session.IsDiagnosing() {
		l.drawTaskFeedback(r)
	}
	l.followStudent(r)
}

// ownControls are the step's, without those that the strip has.
func ownControls(r *room.Room) []*state.Field {
	return slices.DeleteFunc(r.StepControls(), func(field *state.Field) bool { return slices.Contains(room.Five, field) })
}

// drawControls includes the view, where that is what the task is about.
func drawControls(r *room.Room) {
	for _, field := range ownControls(r) {
		r.Control(field)
	}
	task, start := r.Session.Step.Task, r.Session.Start()
	if task != nil && !r.Session.IsDiagnosing() && task.Solution.Apply(start).View != start.View {
		label := room.ViewLabels[r.Shot().View]
		r.Labelled("view", label, func(width float32) {
			if picked := r.Select(kit.Button{ID: "step view", Label: label, Width: width}, viewItems(r), int(r.Shot().View)); picked >= 0 {
				r.Shot().View = view.View(picked)
			}
		})
	}
}

// followStudent scrolls down when something new has appeared at the end of the text, out of sight.
func (l *Lesson) followStudent(r *room.Room) {
	session := r.Session
	shown := 1 + len(session.RuledOut)
	for _, appeared := range []bool{session.Chosen >= 0, session.Revealed, session.Judgement.Standing != lessons.NotYet, session.SawHint, l.asksAboutSolution} {
		if appeared {
			shown++
		}
	}
	if l.followed != 0 && shown > l.followed && imgui.ItemRectMax().Y > kit.Canvas().ClipRectMax().Y {
		imgui.SetScrollHereYV(1)
	}
	l.followed = shown
}

func drawCourseError(r *room.Room) {
	if r.CourseError != nil {
		r.Verdict(kit.Warning, "Not reloaded", r.Bad, func() {
			r.Write(kit.Small, r.Ink, r.CourseError.Error())
			r.Write(kit.Small, r.Muted, "This is the last version that could be read.")
		})
	}
}

// drawWarnings shows an author those of the step's own lines.
func drawWarnings(r *room.Room) {
	if !r.IsAuthor {
		return
	}
	step, texts := r.Session.Step, []string(nil)
	for _, warning := range step.Lesson.Warnings {
		isLater := step.Number < len(step.Lesson.Steps) && warning.Line >= step.Lesson.Steps[step.Number].Line
		if (step.Number == 1 || warning.Line >= step.Line) && !isLater && (!warning.NeedsFont || !r.HasFallback) {
			warning.File = filepath.Base(warning.File)
			texts = append(texts, warning.String())
		}
	}
	if texts != nil {
		r.Card(kit.Warning, "Not shown as written", r.Warm, func() { r.Write(kit.Small, r.Ink, strings.Join(texts, "\n")) })
	}
}

func placeInPlan(session *lessons.Session) string {
	if at, isOnPlan := session.Stop(); isOnPlan {
		return fmt.Sprintf("%d of %d", at+1, len(session.Plan.Stops))
	}
	return "Outside the plan"
}

func drawUnavailable(r *room.Room) {
	if reason := r.Session.Step.Unavailable(r.GPU.Device()); reason != "" {
		r.Card(kit.Info, "Not on this device", r.Muted, func() { r.Write(kit.Small, r.Ink, "The step cannot be shown here: "+reason+".") })
	}
}

package layout

import (
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/lab"
	"depthtutor/internal/teaching/controlwords"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// Lesson is a step's text, its question or task, and its own controls.
type Lesson struct {
	// ScrollBy is set by keys.
	ScrollBy float32
	// followed is how much feedback had appeared in the last frame. isUnread says that the latest ends out of sight,
	// and wantsFeedback that the student has asked to see it.
	followed                int
	isUnread, wantsFeedback bool
	// hadGrown says that feedback appeared in the last frame.
	hadGrown bool
	// hasAskedForm says that this step has asked which tutorial the student follows.
	hasAskedForm bool
	// asksAboutSolution says that the student has yet to confirm that they want to see it.
	asksAboutSolution bool
}

func (column *Lesson) drawColumn(ui *panel.Context, l *Layout, area image.Rectangle) {
	footer := widget.CutBottom(&area, ui.Px(footerHeight))
	ui.Panel("lesson", area, widget.V(18, 14), func() {
		column.drawText(ui, l, widget.Title, widget.Body)
		column.drawExercises(ui, widget.Body)
		drawEnding(ui, l)
		column.followStudent(ui)
		drawChapter(ui)
	})
	drawFooter(ui, l, footer)
}

// drawInTwo keeps the question and the controls in sight, however long the text.
func (column *Lesson) drawInTwo(ui *panel.Context, l *Layout, area image.Rectangle) {
	if hasExercises(ui) {
		right := widget.CutRight(&area, area.Dx()*53/100)
		ui.RuleLeft(right)
		ui.Panel("exercises", right, widget.V(10, 8), func() {
			if ui.Fresh {
				imgui.SetScrollYFloat(0)
			}
			column.drawExercises(ui, widget.Small)
			column.followStudent(ui)
		})
	}
	footer := widget.CutBottom(&area, ui.Px(footerHeight))
	ui.Panel("lesson", area, widget.V(14, 10), func() {
		column.drawText(ui, l, widget.Strong, widget.Small)
		drawEnding(ui, l)
		drawChapter(ui)
	})
	drawFooter(ui, l, footer)
}

const footerHeight = 44

// drawFooter comes after the text, since its buttons change the step.
func drawFooter(ui *panel.Context, l *Layout, footer image.Rectangle) {
	session := ui.Session
	ui.RuleAbove(footer)
	ui.Fixed("steps", footer, widget.V(10, 7), func() {
		back := widget.Button{ID: "Back", Before: widget.Left, Flat: true, Disabled: session.Neighbour(-1) == nil, Tip: "The step before. Key: Left"}
		if ui.Width() > ui.U(340) {
			back.Label = back.ID
		}
		if ui.Button(back) {
			l.Move(ui, -1)
		}
		if session.CanUndo() && ui.Beside(widget.Button{ID: "Undo", Before: widget.Undo, Flat: true, Tip: "Undo. Key: Ctrl+Z"}) {
			session.Undo()
		}
		hasBegun := session.CanUndo() || session.Revealed || session.SawHint || session.RuledOut != nil
		if hasBegun && ui.Beside(widget.Button{ID: "Reset", Before: widget.Restart, Flat: true, Tip: "Reset: back to the start of this step. Key: R"}) {
			session.Reset()
		}
		next := widget.Button{ID: "Next", After: widget.Right, Disabled: session.Neighbour(+1) == nil && finishedPart(session) == nil && !endsShortPath(session)}
		prompt, act := l.Lesson.nextAction(session)
		if act == nil || ui.Width() > ui.U(150) {
			next.Label = next.ID
		}
		next.Primary = act == nil && !next.Disabled && session.Done(session.Step) && (session.Step.Question == nil || session.Revealed)
		if act == nil {
			ui.AlignRight(next)
		} else {
			ui.AlignRight(prompt, next)
			if ui.Button(prompt) {
				act()
			}
			imgui.SameLine()
		}
		if ui.Button(next) {
			l.Move(ui, +1)
		}
	})
}

// nextAction is what the student should do before they go on, if there is anything. It stands in the footer, where it is always in sight.
func (column *Lesson) nextAction(session *lessons.Session) (widget.Button, func()) {
	switch {
	case awaitsTry(session):
		return widget.Button{Label: "Try it", Primary: true, Tip: "Make the change, and see what happens. Key: Enter"}, session.TryChange
	case column.isUnread:
		return widget.Button{Label: "Read on", After: widget.Down, Primary: true}, func() { column.wantsFeedback = true }
	}
	return widget.Button{}, nil
}

func (column *Lesson) drawText(ui *panel.Context, l *Layout, title, body widget.Face) {
	session, step := ui.Session, ui.Session.Step
	if ui.Fresh {
		imgui.SetScrollYFloat(0)
	}
	ui.Scroll(&column.ScrollBy)
	drawCourseError(ui)
	ui.Tight(func() {
		drawWhereabouts(ui, l)
		ui.Write(title, ui.Ink, step.Title)
	})
	ui.Gap(1)
	if step.DiffersByForm() && !session.HasChosenForm() && !step.IsCase() {
		column.hasAskedForm = true
		drawFormSelect(ui)
	}
	if showsIntro(session) {
		ui.Prose(widget.Fine, ui.Muted, step.Lesson.Intro)
		ui.Gap(1)
	}
	ui.Prose(body, ui.Ink, step.Text)
	ui.Gap(2)
	drawWarnings(ui)
	drawUnavailable(ui)
}

// showsIntro is false in the built-in course, where it only says which chapter to read, and so stands under each step.
func showsIntro(session *lessons.Session) bool {
	return session.Step.Number == 1 && !session.Step.Lesson.IsClinic() && session.Course.Path != ""
}

func drawWhereabouts(ui *panel.Context, l *Layout) {
	session, step := ui.Session, ui.Session.Step
	switch back := l.detour.wayBack(ui); {
	case back != nil:
		if ui.Button(widget.Button{ID: "back to the lesson", Label: "Back to “" + back.Title + "”", Before: widget.Left, Flat: true}) {
			l.endDetour(ui)
		}
	case session.IsOnShortPath() && session.Plan.Has(step):
		ui.Write(widget.Label, ui.Muted, "Step "+placeInPlan(session)+" · "+step.Lesson.Title)
	case session.Plan != nil:
		ui.Write(widget.Label, ui.Muted, placeInPlan(session))
	case step.Lesson.IsClinic():
		if ui.Button(widget.Button{Label: "All symptoms", Before: widget.Left, Flat: true}) {
			l.Show(ui, WallPage)
		}
	case len(step.Lesson.Steps) > 1:
		ui.Write(widget.Label, ui.Muted, fmt.Sprintf("Step %d of %d", step.Number, len(step.Lesson.Steps)))
	}
}

// drawEnding follows a lesson's last step, once that is done. The lesson whose code the first lab has the student write leads there.
func drawEnding(ui *panel.Context, l *Layout) {
	session, lesson := ui.Session, ui.Session.Step.Lesson
	if session.Step.Number < len(lesson.Steps) || session.IsOnShortPath() {
		return
	}
	isDone := session.Done(session.Step) && (session.Step.Question == nil || session.Revealed)
	if isDone && lesson.Learnt != nil {
		ui.Card(widget.School, "What this lesson has shown", ui.Muted, func() { ui.Prose(widget.Small, ui.Ink, lesson.Learnt) })
	}
	if session.Course.Path == "" && lesson.Name == lab.First {
		l.drawLabDoor(ui, isDone)
	}
}

func drawChapter(ui *panel.Context) {
	intro := ui.Session.Step.Lesson.Intro
	chapter, hasLink := intro.FirstLink()
	if !hasLink || showsIntro(ui.Session) || ui.Session.Step.IsCase() {
		return
	}
	if ui.Session.Course.Path != "" {
		intro = course.Text{{Spans: []course.Span{{Text: "Further reading: "}, chapter}}}
	}
	ui.Gap(2)
	ui.ProseInColour(widget.Fine, ui.Muted, intro)
}

func hasExercises(ui *panel.Context) bool {
	return ui.Session.Step.Question != nil || ui.Session.Step.Task != nil || len(ownControls(ui)) > 0
}

// drawExercises puts all feedback below the controls, so that its coming moves none of them.
func (column *Lesson) drawExercises(ui *panel.Context, face widget.Face) {
	session, step := ui.Session, ui.Session.Step
	if !session.SawHint && step.Task != nil && len(step.Task.Hint) > 0 || session.Judgement.Standing == lessons.Fixed { // the step was reset, or solved
		column.asksAboutSolution = false
	}
	hasTask := step.Task != nil && step.Unavailable(ui.GPU.Device()) == "" && (step.Question == nil || session.Revealed) // it would give the answer away
	switch {
	case step.IsCase() && hasTask:
		drawCause(ui)
		drawTask(ui, face)
		drawControls(ui)
	case step.Question != nil:
		drawQuestion(ui, face)
		drawControls(ui)
		drawAnswerFeedback(ui)
		if hasTask {
			drawTask(ui, face)
		}
	case hasTask:
		drawTask(ui, face)
		drawControls(ui)
	default:
		drawControls(ui)
	}
	if hasTask || session.IsDiagnosing() {
		column.drawTaskFeedback(ui)
	}
}

// ownControls are the step's, without those that the strip has.
func ownControls(ui *panel.Context) []*state.Field {
	return slices.DeleteFunc(ui.StepControls(), func(field *state.Field) bool { return slices.Contains(panel.Five, field) })
}

// drawControls includes the view, where that is what the task is about.
func drawControls(ui *panel.Context) {
	for _, field := range ownControls(ui) {
		ui.Control(field)
	}
	task, start := ui.Session.Step.Task, ui.Session.Start()
	if task != nil && !ui.Session.IsDiagnosing() && task.Solution.Apply(start).View != start.View {
		label := panel.ViewLabels[ui.Shot().View]
		ui.Labelled(controlwords.Label(ui.Session.Step, "view"), label, func(width float32) {
			if picked := ui.Select(widget.Button{ID: "step view", Label: label, Width: width}, viewItems(ui), int(ui.Shot().View)); picked >= 0 {
				ui.Shot().View = view.View(picked)
			}
		})
	}
}

// followStudent scrolls down when feedback has appeared out of sight. It never scrolls under the pointer: the footer then offers to.
func (column *Lesson) followStudent(ui *panel.Context) {
	session := ui.Session
	shown := 1 + len(session.RuledOut)
	for _, appeared := range []bool{session.Revealed, session.Judgement.Standing != lessons.NotYet, session.SawHint, column.asksAboutSolution} {
		if appeared {
			shown++
		}
	}
	hasGrown := column.followed != 0 && shown > column.followed
	isNew := hasGrown || column.hadGrown // what a button brings is drawn only in the frame after its click
	column.hadGrown = hasGrown
	column.isUnread = (column.isUnread || isNew) && imgui.ItemRectMax().Y > widget.Canvas().ClipRectMax().Y+ui.U(4)
	isUnderPointer := imgui.IsWindowHoveredV(imgui.HoveredFlagsAllowWhenBlockedByActiveItem | imgui.HoveredFlagsAllowWhenBlockedByPopup)
	if column.isUnread && (column.wantsFeedback || isNew && !isUnderPointer) {
		imgui.SetScrollHereYV(1)
		column.isUnread = false
		ui.Redraw()
	}
	column.wantsFeedback = false
	column.followed = shown
}

func drawCourseError(ui *panel.Context) {
	if ui.CourseError != nil {
		ui.Verdict(widget.Warning, "Not reloaded", ui.Bad, func() {
			ui.Write(widget.Small, ui.Ink, ui.CourseError.Error())
			ui.Write(widget.Small, ui.Muted, "This is the last version that could be read.")
		})
	}
}

// drawWarnings shows an author those of the step's own lines.
func drawWarnings(ui *panel.Context) {
	if !ui.IsAuthor {
		return
	}
	step, texts := ui.Session.Step, []string(nil)
	for _, warning := range step.Lesson.Warnings {
		isLater := step.Number < len(step.Lesson.Steps) && warning.Line >= step.Lesson.Steps[step.Number].Line
		if (step.Number == 1 || warning.Line >= step.Line) && !isLater && (!warning.NeedsFont || !ui.HasFallback) {
			warning.File = filepath.Base(warning.File)
			texts = append(texts, warning.String())
		}
	}
	if texts != nil {
		ui.Card(widget.Warning, "Not shown as written", ui.Warm, func() { ui.Write(widget.Small, ui.Ink, strings.Join(texts, "\n")) })
	}
}

func placeInPlan(session *lessons.Session) string {
	if at, isOnPlan := session.Stop(); isOnPlan {
		return fmt.Sprintf("%d of %d", at+1, len(session.Plan.Stops))
	}
	return "Outside the plan"
}

func drawUnavailable(ui *panel.Context) {
	if reason := ui.Session.Step.Unavailable(ui.GPU.Device()); reason != "" {
		ui.Card(widget.Info, "Not on this device", ui.Muted, func() { ui.Write(widget.Small, ui.Ink, "The step cannot be shown here: "+reason+".") })
	}
}

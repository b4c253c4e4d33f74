package ui

import (
	"fmt"
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

func (a *app) drawLesson(area image.Rectangle) {
	footer := cutBottom(&area, a.Px(50))
	a.Panel("lesson", area, kit.V(16, 14), a.drawStepText)
	a.ruleAbove(footer)
	a.Strip("steps", footer, kit.V(16, 10), func() {
		if a.Button(kit.Button{Label: "Back", Before: kit.Left, Disabled: a.session.Neighbour(-1) == nil}) {
			a.session.Move(-1)
		}
		following := a.session.Neighbour(+1)
		next := kit.Button{ID: "Next", Label: "Next", After: kit.Right, Disabled: following == nil}
		next.Primary = following != nil && (a.session.Done(a.session.Step) || a.session.Solved)
		if following != nil && following.Number == 1 {
			next.Label = "Next lesson"
		}
		if a.AlignRight(next); a.Button(next) {
			a.session.Move(+1)
		}
	})
}

func (a *app) drawStepText() {
	step := a.session.Step
	if a.stepView.fresh {
		imgui.SetScrollYFloat(0)
	}
	a.scrollBy(&a.requests.textScroll)
	a.drawCourseError()
	a.Write(kit.Label, a.Muted, fmt.Sprintf("STEP %d OF %d", step.Number, len(step.Lesson.Steps)))
	a.Write(kit.Title, a.Ink, step.Title)
	if step.Number == 1 {
		a.Prose(kit.Small, a.Muted, step.Lesson.Intro)
		a.Gap(1)
	}
	a.Prose(kit.Body, a.Ink, step.Text)
	a.Gap(2)
	a.drawUnavailable()
	if step.Question != nil {
		a.Card("PREDICT", a.Accent, a.drawQuestion)
	}
	asking := step.Question != nil && !a.session.Revealed // the task would give the answer away
	if step.Task != nil && !asking && step.Unavailable(a.gpu.Device()) == "" {
		a.drawTask(step.Task)
	}
	a.followStudent()
	if chapter, ok := step.Lesson.Intro.FirstLink(); ok && step.Number > 1 {
		a.Gap(2)
		a.Prose(kit.Small, a.Muted, course.Text{{Spans: []course.Span{{Text: "Read beside "}, chapter}}})
	}
}

func (a *app) scrollBy(lines *float32) {
	if *lines != 0 {
		imgui.SetScrollYFloat(imgui.ScrollY() + *lines*a.U(44))
		*lines = 0
	}
}

// followStudent scrolls down when something new has appeared at the end of the text.
func (a *app) followStudent() {
	shown := 1
	for _, appeared := range []bool{a.session.Chosen >= 0, a.session.Revealed, a.session.Judgement.Standing != lessons.NotYet, a.stepView.hint} {
		if appeared {
			shown++
		}
	}
	if followed := a.stepView.followed; followed != 0 && shown > followed && imgui.ItemRectMax().Y > kit.Canvas().ClipRectMax().Y {
		imgui.SetScrollHereYV(1)
	}
	a.stepView.followed = shown
}

func (a *app) drawCourseError() {
	if a.courseError != nil {
		a.Card("NOT RELOADED", a.Bad, func() {
			a.Write(kit.Small, a.Ink, a.courseError.Error())
			a.Write(kit.Small, a.Muted, "This is the last version that could be read.")
		})
	}
}

func (a *app) drawUnavailable() {
	if reason := a.session.Step.Unavailable(a.gpu.Device()); reason != "" {
		a.Card("NOT ON THIS DEVICE", a.Muted, func() { a.Write(kit.Small, a.Ink, "The step cannot be shown here: "+reason+".") })
	}
}

func (a *app) drawQuestion() {
	session, question := a.session, a.session.Step.Question
	a.Prose(kit.Body, a.Ink, question.Ask)
	if shot := a.shot(); session.Own.Model != "" && shot.Settings.Scene == state.Mesh {
		a.Write(kit.Small, a.Muted, "The answers describe the lesson's own model, and yours may behave differently.")
	}
	for i, answer := range question.Answers {
		if a.answerRow(i, answer, i == session.Chosen, session.Revealed) {
			session.Predict(i)
		}
		if session.Revealed && (i == session.Chosen || answer.Right) {
			a.Prose(kit.Small, a.Ink, answer.Why)
		}
	}
	if session.Chosen >= 0 && (!session.Revealed || session.ChangeIsPending()) {
		a.Write(kit.SmallCode, a.Muted, "Now set "+question.Change.String())
		if a.Button(kit.Button{Label: "Try it", Primary: true, Tip: "Key: Enter"}) {
			session.TryChange()
		}
	}
}

func (a *app) answerRow(index int, answer course.Answer, chosen, revealed bool) bool {
	row := kit.Row{ID: fmt.Sprint("answer ", index+1), Face: kit.Small, Spans: answer.Text[0].Spans, Icon: kit.Ring, Filled: true, Selected: chosen}
	switch {
	case revealed && answer.Right:
		row.Icon, row.IconColor = kit.Tick, a.Good
	case revealed:
		row.Icon, row.IconColor = kit.Cross, a.Bad
	case chosen:
		row.Icon, row.IconColor = kit.Dot, a.Accent
	}
	if a.presenter.on {
		row.Face = kit.Body
	}
	return a.Row(row)
}

func (a *app) drawTask(task *course.Task) {
	judgement := a.session.Judgement
	heading, icon, color := "TASK", kit.Box, a.Accent
	switch {
	case judgement.Standing == lessons.Fixed:
		heading, icon, color = "DONE", kit.Tick, a.Good
	case judgement.Standing == lessons.Hidden:
		heading, icon, color = "LOOKS RIGHT, NOT FIXED", kit.Cross, a.Bad
	case a.session.Solved:
		heading = "TASK · DONE BEFORE"
	}
	a.Icon(icon, color, imgui.CursorScreenPos().Add(kit.V(a.U(19), a.U(19))))
	a.Card("      "+heading, color, func() {
		a.Prose(kit.Body, a.Ink, task.Do)
		a.Prose(kit.Small, a.Ink, judgement.Text)
		switch {
		case judgement.Standing == lessons.Fixed:
		case !a.stepView.hint && len(task.Hint) > 0:
			a.stepView.hint = a.Button(kit.Button{Label: "Hint", Tip: "Key: H"})
		default:
			a.Prose(kit.Small, a.Muted, task.Hint)
			if a.Button(kit.Button{Label: "Show the solution"}) {
				a.session.ShowSolution()
			}
		}
	})
}

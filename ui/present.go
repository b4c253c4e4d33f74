package ui

import (
	"cmp"
	"fmt"
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

type presenter struct {
	on, blank bool
	// caption is the settings that the last change set.
	caption string
}

func (a *app) setPresenting(on bool) {
	if on == a.presenter.on {
		return
	}
	a.presenter = presenter{on: on}
	if a.window.Touch(); on {
		a.window.EnterFullScreen(cmp.Or(a.options.Monitor, a.options.Progress.File.Preferences.Monitor))
	} else {
		a.window.LeaveFullScreen()
	}
}

func (a *app) drawPresentation() {
	if a.presenter.blank {
		return
	}
	step, area := a.session.Step, image.Rectangle{Max: a.size}
	a.drawHeadline(cutTop(&area, a.Px(52)))
	if fields := a.presentedControls(); len(fields) > 0 {
		a.drawControlRow(cutBottom(&area, a.Px(72)), fields)
	}
	a.Panel("prompt", cutRight(&area, a.size.X*31/100), kit.V(16, 2), a.drawPrompt)

	large := a.Scale()
	caption := cutBottom(&area, a.Px(30))
	a.PutFitted(kit.Mono, a.Accent, kit.V(a.U(12), float32(caption.Min.Y+caption.Max.Y)/2+a.U(3)), float32(caption.Dx())-a.U(16), a.presenter.caption)
	if a.shot().Instrument != view.NoInstrument { // tables and code need more room than the back row's type leaves
		drawer := cutBottom(&area, area.Dy()*40/100)
		a.drawStage(area)
		a.Use(a.Theme, max(stepped(0.85*large), 1))
		a.drawInstrument(drawer)
		a.Use(a.Theme, large)
	} else {
		a.drawStatus(cutBottom(&area, min(a.statusHeight(area.Dx()), a.Px(50))))
		a.drawStage(area)
	}
	if step == a.session.Step {
		a.highlightPointer()
	}
}

func (a *app) drawHeadline(area image.Rectangle) {
	step, middle := a.session.Step, float32(area.Dy())/2
	face, place := a.Fit(kit.Small, float32(area.Dx())/3, fmt.Sprintf("%s · %d of %d", step.Lesson.Title, step.Number, len(step.Lesson.Steps)))
	right := float32(area.Max.X) - a.U(16) - a.Measure(face, place)
	a.PutFitted(face, a.Muted, kit.V(right, middle), float32(area.Dx()), place)
	a.PutFitted(kit.Title, a.Ink, kit.V(a.U(12), middle), right-a.U(28), step.Title)
}

// presentedControls is as many of the step's controls as stay legible in a row.
func (a *app) presentedControls() (fields []*state.Field) {
	for _, field := range a.session.Step.Controls {
		if field.Kind != state.FormatList && len(fields) < 6 {
			fields = append(fields, field)
		}
	}
	return fields
}

func (a *app) drawControlRow(area image.Rectangle, fields []*state.Field) {
	a.ruleAbove(area)
	widths, total := make([]float32, len(fields)), float32(0)
	for i, field := range fields {
		if widths[i] = a.Measure(kit.Mono, field.Name) + a.U(90); field.Kind == state.Choice {
			widths[i] = max(widths[i]-a.U(40), a.U(190))
		}
		total += widths[i]
	}
	stretch := min(float32(area.Dx())/total, 1.3)
	for i, field := range fields {
		width, padding := int(widths[i]*stretch), kit.V(8, 9)
		if field.Kind == state.Switch {
			padding.Y = 22
		}
		a.Strip(field.Name, cutLeft(&area, width), padding, func() { a.drawControl(field) })
	}
}

// drawPrompt is the question until it is answered, then the task, or else the step's text.
func (a *app) drawPrompt() {
	step, beat := a.session.Step, a.session.Beat()
	a.scrollBy(&a.requests.textScroll)
	if a.stepView.fresh {
		imgui.SetScrollYFloat(0)
	}
	a.drawCourseError()
	a.drawUnavailable()
	switch {
	case step.Question != nil && beat != lessons.Solution:
		a.Prose(kit.Strong, a.Ink, step.Question.Ask)
		for i, answer := range step.Question.Answers {
			if beat != lessons.Answered || answer.Right {
				a.answerRow(i, answer, false, beat == lessons.Answered)
			}
			if beat == lessons.Answered && answer.Right {
				a.Prose(kit.Body, a.Ink, answer.Why)
			}
		}
		if beat == lessons.Opening {
			a.Gap(4)
			a.Prose(kit.Small, a.Muted, step.Text)
		}
	case beat == lessons.Solution:
		a.Prose(kit.Strong, a.Ink, step.Task.Do)
		a.Write(kit.Mono, a.Accent, step.Task.Solution.String())
		a.Prose(kit.Body, a.Ink, step.Task.Done)
	case step.Task != nil:
		a.Prose(kit.Strong, a.Ink, step.Task.Do)
		a.Prose(kit.Small, a.Muted, step.Text)
	default:
		a.Prose(kit.Small, a.Ink, step.Text)
	}
}

func (a *app) highlightPointer() {
	if at := imgui.MousePos(); at.X >= 0 {
		yellow, canvas := kit.RGB(0xffc400), imgui.ForegroundDrawListViewportPtr()
		canvas.AddCircleFilled(at, a.U(18), uint32(yellow.Faded(0.25)))
		canvas.AddCircleV(at, a.U(18), uint32(yellow), 0, a.U(2))
	}
}

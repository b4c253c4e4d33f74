package desk

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
)

// Presenter is the layout for a class.
type Presenter struct {
	Blank bool
	// Caption is the settings that the last change set.
	Caption string
}

func (d *Desk) drawPresentation(r *room.Room, area image.Rectangle) {
	if d.Presenter.Blank {
		return
	}
	step := r.Session.Step
	side := kit.CutRight(&area, area.Dx()*33/100)
	r.RuleLeft(side)
	prompt := side
	if r.Shot().Instrument != view.NoInstrument {
		prompt = kit.CutTop(&side, side.Dy()*55/100)
		r.RuleAbove(side)
	}
	r.Panel("prompt", prompt, kit.V(14, 10), func() { d.drawPrompt(r) })
	status := kit.CutBottom(&area, r.Px(58))
	d.Stage.Draw(r, area, area)
	d.Stage.DrawStatus(r, status)
	if prompt != side {
		d.Instruments.Draw(r, side)
	}
	if step == r.Session.Step {
		highlightPointer(r)
	}
}

// drawPrompt is the question until it is answered, then the task, or else the step's text.
func (d *Desk) drawPrompt(r *room.Room) {
	step, beat := r.Session.Step, r.Session.Beat()
	r.Scroll(&d.Lesson.ScrollBy)
	if r.Fresh {
		imgui.SetScrollYFloat(0)
	}
	drawCourseError(r)
	r.Write(kit.Title, r.Ink, step.Title)
	drawUnavailable(r)
	switch {
	case step.Question != nil && beat != lessons.Solution:
		r.Prose(kit.Strong, r.Ink, step.Question.Ask)
		for i, answer := range step.Question.Answers {
			if beat != lessons.Answered || answer.Right {
				drawAnswer(r, i, answer, false, beat == lessons.Answered)
			}
			if beat == lessons.Answered && answer.Right {
				r.Prose(kit.Body, r.Ink, answer.Why)
			}
		}
	case beat == lessons.Solution:
		r.Prose(kit.Strong, r.Ink, step.Task.Do)
		r.Prose(kit.Body, r.Ink, step.Task.Done)
	case step.Task != nil:
		r.Prose(kit.Strong, r.Ink, step.Task.Do)
	}
	r.Write(kit.Mono, r.Accent, d.Presenter.Caption)
	for _, field := range step.Controls {
		r.Control(field)
	}
	if beat == lessons.Opening {
		r.Prose(kit.Small, r.Muted, step.Text)
	}
}

func highlightPointer(r *room.Room) {
	if at := imgui.MousePos(); at.X >= 0 {
		yellow, canvas := kit.RGB(0xffc400), imgui.ForegroundDrawListViewportPtr()
		canvas.AddCircleFilled(at, r.U(18), uint32(yellow.Faded(0.25)))
		canvas.AddCircleV(at, r.U(18), uint32(yellow), 0, r.U(2))
	}
}

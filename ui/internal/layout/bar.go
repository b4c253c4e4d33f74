package layout

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// Bar is the top of the window: the lesson menu, the steps, and the other places to go.
type Bar struct {
	// OpenMenu is a key's request, served at the next frame.
	OpenMenu bool
	// cameFrom is the step that was left for the sandbox.
	cameFrom *course.Step
}

// door is a button of the bar's right end.
type door struct {
	widget.Button
	open func()
}

func (b *Bar) draw(ui *panel.Context, l *Layout, area image.Rectangle) {
	ui.Fixed("bar", area, widget.V(10, 7), func() {
		menu := widget.Button{ID: "lessons", Label: "Lessons", Before: widget.List, Flat: true, Tip: "Key: L"}
		isAsked := ui.Button(menu) || b.OpenMenu
		b.OpenMenu = false
		if isAsked { // it lists the student's own progress
			l.ShowStudentsSession(ui)
		}
		ui.Popup("lessons", ui.U(430), isAsked, func() { drawLessonMenu(ui, l) })
		imgui.SameLineV(0, ui.U(10))
		doors := b.doors(ui, l)
		var buttons []widget.Button
		for _, door := range doors {
			buttons = append(buttons, door.Button)
		}
		drawPlace(ui, l, ui.Width()-ui.U(12)-ui.RowWidth(buttons...))
		ui.AlignRight(buttons...)
		for _, door := range doors {
			if ui.Button(door.Button) {
				door.open()
			}
			imgui.SameLine()
		}
	})
}

// doors give up their words in a narrow window, the sandbox last.
func (b *Bar) doors(ui *panel.Context, l *Layout) []door {
	isInSandbox := ui.Session.Step.Lesson.Name == course.SandboxName && l.page == LessonPage
	doors := []door{
		{widget.Button{ID: "Sandbox", Before: widget.Sliders, Selected: isInSandbox, Tip: "The sandbox: every control, and no questions."}, func() {
			if isInSandbox && b.wayBack(ui) != nil {
				ui.Session.Visit(b.wayBack(ui))
			} else {
				l.openSandbox(ui)
			}
		}},
		{widget.Button{ID: "Lab", Before: widget.Brackets, Selected: l.page.withoutReplay() == LabPage, Tip: "The lab: write a depth buffer yourself."}, func() { l.toggle(ui, LabPage) }},
		{widget.Button{ID: "My bug", Before: widget.Bug, Selected: l.IsMyBugOpen(), Tip: "My bug: explain a validation message, or inspect your own program."}, func() { l.toggle(ui, MyBugPage) }},
		{widget.Button{ID: "Present", Before: widget.Screen, Tip: "Present full screen, for a class. Key: F5"}, func() { ui.SetPresenting(true) }},
		{widget.Button{ID: "help", Before: widget.Help, Tip: "Keys and preferences. Key: F1"}, func() { l.Help.Toggle = true }},
	}
	for i := range doors {
		doors[i].Flat = true
		if i == 0 && ui.Width() > ui.U(480) || i < 4 && ui.Width() > ui.U(880) {
			doors[i].Label = doors[i].ID
		}
	}
	return doors
}

// wayBack is nil once the step is no longer the course's, as after a reload.
func (b *Bar) wayBack(ui *panel.Context) *course.Step {
	if slices.ContainsFunc(ui.Session.Courses(), func(c *course.Course) bool { return slices.Contains(c.Steps(), b.cameFrom) }) {
		return b.cameFrom
	}
	return nil
}

func (l *Layout) openSandbox(ui *panel.Context) {
	l.ShowLesson(ui)
	sandbox, err := ui.Session.Course.Find(course.SandboxName)
	if ui.Succeeded(err) && ui.Session.Step.Lesson != sandbox.Lesson {
		l.Bar.cameFrom = ui.Session.Step
		ui.Session.Visit(sandbox)
	}
}

// drawPlace shows the lesson's title and a dot for each step, as far as there is room.
func drawPlace(ui *panel.Context, l *Layout, width float32) {
	current, title := ui.Session.Step, cmp.Or(l.Title(ui), "Depth Tutor")
	steps := current.Lesson.Steps
	if l.page == StartPage || l.page.covers() {
		steps = nil
	}
	if ui.Measure(widget.Heading, title) > width {
		title = ""
	}
	ui.PutBeside(widget.Heading, ui.Ink, imgui.CursorScreenPos().Add(widget.V(0, ui.ControlHeight()/2)), 0, title)
	taken := min(ui.Measure(widget.Heading, title)+ui.U(12), max(width, 1))
	imgui.Dummy(widget.V(taken, ui.ControlHeight()))
	if _, isOnPlan := ui.Session.Stop(); isOnPlan {
		steps = slices.DeleteFunc(slices.Clone(steps), func(step *course.Step) bool { return !ui.Session.Plan.Has(step) })
	}
	dotWidth := min(ui.U(22), (width-taken)/float32(len(steps)))
	for _, step := range steps {
		if dotWidth < ui.U(14) || len(steps) == 1 {
			return
		}
		imgui.SameLineV(0, 0)
		// Tab skips the dots, since Left and Right do their job.
		pressed := imgui.InvisibleButton(fmt.Sprint("step ", step.Number), widget.V(dotWidth, ui.ControlHeight()))
		drawDot(ui, step, step == current && l.ShowsViewer(), imgui.ItemRectMin().Add(imgui.ItemRectMax()).Div(2))
		ui.Tip("", step.Title)
		if pressed {
			l.ShowLesson(ui)
			ui.Session.Visit(step)
		}
	}
}

func drawDot(ui *panel.Context, step *course.Step, isCurrent bool, centre imgui.Vec2) {
	switch icon, ink := markOf(ui, step); {
	case isCurrent:
		widget.Canvas().AddCircleFilled(centre, ui.U(6), uint32(ui.Accent))
	case icon == widget.Ring:
		widget.Canvas().AddCircleV(centre, ui.U(4), uint32(ink), 0, ui.U(1.5))
	default:
		ui.Icon(icon, ink, centre)
	}
}

func markOf(ui *panel.Context, step *course.Step) (widget.Icon, widget.Color) {
	switch mark := ui.Session.MarkOf(step); {
	case mark == lessons.Missed:
		return widget.Cross, ui.Warm
	case mark == lessons.Open:
		return widget.Ring, ui.Outline
	case ui.Session.WasShown(step):
		return widget.Bulb, ui.Muted
	}
	return widget.Tick, ui.Good
}

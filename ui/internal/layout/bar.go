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
	// showsBeyond says that the student has unfolded the menu's last part.
	showsBeyond bool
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
		lab := widget.Button{ID: "Lab", Before: widget.Brackets, Flat: true, Selected: l.page.withoutReplay() == LabPage, Tip: "The lab: write a depth buffer yourself."}
		myBug := widget.Button{ID: "My bug", Before: widget.Bug, Flat: true, Selected: l.IsMyBugOpen(), Tip: "My bug: find what is wrong in your own program."}
		more := widget.Button{ID: "places", Before: widget.Dots, Flat: true, Tip: "The sandbox, presenting, keys and preferences"}
		if ui.Width() > ui.U(480) {
			lab.Label = lab.ID
			myBug.Label = myBug.ID
		}
		drawPlace(ui, l, ui.Width()-ui.U(12)-ui.RowWidth(lab, myBug, more))
		ui.AlignRight(lab, myBug, more)
		if ui.Button(lab) {
			l.toggle(ui, LabPage)
		}
		if ui.Beside(myBug) {
			l.toggle(ui, MyBugPage)
		}
		imgui.SameLine()
		l.drawPlacesMenu(ui, more)
	})
}

func (l *Layout) drawPlacesMenu(ui *panel.Context, button widget.Button) {
	ui.Menu(button, []widget.Action{
		{Item: widget.Item{Label: "Sandbox", Icon: widget.Sliders}, Do: func() { l.openSandbox(ui) }},
		{Item: widget.Item{Label: "Search", Icon: widget.Magnifier, Key: "J"}, Do: func() { l.Jump.Open = true }},
		{Item: widget.Item{Label: "Present", Icon: widget.Screen, Key: "F5"}, Do: func() { ui.SetPresenting(true) }},
		{Item: widget.Item{Label: "Keys and preferences", Icon: widget.Help, Key: "F1"}, Do: func() { l.Help.Toggle = true }},
	})
}

func (l *Layout) openSandbox(ui *panel.Context) {
	l.ShowLesson(ui)
	sandbox, err := ui.Session.Course.Find(course.SandboxName)
	if ui.Succeeded(err) && ui.Session.Step.Lesson != sandbox.Lesson {
		l.takeDetour(ui, sandbox)
	}
}

// drawPlace shows the lesson's title and a dot for each step, as far as there is room.
func drawPlace(ui *panel.Context, l *Layout, width float32) {
	current, title := ui.Session.Step, cmp.Or(l.Title(ui), "Depth Tutor")
	steps := dottedSteps(ui.Session)
	if l.page == StartPage || l.page.covers() {
		steps = nil
	}
	if _, isOnPlan := ui.Session.Stop(); isOnPlan && ui.Session.IsOnShortPath() && steps != nil { // so that the dots keep their places
		title = ui.Session.Plan.Title
	}
	if ui.Measure(widget.Heading, title) > width {
		title = ""
	}
	ui.PutBeside(widget.Heading, ui.Ink, imgui.CursorScreenPos().Add(widget.V(0, ui.ControlHeight()/2)), 0, title)
	taken := min(ui.Measure(widget.Heading, title)+ui.U(12), max(width, 1))
	imgui.Dummy(widget.V(taken, ui.ControlHeight()))
	dotWidth := min(ui.U(22), (width-taken)/float32(len(steps)))
	for i, step := range steps {
		if dotWidth < ui.U(14) || len(steps) == 1 {
			return
		}
		imgui.SameLineV(0, 0)
		// Tab skips the dots, since Left and Right do their job.
		pressed := imgui.InvisibleButton(fmt.Sprint("step ", i+1), widget.V(dotWidth, ui.ControlHeight()))
		ui.Mark("dots")
		drawDot(ui, step, step == current && l.ShowsViewer(), imgui.ItemRectMin().Add(imgui.ItemRectMax()).Div(2))
		ui.Tip("", step.Title)
		if pressed {
			l.ShowLesson(ui)
			ui.Session.Visit(step)
		}
	}
}

// dottedSteps are the whole short path, or else the lesson's, as far as a plan has them. A clinic has its wall instead.
func dottedSteps(session *lessons.Session) (steps []*course.Step) {
	_, isOnPlan := session.Stop()
	switch lesson := session.Step.Lesson; {
	case isOnPlan && session.IsOnShortPath():
		for _, stop := range session.Plan.Stops {
			steps = append(steps, stop.Step)
		}
	case isOnPlan:
		steps = slices.DeleteFunc(slices.Clone(lesson.Steps), func(step *course.Step) bool { return !session.Plan.Has(step) })
	case !lesson.IsClinic():
		steps = lesson.Steps
	}
	return steps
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
	switch {
	case ui.Session.MarkOf(step) == lessons.Open:
		return widget.Ring, ui.Outline
	case ui.Session.WasShown(step):
		return widget.Bulb, ui.Muted
	}
	return widget.Tick, ui.Good
}

package desk

import (
	"fmt"
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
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
	kit.Button
	open func()
}

func (b *Bar) draw(r *room.Room, d *Desk, area image.Rectangle) {
	r.Fixed("bar", area, kit.V(10, 7), func() {
		menu := kit.Button{ID: "lessons", Label: "Lessons", Before: kit.List, Flat: true, Tip: "Key: L"}
		isAsked := r.Button(menu) || b.OpenMenu
		b.OpenMenu = false
		if isAsked { // it lists the student's own progress
			d.ShowStudentsSession(r)
		}
		r.Popup("lessons", r.U(430), isAsked, func() { drawLessonMenu(r, d) })
		imgui.SameLineV(0, r.U(10))
		doors := b.doors(r, d)
		var buttons []kit.Button
		for _, door := range doors {
			buttons = append(buttons, door.Button)
		}
		drawPlace(r, d, r.Width()-r.U(12)-r.RowWidth(buttons...))
		r.AlignRight(buttons...)
		for _, door := range doors {
			if r.Button(door.Button) {
				door.open()
			}
			imgui.SameLine()
		}
	})
}

// doors give up their words in a narrow window, the sandbox last.
func (b *Bar) doors(r *room.Room, d *Desk) []door {
	isInSandbox := r.Session.Step.Lesson.Name == course.SandboxName && d.page == LessonPage
	doors := []door{
		{kit.Button{ID: "Sandbox", Before: kit.Sliders, Selected: isInSandbox, Tip: "The sandbox: every control, and no questions."}, func() {
			if isInSandbox && b.wayBack(r) != nil {
				r.Session.Visit(b.wayBack(r))
			} else {
				d.openSandbox(r)
			}
		}},
		{kit.Button{ID: "My bug", Before: kit.Bug, Selected: d.IsMyBugOpen(), Tip: "My bug: explain a validation message, or inspect your own program."}, func() {
			if d.IsMyBugOpen() {
				d.CloseMyBug(r)
			} else {
				d.OpenMyBug(r)
			}
		}},
		{kit.Button{ID: "Present", Before: kit.Screen, Tip: "Present full screen, for a class. Key: F5"}, func() { r.SetPresenting(true) }},
		{kit.Button{ID: "help", Before: kit.Help, Tip: "Keys and preferences. Key: F1"}, func() { d.Help.Toggle = true }},
	}
	for i := range doors {
		doors[i].Flat = true
		if i == 0 && r.Width() > r.U(480) || i < 3 && r.Width() > r.U(800) {
			doors[i].Label = doors[i].ID
		}
	}
	return doors
}

// wayBack is nil once the step is no longer the course's, as after a reload.
func (b *Bar) wayBack(r *room.Room) *course.Step {
	if slices.ContainsFunc(r.Session.Courses(), func(c *course.Course) bool { return slices.Contains(c.Steps(), b.cameFrom) }) {
		return b.cameFrom
	}
	return nil
}

func (d *Desk) openSandbox(r *room.Room) {
	d.ShowLesson(r)
	sandbox, err := r.Session.Course.Find(course.SandboxName)
	if r.Succeeded(err) && r.Session.Step.Lesson != sandbox.Lesson {
		d.Bar.cameFrom = r.Session.Step
		r.Session.Visit(sandbox)
	}
}

// drawPlace shows the lesson's title and a dot for each step, as far as there is room.
func drawPlace(r *room.Room, d *Desk, width float32) {
	current, title := r.Session.Step, r.Session.Step.Lesson.Title
	steps := current.Lesson.Steps
	if d.page == StartPage {
		title, steps = "Depth Tutor", nil
	}
	if d.IsMyBugOpen() {
		title, steps = "My bug", nil
	}
	if r.Measure(kit.Heading, title) > width {
		title = ""
	}
	r.PutBeside(kit.Heading, r.Ink, imgui.CursorScreenPos().Add(kit.V(0, r.ControlHeight()/2)), 0, title)
	taken := min(r.Measure(kit.Heading, title)+r.U(12), max(width, 1))
	imgui.Dummy(kit.V(taken, r.ControlHeight()))
	if _, isOnPlan := r.Session.Stop(); isOnPlan {
		steps = slices.DeleteFunc(slices.Clone(steps), func(step *course.Step) bool { return !r.Session.Plan.Has(step) })
	}
	dotWidth := min(r.U(22), (width-taken)/float32(len(steps)))
	for _, step := range steps {
		if dotWidth < r.U(14) || len(steps) == 1 {
			return
		}
		imgui.SameLineV(0, 0)
		// Tab skips the dots, since Left and Right do their job.
		pressed := imgui.InvisibleButton(fmt.Sprint("step ", step.Number), kit.V(dotWidth, r.ControlHeight()))
		drawDot(r, step, step == current && d.ShowsStage(), imgui.ItemRectMin().Add(imgui.ItemRectMax()).Div(2))
		r.Tip("", step.Title)
		if pressed {
			d.ShowLesson(r)
			r.Session.Visit(step)
		}
	}
}

func drawDot(r *room.Room, step *course.Step, isCurrent bool, centre imgui.Vec2) {
	switch icon, ink := markOf(r, step); {
	case isCurrent:
		kit.Canvas().AddCircleFilled(centre, r.U(6), uint32(r.Accent))
	case icon == kit.Ring:
		kit.Canvas().AddCircleV(centre, r.U(4), uint32(ink), 0, r.U(1.5))
	default:
		r.Icon(icon, ink, centre)
	}
}

func markOf(r *room.Room, step *course.Step) (kit.Icon, kit.Color) {
	switch mark := r.Session.MarkOf(step); {
	case mark == lessons.Missed:
		return kit.Cross, r.Warm
	case mark == lessons.Open:
		return kit.Ring, r.Outline
	case r.Session.WasShown(step):
		return kit.Bulb, r.Muted
	}
	return kit.Tick, r.Good
}

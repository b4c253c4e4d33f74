package ui

import (
	"fmt"
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

// cutTop, and the three like it, remove a strip from an area and return it.
func cutTop(area *image.Rectangle, height int) image.Rectangle {
	strip := *area
	area.Min.Y = min(area.Min.Y+height, area.Max.Y)
	strip.Max.Y = area.Min.Y
	return strip
}

func cutBottom(area *image.Rectangle, height int) image.Rectangle {
	strip := *area
	area.Max.Y = max(area.Max.Y-height, area.Min.Y)
	strip.Min.Y = area.Max.Y
	return strip
}

func cutLeft(area *image.Rectangle, width int) image.Rectangle {
	strip := *area
	area.Min.X = min(area.Min.X+width, area.Max.X)
	strip.Max.X = area.Min.X
	return strip
}

func cutRight(area *image.Rectangle, width int) image.Rectangle {
	strip := *area
	area.Max.X = max(area.Max.X-width, area.Min.X)
	strip.Min.X = area.Max.X
	return strip
}

func (a *app) ruleAbove(area image.Rectangle) {
	a.Rule(area.Min, image.Pt(area.Max.X-1, area.Min.Y))
}

// drawDesk is the student's layout. The picture comes last, so it shows this frame's clicks.
func (a *app) drawDesk() {
	area, width := image.Rectangle{Max: a.size}, a.size.X
	bar := cutTop(&area, a.Px(48))
	a.ruleAbove(area)
	text := cutLeft(&area, min(max(a.Px(300), width*26/100), a.Px(400), width*34/100))
	controls := cutRight(&area, min(max(a.Px(244), width*19/100), a.Px(310), width*27/100))
	a.Rule(image.Pt(text.Max.X-a.Px(1), text.Min.Y), text.Max.Sub(image.Pt(a.Px(1), 0)))
	a.Rule(controls.Min, image.Pt(controls.Min.X, controls.Max.Y))

	a.Strip("bar", bar, kit.V(12, 9), a.drawBar)
	a.drawLesson(text)
	a.drawControls(controls)
	a.noticeStep()
	defer a.Use(a.Theme, a.Scale())
	a.Use(a.Theme, min(a.Scale(), max(stepped(float32(area.Dx())/480), 1))) // enlarged text must not push tabs off the middle column
	a.drawViewBar(cutTop(&area, a.Px(42)))
	if a.shot().Instrument != view.NoInstrument {
		drawer := cutBottom(&area, min(a.Px(270), area.Dy()*33/100))
		defer a.drawInstrument(drawer) // after the picture, whose size it needs
	}
	a.drawInstrumentTabs(cutBottom(&area, a.Px(42)))
	a.drawStatus(cutBottom(&area, a.statusHeight(area.Dx())))
	a.drawStage(area)
}

func (a *app) drawBar() {
	step, shot := a.session.Step, a.shot()
	a.Menu(kit.Button{ID: "lessons", Label: "Lessons"}, a.U(430), a.requests.menu, a.drawLessonMenu)
	a.requests.menu = false

	actions := []kit.Button{
		{Label: "Compare", Selected: shot.Compare != view.Alone, Tip: "Pin these settings as A, and keep changing B. Key: C"},
		{Label: "Share", Tip: "Copy a command that opens exactly this. Key: Ctrl+C"},
		{Label: "Present", Tip: "Full screen, for a class. Key: F5"},
		{ID: "help", Label: "?", Tip: "Keys and preferences. Key: F1"},
	}
	imgui.SameLineV(0, a.U(14))
	room := a.Width() - a.U(24)
	for _, action := range actions {
		room -= a.ButtonWidth(action) + a.U(6)
	}
	dotWidth := min(a.U(20), room/2/float32(len(step.Lesson.Steps)))
	number := slices.Index(a.session.Course.Lessons, step.Lesson) + 1
	face, title := a.Fit(kit.Strong, room-dotWidth*float32(len(step.Lesson.Steps)), fmt.Sprintf("%d · %s", number, step.Lesson.Title))
	a.PutFitted(face, a.Ink, imgui.CursorScreenPos().Add(kit.V(0, a.ControlHeight()/2)), room, title)
	imgui.Dummy(kit.V(a.Measure(face, title)+a.U(12), a.ControlHeight()))
	if dotWidth >= a.U(12) {
		a.drawStepDots(step, dotWidth)
	}

	a.AlignRight(actions...)
	for i, act := range []func(){a.toggleCompare, a.copyCommand, func() { a.setPresenting(true) }, func() { a.requests.help = true }} {
		if a.Button(actions[i]) {
			act()
		}
		imgui.SameLine()
	}
}

func (a *app) drawStepDots(current *course.Step, width float32) {
	for _, step := range current.Lesson.Steps {
		imgui.SameLineV(0, 0)
		// Tab skips the dots, since Left and Right do their job.
		pressed := imgui.InvisibleButton(fmt.Sprint("step ", step.Number), kit.V(width, a.ControlHeight()))
		icon, color := kit.Ring, a.Disabled
		if step == current {
			icon, color = kit.Dot, a.Accent
		} else if a.session.Done(step) {
			icon, color = kit.Tick, a.Muted
		}
		a.Icon(icon, color, imgui.ItemRectMin().Add(imgui.ItemRectMax()).Div(2))
		if a.Tip("", step.Title); pressed {
			a.session.Go(step)
		}
	}
}

func (a *app) drawFormChoice() {
	for form, label := range []string{"vulkan-tutorial.com or vkguide: a render pass", "Khronos's tutorial: dynamic rendering"} {
		if a.Row(kit.Row{ID: "follow " + state.API(form).String(), Face: kit.Small, Spans: kit.Plain(label), Icon: kit.Ring, Selected: a.session.Course.Form == state.API(form)}) {
			a.session.Follow(state.API(form))
		}
	}
}

func (a *app) drawLessonMenu() {
	defer a.drawFormChoice()
	for i, lesson := range a.session.Course.Lessons {
		done := 0
		for _, step := range lesson.Steps {
			if a.session.Done(step) {
				done++
			}
		}
		row := kit.Row{
			ID: fmt.Sprint("lesson ", i+1), Face: kit.Body, Spans: kit.Plain(fmt.Sprintf("%d · %s", i+1, lesson.Title)), Icon: kit.Ring,
			Aside: fmt.Sprintf("%d of %d", done, len(lesson.Steps)), Filled: lesson == a.session.Step.Lesson,
		}
		if done == len(lesson.Steps) {
			row.Icon, row.IconColor = kit.Tick, a.Good
		}
		if a.Row(row) {
			a.session.Go(lesson.Steps[0])
			imgui.CloseCurrentPopup()
		}
		if row.Filled {
			imgui.SetItemDefaultFocus()
		}
		if row.Filled && imgui.IsWindowAppearing() && !imgui.IsMouseReleased(imgui.MouseButtonLeft) {
			imgui.SetNavCursorVisible(true)
		}
	}
}

package layout

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

func drawLessonMenu(ui *panel.Context, l *Layout) {
	if ui.Session.Plan != nil {
		drawPlanMenu(ui, l)
		return
	}
	if HasWelcome(ui.Session) && ui.Row(widget.Row{ID: "start page", Face: widget.Small, Spans: widget.Plain("Start page"), Icon: widget.Home}) {
		l.OpenStartPage(ui)
		imgui.CloseCurrentPopup()
	}
	for i, lesson := range ui.Session.Course.Lessons {
		if lesson.Part != "" {
			ui.MenuHeading(lesson.Part)
		}
		row := lessonRow(ui, lesson, fmt.Sprintf("%d · %s", i+1, lesson.Title))
		row.Filled = lesson == ui.Session.Step.Lesson
		if ui.Row(row) {
			l.openLesson(ui, lesson)
			imgui.CloseCurrentPopup()
		}
		if row.Filled {
			imgui.SetItemDefaultFocus()
		}
		if row.Filled && imgui.IsWindowAppearing() && !imgui.IsMouseReleased(imgui.MouseButtonLeft) {
			imgui.SetNavCursorVisible(true)
		}
		drawMissed(ui, l, lesson)
	}
	drawFormMenu(ui)
}

// lessonRow counts the steps that are ticked.
func lessonRow(ui *panel.Context, lesson *course.Lesson, label string) widget.Row {
	done := 0
	for _, step := range lesson.Steps {
		if ui.Session.MarkOf(step) == lessons.Ticked {
			done++
		}
	}
	row := widget.Row{ID: "lesson " + lesson.Name, Face: widget.Small, Spans: widget.Plain(label), Icon: widget.Ring, Aside: fmt.Sprintf("%d of %d", done, len(lesson.Steps))}
	if done == len(lesson.Steps) {
		row.Icon, row.IconColor = widget.Passed, ui.Good
	}
	return row
}

func (l *Layout) openLesson(ui *panel.Context, lesson *course.Lesson) {
	l.ShowLesson(ui)
	ui.Session.Visit(lesson.Steps[0])
	if lesson.IsClinic() {
		l.Show(ui, WallPage)
	}
}

func drawFormMenu(ui *panel.Context) {
	if ui.Session.Course.HasBothForms() {
		ui.MenuHeading("The tutorial that I follow")
		drawFormChoice(ui)
	}
}

func drawPlanMenu(ui *panel.Context, l *Layout) {
	session := ui.Session
	ui.MenuHeading(session.Plan.Title)
	for i, stop := range session.Plan.Stops {
		if stop.Heading != "" {
			ui.MenuHeading(stop.Heading)
		}
		at, isOnPlan := session.Stop()
		row := widget.Row{ID: fmt.Sprint("stop ", i+1), Face: widget.Small, Spans: widget.Plain(stop.Step.Title), Filled: isOnPlan && at == i}
		row.Icon, row.IconColor = markOf(ui, stop.Step)
		if ui.Row(row) {
			session.VisitStop(i)
			if session.MarkOf(stop.Step) == lessons.Missed {
				session.Reset()
			}
			l.ShowLesson(ui)
			imgui.CloseCurrentPopup()
		}
		if row.Filled {
			imgui.SetItemDefaultFocus()
		}
	}
	if ui.Row(widget.Row{ID: "any step", Face: widget.Small, Spans: widget.Plain("Go to any step"), Icon: widget.Right, Aside: "J"}) {
		l.Jump.Open = true
		imgui.CloseCurrentPopup()
	}
	drawFormMenu(ui)
}

// drawMissed brings back a lesson's wrongly answered questions, open again.
func drawMissed(ui *panel.Context, l *Layout, lesson *course.Lesson) {
	imgui.IndentV(ui.U(22))
	defer imgui.UnindentV(ui.U(22))
	for _, step := range lesson.Steps {
		row := widget.Row{ID: "missed " + step.Address(), Face: widget.Small, Spans: widget.Plain(step.Title), Icon: widget.Cross, IconColor: ui.Warm, Aside: "try again"}
		if ui.Session.MarkOf(step) == lessons.Missed && ui.Row(row) {
			l.ShowLesson(ui)
			ui.Session.Visit(step)
			ui.Session.Reset()
			imgui.CloseCurrentPopup()
		}
	}
}

func drawFormChoice(ui *panel.Context) {
	for i, label := range []string{"vulkan-tutorial.com or vkguide", "Khronos's: dynamic rendering"} {
		form := state.API(i)
		row := widget.Row{ID: "follow " + form.String(), Face: widget.Small, Spans: widget.Plain(label), Icon: widget.Ring}
		if form == ui.Session.Course.Form {
			row.Icon, row.IconColor = widget.Dot, ui.Accent
		}
		row.Dimmed = form == state.DynamicRenderingAPI && !ui.GPU.Device().DynamicRendering
		if row.Dimmed {
			row.Spans = widget.Plain(label + ", which this device lacks")
		}
		if ui.Row(row) && !row.Dimmed {
			ui.Session.Follow(form)
		}
	}
}

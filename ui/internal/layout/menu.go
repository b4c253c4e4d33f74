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
	session := ui.Session
	switch {
	case session.HasShortPath():
		drawWaysIn(ui, l)
		drawBuiltinParts(ui, l)
	case session.Plan != nil:
		drawPlanMenu(ui, l)
	default:
		for _, lesson := range session.Course.Lessons {
			if lesson.Part != "" {
				ui.MenuHeading(lesson.Part)
			}
			drawLessonRow(ui, l, lesson)
		}
	}
	drawFormMenu(ui)
}

func drawWaysIn(ui *panel.Context, l *Layout) {
	session := ui.Session
	if ui.Row(widget.Row{ID: "start page", Face: widget.Small, Spans: widget.Plain("Start page"), Icon: widget.Home}) {
		l.OpenStartPage(ui)
		imgui.CloseCurrentPopup()
	}
	path, done := course.ShortPath(session.Course), 0
	for _, stop := range path.Stops {
		if session.Done(stop.Step) {
			done++
		}
	}
	_, isOnPlan := session.Stop()
	row := widget.Row{ID: "short path", Face: widget.Small, Spans: widget.Plain(path.Title), Icon: widget.School, Aside: fmt.Sprintf("%d of %d", done, len(path.Stops)), Filled: isOnPlan}
	if ui.Row(row) {
		l.ShowLesson(ui)
		if !isOnPlan {
			session.FollowShortPath()
		}
		imgui.CloseCurrentPopup()
	}
	if isOnPlan {
		imgui.SetItemDefaultFocus()
	}
}

// foldedPart is the number of the built-in course's part that a student has to unfold.
const foldedPart = 3

// drawBuiltinParts ends with the clinic, which belongs to no part. The sandbox is in the bar's other menu.
func drawBuiltinParts(ui *panel.Context, l *Layout) {
	part := 0
	for _, lesson := range ui.Session.Course.Lessons {
		if lesson.Part != "" {
			part++
		}
		isCurrent := lesson == ui.Session.Step.Lesson
		switch {
		case lesson.Name == course.SandboxName:
			continue
		case lesson.IsClinic():
			ui.Gap(6)
		case lesson.Part != "" && part == foldedPart:
			ui.Gap(4)
			l.Bar.showsBeyond = ui.Fold(lesson.Part, l.Bar.showsBeyond)
		case lesson.Part != "":
			ui.MenuHeading(lesson.Part)
		}
		if part != foldedPart || l.Bar.showsBeyond || isCurrent {
			drawLessonRow(ui, l, lesson)
		}
	}
}

func drawLessonRow(ui *panel.Context, l *Layout, lesson *course.Lesson) {
	row := lessonRow(ui, lesson, lesson.Title)
	row.Filled = lesson == ui.Session.Step.Lesson && ui.Session.Plan == nil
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
	ui.Session.LeaveShortPath()
	ui.Session.Visit(lesson.Steps[0])
	if lesson.IsClinic() {
		l.Show(ui, WallPage)
	}
}

func drawFormMenu(ui *panel.Context) {
	if ui.Session.Course.HasBothForms() {
		var actions []widget.Action
		for i, item := range formItems(ui) {
			item.Icon = tickIf(state.API(i) == ui.Session.Course.Form)
			actions = append(actions, widget.Action{Item: item, Do: func() { ui.Session.Follow(state.API(i)) }})
		}
		ui.Actions("follow", headed("Your tutorial draws with", actions))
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
}

var formLabels = []string{state.RenderPassAPI: "A render pass, as on vulkan-tutorial.com", state.DynamicRenderingAPI: "Dynamic rendering, as in vkguide"}

// formItems are in the order of the forms.
func formItems(ui *panel.Context) (items []widget.Item) {
	for form, label := range formLabels {
		items = append(items, widget.Item{Name: state.API(form).String(), Label: label})
	}
	if !ui.GPU.Device().DynamicRendering {
		items[state.DynamicRenderingAPI].Reason = "This device lacks it."
	}
	return items
}

// drawFormSelect is for the first step whose words depend on the form.
func drawFormSelect(ui *panel.Context) {
	form := ui.Session.Course.Form
	ui.Tight(func() { ui.Write(widget.Label, ui.Warm, "Your tutorial draws with") })
	if picked := ui.Select(widget.Button{ID: "follow", Label: formLabels[form], Width: ui.Width()}, formItems(ui), int(form)); picked >= 0 {
		ui.Session.Follow(state.API(picked))
	}
}

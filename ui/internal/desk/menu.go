package desk

import (
	"fmt"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

func drawLessonMenu(r *room.Room, d *Desk) {
	if r.Session.Plan != nil {
		drawPlanMenu(r, d)
		return
	}
	if HasWelcome(r.Session) && r.Row(kit.Row{ID: "start page", Face: kit.Small, Spans: kit.Plain("Start page"), Icon: kit.Home}) {
		d.OpenStartPage(r)
		imgui.CloseCurrentPopup()
	}
	for i, lesson := range r.Session.Course.Lessons {
		if lesson.Part != "" {
			r.MenuHeading(lesson.Part)
		}
		row := lessonRow(r, lesson, fmt.Sprintf("%d · %s", i+1, lesson.Title))
		row.Filled = lesson == r.Session.Step.Lesson
		if r.Row(row) {
			d.openLesson(r, lesson)
			imgui.CloseCurrentPopup()
		}
		if row.Filled {
			imgui.SetItemDefaultFocus()
		}
		if row.Filled && imgui.IsWindowAppearing() && !imgui.IsMouseReleased(imgui.MouseButtonLeft) {
			imgui.SetNavCursorVisible(true)
		}
		drawMissed(r, d, lesson)
	}
	drawFormMenu(r)
}

// lessonRow counts the steps that are ticked.
func lessonRow(r *room.Room, lesson *course.Lesson, label string) kit.Row {
	done := 0
	for _, step := range lesson.Steps {
		if r.Session.MarkOf(step) == lessons.Ticked {
			done++
		}
	}
	row := kit.Row{ID: "lesson " + lesson.Name, Face: kit.Small, Spans: kit.Plain(label), Icon: kit.Ring, Aside: fmt.Sprintf("%d of %d", done, len(lesson.Steps))}
	if done == len(lesson.Steps) {
		row.Icon, row.IconColor = kit.Passed, r.Good
	}
	return row
}

func (d *Desk) openLesson(r *room.Room, lesson *course.Lesson) {
	d.ShowLesson(r)
	r.Session.Visit(lesson.Steps[0])
	if lesson.IsClinic() {
		d.Show(r, WallPage)
	}
}

func drawFormMenu(r *room.Room) {
	if r.Session.Course.HasBothForms() {
		r.MenuHeading("The tutorial that I follow")
		drawFormChoice(r)
	}
}

func drawPlanMenu(r *room.Room, d *Desk) {
	session := r.Session
	r.MenuHeading(session.Plan.Title)
	for i, stop := range session.Plan.Stops {
		if stop.Heading != "" {
			r.MenuHeading(stop.Heading)
		}
		at, isOnPlan := session.Stop()
		row := kit.Row{ID: fmt.Sprint("stop ", i+1), Face: kit.Small, Spans: kit.Plain(stop.Step.Title), Filled: isOnPlan && at == i}
		row.Icon, row.IconColor = markOf(r, stop.Step)
		if r.Row(row) {
			session.VisitStop(i)
			if session.MarkOf(stop.Step) == lessons.Missed {
				session.Reset()
			}
			d.ShowLesson(r)
			imgui.CloseCurrentPopup()
		}
		if row.Filled {
			imgui.SetItemDefaultFocus()
		}
	}
	if r.Row(kit.Row{ID: "any step", Face: kit.Small, Spans: kit.Plain("Go to any step"), Icon: kit.Right, Aside: "J"}) {
		d.Jump.Open = true
		imgui.CloseCurrentPopup()
	}
	drawFormMenu(r)
}

// drawMissed brings back a lesson's wrongly answered questions, open again.
func drawMissed(r *room.Room, d *Desk, lesson *course.Lesson) {
	imgui.IndentV(r.U(22))
	defer imgui.UnindentV(r.U(22))
	for _, step := range lesson.Steps {
		row := kit.Row{ID: "missed " + step.Address(), Face: kit.Small, Spans: kit.Plain(step.Title), Icon: kit.Cross, IconColor: r.Warm, Aside: "try again"}
		if r.Session.MarkOf(step) == lessons.Missed && r.Row(row) {
			d.ShowLesson(r)
			r.Session.Visit(step)
			r.Session.Reset()
			imgui.CloseCurrentPopup()
		}
	}
}

func drawFormChoice(r *room.Room) {
	for i, label := range []string{"vulkan-tutorial.com or vkguide", "Khronos's: dynamic rendering"} {
		form := state.API(i)
		row := kit.Row{ID: "follow " + form.String(), Face: kit.Small, Spans: kit.Plain(label), Icon: kit.Ring}
		if form == r.Session.Course.Form {
			row.Icon, row.IconColor = kit.Dot, r.Accent
		}
		row.Dimmed = form == state.DynamicRenderingAPI && !r.GPU.Device().DynamicRendering
		if row.Dimmed {
			row.Spans = kit.Plain(label + ", which this device lacks")
		}
		if r.Row(row) && !row.Dimmed {
			r.Session.Follow(form)
		}
	}
}

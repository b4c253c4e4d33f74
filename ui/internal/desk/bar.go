package desk

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// Bar is the top of the window: the lesson menu, the steps, and the actions.
type Bar struct {
	// OpenMenu is a key's request, served at the next frame.
	OpenMenu bool
}

func (b *Bar) draw(r *room.Room, d *Desk, area image.Rectangle) {
	r.Strip("bar", area, kit.V(12, 7), func() {
		r.Menu(kit.Button{ID: "lessons", Label: "Lessons"}, r.U(430), b.OpenMenu, func() { drawLessonMenu(r, d) })
		b.OpenMenu = false
		actions := []kit.Button{
			{Label: "My bug", Selected: d.MyBug.IsOpen, Tip: "Explain a validation message, or inspect your own program."},
			{Label: "Compare", Selected: r.Shot().Compare != view.Alone, Tip: "Pin these settings as A, and keep changing B. Key: C"},
			{Label: "Share", Tip: "Copy a command that opens exactly this. Key: Ctrl+C"},
			{Label: "Present", Tip: "Full screen, for a class. Key: F5"},
			{ID: "help", Label: "?", Tip: "Keys and preferences. Key: F1"},
		}
		imgui.SameLineV(0, r.U(14))
		drawPlace(r, d, r.Width()-r.U(16)-r.RowWidth(actions...))
		r.AlignRight(actions...)
		for i, act := range []func(){func() { d.MyBug.IsOpen = !d.MyBug.IsOpen }, r.ToggleCompare, r.CopyCommand, func() { r.SetPresenting(true) }, func() { d.Help.Toggle = true }} {
			if r.Button(actions[i]) {
				act()
			}
			imgui.SameLine()
		}
	})
}

// drawPlace shows the lesson's title and a dot for each step, as far as there is room.
func drawPlace(r *room.Room, d *Desk, width float32) {
	current, title := r.Session.Step, r.Session.Step.Lesson.Title
	if r.Measure(kit.Strong, title) > width {
		title = ""
	}
	r.PutBeside(kit.Strong, r.Ink, imgui.CursorScreenPos().Add(kit.V(0, r.ControlHeight()/2)), 0, title)
	taken := min(r.Measure(kit.Strong, title)+r.U(12), max(width, 1))
	imgui.Dummy(kit.V(taken, r.ControlHeight()))
	steps := current.Lesson.Steps
	if _, isOnPlan := r.Session.Stop(); isOnPlan {
		steps = slices.DeleteFunc(slices.Clone(steps), func(step *course.Step) bool { return !r.Session.Plan.Has(step) })
	}
	dotWidth := min(r.U(20), (width-taken)/float32(len(steps)))
	for _, step := range steps {
		if dotWidth < r.U(13) {
			return
		}
		imgui.SameLineV(0, 0)
		// Tab skips the dots, since Left and Right do their job.
		pressed := imgui.InvisibleButton(fmt.Sprint("step ", step.Number), kit.V(dotWidth, r.ControlHeight()))
		icon, color := markOf(r, r.Session.MarkOf(step))
		if step == current && d.ShowsStage() {
			icon, color = kit.Dot, r.Accent
		}
		r.Icon(icon, color, imgui.ItemRectMin().Add(imgui.ItemRectMax()).Div(2))
		if r.Tip("", step.Title); pressed {
			d.ShowLesson()
			r.Session.Visit(step)
		}
	}
}

func markOf(r *room.Room, mark lessons.Mark) (kit.Icon, kit.Color) {
	switch mark {
	case lessons.Ticked:
		return kit.Tick, r.Good
	case lessons.Missed:
		return kit.Cross, r.Warm
	}
	return kit.Ring, r.Disabled
}

func drawLessonMenu(r *room.Room, d *Desk) {
	session, part := r.Session, ""
	if session.Plan != nil {
		drawPlanMenu(r, d)
		return
	}
	for i, lesson := range session.Course.Lessons {
		if lesson.Part != part && lesson.Part != "" {
			part = lesson.Part
			drawMenuHeading(r, strings.ToUpper(part))
		}
		done := 0
		for _, step := range lesson.Steps {
			if session.MarkOf(step) == lessons.Ticked {
				done++
			}
		}
		row := kit.Row{
			ID: "lesson " + lesson.Name, Face: kit.Small, Spans: kit.Plain(fmt.Sprintf("%d · %s", i+1, lesson.Title)), Icon: kit.Ring,
			Aside: fmt.Sprintf("%d of %d", done, len(lesson.Steps)), Filled: lesson == session.Step.Lesson,
		}
		if done == len(lesson.Steps) {
			row.Icon, row.IconColor = kit.Tick, r.Good
		}
		if r.Row(row) {
			session.Visit(lesson.Steps[0])
			d.Wall.IsOpen, d.MyBug.IsOpen = lesson.IsClinic(), false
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

func drawFormMenu(r *room.Room) {
	if r.Session.Course.HasBothForms() {
		drawMenuHeading(r, "THE TUTORIAL THAT I FOLLOW")
		drawFormChoice(r)
	}
}

func drawPlanMenu(r *room.Room, d *Desk) {
	session := r.Session
	drawMenuHeading(r, strings.ToUpper(session.Plan.Title))
	for i, stop := range session.Plan.Stops {
		if stop.Heading != "" {
			drawMenuHeading(r, stop.Heading)
		}
		at, isOnPlan := session.Stop()
		row := kit.Row{ID: fmt.Sprint("stop ", i+1), Face: kit.Small, Spans: kit.Plain(stop.Step.Title), Filled: isOnPlan && at == i}
		if row.Icon, row.IconColor = markOf(r, session.MarkOf(stop.Step)); r.Row(row) {
			if session.VisitStop(i); session.MarkOf(stop.Step) == lessons.Missed {
				session.Reset()
			}
			d.ShowLesson()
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

func drawMenuHeading(r *room.Room, text string) {
	r.Gap(3)
	imgui.IndentV(r.U(10))
	r.Write(kit.Label, r.Muted, text)
	imgui.UnindentV(r.U(10))
}

// drawMissed brings back a lesson's wrongly answered questions, open again.
func drawMissed(r *room.Room, d *Desk, lesson *course.Lesson) {
	imgui.IndentV(r.U(22))
	defer imgui.UnindentV(r.U(22))
	for _, step := range lesson.Steps {
		row := kit.Row{ID: "missed " + step.Address(), Face: kit.Small, Spans: kit.Plain(step.Title), Icon: kit.Cross, IconColor: r.Warm, Aside: "try again"}
		if r.Session.MarkOf(step) == lessons.Missed && r.Row(row) {
			d.ShowLesson()
			r.Session.Visit(step)
			r.Session.Reset()
			imgui.CloseCurrentPopup()
		}
	}
}

func drawFormChoice(r *room.Room) {
	for i, label := range []string{"vulkan-tutorial.com or vkguide: a render pass", "Khronos's edition: dynamic rendering"} {
		form := state.API(i)
		row := kit.Row{ID: "follow " + form.String(), Face: kit.Small, Spans: kit.Plain(label), Icon: kit.Ring}
		if form == r.Session.Course.Form {
			row.Icon, row.IconColor = kit.Dot, r.Accent
		}
		if row.Dimmed = form == state.DynamicRenderingAPI && !r.GPU.Device().DynamicRendering; row.Dimmed {
			row.Spans = kit.Plain(label + ", which this device lacks")
		}
		if r.Row(row) && !row.Dimmed {
			r.Session.Follow(form)
		}
	}
}

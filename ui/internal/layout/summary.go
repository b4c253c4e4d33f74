package layout

import (
	"fmt"
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// finishedPart returns the lessons of the part that the step ends, if they say what they teach.
func finishedPart(session *lessons.Session) []*course.Lesson {
	all, lesson := session.Course.Own(), session.Step.Lesson
	last := slices.Index(all, lesson)
	if session.Plan != nil || last < 0 || session.Step.Number < len(lesson.Steps) || last+1 < len(all) && all[last+1].Part == "" {
		return nil
	}
	first := last
	for first > 0 && all[first].Part == "" {
		first--
	}
	part := all[first : last+1]
	if !slices.ContainsFunc(part, func(l *course.Lesson) bool { return l.Learnt != nil }) {
		return nil
	}
	return part
}

func (l *Layout) drawSummary(ui *panel.Context, area image.Rectangle) {
	part := finishedPart(ui.Session)
	if part == nil { // the course has been reloaded
		l.ShowLesson(ui)
		return
	}
	area = widget.Centred(area, image.Pt(ui.Px(1040), area.Dy()))
	ui.Panel("summary", area, widget.V(24, 16), func() {
		imgui.Dummy(widget.V(1, max((imgui.WindowHeight()-ui.U(640))/2, 0)))
		ui.Write(widget.Label, ui.Accent, part[0].Part)
		ui.Write(widget.Title, ui.Ink, "What you have learnt")
		ui.Gap(4)
		if ui.Width() < ui.U(twoColumns) {
			drawLessons(ui, l, part)
			drawWaysOn(ui, l)
			return
		}
		columns := []func(){func() { drawLessons(ui, l, part) }, func() { drawWaysOn(ui, l) }}
		ui.Columns(2, func(column int) { columns[column]() })
	})
}

// drawLessons ticks only those that are finished, and leads back to the first step that is not.
func drawLessons(ui *panel.Context, l *Layout, part []*course.Lesson) {
	for _, lesson := range part {
		row := lessonRow(ui, lesson, lesson.Title)
		row.Face = widget.Heading
		if ui.Row(row) {
			unfinished := slices.IndexFunc(lesson.Steps, func(step *course.Step) bool { return ui.Session.MarkOf(step) != lessons.Ticked })
			l.ShowLesson(ui)
			ui.Session.Visit(lesson.Steps[max(unfinished, 0)])
		}
		imgui.IndentV(ui.U(34))
		ui.Prose(widget.Small, ui.Ink, lesson.Learnt)
		imgui.UnindentV(ui.U(34))
		ui.Gap(2)
	}
}

func drawWaysOn(ui *panel.Context, l *Layout) {
	imgui.IndentV(ui.U(20))
	defer imgui.UnindentV(ui.U(20))
	ui.Gap(1)
	ui.Write(widget.Heading, ui.Ink, "Where next?")
	next := ui.Session.Neighbour(+1)
	if next != nil && next.Lesson.Part != "" && next.Lesson.Name != course.SandboxName {
		if ui.Tile(widget.Tile{ID: "go on", Icon: widget.School, Title: next.Lesson.Part, Text: fmt.Sprintf("Go on with “%s”", next.Lesson.Title), Primary: true}) {
			l.Move(ui, +1)
		}
	}
	all := ui.Session.Course.Lessons
	if at := slices.IndexFunc(all, (*course.Lesson).IsClinic); at >= 0 && ui.Tile(widget.Tile{ID: "go clinic", Icon: widget.Clinic, Title: all[at].Title, Text: "Diagnose broken programs, and mend them"}) {
		l.openLesson(ui, all[at])
	}
	l.drawOtherDoors(ui)
	if ui.Button(widget.Button{Label: "Back", Before: widget.Left, Flat: true}) {
		l.ShowLesson(ui)
	}
}

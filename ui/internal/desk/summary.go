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

func (d *Desk) drawSummary(r *room.Room, area image.Rectangle) {
	part := finishedPart(r.Session)
	if part == nil { // the course has been reloaded
		d.ShowLesson(r)
		return
	}
	area = kit.Centred(area, image.Pt(r.Px(1040), area.Dy()))
	r.Panel("summary", area, kit.V(24, 16), func() {
		imgui.Dummy(kit.V(1, max((imgui.WindowHeight()-r.U(640))/2, 0)))
		r.Write(kit.Label, r.Accent, part[0].Part)
		r.Write(kit.Title, r.Ink, "What you have learnt")
		r.Gap(4)
		if r.Width() < r.U(twoColumns) {
			drawLessons(r, d, part)
			drawWaysOn(r, d)
			return
		}
		columns := []func(){func() { drawLessons(r, d, part) }, func() { drawWaysOn(r, d) }}
		r.Columns(2, func(column int) { columns[column]() })
	})
}

// drawLessons ticks only those that are finished, and leads back to the first step that is not.
func drawLessons(r *room.Room, d *Desk, part []*course.Lesson) {
	for _, lesson := range part {
		row := lessonRow(r, lesson, lesson.Title)
		row.Face = kit.Heading
		if r.Row(row) {
			unfinished := slices.IndexFunc(lesson.Steps, func(step *course.Step) bool { return r.Session.MarkOf(step) != lessons.Ticked })
			d.ShowLesson(r)
			r.Session.Visit(lesson.Steps[max(unfinished, 0)])
		}
		imgui.IndentV(r.U(34))
		r.Prose(kit.Small, r.Ink, lesson.Learnt)
		imgui.UnindentV(r.U(34))
		r.Gap(2)
	}
}

func drawWaysOn(r *room.Room, d *Desk) {
	imgui.IndentV(r.U(20))
	defer imgui.UnindentV(r.U(20))
	r.Gap(1)
	r.Write(kit.Heading, r.Ink, "Where next?")
	next := r.Session.Neighbour(+1)
	if next != nil && next.Lesson.Part != "" && next.Lesson.Name != course.SandboxName {
		if r.Tile(kit.Tile{ID: "go on", Icon: kit.School, Title: next.Lesson.Part, Text: fmt.Sprintf("Go on with “%s”", next.Lesson.Title), Primary: true}) {
			d.Move(r, +1)
		}
	}
	all := r.Session.Course.Lessons
	if at := slices.IndexFunc(all, (*course.Lesson).IsClinic); at >= 0 && r.Tile(kit.Tile{ID: "go clinic", Icon: kit.Clinic, Title: all[at].Title, Text: "Diagnose broken programs, and mend them"}) {
		d.openLesson(r, all[at])
	}
	d.drawOtherDoors(r)
	if r.Button(kit.Button{Label: "Back", Before: kit.Left, Flat: true}) {
		d.ShowLesson(r)
	}
}

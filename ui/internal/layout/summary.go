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

func endsShortPath(session *lessons.Session) bool {
	at, isOnPlan := session.Stop()
	return isOnPlan && session.IsOnShortPath() && at == len(session.Plan.Stops)-1
}

// abilities are what the short path teaches.
var abilities = []string{
	"Say why a far triangle can cover a near one when there is no depth buffer, and why sorting does not always help.",
	"Do the depth test by hand: compare a fragment's depth with the stored depth, and keep or reject the fragment.",
	"Say where a depth comes from, and what the near and far planes do.",
	"List what Vulkan needs: a format, an image and its view, an attachment, a clear value, the pipeline's depth state, and a dependency.",
	"Predict what each of the five toggles does, and make the depth image follow the window's size.",
}

func (l *Layout) drawSummary(ui *panel.Context, area image.Rectangle) {
	part := finishedPart(ui.Session)
	var label, title string
	var columns [2]func()
	switch {
	case endsShortPath(ui.Session):
		label, title = "The end of the short path", "What you can now do"
		columns = [2]func(){func() { drawAbilities(ui, l) }, func() { drawWaysFromPath(ui, l) }}
	case part != nil:
		label, title = part[0].Part, "What you have learnt"
		columns = [2]func(){func() { drawLessons(ui, l, part) }, func() { drawWaysOn(ui, l) }}
	default: // the course has been reloaded
		l.ShowLesson(ui)
		return
	}
	whereNext := columns[1]
	columns[1] = func() {
		imgui.IndentV(ui.U(20))
		defer imgui.UnindentV(ui.U(20))
		ui.Write(widget.Heading, ui.Ink, "Where next?")
		whereNext()
		if ui.Button(widget.Button{Label: "Back", Before: widget.Left, Flat: true}) {
			l.ShowLesson(ui)
		}
	}
	area = widget.Centred(area, image.Pt(ui.Px(1040), area.Dy()))
	ui.Panel("summary", area, widget.V(24, 16), func() {
		imgui.Dummy(widget.V(1, max((imgui.WindowHeight()-ui.U(640))/2, 0)))
		ui.Write(widget.Label, ui.Accent, label)
		ui.Write(widget.Title, ui.Ink, title)
		ui.Gap(4)
		if ui.Width() < ui.U(twoColumns) {
			columns[0]()
			columns[1]()
			return
		}
		ui.Columns(2, func(column int) { columns[column]() })
	})
}

// drawAbilities also leads back to the first step that the student has passed over.
func drawAbilities(ui *panel.Context, l *Layout) {
	for _, ability := range abilities {
		ui.ProseInColour(widget.Body, ui.Ink, course.Text{{Marker: "•", Spans: []course.Span{{Text: ability}}}})
		ui.Gap(2)
	}
	stops := ui.Session.Plan.Stops
	if at := slices.IndexFunc(stops, func(stop course.Stop) bool { return !ui.Session.Done(stop.Step) }); at >= 0 {
		if ui.Button(widget.Button{ID: "unfinished", Label: fmt.Sprintf("Step %d is not done yet: %s", at+1, stops[at].Step.Title), Before: widget.Ring, Flat: true}) {
			l.ShowLesson(ui)
			ui.Session.VisitStop(at)
		}
	}
}

func drawWaysFromPath(ui *panel.Context, l *Layout) {
	l.drawLabDoor(ui, true)
	all := ui.Session.Course.Lessons
	deeper := all[1+slices.IndexFunc(all[1:], func(lesson *course.Lesson) bool { return lesson.Part != "" })]
	if ui.Tile(widget.Tile{ID: "go on", Icon: widget.School, Title: deeper.Part, Text: "Glass, precision, reversed Z and synchronization"}) {
		l.openLesson(ui, deeper)
	}
	l.drawClinicDoor(ui)
}

func (l *Layout) drawClinicDoor(ui *panel.Context) {
	all := ui.Session.Course.Lessons
	at := slices.IndexFunc(all, (*course.Lesson).IsClinic)
	if at >= 0 && ui.Tile(widget.Tile{ID: "go clinic", Icon: widget.Clinic, Title: all[at].Title, Text: "Diagnose broken programs, and fix them"}) {
		l.openLesson(ui, all[at])
	}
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
	next := ui.Session.Neighbour(+1)
	if next != nil && next.Lesson.Part != "" && next.Lesson.Name != course.SandboxName {
		if ui.Tile(widget.Tile{ID: "go on", Icon: widget.School, Title: next.Lesson.Part, Text: fmt.Sprintf("Go on with “%s”", next.Lesson.Title), Primary: true}) {
			l.Move(ui, +1)
		}
	}
	l.drawClinicDoor(ui)
	l.drawOtherDoors(ui)
}

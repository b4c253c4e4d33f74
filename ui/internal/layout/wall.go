package layout

import (
	"errors"
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// wall is a clinic's first page: each case's picture, or the message that it gets instead.
type wall struct {
	thumbnails map[*course.Step]*thumbnail
}

type thumbnail struct {
	id      vkcore.TextureID
	ref     imgui.TextureRef
	size    image.Point
	refusal *state.Refusal
}

// firstThumbnail is past the viewer's textures.
const firstThumbnail = 1 << 16

func (w *wall) release(ui *panel.Context) {
	for _, t := range w.thumbnails {
		ui.GPU.Forget(t.id)
	}
	w.thumbnails = nil
}

func (w *wall) draw(ui *panel.Context, l *Layout, area image.Rectangle) {
	lesson := ui.Session.Step.Lesson
	if !lesson.IsClinic() {
		l.ShowLesson(ui)
		return
	}
	ui.Panel("wall", area, widget.V(20, 14), func() {
		ui.Write(widget.Title, ui.Ink, "Which of these is your bug?")
		ui.Prose(widget.Small, ui.Muted, lesson.Intro)
		gap := ui.U(12)
		columns := max(int((ui.Width()+gap)/(ui.U(190)+gap)), 1)
		width := float32(int((ui.Width()+gap)/float32(columns) - gap))
		size := image.Pt(max(int(width), 1), max(int(width*0.66), 1))
		hasMessage := func(step *course.Step) bool { return w.thumbnail(ui, step, size).refusal != nil }
		rest := slices.Clone(lesson.Steps)
		drawGroup := func(heading string, belongs func(*course.Step) bool) {
			cases := slices.DeleteFunc(slices.Clone(rest), func(step *course.Step) bool { return !belongs(step) })
			rest = slices.DeleteFunc(rest, belongs)
			if len(cases) > 0 {
				ui.Gap(4)
				ui.Write(widget.Label, ui.Muted, heading)
			}
			for row := range slices.Chunk(cases, columns) {
				w.drawRow(ui, l, row, size, gap)
			}
		}
		drawGroup("A wrong picture", func(step *course.Step) bool { return !hasMessage(step) })
		drawGroup("A message", hasMessage)
	})
}

func (w *wall) thumbnail(ui *panel.Context, step *course.Step, size image.Point) *thumbnail {
	if w.thumbnails == nil {
		w.thumbnails = map[*course.Step]*thumbnail{}
	}
	if w.thumbnails[step] == nil {
		id := vkcore.TextureID(firstThumbnail + len(w.thumbnails))
		w.thumbnails[step] = &thumbnail{id: id, ref: *imgui.NewTextureRefTextureID(imgui.TextureID(id))}
	}
	t := w.thumbnails[step]
	if t.size != size {
		err := ui.GPU.Show(t.id, step.Start(ui.GPU.Device()).Settings, size)
		t.refusal, _ = errors.AsType[*state.Refusal](err)
		if t.refusal == nil {
			ui.Succeeded(err)
		}
		t.size = size
	}
	return t
}

// symptom is the id of the layer's message, which is what a student would search for.
func symptom(ui *panel.Context, step *course.Step, refusal *state.Refusal) string {
	if !refusal.Invalid() {
		return "It gives up before it draws."
	}
	switch report, isDone := ui.LayerReport(step.Start(ui.GPU.Device()).Settings, refusal); {
	case !isDone:
		return "…"
	case report.ID == "":
		return "Invalid, though no layer here says so."
	default:
		return report.ID
	}
}

func (w *wall) drawRow(ui *panel.Context, l *Layout, cases []*course.Step, size image.Point, gap float32) {
	padding, canvas, width := ui.U(8), widget.Canvas(), float32(size.X)
	titles, messages := make([]widget.Paragraph, len(cases)), make([]widget.Paragraph, len(cases))
	top, below := float32(size.Y), float32(0)
	if w.thumbnails[cases[0]].refusal != nil {
		top = ui.U(72)
	}
	for i, step := range cases {
		titles[i] = ui.WrapPlain(widget.Small, step.Title, width-2*padding-ui.U(20))
		if refusal := w.thumbnails[step].refusal; refusal != nil {
			messages[i] = ui.WrapPlain(widget.SmallCode, symptom(ui, step, refusal), width-2*padding)
		}
		top, below = max(top, messages[i].Size.Y+2*padding), max(below, titles[i].Size.Y+2*padding)
	}
	for i, step := range cases {
		if i > 0 {
			imgui.SameLineV(0, gap)
		}
		pressed, from, to := ui.Area(step.Address(), widget.V(width, top+below))
		fill := ui.Raised
		if imgui.IsItemHovered() {
			fill = ui.Hovered
		}
		canvas.AddRectFilledV(from, to, uint32(fill), ui.U(6), 0)
		if t := w.thumbnails[step]; t.refusal == nil {
			canvas.AddImage(t.ref, from, from.Add(widget.At(size)))
		}
		ui.Draw(messages[i], ui.Bad, from.Add(widget.V(padding, padding)))
		icon, color := markOf(ui, step)
		ui.Icon(icon, color, from.Add(widget.V(padding+ui.U(6), top+padding+ui.U(10))))
		ui.Draw(titles[i], ui.Ink, from.Add(widget.V(padding+ui.U(20), top+padding)))
		if pressed {
			l.Show(ui, LessonPage)
			ui.Session.Visit(step)
		}
	}
	ui.Gap(1)
}

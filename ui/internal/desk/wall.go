package desk

import (
	"errors"
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/symptoms"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// wall is a clinic's first page: each case's picture, or the message that it gets instead.
type wall struct {
	thumbnails map[*course.Step]*thumbnail
	// described is the student's own words for their symptom.
	described string
}

type thumbnail struct {
	id      vkcore.TextureID
	ref     imgui.TextureRef
	size    image.Point
	refusal *state.Refusal
}

// firstThumbnail is past the stage's textures.
const firstThumbnail = 1 << 16

func (w *wall) release(r *room.Room) {
	for _, t := range w.thumbnails {
		r.GPU.Forget(t.id)
	}
	w.thumbnails = nil
}

func (w *wall) draw(r *room.Room, d *Desk, area image.Rectangle) {
	lesson := r.Session.Step.Lesson
	if !lesson.IsClinic() {
		d.ShowLesson(r)
		return
	}
	r.Panel("wall", area, kit.V(20, 14), func() {
		r.Write(kit.Title, r.Ink, "Which of these is your bug?")
		r.Prose(kit.Small, r.Muted, lesson.Intro)
		gap := r.U(12)
		columns := max(int((r.Width()+gap)/(r.U(190)+gap)), 1)
		width := float32(int((r.Width()+gap)/float32(columns) - gap))
		size := image.Pt(max(int(width), 1), max(int(width*0.66), 1))
		hasMessage := func(step *course.Step) bool { return w.thumbnail(r, step, size).refusal != nil }
		rest := slices.Clone(lesson.Steps)
		drawGroup := func(heading string, belongs func(*course.Step) bool) {
			cases := slices.DeleteFunc(slices.Clone(rest), func(step *course.Step) bool { return !belongs(step) })
			rest = slices.DeleteFunc(rest, belongs)
			if len(cases) > 0 {
				r.Gap(4)
				r.Write(kit.Label, r.Muted, heading)
			}
			for row := range slices.Chunk(cases, columns) {
				w.drawRow(r, d, row, size, gap)
			}
		}
		drawGroup("Like “"+w.described+"”", func(step *course.Step) bool {
			return !hasMessage(step) && symptoms.Match(w.described, step.Title, step.Text.Plain())
		})
		drawGroup("A wrong picture", func(step *course.Step) bool { return !hasMessage(step) })
		drawGroup("A message", hasMessage)
	})
}

func (w *wall) thumbnail(r *room.Room, step *course.Step, size image.Point) *thumbnail {
	if w.thumbnails == nil {
		w.thumbnails = map[*course.Step]*thumbnail{}
	}
	if w.thumbnails[step] == nil {
		id := vkcore.TextureID(firstThumbnail + len(w.thumbnails))
		w.thumbnails[step] = &thumbnail{id: id, ref: *imgui.NewTextureRefTextureID(imgui.TextureID(id))}
	}
	t := w.thumbnails[step]
	if t.size != size {
		err := r.GPU.Show(t.id, step.Start(r.GPU.Device()).Settings, size)
		if t.refusal, _ = errors.AsType[*state.Refusal](err); t.refusal == nil {
			r.Succeeded(err)
		}
		t.size = size
	}
	return t
}

// symptom is the id of the layer's message, which is what a student would search for.
func symptom(r *room.Room, step *course.Step, refusal *state.Refusal) string {
	if !refusal.Invalid() {
		return "It gives up before it draws."
	}
	switch report, isDone := r.LayerReport(step.Start(r.GPU.Device()).Settings, refusal); {
	case !isDone:
		return "…"
	case report.ID == "":
		return "Invalid, though no layer here says so."
	default:
		return report.ID
	}
}

func (w *wall) drawRow(r *room.Room, d *Desk, cases []*course.Step, size image.Point, gap float32) {
	padding, canvas, width := r.U(8), kit.Canvas(), float32(size.X)
	titles, messages := make([]kit.Paragraph, len(cases)), make([]kit.Paragraph, len(cases))
	top, below := float32(size.Y), float32(0)
	if w.thumbnails[cases[0]].refusal != nil {
		top = r.U(72)
	}
	for i, step := range cases {
		titles[i] = r.WrapPlain(kit.Small, step.Title, width-2*padding-r.U(20))
		if refusal := w.thumbnails[step].refusal; refusal != nil {
			messages[i] = r.WrapPlain(kit.SmallCode, symptom(r, step, refusal), width-2*padding)
		}
		top, below = max(top, messages[i].Size.Y+2*padding), max(below, titles[i].Size.Y+2*padding)
	}
	for i, step := range cases {
		if i > 0 {
			imgui.SameLineV(0, gap)
		}
		pressed, from, to := r.Area(step.Address(), kit.V(width, top+below))
		fill := r.Raised
		if imgui.IsItemHovered() {
			fill = r.Hovered
		}
		canvas.AddRectFilledV(from, to, uint32(fill), r.U(6), 0)
		if t := w.thumbnails[step]; t.refusal == nil {
			canvas.AddImage(t.ref, from, from.Add(kit.At(size)))
		}
		r.Draw(messages[i], r.Bad, from.Add(kit.V(padding, padding)))
		icon, color := markOf(r, step)
		r.Icon(icon, color, from.Add(kit.V(padding+r.U(6), top+padding+r.U(10))))
		r.Draw(titles[i], r.Ink, from.Add(kit.V(padding+r.U(20), top+padding)))
		if pressed {
			d.Show(r, LessonPage)
			r.Session.Visit(step)
		}
	}
	r.Gap(1)
}

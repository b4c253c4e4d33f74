package desk

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/staging"
	"depthtutor/lessons"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
)

// slide is a step whose text has the whole screen. It settles over a few frames, from what the last one measured.
type slide struct {
	area image.Rectangle
	// height is that of its text, and shrunk how many sizes that has given up to fit.
	height float32
	shrunk int
}

func (d *Desk) presentSlide(r *room.Room, area image.Rectangle) {
	if r.Session.Step.Question != nil {
		drawPresses(r, kit.CutBottom(&area, r.Px(8)))
	}
	if r.Session.Beat() != lessons.Opening {
		side := kit.CutRight(&area, area.Dx()*35/100)
		r.RuleLeft(side)
		d.drawPromptPanel(r, side, false)
	}
	d.slide.draw(r, area, &d.Lesson.ScrollBy)
}

// drawSlidePage is for a student, who also needs the way on.
func (d *Desk) drawSlidePage(r *room.Room, area image.Rectangle) {
	footer := kit.CutBottom(&area, r.Px(footerHeight))
	if r.Session.Step.Question != nil {
		column := kit.CutRight(&area, min(area.Dx()/2, r.Px(430)))
		r.RuleLeft(column)
		r.Panel("exercises", column, kit.V(14, 14), func() { d.Lesson.drawExercises(r, kit.Body) })
	}
	d.slide.draw(r, area, &d.Lesson.ScrollBy)
	drawFooter(r, d, footer)
}

func (s *slide) faces(r *room.Room) (title, body kit.Face, isSmallest bool) {
	titles, bodies := []kit.Face{kit.SlideTitle, kit.Display, kit.Title}, []kit.Face{kit.SlideBody, kit.Lead, kit.Body}
	if r.Directions.Subject == staging.Title {
		titles = []kit.Face{kit.Banner, kit.SlideTitle, kit.Title}
	}
	size := s.shrunk
	if !r.Presenting {
		size++
	}
	size = min(size, len(bodies)-1)
	if r.Directions.Subject == staging.Figure { // its words are a caption
		return kit.Display, kit.Body, true
	}
	return titles[size], bodies[size], size == len(bodies)-1
}

func (s *slide) draw(r *room.Room, area image.Rectangle, scrollBy *float32) {
	if area != s.area {
		*s = slide{area: area}
	}
	r.MarkArea("stage", area)
	step, subject := r.Session.Step, r.Directions.Subject
	title, body, isSmallest := s.faces(r)
	margin := max(area.Dx()/16, (area.Dx()-area.Dy()*3/2)/2)
	r.Panel("slide", image.Rect(area.Min.X+margin, area.Min.Y, area.Max.X-margin, area.Max.Y), kit.V(4, 20), func() {
		r.Scroll(scrollBy)
		drawCourseError(r)
		drawWarnings(r)
		if subject != staging.Title {
			drawSlideTitle(r, title)
		}
		room := imgui.ContentRegionAvail().Y - r.U(8)
		imgui.Dummy(kit.V(1, max(room-s.height, 0)*0.4))
		top := imgui.CursorPosY()
		if subject == staging.Title {
			drawSlideTitle(r, title)
		}
		if subject == staging.Figure {
			words := r.WrapPlain(body, step.Text.Plain(), r.Width()).Size.Y + r.U(16)
			r.FigureHeight = int(max(room-words, room/2))
		}
		imgui.PushStyleVarY(imgui.StyleVarItemSpacing, r.LineHeight(body)*(0.5-0.2*float32(s.shrunk))*spacingOf(subject))
		r.Prose(body, r.Ink, step.Text)
		imgui.PopStyleVar()
		r.FigureHeight = 0
		height := imgui.ItemRectMax().Y - imgui.WindowPos().Y + imgui.ScrollY() - top
		isCrowded := height > room && !isSmallest
		if isCrowded {
			s.shrunk++
		} else if height == s.height {
			r.EndPaged()
		}
		r.Animating, s.height = r.Animating || isCrowded || height != s.height, height
	})
}

func spacingOf(subject staging.Subject) float32 {
	if subject == staging.Figure {
		return 0.4
	}
	return 1
}

func drawSlideTitle(r *room.Room, face kit.Face) {
	r.Write(face, r.Ink, r.Session.Step.Title)
	corner := imgui.CursorScreenPos()
	kit.Canvas().AddRectFilled(corner, corner.Add(kit.V(r.U(56), r.U(3))), uint32(r.Accent))
	r.Gap(8)
}

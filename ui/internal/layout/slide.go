package layout

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// slide is a step whose text has the whole screen. It settles over a few frames, from what the last one measured.
type slide struct {
	area image.Rectangle
	// height is that of its text, and shrunk how many sizes that has given up to fit.
	height float32
	shrunk int
}

func (l *Layout) presentSlide(ui *panel.Context, area image.Rectangle) {
	if ui.Session.Step.Question != nil {
		drawPresses(ui, widget.CutBottom(&area, ui.Px(8)))
	}
	if ui.Session.Beat() != lessons.Opening {
		side := widget.CutRight(&area, area.Dx()*35/100)
		ui.RuleLeft(side)
		l.drawPromptPanel(ui, side, false)
	}
	l.slide.draw(ui, area, &l.Lesson.ScrollBy)
}

// drawSlidePage is for a student, who also needs the way on.
func (l *Layout) drawSlidePage(ui *panel.Context, area image.Rectangle) {
	footer := widget.CutBottom(&area, ui.Px(footerHeight))
	if ui.Session.Step.Question != nil {
		column := widget.CutRight(&area, min(area.Dx()/2, ui.Px(430)))
		ui.RuleLeft(column)
		ui.Panel("exercises", column, widget.V(14, 14), func() {
			l.Lesson.drawExercises(ui, widget.Body)
			l.Lesson.followStudent(ui)
		})
	}
	l.slide.draw(ui, area, &l.Lesson.ScrollBy)
	drawFooter(ui, l, footer)
}

func (s *slide) faces(ui *panel.Context) (title, body widget.Face, isSmallest bool) {
	titles, bodies := []widget.Face{widget.SlideTitle, widget.Display, widget.Title}, []widget.Face{widget.SlideBody, widget.Lead, widget.Body}
	if ui.Shows.Subject == stepview.Title {
		titles = []widget.Face{widget.Banner, widget.SlideTitle, widget.Title}
	}
	size := s.shrunk
	if !ui.Presenting {
		size++
	}
	size = min(size, len(bodies)-1)
	if ui.Shows.Subject == stepview.Figure { // its words are a caption
		return widget.Display, widget.Body, true
	}
	return titles[size], bodies[size], size == len(bodies)-1
}

func (s *slide) draw(ui *panel.Context, area image.Rectangle, scrollBy *float32) {
	if area != s.area {
		*s = slide{area: area}
	}
	ui.MarkArea("viewer", area)
	step, subject := ui.Session.Step, ui.Shows.Subject
	title, body, isSmallest := s.faces(ui)
	margin := max(area.Dx()/16, (area.Dx()-area.Dy()*3/2)/2)
	ui.Panel("slide", image.Rect(area.Min.X+margin, area.Min.Y, area.Max.X-margin, area.Max.Y), widget.V(4, 20), func() {
		ui.Scroll(scrollBy)
		drawCourseError(ui)
		drawWarnings(ui)
		if subject != stepview.Title {
			drawSlideTitle(ui, title)
		}
		room := imgui.ContentRegionAvail().Y - ui.U(8)
		imgui.Dummy(widget.V(1, max(room-s.height, 0)*0.4))
		top := imgui.CursorPosY()
		if subject == stepview.Title {
			drawSlideTitle(ui, title)
		}
		if subject == stepview.Figure {
			words := ui.WrapPlain(body, step.Text.Plain(), ui.Width()).Size.Y + ui.U(16)
			ui.FigureHeight = int(max(room-words, room/2))
		}
		imgui.PushStyleVarY(imgui.StyleVarItemSpacing, ui.LineHeight(body)*(0.5-0.2*float32(s.shrunk))*spacingOf(subject))
		ui.Prose(body, ui.Ink, step.Text)
		imgui.PopStyleVar()
		ui.FigureHeight = 0
		height := imgui.ItemRectMax().Y - imgui.WindowPos().Y + imgui.ScrollY() - top
		isCrowded := height > room && !isSmallest
		if isCrowded {
			s.shrunk++
		} else if height == s.height {
			ui.EndPaged()
		}
		ui.Animating, s.height = ui.Animating || isCrowded || height != s.height, height
	})
}

func spacingOf(subject stepview.Subject) float32 {
	if subject == stepview.Figure {
		return 0.4
	}
	return 1
}

func drawSlideTitle(ui *panel.Context, face widget.Face) {
	ui.Write(face, ui.Ink, ui.Session.Step.Title)
	corner := imgui.CursorScreenPos()
	widget.Canvas().AddRectFilled(corner, corner.Add(widget.V(ui.U(56), ui.U(3))), uint32(ui.Accent))
	ui.Gap(8)
}

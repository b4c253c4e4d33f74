package layout

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/glossary"
	"depthtutor/lessons/course"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// detour is a visit to the sandbox, or to the step that teaches a term, from which one button leads back.
type detour struct {
	from, to     *course.Step
	wasOnThePath bool
}

func (l *Layout) takeDetour(ui *panel.Context, to *course.Step) {
	l.ShowLesson(ui)
	l.detour = detour{ui.Session.Step, to, ui.Session.IsOnShortPath()}
	ui.Session.Visit(to)
	ui.Redraw()
}

// wayBack is nil away from the detour, and once its start is no longer the course's, as after a reload.
func (d detour) wayBack(ui *panel.Context) *course.Step {
	hasStart := func(c *course.Course) bool { return slices.Contains(c.Steps(), d.from) }
	if d.to != ui.Session.Step || !slices.ContainsFunc(ui.Session.Courses(), hasStart) {
		return nil
	}
	return d.from
}

func (l *Layout) endDetour(ui *panel.Context) {
	if l.detour.wasOnThePath {
		ui.Session.RejoinShortPath()
	}
	ui.Session.Visit(l.detour.from)
	l.detour = detour{}
}

// drawMeaning shows what the term under the pointer means. A click opens the step that teaches it.
func (l *Layout) drawMeaning(ui *panel.Context) {
	term := glossary.Find(ui.Pointed)
	if term == nil {
		return
	}
	var teacher *course.Step
	for _, c := range ui.Session.Courses() {
		if step, err := c.Find(term.Step); err == nil && c.Path == "" && step != ui.Session.Step {
			teacher = step
		}
	}
	screen, width := imgui.CurrentIO().DisplaySize(), min(ui.U(340), imgui.CurrentIO().DisplaySize().X-ui.U(32))
	corner, pivot := widget.V(min(ui.PointedAt.X, screen.X-width-ui.U(28)), ui.PointedAt.Y+ui.U(2)), widget.V(0, 0)
	if corner.Y > screen.Y*0.7 {
		corner.Y -= ui.U(28)
		pivot.Y = 1
	}
	imgui.SetNextWindowPosV(corner, imgui.CondAlways, pivot)
	if imgui.BeginTooltip() {
		ui.Animating = ui.Animating || imgui.IsWindowAppearing() // its first frame only measures it
		ui.WriteWithin(widget.Heading, ui.Ink, term.Name, width)
		ui.WriteWithin(widget.Small, ui.Ink, term.Meaning, width)
		if teacher != nil {
			ui.WriteWithin(widget.Fine, ui.Accent, "Click to open the step “"+teacher.Title+"”.", width)
		}
		imgui.EndTooltip()
	}
	if teacher != nil && imgui.IsMouseClickedBool(imgui.MouseButtonLeft) {
		l.takeDetour(ui, teacher)
	}
}

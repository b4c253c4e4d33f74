package mybug

import (
	"fmt"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/inspect/funnel"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// firstLost is the index of the draw whose funnel is shown first.
func firstLost(draws []*funnel.Draw) int {
	return max(slices.IndexFunc(draws, func(d *funnel.Draw) bool { return d.Member != "" }), 0)
}

// drawFunnel shows what is left of one draw after each stage, with buttons that step through the others.
func (p *Page) drawFunnel(ui *panel.Context, draws []*funnel.Draw) {
	if len(draws) == 0 {
		return
	}
	d := draws[min(p.followed, len(draws)-1)]
	ui.Card(widget.NoIcon, fmt.Sprintf("What was left of %s when your program ran", d.Name), ui.Accent, func() {
		ui.Tight(func() {
			for _, stage := range funnel.Stages {
				drawStage(ui, d, stage)
			}
		})
		ui.Write(widget.Small, ui.Ink, d.Why)
		if len(draws) == 1 {
			return
		}
		if ui.Button(widget.Button{ID: "earlier draw", Label: "Earlier draw", Before: widget.Left, Flat: true, Disabled: p.followed == 0}) {
			p.followed--
		}
		if ui.Beside(widget.Button{ID: "later draw", Label: "Later draw", After: widget.Right, Flat: true, Disabled: p.followed == len(draws)-1}) {
			p.followed++
		}
	})
}

// drawStage writes a stage's count over a bar, whose width is its share of the triangles or the fragments that there were at first.
func drawStage(ui *panel.Context, d *funnel.Draw, stage funnel.Stage) {
	all := d.Counts[funnel.Submitted]
	if slices.Index(funnel.Stages, stage) >= slices.Index(funnel.Stages, funnel.OnScreen) {
		all = d.Counts[funnel.OnScreen]
	}
	ink := ui.Ink
	switch {
	case stage == d.LostAt:
		ink = ui.Bad
	case !d.Reaches(stage):
		ink = ui.Muted
	}
	ui.Pair(widget.Fine, ink, stage.Label(), ink, d.CountWords(stage))
	corner, size := imgui.CursorScreenPos(), widget.V(ui.Width(), ui.U(6))
	widget.Canvas().AddRectFilledV(corner, corner.Add(size), uint32(ui.Raised), ui.U(3), 0)
	if d.Reaches(stage) {
		width := max(size.X*min(float32(d.Counts[stage])/float32(max(all, 1)), 1), ui.U(3))
		left := corner.Add(widget.V((size.X-width)/2, 0))
		widget.Canvas().AddRectFilledV(left, left.Add(widget.V(width, size.Y)), uint32(ui.Accent), ui.U(3), 0)
	}
	imgui.Dummy(size.Add(widget.V(0, ui.U(3))))
}

package instruments

import (
	"fmt"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/point"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// pointNumbers is the projection, and the way of the picked pixel's surface through it.
type pointNumbers struct {
	pixel
	point   point.Point
	isShown bool
}

func (p *pointNumbers) measure(ui *panel.Context) {
	key, at := p.key, p.history.Pixel
	p.pixel.measure(ui)
	if p.key == key && p.history.Pixel == at {
		return
	}
	p.isShown = false
	if picture, refusal := view.Compile(ui.GPU, p.key.settings, p.key.size); refusal == nil && p.err == nil {
		p.point, p.isShown = point.ShownOrClipped(picture, p.history)
	}
}

// draw puts the matrix beside the numbers where there is room, since the last number is the one that matters.
func (p *pointNumbers) draw(ui *panel.Context) {
	if ui.Width() > ui.U(560) {
		ui.Columns(2, func(column int) { [...]func(*panel.Context){p.drawMatrix, p.drawPoint}[column](ui) })
		return
	}
	p.drawPoint(ui)
	ui.Gap(4)
	p.drawMatrix(ui)
}

func (p *pointNumbers) drawMatrix(ui *panel.Context) {
	pane, _ := ui.Pictures.Pane(ui.Pictures.PickedPinned)
	size := pane.Resolution()
	ui.Write(widget.Label, ui.Muted, "The projection")
	drawProjection(ui, pane.Settings, float64(max(size.X, 1))/float64(max(size.Y, 1)))
	ui.Write(widget.Small, ui.Muted, "zeroToOne picks the formulas of the two marked entries.")
}

func (p *pointNumbers) drawPoint(ui *panel.Context) {
	switch {
	case !ui.Shot().Pick.Set:
		ui.Write(widget.Small, ui.Muted, platform.KeyNames("Click a pixel of the picture, or press Ctrl with an arrow key, to follow its point through the matrices."))
	case !p.isShown:
		ui.Write(widget.Small, ui.Muted, "The picked pixel shows no surface.")
	default:
		p.drawViewers(ui)
	}
}

func (p *pointNumbers) drawViewers(ui *panel.Context) {
	ui.Write(widget.Label, ui.Muted, fmt.Sprintf("Pixel %d, %d: %s", p.history.Pixel.X, p.history.Pixel.Y, p.point.Fragment.Object))
	stages := p.point.Stages()
	for i, stage := range stages {
		ink := ui.Ink
		if i == len(stages)-1 {
			ink = ui.Accent
		}
		ui.Tight(func() {
			ui.Write(widget.Label, ui.Ink, stage.Name)
			if ui.Measure(widget.Label, stage.Name)+ui.Measure(widget.Fine, stage.How)+ui.U(12) < ui.Width() {
				imgui.SameLineV(0, ui.U(8))
			}
			ui.Write(widget.Fine, ui.Muted, stage.How)
			ui.Write(widget.Mono, ink, strings.Join(stage.Numbers, "  "))
			ui.Gap(6)
		})
	}
	ui.Write(widget.Fine, ui.Muted, strings.Join(p.point.Remarks(), " "))
}

func drawProjection(ui *panel.Context, s state.Settings, aspect float64) {
	corner, canvas := imgui.CursorScreenPos(), widget.Canvas()
	margin := ui.U(6)
	cell := widget.V(min((ui.Width()-2*margin)/4, ui.U(84)), ui.LineHeight(widget.SmallCode)+ui.U(4))
	size := widget.V(4*cell.X+2*margin, 4*cell.Y)
	for row, entries := range point.MatrixRows(s.Projection(aspect)) {
		for column, entry := range entries {
			from, ink := corner.Add(widget.V(margin+float32(column)*cell.X, float32(row)*cell.Y)), ui.Ink
			if entry == "0" {
				ink = ui.Muted
			}
			if point.DependsOnDefine(s, column, row) {
				canvas.AddRectFilledV(from.Add(widget.V(1, 0)), from.Add(cell).Sub(widget.V(1, 0)), uint32(ui.Wash(ui.Accent)), ui.U(4), 0)
				canvas.AddRectV(from.Add(widget.V(1, 0)), from.Add(cell).Sub(widget.V(1, 0)), uint32(ui.Accent), ui.U(4), 0, ui.U(1))
			}
			ui.PutBeside(widget.SmallCode, ink, from.Add(cell.Div(2)), 0.5, entry)
		}
	}
	for _, bracket := range [][2]float32{{corner.X, margin}, {corner.X + size.X - 1, -margin}} {
		x, serif := bracket[0], bracket[1]
		for _, at := range []imgui.Vec2{widget.V(x+serif, corner.Y), widget.V(x, corner.Y), widget.V(x, corner.Y+size.Y), widget.V(x+serif, corner.Y+size.Y)} {
			canvas.PathLineTo(at)
		}
		canvas.PathStrokeV(uint32(ui.Muted), 0, ui.U(1.5))
	}
	imgui.Dummy(size.Sub(widget.V(1, 0)))
}

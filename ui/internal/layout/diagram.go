package layout

import (
	"image"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/diagram"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// showsDiagram is false while an instrument has the diagram's place.
func showsDiagram(ui *panel.Context) bool {
	return ui.Shows.Diagram != stepview.NoDiagram && ui.Shot().Instrument == view.NoInstrument
}

// drawWithDiagram gives the diagram the larger part, and the GPU's own picture the rest.
func (l *Layout) drawWithDiagram(ui *panel.Context, area image.Rectangle) {
	share := 62
	if ui.Shows.Diagram == stepview.Ticks { // its picture has thin stripes to show
		share = 54
	}
	needed := int(float32(diagram.UsualSize.X)*ui.DiagramUnit()) + ui.Px(40)
	most := area.Dx() * 72 / 100
	if ui.Presenting && ui.Shows.Diagram == stepview.TwoFrames && needed > most { // a room cannot scroll, and a race shows in no picture
		drawDiagram(ui, area)
		return
	}
	place := widget.CutLeft(&area, min(max(area.Dx()*share/100, needed), most))
	drawDiagram(ui, place)
	l.Viewer.Draw(ui, area)
}

// linesOfNotes are kept free under a diagram whatever its settings, so that the drawing keeps its size.
const linesOfNotes = 4

// drawDiagram scrolls in an area that is too small for its words.
func drawDiagram(ui *panel.Context, area image.Rectangle) {
	ui.MarkArea("diagram", area)
	ui.WidePanel("diagram", area, widget.V(12, 8), func() {
		in := diagram.Input{Settings: ui.Shot().Settings, Device: ui.GPU.Device(), Controls: ui.StepControls()}
		words := diagram.Draw(ui.Shows.Diagram, in, diagram.Point{})
		ui.Write(widget.Label, ui.Muted, words.Title)
		unit, face := ui.DiagramUnit(), widget.Body
		room := widget.V(ui.Width(), imgui.ContentRegionAvail().Y-linesOfNotes*(ui.LineHeight(face)+ui.U(3))-ui.U(12))
		drawing := diagram.Draw(ui.Shows.Diagram, in, diagram.Point{X: float64(room.X / unit), Y: float64(min(room.Y, room.X) / unit)})
		corner, size := imgui.CursorScreenPos(), widget.V(float32(drawing.Size.X)*unit, float32(drawing.Size.Y)*unit)
		ui.PaintDiagram(drawing, corner)
		if drawing.DistanceAt == nil {
			imgui.Dummy(size)
		} else {
			dragSquare(ui, drawing, corner, size)
		}
		ui.Tight(func() { ui.ProseInColour(face, ui.Ink, drawing.Notes) })
	})
}

func dragSquare(ui *panel.Context, drawing *diagram.Drawing, corner, size imgui.Vec2) {
	imgui.InvisibleButton("square", size)
	ui.Mark("square")
	if imgui.IsItemHovered() || imgui.IsItemActive() {
		imgui.SetMouseCursor(imgui.MouseCursorResizeEW)
	}
	if imgui.IsItemActive() && ui.MayChange() {
		distance := drawing.DistanceAt(float64((imgui.MousePos().X - corner.X) / ui.DiagramUnit()))
		ui.Set(state.Named("distance"), strconv.FormatFloat(distance, 'f', -1, 32))
		ui.Redraw()
	}
}

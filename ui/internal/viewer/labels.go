package viewer

import (
	"fmt"
	"image"
	"slices"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// drawLabels names the things that the step's text speaks of. One that would cover another is left out.
func (v *Viewer) drawLabels(ui *panel.Context, index int, pane view.Pane) {
	if v.isMagnified(ui) || pane.View == view.ShadowMap || pane.Bounds.Dy() < ui.Px(100) || ui.Shows.Labels == nil {
		return
	}
	size := widget.At(pane.Bounds.Size())
	var taken []image.Rectangle
	for i, spot := range stepview.Place(ui.Shows.Labels, ui.GPU.Mesh(pane.Settings), pane.Settings, float64(size.X/size.Y)) {
		at := widget.Pixel(widget.At(pane.Bounds.Min).Add(widget.V(size.X*float32(spot.X), size.Y*float32(spot.Y))))
		box := centredWithin(pane.Bounds, at, pillSize(ui, spot.Text))
		if !box.In(pane.Visible) || slices.ContainsFunc(taken, box.Overlaps) {
			continue
		}
		taken = append(taken, box)
		ui.MarkArea(fmt.Sprint("label ", index, " ", i), box)
		drawPill(ui, box, widget.Dark.Ink, spot.Text)
	}
}

func pillSize(ui *panel.Context, text string) image.Point {
	return widget.Pixel(widget.V(ui.Measure(widget.Label, text)+ui.U(16), ui.Height(widget.Label)+ui.U(8)))
}

func drawPill(ui *panel.Context, box image.Rectangle, ink widget.Color, text string) {
	widget.Canvas().AddRectFilledV(widget.At(box.Min), widget.At(box.Max), uint32(widget.Dark.Sunken.Faded(0.85)), float32(box.Dy())/2, 0)
	ui.PutBeside(widget.Label, ink, widget.At(box.Min.Add(box.Max)).Div(2), 0.5, text)
}

// centredWithin is a box around a point, pushed inside an area.
func centredWithin(area image.Rectangle, centre, size image.Point) image.Rectangle {
	corner := centre.Sub(size.Div(2))
	corner.X = max(min(corner.X, area.Max.X-size.X), area.Min.X)
	corner.Y = max(min(corner.Y, area.Max.Y-size.Y), area.Min.Y)
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}

package widget

import (
	"cmp"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/diagram"
	"depthtutor/internal/teaching/stepview"
)

// DiagramUnit is how many pixels one of a diagram's lengths has.
func (k *Toolkit) DiagramUnit() float32 { return k.LineHeight(Fine) }

// PaintDiagram draws its shapes and labels from a corner.
func (k *Toolkit) PaintDiagram(d *diagram.Drawing, corner imgui.Vec2) {
	unit, canvas := k.DiagramUnit(), Canvas()
	at := func(p diagram.Point) imgui.Vec2 { return corner.Add(V(float32(p.X)*unit, float32(p.Y)*unit)) }
	for _, shape := range d.Shapes {
		ink := cmp.Or(k.Shade(shape.Hue), k.Ink)
		for _, point := range shape.Points {
			canvas.PathLineTo(at(point))
		}
		if shape.Opacity > 0 {
			canvas.PathFillConvex(uint32(ink.Faded(float32(shape.Opacity))))
			continue
		}
		if shape.Hue == stepview.Grey {
			ink = k.Outline
		}
		canvas.PathStrokeV(uint32(ink), 0, max(float32(shape.Width)*unit, 1))
	}
	for _, label := range d.Labels {
		k.PutBeside(Fine, cmp.Or(k.Shade(label.Hue), k.Ink), at(label.At), float32(label.Anchor), label.Text)
	}
}

package kit

import "github.com/AllenDang/cimgui-go/imgui"

// Icon is a small drawn shape, for what the fonts lack.
type Icon uint8

// The icons.
const (
	NoIcon Icon = iota
	Tick
	Cross
	Box
	Ring
	Dot
	Left
	Right
	Up
	Down
	Play
	Pause
)

// strokes are polylines in a box from -1 to 1.
var strokes = map[Icon][][]imgui.Vec2{
	Tick:  {{V(-0.8, 0.05), V(-0.25, 0.6), V(0.85, -0.6)}},
	Cross: {{V(-0.65, -0.65), V(0.65, 0.65)}, {V(-0.65, 0.65), V(0.65, -0.65)}},
	Left:  {{V(0.3, -0.7), V(-0.4, 0), V(0.3, 0.7)}},
	Right: {{V(-0.3, -0.7), V(0.4, 0), V(-0.3, 0.7)}},
	Up:    {{V(-0.7, 0.3), V(0, -0.4), V(0.7, 0.3)}},
	Down:  {{V(-0.7, -0.3), V(0, 0.4), V(0.7, -0.3)}},
	Pause: {{V(-0.4, -0.75), V(-0.4, 0.75)}, {V(0.4, -0.75), V(0.4, 0.75)}},
}

// Icon draws an icon around a centre.
func (k *Kit) Icon(icon Icon, color Color, centre imgui.Vec2) {
	canvas, radius, ink := Canvas(), k.U(6), uint32(color)
	at := func(x, y float32) imgui.Vec2 { return centre.Add(V(x*radius, y*radius)) }
	switch icon {
	case Box:
		canvas.AddRectV(at(-1, -1), at(1, 1), ink, k.U(2), 0, k.U(1.4))
	case Ring:
		canvas.AddCircleV(centre, radius*0.8, ink, 0, k.U(1.4))
	case Dot:
		canvas.AddCircleFilled(centre, radius*0.9, ink)
	case Play:
		canvas.AddTriangleFilled(at(-0.6, -0.85), at(0.9, 0), at(-0.6, 0.85), ink)
	}
	for _, stroke := range strokes[icon] {
		for _, point := range stroke {
			canvas.PathLineTo(at(point.X, point.Y))
		}
		canvas.PathStrokeV(ink, 0, k.U(2))
	}
}

package widget

import (
	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/chart"
)

// plot maps values into a box on screen, with Y upwards.
type plot struct {
	Corner, Size imgui.Vec2
	X, Y         chart.Axis
}

// At is a value's place on screen.
func (p plot) At(x, y float64) imgui.Vec2 {
	return p.Corner.Add(V(p.Size.X*float32(p.X.Share(x)), p.Size.Y*float32(1-p.Y.Share(y))))
}

// Chart draws a plot under its title and notes, at least so many pixels high.
func (k *Toolkit) Chart(c chart.Chart, height float32) {
	k.Tight(func() {
		k.Write(Label, k.Muted, c.Title)
		for _, note := range c.Notes {
			switch note.Key {
			case chart.RingKey:
				k.WriteWithIcon(Ring, Small, k.Ink, note.Text)
			case chart.LostKey:
				k.WriteWithIcon(Cross, Small, k.Bad, note.Text)
			default:
				k.Write(Small, k.Ink, note.Text)
			}
		}
	})
	k.plot(c.X, c.Y, c.Marks, max(k.U(c.Height), height))
}

func (k *Toolkit) drawMark(p plot, mark chart.Mark) {
	ink, first := [...]Color{chart.Plain: k.Ink, chart.Faint: k.Outline, chart.Accent: k.Accent, chart.Lost: k.Bad}[mark.Ink], mark.Points[0]
	if mark.Color.A > 0 {
		ink = FromRGBA(mark.Color)
	}
	thickness, canvas := float32(1), Canvas()
	if mark.IsBold {
		thickness = k.U(2)
	}
	switch mark.Shape {
	case chart.Dot:
		canvas.AddCircleFilled(p.At(first.X, first.Y), k.U(5), uint32(ink))
	case chart.Ring:
		canvas.AddCircleV(p.At(first.X, first.Y), k.U(6), uint32(ink), 0, k.U(2))
	case chart.Area:
		for _, point := range mark.Points {
			canvas.PathLineTo(p.At(point.X, point.Y))
		}
		canvas.PathFillConvex(uint32(ink.Faded(mark.Ink.Opacity())))
	case chart.Line: // in segments, since a joint at a sliver's corner would spike
		for i, to := range mark.Points[1:] {
			start, end := p.At(mark.Points[i].X, mark.Points[i].Y), p.At(to.X, to.Y)
			if mark.IsBold || k.strokes.admit(p, start, end, ink) {
				canvas.AddLineV(start, end, uint32(ink), thickness)
			}
		}
	}
}

// plot draws marks in a box with ticks and grid lines. All its words stay outside the box, where no curve can cross them.
func (k *Toolkit) plot(x, y chart.Axis, marks []chart.Mark, height float32) {
	line, margin := k.U(19), k.U(6)
	yTicks := y.Ticks(int(height / (1.4 * line)))
	for _, tick := range yTicks {
		margin = max(margin, k.Measure(SmallCode, y.Label(tick))+k.U(6))
	}
	corner := imgui.CursorScreenPos()
	p := plot{Corner: corner.Add(V(margin, line/2)), Size: V(k.Width()-margin, height), X: x, Y: y}
	end, canvas := p.Corner.Add(p.Size), Canvas()
	for _, tick := range yTicks {
		at := p.At(x.From, tick)
		canvas.AddLine(at, V(end.X, at.Y), uint32(k.Line.Faded(0.6)))
		k.PutBeside(SmallCode, k.Muted, at.Sub(V(k.U(5), 0)), 1, y.Label(tick))
	}
	taken := corner.X
	for _, tick := range x.Ticks(int(p.Size.X / k.U(48))) {
		at, label := p.At(tick, y.From), x.Label(tick)
		canvas.AddLine(V(at.X, p.Corner.Y), at.Add(V(0, k.U(4))), uint32(k.Line.Faded(0.6)))
		if left := min(at.X-k.Measure(SmallCode, label)/2, end.X-k.Measure(SmallCode, label)); left >= taken {
			k.Put(SmallCode, k.Muted, V(left, end.Y+line/2), label)
			taken = left + k.Measure(SmallCode, label) + k.U(6)
		}
	}
	canvas.AddRect(p.Corner, end, uint32(k.Outline))
	if imgui.IsRectVisibleVec2(p.Corner, end) {
		canvas.PushClipRectV(p.Corner, end, true)
		clear(k.strokes)
		for _, mark := range marks {
			k.drawMark(p, mark)
		}
		canvas.PopClipRect()
	}
	k.PutBeside(Small, k.Muted, V(end.X, end.Y+1.85*line), 1, x.Title)
	imgui.Dummy(V(k.Width(), height+2.9*line))
}

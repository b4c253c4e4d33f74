package kit

import (
	"math"
	"strconv"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Axis is a span of values. A logarithmic one takes them as powers of ten.
type Axis struct {
	From, To    float64
	Logarithmic bool
	Title       string
}

// ticks are round values, no more than fit.
func (a Axis) ticks(most int) (ticks []float64) {
	rough := (a.To - a.From) / float64(max(most-1, 1))
	if !(rough > 0) || math.IsInf(rough, 0) {
		return nil
	}
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	if a.Logarithmic {
		step = math.Ceil(rough)
	}
	for n := math.Ceil(a.From/step - 1e-9); n*step <= a.To+step*1e-9; n++ {
		ticks = append(ticks, n*step+0)
	}
	return ticks
}

func (a Axis) label(value float64) string {
	if a.Logarithmic {
		value = math.Pow(10, value)
	}
	return strings.Replace(strconv.FormatFloat(value, 'g', 4, 64), "e-0", "e-", 1)
}

// Plot maps values into a box on screen, with Y upwards.
type Plot struct {
	Corner, Size imgui.Vec2
	X, Y         Axis
}

// At is a value's place on screen.
func (p Plot) At(x, y float64) imgui.Vec2 {
	bounded := func(fraction float64) float32 { return float32(min(max(fraction, -50), 50)) }
	return p.Corner.Add(V(p.Size.X*bounded((x-p.X.From)/(p.X.To-p.X.From)), p.Size.Y*bounded((p.Y.To-y)/(p.Y.To-p.Y.From))))
}

// Plot draws a box with ticks and grid lines. All its words stay outside the box, where no curve can cross them.
func (k *Kit) Plot(x, y Axis, height float32, draw func(Plot)) {
	line, margin := k.U(19), k.U(6)
	yTicks := y.ticks(int(height / (1.4 * line)))
	for _, tick := range yTicks {
		margin = max(margin, k.Measure(SmallCode, y.label(tick))+k.U(6))
	}
	corner := imgui.CursorScreenPos()
	p := Plot{Corner: corner.Add(V(margin, line/2)), Size: V(k.Width()-margin, height), X: x, Y: y}
	end, canvas := p.Corner.Add(p.Size), Canvas()
	for _, tick := range yTicks {
		at := p.At(x.From, tick)
		canvas.AddLine(at, V(end.X, at.Y), uint32(k.Line.Faded(0.6)))
		k.PutBeside(SmallCode, k.Muted, at.Sub(V(k.U(5), 0)), 1, y.label(tick))
	}
	taken := corner.X
	for _, tick := range x.ticks(int(p.Size.X / k.U(48))) {
		at, label := p.At(tick, y.From), x.label(tick)
		canvas.AddLine(V(at.X, p.Corner.Y), at.Add(V(0, k.U(4))), uint32(k.Line.Faded(0.6)))
		if left := min(at.X-k.Measure(SmallCode, label)/2, end.X-k.Measure(SmallCode, label)); left >= taken {
			k.Put(SmallCode, k.Muted, V(left, end.Y+line/2), label)
			taken = left + k.Measure(SmallCode, label) + k.U(6)
		}
	}
	canvas.AddRect(p.Corner, end, uint32(k.Disabled))
	canvas.PushClipRectV(p.Corner, end, true)
	draw(p)
	canvas.PopClipRect()
	k.PutBeside(Small, k.Muted, V(end.X, end.Y+1.85*line), 1, x.Title)
	imgui.Dummy(V(k.Width(), height+2.9*line))
}

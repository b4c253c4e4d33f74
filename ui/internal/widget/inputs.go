package widget

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/vkcore/state"
)

// Caption writes a control's name, with its value and its key.
func (k *Toolkit) Caption(face Face, name, value, key string) {
	corner := imgui.CursorScreenPos()
	room := k.KeyCap(key, V(corner.X+k.Width(), corner.Y+k.U(10)))
	k.inset += room
	k.Pair(face, k.Ink, name, k.Accent, value)
	k.inset -= room
}

// KeyCap draws a key's letter that ends at a point, and returns the room that it takes.
func (k *Toolkit) KeyCap(key string, right imgui.Vec2) float32 {
	if key == "" {
		return 0
	}
	side := k.U(17)
	from := At(Pixel(V(right.X-side, right.Y-side/2)))
	Canvas().AddRectV(from, from.Add(V(side, side)), uint32(k.Outline.Faded(0.6)), k.U(4), 0, k.U(1))
	k.PutBeside(Fine, k.Muted, V(from.X+side/2+0.5, from.Y+side/2+0.5), 0.5, key)
	return side + k.U(6)
}

// KnobUnits is the length of a switch.
const KnobUnits = 32

// Knob paints a switch from the middle of its left end. Its state shows in the knob's side as well as in colour,
// and one that is inert has no colour.
func (k *Toolkit) Knob(left imgui.Vec2, on, isInert bool) {
	radius, length := k.U(9), k.U(KnobUnits)
	from, to, knob := left.Sub(V(0, radius)), left.Add(V(length, radius)), left.Add(V(radius, 0))
	if on {
		knob.X = to.X - radius
	}
	if on && !isInert {
		Canvas().AddRectFilledV(from, to, uint32(k.Accent), radius, 0)
		Canvas().AddCircleFilled(knob, radius-k.U(3), uint32(k.OnAccent))
		return
	}
	Canvas().AddRectV(from, to, uint32(k.Outline), radius, 0, k.U(1.5))
	if isInert {
		Canvas().AddCircleV(knob, radius-k.U(4), uint32(k.Outline), 0, k.U(1))
	} else {
		Canvas().AddCircleFilled(knob, radius-k.U(4), uint32(k.Muted))
	}
}

// Switch draws a boolean beside its name.
func (k *Toolkit) Switch(id string, face Face, name string, on, isInert bool) (flipped bool) {
	indent, ink := k.U(KnobUnits+8), k.Ink
	label := k.WrapPlain(face, name, k.Width()-indent)
	flipped, from, to := k.Area(id, V(k.Width(), label.Size.Y+k.U(7)))
	middle := (from.Y + to.Y) / 2
	if isInert {
		ink = k.Muted
	}
	k.Knob(V(from.X, middle), on != flipped, isInert)
	k.Draw(label, ink, V(from.X+indent, middle-label.Size.Y/2))
	return flipped
}

// Search is a box to type words into.
func (k *Toolkit) Search(id, hint string, text *string) {
	k.PushFace(Small)
	imgui.PushStyleVarY(imgui.StyleVarFramePadding, k.U(7))
	imgui.SetNextItemWidth(k.Width())
	imgui.InputTextWithHint("##"+id, hint, text, 0, nil)
	imgui.PopStyleVar()
	imgui.PopFont()
	k.Mark(id)
}

// Slider edits a number over the range's useful part. Ctrl+click or Enter types an exact value.
func (k *Toolkit) Slider(id string, value float32, limits state.Range, width float32) (_ float32, changed bool) {
	flags, format := imgui.SliderFlagsNoRoundToFormat, "%g"
	if limits.Logarithmic {
		flags, format = flags|imgui.SliderFlagsLogarithmic, "%.6f" // the format's precision sets the scale's low end
	}
	if limits.Whole {
		format = "%.0f" // and the keyboard's step
	}
	label := "##" + id
	typing := imgui.InternalTempInputIsActive(imgui.IDStr(label))
	k.PushFace(SmallCode)
	if !typing {
		for _, hidden := range []imgui.Col{imgui.ColText, imgui.ColFrameBg, imgui.ColFrameBgHovered, imgui.ColFrameBgActive} {
			imgui.PushStyleColorU32(hidden, 0)
		}
		defer imgui.PopStyleColorV(4)
		track := imgui.CursorScreenPos().Add(V(k.U(2), imgui.FrameHeight()/2))
		Canvas().AddRectFilledV(track.Sub(V(0, k.U(2))), track.Add(V(width-k.U(4), k.U(2))), uint32(k.Outline), k.U(2), 0)
	}
	imgui.SetNextItemWidth(max(width, 1))
	edited := value
	changed = imgui.SliderFloatV(label, &edited, limits.From, limits.To, format, flags)
	imgui.PopFont()
	k.Mark(id)
	if !changed || math.IsNaN(float64(edited)) {
		return value, false
	}
	if !typing || limits.Whole {
		edited = tidy(edited, limits)
	}
	return min(max(edited, limits.Min), limits.Max), true
}

// tidy rounds a dragged value to what a person would have typed.
func tidy(value float32, limits state.Range) float32 {
	step := math.Pow(10, math.Floor(math.Log10(float64(limits.To-limits.From)))-2)
	if limits.Logarithmic {
		step = math.Pow(10, math.Floor(math.Log10(float64(value)))-2)
	}
	if limits.Whole {
		step = 1
	}
	return float32(math.Round(float64(value)/step) * step)
}

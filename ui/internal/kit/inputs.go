package kit

import (
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/vkcore/state"
)

// Caption writes a control's name, with its value and its key.
func (k *Kit) Caption(name, value, key string) {
	corner := imgui.CursorScreenPos()
	room := k.keyCap(key, V(corner.X+k.Width(), corner.Y+k.U(10)))
	k.inset += room
	k.Pair(Mono, k.Ink, name, k.Accent, value)
	k.inset -= room
}

// keyCap draws a key's letter that ends at a point, and returns the room that it takes.
func (k *Kit) keyCap(key string, right imgui.Vec2) float32 {
	if key == "" {
		return 0
	}
	side := k.U(17)
	from := At(Pixel(V(right.X-side, right.Y-side/2)))
	Canvas().AddRectV(from, from.Add(V(side, side)), uint32(k.Line), k.U(4), 0, k.U(1))
	k.PutBeside(SmallCode, k.Muted, V(from.X+side/2+0.5, right.Y), 0.5, key)
	return side + k.U(6)
}

// Switch draws a boolean, whose state shows in the knob's side and its tick as well as in colour.
func (k *Kit) Switch(name, key string, on bool) (flipped bool) {
	radius, length := k.U(11), k.U(40)
	label := k.WrapPlain(Mono, name, k.Width()-length-k.U(8)-k.U(23)*float32(len(key)))
	flipped, from, to := k.Area(name, V(k.Width(), label.Size.Y+k.U(7)))
	middle := (from.Y + to.Y) / 2
	track, knob, knobX := k.Hovered, k.Muted, from.X+radius
	if on != flipped {
		track, knob, knobX = k.Accent, k.OnAccent, from.X+length-radius
	}
	Canvas().AddRectFilledV(V(from.X, middle-radius), V(from.X+length, middle+radius), uint32(track), radius, 0)
	Canvas().AddCircleFilled(V(knobX, middle), radius-k.U(3), uint32(knob))
	if on != flipped {
		k.Icon(Tick, k.OnAccent, V(from.X+radius+k.U(1), middle))
	}
	k.Draw(label, k.Ink, V(from.X+length+k.U(8), middle-label.Size.Y/2))
	k.keyCap(key, V(to.X, middle))
	return flipped
}

// Item is one choice of a select. A reason greys it out and is shown beneath it.
type Item struct{ Label, Reason string }

// Menu is a button that opens a list below it.
func (k *Kit) Menu(b Button, width float32, open bool, list func()) {
	b.After = Down
	if k.Button(b) || open {
		imgui.OpenPopupStr(b.ID)
	}
	screen, from, to := imgui.CurrentIO().DisplaySize(), imgui.ItemRectMin(), imgui.ItemRectMax()
	width = min(max(width, to.X-from.X), screen.X)
	corner, pivot, room := V(min(from.X, screen.X-width), to.Y+k.U(4)), V(0, 0), screen.Y-to.Y
	if room < from.Y/2 {
		corner.Y, pivot.Y, room = from.Y-k.U(4), 1, from.Y
	}
	imgui.SetNextWindowPosV(corner, imgui.CondAlways, pivot)
	imgui.SetNextWindowSizeConstraints(V(width, 0), V(width, max(room-k.U(10), 1)))
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, V(k.U(6), k.U(6)))
	shown := imgui.BeginPopup(b.ID)
	imgui.PopStyleVar()
	if shown {
		inset, id, scrolls := k.inset, k.panelID, k.scrolls
		k.inset, k.panelID, k.scrolls = 0, b.ID, true
		imgui.PushStyleVarY(imgui.StyleVarItemSpacing, k.U(2))
		list()
		imgui.PopStyleVar()
		k.inset, k.panelID, k.scrolls = inset, id, scrolls
		imgui.EndPopup()
	}
}

// Select is a menu of items. It returns the index that was picked, or -1.
func (k *Kit) Select(b Button, items []Item, current int) (picked int) {
	picked = -1
	width := float32(0)
	for _, item := range items {
		width = max(width, k.Measure(b.face(), item.Label)+k.U(72), min(k.Measure(Small, item.Reason), k.U(340)))
	}
	k.Menu(b, width, false, func() {
		for i, item := range items {
			row := Row{ID: b.ID + "=" + item.Label, Face: b.face(), Spans: Plain(item.Label), Dimmed: item.Reason != "", IconColor: k.Accent}
			if i == current {
				row.Icon = Tick
			}
			if k.Row(row) && !row.Dimmed {
				picked = i
				imgui.CloseCurrentPopup()
			}
			if i == current {
				imgui.SetItemDefaultFocus()
			}
			if row.Dimmed {
				imgui.IndentV(k.U(32))
				k.Write(Small, k.Muted, item.Reason)
				imgui.UnindentV(k.U(32))
			}
		}
	})
	return picked
}

// Search is a box to type words into.
func (k *Kit) Search(id, hint string, text *string) {
	k.PushFace(Small)
	imgui.PushStyleVarY(imgui.StyleVarFramePadding, k.U(7))
	imgui.SetNextItemWidth(k.Width())
	imgui.InputTextWithHint("##"+id, hint, text, 0, nil)
	imgui.PopStyleVar()
	imgui.PopFont()
	k.Mark(id)
}

// Slider edits a number over the range's useful part. Ctrl+click or Enter types an exact value.
func (k *Kit) Slider(id string, value float32, limits state.Range, width float32) (_ float32, changed bool) {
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
		Canvas().AddRectFilledV(track.Sub(V(0, k.U(2))), track.Add(V(width-k.U(4), k.U(2))), uint32(k.Hovered), k.U(2), 0)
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

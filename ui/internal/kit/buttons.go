package kit

import (
	"cmp"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/ui/internal/platform"
)

// Button describes a button. ID defaults to the label, which must then be the program's own text.
type Button struct {
	ID, Label, Tip string
	// Before and After flank the label.
	Before, After Icon
	// Primary fills it with the accent; Selected outlines it; Flat has no fill at rest.
	Primary, Selected, Flat, Disabled bool
	Code                              bool
	// Width in pixels; zero fits the label.
	Width float32
}

// ControlHeight is that of buttons and selects.
func (k *Kit) ControlHeight() float32 { return k.U(30) }

func (b Button) face() Face {
	if b.Code {
		return Mono
	}
	return Small
}

// ButtonWidth is the width that the button asks for.
func (k *Kit) ButtonWidth(b Button) float32 {
	if b.Label == "" {
		return cmp.Or(b.Width, k.ControlHeight())
	}
	return cmp.Or(b.Width, k.WrapPlain(b.face(), b.Label, 1e9).Size.X+k.U(20)+k.iconRoom(b.Before)+k.iconRoom(b.After)+1)
}

func (k *Kit) iconRoom(icon Icon) float32 {
	if icon == NoIcon {
		return 0
	}
	return k.U(17)
}

// Area is an invisible button that the keyboard can reach. It returns its corners.
func (k *Kit) Area(id string, size imgui.Vec2) (pressed bool, from, to imgui.Vec2) {
	pressed = imgui.InvisibleButtonV(id, V(max(size.X, 1), max(size.Y, 1)), imgui.ButtonFlagsEnableNav)
	k.Mark(id)
	return pressed, imgui.ItemRectMin(), imgui.ItemRectMax()
}

// Button draws a button and reports a press.
func (k *Kit) Button(b Button) bool {
	width := min(k.ButtonWidth(b), k.Width())
	label := k.WrapPlain(b.face(), b.Label, width-k.U(20)-k.iconRoom(b.Before)-k.iconRoom(b.After)+k.U(4))
	pressed, from, to := k.Area(cmp.Or(b.ID, b.Label), V(width, k.ControlHeight()+max(label.Size.Y-label.lineHeight, 0)))
	fill, ink, hovered := k.Raised, k.Ink, imgui.IsItemHovered()
	switch {
	case b.Disabled:
		ink = k.Disabled
	case b.Primary && hovered:
		fill, ink = k.Accent.Faded(0.85), k.OnAccent
	case b.Primary:
		fill, ink = k.Accent, k.OnAccent
	case hovered:
		fill = k.Hovered
	}
	if !b.Flat || hovered && !b.Disabled || b.Selected {
		Canvas().AddRectFilledV(from, to, uint32(fill), k.U(6), 0)
	}
	if b.Selected {
		Canvas().AddRectV(from, to, uint32(k.Accent), k.U(6), 0, k.U(2))
	}
	middle := (from.Y + to.Y) / 2
	if b.Label == "" {
		k.Icon(b.Before, ink, V((from.X+to.X)/2, middle))
	} else {
		left := from.X + k.U(10) + k.iconRoom(b.Before)
		k.Icon(b.Before, ink, V(from.X+k.U(15), middle))
		k.Icon(b.After, ink, V(to.X-k.U(15), middle))
		k.Draw(label, ink, V(left, middle-label.Size.Y/2))
	}
	k.Tip("", platform.KeyNames(b.Tip))
	return pressed && !b.Disabled
}

// Beside puts the button on the last widget's line if there is room, and reports a press.
func (k *Kit) Beside(b Button) bool {
	if imgui.SameLine(); k.Width() < k.ButtonWidth(b) {
		imgui.NewLine()
	}
	return k.Button(b)
}

// AlignRight moves along the line so that the buttons end at its right edge.
func (k *Kit) AlignRight(buttons ...Button) {
	imgui.SameLine()
	imgui.SetCursorPosX(imgui.CursorPosX() + max(k.Width()-k.RowWidth(buttons...)-1, 0))
}

// RowWidth is that of buttons side by side.
func (k *Kit) RowWidth(buttons ...Button) float32 {
	width := -k.U(6)
	for _, b := range buttons {
		width += k.ButtonWidth(b) + k.U(6)
	}
	return width
}

// Row is a full-width, wrapping choice with an icon, such as an answer or a menu entry.
type Row struct {
	ID        string
	Icon      Icon
	IconColor Color
	Face      Face
	Spans     []Span
	// Aside is short, muted text at the right.
	Aside                    string
	Filled, Selected, Dimmed bool
}

// Row draws a row and reports a press.
func (k *Kit) Row(r Row) bool {
	left, padding, aside := k.U(32), k.U(4), k.Measure(Small, r.Aside)
	text := k.Wrap(r.Face, r.Spans, k.Width()-left-aside-k.U(10))
	pressed, from, to := k.Area(r.ID, V(k.Width(), max(text.Size.Y, text.lineHeight)+2*padding))
	if imgui.IsItemHovered() && !r.Dimmed {
		Canvas().AddRectFilledV(from, to, uint32(k.Hovered), k.U(6), 0)
	} else if r.Filled {
		Canvas().AddRectFilledV(from, to, uint32(k.Raised), k.U(6), 0)
	}
	if r.Selected {
		Canvas().AddRectV(from, to, uint32(k.Accent), k.U(6), 0, k.U(2))
	}
	ink, firstLine := k.Ink, from.Y+padding+text.lineHeight/2
	if r.Dimmed {
		ink = k.Disabled
	}
	k.Icon(r.Icon, cmp.Or(r.IconColor, k.Muted), V(from.X+left/2, firstLine))
	k.Draw(text, ink, from.Add(V(left, padding)))
	k.PutBeside(Small, k.Muted, V(to.X-k.U(8), firstLine), 1, r.Aside)
	return pressed
}

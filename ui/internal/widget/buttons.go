package widget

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
	// Primary fills it with the accent, and Flat has no fill at rest. A Tab is flat, and underlined when it is Selected.
	Primary, Flat, Tab bool
	Selected, Disabled bool
	Code, Large        bool
	// Width in pixels; zero fits the label.
	Width float32
}

// ControlHeight is that of buttons and selects.
func (k *Toolkit) ControlHeight() float32 { return k.U(30) }

func (b Button) face() Face {
	switch {
	case b.Code:
		return Mono
	case b.Large:
		return Strong
	case b.Primary || b.Tab:
		return Heading
	}
	return Small
}

func (k *Toolkit) buttonPadding(b Button) float32 {
	if b.Large {
		return k.U(18)
	}
	return k.U(10)
}

// aroundLabel is a button's width without its words.
func (k *Toolkit) aroundLabel(b Button) float32 {
	return 2*k.buttonPadding(b) + k.iconRoom(b.Before) + k.iconRoom(b.After)*0.7
}

// ButtonWidth is the width that the button asks for.
func (k *Toolkit) ButtonWidth(b Button) float32 {
	if b.Label == "" {
		return cmp.Or(b.Width, k.ControlHeight())
	}
	return cmp.Or(b.Width, float32(int(k.WrapPlain(b.face(), b.Label, 1e9).Size.X+k.aroundLabel(b)+2)))
}

// Area is an invisible button that the keyboard can reach. It returns its corners.
func (k *Toolkit) Area(id string, size imgui.Vec2) (pressed bool, from, to imgui.Vec2) {
	pressed = imgui.InvisibleButtonV(id, V(max(size.X, 1), max(size.Y, 1)), imgui.ButtonFlagsEnableNav)
	k.Mark(id)
	return pressed, imgui.ItemRectMin(), imgui.ItemRectMax()
}

// buttonColors has no fill for a button that shows what lies under it.
func (k *Toolkit) buttonColors(b Button, isHovered bool) (fill, ink Color) {
	switch {
	case b.Disabled && b.Flat:
		return 0, k.Outline
	case b.Disabled:
		return k.Raised, k.Outline
	case b.Primary && isHovered:
		return k.Accent.Over(k.Ink, 0.8), k.OnAccent
	case b.Primary:
		return k.Accent, k.OnAccent
	case isHovered:
		return k.Hovered, k.Ink
	case b.Tab && b.Selected:
		return 0, k.Ink
	case b.Selected:
		return k.Wash(k.Accent), k.Accent
	case b.Flat || b.Tab:
		return 0, k.Muted
	}
	return k.Raised, k.Ink
}

// Button draws a button and reports a press.
func (k *Toolkit) Button(b Button) bool {
	width, height := min(k.ButtonWidth(b), k.Width()), k.ControlHeight()
	if b.Large {
		height = k.U(44)
	}
	label := k.WrapPlain(b.face(), b.Label, width-k.aroundLabel(b)+k.U(4))
	pressed, from, to := k.Area(cmp.Or(b.ID, b.Label), V(width, height+max(label.Size.Y-label.lineHeight, 0)))
	fill, ink := k.buttonColors(b, imgui.IsItemHovered())
	Canvas().AddRectFilledV(from, to, uint32(fill), k.U(6), 0)
	if b.Tab && b.Selected {
		Canvas().AddRectFilledV(V(from.X+k.U(6), to.Y-k.U(2)), V(to.X-k.U(6), to.Y+k.U(1)), uint32(k.Accent), k.U(2), 0)
	}
	middle, padding := (from.Y+to.Y)/2, k.buttonPadding(b)
	if b.Label == "" {
		k.Icon(cmp.Or(b.Before, b.After), ink, V((from.X+to.X)/2, middle))
	} else {
		k.Icon(b.Before, ink, V(from.X+padding+k.U(7), middle))
		k.Icon(b.After, ink, V(to.X-padding-k.U(4), middle))
		k.Draw(label, ink, V(from.X+padding+k.iconRoom(b.Before), middle-label.Size.Y/2))
	}
	k.Tip("", platform.KeyNames(b.Tip))
	return pressed && !b.Disabled
}

// Beside puts the button on the last widget's line if there is room, and reports a press.
func (k *Toolkit) Beside(b Button) bool {
	if imgui.SameLine(); k.Width() < k.ButtonWidth(b) {
		imgui.NewLine()
	}
	return k.Button(b)
}

// AlignRight moves along the line so that the buttons end at its right edge.
func (k *Toolkit) AlignRight(buttons ...Button) {
	imgui.SameLine()
	imgui.SetCursorPosX(imgui.CursorPosX() + max(k.Width()-k.RowWidth(buttons...)-1, 0))
}

// RowWidth is that of buttons side by side.
func (k *Toolkit) RowWidth(buttons ...Button) float32 {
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
func (k *Toolkit) Row(r Row) bool {
	left, padding, aside := k.U(34), k.U(5), k.Measure(Small, r.Aside)
	text := k.Wrap(r.Face, r.Spans, k.Width()-left-aside-k.U(10))
	pressed, from, to := k.Area(r.ID, V(k.Width(), max(text.Size.Y, text.lineHeight)+2*padding))
	var fill Color
	switch {
	case r.Selected:
		fill = k.Wash(cmp.Or(r.IconColor, k.Accent))
	case imgui.IsItemHovered() && !r.Dimmed:
		fill = k.Hovered
	case r.Filled:
		fill = k.Raised
	}
	Canvas().AddRectFilledV(from, to, uint32(fill), k.U(6), 0)
	if r.Selected {
		Canvas().AddRectV(from, to, uint32(cmp.Or(r.IconColor, k.Accent)), k.U(6), 0, k.U(1))
	}
	ink, firstLine := k.Ink, from.Y+padding+text.firstLineDrop+text.lineHeight/2
	if r.Dimmed {
		ink = k.Muted
	}
	k.Icon(r.Icon, cmp.Or(r.IconColor, k.Muted), V(from.X+left/2, firstLine))
	k.Draw(text, ink, from.Add(V(left, padding)))
	k.PutBeside(Small, k.Muted, V(to.X-k.U(8), firstLine), 1, r.Aside)
	return pressed && k.formulas.dragged == pieceID{}
}

// Fold is the heading of something that opens below it. It returns whether that is open after this frame's click.
func (k *Toolkit) Fold(label string, isOpen bool) bool {
	fold := Button{Label: label, Before: Right, Flat: true}
	if isOpen {
		fold.Before = Down
	}
	return k.Button(fold) != isOpen
}

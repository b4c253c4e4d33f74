package widget

import "github.com/AllenDang/cimgui-go/imgui"

// boxed lays contents out inside a margin, and then paints under them. Boxes cannot be nested.
func (k *Toolkit) boxed(draw func(), paint func(from, to imgui.Vec2)) {
	const under, over = 0, 1
	padding, corner, width, canvas := V(k.U(12), k.U(9)), imgui.CursorScreenPos(), k.Width(), Canvas()
	canvas.ChannelsSplit(2)
	canvas.ChannelsSetCurrent(over)
	imgui.SetCursorScreenPos(corner.Add(padding))
	k.inset += padding.X
	imgui.BeginGroup()
	imgui.PushStyleVarY(imgui.StyleVarItemSpacing, k.U(4))
	draw()
	imgui.PopStyleVar()
	imgui.EndGroup()
	k.inset -= padding.X
	end := V(corner.X+width, imgui.ItemRectMax().Y+padding.Y)
	canvas.ChannelsSetCurrent(under)
	paint(corner, end)
	canvas.ChannelsMerge()
	imgui.SetCursorScreenPos(corner)
	imgui.Dummy(end.Sub(corner))
}

// Card outlines its contents, under a small heading. It is for what is asked, or merely shown.
func (k *Toolkit) Card(icon Icon, heading string, color Color, draw func()) {
	k.boxed(func() {
		k.WriteWithIcon(icon, Label, color, heading)
		draw()
	}, func(from, to imgui.Vec2) {
		Canvas().AddRectV(from, to, uint32(k.Outline.Faded(0.55)), k.U(8), 0, k.U(1))
	})
}

// Verdict is the tutor's reply: filled with its colour, with a bar at its side, and so unlike any card.
func (k *Toolkit) Verdict(icon Icon, heading string, color Color, draw func()) {
	k.boxed(func() {
		k.WriteWithIcon(icon, Strong, color, heading)
		draw()
	}, func(from, to imgui.Vec2) {
		Canvas().AddRectFilledV(from, to, uint32(k.Wash(color)), k.U(6), imgui.DrawFlagsRoundCornersRight)
		Canvas().AddRectFilled(from, V(from.X+k.U(3), to.Y), uint32(color))
	})
}

// Tile is a large choice, with a line about it.
type Tile struct {
	ID, Title, Text string
	Icon            Icon
	Primary         bool
}

// Tile draws one at the panel's width, and reports a press.
func (k *Toolkit) Tile(t Tile) bool {
	indent, padding := k.U(44), k.U(9)
	title, text := k.WrapPlain(Strong, t.Title, k.Width()-indent-padding), k.WrapPlain(Small, t.Text, k.Width()-indent-padding)
	pressed, from, to := k.Area(t.ID, V(k.Width(), title.Size.Y+text.Size.Y+2*padding))
	fill, ink := k.buttonColors(Button{Primary: t.Primary}, imgui.IsItemHovered())
	iconInk, textInk := k.Accent, k.Muted
	if t.Primary {
		iconInk, textInk = ink, ink
	}
	Canvas().AddRectFilledV(from, to, uint32(fill), k.U(8), 0)
	k.Icon(t.Icon, iconInk, V(from.X+indent/2, (from.Y+to.Y)/2))
	k.Draw(title, ink, from.Add(V(indent, padding)))
	k.Draw(text, textInk, from.Add(V(indent, padding+title.Size.Y)))
	return pressed
}

// Columns draws side by side, in equal shares of the width.
func (k *Toolkit) Columns(count int, draw func(column int)) {
	gap, corner, whole := k.U(10), imgui.CursorScreenPos(), k.Width()
	width, outerInset, bottom := float32(int((whole+gap)/float32(count)-gap)), k.inset, corner.Y
	for column := range count {
		left := float32(column) * (width + gap)
		imgui.SetCursorScreenPos(corner.Add(V(left, 0)))
		k.inset = outerInset + whole - left - width
		imgui.BeginGroup()
		draw(column)
		imgui.EndGroup()
		bottom = max(bottom, imgui.ItemRectMax().Y)
	}
	k.inset = outerInset
	imgui.SetCursorScreenPos(corner)
	imgui.Dummy(V(whole, bottom-corner.Y))
}

// Package kit is the tutor's look: its colours, type and widgets, drawn with Dear ImGui.
// No text that it is given is ever read as a format or as an ImGui label.
package kit

import (
	"image"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"
)

// Kit draws widgets at one scale, in one theme.
type Kit struct {
	Theme
	// Animating is set by a widget that needs another frame.
	Animating bool
	// Spots, when not nil, records where each widget was drawn, for tests to click.
	Spots map[string]image.Rectangle
	// Audit, when not nil, sees all the text that is drawn, for tests to judge the layout.
	Audit func(Lettering)
	// Followed is the link that was clicked in this frame.
	Followed string
	// Smallest, if set, is the least height of any text in pixels.
	Smallest float32
	Pages    Pages
	// HasFallback says that the user has given a font.
	HasFallback bool
	// Figure adds a lesson's image to the panel.
	Figure func(path string)

	scale  float32
	fonts  [3]*imgui.Font
	widths map[measured]float32
	// inset is the right margin that enclosing cards add.
	inset   float32
	panelID string
	scrolls bool
}

// V is a point or a size in pixels.
func V(x, y float32) imgui.Vec2 { return imgui.Vec2{X: x, Y: y} }

// At converts a pixel's corner.
func At(p image.Point) imgui.Vec2 { return V(float32(p.X), float32(p.Y)) }

// Pixel is the pixel that holds a point.
func Pixel(v imgui.Vec2) image.Point {
	return image.Pt(int(math.Floor(float64(v.X))), int(math.Floor(float64(v.Y))))
}

// U converts design units to whole pixels.
func (k *Kit) U(units float32) float32 { return max(float32(math.Round(float64(units*k.scale))), 1) }

// Px is U as an integer.
func (k *Kit) Px(units float32) int { return int(k.U(units)) }

// Scale is the number of pixels in a design unit.
func (k *Kit) Scale() float32 { return k.scale }

// Canvas is where the current panel draws.
func Canvas() *imgui.DrawList { return imgui.WindowDrawList() }

// Width is the room left on the current line.
func (k *Kit) Width() float32 { return max(imgui.ContentRegionAvail().X-k.inset, 1) }

// Gap leaves vertical space, on top of the usual spacing.
func (k *Kit) Gap(units float32) { imgui.Dummy(V(1, k.U(units))) }

// Mark records the last widget's place.
func (k *Kit) Mark(id string) {
	if k.Spots != nil && imgui.IsItemVisible() {
		visible := image.Rectangle{Min: Pixel(Canvas().ClipRectMin()), Max: Pixel(Canvas().ClipRectMax())}
		k.Spots[id] = image.Rectangle{Min: Pixel(imgui.ItemRectMin()), Max: Pixel(imgui.ItemRectMax())}.Intersect(visible)
	}
}

// Root fills the window with an undecorated ImGui window.
func (k *Kit) Root(size image.Point, draw func()) {
	k.Animating, k.Followed = false, ""
	clear(k.Spots)
	k.Pages.beginFrame()
	imgui.SetNextWindowPos(V(0, 0))
	imgui.SetNextWindowSize(At(size))
	imgui.BeginV("root", nil, imgui.WindowFlagsNoDecoration|imgui.WindowFlagsNoMove|imgui.WindowFlagsNoBackground|
		imgui.WindowFlagsNoScrollWithMouse|imgui.WindowFlagsNoBringToFrontOnFocus)
	draw()
	imgui.End()
}

// Panel draws into an area that scrolls when its contents overflow.
func (k *Kit) Panel(id string, area image.Rectangle, padding imgui.Vec2, draw func()) {
	k.panel(id, area, padding, 0, draw)
}

// Strip is a panel that never scrolls.
func (k *Kit) Strip(id string, area image.Rectangle, padding imgui.Vec2, draw func()) {
	k.panel(id, area, padding, imgui.WindowFlagsNoScrollbar|imgui.WindowFlagsNoScrollWithMouse, draw)
}

func (k *Kit) panel(id string, area image.Rectangle, padding imgui.Vec2, flags imgui.WindowFlags, draw func()) {
	if area.Dx() < 4 || area.Dy() < 4 {
		return
	}
	imgui.SetCursorScreenPos(At(area.Min))
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, V(k.U(padding.X), k.U(padding.Y)))
	visible := imgui.BeginChildStrV(id, At(area.Size()), imgui.ChildFlagsAlwaysUseWindowPadding|imgui.ChildFlagsNavFlattened, flags|imgui.WindowFlagsNoBackground)
	imgui.PopStyleVar()
	if visible {
		outerID, outerScrolls, outerInset := k.panelID, k.scrolls, k.inset
		k.panelID, k.scrolls, k.inset = id, flags&imgui.WindowFlagsNoScrollbar == 0, 0
		if k.scrolls && imgui.ScrollMaxY() <= 0 { // or a scroll bar's coming would wrap the text anew, and move what is clicked
			k.inset = imgui.CurrentStyle().ScrollbarSize()
		}
		draw()
		k.panelID, k.scrolls, k.inset = outerID, outerScrolls, outerInset
	}
	imgui.EndChild()
}

// Card outlines its contents, under a small heading.
func (k *Kit) Card(icon Icon, heading string, color Color, draw func()) {
	padding, corner, width := k.U(12), imgui.CursorScreenPos(), k.Width()
	imgui.SetCursorScreenPos(corner.Add(V(padding, k.U(10))))
	k.inset += padding
	imgui.BeginGroup()
	k.WriteWithIcon(icon, Label, color, heading)
	draw()
	imgui.EndGroup()
	k.inset -= padding
	end := V(corner.X+width, imgui.ItemRectMax().Y+padding)
	Canvas().AddRectV(corner, end, uint32(k.Line), k.U(8), 0, k.U(1))
	imgui.SetCursorScreenPos(corner)
	imgui.Dummy(end.Sub(corner))
}

// Rule draws a hairline between two points on a row or a column.
func (k *Kit) Rule(from, to image.Point) {
	Canvas().AddRectFilled(At(from), At(to).Add(V(k.U(1), k.U(1))), uint32(k.Line))
}

// Tip shows help for the last widget, on hover or on keyboard focus. Either text may be empty.
func (k *Kit) Tip(code, help string) {
	if code == "" && help == "" || imgui.IsAnyItemActive() {
		return
	}
	if !imgui.IsItemHoveredV(imgui.HoveredFlagsForTooltip) {
		k.Animating = k.Animating || imgui.IsItemHovered() || imgui.IsItemFocused() && imgui.CurrentIO().NavVisible()
		return
	}
	width := min(k.U(290), imgui.CurrentIO().DisplaySize().X/2)
	k.placeTip(width + k.U(32))
	if !imgui.BeginTooltip() {
		return
	}
	k.Animating = k.Animating || imgui.IsWindowAppearing() // its first frame only measures it
	if code != "" {
		k.WriteWithin(SmallCode, k.Accent, code, width)
	}
	k.WriteWithin(Small, k.Ink, help, width)
	imgui.EndTooltip()
}

// placeTip puts help beside the widget's panel, or failing that above the widget, so that it covers no later control.
func (k *Kit) placeTip(width float32) {
	left, screen := imgui.WindowPos().X, imgui.CurrentIO().DisplaySize()
	right, from, to := left+imgui.WindowSize().X, imgui.ItemRectMin(), imgui.ItemRectMax()
	lowness := from.Y / screen.Y
	switch {
	case !k.scrolls && lowness < 0.5:
		imgui.SetNextWindowPosV(V(min(from.X, screen.X-width), to.Y+k.U(6)), imgui.CondAlways, V(0, 0))
	case k.scrolls && right+width <= screen.X:
		imgui.SetNextWindowPosV(V(right, from.Y), imgui.CondAlways, V(0, lowness))
	case k.scrolls && left >= width:
		imgui.SetNextWindowPosV(V(left, from.Y), imgui.CondAlways, V(1, lowness))
	default:
		imgui.SetNextWindowPosV(V(min(from.X, screen.X-width), from.Y-k.U(6)), imgui.CondAlways, V(0, 1))
	}
}

// Scroll moves the current panel by the lines that keys have asked for.
func (k *Kit) Scroll(lines *float32) {
	if *lines != 0 {
		imgui.SetScrollYFloat(imgui.ScrollY() + *lines*k.U(44))
		*lines = 0
	}
}

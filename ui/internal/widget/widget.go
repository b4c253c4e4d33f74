// Package widget is the tutor's look: its colours, type and widgets, drawn with Dear ImGui.
// No text that it is given is ever read as a format or as an ImGui label.
package widget

import (
	"image"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
)

// Toolkit draws widgets at one scale, in one theme.
type Toolkit struct {
	Theme
	// Animating is set by a widget that needs another frame.
	Animating bool
	// Spots, when not nil, records where each widget was drawn, for tests to click.
	Spots map[string]image.Rectangle
	// Controls, when not nil, records the id of everything in sight that can be pressed, dragged or typed in, for tests to count.
	Controls map[string]bool
	// Audit, when not nil, sees all the text that is drawn, for tests to judge the layout.
	Audit func(Lettering)
	// Followed is the link that was clicked in this frame. Pointed is the term under the pointer, and PointedAt its lower left corner.
	Followed, Pointed string
	PointedAt         imgui.Vec2
	// Marked, if set, is given each of a lesson's texts before it is drawn.
	Marked func(course.Text) course.Text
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
	// scrolls and pans say which ways the present panel moves.
	scrolls, pans bool
	icons         iconSheet
	tips          tips
	formulas      formulas
	strokes       strokes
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
func (k *Toolkit) U(units float32) float32 {
	return max(float32(math.Round(float64(units*k.scale))), 1)
}

// Px is U as an integer.
func (k *Toolkit) Px(units float32) int { return int(k.U(units)) }

// Scale is the number of pixels in a design unit.
func (k *Toolkit) Scale() float32 { return k.scale }

// Canvas is where the current panel draws.
func Canvas() *imgui.DrawList { return imgui.WindowDrawList() }

// Width is the room left on the current line.
func (k *Toolkit) Width() float32 { return max(imgui.ContentRegionAvail().X-k.inset, 1) }

// Gap leaves vertical space, on top of the usual spacing.
func (k *Toolkit) Gap(units float32) { imgui.Dummy(V(1, k.U(units))) }

// Mark records the last widget's place.
func (k *Toolkit) Mark(id string) {
	if k.Spots != nil && imgui.IsItemVisible() {
		visible := image.Rectangle{Min: Pixel(Canvas().ClipRectMin()), Max: Pixel(Canvas().ClipRectMax())}
		k.Spots[id] = image.Rectangle{Min: Pixel(imgui.ItemRectMin()), Max: Pixel(imgui.ItemRectMax())}.Intersect(visible)
		if k.Controls != nil && imgui.ItemID() != 0 {
			k.Controls[id] = true
		}
		if imgui.IsItemFocused() {
			k.Spots["focus"] = k.Spots[id]
		}
	}
}

// MarkArea records the place of something that is no widget.
func (k *Toolkit) MarkArea(id string, area image.Rectangle) {
	if k.Spots != nil {
		k.Spots[id] = area
	}
}

// Fill paints an area of the present panel.
func Fill(area image.Rectangle, color Color) {
	Canvas().AddRectFilled(At(area.Min), At(area.Max), uint32(color))
}

// Root fills the window with an undecorated ImGui window.
func (k *Toolkit) Root(size image.Point, draw func()) {
	k.Animating, k.Followed = false, ""
	k.Pointed = ""
	clear(k.Spots)
	clear(k.Controls)
	k.Pages.beginFrame()
	defer k.tips.endFrame()
	defer k.formulas.endFrame()
	imgui.SetNextWindowPos(V(0, 0))
	imgui.SetNextWindowSize(At(size))
	imgui.BeginV("root", nil, imgui.WindowFlagsNoDecoration|imgui.WindowFlagsNoMove|imgui.WindowFlagsNoBackground|
		imgui.WindowFlagsNoScrollWithMouse|imgui.WindowFlagsNoBringToFrontOnFocus)
	draw()
	imgui.End()
}

// Panel draws into an area that scrolls when its contents overflow.
func (k *Toolkit) Panel(id string, area image.Rectangle, padding imgui.Vec2, draw func()) {
	k.panel(id, area, padding, 0, draw)
}

// WidePanel also scrolls sideways, for what must not wrap.
func (k *Toolkit) WidePanel(id string, area image.Rectangle, padding imgui.Vec2, draw func()) {
	k.panel(id, area, padding, imgui.WindowFlagsHorizontalScrollbar, draw)
}

// Fixed is a panel that never scrolls.
func (k *Toolkit) Fixed(id string, area image.Rectangle, padding imgui.Vec2, draw func()) {
	k.panel(id, area, padding, imgui.WindowFlagsNoScrollbar|imgui.WindowFlagsNoScrollWithMouse, draw)
}

func (k *Toolkit) panel(id string, area image.Rectangle, padding imgui.Vec2, flags imgui.WindowFlags, draw func()) {
	if area.Dx() < 4 || area.Dy() < 4 {
		return
	}
	imgui.SetCursorScreenPos(At(area.Min))
	imgui.PushStyleVarVec2(imgui.StyleVarWindowPadding, V(k.U(padding.X), k.U(padding.Y)))
	visible := imgui.BeginChildStrV(id, At(area.Size()), imgui.ChildFlagsAlwaysUseWindowPadding|imgui.ChildFlagsNavFlattened, flags|imgui.WindowFlagsNoBackground)
	imgui.PopStyleVar()
	if visible {
		outerID, outerScrolls, outerPans, outerInset := k.panelID, k.scrolls, k.pans, k.inset
		k.pans = flags&imgui.WindowFlagsHorizontalScrollbar != 0
		k.panelID, k.scrolls, k.inset = id, flags&imgui.WindowFlagsNoScrollbar == 0, 0
		if k.scrolls && imgui.ScrollMaxY() <= 0 { // or a scroll bar's coming would wrap the text anew, and move what is clicked
			k.inset = imgui.CurrentStyle().ScrollbarSize()
		}
		draw()
		k.panelID, k.scrolls, k.pans, k.inset = outerID, outerScrolls, outerPans, outerInset
	}
	imgui.EndChild()
}

// Rule draws a hairline between two points on a row or a column.
func (k *Toolkit) Rule(from, to image.Point) {
	Canvas().AddRectFilled(At(from), At(to).Add(V(k.U(1), k.U(1))), uint32(k.Line))
}

// Scroll moves the current panel by the lines that keys have asked for.
func (k *Toolkit) Scroll(lines *float32) {
	if *lines != 0 {
		imgui.SetScrollYFloat(imgui.ScrollY() + *lines*k.U(44))
		*lines = 0
	}
}

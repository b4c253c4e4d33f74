package viewer

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

// magnifier magnifies the pictures' own pixels. Far enough in, each shows its depth.
type magnifier struct {
	// level indexes magnifications. origin is the pixel in a pane's top left corner.
	level  int
	origin imgui.Vec2
	turned float32
	// followsPick keeps the picked pixel in the middle, until the student moves the magnifier.
	followsPick bool
	// size is the picture's when origin was last settled.
	size image.Point
}

// openedAt is a magnifier of at least a power, on the picked pixel.
func openedAt(power float32) magnifier {
	return magnifier{level: max(slices.IndexFunc(magnifications, func(own float32) bool { return own >= power }), 0), followsPick: true}
}

// follow keeps the same part of the scene in the middle when the picture's size changes.
func (m *magnifier) follow(ui *panel.Context) {
	before, size := m.size, ui.Pictures.Size()
	if size == view.GridSize {
		return
	}
	m.size = size
	switch {
	case m.level == 0:
	case m.followsPick && ui.Shot().Pick.Set:
		m.centreOn(ui.PickedPixel(size))
	case m.followsPick:
		m.centreOn(size.Div(2))
	default:
		m.resize(before)
	}
}

func (m *magnifier) halfOf(size image.Point) imgui.Vec2 {
	return widget.At(size).Div(2 * magnifications[m.level])
}

func (m *magnifier) centreOn(pixel image.Point) {
	m.origin = widget.At(pixel).Add(widget.V(0.5, 0.5)).Sub(m.halfOf(m.size))
}

func (m *magnifier) resize(before image.Point) {
	if before != m.size && before.Y > 0 {
		m.centreOn(view.PickAt(widget.Pixel(m.origin.Add(m.halfOf(before))), before).At(m.size))
	}
}

var magnifications = []float32{1, 2, 4, 8, 16, 40, 56, 80}

const numberedFrom = 40

// mapping relates a pane's pixels to the screen.
type mapping struct {
	corner imgui.Vec2
	side   float32
}

func (m mapping) onScreen(pixel image.Point) (corner imgui.Vec2, side float32) {
	return m.corner.Add(widget.At(pixel).Mul(m.side)), m.side
}

func (m mapping) pixelAt(point imgui.Vec2) image.Point {
	return widget.Pixel(point.Sub(m.corner).Div(m.side))
}

// pixelsIn has every pixel that an area of the screen shows any of.
func (m mapping) pixelsIn(area image.Rectangle) image.Rectangle {
	return image.Rectangle{Min: m.pixelAt(widget.At(area.Min)), Max: m.pixelAt(widget.At(area.Max)).Add(image.Pt(1, 1))}
}

// mapping counts pixels as Pick.At does for the pane's resolution.
func (v *Viewer) mapping(ui *panel.Context, pane view.Pane) mapping {
	if pane.Resolution() == view.GridSize {
		return v.gridMapping(ui, pane)
	}
	return v.magnifier.mapping(pane)
}

func (m *magnifier) mapping(pane view.Pane) mapping {
	side, size := magnifications[m.level], widget.At(pane.Bounds.Size())
	m.origin = widget.V(min(max(m.origin.X, 0), size.X-size.X/side), min(max(m.origin.Y, 0), size.Y-size.Y/side))
	return mapping{widget.At(pane.Bounds.Min.Sub(widget.Pixel(m.origin.Mul(side)))), side}
}

// step keeps what is at a point of a pane where it is.
func (m *magnifier) step(by int, within imgui.Vec2) {
	was := magnifications[m.level]
	m.followsPick = false
	m.level = min(max(m.level+by, 0), len(magnifications)-1)
	m.origin = m.origin.Add(within.Div(was)).Sub(within.Div(magnifications[m.level]))
}

func (m *magnifier) drawPicture(ui *panel.Context, texture imgui.TextureRef, pane view.Pane, t *tile) {
	placed := m.mapping(pane)
	from, to := placed.corner, placed.corner.Add(widget.At(t.key.size).Mul(placed.side))
	widget.Canvas().AddImage(texture, from, to)
	if placed.side < numberedFrom || pane.View == view.ShadowMap || !t.readPixels(ui) {
		return
	}
	widget.Canvas().AddRectFilled(widget.At(pane.Visible.Min), widget.At(pane.Visible.Max), uint32(gridLines))
	shown := placed.pixelsIn(pane.Visible).Intersect(t.pixels.Rect)
	for y := shown.Min.Y; y < shown.Max.Y; y++ {
		for x := shown.Min.X; x < shown.Max.X; x++ {
			corner, side := placed.onScreen(image.Pt(x, y))
			ui.Cell(corner, side, view.Cell{Color: [3]uint8(t.pixels.Pix[t.pixels.PixOffset(x, y):]), Depth: float64(t.depths[y*t.key.size.X+x])}, true)
		}
	}
}

// readPixels reports false for a picture without depths.
func (t *tile) readPixels(ui *panel.Context) bool {
	if t.pixels == nil {
		picture, _ := t.key.content.Draw(ui.GPU, t.key.size) // it has just been drawn without an error
		depths, _ := ui.GPU.Depth(t.key.content.Settings, t.key.size)
		t.pixels, t.depths = picture.RGBA, depths.Values
	}
	return t.pixels != nil && t.depths != nil
}

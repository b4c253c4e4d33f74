package stage

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
)

// lens magnifies the pictures' own pixels. Far enough in, each shows its depth.
type lens struct {
	// level indexes magnifications. origin is the pixel in a pane's top left corner.
	level  int
	origin imgui.Vec2
	turned float32
	// followsPick keeps the picked pixel in the middle, until the student moves the lens.
	followsPick bool
	// size is the picture's when origin was last settled.
	size image.Point
}

// openedAt is a lens of at least a power, on the picked pixel.
func openedAt(power float32) lens {
	return lens{level: max(slices.IndexFunc(magnifications, func(own float32) bool { return own >= power }), 0), followsPick: true}
}

// follow keeps the same part of the scene in the middle when the picture's size changes.
func (l *lens) follow(r *room.Room) {
	before, size := l.size, r.Stage.Size()
	if size == view.GridSize {
		return
	}
	l.size = size
	switch {
	case l.level == 0:
	case l.followsPick && r.Shot().Pick.Set:
		l.centreOn(r.PickedPixel(size))
	case l.followsPick:
		l.centreOn(size.Div(2))
	default:
		l.resize(before)
	}
}

func (l *lens) halfOf(size image.Point) imgui.Vec2 {
	return kit.At(size).Div(2 * magnifications[l.level])
}

func (l *lens) centreOn(pixel image.Point) {
	l.origin = kit.At(pixel).Add(kit.V(0.5, 0.5)).Sub(l.halfOf(l.size))
}

func (l *lens) resize(before image.Point) {
	if before != l.size && before.Y > 0 {
		l.centreOn(view.PickAt(kit.Pixel(l.origin.Add(l.halfOf(before))), before).At(l.size))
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
	return m.corner.Add(kit.At(pixel).Mul(m.side)), m.side
}

func (m mapping) pixelAt(point imgui.Vec2) image.Point {
	return kit.Pixel(point.Sub(m.corner).Div(m.side))
}

// pixelsIn has every pixel that an area of the screen shows any of.
func (m mapping) pixelsIn(area image.Rectangle) image.Rectangle {
	return image.Rectangle{Min: m.pixelAt(kit.At(area.Min)), Max: m.pixelAt(kit.At(area.Max)).Add(image.Pt(1, 1))}
}

// mapping counts pixels as Pick.At does for the pane's resolution.
func (s *Stage) mapping(r *room.Room, pane view.Pane) mapping {
	if pane.Resolution() == view.GridSize {
		return s.gridMapping(r, pane)
	}
	return s.lens.mapping(pane)
}

func (l *lens) mapping(pane view.Pane) mapping {
	side, size := magnifications[l.level], kit.At(pane.Bounds.Size())
	l.origin = kit.V(min(max(l.origin.X, 0), size.X-size.X/side), min(max(l.origin.Y, 0), size.Y-size.Y/side))
	return mapping{kit.At(pane.Bounds.Min.Sub(kit.Pixel(l.origin.Mul(side)))), side}
}

// step keeps what is at a point of a pane where it is.
func (l *lens) step(by int, within imgui.Vec2) {
	was := magnifications[l.level]
	l.followsPick = false
	l.level = min(max(l.level+by, 0), len(magnifications)-1)
	l.origin = l.origin.Add(within.Div(was)).Sub(within.Div(magnifications[l.level]))
}

func (l *lens) drawPicture(r *room.Room, texture imgui.TextureRef, pane view.Pane, t *tile) {
	m := l.mapping(pane)
	from, to := m.corner, m.corner.Add(kit.At(t.key.size).Mul(m.side))
	kit.Canvas().AddImage(texture, from, to)
	if m.side < numberedFrom || pane.View == view.ShadowMap || !t.readPixels(r) {
		return
	}
	kit.Canvas().AddRectFilled(kit.At(pane.Visible.Min), kit.At(pane.Visible.Max), uint32(gridLines))
	shown := m.pixelsIn(pane.Visible).Intersect(t.pixels.Rect)
	for y := shown.Min.Y; y < shown.Max.Y; y++ {
		for x := shown.Min.X; x < shown.Max.X; x++ {
			corner, side := m.onScreen(image.Pt(x, y))
			r.Cell(corner, side, view.Cell{Color: [3]uint8(t.pixels.Pix[t.pixels.PixOffset(x, y):]), Depth: float64(t.depths[y*t.key.size.X+x])}, true)
		}
	}
}

// readPixels reports false for a picture without depths.
func (t *tile) readPixels(r *room.Room) bool {
	if t.pixels == nil {
		picture, _ := t.key.content.Draw(r.GPU, t.key.size) // it has just been drawn without an error
		depths, _ := r.GPU.Depth(t.key.content.Settings, t.key.size)
		t.pixels, t.depths = picture.RGBA, depths.Values
	}
	return t.pixels != nil && t.depths != nil
}

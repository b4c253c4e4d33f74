// Package diagram lays out the course's three diagrams as shapes and words, which the window and a site both draw. No cgo.
//
// All lengths are in lines of text, from the top left. So a diagram keeps its words apart at any size of type.
package diagram

import (
	"math"
	"strconv"
	"strings"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/course"
	"depthtutor/vkcore/state"
)

// Point is a place or a size.
type Point struct{ X, Y float64 }

// Shape is a line through its points, or a convex area.
type Shape struct {
	Points []Point
	Hue    stepview.Hue
	// Width is a line's. Opacity is an area's, and is 0 for a line.
	Width, Opacity float64
}

// Label is one line of words whose middle is at a height. Anchor is 0 if they start at the point, and 1 if they end there.
type Label struct {
	Text   string
	At     Point
	Anchor float64
	Hue    stepview.Hue
}

// Drawing is a diagram at one size.
type Drawing struct {
	// Title says that it is a diagram, and of what.
	Title  string
	Size   Point
	Shapes []Shape
	Labels []Label
	// Notes are sentences that stand under it, with its numbers.
	Notes course.Text
	// DistanceAt, if set, gives the setting distance for a drag to a place across the drawing.
	DistanceAt func(x float64) float64
}

// Input is what a diagram follows.
type Input struct {
	Settings state.Settings
	Device   *state.Device
	// Controls are the settings that the student is offered.
	Controls []*state.Field
}

// UsualSize is room enough for any diagram.
var UsualSize = Point{25, 13}

// LeastSizeOf is the room that one diagram's words need. Only the two frames have a row of words right across.
func LeastSizeOf(kind stepview.Diagram) Point {
	if kind == stepview.TwoFrames {
		return Point{23, 10}
	}
	return Point{16, 10}
}

// Draw lays a diagram out.
func Draw(kind stepview.Diagram, in Input, size Point) *Drawing {
	least := LeastSizeOf(kind)
	d := &Drawing{Size: Point{max(size.X, least.X), max(size.Y, least.Y)}}
	switch kind {
	case stepview.Perspective:
		d.perspective(in)
	case stepview.Ticks:
		d.ticks(in)
	case stepview.TwoFrames:
		d.twoFrames(in)
	}
	return d
}

// Words are those that name a diagram's coloured parts, in lower case.
func Words(kind stepview.Diagram) map[string]stepview.Hue {
	switch kind {
	case stepview.Perspective:
		return map[string]stepview.Hue{"w": stepview.Yellow, "z": stepview.Violet, "screen": stepview.Blue}
	case stepview.Ticks:
		return map[string]stepview.Hue{"tick": stepview.Violet, "ticks": stepview.Violet, "band": stepview.Green, "bands": stepview.Green}
	case stepview.TwoFrames:
		return map[string]stepview.Hue{"frame 1": stepview.Blue, "frame 2": stepview.Orange, "clash": stepview.Red, "dependency": stepview.Green, "barrier": stepview.Green}
	}
	return nil
}

// The widths of lines, and the opacities of areas.
const (
	thin, medium, thick = 0.05, 0.11, 0.3
	faint, strong       = 0.12, 0.3
)

func (d *Drawing) line(hue stepview.Hue, width float64, points ...Point) {
	d.Shapes = append(d.Shapes, Shape{Points: points, Hue: hue, Width: width})
}

func (d *Drawing) area(hue stepview.Hue, opacity float64, points ...Point) {
	d.Shapes = append(d.Shapes, Shape{Points: points, Hue: hue, Opacity: opacity})
}

func (d *Drawing) box(hue stepview.Hue, opacity float64, from, to Point) {
	d.area(hue, opacity, from, Point{to.X, from.Y}, to, Point{from.X, to.Y})
}

func (d *Drawing) dot(hue stepview.Hue, at Point) {
	const corners, radius = 12, 0.28
	var points []Point
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
		points = append(points, Point{at.X + radius*cos, at.Y + radius*sin})
	}
	d.area(hue, 1, points...)
}

func (d *Drawing) arrow(hue stepview.Hue, from, to Point) {
	const head = 0.45
	length := max(math.Hypot(to.X-from.X, to.Y-from.Y), head)
	along := Point{(to.X - from.X) / length * head, (to.Y - from.Y) / length * head}
	neck := Point{to.X - along.X, to.Y - along.Y}
	d.line(hue, medium, from, neck)
	d.area(hue, 1, to, Point{neck.X - along.Y/2, neck.Y + along.X/2}, Point{neck.X + along.Y/2, neck.Y - along.X/2})
}

// label moves its words sideways if they would leave the drawing.
func (d *Drawing) label(hue stepview.Hue, at Point, anchor float64, text string) {
	const letterWidth = 0.46
	width := letterWidth * float64(len([]rune(text)))
	at.X = min(max(at.X, anchor*width), d.Size.X-(1-anchor)*width)
	d.Labels = append(d.Labels, Label{text, at, anchor, hue})
}

func (d *Drawing) note(sentence string) { d.Notes = append(d.Notes, course.Sentence(sentence)...) }

// number has at most three decimals, and a real minus sign.
func number(value float64) string {
	rounded := math.Round(value*1000)/1000 + 0
	if rounded == 0 && math.Abs(value) > 1e-6 {
		return strings.Replace(strconv.FormatFloat(value, 'f', 4, 64), "-", "−", 1)
	}
	return strings.Replace(strconv.FormatFloat(rounded, 'f', -1, 64), "-", "−", 1)
}

// Package chart describes the tutor's plots as lines and points, which the window and a handout both draw.
package chart

import (
	"image/color"
	"math"
	"strconv"
	"strings"
)

// Chart is a plot with the words above it.
type Chart struct {
	Kind  Kind
	Title string
	Notes []Note
	X, Y  Axis
	// Height is the box's, in design units.
	Height float32
	Marks  []Mark
}

// Kind says which of the side view's plots a chart is.
type Kind uint8

// The kinds.
const (
	Frustum Kind = iota
	Depth
	Gap
)

// KindNames spells them for lesson files.
func KindNames() []string { return []string{"frustum", "depth", "gap"} }

// Note is a line of words. Key is the mark that it explains, if any.
type Note struct {
	Text string
	Key  Key
}

// Key is a note's sign.
type Key uint8

// The keys.
const (
	NoKey Key = iota
	RingKey
	LostKey
)

// Point is in the units of the axes.
type Point struct{ X, Y float64 }

// Mark is something drawn inside the box. Color, if opaque, overrules Ink.
type Mark struct {
	Shape  Shape
	Points []Point
	Ink    Ink
	Color  color.RGBA
	IsBold bool
}

// Shape is how a mark joins its points.
type Shape uint8

// The shapes. An area is convex, and faintly filled.
const (
	Line Shape = iota
	Area
	Dot
	Ring
)

// Ink is a colour of the theme.
type Ink uint8

// The inks.
const (
	Plain Ink = iota
	Faint
	Accent
	Lost
)

// Opacity is that of an area in the ink.
func (i Ink) Opacity() float32 {
	if i == Lost {
		return 0.4
	}
	return 0.12
}

// Axis is a span of values. A logarithmic one takes them as powers of ten.
type Axis struct {
	From, To    float64
	Logarithmic bool
	Title       string
}

// Ticks are round values, no more than fit.
func (a Axis) Ticks(most int) (ticks []float64) {
	rough := (a.To - a.From) / float64(max(most-1, 1))
	if !(rough > 0) || math.IsInf(rough, 0) {
		return nil
	}
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	if a.Logarithmic {
		step = math.Ceil(rough)
	}
	for n := math.Ceil(a.From/step - 1e-9); n*step <= a.To+step*1e-9; n++ {
		ticks = append(ticks, n*step+0)
	}
	return ticks
}

// Label spells a tick.
func (a Axis) Label(value float64) string {
	if a.Logarithmic {
		value = math.Pow(10, value)
	}
	return strings.Replace(strconv.FormatFloat(value, 'g', 4, 64), "e-0", "e-", 1)
}

// Share is how far along the axis a value lies, bounded so that lines to it can be drawn.
func (a Axis) Share(value float64) float64 { return min(max((value-a.From)/(a.To-a.From), -50), 50) }

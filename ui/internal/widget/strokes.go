package widget

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"
)

// strokes are a plot's thin lines so far. A model's outline has thousands, and most fall on the same few pixels.
type strokes map[stroke]bool

type stroke struct {
	from, to image.Point
	ink      Color
}

// admit notes a line, and reports whether it would add to the plot.
func (s strokes) admit(p plot, from, to imgui.Vec2, ink Color) bool {
	end := p.Corner.Add(p.Size)
	if max(from.X, to.X) < p.Corner.X || min(from.X, to.X) > end.X || max(from.Y, to.Y) < p.Corner.Y || min(from.Y, to.Y) > end.Y {
		return false
	}
	there := stroke{Pixel(from), Pixel(to), ink}
	back := stroke{there.to, there.from, ink}
	if s[there] || s[back] {
		return false
	}
	s[there] = true
	return true
}

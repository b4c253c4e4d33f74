package obj

import (
	"errors"
	"math"
	"slices"
)

// earCutter triangulates polygons, concave ones too, keeping their winding.
type earCutter struct {
	points []point
	work   int
}

type point struct {
	x, y   float64
	corner uint32
}

// maxWork bounds the point-in-triangle tests of one file to a few seconds.
const maxWork = 500_000_000

func (c *earCutter) triangulate(file *File, polygon []uint32) error {
	if len(polygon) == 3 {
		file.Indices = append(file.Indices, polygon...)
		return nil
	}
	c.flatten(file, polygon)
	convex := true
	for i := range c.points {
		convex = convex && turn(c.ear(i)) > 0
	}
	if convex {
		for i := 2; i < len(polygon); i++ {
			file.Indices = append(file.Indices, polygon[0], polygon[i-1], polygon[i])
		}
		return nil
	}
	for at, tried := 1, 0; len(c.points) >= 3; at++ {
		if c.work > maxWork {
			return errors.New("too many large concave faces: triangulate the model when exporting it")
		}
		at %= len(c.points)
		// A polygon that crosses itself may have no ear, and is cut anyway.
		if tried++; c.isEar(at) || tried > len(c.points) {
			before, tip, after := c.ear(at)
			file.Indices = append(file.Indices, before.corner, tip.corner, after.corner)
			c.points, tried = slices.Delete(c.points, at, at+1), 0
		}
	}
	return nil
}

// flatten projects the polygon along its normal's longest axis, counter-clockwise.
func (c *earCutter) flatten(file *File, polygon []uint32) {
	origin := file.positions[file.Corners[polygon[0]].position]
	relative := func(i int) [3]float64 {
		p := file.positions[file.Corners[polygon[i%len(polygon)]].position]
		return [3]float64{p[0] - origin[0], p[1] - origin[1], p[2] - origin[2]}
	}
	var normal [3]float64
	for i := range polygon {
		a, b := relative(i), relative(i+1)
		normal[0] += a[1]*b[2] - a[2]*b[1]
		normal[1] += a[2]*b[0] - a[0]*b[2]
		normal[2] += a[0]*b[1] - a[1]*b[0]
	}
	longest := 0
	for axis := range normal {
		if math.Abs(normal[axis]) > math.Abs(normal[longest]) {
			longest = axis
		}
	}
	c.points = c.points[:0]
	for i, corner := range polygon {
		p := relative(i)
		c.points = append(c.points, point{p[(longest+1)%3], p[(longest+2)%3] * math.Copysign(1, normal[longest]), corner})
	}
}

func (c *earCutter) ear(at int) (before, tip, after point) {
	count := len(c.points)
	return c.points[(at+count-1)%count], c.points[at], c.points[(at+1)%count]
}

func (c *earCutter) isEar(at int) bool {
	c.work++
	before, tip, after := c.ear(at)
	if bend := turn(before, tip, after); bend <= 0 {
		return bend == 0 // a straight corner goes as a triangle without area
	}
	c.work += len(c.points)
	for _, p := range c.points {
		if turn(before, tip, p) >= 0 && turn(tip, after, p) >= 0 && turn(after, before, p) >= 0 &&
			!p.isAt(before) && !p.isAt(tip) && !p.isAt(after) {
			return false
		}
	}
	return true
}

func (p point) isAt(q point) bool { return p.x == q.x && p.y == q.y }

// turn is positive when a, b, c run counter-clockwise.
func turn(a, b, c point) float64 {
	return float64((b.x-a.x)*(c.y-a.y)) - float64((b.y-a.y)*(c.x-a.x)) // the conversions keep ARM from fusing, so that equal products cancel
}

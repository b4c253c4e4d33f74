package lab

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"sync"
)

// This file has a lab's scenes, and the pictures that are wanted of them. Those are worked out on the CPU with rays, and
// so owe nothing to a depth buffer.

// Scene is some quads, seen from an eye that looks at the origin with Z up.
type Scene struct {
	name string
	// What describes a scene that the student has not seen.
	What string
	Eye  vector
	// Sway is how many degrees the student's window turns it either way.
	Sway  float64
	Quads []Quad

	// wanted has a *picture for each size that has been asked for.
	wanted sync.Map
}

// Quad reaches from its centre by Across and by Up, both ways.
type Quad struct {
	Color              string
	Centre, Across, Up vector
}

type vector [3]float64

func (v vector) plus(w vector, times float64) vector {
	return vector{v[0] + times*w[0], v[1] + times*w[1], v[2] + times*w[2]}
}

func (v vector) dot(w vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v vector) cross(w vector) vector {
	return vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

func (v vector) unit() vector { return vector{}.plus(v, 1/math.Sqrt(v.dot(v))) }

var (
	quadColors = map[string]color.RGBA{"blue": {77, 153, 255, 255}, "orange": {255, 153, 51, 255}, "green": {102, 217, 128, 255}}
	background = color.RGBA{20, 26, 36, 255}
)

// script is the scene as support.cpp reads it.
func (s *Scene) script() string {
	var text strings.Builder
	fmt.Fprintf(&text, "scene\neye %g %g %g\nsway %g\n", s.Eye[0], s.Eye[1], s.Eye[2], s.Sway)
	for _, q := range s.Quads {
		c := quadColors[q.Color]
		fmt.Fprintf(&text, "quad %.3f %.3f %.3f\n", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255)
		for _, side := range [][2]float64{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
			corner := q.Centre.plus(q.Across, side[0]).plus(q.Up, side[1])
			fmt.Fprintf(&text, "  %.7g %.7g %.7g\n", corner[0], corner[1], corner[2])
		}
	}
	return text.String()
}

// picture is what is wanted of a scene at one size.
type picture struct {
	*image.RGBA
	// quads has the number of the quad in each pixel, from 1, or 0 for the background.
	quads []uint8
}

// wanted returns the picture of a scene through the starter's camera.
func (l *Lab) wanted(s *Scene, size image.Point) *picture {
	draw, _ := s.wanted.LoadOrStore(size, sync.OnceValue(func() *picture { return l.cast(s, size) }))
	return draw.(func() *picture)()
}

func (l *Lab) cast(s *Scene, size image.Point) *picture {
	const halfOfView = 22.5 * math.Pi / 180
	p := &picture{image.NewRGBA(image.Rectangle{Max: size}), make([]uint8, size.X*size.Y)}
	forward := vector{}.plus(s.Eye, -1).unit()
	right := forward.cross(vector{0, 0, 1}).unit()
	up := right.cross(forward)
	perPixel := 2 * math.Tan(halfOfView) / float64(size.Y)
	colors := []color.RGBA{background}
	var planes []plane
	for _, q := range s.Quads {
		colors = append(colors, quadColors[q.Color])
		planes = append(planes, planeOf(q, s.Eye))
	}
	for y := range size.Y {
		row := forward.plus(up, (float64(size.Y)/2-float64(y)-0.5)*perPixel)
		for x := range size.X {
			ray, nearest, winner := row.plus(right, (float64(x)+0.5-float64(size.X)/2)*perPixel), l.Far, 0
			for i := range planes {
				if distance, isHit := planes[i].hit(ray); isHit && distance >= l.Near && distance < nearest {
					nearest, winner = distance, i+1
				}
			}
			p.quads[y*size.X+x] = uint8(winner)
			p.SetRGBA(x, y, colors[winner])
		}
	}
	return p
}

// plane is a quad as a ray from the eye meets it. By Cramer's rule, three dot products give the distance and the place on the quad.
type plane struct {
	normal, forAcross, forUp vector
	height                   float64
}

func planeOf(q Quad, eye vector) plane {
	centre, normal := q.Centre.plus(eye, -1), q.Across.cross(q.Up)
	return plane{normal, q.Up.cross(centre), centre.cross(q.Across), normal.dot(centre)}
}

// hit returns the distance along the line of sight, for a ray that goes 1 that way.
func (p *plane) hit(ray vector) (distance float64, isHit bool) {
	slope := p.normal.dot(ray)
	if max(math.Abs(p.forAcross.dot(ray)), math.Abs(p.forUp.dot(ray))) >= math.Abs(slope) {
		return 0, false
	}
	return p.height / slope, true
}

// difference counts pixels. Those on an edge are left out, since drivers round them differently.
type difference struct {
	// missing are empty and should not be, extra are the reverse, and otherQuad have the colour of something else.
	missing, extra, otherQuad int
	// covered is how many the wanted picture has that are not empty.
	covered int
}

// tolerated is how many pixels may differ in a picture that is right.
const tolerated = 30

func (d difference) hasShape() bool { return d.missing+d.extra <= tolerated }

func (d difference) isRight() bool { return d.missing+d.extra+d.otherQuad <= tolerated }

// compare takes the colour of the first pixel for the background, which a student may choose. The pictures have one size.
func (p *picture) compare(got *image.RGBA) (d difference) {
	width, height := p.Rect.Dx(), p.Rect.Dy()
	for y := 1; y < height-1; y++ {
		for at := y*width + 1; at < (y+1)*width-1; at++ {
			quad, pixel := p.quads[at], got.Pix[4*at:4*at+3]
			isEmpty := bytes.Equal(pixel, got.Pix[:3])
			if quad != 0 {
				d.covered++
			}
			if quad == 0 && isEmpty || quad != 0 && isAlike(pixel, p.Pix[4*at:]) || p.isOnEdge(at) {
				continue
			}
			switch {
			case quad == 0:
				d.extra++
			case isEmpty:
				d.missing++
			default:
				d.otherQuad++
			}
		}
	}
	return d
}

func isAlike(pixel, wanted []byte) bool {
	const rounding = 3
	for channel, value := range pixel {
		if max(value, wanted[channel])-min(value, wanted[channel]) > rounding {
			return false
		}
	}
	return true
}

func (p *picture) isOnEdge(at int) bool {
	width := p.Rect.Dx()
	for _, offset := range []int{-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1} {
		if p.quads[at+offset] != p.quads[at] {
			return true
		}
	}
	return false
}

// decodePicture reads a binary PPM of a known size, as support.cpp writes it. It returns nil for anything else.
func decodePicture(file []byte, size image.Point) *image.RGBA {
	colors, hasHeader := bytes.CutPrefix(file, fmt.Appendf(nil, "P6\n%d %d\n255\n", size.X, size.Y))
	if !hasHeader || len(colors) != 3*size.X*size.Y {
		return nil
	}
	decoded := image.NewRGBA(image.Rectangle{Max: size})
	for i := range size.X * size.Y {
		copy(decoded.Pix[4*i:], colors[3*i:3*i+3])
		decoded.Pix[4*i+3] = 255
	}
	return decoded
}

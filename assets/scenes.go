package assets

import (
	"fmt"
	"math"
)

// Blue, orange and green stay apart under the common kinds of colour blindness.
var (
	blue   = [4]float32{0.10, 0.42, 1, 1}
	orange = [4]float32{1, 0.36, 0.04, 1}
	green  = [4]float32{0.35, 0.95, 0.55, 1}
	plain  = [4]float32{1, 1, 1, 1}
	white  = Vec3{1, 1, 1}
	up     = Vec3{0, 0, 1}
)

// addQuad appends an object of two triangles, from corners in counter-clockwise order.
func (m *Mesh) addQuad(object Object, corners [4]Vec3) {
	object.First, object.Count = m.Triangles(), 2
	base := uint32(len(m.Vertices))
	for i, texCoord := range [4][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
		m.Vertices = append(m.Vertices, Vertex{Position: corners[i], Color: white, TexCoord: texCoord})
	}
	m.Indices = append(m.Indices, base, base+1, base+2, base+2, base+3, base)
	m.Objects = append(m.Objects, object)
}

// rectangle spans centre ± along ± across.
func rectangle(centre, along, across Vec3) [4]Vec3 {
	return [4]Vec3{
		centre.minus(along).minus(across), centre.plus(along).minus(across),
		centre.plus(along).plus(across), centre.minus(along).plus(across),
	}
}

func square(centre Vec3, side float32) [4]Vec3 {
	return rectangle(centre, Vec3{side / 2}, Vec3{0, side / 2})
}

// OneSquare is the chapter's square at a height.
func OneSquare(z float32) *Mesh {
	mesh := &Mesh{}
	mesh.addQuad(Object{Name: "first square", Color: blue, Textured: true, OptionalTint: true}, square(up.times(z), 1))
	return mesh.measure()
}

// TwoSquares is the chapter's pair of squares.
func TwoSquares(firstZ, secondZ float32) *Mesh {
	mesh := OneSquare(firstZ)
	second := Object{Name: "second square", Color: orange, Textured: true, OptionalTint: true, Surface: Decal}
	mesh.addQuad(second, square(up.times(secondZ), 1))
	return mesh.measure()
}

// Cycle is three sloping bars, each with its high end over the next one's low end.
func Cycle() *Mesh {
	mesh := &Mesh{}
	bars := []Object{{Name: "blue bar", Color: blue}, {Name: "orange bar", Color: orange}, {Name: "green bar", Color: green}}
	for i, bar := range bars {
		bearing := float64(i)*2*math.Pi/3 + math.Pi/4
		outward, along := circle(bearing), circle(bearing+math.Pi/2)
		mesh.addQuad(bar, rectangle(outward.times(0.3), along.times(0.85).plus(up.times(0.1)), outward.times(-0.09)))
	}
	return mesh.measure()
}

// PlaneGap is how far each blue plane lies above its orange one. With the default camera and near
// plane, 16 bits resolve it for the nearest pair only.
const PlaneGap = 0.001

// Planes is pairs of strips on the ground, running away from the default eye. Each orange strip is
// drawn before the blue one above it, so with LESS a tie shows orange.
func Planes() *Mesh {
	mesh := &Mesh{}
	away, right := circle(math.Pi*5/4), circle(math.Pi*3/4)
	for i, span := range [][2]float32{{-1.25, -0.75}, {-0.65, 0}, {0.15, 1.1}, {1.3, 2.7}, {3, 5.2}} {
		centre, length := away.times((span[0]+span[1])/2), (span[1]-span[0])/2
		width := 0.36 * (3.46 + 0.82*span[0])
		mesh.addQuad(Object{Name: fmt.Sprint("orange plane ", i+1), Color: orange},
			rectangle(centre, right.times(width), away.times(length)))
		mesh.addQuad(Object{Name: fmt.Sprint("blue plane ", i+1), Color: blue, Surface: Decal},
			rectangle(centre.plus(up.times(PlaneGap)), right.times(width*0.98), away.times(length*0.9)))
	}
	return mesh.measure()
}

// Panes is an opaque square with one pane of glass below it and two above, listed top pane first.
func Panes() *Mesh {
	glass := func(name string, color [4]float32) Object {
		color[3] = 0.55
		return Object{Name: name, Color: color, Surface: Glass}
	}
	mesh := &Mesh{}
	mesh.addQuad(Object{Name: "opaque square", Color: plain, Textured: true}, square(up.times(-0.25), 1))
	mesh.addQuad(glass("blue pane", blue), square(up.times(0.3), 0.8))
	mesh.addQuad(glass("orange pane", orange), square(up.times(0.05), 0.8))
	mesh.addQuad(glass("green pane", green), square(up.times(-0.55), 1.1))
	return mesh.measure()
}

// Disc is a circle of radius 1 about the origin, for the stencil mask.
func Disc() *Mesh {
	const segments = 64
	mesh := &Mesh{Vertices: []Vertex{{}}, Objects: []Object{{Name: "stencil disc", Count: segments}}}
	for i := range uint32(segments) {
		mesh.Vertices = append(mesh.Vertices, Vertex{Position: circle(float64(i) * 2 * math.Pi / segments)})
		mesh.Indices = append(mesh.Indices, 0, 1+i, 1+(i+1)%segments)
	}
	return mesh.measure()
}

// Knot is a tube along a trefoil, which passes in front of itself from every side.
func Knot() *Mesh {
	const rings, sides, radius = 144, 16, 0.14
	spine := func(t float64) Vec3 {
		return circle(2 * t).times(float32(0.56 + 0.27*math.Cos(3*t))).plus(up.times(float32(0.26 * math.Sin(3*t))))
	}
	mesh := &Mesh{Objects: []Object{{Name: "knot", Count: 2 * rings * sides, Color: plain}}}
	for ring := range uint32(rings + 1) {
		t := float64(ring%rings) * 2 * math.Pi / rings
		tangent := spine(t + 0.01).minus(spine(t - 0.01)).unit()
		outward := tangent.cross(up).unit()
		mix := float32(1+math.Cos(t)) / 2
		color := Vec3(blue[:3]).times(mix).plus(Vec3(orange[:3]).times(1 - mix))
		for side := range uint32(sides + 1) {
			around := circle(float64(side%sides) * 2 * math.Pi / sides)
			normal := outward.times(around[0]).plus(tangent.cross(outward).times(around[1]))
			mesh.Vertices = append(mesh.Vertices, Vertex{
				Position: spine(t).plus(normal.times(radius)), Normal: normal, Color: color,
				TexCoord: [2]float32{8 * float32(ring) / rings, float32(side) / sides},
			})
			if here := ring*(sides+1) + side; ring < rings && side < sides {
				next := here + sides + 1
				mesh.Indices = append(mesh.Indices, here, here+1, next+1, next+1, next, here)
			}
		}
	}
	return mesh.measure()
}

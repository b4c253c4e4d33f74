package assets

import (
	"math"
	"sync"
)

var (
	plain = [4]float32{1, 1, 1, 1}
	white = Vec3{1, 1, 1}
	up    = Vec3{0, 0, 1}
)

// shape is 1 wide and centred on the origin. Solids are lit unless an object says otherwise.
type shape struct {
	name    string
	isSolid bool
	mesh    func() *Mesh
}

// ownShape stands for the user's model, where there is one.
const ownShape = "own"

var (
	sharedKnot = sync.OnceValue(Knot)
	shapes     = []shape{
		{"square", false, sync.OnceValue(func() *Mesh { return flat([][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, 0, 1, 2, 2, 3, 0) })},
		{"triangle", false, sync.OnceValue(func() *Mesh { return flat([][2]float32{{0, 0}, {1, 0}, {0.5, 1}}, 0, 1, 2) })},
		{"disc", false, sync.OnceValue(func() *Mesh { return turned(false, [2]float32{0.5, 0}, [2]float32{0, 0}) })},
		{"cube", true, sync.OnceValue(cube)},
		{"sphere", true, sync.OnceValue(sphere)},
		{"cylinder", true, sync.OnceValue(func() *Mesh { return turned(false, [][2]float32{{0, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {0, 0.5}}...) })},
		{"cone", true, sync.OnceValue(func() *Mesh { return turned(false, [][2]float32{{0, -0.5}, {0.5, -0.5}, {0, 0.5}}...) })},
		{"knot", true, sharedKnot},
		{ownShape, true, sharedKnot},
	}
)

func (m *Mesh) asOneObject() *Mesh {
	m.Objects = []Object{{Count: m.Triangles(), Color: plain}}
	return m.measure()
}

// flat lies in the XY plane, with its corners given as texture coordinates.
func flat(corners [][2]float32, indices ...uint32) *Mesh {
	mesh := &Mesh{Indices: indices}
	for _, corner := range corners {
		mesh.Vertices = append(mesh.Vertices, Vertex{Position: Vec3{corner[0] - 0.5, corner[1] - 0.5}, Color: white, TexCoord: corner})
	}
	return mesh.asOneObject()
}

func cube() *Mesh {
	mesh := &Mesh{}
	for face := range 6 {
		var normal, along Vec3
		normal[face%3], along[(face+1)%3] = float32(1-face/3*2), 1
		across, base := normal.cross(along), uint32(len(mesh.Vertices))
		for _, corner := range [][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
			position := normal.times(0.5).plus(along.times(corner[0] - 0.5)).plus(across.times(corner[1] - 0.5))
			mesh.Vertices = append(mesh.Vertices, Vertex{Position: position, Color: white, TexCoord: corner, Normal: normal})
		}
		mesh.Indices = append(mesh.Indices, base, base+1, base+2, base+2, base+3, base)
	}
	return mesh.asOneObject()
}

func sphere() *Mesh {
	const bands = 16
	profile := make([][2]float32, bands+1)
	for i := range profile {
		point := circle(math.Pi * (float64(i)/bands - 0.5)).times(0.5)
		profile[i] = [2]float32{point[0], point[1]}
	}
	profile[0][0], profile[bands][0] = 0, 0
	return turned(true, profile...)
}

// turned sweeps a profile of radii and heights about Z.
func turned(isRound bool, profile ...[2]float32) *Mesh {
	const sides = 32
	mesh := &Mesh{}
	for band, low := range profile[:len(profile)-1] {
		high, base := profile[band+1], uint32(len(mesh.Vertices))
		for side := range uint32(sides + 1) {
			outward := circle(float64(side%sides) * 2 * math.Pi / sides)
			for _, point := range [][2]float32{low, high} {
				v := Vertex{Position: outward.times(point[0]).plus(up.times(point[1])), Color: white, TexCoord: [2]float32{float32(side) / sides, 0.5 - point[1]}}
				if v.Normal = outward.times(high[1] - low[1]).plus(up.times(low[0] - high[0])).unit(); isRound {
					v.Normal = v.Position.unit()
				} else if low[1] == high[1] {
					v.TexCoord = [2]float32{v.Position[0] + 0.5, v.Position[1] + 0.5}
				}
				mesh.Vertices = append(mesh.Vertices, v)
			}
			here := base + 2*side
			if side < sides && low[0] > 0 {
				mesh.Indices = append(mesh.Indices, here, here+2, here+3)
			}
			if side < sides && high[0] > 0 {
				mesh.Indices = append(mesh.Indices, here+3, here+1, here)
			}
		}
	}
	return mesh.asOneObject()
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
		color := Vec3{0.10, 0.42, 1}.times(mix).plus(Vec3{1, 0.36, 0.04}.times(1 - mix))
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

package state

import (
	"image"
	"math"
)

// DepthRange finds depths that a bias or a shader puts outside the viewport's range, where Vulkan
// leaves them undefined. It calculates, since a driver may clamp them and so hide it.
type DepthRange struct {
	Size                    image.Point
	Format                  Format
	MinDepth, MaxDepth      float32
	Cull                    CullMode
	Inverted                bool
	BiasConstant, BiasSlope float32
}

// DepthRange is that of a pipeline with or without the bias.
func (s Settings) DepthRange(format Format, size image.Point, biased bool) DepthRange {
	r := DepthRange{Size: size, Format: format, MinDepth: s.MinDepth, MaxDepth: s.MaxDepth, Cull: s.CullMode, Inverted: s.FragDepth == FragDepthInverted}
	if biased {
		r.BiasConstant, r.BiasSlope = s.BiasConstant, s.BiasSlope
	}
	return r
}

// Holds reports whether no triangle at all can leave the range.
func (r DepthRange) Holds() bool {
	return r.Format == Auto || r.BiasConstant == 0 && r.BiasSlope == 0 && (!r.Inverted || r.MinDepth+r.MaxDepth == 1)
}

// IsLeftBy reports whether a triangle, given in clip space, leaves the range at the pixels of an area.
func (r DepthRange) IsLeftBy(triangle [3]Vector, area image.Rectangle) bool {
	if r.Holds() {
		return false
	}
	corners := r.toWindow(r.clip(triangle[:], area))
	if len(corners) < 3 {
		return false
	}
	normal := planeNormal(corners)
	if normal[2] == 0 || r.Cull == CullBack && normal[2] > 0 || r.Cull == CullFront && normal[2] < 0 {
		return false
	}
	slope := math.Hypot(normal[0], normal[1]) / math.Abs(normal[2])
	low, high := float64(min(r.MinDepth, r.MaxDepth)), float64(max(r.MinDepth, r.MaxDepth))
	for _, corner := range corners {
		unit := r.Format.step(corner[2])
		if !r.Format.IsFloat() {
			unit *= 2 // the largest that a driver may choose
		}
		depth := corner[2] + slope*float64(r.BiasSlope) + unit*float64(r.BiasConstant)
		if r.Inverted {
			depth = 1 - depth
		}
		if depth < low-1e-9 || depth > high+1e-9 {
			return true
		}
	}
	return false
}

// clip keeps what lies between the depth planes and among the centres of an area's pixels.
func (r DepthRange) clip(polygon []Vector, area image.Rectangle) []Vector {
	const inset = 0.49
	edge := func(pixel int, offset float64, side int) float64 { return 2*(float64(pixel)+offset)/float64(side) - 1 }
	for _, plane := range [...]Vector{
		{2: 1}, {2: -1, 3: 1},
		{0: 1, 3: -edge(area.Min.X, inset, r.Size.X)}, {0: -1, 3: edge(area.Max.X, -inset, r.Size.X)},
		{1: 1, 3: -edge(area.Min.Y, inset, r.Size.Y)}, {1: -1, 3: edge(area.Max.Y, -inset, r.Size.Y)},
	} {
		var kept []Vector
		for i, from := range polygon {
			to := polygon[(i+1)%len(polygon)]
			a, b := plane.dot(from), plane.dot(to)
			if a >= 0 {
				kept = append(kept, from)
			}
			if (a >= 0) != (b >= 0) {
				kept = append(kept, from.towards(to, a/(a-b)))
			}
		}
		polygon = kept
	}
	return polygon
}

func (r DepthRange) toWindow(polygon []Vector) []Vector {
	for i, v := range polygon {
		polygon[i] = Vector{
			v[0] / v[3] * float64(r.Size.X) / 2, v[1] / v[3] * float64(r.Size.Y) / 2,
			float64(r.MinDepth) + v[2]/v[3]*float64(r.MaxDepth-r.MinDepth),
		}
	}
	return polygon
}

// planeNormal has a negative Z where the polygon runs counter-clockwise on screen.
func planeNormal(polygon []Vector) (normal Vector) {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		for axis := range 3 {
			u, v := (axis+1)%3, (axis+2)%3
			normal[axis] += (a[u] - b[u]) * (a[v] + b[v])
		}
	}
	return normal
}

func (v Vector) dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] + v[3]*w[3] }

func (v Vector) towards(w Vector, share float64) Vector {
	for i := range v {
		v[i] += share * (w[i] - v[i])
	}
	return v
}

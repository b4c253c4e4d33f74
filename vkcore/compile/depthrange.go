package compile

import (
	"image"
	"math"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// LeavesDepthRange reports whether a bias or the shader puts a draw's depth outside the viewport's
// range in an area, which makes it undefined. It calculates, since a driver may clamp and so hide it.
func (p *Picture) LeavesDepthRange(draw *frame.Draw, area image.Rectangle) bool {
	shifts := draw.Pipeline.Bias || inverts(draw) && draw.MinDepth+draw.MaxDepth != 1
	if !shifts || draw.Pipeline.DepthClamp || draw.Space == frame.FromLight || p.Depth == frame.NoImage {
		return false
	}
	toClip := state.Matrix(draw.ToClip())
	for triangle := draw.First; triangle < draw.First+draw.Count; triangle++ {
		corners := p.inputs(triangle, draw)
		for i := range corners {
			corners[i] = toClip.Transform(corners[i])
		}
		if p.polygonLeaves(draw, p.clip(corners[:], area)) {
			return true
		}
	}
	return false
}

func (p *Picture) polygonLeaves(draw *frame.Draw, polygon []state.Vector) bool {
	for i, v := range polygon {
		polygon[i] = state.Vector{
			v[0] / v[3] * float64(p.Size.X) / 2, v[1] / v[3] * float64(p.Size.Y) / 2,
			float64(draw.MinDepth) + v[2]/v[3]*float64(draw.MaxDepth-draw.MinDepth),
		}
	}
	normal := planeNormal(polygon)
	if normal[2] == 0 || draw.Pipeline.Culls(normal[2] < 0) {
		return false
	}
	slope := math.Hypot(normal[0], normal[1]) / math.Abs(normal[2])
	low, high := float64(min(draw.MinDepth, draw.MaxDepth)), float64(max(draw.MinDepth, draw.MaxDepth))
	for _, corner := range polygon {
		depth, unit := corner[2], p.Format.Step(corner[2])
		if !p.Format.IsFloat() {
			unit *= 2 // the largest that a driver may choose
		}
		if draw.Pipeline.Bias {
			depth += slope*float64(draw.BiasSlope) + unit*float64(draw.BiasConstant)
		}
		if inverts(draw) {
			depth = 1 - depth
		}
		if depth < low-1e-9 || depth > high+1e-9 {
			return true
		}
	}
	return false
}

func inverts(draw *frame.Draw) bool {
	return draw.Pipeline.Shader.InvertsDepth && !draw.Pipeline.Shader.EarlyTests
}

// clip keeps what lies between the depth planes and among the centres of an area's pixels.
func (p *Picture) clip(polygon []state.Vector, area image.Rectangle) []state.Vector {
	const inset = 0.49
	edge := func(pixel int, offset float64, side int) float64 { return 2*(float64(pixel)+offset)/float64(side) - 1 }
	for _, plane := range [...]state.Vector{
		{2: 1}, {2: -1, 3: 1},
		{0: 1, 3: -edge(area.Min.X, inset, p.Size.X)}, {0: -1, 3: edge(area.Max.X, -inset, p.Size.X)},
		{1: 1, 3: -edge(area.Min.Y, inset, p.Size.Y)}, {1: -1, 3: edge(area.Max.Y, -inset, p.Size.Y)},
	} {
		var kept []state.Vector
		for i, from := range polygon {
			to := polygon[(i+1)%len(polygon)]
			a, b := dot(plane, from), dot(plane, to)
			if a >= 0 {
				kept = append(kept, from)
			}
			if (a >= 0) != (b >= 0) {
				kept = append(kept, between(from, to, a/(a-b)))
			}
		}
		polygon = kept
	}
	return polygon
}

// planeNormal has a negative Z where the polygon runs counter-clockwise on screen.
func planeNormal(polygon []state.Vector) (normal state.Vector) {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		for axis := range 3 {
			u, v := (axis+1)%3, (axis+2)%3
			normal[axis] += (a[u] - b[u]) * (a[v] + b[v])
		}
	}
	return normal
}

func dot(v, w state.Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] + v[3]*w[3] }

func between(v, w state.Vector, share float64) state.Vector {
	for i := range v {
		v[i] += share * (w[i] - v[i])
	}
	return v
}

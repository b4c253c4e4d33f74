package vkcore

import (
	"image"
	"math"
	"slices"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

// The oracle casts rays on the CPU. It shares no matrix, rasterizer or plan with the renderer.

type vec [3]float64

func (a vec) add(b vec, k float64) vec { return vec{a[0] + k*b[0], a[1] + k*b[1], a[2] + k*b[2]} }
func (a vec) dot(b vec) float64        { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
func (a vec) unit() vec                { return vec{}.add(a, 1/math.Sqrt(a.dot(a))) }
func (a vec) cross(b vec) vec {
	return vec{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

type hit struct {
	triangle int
	color    [4]float32
	depth    float64
}

func sinCos(degrees float32) (float64, float64) { return math.Sincos(float64(degrees) * math.Pi / 180) }

func oracleDepth(s state.Settings, distance float64) (depth float64, visible bool) {
	first, last := 1/float64(s.Near), 1/float64(s.Far)
	if s.ReversedZ {
		first, last = last, first
	}
	z := (1/distance - first) / (last - first)
	if !s.ZeroToOne {
		z = 2*z - 1
	}
	return float64(s.MinDepth) + z*float64(s.MaxDepth-s.MinDepth), distance > 0 && z >= 0 && z <= 1
}

// cast lists the fragments at a point of the picture, in draw order.
func cast(s state.Settings, mesh *assets.Mesh, size image.Point, x, y float64) (hits []hit) {
	sinYaw, cosYaw := sinCos(s.Yaw)
	sinPitch, cosPitch := sinCos(s.Pitch)
	sinTurn, cosTurn := sinCos(s.Angle)
	forward := vec{-cosPitch * cosYaw, -cosPitch * sinYaw, -sinPitch}
	eye := vec{2: float64(s.LookAtZ)}.add(forward, -float64(s.Distance))
	right := forward.cross(vec{2: 1}).unit()
	perPixel := 2 * math.Tan(float64(s.FOV)*math.Pi/360) / float64(size.Y)
	ray := forward.add(right, (x-float64(size.X)/2)*perPixel).add(right.cross(forward), (float64(size.Y)/2-y)*perPixel)

	objects := slices.Clone(mesh.Objects)
	if s.DrawOrder == state.Reversed {
		slices.Reverse(objects)
	}
	for _, object := range objects {
		for triangle := object.First; triangle < object.First+object.Count; triangle++ {
			var v [3]vec
			for i := range v {
				p := mesh.Vertices[mesh.Indices[3*triangle+i]].Position
				v[i] = vec{float64(p[0])*cosTurn - float64(p[1])*sinTurn, float64(p[0])*sinTurn + float64(p[1])*cosTurn, float64(p[2])}
				if s.VertexPosition == state.Vec2 {
					v[i][2] = 0
				}
			}
			normal := v[1].add(v[0], -1).cross(v[2].add(v[0], -1))
			distance := v[0].add(eye, -1).dot(normal) / ray.dot(normal)
			point, inside := eye.add(ray, distance), true
			for i := range v {
				inside = inside && v[(i+1)%3].add(v[i], -1).cross(point.add(v[i], -1)).dot(normal) > 0
			}
			facesEye := ray.dot(normal) < 0
			culled := s.CullMode == state.CullBack && !facesEye || s.CullMode == state.CullFront && facesEye
			if depth, visible := oracleDepth(s, distance); inside && visible && !culled {
				hits = append(hits, hit{triangle, object.Color, depth})
			}
		}
	}
	return hits
}

// castPixel is not sure near an edge, where sub-pixel snapping decides. slack is how far the
// depths move within that snapping.
func castPixel(s state.Settings, mesh *assets.Mesh, size, pixel image.Point) (hits []hit, slack float64, sure bool) {
	const snap = 0.02
	x, y := float64(pixel.X)+0.5, float64(pixel.Y)+0.5
	hits = cast(s, mesh, size, x, y)
	for _, offset := range [][2]float64{{snap, 0}, {-snap, 0}, {0, snap}, {0, -snap}} {
		near := cast(s, mesh, size, x+offset[0], y+offset[1])
		if !slices.EqualFunc(hits, near, func(a, b hit) bool { return a.triangle == b.triangle }) {
			return nil, 0, false
		}
		for i := range hits {
			slack = max(slack, math.Abs(hits[i].depth-near[i].depth))
		}
	}
	return hits, slack + 2e-6, true
}

func passes(op state.CompareOp, fragment, stored float64) bool {
	return map[string]bool{
		"LESS": fragment < stored, "EQUAL": fragment == stored, "LESS_OR_EQUAL": fragment <= stored, "GREATER": fragment > stored,
		"NOT_EQUAL": fragment != stored, "GREATER_OR_EQUAL": fragment >= stored, "ALWAYS": true,
	}[op.Name()]
}

func formatSlack(format state.Format) float64 {
	if format.Bits() == 16 {
		return 1.0 / 65535
	}
	return 0
}

// resolve runs the depth test over a pixel's fragments. It is not sure when two depths nearly tie.
func resolve(s state.Settings, hits []hit, slack float64) (color [3]uint8, depth float64, passed int, sure bool) {
	depth = float64(s.ClearDepth)
	for _, h := range hits {
		if s.DepthTest && math.Abs(h.depth-depth) < 2*slack {
			return color, 0, 0, false
		}
		if s.DepthTest && !passes(s.CompareOp, h.depth, depth) {
			continue
		}
		passed++
		for i := range color {
			color[i] = uint8(math.Round(255 * (1.055*math.Pow(float64(h.color[i]), 1/2.4) - 0.055)))
		}
		if s.DepthTest && s.DepthWrite {
			depth = h.depth
		}
	}
	return color, depth, passed, true
}

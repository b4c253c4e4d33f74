package vkcore

import (
	"cmp"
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
	object   assets.Object
	distance float64
	// point is in the scene's space. edge is how near, in cells, it comes to a hole's edge, and is negative inside one.
	point vec
	edge  float64
}

func sinCos(degrees float32) (float64, float64) { return math.Sincos(float64(degrees) * math.Pi / 180) }

func oracleDepth(s state.Settings, distance float64) (depth float64, visible bool) {
	first, last, here := 1/float64(s.Near), 1/float64(s.Far), 1/distance
	switch s.Lens {
	case state.Infinite:
		last = 0
	case state.Orthographic:
		first, last, here = float64(s.Near), float64(s.Far), distance
	}
	if s.ReversedZ {
		first, last = last, first
	}
	z := (here - first) / (last - first)
	if !s.ZeroToOne {
		z = 2*z - 1
	}
	if s.DepthClamp {
		z = min(max(z, 0), 1)
	}
	return float64(s.MinDepth) + z*float64(s.MaxDepth-s.MinDepth), (distance > 0 || s.Lens == state.Orthographic) && z >= 0 && z <= 1
}

func cornersOf(mesh *assets.Mesh, triangle int, position state.VertexPosition) (corners [3]vec) {
	for i := range corners {
		p, corner := &mesh.Vertices[mesh.Indices[3*triangle+i]].Position, &corners[i]
		corner[0], corner[1] = float64(p[0]), float64(p[1])
		if position == state.Vec3 {
			corner[2] = float64(p[2])
		}
	}
	return corners
}

// isPierced reports whether a line passes all three edges on the same side. It is written out, since it is most of the tests' time.
func isPierced(corners *[3]vec, eye, ray vec) bool {
	side := func(from, to *vec) float64 {
		ax, ay, az := from[0]-eye[0], from[1]-eye[1], from[2]-eye[2]
		bx, by, bz := to[0]-from[0], to[1]-from[1], to[2]-from[2]
		return ray[0]*(ay*bz-az*by) + ray[1]*(az*bx-ax*bz) + ray[2]*(ax*by-ay*bx)
	}
	first := side(&corners[0], &corners[1])
	return first*side(&corners[1], &corners[2]) > 0 && first*side(&corners[2], &corners[0]) > 0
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
	if !s.FlipY {
		y = float64(size.Y) - y
	}
	ray := forward.add(right, (x-float64(size.X)/2)*perPixel).add(right.cross(forward), (float64(size.Y)/2-y)*perPixel)
	if s.Lens == state.Orthographic {
		eye, ray = eye.add(ray.add(forward, -1), float64(s.Distance)), forward
	}

	unturned := func(v vec) vec { return vec{v[0]*cosTurn + v[1]*sinTurn, v[1]*cosTurn - v[0]*sinTurn, v[2]} }
	eye, ray = unturned(eye), unturned(ray)

	objects := mesh.Objects
	if s.DrawOrder != state.Listed {
		objects = slices.Clone(objects)
	}
	if s.DrawOrder == state.Reversed {
		slices.Reverse(objects)
	}
	if s.DrawOrder == state.Sorted {
		rank := func(o assets.Object) float64 {
			c := s.Position(o.Centre)
			turned := vec{float64(c[0])*cosTurn - float64(c[1])*sinTurn, float64(c[0])*sinTurn + float64(c[1])*cosTurn, float64(c[2])}
			return float64(o.Color[3])*-1e6 - turned.dot(forward) // glass last, then the farthest first
		}
		slices.SortStableFunc(objects, func(a, b assets.Object) int { return cmp.Compare(rank(a), rank(b)) })
	}
	drawn := 0
	for _, object := range objects {
		for triangle := object.First; triangle < object.First+object.Count; triangle++ {
			if drawn++; s.DrawLimit >= 0 && drawn > int(s.DrawLimit) {
				return hits
			}
			v := cornersOf(mesh, triangle, s.VertexPosition)
			if !isPierced(&v, eye, ray) {
				continue
			}
			normal := v[1].add(v[0], -1).cross(v[2].add(v[0], -1))
			distance := v[0].add(eye, -1).dot(normal) / ray.dot(normal)
			point := eye.add(ray, distance)
			var texCoord [2]float64
			for i := range v {
				weight := v[(i+1)%3].add(v[i], -1).cross(point.add(v[i], -1)).dot(normal) / normal.dot(normal)
				opposite := mesh.Vertices[mesh.Indices[3*triangle+(i+2)%3]].TexCoord
				texCoord = [2]float64{texCoord[0] + weight*float64(opposite[0]), texCoord[1] + weight*float64(opposite[1])}
			}
			facesEye := ray.dot(normal) < 0 == s.FlipY
			culled := s.CullMode == state.CullBack && !facesEye || s.CullMode == state.CullFront && facesEye
			if depth, visible := oracleDepth(s, distance); visible && !culled {
				if s.FragDepth == state.FragDepthInverted && !s.EarlyTests {
					depth = 1 - depth
				}
				if object.OptionalTint && !s.Tint {
					object.Color = [4]float32{1, 1, 1, 1}
				}
				edge := 1.0
				if object.Cutout && s.Discard {
					fromMiddle := func(u float64) float64 { return math.Abs(math.Mod(u*5.25+0.875, 1) - 0.5) }
					edge = max(fromMiddle(texCoord[0]), fromMiddle(texCoord[1])) - 0.375
				}
				hits = append(hits, hit{triangle, object.Color, depth, object, distance, point, edge})
			}
		}
	}
	return hits
}

// castPixel is not sure near an edge, where sub-pixel snapping decides. slack is how far the
// depths move within that snapping.
func castPixel(s state.Settings, mesh *assets.Mesh, size, pixel image.Point) (hits []hit, slack float64, sure bool) {
	return castNear(s, mesh, size, float64(pixel.X)+0.5, float64(pixel.Y)+0.5)
}

func castNear(s state.Settings, mesh *assets.Mesh, size image.Point, x, y float64) (hits []hit, slack float64, sure bool) {
	const snap = 0.1 // a vertex may move by a sixteenth of a pixel, along both axes
	hits = cast(s, mesh, size, x, y)
	for _, offset := range [][2]float64{{snap, 0}, {-snap, 0}, {0, snap}, {0, -snap}} {
		near := cast(s, mesh, size, x+offset[0], y+offset[1])
		if !slices.EqualFunc(hits, near, func(a, b hit) bool { return a.triangle == b.triangle && a.edge*b.edge > 0 }) {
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

// outcome is a pixel at the end of the frame. verdicts has one entry for each hit.
type outcome struct {
	color    [3]uint8
	depth    float64
	verdicts []bool
	passed   int
}

// resolve runs the tests over a pixel's fragments. It is not sure when two depths nearly tie.
func resolve(s state.Settings, hits []hit, slack float64) (result outcome, sure bool) {
	result.depth, sure = float64(s.ClearDepth), true
	test := func(op state.CompareOp, depth float64) bool {
		if op != state.Always && op != state.Never && depth != result.depth && math.Abs(depth-result.depth) < 2*slack {
			sure = false
		}
		return passes(op, depth, result.depth)
	}
	tested := s.DepthTest && s.DepthAttachment
	if s.DepthPrepass && s.DepthAttachment {
		near, _ := oracleDepth(s, 1)
		far, _ := oracleDepth(s, 2)
		nearer := map[bool]state.CompareOp{true: state.Less, false: state.Greater}[near <= far != (s.FragDepth == state.FragDepthInverted)]
		for _, h := range hits {
			if h.color[3] == 1 && test(nearer, h.depth) {
				result.depth = h.depth
			}
		}
	}
	var linear [3]float64
	for _, h := range hits {
		passed := (h.edge > 0 || s.EarlyTests) && (!tested || test(s.CompareOp, h.depth))
		if s.BoundsTest && s.DepthAttachment {
			passed = test(state.GreaterOrEqual, float64(s.MaxBounds)) && test(state.LessOrEqual, float64(s.MinBounds)) && passed
		}
		if result.verdicts = append(result.verdicts, passed); !passed {
			continue
		}
		if h.edge < 0 {
			h.color[3] = 0
		}
		result.passed++
		for i := range linear {
			linear[i] += float64(h.color[3]) * (float64(h.color[i]) - linear[i])
			result.color[i] = uint8(math.Round(255 * max(1.055*math.Pow(linear[i], 1/2.4)-0.055, 0)))
		}
		if tested && s.DepthWrite && (h.object.Color[3] == 1 || s.GlassDepthWrite) {
			result.depth = h.depth
		}
	}
	return result, sure
}

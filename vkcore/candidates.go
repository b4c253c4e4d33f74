package vkcore

import (
	"image"
	"math"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

// candidate is a triangle that comes near enough to a pixel's centre to be worth replaying.
// The CPU only narrows the field: the GPU decides which candidates have a fragment.
type candidate struct {
	call drawCall
	// onRay says that the pixel's ray goes through it, at this distance.
	onRay       bool
	distance    float64
	frontFacing bool
}

// margin, in pixels, exceeds what the coarsest legal sub-pixel grid moves a vertex.
const margin = 0.125

// corner is a vertex in pixels from the centre of the picked pixel, before the division by w.
type corner struct{ x, y, w float64 }

func findCandidates(s *state.Settings, mesh *assets.Mesh, calls []drawCall, size, pixel image.Point) []candidate {
	toClip := s.Projection(aspectOf(size)).Times(s.ModelView())
	halfWidth, halfHeight := float64(size.X)/2, float64(size.Y)/2
	var columns [4]corner
	for i, c := range toClip {
		columns[i] = corner{
			x: c[0]*halfWidth - c[3]*(float64(pixel.X)+0.5-halfWidth),
			y: c[1]*halfHeight - c[3]*(float64(pixel.Y)+0.5-halfHeight),
			w: c[3],
		}
	}
	project := func(index uint32) corner {
		p := s.Position(mesh.Vertices[index].Position)
		x, y, z := float64(p[0]), float64(p[1]), float64(p[2])
		return corner{
			columns[0].x*x + columns[1].x*y + columns[2].x*z + columns[3].x,
			columns[0].y*x + columns[1].y*y + columns[2].y*z + columns[3].y,
			columns[0].w*x + columns[1].w*y + columns[2].w*z + columns[3].w,
		}
	}
	sides := make([]uint8, len(mesh.Vertices))
	for i := range sides {
		sides[i] = project(uint32(i)).sides()
	}

	var found []candidate
	for _, call := range calls {
		for triangle := call.first; triangle < call.first+call.count; triangle++ {
			v := mesh.Indices[3*triangle : 3*triangle+3]
			if sides[v[0]]&sides[v[1]]&sides[v[2]] != 0 {
				continue
			}
			if c, near := examine([3]corner{project(v[0]), project(v[1]), project(v[2])}); near {
				c.call = drawCall{call.object, call.role, triangle, 1}
				found = append(found, c)
			}
		}
	}
	return found
}

// sides has a bit for each side of the pixel that the corner lies beyond.
func (c corner) sides() (bits uint8) {
	for i, offset := range [4]float64{c.x, -c.x, c.y, -c.y} {
		if offset > margin*c.w {
			bits |= 1 << i
		}
	}
	return bits
}

// examine uses homogeneous edge functions, which need no clipping of corners behind the eye.
func examine(corners [3]corner) (result candidate, isNear bool) {
	var edges [3]float64
	var volume, total float64
	nearPositive, nearNegative := true, true
	for i := range corners {
		a, b := corners[(i+1)%3], corners[(i+2)%3]
		edges[i] = a.x*b.y - b.x*a.y
		slack := margin * math.Hypot(a.y*b.w-b.y*a.w, a.w*b.x-b.w*a.x)
		nearPositive, nearNegative = nearPositive && edges[i] >= -slack, nearNegative && edges[i] <= slack
		volume, total = volume+corners[i].w*edges[i], total+edges[i]
	}
	result.onRay = edges[0]*volume > 0 && edges[1]*volume > 0 && edges[2]*volume > 0
	result.distance, result.frontFacing = volume/total, volume < 0
	return result, nearPositive || nearNegative
}

// miss names the reason that a triangle on the ray had no fragment, if geometry gives one.
func (c candidate) miss(s *state.Settings) (state.Miss, bool) {
	miss := state.Miss{Object: c.call.object.Name, Triangle: c.call.first, Distance: c.distance}
	from, to := s.VisibleRange()
	switch {
	case !c.onRay || c.call.role == state.PrepassRole:
		return miss, false
	case c.distance < float64(s.Near):
		miss.Cause = state.TooNear
	case c.distance > float64(s.Far):
		miss.Cause = state.TooFar
	case c.distance < from || c.distance > to:
		miss.Cause = state.OutsideVulkanRange
	case s.CullMode == state.CullBack && !c.frontFacing, s.CullMode == state.CullFront && c.frontFacing:
		miss.Cause = state.Culled
	default:
		return miss, false
	}
	return miss, true
}

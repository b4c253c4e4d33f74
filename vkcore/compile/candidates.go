package compile

import (
	"image"
	"math"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Candidate is a triangle that comes near enough to a pixel's centre to be worth replaying.
// The CPU only narrows the field: the GPU decides which candidates have a fragment.
type Candidate struct {
	frame.Triangle
	// onRay says that the pixel's ray goes through it, at this position among its vertices, and this distance from the eye.
	onRay            bool
	Position         state.Vector
	Distance         float64
	counterClockwise bool
	// Order counts the frame's triangles before it.
	Order int
}

// margin, in pixels, exceeds what the coarsest legal sub-pixel grid moves a vertex.
const margin = 0.125

// corner is a vertex in pixels from the centre of the picked pixel, before the division by w.
type corner struct{ x, y, w float64 }

// pixelSpace takes vertices to corners.
type pixelSpace [4]corner

func (p *Picture) pixelSpace(draw *frame.Draw, pixel image.Point) (space pixelSpace) {
	halfWidth, halfHeight := float64(p.Size.X)/2, float64(p.Size.Y)/2
	for i, c := range draw.ToClip() {
		space[i] = corner{
			x: c[0]*halfWidth - c[3]*(float64(pixel.X)+0.5-halfWidth),
			y: c[1]*halfHeight - c[3]*(float64(pixel.Y)+0.5-halfHeight),
			w: c[3],
		}
	}
	if p.Settings.Samples() > 1 { // this widens the margin to reach every sample
		for i := range space {
			space[i].x, space[i].y = space[i].x/5, space[i].y/5
		}
	}
	return space
}

func (space *pixelSpace) corner(v state.Vector) corner {
	return corner{
		space[0].x*v[0] + space[1].x*v[1] + space[2].x*v[2] + space[3].x*v[3],
		space[0].y*v[0] + space[1].y*v[1] + space[2].y*v[2] + space[3].y*v[3],
		space[0].w*v[0] + space[1].w*v[1] + space[2].w*v[2] + space[3].w*v[3],
	}
}

// Candidates lists them in the order of drawing.
func (p *Picture) Candidates(pixel image.Point) (found []Candidate) {
	var space pixelSpace
	order := 0
	sides := make([]uint8, len(p.Mesh.Vertices))
	for index, pass := range p.PresentPasses() {
		for _, draw := range pass.Draws {
			if draw.Geometry != frame.SceneGeometry || pass.IsDepthOnly() {
				continue
			}
			if own := p.pixelSpace(&draw, pixel); own != space {
				space = own
				for i := range sides {
					sides[i] = space.corner(p.Mesh.Input(uint32(i), &draw.Pipeline.Shader)).sides()
				}
			}
			for triangle := draw.First; triangle < draw.First+draw.Count; triangle++ {
				v := p.Mesh.Indices[3*triangle : 3*triangle+3]
				if sides[v[0]]&sides[v[1]]&sides[v[2]] != 0 {
					continue
				}
				inputs := p.inputs(triangle, &draw)
				if c, weights, near := examine([3]corner{space.corner(inputs[0]), space.corner(inputs[1]), space.corner(inputs[2])}); near {
					c.Triangle = frame.Triangle{Pass: index, Draw: draw}
					c.Position = state.Matrix{inputs[0], inputs[1], inputs[2]}.Transform(weights) // the corners' weighted sum
					c.Distance = p.distanceOf(c.Position, &draw)
					c.Draw.First, c.Draw.Count, c.Order = triangle, 1, order+triangle-draw.First
					found = append(found, c)
				}
			}
			order += draw.Count
		}
	}
	return found
}

func (p *Picture) inputs(triangle int, draw *frame.Draw) (inputs [3]state.Vector) {
	for i := range inputs {
		inputs[i] = p.Mesh.Input(p.Mesh.Indices[3*triangle+i], &draw.Pipeline.Shader)
	}
	return inputs
}

// distanceOf goes by the draw's own matrix where it can, so that its rounding counts.
func (p *Picture) distanceOf(position state.Vector, draw *frame.Draw) float64 {
	s := &p.Settings
	switch {
	case draw.Space == frame.AroundEye, s.Lens != state.Orthographic && !s.MatrixMistakes().Any():
		return state.Matrix(draw.Transform).Transform(position)[3]
	case draw.Space == frame.AtEye:
		return -position[2]
	}
	return -s.ModelView().Transform(position)[2]
}

// Meant is the surface that a pixel would show but for the mistakes in the matrices. Its draw has those mistakes.
func (p *Picture) Meant(pixel image.Point) (nearest Candidate, exists bool) {
	meant, _ := New(p.Settings.AsMeant(), p.Mesh, new(state.Device), p.Size) // a refusal takes no draw away
	for _, c := range meant.Candidates(pixel) {
		_, isMissed := c.Miss(&meant.Settings)
		isSeen := c.onRay && !isMissed && c.Draw.Space == frame.World && c.Draw.Pipeline.Blend != frame.NoColor
		if isSeen && (!exists || c.Distance < nearest.Distance) {
			nearest, exists = c, true
		}
	}
	nearest.Draw.Transform, nearest.Draw.Pipeline.Shader.Position = p.views[frame.World], p.Settings.MatrixMistakes().Position
	return nearest, exists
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
func examine(corners [3]corner) (result Candidate, weights state.Vector, isNear bool) {
	var edges [3]float64
	var volume, total float64
	nearPositive, nearNegative := true, true
	for i := range corners {
		a, b := corners[(i+1)%3], corners[(i+2)%3]
		edges[i] = float64(a.x*b.y) - float64(b.x*a.y) // the conversions keep ARM from fusing, so that an edge's two triangles get opposite values
		slack := margin * math.Hypot(a.y*b.w-b.y*a.w, a.w*b.x-b.w*a.x)
		nearPositive, nearNegative = nearPositive && edges[i] >= -slack, nearNegative && edges[i] <= slack
		volume += float64(corners[i].w * edges[i])
		total += edges[i]
	}
	result.onRay = volume != 0 && min(edges[0]*volume, edges[1]*volume, edges[2]*volume) >= 0 // a ray along a shared edge meets both
	result.counterClockwise = volume < 0
	return result, state.Vector{edges[0] / total, edges[1] / total, edges[2] / total}, nearPositive || nearNegative
}

// Miss names the reason that a triangle on the ray had no fragment, if geometry gives one.
func (c Candidate) Miss(s *state.Settings) (state.Miss, bool) {
	miss := state.Miss{Object: c.Draw.Object, Triangle: c.Draw.First, Distance: c.Distance}
	from, to := s.VisibleRange()
	clip := state.Matrix(c.Draw.ToClip()).Transform(c.Position)
	isWrong := !s.FollowsCamera()
	clips := !c.Draw.Pipeline.DepthClamp && !isWrong
	switch {
	case !c.onRay || RoleOf(&c.Draw) == state.PrepassRole || c.Draw.Space == frame.AroundEye:
		return miss, false
	case isWrong && !c.Draw.Pipeline.DepthClamp && (clip[2] < 0 || clip[2] > clip[3]):
		miss.Cause = state.OutsideClipVolume
	case clips && c.Distance < float64(s.Near):
		miss.Cause = state.TooNear
	case clips && s.Lens != state.Infinite && c.Distance > float64(s.Far):
		miss.Cause = state.TooFar
	case clips && (c.Distance < from || c.Distance > to):
		miss.Cause = state.OutsideVulkanRange
	case c.Draw.Pipeline.Culls(c.counterClockwise):
		miss.Cause, miss.Cull = state.Culled, state.CullMode(c.Draw.Pipeline.Cull)
	default:
		return miss, false
	}
	return miss, true
}

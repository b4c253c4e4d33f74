// Package outside looks at a camera and its scene from a second one, and warps both into the box of normalized
// device coordinates. It makes an ordinary frame, which the GPU draws. No cgo.
package outside

import (
	"image"
	"math"

	"depthtutor/vkcore/state"
)

// Stance is how the second camera looks. The zero value shows the world, from beside the eye.
type Stance struct {
	// Warp runs from 0, the world, to 1, the box.
	Warp float32
	// Yaw and Pitch are in degrees, from the usual place.
	Yaw, Pitch float32
	// Zoom counts notches of the wheel, towards the scene's middle.
	Zoom float32
}

// The limits of a stance. MostPitch keeps the second camera from going over the top.
const (
	MostPitch           = 65
	LeastZoom, MostZoom = -5, 20
)

const (
	usualYaw, usualPitch = 24, 16
	// The box's half width, and the length of one unit of its Z, as shares of the sight's reach.
	boxSide, boxDepth = 0.3, 0.55
	// farthest stands for an infinite distance, in reaches.
	farthest = 1e4
)

// Sight is a frustum as the second camera sees it.
type Sight struct {
	Frustum
	Stance
	size image.Point
	// reach is how far along the frustum the picture goes.
	reach float64
	// behind is how far it goes the other way, for a scene that lies there.
	behind float64
	// These are the planes' own distances. Near and Far are no more than can be drawn.
	namedNear, namedFar float64
	// camera takes what has been warped to the second camera's clip space, and toClip takes the eye's space there.
	camera, toClip state.Matrix
}

// NewSight frames a frustum, given the distances of its scene's middle and end. It takes in the far plane if the scene stays large enough.
func NewSight(f Frustum, sceneMiddle, sceneEnd float64, stance Stance, size image.Point) *Sight {
	s := &Sight{Frustum: f, Stance: stance, size: size, namedNear: f.Near, namedFar: f.Far}
	if sceneMiddle < 0 {
		sceneEnd -= 2 * sceneMiddle
		s.behind = sceneEnd
	}
	sceneEnd = max(min(sceneEnd, 1.5*max(f.Far, sceneMiddle)), f.Near)
	most := 3.2 * sceneEnd
	s.reach = max(min(f.Far, most*most/f.Far), 1.1*sceneEnd)
	if s.behind > 0 {
		s.reach = max(s.behind, 2*f.Near)
	}
	s.Near, s.Far = max(f.Near, s.reach*1e-9), min(f.Far, farthest*s.reach)
	if f.Near == 0 { // the warp has no place for the eye itself
		s.Near = s.reach / 100
	}
	s.camera = s.framing().Times(s.turn())
	s.toClip = s.warped(identity, s.Projection)
	s.camera = s.zoomAbout(s.at(0, 0, min(max(sceneMiddle, f.Near), s.Far))).Times(s.camera)
	s.toClip = s.warped(identity, s.Projection)
	return s
}

// zoomAbout also draws the point towards the picture's middle.
func (s *Sight) zoomAbout(point state.Vector) state.Matrix {
	scale, clip := math.Pow(1.2, float64(s.Zoom)), s.toClip.Transform(point)
	shift := (1/max(scale, 1) - scale) / clip[3]
	return state.Matrix{{0: scale}, {1: scale}, {2: 1}, {shift * clip[0], shift * clip[1], 0, 1}}
}

var identity = state.Matrix{{0: 1}, {1: 1}, {2: 1}, {3: 1}}

// box sets normalized device coordinates down in the eye's space. Vulkan's Y points down, and the near wall stays on the eye's side.
func (s *Sight) box() state.Matrix {
	side, depth := boxSide*s.reach, boxDepth*s.reach
	if s.isReversed() {
		return state.Matrix{{0: side}, {1: -side}, {2: depth}, {2: -depth, 3: 1}}
	}
	return state.Matrix{{0: side}, {1: -side}, {2: -depth}, {2: -depth, 3: 1}}
}

// warped blends the way to the eye's space with the way to clip space, so it is still one matrix, and keeps lines straight. The scale moves no point of either
// end: it lets the near plane and the far one both be under way in the middle.
func (s *Sight) warped(toEye, toClip state.Matrix) state.Matrix {
	var blend state.Matrix
	scale := 1 / math.Sqrt(s.w(max(s.Near, s.reach/100))*s.w(s.reach))
	boxed, t := s.box().Times(toClip), float64(s.Warp)
	for column := range blend {
		for row := range blend[column] {
			blend[column][row] = (1-t)*toEye[column][row] + t*scale*boxed[column][row]
		}
	}
	return s.camera.Times(blend)
}

// turn has X to the right, Y up, and Z towards the second camera.
func (s *Sight) turn() state.Matrix {
	yaw := usualYaw + s.Yaw
	if s.behind > 0 { // see that scene, too, from the eye's side
		yaw -= 2 * usualYaw
	}
	sinYaw, cosYaw := math.Sincos(float64(yaw) * math.Pi / 180)
	sinPitch, cosPitch := math.Sincos(float64(usualPitch+s.Pitch) * math.Pi / 180)
	return state.Matrix{
		{sinYaw, -sinPitch * cosYaw, cosPitch * cosYaw},
		{0, cosPitch, sinPitch},
		{-cosYaw, -sinPitch * sinYaw, cosPitch * sinYaw},
		{3: 1},
	}
}

// bounds is a rectangle of the turned space.
type bounds struct{ low, high [2]float64 }

func (s *Sight) boundsOf(points []state.Vector) bounds {
	b, turn := bounds{[2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}}, s.turn()
	for _, point := range points {
		turned := turn.Transform(point)
		for axis := range b.low {
			b.low[axis], b.high[axis] = min(b.low[axis], turned[axis]), max(b.high[axis], turned[axis])
		}
	}
	return b
}

// framing is orthographic, so that the box looks like one. It always leaves room for OpenGL's half.
func (s *Sight) framing() state.Matrix {
	const filled, depthInReaches = 0.88, 16
	start, end := s.corners(-s.behind), s.corners(s.reach)
	var boxCorners []state.Vector
	for corner := range 8 {
		sign := func(bit int) float64 { return float64(corner>>bit&1*2 - 1) }
		boxCorners = append(boxCorners, s.box().Transform(state.Vector{sign(0), sign(1), sign(2), 1}))
	}
	world, box := s.boundsOf(append(start[:], end[:]...)), s.boundsOf(boxCorners)
	var centre, extent [2]float64
	for axis := range centre {
		low, high := mix(world.low[axis], box.low[axis], float64(s.Warp)), mix(world.high[axis], box.high[axis], float64(s.Warp))
		centre[axis], extent[axis] = (low+high)/2, high-low
	}
	width, height := float64(s.size.X), float64(s.size.Y)
	pixelsPerUnit := filled * min(width/extent[0], height/extent[1])
	x, y := 2*pixelsPerUnit/width, -2*pixelsPerUnit/height
	return state.Matrix{{0: x}, {1: y}, {2: -1 / (depthInReaches * s.reach)}, {-x * centre[0], -y * centre[1], 0.5, 1}}
}

// Spot is a place in the picture, in pixels, with its depth.
type Spot struct{ X, Y, depth float64 }

// Place is where a point of the eye's space is drawn. The warp sends the eye's own plane to infinity.
func (s *Sight) Place(point state.Vector) Spot {
	clip := s.toClip.Transform(point)
	w := max(clip[3], 1e-6)
	return Spot{(clip[0]/w + 1) * float64(s.size.X) / 2, (clip[1]/w + 1) * float64(s.size.Y) / 2, clip[2] / w}
}

// DistanceOfDrag is how far along the line of sight a move in the picture of the world goes.
func (s *Sight) DistanceOfDrag(x, y float64) float64 {
	from, to := s.Place(s.at(0, 0, s.Near)), s.Place(s.at(0, 0, s.Near+s.reach))
	alongX, alongY := to.X-from.X, to.Y-from.Y
	shortest := float64(s.size.X) / 8 // looked at end on, a pixel would be any distance
	return s.reach * (x*alongX + y*alongY) / max(alongX*alongX+alongY*alongY, shortest*shortest)
}

func mix[T float32 | float64](from, to, share T) T { return from + (to-from)*share }

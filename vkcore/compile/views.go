package compile

import (
	"math"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// The light shines from above the eye's left shoulder, unless it is the sun, which turns with the scene.
var (
	LightInEyeSpace = [3]float64{-0.3, 0.45, 0.84}
	Ambient         = float32(0.16)
	Sun             = [3]float64{-0.64, -0.48, 0.6}
	SunAmbient      = float32(0.3)
)

const (
	// ShadowReach is half the side of the cube about the origin that the shadow map covers. scene.frag has it too.
	ShadowReach = 4.5
	// WhiteDistance is what fragColor=distance shows as white.
	WhiteDistance = 40
	// Infinity stands for a far plane that is not there, where a shader needs a number.
	Infinity = 1e30
)

// aim works out each space's transform, and the light, for a camera.
func (p *Picture) aim(camera state.Settings) (toEye state.Matrix) {
	toEye = camera.ModelView()
	p.views[frame.AtEye] = camera.Projection(p.Aspect())
	p.views[frame.World] = p.views[frame.AtEye].Times(toEye)
	p.views[frame.AroundEye], p.views[frame.FromLight] = skyView(camera, p.Aspect()), sunView()
	switch {
	case camera.FragColor == state.DistanceColor:
		zNear, zFar := ShaderPlanes(camera)
		p.light = [4]float32{zNear, zFar, WhiteDistance}
	case camera.Sun || camera.Shadows:
		p.light = [4]float32{float32(Sun[0]), float32(Sun[1]), float32(Sun[2]), SunAmbient}
	default:
		p.light[3] = Ambient
		for axis := range 3 {
			p.light[axis] = float32(LightInEyeSpace[0]*toEye[axis][0] + LightInEyeSpace[1]*toEye[axis][1] + LightInEyeSpace[2]*toEye[axis][2])
		}
	}
	return toEye
}

// ShaderPlanes is the distances of depth 0 and depth 1.
func ShaderPlanes(s state.Settings) (zNear, zFar float32) {
	if s.Lens == state.Infinite {
		s.Far = Infinity
	}
	return s.Planes()
}

// lightIn is the light as draws in a space need it. What is held is lit from beside the eye.
func (p *Picture) lightIn(space frame.Space) [4]float32 {
	if space == frame.AtEye && p.Settings.FragColor != state.DistanceColor {
		return [4]float32{float32(LightInEyeSpace[0]), float32(LightInEyeSpace[1]), float32(LightInEyeSpace[2]), Ambient}
	}
	return p.light
}

// skyView turns with the eye and never moves. Its Z is half of W, so that no plane clips it.
func skyView(camera state.Settings, aspect float64) state.Matrix {
	turn := camera.ModelView()
	camera.Lens, turn[3] = state.Perspective, [4]float64{3: 1}
	view := camera.Projection(aspect).Times(turn)
	for column := range view {
		view[column][2] = view[column][3] / 2
	}
	return view
}

// sunView is orthographic, with Y down.
func sunView() (view state.Matrix) {
	level := math.Hypot(Sun[0], Sun[1])
	right, up := [3]float64{-Sun[1] / level, Sun[0] / level}, [3]float64{-Sun[0] * Sun[2] / level, -Sun[1] * Sun[2] / level, level}
	for axis := range 3 {
		view[axis] = [4]float64{right[axis] / ShadowReach, -up[axis] / ShadowReach, -Sun[axis] / (2 * ShadowReach)}
	}
	view[3] = [4]float64{2: 0.5, 3: 1}
	return view
}

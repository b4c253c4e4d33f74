package compile

import (
	"depthtutor/internal/transform"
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
	// ShadowReach is half the side of the cube about the origin that the shadow map covers.
	ShadowReach = 4.5
	// WhiteDistance is what fragColor=distance shows as white.
	WhiteDistance = 40
	// Infinity stands for a far plane that is not there, where a shader needs a number.
	Infinity = 1e30
)

// aim works out each space's transform, and the light, for a camera.
func (p *Picture) aim(camera state.Settings) (toEye state.Matrix) {
	toEye = camera.ModelView()
	aspect := p.roundedAspect()
	lens := projection(camera, aspect)
	p.views[frame.AtEye] = lens.widened()
	p.views[frame.World] = sceneView(camera, lens).widened()
	p.prepassView = prepassView(camera, lens).widened()
	p.views[frame.AroundEye] = skyView(camera.AsMeant(), aspect).widened()
	p.views[frame.FromLight] = sunView().widened()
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

func (p *Picture) roundedAspect() float32 { return float32(p.Size.X) / float32(p.Size.Y) }

// The functions below do what the exported program does.

func projection(camera state.Settings, aspect float32) mat4 {
	zNear, zFar := camera.Planes()
	fovY := radians(camera.FOV)
	m := perspective(fovY, aspect, zNear, zFar, camera.ZeroToOne)
	if camera.Lens == state.Orthographic {
		top := camera.Distance * tan(fovY/2)
		m = ortho(top*aspect, top, zNear, zFar, camera.ZeroToOne)
	}
	mistakes := camera.MatrixMistakes()
	if mistakes.Handedness == transform.Left {
		m = transform.LeftHanded[float32](m)
	}
	if camera.Lens == state.Infinite {
		limit := mistakes.Untransposed(camera.Projection(1))
		m[2][2], m[3][2] = float32(limit[2][2]), float32(limit[3][2])
	}
	if camera.FlipY {
		m[1][1] *= -1
	}
	if mistakes.Transposed == transform.Projection {
		return transform.Transpose[float32](m)
	}
	return m
}

// viewAndModel are the two factors of modelView.
func viewAndModel(camera state.Settings) (view, model mat4) {
	model = rotationAboutZ(radians(camera.Angle))
	camera.Angle = 0
	return modelView(camera), model
}

func sceneView(camera state.Settings, lens mat4) mat4 {
	if camera.MatrixMistakes().Order == transform.ModelViewProj {
		view, model := viewAndModel(camera)
		return asSent(camera, model.times(view).times(lens))
	}
	return asSent(camera, lens.times(modelView(camera)))
}

func prepassView(camera state.Settings, lens mat4) mat4 {
	if camera.MatrixMistakes().Prepass == transform.Same {
		return sceneView(camera, lens)
	}
	view, model := viewAndModel(camera)
	if camera.MatrixMistakes().Order == transform.ModelViewProj {
		return asSent(camera, model.times(view.times(lens)))
	}
	return asSent(camera, lens.times(view).times(model))
}

func asSent(camera state.Settings, product mat4) mat4 {
	if camera.MatrixMistakes().Transposed == transform.Product {
		return transform.Transpose[float32](product)
	}
	return product
}

func modelView(camera state.Settings) mat4 {
	yaw, pitch := radians(camera.Yaw), radians(camera.Pitch)
	centre := vec3{0, 0, camera.LookAtZ}
	toEye := vec3{cos(pitch) * cos(yaw), cos(pitch) * sin(yaw), sin(pitch)}
	eye := centre.plus(toEye.scaled(camera.Distance))
	return lookAt(eye, centre).times(rotationAboutZ(radians(camera.Angle)))
}

// skyView turns with the eye and never moves. Its Z is half of W, so that no plane clips it.
func skyView(camera state.Settings, aspect float32) mat4 {
	turn := modelView(camera)
	turn[3] = [4]float32{3: 1}
	camera.Lens = state.Perspective
	view := projection(camera, aspect).times(turn)
	for column := range view {
		view[column][2] = view[column][3] / 2
	}
	return view
}

// sunView is orthographic, with Y down.
func sunView() mat4 {
	toSun := vec3{float32(Sun[0]), float32(Sun[1]), float32(Sun[2])}
	lens := ortho(ShadowReach, -ShadowReach, 0, 2*ShadowReach, true)
	return lens.times(lookAt(toSun.scaled(ShadowReach), vec3{}))
}

func discView(aspect float32) mat4 {
	return mat4{{MaskRadius / aspect}, {0, -MaskRadius}, {}, {0, 0, 0.5, 1}}
}

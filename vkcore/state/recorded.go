package state

import (
	"image"
	"math"

	"depthtutor/internal/recorded"
	"depthtutor/internal/transform"
	"depthtutor/vkcore/frame"
)

// Settings can describe another program's frame. They start as its main draws have them, and one that is changed overrules every draw.

// Recorded is the frame that the settings replay, if any. It is for the code that draws that frame: all other code asks Source.
func (s Settings) Recorded() *recorded.Scene { return s.recorded }

func (s Settings) source() source {
	if s.recorded != nil {
		return recording{}
	}
	return lessonScene{}
}

// recording is the source of settings that OfRecorded made.
type recording struct{}

func (recording) describe(s Settings) Source {
	fit := &s.recorded.Fit
	return Source{
		Shape:        s.recorded.Size,
		HasFrustum:   fit.HasLine || fit.Kind == recorded.Orthographic,
		HasDistances: fit.Kind == recorded.Perspective,
		HasNearPlane: fit.Near > 0,
		IsUnitBox:    fit.Kind == recorded.Orthographic,
		IsEndless:    math.IsInf(fit.Far, 1) && s.Far == OfRecorded(s.recorded).Far,
	}
}

// farthestPlane stands for one that a projection does not have.
const farthestPlane = 1e6

// nearestPlane is the least distance that a far plane is believed to have.
const nearestPlane = 1e-6

// OfRecorded replays a frame as its program drew it.
func OfRecorded(scene *recorded.Scene) Settings {
	s, main, fit := Defaults(), &scene.Main.Pipeline, &scene.Fit
	s.recorded = scene
	s.DepthAttachment, s.ClearDepth = scene.Format != frame.NoFormat, scene.Clear
	if s.DepthAttachment {
		s.DepthFormat = FormatOf(scene.Format)
	}
	s.DepthTest, s.DepthWrite, s.CompareOp = main.DepthTest, main.DepthWrite, CompareOp(main.CompareOp)
	s.CullMode, s.MinDepth, s.MaxDepth = CullMode(main.Cull), scene.Main.MinDepth, scene.Main.MaxDepth
	if main.Clockwise {
		_ = frontFace.Set(&s, "CLOCKWISE") // it is one of the row's values
	}
	s.ZeroToOne, s.FlipY, s.ReversedZ = !scene.HasOpenGLRange, false, fit.IsReversed
	near, far := fit.Near, fit.Far
	if scene.HasOpenGLRange && near > 0 {
		near, far = fit.OpenGLPlanes()
	}
	if near > farthestPlane || far <= near || far < nearestPlane { // the positions are nonsense, and a replay does not need planes
		near, far = 0, farthestPlane
	}
	s.Near, s.Far = float32(near), float32(min(far, max(farthestPlane, 2*near)))
	s.FOV, s.Yaw, s.Pitch, s.Distance = recorded.FieldOfView, 270, 0, float32(scene.Middle)
	return s
}

// ideal keeps the planes and the culling, and puts the subject in order as exactly as it can.
func (recording) ideal(s Settings) Settings {
	s.ideal, s.DepthAttachment, s.DepthFormat, s.Candidates = true, true, Auto, Candidates{D32, D32S8, X8D24, D24S8, D16}
	s.DepthTest, s.DepthWrite, s.MinDepth, s.MaxDepth = true, true, 0, 1
	if s.recorded.Fit.Kind == recorded.Perspective { // its z is made anew
		s.ZeroToOne = !s.recorded.HasOpenGLRange
	}
	s.ReversedZ = s.recorded.Fit.Kind == recorded.Perspective || s.CompareOp&^Equal == Greater
	ties := s.CompareOp & Equal
	if s.CompareOp == Equal || s.CompareOp == Always {
		ties = 0
	}
	s.CompareOp, s.ClearDepth = Less|ties, 1
	if s.ReversedZ {
		s.CompareOp, s.ClearDepth = Greater|ties, 0
	}
	if s.Near == 0 {
		s.Near = min(float32(math.Abs(s.recorded.Middle)), s.Far) / 1000
	}
	return s
}

// recordedLine is the program's own, unless the settings have moved its planes.
func (s Settings) recordedLine() (line recorded.Line, isMoved bool) {
	own := OfRecorded(s.recorded)
	isMoved = s.ideal || s.Near != own.Near || s.Far != own.Far || s.ReversedZ != own.ReversedZ
	if !isMoved || s.recorded.Fit.Kind != recorded.Perspective {
		return s.recorded.Fit.Line, false
	}
	zNear, zFar := s.Planes()
	near, far := float64(zNear), float64(zFar)
	line = recorded.Line{Slope: far / (far - near), Offset: far * near / (near - far)}
	if s.recorded.HasOpenGLRange && !s.ideal {
		line = recorded.Line{Slope: 2*line.Slope - 1, Offset: 2 * line.Offset}
	}
	return line, true
}

func (s Settings) recordedCorrection() (correction transform.Correction) {
	correction.FlipsY = s.FlipY
	switch {
	case s.ZeroToOne && s.recorded.HasOpenGLRange:
		correction.Range = transform.ToVulkan
	case !s.ZeroToOne && !s.recorded.HasOpenGLRange:
		correction.Range = transform.ToOpenGL
	}
	return correction
}

func (recording) projection(s Settings, aspect float64) Matrix {
	line, _ := s.recordedLine()
	focal := s.recorded.Focal()
	m := Matrix{{0: focal / aspect}, {1: -focal}, {2: -line.Slope, 3: -1}, {2: line.Offset}}
	if s.recorded.Fit.Kind == recorded.Orthographic {
		m[2], m[3] = [4]float64{2: -1.0 / recorded.BoxDepth}, [4]float64{2: -float64(recorded.BoxStart) / recorded.BoxDepth, 3: 1}
	}
	return Matrix(s.recordedCorrection().Matrix()).Times(m)
}

// AddRecordedPasses has one pass for each clear of depth. The ideal picture has the subject alone, and one pass.
func (o *Outline) AddRecordedPasses() {
	own, pass := OfRecorded(o.recorded), o.AddPass()
	line, isMoved := o.recordedLine()
	newZ := Matrix{{0: 1}, {1: 1}, {2: line.Offset}, {2: line.Slope, 3: 1}}
	plain := o.DrawState(o.Settings, OpaqueRole)
	for _, given := range o.recorded.Draws {
		if given.ClearsFirst && o.DepthAttachment && !o.ideal {
			pass = o.AddSecondPass()
			pass.Depth.Load, pass.Depth.Initial, pass.Depth.Clear.Floats[0] = frame.Clear, frame.Undefined, given.ClearValue
			overrule(&pass.Depth.Clear.Floats[0], o.ClearDepth, own.ClearDepth, false)
			if area := o.scaled(given.ClearArea); !area.Empty() { // a pass of its own clears that part, and keeps the rest
				pass.Area = area
				pass.Depth.Initial = frame.DepthLayout
				pass = o.AddSecondPass()
			}
		}
		if given.Count == 0 || o.ideal && !given.IsSubject {
			continue
		}
		draw := o.replayed(given, &plain)
		o.overruleDraw(&draw, &plain, &own)
		toScreen := Matrix(o.recorded.ToScreen(given.Viewport))
		correction := o.recordedCorrection()
		if given.HasWOf1() && o.recorded.Fit.Kind == recorded.Perspective {
			correction.Range = transform.SameRange
		}
		if draw.Pipeline.DepthTest || draw.Pipeline.Cull != frame.CullNone { // as in the layer, overlays stay as they are
			toScreen = toScreen.Times(correction.Matrix())
		}
		if isMoved && (given.HasProjection || o.ideal) {
			toScreen, draw.Pipeline.Shader.Position = toScreen.Times(newZ), transform.GivenWithoutZ
		}
		draw.Transform = toScreen
		o.Frame.Enabled.DepthClamp = o.Frame.Enabled.DepthClamp || draw.Pipeline.DepthClamp
		pass.Draws = append(pass.Draws, draw)
	}
}

// replayed keeps the program's depth state, and shades plainly.
func (o *Outline) replayed(given *recorded.Draw, plain *frame.Draw) frame.Draw {
	const glassAlpha = 0.4
	draw, from := given.Draw, &given.Pipeline
	draw.Pipeline = frame.Pipeline{
		Shader: frame.Shader{Position: transform.Given, Lit: given.HasProjection}, Samples: 1, DepthFormat: plain.Pipeline.DepthFormat,
		Cull: from.Cull, Clockwise: from.Clockwise, Bias: from.Bias, Blend: from.Blend, DepthClamp: from.DepthClamp,
		DepthTest: from.DepthTest, DepthWrite: from.DepthWrite, CompareOp: from.CompareOp,
	}
	draw.Color, draw.Light = [4]float32{1, 1, 1, 1}, [4]float32{-0.36, -0.8, 0.48, 0.3}
	if from.Blend == frame.AlphaBlend && !from.WritesDepth() {
		draw.Color[3] = glassAlpha
	}
	if !given.IsSubject && !given.HasProjection {
		draw.Space = frame.AroundEye
	}
	draw.Scissor = o.scaled(given.Scissor)
	return draw
}

// scaled takes a rectangle of the program's picture to the replay's.
func (o *Outline) scaled(r image.Rectangle) image.Rectangle {
	scale := func(p image.Point) image.Point {
		return image.Pt(p.X*o.size.X/o.recorded.Size.X, p.Y*o.size.Y/o.recorded.Size.Y)
	}
	return image.Rectangle{scale(r.Min), scale(r.Max)}
}

func (o *Outline) overruleDraw(draw, wanted *frame.Draw, own *Settings) {
	p := &draw.Pipeline
	overrule(&p.DepthTest, o.DepthTest, own.DepthTest, o.ideal)
	overrule(&p.DepthWrite, o.DepthWrite, own.DepthWrite, o.ideal)
	overrule(&p.CompareOp, wanted.Pipeline.CompareOp, frame.CompareOp(own.CompareOp), o.ideal)
	overrule(&draw.MinDepth, o.MinDepth, own.MinDepth, o.ideal)
	overrule(&draw.MaxDepth, o.MaxDepth, own.MaxDepth, o.ideal)
	overrule(&p.Cull, wanted.Pipeline.Cull, frame.CullMode(own.CullMode), false)
	overrule(&p.Clockwise, wanted.Pipeline.Clockwise, o.recorded.Main.Pipeline.Clockwise, false)
	if o.ideal && o.ReversedZ != own.NearerIsGreater() { // a bias keeps its direction
		draw.BiasConstant, draw.BiasSlope = -draw.BiasConstant, -draw.BiasSlope
	}
}

func overrule[T comparable](member *T, wanted, own T, isForced bool) {
	if wanted != own || isForced {
		*member = wanted
	}
}

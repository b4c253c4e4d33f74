// Package compile turns settings and a scene into a frame. No cgo.
package compile

import (
	"cmp"
	"image"
	"slices"

	"depthtutor/assets"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Picture is a frame with what it was compiled from. Compiling again reuses its memory.
type Picture struct {
	frame.Frame
	Settings state.Settings
	Mesh     *assets.Mesh
	Size     image.Point
	// Format is the depth format that the settings name or find, attached or not.
	Format state.Format

	outline state.Outline
	objects []*assets.Object
	// own is the settings as the current object sees them.
	own state.Settings
}

var noObjects = &state.Refusal{Rule: "This step has no objects of its own", Fix: "Pick another scene, or add [[object]] tables to the step"}

// New compiles a picture once.
func New(s state.Settings, mesh *assets.Mesh, device *state.Device, size image.Point) (*Picture, *state.Refusal) {
	p := new(Picture)
	return p, p.Compile(s, mesh, device, size)
}

// Compile describes one frame. With a refusal it is the broken program, which must not go to the driver.
func (p *Picture) Compile(s state.Settings, mesh *assets.Mesh, device *state.Device, size image.Point) *state.Refusal {
	p.Settings, p.Mesh, p.Size = s, mesh, size
	p.outline = p.Settings.Outline(&p.Frame, device, size, mesh.Background)
	p.Format = p.outline.Format
	p.addPasses(0, int(s.DrawLimit))
	if len(mesh.Objects) == 0 {
		return noObjects
	}
	return p.outline.Refusal(device)
}

// NeedsPast reports whether an attachment starts the frame without a clear.
func (p *Picture) NeedsPast() bool {
	first := &p.PresentPasses()[0]
	return first.Color.Load != frame.Clear || first.Depth.Exists() && first.Depth.Load != frame.Clear
}

// AddPast puts earlier frames of the spin before one that does not clear, so that the picture
// depends on its settings alone.
func (p *Picture) AddPast() {
	if !p.NeedsPast() {
		return
	}
	p.outline.FillWhere(frame.LoadDontCare)
	p.Passes = p.Passes[:0]
	for ago := state.EarlierFrames; ago > 0; ago-- {
		p.addPasses(float32(ago*state.EarlierFrameDegrees), state.AllTriangles)
	}
	p.Present = len(p.Passes)
	p.addPasses(0, int(p.Settings.DrawLimit))
}

// Triangles is how many of the scene's the present frame draws.
func (p *Picture) Triangles() (total int) {
	for _, pass := range p.PresentPasses() {
		for _, draw := range pass.Draws {
			if draw.Geometry == frame.SceneGeometry {
				total += draw.Count
			}
		}
	}
	return total
}

// Plain is the state of an opaque object that has none of its own.
func (p *Picture) Plain() frame.Draw { return p.outline.DrawState(&p.Settings, state.OpaqueRole) }

// Aspect is the picture's width over its height.
func (p *Picture) Aspect() float64 { return float64(p.Size.X) / float64(p.Size.Y) }

// The stencil mask's disc, whose radius is a share of half the picture's height.
const (
	MaskRadius    = 0.45
	maskTriangles = 64
)

// The light shines from above the eye's left shoulder.
var (
	LightInEyeSpace = [3]float64{-0.3, 0.45, 0.84}
	Ambient         = float32(0.16)
)

// addPasses draws the scene as it stood some degrees ago, up to a limit of triangles.
func (p *Picture) addPasses(degreesAgo float32, limit int) {
	camera := p.Settings
	camera.Angle -= degreesAgo
	toEye, pass := camera.ModelView(), p.outline.AddPass()
	if camera.StencilMask != state.NoMask {
		disc := p.outline.DrawState(&p.Settings, state.MaskRole)
		disc.Object, disc.Geometry, disc.Count = "stencil disc", frame.MaskGeometry, maskTriangles
		disc.Transform = state.Matrix{{MaskRadius / p.Aspect()}, {0, -MaskRadius}, {}, {0, 0, 0.5, 1}}
		pass.Draws = append(pass.Draws, disc)
	}
	toClip, light := camera.Projection(p.Aspect()).Times(toEye), [4]float32{3: Ambient}
	for axis := range 3 {
		light[axis] = float32(LightInEyeSpace[0]*toEye[axis][0] + LightInEyeSpace[1]*toEye[axis][1] + LightInEyeSpace[2]*toEye[axis][2])
	}
	add := func(object *assets.Object, isPrepass bool) {
		draw, isDrawn := p.drawOf(object, isPrepass)
		if isDrawn && limit != state.AllTriangles {
			draw.Count = min(draw.Count, limit)
			limit -= draw.Count
		}
		if draw.Transform, draw.Light = toClip, light; isDrawn && draw.Count > 0 {
			pass.Draws = append(pass.Draws, draw)
		}
	}
	p.sortObjects(toEye)
	for _, object := range p.objects {
		if camera.DepthPrepass {
			add(object, true)
		}
	}
	for _, object := range p.objects {
		add(object, false)
	}
}

// drawOf keeps out of the pre-pass what should hide nothing.
func (p *Picture) drawOf(object *assets.Object, isPrepass bool) (draw frame.Draw, isDrawn bool) {
	s := &p.Settings
	if object.Own != nil {
		p.own, s = p.Settings, &p.own
		s.Overrule(object.Own.Fields, &object.Own.Values)
	}
	role := [...]state.Role{assets.Opaque: state.OpaqueRole, assets.Decal: state.DecalRole, assets.Glass: state.GlassRole}[object.Surface]
	if isPrepass {
		optsOut := p.Settings.DepthTest && !s.DepthTest || p.Settings.DepthWrite && !s.DepthWrite
		if role == state.GlassRole || optsOut {
			return draw, false
		}
		role = state.PrepassRole
	}
	draw = p.outline.DrawState(s, role)
	if role == state.GlassRole && (s.BiasConstant != p.Settings.BiasConstant || s.BiasSlope != p.Settings.BiasSlope) {
		s.AddBias(&draw)
	}
	draw.Pipeline.Shader.Lit = object.Lit
	draw.Object, draw.First, draw.Count, draw.Texture, draw.Color = object.Name, object.First, object.Count, object.Texture, object.Color
	if object.OptionalTint && !s.Tint {
		draw.Color = [4]float32{1, 1, 1, object.Color[3]}
	}
	return draw, true
}

func (p *Picture) sortObjects(toEye state.Matrix) {
	s := &p.Settings
	p.objects = p.objects[:0]
	for i := range p.Mesh.Objects {
		p.objects = append(p.objects, &p.Mesh.Objects[i])
	}
	switch s.DrawOrder {
	case state.Reversed:
		slices.Reverse(p.objects)
	case state.Sorted:
		slices.SortStableFunc(p.objects, func(a, b *assets.Object) int {
			if (a.Surface == assets.Glass) != (b.Surface == assets.Glass) {
				return cmp.Compare(a.Surface, b.Surface)
			}
			return cmp.Compare(toEye.Apply(s.Position(a.Centre))[2], toEye.Apply(s.Position(b.Centre))[2])
		})
	}
	if p.Mesh.Ground.Count > 0 {
		p.objects = slices.Insert(p.objects, 0, &p.Mesh.Ground)
	}
}

// RoleOf is the job that a draw does.
func RoleOf(draw *frame.Draw) state.Role {
	switch {
	case draw.Geometry == frame.MaskGeometry:
		return state.MaskRole
	case draw.Pipeline.Blend == frame.NoColor:
		return state.PrepassRole
	case draw.Pipeline.Blend == frame.AlphaBlend:
		return state.GlassRole
	case draw.Pipeline.Bias:
		return state.DecalRole
	}
	return state.OpaqueRole
}

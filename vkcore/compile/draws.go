package compile

import (
	"cmp"
	"slices"

	"depthtutor/assets"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// The stencil mask's disc, whose radius is a share of half the picture's height.
const (
	MaskRadius    = 0.45
	maskTriangles = 64
)

// addPasses draws the scene as it stood some degrees ago, up to a limit of triangles.
func (p *Picture) addPasses(degreesAgo float32, limit int) {
	if p.Settings.Recorded() != nil {
		p.outline.AddRecordedPasses()
		return
	}
	s := p.Settings
	s.Angle -= degreesAgo
	p.sortObjects(p.aim(s))
	if s.Shadows {
		p.addShadowPass()
	}
	p.limit = limit
	objects := p.objects
	pass := p.masked(p.outline.AddPass())
	if s.Sky == state.SkyFirst {
		p.add(pass, p.outline.SkyState(), &p.Mesh.Sky)
	}
	if s.SecondPass == state.LaterObjects {
		half := (len(objects) + 1) / 2
		p.addObjects(pass, objects[:half], false)
		objects, pass = objects[half:], p.masked(p.outline.AddSecondPass())
	}
	p.addObjects(pass, objects, s.Sky == state.SkyLast)
	if s.SecondPass == state.ToolAlone {
		pass = p.masked(p.outline.AddSecondPass())
	}
	for i := range p.Mesh.Tool {
		draw, _ := p.drawOf(&p.Mesh.Tool[i], false)
		draw.Space, draw.Pipeline.Shader.Sunlit, draw.Pipeline.Shader.Shadowed = frame.AtEye, false, false
		p.add(pass, draw, &p.Mesh.Tool[i])
	}
	p.addFog()
}

func (p *Picture) addFog() {
	draw := p.outline.AddFogPass()
	if draw == nil {
		return
	}
	zNear, zFar := ShaderPlanes(p.Settings)
	draw.Transform, draw.Light = p.views[frame.AtEye], [4]float32{zNear, zFar, p.Settings.Fog.Reach}
}

// masked starts a pass with the stencil disc, if there is one.
func (p *Picture) masked(pass *frame.Pass) *frame.Pass {
	if p.Settings.StencilMask != state.NoMask {
		disc := p.outline.DrawState(&p.Settings, state.MaskRole)
		disc.Object, disc.Geometry, disc.Count = "stencil disc", frame.MaskGeometry, maskTriangles
		disc.Transform = discView(p.roundedAspect()).widened()
		pass.Draws = append(pass.Draws, disc)
	}
	return pass
}

// addShadowPass is always whole, and leaves glass out.
func (p *Picture) addShadowPass() {
	pass, draw := p.outline.AddShadowPass()
	p.limit = state.AllTriangles
	for _, object := range p.objects {
		if draw.Pipeline.Shader.Discards = object.Cutout && p.Settings.Discard; object.Surface != assets.Glass {
			p.add(pass, draw, object)
		}
	}
}

// addObjects puts the sky after the last opaque one, so that glass has it to blend with.
func (p *Picture) addObjects(pass *frame.Pass, objects []*assets.Object, withSky bool) {
	for _, object := range objects {
		if draw, isDrawn := p.drawOf(object, true); isDrawn {
			p.add(pass, draw, object)
		}
	}
	opaque := len(objects)
	for opaque > 0 && objects[opaque-1].Surface == assets.Glass {
		opaque--
	}
	for i := range len(objects) + 1 {
		if i == opaque && withSky {
			p.add(pass, p.outline.SkyState(), &p.Mesh.Sky)
		}
		if i < len(objects) {
			draw, _ := p.drawOf(objects[i], false)
			p.add(pass, draw, objects[i])
		}
	}
}

// add draws an object with a state, as far as the limit allows.
func (p *Picture) add(pass *frame.Pass, draw frame.Draw, object *assets.Object) {
	draw.Object, draw.First, draw.Count, draw.Texture, draw.Color = object.Name, object.First, object.Count, object.Texture, object.Color
	if object.OptionalTint && !p.Settings.Tint {
		draw.Color = [4]float32{1, 1, 1, object.Color[3]}
	}
	if p.limit != state.AllTriangles {
		draw.Count = min(draw.Count, p.limit)
		p.limit -= draw.Count
	}
	draw.Transform, draw.Light = p.views[draw.Space], p.lightIn(draw.Space)
	if draw.Space == frame.World && RoleOf(&draw) == state.PrepassRole {
		draw.Transform = p.prepassView
	}
	if draw.Count > 0 {
		pass.Draws = append(pass.Draws, draw)
	}
}

// drawOf is an object's state. It keeps out of the pre-pass what should hide nothing.
func (p *Picture) drawOf(object *assets.Object, isPrepass bool) (draw frame.Draw, isDrawn bool) {
	s := &p.Settings
	if object.Own != nil {
		p.own, s = p.Settings, &p.own
		s.Overrule(object.Own.Fields, &object.Own.Values)
	}
	role := [...]state.Role{assets.Opaque: state.OpaqueRole, assets.Decal: state.DecalRole, assets.Glass: state.GlassRole}[object.Surface]
	if isPrepass {
		optsOut := p.Settings.DepthTest && !s.DepthTest || p.Settings.DepthWrite && !s.DepthWrite
		if !s.DepthPrepass || role == state.GlassRole || optsOut {
			return draw, false
		}
		role = state.PrepassRole
	}
	draw = p.outline.DrawState(s, role)
	if role == state.GlassRole && (s.BiasConstant != p.Settings.BiasConstant || s.BiasSlope != p.Settings.BiasSlope) {
		s.AddBias(&draw)
	}
	draw.Pipeline.Shader.Lit, draw.Pipeline.Shader.Discards = object.Lit, object.Cutout && s.Discard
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
	case state.Sorted, state.FrontToBack:
		slices.SortStableFunc(p.objects, func(a, b *assets.Object) int {
			if (a.Surface == assets.Glass) != (b.Surface == assets.Glass) {
				return cmp.Compare(a.Surface, b.Surface)
			}
			if s.DrawOrder == state.FrontToBack && a.Surface != assets.Glass {
				a, b = b, a
			}
			return cmp.Compare(toEye.Apply(s.Position(a.Centre))[2], toEye.Apply(s.Position(b.Centre))[2])
		})
	}
	if p.Mesh.Ground.Count > 0 {
		p.objects = slices.Insert(p.objects, 0, &p.Mesh.Ground)
	}
}

package state

import (
	"depthtutor/vkcore/frame"
)

// Role is the job that a pipeline does in a frame.
type Role uint8

// The roles, and their number.
const (
	MaskRole Role = iota
	PrepassRole
	OpaqueRole
	DecalRole
	GlassRole
	Roles
)

// DrawState is a draw's pipeline and dynamic state. s is the outline's settings, or an object's own.
func (o *Outline) DrawState(s *Settings, role Role) frame.Draw {
	draw := frame.Draw{Pipeline: o.pipeline(s, role), MinDepth: s.MinDepth, MaxDepth: s.MaxDepth}
	if role == DecalRole {
		s.AddBias(&draw)
	}
	if draw.Pipeline.BoundsTest {
		draw.MinBounds, draw.MaxBounds = s.MinBounds, s.MaxBounds
	}
	o.enable(frame.DeviceFeatures{DepthBounds: draw.Pipeline.BoundsTest, DepthClamp: draw.Pipeline.DepthClamp})
	return atDraw.apply(draw, s.faults, o)
}

// SkyState is the sky's: at one depth, unlit, and seen from inside.
func (o *Outline) SkyState() frame.Draw {
	draw := o.DrawState(o.Settings, OpaqueRole)
	p := &draw.Pipeline
	draw.Space = frame.AroundEye
	draw.MinDepth, draw.MaxDepth = o.SkyDepth, o.SkyDepth
	p.Cull, p.CompareOp = frame.CullNone, frame.CompareOp(o.SkyCompareOp)
	p.DepthWrite = p.DepthWrite && o.SkyWrite
	p.Shader = frame.Shader{Position2D: p.Shader.Position2D, EarlyTests: p.Shader.EarlyTests, Shows: p.Shader.Shows}
	return draw
}

// AddBias gives a draw the settings' depth bias.
func (s *Settings) AddBias(draw *frame.Draw) {
	draw.BiasConstant, draw.BiasSlope = s.BiasConstant, s.BiasSlope
	draw.Pipeline.Bias = s.HasBias()
	draw.Pipeline = atBias.apply(draw.Pipeline, s.faults, nil)
}

// HasBias reports whether either bias factor is set.
func (s *Settings) HasBias() bool { return s.BiasConstant != 0 || s.BiasSlope != 0 }

// pipeline is where a setting of the pipeline becomes a member of the frame.
func (o *Outline) pipeline(s *Settings, role Role) frame.Pipeline {
	p := frame.Pipeline{
		Shader:           frame.Shader{Position2D: s.VertexPosition == Vec2},
		Samples:          s.Samples(),
		DynamicDepth:     s.DynamicDepthState,
		NullDepthStencil: !s.DepthStencilState,
		DepthFormat:      o.target.Depth.Format,
		StencilTest:      s.StencilMask != NoMask,
	}
	if o.Frame.Dynamic && o.target.Stencil {
		p.StencilFormat = o.target.Depth.Format
	}
	if p.StencilTest {
		p.Front = o.stencil(s, role)
		p.Back = p.Front
	}
	if role == MaskRole {
		p.Blend = frame.NoColor
		return p
	}

	p.Shader = s.sceneShader(role)
	p.Cull = frame.CullMode(s.CullMode)
	p.DepthClamp = s.DepthClamp
	p.DepthTest = s.DepthTest
	p.DepthWrite = s.DepthWrite
	p.CompareOp = frame.CompareOp(s.CompareOp)
	p.BoundsTest = s.BoundsTest
	switch role {
	case PrepassRole:
		p.Blend, p.BoundsTest = frame.NoColor, false
		p.DepthTest, p.DepthWrite = true, true
		p.CompareOp = frame.Less
		if s.NearerIsGreater() {
			p.CompareOp = frame.Greater
		}
	case GlassRole:
		p.Blend = frame.AlphaBlend
		p.DepthWrite = s.DepthWrite && s.GlassDepthWrite
	}
	return atScenePipeline.apply(p, s.faults, o)
}

func (s *Settings) sceneShader(role Role) frame.Shader {
	shader := frame.Shader{
		Position2D:   s.VertexPosition == Vec2,
		Position:     s.MatrixMistakes().Position,
		WritesDepth:  s.FragDepth != FragDepthOff,
		InvertsDepth: s.FragDepth == FragDepthInverted,
		EarlyTests:   s.EarlyTests,
		Sunlit:       s.Sun || s.Shadows,
		Shadowed:     s.Shadows && role != PrepassRole,
		Shows:        frame.Shows(s.FragColor),
	}
	if s.FragColor == DistanceColor && s.Lens == Orthographic {
		shader.Shows = frame.OrthographicDistance
	}
	return shader
}

// stencil has the mask's disc write 1, and the scene compare with that.
func (o *Outline) stencil(s *Settings, role Role) frame.Stencil {
	if role == MaskRole {
		writing := frame.Stencil{CompareOp: frame.Always, PassOp: frame.ReplaceStencil, CompareMask: 0xff, WriteMask: 0xff, Reference: 1}
		return atMaskStencil.apply(writing, s.faults, o)
	}
	testing := frame.Stencil{CompareOp: frame.Equal, CompareMask: 0xff, Reference: 1}
	if s.StencilMask == OutsideMask {
		testing.CompareOp = frame.NotEqual
	}
	return atSceneStencil.apply(testing, s.faults, o)
}

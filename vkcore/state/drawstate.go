package state

import (
	"depthtutor/internal/transform"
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
	switch s.slips.viewport {
	case 1:
		draw.MinDepth, draw.MaxDepth = -1, 1
	case 2:
		draw.MinDepth, draw.MaxDepth = s.Near, s.Far
	}
	if role == DecalRole {
		s.AddBias(&draw)
	}
	if draw.Pipeline.BoundsTest {
		draw.MinBounds, draw.MaxBounds = s.MinBounds, s.MaxBounds
		o.Frame.Enabled.DepthBounds = !s.slips.noFeatures
	}
	if draw.Pipeline.DepthClamp {
		o.Frame.Enabled.DepthClamp = !s.slips.noFeatures
	}
	return draw
}

// SkyState is the sky's: at one depth, unlit, and seen from inside.
func (o *Outline) SkyState() frame.Draw {
	draw := o.DrawState(o.Settings, OpaqueRole)
	p := &draw.Pipeline
	draw.Space, draw.MinDepth, draw.MaxDepth = frame.AroundEye, o.SkyDepth, o.SkyDepth
	p.Cull, p.CompareOp, p.DepthWrite = frame.CullNone, frame.CompareOp(o.SkyCompareOp), p.DepthWrite && o.SkyWrite
	p.Shader.Position = transform.Plain
	p.Shader.Sunlit, p.Shader.Shadowed, p.Shader.WritesDepth, p.Shader.InvertsDepth = false, false, false, false
	return draw
}

// AddBias gives a draw the settings' depth bias.
func (s *Settings) AddBias(draw *frame.Draw) {
	draw.BiasConstant, draw.BiasSlope, draw.Pipeline.Bias = s.BiasConstant, s.BiasSlope, s.HasBias() && !s.slips.noBias
}

// HasBias reports whether either bias factor is set.
func (s *Settings) HasBias() bool { return s.BiasConstant != 0 || s.BiasSlope != 0 }

func (o *Outline) pipeline(s *Settings, role Role) frame.Pipeline {
	p := frame.Pipeline{
		Shader:  frame.Shader{Position2D: s.VertexPosition == Vec2},
		Samples: [...]int{s.Samples(), 1}[s.slips.pipelineSamples], DynamicDepth: s.DynamicDepthState, DepthUnset: s.DynamicDepthState && s.slips.depthUnset,
		NullDepthStencil: !s.DepthStencilState, Untyped: s.slips.untyped,
	}
	p.DepthFormat, p.StencilFormat = o.pipelineFormats()
	if role != MaskRole {
		p.Shader.WritesDepth, p.Shader.InvertsDepth = s.FragDepth != FragDepthOff, s.FragDepth == FragDepthInverted
		p.Shader.Position = s.slips.matrices.Position
		p.Shader.EarlyTests, p.Shader.Shows, p.DepthClamp = s.EarlyTests, frame.Shows(s.FragColor), s.DepthClamp
		if s.FragColor == DistanceColor && s.Lens == Orthographic {
			p.Shader.Shows = frame.OrthographicDistance
		}
		p.Shader.Sunlit, p.Shader.Shadowed = s.Sun || s.Shadows, s.Shadows && role != PrepassRole
		p.Cull, p.Clockwise = frame.CullMode(s.CullMode), s.slips.frontFace != 0
		p.DepthTest, p.DepthWrite, p.CompareOp, p.BoundsTest = s.DepthTest, s.DepthWrite, frame.CompareOp(s.CompareOp), s.BoundsTest
	}
	switch role {
	case MaskRole:
		p.Blend = frame.NoColor
	case PrepassRole:
		p.Blend, p.BoundsTest, p.DepthTest, p.DepthWrite, p.CompareOp = frame.NoColor, false, true, true, frame.Less
		if s.NearerIsGreater() {
			p.CompareOp = frame.Greater
		}
	case GlassRole:
		p.Blend, p.DepthWrite = frame.AlphaBlend, s.DepthWrite && s.GlassDepthWrite
	}
	if p.StencilTest = s.StencilMask != NoMask; p.StencilTest {
		if p.Front = s.stencil(role); !s.slips.noStencilBack {
			p.Back = p.Front
		}
	}
	return p
}

func (o *Outline) pipelineFormats() (depth, stencil frame.Format) {
	t := &o.target
	if depth = [...]frame.Format{t.Depth.Format, o.other, frame.NoFormat}[o.slips.depthFormat]; !o.Frame.Dynamic {
		return depth, frame.NoFormat
	}
	if t.Stencil {
		stencil = t.Depth.Format
	}
	return depth, [...]frame.Format{stencil, t.Depth.Format, frame.NoFormat}[o.slips.stencilFormat]
}

func (s *Settings) stencil(role Role) frame.Stencil {
	masks := [...]uint32{0xff, 0}
	if role == MaskRole {
		return frame.Stencil{
			CompareOp: frame.Always, CompareMask: 0xff, WriteMask: masks[s.slips.writeMask], Reference: 1,
			PassOp: [...]frame.StencilOp{frame.ReplaceStencil, frame.Keep, frame.Increment}[s.slips.passOp],
		}
	}
	return frame.Stencil{
		CompareOp:   [...]frame.CompareOp{InsideMask: frame.Equal, OutsideMask: frame.NotEqual}[s.StencilMask],
		CompareMask: masks[s.slips.compareMask], Reference: 1 - uint32(s.slips.testReference),
	}
}

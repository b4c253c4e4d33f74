package state

import (
	"image"

	"depthtutor/vkcore/frame"
)

// shadowMapSize and D16_UNORM, which every device can both attach and sample.
var shadowMapSize = image.Pt(1024, 1024)

// addWorkImages adds those that the chapter does not have, after its two.
func (o *Outline) addWorkImages() {
	f := o.Frame
	o.color = f.Color
	if o.Samples() > 1 {
		multisampled := frame.ColorImage(o.size)
		multisampled.Name, multisampled.Samples = "multisampled colour image", o.Samples()
		o.color = f.AddImage(multisampled)
	}
	if o.SecondPass != NoSecondPass && o.OwnDepthImage && o.HasDepth() {
		format := o.Format.Vulkan()
		o.ownDepth = f.AddImage(frame.Image{
			Name: "second depth image", Format: format, ViewFormat: format, ViewAspect: o.usedAspects(), Size: o.size, Samples: o.Samples(), Usage: frame.DepthUsage,
		})
	}
	if !o.Shadows {
		return
	}
	shadowMap := frame.Image{
		Name: "shadow map", Format: frame.D16, ViewFormat: frame.D16, ViewAspect: frame.DepthAspect, Size: shadowMapSize, Samples: 1,
		Usage: frame.DepthUsage | frame.SampledUsage, Sampler: frame.Comparing, SampledAspect: frame.DepthAspect, SampledLayout: frame.ReadOnlyLayout,
	}
	if !o.ShadowCompare {
		shadowMap.Sampler = frame.NotComparing
	}
	f.ShadowMap = f.AddImage(atShadowMap.apply(shadowMap, o.faults, o))
}

// AddPass appends the pass that draws the scene, without its draws.
func (o *Outline) AddPass() *frame.Pass {
	pass := o.addPass(o.target)
	if o.Shadows {
		barriers := samplingBarriers(o.Frame.ShadowMap, frame.DepthAspect, frame.DepthLayout)
		pass.Barriers = append(pass.Barriers, atShadowBarriers.apply(barriers, o.faults, o)...)
	}
	return pass
}

// AddSecondPass appends one that goes on with the first one's colour, and always stores.
func (o *Outline) AddSecondPass() *frame.Pass {
	t, f := o.target, o.Frame
	t.Color.Load, t.Color.Initial, t.Color.Store = frame.Load, f.LayoutAfter(t.Color), frame.Store
	if depth := &t.Depth; depth.Exists() {
		depth.Load, depth.Initial, depth.Store = frame.LoadOp(o.SecondLoadOp), frame.Undefined, frame.Store
		if o.ownDepth != frame.NoImage {
			depth.Image, depth.Load = o.ownDepth, frame.Clear
		}
		if depth.Load == frame.Load {
			depth.Initial = f.LayoutAfter(o.target.Depth)
		}
	}
	return o.addPass(t)
}

// colorBarriers are those that dynamic rendering needs.
func (o *Outline) colorBarriers(t frame.Target) []frame.Barrier {
	if !o.Frame.Dynamic {
		return nil
	}
	barriers := []frame.Barrier{{Image: o.color, Aspects: frame.ColorAspect, Old: t.Color.Initial, New: t.Color.Layout, Dependency: colorDependency}}
	if t.Resolve.Exists() {
		barriers = append(barriers, frame.Barrier{Image: t.Resolve.Image, Aspects: frame.ColorAspect, New: t.Resolve.Layout, Dependency: colorDependency})
	}
	return barriers
}

func (o *Outline) addPass(t frame.Target) *frame.Pass {
	pass := o.Frame.AddPass(t, o.size)
	pass.Barriers = append(pass.Barriers, o.colorBarriers(t)...)
	if o.Frame.Dynamic && o.Frame.Depth != frame.NoImage {
		barrier := o.depthBarrier(t.Depth.Initial, t.Depth.Layout, o.depthDependency())
		if t.Depth.Image == o.ownDepth {
			barrier.Image = o.ownDepth
		}
		others := len(pass.Barriers)
		onDepth := append(pass.Barriers, barrier)[others:] // in the pass's own array, so that a frame makes no garbage
		pass.Barriers = append(pass.Barriers, atFrameBarriers.apply(onDepth, o.faults, o)...)
	}
	return pass
}

// AddShadowPass appends the pass that draws the shadow map, and returns the state of its draws.
func (o *Outline) AddShadowPass() (*frame.Pass, frame.Draw) {
	f := o.Frame
	stages, access := frame.D16.AttachmentUse()
	// The last frame both wrote the map and read it.
	guard := frame.Dependency{SrcStages: frame.LateTests | frame.FragmentShader, SrcAccess: frame.DepthWrite, DstStages: stages, DstAccess: access}
	depth := o.attachment(f.ShadowMap, frame.D16, Clear, StoreOp(frame.Store))
	depth.Samples, depth.Clear = 1, frame.ClearValue{IsDepth: true, Floats: [4]float32{1}}
	pass := f.AddPass(frame.Target{Depth: depth, ClearCount: 1, Dependency: guard}, shadowMapSize)
	if f.Dynamic {
		pass.Barriers = append(pass.Barriers, frame.Barrier{Image: f.ShadowMap, Aspects: frame.DepthAspect, New: frame.DepthLayout, Dependency: guard})
	}
	return pass, frame.Draw{
		Space: frame.FromLight, MaxDepth: 1, BiasConstant: o.ShadowBiasConstant, BiasSlope: o.ShadowBiasSlope,
		Pipeline: frame.Pipeline{
			Shader: frame.Shader{Position2D: o.VertexPosition == Vec2}, Samples: 1, Bias: true, Blend: frame.NoColor,
			DepthFormat: frame.D16, DepthTest: true, DepthWrite: true, CompareOp: frame.Less,
		},
	}
}

// addBarePasses adds the passes without a scene. Each gets one opaque draw, and the first one a draw of every role that is used.
func (o *Outline) addBarePasses() {
	if o.Shadows {
		o.AddShadowPass()
	}
	pass := o.AddPass()
	pass.Draws = append(pass.Draws, o.DrawState(o.Settings, OpaqueRole))
	if o.SecondPass != NoSecondPass {
		pass = o.AddSecondPass()
		pass.Draws = append(pass.Draws, o.DrawState(o.Settings, OpaqueRole))
	}
	o.AddFogPass()
	first := o.Frame.FirstPass()
	for role, isUsed := range o.usedRoles() {
		if isUsed {
			first.Draws = append(first.Draws, o.DrawState(o.Settings, Role(role)))
		}
	}
}

func (s *Settings) usedRoles() [Roles]bool {
	return [Roles]bool{
		MaskRole: s.StencilMask != NoMask, PrepassRole: s.DepthPrepass, OpaqueRole: true,
		DecalRole: s.HasBias() && (s.Scene == Quads || s.Scene == Planes), GlassRole: s.Scene == Glass,
	}
}

// A picture is a function of its settings, so attachments that are not cleared get a fixed past:
// EarlierFrames frames of the spin, EarlierFrameDegrees apart, drawn after one clear.
const (
	EarlierFrames       = 10
	EarlierFrameDegrees = 6
)

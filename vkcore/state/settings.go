// Package state describes pictures without drawing them: the settings, the table that names them,
// the Vulkan objects they call for, and the mathematics of projection and precision.
package state

import (
	"fmt"

	"depthtutor/internal/recorded"
)

// Settings holds everything that affects a picture, apart from its size, model and texture.
// Fields documents each member.
type Settings struct {
	API API

	Scene           Scene
	FirstZ, SecondZ float32
	VertexPosition  VertexPosition
	DrawOrder       DrawOrder
	DrawLimit       float32
	Tint            bool
	Ground, Shade   bool
	Backdrop        bool
	ModelUp         UpAxis

	DepthImage       bool
	DepthFormat      Format
	Candidates       Candidates
	Tiling           Tiling
	SearchByUsage    bool
	ViewAspect       ViewAspect
	ResizeDepthImage bool

	DepthAttachment            bool
	FramebufferDepth           bool
	ClearDepth                 float32
	ClearOrder                 ClearOrder
	ColorLoadOp, DepthLoadOp   LoadOp
	ColorStoreOp, DepthStoreOp StoreOp
	InitialLayout              InitialLayout
	DepthBarrier               bool
	BarrierStencil             bool
	Dependency                 DependencyKind

	DepthTest, DepthWrite bool
	CompareOp             CompareOp
	DepthStencilState     bool
	GlassDepthWrite       bool
	DepthPrepass          bool
	CullMode              CullMode
	BiasConstant          float32
	BiasSlope             float32
	StencilMask           StencilMask
	FragDepth             FragDepth
	BoundsTest            bool
	MinBounds, MaxBounds  float32

	ZeroToOne, ReversedZ, FlipY bool
	Near, Far, FOV              float32
	MinDepth, MaxDepth          float32

	Angle                         float32
	Spin                          bool
	Yaw, Pitch, Distance, LookAtZ float32

	Work
	faults faults
	// ideal marks the result of Ideal, which no setting reaches.
	ideal bool
	// recorded, if set, is another program's frame, which takes the scene's place.
	recorded *recorded.Scene
}

// AllTriangles is the DrawLimit that draws the whole scene.
const AllTriangles = -1

// Defaults returns the settings of the chapter's finished program.
func Defaults() Settings {
	return Settings{
		Scene: Quads, SecondZ: -0.5, VertexPosition: Vec3, DrawLimit: AllTriangles,
		DepthImage: true, Candidates: Candidates{D32, D32S8, D24S8}, ResizeDepthImage: true,
		DepthAttachment: true, FramebufferDepth: true, ClearDepth: 1,
		ColorLoadOp: Clear, DepthLoadOp: Clear, BarrierStencil: true,
		DepthTest: true, DepthWrite: true, CompareOp: Less, DepthStencilState: true,
		GlassDepthWrite: true, CullMode: CullBack, MaxBounds: 1,
		ZeroToOne: true, FlipY: true, Near: 0.1, Far: 10, FOV: 45, MaxDepth: 1,
		Work: workDefaults,
		Yaw:  45, Pitch: 35.26439, Distance: 3.4641016, // the eye at (2, 2, 2)
	}
}

// Validate checks the rules that span two settings. Field.Set checks each one's own range.
func (s Settings) Validate() error {
	if s.Near >= s.Far {
		return fmt.Errorf("near (%v) must be less than far (%v): lower near or raise far; reversedZ=true swaps them for you", s.Near, s.Far)
	}
	return nil
}

// WithCameraOf returns s as seen from other's camera, at other's instant of the animation.
func (s Settings) WithCameraOf(other Settings) Settings {
	s.Angle, s.Spin = other.Angle, other.Spin
	s.Yaw, s.Pitch, s.Distance, s.LookAtZ = other.Yaw, other.Pitch, other.Distance, other.LookAtZ
	return s
}

// HasDepth reports whether a valid program with these settings has a depth image to test against.
func (s Settings) HasDepth() bool { return s.DepthAttachment && s.DepthImage && s.FramebufferDepth }

// TestsStencil reports whether the stencil mask acts, given the depth attachment's format.
func (s Settings) TestsStencil(format Format) bool {
	return s.StencilMask != NoMask && s.attachesStencil(format.Vulkan()) && format.HasStencil()
}

var frontFace = Named("frontFace")

// Overrule gives the settings an object's own values. The ideal picture takes only those that
// decide which faces exist, and which of two surfaces in one plane wins.
func (s *Settings) Overrule(fields []*Field, own *Settings) {
	wanted := *s
	for _, field := range fields {
		field.Copy(s, own)
	}
	if s.ideal {
		wanted.CullMode = s.CullMode
		frontFace.Copy(&wanted, s)
		wanted.BiasConstant, wanted.BiasSlope = max(s.BiasConstant, -s.BiasConstant), max(s.BiasSlope, -s.BiasSlope)
		*s = wanted
	}
}

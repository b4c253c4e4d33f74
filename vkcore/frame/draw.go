package frame

import (
	"image"

	"depthtutor/internal/fog"
	"depthtutor/internal/transform"
)

// Draw is one vkCmdDrawIndexed, with all the state that it meets.
type Draw struct {
	Pipeline Pipeline
	// The dynamic state.
	MinDepth, MaxDepth      float32
	BiasConstant, BiasSlope float32
	MinBounds, MaxBounds    float32
	// Scissor narrows the pass's area, unless it is the zero rectangle.
	Scissor image.Rectangle

	// Object names what is drawn. First and Count are in triangles.
	Object       string
	Geometry     Geometry
	First, Count int
	Texture      Texture
	// Transform is the matrix that the vertex shader gets, column first.
	Transform    [4][4]float64
	Space        Space
	Color, Light [4]float32
	// Queried puts the draw inside a query.
	Queried bool
}

// ToClip takes a vertex to gl_Position, whatever the vertex shader does besides multiplying.
func (d *Draw) ToClip() [4][4]float64 { return d.Pipeline.Shader.Position.After(d.Transform) }

// Space is what a draw's transform is made of.
type Space uint8

// The spaces: the camera's view, the projection alone, the view without the eye's position, and the light's view.
const (
	World Space = iota
	AtEye
	AroundEye
	FromLight
)

// Geometry names a vertex and index buffer.
type Geometry uint8

// The geometries.
const (
	SceneGeometry Geometry = iota
	MaskGeometry
	// GuideGeometry is the lines and panes of the view from outside.
	GuideGeometry
	// ScreenGeometry has no buffers: the vertex shader makes a triangle that covers the screen.
	ScreenGeometry
)

// Texture names a sampled image. A scene's own files count from FirstFile.
type Texture int

// The textures that every scene has.
const (
	White Texture = iota
	// Card is the user's image or else the built-in card, and Own the user's image or else white.
	Card
	Own
	Chequers
	FirstFile
)

// Pipeline is the state baked into a graphics pipeline.
type Pipeline struct {
	Shader     Shader
	Cull       CullMode
	Clockwise  bool
	Bias       bool
	Blend      Blend
	Samples    int
	DepthClamp bool
	// DynamicDepth takes the test, the writes and the op from commands, and DepthUnset leaves those out.
	DynamicDepth, DepthUnset bool
	// DepthFormat and StencilFormat are those of the attachments that it was created for.
	DepthFormat, StencilFormat Format

	// NullDepthStencil leaves pDepthStencilState null, and Untyped leaves its sType 0.
	NullDepthStencil, Untyped bool
	DepthTest, DepthWrite     bool
	CompareOp                 CompareOp
	BoundsTest, StencilTest   bool
	Front, Back               Stencil
}

// WritesDepth reports whether a fragment that passes stores its depth.
func (p *Pipeline) WritesDepth() bool { return p.DepthTest && p.DepthWrite }

// Culls reports whether a triangle is dropped, given its winding on screen.
func (p *Pipeline) Culls(isCounterClockwise bool) bool {
	if isCounterClockwise != p.Clockwise {
		return p.Cull&CullFront != 0
	}
	return p.Cull&CullBack != 0
}

// ComparesDepth reports whether a fragment's fate depends on its depth and the stored one.
func (p *Pipeline) ComparesDepth() bool {
	return p.DepthTest && p.CompareOp != Always && p.CompareOp != Never
}

// Shader picks among the variants of the scene's shaders.
type Shader struct {
	Position2D, Lit bool
	Position        transform.Position
	// WritesDepth sets gl_FragDepth, to 1 minus the fragment's own if InvertsDepth.
	WritesDepth, InvertsDepth bool
	// EarlyTests declares early_fragment_tests, and Discards cuts holes.
	EarlyTests, Discards bool
	// Sunlit lights one side of a surface alone, and Shadowed asks the shadow map.
	Sunlit, Shadowed bool
	Shows            Shows
	// CountsRuns adds 1 to the buffer that the CPU reads, in each invocation.
	CountsRuns bool
	// Fog, if it is on, replaces all of the above. Draw.Light is then near, far and its reach.
	Fog fog.Shader
}

// Shows is what a fragment shader makes its colour of. For distances, Draw.Light is near, far and the distance of white.
type Shows uint8

// The colours.
const (
	Surface Shows = iota
	OwnDepth
	PerspectiveDistance
	OrthographicDistance
)

// plain keeps what decides a fragment's coverage and depth.
func (s Shader) plain() Shader {
	s.Lit, s.Sunlit, s.Shadowed, s.Shows = false, false, false, Surface
	return s
}

// Baked leaves out the state that commands set.
func (p Pipeline) Baked() Pipeline {
	if p.DynamicDepth {
		p.DepthTest, p.DepthWrite, p.CompareOp = false, false, Never
	}
	return p
}

// Stencil is a VkStencilOpState whose fail ops are KEEP.
type Stencil struct {
	CompareOp                         CompareOp
	PassOp                            StencilOp
	CompareMask, WriteMask, Reference uint32
}

// Blend is what a pipeline does to the colour attachment.
type Blend uint8

// The ways to write colour.
const (
	Replace Blend = iota
	NoColor
	AlphaBlend
	CountFragments
	// FlatColor writes the draw's own colour, unshaded.
	FlatColor
)

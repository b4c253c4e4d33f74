package frame

// Draw is one vkCmdDrawIndexed, with all the state that it meets.
type Draw struct {
	Pipeline Pipeline
	// The dynamic state.
	MinDepth, MaxDepth      float32
	BiasConstant, BiasSlope float32
	MinBounds, MaxBounds    float32

	// Object names what is drawn. First and Count are in triangles.
	Object       string
	Geometry     Geometry
	First, Count int
	Texture      Texture
	// Transform takes a vertex to clip space, column first.
	Transform    [4][4]float64
	Color, Light [4]float32
	// Queried puts the draw inside an occlusion query.
	Queried bool
}

// Geometry names a vertex and index buffer.
type Geometry uint8

// The geometries.
const (
	SceneGeometry Geometry = iota
	MaskGeometry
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
	Shader    Shader
	Cull      CullMode
	Clockwise bool
	Bias      bool
	Blend     Blend
	Samples   int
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

// ComparesDepth reports whether a fragment's fate depends on its depth and the stored one.
func (p *Pipeline) ComparesDepth() bool {
	return p.DepthTest && p.CompareOp != Always && p.CompareOp != Never
}

// Shader picks among the variants of the scene's shaders.
type Shader struct {
	Position2D, Lit bool
	// WritesDepth sets gl_FragDepth, to 1 minus the fragment's own if InvertsDepth.
	WritesDepth, InvertsDepth bool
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
)

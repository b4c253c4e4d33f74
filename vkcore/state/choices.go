package state

// Scene names a set of geometry.
type Scene uint8

// The scenes.
const (
	Quad Scene = iota
	Quads
	Cycle
	Planes
	Glass
	Mesh
)

// VertexPosition is the type of the position attribute.
type VertexPosition uint8

// The position types.
const (
	Vec2 VertexPosition = iota
	Vec3
)

// DrawOrder is the order in which a scene's objects are drawn.
type DrawOrder uint8

// The draw orders.
const (
	Listed DrawOrder = iota
	Reversed
	Sorted
)

// UpAxis says which of a model file's axes points up.
type UpAxis uint8

// The up axes.
const (
	UpAuto UpAxis = iota
	UpY
	UpZ
)

// ViewAspect is the aspect that the depth image's view asks for.
type ViewAspect uint8

const viewColor ViewAspect = 1

// ClearOrder is the arrangement of pClearValues.
type ClearOrder uint8

const (
	clearSwapped ClearOrder = iota + 1
	clearColorOnly
)

// InitialLayout is the layout in which the render pass expects the depth image.
type InitialLayout uint8

const expectAttachment InitialLayout = 1

// DependencyKind is how much of the depth attachment the subpass dependency covers.
type DependencyKind uint8

const (
	dependFully DependencyKind = iota
	dependOnColor
	dependWithoutAccess
)

// StencilMask is which side of the stencil disc is drawn.
type StencilMask uint8

// The stencil masks.
const (
	NoMask StencilMask = iota
	InsideMask
	OutsideMask
)

// FragDepth is what the fragment shader writes to gl_FragDepth.
type FragDepth uint8

// The values for gl_FragDepth.
const (
	FragDepthOff FragDepth = iota
	FragDepthUnchanged
	FragDepthInverted
)

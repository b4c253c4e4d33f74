package state

import (
	"slices"

	"depthtutor/assets/scenes"
)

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
	// Objects is those of a lesson's block.
	Objects
)

// sceneNames puts the scenes that have no constant after those that do.
var sceneNames = slices.Insert(scenes.Names(), int(Objects), "objects")

func (s Scene) String() string { return sceneNames[s] }

// API is a form of Vulkan program.
type API uint8

// The forms.
const (
	RenderPassAPI API = iota
	DynamicRenderingAPI
)

var apiNames = []string{"renderPass", "dynamicRendering"}

func (a API) String() string { return apiNames[a] }

// ParseAPI reads a form's name.
func ParseAPI(name string) (API, error) {
	index, err := Pick("form", name, apiNames)
	return API(index), err
}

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
	FrontToBack
)

// UpAxis says which of a model file's axes points up.
type UpAxis uint8

// The up axes.
const (
	UpAuto UpAxis = iota
	UpY
	UpZ
	UpMinusY
)

// The next four settings make mistakes too, but are members of Settings, whose numbers are released.

// ViewAspect is the aspect that the depth image's view asks for.
type ViewAspect uint8

const (
	viewOfDepth ViewAspect = iota
	viewOfColor
	viewOfBoth
	viewOfNothing
)

var viewAspectNames = []string{viewOfDepth: "DEPTH", viewOfColor: "COLOR", viewOfBoth: "DEPTH_AND_STENCIL", viewOfNothing: "NONE"}

// ClearOrder is the arrangement of pClearValues.
type ClearOrder uint8

const (
	clearMatching ClearOrder = iota
	clearSwapped
	clearColorOnly
)

var clearOrderNames = []string{clearMatching: "matching", clearSwapped: "swapped", clearColorOnly: "colorOnly"}

// InitialLayout is the layout in which the render pass expects the depth image.
type InitialLayout uint8

const (
	startsAsLeft InitialLayout = iota
	startsAsDepth
	startsUndefined
	startsAsColor
)

var initialLayoutNames = []string{startsAsLeft: "auto", startsAsDepth: depthLayoutName, startsUndefined: "UNDEFINED", startsAsColor: colorLayoutName}

// DependencyKind is how much of the depth attachment the subpass dependency covers.
type DependencyKind uint8

const (
	dependFully DependencyKind = iota
	dependOnColor
	dependWithoutAccess
	dependOnEarlyTests
	dependWithoutDstAccess
	dependWithoutStages
)

var dependencyNames = []string{
	dependFully: "full", dependOnColor: "colorOnly", dependWithoutAccess: "noSrcAccess",
	dependOnEarlyTests: "earlyTestsOnly", dependWithoutDstAccess: "noDstAccess", dependWithoutStages: "noDepthStages",
}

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

// Attribute is a VkVertexInputAttributeDescription of float components; its index is its location.
type Attribute struct {
	Name               string
	Components, Offset int
}

// Attributes returns a vertex's attributes and its size in bytes.
func (v VertexPosition) Attributes() (attributes [4]Attribute, stride int) {
	attributes = [4]Attribute{{Name: "pos", Components: 2 + int(v)}, {Name: "color", Components: 3}, {Name: "texCoord", Components: 2}, {Name: "normal", Components: 3}}
	for i := range attributes {
		attributes[i].Offset = stride
		stride += 4 * attributes[i].Components
	}
	return attributes, stride
}

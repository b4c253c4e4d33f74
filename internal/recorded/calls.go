// Package recorded is the triangles of someone else's frame, in clip space: what the layer logs, how that becomes
// a scene that can be replayed, and the projection that fits it. No cgo.
package recorded

import "image"

// The limits of one frame's geometry.
const (
	MostTriangles = 2_000_000
	MostCalls     = 65_536
)

// These appear beside the recordings.
const (
	// ForkFile says that a forked process has called Vulkan, where the layer cannot follow.
	ForkFile = "forked"
	// DepthFile is written again with each whole frame that has drawn depth.
	DepthFile = "depth"
)

// Log is what the layer has captured of a frame's draw calls.
type Log struct {
	Calls []Call
	// Indices has each range of an index buffer once, however many calls use it.
	Indices [][]byte
	// Records is spirv.Records, in no order.
	Records []byte
}

// Call is one draw command.
type Call struct {
	// Ticket is the draw's id, which is the Call of its records. Released code can reach this name.
	Ticket uint32
	// Pass and State index the recording's passes, and that pass's draws.
	Pass, State int
	Shape
	// Ranges has more than one for an indirect or a multiple draw.
	Ranges []Range
	// IndexBytes is 0 without indices. Indices is their place in the log, where they start with number FirstIndex.
	IndexBytes, Indices, FirstIndex int
	// Missing says why it was not captured, if it was not.
	Missing string
}

// Range is the arguments of one draw. First counts indices if there are any, and else vertices.
type Range struct {
	Count, Instances, First, FirstInstance uint32
	VertexOffset                           int32
}

// Shape is the state that makes triangles of vertices, and puts them on the screen.
type Shape struct {
	Topology Topology
	Restarts bool
	Viewport Viewport
	Scissor  image.Rectangle
}

// Topology is a VkPrimitiveTopology.
type Topology uint32

// The topologies that make triangles.
const (
	List Topology = 3 + iota
	Strip
	Fan
)

// Viewport has a negative Height if it flips Y.
type Viewport struct{ X, Y, Width, Height float32 }

// Facts are what the layer has noted of a whole program, beside its frame.
type Facts struct {
	// ClearsStencil is true once anything has, and ComparesStencil once a draw's fate has depended on it.
	ClearsStencil, ComparesStencil bool
	// ComparesSamples is true once a shader has drawn that samples through a comparison, and HasComparingSampler once any sampler can.
	ComparesSamples, HasComparingSampler bool
	// MayBias is true once a fragment shader has drawn that could add a shadow's bias itself.
	MayBias bool
	// Refusal says why an override cannot be applied to this program.
	Refusal string
}

// Package recorded is the triangles of someone else's frame, in clip space: what the layer logs, how that becomes
// a scene that can be replayed, and the projection that fits it. No cgo.
package recorded

import (
	"fmt"
	"image"
	"math"

	"depthtutor/internal/spirv"
)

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
	// Pipelines has each that a call uses, and Probes what the first runs of some calls have read, by their Ticket.
	Pipelines []PipelineFacts
	Probes    map[uint32]*Probe
}

// FactsOf returns those of a call's pipeline.
func (l *Log) FactsOf(call *Call) *PipelineFacts {
	if call.Pipeline >= len(l.Pipelines) {
		return &PipelineFacts{}
	}
	return &l.Pipelines[call.Pipeline]
}

// Probe is a spirv.Probe, cut to what was written.
type Probe struct {
	Matrices [spirv.MostMatrices][4][4]float32
	Vertices []spirv.Record
}

// NoState is the State of a call that draws nothing whatever its state is.
const NoState = -1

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

	// Pipeline indexes the log's. Stacks are the calls that led to this one.
	Pipeline int
	Stacks   Stacks
	// Stride and VertexBytes are those of the buffer that positions are fetched from. IndexRoom is the bytes of the index buffer from its offset on.
	Stride, VertexBytes, IndexRoom int
	IsIndexed, IsIndirect          bool
}

// Vertices counts those of all its instances.
func (c *Call) Vertices() (total int) {
	for _, r := range c.Ranges {
		total += int(min(uint64(r.Count)*uint64(r.Instances), math.MaxUint32))
	}
	return total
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
	// HasOpenGLRange is VK_EXT_depth_clip_control's negativeOneToOne.
	HasOpenGLRange bool
}

// Topology is a VkPrimitiveTopology.
type Topology uint32

// The topologies that make triangles.
const (
	List Topology = 3 + iota
	Strip
	Fan
)

func (t Topology) String() string {
	names := []string{"POINT_LIST", "LINE_LIST", "LINE_STRIP", "TRIANGLE_LIST", "TRIANGLE_STRIP", "TRIANGLE_FAN"}
	if int(t) >= len(names) {
		return fmt.Sprint("topology ", uint32(t))
	}
	return names[t]
}

// Viewport has a negative Height if it flips Y.
type Viewport struct{ X, Y, Width, Height float32 }

// Pixels returns those whose centres are inside the viewport.
func (v Viewport) Pixels() image.Rectangle {
	edge := func(at float32) int { return int(math.Round(float64(at))) }
	return image.Rect(edge(v.X), edge(v.Y), edge(v.X+v.Width), edge(v.Y+v.Height))
}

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

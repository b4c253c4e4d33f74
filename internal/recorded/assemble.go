package recorded

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"unsafe"

	"depthtutor/internal/spirv"
)

// Position is a gl_Position.
type Position [4]float32

// Triangles is the vertices of some calls, each call's together, and three indices for each triangle.
type Triangles struct {
	Positions []Position
	Indices   []uint32
}

// Run is one call's part of them.
type Run struct {
	FirstTriangle, Triangles, FirstVertex, Vertices int
	// Fetched has the first vertices of a call that filled a probe.
	Fetched []Fetched
}

// Fetched is a vertex as its shader met it, and as it left it. The input is filled up with zeros.
type Fetched struct {
	Index         uint32
	Input, Output Position
}

// Assembler joins a log's records to its indices, as the input assembly did.
type Assembler struct {
	*Triangles
	log     *Log
	records []spirv.Record
	// byDrawID lists each call's records.
	byDrawID map[uint32][]uint32
}

// NewAssembler starts with no triangles.
func NewAssembler(log *Log) *Assembler {
	a := &Assembler{Triangles: &Triangles{}, log: log, byDrawID: map[uint32][]uint32{}}
	a.records = make([]spirv.Record, len(log.Records)/int(unsafe.Sizeof(spirv.Record{})))
	copy(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(a.records))), len(a.records)*int(unsafe.Sizeof(spirv.Record{}))), log.Records)
	for i, record := range a.records {
		a.byDrawID[record.Call] = append(a.byDrawID[record.Call], uint32(i))
	}
	return a
}

var (
	pastLimit = fmt.Sprintf("the frame has more than %d million triangles", MostTriangles/1_000_000)
	notLogged = "the layer's log had no room for its vertices, or the driver did not shade them all"
)

// Add appends a call's triangles, or says why it cannot.
func (a *Assembler) Add(call *Call) (run Run, missing string) {
	switch {
	case call.Missing != "":
		return run, call.Missing
	case call.Topology < List || call.Topology > Fan:
		return run, "it draws no plain triangles"
	case call.MostTriangles() > MostTriangles-len(a.Indices)/3:
		return run, pastLimit
	}
	run = Run{FirstTriangle: len(a.Indices) / 3, FirstVertex: len(a.Positions)}
	vertices := a.verticesOf(call)
	for draw, r := range call.Ranges {
		corners := call.corners(r, a.log)
		for instance := 0; instance < int(r.Instances) && len(corners) > 0; instance++ {
			if !vertices.addTriangles(uint32(draw), r.FirstInstance+uint32(instance), corners) {
				a.Indices, a.Positions = a.Indices[:3*run.FirstTriangle], a.Positions[:run.FirstVertex]
				return Run{}, notLogged
			}
		}
	}
	if call.HasOpenGLRange { // the device then does what the missing define would have done
		for i := run.FirstVertex; i < len(a.Positions); i++ {
			a.Positions[i][Z] = (a.Positions[i][Z] + a.Positions[i][W]) / 2
		}
	}
	run.Fetched = vertices.fetched(a.log.Probes[call.Ticket])
	run.Triangles, run.Vertices = len(a.Indices)/3-run.FirstTriangle, len(a.Positions)-run.FirstVertex
	return run, ""
}

// MostTriangles stops counting past the limit.
func (c *Call) MostTriangles() (total int) {
	for _, r := range c.Ranges {
		each := max(int(r.Count)-2, 0)
		if c.Topology == List {
			each = int(r.Count) / 3
		}
		total += min(each, MostTriangles+1) * int(r.Instances)
		if total > MostTriangles {
			break
		}
	}
	return total
}

// corners has the gl_VertexIndex of each corner of each triangle.
func (c *Call) corners(r Range, log *Log) (corners []uint32) {
	var sequence []uint32
	for i := 0; i < int(r.Count) && r.Instances > 0; i++ {
		index, exists := c.index(int(r.First)+i, log)
		if !exists {
			break
		}
		if c.Restarts && c.IndexBytes > 0 && index == math.MaxUint32>>(32-8*c.IndexBytes) {
			corners, sequence = c.Topology.appendTriangles(corners, sequence), sequence[:0]
			continue
		}
		sequence = append(sequence, index+uint32(r.VertexOffset))
	}
	return c.Topology.appendTriangles(corners, sequence)
}

// IndicesIn returns the indices of a call's first range as they were read, before any vertex offset.
func (c *Call) IndicesIn(log *Log) (indices []uint32) {
	if !c.IsIndexed || c.IndexBytes == 0 || len(c.Ranges) == 0 {
		return nil
	}
	for i := range int(c.Ranges[0].Count) {
		index, exists := c.index(int(c.Ranges[0].First)+i, log)
		if !exists {
			break
		}
		indices = append(indices, index)
	}
	return indices
}

func (c *Call) index(number int, log *Log) (index uint32, exists bool) {
	if c.IndexBytes == 0 {
		return uint32(number), true
	}
	start := (number - c.FirstIndex) * c.IndexBytes
	if c.Indices >= len(log.Indices) || start < 0 || start+c.IndexBytes > len(log.Indices[c.Indices]) {
		return 0, false
	}
	var bytes [4]byte
	copy(bytes[:], log.Indices[c.Indices][start:start+c.IndexBytes])
	return binary.LittleEndian.Uint32(bytes[:]), true
}

// appendTriangles keeps the winding that Vulkan gives each.
func (t Topology) appendTriangles(corners, sequence []uint32) []uint32 {
	if t == List {
		return append(corners, sequence[:len(sequence)/3*3]...)
	}
	for i := 0; i+2 < len(sequence); i++ {
		if t == Strip {
			corners = append(corners, sequence[i], sequence[i+1+i%2], sequence[i+2-i%2])
		} else {
			corners = append(corners, sequence[i+1], sequence[i+2], sequence[0])
		}
	}
	return corners
}

// callVertices finds a call's records by what their shader knew.
type callVertices struct {
	*Assembler
	known map[vertexName]vertexPlace
	// usesDraw is false if every draw of the call has the same positions.
	usesDraw bool
}

type vertexName struct{ draw, instance, vertex uint32 }

// vertexPlace has a record, and its index among the positions plus 1, once a triangle has used it.
type vertexPlace struct{ record, position uint32 }

func (a *Assembler) verticesOf(call *Call) *callVertices {
	own := a.byDrawID[call.Ticket]
	v := &callVertices{Assembler: a, known: make(map[vertexName]vertexPlace, len(own))}
	for _, at := range own {
		record := &a.records[at]
		v.known[vertexName{record.Draw, record.Instance, record.Vertex}] = vertexPlace{record: at}
		v.usesDraw = record.Draw != spirv.NoDraw
	}
	a.Indices = slices.Grow(a.Indices, 3*call.MostTriangles())
	return v
}

func (v *callVertices) addTriangles(draw, instance uint32, corners []uint32) (areAllKnown bool) {
	if !v.usesDraw {
		draw = spirv.NoDraw
	}
	for _, vertex := range corners {
		name := vertexName{draw, instance, vertex}
		place, isKnown := v.known[name]
		if !isKnown {
			return false
		}
		if place.position == 0 {
			v.Positions = append(v.Positions, v.records[place.record].Position)
			place.position = uint32(len(v.Positions))
			v.known[name] = place
		}
		v.Indices = append(v.Indices, place.position-1)
	}
	return true
}

// fetched joins a probe's inputs to their positions, in the order of their indices. It takes one instance alone.
func (v *callVertices) fetched(probe *Probe) (all []Fetched) {
	if probe == nil {
		return nil
	}
	for _, input := range probe.Vertices {
		first := probe.Vertices[0]
		place, isKnown := v.known[vertexName{input.Draw, input.Instance, input.Vertex}]
		if isKnown && input.Instance == first.Instance && input.Draw == first.Draw {
			all = append(all, Fetched{input.Vertex, input.Position, v.records[place.record].Position})
		}
	}
	slices.SortFunc(all, func(a, b Fetched) int { return cmp.Compare(a.Index, b.Index) })
	return slices.CompactFunc(all, func(a, b Fetched) bool { return a.Index == b.Index })
}

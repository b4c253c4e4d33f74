package spirv

import (
	"math"
	"unsafe"
)

// This file has the code that a rewritten vertex shader runs after its own, and the memory that it writes.
//
// A layer cannot see a program's vertices or matrices, which may be in any buffer, behind any kind of descriptor.
// The shader can. So it writes them down itself, at a device address that reaches it as one more vertex attribute.
// Every run appends its gl_Position to a list. The first runs of each draw also fill a probe, with the position
// that they fetched and the matrices that they read.

// DrawID is a vertex attribute that is the same for a whole draw call. Through it, no descriptor or push constant need change.
type DrawID struct {
	// Log is the device address of a Log.
	Log     uint64
	Call, _ uint32
}

// The limits of probes. Draws whose ids differ by a multiple of ProbeCount share one, and the first to run takes it.
const (
	ProbeCount     = 256
	ProbedVertices = 96
	MostMatrices   = 6
)

// Log counts every run, and keeps as many as it has room for at the device address of its Records.
type Log struct {
	Count, Capacity uint32
	Records         uint64
	// ProbeRuns counts the runs that have come to each probe.
	ProbeRuns [ProbeCount]uint32
	Probes    [ProbeCount]Probe
}

// Record is one run of a vertex shader. Draw is gl_DrawID, or NoDraw from a shader that does not read it.
type Record struct {
	Call, Draw, Instance, Vertex uint32
	Position                     [4]float32
}

// NoDraw marks a position that is the same in each draw of a call.
const NoDraw = math.MaxUint32

// Probe is what the first runs of a draw have read. The matrices are those of Reads, column first.
// The Position of each vertex is its input, before any matrix.
type Probe struct {
	Call, _, _, _ uint32
	Matrices      [MostMatrices][4][4]float32
	Vertices      [ProbedVertices]Record
}

// The shader sees that memory as arrays of uvec4.
const (
	vectorBytes    = 16
	probeVectors   = uint32(unsafe.Sizeof(Probe{}) / vectorBytes)
	matricesVector = uint32(unsafe.Offsetof(Probe{}.Matrices) / vectorBytes)
	verticesVector = uint32(unsafe.Offsetof(Probe{}.Vertices) / vectorBytes)
)

// log adds the code that records one run. Addresses are made of two 32-bit halves, since some drivers have no 64-bit integers.
func (e *entryPoint) log(position id, location uint32) Reads {
	const count, capacity, records, callOfID = 0, 1, 2, 2
	uint1, uint2, uint4 := e.uintType(), e.uvec(2), e.uvec(4)
	sources := e.sources()

	draw := e.number(NoDraw)
	if _, readsDrawIndex := e.builtIn(drawIndexBuiltIn); readsDrawIndex { // adding it would fail on MoltenVK before 1.4.2
		draw = e.loadIndex(drawIndexBuiltIn)
	}
	drawID := e.value(opLoad, uint4, e.addInput(uint4, locationDecoration, location))
	call := e.value(opCompositeExtract, uint1, drawID, callOfID)
	names := e.value(opCompositeConstruct, uint4, call, draw, e.loadIndex(instanceIndexBuiltIn), e.loadIndex(vertexIndexBuiltIn))
	address := e.value(opVectorShuffle, uint2, drawID, drawID, 0, 1)

	log := e.value(opBitcast, e.pointer(addressedClass, e.block([]id{uint1, uint1, uint2}, 0, 4, 8)), address)
	place := e.increment(e.member(uint1, log, e.number(count)))
	room := e.value(opLoad, uint1, e.member(uint1, log, e.number(capacity)), alignedAccess, 4)
	listAddress := e.value(opLoad, uint2, e.member(uint2, log, e.number(records)), alignedAccess, 8)
	e.when(opULessThan, place, room, func() {
		list := e.arrayAt(listAddress, 0, uint4, vectorBytes)
		e.storeVectors(list, e.value(opIAdd, uint1, place, place), names, e.value(opBitcast, uint4, position))
	})
	e.probe(address, call, names, sources)
	return sources.Reads
}

// probe adds the code with which a draw's first runs fill its Probe.
func (e *entryPoint) probe(logAddress, call, names id, sources sources) {
	uint1, uint4 := e.uintType(), e.uvec(4)
	slot := e.value(opUMod, uint1, call, e.number(ProbeCount))
	runs := e.arrayAt(logAddress, uint32(unsafe.Offsetof(Log{}.ProbeRuns)), uint1, 4)
	run := e.increment(e.member(uint1, runs, e.number(0), slot))
	probes := e.arrayAt(logAddress, uint32(unsafe.Offsetof(Log{}.Probes)), uint4, vectorBytes)
	start := e.value(opIMul, uint1, slot, e.number(probeVectors))

	e.when(opIEqual, run, e.number(0), func() {
		e.storeVectors(probes, start, names)
		for i, matrix := range sources.matrices {
			first := e.value(opIAdd, uint1, start, e.number(matricesVector+4*uint32(i)))
			e.storeVectors(probes, first, e.loadColumns(matrix)...)
		}
	})
	if sources.input == 0 {
		return
	}
	e.when(opULessThan, run, e.number(ProbedVertices), func() {
		offset := e.value(opIAdd, uint1, e.value(opIAdd, uint1, run, run), e.number(verticesVector))
		fetched := e.loadWidened(sources.input, sources.Position.Components)
		e.storeVectors(probes, e.value(opIAdd, uint1, start, offset), names, fetched)
	})
}

// when adds code that runs only if a comparison holds.
func (e *entryPoint) when(comparison opcode, left, right id, addBody func()) {
	holds := e.value(comparison, e.uniqueType(opTypeBool), left, right)
	body, end := e.newID(), e.newID()
	e.do(opSelectionMerge, end, 0)
	e.do(opBranchConditional, holds, body, end)
	e.do(opLabel, body)
	addBody()
	e.do(opBranch, end)
	e.do(opLabel, end)
}

// increment adds 1 to a counter atomically, and returns its old value.
func (e *entryPoint) increment(counter id) id {
	scope := uint32(deviceScope)
	if e.has(opMemoryModel, physicalAddressing, vulkanMemoryModel) { // there the device's scope needs a feature
		scope = queueFamilyScope
	}
	return e.value(opAtomicIAdd, e.uintType(), counter, e.number(scope), e.number(0), e.number(1))
}

func (e *entryPoint) member(valueType, base id, indices ...id) id {
	return e.value(opAccessChain, e.pointer(addressedClass, valueType), append([]id{base}, indices...)...)
}

// arrayAt returns a pointer to a block whose one member is an array, at an offset from a device address.
func (e *entryPoint) arrayAt(address id, offset uint32, item id, stride uint32) id {
	array := e.newType(opTypeRuntimeArray, item)
	e.decorate(array, arrayStrideDecoration, stride)
	return e.value(opBitcast, e.pointer(addressedClass, e.block([]id{array}, offset)), address)
}

func (e *entryPoint) storeVectors(array, first id, vectors ...id) {
	for i, vector := range vectors {
		index := e.value(opIAdd, e.uintType(), first, e.number(uint32(i)))
		e.do(opStore, e.member(e.uvec(4), array, e.number(0), index), vector, alignedAccess, vectorBytes)
	}
}

// loadColumns reads a matrix as the shader's own code does, and returns the bits of its columns.
func (e *entryPoint) loadColumns(matrix matrixPath) (columns []id) {
	chain := []id{matrix.variable}
	for _, member := range matrix.members {
		chain = append(chain, e.number(member))
	}
	loaded := e.value(opLoad, matrix.valueType, e.value(opAccessChain, e.pointer(matrix.class, matrix.valueType), chain...))
	for column := range uint32(4) {
		columns = append(columns, e.value(opBitcast, e.uvec(4), e.value(opCompositeExtract, e.vec4(), loaded, column)))
	}
	return columns
}

// loadWidened reads a vector input, fills it up with zeros, and returns its bits.
func (e *entryPoint) loadWidened(input id, components int) id {
	parts := []id{e.value(opLoad, e.pointee(input), input)}
	if components == 4 {
		return e.value(opBitcast, e.uvec(4), parts[0])
	}
	for range 4 - components {
		parts = append(parts, e.global(opConstant, e.floatType(), 0))
	}
	return e.value(opBitcast, e.uvec(4), e.value(opCompositeConstruct, e.vec4(), parts...))
}

package spirv

import (
	"errors"
	"math"
	"slices"

	"depthtutor/internal/transform"
)

// Edit is what a vertex shader is to do once it has run.
type Edit struct {
	transform.Correction
	// Logs appends a Record for each run. The shader gains one input, a DrawID, at LeastLocation or above.
	Logs          bool
	LeastLocation uint32
}

// DrawID is a vertex attribute that is the same for a whole draw call. Through it, no descriptor or push constant need change.
type DrawID struct {
	// Log is the device address of a Log.
	Log     uint64
	Call, _ uint32
}

// Log counts every run, and keeps as many as it has room for at the device address of its Records.
type Log struct {
	Count, Capacity uint32
	Records         uint64
}

// Record is one run of a vertex shader. Draw is gl_DrawID, or NoDraw from a shader that cannot read it.
type Record struct {
	Call, Draw, Instance, Vertex uint32
	Position                     [4]float32
}

// NoDraw marks a position that is the same in each draw of a call.
const NoDraw = math.MaxUint32

// mostInterface keeps a hostile module from making the searches slow, and the entry point too long to encode.
const mostInterface = 4096

// Rewrite gives a module a new entry point, which calls the old one and then does the edit. It never changes the given words.
// Its errors complete "The draw is left out: …".
func Rewrite(words []uint32, name string, edit Edit) (rewritten []uint32, location uint32, err error) {
	m, err := parse(words)
	if err != nil {
		return nil, 0, err
	}
	e, err := findEntry(m, name)
	if err != nil {
		return nil, 0, err
	}
	if len(e.variables)+len(name) > mostInterface || !m.has(opMemoryModel) {
		return nil, 0, errMalformed
	}
	if _, usesViews := e.builtIn(viewIndexBuiltIn); usesViews && edit.Logs {
		return nil, 0, errors.New("it draws several views at once")
	}
	void := e.uniqueType(opTypeVoid)
	wrapper := e.value(opFunction, void, 0, e.function.operand(3))
	e.do(opLabel, e.newID())
	e.value(opFunctionCall, void, e.function.operand(1))
	output, err := e.position()
	if err != nil {
		return nil, 0, err
	}
	position := e.value(opLoad, e.vec4(), output)
	if edit.Correction != (transform.Correction{}) {
		position = e.corrected(position, edit.Correction)
		e.do(opStore, output, position)
	}
	if edit.Logs {
		location = e.freeLocation(edit.LeastLocation)
		e.allowAddresses()
		e.log(position, location)
	}
	e.do(opReturn)
	e.do(opFunctionEnd)
	e.replaceBy(wrapper)
	e.finish()
	return m.words(), location, nil
}

func (e *entryPoint) corrected(position id, correction transform.Correction) id {
	const y, z, w = 1, 2, 3
	float := e.floatType()
	component := func(index uint32) id { return e.value(opCompositeExtract, float, position, index) }
	constant := func(value float32) id { return e.global(opConstant, float, math.Float32bits(value)) }
	if correction.FlipsY {
		position = e.value(opCompositeInsert, e.vec4(), e.value(opFNegate, float, component(y)), position, y)
	}
	var remapped id
	switch correction.Range {
	case transform.SameRange:
		return position
	case transform.ToVulkan:
		remapped = e.value(opFMul, float, e.value(opFAdd, float, component(z), component(w)), constant(0.5))
	case transform.ToOpenGL:
		remapped = e.value(opFSub, float, e.value(opFMul, float, component(z), constant(2)), component(w))
	}
	if correction.SparesW1 {
		remapped = e.value(opSelect, float, e.value(opFOrdEqual, e.uniqueType(opTypeBool), component(w), constant(1)), component(z), remapped)
	}
	return e.value(opCompositeInsert, e.vec4(), remapped, position, z)
}

func (e *entryPoint) allowAddresses() {
	for at, i := range e.instructions {
		if i.op == opMemoryModel {
			e.instructions[at].operands = []uint32{physicalAddressing, i.operand(1)}
		}
	}
	if e.version < version1_5 && !e.has(opExtension, literal(addressesExtension)...) {
		afterCapabilities := slices.IndexFunc(e.instructions, func(i instruction) bool { return i.op != opCapability })
		e.instructions = slices.Insert(e.instructions, afterCapabilities, instruction{opExtension, literal(addressesExtension)})
	}
	if !e.has(opCapability, addressesCapability) {
		e.instructions = slices.Insert(e.instructions, 0, instruction{opCapability, []uint32{addressesCapability}})
	}
}

// log makes addresses of two 32-bit halves, since some drivers have no 64-bit integers.
func (e *entryPoint) log(position id, location uint32) {
	const count, capacity, records, callOfID = 0, 1, 2, 2
	uint1, uint2, uint4 := e.uintType(), e.uvec(2), e.uvec(4)
	member := func(valueType, base id, indices ...id) id {
		return e.value(opAccessChain, e.pointer(addressedClass, valueType), append([]id{base}, indices...)...)
	}
	scope := uint32(deviceScope)
	if e.has(opMemoryModel, physicalAddressing, vulkanMemoryModel) { // there the device's scope needs a feature
		scope = queueFamilyScope
	}
	draw := e.number(NoDraw)
	if e.has(opCapability, drawParametersCapability) {
		draw = e.loadIndex(drawIndexBuiltIn)
	}
	drawID := e.value(opLoad, uint4, e.addInput(uint4, locationDecoration, location))
	names := e.value(opCompositeConstruct, uint4,
		e.value(opCompositeExtract, uint1, drawID, callOfID), draw, e.loadIndex(instanceIndexBuiltIn), e.loadIndex(vertexIndexBuiltIn))
	logType := e.block([]id{uint1, uint1, uint2}, 0, 4, 8)
	log := e.value(opBitcast, e.pointer(addressedClass, logType), e.value(opVectorShuffle, uint2, drawID, drawID, 0, 1))
	place := e.value(opAtomicIAdd, uint1, member(uint1, log, e.number(count)), e.number(scope), e.number(0), e.number(1))
	room := e.value(opLoad, uint1, member(uint1, log, e.number(capacity)), alignedAccess, 4)
	address := e.value(opLoad, uint2, member(uint2, log, e.number(records)), alignedAccess, 8)
	fits := e.value(opULessThan, e.uniqueType(opTypeBool), place, room)

	store, end := e.newID(), e.newID()
	e.do(opSelectionMerge, end, 0)
	e.do(opBranchConditional, fits, store, end)
	e.do(opLabel, store)
	halves := e.newType(opTypeRuntimeArray, uint4)
	e.decorate(halves, arrayStrideDecoration, 16)
	list := e.value(opBitcast, e.pointer(addressedClass, e.block([]id{halves}, 0)), address)
	first := e.value(opIAdd, uint1, place, place)
	second := e.value(opIAdd, uint1, first, e.number(1))
	e.do(opStore, member(uint4, list, e.number(0), first), names, alignedAccess, 16)
	e.do(opStore, member(uint4, list, e.number(0), second), e.value(opBitcast, uint4, position), alignedAccess, 16)
	e.do(opBranch, end)
	e.do(opLabel, end)
}

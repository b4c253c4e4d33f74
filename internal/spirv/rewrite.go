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
	// Logs appends a Record for each run, and fills a Probe for each draw. The shader gains one input, a DrawID, at LeastLocation or above.
	Logs          bool
	LeastLocation uint32
}

// Rewritten is a module with its edit, and what the layer must know to use it.
type Rewritten struct {
	Words []uint32
	// Location is that of the DrawID, and Reads says what the shader puts in a Probe. Both are zero unless it logs.
	Location uint32
	Reads    Reads
}

// mostInterface keeps a hostile module from making the searches slow, and the entry point too long to encode.
const mostInterface = 4096

// Rewrite gives a module a new entry point, which calls the old one and then does the edit. It never changes the given words.
// Its errors complete "The draw is left out: …".
func Rewrite(words []uint32, name string, edit Edit) (rewritten Rewritten, err error) {
	m, err := parse(words)
	if err != nil {
		return rewritten, err
	}
	e, err := findEntry(m, name)
	if err != nil {
		return rewritten, err
	}
	if len(e.variables)+len(name) > mostInterface || !m.has(opMemoryModel) {
		return rewritten, errMalformed
	}
	if _, usesViews := e.builtIn(viewIndexBuiltIn); usesViews && edit.Logs {
		return rewritten, errors.New("it draws several views at once")
	}
	void := e.uniqueType(opTypeVoid)
	wrapper := e.value(opFunction, void, 0, e.function.operand(3))
	e.do(opLabel, e.newID())
	e.value(opFunctionCall, void, e.function.operand(1))
	output, err := e.position()
	if err != nil {
		return rewritten, err
	}
	position := e.value(opLoad, e.vec4(), output)
	if edit.Correction != (transform.Correction{}) {
		position = e.corrected(position, edit.Correction)
		e.do(opStore, output, position)
	}
	if edit.Logs {
		rewritten.Location = e.freeLocation(edit.LeastLocation)
		e.allowAddresses()
		rewritten.Reads = e.log(position, rewritten.Location)
	}
	e.do(opReturn)
	e.do(opFunctionEnd)
	e.replaceBy(wrapper)
	e.finish()
	rewritten.Words = m.words()
	return rewritten, nil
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

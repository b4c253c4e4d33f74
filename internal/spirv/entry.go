package spirv

import (
	"errors"
	"slices"
)

// entryPoint is a vertex shader's.
type entryPoint struct {
	*builder
	name     string
	function instruction
	// variables is its interface.
	variables []id
}

func findEntry(m *module, name string) (*entryPoint, error) {
	for _, i := range m.instructions {
		if !i.is(opEntryPoint, vertexModel) || len(i.operands) < 3 {
			continue
		}
		own, variables := cutLiteral(i.operands[2:])
		function, isDefined := m.definition(opFunction, i.operands[1])
		if own == name && isDefined {
			return &entryPoint{&builder{module: m}, name, function, slices.Clone(variables)}, nil
		}
	}
	return nil, errors.New("its module has no such vertex shader")
}

// definition finds an instruction whose result follows its type.
func (m *module) definition(op opcode, result id) (instruction, bool) {
	at := slices.IndexFunc(m.instructions, func(i instruction) bool { return i.op == op && len(i.operands) > 2 && i.operands[1] == result })
	if at < 0 {
		return instruction{}, false
	}
	return m.instructions[at], true
}

// pointee is the type that a variable holds.
func (m *module) pointee(variable id) id {
	declared, _ := m.definition(opVariable, variable)
	pointer, _ := m.find(opTypePointer, declared.operand(0))
	return pointer.operand(2)
}

func (e *entryPoint) builtIn(which uint32) (variable id, exists bool) {
	for _, i := range e.instructions {
		if i.is(opDecorate, i.operand(0), builtInDecoration, which) && slices.Contains(e.variables, i.operands[0]) {
			return i.operands[0], true
		}
	}
	return 0, false
}

// position points at gl_Position, which is a variable of its own in DXC's and Slang's modules, and a member in glslang's.
func (e *entryPoint) position() (id, error) {
	if variable, exists := e.builtIn(positionBuiltIn); exists && e.pointee(variable) == e.vec4() {
		return variable, nil
	}
	outputs := map[id]id{}
	for _, i := range e.instructions {
		if i.op == opVariable && i.operand(2) == outputClass && slices.Contains(e.variables, i.operands[1]) {
			outputs[e.pointee(i.operands[1])] = i.operands[1]
		}
	}
	for _, i := range e.instructions {
		structure, member := i.operand(0), i.operand(1)
		if i.is(opMemberDecorate, structure, member, builtInDecoration, positionBuiltIn) && outputs[structure] != 0 {
			return e.value(opAccessChain, e.pointer(outputClass, e.vec4()), outputs[structure], e.number(member)), nil
		}
	}
	return 0, errors.New("its vertex shader has no gl_Position")
}

func (e *entryPoint) addInput(valueType id, decoration ...uint32) id {
	variable := e.global(opVariable, e.pointer(inputClass, valueType), inputClass)
	e.decorate(variable, decoration...)
	e.variables = append(e.variables, variable)
	return variable
}

// loadIndex reads a built-in as an unsigned number, and declares it if the shader has not.
func (e *entryPoint) loadIndex(which uint32) id {
	variable, exists := e.builtIn(which)
	if !exists {
		return e.value(opLoad, e.uintType(), e.addInput(e.uintType(), builtInDecoration, which))
	}
	loaded := e.value(opLoad, e.pointee(variable), variable)
	if e.pointee(variable) == e.uintType() {
		return loaded
	}
	return e.value(opBitcast, e.uintType(), loaded)
}

// freeLocation passes any input that the pipeline does not feed, which may be as wide as a matrix.
func (e *entryPoint) freeLocation(least uint32) uint32 {
	const matrixColumns = 4
	free := least
	for _, i := range e.instructions {
		if !i.is(opDecorate, i.operand(0), locationDecoration) || i.operand(2) < least || !slices.Contains(e.variables, i.operands[0]) {
			continue
		}
		if variable, _ := e.definition(opVariable, i.operands[0]); variable.operand(2) == inputClass {
			free = max(free, i.operand(2)+matrixColumns)
		}
	}
	return free
}

// replaceBy makes a function the module's only entry point. The new module serves one stage of one pipeline.
func (e *entryPoint) replaceBy(function id) {
	var kept []instruction
	isPlaced := false
	for _, i := range e.instructions {
		isMode := i.op == opExecutionMode || i.op == opExecutionModeID
		switch {
		case i.op == opEntryPoint && !isPlaced:
			kept = append(kept, instruction{opEntryPoint, slices.Concat([]uint32{vertexModel, function}, literal(e.name), e.variables)})
			isPlaced = true
		case isMode && i.is(i.op, e.function.operands[1]):
			kept = append(kept, instruction{i.op, append([]uint32{function}, i.operands[1:]...)})
		case !isMode && i.op != opEntryPoint:
			kept = append(kept, i)
		}
	}
	e.instructions = kept
}

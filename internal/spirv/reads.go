package spirv

import (
	"cmp"
	"slices"
	"strings"
)

// This file finds what a vertex shader makes its position from. It takes only what the shader's own code
// reads, since a descriptor or a push constant that it does not use need not be visible to its stage.

// Reads describes the contents of a shader's probes.
type Reads struct {
	// Position has no Components if the shader has no input that could be one.
	Position Input
	Matrices []Uniform
	// Names are those of its inputs, blocks and members, by which its source file can be recognised.
	Names []string
}

// Input is a vertex input that is a vector of floats.
type Input struct {
	Name                 string
	Location, Components int
}

// Uniform is a mat4 in a uniform block, or in the push constants.
type Uniform struct {
	Name string
	// Block numbers the shader's blocks, and Offset counts bytes from the start of one.
	Block, Offset int
	IsPushed      bool
}

type sources struct {
	Reads
	input    id
	matrices []matrixPath
}

// matrixPath leads from a variable, through members of structures, to a matrix.
type matrixPath struct {
	Uniform
	variable, valueType id
	class               uint32
	members             []uint32
}

// definitions indexes a module by id, so that a large one is not searched again for each access.
type definitions struct {
	// types has types, and values has constants and variables.
	types, values map[id]instruction
	names         map[memberKey]string
	// offsets has those of members, and locations those of variables.
	offsets   map[memberKey]int
	locations map[id]int
}

// memberKey names a member of a structure, or with wholeObject the object itself.
type memberKey struct {
	of     id
	member int
}

const wholeObject = -1

func (m *module) definitions() definitions {
	d := definitions{map[id]instruction{}, map[id]instruction{}, map[memberKey]string{}, map[memberKey]int{}, map[id]int{}}
	for _, i := range m.instructions {
		switch {
		case i.op >= opTypeVoid && i.op <= opTypePointer:
			d.types[i.operand(0)] = i
		case i.op == opConstant || i.op == opVariable:
			d.values[i.operand(1)] = i
		case i.op == opName && len(i.operands) > 1:
			d.names[memberKey{i.operands[0], wholeObject}], _ = cutLiteral(i.operands[1:])
		case i.op == opMemberName && len(i.operands) > 2:
			d.names[memberKey{i.operands[0], int(i.operands[1])}], _ = cutLiteral(i.operands[2:])
		case i.op == opMemberDecorate && i.operand(2) == offsetDecoration:
			d.offsets[memberKey{i.operand(0), int(i.operand(1))}] = int(i.operand(3))
		case i.op == opDecorate && i.operand(1) == locationDecoration:
			d.locations[i.operand(0)] = int(i.operand(2))
		}
	}
	return d
}

// floatComponents is the length of a vector of 32-bit floats, and 0 for any other type.
func (d definitions) floatComponents(vector id) int {
	t := d.types[vector]
	if t.op != opTypeVector || !d.types[t.operand(1)].is(opTypeFloat, t.operand(1), 32) || t.operand(2) > 4 {
		return 0
	}
	return int(t.operand(2))
}

func (d definitions) isMat4(matrix id) bool {
	t := d.types[matrix]
	return t.op == opTypeMatrix && t.operand(2) == 4 && d.floatComponents(t.operand(1)) == 4
}

// accesses lists the loads and access chains of the entry point, and of every function that it calls.
func (e *entryPoint) accesses() (all []instruction) {
	bodies := map[id][]instruction{}
	var current id
	for _, i := range e.instructions {
		switch i.op {
		case opFunction:
			current = i.operand(1)
		case opFunctionCall, opLoad, opAccessChain, opInBoundsAccessChain:
			bodies[current] = append(bodies[current], i)
		}
	}
	for waiting := []id{e.function.operand(1)}; len(waiting) > 0; waiting = waiting[1:] {
		for _, i := range bodies[waiting[0]] {
			if i.op == opFunctionCall {
				waiting = append(waiting, i.operand(2))
			} else if len(i.operands) > 2 {
				all = append(all, i)
			}
		}
		delete(bodies, waiting[0])
	}
	return all
}

func (e *entryPoint) sources() (s sources) {
	d := e.definitions()
	for _, access := range e.accesses() {
		variable := d.values[access.operands[2]]
		if variable.op != opVariable {
			continue
		}
		path := matrixPath{variable: variable.operand(1), class: variable.operand(2), valueType: d.types[variable.operand(0)].operand(2)}
		var indices []id
		if access.op != opLoad {
			indices = access.operands[3:]
		}
		switch path.class {
		case inputClass:
			s.considerInput(d, path.variable, path.valueType)
		case uniformClass, pushConstantClass:
			s.addMatrices(d, path, indices)
		}
	}
	s.describeMatrices()
	return s
}

// considerInput keeps the input that is named like a position, or else the one at the lowest location.
func (s *sources) considerInput(d definitions, variable, valueType id) {
	location, hasLocation := d.locations[variable]
	input := Input{Name: d.names[memberKey{variable, wholeObject}], Location: location, Components: d.floatComponents(valueType)}
	if !hasLocation || input.Components < 2 {
		return
	}
	s.addName(input.Name)
	isBetter := input.Location < s.Position.Location
	if input.IsNamedPosition() != s.Position.IsNamedPosition() {
		isBetter = input.IsNamedPosition()
	}
	if s.input == 0 || isBetter {
		s.input, s.Position = variable, input
	}
}

// IsNamedPosition reports whether the input's name says that it is a position.
func (i Input) IsNamedPosition() bool { return strings.Contains(strings.ToLower(i.Name), "pos") }

func (s *sources) addName(name string) {
	const mostNames = 32
	if name != "" && len(s.Names) < mostNames && !slices.Contains(s.Names, name) {
		s.Names = append(s.Names, name)
	}
}

// addMatrices follows constant indices to a matrix. If they end at a structure, all of its matrices count as read.
func (s *sources) addMatrices(d definitions, path matrixPath, indices []id) {
	const deepest = 3
	isKnown := func(other matrixPath) bool {
		return other.variable == path.variable && slices.Equal(other.members, path.members)
	}
	if d.isMat4(path.valueType) && len(s.matrices) < MostMatrices && !slices.ContainsFunc(s.matrices, isKnown) {
		s.matrices = append(s.matrices, path)
	}
	structure := d.types[path.valueType]
	if structure.op != opTypeStruct || len(path.members) == deepest || len(structure.operands) > 256 {
		return
	}
	for member, memberType := range structure.operands[1:] {
		if len(indices) > 0 && (d.values[indices[0]].op != opConstant || d.values[indices[0]].operand(2) != uint32(member)) {
			continue
		}
		key := memberKey{path.valueType, member}
		inner := path
		inner.valueType = memberType
		inner.members = append(slices.Clip(path.members), uint32(member))
		inner.Name = d.names[key]
		inner.Offset += d.offsets[key]
		s.addName(inner.Name)
		s.addMatrices(d, inner, indices[min(len(indices), 1):])
	}
}

// describeMatrices puts them in the order of their memory, with the push constants last.
func (s *sources) describeMatrices() {
	slices.SortFunc(s.matrices, func(a, b matrixPath) int {
		return cmp.Or(cmp.Compare(a.class, b.class), cmp.Compare(a.variable, b.variable), cmp.Compare(a.Offset, b.Offset))
	})
	block := 0
	for i, path := range s.matrices {
		if i > 0 && path.variable != s.matrices[i-1].variable {
			block++
		}
		s.Matrices = append(s.Matrices, Uniform{Name: path.Name, Block: block, Offset: path.Offset, IsPushed: path.class == pushConstantClass})
	}
}

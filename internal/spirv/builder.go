package spirv

import "slices"

// builder collects what a rewrite adds to each section of a module.
type builder struct {
	*module
	decorations, globals, code []instruction
}

// uniqueType reuses the module's own, since only an aggregate or a pointer may be declared twice.
func (b *builder) uniqueType(op opcode, operands ...uint32) id {
	for _, section := range [][]instruction{b.instructions, b.globals} {
		for _, i := range section {
			if i.op == op && len(i.operands) > 0 && slices.Equal(i.operands[1:], operands) {
				return i.operands[0]
			}
		}
	}
	return b.newType(op, operands...)
}

func (b *builder) newType(op opcode, operands ...uint32) id {
	made := b.newID()
	b.globals = append(b.globals, instruction{op, append([]uint32{made}, operands...)})
	return made
}

func (b *builder) uintType() id          { return b.uniqueType(opTypeInt, 32, 0) }
func (b *builder) floatType() id         { return b.uniqueType(opTypeFloat, 32) }
func (b *builder) uvec(length uint32) id { return b.uniqueType(opTypeVector, b.uintType(), length) }
func (b *builder) vec4() id              { return b.uniqueType(opTypeVector, b.floatType(), 4) }

func (b *builder) pointer(class uint32, to id) id { return b.uniqueType(opTypePointer, class, to) }

// block is a structure in a buffer, with its members at these offsets.
func (b *builder) block(members []id, offsets ...uint32) id {
	made := b.newType(opTypeStruct, members...)
	b.decorate(made, blockDecoration)
	for member, offset := range offsets {
		b.decorations = append(b.decorations, instruction{opMemberDecorate, []uint32{made, uint32(member), offsetDecoration, offset}})
	}
	return made
}

func (b *builder) decorate(target id, decoration ...uint32) {
	b.decorations = append(b.decorations, instruction{opDecorate, append([]uint32{target}, decoration...)})
}

func (b *builder) global(op opcode, valueType id, operand uint32) id {
	made := b.newID()
	b.globals = append(b.globals, instruction{op, []uint32{valueType, made, operand}})
	return made
}

func (b *builder) number(value uint32) id { return b.global(opConstant, b.uintType(), value) }

// do adds an instruction that has no result, and value one that has.
func (b *builder) do(op opcode, operands ...uint32) {
	b.code = append(b.code, instruction{op, operands})
}

func (b *builder) value(op opcode, valueType id, operands ...uint32) id {
	made := b.newID()
	b.do(op, append([]uint32{valueType, made}, operands...)...)
	return made
}

// finish puts the additions into their sections.
func (b *builder) finish() {
	firstFunction := slices.IndexFunc(b.instructions, func(i instruction) bool { return i.op == opFunction })
	firstAnnotation := slices.IndexFunc(b.instructions, func(i instruction) bool { return !isPreamble(i.op) })
	b.instructions = slices.Concat(
		b.instructions[:firstAnnotation], b.decorations, b.instructions[firstAnnotation:firstFunction], b.globals, b.instructions[firstFunction:], b.code)
}

// isPreamble is true of all that must come before the decorations.
func isPreamble(op opcode) bool {
	isDebug := op >= opSourceContinued && op <= opMemberName || op == opString || op == opModuleProcessed
	return isDebug || slices.Contains([]opcode{opCapability, opExtension, opExtInstImport, opMemoryModel, opEntryPoint, opExecutionMode, opExecutionModeID}, op)
}

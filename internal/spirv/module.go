// Package spirv reads other people's shader modules, and rewrites vertex shaders to log and overrule gl_Position. No cgo.
package spirv

import (
	"encoding/binary"
	"errors"
	"slices"
	"strings"
)

const (
	magic       = 0x07230203
	headerWords = 5
	// mostIDs is the bound that every consumer of SPIR-V allows.
	mostIDs    = 4_194_303
	version1_5 = 0x10500
)

var errMalformed = errors.New("its SPIR-V cannot be read")

// id names a type, a value, a function or a label.
type id = uint32

type instruction struct {
	op       opcode
	operands []uint32
}

// operand is 0, which is no id, past the instruction's end.
func (i instruction) operand(index int) uint32 {
	if index >= len(i.operands) {
		return 0
	}
	return i.operands[index]
}

func (i instruction) is(op opcode, firstOperands ...uint32) bool {
	return i.op == op && len(i.operands) >= len(firstOperands) && slices.Equal(i.operands[:len(firstOperands)], firstOperands)
}

// module shares its operands with the words that it was parsed from.
type module struct {
	version, generator, bound uint32
	instructions              []instruction
}

func parse(words []uint32) (*module, error) {
	if len(words) < headerWords || words[0] != magic || words[3] == 0 || words[3] > mostIDs {
		return nil, errMalformed
	}
	m := &module{version: words[1], generator: words[2], bound: words[3]}
	for rest := words[headerWords:]; len(rest) > 0; {
		length := int(rest[0] >> 16)
		if length == 0 || length > len(rest) {
			return nil, errMalformed
		}
		m.instructions = append(m.instructions, instruction{opcode(rest[0] & 0xffff), rest[1:length:length]})
		rest = rest[length:]
	}
	return m, nil
}

func (m *module) words() []uint32 {
	words := []uint32{magic, m.version, m.generator, m.bound, 0}
	for _, i := range m.instructions {
		words = append(words, uint32(len(i.operands)+1)<<16|uint32(i.op))
		words = append(words, i.operands...)
	}
	return words
}

func (m *module) newID() id {
	m.bound++
	return m.bound - 1
}

// find is the first instruction that begins so.
func (m *module) find(op opcode, firstOperands ...uint32) (instruction, bool) {
	at := slices.IndexFunc(m.instructions, func(i instruction) bool { return i.is(op, firstOperands...) })
	if at < 0 {
		return instruction{}, false
	}
	return m.instructions[at], true
}

func (m *module) has(op opcode, firstOperands ...uint32) bool {
	_, exists := m.find(op, firstOperands...)
	return exists
}

// literal packs a string, with its terminating zero.
func literal(text string) (words []uint32) {
	for chunk := range slices.Chunk(append([]byte(text), make([]byte, 4-len(text)%4)...), 4) {
		words = append(words, binary.LittleEndian.Uint32(chunk))
	}
	return words
}

// cutLiteral is the string that operands begin with, and what follows it.
func cutLiteral(operands []uint32) (text string, rest []uint32) {
	var bytes []byte
	for i, word := range operands {
		bytes = binary.LittleEndian.AppendUint32(bytes, word)
		if word>>24 == 0 {
			text, _, _ = strings.Cut(string(bytes), "\x00")
			return text, operands[i+1:]
		}
	}
	return string(bytes), nil
}

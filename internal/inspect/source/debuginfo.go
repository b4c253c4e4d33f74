// Package source finds the line of a student's own code that a finding is about. The program's debug information
// gives the lines of a call stack, and a search of the text near them gives the line that sets a member. No cgo.
package source

import (
	"cmp"
	"debug/dwarf"
	"debug/elf"
	"debug/pe"
	"io"
	"os"
	"path/filepath"
	"slices"
)

// position is a line of a file, as debug information names it.
type position struct {
	path string
	line int
}

// module is the DWARF of one executable or library.
type module struct {
	data *dwarf.Data
	// base is the address that the file gives to its own start.
	base  uint64
	units []*unit
}

// unit is a compilation unit. Its rows are read when they are first needed.
type unit struct {
	entry  *dwarf.Entry
	ranges [][2]uint64
	// files has an empty path where the line table has none.
	files []string
	rows  []row
}

// row gives the line of the addresses from start up to end.
type row struct {
	start, end uint64
	position
}

// surviving runs work on a file that may be corrupt. The debug packages promise no safety against that.
func surviving(work func()) {
	defer func() { _ = recover() }() // what was read before the fault still stands
	work()
}

// readModule returns a module without units for a file that has no debug information, or cannot be read.
func readModule(path string) *module {
	m := &module{}
	file, err := os.Open(path)
	if err != nil {
		return m
	}
	defer file.Close() //nolint:errcheck // it was only read
	surviving(func() {
		m.data, m.base = dwarfOf(file)
		if m.data != nil {
			m.readUnits()
		}
	})
	return m
}

func dwarfOf(file io.ReaderAt) (data *dwarf.Data, base uint64) {
	if program, err := elf.NewFile(file); err == nil {
		if at := slices.IndexFunc(program.Progs, func(p *elf.Prog) bool { return p.Type == elf.PT_LOAD }); at >= 0 {
			base = program.Progs[at].Vaddr - program.Progs[at].Off
		}
		data, _ = program.DWARF() // it is nil if there is none
		return data, base
	}
	program, err := pe.NewFile(file)
	if err != nil {
		return nil, 0
	}
	if header, is64Bit := program.OptionalHeader.(*pe.OptionalHeader64); is64Bit {
		base = header.ImageBase
	}
	data, _ = program.DWARF()
	return data, base
}

func (m *module) readUnits() {
	reader := m.data.Reader()
	for {
		entry, err := reader.Next()
		if entry == nil || err != nil {
			return
		}
		reader.SkipChildren()
		lines, err := m.data.LineReader(entry)
		if entry.Tag != dwarf.TagCompileUnit || lines == nil || err != nil {
			continue
		}
		u := &unit{entry: entry}
		u.ranges, _ = m.data.Ranges(entry) // without them, no address is found in it
		for _, file := range lines.Files() {
			u.files = append(u.files, u.pathOf(file))
		}
		m.units = append(m.units, u)
	}
}

func (u *unit) pathOf(file *dwarf.LineFile) string {
	if file == nil {
		return ""
	}
	if folder, _ := u.entry.Val(dwarf.AttrCompDir).(string); !filepath.IsAbs(file.Name) && file.Name != "" && file.Name[0] != '/' {
		return filepath.Join(folder, file.Name)
	}
	return filepath.Clean(file.Name)
}

func contains(ranges [][2]uint64, address uint64) bool {
	return slices.ContainsFunc(ranges, func(r [2]uint64) bool { return address >= r[0] && address < r[1] })
}

// positionsOf returns the line of an address, and then the lines of the calls that were inlined around it, innermost first.
func (m *module) positionsOf(offset uint64) (positions []position) {
	address := m.base + offset
	for _, u := range m.units {
		if !contains(u.ranges, address) {
			continue
		}
		surviving(func() {
			positions = append(positions, m.lineOf(u, address))
			positions = append(positions, m.inlinedCalls(u, address)...)
		})
		break
	}
	return positions
}

// lineOf walks the whole table once. LineReader.SeekPC fails on one whose sequences are out of order, as C++'s are.
func (m *module) lineOf(u *unit, address uint64) position {
	if u.rows == nil {
		lines, _ := m.data.LineReader(u.entry) // readUnits has opened it once
		paths := map[*dwarf.LineFile]string{}
		var last, next dwarf.LineEntry
		for last.EndSequence = true; lines.Next(&next) == nil; last = next {
			if last.EndSequence || next.Address <= last.Address {
				continue
			}
			if _, isKnown := paths[last.File]; !isKnown {
				paths[last.File] = u.pathOf(last.File)
			}
			u.rows = append(u.rows, row{last.Address, next.Address, position{paths[last.File], last.Line}})
		}
		slices.SortFunc(u.rows, func(a, b row) int { return cmp.Compare(a.end, b.end) })
	}
	at, _ := slices.BinarySearchFunc(u.rows, address+1, func(r row, end uint64) int { return cmp.Compare(r.end, end) })
	if at == len(u.rows) || u.rows[at].start > address {
		return position{}
	}
	return u.rows[at].position
}

// inlinedCalls matters for an optimised program, in which a wrapper such as Vulkan-Hpp has no frame of its own.
func (m *module) inlinedCalls(u *unit, address uint64) (calls []position) {
	reader := m.data.Reader()
	reader.Seek(u.entry.Offset)
	for {
		entry, err := reader.Next()
		if entry == nil || err != nil || entry.Tag == dwarf.TagCompileUnit && entry.Offset != u.entry.Offset {
			slices.Reverse(calls)
			return calls
		}
		switch entry.Tag {
		case 0, dwarf.TagCompileUnit, dwarf.TagNamespace, dwarf.TagLexDwarfBlock:
		case dwarf.TagSubprogram, dwarf.TagInlinedSubroutine:
			ranges, _ := m.data.Ranges(entry)
			file, isCall := entry.Val(dwarf.AttrCallFile).(int64)
			line, _ := entry.Val(dwarf.AttrCallLine).(int64)
			if !contains(ranges, address) {
				reader.SkipChildren()
			} else if isCall && file >= 0 && int(file) < len(u.files) {
				calls = append(calls, position{u.files[file], int(line)})
			}
		default:
			reader.SkipChildren()
		}
	}
}

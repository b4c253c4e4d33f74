package obj

import (
	"errors"
	"fmt"
)

// assemble checks the faces' indices, merges equal corners and triangulates.
func (p *parser) assemble() error {
	if len(p.faces) == 0 {
		p.line = max(p.line, 1)
		return errors.New("the file ends without a face (an f line): export the model as a Wavefront OBJ with polygons")
	}
	if last := len(p.Groups) - 1; p.Groups[last].Count == 0 {
		p.Groups = p.Groups[:last]
	}
	p.Indices = make([]uint32, 0, 3*p.triangles)
	p.Corners = make([]Corner, 0, len(p.positions))
	merger := cornerMerger{newest: make([]int32, len(p.positions)), older: make([]int32, 0, len(p.positions))}
	var cutter earCutter
	var polygon []uint32

	remaining := p.faceCorners
	for i, face := range p.faces {
		if i%(1<<14) == 0 || face.corners > 64 {
			if err := p.progress(readingShare + (1-readingShare)*float32(i)/float32(len(p.faces))); err != nil {
				return err
			}
		}
		p.line, polygon = int(face.line), polygon[:0]
		for _, corner := range remaining[:face.corners] {
			if err := p.check(&corner); err != nil {
				return err
			}
			polygon = append(polygon, merger.index(p.File, corner))
		}
		remaining = remaining[face.corners:]
		if err := cutter.triangulate(p.File, polygon); err != nil {
			return err
		}
	}
	return p.measure()
}

func (p *parser) check(corner *Corner) error {
	// Some exporters write v/v/v whether or not the other two lists exist.
	if len(p.texCoords) == 0 {
		corner.texCoord = absent
	}
	if len(p.normals) == 0 {
		corner.normal = absent
	}
	defined := [3]int{len(p.positions), len(p.texCoords), len(p.normals)}
	for part, index := range [3]int32{corner.position, corner.texCoord, corner.normal} {
		if int(index) >= defined[part] {
			return fmt.Errorf("%s %d does not exist, the file has %d: correct the index or export the model again", elementNames[part], int(index)+1, defined[part])
		}
	}
	return nil
}

// cornerMerger chains the corners that share a position. Links are indices plus one.
type cornerMerger struct{ newest, older []int32 }

func (m *cornerMerger) index(file *File, corner Corner) uint32 {
	const longestSearch = 16 // a corner that is missed is merely stored twice
	link := m.newest[corner.position]
	for step := 0; link != 0 && step < longestSearch; step++ {
		if file.Corners[link-1] == corner {
			return uint32(link - 1)
		}
		link = m.older[link-1]
	}
	file.Corners = append(file.Corners, corner)
	m.older = append(m.older, m.newest[corner.position])
	m.newest[corner.position] = int32(len(file.Corners))
	return uint32(len(file.Corners) - 1)
}

// measure finds the bounds of the vertices that faces use.
func (f *File) measure() error {
	low := f.positions[f.Corners[0].position]
	high := low
	for _, corner := range f.Corners {
		for axis, value := range &f.positions[corner.position] {
			low[axis], high[axis] = min(low[axis], value), max(high[axis], value)
		}
	}
	for axis := range low {
		f.centre[axis] = (low[axis] + high[axis]) / 2
		f.side = max(f.side, high[axis]-low[axis])
	}
	if f.side == 0 {
		return errors.New("every face lies at one point, so there is nothing to draw: export the model again")
	}
	return nil
}

// Package obj reads the geometry of Wavefront OBJ files.
package obj

import "fmt"

const (
	maxTriangles = 4_000_000
	maxElements  = 3 * maxTriangles
	maxCorners   = 4096 // of one face
	maxGroups    = 4096 // later groups join the last, since each costs a draw call
	absent       = -1
)

// Corner is a distinct combination of a position, a texture coordinate and a normal.
type Corner struct{ position, texCoord, normal int32 }

// Group is a run of triangles under one o or g statement.
type Group struct {
	Name         string
	First, Count int
}

// File is a triangulated model. Indices refer to Corners.
type File struct {
	Corners []Corner
	Indices []uint32
	Groups  []Group

	positions [][3]float64
	colors    [][3]float32
	texCoords [][2]float32
	normals   [][3]float32

	centre [3]float64
	side   float64
}

// Position is centred, and scaled so that the model's longest side is 1.
func (f *File) Position(c Corner) [3]float32 {
	p := &f.positions[c.position]
	return [3]float32{
		float32((p[0] - f.centre[0]) / f.side), float32((p[1] - f.centre[1]) / f.side), float32((p[2] - f.centre[2]) / f.side),
	}
}

// Color is white when the vertex has none.
func (f *File) Color(c Corner) [3]float32 {
	if int(c.position) < len(f.colors) {
		return f.colors[c.position]
	}
	return white
}

var white = [3]float32{1, 1, 1}

// TexCoord is zero when the corner has none.
func (f *File) TexCoord(c Corner) [2]float32 {
	if c.texCoord == absent {
		return [2]float32{}
	}
	return f.texCoords[c.texCoord]
}

// Normal is zero when the corner has none.
func (f *File) Normal(c Corner) [3]float32 {
	if c.normal == absent {
		return [3]float32{}
	}
	return f.normals[c.normal]
}

// Parse reads UTF-8 text with \n line endings. An error starts with its line number. An error from
// progress stops the work.
func Parse(text []byte, progress func(done float32) error) (*File, error) {
	p := parser{File: &File{}, progress: progress}
	if err := p.readStatements(text); err != nil {
		return nil, fmt.Errorf("%d: %w", p.line, err)
	}
	if err := p.assemble(); err != nil {
		return nil, fmt.Errorf("%d: %w", p.line, err)
	}
	return p.File, nil
}

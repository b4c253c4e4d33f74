package assets

import (
	"context"
	"fmt"
	"math"

	"depthtutor/assets/internal/obj"
)

const (
	maxModelBytes = 256 << 20
	// modelRadius keeps a model in the lessons' pictures however it turns.
	modelRadius = 1
)

// Model is a user's mesh, centred and scaled to fit the default camera.
type Model struct {
	// ZUp is a guess at the file's convention, which OBJ does not record.
	ZUp bool

	mesh, turned *Mesh
}

// Upright returns the model with Z up, given whether its file has Z or Y up.
func (m *Model) Upright(zUp bool) *Mesh {
	if zUp == m.ZUp {
		return m.mesh
	}
	if m.turned == nil {
		m.turned = &Mesh{
			Vertices: append([]Vertex(nil), m.mesh.Vertices...),
			Indices:  m.mesh.Indices,
			Objects:  append([]Object(nil), m.mesh.Objects...),
		}
		m.turned.turnAxes()
		if zUp {
			m.turned.turnAxes() // three turns make none, so two undo the first
		}
		m.turned.measure()
	}
	return m.turned
}

// turnAxes makes Y the new Z.
func (m *Mesh) turnAxes() {
	for i := range m.Vertices {
		v := &m.Vertices[i]
		v.Position = Vec3{v.Position[2], v.Position[0], v.Position[1]}
		v.Normal = Vec3{v.Normal[2], v.Normal[0], v.Normal[1]}
	}
}

// LoadModel reads a Wavefront OBJ file. It calls progress, if not nil, with the fraction done.
func LoadModel(ctx context.Context, path string, progress func(float32)) (*Model, error) {
	data, err := ReadFile(path, maxModelBytes)
	if err != nil {
		return nil, err
	}
	return parseModel(path, data, func(done float32) error {
		if progress != nil {
			progress(done)
		}
		return ctx.Err()
	})
}

func parseModel(path string, data []byte, progress func(float32) error) (*Model, error) {
	text, err := DecodeText(data)
	if err != nil {
		return nil, fmt.Errorf("%s:1: %w", path, err)
	}
	file, err := obj.Parse(text, progress)
	if err != nil {
		return nil, fmt.Errorf("%s:%w", path, err)
	}

	mesh := &Mesh{Vertices: make([]Vertex, len(file.Corners)), Indices: file.Indices}
	var reach float32
	for _, corner := range file.Corners {
		p := file.Position(corner)
		reach = max(reach, p[0]*p[0]+p[1]*p[1]+p[2]*p[2])
	}
	scale := modelRadius / float32(math.Sqrt(float64(reach)))
	for i, corner := range file.Corners {
		vertex := Vertex{Position: Vec3(file.Position(corner)).times(scale), Color: file.Color(corner), Normal: file.Normal(corner)}
		vertex.TexCoord = file.TexCoord(corner)
		vertex.TexCoord[1] = 1 - vertex.TexCoord[1] // OBJ counts from the bottom of the image
		mesh.Vertices[i] = vertex
	}
	for _, group := range file.Groups {
		mesh.Objects = append(mesh.Objects, Object{Name: group.Name, First: group.First, Count: group.Count, Color: plain})
	}
	model := &Model{mesh: mesh, ZUp: mesh.measure().standsOnZ()}
	if !model.ZUp {
		mesh.turnAxes()
		mesh.measure()
	}
	return model, nil
}

// standsOnZ looks for a floor: upward faces near the bottom, across much of the footprint.
func (m *Mesh) standsOnZ() bool {
	const y, z = 1, 2
	size := m.Max.minus(m.Min)
	var floor Vec3
	for i := 0; i < len(m.Indices); i += 3 {
		a := m.Vertices[m.Indices[i]].Position
		isLow := func(axis int) bool { return a[axis] <= m.Min[axis]+0.2*size[axis] }
		if !isLow(y) && !isLow(z) {
			continue
		}
		b, c := m.Vertices[m.Indices[i+1]].Position, m.Vertices[m.Indices[i+2]].Position
		doubleArea := b.minus(a).cross(c.minus(a))
		for _, axis := range [...]int{y, z} {
			if isLow(axis) && doubleArea[axis] > 0 {
				floor[axis] += doubleArea[axis] / 2
			}
		}
	}
	return floor[z] > 0.25*size[0]*size[y] && floor[z] > 1.1*floor[y]
}

package assets

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"

	"depthtutor/vkcore/state"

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

	mesh, turned, upsideDown *Mesh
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

// uprightFor is Upright for any axis.
func (m *Model) uprightFor(axis state.UpAxis) *Mesh {
	if axis != state.UpMinusY {
		return m.Upright(axis == state.UpZ || axis == state.UpAuto && m.ZUp)
	}
	if m.upsideDown == nil {
		yUp := m.Upright(false)
		m.upsideDown = &Mesh{Vertices: slices.Clone(yUp.Vertices), Indices: yUp.Indices, Objects: slices.Clone(yUp.Objects)}
		for i := range m.upsideDown.Vertices { // half a turn, since a mirror would change the winding
			v := &m.upsideDown.Vertices[i]
			v.Position = Vec3{v.Position[0], -v.Position[1], -v.Position[2]}
			v.Normal = Vec3{v.Normal[0], -v.Normal[1], -v.Normal[2]}
		}
		m.upsideDown.measure()
	}
	return m.upsideDown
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

// isGLTF knows both the binary kind and the JSON kind.
func isGLTF(data []byte) bool {
	isJSON := bytes.HasPrefix(bytes.TrimLeft(data, "\ufeff \t\r\n"), []byte("{"))
	return bytes.HasPrefix(data, []byte("glTF")) || isJSON && bytes.Contains(data, []byte(`"asset"`))
}

func parseModel(path string, data []byte, progress func(float32) error) (*Model, error) {
	if isGLTF(data) {
		return nil, fmt.Errorf("%s: this is glTF: export it as OBJ. Blender does that with File > Export > Wavefront", path)
	}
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

// standsOnZ looks for a floor: upward faces near the bottom, across much of the footprint. Downward faces near the top count
// against them, since the inside of a cup or a pipe that lies along another axis has both.
func (m *Mesh) standsOnZ() bool {
	const y, z = 1, 2
	size := m.Max.minus(m.Min)
	var floor, ceiling Vec3
	for i := 0; i < len(m.Indices); i += 3 {
		a := m.Vertices[m.Indices[i]].Position
		isLow := func(axis int) bool { return a[axis] <= m.Min[axis]+0.2*size[axis] }
		isHigh := a[z] > m.Max[z]-0.2*size[z]
		if !isLow(y) && !isLow(z) && !isHigh {
			continue
		}
		b, c := m.Vertices[m.Indices[i+1]].Position, m.Vertices[m.Indices[i+2]].Position
		doubleArea := b.minus(a).cross(c.minus(a))
		for _, axis := range [...]int{y, z} {
			if isLow(axis) && doubleArea[axis] > 0 {
				floor[axis] += doubleArea[axis] / 2
			}
		}
		if isHigh && doubleArea[z] < 0 {
			ceiling[z] -= doubleArea[z] / 2
		}
	}
	return floor[z]-ceiling[z] > 0.25*size[0]*size[y] && floor[z] > 1.1*floor[y]
}

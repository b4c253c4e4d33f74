package assets

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"depthtutor/assets/scenes"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// MeshKey is all that a set's mesh depends on.
type MeshKey struct {
	Scene           state.Scene
	FirstZ, SecondZ float32
	Up              state.UpAxis
	Ground, Shade   bool
	Sky, Tool       bool

	backdrop bool
	recorded *recorded.Triangles
}

// KeyOf leaves out what cannot matter to the scene, so that a large mesh is not built again for it.
func KeyOf(s *state.Settings) MeshKey {
	if scene := s.Recorded(); scene != nil {
		return MeshKey{recorded: scene.Triangles}
	}
	if s.Scene == state.Mesh {
		return MeshKey{Scene: s.Scene, Up: s.ModelUp, Ground: s.Ground, Shade: s.Shade, Sky: s.Sky != state.NoSky, Tool: s.HeldTool, backdrop: s.Backdrop}
	}
	return MeshKey{s.Scene, s.FirstZ, s.SecondZ, s.ModelUp, s.Ground, s.Shade, s.Sky != state.NoSky, s.HeldTool, s.Backdrop, nil}
}

// Mesh returns the triangles that the settings draw, in the world's space.
func (set Set) Mesh(s state.Settings) *Mesh {
	if s.Recorded() != nil {
		return recordedMesh(s.Recorded().Whole())
	}
	scene := cmp.Or(set.Scene, &Scene{})
	if s.Scene != state.Objects {
		var err error
		if scene, err = ParseScene(scenes.Source(s.Scene.String())); err != nil {
			panic(err) // the scenes are part of the program
		}
	}
	mesh := &Mesh{Background: scene.background}
	for i, object := range scene.Objects {
		source, model := set.sourceOf(scene, object, s.ModelUp)
		first := mesh.Triangles()
		if place := object.placement(&s); len(scene.Objects) == 1 && place == unmoved { // a large model is not copied
			mesh.Vertices, mesh.Indices = source.Vertices, source.Indices
		} else {
			mesh.appendPlaced(source, place)
		}
		for _, part := range source.Objects {
			drawn := object.drawn(scene, i)
			if model != nil && (object.model == "" || object.name == "") {
				drawn.Name = part.Name
			}
			drawn.First, drawn.Count = first+part.First, part.Count
			mesh.Objects = append(mesh.Objects, drawn)
		}
	}
	return mesh.measure().dressed(&s)
}

func (set Set) sourceOf(scene *Scene, object *SceneObject, axis state.UpAxis) (*Mesh, *Model) {
	model := scene.models[object.model]
	if object.shape != nil && object.shape.name == ownShape {
		model = set.Model
	}
	switch {
	case model != nil:
		return model.uprightFor(axis), model
	case object.shape != nil:
		return object.shape.mesh(), nil
	}
	return &Mesh{}, nil // its file is not loaded yet
}

func (o *SceneObject) drawn(scene *Scene, index int) Object {
	kind, isSolid := filepath.Base(o.model), true
	if o.shape != nil {
		kind, isSolid = o.shape.name, o.shape.isSolid
	}
	drawn := Object{
		Name: cmp.Or(o.name, fmt.Sprint(kind, " ", index+1)), Color: o.color, OptionalTint: o.tinted, Lit: *cmp.Or(o.lit, &isSolid), Own: o.own, Cutout: o.cutout,
	}
	switch {
	case o.texture == cardTexture:
		drawn.Texture, drawn.Textured = frame.Card, true
	case o.texture == ownTexture:
		drawn.Texture = frame.Own
	case slices.Contains(scene.texturePaths, o.texture):
		drawn.Texture = frame.FirstFile + frame.Texture(slices.Index(scene.texturePaths, o.texture))
	}
	if o.color[3] < 1 {
		drawn.Surface = Glass
	} else if o.decal {
		drawn.Surface = Decal
	}
	return drawn
}

// placement scales, turns about X, Y and Z in that order, and moves.
type placement struct{ scale, rotation, position Vec3 }

var unmoved = placement{scale: white}

func (o *SceneObject) placement(s *state.Settings) placement {
	place := placement{o.scale, o.rotation, o.position}
	if o.zFrom != nil {
		place.position[2] += o.zFrom.Number(*s)
	}
	return place
}

func (m *Mesh) appendPlaced(source *Mesh, place placement) {
	var sines, cosines [3]float64
	for axis, degrees := range place.rotation {
		sines[axis], cosines[axis] = math.Sincos(float64(degrees) * math.Pi / 180)
	}
	turn := func(v, scale, offset Vec3) Vec3 {
		p := [3]float64{float64(v[0]) * float64(scale[0]), float64(v[1]) * float64(scale[1]), float64(v[2]) * float64(scale[2])}
		for axis := range p {
			a, b := (axis+1)%3, (axis+2)%3
			p[a], p[b] = p[a]*cosines[axis]-p[b]*sines[axis], p[a]*sines[axis]+p[b]*cosines[axis]
		}
		return Vec3{float32(p[0] + float64(offset[0])), float32(p[1] + float64(offset[1])), float32(p[2] + float64(offset[2]))}
	}
	base, first, inverse := uint32(len(m.Vertices)), len(m.Indices), Vec3{1 / place.scale[0], 1 / place.scale[1], 1 / place.scale[2]}
	for _, v := range source.Vertices {
		v.Position, v.Normal = turn(v.Position, place.scale, place.position), turn(v.Normal, inverse, Vec3{})
		m.Vertices = append(m.Vertices, v)
	}
	for _, index := range source.Indices {
		m.Indices = append(m.Indices, base+index)
	}
	for i := first; i < len(m.Indices) && place.scale[0]*place.scale[1]*place.scale[2] < 0; i += 3 { // a mirror image keeps its outside
		m.Indices[i], m.Indices[i+1] = m.Indices[i+1], m.Indices[i]
	}
}

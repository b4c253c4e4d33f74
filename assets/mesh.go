// Package assets makes the scenes' geometry and default texture, and reads users' files.
package assets

import (
	"image"
	"math"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
)

// Set is the user's model and texture. A nil member stands for the built-in one.
type Set struct {
	Model   *Model
	Texture *image.NRGBA
	// Scene is a lesson's own objects.
	Scene *Scene
}

// Vertex is one corner of a triangle. A zero normal asks for flat shading.
type Vertex struct {
	Position Vec3
	Color    Vec3
	TexCoord [2]float32
	Normal   Vec3
}

// Surface says how an object is drawn.
type Surface uint8

// The surfaces. A decal is opaque and takes the depth bias.
const (
	Opaque Surface = iota
	Decal
	Glass
)

// Object is a run of triangles that one draw call covers.
type Object struct {
	Name         string
	First, Count int
	Centre       Vec3
	Surface      Surface
	Textured     bool
	// Color is linear, with alpha. A square takes it only when tinted.
	Color        [4]float32
	OptionalTint bool
	Lit          bool
	// Cutout has holes, which the fragment shader discards.
	Cutout bool
	// Texture is the card where Textured is set.
	Texture frame.Texture
	// Own, if not nil, is depth state that overrules the settings.
	Own *OwnState
}

// Mesh is indexed triangles, grouped into objects.
type Mesh struct {
	Vertices []Vertex
	Indices  []uint32
	Objects  []Object
	Min, Max Vec3
	// Background is the clear colour, in linear light.
	Background Vec3
	// Ground, if it has a Count, is drawn before the objects. It is not among them, nor within Min and Max.
	Ground Object
	// Sky and Tool are like Ground, but lie around the eye and in the eye's space.
	Sky  Object
	Tool []Object
	// Given has another program's gl_Position for each vertex, in a replay.
	Given []recorded.Position
}

// Triangles is the number of triangles in the mesh.
func (m *Mesh) Triangles() int { return len(m.Indices) / 3 }

// measure fills in the bounds and the objects' centres.
func (m *Mesh) measure() *Mesh {
	for i := range m.Objects {
		object := &m.Objects[i]
		indices := m.Indices[3*object.First : 3*(object.First+object.Count)]
		low := m.Vertices[indices[0]].Position
		high := low
		for _, index := range indices {
			include(&low, &high, m.Vertices[index].Position)
		}
		object.Centre = low.plus(high).times(0.5)
		if i == 0 {
			m.Min, m.Max = low, high
		}
		include(&m.Min, &m.Max, low)
		include(&m.Min, &m.Max, high)
	}
	return m
}

func include(low, high *Vec3, point Vec3) {
	for axis, value := range point {
		if value < low[axis] {
			low[axis] = value
		} else if value > high[axis] {
			high[axis] = value
		}
	}
}

// Vec3 is a position, direction or colour.
type Vec3 [3]float32

func (a Vec3) plus(b Vec3) Vec3     { return Vec3{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }
func (a Vec3) minus(b Vec3) Vec3    { return a.plus(b.times(-1)) }
func (a Vec3) times(k float32) Vec3 { return Vec3{a[0] * k, a[1] * k, a[2] * k} }

func (a Vec3) cross(b Vec3) Vec3 {
	return Vec3{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

func (a Vec3) unit() Vec3 {
	return a.times(float32(1 / math.Sqrt(float64(a[0]*a[0]+a[1]*a[1]+a[2]*a[2]))))
}

// circle is the point at an angle, in radians, on the unit circle about Z.
func circle(angle float64) Vec3 {
	sin, cos := math.Sincos(angle)
	return Vec3{float32(cos), float32(sin)}
}

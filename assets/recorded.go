package assets

import (
	"math"

	"depthtutor/internal/recorded"
	"depthtutor/internal/transform"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Input is what a vertex shader multiplies by its matrix.
func (m *Mesh) Input(index uint32, shader *frame.Shader) state.Vector {
	if shader.Position.IsGiven() {
		given := m.Given[index]
		if shader.Position == transform.GivenWithoutZ {
			given[recorded.Z] = 1
		}
		return state.Vector{float64(given[0]), float64(given[1]), float64(given[2]), float64(given[3])}
	}
	position := m.Vertices[index].Position
	if shader.Position2D {
		position[2] = 0
	}
	return state.Vector{float64(position[0]), float64(position[1]), float64(position[2]), 1}
}

var (
	replayColors   = []Vec3{{0.1, 0.36, 0.85}, {0.85, 0.3, 0.04}, {0.14, 0.58, 0.2}, {0.6, 0.2, 0.72}, {0.8, 0.66, 0.08}, {0.08, 0.58, 0.6}, {0.8, 0.16, 0.26}}
	replayBackdrop = Vec3{0.07, 0.075, 0.085}
)

// recordedMesh places the vertices about the subject's middle, with the eye looking along +Y. It colours them by their
// piece, and darker with distance, so that a picture shows which surface has won.
func recordedMesh(scene *recorded.Scene) *Mesh {
	mesh := &Mesh{Vertices: make([]Vertex, 0, len(scene.Positions)), Indices: scene.Indices, Given: scene.Positions}
	mesh.Objects = []Object{{Name: "the program's frame", Count: mesh.Triangles()}}
	pieces := 0
	for _, draw := range scene.Draws {
		first := len(mesh.Vertices)
		pieceOf, count := piecesOf(scene.Indices[3*draw.First:3*(draw.First+draw.Count)], first, len(draw.Vertices))
		for i, p := range draw.Vertices {
			vertex := Vertex{Position: placeOf(scene, draw, p), Color: replayBackdrop}
			if draw.IsSubject || draw.HasProjection {
				vertex.Color = replayColors[(pieces+pieceOf[i])%len(replayColors)]
			}
			if draw.IsSubject {
				include(&mesh.Min, &mesh.Max, vertex.Position)
			}
			mesh.Vertices = append(mesh.Vertices, vertex)
		}
		if draw.Pipeline.Blend != frame.NoColor {
			pieces += count
		}
	}
	nearest := max(mesh.Min[1], -float32(math.Abs(scene.Middle)))
	for i := range mesh.Vertices {
		v := &mesh.Vertices[i]
		farness := (v.Position[1] - nearest) / max(mesh.Max[1]-nearest, 1e-30)
		v.Color = v.Color.times(1 - 0.5*min(max(farness, 0), 1))
	}
	return mesh
}

func placeOf(scene *recorded.Scene, draw *recorded.Draw, p recorded.Position) Vec3 {
	if !p.IsFinite() {
		return Vec3{}
	}
	aspect := float64(scene.Size.X) / float64(scene.Size.Y)
	onScreen := state.Matrix(scene.ToScreen(draw.Viewport)).Transform(state.Vector{float64(p[0]), float64(p[1]), 0, float64(p[3])})
	return Vec3{float32(onScreen[0] * aspect / scene.Focal()), float32(scene.Distance(p) - scene.Middle), float32(-onScreen[1] / scene.Focal())}
}

// piecesOf numbers the connected pieces of a draw. It counts a draw of very many as one, which would otherwise be confetti.
func piecesOf(indices []uint32, first, vertices int) (pieceOf []int, count int) {
	const mostPieces = 8
	parents := make([]int, vertices)
	for i := range parents {
		parents[i] = i
	}
	root := func(vertex int) int {
		for parents[vertex] != vertex {
			parents[vertex] = parents[parents[vertex]]
			vertex = parents[vertex]
		}
		return vertex
	}
	for i, index := range indices {
		parents[root(int(index)-first)] = root(int(indices[i-i%3]) - first)
	}
	numbers := map[int]int{}
	pieceOf = make([]int, vertices)
	for i := range pieceOf {
		if _, isKnown := numbers[root(i)]; !isKnown {
			numbers[root(i)] = len(numbers)
		}
		if len(numbers) > mostPieces {
			return make([]int, vertices), 1
		}
		pieceOf[i] = numbers[root(i)]
	}
	return pieceOf, len(numbers)
}

package assets

import "depthtutor/vkcore/state"

func builtin(scene state.Scene, firstZ, secondZ float32) *Mesh {
	return Set{}.Mesh(state.Settings{Scene: scene, FirstZ: firstZ, SecondZ: secondZ})
}

// OneSquare is the chapter's square at a height.
//
// Deprecated: use Set.Mesh.
func OneSquare(z float32) *Mesh { return builtin(state.Quad, z, 0) }

// TwoSquares is the chapter's pair of squares.
//
// Deprecated: use Set.Mesh.
func TwoSquares(firstZ, secondZ float32) *Mesh { return builtin(state.Quads, firstZ, secondZ) }

// Cycle is three sloping bars, each with its high end over the next one's low end.
//
// Deprecated: use Set.Mesh.
func Cycle() *Mesh { return builtin(state.Cycle, 0, 0) }

// PlaneGap is how far each blue plane lies above its orange one. With the default camera and near
// plane, 16 bits resolve it for the nearest pair only.
//
// Deprecated: the scene's file has the gap.
const PlaneGap = 0.001

// Planes is pairs of strips on the ground, running away from the default eye.
//
// Deprecated: use Set.Mesh.
func Planes() *Mesh { return builtin(state.Planes, 0, 0) }

// Panes is an opaque square with one pane of glass below it and two above.
//
// Deprecated: use Set.Mesh.
func Panes() *Mesh { return builtin(state.Glass, 0, 0) }

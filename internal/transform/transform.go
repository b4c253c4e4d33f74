// Package transform names what a program can get wrong on the way from a vertex to gl_Position. Settings, frames and shaders share it.
package transform

import "depthtutor/internal/mistake"

// Mistakes has the correct program as its zero value.
type Mistakes struct {
	Transposed Transposed
	Order      Order
	Handedness Handedness
	// HasNearOfZero gives the projection 0 in place of near.
	HasNearOfZero bool
	Position      Position
	Prepass       Prepass
}

// Transposed is which matrix is.
type Transposed uint8

// The choices. A transposed product is what a shader with a row vector gets.
const (
	Neither Transposed = iota
	Projection
	Product
)

// Order is that of the three matrices in their product.
type Order uint8

// The orders, from left to right.
const (
	ProjViewModel Order = iota
	ModelViewProj
)

// Handedness is the projection's. The view's is always right.
type Handedness uint8

// The hands.
const (
	Right Handedness = iota
	Left
)

// Position is how the vertex shader makes gl_Position.
type Position uint8

// The ways. RemappedZ is right for a projection with OpenGL's range, and one remapping too many for any other.
const (
	Plain Position = iota
	InputW0
	OutputW1
	RemappedZ
	// Given is for a replay, whose vertices are another program's gl_Position. GivenWithoutZ has 1 in place of z, so that a matrix can make a new one.
	Given
	GivenWithoutZ
)

// IsGiven reports whether the vertices are in clip space already.
func (p Position) IsGiven() bool { return p >= Given }

// Prepass is how the pre-pass multiplies its matrices.
type Prepass uint8

// The ways. Regrouped is the same product but for rounding.
const (
	Same Prepass = iota
	Regrouped
)

// Any reports whether some vertex may land elsewhere than the camera says, by more than rounding.
func (m Mistakes) Any() bool {
	m.Prepass = Same
	return m != Mistakes{}
}

// KeepsAxes reports whether clip space still depends on the eye's space alone, axis by axis, as under any projection.
func (m Mistakes) KeepsAxes() bool {
	return m.Transposed != Product && m.Order == ProjViewModel && m.Position != InputW0
}

// IDs are the catalogue's entries for what Any counts.
func (m Mistakes) IDs() (ids []mistake.ID) {
	add := func(isMade bool, id mistake.ID) {
		if isMade {
			ids = append(ids, id)
		}
	}
	add(m.Transposed != Neither, mistake.TransposedMatrix)
	add(m.Order != ProjViewModel, mistake.MatricesOutOfOrder)
	add(m.Handedness == Left, mistake.LeftHanded)
	add(m.HasNearOfZero, mistake.NearOfZero)
	add(m.Position == InputW0, mistake.InputWOfZero)
	add(m.Position == OutputW1, mistake.OutputWOfOne)
	add(m.Position == RemappedZ, mistake.RemappedTwice)
	return ids
}

// Matrix is indexed as GLM's: column first.
type Matrix[T float32 | float64] interface{ ~[4][4]T }

// Transpose swaps rows and columns.
func Transpose[T float32 | float64, M Matrix[T]](m M) (swapped M) {
	for column := range 4 {
		for row := range 4 {
			swapped[column][row] = m[row][column]
		}
	}
	return swapped
}

// LeftHanded makes a projection look along +Z.
func LeftHanded[T float32 | float64, M Matrix[T]](projection M) M {
	projection[2][2], projection[2][3] = -projection[2][2], -projection[2][3]
	return projection
}

// After is the one matrix that does what the shader does with another. It is for calculating: the GPU runs the shader.
func (p Position) After(m [4][4]float64) [4][4]float64 {
	switch p {
	case InputW0:
		m[3] = [4]float64{}
	case OutputW1:
		m[0][3], m[1][3], m[2][3], m[3][3] = 0, 0, 0, 1
	case RemappedZ:
		for column := range m {
			m[column][2] = (m[column][2] + m[column][3]) / 2
		}
	}
	return m
}

// Untransposed is the projection as it was before the program transposed it, if it did.
func (m Mistakes) Untransposed(projection [4][4]float64) [4][4]float64 {
	if m.Transposed == Projection {
		return Transpose[float64](projection)
	}
	return projection
}

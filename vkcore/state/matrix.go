package state

import (
	"math"

	"depthtutor/internal/transform"
)

// Matrix is a 4×4 matrix indexed as GLM's: column first.
type Matrix [4][4]float64

// Vector is a point in homogeneous coordinates.
type Vector [4]float64

// Apply transforms a vertex position.
func (m *Matrix) Apply(position [3]float32) Vector {
	x, y, z := float64(position[0]), float64(position[1]), float64(position[2])
	return Vector{
		m[0][0]*x + m[1][0]*y + m[2][0]*z + m[3][0],
		m[0][1]*x + m[1][1]*y + m[2][1]*z + m[3][1],
		m[0][2]*x + m[1][2]*y + m[2][2]*z + m[3][2],
		m[0][3]*x + m[1][3]*y + m[2][3]*z + m[3][3],
	}
}

// Transform returns the product m × v.
func (m Matrix) Transform(v Vector) (result Vector) {
	for column, value := range v {
		for row := range result {
			result[row] += m[column][row] * value
		}
	}
	return result
}

// Times returns the product m × n.
func (m Matrix) Times(n Matrix) Matrix {
	var product Matrix
	for column := range n {
		product[column] = m.Transform(n[column])
	}
	return product
}

func radians(degrees float32) float64 { return float64(degrees) * math.Pi / 180 }

// Planes returns glm::perspective's last two arguments.
func (s Settings) Planes() (zNear, zFar float32) {
	if s.MatrixMistakes().HasNearOfZero {
		s.Near = 0
	}
	if s.ReversedZ {
		return s.Far, s.Near
	}
	return s.Near, s.Far
}

func (lessonScene) projection(s Settings, aspect float64) Matrix {
	zNear, zFar := s.Planes()
	near, far := float64(zNear), float64(zFar)
	focal := 1 / math.Tan(radians(s.FOV)/2)

	var m Matrix
	m[2][3] = -1
	switch {
	case s.Lens == Orthographic:
		focal /= float64(s.Distance)
		m[2][2], m[3][2], m[2][3], m[3][3] = 1/(near-far), near/(near-far), 0, 1
	case s.Lens == Infinite && s.ReversedZ:
		m[3][2] = far
	case s.Lens == Infinite:
		m[2][2], m[3][2] = -1, -near
	default:
		m[2][2], m[3][2] = far/(near-far), far*near/(near-far)
	}
	m[0][0], m[1][1] = focal/aspect, focal
	if !s.ZeroToOne {
		m[2][2], m[3][2] = 2*m[2][2]-m[2][3], 2*m[3][2]-m[3][3]
	}
	if s.FlipY {
		m[1][1] = -m[1][1]
	}
	if s.MatrixMistakes().Handedness == transform.Left {
		m = transform.LeftHanded[float64](m)
	}
	if s.MatrixMistakes().Transposed == transform.Projection {
		m = transform.Transpose[float64](m)
	}
	return m
}

// ModelView takes a vertex into the eye's space, where the eye looks along -Z.
func (s Settings) ModelView() Matrix {
	// Turning the scene about Z and turning the eye the other way are the same thing.
	sinYaw, cosYaw := math.Sincos(radians(s.Yaw) - radians(s.Angle))
	sinPitch, cosPitch := math.Sincos(radians(s.Pitch))
	height := float64(s.LookAtZ)
	return Matrix{
		{-sinYaw, -sinPitch * cosYaw, cosPitch * cosYaw},
		{cosYaw, -sinPitch * sinYaw, cosPitch * sinYaw},
		{0, cosPitch, sinPitch},
		{0, -height * cosPitch, -height*sinPitch - float64(s.Distance), 1},
	}
}

// Position returns a vertex as the vertex shader receives it.
func (s *Settings) Position(vertex [3]float32) [3]float32 {
	if s.VertexPosition == Vec2 {
		vertex[2] = 0
	}
	return vertex
}

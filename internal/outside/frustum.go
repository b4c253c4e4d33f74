package outside

import (
	"fmt"
	"math"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/state"
)

// Frustum is a projection, and the distances of its planes. Far may be infinite.
type Frustum struct {
	Projection state.Matrix
	Near, Far  float64
	// IsFound marks planes that were worked out from the matrix, which no setting names.
	IsFound bool
	// IsBackward marks a projection that looks along +Z. It and its scene are turned about, to be drawn like any other.
	IsBackward bool
	// HasNoUnits marks one whose distances are not known, so that its planes go by their z.
	HasNoUnits bool
}

// aboutTurn is half a turn about Y, and its own inverse.
var aboutTurn = state.Matrix{{0: -1}, {1: 1}, {2: -1}, {3: 1}}

// FrustumOf finds what a matrix that keeps the eye's axes does not clip. It may keep nothing.
func FrustumOf(projection state.Matrix) (Frustum, bool) {
	ahead := Frustum{Projection: projection, IsFound: true}
	behind := Frustum{Projection: projection.Times(aboutTurn), IsFound: true, IsBackward: true}
	for _, f := range []Frustum{ahead, behind} {
		f.Near, f.Far = f.unclipped()
		if f.Near < f.Far {
			return f, true
		}
	}
	return Frustum{}, false
}

// unclipped is the distances at which 0 ≤ z ≤ w. Each of the two bounds is a line.
func (f Frustum) unclipped() (from, to float64) {
	m := &f.Projection
	to = math.Inf(1)
	for _, bound := range []struct{ atEye, slope float64 }{{m[3][2], -m[2][2]}, {m[3][3] - m[3][2], m[2][2] - m[2][3]}} {
		switch crossing := -bound.atEye / bound.slope; {
		case bound.slope > 0:
			from = max(from, crossing)
		case bound.slope < 0:
			to = min(to, crossing)
		case bound.atEye < 0:
			return 0, 0
		}
	}
	return from, to
}

func (f Frustum) w(distance float64) float64 { return f.Projection[3][3] - f.Projection[2][3]*distance }

// z is the Z of normalized device coordinates at a distance.
func (f Frustum) z(distance float64) float64 {
	return (f.Projection[3][2] - f.Projection[2][2]*distance) / f.w(distance)
}

// distanceOf is the inverse of z.
func (f Frustum) distanceOf(z float64) float64 {
	m := &f.Projection
	return math.Abs((m[3][2] - z*m[3][3]) / (m[2][2] - z*m[2][3]))
}

func (f Frustum) isReversed() bool { return f.z(f.Near) > f.z(2*f.Near) }

// at is the point of the eye's space that lands on x and y, which run from -1 to 1.
func (f Frustum) at(x, y, distance float64) state.Vector {
	w := f.w(distance)
	return state.Vector{x * w / f.Projection[0][0], y * w / f.Projection[1][1], -distance, 1}
}

func (f Frustum) corners(distance float64) [4]state.Vector {
	return [4]state.Vector{f.at(-1, -1, distance), f.at(1, -1, distance), f.at(1, 1, distance), f.at(-1, 1, distance)}
}

// facing takes the eye's space to the one in which the frustum looks along -Z.
func (f Frustum) facing() state.Matrix {
	if f.IsBackward {
		return aboutTurn
	}
	return identity
}

// fittedFrustum is the frustum of triangles that came projected. Its planes can be dragged, if it is a sound perspective.
func fittedFrustum(s state.Settings, aspect float64) (Frustum, bool) {
	source := s.Source()
	if source.HasCamera || !source.HasFrustum {
		return Frustum{}, false
	}
	f, exists := FrustumOf(s.Projection(aspect))
	f.HasNoUnits = source.IsUnitBox
	if exists && !f.IsBackward && s.Near > 0 {
		f.IsFound, f.Near, f.Far = false, float64(s.Near), float64(s.Far)
	}
	if !f.IsFound && source.IsEndless {
		f.Far = math.Inf(1)
	}
	return f, exists
}

// frustumFor is the one that a program really has. If its matrix is no projection, it is the one that was meant.
func frustumFor(s state.Settings, aspect float64) Frustum {
	if found, exists := fittedFrustum(s, aspect); exists {
		return found
	}
	if mistakes := s.MatrixMistakes(); mistakes.Any() && mistakes.KeepsAxes() {
		if found, exists := FrustumOf(mistakes.Position.After(s.Projection(aspect))); exists {
			return found
		}
	}
	f := Frustum{Projection: s.AsMeant().Projection(aspect), Near: float64(s.Near), Far: float64(s.Far)}
	if s.Lens == state.Infinite {
		f.Far = math.Inf(1)
	}
	return f
}

// Remark says which frustum is drawn, where the program has a mistake in its matrices.
func Remark(s state.Settings) string {
	switch f := frustumFor(s, 1); {
	case f.HasNoUnits:
		return "the box that fits its positions; its true proportions cannot be seen"
	case !s.Source().HasCamera:
		return fmt.Sprintf("the frustum that fits its positions, if its field of view is %d°", recorded.FieldOfView)
	case !s.MatrixMistakes().Any():
		return ""
	case f.IsBackward:
		return "the matrix's own frustum, which looks away from the scene"
	case f.IsFound:
		return "the matrix's own frustum"
	}
	return "the frustum that was meant, since this matrix is no projection"
}

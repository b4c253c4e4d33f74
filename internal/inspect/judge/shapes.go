package judge

import (
	"iter"
	"math"
	"slices"

	"depthtutor/vkcore/state"
)

// This file knows the kinds of matrix by their zeros. Like GLM's, a matrix is indexed by column first.

type matrix = state.Matrix

var identity = matrix{{0: 1}, {1: 1}, {2: 1}, {3: 1}}

func transposeOf(m matrix) (t matrix) {
	for column := range m {
		for row := range m {
			t[column][row] = m[row][column]
		}
	}
	return t
}

func productOf(factors []matrix) matrix {
	product := identity
	for _, factor := range factors {
		product = product.Times(factor)
	}
	return product
}

// solve returns the vector that a matrix turns into another, by Gauss's elimination. It is not a number if the matrix has no inverse.
func solve(m matrix, product state.Vector) state.Vector {
	rows := transposeOf(m)
	for column := range rows {
		pivot := column
		for row := column; row < len(rows); row++ {
			if math.Abs(rows[row][column]) > math.Abs(rows[pivot][column]) {
				pivot = row
			}
		}
		rows[column], rows[pivot] = rows[pivot], rows[column]
		product[column], product[pivot] = product[pivot], product[column]
		for row := range rows {
			if row == column {
				continue
			}
			times := rows[row][column] / rows[column][column]
			for i := range rows[row] {
				rows[row][i] -= times * rows[column][i]
			}
			product[row] -= times * product[column]
		}
	}
	for i := range product {
		product[i] /= rows[i][i]
	}
	return product
}

// isAffine is true of a matrix that moves, turns and scales, and of an orthographic projection.
func isAffine(m matrix) bool {
	const rounding = 1e-5
	return math.Abs(m[0][3])+math.Abs(m[1][3])+math.Abs(m[2][3])+math.Abs(m[3][3]-1) < rounding
}

// isPlacement is true of an affine matrix that flattens nothing, and whose axes are about at right angles. Misread bytes are seldom one by chance.
func isPlacement(m matrix) bool {
	x, y, z := vector(m[0][:3]), vector(m[1][:3]), vector(m[2][:3])
	return isAffine(m) && !hasStrayBytes(m) && areAtRightAngles(0.3, x, y, z)
}

// areAtRightAngles is false if a vector has no length. The slack is the largest cosine allowed.
func areAtRightAngles(slack float64, x, y, z vector) bool {
	isRight := func(a, b vector) bool { return math.Abs(a.dot(b)) < slack*math.Sqrt(a.dot(a)*b.dot(b)) }
	return isRight(x, y) && isRight(y, z) && isRight(z, x)
}

// hasStrayBytes is true of a matrix with numbers that no arithmetic on a scene gives, but that an integer or a pointer does when it is read as a float.
func hasStrayBytes(m matrix) bool {
	const least, most = 1e-30, 1e20
	isStray := func(value float64) bool { return value != 0 && (math.Abs(value) < least || math.Abs(value) > most) }
	return slices.ContainsFunc(slices.Concat(m[0][:], m[1][:], m[2][:], m[3][:]), isStray)
}

// looksLikeProjection is true of a matrix with a perspective projection's zeros, whatever its other entries are.
func looksLikeProjection(m matrix) bool {
	hasZeros := m[0][1] == 0 && m[0][2] == 0 && m[0][3] == 0 && m[1][0] == 0 && m[1][2] == 0 && m[1][3] == 0 && m[3][0] == 0 && m[3][1] == 0
	return hasZeros && m[0][0] != 0 && m[1][1] != 0 && m[2][3] != 0
}

func isPerspective(m matrix) bool {
	return looksLikeProjection(m) && math.Abs(m[2][3]) == 1 && m[3][3] == 0
}

// isCamera is true of a perspective projection times any affine matrices. Its z and its w then grow along one direction.
func isCamera(m matrix) bool {
	const rounding = 1e-4
	z, w := vector{m[0][2], m[1][2], m[2][2]}, vector{m[0][3], m[1][3], m[2][3]}
	if w.dot(w) == 0 {
		return false
	}
	across := z.minus(w, z.dot(w)/w.dot(w))
	return across.dot(across) <= rounding*rounding*max(z.dot(z), w.dot(w))
}

// orders yields every order of some items. It reuses the slice that it yields.
func orders[T any](items []T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		var from func(order []T, first int) bool
		from = func(order []T, first int) bool {
			if first >= len(order)-1 {
				return yield(order)
			}
			for i := first; i < len(order); i++ {
				order[first], order[i] = order[i], order[first]
				if !from(order, first+1) {
					return false
				}
				order[first], order[i] = order[i], order[first]
			}
			return true
		}
		from(slices.Clone(items), 0)
	}
}

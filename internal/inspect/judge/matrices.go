package judge

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/internal/spirv"
	"depthtutor/vkcore/state"
)

// This file judges the matrices that a vertex shader read. It first finds which product of them gives the positions
// that were recorded. A cause is then named only if undoing it brings the draw's first vertices into the frustum.

// uniform is a matrix as the shader reads it.
type uniform struct {
	spirv.Uniform
	value matrix
}

func (m uniform) title() string {
	return finding.Printable(cmp.Or(m.Name, fmt.Sprint("the matrix at offset ", m.Offset)))
}

func (m uniform) isNamedProjection() bool { return strings.Contains(strings.ToLower(m.Name), "proj") }

func (e *experiment) matricesOf(d *funnel.Draw) (all []uniform) {
	probe := e.Recording.Log.Probes[d.Call.Ticket]
	for i, described := range d.Facts.Reads.Matrices {
		if probe == nil || i >= len(probe.Matrices) {
			break
		}
		m := uniform{Uniform: described}
		for column := range m.value {
			m.value[column] = widened(probe.Matrices[i][column])
		}
		all = append(all, m)
	}
	return all
}

func widened(p [4]float32) state.Vector {
	return state.Vector{float64(p[0]), float64(p[1]), float64(p[2]), float64(p[3])}
}

// transform is how a draw's shader makes gl_Position.
type transform struct {
	*funnel.Draw
	all []uniform
	// chain is the matrices whose product gives the recorded positions, from the left. It is nil if none does.
	chain []uniform
	// isOnLeft says that the vector comes first, which is usual in HLSL and Slang. The chain's values are then transposed.
	isOnLeft bool
	// inputs are the first vertices as they enter the chain.
	inputs []state.Vector
	// inputW is the fourth number that the position is given.
	inputW float64
	// isUnseen says that nothing of the whole subject is in the frustum.
	isUnseen bool
}

func valuesOf(chain []uniform) (values []matrix) {
	for _, m := range chain {
		values = append(values, m.value)
	}
	return values
}

func newTransform(d *funnel.Draw, all []uniform) *transform {
	t := &transform{Draw: d, all: all}
	for _, vertex := range d.Captured.Fetched {
		t.inputs = append(t.inputs, widened(vertex.Input))
	}
	t.findChain()
	if t.chain == nil && len(all) > 1 {
		t.findChainAfterAMove()
	}
	return t
}

func apply(m matrix, input state.Vector, w float64) state.Vector {
	input[3] = w
	return m.Transform(input)
}

// gives reports whether a product makes the positions that were recorded.
func (t *transform) gives(m matrix, w float64) bool {
	for i, vertex := range t.Captured.Fetched {
		got, want := apply(m, t.inputs[i], w), widened(vertex.Output)
		size := math.Abs(want[0]) + math.Abs(want[1]) + math.Abs(want[2]) + math.Abs(want[3])
		for axis := range got {
			if !isAbout(got[axis], want[axis], 1e-4*size) {
				return false
			}
		}
	}
	return len(t.Captured.Fetched) >= 3
}

// findChain tries every order of every choice of the matrices, the most first.
// Several orders may give the same positions, so it tries those that begin with a projection before the rest.
func (t *transform) findChain() {
	for _, wantsProjection := range []bool{true, false} {
		for choice := 1<<len(t.all) - 1; choice > 0; choice-- {
			var chosen []uniform
			for i, m := range slices.Backward(t.all) {
				if choice>>i&1 != 0 {
					chosen = append(chosen, m)
				}
			}
			for order := range orders(chosen) {
				if looksLikeProjection(order[0].value) == wantsProjection && t.takes(order) {
					return
				}
			}
		}
	}
}

func (t *transform) takes(order []uniform) bool {
	for _, isOnLeft := range []bool{false, true} {
		chain := slices.Clone(order)
		for i := range chain {
			if isOnLeft {
				chain[i].value = transposeOf(chain[i].value)
			}
		}
		for _, w := range []float64{1, 0} {
			if t.gives(productOf(valuesOf(chain)), w) {
				t.chain, t.isOnLeft, t.inputW = chain, isOnLeft, w
				return true
			}
		}
	}
	return false
}

// findChainAfterAMove is for a shader that moves a position before its matrices take it, as with an offset or a bone.
// It undoes a product of all the matrices. If that gives back a w of 1 or of 0 for every vertex, it is the shader's.
func (t *transform) findChainAfterAMove() {
	const rounding = 2e-3
	lastFirst := slices.Clone(t.all)
	slices.Reverse(lastFirst)
	for order := range orders(lastFirst) {
		var inputs []state.Vector
		for _, vertex := range t.Captured.Fetched {
			inputs = append(inputs, solve(productOf(valuesOf(order)), widened(vertex.Output)))
		}
		for _, w := range []float64{1, 0} {
			if len(inputs) >= 3 && !slices.ContainsFunc(inputs, func(input state.Vector) bool { return !isAbout(input[3], w, rounding) }) {
				t.chain = slices.Clone(order)
				t.inputs = inputs
				t.inputW = w
				return
			}
		}
	}
}

// isInSight reports whether a product is a camera that has most of the first vertices between its planes, and some in its picture.
func (t *transform) isInSight(factors []matrix) bool {
	m := productOf(factors)
	between, inside := 0, 0
	for _, input := range t.inputs {
		p := apply(m, input, 1)
		if p[3] > 0 && p[2] >= 0 && p[2] <= p[3] {
			between++
			if max(math.Abs(p[0]), math.Abs(p[1])) <= p[3] {
				inside++
			}
		}
	}
	return isCamera(m) && 2*between > len(t.Captured.Fetched) && inside > 0
}

// isSuspect spares a sound camera, and a draw that is merely beside the picture.
func (t *transform) isSuspect() bool {
	product := productOf(valuesOf(t.chain))
	return t.chain != nil && (t.isUnseen || !isCamera(product) && !isAffine(product))
}

func names(chain []uniform) string {
	var titles []string
	for _, m := range chain {
		titles = append(titles, m.title())
	}
	return strings.Join(titles, " * ")
}

var matrixRules = []func(*transform) *finding.Candidate{
	zeroUniform, shiftedUniforms, inputWithoutW, wrongOrder, transposedUniform,
	wrongEntry, projectedFirst, shapelessUniforms, shapelessMember,
}

func badMatrices(e *experiment) *finding.Candidate {
	isUnseen := !slices.ContainsFunc(e.Draws, func(d *funnel.Draw) bool {
		return d.Captured != nil && d.Captured.IsSubject && d.Reaches(funnel.InFrustum)
	})
	for _, d := range e.largestDraws() {
		matrices := e.matricesOf(d)
		if d.Captured == nil || matrices == nil {
			continue
		}
		t := newTransform(d, matrices)
		t.isUnseen = isUnseen
		for _, rule := range matrixRules {
			if c := rule(t); c != nil {
				c.Call = d.Call
				return c
			}
		}
	}
	return nil
}

// inputWithoutW tries each order that gives the recorded positions, since with a w of 0 a matrix that only moves could stand anywhere.
func inputWithoutW(t *transform) *finding.Candidate {
	if t.chain == nil || t.inputW != 0 || t.Reaches(funnel.InFrustum) {
		return nil
	}
	for order := range orders(t.chain) {
		if t.gives(productOf(valuesOf(order)), 0) && t.isInSight(valuesOf(order)) {
			return measured(mistake.InputWOfZero, "The positions of %s are those of %s times a vector with a w of 0. With a w of 1, they are in the frustum.", t.Name, names(order))
		}
	}
	return nil
}

func wrongOrder(t *transform) *finding.Candidate {
	projectsTooSoon := len(t.chain) > 1 && slices.ContainsFunc(valuesOf(t.chain[1:]), isPerspective)
	if !t.isSuspect() && !projectsTooSoon || t.inputW == 0 { // the test below has a w of 1, and would make two changes at once
		return nil
	}
	for order := range orders(t.chain) {
		if !t.isInSight(valuesOf(order)) || t.isInSight(valuesOf(t.chain)) {
			continue
		}
		if first := order[0]; !first.isNamedProjection() && t.chain[0].isNamedProjection() && isPerspective(first.value) {
			return measured(mistake.UniformsOutOfOrder, "In the shader of %s, %s holds a perspective projection, and %s does not.", t.Name, first.title(), t.chain[0].title())
		}
		c := measured(mistake.MatricesOutOfOrder, "The shader of %s computes %s * position. With %s * position, it is in the frustum.", t.Name, names(t.chain), names(order))
		c.Fix = fmt.Sprintf("Write %s * position. If the shader does, check that C++ declares the matrices in the shader's order.", names(order))
		return c
	}
	return nil
}

func transposedUniform(t *transform) *finding.Candidate {
	values := valuesOf(t.chain)
	hasOddProjection := slices.ContainsFunc(values, func(m matrix) bool { return looksLikeProjection(m) && !isPerspective(m) })
	if !t.isSuspect() && !hasOddProjection || t.isInSight(values) && !hasOddProjection {
		return nil
	}
	if t.isOnLeft && t.isInSight([]matrix{transposeOf(productOf(values))}) {
		c := likely(mistake.TransposedMatrix)
		c.Cause = fmt.Sprintf("The shader of %s has the position on the left of its matrices, which is the same as transposing them. On the right, it is in the frustum.", t.Name)
		c.Member = "gl_Position"
		return c
	}
	for i, m := range t.chain {
		changed := slices.Clone(values)
		changed[i] = transposeOf(m.value)
		isOfKnownShape := len(values) == 1 || isPerspective(changed[i]) || isAffine(changed[i]) && !isAffine(m.value)
		if isOfKnownShape && t.isInSight(changed) {
			return measured(mistake.TransposedMatrix, "With %s transposed, %s is in the frustum.", m.title(), t.Name)
		}
	}
	return nil
}

// wrongEntry is for a projection that was written by hand.
func wrongEntry(t *transform) *finding.Candidate {
	if len(t.chain) < 2 || !looksLikeProjection(t.chain[0].value) || math.Abs(t.chain[0].value[2][3]) != 1 {
		return nil
	}
	projection, values := t.chain[0], valuesOf(t.chain)
	isInSightWith := func(column, row int, value float64) bool {
		changed := slices.Clone(values)
		changed[0][column][row] = value
		return t.isInSight(changed)
	}
	if corner := projection.value[3][3]; corner != 0 && isInSightWith(3, 3, 0) {
		c := measured(mistake.ProjectionEntry, "In %s, [3][3] is %s, where a perspective projection has 0. So w is not the distance from the eye.", projection.title(), number(corner))
		c.Fix = "Start the matrix as glm::mat4(0.0f), or set [3][3] to 0."
		c.Member = "[3][3]"
		return c
	}
	fit := recorded.FitOf(t.Captured)
	if hasPlanes := fit.Near > 0 && fit.Far > fit.Near && t.Captured.Behind < t.Captured.Census.Vertices; hasPlanes || t.isInSight(values) || !t.isUnseen {
		return nil
	}
	for _, entry := range [][2]int{{2, 3}, {3, 2}, {2, 2}} {
		if value := projection.value[entry[0]][entry[1]]; isInSightWith(entry[0], entry[1], -value) {
			member := fmt.Sprintf("[%d][%d]", entry[0], entry[1])
			c := measured(mistake.ProjectionEntry, "In %s, %s is %s. With the other sign, %s is in the frustum.", projection.title(), member, number(value), t.Name)
			c.Member = member
			return c
		}
	}
	return nil
}

// productOnCPU is the member of a finding about matrices that the program multiplies before the shader gets them.
const productOnCPU = "proj * view * model"

// projectedFirst is for matrices that were multiplied on the CPU. Their product keeps the last row of the projection only if that acts first.
func projectedFirst(t *transform) *finding.Candidate {
	if len(t.chain) != 1 {
		return nil
	}
	m := t.chain[0].value
	if m[0][3] != 0 || m[1][3] != 0 || math.Abs(m[2][3]) != 1 || m[3][3] != 0 || t.isInSight([]matrix{m}) || looksLikeProjection(m) {
		return nil
	}
	if isCamera(m) && t.Reaches(funnel.InFrustum) {
		return nil
	}
	c := measured(mistake.MatricesOutOfOrder, "The last row of %s is the projection's own, so %s is projected before anything has moved it.", t.chain[0].title(), t.Name)
	c.Fix = "Where your program multiplies the matrices, write proj * view * model."
	c.Member = productOnCPU
	return c
}

// subjectTransform is that of the subject's first draw, or nil.
func (e *experiment) subjectTransform() *transform {
	d := e.drawOf(e.subject[0].Call)
	if d == nil {
		return nil
	}
	return newTransform(d, e.matricesOf(d))
}

// hasAffineChain reports whether the subject's w of 1 comes from its matrices, and not from a shader that replaces it.
func (e *experiment) hasAffineChain() bool {
	t := e.subjectTransform()
	return t != nil && t.chain != nil
}

package judge

import (
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/mistake"
)

// This file has the rules for matrices that did not reach the shader as the program holds them.

func zeroUniform(t *transform) *finding.Candidate {
	var zeros []string
	for _, m := range t.all {
		if m.value == (matrix{}) {
			zeros = append(zeros, m.title())
		}
	}
	switch {
	case t.Captured.IsSound() || zeros == nil:
		return nil
	case len(zeros) == len(t.all) && len(zeros) > 1:
		c := measured(mistake.ZeroMatrix, "Every matrix that the shader of %s reads is all zeros.", t.Name)
		c.Fix = "Check that the matrices are written to their buffer or pushed in every frame, and that the descriptor points at that buffer."
		return c
	}
	return measured(mistake.ZeroMatrix, "The shader of %s reads %s as all zeros.", t.Name, zeros[0])
}

// shiftedUniforms reads a run of matrices a few floats earlier or later, and sees whether they then have the shapes of matrices.
func shiftedUniforms(t *transform) *finding.Candidate {
	const floats, mostShift = 16, 12
	isSound := func(m matrix) bool {
		return isPlacement(m) || isPerspective(m) || isPlacement(transposeOf(m)) && t.isOnLeft
	}
	product := productOf(valuesOf(t.chain))
	if t.chain != nil && (isCamera(product) || isAffine(product)) && t.Reaches(funnel.InFrustum) {
		return nil
	}
	var run []float64
	for i, m := range t.all {
		if m.Block != t.all[0].Block || m.Offset != t.all[0].Offset+4*floats*i {
			break
		}
		if isSound(m.value) || isSound(transposeOf(m.value)) {
			return nil
		}
		run = slices.Concat(run, m.value[0][:], m.value[1][:], m.value[2][:], m.value[3][:])
	}
	for _, shift := range []int{-2, -1, -3, 1, 2, 3, -4, 4, -8, 8, -mostShift, mostShift} {
		whole, sound := 0, 0
		for start := (shift + floats) % floats; start+floats <= len(run); start += floats {
			f := run[start:]
			whole++
			if isSound(matrix{[4]float64(f), [4]float64(f[4:]), [4]float64(f[8:]), [4]float64(f[12:])}) {
				sound++
			}
		}
		if start := t.all[0].Offset + 4*shift; whole > 0 && sound == whole && start >= 0 {
			return measured(mistake.MisalignedUniform, "The matrices of %s make no sense where the shader reads them, from byte %d on. They do from byte %d on.", t.Name, t.all[0].Offset, start)
		}
	}
	return nil
}

// hasShape is true of what could be a model's, a view's or a projection's matrix, transposed or not.
func hasShape(m uniform) bool {
	isKnown := func(m matrix) bool { return isAffine(m) || isCamera(m) || looksLikeProjection(m) }
	return !hasStrayBytes(m.value) && (isKnown(m.value) || isKnown(transposeOf(m.value)))
}

// shapelessMember is for one matrix that makes no sense in a product of sound ones. Its block most likely has other members than the program's structure.
func shapelessMember(t *transform) *finding.Candidate {
	isMisread := func(m uniform) bool {
		return !isAffine(m.value) && !looksLikeProjection(m.value) && !looksLikeProjection(transposeOf(m.value))
	}
	used := t.chain
	if used == nil && t.isUnseen { // with nothing in sight, any of its matrices may be to blame
		used = t.all
	}
	odd := slices.DeleteFunc(slices.Clone(used), func(m uniform) bool { return !isMisread(m) })
	hasProjection := slices.ContainsFunc(valuesOf(used), isPerspective)
	if !hasProjection || len(odd) != 1 || isAffine(transposeOf(odd[0].value)) || 2*t.Counts[funnel.InFrustum] > t.Counts[funnel.Submitted] {
		return nil
	}
	c := measured(mistake.UniformsOutOfOrder, "The shader of %s reads %s as numbers that neither move, turn nor scale a model: its last row is not 0, 0, 0, 1.", t.Name, odd[0].title())
	c.Fix = "Check that the C++ structure has the same members as the shader's block, in the same order and at the same offsets."
	c.Subject = odd[0].Name
	return c
}

// shapelessUniforms is for a uniform buffer in which nothing looks like a matrix. It comes after the rules that find a cause in a matrix's shape.
func shapelessUniforms(t *transform) *finding.Candidate {
	inBuffer := slices.DeleteFunc(slices.Clone(t.all), func(m uniform) bool { return m.IsPushed })
	isUsedWell := t.Captured.IsSound() && t.Captured.HasProjection && t.Reaches(funnel.InFrustum)
	if len(inBuffer) == 0 || isUsedWell || slices.ContainsFunc(inBuffer, hasShape) {
		return nil
	}
	if len(inBuffer) == 1 && !hasStrayBytes(inBuffer[0].value) { // a lone product may be scrambled in many ways
		return nil
	}
	return measured(mistake.UnwrittenUniform, "The shader of %s reads numbers from its uniform buffer that are neither a projection nor a view.", t.Name)
}

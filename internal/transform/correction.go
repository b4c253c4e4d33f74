package transform

// Correction is done to another program's gl_Position, by the layer in its shaders and by the replay alike. Its zero value does nothing.
type Correction struct {
	Range  Range
	FlipsY bool
	// SparesW1 keeps the range of a vertex whose w is exactly 1, which no perspective has touched. Matrix cannot do that.
	SparesW1 bool
}

// Range is a change of the range of z.
type Range uint8

// ToVulkan does what GLM_FORCE_DEPTH_ZERO_TO_ONE would have done, and ToOpenGL undoes it.
const (
	SameRange Range = iota
	ToVulkan
	ToOpenGL
)

// Matrix does the same.
func (c Correction) Matrix() [4][4]float64 {
	m := [4][4]float64{{0: 1}, {1: 1}, {2: 1}, {3: 1}}
	if c.FlipsY {
		m[1][1] = -1
	}
	switch c.Range {
	case ToVulkan:
		m[2][2], m[3][2] = 0.5, 0.5
	case ToOpenGL:
		m[2][2], m[3][2] = 2, -1
	}
	return m
}

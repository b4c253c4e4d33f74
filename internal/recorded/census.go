package recorded

import "math"

// Census counts where some vertices are.
type Census struct {
	Vertices, NotFinite int
	// Behind has those whose w is not above 0. Of the rest, Below has those with z < 0, Beyond those with z > w, and Inside those that no plane clips.
	Behind, Below, Beyond, Inside int
	// Low and High bound the finite ones. Nearest is the least w above 0.
	Low, High Position
	Nearest   float32
	// AtDepth0 and AtDepth1 have those whose z is exactly 0, and exactly w.
	AtDepth0, AtDepth1 int
}

// The components of a position.
const (
	X = iota
	Y
	Z
	W
)

// IsFinite is false if any component is NaN or infinite.
func (p Position) IsFinite() bool { return !math.IsNaN(float64(p[X]*0 + p[Y]*0 + p[Z]*0 + p[W]*0)) }

// CensusOf counts the vertices of some draws.
func CensusOf(draws ...*Draw) Census {
	const most = math.MaxFloat32
	c := Census{Low: Position{most, most, most, most}, High: Position{-most, -most, -most, -most}, Nearest: most}
	for _, draw := range draws {
		for _, p := range draw.Vertices {
			c.add(p)
		}
	}
	return c
}

func (c *Census) add(p Position) {
	c.Vertices++
	if !p.IsFinite() {
		c.NotFinite++
		return
	}
	for axis, value := range p {
		c.Low[axis], c.High[axis] = min(c.Low[axis], value), max(c.High[axis], value)
	}
	if p[Z] == 0 {
		c.AtDepth0++
	}
	if p[Z] == p[W] {
		c.AtDepth1++
	}
	if p[W] <= 0 {
		c.Behind++
		return
	}
	c.Nearest = min(c.Nearest, p[W])
	switch {
	case p[Z] < 0:
		c.Below++
	case p[Z] > p[W]:
		c.Beyond++
	case max(p[X], -p[X], p[Y], -p[Y]) <= p[W]:
		c.Inside++
	}
}

// IsSound is false of vertices that are no numbers, or are all in one place.
func (c Census) IsSound() bool { return 2*c.NotFinite < c.Vertices && c.Low != c.High }

// HasWOf1 is true of what no perspective has touched.
func (c Census) HasWOf1() bool {
	const rounding = 1e-5
	return c.Low[W] > 1-rounding && c.High[W] < 1+rounding
}

// HasOneDepth is true where every depth is 0, or every depth is 1, as with a sky.
func (c Census) HasOneDepth() bool { return c.AtDepth0 == c.Vertices || c.AtDepth1 == c.Vertices }

// IsFlat is true of a picture in two dimensions, which has nothing to put in order.
func (c Census) IsFlat() bool { return c.HasWOf1() && c.Low[Z] == c.High[Z] }

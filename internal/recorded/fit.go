package recorded

import (
	"math"
	"strconv"
)

// Kind is what made some positions.
type Kind string

// The kinds.
const (
	Perspective  Kind = "perspective"
	Orthographic Kind = "orthographic"
	None         Kind = "none"
)

// Line is z = Slope × w + Offset. A perspective projection puts every vertex on one, and w is then its distance.
type Line struct{ Slope, Offset float64 }

// Fit is the projection that explains some positions.
type Fit struct {
	Kind Kind
	// HasLine is false of a perspective whose vertices are all at one distance, which shows no planes.
	HasLine bool
	Line
	// Near and Far are where clipping starts, to as many digits as are known. They are 0 and infinity where there is no such plane.
	Near, Far  float64
	IsReversed bool
}

// floatRounding is half a step of a float32, relative to its value.
const floatRounding = 6e-8

// moments are the means of w and z, and the sums of the products of their deviations.
type moments struct{ count, w, z, ww, wz, zz, largestZ float64 }

func momentsOf(draws []*Draw) (m moments) {
	for _, draw := range draws {
		for _, p := range draw.Vertices {
			if !p.IsFinite() {
				continue
			}
			w, z := float64(p[W]), float64(p[Z])
			fromW, fromZ := w-m.w, z-m.z
			m.count++
			m.w += fromW / m.count
			m.z += fromZ / m.count
			m.ww += fromW * (w - m.w)
			m.wz += fromW * (z - m.z)
			m.zz += fromZ * (z - m.z)
			m.largestZ = max(m.largestZ, math.Abs(z))
		}
	}
	return m
}

// scatter is the root mean square of some draws' distances from a line.
func (l Line) scatter(draws []*Draw) float64 {
	var sum, count float64
	for _, draw := range draws {
		for _, p := range draw.Vertices {
			if p.IsFinite() {
				off := float64(p[Z]) - l.Slope*float64(p[W]) - l.Offset
				sum, count = sum+off*off, count+1
			}
		}
	}
	return math.Sqrt(sum / max(count, 1))
}

// tolerance allows for the rounding of a camera that stands a thousand times farther from the origin than from its scene.
const tolerance = 1e-4

// FitOf fits one projection to all of some draws.
func FitOf(draws ...*Draw) Fit {
	m, unknown := momentsOf(draws), Fit{Kind: None, Far: math.Inf(1)}
	if m.count == 0 {
		return unknown
	}
	hasOneW, hasOneZ := math.Sqrt(m.ww/m.count) <= tolerance*math.Abs(m.w), math.Sqrt(m.zz/m.count) <= tolerance*m.largestZ
	switch {
	case hasOneW && m.w == 0:
		return unknown
	case hasOneW && hasOneZ && math.Abs(m.w-1) > tolerance:
		unknown.Kind = Perspective
		return unknown
	case hasOneW:
		unknown.Kind = Orthographic
		return unknown
	}
	line := Line{Slope: m.wz / m.ww}
	line.Offset = m.z - line.Slope*m.w
	scatter := line.scatter(draws)
	if scatter > tolerance*m.largestZ {
		return unknown
	}
	// Vertices share their distances and so their roundings, and many of them make the line little surer.
	slopeError := 3*max(scatter, floatRounding*m.largestZ)/math.Sqrt(m.ww/m.count)/math.Sqrt(min(m.count, 100)) + 2*floatRounding*math.Abs(line.Slope)
	offsetError := slopeError * math.Abs(m.w)
	if scatter == 0 || math.Abs(line.Offset) > offsetError {
		return line.planes(slopeError, offsetError)
	}
	return line.planes(slopeError, math.Abs(line.Offset)) // the near plane is too close to measure
}

// planes solves for the distances of depths 0 and 1. Depth is Slope + Offset / w, so it tends to Slope.
func (l Line) planes(slopeError, offsetError float64) Fit {
	f := Fit{Kind: Perspective, HasLine: true, Line: l, Far: math.Inf(1), IsReversed: l.Offset > 0}
	if l.Offset == 0 {
		return f
	}
	toNear, toFar := l.Slope, l.Slope-1
	if f.IsReversed {
		toNear, toFar = 1-l.Slope, -l.Slope
	}
	size := math.Abs(l.Offset)
	if toNear > slopeError {
		f.Near = Rounded(size/toNear, offsetError/size+slopeError/toNear)
	}
	if toFar > slopeError {
		f.Far = Rounded(size/toFar, offsetError/size+slopeError/toFar)
	}
	return f
}

// Rounded keeps the digits that a relative error leaves standing, from one to four.
func Rounded(value, relativeError float64) float64 {
	digits := int(min(max(1e-9-math.Log10(relativeError), 1), 4))
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64) // it has just been written
	return rounded
}

// explains reports whether a draw has this projection.
func (f Fit) explains(draw *Draw) bool {
	switch {
	case f.HasLine:
		largestZ := float64(max(draw.High[Z], -draw.Low[Z]))
		return f.scatter([]*Draw{draw}) <= 10*tolerance*largestZ
	case f.Kind == Orthographic:
		return FitOf(draw).Kind == Orthographic
	}
	return draw.IsSubject
}

// OpenGLPlanes are those with which OpenGL's range gives the same matrix.
func (f Fit) OpenGLPlanes() (near, far float64) {
	const leastMeasured = 1e-5
	switch {
	case !f.IsReversed:
		return Rounded(f.Near/(2-f.Near/f.Far), 1e-3), f.Far
	case f.Slope < -1-leastMeasured:
		return f.Near, Rounded(f.Near*(f.Slope-1)/(f.Slope+1), 0.01)
	}
	return f.Near, math.Inf(1)
}

// SuggestsOpenGL is a guess. Nothing can tell the two ranges apart, but people write round numbers.
func (f Fit) SuggestsOpenGL() bool {
	return f.Near > 0 && !f.IsReversed && Digits(f.Near/(2-f.Near/f.Far)) < min(Digits(f.Near), 3)
}

// Digits is how many a number needs, up to the four that a fit can tell.
func Digits(value float64) int {
	const most = 4
	for digits := 1; digits < most; digits++ {
		if math.Abs(Rounded(value, math.Pow10(-digits))-value) <= 6e-4*value {
			return digits
		}
	}
	return most
}

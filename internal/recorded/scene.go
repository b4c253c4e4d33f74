package recorded

import (
	"cmp"
	"image"
	"math"
	"slices"

	"depthtutor/vkcore/frame"
)

// Scene is the draws that make a program's main picture.
type Scene struct {
	*Triangles
	Size  image.Point
	Draws []*Draw
	// Format is NoFormat if the program has no depth attachment. Clear is what depth starts from.
	Format frame.Format
	Clear  float32

	// Main is the state that most of the subject's triangles have, and Fit their projection.
	Main frame.Draw
	Fit  Fit
	// Middle is the subject's distance.
	Middle float64
	// HasOpenGLRange is a verdict, since no projection shows it for certain.
	HasOpenGLRange bool

	whole *Scene
}

// Whole is the scene that this is a part of, or else itself.
func (s *Scene) Whole() *Scene { return cmp.Or(s.whole, s) }

// Draw is one call. Its frame.Draw has the program's state, and its place among the scene's triangles.
type Draw struct {
	frame.Draw
	Census
	Vertices []Position
	Viewport Viewport
	// ClearsFirst marks the first draw after depth was cleared again, to ClearValue. ClearArea is zero if all of it was.
	ClearsFirst bool
	ClearValue  float32
	ClearArea   image.Rectangle
	// Call is what it was made from, and Fetched its first vertices, if those were probed.
	Call    *Call
	Fetched []Fetched
	// IsSubject marks what the picture is of, as against skies, overlays, glass and pre-passes. HasProjection marks what the scene's Fit explains.
	IsSubject, HasProjection bool
}

// Survey fills in all that follows from the draws' states and positions.
func (s *Scene) Survey() {
	for _, draw := range s.Draws {
		draw.Census = CensusOf(draw)
	}
	subject := s.likeliestSubject()
	for _, draw := range subject {
		draw.IsSubject = true
	}
	s.Fit = FitOf(subject...)
	if s.Fit.Kind == None && len(subject) > 1 { // they may have several projections
		s.Fit = FitOf(slices.MaxFunc(subject, func(a, b *Draw) int { return cmp.Compare(a.Count, b.Count) }))
	}
	for _, draw := range s.Draws {
		draw.HasProjection = s.Fit.explains(draw)
	}
	s.Main, s.Middle = commonestState(subject, s.Draws), s.middle(subject)
}

// likeliestSubject is the draws of the best rank that there is.
func (s *Scene) likeliestSubject() []*Draw {
	const unfit = 5
	rank := func(d *Draw) int {
		switch {
		case !d.IsSound() || d.Pipeline.Blend == frame.NoColor:
			return unfit
		case d.Pipeline.Blend != frame.Replace && d.HasWOf1() && !d.Pipeline.DepthTest:
			return unfit
		case d.IsFlat() && !d.Pipeline.DepthTest:
			return 4
		case d.HasWOf1():
			return 3
		case d.Pipeline.Blend != frame.Replace && !d.Pipeline.WritesDepth():
			return 2
		case d.HasOneDepth() || d.MinDepth == d.MaxDepth:
			return 1
		}
		return 0
	}
	best := unfit - 1
	for _, draw := range s.Draws {
		best = min(best, rank(draw))
	}
	return slices.DeleteFunc(slices.Clone(s.Draws), func(d *Draw) bool { return rank(d) != best })
}

func commonestState(subject, all []*Draw) (commonest frame.Draw) {
	if len(subject) == 0 {
		subject = all
	}
	triangles := map[frame.Draw]int{}
	for _, draw := range subject {
		state := frame.Draw{Pipeline: draw.Pipeline, MinDepth: draw.MinDepth, MaxDepth: draw.MaxDepth}
		triangles[state] += draw.Count
		if triangles[state] > triangles[commonest] {
			commonest = state
		}
	}
	return commonest
}

func (s *Scene) middle(subject []*Draw) float64 {
	var sum, count float64
	for _, draw := range subject {
		for _, p := range draw.Vertices {
			sum, count = sum+s.Distance(p), count+1
		}
	}
	return sum / max(count, 1)
}

// Subject lists the draws that are.
func (s *Scene) Subject() []*Draw {
	return slices.DeleteFunc(slices.Clone(s.Draws), func(d *Draw) bool { return !d.IsSubject })
}

// Only is the scene with some of its draws. It keeps every clear.
func (s *Scene) Only(keeps func(*Draw) bool) *Scene {
	part := *s
	part.Draws, part.whole = nil, s.Whole()
	for _, draw := range s.Draws {
		if keeps(draw) {
			part.Draws = append(part.Draws, draw)
		} else if draw.ClearsFirst {
			part.Draws = append(part.Draws, &Draw{ClearsFirst: true, ClearValue: draw.ClearValue, ClearArea: draw.ClearArea})
		}
	}
	return &part
}

// With is the scene with a change made to a copy of each draw.
func (s *Scene) With(change func(*Draw)) *Scene {
	changed := s.Only(func(*Draw) bool { return true })
	for i, draw := range changed.Draws {
		changed.Draws[i] = new(*draw)
		change(changed.Draws[i])
	}
	return changed
}

// No position shows the field of view, nor an orthographic projection's units, so these are assumed.
const (
	FieldOfView = 45
	// BoxStart is the distance at which such a projection's z is 0, and BoxDepth how much farther it is 1.
	BoxStart, BoxDepth = 1, 2
)

// Distance is from the eye.
func (s *Scene) Distance(p Position) float64 {
	switch {
	case !p.IsFinite():
		return 0
	case s.Fit.Kind == Orthographic && p[W] != 0:
		return BoxStart + BoxDepth*float64(p[Z]/p[W])
	}
	return float64(p[W])
}

// Focal is how much the projection enlarges y.
func (s *Scene) Focal() float64 {
	if s.Fit.Kind == Orthographic {
		return 1
	}
	return 1 / math.Tan(FieldOfView*math.Pi/360)
}

// ToScreen does what a draw's viewport does, so that the replay can have one over the whole picture.
func (s *Scene) ToScreen(v Viewport) [4][4]float64 {
	width, height := float64(s.Size.X), float64(s.Size.Y)
	return [4][4]float64{
		{X: float64(v.Width) / width}, {Y: float64(v.Height) / height}, {Z: 1},
		{X: float64(2*v.X+v.Width)/width - 1, Y: float64(2*v.Y+v.Height)/height - 1, W: 1},
	}
}

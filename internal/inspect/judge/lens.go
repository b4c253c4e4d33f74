package judge

import (
	"math"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
)

// This file judges the first two arguments of a perspective projection: the field of view, and the aspect ratio.

// effectOfLens is small, since a wrong lens moves every pixel but loses none.
const effectOfLens = 0.01

// lens is how much a projection scales x and y.
type lens struct {
	x, y float64
	// isFromProduct marks one that was read from a product with the view and the model. A model that is stretched along the eye's axes looks the same there.
	isFromProduct bool
}

// subjectLens reports false if the subject's matrices do not show it.
func (e *experiment) subjectLens() (lens, bool) {
	t := e.subjectTransform()
	if t == nil || t.chain == nil {
		return lens{}, false
	}
	first := t.chain[0].value
	if isPerspective(first) {
		return lens{x: math.Abs(first[0][0]), y: math.Abs(first[1][1])}, true
	}
	rows := transposeOf(first)
	x, y, w := vector(rows[0][:3]), vector(rows[1][:3]), vector(rows[3][:3])
	if !isCamera(first) || !areAtRightAngles(1e-4, x, y, w) {
		return lens{}, false
	}
	return lens{x: math.Sqrt(x.dot(x) / w.dot(w)), y: math.Sqrt(y.dot(y) / w.dot(w)), isFromProduct: true}, true
}

// wrongAspectRatio trusts a product only if its ratio is exactly that of a common slip: a division of integers, or the height over the width.
func wrongAspectRatio(e *experiment) *finding.Candidate {
	const tolerance, rounding = 1.08, 1e-3
	l, isKnown := e.subjectLens()
	if !isKnown {
		return nil
	}
	viewport := e.subject[0].Call.Viewport
	own, wanted := l.y/l.x, math.Abs(float64(viewport.Width/viewport.Height))
	if max(own/wanted, wanted/own) < tolerance || viewport.Pixels().Size() != e.scene.Size {
		return nil
	}
	if l.isFromProduct && !isAbout(own, math.Floor(wanted), rounding) && !isAbout(own, 1/wanted, rounding) {
		return nil
	}
	return spoiling(effectOfLens, measured(mistake.WrongAspectRatio, "The projection was made for an aspect ratio of %s, and the viewport's is %s.", number(own), number(wanted)))
}

// fieldOfViewInDegrees looks for a usual number of degrees that gives this very lens when it is taken for radians.
func fieldOfViewInDegrees(e *experiment) *finding.Candidate {
	const narrowest, widest, step, rounding = 20, 120, 5, 5e-6
	l, isKnown := e.subjectLens()
	if !isKnown {
		return nil
	}
	for written := narrowest; written <= widest; written += step {
		if isAbout(l.y*math.Abs(math.Tan(float64(written)/2)), 1, rounding) {
			degrees := 2 * math.Atan(1/l.y) * 180 / math.Pi
			return spoiling(effectOfLens, measured(mistake.FieldOfViewInDegrees, "The field of view is %s degrees, which is what an angle of %d radians comes to.", number(degrees), written))
		}
	}
	return nil
}

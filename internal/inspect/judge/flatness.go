package judge

import (
	"math"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
)

func flatPositions(e *experiment) *finding.Candidate {
	const leastOverlap = 0.1
	if e.scene.Fit.Kind != recorded.Perspective || !e.asDrawn.DepthAttachment || !compares(e.scene.Main) {
		return nil
	}
	isSuspect := func(d *recorded.Draw) bool {
		return d.IsSubject && d.Count > 2 && !d.Pipeline.Bias && isPlanar(d.Vertices)
	}
	isVec2 := func(d *recorded.Draw) bool { return d.IsSubject && d.Pipeline.Shader.Position2D && !d.Pipeline.Bias }
	suspects := isVec2
	if at := slices.IndexFunc(e.subject, isSuspect); at >= 0 && !slices.ContainsFunc(e.subject, isVec2) {
		suspects = func(d *recorded.Draw) bool { return d == e.subject[at] }
	}
	if !arePlanar(e.subject, suspects) {
		return nil
	}
	counts, err := e.GPU.Counts(e.replayOf(suspects), e.Size)
	if !e.Succeeded(err) {
		return nil
	}
	var covered, overlapped float64
	for _, fragments := range counts.Reached {
		covered, overlapped = covered+float64(min(fragments, 1)), overlapped+float64(min(fragments/2, 1))
	}
	if overlapped < leastWrongPixels || overlapped < leastOverlap*covered {
		return nil
	}
	hasZ := func(d *recorded.Draw) bool {
		facts := e.Recording.Log.FactsOf(d.Call)
		position, _, exists := facts.Position()
		isAtOneZ := !slices.ContainsFunc(d.Fetched, func(v recorded.Fetched) bool { return v.Input[recorded.Z] != d.Fetched[0].Input[recorded.Z] })
		return exists && position.Format.Channels() >= 3 && facts.Reads.Position.Components >= 3 && isAtOneZ
	}
	if at := slices.IndexFunc(e.subject, suspects); hasZ(e.subject[at]) { // the model itself has them in one plane
		return nil
	}
	c := measured(mistake.FlatPositions, "Triangles lie on top of one another in one plane, over %s of what they cover.", percent(overlapped/covered))
	return spoiling(overlapped/covered, c)
}

// arePlanar reports whether some draws are picked, and all of them lie in one plane.
func arePlanar(draws []*recorded.Draw, picks func(*recorded.Draw) bool) bool {
	var vertices []recorded.Position
	for _, draw := range draws {
		if picks(draw) {
			vertices = append(vertices, draw.Vertices...)
		}
	}
	return len(vertices) > 0 && isPlanar(vertices)
}

type vector [3]float64

// placeOf is a vertex in the eye's space, but for the scale of x and y, which bends no plane.
func placeOf(p recorded.Position) vector {
	return vector{float64(p[recorded.X]), float64(p[recorded.Y]), float64(p[recorded.W])}
}

func (a vector) dot(b vector) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

func (a vector) cross(b vector) vector {
	return vector{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

func (a vector) minus(b vector, times float64) vector {
	return vector{a[0] - times*b[0], a[1] - times*b[1], a[2] - times*b[2]}
}

// IsInOnePlane reports whether all of a scene's subject is.
func IsInOnePlane(scene *recorded.Scene) bool {
	var vertices []recorded.Position
	for _, draw := range scene.Subject() {
		vertices = append(vertices, draw.Vertices...)
	}
	return len(vertices) == 0 || isPlanar(vertices)
}

// isPlanar takes away the two longest directions in turn, and sees whether any extent is left.
func isPlanar(vertices []recorded.Position) bool {
	const flatness = 1e-5
	var axes []vector
	for len(axes) < 3 {
		var longest vector
		for _, p := range vertices {
			offset := placeOf(p).minus(placeOf(vertices[0]), 1)
			for _, axis := range axes {
				offset = offset.minus(axis, offset.dot(axis)/max(axis.dot(axis), math.SmallestNonzeroFloat32))
			}
			if offset.dot(offset) > longest.dot(longest) {
				longest = offset
			}
		}
		axes = append(axes, longest)
	}
	return axes[2].dot(axes[2]) <= flatness*flatness*axes[0].dot(axes[0])
}

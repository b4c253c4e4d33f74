package funnel

import (
	"slices"

	"depthtutor/internal/recorded"
)

type point [4]float64

func (d *Draw) countTriangles(all *recorded.Triangles) {
	draw := d.Captured
	isMirrored := draw.Viewport.Width*draw.Viewport.Height < 0
	var assembled, inFrustum, facing int
	for indices := range slices.Chunk(all.Indices[3*draw.First:3*(draw.First+draw.Count)], 3) {
		a, b, c := all.Positions[indices[0]], all.Positions[indices[1]], all.Positions[indices[2]]
		if !a.IsFinite() || !b.IsFinite() || !c.IsFinite() || a == b || b == c || a == c {
			continue
		}
		assembled++
		corners := [3]point{widened(a), widened(b), widened(c)}
		if !touchesFrustum(corners, draw.Pipeline.DepthClamp) {
			continue
		}
		inFrustum++
		if !draw.Pipeline.Culls(orientation(corners) < 0 != isMirrored) {
			facing++
		}
	}
	d.Counts[Assembled] = assembled
	d.Counts[InFrustum] = inFrustum
	d.Counts[Facing] = facing
}

func widened(p recorded.Position) point {
	return point{float64(p[0]), float64(p[1]), float64(p[2]), float64(p[3])}
}

// orientation is negative for a triangle that winds counter-clockwise on screen. It holds for one that passes the eye too.
func orientation(t [3]point) float64 {
	const x, y, w = recorded.X, recorded.Y, recorded.W
	a, b, c := t[0], t[1], t[2]
	return a[x]*(b[y]*c[w]-c[y]*b[w]) - b[x]*(a[y]*c[w]-c[y]*a[w]) + c[x]*(a[y]*b[w]-b[y]*a[w])
}

// clipPlanes are positive inside. The last two are the near and far planes.
var clipPlanes = []point{{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}, {0, 0, 1, 0}, {0, 0, -1, 1}}

func (p point) dot(q point) float64 { return p[0]*q[0] + p[1]*q[1] + p[2]*q[2] + p[3]*q[3] }

// touchesFrustum clips a triangle at each plane in turn, and reports whether anything is left.
func touchesFrustum(corners [3]point, clampsDepth bool) bool {
	planes := clipPlanes
	if clampsDepth {
		planes = planes[:4]
	}
	polygon := corners[:]
	for _, plane := range planes {
		if !slices.ContainsFunc(polygon, func(p point) bool { return plane.dot(p) < 0 }) {
			continue
		}
		var kept []point
		for i, from := range polygon {
			to := polygon[(i+1)%len(polygon)]
			here, there := plane.dot(from), plane.dot(to)
			if here >= 0 {
				kept = append(kept, from)
			}
			if (here >= 0) != (there >= 0) {
				kept = append(kept, from.towards(to, here/(here-there)))
			}
		}
		polygon = kept
	}
	return slices.ContainsFunc(polygon, func(p point) bool { return p[recorded.W] > 0 })
}

func (p point) towards(q point, share float64) point {
	for axis := range p {
		p[axis] += share * (q[axis] - p[axis])
	}
	return p
}

package diagram

import (
	"fmt"
	"math"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/vkcore/state"
)

// Sum is how the projection gives a depth to a point: Z is Stretch × (Distance − Zero), and the depth is Z ÷ W.
type Sum struct{ Distance, Stretch, Zero, Z, W float64 }

// SumAt reads the projection's last two rows. An infinite one with reversed Z has the same z everywhere, and so no Stretch.
func SumAt(s state.Settings, distance float64) Sum {
	m := s.AsMeant().Projection(1)
	sum := Sum{Distance: distance, Stretch: -m[2][2], Z: m[3][2] - m[2][2]*distance, W: m[3][3] - m[2][3]*distance}
	if sum.Stretch != 0 {
		sum.Zero = m[3][2] / m[2][2]
	}
	return sum
}

// Depth is before the viewport's range is applied.
func (s Sum) Depth() float64 { return s.Z / s.W }

func (s Sum) isClipped() bool { return s.Z < -1e-6 || s.Z > s.W+1e-6 }

// zInWords gives the usual projection's formula a line of its own, above the line with its numbers.
func (s Sum) zInWords(settings state.Settings) []string {
	switch {
	case settings.Lens == state.Perspective && settings.ZeroToOne && !settings.ReversedZ:
		near, far := float64(settings.Near), float64(settings.Far)
		return []string{
			"z = far × (distance − near) ÷ (far − near)",
			fmt.Sprintf("z = %[1]s × (%[2]s − %[3]s) ÷ (%[1]s − %[3]s) = %[4]s", number(far), number(s.Distance), number(near), number(s.Z)),
		}
	case s.Stretch > 0:
		return []string{fmt.Sprintf("z = %s × (%s − %s) = %s", number(s.Stretch), number(s.Distance), number(s.Zero), number(s.Z))}
	case s.Stretch < 0:
		return []string{fmt.Sprintf("z = %s × (%s − %s) = %s", number(-s.Stretch), number(s.Zero), number(s.Distance), number(s.Z))}
	}
	return []string{"z = " + number(s.Z)}
}

// perspective shows a square at the point that the eye looks at. Under it, a ruler of distances is joined to a ruler of depths.
func (d *Drawing) perspective(in Input) {
	const usualReach, farthestShown = 10, 20
	s := in.Settings
	near, far, reach := float64(s.Near), float64(s.Far), float64(s.Far)
	hasFarPlane := s.Lens != state.Infinite && far <= farthestShown
	if !hasFarPlane {
		reach = usualReach
	}
	left, right := 1.2, d.Size.X-0.6
	xOf := func(distance float64) float64 { return left + (right-left)*min(max(distance/reach, 0), 1) }
	d.DistanceAt = func(x float64) float64 { return min(max(math.Round((x-left)/(right-left)*reach*10)/10, 0.1), reach) }
	d.Title = "Diagram: the eye, the screen and a square, from the side"

	sum := SumAt(s, float64(s.Distance))
	top, distances, depths := 1.3, d.Size.Y-5.4, d.Size.Y-2.2
	d.screenAndNearPlane(xOf, near, top, distances)
	if hasFarPlane {
		d.line(stepview.Grey, medium, Point{right, top}, Point{right, distances})
		d.label(stepview.Grey, Point{right, 0.6}, 1, "far plane")
	}
	d.sightLines(s, Point{left, (top + distances - 2) / 2}, xOf(screenDistance), xOf(sum.Distance), (distances-2-top)*0.42)
	d.line(stepview.Yellow, medium, Point{left, distances - 0.5}, Point{xOf(sum.Distance), distances - 0.5})
	measure := "w = " + number(sum.W)
	if s.Lens == state.Orthographic {
		measure = "distance " + number(sum.Distance)
	}
	d.label(stepview.Yellow, Point{xOf(sum.Distance) + 0.4, distances - 0.7}, 0, measure)
	d.rulers(s, sum, xOf, reach, distances, depths)
	d.sumInWords(s, sum)
}

// screenDistance stays the same when the near plane moves, since the picture does.
const screenDistance = 1

func (d *Drawing) screenAndNearPlane(xOf func(float64) float64, near, top, bottom float64) {
	d.line(stepview.Blue, medium, Point{xOf(screenDistance), top}, Point{xOf(screenDistance), bottom})
	if near == screenDistance {
		d.label(stepview.Blue, Point{xOf(screenDistance) - 1, 0.6}, 0, "screen, and near plane")
		return
	}
	d.label(stepview.Blue, Point{xOf(screenDistance) + 0.3, top + 0.5}, 0, "screen")
	d.line(stepview.Grey, medium, Point{xOf(near), top}, Point{xOf(near), bottom})
	d.label(stepview.Grey, Point{min(xOf(near), d.Size.X-9) - 1, 0.6}, 0, "near plane")
}

// sightLines draws the two similar triangles: from the eye to the square, and from the eye to its picture on the screen.
func (d *Drawing) sightLines(s state.Settings, eye Point, screenX, squareX, halfHeight float64) {
	above, below := Point{squareX, eye.Y - halfHeight}, Point{squareX, eye.Y + halfHeight}
	onScreen := halfHeight * (screenX - eye.X) / max(squareX-eye.X, 1e-6)
	if s.Lens == state.Orthographic {
		onScreen = halfHeight
		d.box(stepview.Green, faint, Point{screenX, above.Y}, below)
	} else {
		d.area(stepview.Green, faint, eye, above, below)
		d.line(stepview.Green, thin, above, eye, below)
	}
	if squareX >= screenX {
		d.line(stepview.Green, thick, Point{screenX, eye.Y - onScreen}, Point{screenX, eye.Y + onScreen})
	}
	d.line(stepview.Green, thick, above, below)
	d.dot(stepview.Green, Point{squareX, eye.Y})
	d.dot(stepview.NoHue, eye)
	d.label(stepview.NoHue, Point{eye.X, eye.Y + 1}, 1, "eye")
}

// rulers joins each whole distance to its depth.
func (d *Drawing) rulers(s state.Settings, sum Sum, xOf func(float64) float64, reach, distances, depths float64) {
	left, right := xOf(min(float64(s.Near), reach/4)), xOf(reach)
	xOfDepth := func(depth float64) float64 { return left + (right-left)*depth }
	for whole := 1.0; whole <= reach; whole += math.Ceil(reach / 10) {
		d.line(stepview.Grey, thin, Point{xOf(whole), distances}, Point{xOf(whole), distances + 0.25})
		d.label(stepview.Grey, Point{xOf(whole), distances + 0.75}, 0.5, number(whole))
		if at := SumAt(s, whole); !at.isClipped() {
			d.line(stepview.Grey, thin, Point{xOf(whole), distances + 1.3}, Point{xOfDepth(at.Depth()), depths})
		}
	}
	d.line(stepview.Grey, thin, Point{xOf(0), distances}, Point{right, distances})
	d.line(stepview.NoHue, medium, Point{left, depths}, Point{right, depths})
	d.label(stepview.NoHue, Point{left, depths + 0.7}, 0.5, "0")
	d.label(stepview.NoHue, Point{right, depths + 0.7}, 0.5, "1")
	if sum.isClipped() {
		d.label(stepview.Red, Point{(left + right) / 2, depths + 1.6}, 0.5, "clipped, so it has no depth")
		return
	}
	d.line(stepview.Green, medium, Point{xOf(sum.Distance), distances + 1.3}, Point{xOfDepth(sum.Depth()), depths})
	d.dot(stepview.Green, Point{xOfDepth(sum.Depth()), depths})
	d.label(stepview.Green, Point{xOfDepth(sum.Depth()), depths + 1.6}, 0.5, "depth "+number(sum.Depth()))
}

func (d *Drawing) sumInWords(s state.Settings, sum Sum) {
	if s.Lens == state.Orthographic {
		d.note("w = 1, since this projection does not divide by the distance")
	} else {
		d.note("w = the square's distance = " + number(sum.W))
	}
	for _, line := range sum.zInWords(s) {
		d.note(line)
	}
	d.note(fmt.Sprintf("depth = z ÷ w = %s ÷ %s = %s", number(sum.Z), number(sum.W), number(sum.Depth())))
}

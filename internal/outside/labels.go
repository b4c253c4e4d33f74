package outside

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/state"
)

// Plane is one that a label can drag.
type Plane uint8

// The planes.
const (
	NoPlane Plane = iota
	NearPlane
	FarPlane
)

// Label names a part of the picture. Its spot may lie outside it.
type Label struct {
	Spot
	Text  string
	Ink   color.RGBA
	Drags Plane
}

// Labels give distances in the world, and Z once the box has formed.
func (s *Sight) Labels() []Label {
	labels := []Label{s.planeLabel("near", s.namedNear, NearPlane), s.planeLabel("far", s.namedFar, FarPlane)}
	if s.showsEye() && !s.HasNoUnits {
		eye := s.Place(state.Vector{3: 1})
		eye.Y += 1.5 * s.lift()
		labels = append(labels, Label{Spot: eye, Text: "eye", Ink: GhostInk})
	}
	if from, to := s.Kept(); from != s.Near || to != s.Far {
		zero := s.distanceOf(0)
		labels = append(labels, Label{Spot: s.rim(zero, s.lift()), Text: fmt.Sprintf("edge of the red zone: distance %.3g", zero), Ink: LostInk})
	}
	return labels
}

// lift is how far a label stands off, in pixels.
func (s *Sight) lift() float64 { return max(float64(s.size.Y)/30, 14) }

func (s *Sight) planeLabel(word string, distance float64, plane Plane) Label {
	const nearlyABox = 0.95
	label := Label{Text: word + " " + strconv.FormatFloat(distance, 'f', -1, 32), Ink: PlaneInk}
	if s.IsFound {
		label.Text = word + " " + strconv.FormatFloat(recorded.Rounded(distance, 1e-3), 'f', -1, 64)
	}
	isInfinite := math.IsInf(distance, 1)
	distance = min(max(distance, s.Near), s.Far)
	label.Spot = s.rim(distance, -s.lift())
	if isInfinite {
		word, label.Text = "far wall", "no far plane"
	}
	if s.Warp >= nearlyABox || s.HasNoUnits {
		label.Text = fmt.Sprintf("%s: z ÷ w = %d", word, int(math.Round(s.z(distance))))
	}
	if !s.showsEye() {
		return label
	}
	if distance > s.reach {
		label.Spot = s.rim(s.reach, -s.lift())
	}
	if distance > s.reach && !isInfinite {
		label.Text += ", farther on"
	}
	if !isInfinite && !s.IsFound {
		label.Drags = plane
	}
	return label
}

// rim is above a plane's highest corner for a negative offset, and else below its lowest.
func (s *Sight) rim(distance, offset float64) Spot {
	var spots []Spot
	for _, corner := range s.corners(distance) {
		spots = append(spots, s.Place(corner))
	}
	spot := slices.MaxFunc(spots, func(a, b Spot) int { return cmp.Compare(a.Y*offset, b.Y*offset) })
	spot.Y += offset
	return spot
}

// Placed is a label with its room.
type Placed struct {
	Label
	Box image.Rectangle
}

// Arrange keeps labels inside the picture's bounds. It moves one aside if it would cover an earlier one, or else leaves it out.
// It tries above and below first, since a label that has moved sideways seems to name another distance.
func Arrange(labels []Label, bounds image.Rectangle, measure func(text string) image.Point) (placed []Placed) {
	isFree := func(box image.Rectangle) bool {
		return box.In(bounds) && !slices.ContainsFunc(placed, func(other Placed) bool { return box.Overlaps(other.Box) })
	}
	start := func(middle float64, length, room int) int {
		return int(max(min(middle-float64(length)/2, float64(room-length)), 0))
	}
	for _, label := range labels {
		size := measure(label.Text)
		corner := bounds.Min.Add(image.Pt(start(label.X, size.X, bounds.Dx()), start(label.Y, size.Y, bounds.Dy())))
		box, below, beside := image.Rectangle{corner, corner.Add(size)}, image.Pt(0, size.Y), image.Pt(size.X, 0)
		places := []image.Rectangle{box, box.Add(below), box.Sub(below), box.Add(below.Mul(2)), box.Sub(below.Mul(2)), box.Add(beside), box.Sub(beside)}
		if at := slices.IndexFunc(places, isFree); at >= 0 {
			placed = append(placed, Placed{label, places[at]})
		}
	}
	return placed
}

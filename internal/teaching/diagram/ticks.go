package diagram

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/vkcore/state"
)

// The toy scene. It has the usual planes unless the step is about moving them, since four bits cannot serve a near plane of 0.0001.
// Its sixteen bands can be told apart only close to the eye, so the diagram ends at toyReach.
const (
	toyValues       = 16
	toyNear, toyFar = 0.1, 10
	toyReach        = 2
	nearerSurface   = 1.07
	fartherSurface  = 1.3
)

// bandShades are the opacities of the bands, which take turns so that neighbours can be told apart.
var bandShades = [2]float64{0.2, 0.4}

// Toy is a depth format of four bits, with a projection.
type Toy struct {
	Settings state.Settings
	IsFloat  bool
	// Ticks are all the values that it can store, from 0 to 1.
	Ticks []float64
}

// ToyOf is fixed point or a float, as the step's real format is.
func ToyOf(in Input) Toy {
	toy := Toy{Settings: state.Defaults()}
	toy.Settings.Near, toy.Settings.Far = toyNear, toyFar
	toy.Settings.ReversedZ = in.Settings.ReversedZ
	for _, name := range []string{"near", "far"} {
		if slices.Contains(in.Controls, state.Named(name)) {
			state.Named(name).Copy(&toy.Settings, &in.Settings)
		}
	}
	toy.Settings.Far = max(toy.Settings.Far, toy.Settings.Near*1.01)
	format := in.Settings.DepthFormat
	if format == state.Auto {
		format, _ = in.Device.Search(in.Settings)
	}
	toy.IsFloat = format.IsFloat()
	for bits := range toyValues {
		toy.Ticks = append(toy.Ticks, toy.valueOf(bits))
	}
	return toy
}

func (t Toy) kind() string {
	if t.IsFloat {
		return "float"
	}
	return "format"
}

// valueOf reads a float as three bits of exponent and one of mantissa. Its last pattern would be 1.5, so the scale is set to end at 1.
func (t Toy) valueOf(bits int) float64 {
	if !t.IsFloat {
		return float64(bits) / (toyValues - 1)
	}
	if bits == 0 {
		return 0
	}
	halves := bits + 1 // counts from a power of two
	return math.Ldexp(1+float64(halves%2)/2, halves/2-toyValues/2)
}

// Stored is the tick to which a distance's depth is rounded.
func (t Toy) Stored(distance float64) float64 {
	depth := t.Settings.DepthAt(distance)
	return slices.MinFunc(t.Ticks, func(a, b float64) int { return cmp.Compare(math.Abs(a-depth), math.Abs(b-depth)) })
}

// Band is the distances whose depths are all rounded to one tick.
type Band struct{ Tick, From, To float64 }

// Bands has one band for each tick, in the ticks' order. A band ends where the depth is halfway to the next tick.
func (t Toy) Bands() []Band {
	distanceOf, _ := t.Settings.Linearizer()
	bands := make([]Band, len(t.Ticks))
	for i, tick := range t.Ticks {
		below := t.Ticks[max(i-1, 0)]
		above := t.Ticks[min(i+1, len(t.Ticks)-1)]
		oneEnd := distanceOf((below + tick) / 2)
		otherEnd := distanceOf((tick + above) / 2)
		bands[i] = Band{Tick: tick, From: min(oneEnd, otherEnd), To: max(oneEnd, otherEnd)}
	}
	return bands
}

// ticks traces each value of the toy format across the depth curve to its band of distances.
func (d *Drawing) ticks(in Input) {
	toy := ToyOf(in)
	s := toy.Settings
	d.Title = fmt.Sprintf("Diagram: a toy %s with %d values. Near plane %v, far plane %v.", toy.kind(), toyValues, s.Near, s.Far)
	if s.Near != in.Settings.Near {
		d.Title = fmt.Sprintf("Diagram: a toy %s with %d values, and its own near plane at %v.", toy.kind(), toyValues, s.Near)
	}
	corner, end := Point{1.6, 1.4}, Point{d.Size.X - 0.7, d.Size.Y - 2.3}
	at := func(distance, depth float64) Point {
		return Point{corner.X + (end.X-corner.X)*min(distance/toyReach, 1), end.Y - (end.Y-corner.Y)*min(max(depth, 0), 1)}
	}
	bands := toy.Bands()
	slices.SortFunc(bands, func(a, b Band) int { return cmp.Compare(a.From, b.From) }) // so that reversing Z swaps no shades
	for i, band := range bands {
		onAxis := at(0, band.Tick)
		d.line(stepview.Violet, medium, Point{onAxis.X - 0.45, onAxis.Y}, onAxis)
		if band.From >= toyReach {
			continue
		}
		d.box(stepview.Green, bandShades[i%2], at(band.From, 1), at(band.To, 0))
		d.line(stepview.Grey, thin, onAxis, at(band.To, band.Tick))
	}
	d.line(stepview.NoHue, thin, at(0, 1), at(0, 0), at(toyReach, 0))
	if s.Near < toyReach {
		d.curve(s, at)
	}

	d.label(stepview.NoHue, Point{0, 0.5}, 0, "depth")
	d.label(stepview.NoHue, Point{0.9, corner.Y + 0.1}, 1, "1")
	d.label(stepview.NoHue, Point{0.9, end.Y}, 1, "0")
	for distance := 0.0; distance <= toyReach; distance += 0.5 {
		d.label(stepview.NoHue, Point{at(distance, 0).X, end.Y + 0.8}, 0.5, number(distance))
	}
	d.label(stepview.NoHue, Point{end.X, end.Y + 1.8}, 1, "distance from the eye")
	d.surfaces(toy, at)
}

// curve gives the depth at each distance, from the near plane on.
func (d *Drawing) curve(s state.Settings, at func(distance, depth float64) Point) {
	const pieces, besideAxisName = 80, 3
	var curve []Point
	near, last := float64(s.Near), min(float64(s.Far), toyReach)
	for i := range pieces + 1 {
		distance := near * math.Pow(last/near, float64(i)/pieces)
		curve = append(curve, at(distance, s.DepthAt(distance)))
	}
	d.line(stepview.NoHue, medium, curve...)
	top := at(near, 1)
	d.line(stepview.NoHue, thin, at(near, 0), Point{top.X, top.Y - 0.6})
	d.label(stepview.NoHue, Point{max(top.X, besideAxisName), 0.5}, 0, "near plane")
}

// surfaces stands the two on the ground, and joins each to the tick that it is stored as.
func (d *Drawing) surfaces(toy Toy, at func(distance, depth float64) Point) {
	if from, to := toy.Settings.VisibleRange(); from > nearerSurface || to < fartherSurface {
		d.note("The two surfaces are not both between these planes.")
		return
	}
	hues, stored := []stepview.Hue{stepview.Blue, stepview.Orange}, []float64{toy.Stored(nearerSurface), toy.Stored(fartherSurface)}
	for i, distance := range []float64{nearerSurface, fartherSurface} {
		d.line(hues[i], thick, at(distance, 0), at(distance, 0.5))
		d.line(hues[i], thin, at(distance, 0), at(distance, toy.Settings.DepthAt(distance)))
		d.line(hues[i], thin, at(0, stored[i]), at(distance, stored[i]))
		d.dot(hues[i], at(distance, stored[i]))
	}
	if stored[0] == stored[1] {
		d.note(fmt.Sprintf("In this toy %s, the blue surface and the orange surface stand in one band, so they tie.", toy.kind()))
		return
	}
	d.note(fmt.Sprintf("In this toy %s, the blue surface and the orange surface stand in different bands, so the test can tell them apart.", toy.kind()))
}

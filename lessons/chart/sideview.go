package chart

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"depthtutor/assets"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

const distanceTitle = "distance from the eye"

// Context is what the side view is drawn against.
type Context struct {
	// Start and Changed are a step's settings before and after its change. They fix the axes, so that only the curves move.
	Start, Changed state.Settings
	// Surface is what the picked pixel shows, or nil.
	Surface *state.Fragment
}

// SideView is the frustum and two plots of depth against distance, with one kind first. All of it is calculated.
// The plots also show the curves as they were at the start, and the surface's own depth.
func (in Context) SideView(picture *compile.Picture, pick view.Pick, first Kind) []Chart {
	s := picture.Settings
	if s.MatrixMistakes().Any() { // its depth lies on no curve here
		in.Surface = nil
	}
	charts := []Chart{in.frustum(s, picture.Mesh, pick), in.depth(s)}
	if s.HasDepth() && s.MinDepth != s.MaxDepth {
		charts = append(charts, in.gap(s, picture.Format))
	}
	if s.MatrixMistakes().Any() {
		for i := range charts {
			charts[i].Title += ", as it was meant"
		}
	}
	if at := slices.IndexFunc(charts, func(c Chart) bool { return c.Kind == first }); at > 0 {
		slices.Reverse(charts[:at+1])
	}
	return charts
}

// ring is the distance that the plots read out, and what lies there.
func (in Context) ring(s state.Settings) (distance float64, where string) {
	if in.Surface != nil && !in.Surface.IsSky {
		return in.Surface.Distance, fmt.Sprintf("at the picked pixel, at distance %.3g", in.Surface.Distance)
	}
	return float64(s.Distance), fmt.Sprintf("at distance %.3g, where the eye looks", s.Distance)
}

// depthReading is the GPU's where it has stored one, and otherwise calculated.
func (in Context) depthReading(s state.Settings) string {
	distance, _ := in.ring(s)
	depth := s.TestedDepthAt(distance)
	if in.Surface != nil && !in.Surface.IsSky && !in.Surface.OutOfRange {
		depth = in.Surface.Depth.Value
	}
	return fmt.Sprintf("%.4g", depth)
}

func (in Context) depth(s state.Settings) Chart {
	c := in.curves(s, state.Settings.TestedDepthAt, in.depthReading(s), Axis{From: -0.03, To: 1.03})
	c.Kind, c.Title, c.Height = Depth, "Depth", 96
	return c
}

func (in Context) gap(s state.Settings, format state.Format) Chart {
	exponent := func(of state.Settings, distance float64) float64 {
		own := format
		if of.DepthFormat != state.Auto {
			own = of.DepthFormat
		}
		return math.Log10(of.SmallestGap(own, distance))
	}
	highest := func(of state.Settings) float64 {
		from, to := in.plotted(of)
		return math.Ceil(min(max(exponent(of, to), exponent(of, (from+to)/2), -12), 12))
	}
	top, bottom := max(highest(in.Start), highest(in.Changed)), min(highest(in.Start), highest(in.Changed))-4
	if now := highest(s); now > top || now <= bottom { // the student has gone beyond the step
		top, bottom = max(top, now), min(bottom, now-4)
	}
	distance, _ := in.ring(s)
	c := in.curves(s, exponent, fmt.Sprintf("%.2g", s.SmallestGap(format, distance)), Axis{From: bottom, To: top, Logarithmic: true})
	c.Kind, c.Title, c.Height = Gap, "Smallest gap that "+format.String()+" resolves", 110
	return c
}

// curves plots a function of distance, over a faint one for the step's start if that differs.
func (in Context) curves(s state.Settings, value func(state.Settings, float64) float64, reading string, y Axis) Chart {
	c := Chart{X: Axis{To: in.farthest(s), Title: distanceTitle}, Y: y}
	curve := func(of state.Settings, ink Ink) Mark {
		const samples = 96
		from, to := in.plotted(of.WithCameraOf(s))
		line := Mark{Ink: ink, IsBold: true, Points: make([]Point, samples)}
		for i := range samples {
			distance := from + (to-from)*math.Pow(float64(i)/(samples-0.999), 3) // the curves bend most near the eye
			line.Points[i] = Point{distance, max(value(of, distance), y.From-1)}
		}
		return line
	}
	was, now := curve(in.Start, Faint), curve(s, Accent)
	distance, where := in.ring(s)
	from, to := in.plotted(s)
	isRinged := distance >= from && distance <= to
	if isRinged {
		c.Notes = append(c.Notes, Note{reading + " " + where, RingKey})
	}
	if !slices.Equal(was.Points, now.Points) {
		c.Marks, c.Notes = append(c.Marks, was), append(c.Notes, Note{Text: "The grey line is the start of the step."})
	}
	c.Marks = append(c.Marks, now)
	if isRinged {
		c.Marks = append(c.Marks, Mark{Shape: Ring, Points: []Point{{distance, value(s, distance)}}})
	}
	return c
}

// farthest ends the distances: at the step's own far plane, unless the eye has gone beyond that.
func (in Context) farthest(s state.Settings) float64 {
	if s.Distance >= in.Start.Far {
		return float64(s.Far)
	}
	return float64(in.Start.Far)
}

// plotted is the part of the visible range that the axis has room for.
func (in Context) plotted(s state.Settings) (from, to float64) {
	from, to = s.VisibleRange()
	return from, max(min(to, in.farthest(s)), from)
}

// halfHeight is that of the view at a distance.
func halfHeight(s state.Settings, distance float64) float64 {
	if s.Lens == state.Orthographic {
		distance = float64(s.Distance)
	}
	return distance * math.Tan(float64(s.FOV)*math.Pi/360)
}

func planesText(s state.Settings) string {
	text := fmt.Sprintf("near %.3g, far %.4g", s.Near, s.Far)
	if s.Lens == state.Infinite {
		text = fmt.Sprintf("near %.3g, no far plane", s.Near)
	}
	if s.DepthClamp {
		text += "; clamped, not clipped"
	}
	return text
}

func (in Context) frustum(s state.Settings, mesh *assets.Mesh, pick view.Pick) Chart {
	near, far := float64(s.Near), float64(s.Far)
	if s.Lens == state.Infinite {
		far = math.Inf(1)
	}
	from, to := s.VisibleRange()
	reach := float64(s.Distance + max(mesh.Max[0]-mesh.Min[0], mesh.Max[1]-mesh.Min[1], 1))
	if end := in.farthest(s); end < 1.6*reach {
		reach = max(reach, end*1.04)
	}
	height := min(1.1*halfHeight(s, reach), 0.3*reach)
	c := Chart{
		Title: "From the side", Notes: []Note{{Text: planesText(s)}}, Height: 130,
		X: Axis{From: -0.04 * reach, To: reach, Title: distanceTitle}, Y: Axis{From: -height, To: height},
	}
	if lost := [2]float64{near, from}; !s.ZeroToOne && !s.DepthClamp {
		if s.ReversedZ {
			lost = [2]float64{to, far}
		}
		c.Notes = append(c.Notes, Note{strings.Replace(fmt.Sprintf("lost to clipping: %.3g to %.3g", lost[0], lost[1]), "+Inf", "infinity", 1), LostKey})
	}
	edge := func(distance, share float64) Point { return Point{distance, share * halfHeight(s, distance)} }
	zone := func(from, to float64, ink Ink) {
		if to = min(to, reach); from < to {
			c.Marks = append(c.Marks, Mark{Shape: Area, Ink: ink, Points: []Point{edge(from, 1), edge(to, 1), edge(to, -1), edge(from, -1)}})
		}
	}
	zone(from, to, Accent)
	zone(near, from, Lost)
	zone(to, far, Lost)
	for _, side := range []float64{-1, 1} {
		c.Marks = append(c.Marks, Mark{Ink: Faint, Points: []Point{edge(0, side), edge(reach, side)}})
	}
	for _, distance := range []float64{near, far} {
		if distance <= reach {
			c.Marks = append(c.Marks, Mark{Ink: Accent, IsBold: true, Points: []Point{edge(distance, 1), edge(distance, -1)}})
		}
	}
	c.Marks = append(c.Marks, silhouette(s, mesh)...)
	if pick.Set {
		share := 1 - (float64(pick.Y)+0.5)/300
		if !s.FlipY {
			share = -share
		}
		c.Marks = append(c.Marks, Mark{Points: []Point{edge(0, share), edge(reach, share)}})
		if in.Surface != nil && !in.Surface.IsSky {
			c.Marks = append(c.Marks, Mark{Shape: Ring, Points: []Point{edge(in.Surface.Distance, share)}})
			c.Notes = append(c.Notes, Note{"depth " + in.depthReading(s) + " at the picked pixel", RingKey})
		}
	}
	c.Marks = append(c.Marks, Mark{Shape: Dot, Points: []Point{{}}})
	return c
}

// silhouette outlines the triangles, or an even sample of a large model's.
func silhouette(s state.Settings, mesh *assets.Mesh) (marks []Mark) {
	const mostTriangles = 1200
	toEye, stride := s.ModelView(), 1+mesh.Triangles()/mostTriangles
	for _, object := range mesh.Objects {
		outline := Mark{IsBold: mesh.Triangles() <= 100}
		if c := object.Color; c != [4]float32{1, 1, 1, 1} && (s.Tint || !object.OptionalTint) {
			shade := func(linear float32) uint8 { return uint8(230 * math.Sqrt(float64(linear))) }
			outline.Color = color.RGBA{shade(c[0]), shade(c[1]), shade(c[2]), 255}
		}
		for triangle := object.First; triangle < object.First+object.Count; triangle += stride {
			outline.Points = make([]Point, 4)
			for i := range outline.Points {
				eye := toEye.Apply(s.Position(mesh.Vertices[mesh.Indices[3*triangle+i%3]].Position))
				outline.Points[i] = Point{-eye[2], eye[1]}
			}
			marks = append(marks, outline)
		}
	}
	return marks
}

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

// SideView is the frustum and two plots of depth against distance, with one kind first. All of it is calculated.
func SideView(picture *compile.Picture, pick view.Pick, first Kind) []Chart {
	s := picture.Settings
	depth := curve(s, s.TestedDepthAt, fmt.Sprintf("%.4g", s.TestedDepthAt(float64(s.Distance))), Axis{From: -0.03, To: 1.03})
	depth.Kind, depth.Title, depth.Height = Depth, "DEPTH", 96
	charts := []Chart{frustum(s, picture.Mesh, pick), depth}
	if s.HasDepth() && s.MinDepth != s.MaxDepth {
		charts = append(charts, gap(s, picture.Format))
	}
	if at := slices.IndexFunc(charts, func(c Chart) bool { return c.Kind == first }); at > 0 {
		slices.Reverse(charts[:at+1])
	}
	return charts
}

func gap(s state.Settings, format state.Format) Chart {
	from, to := plotted(s)
	exponent := func(distance float64) float64 { return math.Log10(s.SmallestGap(format, distance)) }
	top := math.Ceil(min(max(exponent(to), exponent((from+to)/2), -12), 12))
	c := curve(s, exponent, fmt.Sprintf("%.2g", s.SmallestGap(format, float64(s.Distance))), Axis{From: top - 6, To: top, Logarithmic: true})
	c.Kind, c.Title, c.Height = Gap, "SMALLEST GAP THAT "+format.String()+" RESOLVES", 110
	return c
}

// curve plots a function of distance, and rings its value where the camera looks.
func curve(s state.Settings, value func(distance float64) float64, reading string, y Axis) Chart {
	const samples = 96
	from, to := plotted(s)
	line := Mark{Ink: Accent, IsBold: true, Points: make([]Point, samples)}
	for i := range samples {
		distance := from + (to-from)*math.Pow(float64(i)/(samples-0.999), 3) // the curves bend most near the eye
		line.Points[i] = Point{distance, max(value(distance), y.From-1)}
	}
	c := Chart{X: Axis{To: float64(s.Far), Title: distanceTitle}, Y: y, Marks: []Mark{line}}
	if distance := float64(s.Distance); distance >= from && distance <= to {
		c.Notes = []Note{{fmt.Sprintf("%s at distance %.3g", reading, distance), RingKey}}
		c.Marks = append(c.Marks, Mark{Shape: Ring, Points: []Point{{distance, value(distance)}}})
	}
	return c
}

// plotted ends an infinite range at the far setting.
func plotted(s state.Settings) (from, to float64) {
	from, to = s.VisibleRange()
	return from, min(to, float64(s.Far))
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

func frustum(s state.Settings, mesh *assets.Mesh, pick view.Pick) Chart {
	near, far := float64(s.Near), float64(s.Far)
	if s.Lens == state.Infinite {
		far = math.Inf(1)
	}
	from, to := s.VisibleRange()
	reach := float64(s.Distance + max(mesh.Max[0]-mesh.Min[0], mesh.Max[1]-mesh.Min[1], 1))
	if far < 1.6*reach {
		reach = max(reach, far*1.04)
	}
	height := min(1.1*halfHeight(s, reach), 0.3*reach)
	c := Chart{
		Title: "FROM THE SIDE", Notes: []Note{{Text: planesText(s)}}, Height: 130,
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
	if c.Marks = append(c.Marks, silhouette(s, mesh)...); pick.Set {
		share := 1 - (float64(pick.Y)+0.5)/300
		if !s.FlipY {
			share = -share
		}
		c.Marks = append(c.Marks, Mark{Points: []Point{edge(0, share), edge(reach, share)}})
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

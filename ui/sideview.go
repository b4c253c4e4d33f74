package ui

import (
	"fmt"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/assets"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

// plot maps values into a box on screen, with y upwards.
type plot struct {
	corner, size             imgui.Vec2
	left, right, bottom, top float64
}

func (p plot) at(x, y float64) imgui.Vec2 {
	bounded := func(fraction float64) float32 { return float32(min(max(fraction, -50), 50)) }
	return p.corner.Add(kit.V(p.size.X*bounded((x-p.left)/(p.right-p.left)), p.size.Y*bounded((p.top-y)/(p.top-p.bottom))))
}

func (a *app) drawSideView() {
	s := a.shot().Settings
	mesh := a.gpu.Mesh(s)
	corner, room, gap := imgui.CursorScreenPos(), imgui.ContentRegionAvail(), a.U(12)
	if room.Y < a.U(60) || room.X < a.U(120) {
		return
	}
	box := func(title string, share float32) plot {
		width := (room.X - 2*gap) * share
		a.PutFitted(kit.Label, a.Muted, corner.Add(kit.V(0, a.U(8))), width, title)
		p := plot{corner: corner.Add(kit.V(0, a.U(20))), size: kit.V(width, room.Y-a.U(40))}
		kit.Canvas().AddRect(p.corner, p.corner.Add(p.size), uint32(a.Line))
		corner.X += width + gap
		return p
	}
	a.drawFrustum(box("From the side", 0.46), s, mesh)
	a.drawDepthCurve(box("Depth by distance", 0.26), s)
	plan, _ := state.Describe(s, a.gpu.Device())
	if gaps := box("Smallest gap", 0.28); plan.Pass.HasDepth() && s.MinDepth != s.MaxDepth {
		a.drawGapCurve(gaps, s, plan.Pass.DepthFormat)
	} else {
		a.PutFitted(kit.Small, a.Muted, gaps.corner.Add(kit.V(a.U(6), gaps.size.Y/2)), gaps.size.X-a.U(10), "no depth to resolve")
	}
}

// labelAxis writes under a plot, at its two ends.
func (a *app) labelAxis(p plot, left, right string, ink kit.Color) {
	y := p.corner.Y + p.size.Y + a.U(11)
	a.PutFitted(kit.Small, a.Muted, kit.V(p.corner.X+p.size.X-a.Measure(kit.Small, right), y), p.size.X, right)
	a.PutFitted(kit.Small, ink, kit.V(p.corner.X, y), p.size.X-a.Measure(kit.Small, right)-a.U(4), left)
}

func (a *app) drawFrustum(p plot, s state.Settings, mesh *assets.Mesh) {
	near, far, slope := float64(s.Near), float64(s.Far), math.Tan(float64(s.FOV)*math.Pi/360)
	reach := float64(s.Distance + max(mesh.Max[0]-mesh.Min[0], mesh.Max[1]-mesh.Min[1], 1))
	if far < 1.6*reach {
		reach = max(reach, far*1.04)
	}
	p.left, p.right = -0.06*reach, reach
	p.top = min(slope*reach, 0.53*reach*float64(p.size.Y/p.size.X)*1.4)
	p.bottom = -p.top
	canvas := kit.Canvas()
	canvas.PushClipRectV(p.corner, p.corner.Add(p.size), true)
	zone := func(from, to float64, fill kit.Color) {
		if to = min(to, reach); from < to {
			canvas.AddQuadFilled(p.at(from, from*slope), p.at(to, to*slope), p.at(to, -to*slope), p.at(from, -from*slope), uint32(fill))
		}
	}
	from, to := s.VisibleRange()
	zone(from, to, a.Accent.Faded(0.12))
	zone(near, from, a.Bad.Faded(0.4))
	zone(to, far, a.Bad.Faded(0.4))
	for _, side := range []float64{-1, 1} {
		canvas.AddLineV(p.at(0, 0), p.at(reach, side*reach*slope), uint32(a.Disabled), a.U(1))
	}
	for _, distance := range []float64{near, far} {
		canvas.AddLineV(p.at(distance, distance*slope), p.at(distance, -distance*slope), uint32(a.Accent), a.U(2))
	}
	a.drawSilhouette(p, s, mesh)
	a.drawPickedRay(p, s, slope)
	a.Icon(kit.Dot, a.Ink, p.at(0, 0))
	a.PutFitted(kit.Small, a.Muted, p.at(0, 0).Add(kit.V(-a.U(8), a.U(16))), p.size.X, "eye")
	canvas.PopClipRect()

	left, right, ink := fmt.Sprintf("near %.3g", near), fmt.Sprintf("far %.4g", far), a.Muted
	if far > reach {
		right += " →"
	}
	if !s.ZeroToOne {
		left, ink = fmt.Sprintf("lost: %.3g to %.3g", near, from), a.Bad
		if s.ReversedZ {
			left = fmt.Sprintf("lost: beyond %.3g", to)
		}
	}
	a.labelAxis(p, left, right, ink)
}

// drawSilhouette outlines the triangles, or an even sample of a large model's.
func (a *app) drawSilhouette(p plot, s state.Settings, mesh *assets.Mesh) {
	const mostTriangles = 1200
	toEye, canvas, stride := s.ModelView(), kit.Canvas(), 1+mesh.Triangles()/mostTriangles
	thickness := a.U(2)
	if mesh.Triangles() > 100 {
		thickness = 1
	}
	for _, object := range mesh.Objects {
		ink := a.Ink
		if c := object.Color; c != [4]float32{1, 1, 1, 1} && (s.Tint || !object.OptionalTint) {
			shade := func(linear float32) uint32 { return uint32(230 * math.Sqrt(float64(linear))) }
			ink = kit.RGB(shade(c[0])<<16 | shade(c[1])<<8 | shade(c[2]))
		}
		for triangle := object.First; triangle < object.First+object.Count; triangle += stride {
			var corners [3]imgui.Vec2
			for i, index := range mesh.Indices[3*triangle : 3*triangle+3] {
				eye := toEye.Apply(s.Position(mesh.Vertices[index].Position))
				corners[i] = p.at(-eye[2], eye[1])
			}
			for i, corner := range corners {
				canvas.AddLineV(corner, corners[(i+1)%3], uint32(ink), thickness)
			}
		}
	}
}

func (a *app) drawPickedRay(p plot, s state.Settings, slope float64) {
	if pick := a.shot().Pick; pick.Set {
		height := 1 - (float64(pick.Y)+0.5)/300
		if !s.FlipY {
			height = -height
		}
		kit.Canvas().AddLineV(p.at(0, 0), p.at(p.right, p.right*slope*height), uint32(a.Ink), a.U(1))
	}
}

// drawCurve plots a function of distance, and marks its value where the camera looks.
func (a *app) drawCurve(p plot, s state.Settings, value func(distance float64) float64, label string) {
	const samples = 64
	canvas := kit.Canvas()
	from, to := s.VisibleRange()
	for i := range samples + 1 {
		distance := from + (to-from)*math.Pow(float64(i)/samples, 3) // the curves bend most near the eye
		canvas.PathLineTo(p.at(distance, min(max(value(distance), p.bottom), p.top)))
	}
	canvas.PathStrokeV(uint32(a.Accent), 0, a.U(2))
	if distance := float64(s.Distance); distance >= from && distance <= to {
		a.Icon(kit.Ring, a.Ink, p.at(distance, min(max(value(distance), p.bottom), p.top)))
		empty := p.corner.Add(kit.V(p.size.X*0.2, p.size.Y*0.22))
		if value(distance) > (p.top+p.bottom)/2 {
			empty.Y += p.size.Y * 0.42
		}
		a.PutFitted(kit.Small, a.Ink, empty, p.size.X*0.78, label)
		a.PutFitted(kit.Small, a.Muted, empty.Add(kit.V(0, a.U(17))), p.size.X*0.78, fmt.Sprintf("at distance %.3g", distance))
	}
	a.labelAxis(p, fmt.Sprintf("%.3g", s.Near), fmt.Sprintf("%.4g", s.Far), a.Muted)
}

func (a *app) labelRange(p plot, bottom, top string) {
	for _, label := range []struct {
		text string
		y    float32
	}{{top, a.U(14)}, {bottom, p.size.Y - a.U(11)}} {
		a.PutFitted(kit.SmallCode, a.Muted, p.corner.Add(kit.V(p.size.X-a.U(4)-a.Measure(kit.SmallCode, label.text), label.y)), p.size.X, label.text)
	}
}

func (a *app) drawDepthCurve(p plot, s state.Settings) {
	p.left, p.right, p.bottom, p.top = float64(s.Near), float64(s.Far), -0.02, 1.02
	a.drawCurve(p, s, s.TestedDepthAt, fmt.Sprintf("depth %.4g", s.TestedDepthAt(float64(s.Distance))))
	a.labelRange(p, "0", "1")
}

func (a *app) drawGapCurve(p plot, s state.Settings, format state.Format) {
	p.left, p.right, p.bottom, p.top = float64(s.Near), float64(s.Far), -10, 1
	exponent := func(distance float64) float64 { return math.Log10(s.SmallestGap(format, distance)) }
	a.drawCurve(p, s, exponent, fmt.Sprintf("gap %.2g", s.SmallestGap(format, float64(s.Distance))))
	a.labelRange(p, "1e-10", "10")
}

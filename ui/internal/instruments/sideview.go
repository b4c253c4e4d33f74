package instruments

import (
	"fmt"
	"math"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/assets"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// sideView is the frustum and two plots of depth against distance. All of it is calculated.
type sideView struct{}

func (sideView) draw(r *room.Room) {
	s := r.Shot().Settings
	picture, _ := view.Compile(r.GPU, s, r.Stage.Size())
	distance, distances := float64(s.Distance), kit.Axis{To: float64(s.Far), Title: "distance from the eye"}
	from, to := plotted(s)
	heading := func(title, value string) {
		r.Tight(func() {
			if r.Write(kit.Label, r.Muted, title); distance >= from && distance <= to {
				r.WriteWithIcon(kit.Ring, kit.Small, r.Ink, fmt.Sprintf("%s at distance %.3g", value, distance))
			}
		})
	}
	drawFrustum(r, s, picture.Mesh)
	heading("DEPTH", fmt.Sprintf("%.4g", s.TestedDepthAt(distance)))
	r.Plot(distances, kit.Axis{From: -0.03, To: 1.03}, r.U(96), func(p kit.Plot) { drawCurve(r, p, s, s.TestedDepthAt) })
	if !s.HasDepth() || s.MinDepth == s.MaxDepth {
		return
	}
	exponent := func(distance float64) float64 { return math.Log10(s.SmallestGap(picture.Format, distance)) }
	top := math.Ceil(min(max(exponent(to), exponent((from+to)/2), -12), 12))
	heading("SMALLEST GAP THAT "+picture.Format.String()+" RESOLVES", fmt.Sprintf("%.2g", s.SmallestGap(picture.Format, distance)))
	r.Plot(distances, kit.Axis{From: top - 6, To: top, Logarithmic: true}, r.U(110), func(p kit.Plot) { drawCurve(r, p, s, exponent) })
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

func drawFrustum(r *room.Room, s state.Settings, mesh *assets.Mesh) {
	near, far := float64(s.Near), float64(s.Far)
	if s.Lens == state.Infinite {
		far = math.Inf(1)
	}
	from, to := s.VisibleRange()
	reach := float64(s.Distance + max(mesh.Max[0]-mesh.Min[0], mesh.Max[1]-mesh.Min[1], 1))
	if far < 1.6*reach {
		reach = max(reach, far*1.04)
	}
	r.Tight(func() {
		r.Write(kit.Label, r.Muted, "FROM THE SIDE")
		r.Write(kit.Small, r.Ink, planesText(s))
		if lost := [2]float64{near, from}; !s.ZeroToOne && !s.DepthClamp {
			if s.ReversedZ {
				lost = [2]float64{to, far}
			}
			r.WriteWithIcon(kit.Cross, kit.Small, r.Bad, strings.Replace(fmt.Sprintf("lost to clipping: %.3g to %.3g", lost[0], lost[1]), "+Inf", "infinity", 1))
		}
	})
	height := min(1.1*halfHeight(s, reach), 0.3*reach)
	edge := func(p kit.Plot, distance, share float64) imgui.Vec2 {
		return p.At(distance, share*halfHeight(s, distance))
	}
	r.Plot(kit.Axis{From: -0.04 * reach, To: reach, Title: "distance from the eye"}, kit.Axis{From: -height, To: height}, r.U(130), func(p kit.Plot) {
		canvas := kit.Canvas()
		zone := func(from, to float64, fill kit.Color) {
			if to = min(to, reach); from < to {
				canvas.AddQuadFilled(edge(p, from, 1), edge(p, to, 1), edge(p, to, -1), edge(p, from, -1), uint32(fill))
			}
		}
		zone(from, to, r.Accent.Faded(0.12))
		zone(near, from, r.Bad.Faded(0.4))
		zone(to, far, r.Bad.Faded(0.4))
		for _, side := range []float64{-1, 1} {
			canvas.AddLineV(edge(p, 0, side), edge(p, reach, side), uint32(r.Disabled), r.U(1))
		}
		for _, distance := range []float64{near, far} {
			if distance <= reach {
				canvas.AddLineV(edge(p, distance, 1), edge(p, distance, -1), uint32(r.Accent), r.U(2))
			}
		}
		drawSilhouette(r, p, s, mesh)
		drawPickedRay(r, p, s)
		r.Icon(kit.Dot, r.Ink, p.At(0, 0))
	})
}

// drawSilhouette outlines the triangles, or an even sample of a large model's.
func drawSilhouette(r *room.Room, p kit.Plot, s state.Settings, mesh *assets.Mesh) {
	const mostTriangles = 1200
	toEye, canvas, stride := s.ModelView(), kit.Canvas(), 1+mesh.Triangles()/mostTriangles
	thickness := r.U(2)
	if mesh.Triangles() > 100 {
		thickness = 1
	}
	for _, object := range mesh.Objects {
		ink := r.Ink
		if c := object.Color; c != [4]float32{1, 1, 1, 1} && (s.Tint || !object.OptionalTint) {
			shade := func(linear float32) uint32 { return uint32(230 * math.Sqrt(float64(linear))) }
			ink = kit.RGB(shade(c[0])<<16 | shade(c[1])<<8 | shade(c[2]))
		}
		for triangle := object.First; triangle < object.First+object.Count; triangle += stride {
			var corners [3]imgui.Vec2
			for i, index := range mesh.Indices[3*triangle : 3*triangle+3] {
				eye := toEye.Apply(s.Position(mesh.Vertices[index].Position))
				corners[i] = p.At(-eye[2], eye[1])
			}
			for i, corner := range corners {
				canvas.AddLineV(corner, corners[(i+1)%3], uint32(ink), thickness)
			}
		}
	}
}

func drawPickedRay(r *room.Room, p kit.Plot, s state.Settings) {
	if pick := r.Shot().Pick; pick.Set {
		height := 1 - (float64(pick.Y)+0.5)/300
		if !s.FlipY {
			height = -height
		}
		kit.Canvas().AddLineV(p.At(0, height*halfHeight(s, 0)), p.At(p.X.To, height*halfHeight(s, p.X.To)), uint32(r.Ink), r.U(1))
	}
}

// drawCurve plots a function of distance, and rings its value where the camera looks.
func drawCurve(r *room.Room, p kit.Plot, s state.Settings, value func(distance float64) float64) {
	const samples = 96
	from, to := plotted(s)
	for i := range samples {
		distance := from + (to-from)*math.Pow(float64(i)/(samples-0.999), 3) // the curves bend most near the eye
		kit.Canvas().PathLineTo(p.At(distance, max(value(distance), p.Y.From-1)))
	}
	kit.Canvas().PathStrokeV(uint32(r.Accent), 0, r.U(2))
	if distance := float64(s.Distance); distance >= from && distance <= to {
		r.Icon(kit.Ring, r.Ink, p.At(distance, value(distance)))
	}
}

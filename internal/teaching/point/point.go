// Package point follows the surface that a pixel shows through the matrices, from the world to its stored depth. No cgo.
package point

import (
	"slices"

	"depthtutor/internal/transform"
	"depthtutor/lessons/explain"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Point is where the ray through a pixel's centre meets its surface. All is calculated from the triangle, but for Fragment.
type Point struct {
	World, View, NDC [3]float64
	Clip             state.Vector
	// Depth is NDC's Z in the viewport's range.
	Depth float64
	// Fragment is what the GPU made of it, in Format. That is Auto where nothing is stored.
	Fragment state.Fragment
	Format   state.Format

	// Clipping says why the pixel does not show the point. It is empty for one that it does.
	Clipping string

	draw     frame.Draw
	samples  int
	mistakes transform.Mistakes
}

// Shown is the point that coloured a pixel last. The sky has none: it stands at no distance.
func Shown(picture *compile.Picture, history state.History) (Point, bool) {
	fragment, isColored := history.Survivor()
	candidates := picture.Candidates(history.Pixel)
	at := slices.IndexFunc(candidates, func(c compile.Candidate) bool { return c.Order == fragment.Order })
	if !isColored || fragment.IsSky || at < 0 {
		return Point{}, false
	}
	p := follow(picture.Settings, candidates[at])
	p.Fragment, p.Format = fragment, history.Format
	return p, true
}

// ShownOrClipped falls back on a surface that the pixel lost to a mistake in the matrices, or to the near or the far plane.
func ShownOrClipped(picture *compile.Picture, history state.History) (Point, bool) {
	if p, isShown := Shown(picture, history); isShown {
		return p, true
	}
	for _, candidate := range picture.Candidates(history.Pixel) {
		miss, _ := candidate.Miss(&picture.Settings)
		if miss.Cause != state.Culled && miss.Distance > 0 && slices.Contains(history.Misses, miss) {
			p := follow(picture.Settings, candidate)
			p.Clipping = keeps + explain.Miss(miss, picture.Settings)
			if miss.Cause == state.OutsideClipVolume {
				p.Clipping = fate(p.Clip)
			}
			return p, true
		}
	}
	if picture.Settings.MatrixMistakes().Any() {
		return meant(picture, history)
	}
	return Point{}, false
}

const keeps = "Vulkan keeps only 0 ≤ z ≤ w. "

func meant(picture *compile.Picture, history state.History) (Point, bool) {
	candidate, exists := picture.Meant(history.Pixel)
	if !exists {
		return Point{}, false
	}
	p := follow(picture.Settings, candidate)
	p.Clipping = "Nothing shows here. This is the point that the camera was meant to show. " + fate(p.Clip)
	return p, true
}

func fate(clip state.Vector) string {
	switch x, y, z, w := clip[0], clip[1], clip[2], clip[3]; {
	case w <= 0:
		return keeps + "Its w is not above 0, as for a point behind the eye."
	case z < 0:
		return keeps + "Its z is below 0."
	case z > w:
		return keeps + "Its z is greater than its w."
	case max(x, -x, y, -y) > w:
		return "Its x or y is beyond w, so it lands outside the picture."
	default:
		return "It is not clipped, and its z / w is " + Number(z/w, 6) + "."
	}
}

func follow(s state.Settings, candidate compile.Candidate) Point {
	draw := candidate.Draw
	p := Point{Fragment: state.Fragment{Object: draw.Object}, draw: draw, samples: s.Samples(), mistakes: s.MatrixMistakes()}
	view := candidate.Position
	if draw.Space == frame.World {
		view = s.ModelView().Transform(view)
	}
	p.World, p.View, p.Clip = inWorld(view, s), [3]float64(view[:3]), state.Matrix(draw.ToClip()).Transform(candidate.Position)
	for axis := range p.NDC {
		p.NDC[axis] = p.Clip[axis] / p.Clip[3]
	}
	p.Depth = float64(draw.MinDepth) + p.NDC[2]*float64(draw.MaxDepth-draw.MinDepth)
	return p
}

// inWorld undoes the view matrix alone: the scene's turn belongs to the model matrix.
func inWorld(view state.Vector, camera state.Settings) (world [3]float64) {
	camera.Angle = 0
	toEye := camera.ModelView()
	for axis := range world {
		for row := range 3 {
			world[axis] += toEye[axis][row] * (view[row] - toEye[3][row])
		}
	}
	return world
}

// DependsOnDefine reports whether GLM_FORCE_DEPTH_ZERO_TO_ONE changes an entry of the settings' projection.
func DependsOnDefine(s state.Settings, column, row int) bool {
	if s.MatrixMistakes().Transposed == transform.Projection {
		column, row = row, column
	}
	return row == 2 && column >= 2
}

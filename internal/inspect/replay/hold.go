package replay

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Agreement is how a replay's depths stand to the program's own.
type Agreement struct {
	// Pixels is 0 if there was nothing to compare.
	Pixels, Differing int
	// Where bounds the pixels that differ.
	Where image.Rectangle
}

// Compare allows for the rounding of two pipelines, and for one step of either format.
func Compare(replayed, own state.DepthMap) (a Agreement) {
	const rounding = 1e-5
	if replayed.Size != own.Size || replayed.Values == nil || own.Values == nil {
		return a
	}
	a.Pixels = len(own.Values)
	for i, depth := range own.Values {
		if depth == replayed.Values[i] {
			continue
		}
		value := float64(depth)
		if math.Abs(value-float64(replayed.Values[i])) > rounding*value+own.Format.Step(value)+replayed.Format.Step(value) {
			at := image.Pt(i%own.Size.X, i/own.Size.X)
			a.Differing, a.Where = a.Differing+1, a.Where.Union(image.Rectangle{at, at.Add(image.Pt(1, 1))})
		}
	}
	return a
}

// reasonsToDiffer lists what the program does, and the replay does not.
func reasonsToDiffer(scene *recorded.Scene, gaps []Gap) (reasons []string) {
	add := func(reason string, holds func(*recorded.Draw) bool) {
		if at := slices.IndexFunc(scene.Draws, holds); at >= 0 {
			reasons = append(reasons, scene.Draws[at].Object+" "+reason)
		}
	}
	add("has a shader that can discard", func(d *recorded.Draw) bool { return d.Pipeline.Shader.Discards })
	add("has a shader that writes gl_FragDepth", func(d *recorded.Draw) bool { return d.Pipeline.Shader.WritesDepth })
	add("tests stencil", func(d *recorded.Draw) bool { return d.Pipeline.StencilTest })
	if gaps != nil {
		reasons = append(reasons, "some draws were not captured")
	}
	return reasons
}

// IsUnexplained reports whether more than the edges of triangles differ, for no reason that the tutor knows.
func (a Agreement) IsUnexplained(scene *recorded.Scene, gaps []Gap) bool {
	return a.Differing*100 > a.Pixels && reasonsToDiffer(scene, gaps) == nil
}

// Words say where the two differ, and what in the program the replay does not do.
func (a Agreement) Words(scene *recorded.Scene, gaps []Gap, startsCleared bool) string {
	switch {
	case a.Pixels == 0:
		return ""
	case a.Differing == 0:
		return fmt.Sprintf("The tutor has drawn the frame again, and gets the program's own depth in all %s.", view.Count(a.Pixels, "pixel"))
	}
	reasons := reasonsToDiffer(scene, gaps)
	if !startsCleared {
		reasons = append(reasons, "the replay starts from a clear, and the program does not")
	}
	words := fmt.Sprintf("The replay's depth differs from the program's own in %s of %s, between %d,%d and %d,%d",
		view.Number(a.Differing), view.Count(a.Pixels, "pixel"), a.Where.Min.X, a.Where.Min.Y, a.Where.Max.X-1, a.Where.Max.Y-1)
	if reasons == nil {
		return words + ". The tutor does not know why."
	}
	return words + ". The replay has only triangles and depth state, and " + strings.Join(reasons, "; and ") + "."
}

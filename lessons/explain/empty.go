package explain

import (
	"fmt"
	"math"

	"depthtutor/assets"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func (e *experiment) whyEmpty() string {
	s := e.after
	if reason := e.whyMiscalculated(); reason != "" {
		return reason
	}
	switch total := e.Tally(s); {
	case total.Reached == 0:
		return e.whyNothingRasterized()
	case total.Passed > 0:
		return ""
	case e.hasOwnStates():
		return "every fragment fails one of the tests"
	case e.Tally(with(s, "depthTestEnable=false")).Passed == 0:
		return "the stencil or depth bounds test rejects every fragment"
	case s.CompareOp == state.Never:
		return "NEVER rejects every fragment"
	}
	cleared, isUniform := e.uniformDepth(s)
	switch {
	case s.StencilMask != state.NoMask || s.BoundsTest:
		return "every fragment fails one of the tests"
	case !isUniform || s.DepthPrepass && cleared != s.ClearDepth || s.DepthLoadOp != state.Clear:
		return fmt.Sprintf("every fragment fails %s against the depth already stored", s.CompareOp.Name())
	case s.CompareOp == state.Greater && cleared == 1:
		return "nothing is greater than a clear value of 1"
	case s.CompareOp == state.Less && cleared == 0:
		return "nothing is less than a clear value of 0"
	}
	inWords := fmt.Sprintf("every fragment fails %s against the clear value of %v", s.CompareOp.Name(), cleared)
	return e.counted(inWords, "all %s fail %s against the clear value of %v", view.Count(e.Tally(s).Reached, "fragment"), s.CompareOp.Name(), cleared)
}

func (e *experiment) whyNothingRasterized() string {
	s := e.after
	appears := func(assignments ...string) bool { return e.Tally(with(s, assignments...)).Reached > 0 }
	switch {
	case s.DrawLimit != state.AllTriangles && appears("drawLimit=-1"):
		return e.counted("no triangle that gives colour has been drawn yet", "drawLimit stops before the first triangle that gives colour")
	case !s.ZeroToOne && appears("zeroToOne=true"):
		return "with OpenGL's range Vulkan clips everything " + lostZone(s)
	case s.Scene == state.Mesh && s.ModelUp == state.UpAuto && s.CullMode == state.Defaults().CullMode && appears("modelUp=-Y"):
		return "the model faces downwards, so it is culled. If its file has -Y up, set modelUp to -Y"
	case appears("frontFace=COUNTER_CLOCKWISE"):
		return "with that frontFace every triangle in view counts as a back face, and is culled"
	case !s.FlipY && appears("flipY=true"):
		return "without the Y flip every triangle winds the other way, and is culled"
	case appears("cullMode=NONE"):
		return "every triangle in view is culled"
	}
	// A plane that is moved this far leaves the other plane to rounding, and may let the scene in on that side. So the scene must lie on the side that is named.
	nearest, farthest := distancesOf(e.gpu.Mesh(s), s)
	switch {
	case farthest > float64(s.Far) && appears("far=1000000"):
		return fmt.Sprintf("the scene is beyond the far plane at %v", s.Far)
	case nearest < float64(s.Near) && appears("near=0.000001"):
		return fmt.Sprintf("the scene is nearer than the near plane at %v", s.Near)
	}
	return "no triangle is rasterized"
}

// distancesOf returns how far in front of the eye a mesh's nearest and farthest vertices are.
func distancesOf(mesh *assets.Mesh, s state.Settings) (nearest, farthest float64) {
	toEye := s.ModelView()
	nearest, farthest = math.Inf(1), math.Inf(-1)
	for i := range mesh.Vertices {
		distance := -toEye.Apply(s.Position(mesh.Vertices[i].Position))[2]
		nearest, farthest = min(nearest, distance), max(farthest, distance)
	}
	return nearest, farthest
}

// lostZone words the distances that project below 0 with OpenGL's range.
func lostZone(s state.Settings) string {
	s.ZeroToOne = false
	from, to := s.VisibleRange()
	if s.ReversedZ {
		return fmt.Sprintf("farther than %.3f", to)
	}
	return fmt.Sprintf("nearer than %.3f", from)
}

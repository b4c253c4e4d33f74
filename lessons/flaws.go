package lessons

import (
	"slices"

	"depthtutor/vkcore/state"
)

// flaw is valid Vulkan that a teacher would still mark, even where this picture does not show it.
type flaw struct {
	isIn func(s, start state.Settings) bool
	why  string
}

const onlyTheOrder = "so the order of drawing alone decides this picture. Giving up depth testing fixes nothing."

var flaws = []flaw{
	{func(s, _ state.Settings) bool { return !s.HasDepth() }, "There is no depth attachment, " + onlyTheOrder},
	{func(s, _ state.Settings) bool { return s.HasDepth() && !s.DepthTest }, "The depth test is off, " + onlyTheOrder},
	{func(s, _ state.Settings) bool { return s.HasDepth() && !s.DepthWrite && !s.DepthPrepass }, "No depth is written, " + onlyTheOrder},
	{func(s, _ state.Settings) bool { return s.MinDepth == s.MaxDepth }, "Every fragment has the same depth, " + onlyTheOrder},
	{func(s, _ state.Settings) bool { return s.HasDepth() && !prefersNearer(s) }, "The compare op does not prefer the nearer fragment, so another scene would come out wrong."},
	{func(s, _ state.Settings) bool { return s.HasDepth() && !clearsToFarthest(s) }, "The clear value is not the farthest depth, so it hides whatever lies beyond it."},
	{func(s, _ state.Settings) bool { return max(s.MaxDepth-s.MinDepth, s.MinDepth-s.MaxDepth) < 1 }, "The viewport uses only a part of the depth range, which wastes precision."},
	{func(s, _ state.Settings) bool { return !s.ZeroToOne }, "The projection has OpenGL's range, so Vulkan clips a part of what lies between near and far."},
	{func(s, _ state.Settings) bool { return !s.FlipY }, "Without the Y flip the picture is mirrored."},
	{func(s, _ state.Settings) bool { return s.VertexPosition == state.Vec2 }, "Z does not reach the vertex shader."},
	{func(s, _ state.Settings) bool { return s.DepthLoadOp != state.Clear || s.ColorLoadOp != state.Clear }, "An attachment is not cleared, so earlier frames can show in this one."},
	{func(s, _ state.Settings) bool { return s.BiasConstant != 0 || s.BiasSlope != 0 }, "A bias favours the surfaces that get it, and makes no depth more exact."},
	{func(s, _ state.Settings) bool { return s.HasSlips() }, "One of the rare mistakes is still made. They are listed at the end of All controls."},
	{func(s, start state.Settings) bool {
		return s.Scene != start.Scene || s.FirstZ != start.FirstZ || s.SecondZ != start.SecondZ
	}, "The scene is not the one that the task is about."},
}

func prefersNearer(s state.Settings) bool {
	nearer := state.Less
	if s.NearerIsGreater() {
		nearer = state.Greater
	}
	return s.CompareOp&^state.Equal == nearer || s.CompareOp == state.Equal && s.DepthPrepass
}

func clearsToFarthest(s state.Settings) bool {
	if s.NearerIsGreater() {
		return s.ClearDepth == 0
	}
	return s.ClearDepth == 1
}

// flawBeyond words the first flaw of s that none of the excusing settings has.
func flawBeyond(s, start state.Settings, excusing ...state.Settings) string {
	for _, f := range flaws {
		excused := slices.ContainsFunc(excusing, func(other state.Settings) bool { return f.isIn(other, start) })
		if f.isIn(s, start) && !excused {
			return f.why
		}
	}
	return ""
}

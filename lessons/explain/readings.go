package explain

import (
	"slices"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// isBare reports whether a picture holds nothing but the clear colour, as does one that cannot be drawn.
func (e *experiment) isBare(s state.Settings) bool {
	picture, err := e.Colors(s)
	return err != nil || view.IsBare(picture, e.gpu.Mesh(s))
}

// depths is nil when there are none to read, or Vulkan does not define them.
func (e *experiment) depths(s state.Settings) []float32 {
	if e.undefined(s).Depth != "" {
		return nil
	}
	depths, err := e.gpu.Depth(s, e.Size)
	e.Succeeded(err)
	return depths.Values
}

// uniformDepth returns the depth attachment's value, if it holds the same one everywhere.
func (e *experiment) uniformDepth(s state.Settings) (float32, bool) {
	depths := e.depths(s)
	if len(depths) == 0 || slices.ContainsFunc(depths, func(depth float32) bool { return depth != depths[0] }) {
		return 0, false
	}
	return depths[0], true
}

func (e *experiment) undefined(s state.Settings) view.Undefined {
	return view.UndefinedIn(e.gpu, s, e.Size)
}

package view

import (
	"cmp"
	"image"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

// Undefined says why Vulkan leaves each attachment's contents to the driver. Empty means that it does not.
type Undefined struct{ Color, Depth string }

const (
	dontCare   = "with DONT_CARE the contents are undefined"
	outOfRange = "a depth outside the viewport's range is undefined"
)

// UndefinedIn finds what is undefined in a picture.
func UndefinedIn(gpu GPU, s state.Settings, size image.Point) (undefined Undefined) {
	if (s.DepthTest || s.DepthPrepass) && leavesDepthRange(gpu, s, size) {
		if s.BoundsTest || s.DepthTest && s.CompareOp != state.Always && s.CompareOp != state.Never {
			undefined.Color = outOfRange
		}
		if s.DepthPrepass || s.DepthWrite && s.CompareOp != state.Never {
			undefined.Depth = outOfRange
		}
	}
	if s.UndefinedColor() {
		undefined.Color = dontCare
	}
	if s.UndefinedDepth() {
		undefined.Depth = dontCare
	}
	return undefined
}

func leavesDepthRange(gpu GPU, s state.Settings, size image.Point) bool {
	plan, refusal := state.Describe(s, gpu.Device())
	if refusal != nil || s.DepthRange(plan.Pass.DepthFormat, size, true).Holds() {
		return false
	}
	mesh, toClip := gpu.Mesh(s), s.Projection(float64(size.X)/float64(size.Y)).Times(s.ModelView())
	for _, object := range mesh.Objects {
		limits := s.DepthRange(plan.Pass.DepthFormat, size, object.Surface == assets.Decal)
		for triangle := object.First; triangle < object.First+object.Count && !limits.Holds(); triangle++ {
			var corners [3]state.Vector
			for i := range corners {
				corners[i] = toClip.Apply(s.Position(mesh.Vertices[mesh.Indices[3*triangle+i]].Position))
			}
			if limits.IsLeftBy(corners, image.Rectangle{Max: size}) {
				return true
			}
		}
	}
	return false
}

// WhyUndefined is empty when Vulkan defines what the content shows.
func (c Content) WhyUndefined(gpu GPU, size image.Point) string {
	undefined := UndefinedIn(gpu, c.Settings, size)
	switch c.View {
	case RawDepth, LinearDepth:
		return undefined.Depth
	case ColorAndDepth:
		return cmp.Or(undefined.Color, undefined.Depth)
	case changedPixels:
		return cmp.Or(Content{Settings: c.Settings, View: c.compared}.WhyUndefined(gpu, size), Content{Settings: c.against, View: c.compared}.WhyUndefined(gpu, size))
	}
	return undefined.Color
}

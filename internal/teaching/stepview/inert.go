package stepview

import (
	"slices"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

// Excuse says why a setting cannot act: in a word or two, and in a sentence. It is zero for one that can.
type Excuse struct{ Short, Long string }

var (
	noBuffer  = Excuse{"no buffer", "The pass has no depth attachment, so this has nothing to act on."}
	noState   = Excuse{"no state", "pDepthStencilState is null, so the pipeline never sees this."}
	testIsOff = Excuse{"test is off", "Vulkan ignores this while depthTestEnable is off."}
)

var (
	needsTest       = []string{"depthWriteEnable", "depthCompareOp"}
	needsState      = append([]string{"depthTestEnable", "depthBoundsTestEnable"}, needsTest...)
	needsAttachment = append([]string{"depthFormat", "clearDepth", "depthBiasConstant", "depthBiasSlope"}, needsState...)
)

// WhyInert looks at the program, and not at the picture: a setting that can act may still change no pixel.
func WhyInert(field *state.Field, s state.Settings, mesh *assets.Mesh) Excuse {
	hasOwnState := slices.ContainsFunc(mesh.Objects, func(o assets.Object) bool { return o.Own != nil })
	switch {
	case !s.DepthAttachment && slices.Contains(needsAttachment, field.Name):
		return noBuffer
	case !s.DepthStencilState && slices.Contains(needsState, field.Name):
		return noState
	case !s.DepthTest && !hasOwnState && slices.Contains(needsTest, field.Name):
		return testIsOff
	}
	return Excuse{}
}

// Suits reports whether a setting can change a scene, in some state of the others. One for glass cannot change a scene without any.
func Suits(field *state.Field, s state.Settings, mesh *assets.Mesh) bool {
	has := func(is func(assets.Object) bool) bool { return slices.ContainsFunc(mesh.Objects, is) }
	switch field.Name {
	case "firstZ":
		return s.Scene == state.Quad || s.Scene == state.Quads || s.Scene == state.Objects
	case "secondZ":
		return s.Scene == state.Quads || s.Scene == state.Objects
	case "modelUp":
		return s.Scene == state.Mesh || s.Scene == state.Objects
	case "tint":
		return has(func(o assets.Object) bool { return o.OptionalTint })
	case "glassDepthWrite":
		return has(func(o assets.Object) bool { return o.Surface == assets.Glass })
	case "discard":
		return has(func(o assets.Object) bool { return o.Cutout })
	case "depthBiasConstant", "depthBiasSlope", "depthBiasEnable":
		return has(func(o assets.Object) bool { return o.Surface == assets.Decal })
	case "drawOrder":
		return len(mesh.Objects) > 1
	}
	return true
}

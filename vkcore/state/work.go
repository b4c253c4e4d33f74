package state

import (
	"slices"

	"depthtutor/internal/fog"
)

// Work holds the settings of what programs build on a depth buffer, such as a sky or shadows. It is embedded in
// Settings, and has nothing to do with a student's saved work.
type Work struct {
	Lens       Lens
	DepthClamp bool
	FragColor  FragColor

	Sky          Sky
	SkyDepth     float32
	SkyCompareOp CompareOp
	SkyWrite     bool

	Discard, EarlyTests bool
	samplesLog2         uint8

	SecondPass        SecondPass
	SecondLoadOp      LoadOp
	OwnDepthImage     bool
	HeldTool          bool
	DynamicDepthState bool

	Sun, Shadows, ShadowCompare         bool
	ShadowBiasConstant, ShadowBiasSlope float32

	Fog fog.Settings
}

var workDefaults = Work{
	SkyDepth: 1, SkyCompareOp: LessOrEqual, Discard: true, ShadowCompare: true, ShadowBiasConstant: 2, ShadowBiasSlope: 1.5,
	Fog: fog.Settings{Reach: 10},
}

// Lens is the kind of projection.
type Lens uint8

// The projections.
const (
	Perspective Lens = iota
	Infinite
	Orthographic
)

// FragColor is what the fragment shader shows.
type FragColor uint8

// The colours.
const (
	SurfaceColor FragColor = iota
	DepthColor
	DistanceColor
)

// Sky says when the sky is drawn.
type Sky uint8

// The places in the frame.
const (
	NoSky Sky = iota
	SkyFirst
	SkyLast
)

// SecondPass says what a second pass draws.
type SecondPass uint8

// The contents of a second pass.
const (
	NoSecondPass SecondPass = iota
	LaterObjects
	ToolAlone
)

// Samples is the number that each pixel keeps.
func (w Work) Samples() int { return 1 << w.samplesLog2 }

// IsPlain reports whether the frame is the chapter's kind: one pass, one sample, a perspective and its own shader.
func (w Work) IsPlain() bool { return w == workDefaults }

// ideally keeps what is in the picture, and draws it rightly under reversed Z.
func (w Work) ideally() Work {
	ideal := workDefaults
	ideal.Lens, ideal.FragColor, ideal.samplesLog2, ideal.Sun, ideal.Shadows = w.Lens, w.FragColor, w.samplesLog2, w.Sun, w.Shadows
	ideal.Fog.IsOn, ideal.Fog.Reach = w.Fog.IsOn, w.Fog.Reach
	if w.Sky != NoSky {
		ideal.Sky, ideal.SkyDepth, ideal.SkyCompareOp = SkyLast, 0, GreaterOrEqual
	}
	if w.HeldTool {
		ideal.HeldTool, ideal.SecondPass, ideal.SecondLoadOp = true, ToolAlone, Clear
	}
	return ideal
}

var workFields = slices.Concat(
	group("Other projections",
		choice("projection", "", []string{Perspective: "perspective", Infinite: "infinite", Orthographic: "orthographic"}, func(s *Settings) *uint8 { return (*uint8)(&s.Lens) }).
			about("glm::perspective, glm::ortho", "infinite has no far plane. orthographic is as tall as the perspective view is at distance."),
		toggle("depthClampEnable", func(s *Settings) *bool { return &s.DepthClamp }).
			about("VkPipelineRasterizationStateCreateInfo::depthClampEnable", "Clamp depths to the viewport's range, instead of clipping at near and far. Needs the depthClamp feature."),
		choice("fragColor", "", []string{SurfaceColor: "surface", DepthColor: "depth", DistanceColor: "distance"}, func(s *Settings) *uint8 { return (*uint8)(&s.FragColor) }).
			about("fragment shader", "Show gl_FragCoord.z as a grey, or the distance that it stands for, with white at 40. The formula assumes zeroToOne and a viewport from 0 to 1."),
	),
	group("Sky",
		choice("sky", "", []string{NoSky: "off", SkyFirst: "first", SkyLast: "last"}, func(s *Settings) *uint8 { return (*uint8)(&s.Sky) }).
			about("vkCmdDrawIndexed", "Draw a sky around the eye, before all else or after the opaque objects."),
		number("skyDepth", unit, func(s *Settings) *float32 { return &s.SkyDepth }).
			about("VkViewport::minDepth, maxDepth", "The depth of every fragment of the sky: its viewport has both ends there."),
		choice("skyCompareOp", "VK_COMPARE_OP_", compareOpNames, func(s *Settings) *uint8 { return (*uint8)(&s.SkyCompareOp) }).
			about("VkPipelineDepthStencilStateCreateInfo::depthCompareOp", "The test of the sky's pipeline."),
		toggle("skyDepthWrite", func(s *Settings) *bool { return &s.SkyWrite }).
			about("VkPipelineDepthStencilStateCreateInfo::depthWriteEnable", "Let the sky's pipeline write depth, where depthWriteEnable does."),
	),
	group("Shading and samples",
		toggle("discard", func(s *Settings) *bool { return &s.Discard }).
			about("discard", "Let the fragment shader of a cut-out, such as the yard's trellis, discard its holes."),
		toggle("earlyFragmentTests", func(s *Settings) *bool { return &s.EarlyTests }).
			about("layout(early_fragment_tests) in", "Test and write depth before the fragment shader runs."),
		choice("samples", "VK_SAMPLE_COUNT_", []string{"1", "2", "4", "8"}, func(s *Settings) *uint8 { return &s.samplesLog2 }).
			about("VkImageCreateInfo::samples", "The colours and depths that each pixel keeps. Above 1, colour is resolved into the picture."),
	),
	group("Second pass",
		choice("secondPass", "", []string{NoSecondPass: "off", LaterObjects: "objects", ToolAlone: "tool"}, func(s *Settings) *uint8 { return (*uint8)(&s.SecondPass) }).
			about("vkCmdBeginRenderPass, vkCmdBeginRendering", "What a second pass draws over the first one's colour: the later half of the objects, or the held tool."),
		choice("secondDepthLoadOp", "VK_ATTACHMENT_LOAD_OP_", loadOpNames, func(s *Settings) *uint8 { return (*uint8)(&s.SecondLoadOp) }).
			about("VkAttachmentDescription::loadOp", "What the shared depth image holds when the second pass begins."),
		toggle("secondDepthImage", func(s *Settings) *bool { return &s.OwnDepthImage }).
			about("VkFramebufferCreateInfo::pAttachments", "Give the second pass a depth image of its own, which it clears."),
		toggle("heldTool", func(s *Settings) *bool { return &s.HeldTool }).
			about("vkCmdDrawIndexed", "Draw a wand that moves with the eye, after the scene."),
		toggle("dynamicDepthState", func(s *Settings) *bool { return &s.DynamicDepthState }).
			about("VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE", "Set the test, the writes and the compare op with Vulkan 1.3's commands, instead of in the pipeline."),
	),
	group("Shadows",
		toggle("sun", func(s *Settings) *bool { return &s.Sun }).
			about("fragment shader", "Light the scene from one fixed direction, instead of from beside the eye."),
		toggle("shadows", func(s *Settings) *bool { return &s.Shadows }).
			about("sampler2DShadow", "First draw the scene's depth from the sun, within 4.5 of the origin, and then sample it. It implies sun."),
		toggle("shadowCompareEnable", func(s *Settings) *bool { return &s.ShadowCompare }).
			about("VkSamplerCreateInfo::compareEnable", "Let the shadow map's sampler compare, as a sampler2DShadow needs."),
		number("shadowBiasConstant", Range{Min: -1e5, Max: 1e5, To: 3000}, func(s *Settings) *float32 { return &s.ShadowBiasConstant }).
			about("depthBiasConstantFactor", "Units added to the depths of the shadow map, which is D16_UNORM."),
		number("shadowBiasSlope", Range{Min: -1e5, Max: 1e5, To: 40}, func(s *Settings) *float32 { return &s.ShadowBiasSlope }).
			about("depthBiasSlopeFactor", "Depth added in the shadow map, in proportion to each triangle's slope."),
	),
	fogFields,
)

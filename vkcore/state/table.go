package state

import "slices"

// CameraGroup holds the settings that a comparison shares between its two sides.
const CameraGroup = "Camera"

var table = slices.Concat(
	group("Depth test",
		toggle("depthTestEnable", func(s *Settings) *bool { return &s.DepthTest }).
			about("VkPipelineDepthStencilStateCreateInfo::depthTestEnable", "Compare each fragment's depth with the stored one. While this is off, nothing is written either."),
		toggle("depthWriteEnable", func(s *Settings) *bool { return &s.DepthWrite }).
			about("VkPipelineDepthStencilStateCreateInfo::depthWriteEnable", "Store the depth of each fragment that passes the test."),
		choice("depthCompareOp", "VK_COMPARE_OP_", compareOpNames, func(s *Settings) *uint8 { return (*uint8)(&s.CompareOp) }).
			about("VkPipelineDepthStencilStateCreateInfo::depthCompareOp", "The test, with the fragment's depth on the left and the stored depth on the right."),
		number("clearDepth", unit, func(s *Settings) *float32 { return &s.ClearDepth }).
			about("VkClearDepthStencilValue::depth", "What every pixel of the depth attachment holds before the first triangle."),
		choice("depthFormat", "VK_FORMAT_", formatNames, func(s *Settings) *uint8 { return (*uint8)(&s.DepthFormat) }).
			about("VkImageCreateInfo::format", "How depth is stored. auto takes the first of formatCandidates that the device supports."),
	),
	group("Projection",
		toggle("zeroToOne", func(s *Settings) *bool { return &s.ZeroToOne }).
			about("GLM_FORCE_DEPTH_ZERO_TO_ONE", "Project depth into Vulkan's range, 0 to 1, instead of OpenGL's, -1 to 1."),
		toggle("reversedZ", func(s *Settings) *bool { return &s.ReversedZ }).
			about("glm::perspective", "Swap near and far in the projection, and nothing else."),
		toggle("flipY", func(s *Settings) *bool { return &s.FlipY }).
			about("proj[1][1] *= -1", "Negate Y, which points up in GLM's clip space and down in Vulkan's."),
		number("near", Range{Min: 1e-6, Max: 1e4, From: 1e-4, To: 5, Logarithmic: true}, func(s *Settings) *float32 { return &s.Near }).
			about("glm::perspective", "Distance from the eye to the near plane. Must be less than far."),
		number("far", Range{Min: 1e-3, Max: 1e6, From: 1, To: 1000, Logarithmic: true}, func(s *Settings) *float32 { return &s.Far }).
			about("glm::perspective", "Distance from the eye to the far plane."),
		number("fov", Range{Min: 1, Max: 179, From: 10, To: 120}, func(s *Settings) *float32 { return &s.FOV }).
			about("glm::perspective", "Vertical field of view, in degrees."),
		number("minDepth", unit, func(s *Settings) *float32 { return &s.MinDepth }).
			about("VkViewport::minDepth", "The depth that a projected 0 becomes. It may exceed maxDepth."),
		number("maxDepth", unit, func(s *Settings) *float32 { return &s.MaxDepth }).
			about("VkViewport::maxDepth", "The depth that a projected 1 becomes."),
	),
	group("Scene",
		choice("scene", "", sceneNames, func(s *Settings) *uint8 { return (*uint8)(&s.Scene) }).
			about("vkCmdBindVertexBuffers", "What is drawn: one square, two, a ring of bars, nearly coplanar pairs, glass panes, a model, a lesson's own objects, or a yard."),
		choice("vertexPosition", "VK_FORMAT_", []string{Vec2: "vec2", Vec3: "vec3"}, func(s *Settings) *uint8 { return (*uint8)(&s.VertexPosition) }).
			about("VkVertexInputAttributeDescription::format", "The position attribute: R32G32_SFLOAT and a vec2 input, or R32G32B32_SFLOAT and a vec3."),
		number("firstZ", height, func(s *Settings) *float32 { return &s.FirstZ }).
			about("Vertex::pos", "Z of the first square's vertices, in the scenes of one and of two squares."),
		number("secondZ", height, func(s *Settings) *float32 { return &s.SecondZ }).
			about("Vertex::pos", "Z of the second square's vertices, in the scene of two squares."),
		choice("drawOrder", "", []string{Listed: "listed", Reversed: "reversed", Sorted: "sorted", FrontToBack: "frontToBack"}, func(s *Settings) *uint8 { return (*uint8)(&s.DrawOrder) }).
			about("vkCmdDrawIndexed", "The order of the objects. sorted goes back to front by their centres, and frontToBack the other way. Both draw glass last, back to front."),
		number("drawLimit", Range{Min: AllTriangles, Max: 1 << 24, From: AllTriangles, To: 24, Whole: true}, func(s *Settings) *float32 { return &s.DrawLimit }).
			about("vkCmdDrawIndexed", "Stop after this many triangles. -1 draws them all."),
		toggle("tint", func(s *Settings) *bool { return &s.Tint }).
			about("fragment shader", "Tint the first square blue and the second orange, to tell them apart."),
		toggle("ground", func(s *Settings) *bool { return &s.Ground }).
			about("vkCmdDrawIndexed", "Draw a chequered ground under the scene, before all else, to show distance."),
		toggle("shade", func(s *Settings) *bool { return &s.Shade }).
			about("Vertex::color", "Darken the scene's vertices the lower they lie, to show which is on top."),
		toggle("backdrop", func(s *Settings) *bool { return &s.Backdrop }).
			about("VkClearColorValue", "Clear the colour attachment to slate blue, in a scene that would have black."),
		choice("modelUp", "", []string{UpAuto: "auto", UpY: "Y", UpZ: "Z", UpMinusY: "-Y"}, func(s *Settings) *uint8 { return (*uint8)(&s.ModelUp) }).
			about("Vertex::pos", "Which axis of a model file points up. auto means Y, unless the model has its floor across Z. Some Vulkan tutorials save their models with -Y up."),
	),
	group("Depth image",
		toggle("depthImage", func(s *Settings) *bool { return &s.DepthImage }).
			about("vkCreateImage", "Create the depth image, its memory and its view."),
		(&Field{Name: "formatCandidates", Kind: FormatList}).
			about("findSupportedFormat", "The formats that depthFormat=auto tries, most wanted first."),
		choice("tiling", "VK_IMAGE_TILING_", tilingNames, func(s *Settings) *uint8 { return (*uint8)(&s.Tiling) }).
			about("VkImageCreateInfo::tiling", "The depth image's tiling, which also decides the feature list that the search reads."),
		toggle("searchByUsageBit", func(s *Settings) *bool { return &s.SearchByUsage }).
			about("findSupportedFormat", "Give the search the VK_IMAGE_USAGE_ flag instead of the VK_FORMAT_FEATURE_ flag."),
		choice("viewAspect", "VK_IMAGE_ASPECT_", viewAspectNames, func(s *Settings) *uint8 { return (*uint8)(&s.ViewAspect) }).
			about("VkImageSubresourceRange::aspectMask", "The aspect of the depth image that its view selects. DEPTH brings stencil along only where the program uses it."),
		toggle("resizeDepthImage", func(s *Settings) *bool { return &s.ResizeDepthImage }).
			about("recreateSwapChain", "Recreate the depth image on a resize. Off, it keeps the size of a window half as large."),
	),
	group("Render pass",
		choice("api", "", apiNames, func(s *Settings) *uint8 { return (*uint8)(&s.API) }).
			about("vkCmdBeginRenderPass, vkCmdBeginRendering", "A render pass object with its framebuffer, or Vulkan 1.3's dynamic rendering with barriers."),
		toggle("depthAttachment", func(s *Settings) *bool { return &s.DepthAttachment }).
			about("VkSubpassDescription::pDepthStencilAttachment", "Whether the pass has a depth attachment at all. With dynamic rendering it is pDepthAttachment."),
		toggle("framebufferDepth", func(s *Settings) *bool { return &s.FramebufferDepth }).
			about("VkFramebufferCreateInfo::pAttachments", "Give the depth attachment its view: in the framebuffer, or with dynamic rendering as its imageView."),
		choice("clearValues", "", clearOrderNames, func(s *Settings) *uint8 { return (*uint8)(&s.ClearOrder) }).
			about("VkRenderPassBeginInfo::pClearValues", "The clear values: in the attachments' order, the other way round, or without the depth value, which dynamic rendering takes as 0."),
		choice("colorLoadOp", "VK_ATTACHMENT_LOAD_OP_", loadOpNames, func(s *Settings) *uint8 { return (*uint8)(&s.ColorLoadOp) }).
			about("VkAttachmentDescription::loadOp", "What the colour attachment holds when the render pass begins."),
		choice("colorStoreOp", "VK_ATTACHMENT_STORE_OP_", storeOpNames, func(s *Settings) *uint8 { return (*uint8)(&s.ColorStoreOp) }).
			about("VkAttachmentDescription::storeOp", "Whether colour outlives the render pass."),
		choice("depthLoadOp", "VK_ATTACHMENT_LOAD_OP_", loadOpNames, func(s *Settings) *uint8 { return (*uint8)(&s.DepthLoadOp) }).
			about("VkAttachmentDescription::loadOp", "What the depth attachment holds when the render pass begins."),
		choice("depthStoreOp", "VK_ATTACHMENT_STORE_OP_", storeOpNames, func(s *Settings) *uint8 { return (*uint8)(&s.DepthStoreOp) }).
			about("VkAttachmentDescription::storeOp", "Whether depth outlives the render pass. The chapter discards it; the tutor stores it to show it."),
		choice("depthInitialLayout", "VK_IMAGE_LAYOUT_", initialLayoutNames, func(s *Settings) *uint8 { return (*uint8)(&s.InitialLayout) }).
			about("VkAttachmentDescription::initialLayout", "The layout that the depth image is promised to be in: with dynamic rendering, the barrier's oldLayout. auto is UNDEFINED, or for LOAD what the last frame left."),
		toggle("depthBarrier", func(s *Settings) *bool { return &s.DepthBarrier }).
			about("vkCmdPipelineBarrier", "Move the new depth image to its attachment layout with a barrier, once."),
		toggle("barrierStencilAspect", func(s *Settings) *bool { return &s.BarrierStencil }).
			about("VkImageMemoryBarrier::subresourceRange", "Name the stencil aspect in the depth image's barriers when the format has one."),
		choice("dependency", "", dependencyNames, func(s *Settings) *uint8 { return (*uint8)(&s.Dependency) }).
			about("VkSubpassDependency", "What a frame waits for, here or in the depth image's barrier: all that it must, or that with one part left out."),
	),
	group("Pipeline",
		toggle("depthStencilState", func(s *Settings) *bool { return &s.DepthStencilState }).
			about("VkGraphicsPipelineCreateInfo::pDepthStencilState", "Point the pipeline at its depth-stencil state. Off leaves the pointer null."),
		toggle("glassDepthWrite", func(s *Settings) *bool { return &s.GlassDepthWrite }).
			about("VkPipelineDepthStencilStateCreateInfo::depthWriteEnable", "Off, the blended pipeline that draws glass writes no depth, whatever depthWriteEnable says."),
		toggle("depthPrepass", func(s *Settings) *bool { return &s.DepthPrepass }).
			about("VkPipelineColorBlendAttachmentState::colorWriteMask", "First draw the opaque objects into depth alone, keeping the nearest."),
		choice("cullMode", "VK_CULL_MODE_", []string{"NONE", "FRONT", "BACK"}, func(s *Settings) *uint8 { return (*uint8)(&s.CullMode) }).
			about("VkPipelineRasterizationStateCreateInfo::cullMode", "Which faces are dropped before rasterization. frontFace says which are in front."),
		number("depthBiasConstant", bias, func(s *Settings) *float32 { return &s.BiasConstant }).
			about("depthBiasConstantFactor", "Units added to the depth of decals: the second square and the blue planes. The driver chooses the unit, which in a UNORM format can be two steps."),
		number("depthBiasSlope", bias, func(s *Settings) *float32 { return &s.BiasSlope }).
			about("depthBiasSlopeFactor", "Depth added to decals in proportion to their depth slope."),
		choice("stencilMask", "", []string{NoMask: "off", InsideMask: "inside", OutsideMask: "outside"}, func(s *Settings) *uint8 { return (*uint8)(&s.StencilMask) }).
			about("VkPipelineDepthStencilStateCreateInfo::stencilTestEnable", "Draw a disc into the stencil component, then keep the scene inside or outside it."),
		choice("fragDepth", "", []string{FragDepthOff: "off", FragDepthUnchanged: "unchanged", FragDepthInverted: "inverted"}, func(s *Settings) *uint8 { return (*uint8)(&s.FragDepth) }).
			about("gl_FragDepth", "What the fragment shader writes as depth: nothing, gl_FragCoord.z, or 1 minus that."),
		toggle("depthBoundsTestEnable", func(s *Settings) *bool { return &s.BoundsTest }).
			about("VkPipelineDepthStencilStateCreateInfo::depthBoundsTestEnable", "Keep a fragment only where the stored depth is within the bounds. Needs the depthBounds feature."),
		number("minDepthBounds", unit, func(s *Settings) *float32 { return &s.MinBounds }).
			about("vkCmdSetDepthBounds", "The least stored depth that passes the bounds test."),
		number("maxDepthBounds", unit, func(s *Settings) *float32 { return &s.MaxBounds }).
			about("vkCmdSetDepthBounds", "The greatest stored depth that passes the bounds test."),
	),
	group(CameraGroup,
		number("angle", turn, func(s *Settings) *float32 { return &s.Angle }).
			about("model matrix", "The scene's rotation about Z, in degrees."),
		toggle("spin", func(s *Settings) *bool { return &s.Spin }).
			about("model matrix", "Let the window advance angle by 90 degrees a second."),
		number("yaw", turn, func(s *Settings) *float32 { return &s.Yaw }).
			about("glm::lookAt", "The eye's bearing about Z, in degrees from the X axis."),
		number("pitch", Range{Min: -89, Max: 89, From: -89, To: 89}, func(s *Settings) *float32 { return &s.Pitch }).
			about("glm::lookAt", "The eye's elevation, in degrees."),
		number("distance", Range{Min: 0.05, Max: 100, From: 0.05, To: 20, Logarithmic: true}, func(s *Settings) *float32 { return &s.Distance }).
			about("glm::lookAt", "From the eye to the point that it looks at."),
		number("lookAtZ", height, func(s *Settings) *float32 { return &s.LookAtZ }).
			about("glm::lookAt", "Height of the point that the eye looks at."),
	),
	workFields,
	faultFields,
)

var (
	unit   = Range{Min: 0, Max: 1, From: 0, To: 1}
	height = Range{Min: -10, Max: 10, From: -1, To: 1}
	bias   = Range{Min: -1e5, Max: 1e5, From: -8, To: 8}
	turn   = Range{Min: -1e6, Max: 1e6, From: 0, To: 360}
)

var perObject = []string{
	"depthTestEnable", "depthWriteEnable", "depthCompareOp", "minDepth", "maxDepth", "cullMode", "frontFace", "fragDepth",
	"depthClampEnable", "earlyFragmentTests", "depthBiasEnable", "depthBiasConstant", "depthBiasSlope", "depthBoundsTestEnable", "minDepthBounds", "maxDepthBounds",
}

func group(name string, fields ...*Field) []*Field {
	for _, field := range fields {
		field.Group, field.PerObject = name, slices.Contains(perObject, field.Name)
	}
	return fields
}

func toggle(name string, at func(*Settings) *bool) *Field {
	return &Field{Name: name, Kind: Switch, flag: at}
}

func choice(name, prefix string, choices []string, at func(*Settings) *uint8) *Field {
	return &Field{Name: name, Kind: Choice, Choices: choices, prefix: prefix, choice: at}
}

func number(name string, limits Range, at func(*Settings) *float32) *Field {
	return &Field{Name: name, Kind: Number, Range: limits, number: at}
}

func (f *Field) about(vulkan, help string) *Field {
	f.Vulkan, f.Help = vulkan, help
	return f
}

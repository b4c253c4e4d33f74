package state

import (
	"slices"

	"depthtutor/internal/transform"
)

// slips holds the settings that only make mistakes. Its zero value is the correct program.
type slips struct {
	noFeatures bool

	usage, imageFormat, extent, imageLayout, viewFormat uint8
	unbound                                             bool

	attachmentFormat, layout, finalLayout, reference, views uint8
	stencilAttachment, stencilLoad                          uint8
	clearStencil                                            float32
	clearToFar                                              bool

	noFrameBarrier                      bool
	barrierAspect, oldLayout, newLayout uint8

	depthFormat, stencilFormat, frontFace, viewport uint8
	untyped, noBias, noStencilBack                  bool
	passOp, writeMask, compareMask, testReference   uint8

	depthSamples, pipelineSamples, shadowBarrier uint8
	depthUnset, shadowUnsampled                  bool

	reading  readingSlips
	matrices transform.Mistakes
}

// The choices of a setting that says which format something names.
const (
	sameFormat = iota
	otherFormat
	colorOrNoFormat
)

const (
	stencilWhereUsed = iota
	stencilAlways
	stencilNever
)

const (
	depthLayoutName = "DEPTH_STENCIL_ATTACHMENT_OPTIMAL"
	colorLayoutName = "COLOR_ATTACHMENT_OPTIMAL"
	layoutPrefix    = "VK_IMAGE_LAYOUT_"
)

var slipFields = slices.Concat(
	rare("Mistakes: image and view",
		unless("enableFeatures", func(s *Settings) *bool { return &s.slips.noFeatures }).
			about("VkDeviceCreateInfo", "Enable the optional features that the program uses, such as dynamicRendering and depthBounds."),
		choice("depthImageUsage", "VK_IMAGE_USAGE_", []string{"DEPTH_STENCIL_ATTACHMENT", "COLOR_ATTACHMENT", "SAMPLED"}, func(s *Settings) *uint8 { return &s.slips.usage }).
			about("VkImageCreateInfo::usage", "What the depth image is created for."),
		choice("depthImageFormat", "", []string{"matching", "color"}, func(s *Settings) *uint8 { return &s.slips.imageFormat }).
			about("VkImageCreateInfo::format", "Create the depth image with depthFormat, or with the colour images' format."),
		choice("depthImageExtent", "", []string{"matching", "zero"}, func(s *Settings) *uint8 { return &s.slips.extent }).
			about("VkImageCreateInfo::extent", "The picture's size, or the zeros that the swapchain's extent holds before it is created."),
		choice("depthImageInitialLayout", layoutPrefix, []string{"UNDEFINED", depthLayoutName}, func(s *Settings) *uint8 { return &s.slips.imageLayout }).
			about("VkImageCreateInfo::initialLayout", "The layout that the depth image is created in."),
		unless("bindDepthMemory", func(s *Settings) *bool { return &s.slips.unbound }).
			about("vkBindImageMemory", "Bind the depth image's memory before making its view."),
		choice("viewFormat", "", []string{"matching", "other"}, func(s *Settings) *uint8 { return &s.slips.viewFormat }).
			about("VkImageViewCreateInfo::format", "The image's format, or another depth format."),
	),
	rare("Mistakes: attachments",
		choice("attachmentFormat", "", []string{"matching", "other", "color"}, func(s *Settings) *uint8 { return &s.slips.attachmentFormat }).
			about("VkAttachmentDescription::format", "The format that a render pass describes for depth: the image's, another depth format, or the colour one."),
		choice("depthAttachmentLayout", layoutPrefix, []string{depthLayoutName, "UNDEFINED", colorLayoutName, "DEPTH_STENCIL_READ_ONLY_OPTIMAL", "GENERAL"}, func(s *Settings) *uint8 { return &s.slips.layout }).
			about("VkAttachmentReference::layout", "The depth image's layout during the pass. With dynamic rendering it is imageLayout."),
		choice("depthFinalLayout", layoutPrefix, []string{"auto", "UNDEFINED", colorLayoutName}, func(s *Settings) *uint8 { return &s.slips.finalLayout }).
			about("VkAttachmentDescription::finalLayout", "The layout in which a render pass leaves the depth image. auto is the attachment layout."),
		choice("depthReference", "", []string{"1", "0", "2"}, func(s *Settings) *uint8 { return &s.slips.reference }).
			about("VkAttachmentReference::attachment", "The index by which a subpass names its depth attachment. 2 is past the end, as 1 is while attachmentCount is still 1."),
		choice("attachmentViews", "", []string{"matching", "swapped"}, func(s *Settings) *uint8 { return &s.slips.views }).
			about("VkFramebufferCreateInfo::pAttachments", "Each attachment gets its own view, or the other's."),
		choice("stencilAttachment", "", []string{"auto", "always", "never"}, func(s *Settings) *uint8 { return &s.slips.stencilAttachment }).
			about("VkRenderingInfo::pStencilAttachment", "Whether dynamic rendering attaches the depth view as stencil too. auto does where a mask needs it."),
		choice("stencilLoadOp", "VK_ATTACHMENT_LOAD_OP_", []string{"auto", "CLEAR", "DONT_CARE"}, func(s *Settings) *uint8 { return &s.slips.stencilLoad }).
			about("VkAttachmentDescription::stencilLoadOp", "What stencil holds when the pass begins. auto clears it where a mask needs it."),
		number("clearStencil", Range{Max: 255, To: 4, Whole: true}, func(s *Settings) *float32 { return &s.slips.clearStencil }).
			about("VkClearDepthStencilValue::stencil", "What stencil is cleared to. The mask writes 1."),
		toggle("clearToFarPlane", func(s *Settings) *bool { return &s.slips.clearToFar }).
			about("VkClearDepthStencilValue::depth", "Clear depth to the distance far, instead of to clearDepth."),
	),
	rare("Mistakes: barriers",
		unless("frameBarrier", func(s *Settings) *bool { return &s.slips.noFrameBarrier }).
			about("vkCmdPipelineBarrier2", "With dynamic rendering, record a barrier on the depth image in every frame."),
		choice("barrierAspect", "VK_IMAGE_ASPECT_", []string{"DEPTH", "COLOR", "DEPTH_AND_STENCIL"}, func(s *Settings) *uint8 { return &s.slips.barrierAspect }).
			about("VkImageMemoryBarrier::subresourceRange", "The aspect that the depth image's barriers name."),
		choice("barrierOldLayout", layoutPrefix, []string{"auto", colorLayoutName, "GENERAL"}, func(s *Settings) *uint8 { return &s.slips.oldLayout }).
			about("VkImageMemoryBarrier::oldLayout", "Where the depth image's barriers say that it is."),
		choice("barrierNewLayout", layoutPrefix, []string{"auto", colorLayoutName, "GENERAL"}, func(s *Settings) *uint8 { return &s.slips.newLayout }).
			about("VkImageMemoryBarrier::newLayout", "Where the depth image's barriers move it."),
	),
	rare("Mistakes: pipeline",
		choice("pipelineDepthFormat", "VK_FORMAT_", []string{"matching", "other", "UNDEFINED"}, func(s *Settings) *uint8 { return &s.slips.depthFormat }).
			about("VkPipelineRenderingCreateInfo::depthAttachmentFormat", "The depth format that the pipeline is created for. With a render pass, it is that of the pass given to the pipeline."),
		choice("pipelineStencilFormat", "VK_FORMAT_", []string{"matching", "depthFormat", "UNDEFINED"}, func(s *Settings) *uint8 { return &s.slips.stencilFormat }).
			about("VkPipelineRenderingCreateInfo::stencilAttachmentFormat", "The stencil format that the pipeline is created for, with dynamic rendering."),
		unless("depthStencilSType", func(s *Settings) *bool { return &s.slips.untyped }).
			about("VkPipelineDepthStencilStateCreateInfo::sType", "Fill in the depth-stencil state's sType."),
		choice("frontFace", "VK_FRONT_FACE_", []string{"COUNTER_CLOCKWISE", "CLOCKWISE"}, func(s *Settings) *uint8 { return &s.slips.frontFace }).
			about("VkPipelineRasterizationStateCreateInfo::frontFace", "The winding on screen that counts as facing the eye."),
		choice("viewportRange", "", []string{"given", "openGL", "nearFar"}, func(s *Settings) *uint8 { return &s.slips.viewport }).
			about("VkViewport::minDepth, maxDepth", "The viewport's depth range: minDepth to maxDepth, -1 to 1, or the distances near to far."),
		unless("depthBiasEnable", func(s *Settings) *bool { return &s.slips.noBias }).
			about("VkPipelineRasterizationStateCreateInfo::depthBiasEnable", "Let the bias factors act, where they are not 0."),
		choice("stencilPassOp", "VK_STENCIL_OP_", []string{"REPLACE", "KEEP", "INCREMENT_AND_CLAMP"}, func(s *Settings) *uint8 { return &s.slips.passOp }).
			about("VkStencilOpState::passOp", "What the mask's disc does to stencil."),
		choice("stencilWriteMask", "", []string{"0xff", "0"}, func(s *Settings) *uint8 { return &s.slips.writeMask }).
			about("VkStencilOpState::writeMask", "The bits that the disc may write."),
		choice("stencilCompareMask", "", []string{"0xff", "0"}, func(s *Settings) *uint8 { return &s.slips.compareMask }).
			about("VkStencilOpState::compareMask", "The bits that the scene's stencil test compares."),
		choice("stencilReference", "", []string{"1", "0"}, func(s *Settings) *uint8 { return &s.slips.testReference }).
			about("VkStencilOpState::reference", "The value that the scene's stencil test compares with."),
		unless("stencilBackFaces", func(s *Settings) *bool { return &s.slips.noStencilBack }).
			about("VkPipelineDepthStencilStateCreateInfo::back", "Give back faces the stencil state too. Left zeroed, their test is NEVER."),
		unless("setDepthState", func(s *Settings) *bool { return &s.slips.depthUnset }).
			about("vkCmdSetDepthTestEnable", "Record the commands that dynamicDepthState promises."),
	),
	rare("Mistakes: samples and shadows",
		choice("depthSamples", "", []string{"matching", "1", "imageOnly1"}, func(s *Settings) *uint8 { return &s.slips.depthSamples }).
			about("VkImageCreateInfo::samples", "The depth attachment's samples: the colour attachment's, 1, or 1 in the image while the render pass describes more."),
		choice("rasterizationSamples", "", []string{"matching", "1"}, func(s *Settings) *uint8 { return &s.slips.pipelineSamples }).
			about("VkPipelineMultisampleStateCreateInfo::rasterizationSamples", "The pipeline's samples: the attachments', or 1."),
		unless("shadowMapSampled", func(s *Settings) *bool { return &s.slips.shadowUnsampled }).
			about("VK_IMAGE_USAGE_SAMPLED_BIT", "Create the shadow map for sampling, as well as for being an attachment."),
		choice("shadowBarrier", "", barrierChoices, func(s *Settings) *uint8 { return &s.slips.shadowBarrier }).
			about("vkCmdPipelineBarrier", "The barrier between drawing the shadow map and sampling it. layoutOnly moves the image and waits for nothing."),
	),
	readingSlipFields,
	matrixSlipFields,
)

func rare(name string, fields ...*Field) []*Field {
	for _, field := range fields {
		field.Rare = true
	}
	return group(name, fields...)
}

// unless is a switch that is on while its member is false.
func unless(name string, at func(*Settings) *bool) *Field {
	return &Field{Name: name, Kind: Switch, flag: at, negated: true}
}

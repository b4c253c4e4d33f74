package stepview

import "depthtutor/vkcore/state"

// Piece is one thing that a depth buffer needs.
type Piece struct {
	Name, Vulkan string
	IsThere      bool
}

var (
	clearValues    = state.Named("clearValues")
	frameBarrier   = state.Named("frameBarrier")
	pipelineFormat = state.Named("pipelineDepthFormat")
)

// Checklist lists them in the chapter's order. A piece that refers to an earlier one counts only once that is there.
func Checklist(s state.Settings, device *state.Device) []Piece {
	_, hasFormat := device.Search(s)
	if s.DepthFormat != state.Auto {
		hasFormat = device.Supports(s.DepthFormat, s.Tiling)
	}
	pieces := []Piece{{"Format", "findDepthFormat", hasFormat}, {"Image", "vkCreateImage, vkBindImageMemory, vkCreateImageView", s.DepthImage}}
	hasState := s.DepthAttachment && s.DepthStencilState
	if s.API == state.RenderPassAPI {
		pieces = append(pieces,
			Piece{"Attachment", "VkSubpassDescription::pDepthStencilAttachment", s.DepthAttachment},
			Piece{"Framebuffer", "VkFramebufferCreateInfo::pAttachments", s.HasDepth()},
			Piece{"Clear value", "VkRenderPassBeginInfo::pClearValues", s.DepthAttachment && clearValues.Get(s) == "matching"})
	} else {
		knowsFormat := s.DepthAttachment && pipelineFormat.Get(s) == "matching"
		hasState = hasState && knowsFormat
		pieces = append(pieces,
			Piece{"Attachment", "VkRenderingInfo::pDepthAttachment", s.HasDepth()},
			Piece{"Barrier", "vkCmdPipelineBarrier2", s.DepthAttachment && frameBarrier.Get(s) == "true"},
			Piece{"Pipeline", "VkPipelineRenderingCreateInfo::depthAttachmentFormat", knowsFormat})
	}
	return append(pieces,
		Piece{"State", "VkGraphicsPipelineCreateInfo::pDepthStencilState", hasState},
		Piece{"Test", "depthTestEnable", hasState && s.DepthTest},
		Piece{"Write", "depthWriteEnable", hasState && s.DepthWrite})
}

// WithDepthBuffer has every piece.
func WithDepthBuffer(s state.Settings) state.Settings {
	whole := state.Defaults()
	for _, field := range []*state.Field{clearValues, frameBarrier, pipelineFormat} {
		field.Copy(&s, &whole)
	}
	s.DepthImage, s.DepthAttachment, s.FramebufferDepth, s.DepthStencilState = true, true, true, true
	s.DepthTest, s.DepthWrite = true, true
	return s
}

package cpp

import (
	"strings"

	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// The program must run on other devices too, so where the frame holds what this device's search
// found, these methods write the call that finds it.

func (p *program) Searches() bool { return p.S.DepthFormat == state.Auto }

func (p *program) Candidates() string {
	return "VK_FORMAT_" + strings.ReplaceAll(p.S.Candidates.String(), ",", ", VK_FORMAT_")
}

func (p *program) IsLinear() bool { return p.S.Tiling == state.Linear }

func (p *program) NamesDepthFormat() bool { return p.Shared.DepthFormat == p.Format.Vulkan() }

func (p *program) FormatCall(format frame.Format) string {
	switch format {
	case p.Format.Vulkan():
		return "findDepthFormat()"
	case frame.RGBA8SRGB:
		return "colorFormat"
	}
	return format.String()
}

func (p *program) BarrierAspects(barrier frame.Barrier) string {
	if barrier.Aspects&frame.DepthAspect != 0 && p.S.BarrierStencil {
		return "depthAspects()"
	}
	return barrier.Aspects.String()
}

var (
	stencilAttachment = state.Named("stencilAttachment")
	stencilFormat     = state.Named("pipelineStencilFormat")
)

func (p *program) isDefault(field *state.Field) bool {
	return field.Get(p.S) == field.Get(state.Defaults())
}

func (p *program) attachesStencilWhereItCan() bool {
	return p.Pass.Depth.Exists() && p.S.StencilMask != state.NoMask && p.isDefault(stencilAttachment)
}

// StencilAttachment is the value of pStencilAttachment, and empty where that stays null.
func (p *program) StencilAttachment() string {
	switch {
	case p.attachesStencilWhereItCan():
		return "hasStencil(findDepthFormat()) ? &stencil : nullptr"
	case p.Pass.Stencil:
		return "&stencil"
	}
	return ""
}

func (p *program) StencilFormat() string {
	if p.attachesStencilWhereItCan() && p.isDefault(stencilFormat) {
		return "hasStencil(findDepthFormat()) ? findDepthFormat() : VK_FORMAT_UNDEFINED"
	}
	return p.FormatCall(p.Shared.StencilFormat)
}

// DepthImage is nil when the program creates none.
func (p *program) DepthImage() *frame.Image {
	if p.S.DepthImage {
		return &p.Images[1]
	}
	return nil
}

func (p *program) fillOf(id frame.ImageID) *frame.Fill {
	for _, fill := range p.Fills {
		if fill.Image == id {
			return &fill
		}
	}
	return nil
}

func (p *program) ColorFill() *frame.Fill { return p.fillOf(p.Color) }

func (p *program) DepthFill() *frame.Fill { return p.fillOf(p.Depth) }

func (p *program) View(id frame.ImageID) string {
	switch id {
	case frame.NoImage:
		return "VK_NULL_HANDLE"
	case p.Color:
		return "colorViews[image]"
	}
	return "depthView"
}

func (p *program) Views() (views []string) {
	for _, attachment := range p.Pass.Attachments() {
		if attachment.Image != frame.NoImage {
			views = append(views, p.View(attachment.Image))
		}
	}
	return views
}

func (p *program) Clears() []frame.ClearValue {
	return []frame.ClearValue{p.Pass.Color.Clear, p.Pass.Depth.Clear}[:p.Pass.ClearCount]
}

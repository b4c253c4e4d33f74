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

const everyDepthAspect = "depthAspects()"

// ViewAspects is an image's view's, which for a program that uses stencil depends on the format.
func (p *program) ViewAspects(id frame.ImageID) string {
	image := p.Image(id)
	isChosen := id == p.depthID() && p.S.ViewAspect != state.Defaults().ViewAspect
	isDepthBuffer := image.ViewAspect&frame.DepthAspect != 0 && id != p.ShadowMap
	usesStencil := p.S.StencilMask != state.NoMask || p.FogDraw() != nil || image.ViewAspect&frame.StencilAspect != 0
	if isDepthBuffer && usesStencil && !isChosen {
		return everyDepthAspect
	}
	return image.ViewAspect.String()
}

func (p *program) DepthViewAspects() string { return p.ViewAspects(p.depthID()) }

// depthID is the chapter's depth image, which follows the colour image.
func (p *program) depthID() frame.ImageID {
	if p.S.DepthImage {
		return p.Color + 1
	}
	return frame.NoImage
}

func (p *program) BarrierAspects(barrier frame.Barrier) string {
	if barrier.Aspects&frame.DepthAspect != 0 && p.S.BarrierStencil && barrier.Image != p.ShadowMap {
		return everyDepthAspect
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
		return p.Image(p.depthID())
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

func (p *program) ColorFill() *frame.Fill { return p.fillOf(p.Pass.Color.Image) }

func (p *program) DepthFill() *frame.Fill { return p.fillOf(p.Pass.Depth.Image) }

// namedImage is one that the chapter does not have.
type namedImage struct {
	frame.Image
	Name, Format, Aspects string
}

func (p *program) extra(id frame.ImageID) (extra namedImage, isExtra bool) {
	image := *p.Image(id)
	switch {
	case id == p.Color || id == p.depthID():
		return extra, false
	case id == p.ShadowMap:
		return namedImage{image, "shadowMap", image.Format.String(), p.ViewAspects(id)}, true
	case image.Format.HasDepth():
		return namedImage{image, "secondDepth", "findDepthFormat()", p.ViewAspects(id)}, true
	}
	return namedImage{image, "multisampled", "colorFormat", p.ViewAspects(id)}, true
}

// ExtraImages is those that have the window's size.
func (p *program) ExtraImages() (extras []namedImage) {
	for i := range p.Images {
		id := frame.ImageID(i + 1)
		if extra, isExtra := p.extra(id); isExtra && id != p.ShadowMap {
			extras = append(extras, extra)
		}
	}
	return extras
}

func (p *program) ShadowImage() *frame.Image {
	if p.ShadowMap == frame.NoImage {
		return nil
	}
	return p.Image(p.ShadowMap)
}

func (p *program) member(id frame.ImageID, ofColor, ofDepth, ofExtra string) string {
	if id == frame.NoImage {
		return "VK_NULL_HANDLE"
	}
	if extra, isExtra := p.extra(id); isExtra {
		return extra.Name + ofExtra
	}
	if id == p.Color {
		return ofColor
	}
	return ofDepth
}

func (p *program) View(id frame.ImageID) string {
	return p.member(id, "colorViews[image]", "depthView", ".view")
}

func (p *program) Handle(id frame.ImageID) string {
	return p.member(id, "colorImages[image]", "depthImage", ".image")
}

func (p *program) BarrierName(id frame.ImageID) string {
	return p.member(id, "color", "depth", "") + "Barrier"
}

// Before and After name a layout at the frame's ends, which for the picture depends on whether there is a window.
func (p *program) Before(pass namedPass, id frame.ImageID, layout frame.Layout) string {
	if pass.IsFirst && id == p.Color && layout != frame.Undefined {
		return "finishedLayout"
	}
	return layout.String()
}

func (p *program) After(pass namedPass, a frame.Attachment) string {
	if pass.IsLast && a.Image == p.Color {
		return "finishedLayout"
	}
	return a.Final.String()
}

func (p *program) FilledLayout(fill *frame.Fill) string {
	return p.Before(namedPass{IsFirst: true}, fill.Image, fill.Layout)
}

func (p *program) DepthFormatOf(pass namedPass) string {
	if pass.IsDepthOnly() {
		return pass.Depth.Format.String()
	}
	return p.FormatCall(pass.Depth.Format)
}

func (p *program) Views(pass namedPass) (views []string) {
	for _, attachment := range pass.Attachments() {
		if attachment.Image != frame.NoImage {
			views = append(views, p.View(attachment.Image))
		}
	}
	return views
}

func (p namedPass) Described() (names []string) {
	for i, attachment := range p.Attachments() {
		if attachment.Exists() {
			names = append(names, [...]string{"color", "depth", "resolve"}[i])
		}
	}
	return names
}

func (p namedPass) ResolveIndex() int { return p.Count() - 1 }

func (p namedPass) Extent() string {
	if p.IsDepthOnly() {
		return "shadowExtent"
	}
	return "extent"
}

func (p namedPass) Clears() []frame.ClearValue {
	if p.IsDepthOnly() {
		return []frame.ClearValue{p.Depth.Clear}
	}
	return []frame.ClearValue{p.Color.Clear, p.Depth.Clear}[:p.ClearCount]
}

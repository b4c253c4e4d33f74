package explain

import (
	"fmt"
	"strings"

	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
)

// Box is one structure of a frame, in the order that the frame meets them.
type Box struct {
	Title   string
	Members []Member
}

// Member is a name and its value. Broken marks one that is missing, or that disagrees with another.
type Member struct {
	Name, Value string
	Broken      bool
}

var prefixes = strings.NewReplacer(
	"VK_ATTACHMENT_LOAD_OP_", "", "VK_ATTACHMENT_STORE_OP_", "", "VK_IMAGE_LAYOUT_", "", "VK_PIPELINE_STAGE_", "",
	"VK_ACCESS_", "", "VK_MEMORY_PROPERTY_", "", "VK_FORMAT_", "", "VK_IMAGE_ASPECT_", "", "_BIT", "")

// ShortName drops the prefixes of Vulkan's names.
func ShortName(value fmt.Stringer) string { return prefixes.Replace(value.String()) }

func named(name string, value fmt.Stringer) Member {
	return Member{Name: name, Value: ShortName(value)}
}

// Diagram lays out a picture's passes in the form that it runs in.
func Diagram(p *compile.Picture) (boxes []Box) {
	for _, pass := range p.PresentPasses() {
		if p.Dynamic {
			boxes = append(boxes, renderingBoxes(p, &pass)...)
		} else {
			boxes = append(boxes, renderPassBoxes(p, &pass)...)
		}
	}
	return boxes
}

func renderPassBoxes(p *compile.Picture, pass *frame.Pass) (boxes []Box) {
	for _, a := range pass.Attachments() {
		if !a.Exists() {
			continue
		}
		index, reference := len(boxes), Member{Name: "pColorAttachments", Value: "0"}
		if a == &pass.Depth {
			reference = Member{"pDepthStencilAttachment", fmt.Sprint(pass.DepthIndex), pass.DepthIndex != index}
		}
		view, value := viewOf(p, pass, a), clearOf(a, a == &pass.Depth)
		if index >= pass.ClearCount && a.Load == frame.Clear {
			value.Value, value.Broken = "missing", true
		}
		view.Name, value.Name = fmt.Sprintf("framebuffer [%d]", index), fmt.Sprintf("pClearValues[%d]", index)
		boxes = append(boxes, Box{fmt.Sprint("Attachment ", index), []Member{
			reference, named("format", a.Format), named("loadOp", a.Load), named("storeOp", a.Store),
			named("initialLayout", a.Initial), named("finalLayout", a.Final), view, value,
		}})
	}
	if !pass.Depth.Exists() {
		boxes = append(boxes, Box{"No depth attachment", []Member{{Name: "pDepthStencilAttachment", Value: "nullptr"}}})
	}
	return append(boxes, Box{"Dependency from VK_SUBPASS_EXTERNAL", masks(pass.Dependency)})
}

func renderingBoxes(p *compile.Picture, pass *frame.Pass) (boxes []Box) {
	attached := func(title string, a *frame.Attachment) {
		if !a.Exists() {
			boxes = append(boxes, Box{title, []Member{{Name: "pointer", Value: "nullptr"}}})
			return
		}
		boxes = append(boxes, Box{title, []Member{
			viewOf(p, pass, a), named("imageLayout", a.Layout), named("loadOp", a.Load), named("storeOp", a.Store), clearOf(a, a == &pass.Depth),
		}})
		for _, b := range pass.Barriers {
			if b.Image == a.Image {
				members := []Member{named("aspectMask", b.Aspects), named("oldLayout", b.Old), named("newLayout", b.New)}
				boxes = append(boxes, Box{"The " + p.Image(b.Image).Name + "'s barrier", append(members, masks(b.Dependency)...)})
				return
			}
		}
		boxes = append(boxes, Box{"Its barrier", []Member{{"vkCmdPipelineBarrier2", "missing", true}}})
	}
	pipeline, stencil := p.Plain().Pipeline, frame.NoFormat
	attached("pDepthAttachment", &pass.Depth)
	if pass.Stencil {
		stencil = pass.Depth.Format
		boxes = append(boxes, Box{"pStencilAttachment", []Member{viewOf(p, pass, &pass.Depth), named("loadOp", pass.Depth.StencilLoad)}})
	}
	boxes = append(boxes, Box{"VkPipelineRenderingCreateInfo", []Member{
		{"depthAttachmentFormat", ShortName(pipeline.DepthFormat), pipeline.DepthFormat != pass.Depth.Format},
		{"stencilAttachmentFormat", ShortName(pipeline.StencilFormat), pipeline.StencilFormat != stencil},
	}})
	if pass.Color.Exists() {
		attached("pColorAttachments[0]", &pass.Color)
	}
	return boxes
}

func viewOf(p *compile.Picture, pass *frame.Pass, a *frame.Attachment) Member {
	if a.Image == frame.NoImage {
		return Member{"imageView", "missing", true}
	}
	image := p.Image(a.Image)
	return Member{"imageView", image.Name, image.Format.HasDepth() != (a == &pass.Depth)}
}

func clearOf(a *frame.Attachment, isDepth bool) Member {
	value := fmt.Sprint("colour ", a.Clear.Floats)
	switch {
	case a.Load != frame.Clear:
		return Member{Name: "clearValue", Value: "unused"}
	case a.Clear.IsDepth:
		value = fmt.Sprint("depth ", a.Clear.Floats[0])
	case a.Clear.Floats == [4]float32{3: 1}:
		value = "black"
	}
	return Member{"clearValue", value, a.Clear.IsDepth != isDepth}
}

func masks(d frame.Dependency) []Member {
	return []Member{named("srcStageMask", d.SrcStages), named("srcAccessMask", d.SrcAccess), named("dstStageMask", d.DstStages), named("dstAccessMask", d.DstAccess)}
}

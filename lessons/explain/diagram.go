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
	"VK_ACCESS_", "", "VK_MEMORY_PROPERTY_", "", "VK_FORMAT_", "", "VK_IMAGE_ASPECT_", "", "VK_IMAGE_USAGE_", "", "_BIT", "")

// ShortName drops the prefixes of Vulkan's names.
func ShortName(value fmt.Stringer) string { return prefixes.Replace(value.String()) }

func named(name string, value fmt.Stringer) Member {
	return Member{Name: name, Value: ShortName(value)}
}

// Diagram lays out a picture's passes in the form that it runs in.
func Diagram(p *compile.Picture) (boxes []Box) {
	for i := range p.PresentPasses() {
		pass := &p.PresentPasses()[i]
		own, prefix := renderPassBoxes(p, pass), ""
		if p.Dynamic {
			own = renderingBoxes(p, pass)
		}
		switch {
		case pass.IsDepthOnly():
			prefix = "Shadow pass: "
		case pass.IsFog():
			prefix, own = "Fog pass: ", append([]Box{barrierBox(p, pass, p.Depth), descriptorBox(p.Image(p.Depth))}, own...)
		case pass != p.FirstPass():
			prefix = "Second pass: "
		case p.ShadowMap != frame.NoImage:
			own = append([]Box{barrierBox(p, pass, p.ShadowMap)}, own...)
		}
		for _, box := range own {
			boxes = append(boxes, Box{prefix + box.Title, box.Members})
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
		} else if a == &pass.Resolve {
			reference = Member{Name: "pResolveAttachments", Value: fmt.Sprint(index)}
		}
		view, value := viewOf(p, pass, a), clearOf(a, a == &pass.Depth)
		if index >= pass.ClearCount && a.Load == frame.Clear {
			value.Value, value.Broken = "missing", true
		}
		view.Name, value.Name = fmt.Sprintf("framebuffer [%d]", index), fmt.Sprintf("pClearValues[%d]", index)
		boxes = append(boxes, Box{fmt.Sprint("Attachment ", index), append([]Member{
			reference, named("format", a.Format), named("loadOp", a.Load), named("storeOp", a.Store),
			named("initialLayout", a.Initial), named("finalLayout", a.Final), view, value,
		}, samplesOf(p, pass, a)...)})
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
		boxes = append(boxes, Box{title, append([]Member{
			viewOf(p, pass, a), named("imageLayout", a.Layout), named("loadOp", a.Load), named("storeOp", a.Store), clearOf(a, a == &pass.Depth),
		}, samplesOf(p, pass, a)...)}, barrierBox(p, pass, a.Image))
	}
	pipeline, stencil := p.Plain().Pipeline, frame.NoFormat
	if pass.IsFog() || pass.IsDepthOnly() && len(pass.Draws) > 0 {
		pipeline = pass.Draws[0].Pipeline
	}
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
	if pass.Resolve.Exists() {
		boxes = append(boxes, Box{"Its resolve", []Member{{Name: "resolveImageView", Value: p.Image(pass.Resolve.Image).Name}, {Name: "resolveMode", Value: "AVERAGE"}}})
	}
	return boxes
}

func barrierBox(p *compile.Picture, pass *frame.Pass, id frame.ImageID) Box {
	for _, b := range pass.Barriers {
		if b.Image == id {
			members := []Member{named("aspectMask", b.Aspects), named("oldLayout", b.Old), named("newLayout", b.New)}
			return Box{"The " + p.Image(id).Name + "'s barrier", append(members, masks(b.Dependency)...)}
		}
	}
	if id != frame.NoImage && (id == p.ShadowMap || pass.IsFog()) {
		return Box{"The " + p.Image(id).Name + "'s barrier", []Member{{"vkCmdPipelineBarrier", "missing", true}}}
	}
	return Box{"Its barrier", []Member{{"vkCmdPipelineBarrier2", "missing", true}}}
}

func descriptorBox(image *frame.Image) Box {
	return Box{"The descriptor", []Member{
		{"image's usage", ShortName(image.Usage), image.Usage&frame.SampledUsage == 0},
		{"view's aspectMask", ShortName(image.SampledAspect), image.SampledAspect != frame.DepthAspect},
		{"imageLayout", ShortName(image.SampledLayout), image.SampledLayout != frame.ReadOnlyLayout},
	}}
}

// samplesOf is nothing in a pass with one sample.
func samplesOf(p *compile.Picture, pass *frame.Pass, a *frame.Attachment) []Member {
	if !pass.Resolve.Exists() || a.Image == frame.NoImage {
		return nil
	}
	samples := p.Image(a.Image).Samples
	return []Member{{"samples", fmt.Sprint(samples), a != &pass.Resolve && samples != pass.Color.Samples}}
}

func viewOf(p *compile.Picture, pass *frame.Pass, a *frame.Attachment) Member {
	if a.Image == frame.NoImage {
		return Member{"imageView", "missing", true}
	}
	image := p.Image(a.Image)
	return Member{"imageView", image.Name, image.Format.HasDepth() != (a == &pass.Depth)}
}

func clearOf(a *frame.Attachment, isDepth bool) Member {
	value := fmt.Sprintf("colour %.2g", a.Clear.Floats)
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

package registry

import "slices"

// Topic is a part of depth buffering, and the lesson that comes nearest to it.
type Topic struct {
	Name, Words, Lesson string
	// Pattern finds it in a rule's id or sentence, in any letter case.
	Pattern string
}

// Topics are tried in order, and the last fits everything.
var Topics = []Topic{
	{"bias", "depth bias", "precision/7", `depth_?bias`},
	{"bounds", "the depth bounds test", "other-tests/5", `depth_?bounds`},
	{"clamp", "clamping and clipping depth", "projections/4", `depth_?(clamp|clip)`},
	{"shader", "a shader's own depth", "other-tests/3", `FragDepth|DepthReplacing|PostDepthCoverage|StencilRef(EXT|Replacing)|TileImage`},
	{"viewport", "the viewport's depth range", "clinic/22", `\b(min|max)Depth\b|ViewportDepth`},
	{"stencil", "the stencil test", "other-tests/1", `stencil_?(test|op\b|opstate|reference|compare|write)|SetStencil`},
	{"dynamic", "depth state that commands set", "two-passes/5", `DYNAMIC_STATE_DEPTH|vkCmdSetDepth`},
	{"samples", "multisampled depth", "multisampling/4", `resolve|sample_?count|rasterizationSamples|sample_?locations|\bsamples\b`},
	{"clear", "clearing depth", "depth-buffer/5", `ClearDepth|ClearAttachment|ClearValue`},
	{"copy", "copying a depth image's aspects", "formats/5", `Copy|Blit`},
	{"sampling", "reading depth in a shader", "shadows/2", `descriptor|\bsampled\b|sampler|SAMPLED_|Dref|comparison|input ?attachment`},
	{"waiting", "waiting for depth", "render-pass/9", `AccessMask|StageMask|Dependency`},
	{"layout", "a depth image's layout", "render-pass/7", `IMAGE_LAYOUT`},
	{"rendering", "depth in dynamic rendering", "dynamic-rendering/4", `Rendering(Info|Attachment|CreateInfo)|BeginRendering|AttachmentFormat`},
	{"aspect", "a depth image's aspects", "formats/5", `aspect`},
	{"state", "the depth-stencil state", "depth-buffer/6", `DepthStencilState|depth_?(test|write|compare)|Pipeline`},
	{"image", "a depth image's format and usage", "formats/1", `ImageCreateInfo|ImageViewCreateInfo|FORMAT_FEATURE|Memory|ImageFormat`},
	{"attachment", "the depth attachment", "depth-buffer/3", ``},
}

func topicNamed(name string) Topic {
	at := slices.IndexFunc(Topics, func(t Topic) bool { return t.Name == name })
	if at < 0 {
		return Topics[len(Topics)-1]
	}
	return Topics[at]
}

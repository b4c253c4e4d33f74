package judge

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/inspect/source"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// This file says which line of the student's source to look for: near which call, and with which value.

// sites has the call that takes each structure or command that a finding's member can belong to.
var sites = map[string]recorded.Site{
	"VkImageCreateInfo": recorded.AtImage, "vkBindImageMemory": recorded.AtImage, "VK_IMAGE_USAGE_SAMPLED_BIT": recorded.AtImage,
	"VkImageViewCreateInfo": recorded.AtView, "VkImageSubresourceRange": recorded.AtView,
	"VkAttachmentDescription": recorded.AtDescription, "VkAttachmentReference": recorded.AtDescription, "VkSubpassDescription": recorded.AtDescription,
	"VkSubpassDependency": recorded.AtDescription, "VkRenderingAttachmentInfo": recorded.AtDescription, "VkFramebufferCreateInfo": recorded.AtFramebuffer,
	"VkRenderPassBeginInfo": recorded.AtBegin, "VkRenderingInfo": recorded.AtBegin, "VkClearDepthStencilValue": recorded.AtClear,
	"VkImageMemoryBarrier": recorded.AtBarrier, "VkImageMemoryBarrier2": recorded.AtBarrier,
	"VkGraphicsPipelineCreateInfo": recorded.AtPipeline, "VkPipelineRenderingCreateInfo": recorded.AtPipeline, "VkPipelineMultisampleStateCreateInfo": recorded.AtPipeline,
	"VkPipelineInputAssemblyStateCreateInfo": recorded.AtPipeline, "VkPipelineColorBlendAttachmentState": recorded.AtPipeline,
	"VkVertexInputBindingDescription": recorded.AtPipeline, "VkVertexInputAttributeDescription": recorded.AtPipeline,
	"VkPipelineDepthStencilStateCreateInfo": recorded.AtDepthState, "VkPipelineRasterizationStateCreateInfo": recorded.AtCulling,
	"VkViewport": recorded.AtViewport, "VkRect2D": recorded.AtScissor, "vkCmdBindIndexBuffer": recorded.AtIndices, "vkCmdBindVertexBuffers": recorded.AtVertices,
	"VkBufferCreateInfo": recorded.AtVertexBuffer, "gl_Position": recorded.AtPipeline, "fragment shader": recorded.AtPipeline,
}

// impliedValues are the values that a mistake implies for its member, where the recording does not hold them.
var impliedValues = map[mistake.ID]source.Value{
	mistake.TestOff: source.False, mistake.WritesOff: source.False,
	mistake.DiscardsAll: source.True, mistake.BlendedAway: source.True, mistake.GlassWritesDepth: source.True, mistake.BackdropWrites: source.True,
	mistake.NeverCleared: {Family: "attachmentloadop", Name: "load"}, mistake.StartsUndefined: {Family: "attachmentloadop", Name: "dontcare"},
	mistake.NotStored: {Family: "attachmentstoreop", Name: "dontcare"}, mistake.PositionPerInstance: {Family: "vertexinputrate", Name: "instance"},
	mistake.ViewOfColor: {Family: "imageaspect", Name: "color"}, mistake.BarrierOfColor: {Family: "imageaspect", Name: "color"},
	mistake.ViewOfAbsentStencil: {Family: "imageaspect", Name: "stencil"}, mistake.BarrierOfAbsentStencil: {Family: "imageaspect", Name: "stencil"},
	mistake.ColorUsageOnDepth: {Family: "imageusage", Name: "colorattachment"}, mistake.NoAttachmentUsage: {Family: "imageusage"},
	mistake.ViewOfOtherSamples: {Family: "samplecount", Name: "1"}, mistake.SamplesDiffer: {Family: "samplecount", Name: "1"},
	mistake.LinearDepthImage: {Family: "imagetiling", Name: "linear"}, mistake.EndsUndefined: {Family: "imagelayout", Name: "undefined"},
}

// patterns find what a member names when it is no member of a structure. They match squeezed code.
var patterns = map[string][]*regexp.Regexp{
	"glm::perspective":            projectionCalls,
	"GLM_FORCE_DEPTH_ZERO_TO_ONE": append(slices.Clone(projectionCalls), orthographicCall),
	"proj[1][1] *= -1":            compiled(`\[1\]\[1\]\*=`, projectionCalls[0].String(), projectionCalls[1].String()),
	"glm::ortho":                  {orthographicCall},
	"glm::lookAt":                 compiled(`(^|=|return)(\w+::)*lookat\w*\(`, `\.setview\w*\(`),
	productOnCPU:                  compiled(`[=(,][\w.>:()-]*\*[^;,]*proj`, `mul\([^;]*,\w*proj`),
	"memcpy":                      compiled(`memcpy\w*\(.*vert.*,[\w.>-]+size\(\)\)`, `memcpy\w*\(.*vert`),
	"vkResetFences":               compiled(`resetfences\(`),
	"[2][2]":                      compiled(`\[2\]\[2\]=`),
	"[2][3]":                      compiled(`\[2\]\[3\]=`),
	"[3][2]":                      compiled(`\[3\]\[2\]=`),
	"[3][3]":                      compiled(`\[3\]\[3\]=`, `proj\w*=?(glm::mat4)?[({]1`),

	"VkClearDepthStencilValue::depth":           compiled(`cleardepthstencilvalue\w*[({]`),
	"VkRenderPassBeginInfo::pClearValues":       compiled(`\.depthstencil=`),
	"VkVertexInputAttributeDescription::offset": compiled(`offsetof\(`),
	"VkVertexInputBindingDescription::stride":   compiled(`vertexinputrate`),
	"VkSubpassDependency":                       compiled(`\.srcstagemask=`, `setsrcstagemask\(`),
	"VkImageMemoryBarrier":                      compiled(`\.srcstagemask=`, `setsrcstagemask\(`),
}

var projectionCalls = compiled(`\.setperspective\w*\(`, `(^|=|return|\*)(\w+::)*(glms?|mat4\w*|m4|xmmatrix)?(perspective|frustum)\w*\(`, `\[3\]\[2\]=`)

var (
	orthographicCall = regexp.MustCompile(`(^glm::|=|return|\.set)[\w:]*ortho\w*\(`)
	positionOutput   = regexp.MustCompile(`glposition(\.\w+)?[*/]?=|\.(sv)?pos(ition)?=.*mul\(`)
	alphaOfZero      = regexp.MustCompile(`colou?r\w*(=(vec|float)4\(.*,0[.0f]*\)|\.[aw]=0[.0f]*);`)
)

// shortSide names the member of the extent that a misfit is short in.
func (run *Run) shortSide() string {
	if misfit := run.History.Misfit; misfit != nil && run.History.DepthImages[misfit.Image].Size.X >= misfit.Needed.X {
		return "height"
	}
	return "width"
}

func compiled(expressions ...string) (all []*regexp.Regexp) {
	for _, expression := range expressions {
		all = append(all, regexp.MustCompile(expression))
	}
	return all
}

func (run *Run) find(q source.Query) *finding.Place {
	if run.Source == nil {
		return nil
	}
	return run.Source.Find(q)
}

// culprit is the draw that a finding is about, or else the one that the picture is mostly of.
type culprit struct {
	stacks recorded.Stacks
	state  frame.Draw
	// call is nil for a frame that did not finish.
	call *recorded.Call
}

func (run *Run) culpritOf(c *finding.Candidate) (found culprit) {
	r := run.Recording
	found.call = c.Call
	if found.call == nil && run.Scene != nil {
		found.call = run.Scene.Draws[max(slices.IndexFunc(run.Scene.Draws, func(d *recorded.Draw) bool { return d.IsSubject }), 0)].Call
	}
	switch main := max(r.MainPass(), 0); {
	case found.call != nil:
		found.stacks = found.call.Stacks
		if found.call.State != recorded.NoState {
			found.state = r.Frame.Passes[found.call.Pass].Draws[found.call.State]
		}
	case main < len(r.Traces) && len(r.Traces[main].States) > 0:
		found.stacks = r.Traces[main].States[0]
		found.state = r.Frame.Passes[main].Draws[0]
	case main < len(r.Traces):
		found.stacks = r.Traces[main].Stacks
	}
	if all := run.History.DepthImages; len(all) > 0 {
		last := all[len(all)-1]
		found.stacks = found.stacks.Over(recorded.Stacks{recorded.AtImage: last.Stack, recorded.AtView: last.ViewStack})
	}
	return found
}

// valueOf is what the draw was seen to have for a member.
func (d culprit) valueOf(member string) source.Value {
	enumerator := func(family, name string) source.Value {
		return source.Value{Family: family, Name: strings.TrimSuffix(strings.TrimPrefix(source.Squeezed(name), "vk"+family), "bit")}
	}
	switch p := &d.state.Pipeline; {
	case member == "depthCompareOp":
		return enumerator("compareop", state.CompareOp(p.CompareOp).Name())
	case member == "cullMode":
		return enumerator("cullmode", p.Cull.String())
	case member == "frontFace" && p.Clockwise:
		return enumerator("frontface", "clockwise")
	case member == "frontFace":
		return enumerator("frontface", "counterclockwise")
	case member == "topology" && d.call != nil:
		return enumerator("primitivetopology", d.call.Topology.String())
	case member == "srcColorBlendFactor":
		return enumerator("blendfactor", "zero")
	}
	return source.Value{}
}

func (run *Run) locate(c *finding.Candidate) *finding.Place {
	d := run.culpritOf(c)
	structure, members, _ := strings.Cut(c.Member, "::")
	site, hasSite := sites[structure]
	q := source.Query{Stack: cmp.Or(d.stacks[site], c.Stack, d.stacks[recorded.AtBegin]), Patterns: patterns[c.Member]}
	if hasSite || strings.HasPrefix(c.Member, "vkDestroy") || c.Member == "vkFreeMemory" {
		q.Topic = "depth"
	}
	isOfLife := slices.Contains([]recorded.Site{recorded.AtImage, recorded.AtView}, site) && c.Harm > 0
	if c.Stack != 0 && (!hasSite || isOfLife || c.MessageID != nil && site != recorded.AtImage && site != recorded.AtView && d.stacks[site] == 0) {
		q.Stack = c.Stack
	}
	if strings.HasPrefix(structure, "Vk") && members != "" {
		q.Structure = source.Squeezed(strings.TrimPrefix(structure, "Vk"))
		q.Members = strings.Split(source.Squeezed(members), ",")
		q.Value = cmp.Or(d.valueOf(members), impliedValues[c.Mistake])
	}
	q.PrefersFirst = structure == "VkSubpassDependency" // a later one is most often for the way out of the pass
	run.refine(&q, c, d)
	return run.find(q)
}

// refine has the mistakes whose line is not simply that of their member.
func (run *Run) refine(q *source.Query, c *finding.Candidate, d culprit) {
	var facts *recorded.PipelineFacts
	if d.call != nil {
		facts = run.Recording.Log.FactsOf(d.call)
	}
	switch {
	case c.Member == "VkClearDepthStencilValue::depth":
		q.Members = []string{"depthstencil"}
		depthValue := compiled(`\.depthstencil=?[({]`)
		anyClearValue := compiled(`\.clearvalue=`, `(vk|::)clearvalue(,\d+>|>)?\w+(\[\d+\])?=?(\{\})?;`)
		q.Patterns = slices.Concat(depthValue, q.Patterns, anyClearValue)
	case c.Mistake == mistake.ClearedAtWrongIndex || c.Mistake == mistake.ClearsSwapped:
		q.Members = []string{"depthstencil"}
	case c.Mistake == mistake.ClearValueMissing:
		q.Members = []string{"clearvaluecount"}
	case c.Mistake == mistake.ViewTooSmall && c.Member != "vkCreateImage":
		q.Members = nil
		q.Patterns = compiled(`(create\w*image\w*\(|extent[\w.]*=)[^;]*\b\d{3,4}\b`, `extent(\.`+run.shortSide()+`)?=`)
	case c.Mistake == mistake.UnsupportedFormat:
		name := strings.TrimPrefix(cmp.Or(slices.Concat(c.Settings, []string{""})...), "depthFormat=")
		q.Value = source.Value{Family: "format", Name: source.Squeezed(name)}
	case c.Mistake == mistake.VertexBufferTooSmall:
		*q = source.Query{Stack: q.Stack, Patterns: compiled(`sizeof\(`)}
	case (c.Mistake == mistake.LeakedOnResize || c.Mistake == mistake.LeakedAtExit) && c.Member != "vkDestroyImage": // the missing call belongs beside the image's
		q.Patterns = compiled(`(vk|\.|>)destroy(image)?\([^;]*depth(image|\.image)?s?\W`)
	case c.Mistake == mistake.EndlessWait:
		q.Owner = "fence"
	case c.Mistake == mistake.DestroyedView:
		q.Patterns = compiled(`create\w*framebuffers?\(\);`)
	case c.Mistake == mistake.ScrambledPositions: // the fault may be anywhere on the way, so no line of the shader is blamed
		q.Stack = d.stacks[recorded.AtDraw]
		q.Topic = ""
	case c.Mistake == mistake.ScissorCuts:
		q.Topic = "scissor"
		q.Owner = "scissor"
	case c.Mistake == mistake.WrongIndexType:
		q.Value = source.Value{Family: "indextype", Name: map[int]string{2: "uint16", 4: "uint32"}[d.call.IndexBytes]}
	case c.Mistake == mistake.ProjectionEntry:
		q.Topic = "perspective"
	case c.Member == funnel.Blending:
		q.InShader = alphaOfZero
	case facts == nil:
	case c.Member == "gl_Position":
		q.InShader = positionOutput
		q.ShaderNames = facts.Reads.Names
	case strings.HasPrefix(c.Member, "VkVertexInputAttributeDescription"):
		q.Topic = "pos"
		if c.Mistake == mistake.AttributesOverlap && c.Member == c.Mistake.Entry().Member {
			*q = source.Query{Stack: q.Stack, Patterns: q.Patterns, Nth: misplacedAttribute(facts.Attributes) + 1}
		}
		if position, _, exists := facts.Position(); exists && c.Member == "VkVertexInputAttributeDescription::format" {
			q.Value = source.Value{Family: "format", Name: source.Squeezed(position.Format.String())}
		}
	case c.Mistake == mistake.MisalignedUniform || c.Mistake == mistake.UniformsOutOfOrder:
		name := strings.TrimSuffix(source.Squeezed(cmp.Or(c.Subject, facts.Reads.Matrices[0].Name)), "matrix") // C++ often leaves that word out
		q.Patterns = compiled(`(mat|matrix|float)4(x4)?[fs]?` + regexp.QuoteMeta(name) + `\w*[;{=]`)
		q.Topic = "ubo"
	case c.Mistake == mistake.TransposedMatrix:
		q.Patterns = compiled(`transpose\((.*proj|[^i])`, `\[2\]\[3\]=`)
	case c.Mistake == mistake.ZeroMatrix:
		q.Stack = d.stacks[recorded.AtDraw]
		q.Patterns = compiled(`mat4[({](0[.0f]*)?[)}]|mat4\w+(\{(0[.0f]*)?\}|\(0[.0f]*\));`)
		q.Topic = ""
	}
}

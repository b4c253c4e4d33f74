package readlog

import (
	"fmt"
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/message"
	"depthtutor/internal/mistake"
)

// candidates count the message once, under the first of them.
func (r *reading) candidates(matches []match) (all []finding.Candidate) {
	for i, m := range matches {
		isRival := len(matches) > 1
		c := finding.Candidate{Finding: finding.Of(m.id, m.isSure && !m.isHint && !isRival), IsRival: isRival}
		c.MessageID = r.messageID()
		if i == 0 {
			c.Messages = r.count
		}
		if !m.isSure {
			c.Doubt = r.doubt()
		}
		if r.hasText {
			follow(&c.Finding, r.facts)
		}
		all = append(all, c)
	}
	return all
}

func (r *reading) doubt() string {
	if r.facts.Has(mistake.FirstAttachment) {
		return "The message is about attachment 0, which is usually colour, and is depth in a pass that has no colour. If it is depth: "
	}
	return WhichImage
}

// outline is all that can be said of a rule about depth that the catalogue lacks.
func (r *reading) outline() finding.Finding {
	member := r.rule.Structure
	cause := fmt.Sprintf("The program breaks a rule of %s, which has to do with %s.", r.rule.Structure, r.rule.Topic.Words)
	if r.rule.HasMember() {
		member += "::" + r.rule.Member
	} else if r.rule.Member != "" {
		cause += " The rule names " + r.rule.Member + "."
	}
	if !r.facts.Has(mistake.NamesDepth) && !r.isOfDepthAlone() {
		cause += " Nothing here shows that it was the depth image that broke it."
	}
	return finding.Finding{
		Cause: cause + formatsIn(r.facts), Fix: "The tutor has no entry for this rule. The sentence after \"The Vulkan spec states\" says what it demands.",
		Member: member, Lesson: r.rule.Topic.Lesson, MessageID: &r.id, Messages: r.count, Settings: []string{}, Set: []string{}, FollowOns: []string{}, Evidence: []string{},
	}
}

func formatsIn(facts message.Facts) string {
	if facts.DepthFormats == nil {
		return ""
	}
	return " The message names " + strings.Join(slices.Compact(slices.Clone(facts.DepthFormats)), " and ") + "."
}

// follow puts the message's own formats, aspects and layouts into a finding.
func follow(f *finding.Finding, facts message.Facts) {
	switch f.Mistake {
	case mistake.UnsupportedFormat:
		followFormat(f, facts)
	case mistake.ViewOfColor, mistake.ViewOfAbsentStencil, mistake.BarrierOfColor, mistake.BarrierOfAbsentStencil, mistake.BarrierWithoutStencil:
		followAspects(f, facts)
	case mistake.PromisedLayout, mistake.BarrierFromElsewhere, mistake.UnmovedImage, mistake.SampledInOtherLayout, mistake.LeftReadOnly:
		followLayouts(f, facts)
	case mistake.DescriptorForAttachment:
		f.Cause += " Here it names " + facts.Expected + "."
	case mistake.FramesRace:
		followHazard(f, facts)
	case mistake.PipelineOfOtherFormat:
		followPipelineFormat(f, facts)
	default:
		f.Cause += formatsIn(facts)
	}
}

func followFormat(f *finding.Finding, facts message.Facts) {
	if facts.DepthFormats == nil {
		return
	}
	format, substitutes := facts.DepthFormats[0], []string{"D32_SFLOAT", "X8_D24_UNORM_PACK32", "D16_UNORM"}
	if facts.Has(mistake.StencilFormat) {
		substitutes = []string{"D32_SFLOAT_S8_UINT", "D24_UNORM_S8_UINT"}
	}
	substitute := substitutes[slices.IndexFunc(substitutes, func(other string) bool { return other != format })]
	f.Cause = strings.Replace(f.Cause, "that format", format, 1)
	f.Fix = fmt.Sprintf("In place of %s, try %s. %s", format, substitute, f.Fix)
	f.Settings = []string{"depthFormat=" + format}
}

func followAspects(f *finding.Finding, facts message.Facts) {
	if facts.DepthFormats == nil {
		return
	}
	format, wanted := facts.DepthFormats[0], "VK_IMAGE_ASPECT_DEPTH_BIT alone"
	if facts.Has(mistake.StencilFormat | mistake.InBarrier) {
		wanted = "VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT"
	}
	var given []string
	for i, aspect := range []mistake.Clue{mistake.ColorAspect, mistake.DepthAspect, mistake.StencilAspect} {
		if facts.Has(aspect) {
			given = append(given, [...]string{"colour", "depth", "stencil"}[i])
		}
	}
	if given != nil {
		f.Cause += fmt.Sprintf(" Here the format is %s, and the aspectMask names %s.", format, strings.Join(given, " and "))
	}
	f.Fix = fmt.Sprintf("For %s, name %s.", format, wanted)
}

func followLayouts(f *finding.Finding, facts message.Facts) {
	if facts.Expected == "" || facts.Actual == "" {
		return
	}
	f.Cause += fmt.Sprintf(" Here it is expected in %s, and is in %s.", facts.Expected, facts.Actual)
	switch f.Mistake {
	case mistake.BarrierFromElsewhere:
		f.Fix = fmt.Sprintf("Give this barrier an oldLayout of %s, or fix the pass or barrier that left it there.", facts.Actual)
	case mistake.PromisedLayout:
		f.Fix = fmt.Sprintf("Move it from %s to %s with a barrier first. A render pass that clears it can have an initialLayout of UNDEFINED instead.", facts.Actual, facts.Expected)
	default:
		f.Fix = fmt.Sprintf("Move it from %s to %s first, with a barrier or as the finalLayout of a render pass.", facts.Actual, facts.Expected)
	}
}

// followHazard goes by which of the two uses is a change of layout: the masks on the other side of it are at fault.
func followHazard(f *finding.Finding, facts message.Facts) {
	switch {
	case facts.Has(mistake.ChangesLayout):
		f.Cause += " Here the later one is a change of layout, which counts as a write."
		f.Fix = "Here the source masks fall short. " + f.Fix
	case facts.Has(mistake.AfterLayoutChange):
		f.Cause += " Here the earlier one is a change of layout, which counts as a write."
		f.Fix = "Here the destination masks fall short. " + f.Fix
	}
	if facts.Has(mistake.AfterLayoutChange | mistake.StoreOp) {
		f.Cause += " So does a store op, even in a pass that only reads depth."
	}
	if facts.Has(mistake.InBarrier) || facts.Has(mistake.InRendering) {
		f.Member = "VkImageMemoryBarrier"
	}
	if facts.Has(mistake.InRendering) {
		f.Lesson = mistake.NoFrameBarrier.Entry().Lesson
		f.Settings = append(f.Settings, "api=dynamicRendering")
	}
}

func followPipelineFormat(f *finding.Finding, facts message.Facts) {
	if facts.DepthFormats == nil {
		return
	}
	f.Fix = fmt.Sprintf("The view's format is %s. %s", facts.DepthFormats[0], f.Fix)
	if len(facts.DepthFormats) > 1 {
		f.Cause += fmt.Sprintf(" Here the view has %s, and the pipeline %s.", facts.DepthFormats[0], facts.DepthFormats[1])
		f.Settings[0] = "pipelineDepthFormat=other"
	}
}

// WhichImage begins a cause that holds only if its message is about the depth image.
const WhichImage = "The message does not say which image it is about. If it is the depth image: "

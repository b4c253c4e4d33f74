package mistake

import "cmp"

// wording is the part of an entry that names Vulkan's structures. An empty Fix is the entry's own.
type wording struct{ Member, Fix string }

const attachDepth = "point VkRenderingInfo's pDepthAttachment at a VkRenderingAttachmentInfo that has its view, and give the pipeline its depthAttachmentFormat."

// dynamicWordings are for a program that has no render pass objects. An entry's own words are for one that has.
var dynamicWordings = map[ID]wording{
	Unattached:   {"VkRenderingInfo::pDepthAttachment", "In each frame, " + attachDepth},
	NoDepthImage: {"VkRenderingInfo::pDepthAttachment", "Create a depth image, " + attachDepth},
	ViewsSwapped: {"VkRenderingAttachmentInfo::imageView", "Give pColorAttachments the colour view, and pDepthAttachment the depth view."},

	ClearsSwapped:     {"VkRenderingAttachmentInfo::clearValue", "Give each attachment its own clear value."},
	ClearOutOfRange:   {"VkClearDepthStencilValue::depth", "Clear depth to 1.0, or to 0.0 with reversed Z. If you never wrote this value, check that clearValue is filled in."},
	NeverCleared:      {"VkRenderingAttachmentInfo::loadOp", ""},
	StartsUndefined:   {"VkRenderingAttachmentInfo::loadOp", ""},
	ClearedMidFrame:   {"VkRenderingAttachmentInfo::loadOp", ""},
	NotStored:         {"VkRenderingAttachmentInfo::storeOp", ""},
	OwnDepthImage:     {"VkRenderingAttachmentInfo::imageView", ""},
	StencilNotCleared: {"VkRenderingAttachmentInfo::loadOp", "Set the loadOp of pStencilAttachment to CLEAR."},
	EmptyRenderArea:   {"VkRenderingInfo::renderArea", ""},
	SamplesDiffer:     {"VkImageCreateInfo::samples", "Create the depth image with the colour image's number of samples."},

	AttachedInOtherLayout: {"VkRenderingAttachmentInfo::imageLayout", ""},
	ClearsReadOnly:        {"VkRenderingAttachmentInfo::imageLayout", ""},
	SampledWhileAttached:  {"VkRenderingAttachmentInfo::imageLayout", ""},
	StoredWhileSampled:    {"VkRenderingAttachmentInfo::storeOp", ""},
	PromisedLayout:        {"VkImageMemoryBarrier::newLayout", "Before vkCmdBeginRendering, record a barrier that moves the depth image to its imageLayout."},
	LeftReadOnly:          {"VkImageMemoryBarrier::newLayout", "Move it back with a barrier before the pass that draws it."},
	SampledInOtherLayout:  {"VkDescriptorImageInfo::imageLayout", "After the pass that draws it, move the image to the layout that its descriptor names, with a barrier."},

	AccessWithoutStage: {"VkImageMemoryBarrier", ""},
	WaitsForEarlyTests: {"VkImageMemoryBarrier2::srcStageMask", ""},
	WrittenTooSoon:     {"VkImageMemoryBarrier2::srcStageMask", ""},
	WritesNotFlushed:   {"VkImageMemoryBarrier::srcAccessMask", ""},
	LoadNotCovered:     {"VkImageMemoryBarrier::dstAccessMask", ""},
	FramesRace: {"VkImageMemoryBarrier", "Record a barrier on the depth image in every frame. Its srcStageMask needs LATE_FRAGMENT_TESTS, and its srcAccessMask " +
		"DEPTH_STENCIL_ATTACHMENT_WRITE. Give its dstStageMask both fragment test stages, and its dstAccessMask the depth read and write."},
}

// ForDynamicRendering returns the entry's member and fix in the words of that form.
func (e *Entry) ForDynamicRendering() (member, fix string) {
	own := dynamicWordings[e.ID]
	return cmp.Or(own.Member, e.Member), cmp.Or(own.Fix, e.Fix)
}

package mistake

// The mistakes that are valid Vulkan, so that no layer reports them.
const (
	Unattached       ID = "unattached"
	NoDepthImage     ID = "no-depth-image"
	ClearsSwapped    ID = "clears-swapped"
	ClearedToNearest ID = "cleared-to-0"
	ClearedToOne     ID = "cleared-to-1"
	ClearedMidway    ID = "cleared-midway"
	FlatViewport     ID = "flat-viewport"
	NeverPasses      ID = "never-passes"
	AlwaysPasses     ID = "always-passes"
	TestOff          ID = "test-off"
	WritesOff        ID = "writes-off"
	NeverCleared     ID = "never-cleared"
	StartsUndefined  ID = "starts-undefined"
	NotStored        ID = "not-stored"
	SkyRejected      ID = "sky-rejected"
	SkyNearest       ID = "sky-nearest"
	OwnDepthImage    ID = "own-depth-image"
	EarlyHoles       ID = "early-holes"
	UnbiasedShadows  ID = "unbiased-shadows"
	NoYFlip          ID = "no-y-flip"
	FlatPositions    ID = "flat-positions"
	NearTooClose     ID = "near-too-close"
	OpenGLRange      ID = "opengl-range"
	HalfReversed     ID = "half-reversed"
	WrongWinding     ID = "wrong-winding"
	FarTooClose      ID = "far-too-close"

	ClearedAtWrongIndex   ID = "cleared-at-wrong-index"
	ClearedMidFrame       ID = "cleared-mid-frame"
	StencilNotCleared     ID = "stencil-not-cleared"
	SamplerWithoutCompare ID = "sampler-without-compare"
)

var validEntries = []*Entry{
	{
		ID: Unattached, Name: "The depth image is not attached", IsValid: true,
		Words:  "A depth image exists, but no pass attaches it. Without an attachment, a pipeline's depth state is ignored",
		Fix:    "Check all three places: the render pass describes it, pDepthStencilAttachment points at it, and the framebuffer has its view.",
		Member: "VkSubpassDescription::pDepthStencilAttachment", Lesson: "clinic/1",
		Settings: "depthAttachment=false",
	},
	{
		ID: NoDepthImage, Name: "There is no depth image", IsValid: true,
		Words:  "The pass has no depth attachment, so the last triangle drawn wins, whatever the pipeline says",
		Fix:    "Create a depth image, and attach it to the pass.",
		Member: "VkSubpassDescription::pDepthStencilAttachment", Lesson: "depth-buffer/1",
		Settings: "depthAttachment=false depthImage=false",
	},
	{
		ID: ClearsSwapped, Name: "The two clear values have changed places", IsValid: true,
		Words:  "The two clear values have changed places: depth is cleared to the colour's red, and colour to the depth",
		Fix:    "Put the clear values in the order of the attachments.",
		Member: "VkRenderPassBeginInfo::pClearValues", Lesson: "clinic/17",
		Settings: "clearValues=swapped", Overrides: "clearValues=swapped",
		Brings: []ID{ClearedToNearest, ClearedMidway},
	},
	{
		ID: ClearedAtWrongIndex, Name: "The depth clear value is written at the colour's index", IsValid: true,
		Words:  "A VkClearValue is a union, so a depth of 1 that is written over the colour turns it red. The depth attachment's own clear value stays 0, and every fragment is rejected",
		Fix:    "Write the depth clear value at the index of the depth attachment, as in clearValues[1].depthStencil.",
		Member: "VkRenderPassBeginInfo::pClearValues", Lesson: "depth-buffer/5",
		Overrides: "clearDepth=1",
		Brings:    []ID{ClearedToNearest},
	},
	{
		ID: ClearedToNearest, Name: "Depth is cleared to 0 instead of 1", IsValid: true,
		Words:  "Depth is cleared to 0 and tested with LESS. No depth is less than 0, so every fragment is rejected",
		Fix:    "Clear depth to 1.0. If your code never sets the depth clear value, it stays 0.",
		Member: "VkClearDepthStencilValue::depth", Lesson: "clinic/2",
		Settings: "clearDepth=0", Overrides: "clearDepth=1",
	},
	{
		ID: ClearedToOne, Name: "Reversed Z is cleared to 1 instead of 0", IsValid: true,
		Words:  "Depth is cleared to 1 and tested with GREATER. No depth is greater than 1, so every fragment is rejected",
		Fix:    "With reversed Z, clear depth to 0.0. Without it, test with LESS.",
		Member: "VkClearDepthStencilValue::depth", Lesson: "precision/5",
		Settings: "clearDepth=1 reversedZ=true depthCompareOp=GREATER", Overrides: "clearDepth=0",
	},
	{
		ID: ClearedMidway, Name: "Depth is cleared to less than 1, but more than 0", IsValid: true,
		Words:  "Depth is not cleared to the far end of its range, so the clear value hides whatever lies beyond it",
		Fix:    "Clear depth to 1.0, or to 0.0 with reversed Z.",
		Member: "VkClearDepthStencilValue::depth", Lesson: "compare-op/2",
		Settings: "clearDepth=0.5", Overrides: "clearDepth=1",
	},
	{
		ID: FlatViewport, Name: "The viewport's `maxDepth` is left at 0", IsValid: true,
		Words:  "The viewport's minDepth equals its maxDepth, so every fragment has the same depth, and only the order of drawing decides",
		Fix:    "Set the viewport's minDepth to 0.0 and its maxDepth to 1.0. If your code never sets maxDepth, it stays 0.",
		Member: "VkViewport::maxDepth", Lesson: "clinic/3",
		Settings: "maxDepth=0 drawOrder=reversed", Overrides: "minDepth=0 maxDepth=1",
	},
	{
		ID: NeverPasses, Name: "The compare op is left at NEVER", IsValid: true,
		Words:  "The compare op is NEVER, which is what a zeroed depthCompareOp holds. Every fragment is rejected",
		Fix:    "Set depthCompareOp to VK_COMPARE_OP_LESS, or to GREATER with reversed Z.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthCompareOp", Lesson: "compare-op/1",
		Settings: "depthCompareOp=NEVER", Overrides: "depthCompareOp=LESS",
		Brings: []ID{WritesOff},
	},
	{
		ID: AlwaysPasses, Name: "The compare op does not prefer the nearer", IsValid: true,
		Words:  "No draw's compare op prefers the nearer fragment, so the test cannot put surfaces in order",
		Fix:    "Set depthCompareOp to VK_COMPARE_OP_LESS, or to GREATER with reversed Z.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthCompareOp", Lesson: "compare-op/1",
		Settings: "depthCompareOp=ALWAYS", Overrides: "depthCompareOp=LESS",
	},
	{
		ID: TestOff, Name: "The depth test is off", IsValid: true,
		Words:  "The pass has a depth attachment, but no draw turns the test on. Without it nothing is compared, and nothing is written either",
		Fix:    "Set depthTestEnable and depthWriteEnable to VK_TRUE, with a depthCompareOp of LESS.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthTestEnable", Lesson: "depth-buffer/6",
		Settings: "depthTestEnable=false", Overrides: "depthTestEnable=true depthWriteEnable=true depthCompareOp=LESS",
	},
	{
		ID: WritesOff, Name: "The pipeline does not write depth", IsValid: true,
		Words:  "Opaque draws test depth, but none writes it. Every fragment meets the clear value, so the last one drawn wins",
		Fix:    "Set depthWriteEnable to VK_TRUE for opaque objects.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthWriteEnable", Lesson: "clinic/4",
		Settings: "depthWriteEnable=false", Overrides: "depthWriteEnable=true",
	},
	{
		ID: NeverCleared, Name: "Depth is loaded instead of cleared", IsValid: true,
		Words:  "Depth is loaded, and nothing in the frame clears it. The last frame's depths hide what is drawn now",
		Fix:    "Set the depth attachment's loadOp to CLEAR, and give it a clear value. A loadOp that is left zeroed is LOAD.",
		Member: "VkAttachmentDescription::loadOp", Lesson: "clinic/18",
		Settings: "depthLoadOp=LOAD", Overrides: "depthLoadOp=CLEAR",
	},
	{
		ID: StartsUndefined, Name: "Depth starts undefined", IsValid: true,
		Words:  "Fragments are tested against depths that nothing has cleared, which are undefined",
		Fix:    "Set the depth attachment's loadOp to CLEAR, and give it a clear value.",
		Member: "VkAttachmentDescription::loadOp", Lesson: "render-pass/5",
		Settings: "depthLoadOp=DONT_CARE", Overrides: "depthLoadOp=CLEAR",
	},
	{
		ID: NotStored, Name: "A later pass loads depth that was not stored", IsValid: true,
		Words:  "A pass loads the depths that an earlier one did not store, so it tests against undefined values",
		Fix:    "Set the earlier pass's depth storeOp to STORE.",
		Member: "VkAttachmentDescription::storeOp", Lesson: "two-passes/2",
		Settings: "depthStoreOp=DONT_CARE secondPass=objects",
	},
	{
		ID: SkyRejected, Name: "The sky equals the clear value, and so fails the test", IsValid: true,
		Words:  "A draw has every fragment at the clear value, as a sky does, and its compare op lets no tie pass",
		Fix:    "Test that draw with LESS_OR_EQUAL, or with GREATER_OR_EQUAL under reversed Z.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthCompareOp", Lesson: "sky/2",
		Settings: "skyCompareOp=LESS sky=last", Overrides: "depthCompareOp=LESS_OR_EQUAL",
	},
	{
		ID: SkyNearest, Name: "The sky has the nearest depth", IsValid: true,
		Words:  "An opaque draw has every fragment at depth 1, which under reversed Z is the nearest. If it is a sky, it covers everything",
		Fix:    "Draw the sky at depth 0.",
		Member: "VkViewport::minDepth, maxDepth", Lesson: "clinic/24",
		Settings: "skyDepth=1 sky=last skyCompareOp=GREATER_OR_EQUAL reversedZ=true depthCompareOp=GREATER clearDepth=0",
	},
	{
		ID: OwnDepthImage, Name: "The passes do not share a depth image", IsValid: true,
		Words:  "A pass draws over an earlier one's colours with another depth image, so its far objects cover the earlier near ones. That is right only for something like a held tool",
		Fix:    "Attach the first pass's depth image, with a loadOp of LOAD.",
		Member: "VkFramebufferCreateInfo::pAttachments", Lesson: "clinic/27",
		Settings: "secondDepthImage=true secondPass=objects",
		Brings:   []ID{ClearedMidFrame},
	},
	{
		ID: EarlyHoles, Name: "Discarded fragments write depth", IsValid: true,
		Words:  "A shader that declares early_fragment_tests can discard, and its pipeline writes depth. What it discards still hides whatever is drawn behind it later",
		Fix:    "Remove early_fragment_tests from shaders that discard.",
		Member: "layout(early_fragment_tests)", Lesson: "clinic/26",
		Settings: "earlyFragmentTests=true scene=yard sun=true yaw=270 pitch=14 distance=8 far=100",
	},
	{
		ID: UnbiasedShadows, Name: "The shadow pass has no depth bias", IsValid: true,
		Words:  "What looks like a shadow pass has no depth bias. Unless a shader adds one, lit surfaces will have stripes",
		Fix:    "Set depthBiasEnable in the shadow pipeline, with a depthBiasSlopeFactor of about 1.5.",
		Member: "depthBiasSlopeFactor", Lesson: "clinic/29",
		Settings: "shadowBiasSlope=0 shadowBiasConstant=0 shadows=true",
	},
	{
		ID: NoYFlip, Name: "The projection's Y axis is not flipped", IsValid: true,
		Words:  "GLM's Y points up and Vulkan's down. Without a flip the picture is mirrored, so the faces that look at the eye wind clockwise, and are culled",
		Fix:    "Multiply proj[1][1] by -1.",
		Member: "proj[1][1] *= -1", Lesson: "clinic/7",
		Settings: "flipY=false", Overrides: "flipY=true",
	},
	{
		ID: FlatPositions, Name: "The vertex position has only X and Y", IsValid: true,
		Words:  "The positions have no Z, so all triangles lie in one plane, and those that overlap tie",
		Fix:    "Give the position attribute VK_FORMAT_R32G32B32_SFLOAT, and a vec3 in the shader.",
		Member: "VkVertexInputAttributeDescription::format", Lesson: "clinic/5",
		Settings: "vertexPosition=vec2",
	},
	{
		ID: NearTooClose, Name: "The near plane is too close", IsValid: true,
		Words:  "The near plane is far closer than the scene, so too few of the format's values are left to tell surfaces apart",
		Fix:    "Move the near plane out as far as the scene allows, or use reversed Z with a float format.",
		Member: "glm::perspective", Lesson: "clinic/9",
		Settings: "near=0.0001 scene=planes",
	},
	{
		ID: OpenGLRange, Name: "The projection has OpenGL's depth range", IsValid: true,
		Words:  "The projection sends the near plane to -1, and Vulkan clips everything below 0, which reaches to almost twice the near distance",
		Fix:    "Define GLM_FORCE_DEPTH_ZERO_TO_ONE for the whole project.",
		Member: "GLM_FORCE_DEPTH_ZERO_TO_ONE", Lesson: "clinic/6",
		Settings: "zeroToOne=false near=2", Overrides: "zeroToOne=true",
	},
	{
		ID: HalfReversed, Name: "Z is reversed, but the test is not", IsValid: true,
		Words:  "The projection gives a nearer surface a greater depth, so LESS prefers the farther surface",
		Fix:    "If you want reversed Z, test with GREATER or GREATER_OR_EQUAL, and clear depth to 0.0. If not, pass near before far.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthCompareOp", Lesson: "clinic/8",
		Settings: "reversedZ=true", Overrides: "depthCompareOp=GREATER clearDepth=0",
		Brings: []ID{ClearedToNearest, SkyRejected},
	},
	{
		ID: WrongWinding, Name: "The wrong winding counts as the front", IsValid: true,
		Words:  "The faces that look at the eye are culled, so the inside of a model shows",
		Fix:    "Cull back faces, and change frontFace if the inside still shows. Flipping the projection's Y reverses the winding, and so does a negative scale.",
		Member: "VkPipelineRasterizationStateCreateInfo::frontFace", Lesson: "clinic/23",
		Settings: "frontFace=CLOCKWISE scene=mesh",
	},
	{
		ID: FarTooClose, Name: "The far plane is too close", IsValid: true,
		Words:  "What lies beyond the far plane is clipped",
		Fix:    "Move the far plane out, which costs almost no precision.",
		Member: "glm::perspective", Lesson: "clinic/25",
		Settings: "far=3.5",
	},
	{
		ID: ClearedMidFrame, Name: "Depth is cleared in the middle of the scene", IsValid: true,
		Words:  "Depth is cleared again between two parts of one scene, so the later part's far objects cover the earlier part's near ones. That is right only for something like a held tool",
		Fix:    "Clear depth once a frame, and give later passes a loadOp of LOAD.",
		Member: "VkAttachmentDescription::loadOp", Lesson: "two-passes/1",
		Settings: "secondDepthLoadOp=CLEAR secondPass=objects",
	},
	{
		ID: StencilNotCleared, Name: "Stencil is tested, and never cleared", IsValid: true,
		Words:  "A draw's fate depends on stencil, and nothing has cleared it, so it starts undefined",
		Fix:    "Set the attachment's stencilLoadOp to CLEAR.",
		Member: "VkAttachmentDescription::stencilLoadOp", Lesson: "other-tests/1",
		Settings: "stencilLoadOp=DONT_CARE stencilMask=inside" + withStencil,
	},
	{
		ID: SamplerWithoutCompare, Name: "The shadow map's sampler does not compare", IsValid: true,
		Words:  "A shader samples through a comparison, as a sampler2DShadow does, and no sampler has compareEnable. What it gets is undefined",
		Fix:    "Create the shadow map's sampler with compareEnable, and a compareOp such as LESS_OR_EQUAL.",
		Member: "VkSamplerCreateInfo::compareEnable", Lesson: "shadows/3",
		Settings: "shadowCompareEnable=false shadows=true",
	},
}

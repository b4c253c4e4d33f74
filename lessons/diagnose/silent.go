package diagnose

// The mistakes that are valid Vulkan, so that no layer reports them.
var (
	unattached = &cause{
		settings: "depthAttachment=false", lesson: "clinic/1",
		words: "A depth image exists, but no pass attaches it. Without an attachment, a pipeline's depth state is ignored.",
		fix:   "Describe it in the render pass, point pDepthStencilAttachment at it, and add its view to the framebuffer. With dynamic rendering, set pDepthAttachment.",
	}
	noDepthImage = &cause{
		settings: "depthAttachment=false depthImage=false", lesson: "depth-buffer/1",
		words: "A pipeline turns the depth test on, but its pass has no depth attachment, so the last triangle drawn wins.",
		fix:   "Create a depth image, and attach it to the pass.",
	}
	swappedClears = &cause{
		settings: "clearValues=swapped", lesson: "clinic/17", set: "clearValues=swapped", explains: "clearDepth=0 clearDepth=0.5 flipY=false",
		words: "The two clear values have changed places: depth is cleared to the colour's red, and colour to the depth.",
		fix:   "Put the clear values in the order of the attachments.",
	}
	clearedToNearest = &cause{
		settings: "clearDepth=0", lesson: "clinic/2", set: "clearDepth=1", explains: "flipY=false",
		words: "Depth is cleared to 0 and tested with LESS. No depth is less than 0, so every fragment is rejected.",
		fix:   "Clear depth to 1.0. A clear value that is left zeroed is 0.",
	}
	clearedToOne = &cause{
		settings: "clearDepth=1 reversedZ=true depthCompareOp=GREATER", lesson: "precision/5", set: "clearDepth=0", explains: "flipY=false",
		words: "Depth is cleared to 1 and tested with GREATER. No depth is greater than 1, so every fragment is rejected.",
		fix:   "With reversed Z, clear depth to 0.0. Without it, test with LESS.",
	}
	clearedMidway = &cause{
		settings: "clearDepth=0.5", lesson: "compare-op/2", set: "clearDepth=1", explains: "flipY=false",
		words: "Depth is not cleared to the far end of its range, so the clear value hides whatever lies beyond it.",
		fix:   "Clear depth to 1.0, or to 0.0 with reversed Z.",
	}
	flatRange = &cause{
		settings: "maxDepth=0 drawOrder=reversed", lesson: "clinic/3", set: "minDepth=0 maxDepth=1", explains: "flipY=false",
		words: "The viewport's minDepth equals its maxDepth, so every fragment has the same depth, and only the order of drawing decides.",
		fix:   "Set the viewport's minDepth to 0.0 and its maxDepth to 1.0. One that is left zeroed has both at 0.",
	}
	neverPasses = &cause{
		settings: "depthCompareOp=NEVER", lesson: "compare-op/1", set: "depthCompareOp=LESS", explains: "flipY=false depthWriteEnable=false",
		words: "The compare op is NEVER, which is what a zeroed depthCompareOp holds. Every fragment is rejected.",
		fix:   "Set depthCompareOp to VK_COMPARE_OP_LESS, or to GREATER with reversed Z.",
	}
	alwaysPasses = &cause{
		settings: "depthCompareOp=ALWAYS", lesson: "compare-op/1", set: "depthCompareOp=LESS",
		words: "No draw's compare op prefers the nearer fragment, so the test cannot put surfaces in order.",
		fix:   "Set depthCompareOp to VK_COMPARE_OP_LESS, or to GREATER with reversed Z.",
	}
	testOff = &cause{
		settings: "depthTestEnable=false", lesson: "depth-buffer/6", set: "depthTestEnable=true depthWriteEnable=true depthCompareOp=LESS",
		words: "The pass has a depth attachment, but no draw turns the test on. Without it nothing is compared, and nothing is written either.",
		fix:   "Set depthTestEnable and depthWriteEnable to VK_TRUE, with a depthCompareOp of LESS.",
	}
	writesOff = &cause{
		settings: "depthWriteEnable=false", lesson: "clinic/4", set: "depthWriteEnable=true",
		words: "Opaque draws test depth, but none writes it. Every fragment meets the clear value, so the last one drawn wins.",
		fix:   "Set depthWriteEnable to VK_TRUE for opaque objects.",
	}
	neverCleared = &cause{
		settings: "depthLoadOp=LOAD", lesson: "clinic/18", set: "depthLoadOp=CLEAR",
		words: "Depth is loaded, and nothing in the frame clears it. The last frame's depths hide what is drawn now.",
		fix:   "Set the depth attachment's loadOp to CLEAR, and give it a clear value. A loadOp that is left zeroed is LOAD.",
	}
	startsUndefined = &cause{
		settings: "depthLoadOp=DONT_CARE", lesson: "render-pass/5", set: "depthLoadOp=CLEAR",
		words: "Fragments are tested against depths that nothing has cleared, which are undefined.",
		fix:   "Set the depth attachment's loadOp to CLEAR, and give it a clear value.",
	}
	notStored = &cause{
		settings: "depthStoreOp=DONT_CARE secondPass=objects", lesson: "two-passes/2",
		words: "A pass loads the depths that an earlier one did not store, so it tests against undefined values.",
		fix:   "Set the earlier pass's depth storeOp to STORE.",
	}
	skyRejected = &cause{
		settings: "skyCompareOp=LESS sky=last", lesson: "sky/2", set: "depthCompareOp=LESS_OR_EQUAL",
		words: "A draw has every fragment at the clear value, as a sky does, and its compare op lets no tie pass.",
		fix:   "Test that draw with LESS_OR_EQUAL, or with GREATER_OR_EQUAL under reversed Z.",
	}
	skyNearest = &cause{
		settings: "skyDepth=1 sky=last skyCompareOp=GREATER_OR_EQUAL reversedZ=true depthCompareOp=GREATER clearDepth=0", lesson: "clinic/24",
		words: "An opaque draw has every fragment at depth 1, which under reversed Z is the nearest. If it is a sky, it covers everything.",
		fix:   "Draw the sky at depth 0.",
	}
	ownDepthImage = &cause{
		settings: "secondDepthImage=true secondPass=objects", lesson: "clinic/27",
		words: "A pass draws over an earlier one's colours with another depth image, so its far objects cover the earlier near ones. That is right only for something like a held tool.",
		fix:   "Attach the first pass's depth image, with a loadOp of LOAD.",
	}
	earlyHoles = &cause{
		settings: "earlyFragmentTests=true scene=yard sun=true yaw=270 pitch=14 distance=8 far=100", lesson: "clinic/26",
		words: "A shader that declares early_fragment_tests can discard, and its pipeline writes depth. What it discards still hides whatever is drawn behind it later.",
		fix:   "Remove early_fragment_tests from shaders that discard.",
	}
	unbiasedShadows = &cause{
		settings: "shadowBiasSlope=0 shadowBiasConstant=0 shadows=true", lesson: "clinic/29",
		words: "What looks like a shadow pass has no depth bias. Unless a shader adds one, lit surfaces will have stripes.",
		fix:   "Set depthBiasEnable in the shadow pipeline, with a depthBiasSlopeFactor of about 1.5.",
	}
	nothingDrawn = &cause{
		settings: "flipY=false", lesson: "clinic/7", set: "cullMode=NONE",
		words: "Draws test and write depth, but no fragment reached the depth image. With culling on, the usual cause is a projection whose Y is not flipped, so that every triangle is a back face. A camera that faces away looks the same.",
		fix:   "Multiply proj[1][1] by -1, or change frontFace.",
	}
	flatPositions = &cause{
		settings: "vertexPosition=vec2", lesson: "clinic/5",
		words: "The scene is seen in depth, but the attribute at location 0 has only two components. If that is the position, every Z is 0.",
		fix:   "Give the position attribute VK_FORMAT_R32G32B32_SFLOAT, and a vec3 in the shader.",
	}
	crowdedDepths = &cause{
		settings: "near=0.0001 scene=planes", lesson: "clinic/9",
		words: "Every depth that was drawn lies within 0.0005 of 1. The near plane is probably far closer than the scene, which wastes precision and brings z-fighting.",
		fix:   "Move the near plane out as far as the scene allows, or use reversed Z with a float format.",
	}
)

package mistake

// The mistakes that tutor inspect finds in a program's positions, and that no case of the clinic has. All are valid Vulkan.
const (
	NearTooFar         ID = "near-too-far"
	ZeroMatrix         ID = "zero-matrix"
	NotANumber         ID = "not-a-number"
	OutOfSight         ID = "out-of-sight"
	DroppedZ           ID = "dropped-z"
	OnlyTestReversed   ID = "only-test-reversed"
	ViewportSwapped    ID = "viewport-swapped"
	Unprojected        ID = "unprojected"
	BackdropWrites     ID = "backdrop-writes"
	ObjectAtSkyDepth   ID = "object-at-sky-depth"
	ScrambledPositions ID = "scrambled-positions"
	BoxClips           ID = "box-clips"
	ConstantDepth      ID = "constant-depth"
	GlassWritesDepth   ID = "glass-writes-depth"
	Coplanar           ID = "coplanar"
)

var positionEntries = []*Entry{
	{
		ID: NearTooFar, Name: "The near plane cuts into the scene", IsValid: true,
		Words:  "What lies nearer than the near plane is clipped",
		Fix:    "Bring the near plane in front of the scene, but no closer than it needs to be.",
		Member: "glm::perspective", Lesson: "vertex-to-depth/1",
		Settings: "near=3.4",
	},
	{
		ID: ScrambledPositions, Name: "The positions are those of no camera", IsValid: true,
		Words:  "None of the causes that the tutor can test explains it. The uniform buffer may never be written, its members may have another alignment or order in C++, or the matrices may be made wrongly",
		Fix:    "Compare the matrices as the shader reads them with those that your C++ code makes.",
		Member: "gl_Position", Lesson: "vertex-to-depth/2",
	},
	{
		ID: BoxClips, Name: "A projection without perspective clips the scene", IsValid: true,
		Words:  "Vulkan keeps only what has a z between 0 and w",
		Fix:    "If the projection is orthographic, move its planes apart until they hold the scene. If you meant a perspective, check that the projection reaches the shader.",
		Member: "glm::ortho", Lesson: "projections/1",
	},
	{
		ID: ConstantDepth, Name: "A draw has one depth all over", IsValid: true,
		Words:  "Its depth does not follow its distance, so the test cannot tell which of its parts is nearer",
		Fix:    "Give gl_Position all four numbers of proj * view * model * position, and leave the projection's third row as it is.",
		Member: "gl_Position", Lesson: "vertex-to-depth/2",
	},
	{
		ID: GlassWritesDepth, Name: "A transparent surface writes depth before the solid ones are drawn", IsValid: true,
		Words:  "A blended surface that writes depth rejects whatever is drawn behind it later, so that cannot show through",
		Fix:    "Draw the opaque objects first. Then draw the blended ones from far to near, with depthWriteEnable off.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthWriteEnable", Lesson: "test-and-write/3",
	},
	{
		ID: Coplanar, Name: "Two surfaces lie in one plane", IsValid: true,
		Words:  "Their depths tie, so rounding and the order of drawing decide which one shows. That is z-fighting, and no depth format prevents it",
		Fix:    "Move one surface a little way off the other, or give it a depth bias.",
		Member: "vkCmdDraw", Lesson: "precision/7",
	},
	{
		ID: ZeroMatrix, Name: "A matrix is all zeros", IsValid: true,
		Words:  "Every vertex lands on one point, so no triangle has any area",
		Fix:    "Start a matrix as glm::mat4(1.0f). Check that its buffer or push constant is written, and that C++ and the shader agree on its offset.",
		Member: "glm::mat4", Lesson: "vertex-to-depth/2",
	},
	{
		ID: NotANumber, Name: "The positions are not numbers", IsValid: true,
		Words:  "gl_Position is NaN or infinite, so nothing is rasterized",
		Fix:    "Look for a division by 0. glm::lookAt gives NaN if the camera looks straight along its up vector, or at its own position. glm::perspective does with an aspect of 0, or with near equal to far.",
		Member: "glm::lookAt", Lesson: "vertex-to-depth/2",
	},
	{
		ID: OutOfSight, Name: "The scene is beside the picture", IsValid: true,
		Words:  "Every triangle lies outside the frustum's sides",
		Fix:    "Aim the camera at the model. Check that the product is proj * view * model, and that the field of view is in radians.",
		Member: "glm::lookAt", Lesson: "vertex-to-depth/1",
	},
	{
		ID: Unprojected, Name: "The projection is left out", IsValid: true,
		Words:  "What is in front of the eye has a negative z until the projection has had it, and is clipped",
		Fix:    "Write proj * view * model * position, and check that the projection reaches the shader.",
		Member: "gl_Position", Lesson: "vertex-to-depth/2",
	},
	{
		ID: BackdropWrites, Name: "A backdrop writes the nearest depth", IsValid: true,
		Words:  "It fills the depth buffer with the nearest depth, so what is drawn after it fails the test",
		Fix:    "Set depthWriteEnable to VK_FALSE in the backdrop's pipeline, or draw it at the farthest depth.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthWriteEnable", Lesson: "sky/1",
	},
	{
		ID: ObjectAtSkyDepth, Name: "An object has the sky's depth", IsValid: true,
		Words:  "A shader that writes xyww gives every fragment a depth of 1, so the object's own surfaces tie, and everything else hides it",
		Fix:    "Give gl_Position all four numbers of the product, in every shader but the sky's.",
		Member: "gl_Position", Lesson: "sky/1",
	},
	{
		ID: DroppedZ, Name: "The shader drops z", IsValid: true,
		Words:  "Every vertex has a z of 0, so all depths tie, and only the order of drawing decides",
		Fix:    "Give gl_Position all four numbers of the product.",
		Member: "gl_Position", Lesson: "vertex-to-depth/2",
	},
	{
		ID: OnlyTestReversed, Name: "The test is reversed, but Z is not", IsValid: true,
		Words:  "The projection makes nearer smaller, so GREATER keeps the farthest surface, or none",
		Fix:    "Test with LESS, and clear depth to 1.0. If you want reversed Z, swap near and far in the projection instead, and clear to 0.0.",
		Member: "VkPipelineDepthStencilStateCreateInfo::depthCompareOp", Lesson: "compare-op/1",
		Settings: "depthCompareOp=GREATER clearDepth=0", Overrides: "depthCompareOp=LESS clearDepth=1",
		Brings: []ID{ClearedToOne, SkyRejected},
	},
	{
		ID: ViewportSwapped, Name: "The viewport's depth range is swapped", IsValid: true,
		Words:  "The viewport's minDepth is above its maxDepth, which turns depth about, so the test keeps the farthest surface",
		Fix:    "Set the viewport's minDepth to 0.0 and its maxDepth to 1.0.",
		Member: "VkViewport::minDepth, maxDepth", Lesson: "clinic/3",
		Settings: "minDepth=1 maxDepth=0", Overrides: "minDepth=0 maxDepth=1",
	},
}

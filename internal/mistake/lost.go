package mistake

// The ways in which a picture is lost before the depth test or after it. A student cannot tell these from a mistake of depth.
const (
	NothingDrawn    ID = "nothing-drawn"
	EmptyDraw       ID = "empty-draw"
	WrongDrawCount  ID = "wrong-draw-count"
	WrongTopology   ID = "wrong-topology"
	CullsBothFaces  ID = "culls-both-faces"
	DiscardsAll     ID = "discards-all"
	EmptyRenderArea ID = "empty-render-area"
	ViewportMisses  ID = "viewport-misses"
	ScissorCuts     ID = "scissor-cuts"
	ColorMasked     ID = "colour-masked"
	BlendedAway     ID = "blended-away"
	UnchangedColor  ID = "unchanged-colour"
	PictureLost     ID = "picture-lost"
)

// The mistakes of vertex input.
const (
	WrongStride          ID = "wrong-stride"
	AttributesOverlap    ID = "attributes-overlap"
	PositionPerInstance  ID = "position-per-instance"
	VerticesEmpty        ID = "vertices-empty"
	VertexBufferTooSmall ID = "vertex-buffer-too-small"
	VerticesPartlyCopied ID = "vertices-partly-copied"
	VerticesAlike        ID = "vertices-alike"
	WrongIndexType       ID = "wrong-index-type"
	IndicesEmpty         ID = "indices-empty"
)

var lostEntries = []*Entry{
	{
		ID: NothingDrawn, Name: "The frame draws nothing", IsValid: true,
		Words:  "The picture has one colour, and the frame has no draw call",
		Fix:    "Record a draw between the beginning and the end of the pass. If the scene comes later, --frame waits for it.",
		Member: "vkCmdDraw", Lesson: "z-coordinate/3",
	},
	{
		ID: EmptyDraw, Name: "A draw asks for nothing", IsValid: true,
		Words:  "A draw needs at least one instance, and three vertices for a triangle",
		Fix:    "Pass the number of indices or vertices first, and then an instanceCount of 1.",
		Member: "vkCmdDrawIndexed", Lesson: "z-coordinate/3",
	},
	{
		ID: WrongDrawCount, Name: "A draw's count does not fit its buffers", IsValid: true,
		Words:  "A list of triangles takes three indices or vertices for each triangle, so a wrong count leaves some out",
		Fix:    "Give vkCmdDrawIndexed the number of indices, and vkCmdDraw the number of vertices. A model with indices needs vkCmdDrawIndexed.",
		Member: "vkCmdDrawIndexed", Lesson: "z-coordinate/3",
	},
	{
		ID: WrongTopology, Name: "A list of triangles is drawn with another topology", IsValid: true,
		Words:  "The topology says how vertices are joined, and one that is left zeroed is POINT_LIST",
		Fix:    "Set the topology to VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST.",
		Member: "VkPipelineInputAssemblyStateCreateInfo::topology", Lesson: "z-coordinate/3",
	},
	{
		ID: CullsBothFaces, Name: "Both faces are culled", IsValid: true,
		Words:  "Every triangle shows either its front or its back, so none is left",
		Fix:    "Set cullMode to VK_CULL_MODE_BACK_BIT, or to VK_CULL_MODE_NONE.",
		Member: "VkPipelineRasterizationStateCreateInfo::cullMode", Lesson: "flat-quads/4",
	},
	{
		ID: DiscardsAll, Name: "The rasterizer is turned off", IsValid: true,
		Words:  "With rasterizerDiscardEnable, a pipeline makes no fragments",
		Fix:    "Set rasterizerDiscardEnable to VK_FALSE.",
		Member: "VkPipelineRasterizationStateCreateInfo::rasterizerDiscardEnable", Lesson: "flat-quads/3",
	},
	{
		ID: EmptyRenderArea, Name: "The render area is empty", IsValid: true,
		Words:  "A pass clears and draws only inside its render area",
		Fix:    "Give renderArea an offset of 0,0 and the swapchain's extent.",
		Member: "VkRenderPassBeginInfo::renderArea", Lesson: "render-pass/1",
	},
	{
		ID: ViewportMisses, Name: "The viewport misses the picture", IsValid: true,
		Words:  "The viewport says where in the image the scene goes",
		Fix:    "Give the viewport an x and a y of 0, and the swapchain's width and height. With a negative height, y must be the height.",
		Member: "VkViewport::width, height, x, y", Lesson: "flat-quads/3",
	},
	{
		ID: ScissorCuts, Name: "The scissor cuts the picture away", IsValid: true,
		Words:  "Fragments outside the scissor are thrown away, and a scissor whose extent was never set has no size",
		Fix:    "Give the scissor an offset of 0,0 and the swapchain's extent.",
		Member: "VkRect2D::extent, offset", Lesson: "flat-quads/3",
	},
	{
		ID: ColorMasked, Name: "The pipeline writes no colour", IsValid: true,
		Words:  "A colorWriteMask that is left zeroed lets no channel be written",
		Fix:    "Set colorWriteMask to all four of the R, G, B and A bits.",
		Member: "VkPipelineColorBlendAttachmentState::colorWriteMask", Lesson: "flat-quads/3",
	},
	{
		ID: BlendedAway, Name: "Blending leaves the picture as it was", IsValid: true,
		Words:  "The tutor cannot see what the fragment shader writes. An alpha of 0 would do this, and so would blend factors that are left at ZERO",
		Fix:    "Turn blendEnable off. If the draw then shows, check the alpha that the fragment shader writes, and the blend factors.",
		Member: "VkPipelineColorBlendAttachmentState::blendEnable", Lesson: "test-and-write/3",
	},
	{
		ID: UnchangedColor, Name: "The fragments have the background's colour", IsValid: true,
		Words:  "So the picture is lost in the fragment shader, or after it. The tutor cannot see what that shader computes",
		Fix:    "Make the fragment shader write plain red. If the draw then shows, check its texture, its colours and its light.",
		Member: "fragment shader", Lesson: "flat-quads/3",
	},
	{
		ID: PictureLost, Name: "The picture is empty", IsValid: true,
		Words:  "None of the causes that the tutor can test explains it",
		Fix:    "Start from the last stage that anything comes through.",
		Member: "vkCmdDraw", Lesson: "flat-quads/3",
	},
	{
		ID: WrongStride, Name: "The stride is not the size of a vertex", IsValid: true,
		Words:  "The stride is the distance from one vertex to the next, so with a wrong one positions are fetched from the middle of other data",
		Fix:    "Set the binding's stride to sizeof(Vertex).",
		Member: "VkVertexInputBindingDescription::stride", Lesson: "z-coordinate/3",
	},
	{
		ID: AttributesOverlap, Name: "Two attributes read the same bytes", IsValid: true,
		Words:  "Each attribute needs the offset and the format of its own member of the vertex",
		Fix:    "Give each attribute offsetof(Vertex, its member), and a format with as many channels as that member has.",
		Member: "VkVertexInputAttributeDescription::offset", Lesson: "z-coordinate/3",
	},
	{
		ID: PositionPerInstance, Name: "The position is fetched once for each instance", IsValid: true,
		Words:  "With VK_VERTEX_INPUT_RATE_INSTANCE, every vertex of an instance gets the same position",
		Fix:    "Set the binding's inputRate to VK_VERTEX_INPUT_RATE_VERTEX.",
		Member: "VkVertexInputBindingDescription::inputRate", Lesson: "z-coordinate/3",
	},
	{
		ID: VerticesEmpty, Name: "The vertex buffer holds zeros", IsValid: true,
		Words:  "That is what a vertex buffer holds, on many drivers, if nothing has been copied into it",
		Fix:    "Check that all of the vertices are copied into the buffer that is bound, and that the copy is submitted before the first frame.",
		Member: "vkCmdBindVertexBuffers", Lesson: "z-coordinate/3",
	},
	{
		ID: VertexBufferTooSmall, Name: "The vertex buffer is too small", IsValid: true,
		Words:  "So most vertices are fetched from beyond the buffer's end",
		Fix:    "Make the buffer's size the size of one vertex times their number. The sizeof a std::vector is not the size of what it holds.",
		Member: "VkBufferCreateInfo::size", Lesson: "z-coordinate/3",
	},
	{
		ID: VerticesPartlyCopied, Name: "Only the start of the vertex buffer is filled", IsValid: true,
		Words:  "That is what happens if the copy into the buffer stops too soon",
		Fix:    "Give the copy its size in bytes: the number of vertices times the size of one vertex.",
		Member: "memcpy", Lesson: "z-coordinate/3",
	},
	{
		ID: VerticesAlike, Name: "The positions that are fetched make no shape", IsValid: true,
		Words:  "The fault is in the vertex input, before any matrix",
		Fix:    "Compare the fetched positions with your vertices. Check the attribute's offset and format, the stride, and the size of the copy into the buffer.",
		Member: "VkVertexInputAttributeDescription::offset", Lesson: "z-coordinate/3",
	},
	{
		ID: WrongIndexType, Name: "The indices are read at the wrong width", IsValid: true,
		Words:  "The index type must be that of the numbers in the buffer",
		Fix:    "Bind uint16_t indices with VK_INDEX_TYPE_UINT16, and uint32_t indices with VK_INDEX_TYPE_UINT32.",
		Member: "vkCmdBindIndexBuffer", Lesson: "z-coordinate/3",
	},
	{
		ID: IndicesEmpty, Name: "The index buffer holds zeros", IsValid: true,
		Words:  "That is what an index buffer holds, on many drivers, if nothing has been copied into it",
		Fix:    "Check that all of the indices are copied into the buffer that is bound, and that the copy is submitted before the first frame.",
		Member: "vkCmdBindIndexBuffer", Lesson: "z-coordinate/3",
	},
}

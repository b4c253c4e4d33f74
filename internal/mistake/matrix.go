package mistake

// The mistakes of matrices and shaders. All are valid Vulkan.
const (
	TransposedMatrix     ID = "transposed-matrix"
	MatricesOutOfOrder   ID = "matrices-out-of-order"
	LeftHanded           ID = "left-handed"
	NearOfZero           ID = "near-of-0"
	InputWOfZero         ID = "input-w-of-0"
	OutputWOfOne         ID = "output-w-of-1"
	RemappedTwice        ID = "remapped-twice"
	DriftingPrepass      ID = "drifting-prepass"
	ReadAsOpenGL         ID = "read-as-opengl"
	ReadAsLinear         ID = "read-as-linear"
	MisalignedUniform    ID = "misaligned-uniform"
	UniformsOutOfOrder   ID = "uniforms-out-of-order"
	WrongAspectRatio     ID = "wrong-aspect-ratio"
	ProjectionEntry      ID = "projection-entry"
	UnwrittenUniform     ID = "unwritten-uniform"
	FieldOfViewInDegrees ID = "field-of-view-in-degrees"
)

var matrixEntries = []*Entry{
	{
		ID: TransposedMatrix, Name: "A matrix is transposed", IsValid: true,
		Words:  "A matrix has its rows where its columns belong. GLM and GLSL store columns, and textbooks print rows. Putting the vector on the left does the same",
		Fix:    "Write the vector on the right, and index a matrix as m[column][row]. A perspective projection has its -1 at [2][3].",
		Member: "glm::mat4", Lesson: "clinic/31",
		Settings: "transposed=projection",
	},
	{
		ID: MatricesOutOfOrder, Name: "The matrices are multiplied in the wrong order", IsValid: true,
		Words:  "The matrix nearest to the vector acts first, so model * view * proj projects a vertex before it has been placed",
		Fix:    "Write proj * view * model * position.",
		Member: "gl_Position", Lesson: "clinic/32",
		Settings: "matrixOrder=modelViewProj",
	},
	{
		ID: MisalignedUniform, Name: "C++ and the shader lay a uniform block out differently", IsValid: true,
		Words:  "In a uniform block a mat4 starts at a multiple of 16 bytes. C++ packs it right behind a smaller member, such as a float or a vec3",
		Fix:    "Write alignas(16) before each matrix of the C++ structure, and check that it has the same members as the shader's block.",
		Member: "alignas(16)", Lesson: "vertex-to-depth/2",
	},
	{
		ID: UniformsOutOfOrder, Name: "C++ and the shader list the matrices in different orders", IsValid: true,
		Words:  "A shader finds a uniform by its place in the block, and not by its name",
		Fix:    "Declare the matrices in the same order in the C++ structure and in the shader's block, and check what is assigned to each.",
		Member: "uniform block", Lesson: "vertex-to-depth/2",
	},
	{
		ID: ProjectionEntry, Name: "A projection that was written by hand has a wrong entry", IsValid: true,
		Words:  "In a perspective projection, [3][3] is 0. [2][3] is -1 if the eye looks along -Z, and 1 if it looks along +Z. Without reversed Z, [2][2] has the sign of [2][3], and [3][2] is negative",
		Fix:    "Change the sign of that entry, or use glm::perspective.",
		Member: "glm::perspective", Lesson: "zero-to-one/1",
	},
	{
		ID: WrongAspectRatio, Name: "The projection's aspect ratio is not the viewport's", IsValid: true,
		Words:  "The scene is stretched in one direction",
		Fix:    "Pass the width divided by the height, as floats. A division of two integers rounds down.",
		Member: "glm::perspective", Lesson: "vertex-to-depth/1",
	},
	{
		ID: FieldOfViewInDegrees, Name: "The field of view is given in degrees", IsValid: true,
		Words:  "A projection takes its angle in radians",
		Fix:    "Convert the angle, as in glm::radians(45.0f).",
		Member: "glm::perspective", Lesson: "vertex-to-depth/1",
	},
	{
		ID: UnwrittenUniform, Name: "The matrices are never written to their buffer", IsValid: true,
		Words:  "New memory holds whatever was there before, until the program writes to it",
		Fix:    "Copy the matrices into the buffer before each frame is submitted. Check that the descriptor points at that buffer.",
		Member: "uniform buffer", Lesson: "vertex-to-depth/2",
	},
	{
		ID: LeftHanded, Name: "The projection and the view look opposite ways", IsValid: true,
		Words:  "A left-handed projection looks along +Z, and a right-handed view puts the scene along -Z. Every w is then negative, which counts as behind the eye",
		Fix:    "Make both with one handedness. If you define GLM_FORCE_LEFT_HANDED, do so for the whole project.",
		Member: "glm::perspective", Lesson: "vertex-to-depth/2",
		Settings: "handedness=left",
	},
	{
		ID: NearOfZero, Name: "The near plane is at 0", IsValid: true,
		Words:  "With a near distance of 0, a perspective projection makes z equal to w, so every surface has a depth of 1",
		Fix:    "Pass a near distance above 0, as large as the scene allows, such as 0.1.",
		Member: "glm::perspective", Lesson: "clinic/30",
		Settings: "nearOfZero=true",
	},
	{
		ID: InputWOfZero, Name: "The position enters the matrices with a w of 0", IsValid: true,
		Words:  "A w of 0 makes a direction, which no matrix can move. The scene stays about the eye, and every vertex gets the same z / w",
		Fix:    "Write vec4(inPosition, 1.0).",
		Member: "gl_Position", Lesson: "vertex-to-depth/2",
		Settings: "glPosition=inputW0",
	},
	{
		ID: OutputWOfOne, Name: "The shader replaces w with 1", IsValid: true,
		Words:  "With a w of 1 nothing is divided by the distance, so z passes 1 about one unit beyond the near plane, and the rest is clipped",
		Fix:    "Give gl_Position all four numbers of the product.",
		Member: "gl_Position", Lesson: "clinic/33",
		Settings: "glPosition=outputW1",
	},
	{
		ID: RemappedTwice, Name: "The depth range is remapped twice", IsValid: true,
		Words:  "The projection has Vulkan's range already, and the shader remaps it from OpenGL's too. Depths run from 0.5 to 1, which loses the fine steps that reversed Z is for",
		Fix:    "Keep either GLM_FORCE_DEPTH_ZERO_TO_ONE or the line that averages z and w.",
		Member: "gl_Position", Lesson: "zero-to-one/1",
		Settings: "glPosition=remappedZ reversedZ=true depthCompareOp=GREATER clearDepth=0 scene=planes near=0.0001",
	},
	{
		ID: DriftingPrepass, Name: "The pre-pass calculates its positions in another way", IsValid: true,
		Words:  "Two ways to multiply the same matrices round differently, so the later pass's depths miss the pre-pass's by a last bit, and fail the test",
		Fix:    "Give both passes the very same matrix and expression, and declare gl_Position invariant in both shaders.",
		Member: "invariant gl_Position", Lesson: "clinic/34",
		Settings: "prepassMatrix=regrouped depthPrepass=true depthCompareOp=EQUAL depthWriteEnable=false scene=mesh angle=30",
	},
	{
		ID: ReadAsOpenGL, Name: "A sampled depth is taken to OpenGL's range", IsValid: true,
		Words:  "The shader takes 2d - 1 before it undoes a projection that has Vulkan's range, so distances come out about halved",
		Fix:    "Give the inverse projection the depth as it is.",
		Member: "fragment shader", Lesson: "reading-depth/5",
		Settings: "fogFormula=remapped fog=true",
	},
	{
		ID: ReadAsLinear, Name: "A sampled depth is taken for a distance", IsValid: true,
		Words:  "Under a perspective projection nearly all depths lie close to the far end of their range, so everything seems far away",
		Fix:    "Undo the projection first.",
		Member: "fragment shader", Lesson: "reading-depth/5",
		Settings: "fogFormula=depth fog=true",
	},
}

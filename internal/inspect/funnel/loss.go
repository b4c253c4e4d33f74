package funnel

import (
	"fmt"
	"image"
	"slices"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// The members at which a draw can be lost.
const (
	InstanceCount = "instanceCount"
	IndexCount    = "indexCount"
	VertexCount   = "vertexCount"
	Topology      = "VkPipelineInputAssemblyStateCreateInfo::topology"
	Position      = "gl_Position"
	CullMode      = "VkPipelineRasterizationStateCreateInfo::cullMode"
	Discard       = "VkPipelineRasterizationStateCreateInfo::rasterizerDiscardEnable"
	RenderArea    = "renderArea"
	Scissor       = "VkRect2D scissor"
	Viewport      = "VkViewport"
	CompareOp     = "VkPipelineDepthStencilStateCreateInfo::depthCompareOp"
	WriteMask     = "VkPipelineColorBlendAttachmentState::colorWriteMask"
	Blending      = "VkPipelineColorBlendAttachmentState::blendEnable"
	ShaderOutput  = "the fragment shader's output"
)

func (d *Draw) lose(stage Stage, member, format string, values ...any) {
	d.LostAt = stage
	d.Member = member
	d.Why = fmt.Sprintf(format, values...)
	for _, later := range Stages[slices.Index(Stages, stage):] {
		d.Counts[later] = 0
	}
}

func (d *Draw) isEmptyAt(stage Stage) bool {
	count, isKnown := d.Counts[stage]
	return isKnown && count == 0
}

// findLoss names the first stage that nothing comes through.
func (d *Draw) findLoss(r *capture.Recording) {
	call := d.Call
	makesTriangles := call.Topology >= recorded.List && call.Topology <= recorded.Fan
	switch {
	case call.Missing != "" && call.State != recorded.NoState:
	case call.Vertices() == 0 || makesTriangles && d.isEmptyAt(Submitted):
		d.loseAtSubmission()
	case d.Facts.DiscardsAll:
		d.lose(OnScreen, Discard, "Its pipeline discards every triangle before it is rasterized.")
	case call.Topology < recorded.List:
		d.Counts[Assembled] = 0
		d.LostAt = Assembled
		d.Member = Topology
		d.Why = fmt.Sprintf("Its topology is %s, which makes no triangles.", call.Topology)
	case d.Captured == nil:
	case d.isEmptyAt(Assembled):
		d.lose(Assembled, Position, "In every triangle, two corners have the same position, or one has a position that is not a number.")
	case d.isEmptyAt(InFrustum):
		d.lose(InFrustum, Position, "Every triangle is clipped. %s", whereClipped(&d.Captured.Census))
	case d.isEmptyAt(Facing):
		d.lose(Facing, CullMode, "Every triangle is culled, with a cullMode of %s.", d.Captured.Pipeline.Cull)
	case d.isEmptyAt(OnScreen):
		d.loseOnScreen(&r.Frame.Passes[call.Pass])
	case d.isEmptyAt(Passed):
		d.lose(Passed, CompareOp, "Every fragment fails the depth test, which compares it by %s with the depth that was cleared or drawn there.", state.CompareOp(d.Captured.Pipeline.CompareOp).Name())
	case d.isEmptyAt(Changed) && d.testsUnknownDepths(r):
		delete(d.Counts, Passed) // the replay's count is against a clear
		d.lose(Changed, "", "It changes no pixel. Nothing cleared the depths that it is tested against, so the tutor cannot tell how many of its fragments passed.")
	case d.isEmptyAt(Changed):
		d.loseAtColor(&r.Frame.Passes[call.Pass])
	}
}

// testsUnknownDepths is true of a draw that compares its depths with those that no pass of the frame has cleared.
func (d *Draw) testsUnknownDepths(r *capture.Recording) bool {
	depth := r.Frame.Passes[d.Call.Pass].Depth.Image
	for i, pass := range r.Frame.Passes[:d.Call.Pass+1] {
		if pass.Depth.Image == depth && (pass.Depth.Load == frame.Clear || r.Notes[i].Cleared) {
			return false
		}
	}
	return depth != frame.NoImage && d.Captured.Pipeline.ComparesDepth() && !d.Facts.MasksColor
}

func (d *Draw) loseAtSubmission() {
	count := VertexCount
	if d.Call.IsIndexed {
		count = IndexCount
	}
	switch ranges := d.Call.Ranges; {
	case len(ranges) == 0:
		d.lose(Submitted, "", "The call has no draws in it.")
	case ranges[0].Instances == 0:
		d.lose(Submitted, InstanceCount, "Its instanceCount is 0.")
	default:
		d.lose(Submitted, count, "Its %s is %d.", count, ranges[0].Count)
	}
}

func whereClipped(c *recorded.Census) string {
	switch c.Vertices {
	case c.Behind:
		return "All of its vertices are behind the eye."
	case c.Below:
		return "All of its vertices have a z below 0."
	case c.Beyond:
		return "All of its vertices have a z above their w."
	}
	beside := c.Vertices - c.Behind - c.Below - c.Beyond - c.NotFinite
	return fmt.Sprintf("Of its %d vertices, %d are behind the eye, %d have a z below 0, %d have a z above their w, and %d are beside the picture.",
		c.Vertices, c.Behind, c.Below, c.Beyond, beside)
}

// RectangleWords gives a rectangle as Vulkan does: a size, and an offset.
func RectangleWords(r image.Rectangle) string {
	return fmt.Sprintf("%d×%d at %d,%d", r.Dx(), r.Dy(), r.Min.X, r.Min.Y)
}

func (d *Draw) loseOnScreen(pass *frame.Pass) {
	v := d.Call.Viewport
	switch {
	case pass.Area.Empty():
		d.lose(OnScreen, RenderArea, "The render area is %s.", RectangleWords(pass.Area))
	case v.Pixels().Intersect(pass.Area).Dx() <= 1 || v.Pixels().Intersect(pass.Area).Dy() <= 1:
		d.lose(OnScreen, Viewport, "Its viewport is %g×%g at %g,%g, and the render area is %s.", v.Width, v.Height, v.X, v.Y, RectangleWords(pass.Area))
	case !pass.Area.Intersect(v.Pixels()).In(d.Call.Scissor):
		d.lose(OnScreen, Scissor, "Its scissor is %s, and no fragment falls inside that.", RectangleWords(d.Call.Scissor))
	default:
		d.lose(OnScreen, Position, "No triangle covers the centre of a pixel: they are too small, or are seen edge on.")
	}
}

func (d *Draw) loseAtColor(pass *frame.Pass) {
	switch {
	case d.Facts.MasksColor:
		d.lose(Changed, WriteMask, "Its colorWriteMask has no red, green or blue.")
	case d.Captured.Pipeline.Blend == frame.NoColor:
		d.lose(Changed, "", "Its pass has no colour attachment.")
	case d.Shown == 0:
		d.lose(Changed, "", "Later draws cover all of it.")
	case d.Shown == pass.Size.X*pass.Size.Y:
		d.lose(Changed, ShaderOutput, "It covers the whole picture with one colour.")
	case d.Captured.Pipeline.Blend == frame.AlphaBlend:
		d.lose(Changed, Blending, "It is blended, and every pixel that it covers has the colour of the background.")
	default:
		d.lose(Changed, ShaderOutput, "Every pixel that it covers has the colour of the background.")
	}
}

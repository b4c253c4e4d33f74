package state

import (
	"image"

	"depthtutor/vkcore/frame"
)

// Plan sums up the frame that settings call for, whatever the scene. Package frame has the whole description.
type Plan struct {
	Image DepthImage
	Pass  RenderPass
	// FramebufferDepth says whether the framebuffer lists the depth view.
	FramebufferDepth bool
	ClearValues      [2]ClearValue
	ClearCount       int
	Pipelines        [Roles]Pipeline
	// Uses says which of the pipelines the scene needs.
	Uses [Roles]bool
}

// DepthImage describes the depth image, its view and the barrier that follows their creation.
type DepthImage struct {
	Exists     bool
	Format     Format
	Tiling     Tiling
	ViewAspect Aspects
	// Barrier is zero when the render pass does the first transition.
	Barrier Aspects
	// Stale leaves the image at half the picture's size.
	Stale bool
}

// RenderPass describes a render pass with one subpass.
type RenderPass struct {
	Color, Depth Attachment
	// DepthFormat is Auto when there is no depth attachment.
	DepthFormat Format
	Dependency  Dependency
	// Counting makes colour linear, so that blending can count fragments.
	Counting bool
}

// HasDepth reports whether the subpass has a depth attachment.
func (p RenderPass) HasDepth() bool { return p.DepthFormat != Auto }

// Attachment is the part of a VkAttachmentDescription that settings change.
type Attachment struct {
	Load, StencilLoad   LoadOp
	Store, StencilStore StoreOp
	Initial, Final      Layout
}

// Dependency is a VkSubpassDependency from VK_SUBPASS_EXTERNAL to subpass 0.
type Dependency struct {
	SrcStages, DstStages Stages
	SrcAccess, DstAccess Accesses
}

// ClearValue is a VkClearValue, a union: a depth lies where red does.
type ClearValue struct {
	IsDepth bool
	Floats  [4]float32
}

// Blend is what a pipeline does to the colour attachment.
type Blend uint8

// The ways to write colour.
const (
	Replace Blend = iota
	NoColor
	AlphaBlend
	CountFragments
)

// Pipeline is the state baked into a graphics pipeline.
type Pipeline struct {
	Position  VertexPosition
	Lit       bool
	FragDepth FragDepth
	Cull      CullMode
	Bias      bool
	Blend     Blend

	// NullDepthStencil leaves pDepthStencilState null.
	NullDepthStencil      bool
	DepthTest, DepthWrite bool
	CompareOp             CompareOp
	BoundsTest            bool
	StencilTest           bool
	StencilOp             CompareOp
	StencilReplace        bool
}

// Describe turns settings into a plan. With a refusal, the plan shows the broken program.
func Describe(s Settings, device *Device) (Plan, *Refusal) {
	var f frame.Frame
	o := s.Outline(&f, device, image.Pt(800, 600), [3]float32{})
	pass := o.addBarePasses()
	plan := Plan{
		Image: o.imagePlan(), FramebufferDepth: f.Depth != frame.NoImage, ClearCount: pass.ClearCount,
		Pass:        RenderPass{Color: attachmentPlan(pass.Color), Depth: attachmentPlan(pass.Depth), DepthFormat: FormatOf(pass.Depth.Format), Dependency: dependencyPlan(pass.Dependency)},
		ClearValues: [2]ClearValue{{pass.Color.Clear.IsDepth, pass.Color.Clear.Floats}, {pass.Depth.Clear.IsDepth, pass.Depth.Clear.Floats}},
		Uses: [Roles]bool{
			MaskRole: s.StencilMask != NoMask, PrepassRole: s.DepthPrepass, OpaqueRole: true,
			DecalRole: s.HasBias() && (s.Scene == Quads || s.Scene == Planes), GlassRole: s.Scene == Glass,
		},
	}
	if pass.ClearCount == 1 {
		plan.ClearValues[1] = ClearValue{true, [4]float32{s.ClearDepth}}
	}
	for role := range Roles {
		draw := o.DrawState(&s, role)
		if plan.Pipelines[role] = pipelinePlan(draw.Pipeline, &s, role); plan.Uses[role] {
			pass.Draws = append(pass.Draws, draw)
		}
	}
	return plan, o.Refusal(device)
}

func (o *Outline) imagePlan() DepthImage {
	if o.depth == frame.NoImage {
		return DepthImage{}
	}
	plan := DepthImage{Exists: true, Format: o.Format, Tiling: o.Tiling, ViewAspect: Aspects(o.Frame.Image(o.depth).ViewAspect), Stale: !o.ResizeDepthImage}
	for _, barrier := range o.Frame.Setup {
		plan.Barrier = Aspects(barrier.Aspects)
	}
	return plan
}

func attachmentPlan(a frame.Attachment) Attachment {
	return Attachment{LoadOp(a.Load), LoadOp(a.StencilLoad), StoreOp(a.Store), StoreOp(a.StencilStore), Layout(a.Initial), Layout(a.Final)}
}

func dependencyPlan(d frame.Dependency) Dependency {
	return Dependency{Stages(d.SrcStages), Stages(d.DstStages), Accesses(d.SrcAccess), Accesses(d.DstAccess)}
}

func pipelinePlan(p frame.Pipeline, s *Settings, role Role) Pipeline {
	plan := Pipeline{
		Position: s.VertexPosition, Cull: CullMode(p.Cull), Bias: role == DecalRole, Blend: Blend(p.Blend),
		NullDepthStencil: p.NullDepthStencil, DepthTest: p.DepthTest, DepthWrite: p.DepthWrite, CompareOp: CompareOp(p.CompareOp), BoundsTest: p.BoundsTest,
		StencilTest: p.StencilTest, StencilOp: CompareOp(p.Front.CompareOp), StencilReplace: p.Front.PassOp == frame.ReplaceStencil,
	}
	if role != MaskRole {
		plan.Lit, plan.FragDepth = s.Scene == Mesh, s.FragDepth
	}
	return plan
}

// Attribute is a VkVertexInputAttributeDescription of float components; its index is its location.
type Attribute struct {
	Name               string
	Components, Offset int
}

// Attributes returns a vertex's attributes and its size in bytes.
func (v VertexPosition) Attributes() (attributes [4]Attribute, stride int) {
	attributes = [4]Attribute{{Name: "pos", Components: 2 + int(v)}, {Name: "color", Components: 3}, {Name: "texCoord", Components: 2}, {Name: "normal", Components: 3}}
	for i := range attributes {
		attributes[i].Offset = stride
		stride += 4 * attributes[i].Components
	}
	return attributes, stride
}

// A picture is a function of its settings, so attachments that are not cleared get a fixed past:
// EarlierFrames frames of the spin, EarlierFrameDegrees apart, drawn after one clear.
const (
	EarlierFrames       = 10
	EarlierFrameDegrees = 6
)

// KeepsEarlierFrames reports whether an attachment starts the frame without a clear.
func (p *Plan) KeepsEarlierFrames() bool {
	return p.Pass.Color.Load != Clear || p.Pass.HasDepth() && p.Pass.Depth.Load != Clear
}

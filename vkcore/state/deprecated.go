package state

import (
	"image"

	"depthtutor/vkcore/frame"
)

// This file has Describe and the types of its result. The tutor itself uses package frame.

// Plan sums up the frame that settings call for, whatever the scene. Package frame has the whole description.
//
// Deprecated: use compile.New, whose picture has the frame.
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
//
// Deprecated: use compile.New for the frame, or Settings.Refusal for the refusal alone.
func Describe(s Settings, device *Device) (Plan, *Refusal) {
	var f frame.Frame
	o := s.Outline(&f, device, image.Pt(800, 600), [3]float32{})
	o.addBarePasses()
	pass := f.FirstPass()
	plan := Plan{
		Image: o.imagePlan(), FramebufferDepth: f.Depth != frame.NoImage, ClearCount: pass.ClearCount,
		Pass:        RenderPass{Color: attachmentPlan(pass.Color), Depth: attachmentPlan(pass.Depth), DepthFormat: FormatOf(pass.Depth.Format), Dependency: dependencyPlan(pass.Dependency)},
		ClearValues: [2]ClearValue{{pass.Color.Clear.IsDepth, pass.Color.Clear.Floats}, {pass.Depth.Clear.IsDepth, pass.Depth.Clear.Floats}},
		Uses:        s.usedRoles(),
	}
	if pass.ClearCount == 1 {
		plan.ClearValues[1] = ClearValue{true, [4]float32{s.ClearDepth}}
	}
	for role := range Roles {
		plan.Pipelines[role] = pipelinePlan(o.DrawState(&s, role).Pipeline, &s, role)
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

// KeepsEarlierFrames reports whether an attachment starts the frame without a clear.
func (p *Plan) KeepsEarlierFrames() bool {
	return p.Pass.Color.Load != Clear || p.Pass.HasDepth() && p.Pass.Depth.Load != Clear
}

// Layout is a VkImageLayout.
type Layout uint8

// The layouts that attachments use.
const (
	Undefined   Layout = 0
	ColorLayout Layout = 2
	DepthLayout Layout = 3
)

func (l Layout) String() string { return frame.Layout(l).String() }

// Stages is a VkPipelineStageFlags.
type Stages uint32

func (s Stages) String() string { return frame.Stages(s).String() }

// WithLateTests adds the late fragment tests to a mask that has the early ones. A barrier outside a
// render pass needs both, where a subpass dependency can rely on the load op coming first.
func (s Stages) WithLateTests() Stages {
	if s&Stages(frame.EarlyTests) != 0 {
		s |= Stages(frame.LateTests)
	}
	return s
}

// Accesses is a VkAccessFlags.
type Accesses uint32

func (a Accesses) String() string { return frame.Accesses(a).String() }

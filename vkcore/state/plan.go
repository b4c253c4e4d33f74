package state

// Plan is the description that goes to the driver. The code panel prints the same value.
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

// Role is the job that a pipeline does in a frame.
type Role uint8

// The roles, and their number.
const (
	MaskRole Role = iota
	PrepassRole
	OpaqueRole
	DecalRole
	GlassRole
	Roles
)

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

// Describe turns settings into a plan. With a refusal, the plan shows the broken program and must
// not go to the driver.
func Describe(s Settings, device *Device) (Plan, *Refusal) {
	format, found := s.DepthFormat, true
	if format == Auto {
		if format, found = device.Search(s); !found {
			format = s.Candidates[0]
		}
	}
	plan := Plan{Image: describeImage(s, format), Pass: describePass(s, format)}
	plan.FramebufferDepth = s.DepthAttachment && s.DepthImage && s.FramebufferDepth
	plan.describeClearValues(s)
	plan.describePipelines(s)
	return plan, refuse(s, &plan, device, found)
}

func describeImage(s Settings, format Format) DepthImage {
	if !s.DepthImage {
		return DepthImage{}
	}
	// An attachment uses both aspects whatever its view says, but older validation layers track only those named.
	image := DepthImage{Exists: true, Format: format, Tiling: s.Tiling, ViewAspect: format.Aspects(), Stale: !s.ResizeDepthImage}
	if s.ViewAspect == viewColor {
		image.ViewAspect = colorAspect
	}
	if s.DepthBarrier {
		image.Barrier = depthAspect
		if s.BarrierStencil {
			image.Barrier = format.Aspects()
		}
	}
	return image
}

func describePass(s Settings, format Format) RenderPass {
	pass := RenderPass{
		Color: describeAttachment(s.ColorLoadOp, s.ColorStoreOp, ColorLayout),
		Dependency: Dependency{
			SrcStages: colorOutputStage, SrcAccess: colorWrite,
			DstStages: colorOutputStage, DstAccess: colorRead | colorWrite,
		},
	}
	if !s.DepthAttachment {
		return pass
	}
	pass.DepthFormat = format
	pass.Depth = describeAttachment(s.DepthLoadOp, s.DepthStoreOp, DepthLayout)
	if s.InitialLayout == expectAttachment {
		pass.Depth.Initial = DepthLayout
	}
	if s.StencilMask != NoMask && format.HasStencil() {
		pass.Depth.StencilLoad = Clear
	}
	if s.Dependency != dependOnColor {
		pass.Dependency.SrcStages |= lateTestsStage
		pass.Dependency.DstStages |= earlyTestsStage
		pass.Dependency.DstAccess |= depthRead | depthWrite
	}
	if s.Dependency == dependFully {
		pass.Dependency.SrcAccess |= depthWrite
	}
	return pass
}

func describeAttachment(load LoadOp, store StoreOp, layout Layout) Attachment {
	attachment := Attachment{Load: load, Store: store, StencilLoad: LoadDontCare, StencilStore: StoreDontCare, Final: layout}
	if load == Load {
		attachment.Initial = layout // UNDEFINED would discard what LOAD is to keep
	}
	return attachment
}

func (p *Plan) describeClearValues(s Settings) {
	color := ClearValue{Floats: [4]float32{0, 0, 0, 1}}
	depth := ClearValue{IsDepth: true, Floats: [4]float32{s.ClearDepth}}
	p.ClearValues, p.ClearCount = [2]ClearValue{color, depth}, 2
	switch {
	case !s.DepthAttachment || s.ClearOrder == clearColorOnly:
		p.ClearCount = 1
	case s.ClearOrder == clearSwapped:
		p.ClearValues = [2]ClearValue{depth, color}
	}
}

func (p *Plan) describePipelines(s Settings) {
	opaque := Pipeline{
		Position: s.VertexPosition, Lit: s.Scene == Mesh, FragDepth: s.FragDepth, Cull: s.CullMode,
		NullDepthStencil: !s.DepthStencilState,
		DepthTest:        s.DepthTest, DepthWrite: s.DepthWrite, CompareOp: s.CompareOp, BoundsTest: s.BoundsTest,
		StencilTest: s.StencilMask != NoMask,
		StencilOp:   [...]CompareOp{Never, Equal, NotEqual}[s.StencilMask],
	}

	decal := opaque
	decal.Bias = true

	glass := opaque
	glass.Blend, glass.DepthWrite = AlphaBlend, s.DepthWrite && s.GlassDepthWrite

	prepass := opaque
	prepass.Blend, prepass.BoundsTest = NoColor, false
	prepass.DepthTest, prepass.DepthWrite, prepass.CompareOp = true, true, Less
	if s.NearerIsGreater() {
		prepass.CompareOp = Greater
	}

	mask := Pipeline{
		Position: Vec3, Blend: NoColor, NullDepthStencil: opaque.NullDepthStencil,
		StencilTest: true, StencilOp: Always, StencilReplace: true,
	}

	p.Pipelines = [Roles]Pipeline{mask, prepass, opaque, decal, glass}
	p.Uses = [Roles]bool{
		MaskRole:    s.StencilMask != NoMask,
		PrepassRole: s.DepthPrepass,
		OpaqueRole:  true,
		DecalRole:   (s.BiasConstant != 0 || s.BiasSlope != 0) && (s.Scene == Quads || s.Scene == Planes),
		GlassRole:   s.Scene == Glass,
	}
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

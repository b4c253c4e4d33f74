package state

import "depthtutor/vkcore/frame"

// The types in this file have Vulkan's own numeric values, and print as Vulkan's own names.

// CompareOp is a VkCompareOp.
type CompareOp uint8

// The compare ops.
const (
	Never CompareOp = iota
	Less
	Equal
	LessOrEqual
	Greater
	NotEqual
	GreaterOrEqual
	Always
)

var compareOpNames = []string{"NEVER", "LESS", "EQUAL", "LESS_OR_EQUAL", "GREATER", "NOT_EQUAL", "GREATER_OR_EQUAL", "ALWAYS"}

func (op CompareOp) String() string { return frame.CompareOp(op).String() }

// Name is the op without its prefix.
func (op CompareOp) Name() string { return compareOpNames[op] }

// Symbol is the op as it stands between the fragment's depth and the stored one.
func (op CompareOp) Symbol() string {
	return [...]string{"never", "<", "==", "<=", ">", "!=", ">=", "always"}[op]
}

// LoadOp is a VkAttachmentLoadOp.
type LoadOp uint8

// The load ops.
const (
	Load LoadOp = iota
	Clear
	LoadDontCare
)

var loadOpNames = []string{"LOAD", "CLEAR", "DONT_CARE"}

func (op LoadOp) String() string { return frame.LoadOp(op).String() }

// StoreOp is a VkAttachmentStoreOp.
type StoreOp uint8

// The store ops.
const (
	Store StoreOp = iota
	StoreDontCare
)

var storeOpNames = []string{"STORE", "DONT_CARE"}

func (op StoreOp) String() string { return frame.StoreOp(op).String() }

// Tiling is a VkImageTiling.
type Tiling uint8

// The tilings.
const (
	Optimal Tiling = iota
	Linear
)

var tilingNames = []string{"OPTIMAL", "LINEAR"}

func (t Tiling) String() string { return "VK_IMAGE_TILING_" + tilingNames[t] }

// CullMode is a VkCullModeFlagBits.
type CullMode uint8

// The cull modes.
const (
	CullNone CullMode = iota
	CullFront
	CullBack
)

func (c CullMode) String() string { return frame.CullMode(c).String() }

// Layout is a VkImageLayout.
type Layout uint8

// The layouts that attachments use.
const (
	Undefined   Layout = 0
	ColorLayout Layout = 2
	DepthLayout Layout = 3
)

func (l Layout) String() string { return frame.Layout(l).String() }

// Aspects is a VkImageAspectFlags.
type Aspects uint32

func (a Aspects) String() string { return frame.Aspects(a).String() }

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

// Features is a VkFormatFeatureFlags.
type Features uint32

// The format features that matter to a depth image.
const (
	SampledFeature    Features = 0x1
	AttachmentFeature Features = 0x200
	CopyFeature       Features = 0x4000

	// attachmentUsage is VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, mistaken for a feature.
	attachmentUsage Features = 0x20
)

// MemoryProperties is a VkMemoryPropertyFlags.
type MemoryProperties uint32

func (m MemoryProperties) String() string {
	return frame.FlagNames(uint32(m), "VK_MEMORY_PROPERTY_", 0, "DEVICE_LOCAL", "HOST_VISIBLE", "HOST_COHERENT", "HOST_CACHED", "LAZILY_ALLOCATED")
}

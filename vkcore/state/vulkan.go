package state

import "strings"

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

func (op CompareOp) String() string { return "VK_COMPARE_OP_" + op.Name() }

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

func (op LoadOp) String() string { return "VK_ATTACHMENT_LOAD_OP_" + loadOpNames[op] }

// StoreOp is a VkAttachmentStoreOp.
type StoreOp uint8

// The store ops.
const (
	Store StoreOp = iota
	StoreDontCare
)

var storeOpNames = []string{"STORE", "DONT_CARE"}

func (op StoreOp) String() string { return "VK_ATTACHMENT_STORE_OP_" + storeOpNames[op] }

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

func (c CullMode) String() string {
	return "VK_CULL_MODE_" + [...]string{"NONE", "FRONT_BIT", "BACK_BIT"}[c]
}

// Layout is a VkImageLayout.
type Layout uint8

// The layouts that attachments use.
const (
	Undefined   Layout = 0
	ColorLayout Layout = 2
	DepthLayout Layout = 3
)

func (l Layout) String() string {
	return "VK_IMAGE_LAYOUT_" + [...]string{"UNDEFINED", "GENERAL", "COLOR_ATTACHMENT_OPTIMAL", "DEPTH_STENCIL_ATTACHMENT_OPTIMAL"}[l]
}

// Aspects is a VkImageAspectFlags.
type Aspects uint32

const (
	colorAspect Aspects = 1 << iota
	depthAspect
	stencilAspect
)

func (a Aspects) String() string {
	return flagNames(uint32(a), "VK_IMAGE_ASPECT_", 0, "COLOR", "DEPTH", "STENCIL")
}

// Stages is a VkPipelineStageFlags.
type Stages uint32

const (
	earlyTestsStage Stages = 0x100 << iota
	lateTestsStage
	colorOutputStage
)

func (s Stages) String() string {
	return flagNames(uint32(s), "VK_PIPELINE_STAGE_", 8, "EARLY_FRAGMENT_TESTS", "LATE_FRAGMENT_TESTS", "COLOR_ATTACHMENT_OUTPUT")
}

// WithLateTests adds the late fragment tests to a mask that has the early ones. A barrier outside a
// render pass needs both, where a subpass dependency can rely on the load op coming first.
func (s Stages) WithLateTests() Stages {
	if s&earlyTestsStage != 0 {
		s |= lateTestsStage
	}
	return s
}

// Accesses is a VkAccessFlags.
type Accesses uint32

const (
	colorRead Accesses = 0x80 << iota
	colorWrite
	depthRead
	depthWrite
)

func (a Accesses) String() string {
	return flagNames(uint32(a), "VK_ACCESS_", 7,
		"COLOR_ATTACHMENT_READ", "COLOR_ATTACHMENT_WRITE", "DEPTH_STENCIL_ATTACHMENT_READ", "DEPTH_STENCIL_ATTACHMENT_WRITE")
}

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

// flagNames names the set bits; names[0] belongs to bit firstBit.
func flagNames(bits uint32, prefix string, firstBit int, names ...string) string {
	var set []string
	for i, name := range names {
		if bits&(1<<(firstBit+i)) != 0 {
			set = append(set, prefix+name+"_BIT")
		}
	}
	if len(set) == 0 {
		return "0"
	}
	return strings.Join(set, " | ")
}

// MemoryProperties is a VkMemoryPropertyFlags.
type MemoryProperties uint32

func (m MemoryProperties) String() string {
	return flagNames(uint32(m), "VK_MEMORY_PROPERTY_", 0, "DEVICE_LOCAL", "HOST_VISIBLE", "HOST_COHERENT", "HOST_CACHED", "LAZILY_ALLOCATED")
}

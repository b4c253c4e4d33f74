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

// Aspects is a VkImageAspectFlags.
type Aspects uint32

func (a Aspects) String() string { return frame.Aspects(a).String() }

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

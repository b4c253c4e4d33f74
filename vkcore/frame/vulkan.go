package frame

import (
	"cmp"
	"fmt"
	"strings"
)

// The types in this file have Vulkan's own numeric values, and print as Vulkan's own names.

// Format is a VkFormat.
type Format uint32

// The formats that the tutor uses.
const (
	NoFormat   Format = 0
	RGBA8Unorm Format = 37
	RGBA8SRGB  Format = 43
	D16        Format = 124
	X8D24      Format = 125
	D32        Format = 126
	S8         Format = 127
	D16S8      Format = 128
	D24S8      Format = 129
	D32S8      Format = 130
)

var formatNames = map[Format]string{
	NoFormat: "UNDEFINED", RGBA8Unorm: "R8G8B8A8_UNORM", RGBA8SRGB: "R8G8B8A8_SRGB", D16: "D16_UNORM", X8D24: "X8_D24_UNORM_PACK32",
	D32: "D32_SFLOAT", S8: "S8_UINT", D16S8: "D16_UNORM_S8_UINT", D24S8: "D24_UNORM_S8_UINT", D32S8: "D32_SFLOAT_S8_UINT",
}

func (f Format) String() string { return nameOf(f, "VK_FORMAT_", formatNames) }

// HasDepth reports whether the format has a depth component.
func (f Format) HasDepth() bool { return f >= D16 && f <= D32S8 && f != S8 }

// HasStencil reports whether the format has a stencil component.
func (f Format) HasStencil() bool { return f >= S8 && f <= D32S8 }

// Aspects is all that the format has.
func (f Format) Aspects() (aspects Aspects) {
	if f.HasDepth() {
		aspects |= DepthAspect
	}
	if f.HasStencil() {
		aspects |= StencilAspect
	}
	return max(aspects, ColorAspect)
}

// Layout is a VkImageLayout.
type Layout uint32

// The layouts.
const (
	Undefined Layout = iota
	General
	ColorLayout
	DepthLayout
	ReadOnlyLayout
	ShaderReadLayout
	SourceLayout
	DestinationLayout
)

var layoutNames = map[Layout]string{
	Undefined: "UNDEFINED", General: "GENERAL", ColorLayout: "COLOR_ATTACHMENT_OPTIMAL", DepthLayout: "DEPTH_STENCIL_ATTACHMENT_OPTIMAL",
	ReadOnlyLayout: "DEPTH_STENCIL_READ_ONLY_OPTIMAL", ShaderReadLayout: "SHADER_READ_ONLY_OPTIMAL",
	SourceLayout: "TRANSFER_SRC_OPTIMAL", DestinationLayout: "TRANSFER_DST_OPTIMAL",
}

func (l Layout) String() string { return nameOf(l, "VK_IMAGE_LAYOUT_", layoutNames) }

func nameOf[T ~uint32](value T, prefix string, names map[T]string) string {
	if name, known := names[value]; known {
		return prefix + name
	}
	return fmt.Sprintf("%s%d", prefix, uint32(value))
}

// CompareOp is a VkCompareOp. Its bits stand for less, equal and greater.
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

func (op CompareOp) String() string {
	return "VK_COMPARE_OP_" + [...]string{"NEVER", "LESS", "EQUAL", "LESS_OR_EQUAL", "GREATER", "NOT_EQUAL", "GREATER_OR_EQUAL", "ALWAYS"}[op]
}

// StencilOp is a VkStencilOp.
type StencilOp uint8

// The stencil ops that the tutor uses.
const (
	Keep StencilOp = iota
	Zero
	ReplaceStencil
	Increment
)

func (op StencilOp) String() string {
	return "VK_STENCIL_OP_" + [...]string{"KEEP", "ZERO", "REPLACE", "INCREMENT_AND_CLAMP"}[op]
}

// LoadOp is a VkAttachmentLoadOp.
type LoadOp uint8

// The load ops.
const (
	Load LoadOp = iota
	Clear
	LoadDontCare
)

func (op LoadOp) String() string {
	return "VK_ATTACHMENT_LOAD_OP_" + [...]string{"LOAD", "CLEAR", "DONT_CARE"}[op]
}

// StoreOp is a VkAttachmentStoreOp.
type StoreOp uint8

// The store ops.
const (
	Store StoreOp = iota
	StoreDontCare
)

func (op StoreOp) String() string {
	return "VK_ATTACHMENT_STORE_OP_" + [...]string{"STORE", "DONT_CARE"}[op]
}

// CullMode is a VkCullModeFlags.
type CullMode uint8

// The cull modes.
const (
	CullNone CullMode = iota
	CullFront
	CullBack
)

func (c CullMode) String() string {
	return "VK_CULL_MODE_" + [...]string{"NONE", "FRONT_BIT", "BACK_BIT", "FRONT_AND_BACK"}[c]
}

// Aspects is a VkImageAspectFlags.
type Aspects uint32

// The aspects.
const (
	ColorAspect Aspects = 1 << iota
	DepthAspect
	StencilAspect
)

func (a Aspects) String() string {
	return FlagNames(uint32(a), "VK_IMAGE_ASPECT_", 0, "COLOR", "DEPTH", "STENCIL")
}

// Usage is a VkImageUsageFlags.
type Usage uint32

// The usages.
const (
	SourceUsage Usage = 1 << iota
	DestinationUsage
	SampledUsage
	_
	ColorUsage
	DepthUsage
)

func (u Usage) String() string {
	return FlagNames(uint32(u), "VK_IMAGE_USAGE_", 0, "TRANSFER_SRC", "TRANSFER_DST", "SAMPLED", "STORAGE", "COLOR_ATTACHMENT", "DEPTH_STENCIL_ATTACHMENT")
}

// Stages is a VkPipelineStageFlags.
type Stages uint32

// The stages.
const (
	TopOfPipe      Stages = 0x1
	FragmentShader Stages = 0x80
	EarlyTests     Stages = 0x100
	LateTests      Stages = 0x200
	ColorOutput    Stages = 0x400
	ComputeShader  Stages = 0x800
	Transfer       Stages = 0x1000
)

func (s Stages) String() string {
	return FlagNames(uint32(s), "VK_PIPELINE_STAGE_", 0, "TOP_OF_PIPE", "", "", "", "", "", "", "FRAGMENT_SHADER",
		"EARLY_FRAGMENT_TESTS", "LATE_FRAGMENT_TESTS", "COLOR_ATTACHMENT_OUTPUT", "", "TRANSFER")
}

// Accesses is a VkAccessFlags.
type Accesses uint32

// The accesses.
const (
	ShaderRead Accesses = 0x20 << iota
	ShaderWrite
	ColorRead
	ColorWrite
	DepthRead
	DepthWrite
	TransferRead
	TransferWrite
)

func (a Accesses) String() string {
	return FlagNames(uint32(a), "VK_ACCESS_", 5, "SHADER_READ", "", "COLOR_ATTACHMENT_READ", "COLOR_ATTACHMENT_WRITE",
		"DEPTH_STENCIL_ATTACHMENT_READ", "DEPTH_STENCIL_ATTACHMENT_WRITE", "TRANSFER_READ", "TRANSFER_WRITE")
}

// FlagNames names the set bits; names[0] belongs to bit firstBit.
func FlagNames(bits uint32, prefix string, firstBit int, names ...string) string {
	var set []string
	for i, name := range names {
		if bits&(1<<(firstBit+i)) != 0 && name != "" {
			set = append(set, prefix+name+"_BIT")
		}
	}
	return cmp.Or(strings.Join(set, " | "), "0")
}

// AttachmentUse is every stage and access with which a pass can touch an image of the format.
func (f Format) AttachmentUse() (Stages, Accesses) {
	if f.Aspects() == ColorAspect {
		return ColorOutput, ColorRead | ColorWrite
	}
	return EarlyTests | LateTests, DepthRead | DepthWrite
}

// AttachmentLayout is the layout in which a pass can write an image of the format.
func (f Format) AttachmentLayout() Layout {
	if f.Aspects() == ColorAspect {
		return ColorLayout
	}
	return DepthLayout
}

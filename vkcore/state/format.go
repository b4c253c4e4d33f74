package state

import (
	"math"
	"slices"
	"strings"

	"depthtutor/vkcore/frame"
)

// Format is a depth format, or Auto for the result of the chapter's search.
type Format uint8

// The depth formats, in VkFormat's order.
const (
	Auto Format = iota
	D16
	X8D24
	D32
	D16S8
	D24S8
	D32S8
)

var formatNames = []string{"auto", "D16_UNORM", "X8_D24_UNORM_PACK32", "D32_SFLOAT", "D16_UNORM_S8_UINT", "D24_UNORM_S8_UINT", "D32_SFLOAT_S8_UINT"}

var vulkanFormats = []frame.Format{frame.NoFormat, frame.D16, frame.X8D24, frame.D32, frame.D16S8, frame.D24S8, frame.D32S8}

// Formats lists every depth format.
func Formats() []Format { return []Format{D16, X8D24, D32, D16S8, D24S8, D32S8} }

func (f Format) String() string { return formatNames[f] }

// Code is the format's VkFormat value.
func (f Format) Code() uint32 { return uint32(f.Vulkan()) }

// Bits is the width of the depth component.
func (f Format) Bits() int { return [...]int{0, 16, 24, 32, 16, 24, 32}[f] }

// IsFloat tells floating-point depth from fixed point. The 24-bit formats are fixed point.
func (f Format) IsFloat() bool { return f == D32 || f == D32S8 }

// HasStencil reports whether the format has a stencil component.
func (f Format) HasStencil() bool { return f >= D16S8 }

// Aspects is what a layout transition of this format must name.
func (f Format) Aspects() Aspects { return Aspects(max(f.Vulkan().Aspects(), frame.DepthAspect)) }

// Vulkan is the format as a frame names it.
func (f Format) Vulkan() frame.Format { return vulkanFormats[f] }

// FormatOf is the inverse of Vulkan, and Auto for what is no depth format.
func FormatOf(format frame.Format) Format {
	return Format(max(slices.Index(vulkanFormats, format), int(Auto)))
}

// Decode interprets one texel as copied out of a depth image.
func (f Format) Decode(texel uint32) Depth {
	if f.IsFloat() {
		return Depth{Bits: texel, Value: float64(math.Float32frombits(texel))}
	}
	largest := uint32(1)<<f.Bits() - 1
	texel &= largest // the top byte of a copied 24-bit depth is undefined
	return Depth{Bits: texel, Value: float64(texel) / float64(largest)}
}

// Step is the distance from depth to the next value that the format can store.
func (f Format) Step(depth float64) float64 {
	if f.IsFloat() {
		stored := min(float32(math.Abs(depth)), 0.99) // past 1 there are no depths, and below it the steps are all alike
		return float64(math.Nextafter32(stored, 2) - stored)
	}
	return 1 / float64(uint32(1)<<f.Bits()-1)
}

// Candidates is the list that the format search tries in order. Auto pads its end.
type Candidates [6]Format

// List returns the candidates without the padding.
func (c *Candidates) List() []Format {
	if end := slices.Index(c[:], Auto); end >= 0 {
		return c[:end]
	}
	return c[:]
}

func (c Candidates) String() string {
	var names []string
	for _, format := range c.List() {
		names = append(names, format.String())
	}
	return strings.Join(names, ",")
}

// DecodeSRGB takes a colour component from an sRGB format's encoding to linear light.
func DecodeSRGB(encoded float32) float32 {
	if encoded <= 0.04045 {
		return encoded / 12.92
	}
	return float32(math.Pow((float64(encoded)+0.055)/1.055, 2.4))
}

package recorded

import (
	"fmt"
	"slices"

	"depthtutor/internal/spirv"
)

// PipelineFacts is the state of a program's pipeline that the tutor's own frames have no member for.
type PipelineFacts struct {
	Attributes []Attribute
	Bindings   []Binding
	// Reads says what its probes hold.
	Reads spirv.Reads
	// DiscardsAll is rasterizerDiscardEnable, and DrawsOutlines a polygonMode other than FILL.
	DiscardsAll, DrawsOutlines bool
	// MasksColor is a colorWriteMask without red, green or blue, and BlendsNothing a source factor of ZERO.
	MasksColor, BlendsNothing bool
	// IsAdditive is a destination factor of ONE, under which the order of drawing does not matter.
	IsAdditive bool
}

// Attribute is a VkVertexInputAttributeDescription.
type Attribute struct {
	Location, Binding, Offset int
	Format                    VertexFormat
}

// Binding is a VkVertexInputBindingDescription.
type Binding struct {
	Number, Stride int
	IsPerInstance  bool
}

// Position returns the attribute that feeds the shader's position, and its binding.
func (p *PipelineFacts) Position() (Attribute, Binding, bool) {
	at := slices.IndexFunc(p.Attributes, func(a Attribute) bool { return a.Location == p.Reads.Position.Location })
	if at < 0 || p.Reads.Position.Components == 0 {
		return Attribute{}, Binding{}, false
	}
	binding := slices.IndexFunc(p.Bindings, func(b Binding) bool { return b.Number == p.Attributes[at].Binding })
	if binding < 0 {
		return Attribute{}, Binding{}, false
	}
	return p.Attributes[at], p.Bindings[binding], true
}

// VertexFormat is a VkFormat. Only those with 32-bit channels are known by name.
type VertexFormat uint32

// Vulkan lists those formats by their number of channels, each as UINT, SINT and SFLOAT.
const r32Uint, r32g32b32a32Sfloat = 98, 109

// Channels is 0 for a format that is not known.
func (f VertexFormat) Channels() int {
	if f < r32Uint || f > r32g32b32a32Sfloat {
		return 0
	}
	return int(f-r32Uint)/3 + 1
}

// Bytes is 0 for a format that is not known.
func (f VertexFormat) Bytes() int { return 4 * f.Channels() }

func (f VertexFormat) String() string {
	if f.Channels() == 0 {
		return fmt.Sprint("format ", uint32(f))
	}
	return "R32G32B32A32"[:3*f.Channels()] + []string{"_UINT", "_SINT", "_SFLOAT"}[(f-r32Uint)%3]
}

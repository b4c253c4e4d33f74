package state

import (
	"image"

	"depthtutor/vkcore/frame"
)

// Depth is a value read from a depth attachment, with the bits that store it.
type Depth struct {
	Value float64
	Bits  uint32
}

// DepthMap is a depth attachment's contents, row by row from the top.
type DepthMap struct {
	Size   image.Point
	Format Format
	Values []float32
}

// Counts holds, for each pixel, how many colour fragments were rasterized and how many of those
// passed every test. Each count stops at 255, leaves out what the shader discards, and is of the first sample.
type Counts struct {
	Size            image.Point
	Reached, Passed []uint8
}

// Totals sums the counts over the picture.
func (c Counts) Totals() (reached, passed int) {
	for i := range c.Reached {
		reached += int(c.Reached[i])
		passed += int(c.Passed[i])
	}
	return reached, passed
}

// History is everything that happened at one pixel in one frame.
type History struct {
	Pixel image.Point
	// Format is Auto when there is no depth attachment; then no depth is stored.
	Format     Format
	Fragments  []Fragment
	Misses     []Miss
	FinalDepth Depth
	FinalColor [3]uint8
	// StartColor is the pixel before its first fragment.
	StartColor [3]uint8
	// UndefinedAtStart is what Vulkan does not define when the first fragment arrives.
	UndefinedAtStart frame.Contents
	// UndefinedAtSecond is the same for a second pass.
	UndefinedAtSecond frame.Contents
	// Samples has each sample's history, if there are several. The rest is then the first one's, but
	// for FinalColor, which is resolved.
	Samples []History
}

// Fragment is one triangle's visit to a pixel.
type Fragment struct {
	Object   string
	Triangle int
	Role     Role
	// Tested is false when the depth test is off or has no attachment.
	Tested bool
	Op     CompareOp
	// Stored is what the attachment held before this fragment.
	Depth, Stored Depth
	// Masked means that the stencil or depth bounds test rejected it before the depth test.
	Masked, Passed, Written bool
	// Order is its triangle's place in the frame. Distance, from the eye, is calculated.
	Order    int
	Distance float64
	// Writes says that its pipeline stores the depth of what passes.
	Writes bool
	// Discarded means that its shader discarded it. It has then passed only if Early put the tests first.
	Discarded, Early    bool
	InSecondPass, IsSky bool
	// OutOfRange means that its depth lies outside the viewport's range, and so is undefined.
	OutOfRange bool
	// Color is the pixel's colour after this fragment.
	Color [3]uint8
}

// Miss is a triangle that lies on a pixel's ray and gave it no fragment.
type Miss struct {
	Object   string
	Triangle int
	Cause    MissCause
	Distance float64
	// Cull is the mode that culled it.
	Cull CullMode
}

// MissCause is why a triangle gave no fragment.
type MissCause uint8

// The causes of a miss.
const (
	Culled MissCause = iota
	TooNear
	TooFar
	OutsideVulkanRange
	// OutsideClipVolume is for a program whose matrices are wrong, so that its planes say nothing.
	OutsideClipVolume
)

// Survivor returns the last fragment that coloured the pixel.
func (h History) Survivor() (Fragment, bool) {
	for i := len(h.Fragments) - 1; i >= 0; i-- {
		if fragment := h.Fragments[i]; fragment.Passed && !fragment.Discarded && fragment.Role != PrepassRole {
			return fragment, true
		}
	}
	return Fragment{}, false
}

// Shading counts the fragment shader's invocations in a frame's colour draws.
type Shading struct {
	// Rasterized and Counted come from a shader that counts itself, without the tests and with them.
	// They need Device.FragmentStores.
	Rasterized, Counted int
	// Statistic is the driver's figure for the real shader. It needs Device.PipelineStatistics.
	Statistic int
}

// Allocation is the memory that a driver asked for and was given.
type Allocation struct {
	Size, Alignment int64
	// AllowedTypes is VkMemoryRequirements::memoryTypeBits, and Type the index chosen from it.
	AllowedTypes uint32
	Type         int
	Properties   MemoryProperties
}

// Call is a Vulkan call that created or destroyed part of an object.
type Call struct{ Name, Object string }

// Reading is what to read of a picture, as one 32-bit texel a pixel.
type Reading uint8

// The readings.
const (
	// ColorReading has red in the low byte, and any alpha.
	ColorReading Reading = iota
	// DepthReading has the bits of a float.
	DepthReading
	// CountReading has Counts.Passed in the low byte, and Counts.Reached in the next.
	CountReading
)

// Request asks for one reading of one picture.
type Request struct {
	Settings Settings
	Reading  Reading
}

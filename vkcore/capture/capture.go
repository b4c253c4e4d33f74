// Package capture is what the tutor and its Vulkan layer say to each other: what to overrule, and
// what was recorded. No cgo.
package capture

import (
	"image"
	"path/filepath"

	"depthtutor/internal/recorded"
	"depthtutor/internal/transform"
	"depthtutor/vkcore/frame"
)

const (
	// LayerName is what the loader knows the layer as.
	LayerName = "VK_LAYER_DEPTHTUTOR_inspect"
	// Variable is the environment variable that holds a Config, as JSON.
	Variable = "DEPTHTUTOR_INSPECT"
	// Pattern matches the recordings in a config's folder, and DoneFile appears there once one is final.
	Pattern, DoneFile = "*.recording", "done"
)

// Config tells the layer which frame to record, where to put it, and what to overrule.
type Config struct {
	Folder string
	// Frame is the first one that may be the final recording, from 1.
	Frame int
	Overrides
	// Hidden is the depth formats that the device is to seem to lack.
	Hidden []frame.Format
	Trial  recorded.Trial
}

// Overrides replace the program's own state, where they are not nil.
type Overrides struct {
	DepthTest, DepthWrite, Clockwise *bool
	CompareOp                        *frame.CompareOp
	ClearDepth, MinDepth, MaxDepth   *float32
	Load                             *frame.LoadOp
	Cull                             *frame.CullMode
	// Formats is the depth formats to try, in order.
	Formats []frame.Format
	// SwapClears exchanges the clear values of depth and the first colour attachment.
	SwapClears bool
	// Correction is done by the vertex shaders of pipelines that test depth or cull.
	Correction transform.Correction
}

// Recording is one frame of a program, as it reached the driver.
type Recording struct {
	Device string
	// Frame has a pass for each subpass, and another after each explicit clear of depth. Notes has one for each.
	Frame frame.Frame
	Notes []Note
	// Number counts frames from 1. IsWhole is false for one that had only begun, and IsCut for one past the limits.
	Number                   int
	IsWhole, IsCut, Presents bool
	// Unattached is the depth images that no pass has ever attached.
	Unattached []frame.Image
	// Unrestricted says that depths outside 0 to 1 are enabled.
	Unrestricted bool
	Color, Depth *Pixels
	Log          recorded.Log
	Facts        recorded.Facts
	// Problems is what the layer could not do.
	Problems []string
	// Traces has one for each pass.
	Traces []recorded.PassTrace
}

// Note is what a frame's own description has no place for.
type Note struct {
	IsDynamic bool
	// Resumes marks a pass that the program did not begin: a later subpass, or the rest after a clear.
	Resumes bool
	// Cleared says that a command has cleared depth, to ClearValue, since the last pass on the image.
	Cleared    bool
	ClearValue float32
	// Written says that a copy or a shader may have written depth since then, and IsFirstUse that there was no such pass.
	Written, IsFirstUse bool
	// Guard is all that orders the pass after that one, if it was in another submission. A wait on the CPU counts.
	Guard frame.Dependency
}

// Pixels is an attachment's texels, packed tightly.
type Pixels struct {
	Format frame.Format
	Size   image.Point
	Bytes  []byte
}

// Save replaces this process's recording in one step, so that a crash leaves the last one whole.
func (r *Recording) Save(folder string) error { return recorded.Save(folder, filepath.Ext(Pattern), r) }

// Load reads what Save wrote.
func Load(path string) (*Recording, error) { return recorded.Load[Recording](path) }

// MainPass is the index of the pass with colour and depth that draws the most, or else of any with depth, or -1.
func (r *Recording) MainPass() int {
	best, most := -1, -1
	for i, pass := range r.Frame.Passes {
		weight := 0
		for _, draw := range pass.Draws {
			if weight += draw.Count; draw.Pipeline.WritesDepth() {
				weight += 8 * draw.Count
			}
		}
		if pass.Color.Exists() && weight > 0 {
			weight += 1 << 48
		}
		if pass.Depth.Image != frame.NoImage && weight > most {
			best, most = i, weight
		}
	}
	return best
}

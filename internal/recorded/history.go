package recorded

import (
	"image"

	"depthtutor/vkcore/frame"
)

// HistoryExtension ends the name of the file that holds a process's History.
const HistoryExtension = ".history"

// History is what the layer has seen of a whole run, apart from its frame. It is saved before each call
// that it notes goes on to the driver, so that a crash leaves it whole.
type History struct {
	// Stacks has each distinct call stack once. A StackID counts them from 1.
	Stacks [][]Address
	// Messages has the first validation error of each kind.
	Messages    []Message
	DepthImages []*DepthImage
	// Misfit is the first depth attachment that was smaller than what it was to be drawn with.
	Misfit *Misfit
	// NullView is the first framebuffer that was given a null view for its depth attachment.
	NullView StackID
	// DeadView is the first call that was given a destroyed view for its depth attachment, and DeadViewPhase says when.
	DeadView      StackID
	DeadViewPhase Phase
	// UnawaitedReset is the first call that reset a fence whose work the program had not waited for.
	UnawaitedReset StackID
	// Stall is a wait that was still going on when the program was ended.
	Stall *Stall
	// UsesDynamicRendering is true once a pipeline or a pass has been made without a render pass object.
	UsesDynamicRendering bool

	// AskedFormats are the depth formats whose support the program has asked about.
	AskedFormats []frame.Format

	// Phase is the last one that has begun, and Resizes has those that were tried.
	Phase   Phase
	Resizes []Resize
	// HasWindow is true once the program has a surface. The others say why its window was not resized, or not asked to close.
	HasWindow             bool
	NotResized, NotClosed string
	DestroyedDevice       bool
}

// Phase is what the tutor is doing to a program's window.
type Phase uint8

// The phases, in the order in which they come.
const (
	Recording Phase = iota
	Enlarging
	Shrinking
	Closing
)

// Resize is one change of the window's size.
type Resize struct {
	Phase Phase
	// Window is its new size. Drawn is that of the last image presented afterwards, and is zero if there was none.
	Window, Drawn image.Point
	// HasViewport says that a viewport of the new size was used.
	HasViewport bool
}

// Moment orders the events of a history. It is 0 for one that never happened.
type Moment int

// DepthImage is the life of an image that has a depth format.
type DepthImage struct {
	frame.Image
	// IsHidden marks a format that the layer had told the program that the device lacks.
	IsHidden bool
	// Stack is the call that made the image, and ViewStack the one that made its last view.
	Stack, ViewStack StackID
	// Phase is the one in which it was made.
	Phase Phase
	// Area is the largest that a pass has drawn with it.
	Area image.Point

	Created, FirstAttached, LastAttached Moment
	// Destroyed is of the image, ViewsDestroyed of the last of its views, and MemoryFreed of the memory that is bound to it.
	Destroyed, ViewsDestroyed, MemoryFreed Moment
	// SharesMemory marks memory that an allocator has handed out in parts, and may keep until the end.
	SharesMemory bool
	// IgnoresMemoryTypes marks memory of a type that the image's requirements had ruled out, in a trial with other memory.
	IgnoresMemoryTypes bool
}

// Misfit is a depth image that is too small for a framebuffer, or for a render area.
type Misfit struct {
	// Image indexes the history's DepthImages.
	Image  int
	Needed image.Point
	Phase  Phase
	Stack  StackID
}

// Stall is a long wait for a fence that no submitted work will signal.
type Stall struct {
	Stack StackID
	// WasReset is false of a fence that has not been used since it was made.
	WasReset bool
}

// Message is an error of the validation layer, with the call that it objected to.
type Message struct {
	ID, Text string
	Stack    StackID
	Phase    Phase
}

// Address is a place in a program's code: an offset from where one of its files was loaded.
type Address struct {
	Module string
	Offset uint64
}

// StackID names a call stack, innermost call first. It is 0 for none.
type StackID uint32

// Stack returns a stack's addresses, or nil.
func (h *History) Stack(id StackID) []Address {
	if id == 0 || int(id) > len(h.Stacks) {
		return nil
	}
	return h.Stacks[id-1]
}

// Site is one of the calls that bear on a draw.
type Site uint8

// The sites. State that is baked into a pipeline has the stack of the call that made the pipeline.
const (
	AtDraw Site = iota
	AtPipeline
	AtViewport
	AtScissor
	AtDepthState
	AtCulling
	AtIndices
	AtVertices
	// AtVertexBuffer is where the buffer that has the positions was made.
	AtVertexBuffer
	AtBegin
	// AtDescription is where the attachments' ops are given: the making of a render pass, or vkCmdBeginRendering.
	AtDescription
	AtFramebuffer
	AtImage
	AtView
	AtBarrier
	AtClear
	sites
)

// Stacks has the call that was last made at each site.
type Stacks [sites]StackID

// Over fills in the sites that have no stack from another set.
func (s Stacks) Over(other Stacks) Stacks {
	for site, stack := range s {
		if stack != 0 {
			other[site] = stack
		}
	}
	return other
}

// PassTrace is what is noted of a recorded pass, beside its description.
type PassTrace struct {
	// Stacks are the pass's own. States has those of the first draw with each of its states.
	Stacks Stacks
	States []Stacks
	// ClearArea bounds the rectangles of a command that has cleared depth in mid-pass.
	ClearArea image.Rectangle
	// DepthIndex is the depth attachment's number in the program's own render pass.
	DepthIndex int
}

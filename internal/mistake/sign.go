package mistake

import "strings"

// MessageIDs are the ends of validation messages' ids, with spaces between them. A rule's number is unique,
// so "image-01020" stands for it in every structure and command.
type MessageIDs string

// List splits them.
func (m MessageIDs) List() []string { return strings.Fields(string(m)) }

// Sign is one way to know a mistake by a message.
type Sign struct {
	IDs MessageIDs
	// Phrases find a message that has no id that says more. Each is pieces of a layer's wording, with … between them.
	Phrases []string
	// The message must have every clue of With, and none of Without.
	With, Without Clue
	// IsForAnyImage marks a rule that is not about depth alone, so that the message must show that it is.
	IsForAnyImage bool
	// IsHint keeps the finding from being certain. NeedsText keeps a bare id from counting.
	IsHint, NeedsText bool
}

// ofDepth is the sign of a rule that only depth can break, so that its id is proof enough.
func ofDepth(ids MessageIDs, phrases ...string) Sign { return Sign{IDs: ids, Phrases: phrases} }

// ofAnyImage is the sign of a rule that any image can break, so that the message must also name depth.
func ofAnyImage(ids MessageIDs, phrases ...string) Sign {
	return Sign{IDs: ids, Phrases: phrases, IsForAnyImage: true}
}

func (s Sign) with(clues Clue) Sign {
	s.With |= clues
	return s
}

func (s Sign) without(clues Clue) Sign {
	s.Without |= clues
	return s
}

func (s Sign) asHint() Sign {
	s.IsHint = true
	return s
}

func (s Sign) byTextAlone() Sign {
	s.NeedsText = true
	return s
}

// Clue is a set of things that a message shows.
type Clue uint32

// The clues. Aspects are those that the program gave, and not those that the message asks for. Of the two layouts in a
// mismatch, the program Expects one, and the image Is in the other. A readable layout is one that a shader may sample in.
const (
	NamesDepth Clue = 1 << iota
	DepthFormat
	StencilFormat
	ColorFormat
	DepthAspect
	StencilAspect
	ColorAspect
	NamesUsage
	DepthUsage
	ColorUsage
	StorageUsage
	LinearTiling
	InViewCreation
	InBarrier
	Sampling
	StoreOp
	Transfer
	ExpectsAttachment
	ExpectsReadable
	IsUndefined
	IsAttachment
	IsReadable
	NegativeValue
	FirstAttachment
	NullObject
	ChangesLayout
	AfterLayoutChange
	InRendering
	LoadOp
	NoFeatures
	Samples
	BarrierForSampling
)

// The layer's own ids, which are in no registry.
const (
	wrongAspect MessageIDs = " InvalidImageAspect "
	wrongLayout MessageIDs = " InvalidImageLayout "
	hazards     MessageIDs = " WRITE-AFTER-WRITE READ-AFTER-WRITE WRITE-AFTER-READ "
)

// LayerIDs are those that the validation layer has made up.
const LayerIDs = wrongAspect + wrongLayout + hazards + "DescriptorSetNotUpdated InvalidImageView"

// RetiredIDs are those that some layer prints, and that are in neither registry that the tutor knows.
const RetiredIDs MessageIDs = `None-02687 None-02690 None-04437 None-04584 None-09002 descriptorType-01403 finalLayout-03061 format-00940
	image-12397 imageView-00343 imageView-06070 layout-00857 pAttachments-00882 pMemoryBarriers-01184 pMemoryBarriers-01185
	rasterizerDiscardEnable-00752 renderPass-00435 renderPass-00454 renderPass-06039 renderPass-06040 renderPass-06082
	subpass-00757 tiling-00983 usage-02653`

package state

import (
	"errors"
	"fmt"
	"strings"
)

// Refusal says why settings have no picture.
type Refusal struct {
	// Rule is what Vulkan or the device demands, and Fix the settings that meet it.
	Rule, Fix string
	// MessageIDs is set when the program would be invalid Vulkan usage. The validation layer's
	// message has one of these in its identifier, depending on the layer's version.
	MessageIDs []string
}

func (r *Refusal) Error() string { return r.Rule + ". " + r.Fix + "." }

// Invalid tells invalid Vulkan usage from a program that merely gives up.
func (r *Refusal) Invalid() bool { return len(r.MessageIDs) > 0 }

// Matches reports whether a validation message is about this refusal.
func (r *Refusal) Matches(message Message) bool {
	for _, id := range r.MessageIDs {
		if strings.Contains(message.ID, id) {
			return true
		}
	}
	return false
}

// Message is one message from the validation layer.
type Message struct {
	ID      string `json:"id"`
	Text    string `json:"text"`
	Warning bool   `json:"warning"`
}

// ErrNoValidation means that the validation layer is not installed.
var ErrNoValidation = errors.New("the Vulkan validation layer is not installed: install vulkan-validationlayers " +
	"(Debian, Ubuntu), vulkan-validation-layers (Fedora, Arch) or the Vulkan SDK (Windows, macOS)")

func invalid(rule, fix string, ids ...string) *Refusal {
	return &Refusal{Rule: rule, Fix: fix, MessageIDs: ids}
}

// refuse finds the first fault in the order that the program's calls would meet them.
func refuse(s Settings, plan *Plan, device *Device, formatFound bool) *Refusal {
	if err := s.Validate(); err != nil {
		return &Refusal{Rule: "The projection is impossible", Fix: err.Error()}
	}
	if s.BoundsTest && !device.DepthBounds {
		return &Refusal{Rule: "This device lacks the depthBounds feature", Fix: "Set depthBoundsTestEnable=false"}
	}
	if s.DepthImage || s.DepthAttachment {
		if refusal := refuseFormat(s, device, formatFound); refusal != nil {
			return refusal
		}
	}
	refusal := refuseImage(plan.Image)
	if refusal == nil && s.DepthAttachment {
		refusal = refuseAttachment(s, plan)
	}
	if refusal == nil && s.BoundsTest && s.MinBounds > s.MaxBounds {
		return invalid("minDepthBounds must not be greater than maxDepthBounds", "Swap the two", "minDepthBounds-10912")
	}
	return refusal
}

func refuseFormat(s Settings, device *Device, found bool) *Refusal {
	switch {
	case !found && s.SearchByUsage:
		return &Refusal{
			Rule: "The format search found nothing. The usage flag is 0x20, which as a format feature asks for atomics on a storage texel buffer",
			Fix:  "Set searchByUsageBit=false",
		}
	case !found:
		return &Refusal{
			Rule: fmt.Sprintf("The format search found nothing. With %s, no candidate can be a depth attachment on this device", s.Tiling),
			Fix:  "Use tiling=OPTIMAL, and add D16_UNORM, which every device supports, to formatCandidates",
		}
	case s.DepthFormat == Auto || device.Supports(s.DepthFormat, s.Tiling):
		return nil
	}
	refusal := &Refusal{Rule: device.WhyUnsupported(s.DepthFormat, s.Tiling), Fix: "Use depthFormat=auto, which asks the device first"}
	if !device.Formats[s.DepthFormat].Withheld {
		refusal.MessageIDs = []string{"imageCreateMaxMipLevels-02251", "usage-02653", "None-02273", "pDepthStencilAttachment-02650"}
	}
	return refusal
}

func refuseImage(image DepthImage) *Refusal {
	switch {
	case image.ViewAspect == colorAspect:
		return invalid("A view can select only aspects that its image has, and a depth format has no colour aspect",
			"Set viewAspect=DEPTH", "InvalidImageAspect", "subresourceRange-09594")
	case image.Barrier != 0 && image.Barrier != image.Format.Aspects():
		return invalid("A barrier on an image with depth and stencil must name both aspects, unless the separateDepthStencilLayouts feature is on",
			"Set barrierStencilAspect=true", "image-01207", "image-03320")
	}
	return nil
}

func refuseAttachment(s Settings, plan *Plan) *Refusal {
	switch {
	case !plan.FramebufferDepth:
		return invalid("The render pass describes two attachments, so its framebuffer must supply two image views",
			"Set depthImage=true and framebufferDepth=true", "attachmentCount-00876")
	case plan.Image.Stale:
		return invalid("Every attachment must be at least as large as the framebuffer, and the depth image still has its old size",
			"Set resizeDepthImage=true", "flags-04533", "flags-04534", "pAttachments-00882")
	case plan.ClearCount < 2 && (plan.Pass.Depth.Load == Clear || plan.Pass.Depth.StencilLoad == Clear):
		return invalid("pClearValues is indexed by attachment number, so it must reach attachment 1, which is cleared",
			"Set clearValues=matching", "clearValueCount-00902")
	case !s.DepthStencilState:
		return invalid("A pipeline that rasterizes into a subpass with a depth attachment needs a depth-stencil state, even to turn the test off",
			"Set depthStencilState=true", "renderPass-06043", "renderPass-09028", "rasterizerDiscardEnable-00752")
	case s.Dependency == dependOnColor:
		return invalid("Frames in flight share the depth image, and a dependency on the colour stage alone lets one frame clear it while the last still writes it",
			"Set dependency=full", "WRITE-AFTER-WRITE", "WRITE_AFTER_WRITE")
	case s.Dependency == dependWithoutAccess:
		return invalid("Waiting for the depth stages orders the frames, but without the depth write in srcAccessMask the last frame's writes may land after this frame's",
			"Set dependency=full", "WRITE-AFTER-WRITE", "WRITE_AFTER_WRITE")
	case s.InitialLayout == expectAttachment && !s.DepthBarrier && s.DepthLoadOp != Load:
		return invalid("initialLayout is a promise about the image's layout, and a new image is UNDEFINED until something moves it",
			"Set depthBarrier=true, or depthInitialLayout=UNDEFINED", "InvalidImageLayout", "initialLayout-00900", "None-09600")
	}
	return nil
}

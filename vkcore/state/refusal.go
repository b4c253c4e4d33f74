package state

import (
	"errors"
	"fmt"
	"image"
	"slices"
	"strings"

	"depthtutor/internal/mistake"
	"depthtutor/vkcore/frame"
)

// Refusal says why settings have no picture.
type Refusal struct {
	// Rule is what Vulkan or the device demands, and Fix the settings that meet it.
	Rule, Fix string
	// MessageIDs is set when the program would be invalid Vulkan usage. The validation layer's
	// message has one of these in its identifier, depending on the layer's version.
	MessageIDs []string
	// Others are the program's further mistakes, one of which a layer may report first.
	Others []*Refusal
	// Mistake is the catalogue's entry, for invalid usage.
	Mistake mistake.ID
}

func (r *Refusal) Error() string { return r.Rule + ". " + r.Fix + "." }

// Invalid tells invalid Vulkan usage from a program that merely gives up.
func (r *Refusal) Invalid() bool { return len(r.MessageIDs) > 0 }

// Matches reports whether a validation message is about this refusal, or one of its others.
func (r *Refusal) Matches(message Message) bool { return r.About(message) != nil }

// About returns the mistake that a validation message reports, or nil.
func (r *Refusal) About(message Message) *Refusal {
	reported := strings.ReplaceAll(message.ID, "_AFTER_", "-AFTER-") // as older layers spell hazards
	for _, candidate := range append([]*Refusal{r}, r.Others...) {
		if slices.ContainsFunc(candidate.MessageIDs, func(id string) bool { return strings.Contains(reported, id) }) {
			return candidate
		}
	}
	return nil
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

// Refusal says why the settings have no picture, whatever the scene. It is nil if they have one.
func (s Settings) Refusal(device *Device) *Refusal {
	o := s.Outline(&frame.Frame{}, device, image.Pt(800, 600), [3]float32{})
	o.addBarePasses()
	return o.Refusal(device)
}

// Refusal judges the finished frame. It is nil when the frame may go to the driver.
func (o *Outline) Refusal(device *Device) *Refusal {
	if err := o.Validate(); err != nil {
		return &Refusal{Rule: "The projection is impossible", Fix: err.Error()}
	}
	switch {
	case o.Frame.Dynamic && !device.DynamicRendering:
		return &Refusal{Rule: "This device lacks dynamic rendering, which the tutor takes from Vulkan 1.3", Fix: "Set api=renderPass"}
	case o.Frame.Enabled.DepthBounds && !device.DepthBounds:
		return &Refusal{Rule: "This device lacks the depthBounds feature", Fix: "Set depthBoundsTestEnable=false"}
	case o.Frame.Enabled.DepthClamp && !device.DepthClamp:
		return &Refusal{Rule: "This device lacks the depthClamp feature", Fix: "Set depthClampEnable=false"}
	case o.Frame.Enabled.SampleShading && !device.SampleShading:
		return &Refusal{Rule: "This device lacks the sampleRateShading feature", Fix: "Set fogSamples=first"}
	case o.Fog.IsOn && !o.HasDepth():
		return &Refusal{Rule: "The fog pass samples the scene's depth, and there is no depth attachment", Fix: "Set fog=false, or add a depth buffer"}
	case o.DynamicDepthState && !device.DynamicRendering:
		return &Refusal{Rule: "This device lacks dynamic depth state, which the tutor takes from Vulkan 1.3", Fix: "Set dynamicDepthState=false"}
	case !device.SupportsSamples(o.Samples()):
		return &Refusal{Rule: fmt.Sprintf("This device's attachments cannot have %d samples", o.Samples()), Fix: "Set samples=4, which every device supports"}
	case o.Samples() > 1 && o.size.X*o.size.Y*o.Samples() > maxPixels:
		return &Refusal{Rule: fmt.Sprintf("The picture has more than %d million samples", maxPixels/1_000_000), Fix: "Choose a smaller size, or fewer samples"}
	case o.DepthImage || o.DepthAttachment:
		if refusal := refuseFormat(o.Settings, device, o.Found); refusal != nil {
			return refusal
		}
	}
	var first *Refusal
	for _, broken := range o.Frame.Check() {
		refusal := &Refusal{Rule: broken.Rule, Fix: o.remedy(broken), MessageIDs: broken.MessageIDs, Mistake: broken.ID}
		if first == nil {
			first = refusal
		} else {
			first.Others = append(first.Others, refusal)
		}
	}
	return first
}

// remedy leaves out the settings that are already so.
func (s *Settings) remedy(broken *frame.Mistake) string {
	pending := slices.DeleteFunc(broken.ID.Entry().Remedy.List(), func(assignment string) bool {
		changed := *s
		return changed.Assign(assignment) == nil && changed == *s
	})
	if len(pending) == 0 {
		return broken.Fix
	}
	return "Set " + strings.Join(pending, " and ")
}

func refuseFormat(s *Settings, device *Device, found bool) *Refusal {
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
	case s.DepthFormat == Auto:
		return nil
	case device.Supports(s.DepthFormat, s.Tiling):
		return refuseSampling(s, device)
	}
	refusal := &Refusal{Rule: device.WhyUnsupported(s.DepthFormat, s.Tiling), Fix: "Use depthFormat=auto, which asks the device first"}
	if !device.Formats[s.DepthFormat].Withheld {
		refusal.Mistake = mistake.UnsupportedFormat
		if s.Tiling == Linear {
			refusal.Mistake = mistake.LinearDepthImage
		}
		refusal.MessageIDs = mistake.UnsupportedFormat.Entry().MessageIDs()
	}
	return refusal
}

func refuseSampling(s *Settings, device *Device) *Refusal {
	if !s.Fog.IsOn || device.Features(s.DepthFormat, s.Tiling)&SampledFeature != 0 {
		return nil
	}
	entry := mistake.UnsampleableFormat.Entry()
	return &Refusal{Rule: entry.Words, Fix: "Use depthFormat=auto, which asks the device first", MessageIDs: entry.MessageIDs(), Mistake: entry.ID}
}

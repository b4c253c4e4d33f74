package course

import (
	"slices"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// need is something optional that a step asks of the device: a format, or one of those below.
type need string

const (
	needsBounds           need = "depthBounds"
	needsDynamicRendering need = "dynamicRendering"
	// needsMissingFormat also sets depthFormat to a format that the device lacks.
	needsMissingFormat need = "missingFormat"
)

const lacksDynamicRendering = "this device lacks dynamic rendering, which the tutor takes from Vulkan 1.3"

func parseNeed(text string) (need, error) {
	names := append([]string{string(needsBounds), string(needsDynamicRendering), string(needsMissingFormat)}, state.Named("depthFormat").Choices[1:]...)
	index, err := state.Pick("need", text, names)
	return need(names[index]), err
}

// Start is the shot that the step opens with.
func (s *Step) Start(device *state.Device) view.Shot {
	shot := s.shot
	if s.AllControls && shot.Instrument == view.NoInstrument {
		shot.Instrument = view.AllControls
	}
	if format, ok := device.MissingFormat(); ok && slices.Contains(s.needs, needsMissingFormat) {
		shot.Settings.DepthFormat = format
	}
	return shot
}

// Unavailable says why the device cannot show the step's effect, and is empty when it can.
func (s *Step) Unavailable(device *state.Device) string {
	if s.shot.Settings.API == state.DynamicRenderingAPI && !device.DynamicRendering {
		return lacksDynamicRendering
	}
	for _, wanted := range s.needs {
		if _, lacksOne := device.MissingFormat(); wanted == needsMissingFormat && !lacksOne {
			return "this device supports every depth format"
		}
		if wanted == needsDynamicRendering && !device.DynamicRendering {
			return lacksDynamicRendering
		}
		if wanted == needsBounds && !device.DepthBounds {
			return "this device lacks the depthBounds feature"
		}
		for _, format := range state.Formats() {
			if wanted == need(format.String()) && !device.Supports(format, state.Optimal) {
				return device.WhyUnsupported(format, state.Optimal)
			}
		}
	}
	return ""
}

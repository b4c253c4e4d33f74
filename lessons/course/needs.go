package course

import (
	"fmt"
	"maps"
	"slices"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// A need is something optional that a step asks of the device: the name of a format, or of one of the features.
const (
	needsDynamicRendering = "dynamicRendering"
	// needsMissingFormat also sets depthFormat to a format that the device lacks.
	needsMissingFormat = "missingFormat"
)

type feature struct {
	isIn    func(*state.Device) bool
	without string
}

var features = map[string]feature{
	"depthBounds":              {func(d *state.Device) bool { return d.DepthBounds }, "this device lacks the depthBounds feature"},
	"depthClamp":               {func(d *state.Device) bool { return d.DepthClamp }, "this device lacks the depthClamp feature"},
	"fragmentStoresAndAtomics": {func(d *state.Device) bool { return d.FragmentStores }, "this device lacks the fragmentStoresAndAtomics feature, with which a shader counts itself"},
	"sampleRateShading":        {func(d *state.Device) bool { return d.SampleShading }, "this device lacks the sampleRateShading feature"},
	"dynamicDepthState":        {func(d *state.Device) bool { return d.DynamicRendering }, "this device lacks dynamic depth state, which the tutor takes from Vulkan 1.3"},
	needsDynamicRendering:      {func(d *state.Device) bool { return d.DynamicRendering }, "this device lacks dynamic rendering, which the tutor takes from Vulkan 1.3"},
	needsMissingFormat:         {func(d *state.Device) bool { _, lacksOne := d.MissingFormat(); return lacksOne }, "this device supports every depth format"},
}

func parseNeed(text string) (string, error) {
	names := append(slices.Sorted(maps.Keys(features)), state.Named("depthFormat").Choices[1:]...)
	index, err := state.Pick("need", text, names)
	return names[index], err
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
	needs := s.needs
	if s.shot.Settings.API == state.DynamicRenderingAPI {
		needs = append([]string{needsDynamicRendering}, needs...)
	}
	for _, wanted := range needs {
		if f, isFeature := features[wanted]; isFeature && !f.isIn(device) {
			return f.without
		}
		for _, format := range state.Formats() {
			if wanted == format.String() && !device.Supports(format, state.Optimal) {
				return device.WhyUnsupported(format, state.Optimal)
			}
		}
	}
	changed := s.Changed(s.shot)
	if samples := max(s.shot.Settings.Samples(), changed.Settings.Samples()); !device.SupportsSamples(samples) {
		return fmt.Sprintf("this device cannot draw with %d samples for each pixel", samples)
	}
	return ""
}

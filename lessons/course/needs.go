package course

import (
	"maps"
	"slices"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// need is something optional that a step asks of the device: a format, or a feature.
type need string

const (
	needsDynamicRendering need = "dynamicRendering"
	// needsMissingFormat also sets depthFormat to a format that the device lacks.
	needsMissingFormat need = "missingFormat"
)

type feature struct {
	isIn    func(*state.Device) bool
	without string
}

var features = map[need]feature{
	"depthBounds":              {func(d *state.Device) bool { return d.DepthBounds }, "this device lacks the depthBounds feature"},
	"depthClamp":               {func(d *state.Device) bool { return d.DepthClamp }, "this device lacks the depthClamp feature"},
	"fragmentStoresAndAtomics": {func(d *state.Device) bool { return d.FragmentStores }, "this device lacks the fragmentStoresAndAtomics feature, with which a shader counts itself"},
	"sampleRateShading":        {func(d *state.Device) bool { return d.SampleShading }, "this device lacks the sampleRateShading feature"},
	"dynamicDepthState":        {func(d *state.Device) bool { return d.DynamicRendering }, "this device lacks dynamic depth state, which the tutor takes from Vulkan 1.3"},
	needsDynamicRendering:      {func(d *state.Device) bool { return d.DynamicRendering }, "this device lacks dynamic rendering, which the tutor takes from Vulkan 1.3"},
	needsMissingFormat:         {func(d *state.Device) bool { _, lacksOne := d.MissingFormat(); return lacksOne }, "this device supports every depth format"},
}

func parseNeed(text string) (need, error) {
	var names []string
	for _, name := range slices.Sorted(maps.Keys(features)) {
		names = append(names, string(name))
	}
	names = append(names, state.Named("depthFormat").Choices[1:]...)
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
	needs := s.needs
	if s.shot.Settings.API == state.DynamicRenderingAPI {
		needs = append([]need{needsDynamicRendering}, needs...)
	}
	for _, wanted := range needs {
		if f, isFeature := features[wanted]; isFeature && !f.isIn(device) {
			return f.without
		}
		for _, format := range state.Formats() {
			if wanted == need(format.String()) && !device.Supports(format, state.Optimal) {
				return device.WhyUnsupported(format, state.Optimal)
			}
		}
	}
	return ""
}

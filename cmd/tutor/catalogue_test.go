package main

import (
	"image"
	"slices"
	"testing"

	"depthtutor/internal/mistake"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// capableDevice has everything but one format, unless an entry needs it to have more or less.
func capableDevice(entry *mistake.Entry) *state.Device {
	device := &state.Device{DepthBounds: true, DepthClamp: true, DynamicRendering: true, SampleCounts: 4}
	for _, format := range []state.Format{state.D16, state.D32, state.D32S8} {
		device.Formats[format].Optimal = state.AttachmentFeature | state.SampledFeature
	}
	if entry.ID == mistake.UnsampleableFormat {
		device.Formats[state.D32S8].Optimal = state.AttachmentFeature
	}
	if entry.ID == mistake.LinearSamples {
		device.Formats[state.D32].Linear = state.AttachmentFeature
	}
	return device
}

func mistakesOf(s state.Settings, device *state.Device) (ids []mistake.ID) {
	if _, refusal := state.Describe(s, device); refusal != nil {
		for _, one := range append([]*state.Refusal{refusal}, refusal.Others...) {
			ids = append(ids, one.Mistake)
		}
	}
	return ids
}

func TestEveryEntrysSettingsMakeItsMistake(t *testing.T) {
	gpu, size := validatedGPU(t), image.Pt(400, 300)
	for _, entry := range mistake.All() {
		if _, err := course.Builtin().Find(entry.Lesson); err != nil {
			t.Errorf("%s: %v", entry.ID, err)
		}
		s, device := assigned(t, state.Defaults(), string(entry.Settings)), capableDevice(entry)
		switch made := mistakesOf(s, device); {
		case entry.Settings == "":
		case entry.IsValid:
			isWrong := view.Differing(must(gpu.Color(s, size)), must(gpu.Color(s.Ideal(), size))) > 40
			if made != nil || !isWrong && view.UndefinedIn(gpu, s, size).Color == "" {
				t.Errorf("%s: its settings break %v, and the picture is wrong: %v", entry.ID, made, isWrong)
			}
		case len(made) == 0 || made[0] != entry.ID:
			t.Errorf("%s: its settings make %v", entry.ID, made)
		case slices.Contains(mistakesOf(assigned(t, s, string(entry.Remedy)), device), entry.ID):
			t.Errorf("%s: its remedy does not mend it", entry.ID)
		}
	}
}

func TestEveryCaseIsAnEntryOfTheCatalogue(t *testing.T) {
	gpu := validatedGPU(t)
	for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
		for _, step := range course.Builtin().In(form).Steps() {
			if !step.IsCase() {
				continue
			}
			entry, found := mistake.Find(step.Mistake)
			made := mistakesOf(step.Start(gpu.Device()).Settings, gpu.Device())
			if !found || entry.IsValid != (made == nil) || made != nil && made[0] != entry.ID {
				t.Errorf("%s, for %s, names %q and makes %v", step.Address(), form, step.Mistake, made)
			}
		}
	}
}

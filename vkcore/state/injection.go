package state

import (
	"depthtutor/internal/transform"
	"depthtutor/vkcore/frame"
)

// A fault is a setting whose only use is to make a mistake. The code that describes a frame knows nothing of them:
// it describes each part correctly, and then hands the part to its site, where the chosen faults change it.
// So one row of faults.go is all that there is of a fault: its name, its values, and what each value does.

// The sites, in the order in which a frame is described.
var (
	atFeatures        site[frame.DeviceFeatures]
	atDepthImage      site[frame.Image]
	atShadowMap       site[frame.Image]
	atSampledImage    site[frame.Image] // the depth image, once the fog samples it
	atAttachesStencil site[bool]        // whether dynamic rendering attaches stencil
	atDepthAttachment site[frame.Attachment]
	atTarget          site[frame.Target]
	atDepthBarrier    site[frame.Barrier]
	atFrameBarriers   site[[]frame.Barrier] // those that dynamic rendering has on depth, before each pass
	atShadowBarriers  site[[]frame.Barrier]
	atFogBarriers     site[[]frame.Barrier]
	atFogPass         site[frame.Pass]
	atDraw            site[frame.Draw]     // every draw but the shadow map's and the fog's
	atScenePipeline   site[frame.Pipeline] // those draws' pipelines, but for the stencil mask's
	atBias            site[frame.Pipeline]
	atMaskStencil     site[frame.Stencil]
	atSceneStencil    site[frame.Stencil]
	atMatrices        site[transform.Mistakes]
)

// faults holds the index of each fault's value. The zero value is the correct program.
type faults struct {
	chosen [64]uint8
	// clearStencil is the one fault that is a number.
	clearStencil float32
}

// site is a part of a frame that faults can change.
type site[T any] struct{ effects []effect[T] }

// effect is what one value of one fault does at a site.
type effect[T any] struct {
	selector
	change func(*T, *Outline)
}

// selector names a fault by its place in faults.chosen, and one of its values by its index.
type selector struct {
	fault int
	value uint8
}

// injection adds an effect to its site, once the row that it stands in has a selector for it.
type injection func(selector)

// do is an effect that needs only the part.
func (s *site[T]) do(change func(part *T)) injection {
	return s.doWith(func(part *T, _ *Outline) { change(part) })
}

// doWith is an effect that needs the settings, or more of the frame. Its site must be one that is given an outline.
func (s *site[T]) doWith(change func(part *T, o *Outline)) injection {
	return func(at selector) { s.effects = append(s.effects, effect[T]{at, change}) }
}

// apply returns a correct part with the chosen faults' changes made, in the order of their rows.
func (s *site[T]) apply(correct T, f faults, o *Outline) T {
	for _, e := range s.effects {
		if f.chosen[e.fault] == e.value {
			correct = e.changed(correct, o)
		}
	}
	return correct
}

// changed returns a part with the effect's change. What a change is given moves to the heap, so it
// is given copies, in a function of their own: a correct frame then allocates nothing.
func (e effect[T]) changed(part T, o *Outline) T {
	var outline Outline
	if o != nil {
		outline = *o
	}
	e.change(&part, &outline)
	return part
}

// without returns the faults less those that act at the site.
func (s *site[T]) without(f faults) faults {
	for _, e := range s.effects {
		f.chosen[e.fault] = 0
	}
	return f
}

// wrongValue is one of a fault's values, other than the correct one.
type wrongValue struct {
	name       string
	injections []injection
}

func wrong(name string, injections ...injection) wrongValue { return wrongValue{name, injections} }

// faultCount is how many places of faults.chosen the rows have taken.
var faultCount int

// fault is a row with a choice of values. prefix is that of their full Vulkan names.
func fault(name, prefix, correct string, values ...wrongValue) *Field {
	place := faultCount
	faultCount++
	names := []string{correct}
	for _, value := range values {
		for _, inject := range value.injections {
			inject(selector{place, uint8(len(names))})
		}
		names = append(names, value.name)
	}
	field := choice(name, prefix, names, func(s *Settings) *uint8 { return &s.faults.chosen[place] })
	field.Rare = true
	return field
}

// faultWhen is a row with a switch, which makes the fault while it has the wrong value.
func faultWhen(name string, wrongValue bool, injections ...injection) *Field {
	field := fault(name, "", "", wrong("", injections...))
	field.Kind, field.Choices = Switch, nil
	field.isFaultWhenOn = wrongValue
	return field
}

// HasSlips reports whether any fault is chosen.
func (s Settings) HasSlips() bool { return s.faults != faults{} }

// EnablesFeatures is false for a program that forgets to, when it creates its device.
func (s Settings) EnablesFeatures() bool {
	return atFeatures.apply(frame.DeviceFeatures{DepthBounds: true}, s.faults, nil).DepthBounds
}

// MatrixMistakes are the faults between a vertex and gl_Position.
func (s Settings) MatrixMistakes() transform.Mistakes {
	return atMatrices.apply(transform.Mistakes{}, s.faults, nil)
}

// AsMeant is the program without its MatrixMistakes.
func (s Settings) AsMeant() Settings {
	s.faults = atMatrices.without(s.faults)
	return s
}

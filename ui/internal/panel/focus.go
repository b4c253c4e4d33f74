package panel

import (
	"image"
	"slices"

	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// foundPixel is the answer to one search for the step's kind of pixel.
type foundPixel struct {
	search pixelSearch
	at     image.Point
}

type pixelSearch struct {
	step   *course.Step
	size   image.Point
	assets int
}

// PickedPixel is the pick's in a picture of a size. The step's own pick moves to the nearest pixel of the kind that it is about.
func (ui *Context) PickedPixel(size image.Point) image.Point {
	pick, start := ui.Shot().Pick, ui.Session.Start()
	if ui.Shows.Pixel == stepview.AnyPixel || pick != start.Pick || size == view.GridSize {
		return pick.At(size)
	}
	search := pixelSearch{ui.Session.Step, size, ui.Pictures.Assets}
	if ui.found.search != search {
		at, _, err := ui.Shows.Pixel.Find(ui.GPU, start, size)
		ui.Succeeded(err)
		ui.found = foundPixel{search, at}
	}
	return ui.found.at
}

// Pick pauses the spin, so that the pixel stays on what was clicked.
func (ui *Context) Pick(pick view.Pick, opensHistory bool) {
	shot := ui.Shot()
	shot.Pick, shot.Settings.Spin = pick, false
	if opensHistory && !shot.Instrument.FollowsPick() {
		shot.Instrument = view.PixelHistory
	}
}

// StepControls are the settings that the step is about. A case has none until its cause is named, and then
// those that would mend any of the causes on offer.
func (ui *Context) StepControls() []*state.Field {
	step := ui.Session.Step
	if ui.Session.IsDiagnosing() {
		return nil
	}
	fields := slices.Clone(step.Controls)
	for _, suspect := range slices.Concat(step.Suspects(), ui.AddedControls) {
		if !slices.Contains(fields, suspect) {
			fields = append(fields, suspect)
		}
	}
	return fields
}

// WhyInert keeps quiet about a setting whose effect the student has yet to predict.
func (ui *Context) WhyInert(field *state.Field) stepview.Excuse {
	question, s := ui.Session.Step.Question, ui.Shot().Settings
	if question != nil && !ui.Session.Revealed && slices.ContainsFunc(question.Change, func(a course.Assignment) bool { return a.Name == field.Name }) {
		return stepview.Excuse{}
	}
	return stepview.WhyInert(field, s, ui.GPU.Mesh(s))
}

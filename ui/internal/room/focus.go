package room

import (
	"image"
	"slices"

	"depthtutor/internal/staging"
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
func (r *Room) PickedPixel(size image.Point) image.Point {
	pick, start := r.Shot().Pick, r.Session.Start()
	if r.Directions.Pixel == staging.AnyPixel || pick != start.Pick || size == view.GridSize {
		return pick.At(size)
	}
	search := pixelSearch{r.Session.Step, size, r.Stage.Assets}
	if r.found.search != search {
		at, _, err := r.Directions.Pixel.Find(r.GPU, start, size)
		r.Succeeded(err)
		r.found = foundPixel{search, at}
	}
	return r.found.at
}

// Pick pauses the spin, so that the pixel stays on what was clicked.
func (r *Room) Pick(pick view.Pick, opensHistory bool) {
	shot := r.Shot()
	shot.Pick, shot.Settings.Spin = pick, false
	if opensHistory && !shot.Instrument.FollowsPick() {
		shot.Instrument = view.PixelHistory
	}
}

// StepControls are the settings that the step is about. A case has none until its cause is named, and then
// those that would mend any of the causes on offer.
func (r *Room) StepControls() []*state.Field {
	step := r.Session.Step
	if r.Session.IsDiagnosing() {
		return nil
	}
	fields := slices.Clone(step.Controls)
	for _, suspect := range slices.Concat(step.Suspects(), r.Summoned) {
		if !slices.Contains(fields, suspect) {
			fields = append(fields, suspect)
		}
	}
	return fields
}

// WhyInert keeps quiet about a setting whose effect the student has yet to predict.
func (r *Room) WhyInert(field *state.Field) staging.Excuse {
	question, s := r.Session.Step.Question, r.Shot().Settings
	if question != nil && !r.Session.Revealed && slices.ContainsFunc(question.Change, func(a course.Assignment) bool { return a.Name == field.Name }) {
		return staging.Excuse{}
	}
	return staging.WhyInert(field, s, r.GPU.Mesh(s))
}

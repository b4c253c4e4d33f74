package course

import (
	"cmp"
	"slices"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// readVariant reads what differs in a step for a student who uses dynamic rendering.
func (r *reader) readVariant(line int, source string) {
	step, variant := r.step, *r.step
	variant.Line, variant.Text = line, nil
	r.step = &variant
	block{reader: r, fenceLine: line, isVariant: true}.read(source)
	variant.formerTitles = append([]string{step.savedTitle()}, variant.formerTitles...) // the two forms share their progress
	step.bothForms, step.variant, r.step = true, &variant, step
}

// DiffersByForm reports whether the step has words or settings of its own for each form.
func (s *Step) DiffersByForm() bool { return s.variant != nil }

// HasBothForms reports whether any step follows the student's choice of form.
func (c *Course) HasBothForms() bool {
	return slices.ContainsFunc(c.Steps(), func(step *Step) bool { return step.bothForms })
}

// In returns the course as it reads for a student who uses a form.
func (c *Course) In(form state.API) *Course {
	switch form {
	case c.Form:
		return c
	case state.RenderPassAPI:
		return c.written
	}
	other := &Course{Path: c.Path, Title: c.Title, Form: form, written: c, readmeWarnings: c.readmeWarnings}
	for _, written := range c.Lessons {
		lesson := *written
		lesson.Steps = nil
		for _, step := range written.Steps {
			lesson.Steps = append(lesson.Steps, step.in(form, &lesson))
		}
		other.Lessons = append(other.Lessons, &lesson)
	}
	return other
}

func (s *Step) in(form state.API, lesson *Lesson) *Step {
	step := *cmp.Or(s.variant, s)
	step.Lesson = lesson
	step.bothForms, step.variant = s.bothForms, s.variant
	step.written, step.exercise = s, s.exercise
	if step.Text == nil {
		step.Text = s.Text
	}
	if s.bothForms {
		if step.shot.Settings.API = form; step.shot.Compare != view.Alone {
			step.shot.Pinned.API = form
		}
	}
	return &step
}

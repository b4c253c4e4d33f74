package course

import (
	"slices"

	"depthtutor/vkcore/state"
)

// Plan is a chosen way through one or two courses: a lecture, or homework.
type Plan struct {
	// Path is empty for a plan that ships with the tutor.
	Path, Title string
	// Source is what LoadPlan was given: the path, or a shipped plan's name.
	Source string
	// Courses has the instructor's own first, if there is one.
	Courses []*Course
	Stops   []Stop
	// Warnings are about the plan's own file.
	Warnings []Warning
}

// Stop is a step in a plan. Heading is set where a part of the plan begins.
type Stop struct {
	Step    *Step
	Heading string
	// Notes are the plan's own for the speaker. Minutes, if not 0, takes the place of the step's.
	Notes   string
	Minutes float32
}

// CourseOf is nil for a step of neither course.
func (p *Plan) CourseOf(step *Step) *Course {
	for _, c := range p.Courses {
		if slices.Contains(c.Lessons, step.Lesson) {
			return c
		}
	}
	return nil
}

// NameOf is a step as a plan's line names it.
func (p *Plan) NameOf(step *Step) string {
	if other, err := p.Courses[0].Find(step.Lesson.Name); err == nil && other.Lesson != step.Lesson && p.Courses[0].Path != "" {
		return builtinPrefix + step.Address()
	}
	return step.Address()
}

// Has reports whether the plan stops at a step.
func (p *Plan) Has(step *Step) bool {
	return slices.ContainsFunc(p.Stops, func(stop Stop) bool { return stop.Step == step })
}

// In returns the plan with its courses in a form.
func (p *Plan) In(form state.API) *Plan {
	other, counterpart := &Plan{Path: p.Path, Title: p.Title, Source: p.Source, Warnings: p.Warnings}, map[*Step]*Step{}
	for _, c := range p.Courses {
		inForm, steps := c.In(form), c.Steps()
		for i, step := range inForm.Steps() {
			counterpart[steps[i]] = step
		}
		other.Courses = append(other.Courses, inForm)
	}
	for _, stop := range p.Stops {
		stop.Step = counterpart[stop.Step]
		other.Stops = append(other.Stops, stop)
	}
	return other
}

// Lessons groups the stops into runs of one lesson. Each is a copy of it that has only those steps.
func (p *Plan) Lessons() (runs []*Lesson) {
	for i, stop := range p.Stops {
		if i == 0 || stop.Step.Lesson != p.Stops[i-1].Step.Lesson {
			run := *stop.Step.Lesson
			run.Steps, runs = nil, append(runs, &run)
		}
		run := runs[len(runs)-1]
		run.Steps = append(run.Steps, stop.Step)
	}
	return runs
}

// AsPlan stops at every step that the course's author wrote.
func (c *Course) AsPlan() *Plan {
	plan := &Plan{Title: c.Title, Courses: []*Course{c}}
	for _, lesson := range c.Own() {
		for _, step := range lesson.Steps {
			plan.Stops = append(plan.Stops, Stop{Step: step})
		}
	}
	return plan
}

package main

import (
	"fmt"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

type unknownLesson struct{ error }

// loadPlan reads --plan, or else makes a plan of the whole course.
func (t *invocation) loadPlan() (*course.Plan, error) {
	if t.plan == "" {
		loaded, err := t.request.LoadCourse()
		if err != nil {
			return nil, err
		}
		return loaded.AsPlan(), nil
	}
	plan, err := course.LoadPlan(t.plan, t.request.Lessons)
	if form, isNamed, _ := t.request.Form(); err == nil && isNamed { // shot reports a bad one
		plan = plan.In(form)
	}
	return plan, err
}

// findStep looks in each of the plan's courses for the step that the arguments name. Without one it is nil.
// It also checks the flags, so that a mistake in them is reported before a device is opened.
func (t *invocation) findStep(arguments []string) (plan *course.Plan, step *course.Step, err error) {
	if plan, err = t.loadPlan(); err != nil {
		return nil, nil, err
	}
	if t.plan == "" && len(arguments) > 0 {
		plan = plan.Courses[0].Holding(arguments[0]).AsPlan()
	}
	for _, c := range plan.Courses {
		if len(arguments) > 0 && step == nil {
			step, err = c.Find(arguments[0])
		}
	}
	if err != nil {
		return nil, nil, usage(unknownLesson{err})
	}
	_, err = t.shot(step, &state.Device{})
	return plan, step, err
}

// findPlan is the steps of --plan, or else of the course, and of those the lesson that the arguments name.
func (t *invocation) findPlan(arguments []string) (*course.Plan, error) {
	plan, step, err := t.findStep(arguments)
	if err != nil || step == nil {
		return plan, err
	}
	if step.Lesson.Borrowed {
		plan.Stops = []course.Stop{{Step: step}}
	}
	plan.Title, plan.Stops = step.Lesson.Title, slices.DeleteFunc(plan.Stops, func(stop course.Stop) bool { return stop.Step.Lesson != step.Lesson })
	if len(plan.Stops) == 0 {
		return nil, usage(fmt.Errorf("the plan has no step of %s: leave out the lesson, or --plan", step.Lesson.Name))
	}
	return plan, nil
}

// findPicture is findStep for commands that draw one picture: the defaults, or the first step of a plan or of the user's course.
func (t *invocation) findPicture(arguments []string) (*course.Step, error) {
	plan, step, err := t.findStep(arguments)
	if err == nil && step == nil && (t.plan != "" || plan.Courses[0].Path != "") {
		step = plan.Stops[0].Step
	}
	return step, err
}

func (t *invocation) shot(step *course.Step, device *state.Device) (view.Shot, error) {
	start := view.Default()
	if step != nil {
		start = step.Start(device)
	}
	shot, err := t.request.Apply(start)
	return shot, usage(err)
}

// warnOf prints what a plan and its own course cannot show as written, and counts the faults among it.
func (t *invocation) warnOf(plan *course.Plan, hasFont bool) (faults int) {
	for _, warning := range slices.Concat(plan.Warnings, plan.Courses[0].Warnings()) {
		if !warning.NeedsFont || !hasFont {
			fmt.Fprintln(t.stderr, warning)
		}
		if warning.IsFault {
			faults++
		}
	}
	return faults
}

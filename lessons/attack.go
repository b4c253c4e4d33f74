package lessons

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// attacks lists what a student might try without understanding: each setting alone, and each way
// of giving up depth testing together with each order.
func attacks() (changes []course.Change) {
	for _, field := range state.Fields() {
		for _, value := range tryingValues(field) {
			changes = append(changes, course.Change{{Name: field.Name, Value: value}})
		}
	}
	for _, surrender := range []course.Assignment{
		{Name: "depthTestEnable", Value: "false"}, {Name: "depthAttachment", Value: "false"},
		{Name: "depthWriteEnable", Value: "false"}, {Name: "depthCompareOp", Value: "ALWAYS"},
	} {
		for _, order := range []string{"sorted", "reversed"} {
			changes = append(changes, course.Change{surrender, {Name: "drawOrder", Value: order}})
		}
	}
	return changes
}

func tryingValues(field *state.Field) (values []string) {
	switch r := field.Range; field.Kind {
	case state.Number:
		numbers := []float32{r.From, r.From + (r.To-r.From)*0.4, r.From + (r.To-r.From)*0.99, r.To, field.Number(state.Defaults())}
		for _, number := range slices.Compact(slices.Sorted(slices.Values(numbers))) {
			if r.Whole {
				number = float32(int(number))
			}
			values = append(values, strconv.FormatFloat(float64(number), 'g', 3, 32))
		}
		return values
	case state.FormatList:
		return []string{"D16_UNORM", state.Defaults().Candidates.String()}
	}
	return field.Values()
}

// settingsOfFixes lists the settings that a task's author named as part of a fix.
func settingsOfFixes(task *course.Task) (names []string) {
	changes := slices.Clone(task.Solution)
	for _, ending := range task.Endings {
		for _, claim := range ending.When {
			if ending.Fixes && claim.Field != nil {
				names = append(names, claim.Field.Name)
			} else if ending.Fixes {
				changes = append(changes, claim.Change...)
			}
		}
	}
	for _, assignment := range changes {
		names = append(names, assignment.Name)
	}
	return names
}

// attack records which attacks a task accepts, and reports those that change a setting which no fix
// names. They start where a student may: at the step's start, and after its question's change.
func (c *stepCheck) attack(step *course.Step) {
	task, starts := step.Task, []view.Shot{c.start}
	if step.Question != nil && len(step.Question.Change) > 0 {
		starts = append(starts, step.Question.Change.Apply(c.start))
	}
	names := settingsOfFixes(task)
	var loopholes []string
	for _, start := range starts {
		for _, change := range attacks() {
			if !c.isAcceptedAsFix(task, start, change) {
				continue
			}
			c.Accepted = append(c.Accepted, change.String())
			if slices.ContainsFunc(change, func(a course.Assignment) bool { return !slices.Contains(names, a.Name) }) {
				loopholes = append(loopholes, change.String())
			}
		}
	}
	if loopholes == nil {
		return
	}
	report := fmt.Sprintf("the task also counts %s as a fix: say what a real one is with fixed = \"…\"", strings.Join(loopholes, "; "))
	if len(task.Endings) > 0 {
		c.fault(report)
	} else {
		c.Advice = append(c.Advice, report)
	}
}

// isAcceptedAsFix leaves out a change with a part that does nothing, or that is accepted by itself.
func (c *stepCheck) isAcceptedAsFix(task *course.Task, start view.Shot, change course.Change) bool {
	shot := change.Apply(start)
	isAccepted := func(part course.Assignment) bool { return slices.Contains(c.Accepted, course.Change{part}.String()) }
	if len(state.Differences(start.Settings, shot.Settings)) < len(change) || slices.ContainsFunc(change, isAccepted) || shot.Validate() != nil {
		return false
	}
	j := newJudge(c.GPU, task, c.start, shot)
	_, accepted := j.accepts()
	c.faultIf(j.Err)
	return accepted
}

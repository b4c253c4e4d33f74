package lessons

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Provoker runs an invalid program under the validation layer, away from this process, and returns
// the layer's messages. Without the layer it returns state.ErrNoValidation.
type Provoker func(context.Context, state.Settings) ([]state.Message, error)

// Checker proves steps on a device.
type Checker struct {
	GPU     view.GPU
	Provoke Provoker
	// Messages returns the validation messages since it was last called.
	Messages func() []state.Message

	// Counts of what has been proved so far.
	Tasks, Predictions, InvalidPrograms int
	// UnprovedAnswers counts those that claim nothing of a picture, and so cannot be tested by a render. A case's causes are not among them.
	UnprovedAnswers int

	shelf    Shelf
	provoked map[state.Settings]bool
}

// Verdict is what checking one step found.
type Verdict struct {
	// Faults are errors in the step. Unproved is what this machine could not try.
	Faults, Unproved []string
	// Accepted is the attacks that solve the task. Advice is about those that its author may not have meant.
	Accepted, Advice []string
}

// Include adds what was found of the same step in another guise, which the prefix names.
func (v *Verdict) Include(prefix string, other Verdict) {
	for list, more := range map[*[]string][]string{&v.Faults: other.Faults, &v.Unproved: other.Unproved, &v.Advice: other.Advice} {
		for _, text := range more {
			if !slices.Contains(*list, text) {
				*list = append(*list, prefix+text)
			}
		}
	}
}

type stepCheck struct {
	*Checker
	Verdict
	start view.Shot
}

// Check renders a step, tries its solution, and tests each answer's prediction.
func (c *Checker) Check(step *course.Step) Verdict {
	check := &stepCheck{Checker: c, start: step.Start(c.GPU.Device())}
	if err := c.shelf.Use(c.GPU, check.start.Files); err != nil {
		return Verdict{Faults: []string{err.Error()}}
	}
	if reason := step.Unavailable(c.GPU.Device()); reason != "" {
		check.Unproved = append(check.Unproved, reason)
		check.renders(check.start, true)
	} else {
		check.renders(check.start, step.Task != nil || step.Question != nil)
		check.question(step.Question)
		check.task(step)
		check.evidence(step)
	}
	for _, message := range c.Messages() {
		check.fault("unexpected validation message: " + message.Text)
	}
	return check.Verdict
}

func (c *stepCheck) fault(text string) { c.Faults = append(c.Faults, text) }

// faultIf records an error as a fault, if there is one.
func (c *stepCheck) faultIf(err error) {
	if err != nil {
		c.fault(err.Error())
	}
}

// renders draws every pane. An invalid program must provoke the message that it claims.
func (c *stepCheck) renders(shot view.Shot, mayRefuse bool) {
	_, err := shot.RenderSheet(c.GPU, trialSize)
	c.faultIf(err)
	switch _, refusal := view.Compile(c.GPU, shot.Settings, trialSize); {
	case refusal != nil && refusal.Invalid():
		c.provokes(shot.Settings, refusal)
	case refusal != nil && !mayRefuse:
		c.fault("the step has no picture: " + refusal.Error())
	case refusal == nil && shot.Pick.Set:
		_, err := c.GPU.History(shot.Settings, trialSize, shot.Pick.At(trialSize))
		c.faultIf(err)
	}
}

func (c *stepCheck) provokes(s state.Settings, refusal *state.Refusal) {
	if c.provoked[s] {
		return
	}
	switch messages, err := c.Provoke(context.Background(), s); {
	case errors.Is(err, state.ErrNoValidation):
		c.Unproved = append(c.Unproved, "its invalid program was not run, since the validation layer is missing")
	case err != nil:
		c.fault(err.Error())
	case len(messages) == 0:
		c.Unproved = append(c.Unproved, "this version of the validation layer does not report its invalid program")
	case !slices.ContainsFunc(messages, refusal.Matches):
		c.fault(fmt.Sprintf("the validation layer reported none of %v; it said %v", refusal.MessageIDs, messages))
	default:
		if c.provoked == nil {
			c.provoked = map[state.Settings]bool{}
		}
		c.provoked[s] = true
		c.InvalidPrograms++
	}
}

func (c *stepCheck) firstFalse(shot view.Shot, intended course.Change, claims []course.Claim) *course.Claim {
	t := newTrial(c.GPU, c.start, shot, intended)
	failed := t.firstFalse(claims)
	c.faultIf(t.Err)
	return failed
}

// canJudge faults a claim about a pixel that could never hold.
func (c *stepCheck) canJudge(shot view.Shot, claims []course.Claim) bool {
	faults := len(c.Faults)
	for _, claim := range claims {
		if claim.Kind != course.Shows && claim.Kind != course.Rejects && claim.Kind != course.StoresDepth {
			continue
		}
		if _, err := state.Pick("object", claim.Object, c.objectsIn(c.start, shot)); err != nil && claim.Kind != course.StoresDepth {
			c.fault(fmt.Sprintf("%q: the scene has no such object; %v", claim.Text, err))
		}
		if !shot.Pick.Set {
			c.fault(fmt.Sprintf("%q is about the picked pixel, and no pixel is picked: add pixel = [X, Y]", claim.Text))
		}
	}
	return len(c.Faults) == faults
}

func (c *stepCheck) objectsIn(shots ...view.Shot) (names []string) {
	for _, shot := range shots {
		shot.Settings.DrawLimit = state.AllTriangles
		picture, _ := view.Compile(c.GPU, shot.Settings, trialSize)
		for _, pass := range picture.PresentPasses() {
			for _, draw := range pass.Draws {
				names = append(names, draw.Object)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (c *stepCheck) question(question *course.Question) {
	if question == nil {
		return
	}
	changed := question.Change.Apply(c.start)
	if len(question.Change) > 0 && changed == c.start {
		c.fault("the question's change changes nothing: start the step from other values")
	}
	c.renders(changed, true)
	for _, answer := range question.Answers {
		if len(answer.Expect) == 0 {
			if !question.IsDiagnosis {
				c.UnprovedAnswers++
			}
			continue
		}
		c.Predictions++
		if !c.canJudge(changed, answer.Expect) {
			continue
		}
		switch failed := c.firstFalse(changed, question.Change, answer.Expect); {
		case answer.Right && failed != nil:
			c.fault(fmt.Sprintf("the right answer %q expects %q, which the render refutes: correct the answer or the change", answer.Text.Plain(), failed.Text))
		case !answer.Right && failed == nil:
			c.fault(fmt.Sprintf("the answer %q is marked wrong, but the render bears it out: correct the answer or the change", answer.Text.Plain()))
		}
	}
}

func (c *stepCheck) drill(calls int) {
	if d, err := newDrill(c.GPU, c.start.Settings, calls); err != nil {
		c.fault(err.Error())
	} else if len(d.asked) < calls {
		c.fault("the grid has too few fragments that pass, or too few that fail: use fewer calls, or let the objects overlap more")
	}
}

func (c *stepCheck) task(step *course.Step) {
	task := step.Task
	if task == nil {
		return
	}
	if c.Tasks++; task.Calls > 0 {
		c.drill(task.Calls)
		return
	}
	solved := task.Solution.Apply(c.start)
	if !c.canJudge(solved, task.Goal) {
		return
	}
	if c.firstFalse(c.start, task.Solution, task.Goal) == nil {
		c.fault("the task is solved before the student does anything: change the step's start or the goal")
	}
	c.renders(solved, true)
	if failed := c.firstFalse(solved, task.Solution, task.Goal); failed != nil {
		c.fault(fmt.Sprintf("the solution does not reach the goal %q: correct one of the two", failed.Text))
	} else if _, accepted := newJudge(c.GPU, task, c.start, solved).accepts(); !accepted {
		c.fault("the solution does not count as a fix: correct it, or fixed")
	}
	c.attack(step)
}

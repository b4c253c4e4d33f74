package lessons

import (
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

// Standing is how far a task has come.
type Standing uint8

// The standings. Hidden means that the picture is right and a mistake is still there.
const (
	NotYet Standing = iota
	Hidden
	Fixed
)

// Judgement is a task's standing, with the words that fit what the student did.
type Judgement struct {
	Standing Standing
	Text     course.Text
}

// judge tries one shot against a task.
type judge struct {
	*trial
	task *course.Task
	from view.Shot
}

func newJudge(gpu view.GPU, task *course.Task, start, shot view.Shot) judge {
	return judge{newTrial(gpu, start, shot, task.Solution), task, start}
}

func (j judge) allHold(claims []course.Claim) bool {
	failed, err := j.firstFalse(claims)
	return failed == nil && err == nil
}

// ending returns the first one that applies, among real fixes or among the rest.
func (j judge) ending(fixes bool) (course.Ending, bool) {
	at := slices.IndexFunc(j.task.Endings, func(e course.Ending) bool { return e.Fixes == fixes && j.allHold(e.When) })
	if at < 0 {
		return course.Ending{}, false
	}
	return j.task.Endings[at], true
}

// flaw is one that the task's own solution does not have.
func (j judge) flaw() string {
	return flawBeyond(j.shot.Settings, j.from.Settings, j.task.Solution.Apply(j.from).Settings)
}

// accepts looks at the goal last, which spares most attacks a render.
func (j judge) accepts() (words course.Text, accepted bool) {
	if len(j.task.Endings) == 0 {
		return j.task.Done, j.allHold(j.task.Goal)
	}
	if j.flaw() != "" {
		return nil, false
	}
	fix, found := j.ending(true)
	return fix.Text, found && j.allHold(j.task.Goal)
}

func (j judge) judgement() (Judgement, error) {
	if words, accepted := j.accepts(); accepted {
		return Judgement{Fixed, words}, nil
	}
	if len(j.task.Endings) == 0 || !j.allHold(j.task.Goal) {
		return Judgement{}, j.err
	}
	return Judgement{Hidden, j.whyHidden()}, j.err
}

func (j judge) whyHidden() course.Text {
	added := flawBeyond(j.shot.Settings, j.from.Settings, j.from.Settings, j.task.Solution.Apply(j.from).Settings)
	if added != "" {
		return course.Sentence(added)
	}
	if hiding, found := j.ending(false); found {
		return hiding.Text
	}
	if _, mended := j.ending(true); mended {
		return course.Sentence(j.flaw())
	}
	if j.task.Hidden != nil {
		return j.task.Hidden
	}
	return course.Sentence("That hides the mistake, which is still there.")
}

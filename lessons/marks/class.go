package marks

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"depthtutor/lessons/course"
)

// Class is hand-ins, matched step by step.
type Class struct {
	students []Student
	items    []*item
}

// item is a step, with each student's work at it.
type item struct {
	address, title string
	// step is nil for one that the courses at hand do not have.
	step *course.Step
	work []work
}

type work struct {
	Step
	// answer is the first, as the course words it today.
	answer  string
	verdict verdict
}

type verdict uint8

const (
	unanswered verdict = iota
	right
	wrong
	unjudged
)

func (v verdict) String() string { return []string{"", "right", "wrong", "unjudged"}[v] }

// NewClass lines hand-ins up with the plan's steps. With isPlanned it keeps those steps and no others,
// and otherwise every step that anyone has worked on.
func NewClass(students []Student, plan *course.Plan, isPlanned bool) *Class {
	c, byLesson, strangers := &Class{students: students}, map[string][]*item{}, map[[2]string]*item{}
	add := func(address, title string, step *course.Step) *item {
		c.items = append(c.items, &item{address, title, step, make([]work, len(students))})
		return c.items[len(c.items)-1]
	}
	for i, stop := range plan.Stops {
		if step := stop.Step; !slices.ContainsFunc(plan.Stops[:i], func(earlier course.Stop) bool { return earlier.Step == step }) {
			name := strings.ToLower(step.Lesson.Name)
			byLesson[name] = append(byLesson[name], add(step.Address(), step.Title, step))
		}
	}
	for i, student := range students {
		for _, lesson := range student.Lessons {
			for _, step := range lesson.Steps {
				known, name := byLesson[strings.ToLower(lesson.Name)], [2]string{lesson.Name, step.Title}
				if at := slices.IndexFunc(known, func(it *item) bool { return it.work[i].Title == "" && it.step.IsSavedAs(step.Title) }); at >= 0 {
					known[at].work[i] = judge(step, known[at].step)
				} else if !isPlanned && (step.Done || judge(step, nil).isTouched()) {
					if strangers[name] == nil {
						strangers[name] = add(lesson.Name, step.Title, nil)
					}
					strangers[name].work[i] = judge(step, nil)
				}
			}
		}
	}
	c.items = slices.DeleteFunc(c.items, func(it *item) bool {
		return !isPlanned && !slices.ContainsFunc(it.work, func(w work) bool { return w.Done || w.isTouched() })
	})
	return c
}

// judge trusts the course before the hand-in, which is easy to edit and in release 1 does not say.
func judge(step Step, known *course.Step) work {
	w := work{Step: step, answer: cmp.Or(step.FirstAnswer, step.Answer), verdict: unjudged}
	verdicts := map[bool]verdict{true: right, false: wrong}
	if step.FirstRight != nil {
		w.verdict = verdicts[*step.FirstRight]
	}
	if known != nil {
		if answer, found := known.AnswerSavedAs(w.answer); found {
			w.answer, w.verdict = answer.Text.Plain(), verdicts[answer.Right]
		}
	}
	if w.answer == "" {
		w.verdict = unanswered
	}
	return w
}

func (w work) isTouched() bool { return w.answer != "" || w.Solved || !w.latest().IsZero() }

func (w work) latest() time.Time {
	return slices.MaxFunc([]time.Time{w.AnsweredAt, w.HintAt, w.SolutionAt, w.SolvedAt}, time.Time.Compare)
}

func (it *item) isExercise() bool {
	return it.step != nil && (it.step.Question != nil || it.step.Task != nil) || slices.ContainsFunc(it.work, work.isTouched)
}

// tally counts work, of one student or at one step.
type tally struct {
	done, answered, right, wrong, solved, hints, solutions int
	latest                                                 time.Time
}

func (t *tally) add(w work) {
	for count, happened := range map[*int]bool{
		&t.done: w.Done, &t.answered: w.verdict != unanswered, &t.right: w.verdict == right, &t.wrong: w.verdict == wrong,
		&t.solved: w.Solved, &t.hints: !w.HintAt.IsZero(), &t.solutions: !w.SolutionAt.IsZero(),
	} {
		if happened {
			*count++
		}
	}
	if w.latest().After(t.latest) {
		t.latest = w.latest()
	}
}

// Unjudged counts the answers that neither the hand-ins nor the courses at hand could mark.
func (c *Class) Unjudged() (count int) {
	for _, it := range c.items {
		for _, w := range it.work {
			if w.verdict == unjudged {
				count++
			}
		}
	}
	return count
}

package marks

import (
	"cmp"
	"slices"
	"time"

	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/lessons/course"
)

// Class is hand-ins, matched step by step.
type Class struct {
	students []Student
	items    []*item
	// remarks has each student's.
	remarks [][]string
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
	verdict outcome
	// isUnknown marks an answer that its step does not have, or that may mean a right answer or a wrong one.
	isUnknown bool
}

type outcome uint8

const (
	unanswered outcome = iota
	right
	wrong
	unjudged
)

func (v outcome) String() string { return []string{"", "right", "wrong", "unjudged"}[v] }

// NewClass lines hand-ins up with the plan's steps. With isPlanned it keeps those steps and no others,
// and otherwise every step that anyone has worked on.
func NewClass(students []Student, plan *course.Plan, isPlanned bool) *Class {
	c := &Class{students: students}
	listed := map[*course.Step]bool{}
	for _, stop := range plan.Stops {
		if !listed[stop.Step] {
			listed[stop.Step] = true
			c.add(stop.Step.Address(), stop.Step.Title, stop.Step)
		}
	}
	planned := newPlacer(c.items)
	strangers := map[stranger]*item{}
	for i, student := range students {
		left := planned.place(i, student.HandIn)
		for _, entry := range left {
			isOtherVersion := entry.Exercise.Asked != "" && planned.namesakeOf(entry) != nil
			if isPlanned || isOtherVersion || !entry.Done && !entry.isTouched() {
				continue
			}
			name := stranger{entry.lesson, entry.Title, entry.Exercise.Asked}
			if strangers[name] == nil {
				strangers[name] = c.add(entry.lesson, entry.Title, nil)
			}
			strangers[name].work[i] = judge(entry.Step, nil)
		}
		c.remarks = append(c.remarks, slices.Concat(student.remarks, remarksOn(i, planned.items, isPlanned), planned.remarksOnUnplaced(left, isPlanned)))
	}
	c.items = slices.DeleteFunc(c.items, func(it *item) bool {
		return !isPlanned && !slices.ContainsFunc(it.work, func(w work) bool { return w.Done || w.isTouched() })
	})
	return c
}

// stranger names a step of a hand-in that the courses at hand do not have.
type stranger struct{ lesson, title, asked string }

func (c *Class) add(address, title string, step *course.Step) *item {
	added := &item{address, title, step, make([]work, len(c.students))}
	c.items = append(c.items, added)
	return added
}

// answersOf lists the answers that a saved text can mean. If it was retyped, its gist will do.
func answersOf(step *course.Step, text string) []course.Answer {
	if answers := step.AnswersSavedAs(text); answers != nil || step.Question == nil {
		return answers
	}
	return slices.DeleteFunc(slices.Clone(step.Question.Answers), func(a course.Answer) bool {
		return fingerprint.Gist(a.SavedAs()) != fingerprint.Gist(text)
	})
}

// judge trusts the course before the hand-in, which is easy to edit and in release 1 does not say.
func judge(step Step, known *course.Step) work {
	w := work{Step: step, answer: cmp.Or(step.FirstAnswer, step.Answer), verdict: unjudged}
	verdicts := map[bool]outcome{true: right, false: wrong}
	if step.FirstRight != nil {
		w.verdict = verdicts[*step.FirstRight]
	}
	if known != nil {
		answers := answersOf(known, w.answer)
		isClear := len(answers) > 0 && !slices.ContainsFunc(answers, func(a course.Answer) bool { return a.Right != answers[0].Right })
		if isClear {
			w.verdict = verdicts[answers[0].Right]
		}
		if len(answers) == 1 {
			w.answer = answers[0].SavedAs()
		}
		w.isUnknown = !isClear && w.answer != ""
	}
	if w.answer == "" {
		w.verdict = unanswered
	}
	return w
}

func (s Step) isTouched() bool {
	return s.FirstAnswer != "" || s.Answer != "" || s.Solved || !s.latest().IsZero()
}

func (s Step) latest() time.Time {
	return slices.MaxFunc([]time.Time{s.AnsweredAt, s.HintAt, s.SolutionAt, s.SolvedAt}, time.Time.Compare)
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

// points are one for a question that was right first time, and one for a task that was solved. What a student's device could not show counts only if they did it.
func (it *item) points(w work) (earned, possible int) {
	add := func(isAsked, isEarned, isExcused bool) {
		if isAsked && isEarned {
			earned++
		}
		if isAsked && (isEarned || !isExcused) {
			possible++
		}
	}
	if it.step != nil {
		add(it.step.Question != nil, w.verdict == right, w.Excused)
		add(it.step.Task != nil, w.Solved, w.Excused || w.TaskExcused)
	}
	return earned, possible
}

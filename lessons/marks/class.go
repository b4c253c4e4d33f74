package marks

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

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
	verdict verdict
	// isUnknown marks an answer that its step does not have.
	isUnknown bool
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
			name := gist(step.Lesson.Name)
			byLesson[name] = append(byLesson[name], add(step.Address(), step.Title, step))
		}
	}
	planned := slices.Clone(c.items)
	for i, student := range students {
		var unplaced []string
		for _, lesson := range student.Lessons {
			for _, step := range lesson.Steps {
				known, name := place(step, i, byLesson[gist(lesson.Name)]), [2]string{lesson.Name, step.Title}
				if known == nil && len(byLesson) == 1 && len(student.Lessons) == 1 { // a course of one file is named after it
					known = place(step, i, planned)
				}
				if known != nil {
					known.work[i] = judge(step, known.step)
					continue
				}
				if judge(step, nil).isTouched() {
					unplaced = append(unplaced, fmt.Sprintf("%.60q in %.40s", step.Title, lesson.Name))
				}
				if !isPlanned && (step.Done || judge(step, nil).isTouched()) {
					if strangers[name] == nil {
						strangers[name] = add(lesson.Name, step.Title, nil)
					}
					strangers[name].work[i] = judge(step, nil)
				}
			}
		}
		c.remarks = append(c.remarks, slices.Concat(student.remarks, remarksOn(i, planned, unplaced, isPlanned)))
	}
	c.items = slices.DeleteFunc(c.items, func(it *item) bool {
		return !isPlanned && !slices.ContainsFunc(it.work, func(w work) bool { return w.Done || w.isTouched() })
	})
	return c
}

// place is the first item with a step's title that a student has no work at yet. An exact title comes before one that was retyped.
func place(step Step, student int, items []*item) *item {
	for _, fits := range []func(*item) bool{
		func(it *item) bool { return it.step.IsSavedAs(step.Title) },
		func(it *item) bool { return gist(it.title) == gist(step.Title) },
	} {
		if at := slices.IndexFunc(items, func(it *item) bool { return it.work[student].Title == "" && fits(it) }); at >= 0 {
			return items[at]
		}
	}
	return nil
}

var retyped = strings.NewReplacer("’", "'", "‘", "'", "“", `"`, "”", `"`, "–", "-", "—", "-", "−", "-", "…", "...")

// gist is what survives a word processor: it may change case, spaces, quotation marks and dashes.
func gist(text string) string {
	return strings.Map(func(char rune) rune {
		if unicode.IsSpace(char) || !unicode.IsGraphic(char) {
			return -1
		}
		return unicode.ToLower(char)
	}, retyped.Replace(norm.NFKC.String(text)))
}

// answerOf is lenient only where that leaves one answer.
func answerOf(step *course.Step, text string) (course.Answer, bool) {
	if answer, found := step.AnswerSavedAs(text); found || step.Question == nil {
		return answer, found
	}
	alike := slices.DeleteFunc(slices.Clone(step.Question.Answers), func(a course.Answer) bool { return gist(a.Text.Plain()) != gist(text) })
	if len(alike) != 1 {
		return course.Answer{}, false
	}
	return alike[0], true
}

// judge trusts the course before the hand-in, which is easy to edit and in release 1 does not say.
func judge(step Step, known *course.Step) work {
	w := work{Step: step, answer: cmp.Or(step.FirstAnswer, step.Answer), verdict: unjudged}
	verdicts := map[bool]verdict{true: right, false: wrong}
	if step.FirstRight != nil {
		w.verdict = verdicts[*step.FirstRight]
	}
	if known != nil {
		answer, found := answerOf(known, w.answer)
		if found {
			w.answer, w.verdict = answer.Text.Plain(), verdicts[answer.Right]
		}
		w.isUnknown = !found && w.answer != ""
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

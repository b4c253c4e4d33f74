package savedwork

import (
	"cmp"
	"slices"
	"time"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// merged makes one record of all those that count for a step, with the step's present fingerprint.
// What the record at home has is never replaced, except by what the student did later.
func merged(step *course.Step, home address, records []located) (work progress.Step) {
	rank := func(record located) int {
		if record.address == home {
			return 0
		}
		return 1
	}
	records = slices.SortedStableFunc(slices.Values(records), func(a, b located) int {
		return cmp.Or(rank(a)-rank(b), a.First.At.Compare(b.First.At))
	})
	for i, record := range records {
		if i == 0 {
			work = record.Step
		} else {
			work = joined(step, work, record.Step)
		}
	}
	id := cmp.Or(step.Exercise().Course, work.Exercise.Course) // a copy with no id must not carry work to a course with another
	work.Exercise = step.Exercise().Fingerprint
	work.Exercise.Course = id
	return work
}

func joined(step *course.Step, work, other progress.Step) progress.Step {
	isUnanswered := FirstAttempt(step, work).Answer == ""
	if other.Left.At.After(work.Left.At) || isUnanswered && other.Left.At.Equal(work.Left.At) {
		work.First = cmp.Or(FirstAttempt(step, work), other.First)
		work.Answer = cmp.Or(other.Answer, work.Answer)
		work.Missed, work.Left = other.Missed, other.Left
	} else if isUnanswered {
		work.First, work.Answer, work.Missed = other.First, other.Answer, other.Missed
	}
	work.Seen = work.Seen || other.Seen
	work.Excused = work.Excused || other.Excused
	work.HintAt = earlier(work.HintAt, other.HintAt)
	work.SolutionAt = earlier(work.SolutionAt, other.SolutionAt)
	sawSolutionFirst := !work.SolutionAt.IsZero() && work.SolutionAt.Before(other.SolvedAt)
	if !work.Solved && other.Solved && !sawSolutionFirst {
		work.Solved, work.SolvedAt = true, other.SolvedAt
	}
	work.Exercise.Course = cmp.Or(work.Exercise.Course, other.Exercise.Course)
	return work
}

func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

// FirstAttempt is the earliest answer that is known. One from release 1 has no time, and is judged as the course now stands.
func FirstAttempt(step *course.Step, saved progress.Step) progress.Attempt {
	if saved.First.Answer != "" || saved.Answer == "" {
		return saved.First
	}
	answer, _ := step.AnswerSavedAs(saved.Answer)
	return progress.Attempt{Answer: saved.Answer, Right: answer.Right && !saved.Missed}
}

// AnswerIndex finds a saved text among the step's answers, and is -1 if it is none of them.
// Where an earlier release saved only the words of lookalikes, the verdict on the first answer tells them apart.
func AnswerIndex(step *course.Step, text string, first progress.Attempt) int {
	answers := step.AnswersSavedAs(text)
	if answers == nil || step.Question == nil {
		return -1
	}
	meant := answers[0]
	if at := slices.IndexFunc(answers, func(a course.Answer) bool { return a.Right == first.Right }); at >= 0 && first.Answer == text {
		meant = answers[at]
	}
	index := slices.IndexFunc(step.Question.Answers, func(a course.Answer) bool { return a.SavedAs() == meant.SavedAs() && a.Right == meant.Right })
	if index < 0 { // it was given in the other form, which words it otherwise
		index = slices.IndexFunc(step.Question.Answers, func(a course.Answer) bool { return a.IsSavedAs(text) })
	}
	return index
}

func hasWork(record progress.Step) bool {
	return record.Solved || record.Answer != "" || record.First.Answer != "" || !record.SolutionAt.IsZero()
}

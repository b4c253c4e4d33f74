package lessons

import (
	"depthtutor/internal/teaching/savedwork"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// ProgressKey names a course in the progress file.
func ProgressKey(c *course.Course) string { return savedwork.PathOf(c) }

// FirstAttempt is the earliest answer that is known. One from release 1 has no time, and is judged as the course now stands.
func FirstAttempt(step *course.Step, saved progress.Step) progress.Attempt {
	return savedwork.FirstAttempt(step, saved)
}

// IsDone reports whether a step was seen, its question answered and its task solved or shown. Seeing
// it is enough where the student's device could not show it.
func IsDone(step *course.Step, record *progress.Course) bool {
	saved := record.Steps[step.Key()]
	return (saved.Exercise.Asked == "" || step.Exercise().Owns(saved.Exercise)) && isDone(step, saved)
}

func isDone(step *course.Step, saved progress.Step) bool {
	isAnswered := step.Question == nil || step.IsCase() || saved.Answer != ""
	isWorked := step.Task == nil || saved.Solved || !saved.SolutionAt.IsZero()
	return saved.Excused || saved.Seen && isAnswered && isWorked
}

// Done is IsDone for this student.
func (s *Session) Done(step *course.Step) bool { return isDone(step, s.saved(step)) }

// WasShown reports whether the student looked at a task's solution before they had solved it, so that it earns no point.
func (s *Session) WasShown(step *course.Step) bool {
	saved := s.saved(step)
	return !saved.Solved && !saved.SolutionAt.IsZero()
}

// SolutionCosts reports whether a look at the present task's solution would lose the student its point.
func (s *Session) SolutionCosts() bool {
	saved := s.saved(s.Step)
	return !s.talk.isOn && !saved.Solved && saved.SolutionAt.IsZero()
}

// Mark is how a step stands in a student's progress.
type Mark uint8

// The marks.
const (
	Open Mark = iota
	// Deprecated: no step is marked as missed.
	Missed
	Ticked
)

// MarkOf reads a step's mark from the progress. A prediction is free, so a wrong answer is ticked too. A hand-in has the first answer.
func (s *Session) MarkOf(step *course.Step) Mark {
	if s.Done(step) {
		return Ticked
	}
	return Open
}

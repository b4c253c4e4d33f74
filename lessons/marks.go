package lessons

import (
	"cmp"
	"slices"
	"time"

	"depthtutor/internal/following"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// ProgressKey names a course in the progress file.
func ProgressKey(c *course.Course) string { return cmp.Or(c.Path, "built-in") }

func (s *Session) record() *progress.Course { return s.recordOf(s.Course) }

func (s *Session) recordOf(c *course.Course) *progress.Course {
	s.identityOf(c)
	return s.progress.File.Course(ProgressKey(c))
}

// identityOf also fetches the course's progress from wherever it last lay, the first time.
func (s *Session) identityOf(c *course.Course) progress.Identity {
	identity, isKnown := s.identities[c]
	if !isKnown && c.Path != "" {
		following.Update(s.progress, c)
		identity = following.IdentityOf(c)
		s.identities[c] = identity
	}
	return identity
}

func (s *Session) saved(step *course.Step) progress.Step {
	return s.recordOf(s.courseOf(step)).Steps[step.Key()]
}

// remember keeps only the place of a presenter.
func (s *Session) remember(change func(*progress.Step)) {
	if s.talk.isOn {
		change = func(*progress.Step) {}
	}
	id, key, excused := ProgressKey(s.Course), s.Step.Key(), s.Step.Unavailable(s.device) != ""
	identity := s.identityOf(s.Course)
	s.progress.Update(func(file *progress.File) {
		record := file.Course(id)
		record.Identity = identity
		step := record.Steps[key]
		step.Seen, step.Excused = true, step.Excused || excused
		change(&step)
		if record.Place != key {
			record.Changes = ""
		}
		record.Place, record.Steps[key] = key, step
	})
}

func (s *Session) recall() {
	saved := s.saved(s.Step)
	if s.talk.isOn {
		saved = progress.Step{}
	}
	s.Chosen, s.Solved, s.Judgement, s.judged = -1, saved.Solved, Judgement{}, s.Start()
	if question := s.Step.Question; question != nil {
		s.Chosen = slices.IndexFunc(question.Answers, func(a course.Answer) bool { return a.IsSavedAs(saved.Answer) })
	}
	s.Revealed, s.RuledOut, s.Drill, s.SawHint, s.SawSolution = s.Chosen >= 0, nil, nil, false, false
}

// IsDone reports whether a step was seen, its question answered and its task solved or shown. Seeing
// it is enough where the student's device could not show it.
func IsDone(step *course.Step, record *progress.Course) bool {
	saved := record.Steps[step.Key()]
	return saved.Excused || saved.Seen && (step.Question == nil || step.IsCase() || saved.Answer != "") && (step.Task == nil || saved.Solved || !saved.SolutionAt.IsZero())
}

// Done is IsDone for this student.
func (s *Session) Done(step *course.Step) bool {
	return IsDone(step, s.recordOf(s.courseOf(step)))
}

// excuseSeenSteps completes progress that was saved without a word on the device.
func (s *Session) excuseSeenSteps() {
	id := ProgressKey(s.Course)
	for _, step := range s.Course.Steps() {
		if saved := s.record().Steps[step.Key()]; saved.Seen && !s.Done(step) && step.Unavailable(s.device) != "" {
			saved.Excused = true
			s.progress.Update(func(file *progress.File) { file.Course(id).Steps[step.Key()] = saved })
		}
	}
}

// Mark is how a step stands in a student's progress.
type Mark uint8

// The marks. Missed is for a wrong answer, until the question is answered afresh and rightly.
const (
	Open Mark = iota
	Missed
	Ticked
)

// MarkOf reads a step's mark from the progress.
func (s *Session) MarkOf(step *course.Step) Mark {
	saved := s.saved(step)
	if question := step.Question; question != nil {
		isWrong := func(a course.Answer) bool { return !a.Right && a.IsSavedAs(saved.Answer) }
		if saved.Missed || slices.ContainsFunc(question.Answers, isWrong) {
			return Missed
		}
	}
	if s.Done(step) {
		return Ticked
	}
	return Open
}

// stampOnce keeps the earliest time.
func stampOnce(at *time.Time, now time.Time) {
	if at.IsZero() {
		*at = now
	}
}

func clock() time.Time { return time.Now().UTC().Truncate(time.Second) }

// FirstAttempt is the earliest answer that is known. One from release 1 has no time, and is judged as the course now stands.
func FirstAttempt(step *course.Step, saved progress.Step) progress.Attempt {
	if saved.First.Answer != "" || saved.Answer == "" {
		return saved.First
	}
	answer, _ := step.AnswerSavedAs(saved.Answer)
	return progress.Attempt{Answer: saved.Answer, Right: answer.Right && !saved.Missed}
}

// rememberAnswer is called for a wrong cause too, which leaves the question open.
func (s *Session) rememberAnswer() {
	asked, isFinal, missed := s.Step, s.Revealed, len(s.RuledOut) > 0
	chosen := asked.Question.Answers[s.Chosen]
	attempt := progress.Attempt{Answer: chosen.Text.Plain(), Right: chosen.Right, At: clock()}
	s.remember(func(step *progress.Step) {
		if step.First, step.Missed = cmp.Or(FirstAttempt(asked, *step), attempt), missed; isFinal {
			step.Answer = attempt.Answer
		}
	})
}

// markSolved gives no credit once the solution has been seen, now or earlier.
func (s *Session) markSolved() {
	if now := clock(); !s.Solved {
		s.Solved = true
		s.remember(func(step *progress.Step) {
			if step.SolutionAt.IsZero() && !step.Solved {
				step.Solved, step.SolvedAt = true, now
			}
		})
	}
}

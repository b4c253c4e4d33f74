package lessons

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"depthtutor/internal/teaching/savedwork"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// gather fetches a course's work from wherever it was saved, the first time that the course is used.
func (s *Session) gather(c *course.Course) {
	if !s.gathered[c] {
		s.gathered[c] = true
		savedwork.Open(s.progress, c)
	}
}

// record is the present course's part of the progress file.
func (s *Session) record() *progress.Course {
	s.gather(s.Course)
	return s.progress.File.Course(ProgressKey(s.Course))
}

func (s *Session) saved(step *course.Step) progress.Step {
	c := s.courseOf(step)
	s.gather(c)
	return savedwork.Read(&s.progress.File, c, step)
}

// save records that the student is at the present step, and makes a change to its record.
func (s *Session) save(change func(*progress.Step)) {
	c, step := s.Course, s.Step
	isExcused := step.Unavailable(s.device) != ""
	s.gather(c)
	s.progress.Update(func(file *progress.File) {
		savedwork.Change(file, c, step, func(work *progress.Step) {
			work.Seen = true
			work.Excused = work.Excused || isExcused
			change(work)
		})
		record := file.Course(ProgressKey(c))
		if record.Place != step.Key() {
			record.Place, record.Changes = step.Key(), ""
		}
	})
	s.placed = step
}

// saveWork is save for something that the student has done in an exercise. What a presenter does is not saved.
func (s *Session) saveWork(change func(*progress.Step)) {
	if s.talk.isOn {
		return
	}
	now := time.Now().UTC()
	if !now.After(s.workedAt) { // the clock is coarse, or has been put back
		now = s.workedAt.Add(time.Millisecond)
	}
	s.workedAt = now
	s.save(func(work *progress.Step) {
		change(work)
		work.Left.At = now
	})
}

// recall puts the question and the task back as the student left them.
func (s *Session) recall() {
	saved := s.saved(s.Step)
	if s.talk.isOn {
		saved = progress.Step{}
	}
	s.workedAt = saved.Left.At
	s.Solved = saved.Solved
	s.SawHint, s.SawSolution = saved.Left.ShowsHint, saved.Left.ShowsSolution
	s.Judgement, s.judged = Judgement{}, s.Start()
	s.Drill, s.drillLeft = nil, saved.Left.Drill
	s.Chosen, s.RuledOut = -1, nil
	for cause := range strings.Lines(saved.Left.RuledOut) {
		if index := savedwork.AnswerIndex(s.Step, cause, saved.First); index >= 0 && !s.Step.Question.Answers[index].Right {
			s.Chosen = index
			s.RuledOut = append(s.RuledOut, index)
		}
	}
	latest := savedwork.AnswerIndex(s.Step, saved.Answer, saved.First)
	s.Revealed = latest >= 0 && !saved.Left.IsReset
	if s.Revealed {
		s.Chosen = latest
	}
}

// showAnsweredChange makes the change of a question that was answered earlier, since the verdict speaks of that picture.
func (s *Session) showAnsweredChange() {
	if s.Revealed && !s.talk.isOn && s.ChangeIsPending() {
		s.Shot = s.Step.Question.Change.Apply(s.Shot)
		s.Settle()
	}
}

// Refresh takes in what the student has done at this step in another window, and tries again to save what could not be.
func (s *Session) Refresh() {
	s.progress.Refresh()
	saved := s.saved(s.Step)
	if s.talk.isOn || saved.Left.At.Equal(s.workedAt) {
		return
	}
	s.recall()
	if saved.Left.At.IsZero() || saved.Left == (progress.Left{At: saved.Left.At, IsReset: true}) {
		s.Begin(s.Start()) // the step was reset, and this picture might solve it again
	}
	s.showAnsweredChange()
}

// excuseSeenSteps completes progress that was saved without a word on the device.
func (s *Session) excuseSeenSteps() {
	c := s.Course
	for _, step := range c.Steps() {
		if s.saved(step).Seen && !s.Done(step) && step.Unavailable(s.device) != "" {
			s.progress.Update(func(file *progress.File) {
				savedwork.Change(file, c, step, func(work *progress.Step) { work.Excused = true })
			})
		}
	}
}

// stampOnce keeps the earliest time.
func stampOnce(at *time.Time, now time.Time) {
	if at.IsZero() {
		*at = now
	}
}

func clock() time.Time { return time.Now().UTC().Truncate(time.Second) }

// saveAnswer is called for a wrong cause too, which leaves the question open.
func (s *Session) saveAnswer() {
	step, isFinal := s.Step, s.Revealed
	chosen := step.Question.Answers[s.Chosen]
	attempt := progress.Attempt{Answer: chosen.SavedAs(), Right: chosen.Right, At: clock()}
	var ruledOut []string
	for _, index := range s.RuledOut {
		ruledOut = append(ruledOut, step.Question.Answers[index].SavedAs())
	}
	s.saveWork(func(work *progress.Step) {
		work.First = cmp.Or(FirstAttempt(step, *work), attempt)
		work.Missed = len(ruledOut) > 0
		work.Left.RuledOut = strings.Join(ruledOut, "\n")
		if isFinal {
			work.Answer = attempt.Answer
			work.Left.IsReset = false
		}
	})
}

// markSolved gives no credit once the solution has been seen, now or earlier.
func (s *Session) markSolved() {
	if s.Solved {
		return
	}
	s.Solved = true
	now := clock()
	s.saveWork(func(work *progress.Step) {
		if work.SolutionAt.IsZero() && !work.Solved {
			work.Solved, work.SolvedAt = true, now
		}
	})
}

// ruleOut notes a wrong cause. The one that was named last comes last.
func (s *Session) ruleOut(cause int) {
	others := slices.DeleteFunc(slices.Clone(s.RuledOut), func(other int) bool { return other == cause })
	s.RuledOut = append(others, cause)
}

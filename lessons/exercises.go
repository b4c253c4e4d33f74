package lessons

import (
	"cmp"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
)

// ProgressKey names a course in the progress file.
func ProgressKey(c *course.Course) string { return cmp.Or(c.Path, "built-in") }

func (s *Session) record() *progress.Course { return s.progress.File.Course(ProgressKey(s.Course)) }

func (s *Session) remember(change func(*progress.Step)) {
	id, key, excused := ProgressKey(s.Course), s.Step.Key(), s.Step.Unavailable(s.device) != ""
	s.progress.Update(func(file *progress.File) {
		record := file.Course(id)
		step := record.Steps[key]
		step.Seen, step.Excused = true, step.Excused || excused
		change(&step)
		record.Place, record.Steps[key] = key, step
	})
}

// SavePlace records that the student is at this step. It writes only when that is news.
func (s *Session) SavePlace() {
	if s.record().Place != s.Step.Key() {
		s.remember(func(*progress.Step) {})
	}
}

func (s *Session) recall() {
	saved := s.record().Steps[s.Step.Key()]
	s.Chosen, s.Solved, s.Judgement, s.judged = -1, saved.Solved, Judgement{}, s.Start()
	if question := s.Step.Question; question != nil {
		s.Chosen = slices.IndexFunc(question.Answers, func(a course.Answer) bool { return a.IsSavedAs(saved.Answer) })
	}
	s.Revealed, s.RuledOut, s.Drill, s.SawSolution = s.Chosen >= 0, nil, nil, false
}

// IsDone reports whether a step was seen, its question answered and its task solved. Seeing it is
// enough where the student's device could not show it.
func IsDone(step *course.Step, record *progress.Course) bool {
	saved := record.Steps[step.Key()]
	return saved.Excused || saved.Seen && (step.Question == nil || step.IsCase() || saved.Answer != "") && (step.Task == nil || saved.Solved)
}

// Done is IsDone for this student.
func (s *Session) Done(step *course.Step) bool { return IsDone(step, s.record()) }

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
	saved := s.record().Steps[step.Key()]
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

// Predict takes the student's answer. It is revealed, and only then saved, once the question's change
// has been made. A revealed answer stands until Reset.
func (s *Session) Predict(answer int) {
	question := s.Step.Question
	if s.Revealed {
		return
	}
	if s.Chosen = answer; question.IsDiagnosis && !question.Answers[answer].Right {
		s.RuledOut = append(s.RuledOut, answer)
		s.remember(func(step *progress.Step) { step.Missed = true })
	}
	s.reveal()
}

// reveal waits for the very settings that the answers describe, so that the picture bears them out.
func (s *Session) reveal() {
	question := s.Step.Question
	if question == nil || s.Chosen < 0 || s.Revealed || question.IsDiagnosis && !question.Answers[s.Chosen].Right {
		return
	}
	described := question.Change.Apply(s.Start()).Settings.WithCameraOf(s.Shot.Settings)
	isShown := question.Change.Apply(s.Shot) == s.Shot && s.Shot.Settings == described
	if s.Revealed = isShown || len(question.Change) == 0 || s.Step.Unavailable(s.device) != ""; s.Revealed {
		text, missed := question.Answers[s.Chosen].Text.Plain(), len(s.RuledOut) > 0
		s.remember(func(step *progress.Step) { step.Answer, step.Missed = text, missed })
	}
}

// IsDiagnosing reports whether a case's cause is still to be named, so that nothing may give it away.
func (s *Session) IsDiagnosing() bool { return s.Step.IsCase() && !s.Revealed }

// ChangeIsPending reports whether the picture is still the one before the question's change, as it
// is on returning to an answered step.
func (s *Session) ChangeIsPending() bool {
	return len(s.Step.Question.Change) > 0 && s.Shot == s.restarted() && s.Step.Unavailable(s.device) == ""
}

// TryChange makes the question's change, from the settings that the question is about.
func (s *Session) TryChange() {
	s.Shot = s.Step.Question.Change.Apply(s.restarted())
	s.reveal()
}

// ShowSolution applies the task's solution to the step's start.
func (s *Session) ShowSolution() {
	s.Shot, s.SawSolution = s.Step.Task.Solution.Apply(s.restarted()), true
}

func (s *Session) restarted() view.Shot {
	shot := s.Start()
	shot.Instrument = s.Shot.Instrument
	if shot.Settings.Spin {
		shot.Settings.Angle = s.Shot.Settings.Angle
	}
	return shot
}

// Review notices a question's change having been made, and judges the task if the shot has changed.
func (s *Session) Review(gpu view.GPU) (err error) {
	s.reveal()
	task, judged := s.Step.Task, s.judged
	if judged.Settings.Spin { // the clock is not an edit
		judged.Settings.Angle = s.Shot.Settings.Angle
	}
	if task != nil && task.Calls > 0 {
		return s.reviewDrill(gpu)
	}
	if task == nil || judged == s.Shot {
		return nil
	}
	s.judged = s.Shot
	if s.Judgement, err = newJudge(gpu, task, s.Start(), s.Shot).judgement(); s.Judgement.Standing == Fixed {
		s.markSolved()
	}
	return err
}

func (s *Session) markSolved() {
	if !s.Solved {
		s.Solved = true
		s.remember(func(step *progress.Step) { step.Solved = true })
	}
}

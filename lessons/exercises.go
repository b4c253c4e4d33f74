package lessons

import (
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
)

// Predict takes the student's answer. It is revealed, and only then saved, once the question's change
// has been made. A revealed answer stands until Reset.
func (s *Session) Predict(answer int) {
	question := s.Step.Question
	if s.Revealed {
		return
	}
	s.Chosen = answer
	if question.IsDiagnosis && !question.Answers[answer].Right && !s.talk.isOn {
		s.ruleOut(answer)
		s.saveAnswer()
	}
	s.reveal()
}

// reveal waits for the question's change, so that the picture bears the answers out.
func (s *Session) reveal() {
	question := s.Step.Question
	if question == nil || s.Chosen < 0 || s.Revealed || s.talk.isOn || question.IsDiagnosis && !question.Answers[s.Chosen].Right {
		return
	}
	s.Revealed = ShowsChange(question, s.Start(), s.Shot) || len(question.Change) == 0 || s.Step.Unavailable(s.device) != ""
	if s.Revealed {
		s.Shot.Pick = question.Change.Apply(s.Shot).Pick
		s.saveAnswer()
	}
}

// ShowsChange reports whether a shot has the very settings that a question's answers describe.
// A pixel that the change picks beside something else need not be picked, since nobody could hit it by hand.
func ShowsChange(question *course.Question, start, shot view.Shot) bool {
	described := question.Change.Apply(start).Settings.WithCameraOf(shot.Settings)
	if len(question.Change) > 1 {
		shot.Pick = question.Change.Apply(shot).Pick
	}
	return question.Change.Apply(shot) == shot && shot.Settings == described
}

// IsDiagnosing reports whether a case's cause is still to be named, so that nothing may give it away.
func (s *Session) IsDiagnosing() bool { return s.Step.IsCase() && !s.Revealed }

// ChangeIsPending reports whether the picture is still the one before the question's change.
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
	now := clock()
	s.saveWork(func(work *progress.Step) {
		stampOnce(&work.SolutionAt, now)
		work.Left.ShowsSolution = true
	})
}

// ShowHint does nothing where no hint is on offer.
func (s *Session) ShowHint() {
	task, now := s.Step.Task, clock()
	if task != nil && len(task.Hint) > 0 && (s.Step.Question == nil || s.Revealed || s.Step.IsCase()) && s.Judgement.Standing != Fixed {
		s.SawHint = true
		s.saveWork(func(work *progress.Step) {
			stampOnce(&work.HintAt, now)
			work.Left.ShowsHint = true
		})
	}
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
	if task == nil || judged == s.Shot || s.talk.isOn && s.Beat() != Tasked && s.Beat() != Hinted {
		return nil
	}
	s.judged = s.Shot
	s.Judgement, err = Judge(gpu, task, s.Start(), s.Shot)
	if s.Judgement.Standing == Fixed {
		s.markSolved()
	}
	return err
}

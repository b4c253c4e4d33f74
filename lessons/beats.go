package lessons

import "depthtutor/lessons/course"

// Beat is one press of a presenter's clicker.
type Beat uint8

// The beats, in the order that a step has them.
const (
	Opening Beat = iota
	Toggled
	Answered
	Solution
)

func (s *Session) beats(step *course.Step) []Beat {
	beats := []Beat{Opening}
	available := step.Unavailable(s.device) == ""
	if question := step.Question; question != nil {
		if len(question.Change) > 0 && available {
			beats = append(beats, Toggled)
		}
		beats = append(beats, Answered)
	}
	if step.Task != nil && available {
		beats = append(beats, Solution)
	}
	return beats
}

// Beat is how far the presenter has come in this step.
func (s *Session) Beat() Beat { return s.beats(s.Step)[s.beat] }

// Advance goes through question, toggle, answer and solution, and then to the next step.
func (s *Session) Advance() {
	if s.beat+1 == len(s.beats(s.Step)) {
		if step := s.Neighbour(+1); step != nil {
			s.Go(step)
		}
		return
	}
	if s.beat++; s.Beat() != Answered {
		s.stageBeat()
	}
}

// Retreat undoes one Advance.
func (s *Session) Retreat() {
	if s.beat > 0 {
		s.beat--
		s.stageBeat()
	} else if step := s.Neighbour(-1); step != nil {
		s.Go(step)
		s.beat = len(s.beats(step)) - 1
		s.stageBeat()
		s.Begin(s.Shot)
	}
}

func (s *Session) stageBeat() {
	s.Shot = s.restarted()
	switch beat := s.Beat(); {
	case beat == Solution:
		s.ShowSolution()
	case beat != Opening && s.Step.Unavailable(s.device) == "":
		s.Shot = s.Step.Question.Change.Apply(s.Shot)
	}
}

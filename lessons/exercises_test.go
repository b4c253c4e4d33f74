package lessons

import (
	"slices"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

func answerThatIs(s *Session, right bool) int {
	return slices.IndexFunc(s.Step.Question.Answers, func(a course.Answer) bool { return a.Right == right })
}

func TestFeedbackComesBeforeTheTickAndAMissComesBack(t *testing.T) {
	s := sessionAt("escher/1", &progress.Store{})
	for _, want := range []Mark{Missed, Ticked} {
		before := s.MarkOf(s.Step)
		if s.Predict(answerThatIs(s, want == Ticked)); s.MarkOf(s.Step) == Ticked || s.Revealed {
			t.Errorf("the mark went from %v to %v before any feedback", before, s.MarkOf(s.Step))
		}
		if s.TryChange(); s.MarkOf(s.Step) != want {
			t.Errorf("the mark is %v, not %v", s.MarkOf(s.Step), want)
		}
		s.Reset()
	}
}

func TestAWrongCauseIsRuledOutAndRemembered(t *testing.T) {
	s := sessionAt("clinic/2", &progress.Store{})
	wrong := answerThatIs(s, false)
	if s.Predict(wrong); !s.IsDiagnosing() || !slices.Equal(s.RuledOut, []int{wrong}) {
		t.Errorf("a wrong cause rules out %v", s.RuledOut)
	}
	if s.Predict(answerThatIs(s, true)); s.IsDiagnosing() || s.MarkOf(s.Step) != Missed {
		t.Errorf("after the right cause the mark is %v", s.MarkOf(s.Step))
	}
}

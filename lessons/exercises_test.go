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

func TestAWrongGuessIsTickedOnceItIsTriedAndTheMarkKeepsIt(t *testing.T) {
	s := sessionAt("escher/1", &progress.Store{})
	s.Predict(answerThatIs(s, false))
	if s.MarkOf(s.Step) != Open || s.Revealed {
		t.Error("it is ticked before any feedback")
	}
	for _, isRight := range []bool{false, true} {
		s.Predict(answerThatIs(s, isRight))
		s.TryChange()
		if s.MarkOf(s.Step) != Ticked || s.saved(s.Step).First.Right {
			t.Errorf("the mark is %v, and the first answer %+v", s.MarkOf(s.Step), s.saved(s.Step).First)
		}
		s.Reset()
	}
}

func TestAChangeMadeByHandIsJudgedWithoutItsPixel(t *testing.T) {
	s := sessionAt("vertex-to-depth/3", &progress.Store{})
	s.Predict(0)
	s.Shot.Stance.Warp = 1
	s.reveal()
	if !s.Revealed || s.Shot != s.Step.Question.Change.Apply(s.Start()) {
		t.Errorf("it is at %s", s.Command())
	}
}

func TestAnotherLessonLeavesTheShortPathAndTheSandboxDoesNot(t *testing.T) {
	store := &progress.Store{}
	s := sessionAt("flat-quads/1", store)
	s.FollowShortPath()
	for _, c := range []struct {
		address string
		staysOn bool
	}{{"escher/1", true}, {course.SandboxName, true}, {"escher/2", false}} {
		step, _ := s.Course.Find(c.address)
		s.Visit(step)
		s.SavePlace()
		if later := NewSession(course.Builtin(), nil, s.device, store); s.IsOnShortPath() != c.staysOn || later.IsOnShortPath() != c.staysOn || later.Step != step {
			t.Errorf("at %s it is on the path: %v, and after a restart: %v", c.address, s.IsOnShortPath(), later.IsOnShortPath())
		}
	}
}

func TestAWrongCauseIsRuledOutAndRemembered(t *testing.T) {
	s := sessionAt("clinic/2", &progress.Store{})
	wrong := answerThatIs(s, false)
	if s.Predict(wrong); !s.IsDiagnosing() || !slices.Equal(s.RuledOut, []int{wrong}) {
		t.Errorf("a wrong cause rules out %v", s.RuledOut)
	}
	s.Predict(answerThatIs(s, true))
	if s.IsDiagnosing() || s.saved(s.Step).First.Right {
		t.Errorf("after the right cause the record is %+v", s.saved(s.Step))
	}
}

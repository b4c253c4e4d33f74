package lessons

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/vkcore/state"
)

func mixedPlan(t *testing.T, store *progress.Store) *Session {
	t.Helper()
	folder := t.TempDir()
	for name, text := range map[string]string{"mine.md": "## A\n## B\n", "plan": "lessons: mine.md\nmine/2\nescher/5\nmine/2\nsky/1"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	plan, err := course.LoadPlan(filepath.Join(folder, "plan"), "")
	if err != nil {
		t.Fatal(err)
	}
	s := NewSession(plan.Courses[0], nil, &state.Device{DynamicRendering: true}, store)
	s.UsePlan(plan, nil)
	return s
}

func TestAPlanCrossesCoursesRepeatsAndComesBack(t *testing.T) {
	store := &progress.Store{}
	s := mixedPlan(t, store)
	var way []string
	for range 5 {
		s.SavePlace()
		way = append(way, s.Step.Address())
		s.Follow(state.DynamicRenderingAPI)
		s.Move(+1)
	}
	if got := strings.Join(way, " "); got != "mine/2 escher/5 mine/2 sky/1 sky/1" || !store.File.Course("built-in").Steps["escher/No order works"].Seen {
		t.Errorf("went %s, and saved %+v", got, store.File.Courses)
	}
	s.VisitStop(2)
	if err := s.Paste("tutor resize/1"); err != nil || s.Neighbour(+1).Address() != "mine/2" {
		t.Errorf("away from the plan, next is %s; %v", s.Neighbour(+1).Address(), err)
	}
	if s.Resume(); s.Step.Address() != "sky/1" {
		t.Errorf("homework resumes at %s", s.Step.Address())
	}
}

func TestASharedCommandNamesNoFolderOfTheSenders(t *testing.T) {
	sender, receiver := mixedPlan(t, &progress.Store{}), mixedPlan(t, &progress.Store{})
	sender.Shot.Texture, receiver.Shot.Texture = "/home/sender/brick.png", "/home/receiver/brick.png"
	command, own := sender.Command(), receiver.Course
	if err := receiver.Paste(command); command != "tutor mine/2 --lessons mine.md --texture brick.png" || err != nil || receiver.Course != own || receiver.Shot.Texture != "/home/receiver/brick.png" {
		t.Errorf("%s gave %s, %v", command, receiver.Shot.Texture, err)
	}
}

func answerWhere(s *Session, isRight bool) course.Answer {
	at := slices.IndexFunc(s.Step.Question.Answers, func(a course.Answer) bool { return a.Right == isRight })
	if s.Predict(at); !s.Step.IsCase() {
		s.TryChange()
	}
	return s.Step.Question.Answers[at]
}

func TestTheFirstAnswerStands(t *testing.T) {
	for _, address := range []string{"escher/1", "clinic/2"} {
		s := sessionAt(address, &progress.Store{})
		first := answerWhere(s, false)
		s.Reset()
		last := answerWhere(s, true)
		if saved := s.saved(s.Step); saved.First.Answer != first.Text.Plain() || saved.First.Right || saved.First.At.IsZero() || saved.Answer != last.Text.Plain() {
			t.Errorf("%s saved %+v", address, saved)
		}
	}
}

func TestAnAnswerFromRelease1IsNotOverwritten(t *testing.T) {
	store := &progress.Store{}
	s := sessionAt("escher/1", store)
	old := s.Step.Question.Answers[slices.IndexFunc(s.Step.Question.Answers, func(a course.Answer) bool { return a.Right })].Text.Plain()
	store.File.Course("built-in").Steps[s.Step.Key()] = progress.Step{Seen: true, Answer: old}
	if answerWhere(s, false); s.saved(s.Step).First != (progress.Attempt{Answer: old, Right: true}) {
		t.Errorf("saved %+v", s.saved(s.Step))
	}
}

func TestASolutionThatWasShownIsNotSolved(t *testing.T) {
	s := sessionAt("escher/3", &progress.Store{})
	s.ShowHint()
	s.ShowSolution()
	s.Reset()
	s.markSolved()
	if saved := s.saved(s.Step); saved.Solved || saved.HintAt.IsZero() || saved.SolutionAt.IsZero() || !s.Done(s.Step) {
		t.Errorf("saved %+v", saved)
	}
	s = sessionAt("escher/3", &progress.Store{})
	s.markSolved()
	if s.ShowSolution(); !s.saved(s.Step).Solved || s.saved(s.Step).SolvedAt.IsZero() {
		t.Errorf("a look at the solution afterwards saved %+v", s.saved(s.Step))
	}
}

func TestPresentingShowsAndLeavesNoMarks(t *testing.T) {
	s := sessionAt("depth-buffer/9", &progress.Store{})
	answerWhere(s, true)
	before, step := s.saved(s.Step), s.Step
	if s.SetPresenting(true); s.Revealed || s.Chosen >= 0 {
		t.Error("the presenter's own answer shows")
	}
	s.Advance()
	s.Predict(0)
	s.Shot.Settings.Near = 1
	byHand := s.Shot
	for s.Step == step {
		s.Advance()
	}
	for s.Step != step || s.Beat() != Asked {
		s.Retreat()
	}
	if s.Shot != byHand || s.Chosen != 0 || s.Revealed || s.saved(step) != before {
		t.Errorf("back at %s, with %+v saved", s.Command(), s.saved(step))
	}
}

func TestASolutionThatWasPresentedIsNotLeftToBeJudged(t *testing.T) {
	s := sessionAt("depth-buffer/6", &progress.Store{})
	s.SetPresenting(true)
	for s.Beat() != Solution {
		s.Advance()
		s.Settle()
	}
	s.SetPresenting(false)
	s.Undo()
	if s.Shot != s.Start() {
		t.Errorf("the student is left with %s", s.Command())
	}
}

package lessons

import (
	"slices"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/vkcore/state"
)

func presenting(t *testing.T, address string) *Session {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	plan, err := course.LoadPlan(course.ReviewPlan, "")
	if err != nil {
		t.Fatal(err)
	}
	step, _ := course.Builtin().Find(address)
	s := NewSession(course.Builtin(), step, &state.Device{}, progress.Open())
	s.UsePlan(plan, step)
	s.SetPresenting(true)
	return s
}

func TestADetourEndsOnThePressThatWasLeft(t *testing.T) {
	away, _ := course.Builtin().Find("sky/2")
	further, _ := course.Builtin().Find("sky/1")
	for name, comeBack := range map[string]func(*Session){"on": (*Session).Advance, "back": (*Session).Retreat} {
		s := presenting(t, "clinic/2")
		s.Advance()
		s.Predict(1)
		s.Shot.Settings.Near = 0.5
		left, shot := s.Step, s.Shot
		s.Jump(away, -1)
		s.Advance()
		s.Jump(further, -1)
		s.Reset()
		for presses := 0; s.Step != left && presses < 20; presses++ {
			comeBack(s)
		}
		if s.Step != left || s.Beat() != Asked || s.Chosen != 1 || s.Shot != shot || s.Revealed {
			t.Errorf("going %s led to %s at beat %d", name, s.Step.Address(), s.Beat())
		}
		s.Retreat()
		if s.Step != left || s.Beat() != Opening {
			t.Errorf("after going %s, the press before is beat %d of %s", name, s.Beat(), s.Step.Address())
		}
	}
}

func TestEachKindOfStepHasItsPresses(t *testing.T) {
	for address, want := range map[string][]Beat{
		"depth-buffer/9": {Opening, Asked, Toggled, Answered, Tasked, Hinted, Solution},
		"escher/2":       {Opening, Tasked, Stepped, Stepped, Stepped, Solution}, // its hint is about a button
		"clinic/2":       {Opening, Asked, Hinted, Answered, Tasked, Solution},
	} {
		s, got := presenting(t, address), []Beat{}
		for ; s.Step.Address() == address; s.Advance() {
			got = append(got, s.Beat())
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s has the beats %v", address, got)
		}
	}
}

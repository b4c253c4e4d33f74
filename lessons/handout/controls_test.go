package handout

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/vkcore/state"
)

func TestStopsAreRoundAndKeepTheNamedValues(t *testing.T) {
	for want, got := range map[string][]string{
		"0 0.17 0.33 0.5 0.67 0.83 1":     stops(state.Range{To: 1}, []string{"1"}),
		"0.001 0.005 0.02 0.1 0.5 1.8 10": stops(state.Range{From: 0.001, To: 10, Logarithmic: true}, []string{"1.8"}),
		"-12 -8 -4 -2 0 4 8 12":           stops(state.Range{From: -12, To: 12, Whole: true}, []string{"0", "-2"}),
		"0 0.17 0.33 0.5 0.67 0.83 1 1.5": stops(state.Range{To: 1}, []string{"1.5"}),
	} {
		if strings.Join(got, " ") != want {
			t.Errorf("got %q, want %s", got, want)
		}
	}
}

func TestEveryControlMovesAloneAndEachSolutionCanBeReachedByHand(t *testing.T) {
	for _, step := range course.Builtin().Steps() {
		start := step.Start(&state.Device{})
		p, goal := panel{controlsOf(step, start, 4), start}, course.Change(nil)
		if step.Task != nil && step.Task.Calls == 0 {
			goal = step.Task.Solution
		}
		drawn := p.positions([]course.Change{goal}, joiningOf(step))
		isDrawn := func(at position) bool {
			return slices.ContainsFunc(drawn, func(other position) bool { return slices.Equal(at, other) })
		}
		walked := p.after(nil)
		for i, c := range p.controls {
			for value := range c.Values {
				if !isDrawn(p.after(nil).with(i, value)) {
					t.Errorf("%s has no frame for %s=%s", step.Address(), c.Name, c.Values[value])
				}
			}
			if c.IsSlider && len(c.Values) < 5 {
				t.Errorf("%s: %s has only the stops %q", step.Address(), c.Name, c.Values)
			}
			walked = walked.with(i, p.after(goal)[i])
			if !isDrawn(walked) {
				t.Errorf("%s has no frame at %s, on the way to its solution", step.Address(), strconv.Quote(walked.String()))
			}
		}
		if p.shot(walked) != goal.Apply(start) {
			t.Errorf("%s: the controls cannot make the solution", step.Address())
		}
	}
}

func TestEveryCombinationOfWhatAStepAsksForIsDrawn(t *testing.T) {
	threeSliders := lessonIn(t, "a.md", "## Step\n```tutor\n[task]\ndo = 'Move them.'\nsolution = { near = 1, far = 5, clearDepth = 0.9 }\n```\n")
	for _, step := range slices.Concat(course.Builtin().Steps(), threeSliders.Lessons[0].Steps) {
		start := step.Start(&state.Device{})
		p := panel{controlsOf(step, start, 4), start}
		drawn := map[string]bool{}
		for _, at := range p.positions([]course.Change{intendedBy(step)}, joiningOf(step)) {
			drawn[at.String()] = true
		}
		wanted := []position{p.after(nil)}
		for i, c := range p.controls {
			if c.IsAsked {
				wanted = p.varied(wanted, i)
			}
		}
		for _, at := range wanted {
			if !drawn[at.String()] && p.shot(at).Validate() == nil {
				t.Errorf("%s has no frame at %s", step.Address(), at)
			}
		}
		if p.shot(p.after(intendedBy(step))) != intendedBy(step).Apply(start) {
			t.Errorf("%s has lost a value that it names", step.Address())
		}
	}
}

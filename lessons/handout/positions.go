package handout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

// The controls that a step asks about get every combination, and have their values thinned to keep to mostAsked.
const mostAsked, mostFrames = 128, 256

// joining says how far a step's other controls are combined with those.
type joining struct {
	// most is how many combinations there may be. atGoals moves each other control alone once a goal has been reached.
	most    int
	atGoals bool
}

// joiningOf gives a case no combinations of its suspects, since only one of them is the cause.
func joiningOf(step *course.Step) joining {
	switch {
	case step.IsCase():
		return joining{}
	case step.Question != nil || step.Task != nil:
		return joining{most: 64, atGoals: true}
	}
	return joining{most: 32}
}

// position has the index of each control's value.
type position []int

func (p position) String() string {
	var indices []string
	for _, index := range p {
		indices = append(indices, strconv.Itoa(index))
	}
	return strings.Join(indices, ",")
}

func (p position) with(control, value int) position {
	moved := slices.Clone(p)
	moved[control] = value
	return moved
}

// panel is a step's controls.
type panel struct {
	controls []control
	start    view.Shot
}

// after is where a change to the start leaves the controls.
func (p panel) after(change course.Change) position {
	at := make(position, len(p.controls))
	for i, c := range p.controls {
		at[i] = c.Start
		for _, assignment := range change {
			if assignment.Name == c.Name {
				at[i] = slices.Index(c.Values, valueAfter(assignment, p.start))
			}
		}
	}
	return at
}

func (p panel) shot(at position) view.Shot {
	var change course.Change
	for i, c := range p.controls {
		if at[i] != c.Start {
			change = append(change, course.Assignment{Name: c.Name, Value: c.Values[at[i]]})
		}
	}
	return change.Apply(p.start)
}

// positions are those to draw, the most needed first: the goals and the ways to them, each control
// alone, every combination of what the step asks about, and then more with the other controls.
func (p panel) positions(goals []course.Change, others joining) (all []position) {
	known := map[string]bool{}
	add := func(more ...position) {
		for _, at := range more {
			if !known[at.String()] && len(all) < mostFrames && p.shot(at).Validate() == nil {
				known[at.String()] = true
				all = append(all, at)
			}
		}
	}
	start := p.after(nil)
	add(start)
	var ways []position
	for _, goal := range goals {
		add(p.after(goal))
		way := waysTo(start, p.after(goal))
		if !others.atGoals {
			way = way[:len(way)-1]
		}
		ways = append(ways, way...)
	}
	add(ways...)
	for i := range p.controls {
		add(p.varied([]position{start}, i)...)
	}
	combined := p.asked()
	add(combined...)
	for i, c := range p.controls {
		if !c.IsAsked && len(combined)*len(c.Values) <= others.most {
			combined = p.varied(combined, i)
		}
	}
	add(combined...)
	for i := range p.controls {
		add(p.varied(ways, i)...)
	}
	return all
}

// asked has every combination of the controls that the step asks about, or of as many of them as can be drawn.
func (p panel) asked() []position {
	combined := []position{p.after(nil)}
	for i, c := range p.controls {
		if c.IsAsked && len(combined)*len(c.Values) <= mostAsked {
			combined = p.varied(combined, i)
		}
	}
	return combined
}

// shortfalls says which of the window's controls the page lacks, and whether those that the step asks about add up.
func (p panel) shortfalls(wanted []string) (all []string) {
	if distinct := slices.Compact(slices.Sorted(slices.Values(wanted))); len(distinct) > mostControls {
		all = append(all, fmt.Sprintf("the page has only %d of its %d controls", mostControls, len(distinct)))
	}
	if askedCombinations(p.controls) > mostAsked {
		all = append(all, "it changes too many settings for every combination to be drawn, so one control may take another back to its start")
	}
	return all
}

// varied has each position with every value of one control.
func (p panel) varied(from []position, control int) (all []position) {
	for _, at := range from {
		for value := range p.controls[control].Values {
			all = append(all, at.with(control, value))
		}
	}
	return all
}

// waysTo has every order in which the controls can be moved to a goal, if there are few, and otherwise theirs.
func waysTo(start, goal position) []position {
	const mostWays = 32
	ways := []position{start}
	for i, value := range goal {
		if value == start[i] {
			continue
		}
		from := ways
		if len(ways) >= mostWays {
			from = ways[len(ways)-1:]
		}
		for _, at := range from {
			ways = append(ways, at.with(i, value))
		}
	}
	return ways
}

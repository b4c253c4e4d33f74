package handout

import (
	"slices"
	"strconv"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

// The controls that an exercise turns on get every combination up to mostIntended frames. Other controls join them up to mostJoined.
const mostIntended, mostJoined, mostFrames = 80, 24, 160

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

// positions are those to draw: the goals, each part of the way to them, many combinations, and each control alone.
func (p panel) positions(goals []course.Change, joinsOthers bool) (all []position) {
	known := map[string]bool{}
	add := func(more ...position) {
		for _, at := range more {
			if !known[at.String()] && len(all) < mostFrames && p.shot(at).Validate() == nil {
				known[at.String()], all = true, append(all, at)
			}
		}
	}
	start := p.after(nil)
	add(start)
	for _, goal := range goals {
		add(p.after(goal))
	}
	for _, goal := range goals {
		add(waysTo(start, p.after(goal))...)
	}
	for i := range p.controls {
		add(p.varied([]position{start}, i)...)
	}
	combined := []position{start}
	for _, isIntended := range []bool{true, false} {
		for i, c := range p.controls {
			count := len(combined) * len(c.Values)
			if c.isIntended == isIntended && (isIntended && count <= mostIntended || joinsOthers && count <= mostJoined) {
				combined = p.varied(combined, i)
			}
		}
	}
	add(combined...)
	for _, goal := range goals {
		for i, c := range p.controls {
			if c.isIntended || c.Name == "warp" {
				add(p.varied([]position{p.after(goal)}, i)...)
			}
		}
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

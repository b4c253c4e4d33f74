package handout

import (
	"fmt"
	"image"
	"math"
	"slices"

	"depthtutor/lessons"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
)

// symptomPixel is one in which a case differs from what is wanted: the nearest to the middle that is not at an edge.
func (f *frames) symptomPixel(start view.Shot) view.Pick {
	got, noGot := f.GPU.Color(start.Settings, frameSize)
	wanted, noWanted := f.GPU.Color(f.step.Task.Solution.Apply(start).Settings, frameSize)
	if noGot != nil || noWanted != nil || start.Pick.Set { // rendering reports any failure
		return start.Pick
	}
	const stride = 4
	middle, best, bestDistance := frameSize.Div(2), frameSize.Div(2), math.MaxInt
	isAlike := func(at image.Point) bool { return got.RGBAAt(at.X, at.Y) == wanted.RGBAAt(at.X, at.Y) }
	for y := 0; y < frameSize.Y; y += stride {
		for x := 0; x < frameSize.X; x += stride {
			around := []image.Point{{x, y}, {x - stride, y}, {x + stride, y}, {x, y - stride}, {x, y + stride}}
			if distance := (x-middle.X)*(x-middle.X) + (y-middle.Y)*(y-middle.Y); distance < bestDistance && !slices.ContainsFunc(around, isAlike) {
				best, bestDistance = image.Pt(x, y), distance
			}
		}
	}
	return view.PickAt(best, frameSize)
}

// drillLines lists a drill's fragments, with their verdicts once they have all arrived.
func (f *frames) drillLines(shot view.Shot) (lines []string, err error) {
	arrivals, err := lessons.DrillArrivals(f.GPU, shot.Settings, f.step.Task.Calls)
	for i, arrival := range arrivals {
		line := explain.Meeting(arrival, shot.Settings)
		if !shot.Playhead.Stopped {
			line = explain.Arrival(arrival, shot.Settings)
		}
		lines = append(lines, fmt.Sprintf("%d. %s", i+1, line))
	}
	return lines, err
}

// call is one fragment of a drill, before its test and after.
type call struct {
	Before, After    *grid
	Meeting, Verdict string
	IsKept           bool
}

// drillRounds is nil where the test decides too little to practise on. After the last round the first comes again.
func (f *frames) drillRounds(start view.Shot) (rounds [][]call, err error) {
	const count = 3
	replay, dealt, err := lessons.DrillRounds(f.GPU, start.Settings, f.step.Task.Calls, count)
	for _, indices := range dealt {
		var round []call
		for _, index := range indices {
			arrival := replay.Arrivals[index]
			round = append(round, call{
				Before: gridOf(replay.After(index)).marking(arrival.History.Pixel), After: gridOf(replay.After(index + 1)).marking(arrival.History.Pixel),
				Meeting: explain.Meeting(arrival, start.Settings), Verdict: explain.Arrival(arrival, start.Settings), IsKept: arrival.Fragment().Passed,
			})
		}
		rounds = append(rounds, round)
	}
	return rounds, err
}

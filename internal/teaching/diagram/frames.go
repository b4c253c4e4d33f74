package diagram

import (
	"depthtutor/internal/mistake"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/vkcore/state"
)

// Guard is how well one frame is made to wait for the last one's depth writes.
type Guard uint8

// The guards. With StagesOnly the frames run in order, but nothing makes the first one's write land in time.
const (
	Guarded Guard = iota
	StagesOnly
	Unguarded
)

// GuardOf goes by the rules that the tutor holds every frame to, and whose verdicts its tests hold against the validation layer.
func GuardOf(in Input) Guard {
	s := state.Defaults() // another mistake in the step's settings must not hide this one
	for _, name := range []string{"api", "dependency", "frameBarrier"} {
		state.Named(name).Copy(&s, &in.Settings)
	}
	switch refusal := s.Refusal(in.Device); {
	case refusal == nil:
		return Guarded
	case refusal.Mistake == mistake.WritesNotFlushed, refusal.Mistake == mistake.LoadNotCovered:
		return StagesOnly
	}
	return Unguarded
}

// stages each take one unit of time. The two that touch the depth image have a verb.
var stages = []struct{ first, second, verb string }{{"vertex", "shader", ""}, {"early", "tests", "clears"}, {"fragment", "shader", ""}, {"late", "tests", "writes"}}

const clearStage, writeStage = 1, 3

// twoFrames has a row for each frame, and between them a row for the depth image that they share.
func (d *Drawing) twoFrames(in Input) {
	const units, rowHeight = 7, 2.4
	guard := GuardOf(in)
	d.Title = "Diagram: two frames on the GPU, with time running to the right"
	unit, middle := d.Size.X/units, min(d.Size.Y, 17)/2
	d.Size.Y = 2 * middle
	tops := []float64{1.2, d.Size.Y - 1.2 - rowHeight}
	starts := [][]float64{{0, 1, 2, 3}, {1, 4, 5, 6}}
	if guard == Unguarded {
		starts[1] = []float64{1, 2, 3, 4}
	}
	d.box(stepview.Grey, strong, Point{0, middle - 0.8}, Point{d.Size.X, middle + 0.8})
	d.label(stepview.NoHue, Point{0.2, middle}, 0, "depth image")
	d.label(stepview.Blue, Point{0, 0.55}, 0, "frame 1")
	d.label(stepview.Orange, Point{0, tops[1] + rowHeight/2}, 0, "frame 2")
	for i, hue := range []stepview.Hue{stepview.Blue, stepview.Orange} {
		edge, side := tops[i]+rowHeight*float64(1-i), float64(2*i-1)
		for j, stage := range stages {
			centre := (starts[i][j] + 0.5) * unit
			d.box(hue, strong, Point{centre - unit/2 + 0.06, tops[i]}, Point{centre + unit/2 - 0.06, tops[i] + rowHeight})
			d.label(stepview.NoHue, Point{centre, tops[i] + 0.7}, 0.5, stage.first)
			d.label(stepview.NoHue, Point{centre, tops[i] + 1.7}, 0.5, stage.second)
			if stage.verb == "" {
				continue
			}
			from, beside, anchor := centre+unit/4, -0.3, 1.0
			if j == clearStage { // the clear comes before the stage's tests
				from, beside, anchor = centre-unit/4, 0.3, 0
			}
			lands := Point{from, middle + 0.8*side}
			if i == 0 && j == writeStage && guard == StagesOnly {
				lands.X += 2 * unit
			}
			d.arrow(hue, Point{from, edge}, lands)
			d.label(hue, Point{from + beside, (edge + lands.Y) / 2}, anchor, stage.verb)
		}
	}
	d.verdict(in.Settings, guard, unit, middle, tops[0]+rowHeight, tops[1])
}

func (d *Drawing) verdict(s state.Settings, guard Guard, unit, middle, upper, lower float64) {
	name := "dependency"
	if s.API == state.DynamicRenderingAPI {
		name = "barrier"
	}
	if guard != Unguarded {
		wall := (writeStage + 1) * unit
		d.line(stepview.Green, thick, Point{wall, upper - 2.8}, Point{wall, lower + 2.8})
		d.label(stepview.Green, Point{wall + 0.5, upper - 1.2}, 0, name)
		d.label(stepview.Grey, Point{(clearStage + 2) * unit, lower + 1.2}, 0.5, "waits")
	}
	clash := map[Guard]float64{Unguarded: writeStage + 0.75, StagesOnly: writeStage + 2.75}[guard] * unit
	if guard != Guarded {
		d.box(stepview.Red, 0.45, Point{clash - 1.4, middle - 0.8}, Point{clash + 1.4, middle + 0.8})
		d.label(stepview.NoHue, Point{clash, middle}, 0.5, "clash")
	}
	d.note([...]string{
		Guarded:    "The " + name + " makes frame 2 wait until frame 1 has finished writing its depths. Only then does frame 2 clear the image.",
		StagesOnly: "Frame 2 waits for frame 1, but a depth that frame 1 has written may still be in a cache. It can land after frame 2 has cleared the image, which is a clash.",
		Unguarded:  "Nothing makes frame 2 wait for the depth image, so the GPU may overlap the frames as shown. Frame 1 writes its depths after frame 2 has cleared the image, which is a clash.",
	}[guard])
}

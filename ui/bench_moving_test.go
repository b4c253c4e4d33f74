//go:build linux

package ui

import (
	"cmp"
	"image"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

// cpuWhileMoving is a frame's CPU time during a drag, once the pictures have found their pace.
func (m bench) cpuWhileMoving(d *driver, frames int, begin func(*app), move func(*view.Shot)) func() float64 {
	const settling = 8
	return func() (cpu float64) {
		d.do(func(a *app) {
			begin(a)
			m.check(a.frame())
			var start float64
			for frame := range settling + frames {
				if frame == settling {
					start = ownCPU()
				}
				move(a.Shot())
				m.check(a.drawAndPresent())
			}
			cpu = (ownCPU() - start) / float64(frames)
		})
		return cpu
	}
}

func orbit(shot *view.Shot) { shot.Settings.Yaw += 0.5 }

// stepState is a step as it opens, or with its question's change and its task's solution.
type stepState struct {
	step      *course.Step
	isChanged bool
}

func (s stepState) open(a *app) {
	a.Session.Go(s.step)
	if s.isChanged {
		a.Session.Begin(s.step.Changed(*a.Shot()))
	}
}

func (s stepState) String() string {
	if s.isChanged {
		return s.step.Address() + ", changed,"
	}
	return s.step.Address()
}

// costliest keeps the steps that cost most over a few frames.
func (m bench) costliest(d *driver, states []stepState, runs, keep int) []stepState {
	var measures []func() float64
	for _, state := range states {
		measures = append(measures, m.cpuWhileMoving(d, 4, state.open, orbit))
	}
	costs := map[stepState]float64{}
	for i, cost := range alternating(runs, measures...) {
		costs[states[i]] = cost
	}
	slices.SortFunc(states, func(a, b stepState) int { return cmp.Compare(costs[b], costs[a]) })
	return states[:keep]
}

// movingSteps turns every step briefly, and then holds the costliest against vkcube for longer.
func (m bench) movingSteps() {
	d := open(m, "sandbox", sized(benchSize), withoutValidation)
	defer d.close()
	var states []stepState
	for _, step := range course.Builtin().Steps() {
		states = append(states, stepState{step: step})
		if step.Question != nil || step.Task != nil {
			states = append(states, stepState{step, true})
		}
	}
	// One pass takes so long that the machine's speed drifts, so it only makes a long list.
	states = m.costliest(d, states, 1, 60)
	states = m.costliest(d, states, 3, 8)
	measures := []func() float64{m.cpuPerFrame(vkcubeCommand+"--c", 300)}
	for _, state := range states {
		measures = append(measures, m.cpuWhileMoving(d, 20, state.open, orbit))
	}
	times := alternating(5, measures...)
	for i, state := range states {
		m.row(state.String()+" while it moves, CPU a frame", "ms", times[i+1], times[0], 8)
	}
}

func showing(shown view.View) func(*app) {
	return func(a *app) {
		a.Shot().View, a.Shot().Instrument = shown, view.NoInstrument
		a.layout.BeginStep(a.Context) // so that no view inherits another's pace
	}
}

func (m bench) views() {
	option, err := view.Find("view")
	m.check(err)
	d := open(m, "sandbox", sized(image.Pt(1920, 1080)), withoutValidation)
	defer d.close()
	spin := func(shot *view.Shot) { shot.Settings.Angle += 1.5 }
	var measures []func() float64
	for _, name := range option.Choices {
		var shot view.Shot
		m.check(option.Set(&shot, name))
		measures = append(measures, m.cpuWhileMoving(d, 30, showing(shot.View), spin))
	}
	times := alternating(5, measures...)
	for i, name := range option.Choices[1:] {
		m.row(name+" view at 1920×1080, against colour", "ms", times[i+1], times[0], 1.4)
	}
}

// draggingOutside holds each drag there against orbiting the colour view.
func (m bench) draggingOutside() {
	const frames = 60
	d := open(m, "sandbox", sized(benchSize), withoutValidation)
	defer d.close()
	times := alternating(5,
		m.cpuWhileMoving(d, frames, showing(view.Color), func(shot *view.Shot) { shot.Settings.Yaw += 0.1 }),
		m.cpuWhileMoving(d, frames, showing(view.ColorAndOutside), func(shot *view.Shot) { shot.Stance.Yaw += 0.1 }),
		m.cpuWhileMoving(d, frames, showing(view.ColorAndOutside), func(shot *view.Shot) { shot.Settings.Far -= 0.01 }))
	m.row("orbiting from outside, against colour", "ms", times[1], times[0], 2)
	m.row("dragging a plane, against colour", "ms", times[2], times[0], 2)
}

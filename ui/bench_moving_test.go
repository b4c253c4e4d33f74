//go:build linux

package ui

import (
	"cmp"
	"flag"
	"image"
	"regexp"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

// movement is something to time.
type movement struct {
	name string
	open func(*app)
	move func(*app) error
	// drawnAt has the size of each run's pictures, by the run's time. A step on the edge of keeping up is a draft in only some runs.
	drawnAt map[float64]string
	// wasDraft says that some run has ended with a draft.
	wasDraft bool
}

// cpuWhileMoving is a frame's CPU time, once the pictures have found their pace.
func (m bench) cpuWhileMoving(d *driver, frames int, what *movement) func() float64 {
	const settling = 8
	what.drawnAt = map[float64]string{}
	return func() (cpu float64) {
		d.do(func(a *app) {
			what.open(a)
			m.check(a.frame())
			for a.warmOne() { // as the window does while a student reads
			}
			var start float64
			for frame := range settling + frames {
				if frame == settling {
					start = ownCPU()
				}
				m.check(what.move(a))
			}
			cpu = (ownCPU() - start) / float64(frames)
			what.drawnAt[cpu] = drawnSizes(a)
			what.wasDraft = what.wasDraft || a.Pictures.HasDraft
			a.Shot().Settings.Spin = false
		})
		return cpu
	}
}

// dragging is a frame with the mouse button down, after which the window does not review the change.
func dragging(change func(*view.Shot)) func(*app) error {
	return func(a *app) error {
		change(a.Shot())
		return a.drawAndPresent()
	}
}

var orbit = dragging(func(shot *view.Shot) { shot.Settings.Yaw += 0.5 })

// spinning starts the spin once, as Space does. Each frame is then a whole one, as the window's loop makes it.
func spinning(name string, open func(*app)) *movement {
	start := func(a *app) {
		open(a)
		a.Shot().Settings.Spin = true
	}
	return &movement{name: name, open: start, move: (*app).frame}
}

// inFull is the same movement with no draft allowed.
func (what *movement) inFull() *movement {
	move := func(a *app) error {
		a.layout.Viewer.BeginStep(a.Context) // which forgets that the last frames were slow
		return what.move(a)
	}
	return &movement{name: what.name + ", with no draft allowed", open: what.open, move: move}
}

// movementsOf orbits and spins a step as it opens, and again with its question's change and its task's solution.
func movementsOf(step *course.Step) []*movement {
	opening := func(a *app) { a.Session.Go(step) }
	changed := func(a *app) {
		a.Session.Go(step)
		a.Session.Begin(step.Changed(*a.Shot()))
	}
	all := []*movement{{name: step.Address() + " orbiting", open: opening, move: orbit}, spinning(step.Address()+" spinning", opening)}
	if step.Question == nil && step.Task == nil {
		return all
	}
	return append(all, &movement{name: step.Address() + ", changed, orbiting", open: changed, move: orbit}, spinning(step.Address()+", changed, spinning", changed))
}

func (m bench) measuresOf(d *driver, frames int, movements []*movement) (measures []func() float64) {
	for _, what := range movements {
		measures = append(measures, m.cpuWhileMoving(d, frames, what))
	}
	return measures
}

// costliest keeps the movements that cost most over a few frames.
func (m bench) costliest(d *driver, movements []*movement, runs, keep int) []*movement {
	costs := map[*movement]float64{}
	for i, cost := range alternating(runs, m.measuresOf(d, 4, movements)...) {
		costs[movements[i]] = cost
	}
	slices.SortFunc(movements, func(a, b *movement) int { return cmp.Compare(costs[b], costs[a]) })
	return movements[:min(keep, len(movements))]
}

var benchedSteps = flag.String("steps", "", "a regular expression for the movements that the benchmark of steps times")

// movingSteps moves every step briefly, and then holds the costliest against vkcube for longer. Drafts bound that cost, so it also gives the most that they spare.
func (m bench) movingSteps() {
	d := open(m, "sandbox", sized(benchSize), withoutValidation)
	defer d.close()
	var movements []*movement
	for _, step := range course.Builtin().Steps() {
		movements = append(movements, movementsOf(step)...)
	}
	wanted := regexp.MustCompile(*benchedSteps)
	movements = slices.DeleteFunc(movements, func(what *movement) bool { return !wanted.MatchString(what.name) })
	// One pass takes so long that the machine's speed drifts, so it only makes a long list.
	held := m.costliest(d, m.costliest(d, movements, 1, 80), 3, 12)
	var drafted []*movement
	for _, what := range movements {
		if what.wasDraft {
			drafted = append(drafted, what.inFull())
		}
	}
	m.Logf("%d of %d movements were drawn as drafts", len(drafted), len(movements))
	all := slices.Concat(held, m.costliest(d, drafted, 1, 2))
	times := alternating(5, append(m.measuresOf(d, 20, all), m.cpuPerFrame(vkcubeCommand+"--c", 300))...)
	for i, what := range all {
		target := 8.0
		if i >= len(held) {
			target = noTarget
		}
		m.sizedRow(what.name+", CPU a frame", what.drawnAt[times[i]], "ms", times[i], times[len(all)], target)
	}
}

func showing(shown view.View) func(*app) {
	return func(a *app) {
		a.Shot().View = shown
		a.Shot().Instrument = view.NoInstrument
		a.layout.BeginStep(a.Context) // so that no view inherits another's pace
	}
}

// views compares each view with the colour view: as a student sees it while it moves, and then with no draft allowed.
func (m bench) views() {
	option, err := view.Find("view")
	m.check(err)
	d := open(m, "sandbox", sized(image.Pt(1920, 1080)), withoutValidation)
	defer d.close()
	turn := dragging(func(shot *view.Shot) { shot.Settings.Angle += 1.5 })
	var moving, full []*movement
	for _, name := range option.Choices {
		var shot view.Shot
		m.check(option.Set(&shot, name))
		turning := &movement{name: name + " view against colour", open: showing(shot.View), move: turn}
		moving = append(moving, turning)
		full = append(full, turning.inFull())
	}
	m.againstTheFirst(d, 30, moving, 1.4)
	m.againstTheFirst(d, 10, full, noTarget)
}

func (m bench) againstTheFirst(d *driver, frames int, movements []*movement, target float64) {
	times := alternating(5, m.measuresOf(d, frames, movements)...)
	for i, what := range movements[1:] {
		m.sizedRow(what.name, what.drawnAt[times[i+1]], "ms", times[i+1], times[0], target)
	}
}

// draggingOutside holds each drag there against orbiting the colour view.
func (m bench) draggingOutside() {
	d := open(m, "sandbox", sized(benchSize), withoutValidation)
	defer d.close()
	m.againstTheFirst(d, 60, []*movement{
		{open: showing(view.Color), move: dragging(func(shot *view.Shot) { shot.Settings.Yaw += 0.1 })},
		{name: "orbiting from outside, against colour", open: showing(view.ColorAndOutside), move: dragging(func(shot *view.Shot) { shot.Stance.Yaw += 0.1 })},
		{name: "dragging a plane, against colour", open: showing(view.ColorAndOutside), move: dragging(func(shot *view.Shot) { shot.Settings.Far -= 0.01 })},
	}, 2)
}

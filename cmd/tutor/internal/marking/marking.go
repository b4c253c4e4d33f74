package marking

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"

	"depthtutor/internal/inspect/sandbox"
	"depthtutor/internal/lab"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Rules are the instructor's choices.
type Rules struct {
	Lab *lab.Lab
	// Weights gives some stages other points than the lab's own.
	Weights map[string]int
	NoHints bool
}

// ParseWeights reads pairs such as state=30.
func ParseWeights(l *lab.Lab, pairs []string) (map[string]int, error) {
	const most = 1000
	weights := map[string]int{}
	for _, pair := range pairs {
		name, value, _ := strings.Cut(pair, "=")
		index, err := state.Pick("stage", strings.TrimSpace(name), l.StageIDs())
		if err != nil {
			return nil, err
		}
		points, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || points < 0 || points > most {
			return nil, fmt.Errorf("%q has no whole number of points from 0 to %d: write it as %s=30", pair, most, l.Stages[index].ID)
		}
		weights[l.Stages[index].ID] = points
	}
	return weights, nil
}

// Mark is one student's.
type Mark struct {
	HandIn
	*lab.Result
	// Note says why the work could not be run, or what else the instructor should know.
	Note string
}

// Device is one on which frames are replayed.
type Device interface {
	view.GPU
	Close()
}

// Marker marks hand-ins on all cores.
type Marker struct {
	Rules
	Box  *sandbox.Box
	Open func() (Device, error)
}

// MarkAll calls done for each hand-in, with its index, one call at a time. It fails only if the computer is at fault, or the context ends.
func (m *Marker) MarkAll(ctx context.Context, handIns []HandIn, done func(index int, mark Mark) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	waiting := make(chan int, len(handIns))
	for index := range handIns {
		waiting <- index
	}
	close(waiting)
	var workers sync.WaitGroup
	var oneAtATime sync.Mutex
	for range min(runtime.GOMAXPROCS(0), len(handIns)) {
		workers.Go(func() {
			err := m.work(ctx, handIns, waiting, func(index int, mark Mark) error {
				oneAtATime.Lock()
				defer oneAtATime.Unlock()
				return done(index, mark)
			})
			if err != nil {
				stop(err)
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}

// work first marks the lab's own solution. If that does not get full marks, the computer lacks something, and no student may pay for it.
func (m *Marker) work(ctx context.Context, handIns []HandIn, waiting <-chan int, done func(int, Mark) error) error {
	folder, err := os.MkdirTemp("", "depth-tutor-marking-")
	if err != nil {
		return fmt.Errorf("cannot make a temporary folder (%w): check TMPDIR", err)
	}
	defer os.RemoveAll(folder) //nolint:errcheck // nothing more can be done
	device, err := m.Open()
	if err != nil {
		return err
	}
	defer device.Close()
	workshop, gpu := &lab.Workshop{Folder: folder, Box: m.Box}, func() (view.GPU, error) { return device, nil }
	if err := workshop.TrySolution(ctx, m.Lab, gpu); err != nil {
		return err
	}
	for index := range waiting {
		mark, err := m.mark(ctx, workshop, handIns[index], gpu)
		if err == nil {
			err = done(index, mark)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (m *Marker) mark(ctx context.Context, workshop *lab.Workshop, handIn HandIn, gpu lab.GPU) (mark Mark, err error) {
	mark.HandIn = handIn
	notRun := func(why string) {
		mark.Result = m.Lab.NotRun("the hand-in could not be marked.")
		mark.Note = "It could not be marked, since " + why + "."
	}
	defer func() {
		if recover() != nil { // a program can write over what the layer has recorded of it
			notRun("what its program left could not be read")
		}
		if mark.Result != nil {
			m.apply(mark.Result)
		}
	}()
	sources, note, err := handIn.Sources(m.Lab)
	if err != nil {
		notRun(err.Error())
		return mark, nil
	}
	mark.Result, err = workshop.Check(ctx, m.Lab, sources, gpu)
	switch {
	case ctx.Err() != nil:
		return mark, context.Cause(ctx)
	case err != nil: // the solution has run here, so the fault is the program's
		notRun(err.Error())
	case mark.BuildError != nil:
		mark.Note = strings.TrimSpace(mark.BuildError.Sentence() + " " + note)
	case mark.Stop != nil:
		mark.Note = strings.TrimSpace(mark.Stop.Message + " " + note)
	default:
		mark.Note = strings.TrimSpace(mark.Trouble + " " + note)
	}
	return mark, nil
}

func (r Rules) apply(result *lab.Result) {
	result.Weigh(r.Weights)
	for _, stage := range result.Stages {
		if r.NoHints {
			stage.Hints = []string{}
		}
	}
}

// Heading is the first row of the table of marks.
func (r Rules) Heading() []string {
	return slices.Concat([]string{"student", "score", "out of"}, r.Lab.StageIDs(), []string{"note", "hand-in", "feedback"})
}

// Row is a student's, with the name of their page of feedback.
func (m Mark) Row(page string) []string {
	row := []string{m.Student, strconv.Itoa(m.Score), strconv.Itoa(m.OutOf)}
	for _, stage := range m.Stages {
		row = append(row, strconv.Itoa(stage.Points))
	}
	return append(row, m.Note, m.Name, page)
}

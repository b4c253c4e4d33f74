package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"depthtutor/assets"
	"depthtutor/internal/inspect"
	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
)

// This file runs a program in the few ways that show every stage.

// firstSize is that of the starter's window, and laterSizes those that it is then given.
var (
	firstSize  = image.Pt(800, 600)
	laterSizes = []image.Point{{1000, 750}, {600, 450}}
)

// run is one run of the program, and what inspect makes of it.
type run struct {
	*launch.Outcome
	report *inspect.Report
	// pictures are those that a starter has saved. format is the one that it has printed, if hasFormat.
	pictures  map[shot]*image.RGBA
	format    frame.Format
	hasFormat bool
	// thrown is the text of an exception from a starter's findDepthFormat.
	thrown string
	// stoppedAt is the student's line in which a starter crashed or threw, if that is known.
	stoppedAt *finding.Place
}

// shot is a scene at a size.
type shot struct {
	*Scene
	size image.Point
}

func (s shot) file() string { return fmt.Sprintf("%s-%d.ppm", s.name, s.size.X) }

// variation is how one run differs from another.
type variation struct {
	shots  []shot
	trial  recorded.Trial
	hidden []frame.Format
}

// runner starts the program. It leaves the report to its caller.
type runner func(variation) (*run, error)

// evidence is the runs of one program. Those that may not be needed are made when they are first asked for.
type evidence struct {
	lab *Lab
	// isStarter is false of a student's own program, which draws none of the lab's scenes.
	isStarter bool
	// main draws every scene, and its last frame is judged on the GPU. resized changes the size.
	main, resized *run
	// withoutDepth is never nil, and shows what the program does apart from its depth attachment.
	withoutDepth func() *run
	// onOtherDevice runs the program as on a device that lacks a format, and has other types of memory.
	onOtherDevice func(hidden frame.Format, withoutDepth bool) *run

	lock sync.Mutex
	// err is the first failure to start the program.
	err error
}

// commonestFormat is most programs' first choice. It is hidden before the main run has shown that, to save time.
const commonestFormat = frame.D32

func gather(l *Lab, isStarter bool, start runner, gpu GPU, ownFiles []string) (*evidence, error) {
	e := &evidence{lab: l, isStarter: isStarter}
	try := func(v variation, gpu GPU) *run {
		v.trial.IsScripted = isStarter
		v.trial.SuppliesState = true
		r, err := start(v)
		device, deviceErr := gpu()
		err = cmp.Or(deviceErr, err)
		if err != nil {
			device = nil
			e.lock.Lock()
			defer e.lock.Unlock()
			e.err = cmp.Or(e.err, err)
			r = &run{Outcome: &launch.Outcome{Recording: &capture.Recording{}, History: &recorded.History{}}}
		}
		r.report = inspect.Of(r.Outcome, device, ownFiles)
		return r
	}
	noGPU := func() (view.GPU, error) { return nil, nil }
	own := shot{l.ownScene(), firstSize}
	other := func(hidden frame.Format, withoutDepth bool) *run {
		return try(variation{[]shot{own}, recorded.Trial{HasOtherMemory: true, WithoutDepth: withoutDepth}, []frame.Format{hidden}}, noGPU)
	}
	onCommonest := sync.OnceValue(func() *run { return other(commonestFormat, false) })
	e.onOtherDevice = func(hidden frame.Format, withoutDepth bool) *run {
		if hidden == commonestFormat && !withoutDepth {
			return onCommonest()
		}
		return other(hidden, withoutDepth)
	}
	e.withoutDepth = sync.OnceValue(func() *run { return try(variation{shots: l.shots(), trial: recorded.Trial{WithoutDepth: true}}, noGPU) })

	var runs sync.WaitGroup
	if isStarter && l.hasCheck(CheckResize) {
		runs.Go(func() {
			e.resized = try(variation{shots: []shot{own, {own.Scene, laterSizes[0]}, {own.Scene, laterSizes[1]}}}, noGPU)
		})
	}
	if isStarter && l.hasCheck(CheckFormat) {
		runs.Go(func() { onCommonest() })
	}
	e.main = try(variation{shots: l.shots()}, gpu)
	runs.Wait()
	e.resized = cmp.Or(e.resized, e.main)
	return e, e.err
}

func (l *Lab) hasCheck(check Check) bool {
	return slices.ContainsFunc(l.Stages, func(s *Stage) bool { return s.Check == check })
}

// shots has every scene once. The student's own is last, since the last frame is the one that is recorded.
func (l *Lab) shots() (shots []shot) {
	for _, stage := range l.Stages {
		for _, name := range stage.Scenes {
			if s := (shot{l.Scenes[name], firstSize}); !slices.Contains(shots, s) {
				shots = append(shots, s)
			}
		}
	}
	return append(shots[1:], shots[0])
}

// runner starts the program that the workshop has built.
func (w *Workshop) runner(ctx context.Context, ownFiles []string) runner {
	return func(v variation) (*run, error) {
		folder, err := os.MkdirTemp(w.Folder, "run")
		if err != nil {
			return nil, err
		}
		defer os.RemoveAll(folder) //nolint:errcheck // nothing more can be done
		script := filepath.Join(folder, "script.txt")
		if err := os.WriteFile(script, []byte(scriptOf(v.shots)), 0o600); err != nil {
			return nil, err
		}
		outcome, err := launch.Run(ctx, launch.Request{
			Command: []string{w.program(), "--script", script}, Folder: folder, Limit: RunLimit, Hidden: v.hidden, Trial: v.trial, Box: w.Box,
		})
		if err != nil {
			return nil, err
		}
		r := &run{Outcome: outcome, pictures: map[shot]*image.RGBA{}}
		for _, s := range v.shots {
			file, _ := assets.ReadFile(filepath.Join(folder, s.file()), 8<<20) // the program may not have come so far
			r.pictures[s] = decodePicture(file, s.size)
		}
		printed, _ := assets.ReadFile(filepath.Join(folder, "format.txt"), 20)
		number, unread := strconv.ParseInt(string(printed), 10, 32)
		r.format = frame.Format(number)
		r.hasFormat = unread == nil
		thrown, _ := assets.ReadFile(filepath.Join(folder, "thrown.txt"), 1000)
		r.thrown = finding.Printable(string(thrown))
		r.stoppedAt = w.placeOfStack(filepath.Join(folder, "stack.txt"), ownFiles)
		return r, nil
	}
}

func scriptOf(shots []shot) string {
	var script strings.Builder
	size := firstSize
	for _, s := range shots {
		if s.size != size {
			size = s.size
			fmt.Fprintf(&script, "size %d %d\n", size.X, size.Y)
		}
		fmt.Fprintf(&script, "%ssave %s\n", s.script(), s.file())
	}
	return script.String()
}

// hasDrawn reports whether the run came as far as a whole frame.
func (r *run) hasDrawn() bool { return r.Recording.IsWhole }

// early is the run that shows the most of what comes before the attachment.
func (e *evidence) early() *run {
	if e.main.hasDrawn() || !e.isStarter {
		return e.main
	}
	return e.withoutDepth()
}

// depthImage is the one that the run's picture was first drawn with, or else the first that was made, or nil.
func (r *run) depthImage() (found *recorded.DepthImage) {
	for _, candidate := range r.History.DepthImages {
		isOfPicture := candidate.FirstAttached != 0 && candidate.Area == r.pictureSize()
		if isOfPicture {
			return candidate
		}
		found = cmp.Or(found, candidate)
	}
	return found
}

func (r *run) pictureSize() image.Point {
	if r.report.Color == nil {
		return image.Point{}
	}
	return r.report.Color.Rect.Size()
}

// requireValidation fails if the program has called Vulkan with no validation layer, since errors would then pass unseen.
func (e *evidence) requireValidation() error {
	if e.main.Log == nil && e.main.Recording.Device != "" {
		return missingTool("the Vulkan validation layer", "vulkan-validationlayers")
	}
	return nil
}

// requireLayer fails if nothing was seen of a program.
func (e *evidence) requireLayer() error {
	if e.main.Recording.Number == 0 {
		return errors.New(strings.TrimSpace(e.main.Ending + "\n" + e.main.Output))
	}
	return nil
}

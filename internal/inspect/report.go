// Package inspect reports on the depth of someone else's program. Each part is a package below it: launch runs
// the program, readlog explains its messages, and judge its frame. No cgo.
package inspect

import (
	"context"
	"image"
	"math"
	"slices"
	"sync"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/judge"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/readlog"
	"depthtutor/internal/inspect/replay"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Report is what a run has shown.
type Report struct {
	finding.Explanation
	// Inspected means that there was a frame or a validation message to go by.
	Inspected bool `json:"inspected"`
	// Ending is one line on how the run went, and Output the program's last words if that was badly.
	Ending string `json:"ending"`
	Output string `json:"output"`
	// Summary stands in place of findings, and says how much their absence means.
	Summary string `json:"summary"`
	// Seen is the frame in words, and Unseen what the layer cannot or could not see.
	Seen   []string `json:"seen"`
	Unseen []string `json:"unseen"`
	// Projection is the main pass's, or nil if no triangle of it was captured.
	Projection *Projection `json:"projection"`

	// Color and Depth are nil where there is none. DepthLegend reads the greys.
	Color       *image.RGBA `json:"-"`
	Depth       *image.RGBA `json:"-"`
	DepthLegend string      `json:"depthLegend"`

	// Replay draws the frame again, and is zero if there is none. Each remedy was seen to mend it.
	Replay   state.Settings                `json:"-"`
	Remedies map[mistake.ID]state.Settings `json:"-"`
}

// Projection has the distances at which clipping starts, or nil where there is no such plane or it cannot be known.
type Projection struct {
	Kind       recorded.Kind `json:"kind"`
	Near       *float64      `json:"near"`
	Far        *float64      `json:"far"`
	IsReversed bool          `json:"reversed"`
}

// Device is the tutor's own, on which a frame is replayed.
type Device interface {
	view.GPU
	Close()
}

// Run ends the program, and all that it has started, before it returns. It fails only if it could not start it, or not overrule it.
// It opens a device while the program runs, and closes it.
func Run[D Device](ctx context.Context, request launch.Request, open func() (D, error)) (*Report, error) {
	var device D
	var openErr error
	var opening sync.WaitGroup
	opening.Go(func() { device, openErr = open() })
	outcome, err := launch.Run(ctx, request)
	opening.Wait()
	if openErr == nil {
		defer device.Close()
	}
	if err != nil {
		return nil, err
	}
	if openErr != nil {
		return newReport(outcome, nil, openErr), nil
	}
	return newReport(outcome, device, nil), nil
}

// newReport has no GPU if it has a failure. A GPU that fails is done without.
func newReport(outcome *launch.Outcome, gpu view.GPU, failure error) *Report {
	recording, said := outcome.Recording, explained(outcome.Log)
	var scene *recorded.Scene
	var gaps []replay.Gap
	if gpu != nil {
		scene, gaps = replay.SceneOf(recording, gpu.Device())
	}
	diagnosis, err := judge.Recording(recording, said, scene, gpu)
	if err != nil {
		return newReport(outcome, nil, err)
	}
	report := &Report{Ending: outcome.Ending, Output: outcome.Output, Seen: []string{}, Unseen: []string{}, Replay: diagnosis.Start, Remedies: diagnosis.Remedies}
	report.Findings, report.Others = diagnosis.Findings, []finding.Other{}
	if said != nil {
		report.Others = said.Others
	}
	report.Inspected = len(recording.Notes) > 0 || !report.IsEmpty()
	if len(recording.Notes) == 0 {
		return report
	}
	report.Color, report.Seen = recording.Color.Picture(), seen(recording)
	depths, isReplayed := recording.Depth.Depths(), false
	if scene != nil {
		fit := trueFit(scene, report.Findings)
		report.Projection, report.Seen = projectionOf(&fit), append(report.Seen, projectionWords(scene, &fit))
	}
	if scene != nil && scene.Format != frame.NoFormat {
		replayed, _ := gpu.Depth(diagnosis.Start, scene.Size) // without them, nothing is compared or shown
		if words := replay.Compare(replayed, depths).Words(scene, gaps, startsCleared(report.Findings)); words != "" {
			report.Seen = append(report.Seen, words)
		}
		if depths.Values == nil {
			depths, isReplayed = replayed, true
		}
	}
	report.Depth, report.DepthLegend = depthPicture(depths, scene, isReplayed)
	report.Unseen = unseen(recording, sight{said != nil, scene != nil, report.Depth != nil, gaps, failure})
	if len(report.Findings) == 0 {
		report.Summary = summary(outcome, scene, gaps != nil)
	}
	return report
}

func startsCleared(findings []finding.Finding) bool {
	return !slices.ContainsFunc(findings, func(f finding.Finding) bool {
		return f.Mistake == mistake.NeverCleared || f.Mistake == mistake.StartsUndefined || f.Setting == "depthInitialLayout"
	})
}

// trueFit has no planes for a scrambled matrix, whose w is no distance though it may lie on a line.
func trueFit(scene *recorded.Scene, findings []finding.Finding) recorded.Fit {
	scrambles := []mistake.ID{mistake.TransposedMatrix, mistake.MatricesOutOfOrder, mistake.InputWOfZero}
	isScrambled := slices.ContainsFunc(findings, func(f finding.Finding) bool { return slices.Contains(scrambles, f.Mistake) })
	if isScrambled && !slices.ContainsFunc(scene.Subject(), func(d *recorded.Draw) bool { return !d.HasProjection }) {
		return recorded.Fit{Kind: recorded.None, Far: math.Inf(1)}
	}
	return scene.Fit
}

func projectionOf(fit *recorded.Fit) *Projection {
	p := &Projection{Kind: fit.Kind, IsReversed: fit.IsReversed}
	if fit.Near > 0 {
		p.Near = &fit.Near
	}
	if !math.IsInf(fit.Far, 1) {
		p.Far = &fit.Far
	}
	return p
}

// explained is nil if the validation layer did not run.
func explained(log []byte) *finding.Explanation {
	said, err := readlog.Explain(log)
	if log == nil || err != nil {
		return nil
	}
	return &said
}

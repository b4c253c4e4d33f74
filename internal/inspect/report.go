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
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/inspect/judge"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/readlog"
	"depthtutor/internal/inspect/replay"
	"depthtutor/internal/inspect/source"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Report is what a run has shown.
type Report struct {
	finding.Explanation
	// Inspected means that there was a frame, a validation message or a finding to go by.
	Inspected bool `json:"inspected"`
	// Ending is one line on how the run went, and Output the program's last words if that was badly.
	Ending string `json:"ending"`
	Output string `json:"output"`
	// Summary stands in place of findings, and says how much their absence means.
	Summary string `json:"summary"`
	// Seen is the frame in words, and Unseen what the layer cannot or could not see.
	Seen   []string `json:"seen"`
	Unseen []string `json:"unseen"`
	// NotTried says what the tutor could not do to the program's window, and why.
	NotTried []string `json:"notTried"`
	// Advice is set where the findings lack their lines or may have wrong ones, or where the program failed before it drew.
	Advice string `json:"advice"`
	// Draws follows the first draws of the main picture to their pixels.
	Draws []*funnel.Draw `json:"draws"`
	// Projection is the main pass's, or nil if no triangle of it was captured.
	Projection *Projection `json:"projection"`

	// Color and Depth are nil where there is none. DepthLegend reads the greys.
	Color       *image.RGBA `json:"-"`
	Depth       *image.RGBA `json:"-"`
	DepthLegend string      `json:"depthLegend"`

	// Scene is nil if no triangle was captured.
	Scene *recorded.Scene `json:"-"`
	// Replay draws the frame again, and is zero if there is none. Each remedy was seen to mend it.
	Replay   state.Settings                `json:"-"`
	Remedies map[mistake.ID]state.Settings `json:"-"`
}

// HeadingBefore returns the heading that goes before a finding, if it is the first that does not explain the picture.
func (r *Report) HeadingBefore(index int) string {
	switch {
	case r.Findings[index].ExplainsPicture || index > 0 && !r.Findings[index-1].ExplainsPicture:
		return ""
	case index > 0:
		return "True, but not the cause of the picture"
	}
	return "Wrong, though the tutor saw no harm from it in the recorded picture"
}

// DrawsWorthShowing returns a few draws in their order: those that are lost, and then the first of the rest.
func (r *Report) DrawsWorthShowing() []*funnel.Draw {
	const most = 6
	shown := slices.Clone(r.Draws)
	for i := len(shown) - 1; i >= 0 && len(shown) > most; i-- {
		if shown[i].LostAt == "" {
			shown = slices.Delete(shown, i, i+1)
		}
	}
	return shown[:min(len(shown), most)]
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
	program := source.New(outcome.History, outcome.Folder, nil)
	if openErr != nil {
		return newReport(outcome, program, nil, openErr), nil
	}
	return newReport(outcome, program, device, nil), nil
}

// Of reports on a run that has been made, with a GPU or without. If ownFiles has any paths, findings point only into those.
func Of(outcome *launch.Outcome, gpu view.GPU, ownFiles []string) *Report {
	return newReport(outcome, source.New(outcome.History, outcome.Folder, ownFiles), gpu, nil)
}

// mostDraws is how many funnels a report has.
const mostDraws = 200

// newReport has no GPU if it has a failure. A GPU that fails is done without.
func newReport(outcome *launch.Outcome, program *source.Program, gpu view.GPU, failure error) *Report {
	recording := outcome.Recording
	run := judge.Run{Outcome: outcome, Said: explained(outcome.Log), GPU: gpu, Source: program}
	var gaps []replay.Gap
	var replayed state.DepthMap
	if gpu != nil {
		run.Scene, gaps = replay.SceneOf(recording, gpu.Device())
	}
	scene, depths := run.Scene, recording.Depth.Depths()
	if scene != nil && scene.Format != frame.NoFormat {
		replayed, _ = gpu.Depth(state.OfRecorded(scene), scene.Size) // without them, nothing is compared or shown
	}
	agreement := replay.Compare(replayed, depths)
	run.DepthsDisagree = agreement.IsUnexplained(scene, gaps)
	run.DepthsAgree = agreement.Pixels > 0 && !run.DepthsDisagree
	var err error
	run.Draws, err = funnel.Follow(recording, scene, gpu)
	var diagnosis judge.Diagnosis
	if err == nil {
		diagnosis, err = judge.Diagnose(run)
	}
	if err != nil {
		return newReport(outcome, program, nil, err)
	}

	report := &Report{
		Explanation: diagnosis.Explanation, Ending: outcome.Ending, Output: outcome.Output, Seen: []string{}, Unseen: []string{}, NotTried: []string{},
		Draws: append([]*funnel.Draw{}, run.Draws[:min(len(run.Draws), mostDraws)]...), Scene: scene, Replay: diagnosis.Start, Remedies: diagnosis.Remedies,
	}
	report.Inspected = len(recording.Notes) > 0 || !report.IsEmpty()
	report.Advice = adviceOnLines(report.Findings, program)
	if !report.Inspected && outcome.Failure != "" {
		report.Advice = "If it cannot find its shaders or models, start it in the folder that it expects."
	}
	if len(recording.Notes) == 0 {
		return report
	}
	report.Color = recording.Color.Picture()
	report.Seen = seen(recording)
	if scene != nil {
		fit := trueFit(scene, report.Findings)
		report.Projection = projectionOf(&fit)
		report.Seen = append(report.Seen, projectionWords(scene, &fit))
	}
	if words := agreement.Words(scene, gaps, startsCleared(recording, report.Findings)); words != "" {
		report.Seen = append(report.Seen, words)
	}
	report.Seen = append(report.Seen, tried(outcome)...)
	isReplayed := depths.Values == nil
	if isReplayed {
		depths = replayed
	}
	report.Depth, report.DepthLegend = depthPicture(depths, scene, isReplayed)
	report.Unseen = unseen(recording, sight{run.Said != nil, scene != nil, report.Depth != nil, gaps, failure})
	report.NotTried = notTried(outcome)
	if len(report.Findings) == 0 {
		report.Summary = summary(outcome, scene, gaps != nil, diagnosis) + remarkOnSize(run.Draws, scene)
	}
	return report
}

func startsCleared(r *capture.Recording, findings []finding.Finding) bool {
	if main := r.MainPass(); main >= 0 && r.Frame.Passes[main].Depth.Load == frame.Clear {
		return true
	}
	return !slices.ContainsFunc(findings, func(f finding.Finding) bool {
		return f.Mistake == mistake.NeverCleared || f.Mistake == mistake.StartsUndefined || f.Setting == "depthInitialLayout"
	})
}

// trueFit has no planes for a scrambled matrix, whose w is no distance though it may lie on a line.
func trueFit(scene *recorded.Scene, findings []finding.Finding) recorded.Fit {
	scrambles := []mistake.ID{
		mistake.TransposedMatrix, mistake.MatricesOutOfOrder, mistake.InputWOfZero, mistake.ScrambledPositions,
		mistake.MisalignedUniform, mistake.UniformsOutOfOrder, mistake.ProjectionEntry, mistake.ConstantDepth, mistake.UnwrittenUniform,
	}
	isScrambled := slices.ContainsFunc(findings, func(f finding.Finding) bool { return slices.Contains(scrambles, f.Mistake) })
	isOfOneFit := !slices.ContainsFunc(scene.Subject(), func(d *recorded.Draw) bool { return !d.HasProjection })
	if isScrambled && (isOfOneFit || findings[0].Mistake == mistake.ConstantDepth) {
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

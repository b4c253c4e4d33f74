// Package judge finds what is wrong with a recorded run, and where its picture was lost. No cgo.
//
// Rules propose findings: of the frame's state, of its positions, and of the run's history. Each is then given
// its effect on the picture, by which they are ranked, and its line in the student's source.
package judge

import (
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/source"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Run is all that is known of a program. Only the outcome's Recording and History must be there.
type Run struct {
	*launch.Outcome
	// Said is nil if the validation layer did not run.
	Said *finding.Explanation
	// The GPU is used only if there is a Scene.
	Scene *recorded.Scene
	GPU   view.GPU
	Draws []*funnel.Draw
	// DepthsDisagree says that the program's own depths are not the replay's, for no reason that the tutor knows.
	// DepthsAgree says that they are. Both are false if the program's could not be read.
	DepthsDisagree, DepthsAgree bool
	Source                      *source.Program
}

// Diagnosis is what is wrong with a run. The findings that explain its picture come first.
type Diagnosis struct {
	finding.Explanation
	// Start replays the frame as it was drawn, and each remedy as it was seen to mend. They are zero without a replay.
	Start    state.Settings
	Remedies map[mistake.ID]state.Settings
	// IsIncomplete says that a replay which a rule needed could not be drawn.
	IsIncomplete bool
}

// Diagnose fails only if the GPU does.
func Diagnose(run Run) (Diagnosis, error) {
	e := newExperiment(&run)
	candidates := slices.Concat(run.fromHistory(), run.fromMessages(), invalidUsage(&run), e.fromFrame())
	if race := unguardedPass(run.Recording); race != nil {
		candidates = append(candidates, *race)
	}
	candidates = e.completed(finding.Fold(candidates))
	weighRest(candidates)
	finding.Sort(candidates)
	others := run.otherMessages(candidates)
	for i := range candidates {
		run.reword(&candidates[i].Finding)
		candidates[i].At = run.locate(&candidates[i])
	}
	diagnosis := e.tried(finding.FindingsOf(candidates))
	diagnosis.Others = others
	diagnosis.IsIncomplete = e.Missing > 0
	withholdTurns(diagnosis.Findings, run.Recording)
	return diagnosis, e.Err
}

// fromFrame has the findings of the frame's state and of its positions.
func (e *experiment) fromFrame() []finding.Candidate {
	r := e.Recording
	ofState := slices.DeleteFunc(validMistakes(r), func(c finding.Candidate) bool {
		trianglesTell := c.Mistake == mistake.NoDepthImage && e.scene != nil && r.IsWhole
		isHarmless := c.Mistake == mistake.WritesOff && !c.Certain && e.census.IsFlat()
		return trianglesTell || isHarmless
	})
	for i := range ofState {
		e.weighState(&ofState[i])
	}
	all := slices.Concat(ofState, e.lostDraws(), e.findings())
	for i := range all {
		all[i].Certain = all[i].Certain && r.IsWhole && !r.IsCut
	}
	return all
}

// invalidUsage is only likely where the layer ran and did not agree: a feature that the recording does not know of may allow it.
func invalidUsage(run *Run) (all []finding.Candidate) {
	r := run.Recording
	for i, pass := range r.Frame.Passes {
		for _, broken := range brokenRules(r, pass, r.Notes[i]) {
			isConfirmed := run.Said == nil || slices.ContainsFunc(run.Said.Findings, func(f finding.Finding) bool { return f.Mistake == broken.ID })
			all = append(all, *found(broken.ID, isConfirmed))
		}
	}
	return all
}

// unguardedPass names every race alike, and says which of the masks falls short if the others are there.
func unguardedPass(r *capture.Recording) *finding.Candidate {
	for i, pass := range r.Frame.Passes {
		broken := frame.CheckGuard(pass, r.Notes[i].Guard)
		if broken == nil || r.Notes[i].Resumes || !hasDepth(&pass) {
			continue
		}
		c := likely(mistake.FramesRace)
		if broken[0].ID != mistake.FramesRace {
			c.Cause = "Frames in flight can race for the depth image. " + broken[0].Rule + "."
			c.Member = broken[0].ID.Entry().Member
		}
		return c
	}
	return nil
}

func hasDepth(pass *frame.Pass) bool {
	return pass.Depth.Image != frame.NoImage && pass.Depth.Format.HasDepth()
}

// brokenRules holds a pass with depth against the rules of the tutor's own frames.
func brokenRules(r *capture.Recording, pass frame.Pass, note capture.Note) []*frame.Mistake {
	if !hasDepth(&pass) {
		return nil
	}
	alone := frame.Frame{Dynamic: note.IsDynamic, Images: r.Frame.Images, Enabled: frame.DeviceFeatures{DepthBounds: true, DynamicRendering: true, DepthClamp: true}}
	pass.Color.Initial = frame.ColorLayout // colour's mistakes are not the tutor's subject
	if r.Unrestricted {
		pass.Depth.Clear.Floats[0] = 1
	}
	pass.Draws = slices.Clone(pass.Draws)
	for i := range pass.Draws {
		draw := &pass.Draws[i]
		draw.Pipeline.DepthWrite = draw.Pipeline.WritesDepth()
		if r.Unrestricted {
			draw.MinDepth, draw.MaxDepth = 0, 1
		}
		if pass.IsDepthOnly() {
			draw.Pipeline.Samples = 1
		}
	}
	return alone.CheckAlone(pass)
}

// UsesDynamicRendering goes by the main pass, and without one by the pipelines.
func (run *Run) UsesDynamicRendering() bool {
	if r := run.Recording; len(r.Notes) > 0 {
		return r.Notes[max(r.MainPass(), 0)].IsDynamic
	}
	return run.History.UsesDynamicRendering
}

// reword names the members of the form that the program uses.
func (run *Run) reword(f *finding.Finding) {
	entry, exists := mistake.Find(f.Mistake)
	if !exists || !run.UsesDynamicRendering() {
		return
	}
	member, fix := entry.ForDynamicRendering()
	if f.Member == entry.Member {
		f.Member = member
	}
	f.Fix = strings.Replace(f.Fix, entry.Fix, fix, 1)
}

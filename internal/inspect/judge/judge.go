// Package judge finds what is wrong with the depth of a recorded frame. No cgo.
package judge

import (
	"cmp"
	"slices"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/mistake"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Diagnosis is what is wrong with a frame, the likeliest cause first.
type Diagnosis struct {
	Findings []finding.Finding
	// Start replays the frame as it was drawn, and each remedy as it was seen to mend. They are zero without a replay.
	Start    state.Settings
	Remedies map[mistake.ID]state.Settings
}

// Recording adds what a frame shows to what the validation layer has said, if it ran. The scene may be nil, and the GPU is then not used.
func Recording(r *capture.Recording, said *finding.Explanation, scene *recorded.Scene, gpu view.GPU) (Diagnosis, error) {
	var found []finding.Finding
	if said != nil {
		found = slices.Clone(said.Findings)
	}
	found = append(found, invalidUsage(r, said)...)
	e := newExperiment(gpu, scene)
	ofState := validMistakes(r)
	if scene != nil && r.IsWhole { // its triangles tell whether a depth buffer is missed
		ofState = slices.DeleteFunc(ofState, func(f finding.Finding) bool { return f.Mistake == mistake.NoDepthImage })
	}
	if e.census.IsFlat() {
		ofState = slices.DeleteFunc(ofState, func(f finding.Finding) bool { return f.Mistake == mistake.WritesOff && !f.Certain })
	}
	for _, f := range slices.Concat(ofState, e.findings(r)) {
		f.Certain = f.Certain && r.IsWhole && !r.IsCut
		if f.Setting == "depthAttachment" && len(r.Notes) > 0 && r.Notes[0].IsDynamic {
			f.Member = "VkRenderingInfo::pDepthAttachment"
		}
		found = append(found, f)
	}
	if hasUnguardedPass(r) {
		found = append(found, finding.Of(mistake.FramesRace, false))
	}
	var candidates []finding.Candidate
	for _, f := range found {
		candidates = append(candidates, finding.Candidate{Finding: f, IsRival: f.MessageID != nil && !f.Certain && hasRival(f, found)})
	}
	diagnosis := e.tried(finding.Rank(candidates))
	withholdTurns(diagnosis.Findings, r)
	return diagnosis, cmp.Or(e.Err, e.Refusal) // a replay that was refused must not read as an all-clear
}

func hasRival(f finding.Finding, all []finding.Finding) bool {
	return slices.ContainsFunc(all, func(other finding.Finding) bool {
		return other.Mistake != f.Mistake && other.MessageID != nil && *other.MessageID == *f.MessageID
	})
}

// invalidUsage is only likely where the layer ran and did not agree: a feature that the recording does not know of may allow it.
func invalidUsage(r *capture.Recording, said *finding.Explanation) (found []finding.Finding) {
	for i, pass := range r.Frame.Passes {
		for _, broken := range brokenRules(r, pass, r.Notes[i]) {
			isConfirmed := said == nil || slices.ContainsFunc(said.Findings, func(f finding.Finding) bool { return f.Mistake == broken.ID })
			found = append(found, finding.Of(broken.ID, isConfirmed))
		}
	}
	return found
}

func hasUnguardedPass(r *capture.Recording) bool {
	for i, pass := range r.Frame.Passes {
		if note := r.Notes[i]; !note.Resumes && frame.CheckGuard(pass, note.Guard) != nil {
			return true
		}
	}
	return false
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

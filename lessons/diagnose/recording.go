package diagnose

import (
	"cmp"
	"slices"
	"sync"

	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// byRule finds a cause by the words of the rule that it breaks.
var byRule = sync.OnceValue(func() map[string]*cause {
	causes := map[string]*cause{}
	for _, c := range slices.Backward(invalid) {
		if refusal := c.refusal(); refusal != nil {
			causes[refusal.Rule] = c
		}
	}
	for _, c := range invalid { // the same mistakes break other rules in the other form
		other := cause{settings: c.settings + " api=dynamicRendering"}
		for _, refusal := range append([]*state.Refusal{other.refusal()}, cmp.Or(c.refusal(), &state.Refusal{}).Others...) {
			if refusal != nil && causes[refusal.Rule] == nil {
				causes[refusal.Rule] = c
			}
		}
	}
	return causes
})

// Judge adds what a recorded frame shows to what the validation layer has said, if it ran.
func Judge(r *capture.Recording, said *Explanation) []Finding {
	var found []Finding
	if said != nil {
		found = slices.Clone(said.Findings)
	}
	for i, pass := range r.Frame.Passes {
		for _, mistake := range brokenRules(r, pass, r.Notes[i]) {
			// A feature that the recording does not know of may allow it, and then the validation layer is silent.
			if c := byRule()[mistake.Rule]; c != nil {
				found = append(found, c.finding(said == nil || slices.ContainsFunc(said.Findings, func(f Finding) bool { return f.cause.key() == c.key() })))
			}
		}
	}
	for _, f := range suspicions(r) {
		f.Certain = f.Certain && r.IsWhole && !r.IsCut
		found = append(found, f)
	}
	for i, pass := range r.Frame.Passes {
		if note := r.Notes[i]; !note.Resumes && frame.CheckGuard(pass, note.Guard) != nil {
			found = append(found, unguarded().finding(false))
		}
	}
	return ranked(found)
}

func unguarded() *cause {
	return invalid[slices.IndexFunc(invalid, func(c *cause) bool { return c.key() == "dependency=colorOnly" })]
}

// brokenRules holds a pass with depth against the rules of the tutor's own frames.
func brokenRules(r *capture.Recording, pass frame.Pass, note capture.Note) []*frame.Mistake {
	if pass.Depth.Image == frame.NoImage || !pass.Depth.Format.HasDepth() {
		return nil
	}
	alone := frame.Frame{Dynamic: note.IsDynamic, Images: r.Frame.Images, Enabled: frame.DeviceFeatures{DepthBounds: true, DynamicRendering: true, DepthClamp: true}}
	pass.Color.Initial, pass.Draws = frame.ColorLayout, slices.Clone(pass.Draws) // colour's mistakes are not the tutor's subject
	if r.Unrestricted {
		pass.Depth.Clear.Floats[0] = 1
	}
	for i := range pass.Draws {
		draw := &pass.Draws[i]
		if draw.Pipeline.DepthWrite = draw.Pipeline.WritesDepth(); r.Unrestricted {
			draw.MinDepth, draw.MaxDepth = 0, 1
		}
		if pass.IsDepthOnly() {
			draw.Pipeline.Samples = 1
		}
	}
	return alone.CheckAlone(pass)
}

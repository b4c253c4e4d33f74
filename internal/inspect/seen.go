package inspect

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/internal/inspect/judge"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/replay"
	"depthtutor/internal/recorded"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

const mostPassesListed, mostStatesListed = 12, 6

func seen(r *capture.Recording) (lines []string) {
	for i, pass := range r.Frame.Passes[:min(len(r.Notes), mostPassesListed)] {
		lines = append(lines, fmt.Sprintf("Pass %d, %d×%d: %s.", i+1, pass.Size.X, pass.Size.Y, attachmentWords(pass, r.Notes[i])))
		var states []string
		triangles := map[string]int{}
		for _, draw := range pass.Draws {
			words := drawWords(draw, pass.Depth.Exists())
			triangles[words] += draw.Count
			if !slices.Contains(states, words) {
				states = append(states, words)
			}
		}
		for _, words := range states[:min(len(states), mostStatesListed)] {
			lines = append(lines, fmt.Sprintf("  About %s: %s.", view.Count(triangles[words], "triangle"), words))
		}
		if more := len(states) - mostStatesListed; more > 0 {
			lines = append(lines, fmt.Sprintf("  And %s.", view.Count(more, "other state")))
		}
	}
	if more := len(r.Notes) - mostPassesListed; more > 0 {
		lines = append(lines, fmt.Sprintf("And %d more, which were judged too.", more))
	}
	return lines
}

func attachmentWords(pass frame.Pass, note capture.Note) string {
	depth := pass.Depth
	start := "loadOp " + explain.ShortName(depth.Load)
	switch {
	case depth.Image == frame.NoImage:
		return "no depth attachment"
	case depth.Load == frame.Clear:
		start = fmt.Sprint("cleared to ", depth.Clear.Floats[0])
	case note.Cleared && note.Resumes:
		start = fmt.Sprint("cleared in mid-pass to ", note.ClearValue)
	case note.Cleared:
		start = fmt.Sprint("cleared by a command to ", note.ClearValue)
	}
	words := fmt.Sprintf("%s, %s, storeOp %s", explain.ShortName(depth.Format), start, explain.ShortName(depth.Store))
	if depth.Samples > 1 {
		words += ", " + view.Count(depth.Samples, "sample")
	}
	if pass.IsDepthOnly() {
		words += ", no colour"
	}
	return words
}

func drawWords(draw frame.Draw, hasDepth bool) string {
	p, words := draw.Pipeline, []string{"test off"}
	if p.DepthTest {
		words = []string{state.CompareOp(p.CompareOp).Name(), map[bool]string{true: "writes on", false: "writes off"}[p.DepthWrite], fmt.Sprintf("range %v to %v", draw.MinDepth, draw.MaxDepth)}
	}
	if !hasDepth {
		words = []string{"no depth test"}
	}
	words = append(words, "culling "+strings.TrimSuffix(strings.TrimPrefix(p.Cull.String(), "VK_CULL_MODE_"), "_BIT"))
	if p.Blend == frame.AlphaBlend {
		words = append(words, "blended")
	}
	if p.DepthClamp {
		words = append(words, "depth clamped")
	}
	if p.StencilTest {
		words = append(words, "stencil tested")
	}
	return strings.Join(words, ", ")
}

func projectionWords(scene *recorded.Scene, fit *recorded.Fit) string {
	c := recorded.CensusOf(scene.Subject()...)
	number := func(value float64) string { return strconv.FormatFloat(recorded.Rounded(value, 1e-4), 'f', -1, 64) }
	words := fmt.Sprintf("Captured %s in %s. ", view.Count(len(scene.Indices)/3, "triangle"), view.Count(len(scene.Draws), "draw"))
	switch {
	case len(scene.Subject()) == 0:
		return words + "None of them draws solid colour, so no projection was looked for."
	case fit.Kind == recorded.None:
		return words + "Their positions fit no projection."
	case fit.Kind == recorded.Orthographic:
		return words + fmt.Sprintf("Their w does not change, as with an orthographic projection or none, and z runs from %s to %s.", number(float64(c.Low[recorded.Z])), number(float64(c.High[recorded.Z])))
	case !fit.HasLine:
		return words + fmt.Sprintf("The projection is a perspective. All is at one distance, %s, which does not show its planes.", number(scene.Middle))
	}
	near, far, kind := "nothing near the eye", "nothing in the distance, as far as can be measured", "a perspective"
	if fit.Near > 0 {
		near = "what is nearer than " + number(fit.Near)
	}
	if written, _ := fit.OpenGLPlanes(); fit.SuggestsOpenGL() {
		near += " (as a near plane of " + number(written) + " does with OpenGL's range)"
	}
	if !math.IsInf(fit.Far, 1) {
		far = "what is beyond about " + number(fit.Far)
	}
	if fit.IsReversed {
		kind = "a reversed perspective"
	}
	nearest, farthest := number(recorded.Rounded(float64(c.Low[recorded.W]), 1e-3)), number(recorded.Rounded(float64(c.High[recorded.W]), 1e-3))
	reach := fmt.Sprintf("lies from %s to %s away", nearest, farthest)
	if c.Low[recorded.W] < 0 && c.High[recorded.W] > 0 {
		reach = fmt.Sprintf("reaches from behind the eye to %s in front of it", farthest)
	}
	return words + fmt.Sprintf("The projection is %s. It clips %s, and %s. The scene %s.", kind, near, far, reach)
}

// summary is for a report without findings.
func summary(outcome *launch.Outcome, scene *recorded.Scene, hasGaps bool, diagnosis judge.Diagnosis) string {
	r, hasTriangles := outcome.Recording, scene != nil
	main := r.MainPass()
	switch {
	case !r.IsWhole || r.IsCut:
		return "Only a part of a frame was seen, so no finding does not mean that its depth is right."
	case main < 0 || len(r.Frame.Passes[main].Draws) == 0:
		words := "This frame draws nothing with a depth attachment"
		if hasTriangles {
			words += ", and no triangle of it covers a nearer one"
		}
		return words + ". If the scene comes later, --frame waits for it."
	case outcome.IsEarly:
		return "No mistake shows in this frame, but it is not the one that was asked for."
	case !hasTriangles:
		return "No mistake shows in its depth state. Its triangles were not captured, so its matrices were not judged."
	case recorded.CensusOf(scene.Subject()...).IsFlat():
		return "What it draws with a depth attachment is flat, so there was no order to judge."
	case diagnosis.IsIncomplete:
		return "No mistake was found, but its positions are so unusual that some of the tutor's tests could not be run on them."
	case len(diagnosis.Others) > 0:
		return "No mistake was found in its depth, but the validation layer objects to other things."
	case hasGaps:
		return "Nothing was found wrong with its depth, in the draws that were captured."
	}
	return "Nothing was found wrong with its depth."
}

// remarkOnSize is for a picture that is all but empty, which may be meant.
func remarkOnSize(draws []*funnel.Draw, scene *recorded.Scene) string {
	const speck = 0.003
	shown := 0
	for _, d := range draws {
		shown += d.Shown
	}
	if shown == 0 || float64(shown) > speck*float64(scene.Size.X*scene.Size.Y) {
		return ""
	}
	return fmt.Sprintf(" But all that it draws covers only %s. If you expect more, check the camera's distance, and that the field of view is in radians.", view.Count(shown, "pixel"))
}

// sight is how much of a run could be seen.
type sight struct {
	wasValidated, hasTriangles, hasDepths bool
	gaps                                  []replay.Gap
	// failure is that of the tutor's own device.
	failure error
}

func unseen(r *capture.Recording, s sight) []string {
	lines := []string{"What fragment shaders compute, and what you meant to draw: a model that is in the wrong place, or has the wrong colour, looks right to it."}
	add := func(holds bool, line string) {
		if holds {
			lines = append(lines, line)
		}
	}
	for _, gap := range s.gaps {
		add(true, fmt.Sprintf("The triangles of %s. A draw is left out when %s.", view.Count(gap.Calls, "draw"), finding.Printable(gap.Why)))
	}
	add(s.failure != nil, fmt.Sprintf("The triangles, since the tutor could not replay them: %v.", s.failure))
	add(!s.hasTriangles && s.gaps == nil && s.failure == nil && r.IsWhole && r.Log.Calls == nil && r.Color == nil, "The triangles, since the frame had not finished.")
	add(!s.wasValidated, "The validation layer's messages, since it is not installed.")
	add(r.IsCut, "The end of the frame, which has more passes or changes of state than the layer records.")
	add(r.IsWhole && r.Color == nil, "The picture, whose image cannot be copied or has an unusual format.")
	add(r.IsWhole && !s.hasDepths && r.MainPass() >= 0, "The depth image, which could not be copied: it may be multisampled or transient, or was still in use.")
	for _, problem := range r.Problems {
		add(true, "The effect of an override: "+finding.Printable(problem)+".")
	}
	return lines
}

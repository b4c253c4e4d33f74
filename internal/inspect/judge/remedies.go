package judge

import (
	"slices"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/replay"
	"depthtutor/internal/mistake"
	"depthtutor/vkcore/capture"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// tried gives each finding the overrides that were seen to mend the replay, and no others.
func (e *experiment) tried(findings []finding.Finding) Diagnosis {
	diagnosis := Diagnosis{Explanation: finding.Explanation{Findings: findings}, Remedies: map[mistake.ID]state.Settings{}}
	if e.scene != nil {
		diagnosis.Start = state.OfRecorded(e.scene)
	}
	isOfRange := func(f finding.Finding) bool { return f.Mistake == mistake.OpenGLRange }
	if e.scene != nil && (e.scene.Fit.SuggestsOpenGL() || slices.ContainsFunc(findings, isOfRange)) {
		diagnosis.Start = replay.WithOpenGLRange(diagnosis.Start)
	}
	for i := range findings {
		f := &findings[i]
		proposed := f.Set
		f.Set = []string{}
		remedy, isMended := e.remedy(f.Mistake, proposed)
		if !isMended {
			continue
		}
		whole := diagnosis.Start
		changes := replay.Changes(remedy)
		for _, field := range state.Differences(replay.Unchanged(remedy), remedy) {
			field.Copy(&whole, &remedy)
		}
		if whole.Near != diagnosis.Start.Near && !whole.ZeroToOne { // clipping then starts almost twice as far out
			whole.Near /= 2
		}
		if whole != diagnosis.Start {
			diagnosis.Remedies[f.Mistake] = whole
		}
		set := slices.Concat(slices.DeleteFunc(slices.Clone(proposed), isReplayed), changes)
		if slices.Contains(proposed, "depthLoadOp=CLEAR") && remedy.ClearDepth == 0 { // a clear that the layer adds is to 1
			set = append(set, "clearDepth=0")
		}
		if slices.Contains(proposed, "clearValues=swapped") { // which mends the colour too
			set = proposed
		}
		if _, err := launch.ParseOverrides(set); err == nil && len(set) > 0 {
			f.Set = set
		}
	}
	return diagnosis
}

// isReplayed is false of what every replay has already: it starts from a clear of its own, in a format that its device has.
func isReplayed(assignment string) bool {
	name, _, _ := strings.Cut(assignment, "=")
	return !slices.Contains([]string{"depthLoadOp", "depthFormat"}, name)
}

// remedy is a rule's own, or else the first of the proposed overrides and a sound state that puts the subject in order.
func (e *experiment) remedy(id mistake.ID, proposed []string) (mended state.Settings, isMended bool) {
	if own, exists := e.remedies[id]; exists {
		return own, true
	}
	if len(e.subject) == 0 || len(proposed) == 0 || id == mistake.OpenGLRange || id == mistake.NoYFlip {
		return mended, false
	}
	if slices.Contains(proposed, "clearValues=swapped") {
		proposed = []string{"clearDepth=1"}
	}
	asProposed := with(e.asDrawn, slices.DeleteFunc(slices.Clone(proposed), func(a string) bool { return !isReplayed(a) })...)
	if own := e.asDrawn.CompareOp; own == state.Less|state.Equal || own == state.Greater|state.Equal { // something may rely on its ties
		asProposed.CompareOp |= state.Equal
	}
	if id == mistake.SkyRejected && prefersGreater(e.scene.Main) {
		asProposed = with(asProposed, "depthCompareOp=GREATER_OR_EQUAL")
	}
	for _, candidate := range []state.Settings{asProposed, e.soundState(asProposed), e.soundState(e.asDrawn)} {
		if e.isSound(candidate) && e.matches(candidate, candidate.Ideal()) {
			return candidate, true
		}
	}
	return mended, false
}

// nearerIsGreater takes the program's word for it where the positions do not say.
func (e *experiment) nearerIsGreater(s state.Settings) bool {
	if e.scene.Fit.Near == 0 {
		return s.CompareOp&^state.Equal == state.Greater
	}
	return s.NearerIsGreater()
}

// isSound keeps a lucky order of drawing from passing for a fix.
func (e *experiment) isSound(s state.Settings) bool { return e.soundState(s) == s }

// soundState changes no more than it must for the test to keep the nearest surface.
func (e *experiment) soundState(s state.Settings) state.Settings {
	hasPrepass := e.hasPrepass && s.DepthTest && s.CompareOp&state.Equal != 0
	if s.MinDepth == s.MaxDepth {
		s.MinDepth, s.MaxDepth = 0, 1
	}
	op, farthest := state.Less, float32(1)
	if e.nearerIsGreater(s) {
		op, farthest = state.Greater, 0
	}
	if s.CompareOp&^state.Equal != op && (!hasPrepass || s.CompareOp != state.Equal) {
		s.CompareOp = op
	}
	s.DepthTest, s.DepthWrite, s.ClearDepth = true, s.DepthWrite || !hasPrepass, farthest
	return s
}

// withholdTurns takes back an override of the compare op that a tested full-screen draw would not survive: the layer overrules
// every pipeline, and the replay has shown only the subject.
func withholdTurns(findings []finding.Finding, r *capture.Recording) {
	var all draws
	for _, pass := range r.Frame.Passes {
		all = append(all, pass.Draws...)
	}
	afterFirstWrite := all[slices.IndexFunc(all, writes)+1:]
	fillsUnderLess := func(d frame.Draw) bool { return !is3D(d) && d.Count <= 2 && prefersLess(d) }
	turnsOp := func(assignment string) bool { return strings.HasPrefix(assignment, "depthCompareOp=GREATER") }
	for i, f := range findings {
		if slices.ContainsFunc(f.Set, turnsOp) && afterFirstWrite.any(fillsUnderLess) {
			findings[i].Set = []string{}
		}
	}
}

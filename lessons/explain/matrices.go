package explain

import (
	"slices"
	"strings"

	"depthtutor/internal/mistake"
	"depthtutor/internal/transform"
	"depthtutor/lessons/view"
)

// whyMiscalculated blames an empty picture on the matrices, if it is not empty without their mistakes.
func (e *experiment) whyMiscalculated() string {
	s := e.after
	ids := s.MatrixMistakes().IDs()
	if ids == nil && s.MatrixMistakes().Prepass == transform.Regrouped {
		ids = []mistake.ID{mistake.DriftingPrepass}
	}
	if ids == nil || e.isBare(s.AsMeant()) {
		return ""
	}
	var names []string
	for _, id := range ids {
		name := id.Entry().Name
		names = append(names, strings.ToLower(name[:1])+name[1:])
	}
	return strings.Join(names, ", and ")
}

// whyMoved is for a change to nothing but the mistakes of matrices and shaders.
func (e *experiment) whyMoved(changed int) string {
	was, now := e.Tally(e.before), e.Tally(e.after)
	switch {
	case e.only("prepassMatrix") && !e.after.DepthPrepass:
		return "there is no pre-pass"
	case e.only("prepassMatrix") && was.Passed != now.Passed:
		inWords := "the pre-pass rounds its depths differently, so " + moreOrFewer(was.Passed, now.Passed) + " fragments pass"
		return e.counted(inWords, "the pre-pass rounds its depths otherwise, and %s pass now, against %s before", view.Count(now.Passed, "fragment"), view.Number(was.Passed))
	case was.Reached != now.Reached:
		return e.counted("the vertices get other positions", "the vertices get other positions, and %s are rasterized, against %s before", view.Count(now.Reached, "fragment"), view.Number(was.Reached))
	case changed == 0 && !slices.Equal(e.depths(e.before), e.depths(e.after)):
		return sameColors
	}
	return e.whyAtWork(changed)
}

package explain

import (
	"image"
	"slices"

	"depthtutor/internal/render"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/vkcore/state"
)

// offers are surroundings in which a setting might matter, the smallest step first.
var offers = [][]string{
	{"depthImage=true", "depthAttachment=true"},
	{"depthTestEnable=true"},
	{"depthWriteEnable=true"},
	{"depthImage=true", "depthAttachment=true", "depthTestEnable=true", "depthWriteEnable=true"},
	{"depthCompareOp=LESS", "clearDepth=1"},
	{"scene=quads", "drawOrder=listed"},
}

var offersBySetting = map[string][][]string{
	"zeroToOne": {{"near=2"}, {"near=1"}},
	"depthFormat": {
		{"scene=planes"}, {"scene=planes", "near=0.001"}, {"scene=planes", "near=0.001", "reversedZ=true", "depthCompareOp=GREATER", "clearDepth=0"},
		{"stencilMask=inside"},
	},
	"near":            {{"scene=planes", "depthFormat=D16_UNORM"}},
	"vertexPosition":  {{"firstZ=0.3"}},
	"depthCompareOp":  {{"scene=quads", "firstZ=0", "secondZ=0", "tint=true"}, {"clearDepth=0"}, {"scene=quads", "secondZ=0", "clearDepth=0", "minDepth=0", "maxDepth=0"}},
	"drawOrder":       {{"depthTestEnable=false"}},
	"prepassMatrix":   {{"depthPrepass=true", "depthCompareOp=EQUAL", "scene=mesh", "angle=30"}},
	"fogFormula":      {{"fog=true"}},
	"fogDistance":     {{"fog=true"}},
	"fogSamples":      {{"fog=true", "samples=4"}},
	"maxDepth":        {{"drawOrder=reversed"}},
	"minDepth":        {{"drawOrder=reversed"}},
	"glassDepthWrite": {{"scene=glass"}},
	"stencilMask":     {{"depthFormat=auto", "formatCandidates=D24_UNORM_S8_UINT,D32_SFLOAT_S8_UINT"}},
}

// findOffer tries each offer on both sides of the change, in small pictures. It starts from the student's own
// program, and ends with the chapter's, whatever that takes.
func (e *experiment) findOffer() []string {
	const height = 240
	small := render.Compare(e.gpu, image.Pt(max(min(e.Size.X*height/e.Size.Y, 4*height), 1), height))
	defer func() { e.Succeeded(small.Err) }()
	own, chapter := offersBySetting[e.fields[0].Name], state.Defaults()
	chapter.API, chapter.Tint, chapter.Backdrop = e.after.API, true, e.after.Backdrop
	for _, attempt := range []struct {
		base   state.Settings
		offers [][]string
	}{
		{e.after, slices.Concat(own, offers)},
		{stepview.WithDepthBuffer(e.after), slices.Concat([][]string{nil}, own)},
		{chapter, slices.Concat([][]string{nil}, own)},
	} {
		for _, offer := range attempt.offers {
			before, after := e.across(with(attempt.base, offer...))
			if after != e.after && small.HasPicture(before) && small.HasPicture(after) && small.Differing(before, after) > height/8 {
				return after.AssignmentsFrom(e.after)
			}
		}
	}
	return nil
}

// across makes the experiment's change in other surroundings.
func (e *experiment) across(surroundings state.Settings) (before, after state.Settings) {
	before, after = surroundings, surroundings
	for _, field := range e.fields {
		field.Copy(&before, &e.before)
		field.Copy(&after, &e.after)
	}
	return before, after
}

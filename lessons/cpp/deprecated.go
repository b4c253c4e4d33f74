package cpp

import (
	"image"

	"depthtutor/assets"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

// Generate writes the code for settings with a built-in scene, in a form.
//
// Deprecated: use Write.
func Generate(s state.Settings, device *state.Device, aspect float64, form Form) Listing {
	const height = 60_000 // enough to keep the aspect's digits
	s.API = state.API(form)
	picture, _ := compile.New(s, assets.Set{}.Mesh(s), device, image.Pt(int(aspect*height+0.5), height))
	return Write(picture)
}

// MarkChanges marks the lines that an earlier listing lacks.
//
// Deprecated: the tutor marks changes in its excerpts.
func (l Listing) MarkChanges(earlier Listing) {
	unmatched := map[Line]int{}
	for _, line := range earlier {
		line.Changed = false
		unmatched[line]++
	}
	for i, line := range l {
		line.Changed = false
		unmatched[line]--
		l[i].Changed = unmatched[line] < 0 && line.Text != ""
	}
}

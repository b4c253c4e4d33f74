package stepview

import (
	"slices"
	"strings"

	"depthtutor/assets"
	"depthtutor/vkcore/state"
)

// MostLabels is the limit for one step.
const MostLabels = 12

// Label is a few words that point at a place in the scene.
type Label struct {
	Text string
	// At is in the world's space, or from the middle of Object if one is named.
	At     assets.Vec3
	Object string
}

// Spot is a label's place in a picture, in shares of its width and height from the top left.
type Spot struct {
	Text string
	X, Y float64
}

// IsIn reports whether a scene has the label's object.
func (l Label) IsIn(mesh *assets.Mesh) bool {
	_, found := l.position(mesh)
	return found
}

func (l Label) position(mesh *assets.Mesh) (at assets.Vec3, found bool) {
	if l.Object == "" {
		return l.At, true
	}
	index := slices.IndexFunc(mesh.Objects, func(o assets.Object) bool { return strings.EqualFold(o.Name, l.Object) })
	if index < 0 {
		return at, false
	}
	for axis := range at {
		at[axis] = mesh.Objects[index].Centre[axis] + l.At[axis]
	}
	return at, true
}

// Place projects labels as the scene's own vertices are. It leaves out those that are not in view.
func Place(labels []Label, mesh *assets.Mesh, s state.Settings, aspect float64) (spots []Spot) {
	const margin = 1.15           // a label just outside is pushed in
	if s.MatrixMistakes().Any() { // the scene is not where the camera says
		return nil
	}
	transform := s.Projection(aspect).Times(s.ModelView())
	for _, label := range labels {
		position, found := label.position(mesh)
		clip := transform.Apply(s.Position(position))
		x, y, w := clip[0], clip[1], clip[3]
		if found && max(x, -x, y, -y) < margin*w {
			spots = append(spots, Spot{label.Text, (x/w + 1) / 2, (y/w + 1) / 2})
		}
	}
	return spots
}

var tintedNames = map[string]string{"first square": "blue square", "second square": "orange square"}

// NameOnScreen is an object's name, or its colour where the chapter's two squares are told apart by that.
func NameOnScreen(object string, s state.Settings) string {
	if name, isTinted := tintedNames[object]; isTinted && s.Tint && (s.Scene == state.Quad || s.Scene == state.Quads) {
		return name
	}
	return object
}

package render

import (
	"image"

	"depthtutor/assets"
	"depthtutor/internal/outside"
	"depthtutor/vkcore/state"
)

// outsideScene is a picture's triangles, cut at its clip planes. It is kept while only the second camera moves, since cutting a large model is slow.
type outsideScene struct {
	settings state.Settings
	size     image.Point
	mesh     *assets.Mesh
	cut      *outside.Cut
}

// LendOutside is Lend for the picture of a camera and its scene from outside.
func (r *Renderer) LendOutside(request outside.Request) ([]uint32, error) {
	seen, err := r.Compile(request.Settings, request.Size)
	if err != nil {
		return nil, err
	}
	scene := outsideScene{request.Settings, request.Size, seen.Mesh, r.outside.cut}
	if scene != r.outside {
		scene.cut = outside.NewCut(seen.PresentPasses(), seen.Mesh)
		r.outside = scene
	}
	request.IsRough = r.isRough
	picture, guides, refusal := request.Describe(seen, scene.cut, r.device.Device())
	if refusal != nil {
		return nil, refusal
	}
	return r.readImage(Job{Frame: &picture.Frame, Scene: scene.cut.Mesh, Guides: guides, Bytes: 4 * request.Size.X * request.Size.Y}, picture.Color, 0)
}

// Roughly does some work during which the view from outside is drawn with jagged lines.
func (r *Renderer) Roughly(work func()) {
	r.isRough = true
	defer func() { r.isRough = false }()
	work()
}

// Trim forgets what the last view from outside needed.
func (r *Renderer) Trim() { r.outside = outsideScene{} }

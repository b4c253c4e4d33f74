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
	job, err := r.outsideJob(request)
	if err != nil {
		return nil, err
	}
	return r.readImage(job, job.Color)
}

// LendOutsideReach is LendReach for that picture.
func (r *Renderer) LendOutsideReach(request outside.Request) (area image.Rectangle, texels []uint32, err error) {
	job, err := r.outsideJob(request)
	if err != nil {
		return area, nil, err
	}
	area = roundedOut(job.Reach(), request.Size)
	Confine(job.Frame, area)
	texels, err = r.readArea(job, job.Color, area, 0)
	return area, texels, err
}

func (r *Renderer) outsideJob(request outside.Request) (Job, error) {
	seen, err := r.Compile(request.Settings, request.Size)
	if err != nil {
		return Job{}, err
	}
	scene := outsideScene{request.Settings, request.Size, seen.Mesh, r.outside.cut}
	if scene != r.outside {
		scene.cut = outside.NewCut(seen.PresentPasses(), seen.Mesh)
		r.outside = scene
	}
	request.IsRough = r.isRough
	picture, guides, refusal := request.Describe(seen, scene.cut, r.device.Device())
	if refusal != nil {
		return Job{}, refusal
	}
	return Job{Frame: &picture.Frame, Scene: scene.cut.Mesh, Guides: guides, Bytes: 4 * request.Size.X * request.Size.Y}, nil
}

// Roughly does some work during which the view from outside is drawn with jagged lines.
func (r *Renderer) Roughly(work func()) {
	r.isRough = true
	defer func() { r.isRough = false }()
	work()
}

// Trim forgets what the last view from outside needed.
func (r *Renderer) Trim() { r.outside = outsideScene{} }

package vkcore

import (
	"fmt"
	"image"

	"depthtutor/assets"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// The methods in this file take settings. Each compiles a frame, perhaps transforms it, and executes it.

func (g *GPU) sceneOf(s *state.Settings) *geometry {
	g.geometries.hold()
	defer g.geometries.trim()
	scene, _ := g.geometries.get(assets.KeyOf(s), func(assets.MeshKey) (*geometry, error) { // building a mesh cannot fail
		return &geometry{mesh: g.assets.Mesh(*s)}, nil
	})
	return scene
}

// Mesh returns the triangles that the settings draw. Do not change them.
func (g *GPU) Mesh(s state.Settings) *assets.Mesh { return g.sceneOf(&s).mesh }

// Triangles is how many triangles the whole frame draws, those of a pre-pass included.
func (g *GPU) Triangles(s state.Settings) int {
	s.DrawLimit = state.AllTriangles
	picture, _ := compile.New(s, g.Mesh(s), g.Device(), image.Pt(1, 1))
	return picture.Triangles()
}

// compile is the gate that keeps invalid usage from the driver. Its picture is valid until the next call.
func (g *GPU) compile(s state.Settings, size image.Point) (*compile.Picture, error) {
	if err := g.Device().CheckSize(size); err != nil {
		return nil, err
	}
	if refusal := g.picture.Compile(s, g.Mesh(s), g.Device(), size); refusal != nil {
		return nil, refusal
	}
	g.picture.AddPast()
	return &g.picture, nil
}

func (g *GPU) prepareSettings(t *target, s state.Settings, size image.Point) (*execution, error) {
	p, err := g.compile(s, size)
	if err != nil {
		return nil, err
	}
	return g.prepare(t, &p.Frame, g.sceneOf(&s))
}

// read executes a picture, and leaves one of its images in the transfer buffer.
func (g *GPU) read(p *compile.Picture, id frame.ImageID) error {
	p.LastPass().Reads = p.LastPass().Reads[:0]
	p.ReadAtEnd(id)
	e, err := g.prepare(&g.reading, &p.Frame, g.sceneOf(&p.Settings))
	if err != nil {
		return err
	}
	return g.readBack(e, 4*p.Size.X*p.Size.Y)
}

// Color draws a picture and returns its colour attachment, made opaque.
func (g *GPU) Color(s state.Settings, size image.Point) (*image.RGBA, error) {
	p, err := g.compile(s, size)
	if err == nil {
		err = g.read(p, p.Color)
	}
	if err != nil {
		return nil, err
	}
	return g.transferredPicture(size), nil
}

// Depth draws a picture and returns its depth attachment.
func (g *GPU) Depth(s state.Settings, size image.Point) (state.DepthMap, error) {
	p, err := g.compile(s, size)
	if err == nil {
		err = g.checkDepthReadable(&p.Frame)
	}
	if err == nil {
		err = g.read(p, p.Depth)
	}
	if err != nil {
		return state.DepthMap{}, err
	}
	return g.transferredDepths(size, p.Format), nil
}

func (g *GPU) checkDepthReadable(f *frame.Frame) error {
	switch {
	case f.Depth == frame.NoImage:
		return &state.Refusal{Rule: "The pass has no depth attachment, so there is no depth to show", Fix: "Set depthAttachment=true"}
	case !g.physical.canCopy(f.Image(f.Depth)):
		return &state.Refusal{
			Rule: fmt.Sprintf("This device cannot copy from a %s image, so the tutor cannot read its depths", state.FormatOf(f.Image(f.Depth).Format)),
			Fix:  "Pick another depthFormat",
		}
	}
	return nil
}

// Counts draws a picture twice with additive blending: with its tests, and without them.
func (g *GPU) Counts(s state.Settings, size image.Point) (counts state.Counts, err error) {
	p, err := g.compile(s, size)
	if err != nil {
		return counts, err
	}
	counts.Size = size
	p.CountPassing()
	if err := g.read(p, p.Color); err != nil {
		return counts, err
	}
	counts.Passed = g.transferredReds(size)
	p.DropTests()
	if err = g.read(p, p.Color); err == nil {
		counts.Reached = g.transferredReds(size)
	}
	return counts, err
}

// Warm draws a few pixels with the settings, so that the driver compiles their pipelines now.
func (g *GPU) Warm(s state.Settings) error {
	s.DrawLimit = 64
	e, err := g.prepareSettings(&g.warming, s, image.Pt(16, 16))
	if err != nil {
		return err
	}
	return g.run(func() { g.recordAll(e) })
}

// DepthAllocation reports the memory that the driver gives the depth image of a picture.
func (g *GPU) DepthAllocation(s state.Settings, size image.Point) (state.Allocation, error) {
	e, err := g.prepareSettings(&g.reading, s, size)
	if err != nil {
		return state.Allocation{}, err
	}
	for i, description := range e.Images {
		if description.Format.HasDepth() {
			return g.reading.images[i].image.allocation, nil
		}
	}
	return state.Allocation{}, nil
}

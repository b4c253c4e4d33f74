package vkcore

import (
	"fmt"
	"image"
	"slices"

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

// Lend draws pictures and lends their texels where the GPU has left them. They may be changed, and
// are good until the next call. The window shows the first without a copy.
func (g *GPU) Lend(size image.Point, requests ...state.Request) ([][]uint32, error) {
	if err := g.Device().CheckSize(size); err != nil {
		return nil, err
	}
	bytes, lent := 4*size.X*size.Y, make([][]uint32, len(requests))
	for i, request := range requests {
		p, err := g.compile(request.Settings, size)
		if err != nil {
			return nil, err
		}
		if lent[i], err = g.read(p, request.Reading, i*bytes, len(requests)*bytes); err != nil {
			return nil, err
		}
	}
	return lent, nil
}

// read executes a picture, and leaves a reading at an offset of the transfer buffer.
func (g *GPU) read(p *compile.Picture, reading state.Reading, offset, capacity int) ([]uint32, error) {
	id := p.Color
	switch reading {
	case state.CountReading:
		p.CountFragments()
		id = p.LastPass().Color.Image
	case state.DepthReading:
		if err := g.checkDepthReadable(&p.Frame); err != nil {
			return nil, err
		}
		id = p.Depth
	}
	return g.readImage(p, id, offset, capacity)
}

// readImage gives depths as the bits of floats.
func (g *GPU) readImage(p *compile.Picture, id frame.ImageID, offset, capacity int) ([]uint32, error) {
	p.ReadAtEnd(id, offset)
	e, err := g.prepare(&g.reading, &p.Frame, g.sceneOf(&p.Settings))
	if err == nil {
		err = g.readBack(e, capacity)
	}
	if err != nil {
		return nil, err
	}
	read := p.Image(id)
	texels := viewAs[uint32](g.transfer.bytes[offset:])[:read.Size.X*read.Size.Y]
	if read.Format.HasDepth() && read.Samples == 1 {
		widenDepths(texels, state.FormatOf(read.Format))
	}
	return texels, nil
}

// ShadowMap draws a picture's shadow pass and returns its depth attachment.
func (g *GPU) ShadowMap(s state.Settings) (state.DepthMap, error) {
	if !s.Shadows {
		return state.DepthMap{}, &state.Refusal{Rule: "The frame has no shadow pass, so there is no shadow map to show", Fix: "Set shadows=true"}
	}
	p, err := g.compile(s, image.Pt(16, 16))
	if err != nil {
		return state.DepthMap{}, err
	}
	size := p.Image(p.ShadowMap).Size
	if _, err := g.readImage(p, p.ShadowMap, 0, 4*size.X*size.Y); err != nil {
		return state.DepthMap{}, err
	}
	return state.DepthMap{Size: size, Format: state.D16, Values: slices.Clone(viewAs[float32](g.transfer.bytes)[:size.X*size.Y])}, nil
}

// Color draws a picture and returns its colour attachment, made opaque.
func (g *GPU) Color(s state.Settings, size image.Point) (*image.RGBA, error) {
	if _, err := g.Lend(size, state.Request{Settings: s}); err != nil {
		return nil, err
	}
	return g.transferredPicture(size), nil
}

// Depth draws a picture and returns its depth attachment.
func (g *GPU) Depth(s state.Settings, size image.Point) (state.DepthMap, error) {
	if _, err := g.Lend(size, state.Request{Settings: s, Reading: state.DepthReading}); err != nil {
		return state.DepthMap{}, err
	}
	return state.DepthMap{Size: size, Format: g.picture.Format, Values: slices.Clone(viewAs[float32](g.transfer.bytes)[:size.X*size.Y])}, nil
}

func (g *GPU) checkDepthReadable(f *frame.Frame) error {
	switch {
	case f.Depth == frame.NoImage:
		return &state.Refusal{Rule: "The pass has no depth attachment, so there is no depth to show", Fix: "Set depthAttachment=true"}
	case !g.physical.canRead(f.Image(f.Depth)):
		return &state.Refusal{
			Rule: fmt.Sprintf("This device cannot read from such a %s image, so the tutor cannot show its depths", state.FormatOf(f.Image(f.Depth).Format)),
			Fix:  "Pick another depthFormat",
		}
	}
	return nil
}

// Counts draws a picture with additive blending, with its tests and without them.
func (g *GPU) Counts(s state.Settings, size image.Point) (state.Counts, error) {
	lent, err := g.Lend(size, state.Request{Settings: s, Reading: state.CountReading})
	if err != nil {
		return state.Counts{}, err
	}
	counts := state.Counts{Size: size, Reached: make([]uint8, len(lent[0])), Passed: make([]uint8, len(lent[0]))}
	for i, texel := range lent[0] {
		counts.Passed[i], counts.Reached[i] = uint8(texel), uint8(texel>>8)
	}
	return counts, nil
}

// mostWarm bounds the pipelines that are kept on a guess. On lavapipe each takes over a megabyte.
const mostWarm = 10

// Warm draws a few pixels with the settings, so that the driver compiles their pipelines now. They take
// the place of older ones. Warm the likeliest first: past a few since the last picture, it does nothing.
func (g *GPU) Warm(s state.Settings) error {
	if g.pipelines.held() >= mostWarm {
		return nil
	}
	defer g.pipelines.trimTo(mostWarm)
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

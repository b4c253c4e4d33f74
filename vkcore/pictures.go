package vkcore

import (
	"image"

	"depthtutor/assets"
	"depthtutor/internal/render"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

// The methods in this file take settings. Package render turns those into frames, and run.go runs each frame.

// Renderer draws and measures pictures on this GPU.
func (g *GPU) Renderer() *render.Renderer { return g.renderer }

// Mesh returns the triangles that the settings draw. Do not change them.
func (g *GPU) Mesh(s state.Settings) *assets.Mesh {
	g.geometries.hold()
	defer g.geometries.trim()
	scene, _ := g.geometries.get(assets.KeyOf(&s), func(assets.MeshKey) (*geometry, error) { // building a mesh cannot fail
		return &geometry{mesh: g.assets.Mesh(s)}, nil
	})
	return scene.mesh
}

// Triangles is how many triangles the whole frame draws, those of a pre-pass included.
func (g *GPU) Triangles(s state.Settings) int {
	s.DrawLimit = state.AllTriangles
	picture, _ := compile.New(s, g.Mesh(s), g.Device(), image.Pt(1, 1))
	return picture.Triangles()
}

// Color draws a picture and returns its colour attachment, made opaque.
func (g *GPU) Color(s state.Settings, size image.Point) (*image.RGBA, error) {
	return g.renderer.Color(s, size)
}

// Depth draws a picture and returns its depth attachment.
func (g *GPU) Depth(s state.Settings, size image.Point) (state.DepthMap, error) {
	return g.renderer.Depth(s, size)
}

// Counts draws a picture with additive blending, with its tests and without them.
func (g *GPU) Counts(s state.Settings, size image.Point) (state.Counts, error) {
	return g.renderer.Counts(s, size)
}

// History replays one pixel on the GPU, a triangle at a time.
func (g *GPU) History(s state.Settings, size, pixel image.Point) (state.History, error) {
	return g.renderer.History(s, size, pixel)
}

// DepthAllocation reports the memory that the driver gives the depth image of a picture.
func (g *GPU) DepthAllocation(s state.Settings, size image.Point) (state.Allocation, error) {
	return g.renderer.DepthAllocation(s, size)
}

// mostWarm bounds the pipelines that are kept on a guess. On lavapipe each takes over a megabyte.
const mostWarm = 8

// makeRoomFor drops the guessed pipelines when the first multisampled picture since Trim has been prepared. They are for one sample, and that picture needs their memory.
func (g *GPU) makeRoomFor(s state.Settings) {
	if s.Samples() > 1 && !g.hasShownMultisampled {
		g.hasShownMultisampled = true
		g.pipelines.trimTo(0)
	}
}

// Warm draws a few pixels with the settings, so that the driver compiles their pipelines now. They take
// the place of older ones. Warm the likeliest first: past a few since the last picture, it does nothing.
func (g *GPU) Warm(s state.Settings) error {
	most := mostWarm
	if s.Samples() > 1 { // such a picture's own images are large, and so are its pipelines
		most = mostWarm / 4
	}
	if g.pipelines.held() >= most {
		return nil
	}
	defer g.pipelines.trimTo(most)
	s.DrawLimit = 64
	p, err := g.renderer.Compile(s, image.Pt(16, 16))
	if err != nil {
		return err
	}
	e, err := g.prepare(&g.warming, render.Job{Frame: &p.Frame, Scene: p.Mesh})
	if err != nil {
		return err
	}
	return g.execute(e, func() { g.recordAll(e) })
}

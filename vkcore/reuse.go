package vkcore

import (
	"image"
	"slices"

	"depthtutor/assets"
	"depthtutor/internal/render"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// This file has the two cases in which the executor uses an image that it has drawn already, since drawing it again would give the
// same contents. The sun does not follow the camera, so a shadow map lasts while the camera moves. And a depth view beside a
// colour view is of the very same frame.

// shadowPass is all that the contents of a shadow map depend on. It has no mesh if they are not known.
type shadowPass struct {
	mesh   *assets.Mesh
	target frame.Target
	draws  []frame.Draw
}

// lastingShadowPass returns a frame's shadow pass if it has just one, and does nothing with the map but sample it.
func lastingShadowPass(f *frame.Frame) *frame.Pass {
	if f.ShadowMap == frame.NoImage || f.Present > 0 || len(f.Passes) < 2 || f.Passes[0].Depth.Image != f.ShadowMap {
		return nil
	}
	for i := range f.Passes {
		pass := &f.Passes[i]
		isRead := slices.ContainsFunc(pass.Reads, func(read frame.Read) bool { return read.Image == f.ShadowMap })
		if isRead || i > 0 && pass.Depth.Image == f.ShadowMap {
			return nil
		}
	}
	if slices.ContainsFunc(f.Passes[0].Draws, func(draw frame.Draw) bool { return draw.Queried }) {
		return nil
	}
	return &f.Passes[0]
}

func castsSameShadow(a, b frame.Draw) bool {
	a.Light = b.Light // it follows the camera, and a shadow pass has no colour to light
	return a == b
}

// execute runs the commands that record makes of a frame. It first decides whether they can leave its shadow pass out.
func (g *GPU) execute(e *execution, record func()) error {
	if e.ShadowMap == frame.NoImage {
		return g.run(record)
	}
	shadowMap, pass, mesh := e.target.image(e.ShadowMap), lastingShadowPass(e.Frame), e.geometries[frame.SceneGeometry].mesh
	last := &shadowMap.drawnBy
	e.keepsShadowMap = pass != nil && last.mesh == mesh && last.target == pass.Target && slices.EqualFunc(last.draws, pass.Draws, castsSameShadow)
	last.mesh = nil // a run that fails leaves anything there
	err := g.run(record)
	if err == nil && pass != nil && shadowMap.layout == frame.ReadOnlyLayout {
		*last = shadowPass{mesh: mesh, target: pass.Target, draws: append(last.draws[:0], pass.Draws...)}
	}
	return err
}

// shownDepth is the depth image of the picture that was shown last. It is forgotten as soon as any other frame is prepared.
type shownDepth struct {
	settings state.Settings
	size     image.Point
	image    *attachment
}

// noteShownDepth is for a picture that has been drawn whole. It passes over a depth image that is not stored, or that takes more than a copy to read.
func (g *GPU) noteShownDepth(e *execution, s state.Settings, size image.Point) {
	if e.Depth == frame.NoImage {
		return
	}
	description := e.Image(e.Depth)
	discardsDepth := func(pass frame.Pass) bool { return pass.Depth.Image == e.Depth && pass.Depth.Store != frame.Store }
	isStored := !slices.ContainsFunc(e.PresentPasses(), discardsDepth)
	if isStored && description.Samples == 1 && description.ViewAspect == description.Format.Aspects() {
		g.shownDepth = shownDepth{settings: s, size: size, image: e.target.image(e.Depth)}
	}
}

// readsShownDepth reports whether a job wants only the depths of the picture that has just been shown.
func (g *GPU) readsShownDepth(job render.Job) bool {
	shown := &g.shownDepth
	return job.DepthOf != nil && shown.image != nil && shown.image.exists() && shown.settings == *job.DepthOf && shown.size == job.Image(job.Depth).Size
}

func (g *GPU) readShownDepth(job render.Job) (render.Output, error) {
	err := g.reserveTransfer(job.Bytes)
	if err != nil {
		return render.Output{}, err
	}
	depth := g.shownDepth.image
	err = g.run(func() {
		g.recordRead(depth, job.LastPass().Reads[0])
		g.releaseToHost()
	})
	return render.Output{Bytes: g.transfer.bytes[:job.Bytes], Depth: depth.image.allocation}, err
}

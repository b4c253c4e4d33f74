// Package compile turns settings and a scene into a frame. No cgo.
package compile

import (
	"image"

	"depthtutor/assets"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Picture is a frame with what it was compiled from. Compiling again reuses its memory.
type Picture struct {
	frame.Frame
	Settings state.Settings
	Mesh     *assets.Mesh
	Size     image.Point
	// Format is the depth format that the settings name or find, attached or not.
	Format state.Format

	outline state.Outline
	objects []*assets.Object
	// own is the settings as the current object sees them.
	own state.Settings
	// views has a transform for each space, and limit the triangles that may still be drawn.
	views       [frame.FromLight + 1]state.Matrix
	prepassView state.Matrix
	light       [4]float32
	limit       int
}

var noObjects = &state.Refusal{Rule: "This step has no objects of its own", Fix: "Pick another scene, or add [[object]] tables to the step"}

// New compiles a picture once.
func New(s state.Settings, mesh *assets.Mesh, device *state.Device, size image.Point) (*Picture, *state.Refusal) {
	p := new(Picture)
	return p, p.Compile(s, mesh, device, size)
}

// Compile describes one frame. With a refusal it is the broken program, which must not go to the driver.
func (p *Picture) Compile(s state.Settings, mesh *assets.Mesh, device *state.Device, size image.Point) *state.Refusal {
	p.Settings, p.Mesh, p.Size = s, mesh, size
	p.outline = p.Settings.Outline(&p.Frame, device, size, mesh.Background)
	p.Format = p.outline.Format
	p.addPasses(0, int(s.DrawLimit))
	if len(mesh.Objects) == 0 {
		return noObjects
	}
	return p.outline.Refusal(device)
}

// NeedsPast reports whether an attachment starts the frame without a clear.
func (p *Picture) NeedsPast() bool {
	first := p.FirstPass()
	return first.Color.Load != frame.Clear || first.Depth.Exists() && first.Depth.Load != frame.Clear
}

// AddPast puts earlier frames of the spin before one that does not clear, so that the picture
// depends on its settings alone.
func (p *Picture) AddPast() {
	if !p.NeedsPast() {
		return
	}
	p.outline.FillWhere(frame.LoadDontCare)
	p.Passes = p.Passes[:0]
	for ago := state.EarlierFrames; ago > 0; ago-- {
		p.addPasses(float32(ago*state.EarlierFrameDegrees), state.AllTriangles)
	}
	p.Present = len(p.Passes)
	p.addPasses(0, int(p.Settings.DrawLimit))
}

// Triangles is how many of the scene's the present frame draws.
func (p *Picture) Triangles() (total int) {
	for _, pass := range p.PresentPasses() {
		for _, draw := range pass.Draws {
			if draw.Geometry == frame.SceneGeometry && !pass.IsDepthOnly() {
				total += draw.Count
			}
		}
	}
	return total
}

// Plain is the state of an opaque object that has none of its own.
func (p *Picture) Plain() frame.Draw { return p.outline.DrawState(&p.Settings, state.OpaqueRole) }

// Aspect is the picture's width over its height.
func (p *Picture) Aspect() float64 { return float64(p.Size.X) / float64(p.Size.Y) }

// RoleOf is the job that a draw does.
func RoleOf(draw *frame.Draw) state.Role {
	switch {
	case draw.Geometry == frame.MaskGeometry:
		return state.MaskRole
	case draw.Pipeline.Blend == frame.NoColor:
		return state.PrepassRole
	case draw.Pipeline.Blend == frame.AlphaBlend:
		return state.GlassRole
	case draw.Pipeline.Bias:
		return state.DecalRole
	}
	return state.OpaqueRole
}

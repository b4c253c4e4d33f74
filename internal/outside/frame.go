package outside

import (
	"image"
	"math"
	"slices"

	"depthtutor/assets"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// Request is one picture from outside. The eye's own picture has the same size.
type Request struct {
	// IsRough leaves the lines jagged, which takes a software driver half the time.
	IsRough  bool
	Settings state.Settings
	Size     image.Point
	Stance   Stance
	// Picked is the pixel whose ray is drawn, if HasRay.
	Picked image.Point
	HasRay bool
}

// Sight frames the settings' frustum with its scene.
func (r Request) Sight(mesh *assets.Mesh) *Sight {
	s := r.Settings
	f := frustumFor(s, float64(r.Size.X)/float64(r.Size.Y))
	centre, radius := state.Vector{3: 1}, 0.0 // a sphere, so that the framing holds still while the scene spins
	for axis := range 3 {
		radius = math.Hypot(radius, math.Max(math.Abs(float64(mesh.Min[axis])), math.Abs(float64(mesh.Max[axis]))))
	}
	middle := -f.facing().Times(s.ModelView()).Transform(centre)[2]
	return NewSight(f, middle, middle+radius, r.Stance, r.Size)
}

// Rings are depths with the same number of a format's steps between each two.
func Rings(format state.Format) (depths []float64, steps int) {
	const count = 8
	for i := 1; i < count; i++ {
		if format.IsFloat() {
			depths = append(depths, math.Ldexp(1, -i))
		} else {
			depths = append(depths, float64(i)/count)
		}
	}
	if format.IsFloat() {
		return depths, 1 << 23
	}
	return depths, 1 << format.Bits() / count
}

// ShowsRings is false where no format stores the whole range as it is.
func ShowsRings(s state.Settings) bool {
	return s.HasDepth() && s.MinDepth == 0 && s.MaxDepth == 1 && s.FollowsCamera()
}

// Describe is the frame, and the mesh of its GuideGeometry. Its SceneGeometry is the cut's. seen is the eye's own picture.
func (r Request) Describe(seen *compile.Picture, cut *Cut, device *state.Device) (*compile.Picture, *assets.Mesh, *state.Refusal) {
	if _, exists := fittedFrustum(r.Settings, 1); !r.Settings.Source().HasCamera && !exists {
		return nil, nil, &state.Refusal{Rule: "The program's positions fit no frustum, so there is none to look at", Fix: "Click a pixel in the colour view for what became of its triangles"}
	}
	picture, refusal := compile.New(r.plainSettings(device), seen.Mesh, device, r.Size)
	if refusal != nil {
		return nil, nil, refusal
	}
	sight, pass, plain := r.Sight(seen.Mesh), picture.LastPass(), picture.Plain()
	plain.Pipeline.Cull = frame.CullNone
	pass.Color.Clear.Floats = linear(Backdrop, 1)
	pass.Draws = nil

	toEye := map[frame.Space]state.Matrix{frame.World: r.Settings.ModelView(), frame.AtEye: identity}
	place := func(draw frame.Draw, blend frame.Blend) {
		shader, toClip := draw.Pipeline.Shader, draw.ToClip()
		if shader.Position.IsGiven() { // the pieces have only their places in the world
			toClip = r.Settings.Projection(seen.Aspect()).Times(toEye[frame.World])
		}
		draw.Pipeline, draw.MinDepth, draw.MaxDepth, draw.Scissor = plain.Pipeline, 0, 1, image.Rectangle{}
		draw.Pipeline.Blend, draw.Pipeline.DepthWrite = blend, blend == frame.Replace
		draw.Pipeline.Shader = frame.Shader{Position2D: shader.Position2D, Lit: shader.Lit && shader.Shows == frame.Surface, Discards: shader.Discards}
		if draw.Geometry == frame.SceneGeometry {
			draw.Transform = sight.warped(sight.facing().Times(toEye[draw.Space]), toClip)
		}
		pass.Draws = append(pass.Draws, draw)
	}
	for _, draw := range cut.Kept {
		place(draw, draw.Pipeline.Blend)
	}
	for _, draw := range cut.Ghosts {
		draw.Texture, draw.Color = frame.White, linear(GhostInk, 0.12)
		place(draw, frame.AlphaBlend)
	}
	for _, draw := range cut.Aside { // the warp spreads what is beside the eye over the whole picture
		draw.Texture, draw.Color = frame.White, linear(GhostInk, mix(0.06, 0.01, r.Stance.Warp))
		place(draw, frame.AlphaBlend)
	}
	g := r.guides(sight, seen.Format)
	for _, draw := range slices.DeleteFunc(g.draws, func(d frame.Draw) bool { return d.Count == 0 }) {
		place(draw, frame.AlphaBlend)
	}
	return picture, g.mesh, nil
}

// plainSettings smooth the lines where the device can.
func (r Request) plainSettings(device *state.Device) state.Settings {
	smooth := state.Defaults()
	err := smooth.Assign("samples=4")
	if r.IsRough || err != nil || smooth.Refusal(device) != nil {
		return state.Defaults()
	}
	return smooth
}

func (r Request) guides(sight *Sight, format state.Format) *guides {
	g := &guides{Sight: sight, mesh: &assets.Mesh{}}
	if ShowsRings(r.Settings) {
		depths, _ := Rings(format)
		g.addRings(depths)
	}
	g.addFrustum()
	if r.HasRay {
		g.addRay((2*float64(r.Picked.X)+1)/float64(r.Size.X)-1, (2*float64(r.Picked.Y)+1)/float64(r.Size.Y)-1)
	}
	if !sight.HasNoUnits {
		g.addEye()
	}
	return g
}

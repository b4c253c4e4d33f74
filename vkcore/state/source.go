package state

import "image"

// Source says what is known of a picture's triangles. They come from a lesson's scene, or from a
// recording of another program. Ask these questions, and not which of the two it is.
type Source struct {
	// HasCamera is true if the settings' camera projects the triangles. If not, they came projected: the eye
	// cannot move, and the projection is only what fits their positions.
	HasCamera bool
	// HasCode is true if the tutor wrote the program. It then has a listing, a command, and objects with names.
	HasCode bool
	// Shape is a size with the proportions that the picture must have. It is zero if any will do.
	Shape image.Point

	// HasFrustum is false if the positions fit no projection at all.
	HasFrustum bool
	// HasDistances is true if a vertex's distance from the eye is known, and HasNearPlane if that plane's is.
	HasDistances, HasNearPlane bool
	// IsUnitBox is true of an orthographic projection whose true proportions cannot be known.
	IsUnitBox bool
	// IsEndless is true if the projection has no far plane.
	IsEndless bool
}

// source is what a lesson's scene and a recording each answer in their own way.
type source interface {
	describe(Settings) Source
	ideal(Settings) Settings
	projection(s Settings, aspect float64) Matrix
}

// Source describes the triangles that the settings draw.
func (s Settings) Source() Source { return s.source().describe(s) }

// Ideal returns the same scene, camera and culling drawn as accurately as the device allows: reversed Z in
// its finest format. It is the picture against which wrong pixels are counted.
func (s Settings) Ideal() Settings { return s.source().ideal(s) }

// Projection is GLM's for a picture's aspect ratio, with the Y flip, and with what the program gets wrong in it.
func (s Settings) Projection(aspect float64) Matrix { return s.source().projection(s, aspect) }

// FollowsCamera reports whether gl_Position is what the settings' camera gives, so that a depth can be calculated from a distance.
func (s Settings) FollowsCamera() bool { return s.Source().HasCamera && !s.MatrixMistakes().Any() }

// lessonScene is the source of settings that hold no recording.
type lessonScene struct{}

func (lessonScene) describe(s Settings) Source {
	return Source{HasCamera: true, HasCode: true, HasFrustum: true, HasDistances: true, HasNearPlane: true, IsEndless: s.Lens == Infinite}
}

func (lessonScene) ideal(s Settings) Settings {
	ideal := Defaults().WithCameraOf(s)
	ideal.Scene, ideal.FirstZ, ideal.SecondZ = s.Scene, s.FirstZ, s.SecondZ
	ideal.Tint, ideal.ModelUp, ideal.FOV, ideal.CullMode = s.Tint, s.ModelUp, s.FOV, s.CullMode
	ideal.Ground, ideal.Shade, ideal.Backdrop = s.Ground, s.Shade, s.Backdrop
	ideal.Candidates = Candidates{D32, D32S8, X8D24, D24S8, D16}
	ideal.ReversedZ, ideal.CompareOp, ideal.ClearDepth = true, Greater, 0
	ideal.Near, ideal.Far, ideal.ideal = 0.05, 200, true
	ideal.Work = s.ideally()
	if s.Scene == Glass || s.Scene >= Objects {
		ideal.DrawOrder, ideal.GlassDepthWrite = Sorted, false
	}
	return ideal
}

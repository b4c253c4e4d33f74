// Package glsl writes an exported project's shaders. The tutor's own serve every picture through switches,
// and these hold only what one pipeline needs. Run go generate after changing them.
package glsl

import (
	"depthtutor/internal/transform"
	"depthtutor/vkcore/frame"
)

// Effect is what a pipeline's shaders do. Pipelines that need the same shaders have equal effects.
type Effect struct {
	Position2D bool
	Position   transform.Position
	// Invariant is for pipelines that must compute the very same depths.
	Invariant bool

	// At most one of these gives the colour. With none, the pipeline draws depth or stencil alone.
	Textured, ShowsDepth, ShowsDistance bool
	Orthographic                        bool

	// Lit shades by the normal, which is the triangle's own where Faceted geometry has none.
	Lit, Sunlit, Faceted, Shadowed bool

	Cutout, WritesDepth, InvertsDepth, EarlyTests bool
}

// Use is what decides a pipeline's effect, apart from its frame.Shader.
type Use struct{ WritesColor, LacksNormals, Invariant bool }

// EffectOf drops what cannot show in the picture.
func EffectOf(s frame.Shader, use Use) Effect {
	e := Effect{Position2D: s.Position2D, Position: s.Position, Invariant: use.Invariant, Cutout: s.Discards, WritesDepth: s.WritesDepth}
	e.InvertsDepth = s.WritesDepth && s.InvertsDepth
	if use.WritesColor {
		e.Textured = s.Shows == frame.Surface
		e.ShowsDepth = s.Shows == frame.OwnDepth
		e.ShowsDistance = s.Shows >= frame.PerspectiveDistance
		e.Orthographic = s.Shows == frame.OrthographicDistance
	}
	e.Lit = e.Textured && s.Lit
	e.Sunlit = e.Lit && s.Sunlit
	e.Faceted = e.Lit && use.LacksNormals
	e.Shadowed = e.Textured && s.Shadowed
	e.EarlyTests = s.EarlyTests && e.HasFragmentShader()
	return e
}

// WritesColor reports whether the fragment shader has an output.
func (e Effect) WritesColor() bool { return e.Textured || e.ShowsDepth || e.ShowsDistance }

// HasFragmentShader is false where the rasterizer's depth is all that is wanted.
func (e Effect) HasFragmentShader() bool { return e.WritesColor() || e.Cutout || e.WritesDepth }

// HasInputW0 reports whether the vertex shader takes its position for a direction.
func (e Effect) HasInputW0() bool { return e.Position == transform.InputW0 }

// HasOutputW1 reports whether the vertex shader overwrites w.
func (e Effect) HasOutputW1() bool { return e.Position == transform.OutputW1 }

// RemapsZ reports whether the vertex shader takes z from OpenGL's range to Vulkan's.
func (e Effect) RemapsZ() bool { return e.Position == transform.RemappedZ }

// UsesLight reports whether the push constants must have the light.
func (e Effect) UsesLight() bool { return e.Lit || e.Shadowed }

// UsesTexCoord reports whether the fragment shader reads texture coordinates.
func (e Effect) UsesTexCoord() bool { return e.Textured || e.Cutout }

// UsesPosition reports whether the fragment shader reads its place in the scene.
func (e Effect) UsesPosition() bool { return e.Faceted || e.Shadowed }

// Attributes names the members of a vertex that the vertex shader reads.
func (e Effect) Attributes() []string {
	return chosen(option{true, "pos"}, option{e.Textured, "color"}, option{e.UsesTexCoord(), "texCoord"}, option{e.Lit, "normal"})
}

// Varyings declares what the vertex shader hands on, in the order of their locations.
func (e Effect) Varyings() []string {
	return chosen(
		option{e.Textured, "vec4 fragColor"}, option{e.UsesTexCoord(), "vec2 fragTexCoord"},
		option{e.Lit, "vec3 fragNormal"}, option{e.UsesPosition(), "vec3 fragPosition"})
}

type option struct {
	isChosen bool
	text     string
}

func chosen(options ...option) (texts []string) {
	for _, o := range options {
		if o.isChosen {
			texts = append(texts, o.text)
		}
	}
	return texts
}

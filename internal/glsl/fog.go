package glsl

import "depthtutor/internal/fog"

// Fog writes the shaders of the pass that reads the scene's depth. The tutor runs these very ones.
type Fog struct{ fog.Shader }

// Remaps reports whether the shader takes depth to OpenGL's range.
func (f Fog) Remaps() bool { return f.Formula == fog.Remapped || f.IsOpenGL() }

// IsOpenGL reports whether the shader inverts OpenGL's projection, and not the program's.
func (f Fog) IsOpenGL() bool { return f.Formula == fog.OpenGL }

// IsRaw reports whether the shader takes depth to be linear.
func (f Fog) IsRaw() bool { return f.Formula == fog.Raw }

// Averages reports whether the shader takes the mean of a pixel's depths.
func (f Fog) Averages() bool { return f.IsMultisampled && f.Samples == fog.Average }

// Shaders is the vertex shader and the fragment shader.
func (f Fog) Shaders() []Shader {
	return []Shader{{"fog.vert", write("fog.vert", f)}, {"fog.frag", write("fog.frag", f)}}
}

// Reading is the fragment shader's functions that fetch a depth, and make a distance of it.
func (f Fog) Reading() string { return write("fog.reading", f) }

func allFogs() (all []Fog) {
	for _, shader := range []fog.Shader{{}, {IsOrthographic: true}, {IsInfinite: true}} {
		for formula := range fog.Raw + 1 {
			shader.Formula, shader.IsMultisampled = formula, false
			all = append(all, Fog{shader})
			for samples := range fog.Average + 1 {
				shader.Samples, shader.IsMultisampled = samples, true
				all = append(all, Fog{shader})
			}
		}
	}
	return all
}

// Package fog names the ways in which a later pass can read the scene's depth. Settings, frames and shaders share them.
package fog

// Formula is how the shader gets a distance from a depth.
type Formula uint8

// The formulas.
const (
	// Inverse undoes the program's own projection.
	Inverse Formula = iota
	// Remapped first takes the depth to OpenGL's range, which the projection may not have.
	Remapped
	// OpenGL is the whole of the usual formula: that remapping, and the inverse of OpenGL's own projection.
	OpenGL
	// Raw takes the depth for a share of the way from near to far.
	Raw
)

// Samples is which of a multisampled pixel's depths the shader reads.
type Samples uint8

// The choices. Each runs the shader once for every sample.
const (
	Each Samples = iota
	First
	Average
)

// Settings are a program's choices. Reach is the distance at which nothing shows through.
type Settings struct {
	IsOn    bool
	Formula Formula
	Samples Samples
	Reach   float32
}

// Shader picks among the variants of the fog's fragment shader. The zero value is none of them.
type Shader struct {
	IsOn    bool
	Formula Formula
	// Samples matters only if IsMultisampled.
	Samples        Samples
	IsMultisampled bool
	// At most one of these holds.
	IsOrthographic, IsInfinite bool
}

// RunsPerSample reports whether the shader needs the sampleRateShading feature.
func (s Shader) RunsPerSample() bool { return s.IsMultisampled && s.Samples == Each }

// Color is the fog's, in linear light.
var Color = [4]float32{0.62, 0.68, 0.76, 1}

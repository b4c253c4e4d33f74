package cpp

import (
	"strings"

	"depthtutor/internal/glsl"
	"depthtutor/vkcore/frame"
)

// FogDraw is nil in a program with no fog pass.
func (p *program) FogDraw() *frame.Draw {
	if last := p.LastPass(); last.IsFog() {
		return &last.Draws[0]
	}
	return nil
}

// SampledDepth is the image that the fog pass reads, or nil.
func (p *program) SampledDepth() *frame.Image {
	if p.FogDraw() == nil {
		return nil
	}
	return p.Image(p.Depth)
}

func (p *program) fogShader() glsl.Fog { return glsl.Fog{Shader: p.FogDraw().Pipeline.Shader.Fog} }

// FogReading quotes the fog's fragment shader.
func (p *program) FogReading() []string { return strings.Split(p.fogShader().Reading(), "\n") }

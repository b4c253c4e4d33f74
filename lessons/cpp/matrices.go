package cpp

import (
	"strings"

	"depthtutor/internal/glsl"
	"depthtutor/internal/transform"
	"depthtutor/vkcore/frame"
)

// These methods write the mistakes of matrices and shaders as a student would have typed them.

// Hand ends the name of GLM's function.
func (p *program) Hand() string {
	if p.S.MatrixMistakes().Handedness == transform.Left {
		return "LH"
	}
	return ""
}

func (p *program) TransposesProjection() bool {
	return p.S.MatrixMistakes().Transposed == transform.Projection
}

func (p *program) isBackwards() bool { return p.S.MatrixMistakes().Order == transform.ModelViewProj }

func (p *program) isRegrouped(draw *frame.Draw) bool {
	return p.S.MatrixMistakes().Prepass == transform.Regrouped && isPrepass(draw)
}

// PartsViewAndModel reports whether some product needs the two apart.
func (p *program) PartsViewAndModel() bool {
	return p.isBackwards() && p.Pushes("scene") || p.Pushes("prepass")
}

// UsesToEye reports whether the scene's matrix or its light needs the view and the model together.
func (p *program) UsesToEye() bool {
	isLitFromEye := p.Lights("scene") && !p.S.Sun && !p.S.Shadows
	return p.Pushes("scene") && (!p.isBackwards() || isLitFromEye)
}

func (p *program) SceneMatrix() string {
	if p.isBackwards() {
		return p.asSent("model * view * projection(aspect)")
	}
	return p.asSent("projection(aspect) * toEye")
}

func (p *program) PrepassMatrix() string {
	if p.isBackwards() {
		return p.asSent("model * (view * projection(aspect))")
	}
	return p.asSent("projection(aspect) * view * model")
}

func (p *program) asSent(product string) string {
	if p.S.MatrixMistakes().Transposed == transform.Product {
		return "glm::transpose(" + product + ")"
	}
	return product
}

// PositionLines quotes the scene's vertex shader.
func (p *program) PositionLines() (lines []string) {
	for line := range strings.Lines(glsl.EffectOf(p.Shared.Shader, glsl.Use{}).PositionLines()) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines
}

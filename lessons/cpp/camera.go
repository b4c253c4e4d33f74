package cpp

import (
	"fmt"
	"strings"

	"depthtutor/internal/glsl"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
)

func (p *program) IsOrthographic() bool { return p.S.Lens == state.Orthographic }

func (p *program) Planes() string {
	zNear, zFar := p.S.Planes()
	return literal(zNear) + ", " + literal(zFar)
}

// Limits is the two members that far changes, as far goes to infinity.
func (p *program) Limits() []string {
	if p.S.Lens != state.Infinite {
		return nil
	}
	m := p.S.MatrixMistakes().Untransposed(p.S.Projection(1))
	return []string{"proj[2][2] = " + literal(float32(m[2][2])), "proj[3][2] = " + literal(float32(m[3][2]))}
}

func (p *program) MatrixRows() (rows [4]string) {
	m := p.S.Projection(p.Aspect())
	for i := range rows {
		rows[i] = fmt.Sprintf("%12.6g %12.6g %12.6g %12.6g", m[0][i], m[1][i], m[2][i], m[3][i])
	}
	return rows
}

func vector(v [3]float64) string {
	return fmt.Sprintf("glm::vec3(%s, %s, %s)", literal(float32(v[0])), literal(float32(v[1])), literal(float32(v[2])))
}

func (*program) Sun() string { return vector(compile.Sun) }

func (*program) ShadowReach() float32 { return compile.ShadowReach }

// Light is the scene's toLight and ambient.
func (p *program) Light() string {
	if p.S.Sun || p.S.Shadows {
		return "toSun, " + literal(compile.SunAmbient)
	}
	return vector(compile.LightInEyeSpace) + " * glm::mat3(toEye), " + literal(compile.Ambient)
}

func (*program) HeldLight() string {
	return vector(compile.LightInEyeSpace) + ", " + literal(compile.Ambient)
}

// ShaderPlanes is the distances of depth 0 and depth 1.
func (p *program) ShaderPlanes() [2]string {
	zNear, zFar := compile.ShaderPlanes(p.S)
	return [2]string{shortLiteral(zNear), shortLiteral(zFar)}
}

// shortLiteral spares the reader the zeros of what stands for infinity.
func shortLiteral(value float32) string {
	if value == compile.Infinity {
		return fmt.Sprintf("%gf", value)
	}
	return literal(value)
}

func (*program) WhiteDistance() float32 { return compile.WhiteDistance }

// DistanceFormula quotes the fragment shader that shows distances.
func (p *program) DistanceFormula() []string {
	return strings.Split(glsl.Effect{Orthographic: p.IsOrthographic()}.DistanceFormula(), "\n")
}

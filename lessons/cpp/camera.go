package cpp

import (
	"fmt"
	"strings"

	"depthtutor/shaders"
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
	m := p.S.Projection(1)
	return []string{fmt.Sprint("proj[2][2] = ", m[2][2]), fmt.Sprintf("proj[3][2] = %.0f * double(%s)", m[3][2]/float64(p.S.Near), literal(p.S.Near))}
}

func (p *program) MatrixRows() (rows [4]string) {
	m := p.S.Projection(p.Aspect())
	for i := range rows {
		rows[i] = fmt.Sprintf("%12.6g %12.6g %12.6g %12.6g", m[0][i], m[1][i], m[2][i], m[3][i])
	}
	return rows
}

func vector(v [3]float64) string { return fmt.Sprintf("glm::dvec3(%v, %v, %v)", v[0], v[1], v[2]) }

func (*program) Sun() string { return vector(compile.Sun) }

func (*program) ShadowReach() float64 { return compile.ShadowReach }

// Light is the value of the scene's light constant.
func (p *program) Light() string {
	switch {
	case p.S.FragColor == state.DistanceColor:
		zNear, zFar := compile.ShaderPlanes(p.S)
		return fmt.Sprintf("glm::vec4(%g, %g, %d, 0)", zNear, zFar, compile.WhiteDistance)
	case p.S.Sun || p.S.Shadows:
		return fmt.Sprintf("glm::vec4(%s, %s)", p.Sun(), literal(compile.SunAmbient))
	}
	return fmt.Sprintf("glm::vec4(%s * glm::dmat3(toEye), %s)", vector(compile.LightInEyeSpace), literal(compile.Ambient))
}

func (p *program) HeldLight() string {
	if p.S.FragColor == state.DistanceColor {
		return "scene.light"
	}
	return fmt.Sprintf("glm::vec4(%s, %s)", vector(compile.LightInEyeSpace), literal(compile.Ambient))
}

// DistanceFormula quotes the fragment shader, where it shows distances.
func (p *program) DistanceFormula() []string {
	if p.S.FragColor != state.DistanceColor {
		return nil
	}
	source := shaders.SceneFragmentSource
	formula, _, _ := strings.Cut(source[strings.Index(source, "float distanceOf"):], "\n\n")
	return strings.Split(formula, "\n")
}

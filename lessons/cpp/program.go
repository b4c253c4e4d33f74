package cpp

import (
	"fmt"
	"strings"

	"depthtutor/vkcore/state"
)

// program is what the templates see.
type program struct {
	S state.Settings
	state.Plan
	Dynamic bool
	aspect  float64
}

func (p program) Attributes() [4]state.Attribute {
	attributes, _ := p.Pipelines[state.OpaqueRole].Position.Attributes()
	return attributes
}

func (p program) Planes() string {
	zNear, zFar := p.S.Planes()
	return literal(zNear) + ", " + literal(zFar)
}

func (p program) MatrixRows() (rows [4]string) {
	m := p.S.Projection(p.aspect)
	for i := range rows {
		rows[i] = fmt.Sprintf("%12.6g %12.6g %12.6g %12.6g", m[0][i], m[1][i], m[2][i], m[3][i])
	}
	return rows
}

func (p program) Aspect() string { return fmt.Sprintf("%.6g", p.aspect) }

func (p program) Searches() bool { return p.S.DepthFormat == state.Auto }

func (p program) Candidates() string {
	return "VK_FORMAT_" + strings.ReplaceAll(p.S.Candidates.String(), ",", ", VK_FORMAT_")
}

func (p program) IsLinear() bool { return p.S.Tiling == state.Linear }

func (p program) Clears() []state.ClearValue { return p.ClearValues[:p.ClearCount] }

func (p program) UsesStencil() bool {
	return p.Uses[state.MaskRole] && p.Pass.DepthFormat.HasStencil()
}

func (p program) FragDepth() string {
	return [...]string{"", "gl_FragCoord.z", "1.0 - gl_FragCoord.z"}[p.S.FragDepth]
}

type namedPipeline struct {
	state.Pipeline
	Name               string
	Blends, OmitsColor bool
}

func (p program) UsedPipelines() (used []namedPipeline) {
	for role, name := range [state.Roles]string{"Mask", "Prepass", "Opaque", "Decal", "Glass"} {
		if pipeline := p.Pipelines[role]; p.Uses[role] {
			used = append(used, namedPipeline{pipeline, name, pipeline.Blend == state.AlphaBlend, pipeline.Blend == state.NoColor})
		}
	}
	return used
}

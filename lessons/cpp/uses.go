package cpp

import (
	"slices"
	"strings"

	"depthtutor/internal/glsl"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// These methods tell the templates what the program uses, so that it declares nothing else.

func (p *program) anyEffect(has func(glsl.Effect) bool) bool {
	return slices.ContainsFunc(p.Pipelines, func(pipeline *namedPipeline) bool { return has(pipeline.Effect) })
}

// attribute has its place in the vertex shader, and the index of its first number in a line of geometry.txt.
type attribute struct {
	state.Attribute
	Location, column int
}

// Attributes is those that some vertex shader reads.
func (p *program) Attributes() (used []attribute) {
	all, _ := p.S.VertexPosition.Attributes()
	columns := [...]int{0, 3, 6, 8}
	for location, a := range all {
		if p.anyEffect(func(e glsl.Effect) bool { return slices.Contains(e.Attributes(), a.Name) }) {
			used = append(used, attribute{a, location, columns[location]})
		}
	}
	return used
}

// Columns is where a line of geometry.txt has the attribute.
func (a attribute) Columns() (columns []int) {
	for i := range a.Components {
		columns = append(columns, a.column+i)
	}
	return columns
}

// UsesLight reports whether any shader shades.
func (p *program) UsesLight() bool { return p.anyEffect(glsl.Effect.UsesLight) }

// UsesPlanes reports whether any shader shows distances.
func (p *program) UsesPlanes() bool {
	return p.anyEffect(func(e glsl.Effect) bool { return e.ShowsDistance })
}

// UsesSun reports whether anything needs the sun's direction.
func (p *program) UsesSun() bool {
	return p.S.Shadows || p.anyEffect(func(e glsl.Effect) bool { return e.Sunlit })
}

func (p *program) anyDraw(has func(namedDraw) bool) bool {
	return slices.ContainsFunc(p.AllPasses, func(pass namedPass) bool { return slices.ContainsFunc(pass.Draws, has) })
}

// Pushes reports whether any draw takes the constants of a name.
func (p *program) Pushes(constants string) bool {
	return p.anyDraw(func(draw namedDraw) bool { return draw.Constants == constants })
}

// Lights reports whether any draw that takes the constants of a name reads their light.
func (p *program) Lights(constants string) bool {
	return p.anyDraw(func(draw namedDraw) bool { return draw.Constants == constants && draw.effect.UsesLight() })
}

// UsesAspect reports whether any draw goes through the camera, or is the disc.
func (p *program) UsesAspect() bool {
	return p.FogDraw() != nil || p.anyDraw(func(draw namedDraw) bool { return draw.Space != frame.FromLight })
}

// UsesDepthAspects reports whether a clear, a view or a barrier names every aspect of the depth format.
func (p *program) UsesDepthAspects() bool {
	var named []string
	for i := range p.Images {
		named = append(named, p.ViewAspects(frame.ImageID(i+1)))
	}
	for _, barrier := range p.Setup {
		named = append(named, p.BarrierAspects(barrier))
	}
	for _, pass := range p.AllPasses {
		for _, barrier := range pass.Barriers {
			named = append(named, p.BarrierAspects(barrier))
		}
	}
	return p.DepthFill() != nil || slices.Contains(named, everyDepthAspect)
}

// UsesHasStencil reports whether anything depends on the depth format's stencil.
func (p *program) UsesHasStencil() bool {
	return p.UsesDepthAspects() || p.Dynamic && strings.HasPrefix(p.StencilAttachment(), "hasStencil")
}

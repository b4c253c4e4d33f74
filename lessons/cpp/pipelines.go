package cpp

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"depthtutor/assets"
	"depthtutor/internal/glsl"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// namedPipeline has an Effect in place of its Shader.
type namedPipeline struct {
	frame.Pipeline
	Effect      glsl.Effect
	Name        string
	IsDepthOnly bool
	draws       []*frame.Draw
}

func (p *namedPipeline) Blends() bool { return p.Blend == frame.AlphaBlend }

func (p *namedPipeline) OmitsColor() bool { return p.Blend == frame.NoColor }

func (p *namedPipeline) FragmentShader() string {
	if name := p.Effect.FragmentName(); name != "" {
		return strconv.Quote(name)
	}
	return "nullptr"
}

// gatherPipelines finds those that the draws need, or the plain one if nothing is drawn.
func (p *program) gatherPipelines() {
	var draws []*frame.Draw
	for _, pass := range p.PresentPasses() {
		for i := range pass.Draws {
			if !pass.IsFog() {
				draws = append(draws, &pass.Draws[i])
			}
		}
	}
	if len(draws) == 0 {
		draws = append(draws, new(p.Plain()))
	}
	isInvariant := slices.ContainsFunc(draws, needsInvariance)
	for _, draw := range draws {
		p.addToPipeline(draw, glsl.Use{WritesColor: draw.Pipeline.Blend != frame.NoColor, LacksNormals: p.lacksNormals(draw), Invariant: isInvariant})
	}
	namePipelines(p.Pipelines)
}

func (p *program) lacksNormals(draw *frame.Draw) bool {
	if !draw.Pipeline.Shader.Lit {
		return false
	}
	corners := p.Mesh.Indices[3*draw.First : 3*(draw.First+draw.Count)]
	return slices.ContainsFunc(corners, func(index uint32) bool { return p.Mesh.Vertices[index].Normal == assets.Vec3{} })
}

func isPrepass(draw *frame.Draw) bool {
	return draw.Space == frame.World && compile.RoleOf(draw) == state.PrepassRole
}

func needsInvariance(draw *frame.Draw) bool {
	return isPrepass(draw) || draw.Pipeline.CompareOp == frame.Equal || draw.Pipeline.CompareOp == frame.NotEqual
}

func (p *program) addToPipeline(draw *frame.Draw, use glsl.Use) {
	wanted := &namedPipeline{Pipeline: draw.Pipeline.Baked(), Effect: glsl.EffectOf(draw.Pipeline.Shader, use), IsDepthOnly: draw.Space == frame.FromLight}
	wanted.Shader = frame.Shader{}
	at := slices.IndexFunc(p.Pipelines, func(known *namedPipeline) bool {
		return known.Pipeline == wanted.Pipeline && known.Effect == wanted.Effect && known.IsDepthOnly == wanted.IsDepthOnly
	})
	if at < 0 {
		at = len(p.Pipelines)
		p.Pipelines = append(p.Pipelines, wanted)
	}
	p.Pipelines[at].draws = append(p.Pipelines[at].draws, draw)
	p.pipelineOf[draw] = p.Pipelines[at]
}

// namePipelines goes by the kind of thing that each draws, and where that is not enough, by its first object.
func namePipelines(pipelines []*namedPipeline) {
	ofKind := map[string][]*namedPipeline{}
	for _, pipeline := range pipelines {
		ofKind[pipeline.kind()] = append(ofKind[pipeline.kind()], pipeline)
	}
	isTaken := map[string]bool{}
	for _, pipeline := range pipelines {
		name, first := pipeline.kind(), pipeline.draws[0]
		if !pipeline.standsFor(ofKind[name]) {
			name += identifier(first.Object)
			if isTaken[name] || ofKind[name] != nil { // objects may share a name, or have one that C++ cannot spell
				name += fmt.Sprint("FromTriangle", first.First)
			}
		}
		isTaken[name] = true
		pipeline.Name = name + "Pipeline"
	}
}

// standsFor reports whether the pipeline draws more than any other of its kind.
func (p *namedPipeline) standsFor(kind []*namedPipeline) bool {
	return !slices.ContainsFunc(kind, func(other *namedPipeline) bool { return other != p && len(other.draws) >= len(p.draws) })
}

var roleNames = [state.Roles]string{"mask", "prepass", "opaque", "decal", "glass"}

// kind is such as "opaque", "litGlass" or "cutoutShadow".
func (p *namedPipeline) kind() string {
	first := p.draws[0]
	var words []string
	drawsScene := slices.ContainsFunc(p.draws, func(draw *frame.Draw) bool { return draw.Space == frame.World })
	if !drawsScene && !p.IsDepthOnly {
		words = append(words, spaceNames[first.Space])
	}
	if p.Effect.Faceted {
		words = append(words, "faceted")
	} else if p.Effect.Lit {
		words = append(words, "lit")
	}
	if p.Effect.Cutout {
		words = append(words, "cutout")
	}
	role := compile.RoleOf(first)
	if p.IsDepthOnly {
		words = append(words, "shadow")
	} else if role != state.OpaqueRole || len(words) == 0 {
		words = append(words, roleNames[role])
	}
	return words[0] + identifier(strings.Join(words[1:], " "))
}

var wordPattern = regexp.MustCompile(`[A-Za-z0-9]+`)

// identifier turns "left wall" into LeftWall.
func identifier(text string) (name string) {
	for _, word := range wordPattern.FindAllString(text, -1) {
		name += title(word)
	}
	return name
}

package cpp

import (
	"fmt"
	"slices"
	"strings"

	"depthtutor/internal/glsl"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// program is what the templates see.
type program struct {
	*compile.Picture
	S state.Settings
	// Pass is the first that has colour.
	Pass      *frame.Pass
	AllPasses []namedPass
	// Shared is a pipeline to read what all have in common from, even when nothing is drawn.
	Shared    frame.Pipeline
	Pipelines []*namedPipeline

	pipelineOf map[*frame.Draw]*namedPipeline
	textures   []frame.Texture
}

// namedPass has no name if it is the chapter's own.
type namedPass struct {
	*frame.Pass
	Name            string
	IsFirst, IsLast bool
	Draws           []namedDraw
}

// Its names one of the pass's variables.
func (p namedPass) Its(thing string) string {
	if p.Name == "" {
		return thing
	}
	return strings.ToLower(p.Name) + title(thing)
}

// namedDraw says what a draw must set that the one before has not.
type namedDraw struct {
	frame.Draw
	Binds, Constants                       string
	SetsViewport, SetsBias, SetsDepthState bool
	TextureIndex                           int
	effect                                 glsl.Effect
}

var spaceNames = [...]string{frame.World: "scene", frame.AtEye: "held", frame.AroundEye: "sky", frame.FromLight: "shadow"}

func newProgram(picture *compile.Picture) *program {
	p := &program{Picture: picture, S: picture.Settings, Pass: picture.FirstPass(), Shared: picture.Plain().Pipeline}
	p.pipelineOf = map[*frame.Draw]*namedPipeline{}
	p.gatherPipelines()
	for i := range picture.PresentPasses() {
		pass := &picture.PresentPasses()[i]
		named := namedPass{Pass: pass, IsFirst: pass == p.Pass, IsLast: pass == picture.LastPass()}
		switch {
		case pass.IsDepthOnly():
			named.Name = "Shadow"
		case pass.IsFog():
			named.Name = "Fog"
		case !named.IsFirst:
			named.Name = "Second"
		}
		if !pass.IsFog() {
			named.Draws = p.nameDraws(pass)
		}
		p.AllPasses = append(p.AllPasses, named)
	}
	return p
}

// StartingViewport is the range that a pass's first draw is compared with.
func (p *program) StartingViewport(pass *frame.Pass) frame.Draw {
	if pass.IsDepthOnly() || pass.IsFog() {
		return frame.Draw{MaxDepth: 1}
	}
	return p.Plain()
}

func (p *program) nameDraws(pass *frame.Pass) (draws []namedDraw) {
	last := p.StartingViewport(pass)
	for i, draw := range pass.Draws {
		isNew := i == 0 || last.Pipeline != draw.Pipeline
		named := namedDraw{
			Draw: draw, Constants: spaceNames[draw.Space], SetsViewport: last.MinDepth != draw.MinDepth || last.MaxDepth != draw.MaxDepth,
			SetsBias:       draw.Pipeline.Bias && (isNew || last.BiasConstant != draw.BiasConstant || last.BiasSlope != draw.BiasSlope),
			SetsDepthState: isNew && draw.Pipeline.DynamicDepth && !draw.Pipeline.DepthUnset,
		}
		pipeline := p.pipelineOf[&pass.Draws[i]]
		named.effect = pipeline.Effect
		if i == 0 || pipeline != p.pipelineOf[&pass.Draws[i-1]] {
			named.Binds = pipeline.Name
		}
		if p.isRegrouped(&draw) {
			named.Constants = "prepass"
		}
		if draw.Geometry == frame.MaskGeometry { // the file has the disc after the scene
			named.Constants, named.First = "disc", p.Mesh.Triangles()
		}
		if !slices.Contains(p.textures, draw.Texture) {
			p.textures = append(p.textures, draw.Texture)
		}
		named.TextureIndex = slices.Index(p.textures, draw.Texture)
		draws, last = append(draws, named), draw
	}
	return draws
}

func (p *program) TextureFiles() (names []string) {
	for i := range p.textures {
		names = append(names, fmt.Sprintf("texture%d.ppm", i))
	}
	return names
}

func (*program) MaskRadius() float32 { return compile.MaskRadius }

func (*program) EarlierFrames() int { return state.EarlierFrames }

func (p *program) IsSorted() bool { return p.S.DrawOrder >= state.Sorted }

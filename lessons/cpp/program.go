package cpp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"depthtutor/shaders"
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
	Pipelines []namedPipeline
	textures  []frame.Texture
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

type namedPipeline struct {
	frame.Pipeline
	Name        string
	IsDepthOnly bool
}

func (p namedPipeline) Blends() bool { return p.Blend == frame.AlphaBlend }

func (p namedPipeline) OmitsColor() bool { return p.Blend == frame.NoColor }

func (p namedPipeline) fragment() shaders.Variant { return shaders.FragmentOf(p.Shader, p.IsDepthOnly) }

func (p namedPipeline) FragmentShader() string {
	if name := p.fragment().Name; name != "" {
		return strconv.Quote(name)
	}
	return "nullptr"
}

// Switches names the specialization constants that are on, beyond the chapter's.
func (p namedPipeline) Switches() (names []string) {
	s := p.Shader
	for name, isOn := range map[string]bool{
		"cutout": s.Discards, "sunlit": s.Sunlit, "showDepth": s.Shows == frame.OwnDepth,
		"showDistance": s.Shows >= frame.PerspectiveDistance, "orthographic": s.Shows == frame.OrthographicDistance,
	} {
		if isOn {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// namedDraw says what a draw must set that the one before has not.
type namedDraw struct {
	frame.Draw
	Binds, Constants                       string
	SetsViewport, SetsBias, SetsDepthState bool
	TextureIndex                           int
}

var (
	roleNames  = [state.Roles]string{"mask", "prepass", "opaque", "decal", "glass"}
	spaceNames = [...]string{frame.World: "scene", frame.AtEye: "held", frame.AroundEye: "sky", frame.FromLight: "shadow"}
)

func newProgram(picture *compile.Picture) *program {
	p := &program{Picture: picture, S: picture.Settings, Pass: picture.FirstPass(), Shared: picture.Plain().Pipeline}
	for i := range picture.PresentPasses() {
		pass := &picture.PresentPasses()[i]
		named := namedPass{Pass: pass, IsFirst: pass == p.Pass, IsLast: pass == picture.LastPass(), Draws: p.nameDraws(pass)}
		if pass.IsDepthOnly() {
			named.Name = "Shadow"
		} else if !named.IsFirst {
			named.Name = "Second"
		}
		p.AllPasses = append(p.AllPasses, named)
	}
	if len(p.Pipelines) == 0 {
		p.pipelineName(new(picture.Plain()))
	}
	return p
}

// StartingViewport is the range that a pass's first draw is compared with.
func (p *program) StartingViewport(pass *frame.Pass) frame.Draw {
	if pass.IsDepthOnly() {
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
		if name := p.pipelineName(&draw); i == 0 || last.Pipeline.Baked() != draw.Pipeline.Baked() {
			named.Binds = name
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

func (p *program) pipelineName(draw *frame.Draw) string {
	name, namesakes := roleNames[compile.RoleOf(draw)], 0
	if draw.Space != frame.World {
		name = spaceNames[draw.Space]
	} else if draw.Pipeline.Shader.Discards {
		name = "cutout"
	}
	name += "Pipeline"
	for _, known := range p.Pipelines {
		if known.Pipeline == draw.Pipeline.Baked() {
			return known.Name
		}
		if strings.HasPrefix(known.Name, name) {
			namesakes++
		}
	}
	if namesakes > 0 {
		name += fmt.Sprint(namesakes + 1)
	}
	p.Pipelines = append(p.Pipelines, namedPipeline{draw.Pipeline.Baked(), name, draw.Space == frame.FromLight})
	return name
}

func (p *program) TextureFiles() (names []string) {
	for i := range p.textures {
		names = append(names, fmt.Sprintf("texture%d.ppm", i))
	}
	return names
}

func (p *program) Is2D() bool { return p.S.VertexPosition == state.Vec2 }

func (p *program) Attributes() [4]state.Attribute {
	attributes, _ := p.S.VertexPosition.Attributes()
	return attributes
}

func (*program) MaskRadius() float64 { return compile.MaskRadius }

func (*program) EarlierFrames() int { return state.EarlierFrames }

func (p *program) IsSorted() bool { return p.S.DrawOrder >= state.Sorted }

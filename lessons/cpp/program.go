package cpp

import (
	"fmt"
	"slices"
	"strings"

	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
	"depthtutor/vkcore/state"
)

// program is what the templates see.
type program struct {
	*compile.Picture
	S    state.Settings
	Pass *frame.Pass
	// Shared is a pipeline to read what all have in common from, even when nothing is drawn.
	Shared    frame.Pipeline
	Pipelines []namedPipeline
	Draws     []namedDraw
	textures  []frame.Texture
}

type namedPipeline struct {
	frame.Pipeline
	Name string
}

func (p namedPipeline) Blends() bool { return p.Blend == frame.AlphaBlend }

func (p namedPipeline) OmitsColor() bool { return p.Blend == frame.NoColor }

func (p namedPipeline) FragmentShader() string {
	if p.Shader.WritesDepth {
		return depthShaderFile
	}
	return fragmentShaderFile
}

// namedDraw says what a draw must set that the one before has not.
type namedDraw struct {
	frame.Draw
	Binds, Constants string
	SetsViewport     bool
	TextureIndex     int
}

var roleNames = [state.Roles]string{"mask", "prepass", "opaque", "decal", "glass"}

func newProgram(picture *compile.Picture) *program {
	p := &program{Picture: picture, S: picture.Settings, Pass: picture.LastPass(), Shared: picture.Plain().Pipeline}
	last := picture.Plain()
	for i, draw := range p.Pass.Draws {
		named := namedDraw{Draw: draw, Constants: "scene", SetsViewport: last.MinDepth != draw.MinDepth || last.MaxDepth != draw.MaxDepth}
		if name := p.pipelineName(&draw); i == 0 || last.Pipeline != draw.Pipeline {
			named.Binds = name
		}
		if draw.Geometry == frame.MaskGeometry { // the file has the disc after the scene
			named.Constants, named.First = "disc", picture.Mesh.Triangles()
		}
		if !slices.Contains(p.textures, draw.Texture) {
			p.textures = append(p.textures, draw.Texture)
		}
		named.TextureIndex = slices.Index(p.textures, draw.Texture)
		p.Draws, last = append(p.Draws, named), draw
	}
	if len(p.Pipelines) == 0 {
		p.pipelineName(new(picture.Plain()))
	}
	return p
}

func (p *program) pipelineName(draw *frame.Draw) string {
	name, namesakes := roleNames[compile.RoleOf(draw)]+"Pipeline", 0
	for _, known := range p.Pipelines {
		if known.Pipeline == draw.Pipeline {
			return known.Name
		}
		if strings.HasPrefix(known.Name, name) {
			namesakes++
		}
	}
	if namesakes > 0 {
		name += fmt.Sprint(namesakes + 1)
	}
	p.Pipelines = append(p.Pipelines, namedPipeline{draw.Pipeline, name})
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

func (p *program) Planes() string {
	zNear, zFar := p.S.Planes()
	return literal(zNear) + ", " + literal(zFar)
}

func (p *program) MatrixRows() (rows [4]string) {
	m := p.S.Projection(p.Aspect())
	for i := range rows {
		rows[i] = fmt.Sprintf("%12.6g %12.6g %12.6g %12.6g", m[0][i], m[1][i], m[2][i], m[3][i])
	}
	return rows
}

func (p *program) Light() string {
	light := compile.LightInEyeSpace
	return fmt.Sprintf("%v, %v, %v", light[0], light[1], light[2])
}

func (*program) Ambient() float32 { return compile.Ambient }

func (*program) MaskRadius() float64 { return compile.MaskRadius }

func (*program) EarlierFrames() int { return state.EarlierFrames }

func (p *program) IsSorted() bool { return p.S.DrawOrder == state.Sorted }

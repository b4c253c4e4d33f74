package glsl

import (
	"cmp"
	"embed"
	"strings"
	"sync"
	"text/template"

	"depthtutor/internal/transform"
)

//go:embed *.tmpl
var files embed.FS

var templates = sync.OnceValue(func() *template.Template { return template.Must(template.ParseFS(files, "*.tmpl")) })

// Shader is a GLSL file.
type Shader struct{ Name, Source string }

// VertexName says what the shader hands on.
func (e Effect) VertexName() string {
	words := chosen(
		option{e.Textured, "textured"}, option{e.Cutout && !e.Textured, "texcoord"},
		option{e.Lit, "normal"}, option{e.UsesPosition(), "position"}, option{e.Position != transform.Plain, "scene"})
	return cmp.Or(strings.Join(words, "_"), "transform") + ".vert"
}

// FragmentName says what the shader does. It is empty where there is none.
func (e Effect) FragmentName() string {
	if !e.HasFragmentShader() {
		return ""
	}
	words := chosen(
		option{e.Textured && !e.Lit, "textured"}, option{e.Lit && !e.Sunlit, "lit"}, option{e.Sunlit, "sunlit"},
		option{e.Faceted, "faceted"}, option{e.Shadowed, "shadowed"},
		option{e.ShowsDepth, "show_depth"}, option{e.ShowsDistance, "show_distance"}, option{e.Cutout, "cutout"},
		option{e.WritesDepth && !e.InvertsDepth, "own_depth"}, option{e.InvertsDepth, "inverted_depth"}, option{e.EarlyTests, "early"})
	return strings.Join(words, "_") + ".frag"
}

// Shaders is the vertex shader, and the fragment shader if there is one.
func (e Effect) Shaders() []Shader {
	shaders := []Shader{{e.VertexName(), write("vertex.tmpl", e)}}
	if e.HasFragmentShader() {
		shaders = append(shaders, Shader{e.FragmentName(), write("fragment.tmpl", e)})
	}
	return shaders
}

// DistanceFormula is the fragment shader's function that turns a depth back into a distance.
func (e Effect) DistanceFormula() string { return write("distanceOf", e) }

// PositionLines are those of the vertex shader that write gl_Position.
func (e Effect) PositionLines() string { return write("position", e) }

func write[Variant Effect | Fog](name string, variant Variant) string {
	var text strings.Builder
	err := templates().ExecuteTemplate(&text, name, variant)
	if err != nil {
		panic(err) // the templates are part of the program
	}
	return text.String()
}

// Package cpp writes the C++ for a picture, from the frame that goes to the driver: a listing, or a whole project.
package cpp

import (
	"embed"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"text/template"

	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/frame"
)

// Form is a style of Vulkan program.
type Form uint8

// The forms.
const (
	RenderPass Form = iota
	DynamicRendering
)

// Line is one line of code.
type Line struct {
	Text, Section string
	Changed       bool
}

// Listing is a project's main.cpp.
type Listing []Line

// Sections names the parts of a listing, in order.
func Sections() []string {
	return []string{"setup", "vertex", "projection", "image", "pass", "pipeline", "commands", "main"}
}

//go:embed templates project
var files embed.FS

var helpers = template.FuncMap{
	"float": literal, "floats": literals, "bool": vkBool, "clear": clearValue, "sync2": sync2,
	"join": strings.Join, "title": title,
}

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(helpers).ParseFS(files, "templates/*.tmpl"))
})

// Write prints a picture's frame, broken programs too.
func Write(picture *compile.Picture) Listing { return write(templates(), newProgram(picture)) }

func write(templates *template.Template, source *program) Listing {
	var listing Listing
	for _, section := range Sections() {
		var text strings.Builder
		if err := templates.ExecuteTemplate(&text, section, source); err != nil {
			panic(err) // the templates are part of the program
		}
		if trimmed := strings.TrimSpace(text.String()); trimmed != "" {
			for line := range strings.SplitSeq(trimmed+"\n", "\n") {
				listing = append(listing, Line{Text: line, Section: section})
			}
		}
	}
	return listing[:len(listing)-1]
}

func (l Listing) String() string {
	var text strings.Builder
	for _, line := range l {
		text.WriteString(line.Text + "\n")
	}
	return text.String()
}

// Standalone has the project's header in place of its #include, so that it compiles by itself.
func (l Listing) Standalone() string {
	header, _ := files.ReadFile("project/support.hpp") // it is embedded
	return strings.Replace(l.String(), "#include \"support.hpp\"\n", string(header), 1)
}

func title(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

func literals(values [4]float32) string {
	return fmt.Sprintf("%s, %s, %s, %s", literal(values[0]), literal(values[1]), literal(values[2]), literal(values[3]))
}

func literal(value float32) string {
	text := strconv.FormatFloat(float64(value), 'f', -1, 32)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text + "f"
}

func vkBool(value bool) string { return "VK_" + strings.ToUpper(strconv.FormatBool(value)) }

func clearValue(value frame.ClearValue) string {
	f := value.Floats
	if value.IsDepth {
		return fmt.Sprintf("depthStencil = {%s, %d}", literal(f[0]), value.Stencil)
	}
	return "color = {{" + literals(f) + "}}"
}

var sync2Names = strings.NewReplacer("VK_PIPELINE_STAGE_", "VK_PIPELINE_STAGE_2_", "VK_ACCESS_", "VK_ACCESS_2_")

func sync2(flags fmt.Stringer) string { return sync2Names.Replace(flags.String()) }

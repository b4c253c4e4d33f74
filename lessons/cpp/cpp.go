// Package cpp writes the C++ for a picture, from the plan that goes to the driver.
package cpp

import (
	"embed"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"text/template"

	"depthtutor/vkcore/state"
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

// Listing is a complete translation unit.
type Listing []Line

// Sections names the parts of a listing, in order.
func Sections() []string {
	return []string{"setup", "vertex", "projection", "image", "pass", "pipeline", "commands"}
}

//go:embed *.tmpl
var files embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"float": literal, "bool": vkBool, "clear": clearValue, "sync2": sync2,
	}).ParseFS(files, "*.tmpl"))
})

// Generate writes the code for the settings, broken programs too.
func Generate(s state.Settings, device *state.Device, aspect float64, form Form) Listing {
	plan, _ := state.Describe(s, device)
	source := program{S: s, Plan: plan, Dynamic: form == DynamicRendering, aspect: aspect}
	var listing Listing
	for _, section := range Sections() {
		var text strings.Builder
		if err := templates().ExecuteTemplate(&text, section, source); err != nil {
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

// MarkChanges marks the lines that an earlier listing lacks.
func (l Listing) MarkChanges(earlier Listing) {
	unmatched := map[Line]int{}
	for _, line := range earlier {
		line.Changed = false
		unmatched[line]++
	}
	for i, line := range l {
		line.Changed = false
		unmatched[line]--
		l[i].Changed = unmatched[line] < 0 && line.Text != ""
	}
}

func (l Listing) String() string {
	var text strings.Builder
	for _, line := range l {
		text.WriteString(line.Text + "\n")
	}
	return text.String()
}

func literal(value float32) string {
	text := strconv.FormatFloat(float64(value), 'f', -1, 32)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text + "f"
}

func vkBool(value bool) string { return "VK_" + strings.ToUpper(strconv.FormatBool(value)) }

func clearValue(value state.ClearValue) string {
	f := value.Floats
	if value.IsDepth {
		return fmt.Sprintf("depthStencil = {%s, 0}", literal(f[0]))
	}
	return fmt.Sprintf("color = {{%s, %s, %s, %s}}", literal(f[0]), literal(f[1]), literal(f[2]), literal(f[3]))
}

var sync2Names = strings.NewReplacer("VK_PIPELINE_STAGE_", "VK_PIPELINE_STAGE_2_", "VK_ACCESS_", "VK_ACCESS_2_")

func sync2(flags fmt.Stringer) string { return sync2Names.Replace(flags.String()) }

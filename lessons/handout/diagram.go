package handout

import (
	"crypto/sha256"
	"fmt"
	"html/template"
	"strings"

	"depthtutor/assets"
	"depthtutor/internal/teaching/diagram"
	"depthtutor/lessons/view"
)

// diagramSize has the shape of a frame, and few lines of text, so that its words are large on a phone.
var diagramSize = diagram.Point{X: diagram.UsualSize.X, Y: diagram.UsualSize.X * 3 / 4}

// diagramStyle has the shades of the style sheet's hues.
const diagramStyle = `<style>
svg { font: 13px system-ui, sans-serif; stroke-linejoin: round }
:root { --paper: #fff; --plain: #1b1f27; --grey: #6a7383; --blue: #0b57c2; --orange: #a34700; --green: #146c2e; --yellow: #6b5d00; --violet: #6a1b9a; --red: #a50f0f }
@media screen and (prefers-color-scheme: dark) {
:root { --paper: #15181e; --plain: #e6e9ef; --grey: #97a0b0; --blue: #7db4ff; --orange: #ffab52; --green: #6fd48b; --yellow: #eadc6a; --violet: #d3a6f5; --red: #ff8d80 }
}
</style>`

// addDiagram puts the step's beside its picture, where the view from outside would stand, and its sentences under them.
func (f *frames) addDiagram(rendered *frame, shot view.Shot) error {
	drawing := diagram.Draw(f.step.Shows().Diagram, diagram.Input{Settings: shot.Settings, Device: f.GPU.Device(), Controls: f.step.Controls}, diagramSize)
	file := diagramSVG(drawing)
	source, err := f.storeAs(fmt.Sprintf("frame-%.8x.svg", sha256.Sum256(file)), func(path string) error { return assets.WriteFile(path, file) })
	rendered.Pictures = append(rendered.Pictures, picture{Label: drawing.Title, Size: frameSize, Source: source})
	rendered.Caption = strings.TrimSpace(drawing.Notes.Plain() + "\n" + rendered.Caption)
	rendered.Layout = withOutside
	if len(rendered.Pictures) > 2 {
		rendered.Layout = gallery
	}
	return err
}

func diagramSVG(d *diagram.Drawing) []byte {
	const unit, margin = 17, 6
	var out strings.Builder
	width, height := diagramSize.X*unit+2*margin, diagramSize.Y*unit+1.5*margin
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="%d %d %g %g">%s`, -margin, -margin, width, height, diagramStyle)
	fmt.Fprintf(&out, `<rect x="%d" y="%[1]d" width="100%%" height="100%%" style="fill:var(--paper)"/>`, -margin)
	for _, shape := range d.Shapes {
		var points []string
		for _, point := range shape.Points {
			points = append(points, fmt.Sprintf("%.1f,%.1f", point.X*unit, point.Y*unit))
		}
		if shape.Opacity > 0 {
			fmt.Fprintf(&out, `<path d="M%sz" style="fill:var(--%s)" opacity="%g"/>`, strings.Join(points, " "), shape.Hue, shape.Opacity)
		} else {
			fmt.Fprintf(&out, `<path d="M%s" fill="none" style="stroke:var(--%s)" stroke-width="%.1f"/>`, strings.Join(points, " "), shape.Hue, shape.Width*unit)
		}
	}
	for _, label := range d.Labels {
		anchor := [...]string{"start", "middle", "end"}[int(2*label.Anchor)]
		fmt.Fprintf(&out, `<text x="%.1f" y="%.1f" text-anchor="%s" style="fill:var(--%s)">%s</text>`,
			label.At.X*unit, label.At.Y*unit+4.5, anchor, label.Hue, template.HTMLEscapeString(label.Text))
	}
	return []byte(out.String() + "</svg>")
}

package handout

import (
	"crypto/sha256"
	"fmt"
	"html/template"
	"strings"

	"depthtutor/assets"
	"depthtutor/lessons/chart"
)

// A chart's box, in units that are about a pixel on a phone.
const (
	chartWidth  = 340.0
	chartLeft   = 54.0
	chartTop    = 8.0
	chartBottom = 38.0
	boxWidth    = chartWidth - chartLeft - 14
)

// chartStyle gives a chart its own background, so that it can be read whatever a browser does to the page's colours.
const chartStyle = `<style>
svg { font: 12.5px system-ui, sans-serif; fill: var(--words); stroke-linejoin: round }
:root { --paper: #fff; --words: #525b6b; --rule: #d5d9e0; --plain: #1b1f27; --faint: #8a93a3; --accent: #0b57c2; --lost: #c22b1f }
@media screen and (prefers-color-scheme: dark) {
:root { --paper: #15181e; --words: #aab2c0; --rule: #333a46; --plain: #e6e9ef; --accent: #7db4ff; --lost: #ff8d80 }
}
.paper { fill: var(--paper) } .rule { stroke: var(--rule) } .box { fill: none; stroke: var(--faint) }
</style>`

var inks = [...]string{chart.Plain: "var(--plain)", chart.Faint: "var(--faint)", chart.Accent: "var(--accent)", chart.Lost: "var(--lost)"}

// chart stores one as a file, since a mesh's is large and many frames share it.
func (f *frames) chart(c chart.Chart) (string, error) {
	drawing := svg(c)
	return f.storeAs(fmt.Sprintf("frame-%.8x.svg", sha256.Sum256(drawing)), func(path string) error { return assets.WriteFile(path, drawing) })
}

// svg draws a chart. It holds numbers and the tutor's own words alone.
func svg(c chart.Chart) []byte {
	var out strings.Builder
	height := float64(c.Height)
	x := func(value float64) float64 { return boxWidth * c.X.Share(value) }
	y := func(value float64) float64 { return height * (1 - c.Y.Share(value)) }
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="%g %g %g %g">%s`, -chartLeft, -chartTop, chartWidth, height+chartTop+chartBottom, chartStyle)
	fmt.Fprintf(&out, `<rect class="paper" x="%g" y="%g" width="100%%" height="100%%"/>`, -chartLeft, -chartTop)
	for _, tick := range c.Y.Ticks(int(height / 24)) {
		fmt.Fprintf(&out, `<path class="rule" d="M0 %.1fh%g"/><text x="-5" y="%.1f" text-anchor="end">%s</text>`, y(tick), boxWidth, y(tick)+4, c.Y.Label(tick))
	}
	for _, tick := range c.X.Ticks(6) {
		fmt.Fprintf(&out, `<path class="rule" d="M%.1f 0v%g"/><text x="%.1f" y="%g" text-anchor="middle">%s</text>`, x(tick), height+4, x(tick), height+17, c.X.Label(tick))
	}
	fmt.Fprintf(&out, `<text x="%g" y="%g" text-anchor="end">%s</text>`, boxWidth, height+33, template.HTMLEscapeString(c.X.Title))
	fmt.Fprintf(&out, `<rect class="box" width="%g" height="%g"/><svg width="%[1]g" height="%[2]g">`, boxWidth, height)
	for _, mark := range c.Marks {
		var points []string
		for _, point := range mark.Points {
			points = append(points, fmt.Sprintf("%.1f,%.1f", x(point.X), y(point.Y)))
		}
		writeMark(&out, mark, points)
	}
	return []byte(out.String() + "</svg></svg>")
}

func writeMark(out *strings.Builder, mark chart.Mark, points []string) {
	ink, width := inks[mark.Ink], 1
	if mark.Color.A > 0 {
		ink = string(cssColor(mark.Color))
	}
	if mark.IsBold {
		width = 2
	}
	switch path := strings.Join(points, " "); mark.Shape {
	case chart.Dot:
		fmt.Fprintf(out, `<circle transform="translate(%s)" r="4" style="fill:%s"/>`, path, ink)
	case chart.Ring:
		fmt.Fprintf(out, `<circle transform="translate(%s)" r="4" fill="none" style="stroke:%s" stroke-width="1.5"/>`, path, ink)
	case chart.Area:
		fmt.Fprintf(out, `<path d="M%sz" style="fill:%s" opacity="%g"/>`, path, ink, mark.Ink.Opacity())
	case chart.Line:
		fmt.Fprintf(out, `<path d="M%s" fill="none" style="stroke:%s" stroke-width="%d"/>`, path, ink, width)
	}
}

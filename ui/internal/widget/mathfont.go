package widget

import (
	"strings"

	"codeberg.org/go-fonts/dejavu/dejavumathtexgyre"
	"github.com/AllenDang/cimgui-go/imgui"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"depthtutor/internal/formula"
)

const (
	// mathScale makes a formula's letters look as large as the text's.
	mathScale = 1.03
	// fontAscent is the share of a line above the baseline, in Roboto and in the math font alike.
	fontAscent = 0.7917
)

// mathFont is DejaVu Math TeX Gyre, whose lines are one em high. What it lacks is set in the font of the text.
type mathFont struct {
	drawn, fallback *imgui.Font
	outlines        *sfnt.Font
	buffer          sfnt.Buffer
}

// loadMathFont waits for the first formula, which most steps never show.
func (k *Toolkit) loadMathFont() *mathFont {
	outlines, err := sfnt.Parse(dejavumathtexgyre.TTF)
	if err != nil {
		panic(err) // it is built in
	}
	return &mathFont{drawn: addBuiltinFont(dejavumathtexgyre.TTF, false), fallback: k.fonts[regular], outlines: outlines}
}

func (m *mathFont) glyph(char rune) sfnt.GlyphIndex {
	index, _ := m.outlines.GlyphIndex(&m.buffer, char) // 0 after an error too
	return index
}

func (m *mathFont) lacks(text string) bool {
	return strings.ContainsFunc(text, func(char rune) bool { return m.glyph(char) == 0 })
}

func (m *mathFont) Measure(text string, size float32) (extent formula.Extent) {
	if m.lacks(text) {
		width := m.fallback.CalcTextSizeA(ceil(size*LinePerEm), 1e9, 0, text).X
		return formula.Extent{Width: width, Ascent: fontAscent * size, Descent: (1 - fontAscent) * size}
	}
	const finely = 1000
	pixels := func(length fixed.Int26_6) float32 { return float32(length) / float32(fixed.I(finely)) * size }
	for _, char := range text {
		ink, advance, _ := m.outlines.GlyphBounds(&m.buffer, m.glyph(char), fixed.I(finely), font.HintingNone) // empty after an error
		extent.Width += pixels(advance)
		extent.Ascent, extent.Descent = max(extent.Ascent, pixels(-ink.Min.Y)), max(extent.Descent, pixels(ink.Max.Y))
	}
	return extent
}

func (m *mathFont) put(text string, size float32, ink Color, baseline imgui.Vec2) {
	drawn := m.drawn
	if m.lacks(text) {
		drawn, size = m.fallback, ceil(size*LinePerEm)
	}
	if text != "" {
		Canvas().AddTextFontPtr(drawn, size, baseline.Sub(V(0, ceil(fontAscent*size))), uint32(ink), text)
	}
}

package finding

import (
	"fmt"
	"strings"
	"unicode"
)

// Place is a line of a student's own source.
type Place struct {
	File string `json:"file"`
	Line int    `json:"line"`
	// IsCall says that the line which sets the member was not found, and that this is the call which used it.
	IsCall bool `json:"-"`
	// Excerpt is the line, with those around it.
	Excerpt []Line `json:"-"`
}

// Line is one of an excerpt.
type Line struct {
	Number int
	Text   string
}

// String is the form that terminals and editors link.
func (p *Place) String() string { return fmt.Sprintf("%s:%d", Printable(p.File), p.Line) }

// Text is the line itself, or nothing if there is no excerpt.
func (p *Place) Text() string {
	for _, line := range p.Excerpt {
		if line.Number == p.Line {
			return line.Text
		}
	}
	return ""
}

// Label says what kind of line it is.
func (p *Place) Label() string {
	if p.IsCall {
		return "Call"
	}
	return "Line"
}

// Listing returns the excerpt with its numbers, and with a mark on the line itself. It drops the indent that all the lines share.
func (p *Place) Listing() (lines []string) {
	indent := -1
	for _, line := range p.Excerpt {
		if own := len(line.Text) - len(strings.TrimLeft(line.Text, " ")); line.Text != "" && (indent < 0 || own < indent) {
			indent = own
		}
	}
	for _, line := range p.Excerpt {
		mark := " "
		if line.Number == p.Line {
			mark = ">"
		}
		numbered := fmt.Sprintf("%s %4d | %s", mark, line.Number, line.Text[min(max(indent, 0), len(line.Text)):])
		lines = append(lines, strings.TrimRight(numbered, " "))
	}
	return lines
}

// Printable drops what a terminal would obey.
func Printable(text string) string {
	return strings.Map(func(char rune) rune {
		if char != '\t' && (unicode.IsControl(char) || unicode.Is(unicode.Bidi_Control, char)) {
			return -1
		}
		return char
	}, text)
}

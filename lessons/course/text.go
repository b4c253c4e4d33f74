package course

import (
	"slices"
	"strings"

	"depthtutor/internal/formula"
	"depthtutor/internal/teaching/stepview"
)

// Text is Markdown reduced to what both the window and a handout can show. HTML in it is plain text.
type Text []Block

// Block is a paragraph, a list item, a listing, a quotation, a table or a figure.
type Block struct {
	// Marker is a list item's bullet or number.
	Marker    string
	IsListing bool
	// Spans is a figure's description.
	Spans []Span
	// Inner is a quotation's text, or what follows a list item's first paragraph.
	Inner   Text
	IsQuote bool
	Table   *Table
	// Figure is the path of an image in the lesson's folder.
	Figure string
}

// Table has its headings in its first row, and a cell for each of Columns in every row.
type Table struct {
	Columns []Alignment
	Rows    [][][]Span
}

// Alignment is a column's.
type Alignment uint8

// The alignments.
const (
	Left Alignment = iota
	Centre
	Right
)

// Medium is where text is read.
type Medium uint8

// The media.
const (
	Anywhere Medium = iota
	Window
	Handout
)

// Span is text in one style. Link, if set, is an http or https address.
type Span struct {
	Text, Link   string
	Strong, Code bool
	// Only keeps it to one medium.
	Only Medium
	// Formula, if set, is typeset in place of Text, which is then its one-line form.
	Formula *formula.Formula
	// Term is the name of the glossary's entry for it, and Hue the colour of the thing that it names. Both are set when it is shown.
	Term string
	Hue  stepview.Hue
}

// Sentence is text without styles.
func Sentence(text string) Text { return Text{{Spans: []Span{{Text: text}}}} }

// Plain is the window's text without styles.
func (t Text) Plain() string { return t.PlainFor(Window) }

// PlainFor is a medium's.
func (t Text) PlainFor(medium Medium) string {
	var lines []string
	t.For(medium).each(func(block Block) {
		if len(block.Spans) > 0 {
			lines = append(lines, plain(block.Spans))
		}
		if block.Table != nil {
			for _, row := range block.Table.Rows {
				lines = append(lines, plain(slices.Concat(row...)))
			}
		}
	})
	return strings.Join(lines, "\n")
}

func plain(spans []Span) string {
	var text strings.Builder
	for _, span := range spans {
		text.WriteString(span.Text)
	}
	return text.String()
}

func (t Text) each(visit func(Block)) {
	for _, block := range t {
		visit(block)
		block.Inner.each(visit)
	}
}

// FirstLink returns the first linked span.
func (t Text) FirstLink() (link Span, found bool) {
	t.each(func(block Block) {
		if at := slices.IndexFunc(block.Spans, func(span Span) bool { return span.Link != "" }); at >= 0 && !found {
			link, found = block.Spans[at], true
		}
	})
	return link, found
}

// For leaves out what belongs to the other medium.
func (t Text) For(medium Medium) Text {
	isForeign, hasAny := func(span Span) bool { return span.Only != Anywhere && span.Only != medium }, false
	if t.each(func(block Block) { hasAny = hasAny || slices.ContainsFunc(block.Spans, isForeign) }); !hasAny {
		return t
	}
	var kept Text
	for _, block := range t {
		block.Spans, block.Inner = slices.DeleteFunc(slices.Clone(block.Spans), isForeign), block.Inner.For(medium)
		if block.Spans = trimmed(block.Spans); block.Spans != nil || block.Inner != nil || block.Table != nil || block.Figure != "" {
			kept = append(kept, block)
		}
	}
	return kept
}

// trimmed starts at the first word, and is nil without one.
func trimmed(spans []Span) []Span {
	for ; len(spans) > 0; spans = spans[1:] {
		spans[0].Text = strings.TrimLeft(spans[0].Text, " \n")
		if spans[0].Text != "" || spans[0].isFormula() {
			return spans
		}
	}
	return nil
}

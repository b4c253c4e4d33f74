package course

import (
	"net/url"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// Text is Markdown reduced to what both the window and a handout can show. HTML in it is plain text.
type Text []Block

// Block is a paragraph, a list item or a listing.
type Block struct {
	// Marker is a list item's bullet or number.
	Marker    string
	IsListing bool
	Spans     []Span
}

// Span is text in one style. Link, if set, is an http or https address.
type Span struct {
	Text, Link   string
	Strong, Code bool
}

// Sentence is text without styles.
func Sentence(text string) Text { return Text{{Spans: []Span{{Text: text}}}} }

// Plain drops the styles.
func (t Text) Plain() string {
	var plain strings.Builder
	for i, block := range t {
		if i > 0 {
			plain.WriteByte('\n')
		}
		for _, span := range block.Spans {
			plain.WriteString(span.Text)
		}
	}
	return plain.String()
}

// FirstLink returns the first linked span.
func (t Text) FirstLink() (Span, bool) {
	for _, block := range t {
		for _, span := range block.Spans {
			if span.Link != "" {
				return span, true
			}
		}
	}
	return Span{}, false
}

var markdown = goldmark.DefaultParser()

func parseText(markup string) (parsed Text) {
	source := []byte(markup)
	for node := markdown.Parse(text.NewReader(source)).FirstChild(); node != nil; node = node.NextSibling() {
		parsed = appendBlocks(parsed, node, source)
	}
	return parsed
}

// parseLine reads styles but no blocks, so that an answer such as "> 0.5" is not a quotation.
func parseLine(markup string) Text {
	const opening = "x "
	words := strings.Fields(markup)
	parsed := parseText(opening + strings.Join(words, " "))
	if len(words) == 0 || len(parsed) == 0 {
		return nil
	}
	parsed[0].Spans[0].Text = strings.TrimPrefix(parsed[0].Spans[0].Text, opening)
	return parsed
}

func appendBlocks(blocks Text, node ast.Node, source []byte) Text {
	switch node := node.(type) {
	case *ast.Paragraph, *ast.TextBlock, *ast.Heading:
		if spans := appendSpans(nil, node, source, Span{Strong: node.Kind() == ast.KindHeading}); len(spans) > 0 {
			return append(blocks, Block{Spans: spans})
		}
	case *ast.FencedCodeBlock, *ast.CodeBlock:
		return append(blocks, Block{IsListing: true, Spans: []Span{{Text: rawText(node, source), Code: true}}})
	case *ast.HTMLBlock:
		raw := rawText(node, source)
		if node.HasClosure() {
			raw += " " + strings.TrimSpace(string(node.ClosureLine.Value(source)))
		}
		if node.HTMLBlockType != ast.HTMLBlockType2 { // a comment is the author's own
			return append(blocks, Block{Spans: []Span{{Text: strings.Join(strings.Fields(raw), " ")}}})
		}
	case *ast.List:
		for item, number := node.FirstChild(), node.Start; item != nil; item, number = item.NextSibling(), number+1 {
			first := len(blocks)
			if blocks = appendBlocks(blocks, item, source); len(blocks) > first {
				if blocks[first].Marker = "•"; node.IsOrdered() {
					blocks[first].Marker = strconv.Itoa(number) + "."
				}
			}
		}
	default:
		for child := node.FirstChild(); child != nil; child = child.NextSibling() {
			blocks = appendBlocks(blocks, child, source)
		}
	}
	return blocks
}

// printable drops control characters, which a terminal would obey when a title is printed.
func printable(text string) string {
	return strings.Map(func(char rune) rune {
		if unicode.IsControl(char) && char != '\n' && char != '\t' {
			return -1
		}
		return char
	}, text)
}

func rawText(node ast.Node, source []byte) string {
	return printable(strings.TrimRight(string(node.Lines().Value(source)), "\n"))
}

func appendSpans(spans []Span, parent ast.Node, source []byte, style Span) []Span {
	add := func(style Span, text string) {
		text = printable(text)
		if last := len(spans) - 1; last >= 0 && len(spans[last].Text) < 4096 && (Span{Link: spans[last].Link, Strong: spans[last].Strong, Code: spans[last].Code}) == style {
			spans[last].Text += text
			return
		}
		style.Text = text
		spans = append(spans, style)
	}
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		inner := style
		switch node := node.(type) {
		case *ast.Text:
			add(style, inlineText(node, source))
		case *ast.RawHTML:
			add(style, strings.ReplaceAll(string(node.Segments.Value(source)), "\n", " "))
		case *ast.AutoLink:
			inner.Link = webAddress(string(node.URL(source)))
			add(inner, string(node.Label(source)))
		case *ast.Link:
			inner.Link = webAddress(string(node.Destination))
		case *ast.CodeSpan:
			inner.Code = true
		case *ast.Emphasis:
			inner.Strong = true
		}
		spans = appendSpans(spans, node, source, inner)
	}
	return spans
}

func inlineText(node *ast.Text, source []byte) string {
	value := node.Value(source)
	if !node.IsRaw() {
		value = util.UnescapePunctuations(util.ResolveEntityNames(util.ResolveNumericReferences(value)))
	}
	plain := strings.ReplaceAll(string(value), "\n", " ")
	if node.SoftLineBreak() || node.HardLineBreak() {
		plain += " "
	}
	return plain
}

func webAddress(address string) string {
	if parsed, err := url.Parse(address); err == nil && (parsed.Scheme == "http" || parsed.Scheme == "https") && parsed.Host != "" {
		return parsed.String()
	}
	return ""
}

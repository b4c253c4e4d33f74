package course

import (
	"bytes"
	"cmp"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"depthtutor/assets"
	"depthtutor/internal/formula"
)

var (
	mediumTags = map[string]Medium{"<window>": Window, "<handout>": Handout, "</window>": Anywhere, "</handout>": Anywhere}
	// formattingTag is HTML that its author expects to act, unlike the <T> of a template.
	formattingTag = regexp.MustCompile(`(?i)<(a|b|i|u|p|em|strong|sub|sup|img|svg|video|iframe|table|div|span|center|font|details|kbd|code|ul|ol|h\d|window|handout)[\s/>]`)
	lineBreakTag  = regexp.MustCompile(`(?i)^<br\s*/?>$`)
	bareCommand   = regexp.MustCompile(`(?:^|\s)(\\[a-zA-Z]+)`)
)

// spansAlone is for a title, a cell or an answer, where a figure has no room.
func (c *converter) spansAlone(parent ast.Node) []Span {
	c.figures = nil
	c.warnOfUnknownMarkup(parent)
	spans := c.spans(nil, parent, Span{})
	for _, figure := range c.figures {
		c.warnAt(parent.Pos(), "a figure here shows only as its description: give it a paragraph of its own")
		spans = append(spans, figure.Spans...)
	}
	return spans
}

func (c *converter) spans(spans []Span, parent ast.Node, style Span) []Span {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		inner := style
		switch node := node.(type) {
		case *ast.Text:
			spans = appendText(spans, style, c.inlineText(node))
		case *formulaNode:
			spans = c.appendFormula(spans, style, node)
			continue
		case *ast.RawHTML:
			spans = c.appendHTML(spans, &style, node)
		case *ast.AutoLink:
			inner.Link = webAddress(string(node.URL(c.source)))
			spans = appendText(spans, inner, string(node.Label(c.source)))
		case *ast.Image:
			if c.addFigure(node, style) {
				continue
			}
			inner.Link = cmp.Or(webAddress(string(node.Destination)), style.Link)
		case *ast.Link:
			c.warnOfLostLink(node)
			inner.Link = webAddress(string(node.Destination))
		case *ast.CodeSpan:
			inner.Code = true
		case *ast.Emphasis:
			c.warnOfEatenSigns(node)
			inner.Strong = true
		}
		spans = c.spans(spans, node, inner)
	}
	return spans
}

// appendText lengthens the last span if it has the same style.
func appendText(spans []Span, style Span, text string) []Span {
	if last := len(spans) - 1; last >= 0 && len(spans[last].Text) < 4096 {
		if style.Text = spans[last].Text; spans[last] == style {
			spans[last].Text += printable(text)
			return spans
		}
	}
	style.Text = printable(text)
	return append(spans, style)
}

func (c *converter) inlineText(node *ast.Text) string {
	value := node.Value(c.source)
	if !node.IsRaw() {
		c.warnOfBareTeX(node)
		value = util.UnescapePunctuations(util.ResolveEntityNames(util.ResolveNumericReferences(value)))
	}
	words := strings.ReplaceAll(strings.ReplaceAll(string(value), "\n", " "), "\t", " ")
	switch {
	case node.HardLineBreak():
		return words + "\n"
	case node.SoftLineBreak():
		return words + " "
	}
	return words
}

func (c *converter) warnOfBareTeX(node *ast.Text) {
	if value := node.Value(c.source); bytes.HasPrefix(c.source[node.Segment.Start:], []byte("$$")) {
		c.warnAt(node.Segment.Start, "this $$ has no partner in its paragraph, and shows as typed: close the formula, with no empty line in it")
	} else if bytes.IndexByte(value, '\\') >= 0 {
		if command := bareCommand.FindSubmatch(value); command != nil && formula.IsCommand(string(command[1])) {
			c.warnAt(node.Segment.Start, fmt.Sprintf("%s is TeX outside a formula, and shows as typed: put it between dollar signs", command[1]))
		}
	}
}

func (c *converter) appendHTML(spans []Span, style *Span, node *ast.RawHTML) []Span {
	tag := strings.ReplaceAll(string(node.Segments.Value(c.source)), "\n", " ")
	switch medium, isMedium := mediumTags[strings.ToLower(tag)]; {
	case isMedium:
		style.Only = medium
	case lineBreakTag.MatchString(tag):
		return appendText(spans, *style, "\n")
	case !strings.HasPrefix(tag, "<!--"):
		c.warnOfHTML(node.Segments.At(0).Start, tag)
		return appendText(spans, *style, tag)
	}
	return spans
}

func (c *converter) warnOfHTML(offset int, html string) {
	switch tag := formattingTag.FindStringSubmatch(html); {
	case tag == nil:
	case mediumTags["<"+strings.ToLower(tag[1])+">"] != Anywhere:
		c.warnAt(offset, fmt.Sprintf("<%s> is alone on its line, and shows as typed: start its text on the same line", tag[1]))
	default:
		c.warnAt(offset, fmt.Sprintf("HTML such as <%s> shows as typed: write it in Markdown", tag[1]))
	}
}

// addFigure reports false for one that can only show as its description.
func (c *converter) addFigure(node *ast.Image, style Span) bool {
	name := string(node.Destination)
	if webAddress(name) != "" {
		c.warnAt(node.Pos(), "a figure on the web shows only as a link: save it in the lesson's folder")
		return false
	}
	path, err := resolveInside(c.folder, name)
	if unescaped, invalid := url.PathUnescape(name); err != nil && invalid == nil {
		path, err = resolveInside(c.folder, unescaped)
	}
	if err == nil {
		err = c.checkImage(path)
	}
	if err != nil {
		c.warnAt(node.Pos(), "a figure shows only as its description: "+err.Error())
		return false
	}
	before := c.figures
	description := c.spans(nil, node, Span{Only: style.Only})
	c.figures = append(before, Block{Figure: path, Spans: description})
	return true
}

// checkImage reads each file once, however often the lesson shows it.
func (r *reader) checkImage(path string) error {
	if slices.Contains(r.lesson.files, path) {
		return nil
	}
	err := assets.CheckImage(path)
	if err == nil {
		r.lesson.files = append(r.lesson.files, path)
	}
	return err
}

func webAddress(address string) string {
	if parsed, err := url.Parse(address); err == nil && (parsed.Scheme == "http" || parsed.Scheme == "https") && parsed.Host != "" {
		return parsed.String()
	}
	return ""
}

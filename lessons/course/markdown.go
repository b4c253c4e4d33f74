package course

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

var (
	markdown = parser.NewParser(
		blockParsers(),
		parser.WithInlineParsers(append(parser.DefaultInlineParsers(), util.Prioritized(formulaParser{}, 50))...),
		parser.WithParagraphTransformers(append(parser.DefaultParagraphTransformers(), util.Prioritized(tablesOutsideFormulas{}, 200))...),
		parser.WithASTTransformers(util.Prioritized(extension.NewTableASTTransformer(), 0)),
	)
	// plainMarkdown reads titles and answers as release 1 did, which is how its progress names them.
	plainMarkdown = goldmark.DefaultParser()
)

// converter turns the Markdown of a file, or of one string in a tutor block, into Text.
type converter struct {
	*reader
	source []byte
	// firstLine is the file's line on which source starts.
	firstLine int
	// figures are those of the present paragraph, which follow it.
	figures Text
}

func (r *reader) converter(source []byte, firstLine int) *converter {
	return &converter{reader: r, source: source, firstLine: firstLine}
}

func (c *converter) warnAt(offset int, message string) { c.warnBelow(offset, 0, message) }

// warnBelow is for a fault that lies some lines further down than the offset.
func (c *converter) warnBelow(offset, lines int, message string) {
	if c.hasRoomFor(false) {
		c.warn(c.firstLine+lines+bytes.Count(c.source[:min(max(offset, 0), len(c.source))], []byte("\n")), message)
	}
}

func (r *reader) parseText(markup string, line int) Text {
	c := r.converter(markdownBullets([]byte(markup)), line)
	return c.children(markdown.Parse(text.NewReader(c.source)))
}

// parseLine reads styles but no blocks, so that an answer such as "> 0.5" is not a quotation.
func (r *reader) parseLine(markup string, line int) Text {
	return r.parseLineWith(markdown, markup, line)
}

func (r *reader) parseLineWith(dialect parser.Parser, markup string, line int) Text {
	const opening = "x "
	words := strings.Fields(markup)
	if len(words) == 0 {
		return nil
	}
	c := r.converter([]byte(opening+strings.Join(words, " ")), line)
	spans := c.spansAlone(dialect.Parse(text.NewReader(c.source)).FirstChild())
	spans[0].Text = strings.TrimPrefix(spans[0].Text, opening)
	return Text{{Spans: spans}}
}

// savedSpelling is a line's text with its TeX left as written, if that differs from what is shown.
func savedSpelling(markup string, shown Text) (string, bool) {
	if !strings.ContainsAny(markup, `$\`) {
		return "", false
	}
	written := (&reader{lesson: &Lesson{}}).parseLineWith(plainMarkdown, markup, 0).Plain()
	return written, written != shown.Plain()
}

func (c *converter) children(parent ast.Node) (blocks Text) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		blocks = append(blocks, c.blocks(node)...)
	}
	return blocks
}

func (c *converter) blocks(node ast.Node) Text {
	switch node := node.(type) {
	case *ast.Paragraph, *ast.TextBlock, *ast.Heading:
		c.figures = nil
		c.warnOfUnknownMarkup(node)
		if spans := trimmed(c.spans(nil, node, Span{Strong: node.Kind() == ast.KindHeading})); spans != nil {
			return append(Text{{Spans: spans}}, c.figures...)
		}
		return c.figures
	case *ast.FencedCodeBlock, *ast.CodeBlock:
		if spans := c.fencedFormula(node); spans != nil {
			return Text{{Spans: spans}}
		}
		return Text{{IsListing: true, Spans: []Span{{Text: rawText(node, c.source), Code: true}}}}
	case *ast.HTMLBlock:
		return c.html(node)
	case *ast.List:
		return c.list(node)
	case *ast.Blockquote:
		return Text{{IsQuote: true, Inner: c.children(node)}}
	case *tables.Table:
		return Text{{Table: c.table(node)}}
	}
	return c.children(node)
}

var htmlComment = regexp.MustCompile(`(?s)<!--.*?(-->|$)`)

// html drops comments, which are the author's own, and shows the rest as it was typed.
func (c *converter) html(node *ast.HTMLBlock) Text {
	raw := rawText(node, c.source)
	if node.HasClosure() {
		raw += " " + printable(string(node.ClosureLine.Value(c.source)))
	}
	if raw = strings.Join(strings.Fields(htmlComment.ReplaceAllString(raw, "")), " "); raw == "" {
		return nil
	}
	c.warnOfHTML(node.Pos(), raw)
	return Sentence(raw)
}

func (c *converter) list(list *ast.List) (items Text) {
	for node, number := list.FirstChild(), list.Start; node != nil; node, number = node.NextSibling(), number+1 {
		item := Block{Marker: "•", Inner: c.children(node)}
		if list.IsOrdered() {
			item.Marker = strconv.Itoa(number) + "."
		}
		if len(item.Inner) == 0 {
			continue
		}
		if first := item.Inner[0]; first.Marker == "" && !first.IsListing && first.Figure == "" && first.Spans != nil {
			item.Spans, item.Inner = first.Spans, append(Text(nil), item.Inner[1:]...)
		}
		items = append(items, item)
	}
	return items
}

func (c *converter) table(node *tables.Table) *Table {
	table := &Table{}
	for _, alignment := range node.Alignments {
		table.Columns = append(table.Columns, map[tables.Alignment]Alignment{tables.AlignCenter: Centre, tables.AlignRight: Right}[alignment])
	}
	for row := node.FirstChild(); row != nil; row = row.NextSibling() {
		cells, cell := make([][]Span, len(table.Columns)), row.FirstChild()
		for i := 0; i < len(cells) && cell != nil; i, cell = i+1, cell.NextSibling() {
			cells[i] = c.spansAlone(cell)
		}
		table.Rows = append(table.Rows, cells)
		c.warnOfLostCells(row)
	}
	return table
}

// warnOfLostCells looks for text after a row's last cell, which Markdown drops.
func (c *converter) warnOfLostCells(row ast.Node) {
	if last := row.LastChild(); last != nil && last.Lines().Len() > 0 {
		end := last.Lines().At(0).Stop
		if rest, _, _ := bytes.Cut(c.source[end:], []byte("\n")); len(bytes.Trim(rest, "| \t")) > 0 {
			c.warnAt(end, `this row has more cells than the table has headings, and the rest is not shown: add a heading, or write \| for a bar`)
		}
	}
}

var (
	fenceMark = regexp.MustCompile("^\\s*(```|~~~)")
	// bulletSigns spares most text the patterns, which would slow the start.
	bulletSigns  = append(strings.Split("•●·‣∙\uf0b7◦○▪■\uf0a7", ""), "o\t")
	pastedBullet = regexp.MustCompile(`^([ \t]*)(?:[•●·‣∙\x{f0b7}]|([◦○▪■\x{f0a7}]|o\t))[ \t\x{a0}]*`)
)

// markdownBullets rewrites the bullets of a word processor, whose second level is hollow or further in.
func markdownBullets(source []byte) []byte {
	const noList = -1
	if !slices.ContainsFunc(bulletSigns, func(sign string) bool { return bytes.Contains(source, []byte(sign)) }) {
		return source
	}
	lines, isFenced, listIndent := bytes.Split(source, []byte("\n")), false, noList
	for i, line := range lines {
		isFenced = isFenced != fenceMark.Match(line)
		switch bullet := pastedBullet.FindSubmatch(line); {
		case len(bytes.TrimSpace(line)) == 0:
		case bullet == nil || isFenced:
			listIndent = noList
		case listIndent != noList && (len(bullet[1]) > listIndent || bullet[2] != nil):
			lines[i] = append([]byte("  - "), line[len(bullet[0]):]...)
		default:
			if lines[i] = append([]byte("- "), line[len(bullet[0]):]...); bullet[2] == nil {
				listIndent = len(bullet[1])
			}
		}
	}
	return bytes.Join(lines, []byte("\n"))
}

// printable drops control characters, which a terminal would obey when a title is printed.
func printable(text string) string {
	if isPlainASCII(text) {
		return text
	}
	return strings.Map(func(char rune) rune {
		if unicode.IsControl(char) && char != '\n' && char != '\t' {
			return -1
		}
		return char
	}, text)
}

func isPlainASCII(text string) bool {
	for i := range len(text) {
		if char := text[i]; char > '~' || char < ' ' && char != '\n' {
			return false
		}
	}
	return true
}

func rawText(node ast.Node, source []byte) string {
	return printable(strings.TrimRight(string(node.Lines().Value(source)), "\n"))
}

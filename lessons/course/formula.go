package course

import (
	"bytes"
	"regexp"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

// formula is TeX in a paragraph. It is cut out before Markdown can take its stars for emphasis.
type formula struct {
	ast.BaseInline
	tex string
}

var formulaKind = ast.NewNodeKind("Formula")

func (*formula) Kind() ast.NodeKind { return formulaKind }

func (f *formula) Dump(source []byte, level int) { ast.DumpHelper(f, source, level, nil, nil) }

// A single dollar hugs its formula, so that "$5 or $6" and "$HOME/$USER" stay text. Escaped brackets
// are Markdown's too, and so need a sign of TeX between them.
var formulaPattern = regexp.MustCompile(`(?s)\A(?:\$\$([^$]+)\$\$|\$([^\s$](?:[^$` + "`" + `]*[^\s$\\])?)\$(?:\W|\z)|\\\((.*?)\\\)|\\\[(.*?)\\\])`)

type formulaParser struct{}

func (formulaParser) Trigger() []byte { return []byte{'$', '\\'} }

func (formulaParser) Parse(_ ast.Node, paragraph text.Reader, _ parser.Context) ast.Node {
	const longest = 1000
	if line, _ := paragraph.PeekLine(); len(line) < 2 || line[0] == '\\' && line[1] != '(' && line[1] != '[' {
		return nil
	}
	var ahead []byte
	line, position := paragraph.Position()
	for next, _ := paragraph.PeekLine(); next != nil && len(ahead) < longest; next, _ = paragraph.PeekLine() {
		ahead = append(ahead, next[:min(len(next), longest)]...)
		paragraph.AdvanceLine()
	}
	paragraph.SetPosition(line, position)
	if ahead[0] == '\\' && !bytes.Contains(ahead, []byte(map[byte]string{'(': `\)`, '[': `\]`}[ahead[1]])) { // far quicker than the pattern
		return nil
	}
	match := formulaPattern.FindSubmatch(ahead)
	for i, marks := range []int{4, 2, 4, 4} {
		if match != nil && match[i+1] != nil && (ahead[0] == '$' || bytes.ContainsAny(match[i+1], `\^_=`)) {
			paragraph.Advance(len(match[i+1]) + marks)
			return &formula{tex: string(match[i+1])}
		}
	}
	return nil
}

// Package tomltree reads TOML into a tree that keeps line numbers, the order of keys, and values as typed.
package tomltree

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Kind is the shape of a node.
type Kind uint8

// The kinds of node.
const (
	Table Kind = iota
	List
	Value
)

// Node is a table, a list or a single value. Lines count from 1.
type Node struct {
	Kind      Kind
	Key, Text string
	Line      int
	Children  []*Node
}

// Error is a mistake on a line.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return e.Message }

type builder struct {
	parser *unstable.Parser
	// Keys arrive in order, so lines are counted once.
	offset, line int
}

// parsers keep their buffers from one block to the next.
var parsers = sync.Pool{New: func() any { return new(unstable.Parser) }}

func parse(text []byte) (*Node, *Error) {
	b := &builder{parser: parsers.Get().(*unstable.Parser), line: 1}
	defer parsers.Put(b.parser)
	b.parser.Reset(text)
	root := &Node{Line: 1}
	for table := root; b.parser.NextExpression(); {
		var err *Error
		switch expression := b.parser.Expression(); expression.Kind {
		case unstable.KeyValue:
			err = b.keyValue(table, expression)
		case unstable.Table:
			table, err = b.walk(root, expression.Key(), Table)
		case unstable.ArrayTable:
			var list *Node
			if list, err = b.walk(root, expression.Key(), List); err == nil {
				table = &Node{Key: list.Key, Line: b.line}
				list.Children = append(list.Children, table)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	if failure, ok := b.parser.Error().(*unstable.ParserError); ok { //nolint:errorlint // the parser never wraps
		at := len(text) - 1
		if len(failure.Highlight) > 0 { // a slice of text, so capacities give its offset
			at = min(cap(text)-cap(failure.Highlight), at)
		}
		return nil, &Error{1 + bytes.Count(text[:max(at, 0)], []byte("\n")), failure.Message}
	}
	return root, nil
}

// walk follows a dotted key, making tables on the way and a node of the given kind at its end.
func (b *builder) walk(node *Node, keys unstable.Iterator, last Kind) (*Node, *Error) {
	for keys.Next() {
		if at := int(keys.Node().Raw.Offset); at > b.offset {
			b.line, b.offset = b.line+bytes.Count(b.parser.Data()[b.offset:at], []byte("\n")), at
		}
		name, kind := string(keys.Node().Data), Table
		if keys.IsLast() {
			kind = last
		}
		const mostKeys = 256
		at := slices.IndexFunc(node.Children, func(child *Node) bool { return strings.EqualFold(child.Key, name) })
		switch {
		case len(node.Children) > mostKeys:
			return nil, &Error{b.line, fmt.Sprintf("a table has more than %d keys: remove some", mostKeys)}
		case at < 0:
			at, node.Children = len(node.Children), append(node.Children, &Node{Kind: kind, Key: name, Line: b.line})
		case kind == Value || node.Children[at].Kind != kind:
			return nil, &Error{b.line, fmt.Sprintf("%.40q is given twice: keep one", name)}
		}
		node = node.Children[at]
	}
	return node, nil
}

func (b *builder) keyValue(table *Node, pair *unstable.Node) *Error {
	node, err := b.walk(table, pair.Key(), Value)
	if err != nil {
		return err
	}
	return b.fill(node, pair.Value())
}

func (b *builder) fill(node *Node, value *unstable.Node) *Error {
	switch value.Kind {
	case unstable.Array:
		node.Kind = List
		for items := value.Children(); items.Next(); {
			item := &Node{Key: node.Key, Line: b.line}
			if err := b.fill(item, items.Node()); err != nil {
				return err
			}
			if len(item.Children) > 0 {
				item.Line = item.Children[0].Line
			}
			node.Children = append(node.Children, item)
		}
	case unstable.InlineTable:
		node.Kind = Table
		for pairs := value.Children(); pairs.Next(); {
			if err := b.keyValue(node, pairs.Node()); err != nil {
				return err
			}
		}
	case unstable.Integer, unstable.Float:
		node.Kind, node.Text = Value, strings.ReplaceAll(string(value.Data), "_", "")
	case unstable.String:
		node.Kind, node.Text = Value, b.text(value)
	default:
		node.Kind, node.Text = Value, string(value.Data)
	}
	return nil
}

// text reads a string again if TOML has taken TeX in it for escapes.
func (b *builder) text(value *unstable.Node) string {
	if !bytes.ContainsRune(b.parser.Raw(value.Raw), '\\') {
		return string(value.Data)
	}
	quoted := string(b.parser.Raw(value.Raw))
	if kept := keepTeX(quoted); kept != quoted && strings.HasPrefix(quoted, `"`) {
		var again unstable.Parser
		if again.Reset([]byte("text = " + kept)); again.NextExpression() {
			return string(again.Expression().Value().Data)
		}
	}
	return string(value.Data)
}

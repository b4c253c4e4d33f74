package cpp

import (
	"regexp"
	"slices"
)

// TokenKind is how a piece of code is coloured.
type TokenKind uint8

// The kinds, in the order of the pattern's groups.
const (
	Plain TokenKind = iota
	Comment
	Literal
	Keyword
	VulkanName
)

// Token is a piece of a line.
type Token struct {
	Text string
	Kind TokenKind
}

var tokenPattern = regexp.MustCompile(`(//.*)|("[^"]*"|\b(?:0x[\da-f]+|\d[\d.]*f?|VK_\w+|true|false|nullptr)\b)|` +
	`(#\w+|\b(?:void|bool|int|float|double|const|auto|struct|return|for|if|throw|sizeof|size_t|uint32_t)\b)|(\b[vV]k[A-Z]\w+)`)

// Tokens splits a line for highlighting.
func (l Line) Tokens() (tokens []Token) {
	end := 0
	for _, match := range tokenPattern.FindAllStringSubmatchIndex(l.Text, -1) {
		kind := TokenKind(1 + slices.IndexFunc(match[2:], func(at int) bool { return at >= 0 })/2)
		tokens, end = append(tokens, Token{l.Text[end:match[0]], Plain}, Token{l.Text[match[0]:match[1]], kind}), match[1]
	}
	return append(tokens, Token{l.Text[end:], Plain})
}

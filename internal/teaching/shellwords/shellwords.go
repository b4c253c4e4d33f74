// Package shellwords quotes and splits command lines, and never expands anything.
package shellwords

import (
	"errors"
	"regexp"
	"strings"
	"unicode"
)

var plain = regexp.MustCompile(`^[\w./:=+-]+$`)

// Join prefers double quotes, which Windows understands too, wherever no shell expands inside them.
func Join(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		switch {
		case plain.MatchString(word):
			quoted[i] = word
		case !strings.ContainsAny(word, "\"$`\\!“”"):
			quoted[i] = `"` + word + `"`
		default:
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'"'"'`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

// Split undoes Join. It also takes what chat programs and slides make of a command: curly quotes,
// a dash for two hyphens, and continued lines.
func Split(line string) (words []string, err error) {
	var word []rune
	var closing rune
	endWord := func() {
		if word != nil && string(word) != `\` {
			words = append(words, string(word))
		}
		word = nil
	}
	for _, char := range line {
		switch {
		case closing != 0 && char == closing:
			closing = 0
		case closing != 0:
			word = append(word, char)
		case char == '"' || char == '\'' || char == '“':
			closing, word = map[rune]rune{'"': '"', '\'': '\'', '“': '”'}[char], append([]rune{}, word...)
		case unicode.IsSpace(char):
			endWord()
		case word == nil && (char == '—' || char == '–'):
			word = []rune("--")
		default:
			word = append(word, char)
		}
	}
	if endWord(); closing != 0 {
		err = errors.New("a quotation mark is not closed: copy the whole command")
	}
	return words, err
}

// Package symptoms matches a student's plain words for a wrong picture with a case's. No cgo.
package symptoms

import (
	"slices"
	"strings"
	"unicode"
)

// kinds each have the beginnings of the words that people use for one symptom.
var kinds = [][]string{
	{"black", "blank", "empty", "invisible", "dark"},
	{"missing", "gone", "disappear", "vanish", "cut", "clip", "half", "hole", "eaten", "ends"},
	{"flicker", "fight", "patch", "stripe", "speckl", "shimmer", "nois", "acne", "crawl"},
	{"cover", "wins", "front", "behind", "through", "order", "overlap"},
	{"inside", "invert", "backward"},
	{"shard", "wedge", "stretch", "distort", "spik", "garbage"},
	{"haze", "sky"},
	{"red"},
}

func mentions(text string, kind []string) bool {
	words := strings.FieldsFunc(strings.ToLower(text), func(char rune) bool { return !unicode.IsLetter(char) })
	return slices.ContainsFunc(words, func(word string) bool {
		return slices.ContainsFunc(kind, func(start string) bool { return strings.HasPrefix(word, start) })
	})
}

var sayings = strings.NewReplacer("nothing", "blank", "on top", "covers", "can't see", "blank", "cannot see", "blank")

// Match reports whether a description and a case speak of the same kind of symptom. The story counts only if the title names none.
func Match(description, title, story string) bool {
	description = sayings.Replace(strings.ToLower(description))
	ofCase := title
	if !slices.ContainsFunc(kinds, func(kind []string) bool { return mentions(title, kind) }) {
		ofCase = story
	}
	return slices.ContainsFunc(kinds, func(kind []string) bool { return mentions(description, kind) && mentions(ofCase, kind) })
}

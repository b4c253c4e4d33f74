package layout

import (
	"slices"
	"strings"
	"unicode"
)

// symptomKinds each have the beginnings of the words that people use for one symptom.
var symptomKinds = [][]string{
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

// matchesSymptom reports whether a description and a case speak of the same kind of symptom. The story counts only if the title names none.
func matchesSymptom(description, title, story string) bool {
	description = sayings.Replace(strings.ToLower(description))
	ofCase := title
	if !slices.ContainsFunc(symptomKinds, func(kind []string) bool { return mentions(title, kind) }) {
		ofCase = story
	}
	return slices.ContainsFunc(symptomKinds, func(kind []string) bool { return mentions(description, kind) && mentions(ofCase, kind) })
}

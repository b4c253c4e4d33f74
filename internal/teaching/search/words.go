package search

import (
	"regexp"
	"strings"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/english"
)

// This file turns text into stems.

const longestQuery = 400

var (
	wordPattern = regexp.MustCompile(`[\pL\d]+`)
	// hump is where a name such as depthWriteEnable has its next word.
	hump        = regexp.MustCompile(`(\p{Ll})(\p{Lu}\p{Ll})`)
	contraction = regexp.MustCompile(`n['’]t\b`)
)

// fillers say nothing of what is asked. "Not" and "no" are not among them.
var fillers = func() map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(`a about am an and any are as at be been but by can could did do does for from get gets getting had has have help how i if im
		in into is it its just me my of on or our please s should so some that the their them then there these they this to up us use using ve versus very vs vulkan was we were
		what whats when where which while who why will with would you your`) {
		set[word] = true
	}
	return set
}()

func wordsOf(text string) []string {
	text = contraction.ReplaceAllString(hump.ReplaceAllString(text, "$1 $2"), " not")
	return wordPattern.FindAllString(strings.ToLower(text), -1)
}

func stemOf(word string) string {
	env := snowballstem.NewEnv(strings.Replace(word, "colour", "color", 1))
	english.Stem(env)
	return env.Current()
}

// learn returns a document's stems, and remembers the words that they came from.
func (x *Index) learn(text string) (stems []string) {
	for _, word := range wordsOf(text) {
		stem, isKnown := x.Stems[word]
		if !isKnown {
			stem = stemOf(word)
		}
		if stem != word {
			x.Stems[word] = stem
		}
		if stem != "" {
			stems = append(stems, stem)
		}
	}
	return stems
}

func (x *Index) stemsOf(query string) (stems []string) {
	for _, word := range wordsOf(query[:min(len(query), longestQuery)]) {
		if !fillers[word] {
			stems = append(stems, stemOf(word))
		}
	}
	return stems
}

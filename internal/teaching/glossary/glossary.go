// Package glossary has the course's terms, as data, and finds them in a lesson's text. No cgo.
package glossary

import (
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"
)

//go:embed glossary.toml
var data string

// Term is one entry of glossary.toml.
type Term struct {
	Name string
	// Forms are its other spellings. A plural that only adds an s need not be listed.
	Forms   []string
	Meaning string
	// Step is the address of the step that teaches it. It is empty for a term that a student knows from the tutorial's earlier chapters.
	Step string
}

// All lists the terms.
var All = sync.OnceValue(func() []*Term {
	var file struct{ Term []*Term }
	if err := toml.NewDecoder(strings.NewReader(data)).DisallowUnknownFields().Decode(&file); err != nil {
		panic(fmt.Sprint("the glossary: ", err))
	}
	return file.Term
})

// bySpelling has each spelling in lower case.
var bySpelling = sync.OnceValue(func() map[string]*Term {
	terms := map[string]*Term{}
	for _, term := range All() {
		for _, form := range append([]string{term.Name}, term.Forms...) {
			terms[strings.ToLower(form)] = term
			terms[strings.ToLower(form)+"s"] = term
		}
	}
	return terms
})

// Find returns nil for words that are no term.
func Find(words string) *Term { return bySpelling()[strings.ToLower(words)] }

package glossary

import (
	"regexp"
	"slices"
	"strings"

	"depthtutor/internal/teaching/diagram"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/course"
)

// This file marks the terms in a text, and the words that name something with a colour.

var (
	word         = regexp.MustCompile(`[\pL\d_]+(?:[-'][\pL\d_]+)*`)
	colouredNoun = regexp.MustCompile(`^(\w+) (square|bar|plane|pane|surface|ring|zone|half)s?$`)
)

const longestPhrase = 3

// eachPhrase cuts text into pieces. At each word it offers the longest phrase first, until one is taken.
func eachPhrase(text string, take func(phrase string) bool, skip func(text string)) {
	words, done := word.FindAllStringIndex(text, -1), 0
	for i := range words {
		for last := min(i+longestPhrase, len(words)) - 1; last >= i && words[i][0] >= done; last-- {
			skip(text[done:words[i][0]])
			done = words[i][0]
			if take(text[done:words[last][1]]) {
				done = words[last][1]
			}
		}
	}
	skip(text[done:])
}

// Marker marks the texts of one step. It underlines each term only where it first meets it.
type Marker struct {
	// WithTerms and WithColours choose what is marked. A diagram's own words always are.
	WithTerms, WithColours bool
	Diagram                stepview.Diagram

	met []*Term
}

// MarkerFor marks everything in a course that ships with the tutor. In an instructor's own, the same words may mean other things.
func MarkerFor(c *course.Course, step *course.Step) *Marker {
	return &Marker{WithTerms: c.Path == "", WithColours: c.Path == "" || step.Shows().Diagram != stepview.NoDiagram, Diagram: step.Shows().Diagram}
}

func (m *Marker) hueOf(phrase string) stepview.Hue {
	if hue, isNamed := diagram.Words(m.Diagram)[strings.ToLower(phrase)]; isNamed && phrase != "Z" { // the capital is a world's axis
		return hue
	}
	colour := strings.ToLower(phrase)
	if match := colouredNoun.FindStringSubmatch(colour); match != nil {
		colour = match[1]
	}
	for hue := stepview.Blue; hue <= stepview.Red && m.WithColours; hue++ {
		if colour == hue.String() {
			return hue
		}
	}
	return stepview.NoHue
}

// Marked returns a copy of a text whose spans have their Term and their Hue.
func (m *Marker) Marked(text course.Text) course.Text {
	text = slices.Clone(text)
	for i, block := range text {
		if !block.IsListing {
			text[i].Spans = m.spans(block.Spans)
			text[i].Inner = m.Marked(block.Inner)
		}
	}
	return text
}

func (m *Marker) spans(spans []course.Span) (marked []course.Span) {
	for _, span := range spans {
		if span.Formula != nil || span.Link != "" {
			marked = append(marked, span)
			continue
		}
		add := func(piece course.Span) {
			last := len(marked) - 1
			if last >= 0 && piece.Term == "" && isAlike(marked[last], piece) {
				marked[last].Text += piece.Text
			} else if piece.Text != "" {
				marked = append(marked, piece)
			}
		}
		eachPhrase(span.Text, func(phrase string) bool {
			piece, term := span, Find(phrase)
			piece.Text = phrase
			if span.Code && phrase != span.Text { // layout(location = 0) is not about an image's layout
				term = nil
			}
			if !span.Code {
				piece.Hue = m.hueOf(phrase)
			}
			if term != nil && m.WithTerms && span.Only == course.Anywhere && !slices.Contains(m.met, term) {
				m.met = append(m.met, term)
				piece.Term = term.Name
			}
			isTaken := term != nil || piece.Hue != stepview.NoHue
			if isTaken {
				add(piece)
			}
			return isTaken
		}, func(between string) {
			piece := span
			piece.Text = between
			add(piece)
		})
	}
	return marked
}

func isAlike(a, b course.Span) bool {
	a.Text = b.Text
	return a == b
}

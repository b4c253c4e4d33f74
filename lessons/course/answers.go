package course

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// SavedAs is the text under which progress and hand-ins keep the answer. That is its words, and also
// its styles if another answer to the question has the same words, as a bold v and a plain v do.
func (a Answer) SavedAs() string {
	if a.hasLookalike {
		return a.withStyles()
	}
	return a.Text.Plain()
}

func (a Answer) withStyles() string {
	return fmt.Sprintf("%s (written %s)", a.Text.Plain(), spelt(a.Text, func(span Span) string { return "$" + span.Formula.Source + "$" }))
}

// spelt writes a line's words with their styles, as Markdown has them.
func spelt(line Text, spellFormula func(Span) string) string {
	var markup strings.Builder
	line.each(func(block Block) {
		for _, span := range block.Spans {
			words := span.Text
			switch {
			case words == "":
				continue
			case span.isFormula():
				words = spellFormula(span)
			case span.Code:
				words = "`" + words + "`"
			}
			if span.Strong {
				words = "**" + words + "**"
			}
			if span.Link != "" {
				words = "[" + words + "]"
			}
			markup.WriteString(words)
		}
	})
	return strings.Join(strings.Fields(markup.String()), " ")
}

// Spellings lists the texts that mean this answer in saved work, with SavedAs first.
func (a Answer) Spellings() []string {
	return slices.Compact(append([]string{a.SavedAs(), a.Text.Plain(), a.withStyles()}, a.formerly...))
}

// IsSavedAs reports whether progress that holds a text can mean this answer.
func (a Answer) IsSavedAs(text string) bool {
	if len(a.Text) == 1 && slices.ContainsFunc(a.Text[0].Spans, Span.mayBeFormula) && spells(a.Text[0].Spans, text) {
		return true
	}
	return slices.ContainsFunc(a.Spellings(), func(spelling string) bool { return sameWords(spelling, text) })
}

// sameWords lets the spaces differ, which mail and word processors change.
func sameWords(a, b string) bool { return slices.Equal(strings.Fields(a), strings.Fields(b)) }

// AnswersSavedAs lists the answers that a saved text can mean, in the first form of the step that has any.
// There are several where an earlier release saved only the words of lookalikes.
func (s *Step) AnswersSavedAs(text string) []Answer {
	for _, means := range []func(Answer) bool{
		func(a Answer) bool { return sameWords(a.SavedAs(), text) }, // today's words come before another answer's former ones
		func(a Answer) bool { return a.IsSavedAs(text) },
	} {
		for _, form := range s.forms() {
			if form.Question == nil || !slices.ContainsFunc(form.Question.Answers, means) {
				continue
			}
			return slices.DeleteFunc(slices.Clone(form.Question.Answers), func(a Answer) bool { return !means(a) })
		}
	}
	return nil
}

// AnswerSavedAs is the first of AnswersSavedAs.
func (s *Step) AnswerSavedAs(text string) (Answer, bool) {
	answers := s.AnswersSavedAs(text)
	if answers == nil {
		return Answer{}, false
	}
	return answers[0], true
}

func (s *Step) forms() []*Step {
	return slices.Compact([]*Step{s, cmp.Or(s.written, s.variant, s)})
}

// tellAnswersApart marks the answers that only their styles tell apart, and faults those that nothing does.
func (r *reader) tellAnswersApart(question *Question, line int) {
	answers := question.Answers
	for i := range answers {
		for j := range answers[:i] {
			if sameWords(answers[i].Text.Plain(), answers[j].Text.Plain()) {
				answers[i].hasLookalike = true
				answers[j].hasLookalike = true
			}
			if areTwins(answers[i].Text, answers[j].Text) {
				message := fmt.Sprintf("answers %d and %d both read %.60q, so a student cannot tell them apart: reword one of them", j+1, i+1, answers[i].Text.Plain())
				r.note(Warning{Line: line, Text: message, IsFault: true})
			}
		}
	}
}

// areTwins reports whether two lines look the same, in the window or in a handout.
func areTwins(a, b Text) bool {
	looks := func(line Text, medium Medium) string {
		return spelt(line.For(medium), func(span Span) string { return span.Formula.MathML() })
	}
	return looks(a, Window) == looks(b, Window) || looks(a, Handout) == looks(b, Handout)
}

package glossary

import (
	"fmt"
	"slices"

	"depthtutor/lessons/course"
)

// This file checks that a term is defined before it is used. A step defines a term by setting it in bold.

// textsOf are in the order in which a student reads them.
func textsOf(step *course.Step) []course.Text {
	texts := []course.Text{step.Text}
	if question := step.Question; question != nil {
		texts = append(texts, question.Ask)
		for _, answer := range question.Answers {
			texts = append(texts, answer.Text)
		}
		for _, isRight := range []bool{true, false} { // the right answer's reason is shown first, whatever was chosen
			for _, answer := range question.Answers {
				if answer.Right == isRight {
					texts = append(texts, answer.Why)
				}
			}
		}
	}
	if task := step.Task; task != nil {
		texts = append(texts, task.Do, task.Hint, task.Done)
	}
	return texts
}

func eachUse(text course.Text, visit func(term *Term, isDefinition bool)) {
	for _, block := range text {
		for _, span := range block.Spans {
			eachPhrase(span.Text, func(phrase string) bool {
				term := Find(phrase)
				if term != nil {
					visit(term, span.Strong)
				}
				return term != nil
			}, func(string) {})
		}
		eachUse(block.Inner, visit)
	}
}

// Defines reports whether a step has a term in bold.
func Defines(step *course.Step, term *Term) (isDefined bool) {
	eachUse(slices.Concat(textsOf(step)...), func(used *Term, isDefinition bool) { isDefined = isDefined || isDefinition && used == term })
	return isDefined
}

// EarlyUse is a term that a plan's step uses before any step of the plan has defined it.
type EarlyUse struct {
	Step *course.Step
	Term *Term
}

func (u EarlyUse) String() string {
	return fmt.Sprintf("it uses the term %q before the plan has defined it: define it here in bold, or say it in other words", u.Term.Name)
}

// EarlyUses lists each such term once.
func EarlyUses(plan *course.Plan) (early []EarlyUse) {
	known := map[*Term]bool{}
	for _, stop := range plan.Stops {
		eachUse(slices.Concat(textsOf(stop.Step)...), func(term *Term, isDefinition bool) {
			if !known[term] && !isDefinition && term.Step != "" {
				early = append(early, EarlyUse{stop.Step, term})
			}
			known[term] = true
		})
	}
	return early
}

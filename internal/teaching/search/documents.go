package search

import (
	"sync"

	"depthtutor/internal/mistake"
	"depthtutor/internal/teaching/glossary"
	"depthtutor/lessons/course"
)

// This file says which words a step is found by.

// part is some of a step's words, and how much each of them counts.
type part struct {
	text   string
	weight float64
}

// pairedWeight is the least of a part whose pairs of words are indexed too. Pairs from all the text would only make a site larger.
const pairedWeight = 2

func partsOf(step *course.Step, isBuiltin, withAnswers bool) []part {
	parts := []part{{step.Title, 3}, {step.Lesson.Title, 1}, {step.Text.Plain(), 1}}
	if step.Question != nil && !step.IsCase() {
		parts = append(parts, part{step.Question.Ask.Plain(), 1})
	}
	if !withAnswers {
		return parts
	}
	for _, phrase := range step.Shows().SearchFor {
		parts = append(parts, part{phrase, 3})
	}
	if step.Question != nil {
		for _, answer := range step.Question.Answers {
			if answer.Right {
				parts = append(parts, part{answer.Text.Plain() + " " + answer.Why.Plain(), 1})
			}
		}
	}
	if step.Task != nil {
		parts = append(parts, part{step.Task.Done.Plain(), 1})
	}
	if isBuiltin {
		parts = append(parts, leadingTo()[step.Address()]...)
	}
	return parts
}

// leadingTo has the words of the terms and the mistakes, by the address of the step that teaches each.
var leadingTo = sync.OnceValue(func() map[string][]part {
	parts := map[string][]part{}
	for _, term := range glossary.All() {
		parts[term.Step] = append(parts[term.Step], part{term.Name, 4}, part{term.Meaning, 0.5})
	}
	for _, entry := range mistake.All() {
		parts[entry.Lesson] = append(parts[entry.Lesson], part{entry.Name, 1}, part{entry.Words + " " + entry.Member, 0.4})
	}
	return parts
})

// Of indexes whole courses.
func Of(courses ...*course.Course) *Index {
	var steps []*course.Step
	isBuiltin := map[*course.Step]bool{}
	for _, c := range courses {
		for _, step := range c.Steps() {
			steps = append(steps, step)
			isBuiltin[step] = c.Path == ""
		}
	}
	return New(steps, func(step *course.Step) bool { return isBuiltin[step] }, true)
}

package main

import (
	"fmt"
	"os"
	"regexp"
	"strings"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/readlog"
	"depthtutor/internal/teaching/glossary"
	"depthtutor/internal/teaching/search"
	"depthtutor/lessons/course"
)

// This file is tutor explain for a learner's own words.

// explanationWithSteps is the JSON of tutor explain. Steps is empty unless words were searched for.
type explanationWithSteps struct {
	finding.Explanation
	Steps []foundStep `json:"steps"`
}

type foundStep struct {
	Address string `json:"address"`
	Title   string `json:"title"`
}

// fileName matches what ends in an extension, starts as a path does, or is one word with a slash in it.
var fileName = regexp.MustCompile(`\.[A-Za-z][A-Za-z0-9]{0,4}$|^(\.{0,2}|~|[A-Za-z]:)[/\\]|^\S*[/\\]\S*$`)

// isQuestion reports whether an argument is neither a file, nor like a file's name, nor a validation message.
func isQuestion(argument string) bool {
	if _, err := os.Stat(argument); err == nil || argument == "-" || argument == "" || fileName.MatchString(argument) || strings.HasPrefix(argument, "VUID-") {
		return false
	}
	said, _ := readlog.Explain([]byte(argument))
	return said.IsEmpty()
}

func (t *invocation) answer(words string, asJSON bool) error {
	const mostShown = 5
	steps := search.Of(course.Builtin()).Find(words)
	steps = steps[:min(len(steps), mostShown)]
	if asJSON {
		found := explanationWithSteps{finding.Explanation{Findings: []finding.Finding{}, Others: []finding.Other{}}, []foundStep{}}
		for _, step := range steps {
			found.Steps = append(found.Steps, foundStep{step.Address(), step.Title})
		}
		return jsonEncoder(t.stdout).Encode(found)
	}
	if term := glossary.Find(strings.TrimSpace(words)); term != nil {
		fmt.Fprintf(t.stdout, "%s: %s\n\n", term.Name, term.Meaning)
	}
	if len(steps) == 0 {
		fmt.Fprintln(t.stdout, search.NothingFits)
	} else {
		fmt.Fprintln(t.stdout, "These steps fit your words, the best first:")
	}
	for _, step := range steps {
		fmt.Fprintf(t.stdout, "  tutor %-22s %s (%s)\n", step.Address(), step.Title, step.Lesson.Title)
	}
	fmt.Fprintln(t.stdout, "To find the cause in your own program, run: tutor inspect -- PROGRAM")
	return nil
}

package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
)

// printRunSheet is a plan for its speaker to print: when each step begins, its notes, and its answer.
func printRunSheet(out io.Writer, plan *course.Plan) {
	fmt.Fprintln(out, plan.Title)
	var elapsed float32
	untimed := 0
	for i, stop := range plan.Stops {
		step, begins := stop.Step, clockAt(elapsed)
		minutes := cmp.Or(stop.Minutes, step.Minutes)
		if minutes == 0 {
			begins, untimed = "", untimed+1
		}
		elapsed += minutes
		if stop.Heading != "" {
			fmt.Fprintf(out, "\n%s\n%s\n", stop.Heading, strings.Repeat("-", utf8.RuneCountInString(stop.Heading)))
		}
		fmt.Fprintf(out, "\n%6s  %d. %s (%s)\n", begins, i+1, step.Title, plan.NameOf(step))
		printIndented(out, step.Notes.Plain())
		printIndented(out, stop.Notes)
		if question := step.Question; question != nil {
			printIndented(out, "Ask: "+question.Ask.Plain())
			for number, answer := range question.Answers {
				if answer.Right {
					printIndented(out, fmt.Sprintf("Answer %d: %s", number+1, answer.Text.Plain()))
				}
			}
		}
		if task := step.Task; task != nil && task.Calls == 0 {
			printIndented(out, "Solution: "+task.Solution.String())
		}
	}
	fmt.Fprintf(out, "\n%6s  End", clockAt(elapsed))
	if untimed > 0 {
		fmt.Fprintf(out, ", not counting %s without a time", view.Count(untimed, "step"))
	}
	fmt.Fprintln(out)
}

func clockAt(minutes float32) string {
	seconds := int(math.Round(float64(minutes) * 60))
	return fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
}

// printIndented keeps to 80 columns, where the words allow.
func printIndented(out io.Writer, text string) {
	const margin, width = "       ", 72
	for paragraph := range strings.Lines(text) {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && utf8.RuneCountInString(line+word) >= width {
				fmt.Fprintln(out, margin+line)
				line = ""
			}
			line += " " + word
		}
		fmt.Fprintln(out, margin+line)
	}
}

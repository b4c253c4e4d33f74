package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"depthtutor/internal/inspect"
	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/funnel"
	"depthtutor/lessons/view"
)

// This file prints findings for a terminal.

func printSection(output io.Writer, heading string, lines []string) {
	if len(lines) > 0 && lines[0] != "" {
		fmt.Fprintf(output, "%s\n  %s\n\n", heading, strings.Join(lines, "\n  "))
	}
}

func printReport(output io.Writer, report *inspect.Report) {
	if report.Inspected {
		fmt.Fprint(output, report.Ending, "\n\n")
	}
	printSection(output, "Its last output:", strings.Split(report.Output, "\n"))
	if report.Summary != "" {
		fmt.Fprint(output, report.Summary, "\n\n")
	}
	for i, f := range report.Findings {
		if heading := report.HeadingBefore(i); heading != "" {
			fmt.Fprint(output, heading, ":\n\n")
		}
		printFinding(output, i+1, f, true)
	}
	if report.Advice != "" {
		fmt.Fprint(output, report.Advice, "\n\n")
	}
	var others []string
	for _, other := range report.Others {
		others = append(others, other.Sentence())
		if other.Text != "" {
			others = append(others, "  "+other.Text)
		}
		if other.At != nil {
			others = append(others, "  At "+other.At.String())
		}
	}
	printSection(output, "Other validation errors:", others)
	shown := report.DrawsWorthShowing()
	table := funnelTable(shown)
	if len(shown) < len(report.Draws) {
		table = append(table, "There are more draws, which --json lists.")
	}
	printSection(output, "What is left of each draw, stage by stage:", table)
	printSection(output, "What the layer saw:", report.Seen)
	printSection(output, "Its depth image, as -o writes it:", []string{report.DepthLegend})
	printSection(output, "Not tried:", report.NotTried)
	printSection(output, "What it cannot see:", report.Unseen)
}

// funnelTable has a column for each draw, and then a line for each that is lost.
func funnelTable(draws []*funnel.Draw) []string {
	if len(draws) == 0 {
		return nil
	}
	row := func(label string, cell func(*funnel.Draw) string) string {
		line := fmt.Sprintf("%-37s", label)
		for _, d := range draws {
			line += fmt.Sprintf(" %9s", cell(d))
		}
		return line
	}
	lines := []string{row("", func(d *funnel.Draw) string { return d.Name })}
	for _, stage := range funnel.Stages {
		lines = append(lines, row(stage.Label(), func(d *funnel.Draw) string { return d.CountWords(stage) }))
	}
	for _, d := range slices.DeleteFunc(slices.Clone(draws), func(d *funnel.Draw) bool { return d.LostAt == "" }) {
		lines = append(lines, d.Name+": "+d.Why)
	}
	return lines
}

func printFinding(output io.Writer, number int, f finding.Finding, canOverrule bool) {
	fmt.Fprintf(output, "%d. %s: %s\n", number, f.Heading(), f.Cause)
	field := func(label string, lines ...string) {
		for _, line := range lines {
			if line != "" {
				fmt.Fprintf(output, "   %-10s%s\n", label, line)
			}
			label = ""
		}
	}
	if f.At != nil {
		field(f.At.Label()+":", append([]string{f.At.String()}, f.At.Listing()...)...)
	}
	field("Fix:", f.Fix)
	field("Member:", f.Member)
	field("Measured:", f.Evidence...)
	if f.MessageID != nil || f.Messages > 0 {
		field("Message:", fmt.Sprintf("%s (%s in all)", *cmp.Or(f.MessageID, new("no id")), view.Count(max(f.Messages, 1), "message")))
		field("Then:", strings.Join(f.FollowOns, ", "))
	}
	if canOverrule && len(f.Set) > 0 {
		field("Try it:", "--set "+strings.Join(f.Set, " --set "))
	}
	if f.Lesson != "" {
		field("Lesson:", "tutor "+f.Lesson)
	}
	field("See it:", f.Command())
	fmt.Fprintln(output)
}

func printExplanation(output io.Writer, said finding.Explanation) {
	for i, f := range said.Findings {
		printFinding(output, i+1, f, false)
	}
	for _, other := range said.Others {
		fmt.Fprintln(output, other.Sentence())
	}
}

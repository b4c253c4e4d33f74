package handout

import (
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"depthtutor/internal/teaching/excerpt"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// code is the program at one position of the controls.
type code struct {
	// Lines are the few that the step is about.
	Lines []codeLine
	// Patch is a JSON list of hunks, which turn the program at the step's start into this one.
	Patch string
}

// codeLine with IsFold stands for lines that are left out.
type codeLine struct {
	Text                                  string
	IsAdded, IsRemoved, IsSubject, IsFold bool
}

// hunk replaces the lines from From up to To, counted from 0.
type hunk struct {
	From  int      `json:"from"`
	To    int      `json:"to"`
	Lines []string `json:"lines"`
}

func (f *frames) listing(s state.Settings) cpp.Listing {
	listing, isKnown := f.listings[s]
	if !isKnown {
		listing = lessons.Listing(f.GPU, s, frameSize)
		f.listings[s] = listing
	}
	return listing
}

// codeIsEvidence reports whether the step is to be read from its code, which then stands beside its picture.
func (f *frames) codeIsEvidence() bool { return slices.Contains(f.instruments(f.start), view.Code) }

func (f *frames) codeOf(shot view.Shot) code {
	rows := excerpt.Of(f.step, f.start, shot.Settings, f.listing)
	c := code{Patch: patch(f.listing(f.start.Settings), f.listing(shot.Settings))}
	switch {
	case f.codeIsEvidence():
		c.Lines = linesWhere(rows, func(row excerpt.Row) bool { return row.IsShown })
	case !f.step.AllControls && !f.step.IsCase(): // in those, finding the line is the exercise
		c.Lines = linesOfControls(f.step, rows)
	}
	return c
}

// linesOfControls are the few that have the members which a step's controls set, or else the first that have changed.
func linesOfControls(step *course.Step, rows []excerpt.Row) []codeLine {
	const mostLines = 9
	members := slices.Clone(step.Shows().Lines)
	for _, field := range step.Controls {
		members = append(members, field.Vulkan[strings.LastIndex(field.Vulkan, ":")+1:])
	}
	isChanged := func(row excerpt.Row) bool { return row.Change != excerpt.Kept }
	lines := linesWhere(rows, func(row excerpt.Row) bool {
		return (row.IsSubject || isChanged(row)) && excerpt.Mentions(row.Text, members)
	})
	if !slices.ContainsFunc(lines, func(line codeLine) bool { return line.IsAdded || line.IsRemoved }) {
		lines = append(linesWhere(rows, isChanged), lines...)
	}
	var distinct []codeLine // a program repeats a line for each of its pipelines
	for _, line := range lines {
		if !line.IsFold && !slices.Contains(distinct, line) && len(distinct) < mostLines {
			distinct = append(distinct, line)
		}
	}
	return distinct
}

// linesWhere has a fold between any two runs of the rows that it keeps.
func linesWhere(rows []excerpt.Row, keeps func(excerpt.Row) bool) (lines []codeLine) {
	for i, row := range rows {
		if !keeps(row) {
			continue
		}
		if lines != nil && !keeps(rows[i-1]) {
			lines = append(lines, codeLine{IsFold: true})
		}
		lines = append(lines, codeLine{Text: row.Text, IsAdded: row.Change == excerpt.Added, IsRemoved: row.Change == excerpt.Removed, IsSubject: row.IsSubject})
	}
	return lines
}

func patch(from, to cpp.Listing) string {
	hunks, now := []hunk{}, excerpt.Texts(to)
	for _, diff := range lcs.DiffLines(excerpt.Texts(from), now) {
		hunks = append(hunks, hunk{diff.Start, diff.End, now[diff.ReplStart:diff.ReplEnd]})
	}
	return asJSON(hunks)
}

// addCode returns a program's index among the page's. Many positions of the controls share one.
func (p *stepPage) addCode(c code) int {
	at := slices.IndexFunc(p.Codes, func(other code) bool { return other.Patch == c.Patch && slices.Equal(other.Lines, c.Lines) })
	if at < 0 {
		at = len(p.Codes)
		p.Codes = append(p.Codes, c)
	}
	return at
}

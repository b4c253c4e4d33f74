// Package excerpt picks the few lines of a program that a step is about, and marks what has changed. No cgo.
package excerpt

import (
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"depthtutor/lessons/cpp"
)

// Change is how a line stands to the program at the step's start.
type Change uint8

// The changes.
const (
	Kept Change = iota
	Added
	Removed
)

// Row is a line of the present program, or one that it has lost.
type Row struct {
	cpp.Line
	Change Change
	// Number counts the present program's lines from 1. A removed line has the number of the one after it.
	Number int
	// IsSubject marks a line that the step is about, and IsShown those that are not folded away.
	IsSubject, IsShown bool
}

const (
	contextLines = 2
	// longestHunk is how much of one removal is shown before the rest is folded.
	longestHunk = 8
)

// Texts lists the text of each line of a program.
func Texts(listing cpp.Listing) (texts []string) {
	for _, line := range listing {
		texts = append(texts, line.Text)
	}
	return texts
}

func hunks(from, to cpp.Listing) []lcs.Diff { return lcs.DiffLines(Texts(from), Texts(to)) }

// merge lists now's lines, each run of new ones after those that it replaced.
func merge(before, now cpp.Listing) (rows []Row) {
	next := 0
	take := func(end int, change Change) {
		for ; next < end; next++ {
			rows = append(rows, Row{Line: now[next], Change: change, Number: next + 1})
		}
	}
	for _, hunk := range hunks(before, now) {
		take(hunk.ReplStart, Kept)
		for _, line := range before[hunk.Start:hunk.End] {
			rows = append(rows, Row{Line: line, Change: Removed, Number: next + 1})
		}
		take(hunk.ReplEnd, Added)
	}
	take(len(now), Kept)
	return rows
}

// showChanges unfolds each run of added lines, which is what a student is to write. Of a long run of removed lines it unfolds the start.
func showChanges(rows []Row) {
	var end int
	for start := 0; start < len(rows); start = end {
		end = start + 1
		for end < len(rows) && rows[end].Change == rows[start].Change {
			end++
		}
		run := rows[start:end]
		for i := range run {
			run[i].IsShown = run[i].IsShown || run[i].Change == Added || run[i].Change == Removed && i < longestHunk
		}
	}
}

// showSurroundings adds the neighbours of what is shown, and the line that opens its function.
func showSurroundings(rows []Row) {
	var centres []int
	for i, row := range rows {
		if row.IsShown || row.IsSubject {
			centres = append(centres, i)
		}
	}
	for _, centre := range centres {
		rows[centre].IsShown = true
		for _, direction := range []int{-1, +1} {
			for at := centre + direction; at >= 0 && at < len(rows) && max(at-centre, centre-at) <= contextLines && rows[at].Text != ""; at += direction {
				rows[at].IsShown = true
			}
		}
		opening := centre
		for opening > 0 && (rows[opening].Text == "" || strings.HasPrefix(rows[opening].Text, " ")) {
			opening--
		}
		rows[opening].IsShown = true
	}
	for i := 1; i+1 < len(rows); i++ { // a fold would take as much room as the line
		rows[i].IsShown = rows[i].IsShown || rows[i-1].IsShown && rows[i+1].IsShown
	}
}

// WithoutNeighbours folds all but the lines that matter and those that open their functions. It is for a room, which cannot scroll.
func WithoutNeighbours(rows []Row) {
	for i, row := range rows {
		rows[i].IsShown = row.IsSubject || row.IsShown && (row.Change != Kept || !strings.HasPrefix(row.Text, " ") && strings.HasSuffix(row.Text, "{"))
	}
}

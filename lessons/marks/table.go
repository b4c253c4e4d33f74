package marks

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Table is a heading row and the rows under it.
type Table [][]string

func numbers(counts ...int) (cells []string) {
	for _, count := range counts {
		cells = append(cells, strconv.Itoa(count))
	}
	return cells
}

// ByStudent has a row for each hand-in, and after the totals a column for each question or task. The score comes last.
func (c *Class) ByStudent() Table {
	heading := strings.Split("student,file,steps done,answered,right first time,wrong first time,tasks solved,hints used,solutions shown,last worked (UTC)", ",")
	for _, it := range c.items {
		if it.isExercise() {
			heading = append(heading, it.address+" "+it.title)
		}
	}
	table := Table{append(heading, "score", "out of")}
	for i, name := range names(c.students) {
		var t tally
		var cells []string
		var score, most int
		for _, it := range c.items {
			earned, possible := it.points(it.work[i])
			score, most = score+earned, most+possible
			t.add(it.work[i])
			if it.isExercise() {
				cells = append(cells, it.work[i].String())
			}
		}
		latest := ""
		if !t.latest.IsZero() {
			latest = t.latest.UTC().Format(time.DateTime)
		}
		totals := numbers(t.done, t.answered, t.right, t.wrong, t.solved, t.hints, t.solutions)
		table = append(table, slices.Concat([]string{asText(name), c.students[i].File}, totals, []string{latest}, cells, numbers(score, most)))
	}
	return table
}

func (w work) String() string {
	words := []string{w.verdict.String()}
	if !w.HintAt.IsZero() {
		words = append(words, "hint")
	}
	if w.Solved {
		words = append(words, "solved")
	}
	if !w.SolutionAt.IsZero() {
		words = append(words, "solution shown")
	}
	return strings.TrimPrefix(strings.Join(words, ", "), ", ")
}

// ByQuestion has a row for each question or task. Those that most got wrong, or were shown, come first.
func (c *Class) ByQuestion() Table {
	type row struct {
		tally
		cells []string
	}
	var rows []row
	for _, it := range c.items {
		var t tally
		for _, w := range it.work {
			t.add(w)
		}
		share := ""
		if judged := t.right + t.wrong; judged > 0 {
			share = strconv.Itoa((100*t.wrong + judged/2) / judged)
		}
		if it.isExercise() {
			rows = append(rows, row{t, slices.Concat(
				[]string{it.address, it.title, it.wording()}, numbers(t.answered, t.right, t.wrong), []string{share},
				it.commonestMistake(), numbers(t.solved, t.hints, t.solutions))})
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Or(b.wrong-a.wrong, b.solutions-a.solutions, a.right-b.right) })
	table := Table{strings.Split("step,title,question,answered,right first time,wrong first time,percent wrong,commonest wrong answer,chose it,solved,hints used,solutions shown", ",")}
	for _, r := range rows {
		table = append(table, r.cells)
	}
	return table
}

func (it *item) wording() string {
	switch {
	case it.step != nil && it.step.Question != nil:
		return it.step.Question.Ask.Plain()
	case it.step != nil && it.step.Task != nil:
		return it.step.Task.Do.Plain()
	}
	return ""
}

func (it *item) commonestMistake() []string {
	counts := map[string]int{}
	for _, w := range it.work {
		if w.verdict == wrong {
			counts[w.answer]++
		}
	}
	if len(counts) == 0 {
		return []string{"", ""}
	}
	commonest := slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b string) int { return counts[a] - counts[b] })
	return []string{asText(commonest), strconv.Itoa(counts[commonest])}
}

var (
	plainNumber = regexp.MustCompile(`^(0|[1-9]\d{0,10})$`)
	numberLike  = regexp.MustCompile(`(?i)^\s*([\d.,:/ %e-]*\d[\d.,:/ %e-]*|true|false|\d+[ -](jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[ -]?\d+)\s*$`)
)

// asText guards what a spreadsheet would rewrite as a number or a date, such as the id 007123.
func asText(cell string) string {
	if numberLike.MatchString(cell) && !plainNumber.MatchString(cell) {
		return "'" + strings.TrimSpace(cell)
	}
	return cell
}

// formulaStart also matches after a semicolon, where a spreadsheet in another locale starts a new cell.
var formulaStart = regexp.MustCompile(`(^|;)([\s"]*[-+=@＝＋－＠])`)

// inert is text on one line that no spreadsheet takes for a formula.
func inert(cell string) string {
	const longest = 1000
	words := strings.FieldsFunc(cell, func(char rune) bool { return unicode.IsSpace(char) || !unicode.IsGraphic(char) })
	return formulaStart.ReplaceAllString(fmt.Sprintf("%.*s", longest, strings.Join(words, " ")), "$1'$2")
}

// WriteCSV starts with the byte-order mark by which Excel knows UTF-8.
func (t Table) WriteCSV(out io.Writer) error {
	if _, err := io.WriteString(out, "\ufeff"); err != nil {
		return err
	}
	rows := make([][]string, len(t))
	for i, row := range t {
		for _, cell := range row {
			rows[i] = append(rows[i], inert(cell))
		}
	}
	writer := csv.NewWriter(out)
	writer.UseCRLF = true
	return writer.WriteAll(rows)
}

package excerpt

import (
	"slices"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Writer prints the program for some settings.
type Writer func(state.Settings) cpp.Listing

// Of is the present program, with the step's lines shown and the changes since its start marked.
func Of(step *course.Step, start view.Shot, now state.Settings, write Writer) []Row {
	listing := write(now)
	rows := merge(write(start.Settings.WithCameraOf(now)), listing)
	if pieces := step.Shows().Lines; pieces != nil {
		markWhere(rows, func(row Row) bool { return Mentions(row.Text, pieces) })
	} else {
		touched := touchedLines(step, listing, alternatives(step, start, now), write)
		markWhere(rows, func(row Row) bool { return row.Change != Removed && touched[row.Number-1] })
	}
	if !slices.ContainsFunc(rows, func(row Row) bool { return row.IsSubject }) {
		showDefault(rows, step.Section)
	}
	if step.IsCase() && start.Settings.WithCameraOf(now) == now {
		rows = withoutComments(rows)
	}
	showChanges(rows)
	showSurroundings(rows)
	return rows
}

// withoutComments is for a case whose program is still broken, since the printed program's comments name what it lacks.
func withoutComments(rows []Row) (kept []Row) {
	followsSubject := false
	for _, row := range rows {
		row.IsSubject = row.IsSubject || followsSubject
		code, _, isCommented := strings.Cut(row.Text, "// ")
		isOnlyComment := isCommented && strings.TrimSpace(code) == ""
		followsSubject = isOnlyComment && row.IsSubject
		if !isOnlyComment {
			row.Text = strings.TrimRight(code, " ")
			kept = append(kept, row)
		}
	}
	return kept
}

// Mentions reports whether a line has any of a step's pieces in it.
func Mentions(line string, pieces []string) bool {
	return slices.ContainsFunc(pieces, func(piece string) bool { return strings.Contains(line, piece) })
}

func markWhere(rows []Row, isSubject func(Row) bool) {
	for i := range rows {
		rows[i].IsSubject = isSubject(rows[i])
	}
}

// showDefault is for a step that changes no line: the start of its section, or else the lines of the toggles.
func showDefault(rows []Row, section string) {
	const sectionLines = 12
	if section == "" {
		markWhere(rows, func(row Row) bool {
			return Mentions(row.Text, []string{"ZERO_TO_ONE", "image.format", "depthTestEnable", "depthWriteEnable", "depthCompareOp"})
		})
		return
	}
	first := max(slices.IndexFunc(rows, func(row Row) bool { return row.Section == section }), 0)
	for i := first; i < min(first+sectionLines, len(rows)); i++ {
		rows[i].IsShown = true
	}
}

// alternative is the present settings with one field at another value.
type alternative struct {
	field    *state.Field
	settings state.Settings
}

// member is the last name in the field's place in the API, such as loadOp.
func (a alternative) member() string {
	return a.field.Vulkan[strings.LastIndex(a.field.Vulkan, ":")+1:]
}

// alternatives are the present settings with each thing that the step is about at another value. A case has one
// for every cause on offer, so that the choice of lines gives nothing away.
func alternatives(step *course.Step, start view.Shot, now state.Settings) (others []alternative) {
	changed := step.Changed(start)
	fields := state.Differences(start.Settings, changed.Settings)
	if step.IsCase() {
		fields = step.Suspects()
	} else if fields == nil {
		fields = step.Controls
	}
	for _, field := range fields {
		other := now
		values := slices.Concat([]string{field.Get(start.Settings), field.Get(changed.Settings)}, field.Values(), []string{"0.5", "1", "50"})
		for _, value := range values {
			if field.Set(&other, value) == nil && other != now && other.Validate() == nil {
				others = append(others, alternative{field, other})
				break
			}
			other = now
		}
	}
	return others
}

// touchedLines indexes the first few lines that each alternative alters, or after which it adds some.
func touchedLines(step *course.Step, listing cpp.Listing, others []alternative, write Writer) map[int]bool {
	mostEach := 6
	if step.IsCase() {
		mostEach = 2
	}
	touched := map[int]bool{}
	for _, other := range others {
		var lines, comments []int
		for _, hunk := range hunks(listing, write(other.settings)) {
			for at := min(hunk.Start, max(hunk.End-1, 0)); at < hunk.End; at++ {
				text := strings.TrimSpace(listing[at].Text)
				switch {
				case text == "", step.Section != "" && listing[at].Section != step.Section:
				case strings.HasPrefix(text, "//"):
					comments = append(comments, at)
				default:
					lines = append(lines, at)
				}
			}
		}
		if lines == nil {
			lines = comments
		}
		named := slices.DeleteFunc(slices.Clone(lines), func(at int) bool { return !strings.Contains(listing[at].Text, other.member()) })
		if len(named) > 0 {
			lines = named
		}
		for _, at := range lines[:min(len(lines), mostEach)] {
			touched[at] = true
		}
	}
	return touched
}

package excerpt

import (
	"fmt"
	"strings"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// program is two functions of ten lines. The test is in the middle of the first, and the writes in that of the second.
func program(s state.Settings) (listing cpp.Listing) {
	for _, function := range []string{fmt.Sprint("test = ", s.DepthTest), fmt.Sprint("write = ", s.DepthWrite)} {
		for _, text := range []string{"void f() {", " a", " b", " c", " d", " " + function, " e", " f", " g", "}"} {
			listing = append(listing, cpp.Line{Text: text})
		}
	}
	return listing
}

func shown(rows []Row) string {
	var lines []string
	for _, row := range rows {
		mark := [...]string{Kept: "", Added: "+", Removed: "-"}[row.Change]
		if row.IsSubject {
			mark += "*"
		}
		if row.IsShown {
			lines = append(lines, fmt.Sprint(mark, row.Number))
		}
	}
	return strings.Join(lines, " ")
}

func TestTheStepsLinesAndTheChangesAreShown(t *testing.T) {
	start := view.Default()
	withoutWrites := start.Settings
	withoutWrites.DepthWrite = false
	aboutTheTest := &course.Step{Controls: []*state.Field{state.Named("depthTestEnable")}}
	aboutWrites := &course.Step{}
	aboutWrites.Shows().Lines = []string{"write ="}
	for _, c := range []struct {
		step *course.Step
		now  state.Settings
		want string
	}{
		{aboutTheTest, start.Settings, "1 4 5 *6 7 8"},
		{aboutTheTest, withoutWrites, "1 4 5 *6 7 8 11 14 15 -16 +16 17 18"},
		{aboutWrites, withoutWrites, "11 14 15 -*16 +*16 17 18"},
	} {
		if got := shown(Of(c.step, start, c.now, program)); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

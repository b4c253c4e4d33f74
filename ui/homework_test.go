package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/browser"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/handout"
	"depthtutor/lessons/marks"
	"depthtutor/vkcore"
)

const homework = "# Week 5\nescher/1\nescher/3\ndepth-test/3\ndepth-buffer/9\nclinic/2\nprecision/3\nescher/5\n"

// homeworkInTheWindow gets a prediction, a call and a cause wrong, looks at one solution, and leaves one question open.
func homeworkInTheWindow(t *testing.T, plan *course.Plan) (handIn marks.HandIn) {
	d := open(t, "", func(o *Options) { o.Plan = plan })
	d.key("2 Return Right h")
	d.click("Show the solution", "Show it")
	d.key("Right")
	d.until("the drill", func(a *app) bool { return a.Session.IsDrilling() })
	for call := range 7 {
		var isKept bool
		d.look(func(a *app) {
			arrival, _ := a.Session.Drill.Current()
			isKept = arrival.Fragment().Passed != (call == 0)
		})
		d.key(map[bool]string{true: "1 Return", false: "2 Return"}[isKept])
		d.settle()
	}
	for _, keys := range []string{"Right", "2 Return", "k", "Right", "2 1", "k", "Right", "Right"} {
		d.key(keys)
		d.settle()
	}
	d.look(func(a *app) { handIn = marks.Of(plan, &a.Progress.File) })
	return handIn
}

func homeworkInABrowser(t *testing.T, engine browser.Engine, site string) string {
	page := browser.Open(t, engine, 390, 844)
	page.Visit("file://" + site + "/index.html")
	in := func(address, selector string) string { return fmt.Sprintf("[data-address='%s'] %s", address, selector) }
	expect := func(address, selector, words string) {
		t.Helper()
		if got := page.Text(in(address, selector)); !strings.Contains(got, words) {
			t.Fatalf("%s says %q, and not %q", address, got, words)
		}
	}
	answer := func(address string, number int) {
		page.Click(in(address, fmt.Sprintf(".answer:nth-child(%d)", number)))
		page.Click(in(address, ".confirm"))
	}

	answer("escher/1", 2)
	expect("escher/1", ".feedback", "Not quite")
	page.Click(in("escher/1", ".reset"))
	answer("escher/1", 1) // the first answer counts
	expect("escher/1", ".feedback", "Right")

	page.Click(in("escher/3", ".ask-hint"))
	page.Click(in("escher/3", ".ask-solution"))
	page.Click(in("escher/3", ".show-solution"))
	expect("escher/3", ".feedback", "Solution shown")

	for call := range 7 {
		var brought, stored float64
		meeting := page.Text(in("depth-test/3", ".meeting"))
		if _, err := fmt.Sscanf(strings.ReplaceAll(meeting[strings.Index(meeting, "brings"):], ". ", " "), "brings %f Its cell holds %f", &brought, &stored); err != nil {
			t.Fatal(meeting, err)
		}
		page.Click(in("depth-test/3", map[bool]string{true: ".keep", false: ".reject"}[brought < stored != (call == 0)]))
		page.Type(browser.Enter)
	}
	expect("depth-test/3", ".feedback", "Done")

	if strings.Contains(page.Text(in("depth-buffer/9", ".work")), "bring the squares back") {
		t.Error("the task gives its question's answer away")
	}
	answer("depth-buffer/9", 2)
	page.Visit("file://" + site + "/index.html")
	expect("depth-buffer/9", ".note", "The picture is empty")
	page.Click(in("depth-buffer/9", "[type=range]"))
	page.Type(browser.Home)
	expect("depth-buffer/9", ".judging", "Now the farthest fragment wins")

	answer("clinic/2", 2)
	expect("clinic/2", ".feedback", "That is not the cause")
	answer("clinic/2", 1)
	page.Click(in("clinic/2", "[data-name=clearDepth] input"))
	page.Type(browser.End)
	expect("clinic/2", ".judging", "only filled with zeros")

	page.See(in("precision/3", "h3"))
	page.See(in("escher/5", "h3"))
	page.Click("#student")
	page.Type("007123")
	page.Type(browser.TabKey + browser.Enter)
	requests := page.Eval("performance.getEntriesByType('resource').map((entry) => entry.name).filter((name) => !/^(file|data):/.test(name))")
	if page.Errors() != "" || requests != "" || page.Eval("document.documentElement.scrollWidth <= innerWidth") != "true" {
		t.Errorf("the page is too wide, or it threw %q, or it asked for %q", page.Errors(), requests)
	}
	return page.Download()
}

func TestHomeworkInABrowserGetsTheRowOfTheSameWorkInTheWindow(t *testing.T) {
	site := t.TempDir()
	path := filepath.Join(site, "week.plan")
	if err := os.WriteFile(path, []byte(homework), 0o644); err != nil {
		t.Fatal(err)
	}
	plan, err := course.LoadPlan(path, "")
	if err != nil {
		t.Fatal(err)
	}
	gpu, err := vkcore.Open(vkcore.Options{})
	if err != nil {
		t.Fatal(err)
	}
	err = handout.Exporter{GPU: gpu, Request: &lessons.Request{}, Progress: func(int, int, *course.Step) {}}.ExportPlan(plan, site)
	gpu.Close()
	if err != nil {
		t.Fatal(err)
	}
	inTheWindow := marks.Student{HandIn: homeworkInTheWindow(t, plan), File: "window"}
	browser.ForEach(t, func(t *testing.T, engine browser.Engine) {
		browsed, err := marks.Read(homeworkInABrowser(t, engine, site), plan)
		if err != nil {
			t.Fatal(err)
		}
		requireTheHomeworksRows(t, marks.NewClass([]marks.Student{browsed, inTheWindow}, plan, true))
	})
}

func requireTheHomeworksRows(t *testing.T, class *marks.Class) {
	table := class.ByStudent()
	const want = "6|3|1|2|3|1|1|wrong|hint, solution shown|solved|right, solved|wrong, solved||4|8"
	for _, row := range table[1:] {
		const lastWorked = 9
		if got := strings.Join(slices.Concat(row[2:lastWorked], row[lastWorked+1:]), "|"); got != want || row[lastWorked] == "" {
			t.Errorf("%s has the row %q", row[0], row)
		}
	}
	if table[1][0] != "'007123" || class.Remarks() != nil {
		t.Errorf("%q, with the remarks %q", table[1][0], class.Remarks())
	}
}

package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"depthtutor/lessons/course"
)

// oldHandIn is in release 1's format, with a title that has been changed since.
func oldHandIn(answer string) string {
	return fmt.Sprintf(`{"place": "", "lessons": [
		{"name": "escher", "done": 1, "steps": [{"title": "A second square", "done": true, "solved": false, "answer": %q}]},
		{"name": "depth-buffer", "done": 1, "steps": [{"title": "All\u00a0five ", "done": true, "solved": false, "answer": ""}]}]}`, answer)
}

func readCSV(t *testing.T, text string) (rows []map[string]string) {
	t.Helper()
	body, hasMark := strings.CutPrefix(text, "\ufeff")
	table, err := csv.NewReader(strings.NewReader(body)).ReadAll()
	if err != nil || !hasMark || !strings.HasSuffix(text, "\r\n") {
		t.Fatalf("%v in %q", err, text)
	}
	for _, cells := range table[1:] {
		row := map[string]string{}
		for i, cell := range cells {
			row[table[0][i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func TestAClassIsMergedHoweverItsFilesWereSaved(t *testing.T) {
	const wrong = "Blue, which is nearer"
	folder, config := t.TempDir(), t.TempDir()
	if err := os.Mkdir(filepath.Join(config, "depthtutor"), 0o755); err != nil {
		t.Fatal(err)
	}
	saved := `{"version": 1, "courses": {"built-in": {"steps": {
		"escher/A second square": {"seen": true, "answer": "later", "first": {"answer": "` + wrong + `", "at": "2026-03-01T10:00:00Z"}},
		"escher/Sorting": {"seen": true, "hintAt": "2026-03-01T10:01:00Z", "solutionAt": "2026-03-01T10:02:00Z"}}}}}`
	writeFile(t, filepath.Join(config, "depthtutor", "progress.json"), saved)
	current := tutorWith(t, []string{"XDG_CONFIG_HOME=" + config}, "progress", "--json", "--name", "Zoë").stdout
	mangled, _ := charmap.CodePage437.NewDecoder().String(strings.Replace(oldHandIn(wrong), "{", `{"student": "José",`, 1))
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(mangled, "\n", "\r\n"))
	right := course.Builtin().Lessons[2].Steps[0].Question.Answers
	for name, text := range map[string]string{
		"a.json": current, "b.json": utf16, "c.txt": "make: building\n" + oldHandIn(wrong) + "\n" + oldHandIn(right[slices.IndexFunc(right, isRight)].Text.Plain()) + "\n$ ",
		"d.json": saved, "e.json": current[:200], "f.json": "{}",
	} {
		writeFile(t, filepath.Join(folder, name), text)
	}
	got := tutorWith(t, nil, "report", folder)
	if got.status != 1 || !strings.Contains(got.stderr, "e.json is not a hand-in, since its JSON is cut off") || !strings.Contains(got.stderr, "f.json") {
		t.Errorf("got %+v", got)
	}
	var summary []string
	for _, row := range readCSV(t, got.stdout) {
		summary = append(summary, strings.Join([]string{row["student"], row["steps done"], row["escher/1 A second square"], row["escher/3 Sorting"], row["last worked (UTC)"]}, "|"))
	}
	if want := []string{"Zoë|2|wrong|hint, solution shown|2026-03-01 10:02:00", "José|2|wrong||", "c|2|right||", "d|2|wrong|hint, solution shown|2026-03-01 10:02:00"}; !slices.Equal(summary, want) {
		t.Errorf("got %q", summary)
	}
	rows := readCSV(t, tutorWith(t, nil, "report", "--by-question", filepath.Join(folder, "[a-d].*")).stdout)
	if len(rows) != 2 || rows[0]["step"] != "escher/1" || rows[0]["percent wrong"] != "75" || rows[0]["commonest wrong answer"] != wrong || rows[1]["solutions shown"] != "2" {
		t.Errorf("got %v", rows)
	}
	plan := writeFile(t, filepath.Join(t.TempDir(), "homework"), "escher/3-4")
	if rows := readCSV(t, tutor(t, "report", "--by-question", "--plan", plan, filepath.Join(folder, "a.json"))); len(rows) != 2 || rows[1]["step"] != "escher/4" {
		t.Errorf("the plan's report is %v", rows)
	}
}

func isRight(answer course.Answer) bool { return answer.Right }

func TestNoCellOfAReportIsAFormula(t *testing.T) {
	folder := t.TempDir()
	for i, text := range []string{"=1+1", "+1", "-1", "@SUM(1)", "\t=1", "\r\n=1", "\u200b=1", "a;=1", `a";"=1`} {
		quoted, _ := json.Marshal(text)
		writeFile(t, filepath.Join(folder, fmt.Sprint("=", i)), fmt.Sprintf(
			`{"student": %s, "lessons": [{"name": %[1]s, "steps": [{"title": %[1]s, "firstAnswer": %[1]s, "firstRight": false}]}]}`, quoted))
	}
	t.Chdir(folder)
	for _, report := range []string{tutor(t, "report", "."), tutor(t, "report", ".", "--by-question")} {
		if formula := regexp.MustCompile(`(?m)(^|[,;])[\s"]*[-+=@]`).FindString(report); formula != "" || len(readCSV(t, report)) != 9 {
			t.Errorf("%q in %s", formula, report)
		}
	}
}

func TestAListedPlanIsAPlan(t *testing.T) {
	listed := tutor(t, "list", "--plan", writeFile(t, filepath.Join(t.TempDir(), "first.plan"), "lecture\nescher/3-4 (5 min) # why\n> Slowly.\n"))
	if again := tutor(t, "list", "--plan", writeFile(t, filepath.Join(t.TempDir(), "mine.plan"), listed)); again != listed || !strings.Contains(listed, "escher/4 (2.5 min)") || !strings.Contains(listed, "> Slowly.") {
		t.Errorf("%s\nbecame\n%s", listed, again)
	}
}

func TestCheckNamesWhatCannotWork(t *testing.T) {
	const task = "depthTestEnable = false\n[task]\ndo = 'x'\nsolution = { depthTestEnable = true }\n"
	for block, want := range map[string]string{
		"tutor\npixel = [400, 300]\n" + task + "goal = 'shows red square'": "no such object",
		"tutor\n" + task + "goal = 'shows first square'":                   "no pixel is picked",
		"tutor\npixel = [-1, 300]":                                         "a.md:3: pixel -1,300 is outside the picture",
		"toml\n" + task:                                                    "a.md:2: this block is fenced as ```toml",
	} {
		lesson := writeFile(t, filepath.Join(t.TempDir(), "a.md"), "## Step\n```"+block+"\n```\n")
		if got := tutorWith(t, nil, "check", lesson); got.status != 1 || !strings.Contains(got.stderr, want) || tutorWith(t, nil, "list", "--lessons", lesson).status != 0 {
			t.Errorf("%q gave %+v", block, got)
		}
	}
}

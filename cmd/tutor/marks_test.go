package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/lessons/course"
)

// quiz is a lesson with two questions, whose words begin with a topic.
func quiz(topic string) string {
	var lesson strings.Builder
	for _, title := range []string{"It's first", "Second"} {
		fmt.Fprintf(&lesson, "## %s\n```tutor\n[question]\nask = '%s, %d?'\nanswers = [{ text = '%[2]s - yes', right = true }, { text = 'No' }]\n```\n", title, topic, len(title))
	}
	return "# Quiz\n" + lesson.String()
}

func courseIn(t *testing.T, folder, lesson string) string {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	writeFile(t, filepath.Join(folder, "quiz.md"), lesson)
	return folder
}

// studentOf has answered both questions of the course at a path, with release 2.
func studentOf(t *testing.T, path string) (done func(arguments ...string) string) {
	useProgress(t, `{"version": 1, "courses": {`+string(must(json.Marshal(path)))+`: {"place": "quiz/Second", "steps": {
		"quiz/It's first": {"seen": true, "answer": "Depth - yes"}, "quiz/Second": {"seen": true, "answer": "No"}}}}}`)
	config := os.Getenv("XDG_CONFIG_HOME")
	return func(arguments ...string) string {
		got := tutorWith(t, []string{"XDG_CONFIG_HOME=" + config}, append([]string{"progress", "--lessons"}, arguments...)...)
		line, _, _ := strings.Cut(got.stdout, "\n")
		return strings.Join(strings.Fields(line)[1:4], " ") + got.stderr
	}
}

func TestProgressFollowsItsCourseAndNoOther(t *testing.T) {
	root := t.TempDir()
	at := func(name string) string { return filepath.Join(root, name) }
	expect := func(what, got, want string) {
		t.Helper()
		if got != want && !strings.HasPrefix(got, want+"tutor: The progress saved for") {
			t.Errorf("%s: %q, want %q", what, got, want)
		}
	}
	done := studentOf(t, at("gone"))
	expect("another course, with the same titles", done(courseIn(t, at("other"), quiz("Stencil"))), "0 of 2")
	expect("moved before this release", done(courseIn(t, at("moved"), quiz("Depth"))), "2 of 2")
	expect("downloaded again, and longer", done(courseIn(t, at("moved (1)"), quiz("Depth")+"## Third\n")), "2 of 3")
	expect("the first copy again", done(at("moved")), "2 of 2")
	expect("one file, renamed", done(writeFile(t, at("homework.md"), quiz("Depth"))), "2 of 2")
	expect("and back", done(at("moved")), "2 of 2")
	expect("the same questions under another title", done(courseIn(t, at("retitled"), strings.Replace(quiz("Depth"), "# Quiz", "# Depth", 1))), "2 of 2")
	expect("another course in its place", done(courseIn(t, at("moved"), strings.Replace(quiz("Stencil"), "# Quiz", "# Week 7", 1))), "0 of 2")
	expect("after that", done(at("moved (1)")), "2 of 3")

	rewritten := courseIn(t, at("rewritten"), strings.ReplaceAll(quiz("Depth"), "?", ", then?"))
	if got := done(rewritten); !strings.HasPrefix(got, "0 of 2") || !strings.Contains(got, "--from") {
		t.Errorf("a doubt must be told: %q", got)
	}
	expect("taken over by hand", done(rewritten, "--from", at("moved (1)")), "2 of 2")

	done = studentOf(t, courseIn(t, at("still there"), quiz("Depth")))
	expect("a copy, made before this release", done(courseIn(t, at("copy"), quiz("Depth"))), "2 of 2")
	expect("reset", done(at("copy"), "--reset"), "0 of 2")
	expect("the original, after a reset", done(at("still there")), "0 of 2")
}

func TestAReportScoresWhatItCanAndNamesTheRest(t *testing.T) {
	root := t.TempDir()
	courseIn(t, filepath.Join(root, "course"), quiz("Depth"))
	plan := writeFile(t, filepath.Join(root, "plan"), "lessons: course\nquiz\nescher/3\n")
	const whole = `{"student": "007123", "lessons": [{"name": "quiz", "steps": [{"title": "It's first", "answer": "Depth - yes"}, {"title": "Second", "answer": "No"}]},
		{"name": "escher", "steps": [{"title": "Sorting", "solved": true}]}]}`
	for _, c := range []struct{ old, new, score, remark string }{
		{"", "", "2/3", ""},
		{`"It's first", "answer": "Depth - yes"`, `"IT’S  FIRST ", "answer": "depth – Yes"`, "2/3", ""},
		{"It's first", "Its first", "1/3", `no such title: "Its first" in quiz`},
		{`"name": "quiz"`, `"name": "precision"`, "1/3", "made without this --plan"},
		{"Depth - yes", "Perhaps", "1/3", "is not marked: quiz/1"},
		{`"solved"`, `"sovled"`, "1/3", `"sovled" means nothing`},
		{`"solved": true`, `"excused": true`, "1/2", "could not be shown to the student"},
		{whole, `{"lessons": [{"name": "a", "steps": [{"title": "b"}]}]}` + "\n$ " + whole, "2/3", "only the last is counted"},
		{whole, whole + whole[:40], "2/3", "what follows its last whole hand-in"},
	} {
		got := tutorWith(t, nil, "report", "--plan", plan, writeFile(t, filepath.Join(root, "a.json"), strings.Replace(whole, c.old, c.new, 1)))
		row := readCSV(t, got.stdout)[0]
		if row["score"]+"/"+row["out of"] != c.score || row["student"] != "'007123" || !strings.Contains(got.stderr, c.remark) || (got.stderr == "") != (c.remark == "") {
			t.Errorf("with %s: %v\n%s", c.new, row, got.stderr)
		}
	}
	twins := tutorWith(t, nil, "report", "--plan", plan, writeFile(t, filepath.Join(root, "a.json"), whole), writeFile(t, filepath.Join(root, "b.json"), whole))
	if !strings.Contains(twins.stderr, "has the same name as") || len(readCSV(t, twins.stdout)) != 2 {
		t.Errorf("%+v", twins)
	}
	released := strings.Split("student,file,steps done,answered,right first time,wrong first time,tasks solved,hints used,solutions shown,last worked (UTC),quiz/1 It's first", ",")
	if heading := strings.Split(strings.TrimPrefix(twins.stdout, "\ufeff"), ","); !slices.Equal(heading[:len(released)], released) {
		t.Errorf("the columns have moved: %q", heading)
	}
	for old, edited := range map[string]string{`true`: `"yes"`, `"No"`: `"No", "hintAt": "Monday"`} {
		got := tutorWith(t, nil, "report", writeFile(t, filepath.Join(root, "a.json"), strings.Replace(whole, old, edited, 1)))
		if !strings.Contains(got.stderr, "should be true or false") && !strings.Contains(got.stderr, "one of its times") || strings.Contains(got.stderr, "Go ") {
			t.Error(got.stderr)
		}
	}
}

func TestOneFileOfACourseLeavesTheOthersWorkAlone(t *testing.T) {
	const lesson = "## Quiz\n```tutor\n[question]\nask = '%s'\nanswers = [{ text = 'Yes', right = true }, { text = 'No' }]\n```\n"
	folder := t.TempDir()
	writeFile(t, filepath.Join(folder, "01-depth.md"), fmt.Sprintf(lesson, "Is depth stored?"))
	second := writeFile(t, filepath.Join(folder, "02-stencil.md"), fmt.Sprintf(lesson, "Is stencil stored?"))
	useProgress(t, `{"version": 1, "courses": {`+string(must(json.Marshal(folder)))+`: {"steps": {
		"depth/Quiz": {"seen": true, "answer": "Yes"}, "stencil/Quiz": {"seen": true, "answer": "No"}}}}}`)
	answers := func(arguments ...string) string {
		got := tutorWith(t, []string{"XDG_CONFIG_HOME=" + os.Getenv("XDG_CONFIG_HOME")}, append([]string{"progress", "--json", "--lessons"}, arguments...)...)
		return strings.Join(regexp.MustCompile(`"answer": "\w*"`).FindAllString(got.stdout, -1), " ") + got.stderr
	}
	for _, c := range [][]string{
		{second, `"answer": "No"`},
		{folder, `"answer": "Yes" "answer": "No"`},
		{second, "--reset", `"answer": ""`},
		{folder, `"answer": "Yes" "answer": ""`},
	} {
		if got := answers(c[:len(c)-1]...); got != c[len(c)-1] {
			t.Errorf("%q gave %s", c, got)
		}
	}
}

func TestTheReportNamesWorkOnAnotherExerciseAndHowToCountIt(t *testing.T) {
	folder := courseIn(t, t.TempDir(), quiz("Depth"))
	handIn := tutor(t, "progress", "--json", "--lessons", folder)
	handIn = writeFile(t, filepath.Join(t.TempDir(), "a.json"), strings.Replace(handIn, `"answer": ""`, `"answer": "Depth - yes"`, 1))
	report := func(block string) (score, remarks string) {
		got := tutorWith(t, nil, "report", "--lessons", courseIn(t, folder, strings.Replace(quiz("Depth"), "[question]", block+"\n[question]", 1)), handIn)
		return readCSV(t, got.stdout)[0]["score"], got.stderr
	}
	score, remarks := report("near = 1")
	line := regexp.MustCompile(`formerly = \[.*\]`).FindString(remarks)
	if score != "0" || !strings.Contains(remarks, "something else under the same title: quiz/1") {
		t.Errorf("with another picture the score is %s: %s", score, remarks)
	}
	score, remarks = report("near = 1\n" + line)
	if score != "1" || remarks != "" {
		t.Errorf("with %s the score is %s: %s", line, score, remarks)
	}
}

// Students' files hold these digests, so no release may work them out in another way.
func TestFingerprintsKeepTheirSpelling(t *testing.T) {
	const step = "# Planes\n## Near\nLook.\n```tutor\nnear = 1\n[question]\nask = 'Is $z^2$ so?'\nchange = { far = 5 }\n" +
		"answers = [{ text = 'Yes', right = true }, { text = 'No' }]\n[task]\ndo = 'Fix it.'\nsolution = { near = 2 }\n[[object]]\nshape = 'cube'\nscale = 2\n```\n"
	got := must(course.Load(courseIn(t, t.TempDir(), step))).Steps()[0].Exercise().Fingerprint
	if want := (fingerprint.Fingerprint{Asked: "23db518f 555cb118 79b41753 a33935d4 d2daf29f d7eeb020 fcfa5405", Text: "09e4ea67", Names: "01d7fc6f"}); got != want {
		t.Errorf("got %#v", got)
	}
}

func TestWorkOnAQuestionThatWasRewordedBeforeTheHandInIsNamedAndCanBeCounted(t *testing.T) {
	folder := courseIn(t, t.TempDir(), quiz("Depth"))
	done := studentOf(t, folder)
	done(folder)
	reworded := strings.Replace(quiz("Depth"), "'Depth, 10?'", "'Is it depth?'", 1)
	for range 2 {
		if got := done(courseIn(t, folder, reworded)); !strings.HasPrefix(got, "1 of 2") || !strings.Contains(got, "quiz/1 is kept but not counted") {
			t.Errorf("the student is told %q", got)
		}
	}
	handIn := writeFile(t, filepath.Join(t.TempDir(), "a.json"), tutorWith(t, []string{"XDG_CONFIG_HOME=" + os.Getenv("XDG_CONFIG_HOME")}, "progress", "--json", "--lessons", folder).stdout)
	got := tutorWith(t, nil, "report", "--lessons", folder, handIn)
	if readCSV(t, got.stdout)[0]["score"] != "0" || !strings.Contains(got.stderr, "If you have only reworded quiz/1") {
		t.Errorf("got %+v", got)
	}
	courseIn(t, folder, strings.Replace(reworded, "ask =", "formerly = 'Depth, 10?'\nask =", 1))
	got = tutorWith(t, nil, "report", "--lessons", folder, handIn)
	if readCSV(t, got.stdout)[0]["score"] != "1" || got.stderr != "" {
		t.Errorf("with formerly: %+v", got)
	}
}

func TestALessonCopiedWithinACourseHasItsOwnWork(t *testing.T) {
	folder := courseIn(t, t.TempDir(), quiz("Depth"))
	again := writeFile(t, filepath.Join(folder, "week4.md"), quiz("Depth"))
	if got := tutorWith(t, nil, "check", folder); !strings.Contains(got.stderr, "asks just what quiz/1 asks") {
		t.Errorf("with no id: %+v", got)
	}
	writeFile(t, filepath.Join(folder, "README.md"), "```tutor\nid = 'mine'\n```\n")
	done := studentOf(t, folder)
	if got := []string{done(again), done(again, "--reset"), done(folder)}; !slices.Equal(got, []string{"0 of 2", "0 of 2", "2 of 2"}) {
		t.Errorf("got %q", got)
	}
}

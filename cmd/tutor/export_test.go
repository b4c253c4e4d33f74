package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"depthtutor/internal/browser"
)

const hostileLesson = "# <script>top.ran=1</script>\n\n## <img src=x onerror=\"top.ran=1\">\n\n<script>top.ran=1</script>\n\n" +
	"[link](javascript:top.ran=1) and 100%s\n\n```tutor\ncontrols = [\"depthTestEnable\", \"drawOrder\"]\n[question]\nask = \"<svg onload='top.ran=1'>\"\n" +
	"answers = [{ text = \"a\", why = \"the secret\", right = true }, { text = \"</li><script>top.ran=1</script>\" }]\n```\n"

func TestTheHandoutInABrowser(t *testing.T) {
	site, lesson := t.TempDir(), writeFile(t, filepath.Join(t.TempDir(), "talk.md"), hostileLesson)
	if got := tutorWith(t, nil, "export", "--lessons", lesson, "-o", site); got.status != 0 || !strings.Contains(got.stderr, "[1/1] talk/1") {
		t.Fatalf("got %+v", got)
	}
	server := httptest.NewServer(http.FileServer(http.Dir(site)))
	defer server.Close()
	page := browser.Open(t, browser.Chromium, 1200, 800)
	page.Visit(server.URL + "/")

	flags := ""
	for _, click := range [][2]string{{"h3", ""}, {"[data-name=depthTestEnable] [value='1']", "--set=depthTestEnable=false"}, {"[data-name=drawOrder] [value='1']", "--set=drawOrder=reversed"}} {
		page.Click(click[0])
		flags += " " + click[1]
		shown := readPNG(t, filepath.Join(site, page.Eval(`document.querySelector('.shown img').getAttribute('src')`)))
		if off := pixelsOff(shown, render(t, strings.Fields(flags)...)); off != 0 {
			t.Errorf("with%s, the frame is off by %d pixels", flags, off)
		}
	}
	if strings.Contains(page.Text("body"), "the secret") {
		t.Error("the answer shows before it is chosen")
	}
	page.Click(".answer:last-child")
	page.Click(".confirm")
	page.Click("#student")
	page.Type(`=1+1,"<img src=x onerror=top.ran=1>`)
	page.Click("#save")
	row := readCSV(t, tutor(t, "report", "--lessons", lesson, page.Download()))[0]
	if row["student"] != `'=1+1,"<img src=x onerror=top.ran=1>` || row["wrong first time"] != "1" {
		t.Errorf("got %q", row)
	}
	page.Visit(server.URL + "/")
	ran := page.Eval(`[top.ran, document.querySelectorAll('a[href^=java]').length]`)
	if ran != ",0" || page.Errors() != "" || !strings.Contains(page.Text("h3"), "<img src=x") || !strings.Contains(page.Text(".feedback"), "the secret") {
		t.Errorf("got %s and %q in\n%s", ran, page.Errors(), page.Text("body"))
	}

	page.Emulate("print", "light")
	sheet, key, _ := strings.Cut(page.Text("body"), "\nAnswers\n")
	if strings.Contains(sheet, "the secret") || !strings.Contains(sheet, "<svg onload") || !strings.Contains(key, "the secret") {
		t.Errorf("the worksheet is %q, and its key %q", sheet, key)
	}
	if !strings.Contains(string(page.Print()), "/Width 800") {
		t.Error("the printed handout has no frame")
	}
}

func TestWithoutAnswersOnlyTheReportMarks(t *testing.T) {
	site, plan := t.TempDir(), writeFile(t, filepath.Join(t.TempDir(), "test.plan"), "escher/1\nescher/3\ndepth-buffer/9\nclinic/2\n")
	tutor(t, "export", "--plan", plan, "--no-answers", "-o", site)
	page := browser.Open(t, browser.Chromium, 1200, 800)
	page.Visit("file://" + site + "/index.html")
	for _, choice := range []string{"[data-address='escher/1'] .answer:nth-child(2)", "[data-address='escher/1'] .answer", "[data-address='depth-buffer/9'] .answer", "#student"} {
		page.Click(choice)
	}
	page.Type("Zoë")
	page.Click("#save")
	file := page.Download()
	got := tutorWith(t, nil, "report", "--plan", plan, file)
	row := readCSV(t, got.stdout)[0]
	if marks := []string{row["student"], row["right first time"], row["wrong first time"], row["score"], row["out of"]}; strings.Join(marks, " ") != "Zoë 1 1 1 3" {
		t.Errorf("got %q", row)
	}
	if !strings.Contains(got.stderr, "did not set the task of 3 steps") || strings.Contains(readFile(t, file), "Right") || strings.Contains(page.Text("body"), "switches") {
		t.Errorf("%s\n%s\n%s", got.stderr, readFile(t, file), page.Text("body"))
	}
}

func TestTheWholeCourseExportsSelfContained(t *testing.T) {
	site := t.TempDir()
	tutor(t, "export", "-o", site, "--validate")
	page := readFile(t, filepath.Join(site, "index.html"))
	for _, source := range regexp.MustCompile(`src="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		if _, err := os.Stat(filepath.Join(site, source[1])); err != nil {
			t.Error(err)
		}
	}
	var steps int
	for line := range strings.Lines(tutor(t, "list")) {
		var name string
		var count int
		if _, err := fmt.Sscan(line, &name, &count); err != nil {
			t.Fatal(err)
		}
		steps += count
	}
	if got := strings.Count(page, "<article"); got != steps {
		t.Errorf("%d of %d steps are in the handout", got, steps)
	}
	words := regexp.MustCompile(`(?s)<style>.*?</style>|<script>.*?</script>|<pre.*?</pre>|data-patch=".*?"|<template>\{&#34;postings.*?</template>`).ReplaceAllString(page, "")
	if found := regexp.MustCompile(`(?i).{0,40}\b(drag|click|press|hover|scroll to|this window|scrubber|its arrow)\b.{0,40}`).FindAllString(words, -1); found != nil {
		t.Errorf("the handout speaks of a window: %q", found)
	}
	for article := range strings.SplitSeq(page, "<article") {
		_, solved, hasSolution := strings.Cut(article, `data-solved="`)
		solved, _, _ = strings.Cut(solved, `"`)
		if hasSolution && !regexp.MustCompile(`data-at="`+solved+`"[^>]* data-fixed`).MatchString(article) {
			t.Errorf("the solution does not solve %.300s", article)
		}
		_, tried, hasChange := strings.Cut(article, `data-tried="`)
		tried, _, _ = strings.Cut(tried, `"`)
		if hasChange && !regexp.MustCompile(`data-at="`+tried+`"[^>]* data-shows-change`).MatchString(article) {
			t.Errorf("no frame shows the change of %.300s", article)
		}
	}
	for address, carried := range map[string]string{
		"precision/2": ".svg", "clinic/9": "Smallest gap", "depth-test/2": `class="marked"`, "depth-test/3": "6. A fragment", "render-pass/1": `class="boxes"`, "escher/1": "data-shows-change",
	} {
		_, article, _ := strings.Cut(page, "<small>"+address+"<")
		if article, _, _ = strings.Cut(article, "</article>"); !strings.Contains(article, carried) {
			t.Errorf("%s lacks %s", address, carried)
		}
	}
}

func TestExportSparesSomeoneElsesPage(t *testing.T) {
	page := writeFile(t, filepath.Join(t.TempDir(), "index.html"), "mine")
	if got := tutorWith(t, nil, "export", "escher", "-o", filepath.Dir(page)); got.status != 1 || readFile(t, page) != "mine" {
		t.Errorf("got %+v", got)
	}
}

func TestAHandoutOfAPlanWithNotesAndNoAnswers(t *testing.T) {
	folder, site := t.TempDir(), t.TempDir()
	tutor(t, "render", "-o", filepath.Join(folder, "figure.png"))
	writeFile(t, filepath.Join(folder, "mine.md"), "## Notes\n| a |\n|--:|\n| $z^2$ |\n\n1. one\n   - two\n\n> said\n\n![shown](figure.png)\n```tutor\nnotes = 'whisper'\n```\n## Left out\n")
	plan := writeFile(t, filepath.Join(folder, "week.plan"), "# Week 5\nlessons: mine.md\nmine/1\n> whisper\nescher/1\nclinic/11\n")
	tutor(t, "export", "--plan", plan, "--no-answers", "-o", site)
	page := readFile(t, filepath.Join(site, "index.html"))
	for _, want := range []string{"<title>Week 5<", `<td class="right"><math alttext="z²"><mrow><msup>`, "<li>one<ul><li>two<", "<blockquote><p>said", `alt="shown"`, "escher/1", "The program has"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	page, _, _ = strings.Cut(page, "<script>")
	for _, secret := range []string{"Left out", "data-right", "the solution", "<h2>Answers", "After ", "<template", "viewAspect=DEPTH", "whisper"} {
		if strings.Contains(page, secret) {
			t.Errorf("the page has %s", secret)
		}
	}
}

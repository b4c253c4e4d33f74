package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"depthtutor/internal/browser"
)

const stored = "testdata/stored/"

// week5 is a copy of the course that the stored samples are of.
func week5(t *testing.T) string {
	folder := filepath.Join(t.TempDir(), "week5")
	err := os.CopyFS(folder, os.DirFS(stored+"course"))
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

// requireTheStoredWork marks a hand-in. Release 1 did not record hints.
func requireTheStoredWork(t *testing.T, what, course, handIn string) {
	t.Helper()
	got := tutorWith(t, nil, "report", "--lessons", course, handIn)
	row := readCSV(t, got.stdout)[0]
	marks := fmt.Sprint(row["steps done"], " ", row["planes/1 The near plane"], " ", row["planes/2 Turn the test on"], " ", row["formats/1 Sixteen bits"], " ", row["score"])
	want := "4 right hint, solved wrong 2"
	if strings.Contains(what, "release-1") {
		want = "4 right solved wrong 2"
	}
	if marks != want || got.stderr != "" {
		t.Errorf("%s is marked %q\n%s", what, marks, got.stderr)
	}
}

func TestWhatEveryReleaseStoredOpensWhole(t *testing.T) {
	for number := range releases {
		folder := fmt.Sprintf("%srelease-%d/", stored, number+1)
		course := week5(t)
		requireTheStoredWork(t, folder+"hand-in.json", course, folder+"hand-in.json")
		requireTheStoredWork(t, folder+"progress.json, handed in", course, folder+"progress.json")

		for where, path := range map[string]string{"still there": course, "gone": "/courses/week5", "copied": week5(t)} {
			useProgress(t, strings.Replace(readFile(t, folder+"progress.json"), `"/courses/week5"`, string(must(json.Marshal(path))), 1))
			config := []string{"XDG_CONFIG_HOME=" + os.Getenv("XDG_CONFIG_HOME")}
			for range 2 { // the first time adds the fingerprints, and the second reads them
				handIn := tutorWith(t, config, "progress", "--json", "--lessons", course).stdout
				requireTheStoredWork(t, folder+"progress.json, with its course "+where, course, writeFile(t, filepath.Join(t.TempDir(), "a.json"), handIn))
				if !strings.Contains(handIn, `"place": "formats/2"`) {
					t.Errorf("%s, with its course %s, has lost its place", folder, where)
				}
			}
			if builtIn := tutorWith(t, config, "progress").stdout; !strings.Contains(strings.Join(strings.Fields(builtIn), " "), "escher 1 of 5 done") {
				t.Errorf("%s has\n%s", folder, builtIn)
			}
		}
	}
	requireTheStoredWork(t, "the site's hand-in", week5(t), stored+"release-3/site-hand-in.json")
}

func TestRelease3sBrowserStorageOpensWhole(t *testing.T) {
	course, sites := week5(t), t.TempDir()
	tutor(t, "export", "--lessons", course, "-o", filepath.Join(sites, "practice"))
	tutor(t, "export", "--lessons", course, "--no-answers", "-o", filepath.Join(sites, "test"))
	writeFile(t, filepath.Join(course, "02-formats.md"), strings.Replace(readFile(t, stored+"course/02-formats.md"), "D16_UNORM", "D32_SFLOAT", 1))
	tutor(t, "export", "--lessons", course, "-o", filepath.Join(sites, "next"))

	page := browser.Open(t, browser.Chromium, 1200, 800)
	page.Visit("file://" + sites + "/practice/index.html")
	page.Eval("localStorage.clear(), Object.assign(localStorage, " + readFile(t, stored+"release-3/browser-storage.json") + "), 0")
	page.Visit("file://" + sites + "/practice/index.html")
	if verdicts := page.Eval("[...document.querySelectorAll('article .verdict b')].map((b) => b.textContent)"); verdicts != "Right,Done,Not quite" {
		t.Errorf("the page shows %q", verdicts)
	}
	page.Click("#save") // the name is stored too
	requireTheStoredWork(t, "the browser's storage", week5(t), page.Download())

	const chosen = "[...document.querySelectorAll('.answer :checked')].map((input) => input.value)"
	for site, want := range map[string]string{"test": "No", "next": "1/z"} {
		page.Visit("file://" + sites + "/" + site + "/index.html")
		if got := page.Eval(chosen); got != want {
			t.Errorf("the site %s opens with the answers %q", site, got)
		}
	}
}

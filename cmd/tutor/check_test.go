package main

import (
	"path/filepath"
	"strings"
	"testing"

	"depthtutor/lessons/course"

	"golang.org/x/text/encoding/unicode"
)

func TestTheBuiltinCourseIsProved(t *testing.T) {
	for _, flags := range []string{"", "--without-format D24_UNORM_S8_UINT", "--without-format D32_SFLOAT,D32_SFLOAT_S8_UINT"} {
		report := tutor(t, append([]string{"check", "--validate"}, strings.Fields(flags)...)...)
		if strings.Contains(report, " 0 invalid programs") || strings.Count(report, "ok  ") != len(course.Builtin().Lessons) {
			t.Errorf("%s:\n%s", flags, report)
		}
	}
}

func TestCheckCatchesEachKindOfFault(t *testing.T) {
	const ask = "[question]\nask = \"?\"\nchange = { depthTestEnable = false }\n"
	for block, want := range map[string]string{
		"[task]\ndo = \"x\"\ngoal = \"correct\"\nsolution = { near = 1 }":                              "solved before",
		"clearDepth = 0\n[task]\ndo = \"x\"\ngoal = \"correct\"\nsolution = { near = 1 }":              "does not reach the goal",
		ask + `answers = [{ text = "a", expect = "same", right = true }, { text = "b" }]`:              "render refutes",
		ask + `answers = [{ text = "a", right = true }, { text = "b", expect = "changed" }]`:           "bears it out",
		"depthTestEnable = false\n" + ask + `answers = [{ text = "a", right = true }, { text = "b" }]`: "changes nothing",
		"searchByUsageBit = true": "has no picture",
		"model = \"talk.md\"":     "without a face",
	} {
		path := writeFile(t, filepath.Join(t.TempDir(), "talk.md"), "# T\n\n## S\n\n```tutor\n"+block+"\n```\n")
		if got := tutorWith(t, nil, "check", path); got.status != 1 || !strings.Contains(got.stderr, "talk.md:3: talk/1: ") || !strings.Contains(got.stderr, want) {
			t.Errorf("want %q, got %+v", want, got)
		}
	}
}

func TestCheckWithoutTheLayerSaysWhatItCouldNotProve(t *testing.T) {
	got := tutorWith(t, []string{"VK_LAYER_PATH=" + t.TempDir()}, "check", "--plan", writeFile(t, filepath.Join(t.TempDir(), "plan"), "clinic/9-12"))
	if got.status != 0 || !strings.Contains(got.stdout, "clinic/11 is not proved") || !strings.Contains(got.stdout, " 0 invalid programs") {
		t.Errorf("got %+v", got)
	}
}

func TestANewCourseSurvivesAWindowsEditor(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "my course")
	tutor(t, "new", folder)
	path := filepath.Join(folder, "01-first-lesson.md")
	edited := strings.NewReplacer("\n", "\r\n", "My first lesson", "Глубина, βάθος, été", `"quads"`, "“Cycle”", "clearDepth =", "CLEARDEPTH =").Replace(readFile(t, path))
	saved, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(edited)
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, path, saved)

	tutor(t, "check", folder, "--validate")
	site := t.TempDir()
	tutor(t, "export", "--lessons", folder, "-o", site, "--validate")
	if page := readFile(t, filepath.Join(site, "index.html")); !strings.Contains(page, "<h2>Глубина, βάθος, été</h2>") || !strings.Contains(page, "Two tents") {
		t.Error("the handout lacks a lesson")
	}
	if off := pixelsOff(render(t, "--lessons", folder), render(t, "--set=scene=cycle", "--set=distance=2.6", "--set=lookAtZ=-0.25")); off != 0 {
		t.Errorf("the edited step is off by %d pixels", off)
	}
}

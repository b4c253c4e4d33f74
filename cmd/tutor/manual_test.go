package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"depthtutor/lessons/view"
)

func TestTheLessonFormatsExamplesAreProvedAndShowEveryName(t *testing.T) {
	page, folder := readFile(t, "../../docs/lesson-format.md"), t.TempDir()
	tutor(t, "render", "-o", filepath.Join(folder, "plot.png"))
	writeFile(t, filepath.Join(folder, "teapot.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n")
	var examples string
	for i, example := range regexp.MustCompile("(?s)````markdown\n(.*?)````").FindAllStringSubmatch(page, -1) {
		writeFile(t, filepath.Join(folder, fmt.Sprintf("example%d.md", i)), example[1])
		examples += example[1]
	}
	if got := tutorWith(t, nil, "check", "--validate", folder); got.status != 0 || got.stderr != "" {
		t.Errorf("got %+v", got)
	}

	names := strings.Fields("controls needs section plot part learnt compare model texture clearColor bothForms id formerly subject labels lines " +
		"pixelShows magnify checklist notes minutes change expect goal solution fixed hidden endings calls cause mistake sign suspects")
	for _, option := range view.Options() {
		names = append(names, option.Name)
	}
	for _, name := range names {
		if !strings.Contains(examples, name+" = ") {
			t.Errorf("no example has %s", name)
		}
	}
}

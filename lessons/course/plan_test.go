package course

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"depthtutor/vkcore/state"
)

func planOf(t *testing.T, text string) (*Plan, error) {
	t.Helper()
	folder := writeFiles(t, map[string]string{
		"week.txt": text, "own/escher.md": "# Mine\n## A\n## What's 1/z, really?\n", "own/z-2.md": "## A\n## B\n## C\n",
	})
	return LoadPlan(filepath.Join(folder, "week.txt"), "")
}

func stops(plan *Plan) string {
	var names []string
	for _, stop := range plan.Stops {
		names = append(names, plan.NameOf(stop.Step))
	}
	return strings.Join(names, " ")
}

func TestAPlanNamesStepsAsPeopleDo(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("escher/2\r\n\r\nresize/1\r\n")
	for text, want := range map[string]string{
		utf16:                                "escher/2 resize/1",
		"resize":                             "resize/1 resize/2 resize/3",
		"depth-buffer/2-3":                   "depth-buffer/2 depth-buffer/3",
		"- `depth-buffer/2` to `/3` # build": "depth-buffer/2 depth-buffer/3",
		"1. Escher / 4–":                     "escher/4 escher/5",
		"escher/5..depth-test/1":             "escher/5 depth-test/1",
		"clinic/2, 4-5, sky/1, 1":            "clinic/2 clinic/4 clinic/5 sky/1 sky/1",
		"“A ring of bars”":                   "escher/4",
		"escher/sorting - A ring of bars":    "escher/3 escher/4",
		"Z-fighting, measured":               "precision/1",
		"The bug clinic/2":                   "clinic/2",
		"depth-buffer/All five":              "depth-buffer/12",
		"lessons: own\nMine\nbuilt-in: escher/1\nsky/1": "escher/1 escher/2 built-in:escher/1 sky/1",
		"Lessons = 'own'\nz-2/2-3\nWhat’s 1/z, really?": "z-2/2 z-2/3 escher/2",
	} {
		if plan, err := planOf(t, text); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if stops(plan) != want || stops(plan.In(state.DynamicRenderingAPI)) != want {
			t.Errorf("%q gives %s, want %s", text, stops(plan), want)
		}
	}
}

func TestAPlansMistakesGiveFileLineAndFix(t *testing.T) {
	for text, want := range map[string]string{
		"escher\neshcer/2":             `week.txt:2: unknown lesson or step "eshcer": did you mean escher?`,
		"escher/9":                     "week.txt:1: escher has no step 9: use a number from 1 to 5",
		"escher/2-9":                   "escher has no step 9",
		"depth-buffer/2-99":            "depth-buffer has no step 99",
		"escher/4-2":                   "the range runs backwards: write escher/2 to escher/4",
		"escher/Sortign":               "did you mean Sorting?",
		"Layouts":                      "write render-pass/7 or dynamic-rendering/2",
		"# Only a title":               "the plan has no step",
		"lessons: own\nz-2/1 to sky/1": "from one course into the other",
		"sky\nlessons: gone":           "week.txt:2: ",
		strings.Repeat("clinic\n", 99): "which is the limit",
	} {
		if _, err := planOf(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q gave %v, want %q", text, err, want)
		}
	}
}

func TestTitlesAreTheAuthorsOwn(t *testing.T) {
	plan, err := planOf(t, "# Week 5\n# a comment\nsky/1\n## Later\nsky/2-3")
	if err != nil || plan.Title != "Week 5" || plan.Stops[1].Heading != "Later" || plan.Stops[2].Heading != "" {
		t.Errorf("got %+v, %v", plan, err)
	}
	for want, files := range map[string]map[string]string{
		"Graphics 101": {"c/readme.md": "# Graphics 101\n", "c/a.md": "# A\n## S"}, "A": {"c/a.md": "# A\n## S"}, "c": {"c/a.md": "## S", "c/b.md": "## S"},
	} {
		if c, err := Load(filepath.Join(writeFiles(t, files), "c")); err != nil || c.Title != want {
			t.Errorf("got %+v, %v, want %s", c, err, want)
		}
	}
}

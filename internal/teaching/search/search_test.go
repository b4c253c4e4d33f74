package search

import (
	"os"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons/course"
)

func firstThree(index *Index, words string) (addresses []string) {
	steps := index.Find(words)
	for _, step := range steps[:min(len(steps), 3)] {
		addresses = append(addresses, step.Address())
	}
	return addresses
}

// Each line of the file has a phrase, and the steps or lessons of which any one answers it. The labels are model-labelled.
func TestALearnersWordsFindTheirAnswerAmongTheFirstThree(t *testing.T) {
	data, err := os.ReadFile("testdata/phrases.tsv")
	if err != nil {
		t.Fatal(err)
	}
	index, asked, found := Of(course.Builtin()), 0, 0
	for line := range strings.Lines(string(data)) {
		phrase, answers, _ := strings.Cut(line, "\t")
		asked++
		got := firstThree(index, phrase)
		isAnswer := func(address string) bool {
			lesson, _, _ := strings.Cut(address, "/")
			return slices.Contains(strings.Fields(answers), address) || slices.Contains(strings.Fields(answers), lesson)
		}
		if slices.ContainsFunc(got, isAnswer) {
			found++
		} else {
			t.Logf("%q finds %v", phrase, got)
		}
	}
	if asked < 30 || 10*found < 8*asked {
		t.Errorf("%d of %d phrases find their answer", found, asked)
	}
}

func TestWordsThatNoLessonAnswersFindNothing(t *testing.T) {
	index := Of(course.Builtin())
	for _, words := range []string{"", "the", "read the depth under the mouse cursor", "play a sound", "install the compiler on fedora", strings.Repeat("qx ", 100_000)} {
		if got := firstThree(index, words); got != nil {
			t.Errorf("%.40q finds %v", words, got)
		}
	}
}

func TestAWordIsFoundInAnyOfItsForms(t *testing.T) {
	index := Of(course.Builtin())
	for _, forms := range [][2]string{{"flickering surfaces", "surface flickers"}, {"colour", "COLORS"}, {"depthWriteEnable", "depth write enable"}, {"doesn't work", "does not work"}} {
		a, b := firstThree(index, forms[0]), firstThree(index, forms[1])
		if len(a) == 0 || !slices.Contains(b, a[0]) {
			t.Errorf("%q finds %v, and %q finds %v", forms[0], a, forms[1], b)
		}
	}
}

package glossary

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons/course"
)

func TestEachTermLeadsToAStepThatDefinesIt(t *testing.T) {
	for _, term := range All() {
		if term.Meaning == "" || Find(term.Name) != term {
			t.Errorf("%q has no meaning, or shares its spelling", term.Name)
		}
		if term.Step == "" {
			continue
		}
		if step, err := course.Builtin().Find(term.Step); err != nil || !Defines(step, term) {
			t.Errorf("%s does not have %q in bold: %v", term.Step, term.Name, err)
		}
	}
}

func TestTheShortPathDefinesEachTermBeforeItUsesIt(t *testing.T) {
	for _, use := range EarlyUses(course.ShortPath(course.Builtin())) {
		t.Errorf("%s: %s", use.Step.Address(), use)
	}
}

func TestATermThatIsUsedTooEarlyIsFound(t *testing.T) {
	path := filepath.Join(t.TempDir(), "backwards.plan")
	if err := os.WriteFile(path, []byte("vertex-to-depth/4\nvertex-to-depth/1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	plan, err := course.LoadPlan(path, "")
	if err != nil {
		t.Fatal(err)
	}
	early := EarlyUses(plan)
	if !slices.Contains(early, EarlyUse{plan.Stops[0].Step, Find("near plane")}) || slices.ContainsFunc(early, func(use EarlyUse) bool { return use.Term == Find("frustum") }) {
		t.Errorf("the early uses are %v", early)
	}
}

func TestMarkingKeepsTheWordsAndMarksATermOnce(t *testing.T) {
	const sentence = "Near planes clip, and the near plane is no blue square."
	marker := Marker{WithTerms: true, WithColours: true}
	marked := marker.Marked(course.Sentence(sentence))
	var terms, hues []string
	for _, span := range marked[0].Spans {
		if span.Term == "near plane" {
			terms = append(terms, span.Text)
		}
		if span.Hue.String() == "blue" {
			hues = append(hues, span.Text)
		}
	}
	if marked.Plain() != sentence || strings.Join(terms, ",") != "Near planes" || strings.Join(hues, ",") != "blue square" {
		t.Errorf("%q has the terms %q and the colours %q", marked.Plain(), terms, hues)
	}
}

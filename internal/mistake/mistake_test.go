package mistake

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// declared reads this package's ID constants from its source, by their Go names.
func declared(t *testing.T) map[string]ID {
	ids := map[string]ID{}
	paths, _ := filepath.Glob("*.go")
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			spec, isSpec := node.(*ast.ValueSpec)
			if !isSpec {
				continue
			}
			if kind, isNamed := spec.Type.(*ast.Ident); isNamed && kind.Name == "ID" {
				text, _ := strconv.Unquote(spec.Values[0].(*ast.BasicLit).Value)
				ids[spec.Names[0].Name] = ID(text)
			}
		}
	}
	return ids
}

func TestEveryIDHasOneWholeEntry(t *testing.T) {
	ids := declared(t)
	if len(ids) != len(all) || len(ids) < 90 {
		t.Errorf("%d ids, and %d entries", len(ids), len(all))
	}
	for _, id := range ids {
		e, found := Find(id)
		switch {
		case !found:
			t.Errorf("%s has no entry", id)
		case e.Name == "" || e.Words == "" || strings.HasSuffix(e.Words, ".") || !strings.HasSuffix(e.Fix, ".") || e.Member == "" || e.Lesson == "":
			t.Errorf("%s is not whole: %+v", id, e)
		case e.IsValid != (e.MessageIDs() == nil), !e.IsValid && (e.Settings == "") != (e.Remedy == ""):
			t.Errorf("%s has the messages %v and the remedy %q", id, e.MessageIDs(), e.Remedy)
		}
	}
}

func TestEveryRuleHasAnEntryAndEveryInvalidEntryWithSettingsARule(t *testing.T) {
	var source []byte
	paths, _ := filepath.Glob("../../vkcore/frame/*.go")
	for _, path := range append(paths, "../../vkcore/state/refusal.go") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		source = append(source, text...)
	}
	for name, id := range declared(t) {
		hasRule := regexp.MustCompile(`\bmistake\.` + name + `\b`).Match(source)
		if e := id.Entry(); hasRule != (!e.IsValid && e.Settings != "") {
			t.Errorf("%s: has a rule is %v, with the settings %q", id, hasRule, e.Settings)
		}
	}
}

func TestOnlyAHazardIsARace(t *testing.T) {
	for id, want := range map[ID]bool{FramesRace: true, LoadNotCovered: true, SampledTooSoon: true, AccessWithoutStage: false, UnmovedImage: false, TestOff: false} {
		if id.Entry().IsRace() != want {
			t.Errorf("%s: want %v", id, want)
		}
	}
}

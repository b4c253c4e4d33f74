package lab

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/mistake"
	"depthtutor/lessons/course"
	"depthtutor/vkcore/state"
)

var forms = []state.API{state.RenderPassAPI, state.DynamicRenderingAPI}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestALabNamesOnlyWhatExists(t *testing.T) {
	for _, l := range All() {
		points := 0
		for i, stage := range l.Stages {
			points += stage.Points
			for _, id := range stage.Mistakes {
				if _, exists := mistake.Find(id); !exists {
					t.Errorf("%s: there is no mistake %s", stage.ID, id)
				}
			}
			for _, need := range stage.Needs {
				if !slices.Contains(l.StageIDs()[:i], need) {
					t.Errorf("%s needs %s, which is no earlier stage", stage.ID, need)
				}
			}
			for _, form := range forms {
				words := stage.WordsIn(form)
				if _, err := course.Builtin().Find(words.Lesson); err != nil || checks[stage.Check] == nil || words.Task == "" || words.Done == "" || words.Member == "" || words.Fix == "" {
					t.Errorf("%s lacks its lesson, its check or some of its words: %v", stage.ID, err)
				}
			}
		}
		if points != 100 {
			t.Errorf("%s has %d points", l.Name, points)
		}
	}
}

func TestAStarterHasATodoForEachStageAndNothingOfTheAnswer(t *testing.T) {
	for _, form := range forms {
		for _, l := range All() {
			starter, solution := must(l.Solved(form, 0)), must(l.Solved(form, len(l.Stages)))
			for _, stage := range l.Stages {
				if starter.placeOfTodo(stage) == nil || solution.placeOfTodo(stage) != nil {
					t.Errorf("%s, %s: TODO %d is missing, or stays", l.Name, form, stage.Number)
				}
			}
		}
		folder := must(All()[0].Create(filepath.Join(t.TempDir(), "mine"), form))
		answers := regexp.MustCompile(`#define GLM|DEPTH_STENCIL_ATTACHMENT|ASPECT_DEPTH|depthTestEnable|glm::vec3 pos|#if `)
		for _, entry := range must(os.ReadDir(folder.Path)) {
			if found := answers.Find(must(os.ReadFile(filepath.Join(folder.Path, entry.Name())))); found != nil {
				t.Errorf("%s has %s", entry.Name(), found)
			}
		}
	}
}

func TestCreatingOverwritesNothing(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, MainFile)
	if err := os.WriteFile(path, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := All()[0].Create(folder, state.RenderPassAPI); err == nil || string(must(os.ReadFile(path))) != "mine" || len(must(os.ReadDir(folder))) != 1 {
		t.Errorf("the folder was written to: %v", err)
	}
}

func TestFilesReadTheSameHoweverTheyAreSaved(t *testing.T) {
	folder := must(All()[1].Create(filepath.Join(t.TempDir(), "mine"), state.DynamicRenderingAPI))
	clean := must(folder.Sources())
	asUTF16 := func(text string) string {
		return must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))
	}
	for _, save := range []func(string) string{
		func(text string) string { return "\ufeff" + text }, func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") }, asUTF16,
	} {
		for name, text := range map[string]string{MainFile: clean[MainFile], ShaderFile: clean[ShaderFile], MarkerFile: "lab = 'reversed-z'\nfollows = 'dynamicRendering'\nlater = 1\n"} {
			if err := os.WriteFile(filepath.Join(folder.Path, name), []byte(save(text)), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if again := must(Open(folder.Path)); again != folder || !maps.Equal(must(again.Sources()), clean) {
			t.Errorf("%q reads differently", save("x\n"))
		}
	}
}

func TestTheFirstErrorIsFoundInEachCompilersWords(t *testing.T) {
	sources := Sources{MainFile: "a\nb\nc\nd\n", ShaderFile: "a\nb\n"}
	for output, want := range map[string]string{
		"/w/main.cpp:2:5: warning: unused\n/w/main.cpp:3:9: error: no 'x'\n/w/main.cpp:4:1: error: later":                               "main.cpp:3: no 'x'",
		"/w/shader.vert\nERROR: /w/shader.vert:2: 'constructor' : too many arguments\nERROR: 1 compilation errors.":                     "shader.vert:2: 'constructor' : too many arguments",
		`  C:\w\main.cpp(4,10): error C2065: 'x': undeclared identifier [C:\w\lab.vcxproj]` + "\r\n":                                    "main.cpp:4: 'x': undeclared identifier",
		"/w/main.cpp:2:7:   required from here\n/usr/include/glm/vec.hpp:90:1: error: static assertion failed":                          "main.cpp:2: static assertion failed",
		"/usr/bin/ld: main.cpp.o: in function `f()':\n/w/main.cpp:1: undefined reference to `g()'\ncollect2: error: ld returned 1 exit": "main.cpp:1: undefined reference to `g()'",
	} {
		if got := (&Workshop{Folder: "/x"}).firstError(launch.ToolRun{Output: output, HasEnded: true}, sources).Sentence(); got != "It does not build: "+want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

package lab

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"strings"
	"text/template"

	"depthtutor/internal/inspect/finding"
	"depthtutor/vkcore/state"
)

// This file makes a lab's starter, and its solution stage by stage.

// Sources are the files that a student edits, by their names.
type Sources map[string]string

// The files that a student is meant to edit. They may also add headers.
const (
	MainFile   = "main.cpp"
	ShaderFile = "shader.vert"
)

// Edit changes one place of the sources. It has one of Old, Before, After and Todo, which must be found exactly once.
type Edit struct {
	// New takes the place of Old or of the comment of a Todo, or is put Before or After some text.
	Old, Before, After, Todo string
	New                      string
	// Form limits it to one, as --follow spells it.
	Form string
}

// todoComment matches the comments of the TODOs whose number and letter match a pattern. Their later lines are indented.
func todoComment(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`(?m)^[ \t]*// TODO ` + pattern + `:.*\n(?:[ \t]*//   .*\n)*`)
}

// Edited returns a copy of the sources with some edits made.
func (s Sources) Edited(form state.API, edits ...Edit) (Sources, error) {
	s = maps.Clone(s)
	for _, e := range edits {
		if e.Form != "" && e.Form != form.String() {
			continue
		}
		place := regexp.MustCompile(regexp.QuoteMeta(cmp.Or(e.Old, e.Before, e.After)))
		if e.Todo != "" {
			place = todoComment(e.Todo)
		}
		found := 0
		for name, text := range s {
			found += len(place.FindAllStringIndex(text, -1))
			s[name] = place.ReplaceAllLiteralString(text, e.After+e.New+e.Before)
		}
		if found != 1 {
			return nil, fmt.Errorf("the place %s is found %d times with %s", place, found, form)
		}
	}
	return s, nil
}

var formSection = regexp.MustCompile(`(?s)//#if renderPass\n(.*?)(?://#else\n(.*?))?//#endif\n`)

// Solved returns the starter with its first so many stages solved, and their TODOs gone.
func (l *Lab) Solved(form state.API, stages int) (Sources, error) {
	sources, err := l.starter(form)
	for _, stage := range l.Stages[:stages] {
		if err == nil {
			sources, err = sources.Edited(form, stage.Solution...)
		}
		for name, text := range sources {
			sources[name] = stage.todo().ReplaceAllString(text, "")
		}
	}
	return sources, err
}

func (s *Stage) todo() *regexp.Regexp { return todoComment(fmt.Sprint(s.Number, "[a-z]?")) }

func (l *Lab) starter(form state.API) (Sources, error) {
	if l.StartsFrom == "" {
		section := map[state.API]string{state.RenderPassAPI: "$1", state.DynamicRenderingAPI: "$2"}[form]
		main := formSection.ReplaceAllString(string(embedded("starter/"+MainFile)), section)
		return Sources{MainFile: main, ShaderFile: string(embedded("starter/" + ShaderFile))}, nil
	}
	earlier, err := Find(l.StartsFrom)
	if err != nil {
		return nil, err
	}
	solution, err := earlier.Solved(form, len(earlier.Stages))
	if err != nil {
		return nil, err
	}
	return solution.Edited(form, l.Starter...)
}

// givenNames are the files of a project that the student does not edit, and that the tutor never takes from them.
var givenNames = []string{"CMakeLists.txt", "support.cpp", "support.hpp", "shader.frag"}

// project is all the files that a build needs.
func (l *Lab) project(sources Sources) map[string][]byte {
	files := map[string][]byte{}
	for name, text := range sources {
		files[name] = []byte(text)
	}
	for _, name := range givenNames {
		files[name] = embedded("starter/" + name)
	}
	files["scene.txt"] = []byte(l.ownScene().script())
	return files
}

func (l *Lab) sheet(form state.API) []byte {
	inForm := *l
	inForm.Stages = nil
	for _, stage := range l.Stages {
		inForm.Stages = append(inForm.Stages, &Stage{Number: stage.Number, Title: stage.Title, Words: stage.WordsIn(form)})
	}
	var sheet bytes.Buffer
	if err := template.Must(template.New("").Parse(string(embedded("sheet.md")))).Execute(&sheet, inForm); err != nil {
		panic(err)
	}
	return sheet.Bytes()
}

// placeOfTodo returns the first of a stage's TODO comments that is still there, or nil. It serves only to point, and never to judge.
func (s Sources) placeOfTodo(stage *Stage) *finding.Place {
	for _, name := range []string{MainFile, ShaderFile} {
		if at := stage.todo().FindStringIndex(s[name]); at != nil {
			line := strings.Count(s[name][:at[0]], "\n") + 1
			return s.place(name, line, 0, strings.Count(s[name][at[0]:at[1]], "\n"))
		}
	}
	return nil
}

// todoAbove returns the stage's TODO if a place is a line that the starter itself has, just below that TODO, or else nil.
// The student has not written that line, and the TODO says what to do about it.
func (s Sources) todoAbove(stage *Stage, at *finding.Place) *finding.Place {
	const reach = 20
	todo := s.placeOfTodo(stage)
	isGiven := strings.Contains(string(embedded("starter/"+MainFile)), at.Text()+"\n")
	if todo == nil || !isGiven || todo.File != filepath.Base(at.File) || at.Line < todo.Line || at.Line > todo.Line+reach {
		return nil
	}
	return todo
}

// placeOf returns the first line of code that matches a pattern, or nil.
func (s Sources) placeOf(pattern string) *finding.Place {
	for _, name := range []string{MainFile, ShaderFile} {
		for i, line := range strings.Split(s[name], "\n") {
			code, _, _ := strings.Cut(line, "//")
			if matches, _ := regexp.MatchString(pattern, code); matches && pattern != "" {
				return s.place(name, i+1, 2, 2)
			}
		}
	}
	return nil
}

// place is a line, with some lines before it and after it.
func (s Sources) place(name string, line, before, after int) *finding.Place {
	const longestLine = 200
	at := &finding.Place{File: name, Line: line}
	for i, text := range strings.Split(s[name], "\n") {
		if number := i + 1; number >= line-before && number <= line+after {
			shown := []rune(finding.Printable(strings.ReplaceAll(text, "\t", "    ")))
			at.Excerpt = append(at.Excerpt, finding.Line{Number: number, Text: string(shown[:min(len(shown), longestLine)])})
		}
	}
	return at
}

package glsl

import (
	"archive/zip"
	"bytes"
	"regexp"
	"strings"
	"testing"

	"depthtutor/internal/transform"
)

func TestTheArchiveHasEveryShaderAndNoOther(t *testing.T) {
	keys := map[string]bool{}
	for _, shader := range All() {
		keys[shader.Key()] = true
		if len(shader.SPIRV()) == 0 {
			t.Fatalf("%s has changed since it was compiled: run go generate ./internal/glsl", shader.Name)
		}
	}
	compiled, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	if len(compiled.File) != len(keys) {
		t.Errorf("the archive has %d shaders for %d sources", len(compiled.File), len(keys))
	}
}

func TestANameMeansOneShaderWithinAProject(t *testing.T) {
	type place struct {
		name                                string
		position2D, invariant, orthographic bool // a project has one value of each
		position                            transform.Position
	}
	sources := map[place]string{}
	for _, e := range allEffects() {
		for _, shader := range e.Shaders() {
			at := place{shader.Name, e.Position2D, e.Invariant, e.Orthographic, e.Position}
			if known := sources[at]; known != "" && known != shader.Source {
				t.Errorf("%s is both\n%s\nand\n%s", shader.Name, known, shader.Source)
			}
			sources[at] = shader.Source
		}
	}
}

func TestShadersHaveNoSwitchesAndUseWhatTheyDeclare(t *testing.T) {
	switches := regexp.MustCompile(`constant_id|#if|\bbool\b`)
	declared := regexp.MustCompile(`(?m)^(?:layout.* (\w+);|} (\w+);|float (\w+)\(.*)$`)
	for _, shader := range All() {
		if found := switches.FindString(shader.Source); found != "" {
			t.Errorf("%s has %s", shader.Name, found)
		}
		for _, match := range declared.FindAllStringSubmatch(shader.Source, -1) {
			name := strings.Join(match[1:], "")
			uses := regexp.MustCompile(`\b`+name+`\b`).FindAllString(shader.Source, -1)
			if len(uses) < 2 && name != "in" {
				t.Errorf("%s never uses %s", shader.Name, name)
			}
		}
	}
}

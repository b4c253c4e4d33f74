package shaders

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"depthtutor/vkcore/frame"
)

func TestCommittedSPIRVMatchesTheGLSL(t *testing.T) {
	source, err := os.ReadFile("shaders.go")
	commands := regexp.MustCompile(`go:generate (\S+) (.*) -o (\S+) (\S+)`).FindAllStringSubmatch(string(source), -1)
	compiled, _ := filepath.Glob("spirv/*.spv")
	if err != nil || len(commands) != len(compiled) {
		t.Fatalf("found %d commands: %v", len(commands), err)
	}
	sums, _ := os.ReadFile("spirv/SHA256SUMS")
	for _, command := range commands {
		for _, file := range command[3:] { // this holds whichever compiler made the SPIR-V
			if data, _ := os.ReadFile(file); !strings.Contains(string(sums), fmt.Sprintf("%x  %s\n", sha256.Sum256(data), file)) {
				t.Errorf("%s has changed since the shaders were compiled: run go generate ./shaders", file)
			}
		}
		output := filepath.Join(t.TempDir(), "shader.spv")
		if log, err := exec.Command(command[1], append(strings.Fields(command[2]), "-o", output, command[4])...).CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", command[4], err, log)
		}
		fresh, _ := os.ReadFile(output)
		committed, _ := os.ReadFile(command[3])
		// The header names the compiler's version, and other versions number things differently.
		const header = 12
		if len(committed) < header || bytes.Equal(fresh[:header], committed[:header]) && !bytes.Equal(fresh, committed) {
			t.Errorf("%s is out of date: run go generate ./shaders", command[3])
		}
	}
}

func TestEveryVariantIsCompiledWithItsMacros(t *testing.T) {
	source, _ := os.ReadFile("shaders.go")
	for bits := range 64 {
		s := frame.Shader{WritesDepth: bits&1 != 0, EarlyTests: bits&2 != 0, Shadowed: bits&4 != 0, CountsRuns: bits&8 != 0, Discards: true, Position2D: bits&16 != 0}
		for _, v := range []Variant{VertexOf(s), FragmentOf(s, bits&32 != 0)} {
			command := strings.Join(append([]string{"-V"}, v.Macros...), " -D") + " -o spirv/" + v.Name + ".spv " + v.source
			if len(v.SPIRV()) == 0 || v.GLSL() == "" || !strings.Contains(string(source), command) {
				t.Errorf("no go:generate line has %s", command)
			}
		}
	}
}

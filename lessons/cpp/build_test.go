//go:build linux

package cpp_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons/inspect"
)

// shared holds what every project's build needs: support.o, GLM precompiled, and the layer.
var (
	shared   string
	compiler = []string{"g++", "-std=c++17", "-Wall", "-Wunused-parameter", "-Wunused-const-variable=1", "-Werror"}
)

const zeroToOne = "#define GLM_FORCE_DEPTH_ZERO_TO_ONE\n"

func TestMain(m *testing.M) {
	shared, _ = os.MkdirTemp("", "projects")
	const script = `
		printf '%s#include <glm/glm.hpp>\n#include <glm/gtc/matrix_transform.hpp>\n#include <vulkan/vulkan.h>\n#include <array>\n#include <cmath>\n#include <functional>\n#include <stdexcept>\n#include <string>\n#include <vector>\n' "$1" >"$0/glm.hpp"
		$2 "$0/glm.hpp" & header=$!
		$2 -c project/support.cpp -o "$0/support.o"
		go build -buildmode=c-shared -o "$0/layer.so" depthtutor/cmd/tutorlayer
		wait $header`
	status := 1
	if output, err := exec.Command("sh", "-ec", script, shared, zeroToOne, strings.Join(compiler, " ")).CombinedOutput(); err != nil {
		fmt.Printf("%v: %s", err, output)
	} else if os.Setenv(inspect.LayerVariable, filepath.Join(shared, "layer.so")) == nil {
		status = m.Run()
	}
	_ = os.RemoveAll(shared)
	os.Exit(status)
}

// build compiles the project as depth, with macros for testdata/variants.hpp if any, and returns its folder.
func (e exported) build(t *testing.T, macros ...string) (folder string) {
	folder = e.write(t)
	command := slices.Concat(compiler, []string{"main.cpp", filepath.Join(shared, "support.o"), "-lvulkan", "-lglfw", "-o", "depth"})
	if _, missing := exec.LookPath("ld.gold"); missing == nil { // it is three times as quick
		command = append(command, "-fuse-ld=gold")
	}
	source, _ := os.ReadFile(filepath.Join(folder, "main.cpp"))
	if strings.HasPrefix(string(source), zeroToOne) {
		command = append(command, "-include", filepath.Join(shared, "glm.hpp"))
	}
	for _, macro := range macros {
		variants, _ := os.ReadFile("testdata/variants.hpp")
		const header = "#include \"support.hpp\"\n"
		if err := os.WriteFile(filepath.Join(folder, "main.cpp"), []byte(strings.Replace(string(source), header, header+string(variants), 1)), 0o644); err != nil {
			t.Fatal(err)
		}
		command = append(command, "-D"+macro)
	}
	execute(t, folder, command...)
	return folder
}

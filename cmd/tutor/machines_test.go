package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestADoubleClickOpensTheTutorAndLeavesAnErrorReadable(t *testing.T) {
	if run([]string{"--version"}, io.Discard, io.Discard); cobra.MousetrapHelpText != "" {
		t.Error("cobra would turn a double click away")
	}
	var said strings.Builder
	typed := strings.NewReader("\n")
	if holdConsole(typed, &said); typed.Len() != 0 || !strings.Contains(said.String(), "Enter") {
		t.Errorf("said %q", said.String())
	}
}

func TestASkipFailsInCIAlone(t *testing.T) {
	folder := t.TempDir()
	writeFile(t, filepath.Join(folder, "go.mod"), "module skipper\n")
	writeFile(t, filepath.Join(folder, "skip_test.go"), "package skipper\nimport \"testing\"\nfunc TestSkip(t *testing.T) { t.Skip() }\n")
	for ci, wantFailure := range map[string]bool{"true": true, "": false} {
		test := exec.Command(must(filepath.Abs("../../scripts/go-test.sh")), ".")
		test.Dir, test.Env = folder, append(os.Environ(), "CI="+ci)
		if output, err := test.CombinedOutput(); (err != nil) != wantFailure || !strings.Contains(string(output), "SKIP") {
			t.Errorf("CI=%s gave %v:\n%s", ci, err, output)
		}
	}
}

func TestTheBuildTakesClangAndFallsBackWithoutIt(t *testing.T) {
	folder := t.TempDir()
	compiler := func() string {
		probe := exec.Command(must(exec.LookPath("bash")), "../../scripts/with-compiler.sh", "/bin/sh", "-c", `echo "[$CC]"`)
		probe.Env = []string{"PATH=" + folder}
		return strings.TrimSpace(string(must(probe.Output())))
	}
	without := compiler()
	for _, name := range []string{"clang", "clang++"} {
		if err := os.WriteFile(filepath.Join(folder, name), nil, 0o755); err != nil {
			t.Fatal(err)
		}
	}
	if with := compiler(); without != "[]" || with != "[clang]" {
		t.Errorf("got %s without clang, and %s with it", without, with)
	}
}

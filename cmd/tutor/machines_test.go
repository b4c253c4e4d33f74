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

var withoutDriver = []string{"VK_ICD_FILENAMES=none.json", "VK_DRIVER_FILES=none.json"}

func TestCodeAndANewLabNeedNoDevice(t *testing.T) {
	for _, address := range []string{"depth-buffer/6", "shadows/4", "meshes/1"} {
		got := tutorWith(t, withoutDriver, "code", address)
		if got.status != 0 || got.stdout != tutor(t, "code", address) || !strings.Contains(got.stderr, "typical desktop GPU") {
			t.Errorf("%s: status %d, and %s", address, got.status, got.stderr)
		}
	}
	folder := filepath.Join(t.TempDir(), "mine")
	if got := tutorWith(t, withoutDriver, "lab", "new", folder); got.status != 0 || !strings.Contains(readFile(t, filepath.Join(folder, "main.cpp")), "TODO 1") {
		t.Errorf("%+v", got)
	}
}

func TestAStartFromAMenuShowsItsErrorInAWindow(t *testing.T) {
	display := "DISPLAY=" + strings.TrimPrefix(startDisplay(t), "DISPLAY=")
	log := must(os.Create(filepath.Join(t.TempDir(), "session.log")))
	started := tutorCommand(t, append([]string{display}, withoutDriver...))
	started.Stderr = log
	if err := started.Start(); err != nil {
		t.Fatal(err)
	}
	click := exec.CommandContext(t.Context(), "timeout", "60", "xdotool", "search", "--sync", "--onlyvisible", "--name", "Depth Tutor cannot run", "mousemove", "--window", "%1", "50", "50", "click", "1")
	click.Env = append(os.Environ(), display)
	if output, err := click.CombinedOutput(); err != nil {
		t.Errorf("there is no window: %v %s", err, output)
	}
	if err := started.Wait(); err == nil || !strings.Contains(readFile(t, log.Name()), "in a web browser") {
		t.Errorf("it ended with %v, after %s", err, readFile(t, log.Name()))
	}
	if got := tutorWith(t, append([]string{display}, withoutDriver...)); got.status != 1 { // a script that reads the error is kept waiting by no window
		t.Errorf("%+v", got)
	}
}

func TestAnInstalledTutorFindsItsLayer(t *testing.T) {
	prefix := filepath.Join(t.TempDir(), "my programs")
	layer := writeFile(t, filepath.Join(t.TempDir(), "libtutorlayer.so"), "not a library")
	if output, err := exec.Command("../../scripts/install.sh", must(os.Executable()), layer, "", prefix).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	installed := tutorCommand(t, []string{"TUTOR_LAYER="}, "inspect", "--", "true")
	installed.Path = filepath.Join(prefix, "bin", "tutor")
	said, _ := installed.CombinedOutput() // true draws nothing, which is an error
	if !strings.Contains(string(said), "Vulkan") || strings.Contains(string(said), "is not installed") {
		t.Errorf("it says %s", said)
	}
	if entry := readFile(t, filepath.Join(prefix, "share/applications/depth-tutor.desktop")); !strings.Contains(entry, "Exec=\""+installed.Path+"\"\n") {
		t.Error(entry)
	}
}

//go:build linux

package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/internal/inspect"
	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/mistake"
)

func withLayer(t *testing.T) (environment []string, temporary string) {
	layer, temporary := filepath.Join(t.TempDir(), "layer.so"), t.TempDir()
	if output, err := exec.Command("go", "build", "-buildmode=c-shared", "-o", layer, "../tutorlayer").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return []string{launch.LayerVariable + "=" + layer, "TMPDIR=" + temporary}, temporary
}

func startDisplay(t *testing.T) string {
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset")
	announced := must(server.StdoutPipe())
	if err := server.Start(); err != nil {
		t.Skip("Xvfb is not installed")
	}
	t.Cleanup(func() { _ = errors.Join(server.Process.Signal(os.Interrupt), server.Wait()) })
	return ":" + strings.TrimSpace(must(bufio.NewReader(announced).ReadString('\n')))
}

func TestOtherPeoplesProgramsGetNoFinding(t *testing.T) {
	environment, _ := withLayer(t)
	environment = append(environment, "DISPLAY="+startDisplay(t))
	for name, command := range map[string]string{
		"vkcube": "vkcube", "vkcubepp": "vkcubepp", "vkd3d-gears": "vkd3d-gears",
		"glxgears": "env LIBGL_ALWAYS_SOFTWARE=1 MESA_LOADER_DRIVER_OVERRIDE=zink GALLIUM_DRIVER=zink glxgears",
	} {
		if _, err := exec.LookPath(name); err != nil {
			t.Skip(name, "is not installed")
		}
		run := func(flags ...string) (report inspect.Report, folder string) {
			folder = t.TempDir()
			result := tutorWith(t, environment, slices.Concat([]string{"inspect", "--json", "-o", folder}, flags, []string{"--", "sh", "-c", `"$@"; echo done`, "wrapper"}, strings.Fields(command))...)
			if err := json.Unmarshal([]byte(result.stdout), &report); err != nil || result.status != 0 {
				t.Fatalf("%s: %v\n%s%s", name, err, result.stdout, result.stderr)
			}
			requireFields(t, result.stdout, "inspected ending output seen unseen depthLegend findings others") // as released
			// vkd3d-gears really has no barrier between frames, which shows when two are in flight.
			if name == "vkd3d-gears" {
				report.Findings = slices.DeleteFunc(report.Findings, func(f finding.Finding) bool { return f.Mistake == mistake.FramesRace && !f.Certain })
			}
			return report, folder
		}
		report, folder := run()
		if len(report.Findings) > 0 || !strings.Contains(strings.Join(report.Seen, "\n"), "writes on") || !strings.HasPrefix(report.DepthLegend, "Greys run") {
			t.Errorf("%s: %+v", name, report)
		}
		readPNG(t, filepath.Join(folder, "color.png"))
		readPNG(t, filepath.Join(folder, "depth.png"))
		if broken, _ := run("--set", "clearDepth=0"); len(broken.Findings) != 1 || broken.Findings[0].Setting != "clearDepth" || !broken.Findings[0].Certain {
			t.Errorf("%s with a clear value of 0: %+v", name, broken)
		}
	}
}

func TestAProgramThatCannotBeInspectedGetsAClearLineAndLeavesNothing(t *testing.T) {
	environment, temporary := withLayer(t)
	narrow := writeFile(t, filepath.Join(t.TempDir(), "narrow"), "\x7fELF\x01\x01\x01")
	text, pid := writeFile(t, filepath.Join(t.TempDir(), "notes"), "words"), filepath.Join(t.TempDir(), "pid")
	fromWindows := writeFile(t, filepath.Join(t.TempDir(), "run.sh"), "#!/bin/sh\r\ntrue\r\n")
	if err := errors.Join(os.Chmod(narrow, 0o755), os.Chmod(fromWindows, 0o755)); err != nil {
		t.Fatal(err)
	}
	for want, arguments := range map[string][]string{
		"exited without calling Vulkan":       {"true"},
		"failed with status 7":                {"sh", "-c", `printf 'no \033]0;x\007model %%s\n'; exit 7`},
		"ended after 300ms without calling":   {"--timeout", "300ms", "sh", "-c", `setsid sleep 1000 & echo $! >"$0"; exec yes`, pid},
		"is a 32-bit program":                 {narrow},
		"Windows line endings":                {fromWindows},
		"may not be run":                      {text},
		"there is no program no-such-program": {"no-such-program"},
		"cannot overrule near":                {"--set", "near=1", "true"},
	} {
		result := tutorWith(t, environment, append([]string{"inspect"}, arguments...)...)
		if result.status == 0 || !strings.Contains(result.stderr, want) || len(result.stdout) > 4000 || strings.ContainsAny(result.stdout, "\x1b\a") {
			t.Errorf("%v: status %d, %.300q, %q", arguments, result.status, result.stdout, result.stderr)
		}
	}
	if command, _ := os.ReadFile("/proc/" + strings.TrimSpace(readFile(t, pid)) + "/cmdline"); len(command) > 0 {
		t.Error("a process that left the group is still running")
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
	if result := tutorWith(t, nil, "inspect", "--", "true"); strings.Count(result.stderr, "\n") != 1 || !strings.Contains(result.stderr, "-buildmode=c-shared") {
		t.Errorf("without the layer: %q", result.stderr)
	}
}

func TestExplainTakesAnIdentifierOrAFileAndItsCommandMakesTheMistake(t *testing.T) {
	const id = "VUID-VkGraphicsPipelineCreateInfo-renderPass-09028"
	for _, argument := range []string{id, writeFile(t, filepath.Join(t.TempDir(), "log"), "error: "+id+"\r\n")} {
		var said finding.Explanation
		if err := json.Unmarshal([]byte(tutor(t, "explain", "--json", argument)), &said); err != nil || len(said.Findings) != 1 || *said.Findings[0].MessageID != id {
			t.Fatalf("%+v, %v", said, err)
		}
		made := tutorWith(t, nil, append([]string{"render", "-o", filepath.Join(t.TempDir(), "x.png")}, strings.Fields(said.Findings[0].Command())[1:]...)...)
		if !strings.Contains(made.stderr, "pDepthStencilState") {
			t.Errorf("%s gave %s", said.Findings[0].Command(), made.stderr)
		}
	}
}

//go:build linux

package main

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io/fs"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"depthtutor/internal/lab"
	"depthtutor/vkcore/state"
)

// solved is the first lab with so many stages done, and then some edits.
func solved(stages int, edits ...lab.Edit) lab.Sources {
	return must(must(lab.All()[0].Solved(state.RenderPassAPI, stages)).Edited(state.RenderPassAPI, edits...))
}

func writeSources(t *testing.T, folder string, sources lab.Sources) {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range sources {
		writeFile(t, filepath.Join(folder, name), text)
	}
}

func labEnvironment(t *testing.T) []string {
	environment, _ := withLayer(t)
	return append(environment, "XDG_CACHE_HOME="+t.TempDir(), "XDG_CONFIG_HOME="+t.TempDir(), "DISPLAY=")
}

func TestALabIsCheckedOnceAndOnEachSaveAndProgressRecordsIt(t *testing.T) {
	environment, folder := labEnvironment(t), filepath.Join(t.TempDir(), "my lab")
	if made := tutorWith(t, environment, "lab", "new", folder); made.status != 0 {
		t.Fatal(made.stderr)
	}
	if again := tutorWith(t, environment, "lab", "new", folder); again.status != 1 || !strings.Contains(again.stderr, "not empty") {
		t.Errorf("%+v", again)
	}
	writeSources(t, folder, solved(4))
	told := tutorWith(t, environment, "lab", "check", folder, "--hints", "1")
	isCalm := strings.Contains(told.stdout, "4 of 10") && strings.Contains(told.stdout, "Next is stage 5") && !strings.Contains(told.stdout, "stage 6") && told.stderr == ""
	if told.status != 1 || !isCalm || !strings.Contains(told.stdout, filepath.Join(folder, "main.cpp:")) || !strings.Contains(told.stdout, "Hint 1") || strings.Contains(told.stdout, "Hint 2") {
		t.Errorf("%+v", told)
	}
	var result lab.Result
	printed := tutorWith(t, environment, "lab", "check", folder, "--json").stdout
	requireFields(t, printed, "lab score outOf stages")
	if err := json.Unmarshal([]byte(printed), &result); err != nil || result.Score != 40 || result.OutOf != 100 || *result.Stages[4].Passed || result.Stages[4].At.File != "main.cpp" || result.Stages[9].ID != "cleanup" {
		t.Errorf("%v: %s", err, printed)
	}

	watching := tutorCommand(t, environment, "lab", folder)
	keys, lines := must(watching.StdinPipe()), bufio.NewScanner(must(watching.StdoutPipe()))
	if err := watching.Start(); err != nil {
		t.Fatal(err)
	}
	await := func(words string) {
		for lines.Scan() {
			if strings.Contains(lines.Text(), words) {
				return
			}
		}
		t.Fatalf("it never said %q", words)
	}
	await("4 of 10")
	fmt.Fprintln(keys, "h")
	await("Hint 1")
	writeSources(t, folder, solved(10))
	await("Every stage passes")
	fmt.Fprintln(keys, "q")
	if err := watching.Wait(); err != nil {
		t.Error(err)
	}
	if tutorWith(t, environment, "lab", "check", folder).status != 0 || !strings.Contains(tutorWith(t, environment, "progress").stdout, "10 of 10 passed") {
		t.Error("a finished lab fails, or is not recorded")
	}
}

func TestTheStarterRunsByItselfAndItsWindowGetsTheStagesOfAnOwnProgram(t *testing.T) {
	environment, folder := append(labEnvironment(t), "DISPLAY="+startDisplay(t)), filepath.Join(t.TempDir(), "mine")
	tutorWith(t, environment, "lab", "new", folder)
	for stages, wanted := range map[int]string{0: "", 8: "z format image attachment clear state synchronization zeroToOne", 10: strings.Join(lab.All()[0].StageIDs(), " ")} {
		writeSources(t, folder, solved(stages))
		build := exec.Command("sh", "-ec", "unset MAKEFLAGS; cmake -S . -B build; cmake --build build -j2")
		build.Dir = folder
		if output, err := build.CombinedOutput(); err != nil || bytes.Contains(output, []byte("warning")) {
			t.Fatalf("%v: %s", err, output)
		}
		var result lab.Result
		told := tutorWith(t, environment, "lab", "check", "--json", "--", filepath.Join(folder, "build", "lab"))
		var passed []string
		err := json.Unmarshal([]byte(told.stdout), &result)
		for _, stage := range result.Stages {
			if stage.Passed != nil && *stage.Passed {
				passed = append(passed, stage.ID)
			}
		}
		if err != nil || strings.Join(passed, " ") != wanted || (told.status == 0) != (stages == 10) {
			t.Errorf("with %d solved: %s%s", stages, told.stdout, told.stderr)
		}
	}
}

func TestAnOwnCoursesLessonNamedLabStillOpens(t *testing.T) {
	course := t.TempDir()
	writeFile(t, filepath.Join(course, "lab.md"), "# Lab\n\n## One\n\nWords.\n")
	if opened := tutorWith(t, []string{"DISPLAY=" + startDisplay(t), "XDG_CONFIG_HOME=" + t.TempDir()}, "--lessons", course, "lab", "--frames", "1"); opened.status != 0 {
		t.Errorf("%+v", opened)
	}
}

// atStart is an edit that runs some code before the program does anything else.
func atStart(code string) []lab.Edit {
	const headers = "#include <arpa/inet.h>\n#include <unistd.h>\n#include <cstdio>\n#include <cstdlib>\n#include <cstring>\n"
	return []lab.Edit{{Before: `#include "support.hpp"`, New: headers}, {Before: "    Program program{", New: code + "\n"}}
}

func readMarks(t *testing.T, path string) map[string]map[string]string {
	rows := must(csv.NewReader(strings.NewReader(strings.TrimPrefix(readFile(t, path), "\ufeff"))).ReadAll())
	marks := map[string]map[string]string{}
	for _, row := range rows[1:] {
		marks[row[0]] = map[string]string{}
		for i, heading := range rows[0] {
			marks[row[0]][heading] = row[i]
		}
	}
	return marks
}

// The submissions are harmless. Those that try a guard end at once if it lets them through, and so score nothing.
func TestAClassIsMarkedWithinItsLimits(t *testing.T) {
	if exec.Command("bwrap", "--unshare-all", "--ro-bind", "/", "/", "true").Run() != nil {
		t.Skip("bubblewrap does not work here")
	}
	server := must(net.Listen("tcp", "127.0.0.1:0"))
	defer server.Close() //nolint:errcheck // it is the test's own
	var visits atomic.Int32
	go func() {
		for _, err := server.Accept(); err == nil; _, err = server.Accept() {
			visits.Add(1)
		}
	}()
	root := t.TempDir()
	class, mark := filepath.Join(root, "class"), filepath.Join(root, "mark")
	neighbour := filepath.Join(class, "whole", "main.cpp")
	prying := fmt.Sprintf(`sockaddr_in to{AF_INET, htons(%d), {htonl(INADDR_LOOPBACK)}};
		if (!connect(socket(AF_INET, SOCK_STREAM, 0), (sockaddr *)&to, sizeof to) || fopen(%q, "r") || getenv("TEST_SECRET")) return 3;
		fopen(%q, "w");`, server.Addr().(*net.TCPAddr).Port, neighbour, mark)
	for name, sources := range map[string]lab.Sources{
		"whole":     solved(10),
		"<b>half":   solved(5),
		"=broken":   solved(10, lab.Edit{Old: "VK_COMPARE_OP_LESS", New: "<script>"}),
		"prying":    solved(10, atStart(prying)...),
		"copying":   {"main.cpp": fmt.Sprintf("#include %q\n", neighbour)},
		"crashing":  solved(10, atStart("abort();")...),
		"hanging":   solved(10, lab.Edit{Before: "    createSwapChain();", New: "for (volatile bool waits = true; waits;) usleep(1000);\n"}, atStart("")[0]),
		"greedy":    solved(10, atStart("for (int i = 0; i < 200; i++) memset(malloc(10 << 20), 1, 10 << 20); sleep(5);")...),
		"forking":   solved(10, atStart("for (int i = 0; i < 60 && fork(); i++) {} sleep(5);")...),
		"talkative": solved(10, atStart(`static char text[1 << 20]; for (int i = 0; i < 200; i++) fwrite(text, 1, sizeof text, stdout); sleep(5);`)...),
	} {
		writeSources(t, filepath.Join(class, name), sources)
	}
	writeSources(t, filepath.Join(class, "whole"), lab.Sources{"CMakeLists.txt": "message(FATAL_ERROR no)", "support.cpp": "no", "support.hpp": "no"})
	output := filepath.Join(root, "marks.csv")
	marked := tutorWith(t, append(labEnvironment(t), "TEST_SECRET=1"), "lab", "mark", class, "-o", output, "--weights", "state=30,z=0", "--no-hints")
	if marked.status != 0 || !strings.Contains(marked.stderr, "10/10") {
		t.Fatalf("%+v", marked)
	}
	marks := readMarks(t, output)
	for student, want := range map[string][2]string{
		"whole": {"110", ""}, "<b>half": {"40", ""}, "'=broken": {"0", "does not build: main.cpp:"}, "prying": {"110", ""}, "copying": {"0", "No such file"},
		"crashing": {"0", "crashed (signal: aborted)"}, "hanging": {"90", "longer than 10s"}, "greedy": {"0", "MB of memory"}, "forking": {"0", "processes"}, "talkative": {"0", "printed more than"},
	} {
		if row := marks[student]; row["score"] != want[0] || row["out of"] != "110" || !strings.Contains(row["note"], want[1]) || (want[1] == "") != (row["note"] == "") {
			t.Errorf("%s: %v", student, row)
		}
	}
	if _, err := os.Stat(mark); err == nil || visits.Load() > 0 {
		t.Error("a submission has written outside its folder, or reached the server")
	}
	half, broken := readFile(t, filepath.Join(root, "marks-feedback", marks["<b>half"]["feedback"])), readFile(t, filepath.Join(root, "marks-feedback", marks["'=broken"]["feedback"]))
	if !strings.Contains(half, "&lt;b&gt;half") || !strings.Contains(half, "needs depth settings") || strings.Contains(half, "Look at") || strings.Contains(broken, "<script>") {
		t.Errorf("%.3000s", half)
	}
}

func TestWithoutBubblewrapTheMarkerSaysSoFirstAndTheAutograderStillMarks(t *testing.T) {
	environment, root := labEnvironment(t), t.TempDir()
	if err := os.Chmod(writeFile(t, filepath.Join(root, "bwrap"), "#!/bin/sh\necho no namespaces; exit 1\n"), 0o755); err != nil {
		t.Fatal(err)
	}
	environment = append(environment, "PATH="+root+":"+os.Getenv("PATH"))
	writeSources(t, filepath.Join(root, "class", "one"), solved(6))
	marked := tutorWith(t, environment, "lab", "mark", filepath.Join(root, "class"), "-o", filepath.Join(root, "marks.csv"))
	if !strings.HasPrefix(marked.stderr, "tutor: submissions cannot be kept from the network") || readMarks(t, filepath.Join(root, "marks.csv"))["one"]["score"] != "60" {
		t.Errorf("%+v", marked)
	}

	tutorWith(t, environment, "lab", "gradescope", "-o", filepath.Join(root, "grader.zip"), "--weights", "z=5")
	archive := must(zip.OpenReader(filepath.Join(root, "grader.zip")))
	defer archive.Close() //nolint:errcheck // it was only read
	script := strings.Split(strings.TrimSpace(string(must(fs.ReadFile(archive, "run_autograder")))), "\n")
	command := strings.NewReplacer("/autograder/submission", filepath.Join(root, "class"), "/autograder/results", root).Replace(script[len(script)-1])
	tutorWith(t, environment, strings.Fields(command)[2:]...)
	var results struct {
		Score int
		Tests []struct {
			Name     string
			MaxScore int `json:"max_score"`
		}
	}
	err := json.Unmarshal([]byte(readFile(t, filepath.Join(root, "results.json"))), &results)
	if err != nil || results.Score != 55 || len(results.Tests) != 10 || results.Tests[0].MaxScore != 5 || !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "setup.sh" }) {
		t.Errorf("%v: %+v", err, results)
	}
}

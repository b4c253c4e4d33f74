package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/vkcore/state"
)

// release is the commit whose promises these tests keep. make compat checks its Go API.
const release = "f523d40"

// released unpacks a path as it was at the release.
func released(t *testing.T, path string) string {
	t.Helper()
	folder := t.TempDir()
	unpack := exec.Command("sh", "-c", `git -C ../.. archive "$0" "$1" | tar -x -C "$2"`, release, path, folder)
	if output, err := unpack.CombinedOutput(); err != nil {
		t.Skipf("this checkout lacks the history of %s: %s", release, output)
	}
	return filepath.Join(folder, path)
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	root, flags := new(invocation).rootCommand(), 0
	for section := range strings.SplitSeq(readFile(t, released(t, "docs/commands.md")), "\n## ") {
		command := root
		if name := regexp.MustCompile("^`tutor ([a-z]+)").FindStringSubmatch(section); name != nil {
			if command, _, _ = root.Find(name[1:]); command == root {
				t.Errorf("tutor %s is gone", name[1])
			}
		}
		for _, old := range regexp.MustCompile(`(?m)^ +(?:-(\w), )?--([\w-]+)( \S+)?  `).FindAllStringSubmatch(section, -1) {
			if flags++; command.Flag(old[2]) == nil || command.Flag(old[2]).Shorthand != old[1] || (command.Flag(old[2]).NoOptDefVal == "") != (old[3] != "") {
				t.Errorf("%s has lost %s", command.Name(), old[0])
			}
		}
	}
	if flags < 29 {
		t.Errorf("found only %d flags", flags)
	}
}

func TestReleasedSettingsKeepTheirValuesAndDefaults(t *testing.T) {
	rows := regexp.MustCompile("(?m)^\\| `(\\w+)` \\| (.*?) \\| `(.*?)` ").FindAllStringSubmatch(readFile(t, released(t, "docs/settings.md")), -1)
	for _, row := range rows {
		name, values := row[1], strings.Split(row[2], " to ")
		if !strings.Contains(row[2], " to ") {
			values = regexp.MustCompile(`\w+`).FindAllString(map[bool]string{true: row[2], false: ""}[row[2][0] == '`'], -1)
		}
		for _, value := range values {
			assigned(t, state.Defaults(), name+"="+value)
		}
		then, _ := state.Describe(assigned(t, state.Defaults(), name+"="+row[3]), &state.Device{})
		now, _ := state.Describe(state.Defaults(), &state.Device{})
		if isAuto := state.Named(name).Get(state.Defaults()) == "auto"; then != now || !isAuto && state.Named(name).Get(state.Defaults()) != row[3] {
			t.Errorf("%s no longer starts as %s", name, row[3])
		}
	}
	if len(rows) != 55 {
		t.Errorf("found %d settings", len(rows))
	}
}

func TestReleasedJSONFieldsRemain(t *testing.T) {
	for command, paths := range map[string]string{
		"probe 400,345 --json": "pixel format finalDepth finalColor fragments.object fragments.triangle fragments.prepass fragments.depth " +
			"fragments.stored fragments.storedBits fragments.test fragments.passed fragments.written",
		"probe 400,345 --json --set far=1": "misses.object misses.triangle misses.reason",
		"progress --json":                  "place lessons.name lessons.done lessons.steps.title lessons.steps.done lessons.steps.solved lessons.steps.answer",
	} {
		output := tutor(t, strings.Fields(command)...)
		for path := range strings.FieldsSeq(paths) {
			value := json.RawMessage(output)
			for name := range strings.SplitSeq(path, ".") {
				var list []json.RawMessage
				if json.Unmarshal(value, &list) == nil && len(list) > 0 {
					value = list[0]
				}
				var object map[string]json.RawMessage
				if err := json.Unmarshal(value, &object); err != nil || object[name] == nil {
					t.Fatalf("tutor %s has lost %s", command, path)
				}
				value = object[name]
			}
		}
	}
}

func releasedCourse(t *testing.T) *course.Course {
	t.Helper()
	old, err := course.Load(released(t, "lessons/course/builtin"))
	if err != nil {
		t.Fatal(err)
	}
	return old
}

func TestReleasedStepsKeepTheirNumbersAndTheirProgress(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("XDG_CONFIG_HOME", folder)
	if err := os.Mkdir(filepath.Join(folder, "depthtutor"), 0o755); err != nil {
		t.Fatal(err)
	}
	old := releasedCourse(t).Steps()
	for choice := range 3 {
		answerOf := func(step *course.Step) course.Answer { return step.Question.Answers[choice%len(step.Question.Answers)] }
		var steps []string
		for _, step := range old {
			key, answer := must(json.Marshal(step.Lesson.Name+"/"+step.Title)), []byte(`""`)
			if step.Question != nil {
				answer = must(json.Marshal(answerOf(step).Text.Plain()))
			}
			steps = append(steps, fmt.Sprintf(`%s: {"seen": true, "solved": %t, "answer": %s}`, key, step.Task != nil, answer))
		}
		writeFile(t, filepath.Join(folder, "depthtutor", "progress.json"), `{"version": 1, "courses": {"built-in": {"steps": {`+strings.Join(steps, ",")+`}}}}`)
		store := progress.Open()
		for _, step := range old {
			now := stepAt(t, step.Address())
			session := lessons.NewSession(course.Builtin(), now, &state.Device{}, store)
			switch {
			case now.Key() != step.Key():
				t.Errorf("%s was %q, and is now %q", step.Address(), step.Key(), now.Key())
			case !session.Done(now):
				t.Errorf("%s is no longer done", step.Address())
			case step.Question != nil && (session.Chosen < 0 || now.Question.Answers[session.Chosen].Right != answerOf(step).Right):
				t.Errorf("%s has lost the answer %q", step.Address(), answerOf(step).Text.Plain())
			}
		}
	}
}

func TestReleasedLessonFilesStillPassTheirCheck(t *testing.T) {
	for path, want := range map[string]string{"lessons/course/starter": "Proved 4 of 4 steps", "lessons/course/builtin": "39 tasks"} {
		if report := tutor(t, "check", released(t, path)); !strings.Contains(report, want) {
			t.Errorf("%s:\n%s", path, report)
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/vkcore/state"
)

// release is a commit whose promises these tests keep. make compat checks its Go API. The counts
// show that a test has read all of a page or a course.
type release struct {
	commit                        string
	flags, settings, steps, tasks int
	// savesFirstAnswers is true from the release that keeps the first answer beside the latest.
	savesFirstAnswers bool
}

var releases = []release{
	{commit: "f523d40", flags: 29, settings: 55, steps: 92, tasks: 39},
	{commit: "487ccbe", flags: 45, settings: 114, steps: 142, tasks: 117, savesFirstAnswers: true},
	{commit: "755f614", flags: 51, settings: 130, steps: 164, tasks: 135, savesFirstAnswers: true},
}

func forEachRelease(t *testing.T, test func(*testing.T, release)) {
	for _, r := range releases {
		t.Run(r.commit, func(t *testing.T) { test(t, r) })
	}
}

// unpack returns a path as it was at the release.
func (r release) unpack(t *testing.T, path string) string {
	t.Helper()
	folder := t.TempDir()
	unpack := exec.Command("sh", "-c", `git -C ../.. archive "$0" "$1" | tar -x -C "$2"`, r.commit, path, folder)
	if output, err := unpack.CombinedOutput(); err != nil {
		t.Skipf("this checkout lacks the history of %s: %s", r.commit, output)
	}
	return filepath.Join(folder, path)
}

func (r release) course(t *testing.T) *course.Course {
	t.Helper()
	old, err := course.Load(r.unpack(t, "lessons/course/builtin"))
	if err != nil {
		t.Fatal(err)
	}
	if len(old.Steps()) != r.steps {
		t.Fatalf("found %d steps", len(old.Steps()))
	}
	return old
}

func TestTheMakefileHoldsTheSameReleases(t *testing.T) {
	line := "RELEASES :="
	for _, r := range releases {
		line += " " + r.commit
	}
	if !strings.Contains(readFile(t, "../../Makefile"), line+"\n") {
		t.Errorf("the Makefile lacks %q", line)
	}
}

func TestReleasedCommandsAndFlagsRemain(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		root, flags := new(invocation).rootCommand(), 0
		for section := range strings.SplitSeq(readFile(t, r.unpack(t, "docs/commands.md")), "\n## ") {
			command := root
			if name := regexp.MustCompile("^`tutor ([a-z]+)").FindStringSubmatch(section); name != nil {
				command, _, _ = root.Find(name[1:])
				if command == root {
					t.Errorf("tutor %s is gone", name[1])
				}
			}
			for _, old := range regexp.MustCompile(`(?m)^ +(?:-(\w), )?--([\w-]+)( \S+)?  `).FindAllStringSubmatch(section, -1) {
				flags++
				now := command.Flag(old[2])
				if now == nil || now.Shorthand != old[1] || (now.NoOptDefVal == "") != (old[3] != "") {
					t.Errorf("%s has lost %s", command.Name(), old[0])
				}
			}
		}
		if flags < r.flags {
			t.Errorf("found only %d flags", flags)
		}
	})
}

func TestReleasedSettingsKeepTheirValuesAndDefaults(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		rows := regexp.MustCompile("(?m)^\\| `(\\w+)` \\| (.*?) \\| `(.*?)` ").FindAllStringSubmatch(readFile(t, r.unpack(t, "docs/settings.md")), -1)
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
		if len(rows) != r.settings {
			t.Errorf("found %d settings", len(rows))
		}
	})
}

// requireFields follows each dotted path into some JSON, through the first item of any list.
func requireFields(t *testing.T, output, paths string) {
	t.Helper()
	for path := range strings.FieldsSeq(paths) {
		value := json.RawMessage(output)
		for name := range strings.SplitSeq(path, ".") {
			var list []json.RawMessage
			if json.Unmarshal(value, &list) == nil && len(list) > 0 {
				value = list[0]
			}
			var object map[string]json.RawMessage
			if err := json.Unmarshal(value, &object); err != nil || object[name] == nil {
				t.Fatalf("%s is missing from %.300s", path, output)
			}
			value = object[name]
		}
	}
}

const findingFields = "findings.certain findings.cause findings.fix findings.setting findings.member findings.messageId findings.settings " +
	"findings.lesson findings.set findings.messages findings.followOns"

func TestReleasedJSONFieldsRemain(t *testing.T) {
	for command, paths := range map[string]string{
		"probe 400,345 --json": "pixel format finalDepth finalColor fragments.object fragments.triangle fragments.prepass fragments.depth " +
			"fragments.stored fragments.storedBits fragments.test fragments.passed fragments.written fragments.undefined " +
			"point.world point.view point.clip point.ndc point.depth",
		"probe 400,345 --json --set far=1":     "misses.object misses.triangle misses.reason",
		"probe 400,345 --json --set samples=4": "samples.fragments.depth samples.finalDepth",
		"progress --json --name Ada":           "student place lessons.name lessons.done lessons.steps.title lessons.steps.done lessons.steps.solved lessons.steps.answer",

		"explain --json VUID-VkGraphicsPipelineCreateInfo-renderPass-09028": findingFields,
		"explain --json VUID-vkQueueSubmit-fence-00063":                     "others.messageId others.count others.mentionsDepth others.call others.standing others.unknown",
	} {
		requireFields(t, tutor(t, strings.Fields(command)...), paths)
	}
}

// savedAnswer is one of a step's answers, by turns. A case saves no latest answer but its right one.
func savedAnswer(step *course.Step, turn int) (first, latest course.Answer) {
	answers := step.Question.Answers
	first = answers[turn%len(answers)]
	if step.IsCase() {
		return first, answers[slices.IndexFunc(answers, isRight)]
	}
	return first, first
}

// progressFile is what the release saved for a student who has done every step.
func (r release) progressFile(steps []*course.Step, turn int) string {
	const at = `"2026-03-01T10:00:00Z"`
	quoted := func(text string) []byte { return must(json.Marshal(text)) }
	var entries []string
	for _, step := range steps {
		members := fmt.Sprintf(`"seen": true, "solved": %t`, step.Task != nil)
		if step.Question != nil {
			first, latest := savedAnswer(step, turn)
			members += fmt.Sprintf(`, "answer": %s`, quoted(latest.Text.Plain()))
			if r.savesFirstAnswers {
				members += fmt.Sprintf(`, "first": {"answer": %s, "right": %t, "at": %s}`, quoted(first.Text.Plain()), first.Right, at)
			}
		}
		if step.Task != nil && r.savesFirstAnswers {
			members += `, "hintAt": ` + at + `, "solvedAt": ` + at
		}
		entries = append(entries, fmt.Sprintf(`%s: {%s}`, quoted(step.Key()), members))
	}
	return `{"version": 1, "courses": {"built-in": {"steps": {` + strings.Join(entries, ",") + `}}}}`
}

// useProgress gives the test's own process a progress file.
func useProgress(t *testing.T, contents string) {
	t.Helper()
	folder := t.TempDir()
	t.Setenv("XDG_CONFIG_HOME", folder)
	if err := os.Mkdir(filepath.Join(folder, "depthtutor"), 0o755); err != nil {
		t.Fatal(err)
	}
	writeFile(t, filepath.Join(folder, "depthtutor", "progress.json"), contents)
}

func TestReleasedStepsKeepTheirNumbersAndTheirProgress(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		old := r.course(t)
		for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
			if form == state.DynamicRenderingAPI && !old.HasBothForms() {
				continue
			}
			for turn := range 4 {
				steps := old.In(form).Steps()
				useProgress(t, r.progressFile(steps, turn))
				requireProgress(t, steps, course.Builtin().In(form), turn)
			}
		}
	})
}

func requireProgress(t *testing.T, old []*course.Step, current *course.Course, turn int) {
	t.Helper()
	store := progress.Open()
	for _, step := range old {
		now := must(current.Find(step.Address()))
		session := lessons.NewSession(current, now, &state.Device{}, store)
		switch {
		case now.Key() != step.Key():
			t.Errorf("%s was %q, and is now %q", step.Address(), step.Key(), now.Key())
		case !session.Done(now):
			t.Errorf("%s is no longer done", step.Address())
		case step.Question != nil:
			_, latest := savedAnswer(step, turn)
			if session.Chosen < 0 || now.Question.Answers[session.Chosen].Right != latest.Right {
				t.Errorf("%s has lost the answer %q", step.Address(), latest.Text.Plain())
			}
		}
	}
}

// The hand-ins give no verdicts, so each one in the report comes from finding the answer in today's course.
func TestReleasedHandInsAreMarkedAsTheyWere(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		old := r.course(t)
		for turn := range 4 {
			var entries []string
			want := map[string]string{}
			for _, lesson := range old.Lessons {
				var steps []string
				for _, step := range lesson.Steps {
					answer := ""
					if step.Question != nil {
						first, _ := savedAnswer(step, turn)
						answer = first.Text.Plain()
						want[step.Address()] = map[bool]string{true: "right", false: "wrong"}[first.Right]
					}
					steps = append(steps, fmt.Sprintf(`{"title": %s, "done": true, "solved": false, "answer": %s}`, must(json.Marshal(step.Title)), must(json.Marshal(answer))))
				}
				entries = append(entries, fmt.Sprintf(`{"name": %q, "done": %d, "steps": [%s]}`, lesson.Name, len(steps), strings.Join(steps, ",")))
			}
			handIn := writeFile(t, filepath.Join(t.TempDir(), "me.json"), `{"place": "", "lessons": [`+strings.Join(entries, ",")+`]}`)
			row := readCSV(t, tutor(t, "report", handIn))[0]
			if row["steps done"] != fmt.Sprint(r.steps) {
				t.Errorf("%s steps are done", row["steps done"])
			}
			for address, verdict := range want {
				if got := row[address+" "+stepAt(t, address).Title]; got != verdict {
					t.Errorf("%s was %s, and is now %q", address, verdict, got)
				}
			}
		}
	})
}

func TestReleasedLessonFilesStillPassTheirCheck(t *testing.T) {
	forEachRelease(t, func(t *testing.T, r release) {
		for path, want := range map[string]string{"lessons/course/starter": "Proved 4 of 4 steps", "lessons/course/builtin": fmt.Sprint(r.tasks, " tasks")} {
			if report := tutor(t, "check", r.unpack(t, path)); !strings.Contains(report, want) {
				t.Errorf("%s:\n%s", path, report)
			}
		}
	})
}

func TestTheReleasedPlanStillNamesItsSteps(t *testing.T) {
	plan, err := course.LoadPlan(releases[1].unpack(t, "lessons/course/lecture.plan"), "")
	if err != nil || len(plan.Stops) != 25 {
		t.Errorf("got %+v, %v", plan, err)
	}
}

func TestTheReleasedLectureKeepsItsNumbersAndItsProgress(t *testing.T) {
	shipped := releases[2].unpack(t, "lessons/course/shipped")
	for name, stops := range map[string]int{"lecture.plan": 24, "review.plan": 25} {
		plan, err := course.LoadPlan(filepath.Join(shipped, name), "")
		if err != nil || len(plan.Stops) != stops {
			t.Errorf("%s: got %+v, %v", name, plan, err)
		}
	}
	old := must(course.Load(filepath.Join(shipped, "lecture.md"))).Lessons[0].Steps
	for turn := range 4 {
		useProgress(t, releases[2].progressFile(old, turn))
		requireProgress(t, old, course.Builtin().Holding(course.LecturePlan), turn)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

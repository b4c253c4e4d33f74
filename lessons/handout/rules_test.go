package handout

import (
	"cmp"
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"

	"depthtutor/internal/browser"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/marks"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// rules is testdata/rules.toml, which says what its members mean.
type rules struct {
	Cases []struct {
		Name, Step, Mark string
		Do, See          []string
	} `toml:"case"`
	Edits []struct {
		Name, File    string
		Before, After map[string]string
		Step          int
		Counts        bool
	} `toml:"edit"`
}

// student works in the window's session, or in a browser.
type student interface {
	// startAfresh forgets all work.
	startAfresh()
	open(step *course.Step)
	answer(index int)
	set(name, value string)
	call(rightly bool)
	showHint()
	showSolution()
	reset()
	// useOtherWindow switches between two, and opens the second at its first use.
	useOtherWindow()
	// sees lists what is on screen, in the words of rules.toml.
	sees() []string
	handIn(*course.Plan) marks.Student
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func openGPU(t *testing.T) *vkcore.GPU {
	t.Helper()
	gpu, err := vkcore.Open(vkcore.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(gpu.Close)
	return gpu
}

func exporterOn(gpu *vkcore.GPU) Exporter {
	return Exporter{
		GPU: gpu, Request: &lessons.Request{}, Progress: func(int, int, *course.Step) {},
		Provoke: func(context.Context, state.Settings) ([]state.Message, error) { return nil, state.ErrNoValidation },
	}
}

// host serves a test's sites from one address, so that they share their storage, as a university's pages would.
type host struct {
	t             *testing.T
	root, address string
}

func newHost(t *testing.T) host {
	root := t.TempDir()
	server := httptest.NewServer(http.FileServer(http.Dir(root)))
	t.Cleanup(server.Close)
	return host{t, root, server.URL}
}

// export returns the address of a plan's site.
func (h host) export(e Exporter, plan *course.Plan) string {
	h.t.Helper()
	site := must(os.MkdirTemp(h.root, "site"))
	err := e.ExportPlan(plan, site)
	if err != nil {
		h.t.Fatal(err)
	}
	return h.address + "/" + filepath.Base(site) + "/"
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	err := os.WriteFile(path, []byte(text), 0o644)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func lessonIn(t *testing.T, file, text string) *course.Course {
	return must(course.Load(writeFile(t, file, text)))
}

func markOf(who student, c *course.Course, step *course.Step) string {
	plan := c.AsPlan()
	table := marks.NewClass([]marks.Student{who.handIn(plan)}, plan, true).ByStudent()
	return table[1][slices.Index(table[0], step.Address()+" "+step.Title)]
}

func TestTheWindowAndTheSiteKeepTheSameRules(t *testing.T) {
	var all rules
	err := toml.Unmarshal(must(os.ReadFile("testdata/rules.toml")), &all)
	if err != nil || len(all.Cases) == 0 || len(all.Edits) == 0 {
		t.Fatal(err)
	}
	gpu := openGPU(t)
	courses := map[*course.Lesson]*course.Course{}
	t.Run("window", func(t *testing.T) { all.run(t, &windowStudent{t: t, gpu: gpu, courses: courses}, courses) })
	browser.ForEach(t, func(t *testing.T, engine browser.Engine) {
		all.run(t, newSiteStudent(t, engine, exporterOn(gpu), courses), courses)
	})
}

const quiz = "# Quiz\n## First\nLook closely.\n```tutor\nnear = 1\n[question]\nask = 'True?'\nanswers = [{ text = 'Yes', right = true }, { text = 'No' }]\n```\n"

func (all rules) run(t *testing.T, who student, courses map[*course.Lesson]*course.Course) {
	known := func(c *course.Course) *course.Course {
		courses[c.Lessons[0]] = c
		return c
	}
	lesson := known(must(course.Load("testdata/rules.md")))
	for _, c := range all.Cases {
		step := lesson.Steps()[slices.IndexFunc(lesson.Steps(), func(s *course.Step) bool { return s.Title == c.Step })]
		who.startAfresh()
		who.open(step)
		for _, action := range c.Do {
			act(t, who, step, action)
		}
		seen := who.sees()
		if !slices.Equal(slices.Sorted(slices.Values(seen)), slices.Sorted(slices.Values(c.See))) {
			t.Errorf("%s: the screen has %q, and not %q", c.Name, seen, c.See)
		}
		if mark := markOf(who, lesson, step); mark != c.Mark {
			t.Errorf("%s: the mark is %q, and not %q", c.Name, mark, c.Mark)
		}
	}

	for _, e := range all.Edits {
		before := known(lessonIn(t, "quiz.md", edited(t, quiz, e.Before)))
		after := known(lessonIn(t, cmp.Or(e.File, "quiz.md"), edited(t, quiz, e.After)))
		who.startAfresh()
		who.open(before.Steps()[0])
		who.answer(0)
		handedIn := who.handIn(before.AsPlan())
		row := marks.NewClass([]marks.Student{handedIn}, after.AsPlan(), true).ByStudent()[1]
		if score := row[len(row)-2]; (score == "1") != e.Counts {
			t.Errorf("%s: the earlier hand-in scores %s", e.Name, score)
		}
		for i, step := range after.Lessons[0].Steps {
			who.open(step)
			isOwn := e.Counts && i+1 == max(e.Step, 1)
			if seen := who.sees(); slices.Contains(seen, "verdict right") != isOwn || !isOwn && seen != nil {
				t.Errorf("%s: step %d opens with %q", e.Name, i+1, seen)
			}
		}
		who.open(before.Steps()[0])
		if !slices.Contains(who.sees(), "verdict right") {
			t.Errorf("%s: the answer is lost from the lesson that it was given in", e.Name)
		}
	}
}

func edited(t *testing.T, text string, changes map[string]string) string {
	var pairs []string
	for old, edited := range changes {
		if !strings.Contains(text, old) {
			t.Fatalf("the lesson has no %q", old)
		}
		pairs = append(pairs, old, edited)
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

func act(t *testing.T, who student, step *course.Step, action string) {
	switch verb, object, _ := strings.Cut(action, " "); verb {
	case "answer":
		who.answer(must(strconv.Atoi(object)) - 1)
	case "set":
		name, value, _ := strings.Cut(object, "=")
		who.set(name, value)
	case "call":
		who.call(object == "right")
	case "hint":
		who.showHint()
	case "solution":
		who.showSolution()
	case "reset":
		who.reset()
	case "restart":
		who.open(step)
	case "other":
		who.useOtherWindow()
	default:
		t.Fatalf("there is no such action as %q", action)
	}
}

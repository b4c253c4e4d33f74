package savedwork_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"depthtutor/internal/teaching/savedwork"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/marks"
	"depthtutor/lessons/progress"
	"depthtutor/vkcore/state"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "7") != nil || flag.Set("rapid.checks", "60") != nil {
		os.Exit(2)
	}
	m.Run()
}

// question is a step as its author keeps it. Its number is its true identity, which only the test knows.
// Titles and answers come from a few words, so that they collide all the time.
type question struct {
	number int
	// titles and asks have each wording that it has had, the present one last. So has yes, for its right answer.
	titles, asks, yes []string
	text              string
	hasThirdAnswer    bool
}

type lesson struct {
	name      string
	questions []question
}

type folder struct {
	path, id string
	lessons  []lesson
}

func formerly(wordings []string) string {
	data, _ := json.Marshal(wordings[:len(wordings)-1])
	return "formerly = " + string(data)
}

func last(wordings []string) string { return wordings[len(wordings)-1] }

func (l lesson) markdown() string {
	text := "# Quiz\n"
	for _, q := range l.questions {
		third := ""
		if q.hasThirdAnswer {
			third = "{ text = 'Perhaps' }, "
		}
		text += fmt.Sprintf("## %s\n%s\n```tutor\n%s\n[question]\nask = '%s'\n%s\nanswers = [%s{ text = '%s', right = true, %s }, { text = 'No' }]\n```\n",
			last(q.titles), q.text, formerly(q.titles), last(q.asks), formerly(q.asks), third, last(q.yes), formerly(q.yes))
	}
	return text
}

// world is an author's folders, and a student who works in them.
type world struct {
	root    string
	folders []*folder
	store   *progress.Store
	// isRight has the student's first answer to each question, by the course's id and the question's number.
	isRight map[string]bool
	serial  int
}

func (w *world) next() int {
	w.serial++
	return w.serial
}

func (w *world) newQuestion(t *rapid.T) question {
	number := w.next()
	title := rapid.SampledFrom([]string{"Quiz", "Question 1"}).Draw(t, "title")
	return question{number: number, titles: []string{title}, asks: []string{fmt.Sprint("Is ", number, " so?")}, yes: []string{"Yes"}, text: "Think."}
}

func (w *world) newFolder(t *rapid.T, path string) *folder {
	f := &folder{path: path}
	if rapid.Bool().Draw(t, "has an id") {
		f.id = fmt.Sprint("id", w.next())
	}
	for _, name := range []string{"planes", "formats"}[:rapid.IntRange(1, 2).Draw(t, "lessons")] {
		f.lessons = append(f.lessons, lesson{name, []question{w.newQuestion(t), w.newQuestion(t)}})
	}
	return f
}

func (w *world) newPath() string { return filepath.Join(w.root, fmt.Sprint("folder", w.next())) }

func (f *folder) clone(path string) *folder {
	copied := &folder{path: path, id: f.id}
	for _, l := range f.lessons {
		copied.lessons = append(copied.lessons, lesson{l.name, slices.Clone(l.questions)})
	}
	return copied
}

func (f *folder) write(t *rapid.T) {
	files := map[string]string{}
	if f.id != "" {
		files["README.md"] = "```tutor\nid = '" + f.id + "'\n```\n"
	}
	for _, l := range f.lessons {
		files[l.name+".md"] = l.markdown()
	}
	if os.RemoveAll(f.path) != nil || os.Mkdir(f.path, 0o755) != nil {
		t.Fatal("cannot make ", f.path)
	}
	for name, text := range files {
		err := os.WriteFile(filepath.Join(f.path, name), []byte(text), 0o644)
		if err != nil {
			t.Fatal(err)
		}
	}
}

// open reads a whole folder or one file of it, and lists the key in isRight of each step.
func (w *world) open(t *rapid.T, f *folder, file int) (c *course.Course, keys map[*course.Step]string) {
	f.write(t)
	path := f.path
	if file >= 0 {
		path = filepath.Join(f.path, f.lessons[file].name+".md")
	}
	c, err := course.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	keys = map[*course.Step]string{}
	for _, loaded := range c.Own() {
		written := f.lessons[slices.IndexFunc(f.lessons, func(l lesson) bool { return l.name == loaded.Name })]
		for i, step := range loaded.Steps {
			keys[step] = fmt.Sprint(f.id, "/", written.questions[i].number)
		}
	}
	return c, keys
}

// check opens a course as the window does, and holds every step and the report to what the student did.
func (w *world) check(t *rapid.T, f *folder, file int) {
	c, keys := w.open(t, f, file)
	score := 0
	for _, step := range c.Steps()[:len(keys)] {
		session := lessons.NewSession(c, step, &state.Device{}, w.store)
		isRight, isAnswered := w.isRight[keys[step]]
		if session.Revealed != isAnswered || isAnswered && step.Question.Answers[session.Chosen].Right != isRight {
			t.Fatalf("%s in %s opens with answer %d, but was answered %t and right %t", step.Address(), c.Path, session.Chosen, isAnswered, isRight)
		}
		if isRight {
			score++
		}
	}
	whole, _ := w.open(t, f, -1)
	handIn := marks.Student{HandIn: marks.Of(whole.AsPlan(), &w.store.File)}
	row := marks.NewClass([]marks.Student{handIn}, c.AsPlan(), true).ByStudent()[1]
	if row[len(row)-2] != fmt.Sprint(score) {
		t.Fatalf("the report on %s has %q, and not the score %d", c.Path, row, score)
	}
}

func (w *world) checkAll(t *rapid.T) {
	for _, f := range w.folders {
		for file := -1; file < len(f.lessons); file++ {
			w.check(t, f, file)
		}
	}
}

func pick[T any](t *rapid.T, items []T, name string) *T {
	return &items[rapid.IntRange(0, len(items)-1).Draw(t, name)]
}

func TestWorkFollowsItsExerciseAndNoOther(t *testing.T) {
	root := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		w := &world{root: root, store: &progress.Store{}, isRight: map[string]bool{}}
		w.folders = []*folder{w.newFolder(t, w.newPath())}
		anyFolder := func(t *rapid.T) *folder { return *pick(t, w.folders, "folder") }
		anyLesson := func(t *rapid.T) *lesson { return pick(t, anyFolder(t).lessons, "lesson") }
		anyFile := func(t *rapid.T, f *folder) int { return rapid.IntRange(-1, len(f.lessons)-1).Draw(t, "file") }
		// reword edits a question in every copy. An older copy could not know the work that was done under newer words.
		reword := func(t *rapid.T, edit func(*question)) {
			number := pick(t, anyLesson(t).questions, "question").number
			for _, f := range w.folders {
				for _, l := range f.lessons {
					if at := slices.IndexFunc(l.questions, func(q question) bool { return q.number == number }); at >= 0 {
						edit(&l.questions[at])
					}
				}
			}
		}
		with := func(wordings []string, words string) []string { return append(slices.Clone(wordings), words) }
		answer := func(t *rapid.T) {
			f := anyFolder(t)
			c, keys := w.open(t, f, anyFile(t, f))
			step := *pick(t, c.Steps()[:len(keys)], "step")
			session := lessons.NewSession(c, step, &state.Device{}, w.store)
			if !session.Revealed {
				session.Predict(rapid.IntRange(0, len(step.Question.Answers)-1).Draw(t, "answer"))
				w.isRight[keys[step]] = step.Question.Answers[session.Chosen].Right
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"answer": answer, "answer again": answer, "answer once more": answer,
			"open": func(t *rapid.T) {
				f := anyFolder(t)
				w.check(t, f, anyFile(t, f))
			},
			"reset": func(t *rapid.T) {
				f := anyFolder(t)
				c, keys := w.open(t, f, anyFile(t, f))
				savedwork.Open(w.store, c)
				savedwork.Reset(&w.store.File, c.Steps()[:len(keys)])
				for _, key := range keys {
					delete(w.isRight, key)
				}
			},
			"move": func(t *rapid.T) { anyFolder(t).path = w.newPath() },
			"copy": func(t *rapid.T) { w.folders = append(w.folders, anyFolder(t).clone(w.newPath())) },
			"copy with a new id": func(t *rapid.T) {
				copied := anyFolder(t).clone(w.newPath())
				if copied.id == "" {
					t.Skip("a course with no id shares its work with every copy")
				}
				copied.id = fmt.Sprint("id", w.next())
				w.folders = append(w.folders, copied)
			},
			"put another course at the same path": func(t *rapid.T) { w.folders = append(w.folders, w.newFolder(t, anyFolder(t).path)) },
			"rename a file":                       func(t *rapid.T) { anyLesson(t).name = fmt.Sprint("renamed", w.next()) },
			"split a lesson": func(t *rapid.T) {
				f := anyFolder(t)
				l := pick(t, f.lessons, "lesson")
				if len(l.questions) < 2 {
					t.Skip("it has one step")
				}
				rest := lesson{fmt.Sprint("part", w.next()), slices.Clone(l.questions[1:])}
				l.questions = l.questions[:1:1]
				f.lessons = append(f.lessons, rest)
			},
			"add a lesson": func(t *rapid.T) {
				f := anyFolder(t)
				f.lessons = append(f.lessons, lesson{fmt.Sprint("more", w.next()), []question{w.newQuestion(t)}})
			},
			"insert a step": func(t *rapid.T) {
				l := anyLesson(t)
				l.questions = slices.Insert(l.questions, rapid.IntRange(0, len(l.questions)).Draw(t, "at"), w.newQuestion(t))
			},
			"reorder":       func(t *rapid.T) { slices.Reverse(anyLesson(t).questions) },
			"add an answer": func(t *rapid.T) { reword(t, func(q *question) { q.hasThirdAnswer = true }) },
			"retitle":       func(t *rapid.T) { reword(t, func(q *question) { q.titles = with(q.titles, last(q.titles)+" again") }) },
			"reword the question": func(t *rapid.T) {
				reword(t, func(q *question) { q.asks = with(q.asks, strings.Replace(last(q.asks), "?", ", then?", 1)) })
			},
			"reword an answer": func(t *rapid.T) { reword(t, func(q *question) { q.yes = with(q.yes, last(q.yes)+", indeed") }) },
			"edit the text": func(t *rapid.T) { // the rule lets the text or the names change between two openings, but not both
				w.checkAll(t)
				reword(t, func(q *question) { q.text += " Look." })
				w.checkAll(t)
			},
		})
		w.checkAll(t)
	})
}

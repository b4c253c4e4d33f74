package course

import (
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func lessonWith(block string) string {
	return "# Title\n\n## Step\n\nCafé.\n\n```tutor\n" + block + "\n```\n"
}

func writeFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestFilesReadTheSameHoweverTheyWereSaved(t *testing.T) {
	clean := lessonWith("scene = \"cycle\"\nnear = 0.5\nfirstZ = -0.5\nspin = true\n[task]\ndo = \"Stop.\"\nsolution = { spin = false }")
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, "\n", "\r\n"))
	curly := strings.NewReplacer(`= "`, "= “", "\"\n", "”\n").Replace(clean)
	ansi, _ := charmap.Windows1252.NewEncoder().String(curly)
	want, _ := parseLesson("a.md", "", []byte(clean))
	for name, text := range map[string]string{
		"BOM": "\ufeff" + clean, "UTF-16 and CRLF": utf16, "Windows-1252": ansi, "curly quotes": curly, "decomposed": norm.NFD.String(clean),
		"letter case":     strings.NewReplacer("scene", "SCENE", "cycle", "Cycle", "[task]", "[Task]", "tutor", "Tutor", "true", "True").Replace(clean),
		"no-break spaces": strings.NewReplacer("near = ", "near\u00a0=\u00a0", "## ", "##\u00a0", "-0.5", "−0.5").Replace(clean),
		"bare word":       strings.Replace(clean, `"cycle"`, "cycle", 1), "no last newline": strings.TrimSpace(clean),
	} {
		if got, mistakes := parseLesson("a.md", "", []byte(text)); mistakes != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %v", name, mistakes)
		}
	}
}

func TestMistakesGiveFileLineAndFix(t *testing.T) {
	const question = "[question]\nask = \"?\"\nanswers = [\n{ text = \"a\", right = true },\n"
	for block, want := range map[string]string{
		"spin = true\ndepthTestEnabel = false":           "a.md:9: unknown name \"depthTestEnabel\": did you mean depthTestEnable?",
		"scene = \"quadz\"":                              "a.md:8: unknown scene value \"quadz\": did you mean quad",
		"\nnear = 0,5":                                   "a.md:9: a number has a decimal comma",
		"near = nan":                                     "a.md:8: near cannot be",
		"spin = true\nnear = 20":                         "a.md:9: near (20) must be less than far (10)",
		"near = 1\nNEAR = 2":                             "a.md:9: \"NEAR\" is given twice",
		"controls = [\"depthFromat\"]":                   "did you mean depthFormat?",
		"scene = \"quad":                                 "a.md:8: this is not valid TOML",
		"[task]\ndo = \"x\"":                             "a.md:8: the task needs a solution",
		"[task]\nnear = 1":                               "a.md:9: near does not belong in task",
		"model = \"models\\room.obj\"":                   "a.md:8:",
		"compare = true":                                 "must be a table",
		"[question]\nask = \"?\"":                        "2 to 9 answers",
		question + "{ text = \"b\", expect = \"sme\" }]": "a.md:12: unknown claim \"sme\": did you mean same?",
		"spin = true\n```\n\n```tutor\nspin = false":     "a.md:11: a step has one tutor block",
		"```\n\n##Cramped\n\n```":                        "a.md:10: a step's heading needs a space",
		"```\n\n```tuter":                                "a.md:10: unknown block type",
		"# " + strings.Repeat("x", 9000):                 "a.md:8: the line is longer",
	} {
		if _, mistakes := parseLesson("a.md", "", []byte(lessonWith(block))); len(mistakes) == 0 || !strings.Contains(mistakes[0].Error(), want) {
			t.Errorf("%.60q gave %v, want %q", block, mistakes, want)
		}
	}
}

func TestAStepStartsFromTheLessonsBlockAlone(t *testing.T) {
	lesson, mistakes := parseLesson("a.md", "", []byte("```tutor\ntint = true\n```\n## A\n```tutor\nnear = 1\n```\n## B\n"))
	if mistakes != nil {
		t.Fatal(mistakes)
	}
	if got := lesson.Steps[1].shot.Settings.AssignmentsFrom(state.Defaults()); !slices.Equal(got, []string{"tint=true"}) {
		t.Errorf("step 2 has %v", got)
	}
}

func TestAFolderIsOrderedByNumberAndSkipsWhatIsNoLesson(t *testing.T) {
	step := lessonWith("")
	c, err := Load(writeFiles(t, map[string]string{"10-late.md": step, "2_early.MD": step, "extra.md": step, "README.md": "x", "._2_early.MD": "\x00", "notes.txt": "x"}))
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, lesson := range c.Lessons {
		names = append(names, lesson.Name)
	}
	if !slices.Equal(names, []string{"early", "late", "extra", SandboxName}) || len(c.Own()) != 3 {
		t.Errorf("got %v", names)
	}
}

func TestALessonReachesOnlyItsOwnFolder(t *testing.T) {
	root := writeFiles(t, map[string]string{"secret.obj": "", "course/Models/Room.obj": ""})
	folder := filepath.Join(root, "course")
	for link, target := range map[string]string{"link.obj": "../secret.obj", "up": ".."} {
		if err := os.Symlink(target, filepath.Join(folder, link)); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"../secret.obj", `..\secret.obj`, filepath.Join(root, "secret.obj"), "link.obj", "up/secret.obj", `C:\secret.obj`, "Models/../../secret.obj"} {
		if _, err := resolveInside(folder, name); err == nil || !strings.Contains(err.Error(), "outside") {
			t.Errorf("%s gave %v", name, err)
		}
	}
	if path, err := resolveInside(folder, `models\ROOM.obj`); err != nil || filepath.Base(path) != "Room.obj" {
		t.Errorf("got %s, %v", path, err)
	}
}

func TestMarkupStaysText(t *testing.T) {
	text := shown(t, "A\x1b&#27; <b>tag</b>, `std::vector<T>`, [bad](javascript:x) and [good](https://example.org).\n\n<script>x()</script>")
	if want := "A <b>tag</b>, std::vector<T>, bad and good.\n<script>x()</script>"; text.Plain() != want {
		t.Errorf("got %q", text.Plain())
	}
	if link, _ := text.FirstLink(); link.Text != "good" {
		t.Errorf("the first link is %+v", link)
	}
}

func TestAnAnswerKeepsWhatLooksLikeABlock(t *testing.T) {
	for markup, want := range map[string]string{"> 0.5": "> 0.5", "1.": "1.", "- 1": "- 1", "`LESS`\nonly": "LESS only", " ": ""} {
		if got := (&reader{lesson: &Lesson{}}).parseLine(markup, 1).Plain(); got != want {
			t.Errorf("%q reads as %q", markup, got)
		}
	}
}

func TestCopyAsStepReadsBackEveryBuiltinShot(t *testing.T) {
	for _, step := range Builtin().Steps() {
		shot := step.shot
		if step.Question != nil {
			shot = step.Question.Change.Apply(shot)
		}
		lesson, mistakes := parseLesson("a.md", "", []byte(StepText(shot)))
		if mistakes != nil || lesson.Steps[0].shot != shot {
			t.Errorf("%s: %v\n%s", step.Address(), mistakes, StepText(shot))
		}
	}
}

func TestTheBuiltinCourseKeepsItsStyle(t *testing.T) {
	for _, lesson := range Builtin().Lessons {
		if _, linked := lesson.Intro.FirstLink(); !linked {
			t.Errorf("%s links to no chapter", lesson.Name)
		}
	}
	for _, step := range append(Builtin().Steps(), Builtin().In(state.DynamicRenderingAPI).Steps()...) {
		if step.Text.Plain() == "" {
			t.Errorf("%s has no text", step.Address())
		}
		if step.Task != nil && (step.Task.Hint == nil || step.Task.Done == nil) {
			t.Errorf("%s: the task lacks a hint or an explanation", step.Address())
		}
		if question := step.Question; question != nil && slices.ContainsFunc(question.Answers, func(a Answer) bool {
			return a.Why == nil || question.Change != nil && a.Expect == nil
		}) {
			t.Errorf("%s: an answer is not explained, or its prediction is not checked", step.Address())
		}
	}
}

func FuzzLesson(f *testing.F) {
	for _, name := range []string{"starter/01-first-lesson.md", "starter/02-own-model.md"} {
		data, _ := starterFiles.ReadFile(name)
		f.Add(data)
	}
	f.Add([]byte(lessonWith("[[question.answers]]\ntext = “a”\n[compare]\nnear = 1")))
	f.Add([]byte("## $z_1$\n| a |\n|-|\n| $\\frac{1}{\\text{z}}$ |\n\n•\t![x](tents.obj)\n> \\(\\sqrt{x^2}\\) <window>a</window>"))
	f.Fuzz(func(t *testing.T, data []byte) {
		lesson, mistakes := parseLesson("a.md", "starter", data)
		for _, mistake := range mistakes {
			if !strings.HasPrefix(mistake.Error(), "a.md:") {
				t.Errorf("no place in %q", mistake)
			}
		}
		if mistakes != nil {
			return
		}
		for _, step := range lesson.Steps {
			if err := step.shot.Validate(); err != nil || step.shot.Compare == view.Alone && step.shot.Pinned != (state.Settings{}) {
				t.Errorf("accepted %+v: %v", step.shot, err)
			}
		}
	})
}

func BenchmarkReadingTheBuiltinCourse(b *testing.B) {
	b.ReportAllocs()
	files, _ := fs.Glob(builtinFiles, "builtin/*.md")
	for b.Loop() {
		if _, err := parseFiles(files, "", builtinFiles.ReadFile); err != nil {
			b.Fatal(err)
		}
	}
}

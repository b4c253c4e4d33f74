//go:build linux

package ui

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/text/encoding/unicode"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/widget"
)

func save(t testing.TB, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// onScreen is all that a press of the clicker decides.
type onScreen struct {
	step       string
	past, page int
	beat       lessons.Beat
	shot       view.Shot
	isRevealed bool
}

func (d *driver) clicked() (now onScreen) {
	d.settle()
	d.look(func(a *app) {
		past, _ := a.Session.Presses()
		now = onScreen{a.Session.Step.Address(), past, a.Pages.Current, a.Session.Beat(), a.good, a.Session.Revealed}
		if a.Message.IsProblem {
			d.t.Errorf("%s says %s", now.step, a.Message.Text)
		}
	})
	if now.shot.Settings.Spin {
		now.shot.Settings.Angle = 0
	}
	return now
}

func TestPageDownAloneGivesTheLectureAndPageUpRetracesIt(t *testing.T) {
	plan, err := course.LoadPlan(course.LecturePlan, "")
	if err != nil {
		t.Fatal(err)
	}
	d := open(t, "", func(o *Options) { o.Plan = plan })
	d.do(func(a *app) { // at a projector's size, where most pages turn
		a.Presenting = true
		a.Session.SetPresenting(true)
	})
	seen, beats := []onScreen{d.clicked()}, map[string][]lessons.Beat{}
	for {
		d.keep(fmt.Sprintf("lecture-%03d", len(seen)))
		d.xdotool("key", "Next")
		now := d.clicked()
		if now == seen[len(seen)-1] {
			break
		}
		seen = append(seen, now)
	}
	var given, planned []string
	for _, now := range seen {
		if given = append(given, now.step); now.page == 0 {
			beats[now.step] = append(beats[now.step], now.beat)
		}
	}
	for _, stop := range plan.Stops {
		planned = append(planned, stop.Step.Address())
	}
	if !slices.Equal(slices.Compact(given), planned) {
		t.Fatalf("the lecture went through %v", slices.Compact(given))
	}
	for step, want := range map[string][]lessons.Beat{
		"lecture/1": {lessons.Opening, lessons.Asked, lessons.Answered},
		"lecture/2": {lessons.Opening},
		"lecture/4": {lessons.Opening, lessons.Asked, lessons.Toggled, lessons.Answered},
	} {
		if !slices.Equal(beats[step], want) {
			t.Errorf("%s has the beats %v", step, beats[step])
		}
	}
	for _, want := range slices.Backward(seen[:len(seen)-1]) {
		if d.xdotool("key", "Prior"); d.clicked() != want {
			t.Fatalf("Page Up gave %+v\nwant %+v", d.clicked(), want)
		}
	}
}

func TestAKeyJumpsAnywhereWhilePresenting(t *testing.T) {
	plan, _ := course.LoadPlan(course.ReviewPlan, "")
	d := open(t, "", func(o *Options) { o.Plan, o.Present = plan, true })
	d.until("full screen", func(a *app) bool { return a.size.X == 1920 })
	d.key("l s k y slash 2")
	d.keep("jump")
	d.key("Return")
	d.isAt("sky/2")
	d.key("Prior")
	d.isAt("flat-quads/3")
	d.key("j r i n g space o f Return")
	d.isAt("escher/4")
	d.key("j Down Return j Escape")
	d.isAt("depth-test/2")
	d.key("a n e a r space 0 period 5 Return")
	d.has("near=0.5")
	d.spot("near")
	d.key("j s h a d o w space a c n e Return")
	d.until("a step on shadows", func(a *app) bool { return a.Session.Step.Lesson.Name == "shadows" })
	d.key("Prior")
	d.isAt("depth-test/2")
	d.has("near=0.5")
	d.xdotool("mousemove", "300", "300", "mousemove", "320", "300")
	d.until("the halo to fade, and the window to rest", func(a *app) bool { return a.Presenting && !a.wantsFrame() })
}

func TestPresentingKeys(t *testing.T) {
	d := open(t, "sandbox")
	d.key("F5 t")
	d.until("the change", func(a *app) bool { return a.size.X == 1920 && !a.Shot().Settings.DepthTest })
	if d.key("b"); !view.IsEmpty(d.screenshot(d.window().Inset(60))) {
		t.Error("the screen is not blank")
	}
	d.key("Prior d")
	if d.isAt("sandbox/1"); d.screenshot(d.window()).RGBAAt(1900, 2).R != 255 {
		t.Error("the light theme is not white")
	}
	small := d.spot("depthTestEnable").Dy()
	if d.key("ctrl+plus ctrl+plus"); d.spot("depthTestEnable").Dy() <= small {
		t.Error("the controls did not grow")
	}
	d.key("Escape")
	d.until("the old size", func(a *app) bool { return a.size == image.Pt(1024, 768) })
}

func TestSharingAndScreenshots(t *testing.T) {
	t.Chdir(t.TempDir())
	d := open(t, "sandbox")
	d.key("c o m ctrl+c")
	shared := d.shot()
	d.key("Left Left ctrl+v")
	d.until("the shared shot", func(a *app) bool { return *a.Shot() == shared })
	d.key("F12 F12")
	d.says("depth-tutor-2.png")
	if info, err := os.Stat("depth-tutor-1.png"); err != nil || info.Size() < 10_000 {
		t.Errorf("the first screenshot: %v", err)
	}
}

func TestProgressSurvivesWithoutAClose(t *testing.T) {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	d := open(t, "escher/2", func(o *Options) { o.Progress = progress.Open() })
	d.key("Right d")
	d.click("drawOrder", "drawOrder=sorted")
	onDisk := progress.Open() // all that a killed process would leave
	d.close()
	d = open(t, "", func(o *Options) { o.Progress = onDisk })
	d.isAt("escher/3")
	d.until("the solved task and the theme", func(a *app) bool { return a.Session.Solved && a.Theme == widget.Light })
}

func TestAnInstructorsCourseReloadsOnSave(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "course")
	if _, err := course.WriteStarter(folder); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(folder, "02-own-model.md")
	original, _ := os.ReadFile(path)
	edit := func(from, to string) {
		text, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.NewReplacer(from, to, "\n", "\r\n").Replace(string(original)))
		save(t, path, text)
	}
	edit("Two tents", "Палатки 100%s%n ##σκηνές")
	own, err := course.Load(folder)
	if err != nil {
		t.Fatal(err)
	}
	d := open(t, "own-model", func(o *Options) {
		o.Course, o.Font = own, save(t, filepath.Join(folder, "extra.ttf"), string(goitalic.TTF))
	})
	d.until("the lesson's model", func(a *app) bool { return a.GPU.Triangles(a.Shot().Settings) == 12 })
	edit("distance = 2.6", "distanse = 3")
	d.until("the mistake", func(a *app) bool {
		return a.CourseError != nil && strings.Contains(a.CourseError.Error(), "02-own-model.md:9: unknown name \"distanse\": did you mean distance?")
	})
	d.has("distance=2.6")
	edit("distance = 2.6", "distance = 3")
	d.has("distance=3")
	d.until("the same place", func(a *app) bool { return a.CourseError == nil && a.Session.Step.Address() == "own-model/1" })
	save(t, filepath.Join(folder, "tents.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
	d.until("the edited model", func(a *app) bool { return a.GPU.Triangles(a.Shot().Settings) == 1 })
}

func TestABrokenDropKeepsThePreviousModel(t *testing.T) {
	folder, d := t.TempDir(), open(t, "sandbox")
	good := save(t, filepath.Join(folder, "good.OBJ"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
	d.do(func(a *app) { a.openDropped(good) })
	d.until("the model", func(a *app) bool { return a.GPU.Triangles(a.Shot().Settings) == 1 })
	before := d.shows(0)
	for name, problem := range map[string]string{"bad.obj": "bad.obj:1: a face needs", "bad.png": "not an image", "bad.pdf": "not a model, a texture"} {
		path := save(t, filepath.Join(folder, name), "f 1\n")
		d.do(func(a *app) { a.openDropped(path) })
		d.settle()
		if d.says(problem); d.shot().Model != good || view.Differing(before, d.shows(0)) != 0 {
			t.Errorf("%s replaced the model", name)
		}
	}
}

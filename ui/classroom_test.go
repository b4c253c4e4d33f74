//go:build linux

package ui

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/text/encoding/unicode"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
)

func save(t testing.TB, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestPageDownAlonePresentsTheWholeCourse(t *testing.T) {
	d := open(t, "flat-quads", func(o *Options) { o.Present = true })
	d.until("full screen", func(a *app) bool { return a.size == image.Pt(1920, 1080) })
	for _, step := range course.Builtin().Steps() {
		var start view.Shot
		var beats []lessons.Beat
		d.do(func(a *app) {
			start, beats = step.Start(a.GPU.Device()), []lessons.Beat{lessons.Opening}
			available := step.Unavailable(a.GPU.Device()) == ""
			if step.Question != nil && step.Question.Change != nil && available {
				beats = append(beats, lessons.Toggled)
			}
			if step.Question != nil {
				beats = append(beats, lessons.Answered)
			}
			if step.Task != nil && available {
				beats = append(beats, lessons.Solution)
			}
		})
		for _, beat := range beats {
			want := start
			if beat == lessons.Solution {
				want = step.Task.Solution.Apply(start)
			} else if beat != lessons.Opening && len(beats) > 2 {
				want = step.Question.Change.Apply(start)
			}
			d.until("a beat of "+step.Address(), func(a *app) bool {
				want.Settings.Angle = a.Shot().Settings.Angle
				return a.Session.Step == step && a.Session.Beat() == beat && a.good.Settings.WithCameraOf(want.Settings) == want.Settings && !a.Message.IsProblem
			})
			d.xdotool("key", "Next")
		}
	}
}

func TestPresentingKeys(t *testing.T) {
	d := open(t, "sandbox")
	d.key("F5 t")
	d.until("the caption", func(a *app) bool { return a.size.X == 1920 && a.desk.Presenter.Caption == "depthTestEnable=false" })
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
	d.until("the solved task and the theme", func(a *app) bool { return a.Session.Solved && a.Theme == kit.Light })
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

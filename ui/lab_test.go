//go:build linux

package ui

import (
	"image"
	"os"
	"path/filepath"
	"testing"

	"depthtutor/internal/lab"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func solvedLab(t testing.TB, stages int) lab.Sources {
	sources, err := lab.All()[0].Solved(state.RenderPassAPI, stages)
	if err != nil {
		t.Fatal(err)
	}
	return sources
}

func solveLab(t testing.TB, folder string, stages int) {
	for name, text := range solvedLab(t, stages) {
		save(t, filepath.Join(folder, name), text)
	}
}

// newLab returns a folder with so many stages done.
func newLab(t testing.TB, stages int) string {
	folder, err := lab.All()[0].Create(filepath.Join(t.TempDir(), "mine"), state.RenderPassAPI)
	if err != nil {
		t.Fatal(err)
	}
	solveLab(t, folder.Path, stages)
	return folder.Path
}

// withOwnWorkshop returns the cache in which a lab will be built.
func withOwnWorkshop(t *testing.T) (cache string) {
	buildLayer(t)
	cache = t.TempDir()
	t.Setenv("XDG_CACHE_HOME", cache)
	return filepath.Join(cache, "depth-tutor")
}

func TestTheLabAsksFirstAndThenFollowsEachSave(t *testing.T) {
	workshop, home := withOwnWorkshop(t), t.TempDir()
	t.Setenv("HOME", home)
	folder := filepath.Join(home, "depth-buffer-lab")
	d := open(t, "depth-buffer/13", sized(image.Pt(1366, 900)))
	d.click("go lab", "open lab")
	d.reads("May the tutor build and run this folder?")
	d.do(func(a *app) { a.openCommand("tutor lab " + folder) }) // as a link in a lesson would
	d.do(func(a *app) { a.openDropped(folder) })
	d.reads("May the tutor build and run this folder?")
	if _, err := os.Stat(workshop); err == nil {
		t.Fatal("it was built without leave")
	}
	d.click("allow")
	d.reads("0 of 10", "TODO 1a")

	solveLab(t, folder, 5)
	d.reads("5 of 10", "TODO 6")
	if view.Differing(d.screenshot(d.spot("wanted")), d.screenshot(d.spot("got"))) < 1000 {
		t.Error("the wrong picture looks like the wanted one")
	}
	d.key("h")
	d.reads("Look at")
	save(t, filepath.Join(folder, lab.ShaderFile), "#version 450\nmisspelt\n")
	d.reads("does not build", "shader.vert:", "5 of 10")

	solveLab(t, folder, 10)
	d.reads("Every stage passes")
	d.click("lab replay")
	right := d.shows(0)
	d.click("depthTestEnable")
	if view.Differing(right, d.shows(0)) < 1000 {
		t.Error("the toggle does not change the student's frame")
	}
	d.click("Lab")
	d.isAt("depth-buffer/13")
	d.look(func(a *app) {
		if record := a.Progress.File.Labs[lab.First]; len(record.Passed) != 10 || record.Folder != folder {
			t.Errorf("%+v", record)
		}
	})
}

//go:build linux

package ui

import (
	"os"
	"path/filepath"
	"testing"

	"depthtutor/lessons/progress"
)

func TestAFailureToSaveStaysOnScreenWhileItLasts(t *testing.T) {
	config := t.TempDir()
	t.Setenv("XDG_CONFIG_HOME", config)
	blocker := filepath.Join(config, "depthtutor") // a file in the folder's place stops root too
	err := os.WriteFile(blocker, nil, 0o644)
	if err != nil {
		t.Fatal(err)
	}
	d := open(t, "escher/1", func(o *Options) { o.Progress = progress.Open() })
	for _, keys := range []string{"1 Return", "Right", "Right t"} {
		d.key(keys)
		d.reads("Progress is not being saved")
	}
	err = os.Remove(blocker)
	if err != nil {
		t.Fatal(err)
	}
	d.until("the trouble to end, with no input", func(a *app) bool { return a.Progress.Trouble() == "" })
	if saved := progress.Open().File.Course("built-in").Steps["escher/A second square"]; !saved.First.Right {
		t.Errorf("the answer was saved as %+v", saved)
	}
}

func TestTheSolutionAsksFirstAndDoesNotLookEarned(t *testing.T) {
	d := open(t, "escher/3")
	d.click("Hint")
	button := centre(d.spot("Show the solution"))
	d.clickAt(button)
	d.clickAt(button)
	d.reads("In a hand-in it earns no point.")
	d.click("Keep trying")
	d.has("drawOrder=listed")
	d.click("Show the solution", "Show it")
	d.has("drawOrder=sorted")
	d.reads("Solution shown", "does not count as solved")
}

func TestARestartShowsThePictureThatAVerdictSpeaksOf(t *testing.T) {
	store := &progress.Store{}
	withStore := func(o *Options) { o.Progress = store }
	d := open(t, "zero-to-one/5", withStore)
	d.key("1 Return Left")
	d.close()

	d = open(t, "", withStore)
	d.key("Right")
	d.has("zeroToOne=false")
	d.close()

	d = open(t, "zero-to-one/5", withStore)
	d.has("zeroToOne=false")
}

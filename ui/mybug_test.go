//go:build linux

package ui

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"depthtutor/internal/inspect/launch"
	"depthtutor/lessons/view"
)

func TestPastedMessagesAreExplainedAndOneClickMakesTheMistake(t *testing.T) {
	d := open(t, "flat-quads")
	d.do(func(a *app) {
		a.SetClipboard("Validation Error: [ VUID-VkGraphicsPipelineCreateInfo-renderPass-09028 ] vkCreateGraphicsPipelines(): pDepthStencilState is NULL ##%s\n" +
			"Validation Error: [ VUID-vkQueueSubmit-fence-00063 ] vkQueueSubmit(): signalled")
	})
	d.key("ctrl+v")
	d.reads("needs depth settings", "VUID-vkQueueSubmit-fence-00063 (1 time) is not about depth")
	d.keep("messages")
	d.click("make 1")
	d.isAt("sandbox/1")
	d.has("depthStencilState=false")
	d.click("My bug", "learn 1")
	d.isAt("clinic/14")
}

// cubeScript counts its runs in its folder, and keeps its arguments there.
func cubeScript(t *testing.T) (script string) {
	buildLayer(t)
	script = save(t, filepath.Join(t.TempDir(), "my cube"), "#!/bin/sh\nprintf x >>runs\nprintf '[%s]' \"$@\" >arguments\nexec vkcube\n")
	if err := os.Chmod(script, 0o755); err != nil {
		t.Fatal(err)
	}
	return script
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Fatalf("%s holds %q, want %q", filepath.Base(path), got, want)
	}
}

func TestADroppedProgramRunsOnlyWhenAskedAndItsFrameIsLive(t *testing.T) {
	script := cubeScript(t)
	runs := filepath.Join(filepath.Dir(script), "runs")
	d := open(t, "sandbox", sized(image.Pt(1366, 768)))
	d.do(func(a *app) { a.SetClipboard("tutor inspect -- '" + script + "'") })
	d.key("ctrl+v")
	d.do(func(a *app) { a.openDropped(script) })
	d.reads("run only one that you trust")
	d.keep("question")
	d.key("Return t r")
	holds(t, runs, "")
	d.click("Run")
	d.reads("Nothing was found wrong", "own depth in all")
	asWritten := d.shows(0)
	d.click("depthCompareOp", "depthCompareOp=GREATER")
	d.counts("pixels changed")
	if view.IsEmpty(asWritten) || !view.IsEmpty(d.shows(0)) {
		t.Error("the toggle did not empty the replay")
	}
	holds(t, runs, "x")
	d.click("overrule")
	d.reads("Your program ran with these", "GREATER keeps the farthest")
	d.keep("overruled")
	holds(t, runs, "xx")

	d.click("as written")
	d.clickAt(d.panes()[0].Bounds.Min.Add(d.panes()[0].Bounds.Size().Div(2)))
	d.reads("draw 1, triangle", "was culled", "Last coloured by: draw 1")
	d.click("Pixel", "Grid")
	d.key("shift+n")
	d.says("draw 1")
	d.click("Outside")
	d.reads("far 100")
	d.key("c t")
	d.keep("outside")
	d.key("r")
	d.until("the program has run again", func(a *app) bool { return a.Shot().Compare == view.Alone })
	holds(t, runs, "xxx")

	d.click("My bug")
	if lesson := d.shot(); lesson.Compare != view.Alone || !lesson.Settings.DepthTest || lesson.Settings.Recorded() != nil || lesson.View != view.Color {
		t.Errorf("the hidden lesson has changed: %+v", lesson)
	}
	d.click("My bug", "Forget")
	d.reads("What is wrong with your program?")
}

func TestAProgramIsBrowsedToGetsItsFolderAndQuotedArgumentsAndIsRemembered(t *testing.T) {
	script, folder := cubeScript(t), t.TempDir()
	d := open(t, "sandbox", sized(image.Pt(683, 728)))
	typeInto := func(field, text string) {
		d.click(field)
		d.do(func(a *app) { a.SetClipboard(text) })
		d.key("ctrl+a")
		d.key("ctrl+v")
	}
	d.click("My bug", "Run")
	d.reads("there is no program to run")
	typeInto("program", filepath.Dir(script))
	d.click("browse", "entry 0")
	typeInto("folder", folder)
	typeInto("arguments", `-m "my room.obj" $HOME 'open`)
	d.click("Run")
	d.reads("not closed")
	typeInto("arguments", `-m "my room.obj" $HOME`)
	d.key("Return")
	d.reads("Nothing was found wrong")
	d.keep("narrow")
	holds(t, filepath.Join(folder, "arguments"), "[-m][my room.obj][$HOME]")
	d.look(func(a *app) {
		if got := a.Progress.File.Preferences.Program; got.Path != script || got.Folder != folder {
			t.Errorf("%+v is remembered", got)
		}
	})
}

func TestAnInterruptClosesTheWindowAndEndsTheProgramUnderInspection(t *testing.T) {
	script := cubeScript(t)
	pidFile := script + ".pid"
	if err := os.WriteFile(script, []byte("#!/bin/sh\necho $$ >\"$0.pid\"\nexec sleep 100\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	d := open(t, "sandbox")
	d.do(func(a *app) { a.openDropped(script) })
	d.click("Run")
	var pid []byte
	d.until("the program has started", func(*app) bool {
		pid, _ = os.ReadFile(pidFile)
		return len(pid) > 0
	})
	if err := syscall.Kill(os.Getpid(), syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	<-d.ended
	if command, _ := os.ReadFile("/proc/" + strings.TrimSpace(string(pid)) + "/cmdline"); len(command) > 0 {
		t.Error("the program lives on")
	}
}

func TestPastedWordsAreSearchedFor(t *testing.T) {
	d := open(t, "flat-quads")
	d.click("My bug")
	d.do(func(a *app) { a.SetClipboard("My screen is black") })
	d.key("ctrl+v")
	d.reads("Say what you see")
	d.click("clinic/2")
	d.isAt("clinic/2")
}

func buildLayer(t *testing.T) {
	layer := filepath.Join(t.TempDir(), "layer.so")
	execute(t, "go", "build", "-buildmode=c-shared", "-o", layer, "../cmd/tutorlayer")
	t.Setenv(launch.LayerVariable, layer)
}

//go:build linux

package ui

import (
	"image"
	"testing"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func TestAFirstLaunchOpensOnTheBugAndTheFirstClickMendsIt(t *testing.T) {
	store := &progress.Store{}
	withStore := func(o *Options) { o.Progress = store }
	d := open(t, "", withStore)
	d.reads("What is wrong here?")
	d.has("depthTestEnable=false spin=true")
	d.key("space")
	broken := d.shows(0)
	d.click("picture")
	d.reads("That is the depth test")
	if mended := d.shows(0); view.Differing(broken, mended) < 1000 {
		t.Error("the click changed nothing")
	}
	d.look(func(*app) {
		if saved := store.File.Course("built-in"); saved.Place != "" || len(saved.Steps) > 0 {
			t.Errorf("the start page left %+v", saved)
		}
	})
	d.click("start")
	d.reads("Step 1 of 20")
	d.click("lessons", "start page", "go sandbox")
	d.isAt("sandbox/1")
	d.has("depthTestEnable=true spin=false")
	d.close()
	open(t, "", withStore).reads("Every control")
}

func TestTheSandboxLeadsBackToTheStepAsItWasLeft(t *testing.T) {
	d := open(t, "escher/3", sized(image.Pt(683, 728)))
	d.click("drawOrder", "drawOrder=reversed", "places", "places=Sandbox")
	d.isAt("sandbox/1")
	d.click("back to the lesson")
	d.isAt("escher/3")
	d.has("drawOrder=reversed")
}

func TestOneClickAddsADepthBufferAndUndoTakesItBack(t *testing.T) {
	d := open(t, "escher/1")
	d.click("scene", "scene=quads")
	broken := d.shows(0)
	d.click("depthTestEnable", "Add a depth buffer")
	d.says("The blue square now covers part of the orange square. There, the fragments of the orange square fail the depth test.")
	d.point(centre(d.spot("line")))
	d.reads("pixels changed", "LESS rejects")
	d.click("Undo")
	d.has("depthAttachment=false depthImage=false scene=quads")
	if view.Differing(broken, d.shows(0)) != 0 {
		t.Error("Undo gave another picture")
	}
}

func TestTheChapterEndsOnASummary(t *testing.T) {
	d := open(t, "resize/3")
	d.click("Next")
	d.reads("What you have learnt", "The Escher artifact", "Where next?")
	d.key("t Left")
	d.isAt("resize/3")
	d.has("depthTestEnable=true")
	d.click("Next", "go on")
	d.isAt("compare-op/1")
}

func TestTheMenuFoldsWhatIsBeyondTheChapter(t *testing.T) {
	d := open(t, "escher/1", sized(image.Pt(1366, 900)))
	d.click("lessons")
	d.reads("The chapter", "Going deeper", "Beyond the chapter")
	d.look(func(a *app) {
		if !a.Spots["lesson sky"].Empty() {
			t.Error("the last part is not folded")
		}
	})
	d.click("short path")
	d.reads("of 20")
	d.click("lessons", "Beyond the chapter", "lesson sky")
	d.isAt("sky/1")
}

func TestChoosingAnAnswerScrollsNothingUnderThePointer(t *testing.T) {
	d := open(t, "precision/5", sized(image.Pt(1024, 640)))
	d.point(centre(d.spot("Next")).Sub(image.Pt(100, 100)))
	for range 20 {
		d.xdotool("click", 5)
	}
	d.settle()
	before := d.spot("answer 2")
	d.click("answer 2")
	d.key("Return")
	d.spot("Read on")
	if now := d.spot("answer 2"); now != before {
		t.Errorf("the answer has moved from %v to %v", before, now)
	}
	d.click("Read on")
	d.until("the explanation in sight", func(a *app) bool { return a.Spots["Read on"].Empty() && a.Spots["answer 2"] != before })
}

func TestTheTutorialIsAskedForOnce(t *testing.T) {
	d := open(t, "depth-buffer/2")
	d.click("Next")
	d.spot("follow")
	d.key("Right")
	d.until("no second question", func(a *app) bool { return a.Session.Step.Number == 4 && a.Spots["follow"].Empty() })
}

func TestAnInvalidProgramFoldsTheLayersWords(t *testing.T) {
	d := open(t, "depth-buffer/4")
	d.reads("must supply one image view for each attachment")
	d.click("What the validation layer says")
	d.reads("the Vulkan validation layer is not installed")
	d.click("framebufferDepth")
	d.spot("has Framebuffer")
}

func TestHelpLeavesOnceItsControlIsUsed(t *testing.T) {
	d := open(t, "sandbox")
	for _, use := range [][]any{{"click", 1}, {"key", "t"}} {
		d.point(image.Pt(2, 2))
		d.point(centre(d.spot("depthTestEnable")))
		d.spot("tip")
		d.xdotool(use...)
		d.until("the window at rest without help", func(a *app) bool { return !a.wantsFrame() && a.Spots["tip"].Empty() })
	}
}

func TestATextFieldTakesAccentsAndTheClipboard(t *testing.T) {
	execute(t, "setxkbmap", "fr")
	t.Cleanup(func() { execute(t, "setxkbmap", "us") })
	t.Setenv("LC_ALL", "C.UTF-8")
	d := open(t, "sandbox")
	d.key("j dead_circumflex e ctrl+a ctrl+c")
	d.until("the accented letter copied", func(a *app) bool { return a.window.Clipboard() == "ê" })
	d.do(func(a *app) { a.SetClipboard("sky/2") })
	d.key("ctrl+v Return")
	d.isAt("sky/2")
}

func TestAWindowResumesAtItsPlaceInItsForm(t *testing.T) {
	for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
		store := &progress.Store{}
		store.Update(func(file *progress.File) {
			file.Preferences.Follows = form.String()
			file.Course("built-in").Place, file.Course("built-in").Changes = "escher/Sorting", "--set fov=33"
		})
		d := open(t, "", func(o *Options) { o.Course, o.Progress = course.Builtin(), store })
		d.has("fov=33")
		d.look(func(a *app) {
			if c := a.Session.Course; len(c.Lessons) != len(course.Builtin().Lessons) || c.Form != form || a.Session.Step.Title != "Sorting" {
				t.Errorf("%d lessons for %s, at %s", len(c.Lessons), c.Form, a.Session.Step.Address())
			}
		})
		d.close()
	}
}

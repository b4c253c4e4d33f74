//go:build linux

package ui

import (
	"context"
	"image"
	"strings"
	"testing"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/assets"
	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func sized(size image.Point) func(*Options) { return func(o *Options) { o.Size = size } }

func TestEachToggleChangesThePictureByClickAndByKey(t *testing.T) {
	d := open(t, "sandbox")
	for _, c := range []struct{ step, clicks, key, result string }{
		{"sandbox", "depthTestEnable", "t", "depthTestEnable=false"},
		{"depth-buffer/12", "depthWriteEnable", "w", "depthWriteEnable=false"},
		{"depth-buffer/9", "depthCompareOp depthCompareOp=EQUAL", "o", "depthCompareOp=EQUAL"},
		{"depth-buffer/10", "depthFormat depthFormat=D16_UNORM", "f", "depthFormat=D16_UNORM"},
		{"depth-buffer/11 --view color", "zeroToOne", "z", "zeroToOne=false"},
	} {
		d.do(func(a *app) { a.Succeeded(a.Session.Paste("tutor --set spin=false " + c.step)) })
		d.settle()
		before := d.shows(0)
		d.click(strings.Fields(c.clicks)...)
		d.has(c.result)
		after := d.shows(0)
		changed := view.Differing(before, after)
		d.counts(view.Count(changed, "pixel") + " changed")
		if changed < 500 {
			t.Errorf("%s changed %d pixels", c.result, changed)
		}
		if d.click("Undo"); view.Differing(before, d.shows(0)) != 0 {
			t.Errorf("undoing %s gave another picture", c.result)
		}
		d.key(c.key)
		if d.has(c.result); view.Differing(after, d.shows(0)) != 0 {
			t.Errorf("the key for %s gave another picture", c.result)
		}
	}
}

func TestAnUnsupportedFormatCannotBePicked(t *testing.T) {
	d := open(t, "sandbox", func(o *Options) { o.Device.Without = []state.Format{state.X8D24} })
	d.click("depthFormat", "depthFormat=X8_D24_UNORM_PACK32")
	d.has("depthFormat=auto")
	d.key("Escape f f")
	d.has("depthFormat=D32_SFLOAT")
}

func TestAStudentWorksThroughSteps(t *testing.T) {
	d := open(t, "flat-quads")
	d.click("Hint", "spin")
	d.until("the task done", func(a *app) bool { return a.Session.Solved })
	d.click("Next", "answer 1", "Try it")
	d.until("the answer", func(a *app) bool { return a.Session.Revealed })
	d.says("The picture is empty")
	d.key("Right")
	d.click("picture")
	d.until("the pixel task done", func(a *app) bool { return a.Session.Solved })
	d.key("Prior Left")
	d.isAt("flat-quads/1")
	d.click("lessons", "lesson escher")
	d.isAt("escher/1")

	start, middle := d.shot().Settings, centre(d.spot("picture"))
	d.drag(middle, middle.Add(image.Pt(80, 40)))
	d.xdotool("click", 4)
	d.until("an orbit and a zoom", func(a *app) bool {
		s := a.Shot().Settings
		return s.Yaw != start.Yaw && s.Pitch > start.Pitch && s.Distance < start.Distance
	})
	d.click("Reset")
	d.until("the start", func(a *app) bool { return a.Shot().Settings == start })
	d.click("places", "places=Keys and preferences", "close help")
	d.xdotool("key", "ctrl+q")
	if <-d.ended; d.err != nil {
		t.Error(d.err)
	}
}

func TestInstrumentsByMouse(t *testing.T) {
	for _, size := range []image.Point{{1024, 768}, {1920, 1040}} {
		d := open(t, "sandbox", sized(size))
		d.click("Compare", "depthTestEnable")
		if view.Differing(d.shows(0), d.shows(1)) < 500 {
			t.Error("A and B look alike")
		}
		d.click("compare mode", "compare mode=Wipe")
		edge := centre(d.panes()[0].Bounds)
		d.drag(edge, edge.Add(image.Pt(100, 0)))
		d.until("the wipe moved", func(a *app) bool { return a.Shot().Wipe > 0.53 })
		d.click("compare mode", "compare mode=Difference", "compare mode", "compare mode=Swap A and B")
		d.has("compareMode=difference depthTestEnable=true")
		d.shows(0)
		d.click("compare mode", "compare mode=Stop comparing", "explore", "explore=depthCompareOp")
		d.clickAt(centre(d.panes()[state.LessOrEqual].Bounds))
		d.has("depthCompareOp=LESS_OR_EQUAL")
		d.click("Colour", "picture")
		d.reads("colour written, depth written", "rejected")

		d.openInstrument("Scrubber")
		d.click("previous triangle", "previous triangle")
		d.has("drawLimit=2 view=both")
		d.shows(1)
		track := d.spot("scrub")
		d.drag(centre(track), track.Min)
		d.has("drawLimit=0")
		if !view.IsBare(d.shows(0), assets.Set{}.Mesh(d.shot().Settings)) {
			t.Error("the picture is not empty before the first triangle")
		}
		d.click("play triangle")
		d.has("drawLimit=-1")
		d.click("Overdraw")
		d.shows(0)
		for _, tab := range []string{"Side view", "Formats", "Pass", "Code"} {
			d.openInstrument(tab)
		}
		d.do(func(a *app) { a.Succeeded(a.Shot().Settings.Assign("api=dynamicRendering")) })
		d.click("Copy")
		d.until("the code copied", func(a *app) bool { return strings.Contains(a.window.Clipboard(), "vkCmdBeginRendering") })
		d.close()
	}
}

func TestTheOfferShowsAnEffect(t *testing.T) {
	d := open(t, "sandbox")
	d.key("z")
	d.says("The picture is the same. With OpenGL's range, Vulkan clips only what is nearer than 0.198")
	d.click("offer")
	if d.has("near=2"); view.Differing(d.shows(0), d.shows(1)) < 500 {
		t.Error("the offer shows nothing")
	}
}

func (d *driver) tabTo(id string) {
	d.t.Helper()
	for range 40 {
		d.key("Tab")
		var isThere bool
		d.look(func(a *app) { isThere = a.Spots["focus"] == a.Spots[id] })
		if isThere {
			return
		}
	}
	d.t.Fatal("Tab never reaches " + id)
}

func TestControlsByKeyboard(t *testing.T) {
	d := open(t, "compare-op/1")
	d.key("g")
	for tabs := 0; d.shot().Settings.ClearDepth == 1; tabs++ {
		if tabs > 20 {
			t.Fatal("Tab never reaches the slider")
		}
		d.key("Tab")
		if typing := false; d.tryLook(func(*app) { typing = imgui.CurrentIO().WantTextInput() }) && typing {
			d.xdotool("type", "0.25")
			d.key("Return")
		}
	}
	d.has("clearDepth=0.25")
	d.tabTo("depthCompareOp")
	d.key("space Down Down Return")
	d.has("depthCompareOp=LESS_OR_EQUAL")
	d.key("Escape Right")
	d.isAt("compare-op/2")
	d.key("l Down Return")
	d.isAt("test-and-write/1")
	d.key("Right")
	d.isAt("test-and-write/2")
}

func TestTheClinicShowsTheLayersMessageAndTakesOnlyARealFix(t *testing.T) {
	d := open(t, "clinic/12", func(o *Options) {
		o.Provoke = func(_ context.Context, s state.Settings) ([]state.Message, error) {
			return []state.Message{{Text: "barrierStencilAspect=" + state.Named("barrierStencilAspect").Get(s)}}, nil
		}
	})
	d.reads("barrierStencilAspect=false", "What is the cause?")
	d.key("f")
	d.has("depthFormat=auto") // nothing can be changed before the cause is named
	d.key("1")
	d.reads("With a format that the device lacks", "What is the cause?")
	d.key("2")
	d.reads("Fix the program.")
	d.key("f") // a format without stencil
	d.until("a hidden mistake", func(a *app) bool { return a.Session.Judgement.Standing == lessons.Hidden && !a.Session.Solved })
	d.do(func(a *app) { a.Shot().Settings.DepthBarrier = false })
	d.until("the fix", func(a *app) bool { return a.Session.Solved })

	d.do(func(a *app) { a.Succeeded(a.Session.Paste("tutor clinic/1")) })
	d.key("3")
	d.do(func(a *app) { a.Shot().Settings.Scene, a.Shot().Settings.Pitch = state.Quad, -80 })
	d.settle()
	d.until("no credit for looking away", func(a *app) bool { return !a.Session.Solved })
}

func TestTheStatusLineFollowsThePicturesSize(t *testing.T) {
	d := open(t, "sandbox")
	d.key("c t")
	d.counts(view.Count(view.Differing(d.shows(0), d.shows(1)), "pixel") + " changed")
	d.key("m m")
	var difference string
	d.look(func(a *app) { difference = a.layout.Viewer.Legend(0).Summary })
	d.counts(strings.Replace(difference, "different pixels", "pixels changed", 1))
}

func TestTheGridPlaysAndTheStudentIsTheTest(t *testing.T) {
	d := open(t, "depth-test")
	d.click("next fragment")
	d.says("< 1.0000 → true")
	d.click("play fragment")
	d.until("the whole frame", func(a *app) bool { return a.Session.Solved })
	d.click("Next", "answer 1", "Try it")
	d.says("This fragment is rejected")
	d.click("Next")
	for calls, solved := 0, false; !solved; calls++ {
		var keep bool
		d.look(func(a *app) {
			arrival, _ := a.Session.Drill.Current()
			keep = arrival.Fragment().Depth.Value < arrival.Fragment().Stored.Value
		})
		d.click(map[bool]string{true: "Keep", false: "Reject"}[keep != (calls == 0)]) // the first call is wrong
		if d.look(func(a *app) { solved = a.Session.Solved }); solved != (calls == 6) {
			t.Fatalf("solved is %v after %d calls", solved, calls+1)
		}
		d.key("Return")
	}
}

func TestTheWallOpensACase(t *testing.T) {
	d := open(t, "clinic", func(o *Options) { o.Wall = true })
	d.click("clinic/4")
	d.isAt("clinic/4")
	d.reads("Wanted", "Got")
}

func TestLeavingAStepLosesNothing(t *testing.T) {
	d := open(t, "sandbox")
	d.key("t o Left Right")
	d.has("depthTestEnable=false depthCompareOp=EQUAL")
	d.click("Undo")
	d.has("depthCompareOp=LESS")
}

func TestTheColumnDragsAndSearches(t *testing.T) {
	d := open(t, "escher/1", sized(image.Pt(1366, 768)))
	d.openInstrument("All controls")
	grip := centre(d.spot("grip"))
	if d.drag(grip, grip.Sub(image.Pt(120, 0))); centre(d.spot("grip")).X > grip.X-100 {
		t.Error("the column did not widen")
	}
	d.click("search")
	d.xdotool("type", "flipy")
	d.settle()
	d.click("flipY")
	d.has("flipY=false depthFormat=auto")
}

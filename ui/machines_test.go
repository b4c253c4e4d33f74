//go:build linux

package ui

import (
	"errors"
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/platform"
	"depthtutor/vkcore"
)

func execute(t *testing.T, arguments ...string) {
	t.Helper()
	if output, err := exec.Command(arguments[0], arguments[1:]...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", arguments, err, output)
	}
}

func driverManifest(t *testing.T, library string) string {
	return save(t, filepath.Join(t.TempDir(), "driver.json"), fmt.Sprintf(`{"file_format_version": "1.0.0", "ICD": {"library_path": %q, "api_version": "1.1.0"}}`, library))
}

func failSwapchains(count int) func(string) error {
	return func(call string) error {
		if call == "vkCreateSwapchainKHR" && count > 0 {
			count--
			return errors.New("injected failure")
		}
		return nil
	}
}

func TestADeviceThatCannotMakeASwapchainGivesWayToTheNext(t *testing.T) {
	t.Setenv("VK_ICD_FILENAMES", driverManifest(t, "libvulkan_lvp.so")+":"+driverManifest(t, "libvulkan_lvp.so"))
	d := open(t, "sandbox", func(o *Options) { o.Device.Intercept = failSwapchains(1) })
	if d.shows(0); d.statusIsProblem() {
		t.Error("the first device was kept")
	}
	d.close()

	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if _, err := PresentOnce(vkcore.Options{Intercept: failSwapchains(2)}); err == nil || strings.Count(err.Error(), "cannot draw to this display") != 2 {
		t.Errorf("with both failing, doctor's test gave %v", err)
	}
}

func (d *driver) statusIsProblem() (isProblem bool) {
	d.look(func(a *app) { isProblem = a.Message.IsProblem })
	return isProblem
}

func TestADriverWithoutSurfacesGetsThePreparedMessage(t *testing.T) {
	library := filepath.Join(t.TempDir(), "nosurface.so")
	execute(t, "cc", "-shared", "-fPIC", "-o", library, "testdata/nosurface.c")
	t.Setenv("VK_ICD_FILENAMES", driverManifest(t, library))
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if _, err := PresentOnce(vkcore.Options{}); err == nil || !strings.Contains(err.Error(), "no surface extension") {
		t.Errorf("got %v", err)
	}
}

// Keys are given by X key code, which is their place: 10 is left of 2, 17 is 8 and 18 is 9.
func TestKeysFollowTheirCharacterInEveryLayout(t *testing.T) {
	t.Cleanup(func() { execute(t, "setxkbmap", "us") })
	for layout, keys := range map[string]struct{ two, closingBracket, plus, w, dead string }{
		"cz": {"shift+11", "108+42", "10", "25", "11"},
		"fr": {"shift+11", "108+20", "shift+21", "52", "58"},
		"de": {"11", "108+18", "35", "25", "34"},
		"es": {"11", "108+35", "35", "25", "20"},
		"ru": {"11", "35", "shift+21", "25", "49"},
	} {
		execute(t, "setxkbmap", layout)
		d := open(t, "depth-buffer/8")
		d.do(func(a *app) { a.Shot().Instrument = view.NoInstrument }) // beside a history, + magnifies
		start := d.shot()
		if d.key(keys.dead); d.shot() != start {
			t.Errorf("%s: key %s is no shortcut, and changed the picture", layout, keys.dead)
		}
		d.key(keys.two + " " + keys.closingBracket + " " + keys.plus + " " + keys.w)
		d.has("wipe=0.55 depthWriteEnable=false")
		d.until(layout+": the second answer and a zoom", func(a *app) bool {
			return a.Session.Chosen == 1 && a.Shot().Settings.Distance < start.Settings.Distance
		})
		d.close()
	}
}

func TestTheKeypadAnswersAndTries(t *testing.T) {
	d := open(t, "depth-buffer/8")
	d.key("KP_3 KP_Enter")
	d.until("the third answer, tried", func(a *app) bool { return a.Session.Chosen == 2 && a.Session.Revealed })
}

func TestOnAMacCmdTypesIntoASliderAndIsNamed(t *testing.T) {
	d := open(t, "depth-buffer/9")
	d.do(func(*app) { imgui.CurrentIO().SetConfigMacOSXBehaviors(true) })
	d.point(centre(d.spot("clearDepth")))
	d.xdotool("keydown", "super", "click", 1, "keyup", "super")
	d.until("a text field", func(*app) bool {
		return imgui.CurrentIO().WantTextInput() && platform.KeyNames("Key: Ctrl+Z") == "Key: Cmd+Z"
	})
}

func TestTheWindowDrawsWhileAResizeKeepsTheEventLoop(t *testing.T) {
	d := open(t, "sandbox")
	d.look(func(a *app) {
		a.window.SetSize(1200, 900)
		for tries := 0; tries < 2000 && a.size.X != 1200; tries++ {
			platform.Wait(5 * time.Millisecond)
		}
		if a.size.X != 1200 {
			t.Error("nothing was drawn")
		}
	})
}

func TestTheWindowAndItsFrameStayInTheWorkArea(t *testing.T) {
	d := open(t, "sandbox", sized(image.Pt(1900, 1075)))
	d.do(func(a *app) { a.window.KeepInWorkArea() })
	d.until("a window that fits", func(a *app) bool {
		_, y := a.window.GetPos()
		_, top, _, bottom := a.window.GetFrameSize()
		return top > 0 && y >= top && y+a.size.Y+bottom <= 1080
	})
}

func TestPastingAnotherCourseStopsTheOldWatcher(t *testing.T) {
	folder := t.TempDir()
	if _, err := course.WriteStarter(folder); err != nil {
		t.Fatal(err)
	}
	d := open(t, "sandbox")
	for _, c := range []struct {
		command  string
		watchers int
	}{{"tutor own-model --lessons " + folder, 1}, {"tutor escher", 0}} {
		d.do(func(a *app) { a.window.SetClipboardString(c.command); a.paste() })
		d.until(fmt.Sprint(c.watchers, " watchers"), func(*app) bool {
			stacks := make([]byte, 1<<20)
			return strings.Count(string(stacks[:runtime.Stack(stacks, true)]), "watchCourse.func1(") == c.watchers
		})
	}
}

//go:build linux

package ui

import (
	"errors"
	"flag"
	"fmt"
	"image"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

var monkeyChanges = flag.Int("monkey", 500, "how many random changes the monkey test makes")

func memoryKB(t testing.TB, process any, field string) (kB int) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%v/status", process))
	_, rest, _ := strings.Cut(string(status), field+":")
	if _, err := fmt.Sscan(rest, &kB); err != nil {
		t.Fatal(err)
	}
	return kB
}

func randomChange(a *app, random *rand.Rand) {
	switch kind := random.IntN(20); {
	case kind < 8:
		field := state.Fields()[random.IntN(len(state.Fields()))]
		r, values := field.Range, field.Values()
		if field.Kind == state.Number {
			values = []string{fmt.Sprint(r.Min), fmt.Sprint(r.Max), fmt.Sprint(int(r.To / 2)), fmt.Sprint(r.From + random.Float32()*(r.To-r.From))}
		}
		if s := a.Shot().Settings; values != nil && field.Set(&s, values[random.IntN(len(values))]) == nil && s.Validate() == nil {
			a.Shot().Settings = s
		}
	case kind < 10:
		steps := course.Builtin().Steps()
		a.Session.Go(steps[random.IntN(len(steps))])
	case kind < 12:
		a.layout.Instruments.OpenNext(a.Context)
	case kind < 13:
		a.window.SetSize(1+random.IntN(1100), 1+random.IntN(800))
	default:
		groups := a.bindings()[:3] // the last group quits, and writes files
		bindings := groups[random.IntN(len(groups))].bindings
		if b := bindings[random.IntN(len(bindings))]; b.act != nil && b.help != "open the chapter" {
			b.act(random.IntN(len(b.chords)))
		}
	}
}

// monkey makes seeded random changes, a frame apart. It returns the peak of a measure in each quarter.
func monkey(d *driver, changes int, measure func(*app) int) (peaks [4]int) {
	random := rand.New(rand.NewPCG(6, 6))
	for change := 0; change < changes && !d.t.Failed(); change++ {
		d.do(func(a *app) {
			if a.Message.IsProblem {
				d.t.Errorf("change %d, %s: %s", change, a.Session.Command(), a.Message.Text)
			}
			peaks[4*change/changes] = max(peaks[4*change/changes], measure(a))
			randomChange(a, random)
		})
		d.frames(1)
	}
	d.t.Log("peaks by quarter:", peaks)
	return peaks
}

func TestMonkeyUnderValidation(t *testing.T) {
	// Full caches come to less than the second. The first adds a gallery whose tiles have samples, shadows and two passes.
	const mostAtPeak, mostAtRest = 340, 210
	d := open(t, "sandbox")
	peaks := monkey(d, *monkeyChanges, func(a *app) int { return a.GPU.LiveObjects() })
	d.do(func(a *app) { a.Session.Go(course.Builtin().Lessons[1].Steps[1]) })
	d.xdotool("windowsize", d.id, 1024, 768)
	d.settle()
	d.look(func(a *app) {
		if t.Log("at rest:", a.GPU.LiveObjects()); slices.Max(peaks[:]) > mostAtPeak || a.GPU.LiveObjects() > mostAtRest {
			t.Error("Vulkan objects pile up")
		}
	})
}

// The validation layer's own memory keeps growing, so this run goes without it.
func TestMonkeyMemory(t *testing.T) {
	residentMB := func(a *app) int {
		if a.frames%16 == 0 {
			debug.FreeOSMemory()
		}
		return memoryKB(t, "self", "VmRSS") >> 10
	}
	if peaks := monkey(open(t, "sandbox", withoutValidation), 2*min(*monkeyChanges, 5000), residentMB); peaks[3] > max(peaks[0], peaks[1])*115/100 {
		t.Error("memory grows")
	}
}

func TestResizingMinimisingAndFullScreen(t *testing.T) {
	d := open(t, "resize")
	for _, size := range []image.Point{{700, 500}, {200, 90}, {1, 1}, {1, 600}, {1500, 2}, {1300, 900}} {
		d.xdotool("windowsize", d.id, size.X, size.Y)
		d.until(fmt.Sprint("a size of ", size), func(a *app) bool { return a.size == size })
		d.key("i i F1 Escape")
	}
	d.do(func(a *app) { a.Session.Reset() })
	d.xdotool("windowsize", d.id, 1100, 800)
	d.reads("to 1100×800", "1. destroyed swapchain", "2. created swapchain", "3. destroyed framebuffer", "4. destroyed depth image",
		"5. destroyed colour image", "6. created colour image", "7. created depth image", "8. created framebuffer")
	d.key("F5 F5 F5 F5")
	d.until("the old size", func(a *app) bool { return a.size == image.Pt(1100, 800) })
	d.xdotool("windowminimize", d.id)
	d.until("a minimised window", func(a *app) bool { return a.window.GetAttrib(glfw.Iconified) == glfw.True })
	d.xdotool("windowactivate", "--sync", d.id)
	d.settle()
	d.shows(0)
}

func TestAStillOrMinimisedWindowSubmitsNothing(t *testing.T) {
	var calls atomic.Int64
	d := open(t, "sandbox", func(o *Options) { o.Device.Intercept = func(string) error { calls.Add(1); return nil } })
	fallsSilent := func() {
		t.Helper()
		for deadline, before := time.Now().Add(timeout), int64(-1); before != calls.Load(); time.Sleep(time.Second) {
			if before = calls.Load(); time.Now().After(deadline) {
				t.Fatal("the window keeps drawing")
			}
		}
	}
	control := d.onScreen(d.spot("depthTestEnable"))
	beside := control.Sub(image.Pt(0, control.Dy()+20))
	before := readScreen(t, beside)
	d.xdotool("mousemove", control.Min.X+5, control.Min.Y+5)
	for deadline := time.Now().Add(timeout); view.Differing(before, readScreen(t, beside)) < 500; time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the window fell asleep without showing the control's help")
		}
	}
	fallsSilent()
	d.key("space")
	d.xdotool("windowminimize", d.id)
	fallsSilent()
}

// failures makes the nth Vulkan call from now on fail.
type failures struct {
	countdown atomic.Int64
	with      error
}

func (f *failures) install(o *Options) {
	o.Device.Intercept = func(string) error {
		if f.countdown.Add(-1) == 0 {
			return f.with
		}
		return nil
	}
}

func TestAFailedCallKeepsTheLastGoodSettings(t *testing.T) {
	f := &failures{with: errors.New("injected failure")}
	d := open(t, "precision/7", f.install)
	before, picture := d.shot(), d.shows(0)
	for call := int64(1); ; call++ {
		var reached bool
		d.do(func(a *app) {
			a.Message, a.Shot().Settings.DepthFormat = panel.Message{}, state.Auto
			f.countdown.Store(call)
			a.Succeeded(a.frame())
			reached = f.countdown.Swap(-1) <= 0 && a.layout.Viewer.Failed
		})
		if !reached { // the picture was drawn before that call
			if call < 6 {
				t.Errorf("only %d calls were failed", call)
			}
			return
		}
		if d.says("injected failure"); d.shot() != before || string(d.shows(0).Pix) != string(picture.Pix) {
			t.Fatalf("after call %d failed, the window shows %+v", call, d.shot())
		}
	}
}

func TestEachFailedCallOfAResizeIsSurvived(t *testing.T) {
	f := &failures{with: errors.New("injected failure")}
	d := open(t, "sandbox", f.install)
	for call := range 32 {
		size := image.Pt(900+3*call, 700)
		d.do(func(a *app) {
			a.Message, a.review.warm = panel.Message{}, nil
			f.countdown.Store(int64(call + 1))
			a.window.SetSize(size.X, size.Y)
		})
		d.says("injected failure")
		d.until("the new size", func(a *app) bool { return a.size == size })
		d.settle()
	}
	d.shows(0)
}

func TestALostDeviceEndsTheProgramWithProgressSaved(t *testing.T) {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	f := &failures{with: vkcore.ErrLost}
	d := open(t, "escher", f.install, func(o *Options) { o.Progress = progress.Open() })
	d.do(func(a *app) {
		a.Session.Move(+2)
		f.countdown.Store(1)
	})
	<-d.ended
	if place := progress.Open().File.Course("built-in").Place; !errors.Is(d.err, vkcore.ErrLost) || !strings.Contains(d.err.Error(), "progress is saved") || place != "escher/Sorting" {
		t.Errorf("ended with %v at %q", d.err, place)
	}
}

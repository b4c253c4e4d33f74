//go:build linux

package ui

import (
	"context"
	"fmt"
	"image"
	"image/draw"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// timeout only ends a test that has already failed.
const timeout = time.Minute

// driver runs the real window, works it through the X server, and looks at the screen.
type driver struct {
	t     testing.TB
	a     *app
	id    string
	ended chan struct{}
	err   error
}

func open(t testing.TB, address string, adjust ...func(*Options)) *driver {
	t.Helper()
	options := Options{
		Course: course.Builtin(), Request: &lessons.Request{}, Progress: &progress.Store{}, Size: image.Pt(1024, 768),
		Device:  vkcore.Options{OnMessage: func(m state.Message) { t.Errorf("validation: %s", m.Text) }},
		Provoke: func(context.Context, state.Settings) ([]state.Message, error) { return nil, state.ErrNoValidation },
		Warn:    func(warning string) { t.Log(warning) },
	}
	for _, change := range adjust {
		change(&options)
	}
	options.Step, _ = options.Course.Find(address) // none resumes
	d, opened := &driver{t: t, ended: make(chan struct{})}, make(chan error)
	go func() {
		defer close(d.ended)
		runtime.LockOSThread()
		a, err := openApp(options)
		if err != nil {
			opened <- err
			return
		}
		d.a, d.id, a.Spots = a, fmt.Sprint(uint64(a.window.GetX11Window())), map[string]image.Rectangle{}
		opened <- nil
		d.err = a.run()
		if a.close(); a.GPU.LiveObjects() != 0 {
			t.Errorf("%d Vulkan objects outlive the window", a.GPU.LiveObjects())
		}
	}()
	if err := <-opened; err != nil {
		t.Fatal(err)
	}
	t.Cleanup(d.close)
	d.xdotool("mousemove", 0, 0, "windowactivate", "--sync", d.id)
	d.settle()
	return d
}

func (d *driver) close() {
	d.tryLook(func(a *app) { a.window.SetShouldClose(true) })
	<-d.ended
}

func (d *driver) tryLook(work func(*app)) bool {
	finished := make(chan struct{})
	select {
	case <-d.ended:
		return false
	default:
		d.a.send(func() { work(d.a); close(finished) })
	}
	select {
	case <-finished:
		return true
	case <-d.ended:
		return false
	}
}

// look runs on the window's goroutine, between frames. It asks for none, so a missing redraw shows.
func (d *driver) look(work func(*app)) {
	d.t.Helper()
	if !d.tryLook(work) {
		d.t.Fatalf("the window has closed: %v", d.err)
	}
}

// do changes something, and draws as an event would.
func (d *driver) do(work func(*app)) {
	d.t.Helper()
	d.look(func(a *app) { work(a); a.window.Touch() })
}

func (d *driver) until(what string, holds func(*app) bool) {
	d.t.Helper()
	for deadline, ok := time.Now().Add(timeout), false; ; time.Sleep(5 * time.Millisecond) {
		var seen string
		d.look(func(a *app) { ok, seen = holds(a), a.Session.Command()+"; "+a.layout.Viewer.Text(a.Context) })
		if ok {
			return
		}
		if time.Now().After(deadline) {
			d.t.Fatalf("never saw %s; at %s", what, seen)
		}
	}
}

// frames waits for so many, or until the window has had every event and has no more to draw.
func (d *driver) frames(count int) {
	d.t.Helper()
	target, calm := -1, 0
	d.until("more frames", func(a *app) bool {
		if target < 0 {
			target = a.frames + count
		}
		a.window.GetPos() // a round trip, after which earlier events have arrived
		if platform.Wait(0); a.wantsFrame() {
			calm = -1
		}
		calm++
		return a.frames >= target || calm >= count
	})
}

func (d *driver) settle() {
	d.until("the pictures in full", func(a *app) bool {
		return !a.Pictures.HasDraft || a.Shot().Settings.Spin || !a.layout.ShowsViewer() || a.Shows.IsSlide()
	})
	d.t.Helper()
	d.frames(5)
	d.until("a steady size", func(a *app) bool { return !a.review.isResizing(a.Pictures.Size()) })
}

func (d *driver) xdotool(arguments ...any) {
	d.t.Helper()
	if output, err := exec.Command("xdotool", strings.Fields(fmt.Sprintln(arguments...))...).CombinedOutput(); err != nil {
		d.t.Fatalf("xdotool %v: %v\n%s", arguments, err, output)
	}
}

func (d *driver) key(keys string) {
	d.t.Helper()
	for key := range strings.FieldsSeq(keys) {
		d.xdotool("key", key)
		d.settle()
	}
}

func (d *driver) onScreen(area image.Rectangle) image.Rectangle {
	d.look(func(a *app) { area = area.Add(image.Pt(a.window.GetPos())) })
	return area
}

func (d *driver) spot(id string) (area image.Rectangle) {
	d.t.Helper()
	d.until("the widget "+id, func(a *app) bool { area = a.Spots[id]; return !area.Empty() })
	return area
}

func centre(area image.Rectangle) image.Point { return area.Min.Add(area.Size().Div(2)) }

func (d *driver) point(at image.Point) {
	at = d.onScreen(image.Rectangle{Min: at}).Min
	d.xdotool("mousemove", at.X, at.Y)
	d.frames(2)
}

func (d *driver) clickAt(at image.Point) {
	d.point(at)
	d.xdotool("click", 1)
	d.settle()
}

func (d *driver) click(ids ...string) {
	d.t.Helper()
	for _, id := range ids {
		d.clickAt(centre(d.spot(id)))
	}
}

func (d *driver) drag(from, to image.Point) {
	d.point(from)
	d.xdotool("mousedown", 1)
	d.settle()
	d.point(from.Add(to).Div(2))
	d.point(to)
	d.xdotool("mouseup", 1)
	d.settle()
}

func (d *driver) shot() (shot view.Shot) {
	d.look(func(a *app) { shot = *a.Shot() })
	return shot
}

func (d *driver) panes() (panes []view.Pane) {
	d.look(func(a *app) { panes = a.Pictures.Panes })
	return panes
}

func (d *driver) screenshot(area image.Rectangle) *image.RGBA {
	d.settle()
	return readScreen(d.t, d.onScreen(area))
}

func (d *driver) window() (whole image.Rectangle) {
	d.look(func(a *app) { whole.Max = a.size })
	return whole
}

// resize asks for a size, and waits for it, since the window manager answers in its own time.
func (d *driver) resize(size image.Point) {
	d.t.Helper()
	d.do(func(a *app) { a.window.SetSize(size.X, size.Y) })
	d.until(fmt.Sprint("the size ", size), func(a *app) bool { return a.size == size })
	d.settle()
}

// has waits for settings and options, given as NAME=VALUE.
func (d *driver) has(assignments string) {
	d.t.Helper()
	for assignment := range strings.FieldsSeq(assignments) {
		name, value, _ := strings.Cut(assignment, "=")
		option, err := view.Find(name)
		if err != nil {
			d.t.Fatal(err)
		}
		d.until(assignment, func(a *app) bool { return option.Get(*a.Shot()) == value })
	}
}

func (d *driver) says(text string) {
	d.t.Helper()
	d.until("the status "+text, func(a *app) bool { return strings.Contains(a.layout.Viewer.Text(a.Context), text) })
}

// counts waits for the figures behind the line under the picture.
func (d *driver) counts(text string) {
	d.t.Helper()
	d.until("the figures "+text, func(a *app) bool { return strings.Contains(a.Note().String(), text) })
}

func (d *driver) isAt(address string) {
	d.t.Helper()
	d.until(address, func(a *app) bool { return a.Session.Step.Address() == address })
}

func (d *driver) labels() (areas []image.Rectangle) {
	d.look(func(a *app) {
		for id, area := range a.Spots {
			if strings.HasPrefix(id, "label ") {
				areas = append(areas, area)
			}
		}
	})
	return areas
}

// shows returns the screen's picture, once it is what the GPU draws for a pane wherever no label lies.
func (d *driver) shows(index int) (seen *image.RGBA) {
	d.t.Helper()
	d.xdotool("mousemove", 0, 0) // or a control's help may cover the picture
	d.frames(1)
	pane := d.panes()[index]
	var want view.Picture
	var err error
	d.look(func(a *app) { want, err = pane.Draw(a.GPU, pane.Bounds.Size()) })
	if err != nil {
		d.t.Fatal(err)
	}
	for range 20 {
		seen = d.screenshot(pane.Bounds)
		for _, label := range d.labels() {
			under := label.Inset(-1).Sub(pane.Bounds.Min)
			draw.Draw(seen, under, want.RGBA, under.Min, draw.Src)
		}
		if view.Differing(seen, want.RGBA) == 0 {
			return seen
		}
	}
	d.t.Fatalf("the screen differs from the render in %d pixels", view.Differing(seen, want.RGBA))
	return nil
}

// reads waits until the window has drawn each of some texts.
func (d *driver) reads(texts ...string) {
	d.t.Helper()
	var drawn strings.Builder
	d.look(func(a *app) {
		a.Audit = func(text widget.Lettering) { drawn.WriteString(strings.ReplaceAll(text.Text, " ", "")) }
	})
	for _, text := range texts {
		d.until(text, func(a *app) bool {
			a.window.Touch()
			return strings.Contains(drawn.String(), strings.ReplaceAll(text, " ", ""))
		})
	}
	d.look(func(a *app) { a.Audit = nil })
}

// openInstrument uses the menu for one that has no tab.
func (d *driver) openInstrument(label string) {
	d.t.Helper()
	var inMenu bool
	d.look(func(a *app) { inMenu = a.Spots[label].Empty() })
	if inMenu {
		d.click("explore")
		label = "explore=" + label
	}
	d.click(label)
}

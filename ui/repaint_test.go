//go:build linux

package ui

import (
	"bytes"
	"image"
	"testing"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/layout"
)

// The window paints only what has changed. After any input, the screen must still be what painting everything gives.
func TestTheScreenIsWhatPaintingEverythingGives(t *testing.T) {
	d := open(t, "depth-buffer/9", sized(image.Pt(1100, 700)))
	for i, act := range []func(){
		func() { d.click("answer 1") },
		func() { d.click("Try it") },
		func() { d.click("depthFormat") },
		func() { d.key("Escape k") },
		func() { d.drag(centre(d.panes()[0].Bounds), centre(d.panes()[0].Bounds).Add(image.Pt(90, 60))) },
		func() { d.do(func(a *app) { a.Shot().Settings.Distance *= 3 }) }, // what the picture covered is now its margin
		func() { d.do(func(a *app) { a.Shot().Settings.Backdrop = !a.Shot().Settings.Backdrop }) },
		func() { d.do(func(a *app) { a.Shot().View = view.Rejected }) },
		func() { d.drag(centre(d.panes()[0].Bounds), centre(d.panes()[0].Bounds).Add(image.Pt(-90, -60))) },
		func() { d.do(func(a *app) { a.Shot().View = view.Color }) },
		func() { d.key("c t") },
		func() { d.drag(centre(d.panes()[1].Bounds), centre(d.panes()[1].Bounds).Add(image.Pt(40, 10))) },
		func() { d.key("v i") },
		func() { d.key("d") },
		func() { d.click("lessons") },
		func() { d.key("Escape Right ctrl+plus") },
		func() { d.resize(image.Pt(901, 643)) },
	} {
		act()
		d.xdotool("mousemove", 0, 0)
		d.settle() // the line under the picture is written only once the picture's size is steady
		seen := d.screenshot(d.window())
		var whole *image.RGBA
		d.look(func(a *app) {
			layout.ApplyTheme(a.Context, a.size, a.window.Density())
			a.window.BeginFrame(a.size)
			a.layout.Draw(a.Context, a.size, a.noticeStep)
			panels, err := a.window.EndFrame(a.GPU)
			a.Succeeded(err)
			whole, err = a.GPU.Capture(panels)
			a.Succeeded(err)
		})
		if seen.Rect != whole.Rect {
			t.Fatalf("after action %d, the window is %v, and its frame is %v", i+1, seen.Rect.Size(), whole.Rect.Size())
		}
		if !bytes.Equal(seen.Pix, whole.Pix) {
			t.Errorf("after action %d, %d pixels are clearly wrong", i+1, view.Differing(seen, whole))
		}
	}
}

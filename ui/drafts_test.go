//go:build linux

package ui

import (
	"strings"
	"testing"
	"time"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/widget"
)

// onASlowDevice makes every submission outlast a frame.
func onASlowDevice(o *Options) {
	o.Device.Intercept = func(call string) error {
		if call == "vkQueueSubmit" && isDragging {
			time.Sleep(20 * time.Millisecond)
		}
		return nil
	}
}

// isDragging belongs to the window's goroutine.
var isDragging bool

// whileOrbiting looks at the window in the middle of a drag, and then lets it rest.
func (d *driver) whileOrbiting(look func(*app)) {
	d.do(func(a *app) {
		isDragging = true
		for range 5 {
			a.Shot().Settings.Yaw++
			a.Succeeded(a.drawAndPresent())
		}
		isDragging = false
		look(a)
	})
	d.settle()
}

func TestADraftGivesNoNumberAndIsExactAtRest(t *testing.T) {
	d := open(t, "sandbox", onASlowDevice)
	d.do(func(a *app) { a.Shot().View = view.Rejected })
	d.settle()
	d.whileOrbiting(func(a *app) {
		if summary := a.layout.Viewer.Legend(0).Summary; !a.Pictures.HasDraft || summary != "" {
			t.Errorf("a draft: %v, with the count %q", a.Pictures.HasDraft, summary)
		}
	})
	d.shows(0)
	d.look(func(a *app) {
		pane := a.Pictures.Panes[0]
		want, err := pane.Draw(a.GPU, pane.Bounds.Size())
		if got := a.layout.Viewer.Legend(0).Summary; err != nil || got != want.Legend.Summary {
			t.Errorf("at rest the count is %q, want %q (%v)", got, want.Legend.Summary, err)
		}
	})
}

func TestAStoppedGridCountsItsFragmentsAgainAtRest(t *testing.T) {
	const meanwhile = "While the camera moves, the grid shows whole triangles."
	d := open(t, "depth-test/2", onASlowDevice)
	d.do(func(a *app) { a.Shot().Settings.DrawLimit = 1 }) // few cells, since each submission is slow
	d.do(func(a *app) { a.Shot().Playhead.Arrived = 3 })
	d.settle()
	d.whileOrbiting(func(a *app) {
		if text := a.layout.Viewer.Text(a.Context); text != meanwhile {
			t.Errorf("during the drag the line is %q", text)
		}
	})
	d.says("blue square")
}

func TestTheViewFromOutsideIsSmoothAgainAtRest(t *testing.T) {
	d := open(t, "vertex-to-depth/1")
	d.whileOrbiting(func(*app) {})
	d.until("the rest", func(a *app) bool { return !a.Animating })
	outside := d.panes()[1].Bounds
	rested := d.screenshot(outside)
	d.do(func(a *app) {
		a.Shot().View = view.Color
		a.Succeeded(a.drawAndPresent())
		a.Shot().View = view.ColorAndOutside
	})
	if wrong := view.Differing(rested, d.screenshot(outside)); wrong != 0 {
		t.Errorf("%d pixels differ from a picture that has never moved", wrong)
	}
}

func TestASlowInstrumentKeepsItsMeasurementDuringASpinAndSaysSo(t *testing.T) {
	const remark = "This was measured earlier in the spin."
	d := open(t, "early-z/1", onASlowDevice)
	d.do(func(a *app) {
		isDragging = true
		a.Shot().Settings.Spin = true
	})
	d.reads(remark)
	d.do(func(a *app) {
		isDragging = false
		a.Shot().Settings.Spin = false
	})
	d.until("a new measurement", func(a *app) bool {
		var drawn strings.Builder
		a.Audit = func(text widget.Lettering) { drawn.WriteString(strings.ReplaceAll(text.Text, " ", "")) }
		a.Succeeded(a.drawAndPresent())
		a.Audit = nil
		return drawn.Len() > 0 && !strings.Contains(drawn.String(), strings.ReplaceAll(remark, " ", ""))
	})
}

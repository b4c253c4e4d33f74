//go:build linux

package ui

import (
	"image"
	"testing"

	"depthtutor/lessons/view"
)

func TestFromOutsideAPlaneIsDraggedTheViewOrbitedAndTheWarpPlayed(t *testing.T) {
	d := open(t, "vertex-to-depth/1", sized(image.Pt(1366, 768)))
	start, before := d.shot(), d.shows(0)

	far := centre(d.spot("outside label 1 1"))
	d.drag(far, far.Sub(image.Pt(150, 0)))
	if got := d.shot(); got.Settings.Far > 6 || got.Settings.Far < 2 || got.Settings.Near != 1 || got.Stance != start.Stance {
		t.Errorf("the planes are at %v and %v, seen from %v", got.Settings.Near, got.Settings.Far, got.Stance)
	}
	if view.Differing(before, d.shows(0)) < 500 {
		t.Error("the eye's picture has lost no square")
	}
	d.key("ctrl+z")
	d.has("far=8")

	corner := d.panes()[1].Bounds.Min.Add(image.Pt(20, 20))
	d.drag(corner, corner.Add(image.Pt(60, 30)))
	if got := d.shot(); got.Stance.Yaw == 0 || got.Stance.Pitch == 0 || got.Settings != start.Settings {
		t.Errorf("orbiting gave %v, or moved the eye", got.Stance)
	}

	d.do(func(a *app) { a.Shot().Stance.Warp = 0.45 })
	d.click("warp button")
	d.until("the box", func(a *app) bool { return a.Shot().Stance.Warp == 1 && !a.layout.IsPlaying() })
}

func TestAClickKeepsThePointsNumbersOpen(t *testing.T) {
	d := open(t, "vertex-to-depth/2", sized(image.Pt(1366, 768)))
	d.openInstrument("Point")
	d.reads("green square", "0.857143")
	picture := d.panes()[0].Bounds
	d.clickAt(centre(picture).Sub(image.Pt(picture.Dy()/4, 0)))
	d.reads("blue square", "0.571429")
}

package ui

import (
	"image"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

// handlePointer turns a drag into an orbit or a wipe, the wheel into a zoom, and a click into a pick.
func (a *app) handlePointer(area image.Rectangle) {
	s, shot, input := &a.stage, a.shot(), imgui.CurrentIO()
	imgui.SetCursorScreenPos(kit.At(area.Min))
	released := imgui.InvisibleButton("picture", kit.At(area.Size()))
	a.Mark("picture")
	at := kit.Pixel(imgui.MousePos())
	pane, overPane := s.paneAt(at)
	if imgui.IsItemActivated() {
		edge := pane.Bounds.Min.X + int(shot.Wipe*float32(pane.Bounds.Dx()))
		s.dragged, s.wiping = false, overPane && shot.Compare == view.Wipe && shot.Gallery == nil && max(at.X-edge, edge-at.X) <= a.Px(15)
	}
	if imgui.IsItemActive() && imgui.IsMouseDraggingV(imgui.MouseButtonLeft, a.U(4)) {
		moved := input.MouseDelta()
		if s.dragged = true; s.wiping {
			a.moveWipe(moved.X / float32(s.pictureSize().X))
		} else {
			a.orbit(-0.35*moved.X/a.Scale(), 0.35*moved.Y/a.Scale())
		}
	}
	if imgui.IsItemHovered() && input.MouseWheel() != 0 {
		a.zoom(input.MouseWheel())
	}
	switch {
	case !released || s.dragged || !overPane:
	case shot.Gallery != nil && !pane.Current:
		if reason := a.whyUnavailable(shot.Gallery, pane.Caption); reason != "" {
			a.complain(reason)
		} else {
			shot.Settings = pane.Settings
		}
	default:
		a.stepView.pickedPinned = pane.IsPinned
		a.pick(view.PickAt(at.Sub(pane.Bounds.Min), pane.Bounds.Size()))
	}
}

func (s *stage) paneAt(at image.Point) (view.Pane, bool) {
	for _, pane := range s.panes {
		if at.In(pane.Visible) {
			return pane, true
		}
	}
	return view.Pane{}, false
}

// pick pauses the spin, so that the pixel stays on what was clicked.
func (a *app) pick(pick view.Pick) {
	shot := a.shot()
	shot.Pick, shot.Settings.Spin = pick, false
	if shot.Instrument != view.SideView {
		shot.Instrument = view.PixelHistory
	}
}

func (a *app) movePick(by image.Point) {
	size := a.stage.pictureSize()
	pixel := size.Div(2)
	if a.shot().Pick.Set {
		pixel = a.shot().Pick.At(size).Add(by)
	}
	a.pick(view.PickAt(pixel, size))
}

func (a *app) moveWipe(by float32) { a.shot().Wipe = min(max(a.shot().Wipe+by, 0), 1) }

func (a *app) orbit(yaw, pitch float32) {
	s := &a.shot().Settings
	s.Yaw, s.Pitch = wrapDegrees(s.Yaw+yaw), within("pitch", s.Pitch+pitch)
}

func (a *app) zoom(notches float32) {
	s := &a.shot().Settings
	s.Distance = within("distance", s.Distance*float32(math.Pow(0.9, float64(notches))))
}

func within(setting string, value float32) float32 {
	limits := state.Named(setting).Range
	return min(max(value, limits.Min), limits.Max)
}

func wrapDegrees(angle float32) float32 { return angle - 360*float32(math.Floor(float64(angle)/360)) }

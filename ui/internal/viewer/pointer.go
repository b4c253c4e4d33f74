package viewer

import (
	"image"
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/outside"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// handlePointer turns a drag into an orbit, a pan or a wipe, the wheel into a zoom, and a click into a pick.
func (v *Viewer) handlePointer(ui *panel.Context, area image.Rectangle) {
	shot, input := ui.Shot(), imgui.CurrentIO()
	imgui.SetCursorScreenPos(widget.At(area.Min))
	released := imgui.InvisibleButton("picture", widget.At(area.Size()))
	ui.Mark("picture")
	at := widget.Pixel(imgui.MousePos())
	index := slices.IndexFunc(ui.Pictures.Panes, func(pane view.Pane) bool { return at.In(pane.Visible) })
	pane := ui.Pictures.Panes[max(index, 0)]
	if imgui.IsItemActivated() {
		edge := pane.Bounds.Min.X + int(shot.Wipe*float32(pane.Bounds.Dx()))
		v.dragged, v.wiping = false, index >= 0 && shot.Compare == view.Wipe && shot.Gallery == nil && max(at.X-edge, edge-at.X) <= ui.Px(15)
		v.held, v.orbitsOutside = grab(ui, pane, at), pane.View == view.Outside
	}
	if imgui.IsItemActive() && imgui.IsMouseDraggingV(imgui.MouseButtonLeft, ui.U(4)) {
		v.drag(ui, input.MouseDelta(), pane)
	}
	switch {
	case !imgui.IsItemHovered() || input.MouseWheel() == 0:
	case pane.View == view.Outside:
		zoomOutside(ui, input.MouseWheel())
	default:
		v.zoom(ui, input.MouseWheel(), imgui.MousePos().Sub(widget.At(pane.Bounds.Min)))
	}
	switch {
	case !released || v.dragged || index < 0 || pane.View == view.Outside:
	case v.OnClick != nil:
		v.OnClick()
	default:
		v.click(ui, pane)
	}
}

func (v *Viewer) drag(ui *panel.Context, moved imgui.Vec2, pane view.Pane) {
	v.dragged = true
	switch {
	case v.wiping:
		MoveWipe(ui, moved.X/float32(pane.Bounds.Dx()))
	case v.held.plane != outside.NoPlane:
		v.held.drag(ui, moved, pane)
	case v.orbitsOutside:
		orbitOutside(ui, 0.35*moved.X/ui.Scale(), 0.35*moved.Y/ui.Scale())
	case v.isMagnified(ui):
		v.magnifier.followsPick = false
		v.magnifier.origin = v.magnifier.origin.Sub(moved.Div(magnifications[v.magnifier.level]))
	default:
		Orbit(ui, -0.35*moved.X/ui.Scale(), 0.35*moved.Y/ui.Scale())
	}
}

func (v *Viewer) isMagnified(ui *panel.Context) bool {
	return v.magnifier.level > 0 && ui.Shot().View != view.Grid
}

// click opens the history only beside a lone picture, which has room to give.
func (v *Viewer) click(ui *panel.Context, pane view.Pane) {
	shot := ui.Shot()
	if shot.Gallery == nil || pane.Current {
		ui.Pictures.PickedPinned, v.magnifier.followsPick = pane.IsPinned, false
		opensHistory := shot.Instrument != view.NoInstrument || pane.Caption == "" && shot.View != view.Grid
		ui.Pick(view.PickAt(v.mapping(ui, pane).pixelAt(imgui.MousePos()), pane.Resolution()), opensHistory)
	} else if reason := ui.WhyUnavailable(shot.Gallery, pane.Caption); reason != "" {
		ui.Complain(reason)
	} else if ui.MayChange() {
		shot.Settings = pane.Settings
	}
}

// awaitsHistory reports a pixel that was clicked without its history opening.
func (v *Viewer) awaitsHistory(ui *panel.Context) bool {
	shot := ui.Shot()
	return shot.Instrument == view.NoInstrument && (len(ui.Pictures.Panes) > 1 || shot.View == view.Grid) && shot.Pick.Set && shot.Pick != ui.Session.Start().Pick
}

// MovePick picks the middle of the picture, or moves the pick by some steps.
func MovePick(ui *panel.Context, by image.Point) {
	size := ui.Pictures.Size()
	pixel := size.Div(2)
	if ui.Shot().Pick.Set {
		pixel = ui.PickedPixel(size).Add(by.Mul(min(1+size.Y/100, 4)))
	}
	ui.Pick(view.PickAt(pixel, size), true)
}

// MoveWipe takes a share of the picture's width.
func MoveWipe(ui *panel.Context, by float32) { ui.Shot().Wipe = min(max(ui.Shot().Wipe+by, 0), 1) }

var pitches, distances = state.Named("pitch").Range, state.Named("distance").Range

// Orbit turns the eye by degrees.
func Orbit(ui *panel.Context, yaw, pitch float32) {
	s := &ui.Shot().Settings
	if !s.Source().HasCamera {
		return
	}
	s.Yaw, s.Pitch = WrapDegrees(s.Yaw+yaw), min(max(s.Pitch+pitch, pitches.Min), pitches.Max)
}

// WrapDegrees keeps an angle within one turn.
func WrapDegrees(angle float32) float32 { return angle - 360*float32(math.Floor(float64(angle)/360)) }

// Zoom is the wheel's, about the picked pixel or else the middle.
func (v *Viewer) Zoom(ui *panel.Context, notches float32) {
	size := ui.Pictures.Size()
	centre := size.Div(2)
	if ui.Shot().Pick.Set {
		centre = ui.PickedPixel(size)
	}
	pane, _ := ui.Pictures.Pane(false)
	corner, _ := v.mapping(ui, pane).onScreen(centre)
	v.zoom(ui, notches, corner.Sub(widget.At(pane.Bounds.Min)))
}

// zoom brings the eye nearer, and from close up magnifies the pixels instead. With a pixel's history
// open it magnifies at once, since moving the eye would change that pixel.
func (v *Viewer) zoom(ui *panel.Context, notches float32, within imgui.Vec2) {
	shot := ui.Shot()
	isClose := shot.Settings.Distance <= 0.7*ui.Session.Start().Settings.Distance || shot.Instrument == view.PixelHistory && shot.Pick.Set
	if !v.isMagnified(ui) && ui.Source().HasCamera && (notches < 0 || !isClose || shot.View == view.Grid) {
		shot.Settings.Distance = min(max(shot.Settings.Distance*float32(math.Pow(0.9, float64(notches))), distances.Min), distances.Max)
		return
	}
	v.magnifier.turned += notches // a touchpad sends fractions
	if whole := int(v.magnifier.turned); whole != 0 {
		v.magnifier.turned -= float32(whole)
		v.magnifier.step(whole, within)
		shot.Settings.Spin = false
	}
}

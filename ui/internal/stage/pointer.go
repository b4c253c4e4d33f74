package stage

import (
	"image"
	"math"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/outside"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// handlePointer turns a drag into an orbit, a pan or a wipe, the wheel into a zoom, and a click into a pick.
func (s *Stage) handlePointer(r *room.Room, area image.Rectangle) {
	shot, input := r.Shot(), imgui.CurrentIO()
	imgui.SetCursorScreenPos(kit.At(area.Min))
	released := imgui.InvisibleButton("picture", kit.At(area.Size()))
	r.Mark("picture")
	at := kit.Pixel(imgui.MousePos())
	index := slices.IndexFunc(r.Stage.Panes, func(pane view.Pane) bool { return at.In(pane.Visible) })
	pane := r.Stage.Panes[max(index, 0)]
	if imgui.IsItemActivated() {
		edge := pane.Bounds.Min.X + int(shot.Wipe*float32(pane.Bounds.Dx()))
		s.dragged, s.wiping = false, index >= 0 && shot.Compare == view.Wipe && shot.Gallery == nil && max(at.X-edge, edge-at.X) <= r.Px(15)
		s.held, s.orbitsOutside = grab(r, pane, at), pane.View == view.Outside
	}
	if imgui.IsItemActive() && imgui.IsMouseDraggingV(imgui.MouseButtonLeft, r.U(4)) {
		s.drag(r, input.MouseDelta(), pane)
	}
	switch {
	case !imgui.IsItemHovered() || input.MouseWheel() == 0:
	case pane.View == view.Outside:
		zoomOutside(r, input.MouseWheel())
	default:
		s.zoom(r, input.MouseWheel(), imgui.MousePos().Sub(kit.At(pane.Bounds.Min)))
	}
	switch {
	case !released || s.dragged || index < 0 || pane.View == view.Outside:
	case s.OnClick != nil:
		s.OnClick()
	default:
		s.click(r, pane)
	}
}

func (s *Stage) drag(r *room.Room, moved imgui.Vec2, pane view.Pane) {
	switch s.dragged = true; {
	case s.wiping:
		MoveWipe(r, moved.X/float32(pane.Bounds.Dx()))
	case s.held.plane != outside.NoPlane:
		s.held.drag(r, moved, pane)
	case s.orbitsOutside:
		orbitOutside(r, 0.35*moved.X/r.Scale(), 0.35*moved.Y/r.Scale())
	case s.isMagnified(r):
		s.lens.followsPick = false
		s.lens.origin = s.lens.origin.Sub(moved.Div(magnifications[s.lens.level]))
	default:
		Orbit(r, -0.35*moved.X/r.Scale(), 0.35*moved.Y/r.Scale())
	}
}

func (s *Stage) isMagnified(r *room.Room) bool { return s.lens.level > 0 && r.Shot().View != view.Grid }

// click opens the history only beside a lone picture, which has room to give.
func (s *Stage) click(r *room.Room, pane view.Pane) {
	shot := r.Shot()
	if shot.Gallery == nil || pane.Current {
		r.Stage.PickedPinned, s.lens.followsPick = pane.IsPinned, false
		opensHistory := shot.Instrument != view.NoInstrument || pane.Caption == "" && shot.View != view.Grid
		r.Pick(view.PickAt(s.mapping(r, pane).pixelAt(imgui.MousePos()), pane.Resolution()), opensHistory)
	} else if reason := r.WhyUnavailable(shot.Gallery, pane.Caption); reason != "" {
		r.Complain(reason)
	} else if r.MayChange() {
		shot.Settings = pane.Settings
	}
}

// awaitsHistory reports a pixel that was clicked without its history opening.
func (s *Stage) awaitsHistory(r *room.Room) bool {
	shot := r.Shot()
	return shot.Instrument == view.NoInstrument && (len(r.Stage.Panes) > 1 || shot.View == view.Grid) && shot.Pick.Set && shot.Pick != r.Session.Start().Pick
}

// MovePick picks the middle of the picture, or moves the pick by some steps.
func MovePick(r *room.Room, by image.Point) {
	size := r.Stage.Size()
	pixel := size.Div(2)
	if r.Shot().Pick.Set {
		pixel = r.PickedPixel(size).Add(by.Mul(min(1+size.Y/100, 4)))
	}
	r.Pick(view.PickAt(pixel, size), true)
}

// MoveWipe takes a share of the picture's width.
func MoveWipe(r *room.Room, by float32) { r.Shot().Wipe = min(max(r.Shot().Wipe+by, 0), 1) }

var pitches, distances = state.Named("pitch").Range, state.Named("distance").Range

// Orbit turns the eye by degrees.
func Orbit(r *room.Room, yaw, pitch float32) {
	s := &r.Shot().Settings
	if !s.Source().HasCamera {
		return
	}
	s.Yaw, s.Pitch = WrapDegrees(s.Yaw+yaw), min(max(s.Pitch+pitch, pitches.Min), pitches.Max)
}

// WrapDegrees keeps an angle within one turn.
func WrapDegrees(angle float32) float32 { return angle - 360*float32(math.Floor(float64(angle)/360)) }

// Zoom is the wheel's, about the picked pixel or else the middle.
func (s *Stage) Zoom(r *room.Room, notches float32) {
	size := r.Stage.Size()
	centre := size.Div(2)
	if r.Shot().Pick.Set {
		centre = r.PickedPixel(size)
	}
	pane, _ := r.Stage.Pane(false)
	corner, _ := s.mapping(r, pane).onScreen(centre)
	s.zoom(r, notches, corner.Sub(kit.At(pane.Bounds.Min)))
}

// zoom brings the eye nearer, and from close up magnifies the pixels instead. With a pixel's history
// open it magnifies at once, since moving the eye would change that pixel.
func (s *Stage) zoom(r *room.Room, notches float32, within imgui.Vec2) {
	shot := r.Shot()
	isClose := shot.Settings.Distance <= 0.7*r.Session.Start().Settings.Distance || shot.Instrument == view.PixelHistory && shot.Pick.Set
	if !s.isMagnified(r) && r.Source().HasCamera && (notches < 0 || !isClose || shot.View == view.Grid) {
		shot.Settings.Distance = min(max(shot.Settings.Distance*float32(math.Pow(0.9, float64(notches))), distances.Min), distances.Max)
		return
	}
	s.lens.turned += notches // a touchpad sends fractions
	if whole := int(s.lens.turned); whole != 0 {
		s.lens.turned -= float32(whole)
		s.lens.step(whole, within)
		shot.Settings.Spin = false
	}
}

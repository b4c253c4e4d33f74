package stage

import (
	"fmt"
	"image"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/outside"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

const warpSeconds = 4

// warper plays the warp towards the end that it is farther from.
type warper struct {
	isPlaying bool
	towards   float32
}

// heldPlane is the one that is being dragged. Its distance is not yet rounded.
type heldPlane struct {
	plane    outside.Plane
	distance float64
}

func sightOf(r *room.Room, pane view.Pane) *outside.Sight {
	return pane.OutsideRequest(pane.Bounds.Size()).Sight(r.GPU.Mesh(pane.Settings))
}

func outsideLabels(r *room.Room, pane view.Pane) []outside.Placed {
	return outside.Arrange(sightOf(r, pane).Labels(), pane.Bounds, func(text string) image.Point { return pillSize(r, text) })
}

func drawOutsideLabels(r *room.Room, index int, pane view.Pane) {
	for i, label := range outsideLabels(r, pane) {
		ink := kit.FromRGBA(label.Ink)
		r.MarkArea(fmt.Sprint("outside label ", index, " ", i), label.Box)
		drawPill(r, label.Box, ink, label.Text)
		if label.Drags != outside.NoPlane && !pane.IsPinned {
			kit.Canvas().AddRectV(kit.At(label.Box.Min), kit.At(label.Box.Max), uint32(ink), float32(label.Box.Dy())/2, 0, r.U(1))
		}
	}
}

// grab takes hold of the plane whose label is at a place, if any is.
func grab(r *room.Room, pane view.Pane, at image.Point) heldPlane {
	if pane.View != view.Outside || pane.IsPinned {
		return heldPlane{}
	}
	distances := map[outside.Plane]float32{outside.NearPlane: pane.Settings.Near, outside.FarPlane: pane.Settings.Far}
	for _, label := range outsideLabels(r, pane) {
		if at.In(label.Box) && label.Drags != outside.NoPlane {
			return heldPlane{label.Drags, float64(distances[label.Drags])}
		}
	}
	return heldPlane{}
}

// drag keeps the planes apart, and in their order.
func (h *heldPlane) drag(r *room.Room, moved imgui.Vec2, pane view.Pane) {
	const leastNear, leastRatio = 0.01, 1.02
	if !r.MayChange() {
		return
	}
	s := &r.Shot().Settings
	h.distance += sightOf(r, pane).DistanceOfDrag(float64(moved.X), float64(moved.Y))
	if h.plane == outside.NearPlane {
		s.Near = threeDigits(min(max(h.distance, leastNear), float64(s.Far)/leastRatio, float64(state.Named("near").Range.Max)))
	} else {
		s.Far = threeDigits(min(max(h.distance, leastNear, float64(s.Near)*leastRatio), float64(state.Named("far").Range.Max)))
	}
}

func threeDigits(value float64) float32 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 3, 64), 32) // it has just been written
	return float32(rounded)
}

func orbitOutside(r *room.Room, yaw, pitch float32) {
	stance := &r.Shot().Stance
	stance.Yaw, stance.Pitch = WrapDegrees(stance.Yaw+yaw), min(max(stance.Pitch+pitch, -outside.MostPitch), outside.MostPitch)
}

func zoomOutside(r *room.Room, notches float32) {
	stance := &r.Shot().Stance
	stance.Zoom = min(max(stance.Zoom+notches, outside.LeastZoom), outside.MostZoom)
}

func (w *warper) advance(r *room.Room) {
	w.isPlaying = w.isPlaying && r.Shot().View == view.ColorAndOutside
	if !w.isPlaying {
		return
	}
	warp := &r.Shot().Stance.Warp
	*warp = min(max(*warp+(2*w.towards-1)*r.Elapsed/warpSeconds, 0), 1)
	w.isPlaying = *warp != w.towards
}

func warpRowHeight(r *room.Room) int { return int(r.ControlHeight() + r.U(6)) }

func (w *warper) draw(r *room.Room) {
	const last = "Box"
	warp := &r.Shot().Stance.Warp
	play := kit.Button{ID: "warp button", Label: "Warp", Before: kit.Play, Tip: "Carry the world into the box of normalized device coordinates, or back"}
	if w.isPlaying {
		play.Before = kit.Pause
	}
	if r.Button(play) {
		w.isPlaying, w.towards = !w.isPlaying, 1
		if *warp > 0.5 {
			w.towards = 0
		}
	}
	word := func(text string) {
		imgui.SameLineV(0, r.U(10))
		size := kit.V(r.Measure(kit.Small, text), r.ControlHeight())
		r.PutBeside(kit.Small, r.Muted, imgui.CursorScreenPos().Add(kit.V(0, size.Y/2)), 0, text)
		imgui.Dummy(size)
	}
	word("World")
	imgui.SameLineV(0, r.U(8))
	imgui.SetCursorPosY(imgui.CursorPosY() + (r.ControlHeight()-imgui.FrameHeight())/2)
	if value, changed := r.Slider("warp", *warp, state.Range{Max: 1, To: 1}, r.Width()-r.Measure(kit.Small, last)-r.U(14)); changed {
		*warp, w.isPlaying = value, false
	}
	word(last)
}

package viewer

import (
	"fmt"
	"image"
	"strconv"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/outside"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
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

func sightOf(ui *panel.Context, pane view.Pane) *outside.Sight {
	return pane.OutsideRequest(pane.Bounds.Size()).Sight(ui.GPU.Mesh(pane.Settings))
}

func outsideLabels(ui *panel.Context, pane view.Pane) []outside.Placed {
	return outside.Arrange(sightOf(ui, pane).Labels(), pane.Bounds, func(text string) image.Point { return pillSize(ui, text) })
}

func drawOutsideLabels(ui *panel.Context, index int, pane view.Pane) {
	for i, label := range outsideLabels(ui, pane) {
		ink := widget.FromRGBA(label.Ink)
		ui.MarkArea(fmt.Sprint("outside label ", index, " ", i), label.Box)
		drawPill(ui, label.Box, ink, label.Text)
		if label.Drags != outside.NoPlane && !pane.IsPinned {
			widget.Canvas().AddRectV(widget.At(label.Box.Min), widget.At(label.Box.Max), uint32(ink), float32(label.Box.Dy())/2, 0, ui.U(1))
		}
	}
}

// grab takes hold of the plane whose label is at a place, if any is.
func grab(ui *panel.Context, pane view.Pane, at image.Point) heldPlane {
	if pane.View != view.Outside || pane.IsPinned {
		return heldPlane{}
	}
	distances := map[outside.Plane]float32{outside.NearPlane: pane.Settings.Near, outside.FarPlane: pane.Settings.Far}
	for _, label := range outsideLabels(ui, pane) {
		if at.In(label.Box) && label.Drags != outside.NoPlane {
			return heldPlane{label.Drags, float64(distances[label.Drags])}
		}
	}
	return heldPlane{}
}

// drag keeps the planes apart, and in their order.
func (h *heldPlane) drag(ui *panel.Context, moved imgui.Vec2, pane view.Pane) {
	const leastNear, leastRatio = 0.01, 1.02
	if !ui.MayChange() {
		return
	}
	s := &ui.Shot().Settings
	h.distance += sightOf(ui, pane).DistanceOfDrag(float64(moved.X), float64(moved.Y))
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

func orbitOutside(ui *panel.Context, yaw, pitch float32) {
	stance := &ui.Shot().Stance
	stance.Yaw, stance.Pitch = WrapDegrees(stance.Yaw+yaw), min(max(stance.Pitch+pitch, -outside.MostPitch), outside.MostPitch)
}

func zoomOutside(ui *panel.Context, notches float32) {
	stance := &ui.Shot().Stance
	stance.Zoom = min(max(stance.Zoom+notches, outside.LeastZoom), outside.MostZoom)
}

func (w *warper) advance(ui *panel.Context) {
	w.isPlaying = w.isPlaying && ui.Shot().View == view.ColorAndOutside
	if !w.isPlaying {
		return
	}
	warp := &ui.Shot().Stance.Warp
	*warp = min(max(*warp+(2*w.towards-1)*ui.Elapsed/warpSeconds, 0), 1)
	w.isPlaying = *warp != w.towards
}

func warpRowHeight(ui *panel.Context) int { return int(ui.ControlHeight() + ui.U(6)) }

func (w *warper) draw(ui *panel.Context) {
	const last = "Box"
	warp := &ui.Shot().Stance.Warp
	play := widget.Button{ID: "warp button", Label: "Warp", Before: widget.Play, Tip: "Carry the world into the box of normalized device coordinates, or back"}
	if w.isPlaying {
		play.Before = widget.Pause
	}
	if ui.Button(play) {
		w.isPlaying, w.towards = !w.isPlaying, 1
		if *warp > 0.5 {
			w.towards = 0
		}
	}
	word := func(text string) {
		imgui.SameLineV(0, ui.U(10))
		size := widget.V(ui.Measure(widget.Small, text), ui.ControlHeight())
		ui.PutBeside(widget.Small, ui.Muted, imgui.CursorScreenPos().Add(widget.V(0, size.Y/2)), 0, text)
		imgui.Dummy(size)
	}
	word("World")
	imgui.SameLineV(0, ui.U(8))
	imgui.SetCursorPosY(imgui.CursorPosY() + (ui.ControlHeight()-imgui.FrameHeight())/2)
	if value, changed := ui.Slider("warp", *warp, state.Range{Max: 1, To: 1}, ui.Width()-ui.Measure(widget.Small, last)-ui.U(14)); changed {
		*warp, w.isPlaying = value, false
	}
	word(last)
}

package ui

import (
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// stage is the pictures on screen. Each is drawn again only when what it shows changes.
type stage struct {
	panes []view.Pane
	tiles []tile
	// refs holds ImGui's handle for each tile's texture.
	refs    []imgui.TextureRef
	wiping  bool
	dragged bool
}

type tile struct {
	key    tileKey
	legend view.Legend
	err    error
	// undefined says why Vulkan does not define the picture.
	undefined string
	// retry gives a failed picture one more chance.
	retry bool
}

type tileKey struct {
	content view.Content
	size    image.Point
	files   int
}

// currentPane is side B, the gallery's current tile, or the only picture.
func (s *stage) currentPane(pinned bool) (view.Pane, bool) {
	for _, pane := range s.panes {
		if pane.Current {
			return pane, true
		}
	}
	for _, pane := range s.panes {
		if pane.IsPinned == pinned {
			return pane, true
		}
	}
	if len(s.panes) > 0 {
		return s.panes[0], true
	}
	return view.Pane{}, false
}

func (s *stage) pictureSize() image.Point {
	if pane, ok := s.currentPane(false); ok {
		return pane.Bounds.Size()
	}
	return image.Pt(800, 600)
}

func (a *app) drawStage(area image.Rectangle) {
	a.syncFiles()
	shot := a.shot()
	var legend image.Rectangle
	if shot.View != view.Color || shot.Compare == view.Difference || slices.ContainsFunc(a.stage.tiles, func(t tile) bool { return t.undefined != "" }) {
		legend = cutBottom(&area, a.Px(30))
	}
	if area.Dx() < 8 || area.Dy() < 8 {
		return
	}
	if spare := area.Dy() - area.Dx(); spare > 0 && len(shot.Panes(area, 0)) == 1 { // a tall picture would crop the scene
		area.Min.Y, area.Max.Y = area.Min.Y+spare/2, area.Max.Y-spare/2
	}
	a.stage.panes = shot.Panes(area, a.captionHeight())
	a.handlePointer(area)
	a.stage.panes = shot.Panes(area, a.captionHeight()) // again, so that a drag shows in this frame
	for i, pane := range a.stage.panes {
		a.drawPane(i, pane)
	}
	for extra := len(a.stage.tiles); extra > len(a.stage.panes); extra-- {
		a.gpu.Forget(vkcore.TextureID(extra))
	}
	a.stage.tiles = a.stage.tiles[:len(a.stage.panes)]
	a.drawWipeHandles()
	a.drawPickMarker()
	a.drawLegend(legend)
}

func (a *app) captionHeight() int {
	if shot := a.shot(); shot.Compare != view.Alone && shot.Gallery == nil && len(state.Differences(shot.A(), shot.Settings)) > 1 {
		return a.Px(46)
	}
	return a.Px(26)
}

func (a *app) renderTile(index int, pane view.Pane) *tile {
	s, id := &a.stage, vkcore.TextureID(index+1)
	if index == len(s.tiles) {
		s.tiles = append(s.tiles, tile{})
	}
	if index == len(s.refs) {
		s.refs = append(s.refs, *imgui.NewTextureRefTextureID(imgui.TextureID(id)))
	}
	t, key := &s.tiles[index], tileKey{pane.Content, pane.Bounds.Size(), a.files.generation}
	if t.key == key && !t.retry {
		return t
	}
	retried := t.key == key
	if *t = (tile{key: key, undefined: pane.WhyUndefined(a.gpu, key.size)}); pane.View == view.Color {
		t.err = a.gpu.Show(id, pane.Settings, key.size)
	} else {
		var picture view.Picture
		if picture, t.err = pane.Draw(a.gpu, key.size); t.err == nil {
			t.legend, t.err = picture.Legend, a.gpu.Upload(id, picture.Pix, key.size, true)
		}
	}
	if _, refused := errors.AsType[*state.Refusal](t.err); t.err != nil && !refused {
		a.succeeded(fmt.Errorf("%w. The last settings that worked are kept", t.err))
		a.failed, t.retry = true, !retried
	}
	return t
}

func (a *app) drawPane(index int, pane view.Pane) {
	t, canvas := a.renderTile(index, pane), kit.Canvas()
	from, to := kit.At(pane.Visible.Min), kit.At(pane.Visible.Max)
	if t.err != nil {
		a.drawRefusal(index, pane, t.err)
	} else {
		corner, size := kit.At(pane.Bounds.Min), kit.At(pane.Bounds.Size())
		uv := func(at imgui.Vec2) imgui.Vec2 { return kit.V((at.X-corner.X)/size.X, (at.Y-corner.Y)/size.Y) }
		canvas.AddImageV(a.stage.refs[index], from, to, uv(from), uv(to), 0xffffffff)
	}
	ink, box := a.Ink, pane.CaptionBounds
	if pane.Current {
		ink = a.Accent
		canvas.AddRectV(from, to, uint32(a.Accent), 0, 0, a.U(3))
	}
	width := float32(box.Dx()) - a.U(12)
	if text := a.WrapPlain(kit.SmallCode, pane.Caption, width); text.Size.Y <= float32(box.Dy()) {
		a.Draw(text, ink, kit.V(float32(box.Min.X)+a.U(8), float32(box.Max.Y)-text.Size.Y-a.U(3)))
	} else {
		a.PutFitted(kit.SmallCode, ink, kit.V(float32(box.Min.X)+a.U(8), float32(box.Max.Y)-a.U(12)), width, pane.Caption)
	}
}

func (a *app) drawWipeHandles() {
	if shot := a.shot(); shot.Compare != view.Wipe || shot.Gallery != nil {
		return
	}
	for _, pane := range a.stage.panes {
		if pane.IsPinned {
			canvas, top, bottom := kit.Canvas(), kit.V(float32(pane.Visible.Max.X), float32(pane.Visible.Min.Y)), kit.At(pane.Visible.Max)
			knob := top.Add(bottom).Div(2)
			canvas.AddRectFilled(top.Sub(kit.V(a.U(1), 0)), bottom.Add(kit.V(a.U(1), 0)), uint32(a.Accent))
			canvas.AddCircleFilled(knob, a.U(15), uint32(a.Accent))
			a.Icon(kit.Left, a.OnAccent, knob.Sub(kit.V(a.U(6), 0)))
			a.Icon(kit.Right, a.OnAccent, knob.Add(kit.V(a.U(6), 0)))
		}
	}
}

func (a *app) drawPickMarker() {
	shot := a.shot()
	pane, ok := a.stage.currentPane(a.stepView.pickedPinned)
	if !ok || !shot.Pick.Set || shot.Instrument != view.PixelHistory && shot.Instrument != view.SideView {
		return
	}
	centre := kit.At(pane.Bounds.Min.Add(shot.Pick.At(pane.Bounds.Size()))).Add(kit.V(0.5, 0.5))
	kit.Canvas().AddCircleV(centre, a.U(7), uint32(kit.RGB(0)), 0, a.U(5))
	kit.Canvas().AddCircleV(centre, a.U(7), uint32(kit.RGB(0xffffff)), 0, a.U(2))
}

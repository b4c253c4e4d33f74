package ui

import (
	"errors"
	"fmt"
	"image"
	"image/color"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/platform"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// magnified is the side of the magnifier, in pixels of the picture.
const magnified = 9

// probe is the picked pixel's history, and the picture around it.
type probe struct {
	key     tileKey
	picture *image.RGBA
	history state.History
	err     error
}

func (a *app) refreshProbe(pane view.Pane) {
	p, size := &a.probe, pane.Bounds.Size()
	key, pixel := tileKey{view.Content{Settings: pane.Settings}, size, a.files.generation}, a.shot().Pick.At(size)
	if key == p.key && pixel == p.history.Pixel {
		return
	}
	if p.err = nil; key != p.key || p.picture == nil {
		p.picture, p.err = a.gpu.Color(pane.Settings, size)
	}
	if p.err == nil {
		p.history, p.err = a.gpu.History(pane.Settings, size, pixel)
	}
	if p.key, p.history.Pixel = key, pixel; errors.Is(p.err, vkcore.ErrLost) {
		a.giveUp(p.err)
	}
}

func (a *app) drawPixelHistory() {
	pane, ok := a.stage.currentPane(a.stepView.pickedPinned)
	if !ok || !a.shot().Pick.Set {
		a.Write(kit.Small, a.Muted, platform.KeyNames("Click a pixel of the picture, or press Ctrl with an arrow key, to see every fragment that reached it."))
		return
	}
	a.refreshProbe(pane)
	if refusal, refused := errors.AsType[*state.Refusal](a.probe.err); refused {
		a.Write(kit.Small, a.Muted, "No history: "+refusal.Rule+".")
		return
	} else if a.probe.err != nil {
		a.Write(kit.Small, a.Bad, a.probe.err.Error())
		return
	}
	history := a.probe.history
	imgui.BeginGroup()
	a.drawMagnifier(pane)
	imgui.EndGroup()
	imgui.SameLineV(0, a.U(14))
	imgui.BeginGroup()
	for i, row := range explain.Rows(history, pane.Settings) {
		a.drawFragment(history.Fragments[i], row, history.Format != state.Auto)
	}
	for _, miss := range history.Misses {
		a.Write(kit.Small, a.Muted, explain.Miss(miss, pane.Settings))
	}
	a.Write(kit.Small, a.Ink, explain.Outcome(history, pane.Settings))
	imgui.EndGroup()
}

func (a *app) drawMagnifier(pane view.Pane) {
	cell, canvas, pixel := a.U(11), kit.Canvas(), a.probe.history.Pixel
	first := pixel.Sub(image.Pt(magnified/2, magnified/2))
	clicked := imgui.InvisibleButton("magnifier", kit.V(cell*magnified, cell*magnified))
	a.Mark("magnifier")
	corner := imgui.ItemRectMin()
	for y := range magnified {
		for x := range magnified {
			from := corner.Add(kit.V(float32(x)*cell, float32(y)*cell))
			canvas.AddRectFilled(from, from.Add(kit.V(cell, cell)), uint32(kit.FromRGBA(a.probe.picture.RGBAAt(first.X+x, first.Y+y))))
		}
	}
	centre := corner.Add(kit.V(cell*(magnified/2), cell*(magnified/2)))
	canvas.AddRect(corner, imgui.ItemRectMax(), uint32(a.Line))
	canvas.AddRectV(centre, centre.Add(kit.V(cell, cell)), uint32(kit.RGB(0)), 0, 0, a.U(4))
	canvas.AddRectV(centre, centre.Add(kit.V(cell, cell)), uint32(kit.RGB(0xffffff)), 0, 0, a.U(2))
	if clicked {
		a.pick(view.PickAt(first.Add(kit.Pixel(imgui.MousePos().Sub(corner).Div(cell))), pane.Bounds.Size()))
	}
	place := fmt.Sprintf("%d, %d", pixel.X, pixel.Y)
	if a.shot().Compare != view.Alone && a.shot().Gallery == nil {
		place += map[bool]string{true: " in A", false: " in B"}[pane.IsPinned]
	}
	a.WriteWithin(kit.SmallCode, a.Muted, place, cell*magnified)
}

func (a *app) drawFragment(fragment state.Fragment, row explain.Row, hasDepth bool) {
	corner, width, line := imgui.CursorScreenPos(), a.Width(), a.U(19)
	if imgui.Dummy(kit.V(width, 3*line+a.U(2))); !imgui.IsItemVisible() {
		return
	}
	icon, ink := kit.Cross, a.Bad
	if fragment.Passed {
		icon, ink = kit.Tick, a.Good
	}
	at := func(x, lines float32) imgui.Vec2 { return corner.Add(kit.V(x, line*(lines+0.5))) }
	indent, verdict := a.U(22), a.Measure(kit.Small, row.Verdict)
	a.Icon(icon, ink, at(a.U(7), 0))
	a.PutFitted(kit.Label, a.Ink, at(indent, 0), width-indent-verdict-a.U(8), row.Source)
	a.PutFitted(kit.Small, ink, at(width-verdict, 0), verdict, row.Verdict)
	if hasDepth {
		a.PutFitted(kit.SmallCode, a.Muted, at(indent, 1), width-indent, "depth "+row.Depth+"  stored "+row.Stored)
		a.PutFitted(kit.SmallCode, a.Ink, at(indent, 2), width-indent, row.Test)
	}
	if fragment.Passed && fragment.Role != state.PrepassRole {
		swatch, c := at(a.U(7), 1.3), fragment.Color
		kit.Canvas().AddCircleFilled(swatch, a.U(6), uint32(kit.FromRGBA(color.RGBA{c[0], c[1], c[2], 255})))
	}
}

package instruments

import (
	"errors"
	"fmt"
	"image"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// magnified is the side of the magnifier, in pixels of the picture.
const magnified = 5

// pixel is the picked pixel's history, and the picture around it.
type pixel struct {
	key     pictureKey
	picture *image.RGBA
	depths  state.DepthMap
	history state.History
	err     error
}

// pictureKey is all that a picture depends on. An instrument measures again when it changes.
type pictureKey struct {
	settings state.Settings
	size     image.Point
	assets   int
}

func (p *pixel) measure(ui *panel.Context) {
	pane, ok := ui.Pictures.Pane(ui.Pictures.PickedPinned)
	if !ok || !ui.Shot().Pick.Set {
		return
	}
	key, at := pictureKey{pane.Settings, pane.Resolution(), ui.Pictures.Assets}, ui.PickedPixel(pane.Resolution())
	if key == p.key && at == p.history.Pixel {
		return
	}
	p.err = nil
	switch {
	case key.settings.Samples() > 1: // its samples take the magnifier's place
		p.picture = nil
		p.depths = state.DepthMap{}
	case key != p.key || p.picture == nil:
		p.picture, p.err = ui.GPU.Color(key.settings, key.size)
		p.depths, _ = ui.GPU.Depth(key.settings, key.size) // without any, the magnifier has colours alone
	}
	if p.err == nil {
		p.history, p.err = ui.GPU.History(key.settings, key.size, at)
	}
	p.key, p.history.Pixel = key, at
	if errors.Is(p.err, vkcore.ErrLost) {
		ui.Succeeded(p.err)
	}
}

func (p *pixel) draw(ui *panel.Context) {
	_, refused := errors.AsType[*state.Refusal](p.err)
	switch {
	case !ui.Shot().Pick.Set || p.key == pictureKey{}:
		ui.Write(widget.Small, ui.Muted, platform.KeyNames("Click a pixel of the picture, or press Ctrl with an arrow key, to see every fragment that reached it."))
		return
	case refused:
		ui.Write(widget.Small, ui.Muted, "There is no picture, and so no history.")
		return
	case p.err != nil:
		ui.Write(widget.Small, ui.Bad, p.err.Error())
		return
	}
	h, s := p.history, p.key.settings
	place := fmt.Sprintf("Pixel %d, %d", h.Pixel.X, h.Pixel.Y)
	if pane, _ := ui.Pictures.Pane(ui.Pictures.PickedPinned); len(ui.Pictures.Panes) > 1 && ui.Shot().Gallery == nil && ui.Shot().Compare != view.Alone {
		place += map[bool]string{true: " in A", false: " in B"}[pane.IsPinned]
	}
	ui.Write(widget.Label, ui.Muted, place)
	snap, hasPair := explain.ClosestPair(h, s)
	switch {
	case hasPair && snap.Apart() <= mostTicks && h.Samples == nil: // it explains more than the neighbouring pixels do
		drawSnap(ui, snap, h.Format)
	case h.Samples == nil:
		p.drawMagnifier(ui)
	default: // first, since the samples' lists are long
		drawSamples(ui, h)
		ui.Write(widget.Small, ui.Ink, explain.Outcome(h, s))
	}
	for _, part := range explain.Parts(h) {
		ui.Write(widget.Label, ui.Accent, part.Title)
		for i, row := range explain.Rows(part.History, s) {
			drawFragment(ui, part.Fragments[i], row, h.Format != state.Auto)
		}
	}
	for _, miss := range h.Misses {
		ui.Write(widget.Small, ui.Muted, explain.Miss(miss, s))
	}
	if h.Samples == nil {
		ui.Write(widget.Small, ui.Ink, explain.OutcomeInWords(h, s))
		ui.Tip("", explain.Outcome(h, s))
	}
}

func (p *pixel) drawMagnifier(ui *panel.Context) {
	rows := 3
	if ui.Presenting || imgui.WindowHeight() < ui.U(420) { // the fragments need the room
		rows = 1
	}
	side, canvas := float32(int(min(ui.Width()/magnified, ui.U(62)))), widget.Canvas()
	first := p.history.Pixel.Sub(image.Pt(magnified/2, rows/2))
	clicked := imgui.InvisibleButton("magnifier", widget.V(max(side*magnified, 1), max(side*float32(rows), 1)))
	ui.Mark("magnifier")
	corner := imgui.ItemRectMin()
	for i := range magnified * rows {
		offset := image.Pt(i%magnified, i/magnified)
		if at := first.Add(offset); at.In(p.picture.Rect) {
			cell := view.Cell{Color: [3]uint8(p.picture.Pix[p.picture.PixOffset(at.X, at.Y):])}
			if p.depths.Values != nil {
				cell.Depth = float64(p.depths.Values[at.Y*p.key.size.X+at.X])
			}
			ui.Cell(corner.Add(widget.At(offset).Mul(side)), side, cell, p.depths.Values != nil)
		}
	}
	centre := corner.Add(widget.V(side*(magnified/2), side*float32(rows/2)))
	canvas.AddRectV(centre, centre.Add(widget.V(side-1, side-1)), uint32(widget.RGB(0)), 0, 0, ui.U(4))
	canvas.AddRectV(centre, centre.Add(widget.V(side-1, side-1)), uint32(widget.RGB(0xffffff)), 0, 0, ui.U(2))
	if clicked {
		ui.Pick(view.PickAt(first.Add(widget.Pixel(imgui.MousePos().Sub(corner).Div(side))), p.key.size), true)
	}
}

func drawFragment(ui *panel.Context, fragment state.Fragment, row explain.Row, hasDepth bool) {
	icon, ink := widget.Failed, ui.Bad
	if fragment.Passed && !fragment.Discarded {
		icon, ink = widget.Passed, ui.Good
	}
	ui.Tight(func() {
		ui.Gap(2)
		ui.WriteWithIcon(icon, widget.Label, ui.Ink, row.Source)
		if fragment.Passed && !fragment.Discarded && fragment.Role != state.PrepassRole {
			widget.Canvas().AddCircleFilled(imgui.CursorScreenPos().Add(widget.V(ui.U(7), ui.U(10))), ui.U(6), uint32(widget.FromBytes(fragment.Color)))
		}
		imgui.IndentV(ui.U(20))
		if hasDepth {
			ui.Write(widget.SmallCode, ui.Ink, row.Test)
		}
		if compares := strings.HasPrefix(row.Test, row.Depth); hasDepth && !compares {
			ui.Write(widget.SmallCode, ui.Muted, "depth "+row.Depth+", stored "+row.Number)
		}
		ui.Write(widget.Small, ink, row.Verdict)
		imgui.UnindentV(ui.U(20))
		ui.Gap(2)
	})
}

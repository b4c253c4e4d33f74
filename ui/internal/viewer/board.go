package viewer

import (
	"fmt"
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// gridLines shows between cells, which are drawn a pixel short.
var gridLines = widget.RGB(0x3a4354)

// player lets the grid's fragments arrive one after another.
type player struct {
	playing bool
	// owed is the fraction of a fragment that playing has yet to bring.
	owed float32
}

// IsPlaying reports whether fragments are arriving, or the warp is moving.
func (v *Viewer) IsPlaying() bool { return v.player.playing || v.warper.isPlaying }

// replay is the current pane's, read when first asked for.
func (v *Viewer) replay(ui *panel.Context) *view.Replay {
	pane, _ := ui.Pictures.Pane(false)
	for _, t := range v.tiles {
		if t.key.content == pane.Content && pane.View == view.Grid && t.err == nil && !t.isDraft && ui.Succeeded(t.needReplay(ui)) {
			return t.replay
		}
	}
	return &view.Replay{}
}

func (v *Viewer) seek(ui *panel.Context, arrived, total int) {
	shot := ui.Shot()
	shot.Playhead, shot.Settings.Spin = (view.Playhead{Arrived: max(arrived, 0), Stopped: true}), false
	if arrived >= total {
		shot.Playhead, v.player.playing = view.Playhead{}, false
	}
}

// StepFragments moves the grid's playhead.
func (v *Viewer) StepFragments(ui *panel.Context, by int) {
	if total := len(v.replay(ui).Arrivals); total > 0 && !ui.Session.IsDrilling() {
		v.seek(ui, arrivedOf(ui.Shot().Playhead, total)+by, total)
	}
}

func arrivedOf(playhead view.Playhead, total int) int {
	if playhead.Stopped {
		return min(playhead.Arrived, total)
	}
	return total
}

// Animate starts slowly enough to read, and gathers speed.
func (v *Viewer) Animate(ui *panel.Context) {
	v.warper.advance(ui)
	p := &v.player
	p.playing = p.playing && ui.Shot().View == view.Grid
	if p.playing {
		p.owed += ui.Elapsed * min(1.5+0.6*float32(ui.Shot().Playhead.Arrived), 14)
		v.StepFragments(ui, int(p.owed))
		p.owed -= float32(int(p.owed))
	}
}

// drawPlayer spares a finished grid the replay until a button is pressed.
func (v *Viewer) drawPlayer(ui *panel.Context) {
	playhead, total := ui.Shot().Playhead, 1
	if ui.Pictures.HasDraft {
		total = playhead.Arrived + 1
	} else if playhead.Stopped {
		total = len(v.replay(ui).Arrivals)
	}
	arrived := arrivedOf(playhead, total)
	wanted := ui.Transport("fragment", &v.player.playing, arrived, total)
	switch {
	case wanted != arrived && v.player.playing:
		v.seek(ui, 0, len(v.replay(ui).Arrivals))
	case wanted != arrived:
		v.StepFragments(ui, wanted-arrived)
	}
	if !playhead.Stopped || ui.Pictures.HasDraft {
		return
	}
	place := fmt.Sprintf("%d of %d", arrived, total)
	imgui.SameLine()
	if room := ui.Width() - ui.Measure(widget.Small, "000 of 000") - ui.U(10); room > ui.U(60) {
		imgui.SetCursorPosY(imgui.CursorPosY() + ui.U(5))
		if value, changed := ui.Slider("fragments", float32(arrived), state.Range{Max: float32(total), To: float32(total), Whole: true}, room); changed {
			v.seek(ui, int(value), total)
		}
		imgui.SameLine()
	}
	ui.Write(widget.Small, ui.Muted, place)
}

// isAskedAboutNext reports a drill, or an open question, about the fragment that is still to come.
func isAskedAboutNext(ui *panel.Context, playhead view.Playhead) bool {
	if ui.Session.IsDrilling() {
		return !ui.Session.Drill.Called
	}
	question := ui.Session.Step.Question
	return question != nil && question.Change.Apply(*ui.Shot()).Playhead.Arrived == playhead.Arrived+1
}

// inFocus is the fragment that is asked about, or else the last that has arrived.
func inFocus(ui *panel.Context, playhead view.Playhead, replay *view.Replay) (arrival view.Arrival, isTested, found bool) {
	if replay == nil || !playhead.Stopped {
		return arrival, false, false
	}
	index := playhead.Arrived - 1
	isTested = !isAskedAboutNext(ui, playhead)
	if !isTested {
		index++
	}
	if index < 0 || index >= len(replay.Arrivals) {
		return arrival, false, false
	}
	return replay.Arrivals[index], isTested, true
}

// gridMapping crops a grid whose cells would be too small for two decimals, and keeps the cell in focus in sight.
func (v *Viewer) gridMapping(ui *panel.Context, pane view.Pane) mapping {
	bounds, side := view.GridArea(pane.Bounds)
	legible := int(max(ui.U(24), 3*widget.FigureWidth*ui.Smallest+5))
	if side >= legible || pane.View != view.Grid || ui.Shot().Gallery != nil {
		return mapping{widget.At(bounds.Min), float32(side)}
	}
	corner := pane.Bounds.Min.Add(pane.Bounds.Size().Sub(view.GridSize.Mul(legible)).Div(2))
	cell := corner.Add(v.focusedCell(ui).Mul(legible))
	inSight := image.Rectangle{Min: pane.Bounds.Min, Max: pane.Bounds.Max.Sub(image.Pt(legible, legible))}
	nearest := image.Pt(min(max(cell.X, inSight.Min.X), inSight.Max.X), min(max(cell.Y, inSight.Min.Y), inSight.Max.Y))
	return mapping{widget.At(corner.Add(nearest.Sub(cell))), float32(legible)}
}

func (v *Viewer) focusedCell(ui *panel.Context) image.Point {
	shot := ui.Shot()
	if shot.Playhead.Stopped {
		if arrival, _, found := inFocus(ui, shot.Playhead, v.replay(ui)); found {
			return arrival.History.Pixel
		}
	}
	if shot.Pick.Set {
		return shot.Pick.At(view.GridSize)
	}
	return view.GridSize.Div(2)
}

func (v *Viewer) drawBoard(ui *panel.Context, pane view.Pane, t *tile) {
	m, canvas := v.gridMapping(ui, pane), widget.Canvas()
	corner, side := m.corner, m.side
	canvas.AddRectFilled(corner, corner.Add(widget.At(view.GridSize).Mul(side)), uint32(gridLines))
	for i, cell := range t.board.Cells {
		ui.Cell(corner.Add(widget.At(image.Pt(i%view.GridSize.X, i/view.GridSize.X)).Mul(side)), side, cell, t.board.HasDepth)
	}
	arrival, isTested, found := inFocus(ui, pane.Playhead, t.replay)
	if !found {
		return
	}
	ink, icon, fragment := widget.Dark.Warm, widget.NoIcon, arrival.Fragment()
	if isTested && fragment.Passed {
		ink, icon = widget.Dark.Good, widget.Tick
	} else if isTested {
		ink, icon = widget.Dark.Bad, widget.Cross
	}
	cell := corner.Add(widget.At(arrival.History.Pixel).Mul(side))
	canvas.AddRectV(cell, cell.Add(widget.V(side-1, side-1)), uint32(widget.RGB(0)), 0, 0, ui.U(7))
	canvas.AddRectV(cell, cell.Add(widget.V(side-1, side-1)), uint32(ink), 0, 0, ui.U(3))
	if t.board.HasDepth {
		drawComparison(ui, pane, cell.Add(widget.V(side/2, 0)), side, explain.Comparison(arrival, pane.Settings, isTested), ink, icon)
	}
}

// drawComparison floats the test over its cell, or under one in the top rows.
func drawComparison(ui *panel.Context, pane view.Pane, top imgui.Vec2, side float32, text string, ink widget.Color, icon widget.Icon) {
	size := widget.V(ui.Measure(widget.Mono, text)+ui.U(42), ui.U(30))
	corner := top.Sub(widget.V(size.X/2, size.Y+ui.U(8)))
	if corner.Y < float32(pane.Visible.Min.Y) {
		corner.Y = min(top.Y+side+ui.U(8), float32(pane.Visible.Max.Y)-size.Y)
	}
	corner.X = min(max(corner.X, float32(pane.Visible.Min.X)), float32(pane.Visible.Max.X)-size.X)
	if size.X > float32(pane.Visible.Dx()) {
		return // the line under the picture has it too
	}
	widget.Canvas().AddRectFilledV(corner, corner.Add(size), uint32(widget.Dark.Paper), ui.U(6), 0)
	widget.Canvas().AddRectV(corner, corner.Add(size), uint32(ink), ui.U(6), 0, ui.U(2))
	ui.PutBeside(widget.Mono, widget.Dark.Ink, corner.Add(widget.V(ui.U(10), size.Y/2)), 0, text)
	if mark := corner.Add(widget.V(size.X-ui.U(17), size.Y/2)); icon == widget.NoIcon {
		ui.PutBeside(widget.Strong, ink, mark, 0.5, "?")
	} else {
		ui.Icon(icon, ink, mark)
	}
}

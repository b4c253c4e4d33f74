package stage

import (
	"fmt"
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// gridLines shows between cells, which are drawn a pixel short.
var gridLines = kit.RGB(0x3a4354)

// player lets the grid's fragments arrive one after another.
type player struct {
	playing bool
	// owed is the fraction of a fragment that playing has yet to bring.
	owed float32
}

// IsPlaying reports whether fragments are arriving, or the warp is moving.
func (s *Stage) IsPlaying() bool { return s.player.playing || s.warper.isPlaying }

// replay is the current pane's, read when first asked for.
func (s *Stage) replay(r *room.Room) *view.Replay {
	pane, _ := r.Stage.Pane(false)
	for _, t := range s.tiles {
		if t.key.content == pane.Content && pane.View == view.Grid && t.err == nil && !t.isDraft && r.Succeeded(t.needReplay(r)) {
			return t.replay
		}
	}
	return &view.Replay{}
}

func (s *Stage) seek(r *room.Room, arrived, total int) {
	shot := r.Shot()
	if shot.Playhead, shot.Settings.Spin = (view.Playhead{Arrived: max(arrived, 0), Stopped: true}), false; arrived >= total {
		shot.Playhead, s.player.playing = view.Playhead{}, false
	}
}

// StepFragments moves the grid's playhead.
func (s *Stage) StepFragments(r *room.Room, by int) {
	if total := len(s.replay(r).Arrivals); total > 0 && !r.Session.IsDrilling() {
		s.seek(r, arrivedOf(r.Shot().Playhead, total)+by, total)
	}
}

func arrivedOf(playhead view.Playhead, total int) int {
	if playhead.Stopped {
		return min(playhead.Arrived, total)
	}
	return total
}

// Animate starts slowly enough to read, and gathers speed.
func (s *Stage) Animate(r *room.Room) {
	s.warper.advance(r)
	p := &s.player
	if p.playing = p.playing && r.Shot().View == view.Grid; p.playing {
		p.owed += r.Elapsed * min(1.5+0.6*float32(r.Shot().Playhead.Arrived), 14)
		s.StepFragments(r, int(p.owed))
		p.owed -= float32(int(p.owed))
	}
}

// drawPlayer spares a finished grid the replay until a button is pressed.
func (s *Stage) drawPlayer(r *room.Room) {
	playhead, total := r.Shot().Playhead, 1
	if r.Stage.HasDraft {
		total = playhead.Arrived + 1
	} else if playhead.Stopped {
		total = len(s.replay(r).Arrivals)
	}
	arrived := arrivedOf(playhead, total)
	wanted := r.Transport("fragment", &s.player.playing, arrived, total)
	switch {
	case wanted != arrived && s.player.playing:
		s.seek(r, 0, len(s.replay(r).Arrivals))
	case wanted != arrived:
		s.StepFragments(r, wanted-arrived)
	}
	if !playhead.Stopped || r.Stage.HasDraft {
		return
	}
	place := fmt.Sprintf("%d of %d", arrived, total)
	imgui.SameLine()
	if room := r.Width() - r.Measure(kit.Small, "000 of 000") - r.U(10); room > r.U(60) {
		imgui.SetCursorPosY(imgui.CursorPosY() + r.U(5))
		if value, changed := r.Slider("fragments", float32(arrived), state.Range{Max: float32(total), To: float32(total), Whole: true}, room); changed {
			s.seek(r, int(value), total)
		}
		imgui.SameLine()
	}
	r.Write(kit.Small, r.Muted, place)
}

// isAskedAboutNext reports a drill, or an open question, about the fragment that is still to come.
func isAskedAboutNext(r *room.Room, playhead view.Playhead) bool {
	if r.Session.IsDrilling() {
		return !r.Session.Drill.Called
	}
	question := r.Session.Step.Question
	return question != nil && question.Change.Apply(*r.Shot()).Playhead.Arrived == playhead.Arrived+1
}

// inFocus is the fragment that is asked about, or else the last that has arrived.
func inFocus(r *room.Room, playhead view.Playhead, replay *view.Replay) (arrival view.Arrival, isTested, found bool) {
	if replay == nil || !playhead.Stopped {
		return arrival, false, false
	}
	index := playhead.Arrived - 1
	isTested = !isAskedAboutNext(r, playhead)
	if !isTested {
		index++
	}
	if index < 0 || index >= len(replay.Arrivals) {
		return arrival, false, false
	}
	return replay.Arrivals[index], isTested, true
}

// gridMapping crops a grid whose cells would be too small for two decimals, and keeps the cell in focus in sight.
func (s *Stage) gridMapping(r *room.Room, pane view.Pane) mapping {
	bounds, side := view.GridArea(pane.Bounds)
	legible := int(max(r.U(24), 3*kit.FigureWidth*r.Smallest+5))
	if side >= legible || pane.View != view.Grid || r.Shot().Gallery != nil {
		return mapping{kit.At(bounds.Min), float32(side)}
	}
	corner := pane.Bounds.Min.Add(pane.Bounds.Size().Sub(view.GridSize.Mul(legible)).Div(2))
	cell := corner.Add(s.focusedCell(r).Mul(legible))
	inSight := image.Rectangle{Min: pane.Bounds.Min, Max: pane.Bounds.Max.Sub(image.Pt(legible, legible))}
	nearest := image.Pt(min(max(cell.X, inSight.Min.X), inSight.Max.X), min(max(cell.Y, inSight.Min.Y), inSight.Max.Y))
	return mapping{kit.At(corner.Add(nearest.Sub(cell))), float32(legible)}
}

func (s *Stage) focusedCell(r *room.Room) image.Point {
	shot := r.Shot()
	if shot.Playhead.Stopped {
		if arrival, _, found := inFocus(r, shot.Playhead, s.replay(r)); found {
			return arrival.History.Pixel
		}
	}
	if shot.Pick.Set {
		return shot.Pick.At(view.GridSize)
	}
	return view.GridSize.Div(2)
}

func (s *Stage) drawBoard(r *room.Room, pane view.Pane, t *tile) {
	m, canvas := s.gridMapping(r, pane), kit.Canvas()
	corner, side := m.corner, m.side
	canvas.AddRectFilled(corner, corner.Add(kit.At(view.GridSize).Mul(side)), uint32(gridLines))
	for i, cell := range t.board.Cells {
		r.Cell(corner.Add(kit.At(image.Pt(i%view.GridSize.X, i/view.GridSize.X)).Mul(side)), side, cell, t.board.HasDepth)
	}
	arrival, isTested, found := inFocus(r, pane.Playhead, t.replay)
	if !found {
		return
	}
	ink, icon, fragment := kit.Dark.Warm, kit.NoIcon, arrival.Fragment()
	if isTested && fragment.Passed {
		ink, icon = kit.Dark.Good, kit.Tick
	} else if isTested {
		ink, icon = kit.Dark.Bad, kit.Cross
	}
	cell := corner.Add(kit.At(arrival.History.Pixel).Mul(side))
	canvas.AddRectV(cell, cell.Add(kit.V(side-1, side-1)), uint32(kit.RGB(0)), 0, 0, r.U(7))
	canvas.AddRectV(cell, cell.Add(kit.V(side-1, side-1)), uint32(ink), 0, 0, r.U(3))
	if t.board.HasDepth {
		drawComparison(r, pane, cell.Add(kit.V(side/2, 0)), side, explain.Comparison(arrival, pane.Settings, isTested), ink, icon)
	}
}

// drawComparison floats the test over its cell, or under one in the top rows.
func drawComparison(r *room.Room, pane view.Pane, top imgui.Vec2, side float32, text string, ink kit.Color, icon kit.Icon) {
	size := kit.V(r.Measure(kit.Mono, text)+r.U(42), r.U(30))
	corner := top.Sub(kit.V(size.X/2, size.Y+r.U(8)))
	if corner.Y < float32(pane.Visible.Min.Y) {
		corner.Y = min(top.Y+side+r.U(8), float32(pane.Visible.Max.Y)-size.Y)
	}
	if corner.X = min(max(corner.X, float32(pane.Visible.Min.X)), float32(pane.Visible.Max.X)-size.X); size.X > float32(pane.Visible.Dx()) {
		return // the line under the picture has it too
	}
	kit.Canvas().AddRectFilledV(corner, corner.Add(size), uint32(kit.Dark.Paper), r.U(6), 0)
	kit.Canvas().AddRectV(corner, corner.Add(size), uint32(ink), r.U(6), 0, r.U(2))
	r.PutBeside(kit.Mono, kit.Dark.Ink, corner.Add(kit.V(r.U(10), size.Y/2)), 0, text)
	if mark := corner.Add(kit.V(size.X-r.U(17), size.Y/2)); icon == kit.NoIcon {
		r.PutBeside(kit.Strong, ink, mark, 0.5, "?")
	} else {
		r.Icon(icon, ink, mark)
	}
}

package stage

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
)

const draftNotice = "This device cannot keep up, so the picture is coarse until it rests."

// CutStatus takes the room for the lines under the pictures. It depends on the view alone, so that no message moves a picture.
func CutStatus(r *room.Room, area *image.Rectangle) image.Rectangle {
	shot, line := r.Shot(), r.LineHeight(kit.Small)+1
	height := 2*line + r.U(8)
	if shot.View == view.ColorAndOutside {
		height += float32(warpRowHeight(r))
	}
	switch {
	case r.Presenting:
		height += line
	case shot.View == view.Grid:
		height += r.ControlHeight() - line/2
	case shot.View != view.Color || shot.Compare == view.Difference:
		height += line
	}
	return kit.CutBottom(area, int(height))
}

// DrawStatus writes under the pictures: a row for their legend or their player, and the line on the last change.
func (s *Stage) DrawStatus(r *room.Room, area image.Rectangle) {
	if r.Shot().View == view.ColorAndOutside {
		r.Fixed("warp row", kit.CutTop(&area, warpRowHeight(r)), kit.V(12, 3), func() { s.warper.draw(r) })
	}
	if !r.Presenting {
		s.drawActions(r, &area)
	}
	r.Panel("status", area, kit.V(12, 4), func() {
		r.Tight(func() {
			if r.Stage.Loading != "" {
				drawLoading(r)
				return
			}
			isByClicker := r.Presenting && r.Session.Step.Question != nil
			if r.Shot().View == view.Grid && !r.Session.IsDrilling() && !isByClicker {
				s.drawPlayer(r)
			}
			s.drawLegend(r)
			s.drawLine(r)
			r.EndPaged()
		})
	})
}

// Text is the line under the picture.
func (s *Stage) Text(r *room.Room) string {
	if shot := r.Shot(); r.Message.Text == "" && shot.View == view.Grid && shot.Playhead.Stopped {
		switch arrival, isTested, found := inFocus(r, shot.Playhead, s.replay(r)); {
		case r.Stage.HasDraft:
			return "While the camera moves, the grid shows whole triangles."
		case !found:
			return "No fragment has arrived yet."
		case isTested:
			return explain.Arrival(arrival, shot.Settings)
		default:
			return explain.Meeting(arrival, shot.Settings)
		}
	}
	return cmp.Or(r.Message.Text, r.Note().String())
}

func (s *Stage) drawLine(r *room.Room) {
	switch text := s.Text(r); {
	case r.Message.IsProblem:
		r.WriteWithIcon(kit.Warning, kit.Small, r.Bad, text)
	case text == "" && !r.Presenting:
		r.Write(kit.Small, r.Muted, s.idleAdvice(r))
	case r.Presenting && text == r.Note().String() && r.WrapPlain(kit.Small, text, r.Width()).Size.Y > imgui.ContentRegionAvail().Y+r.U(4):
		r.Write(kit.Small, r.Ink, r.Note().Headline+".") // the rest would cost a press
	default:
		r.Write(kit.Small, r.Ink, text)
		if r.Stage.HasDraft && !r.Presenting && r.Shot().View != view.Grid {
			r.Write(kit.Small, r.Muted, draftNotice)
		}
	}
}

func (s *Stage) idleAdvice(r *room.Room) string {
	switch {
	case r.Stage.HasDraft:
		return draftNotice
	case r.Session.IsDiagnosing():
		return "The toggles are closed until you name the cause. The views and instruments are open."
	case s.OnClick != nil:
		return "Drag to orbit."
	case slices.ContainsFunc(s.tiles, func(t *tile) bool { return t.err != nil }) && r.Shot().Gallery == nil:
		return ""
	case r.Shot().Gallery != nil:
		return "Click a tile to pick its value."
	case s.awaitsHistory(r) && r.Shot().View == view.Grid:
		return "Open Pixel for this cell's history."
	case r.Shot().View == view.ColorAndOutside && !r.Source().HasCamera:
		return "Drag or scroll the picture from outside. An outlined plane drags by its label."
	case r.Shot().View == view.ColorAndOutside && r.Shot().Stance.Warp > 0:
		return "Drag or scroll either picture. Planes drag at World. Click a pixel for its ray."
	case r.Shot().View == view.ColorAndOutside:
		return "Drag or scroll either picture. Drag a plane by its label. Click a pixel for its ray."
	case r.Shot().View == view.Grid:
		return "Each cell is one pixel, with its colour and its stored depth."
	case s.isMagnified(r):
		return "Drag to pan, scroll to zoom, click a pixel for its history."
	case !r.Source().HasCamera:
		return "The toggles change the replay at once. Click a pixel of it for its history."
	}
	return "Drag to orbit, scroll to zoom, click a pixel for its history."
}

func drawLoading(r *room.Room) {
	r.Write(kit.Small, r.Ink, fmt.Sprintf("Reading %s: %.0f%%", r.Stage.Loading, 100*r.Stage.Loaded))
	corner := imgui.CursorScreenPos().Add(kit.V(0, r.U(4)))
	kit.Canvas().AddRectFilled(corner, corner.Add(kit.V(r.Width(), r.U(4))), uint32(r.Raised))
	kit.Canvas().AddRectFilled(corner, corner.Add(kit.V(r.Width()*r.Stage.Loaded, r.U(4))), uint32(r.Accent))
}

package stage

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
)

// DrawStatus writes under the pictures: a row for their legend or their player, and the line on the last change.
func (s *Stage) DrawStatus(r *room.Room, area image.Rectangle) {
	r.Panel("status", area, kit.V(12, 4), func() {
		r.Tight(func() {
			if r.Stage.Loading != "" {
				drawLoading(r)
				return
			}
			s.drawTools(r)
			s.drawLegend(r)
			s.drawLine(r)
			r.EndPaged()
		})
	})
}

func (s *Stage) drawTools(r *room.Room) {
	switch {
	case s.isMagnified(r):
		if r.Button(kit.Button{ID: "zoom out", Label: fmt.Sprintf("Magnified %v times: zoom out", magnifications[s.lens.level])}) {
			s.lens = lens{}
		}
	case s.awaitsHistory(r) && r.Shot().View != view.Grid && !r.Presenting:
		if r.Button(kit.Button{Label: "Show this pixel's history"}) {
			r.Shot().Instrument = view.PixelHistory
		}
	case r.Shot().View == view.Grid && !r.Session.IsDrilling():
		s.drawPlayer(r)
	}
}

// Text is the line under the picture.
func (s *Stage) Text(r *room.Room) string {
	if shot := r.Shot(); r.Message.Text == "" && shot.View == view.Grid && shot.Playhead.Stopped {
		switch arrival, isTested, found := inFocus(r, shot.Playhead, s.replay(r)); {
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
	switch text, offer := s.Text(r), r.Note().Offer; {
	case r.Message.IsProblem:
		r.WriteWithIcon(kit.Cross, kit.Small, r.Bad, text)
	case text == "" && !r.Presenting:
		r.Write(kit.Small, r.Muted, s.idleAdvice(r))
	default:
		r.Write(kit.Small, r.Ink, text)
		button := kit.Button{ID: "offer", Label: "Show it with " + strings.Join(offer, " "), Tip: "Compare before and after, with these settings on both sides."}
		if offer != nil && text == r.Note().String() && !r.Presenting && r.Beside(button) {
			takeOffer(r, offer)
		}
	}
}

func (s *Stage) idleAdvice(r *room.Room) string {
	switch {
	case slices.ContainsFunc(s.tiles, func(t *tile) bool { return t.err != nil }) && r.Shot().Gallery == nil:
		return ""
	case r.Shot().Gallery != nil:
		return "Click a tile to pick its value."
	case s.awaitsHistory(r) && r.Shot().View == view.Grid:
		return "Open Pixel for this cell's history."
	case r.Shot().View == view.Grid:
		return "Each cell is one pixel, with its colour and its stored depth."
	}
	return "Drag to orbit, scroll to zoom, click a pixel for its history."
}

func takeOffer(r *room.Room, offer []string) {
	shot := r.Shot()
	shot.SetCompare(view.SideBySide)
	shot.Pinned, shot.Gallery = r.Line.Before.WithCameraOf(shot.Settings), nil
	for _, assignment := range offer {
		r.Succeeded(shot.Settings.Assign(assignment))
		r.Succeeded(shot.Pinned.Assign(assignment))
	}
	r.Line.Rebase(shot.Pinned)
}

func drawLoading(r *room.Room) {
	r.Write(kit.Small, r.Ink, fmt.Sprintf("Reading %s: %.0f%%", r.Stage.Loading, 100*r.Stage.Loaded))
	corner := imgui.CursorScreenPos().Add(kit.V(0, r.U(4)))
	kit.Canvas().AddRectFilled(corner, corner.Add(kit.V(r.Width(), r.U(4))), uint32(r.Raised))
	kit.Canvas().AddRectFilled(corner, corner.Add(kit.V(r.Width()*r.Stage.Loaded, r.U(4))), uint32(r.Accent))
}

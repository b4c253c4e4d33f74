package stage

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
)

func (s *Stage) drawLegend(r *room.Room) {
	var legend view.Legend
	var summaries []string
	for i, pane := range r.Stage.Panes[:min(len(r.Stage.Panes), len(s.tiles))] {
		own := s.tiles[i].legend
		if why := s.tiles[i].undefined; why != "" {
			if !strings.Contains(s.Text(r), why) {
				r.WriteWithIcon(kit.Warning, kit.Small, r.Bad, "Another driver may differ: "+why+".")
			}
			return
		}
		if own.Keys == nil || r.Shot().Gallery != nil && !pane.Current {
			continue
		}
		if side, _, _ := strings.Cut(pane.Caption, ":"); len(r.Stage.Panes) > 1 && r.Shot().Gallery == nil && len(side) <= len("Wanted") {
			own.Summary = side + ": " + own.Summary
		}
		if legend.Gradient && own.Gradient && !slices.Equal(legend.Keys, own.Keys) && len(summaries) > 0 { // the key that is drawn is the later side's
			summaries[len(summaries)-1] += ", with its own greys, from " + legend.Keys[0].Label + " to " + legend.Keys[1].Label
		}
		legend = own
		if s.tiles[i].legend.Summary != "" {
			summaries = append(summaries, own.Summary)
		}
	}
	if legend.Gradient {
		r.Write(kit.Small, r.Muted, legend.Keys[0].Label)
		drawKey(r, legend.Keys[0], legend.Keys[1], 60, true)
	}
	for i, key := range legend.Keys {
		if !legend.Gradient {
			drawKey(r, key, key, 12, i > 0)
		}
	}
	for _, summary := range summaries {
		continueLine(r, r.Measure(kit.Small, summary)+r.U(8), 16)
		r.Write(kit.Small, r.Ink, summary)
	}
}

// continueLine stays on the line if there is room.
func continueLine(r *room.Room, needed, gap float32) {
	if imgui.SameLineV(0, r.U(gap)); r.Width() < needed {
		imgui.NewLine()
	}
}

func drawKey(r *room.Room, first, last view.Key, width float32, continues bool) {
	if continues {
		continueLine(r, r.U(width+10)+r.Measure(kit.Small, last.Label), 8)
	}
	from := imgui.CursorScreenPos().Add(kit.V(0, r.U(4)))
	to, left, right := from.Add(kit.V(r.U(width), r.U(12))), uint32(kit.FromRGBA(first.Color)), uint32(kit.FromRGBA(last.Color))
	kit.Canvas().AddRectFilledMultiColor(from, to, left, right, right, left)
	kit.Canvas().AddRect(from, to, uint32(r.Outline))
	imgui.Dummy(kit.V(r.U(width), r.U(12)))
	imgui.SameLineV(0, r.U(5))
	r.Write(kit.Small, r.Muted, last.Label)
}

package viewer

import (
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
)

func (v *Viewer) drawLegend(ui *panel.Context) {
	var legend view.Legend
	var summaries []string
	for i, pane := range ui.Pictures.Panes[:min(len(ui.Pictures.Panes), len(v.tiles))] {
		own := v.tiles[i].legend
		if why := v.tiles[i].undefined; why != "" {
			if !strings.Contains(v.Text(ui), why) {
				ui.WriteWithIcon(widget.Warning, widget.Small, ui.Bad, "Another driver may differ: "+why+".")
			}
			return
		}
		if own.Keys == nil || ui.Shot().Gallery != nil && !pane.Current {
			continue
		}
		if side, _, _ := strings.Cut(pane.Caption, ":"); len(ui.Pictures.Panes) > 1 && ui.Shot().Gallery == nil && len(side) <= len("Wanted") {
			own.Summary = side + ": " + own.Summary
		}
		if legend.Gradient && own.Gradient && !slices.Equal(legend.Keys, own.Keys) && len(summaries) > 0 { // the key that is drawn is the later side's
			summaries[len(summaries)-1] += ", with its own greys, from " + legend.Keys[0].Label + " to " + legend.Keys[1].Label
		}
		legend = own
		if v.tiles[i].legend.Summary != "" {
			summaries = append(summaries, own.Summary)
		}
	}
	if legend.Gradient {
		ui.Write(widget.Small, ui.Muted, legend.Keys[0].Label)
		drawKey(ui, legend.Keys[0], legend.Keys[1], 60, true)
	}
	for i, key := range legend.Keys {
		if !legend.Gradient {
			drawKey(ui, key, key, 12, i > 0)
		}
	}
	for _, summary := range summaries {
		continueLine(ui, ui.Measure(widget.Small, summary)+ui.U(8), 16)
		ui.Write(widget.Small, ui.Ink, summary)
	}
}

// continueLine stays on the line if there is room.
func continueLine(ui *panel.Context, needed, gap float32) {
	imgui.SameLineV(0, ui.U(gap))
	if ui.Width() < needed {
		imgui.NewLine()
	}
}

func drawKey(ui *panel.Context, first, last view.Key, width float32, continues bool) {
	if continues {
		continueLine(ui, ui.U(width+10)+ui.Measure(widget.Small, last.Label), 8)
	}
	from := imgui.CursorScreenPos().Add(widget.V(0, ui.U(4)))
	to, left, right := from.Add(widget.V(ui.U(width), ui.U(12))), uint32(widget.FromRGBA(first.Color)), uint32(widget.FromRGBA(last.Color))
	widget.Canvas().AddRectFilledMultiColor(from, to, left, right, right, left)
	widget.Canvas().AddRect(from, to, uint32(ui.Outline))
	imgui.Dummy(widget.V(ui.U(width), ui.U(12)))
	imgui.SameLineV(0, ui.U(5))
	ui.Write(widget.Small, ui.Muted, last.Label)
}

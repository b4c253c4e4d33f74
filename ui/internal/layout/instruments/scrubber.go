package instruments

import (
	"fmt"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// scrubber stops the real draw calls early.
type scrubber struct {
	playing bool
	// owed is the fraction of a triangle that playing has yet to draw.
	owed float32
}

func drawnTriangles(ui *panel.Context) (drawn, total int) {
	s := ui.Shot().Settings
	total = ui.GPU.Triangles(s)
	if s.DrawLimit == state.AllTriangles {
		return total, total
	}
	return min(int(s.DrawLimit), total), total
}

func (s *scrubber) goTo(ui *panel.Context, drawn, total int) {
	ui.Shot().Settings.DrawLimit = float32(max(drawn, 0))
	if drawn >= total {
		ui.Shot().Settings.DrawLimit, s.playing = state.AllTriangles, false
	}
}

// advance shows each triangle for a moment, and any model within a few seconds.
func (s *scrubber) advance(ui *panel.Context) {
	const slowest, longest = 0.7, 8
	if s.playing {
		drawn, total := drawnTriangles(ui)
		s.owed += ui.Elapsed * max(1/slowest, float32(total)/longest)
		s.goTo(ui, drawn+int(s.owed), total)
		s.owed -= float32(int(s.owed))
	}
}

func (s *scrubber) draw(ui *panel.Context) {
	drawn, total := drawnTriangles(ui)
	wasPlaying := s.playing
	if wanted := ui.Transport("triangle", &s.playing, drawn, total); wanted != drawn || s.playing != wasPlaying {
		s.owed = 0
		s.goTo(ui, wanted, total)
	}
	if value, changed := ui.Slider("scrub", float32(drawn), state.Range{Max: float32(total), To: float32(total), Whole: true}, ui.Width()); changed {
		s.goTo(ui, int(value), total)
	}
	ui.Write(widget.Body, ui.Ink, fmt.Sprintf("After %s of %s", view.Number(drawn), view.Count(total, "triangle")))
	ui.Gap(4)
	for i, shown := range []view.View{view.ColorAndDepth, view.Rejected, view.Overdraw} {
		draw := ui.Beside
		if i == 0 {
			draw = ui.Button
		}
		if draw(widget.Button{Label: panel.ViewLabels[shown], Selected: ui.Shot().View == shown}) {
			ui.Shot().View = shown
		}
	}
	ui.Write(widget.Small, ui.Muted, "Rejected marks where a fragment failed a test. Overdraw counts how often each pixel's colour was written.")
}

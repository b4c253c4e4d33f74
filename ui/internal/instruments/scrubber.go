package instruments

import (
	"fmt"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// scrubber stops the real draw calls early.
type scrubber struct {
	playing bool
	// owed is the fraction of a triangle that playing has yet to draw.
	owed float32
}

func drawnTriangles(r *room.Room) (drawn, total int) {
	s := r.Shot().Settings
	if total = r.GPU.Triangles(s); s.DrawLimit == state.AllTriangles {
		return total, total
	}
	return min(int(s.DrawLimit), total), total
}

func (s *scrubber) goTo(r *room.Room, drawn, total int) {
	if r.Shot().Settings.DrawLimit = float32(max(drawn, 0)); drawn >= total {
		r.Shot().Settings.DrawLimit, s.playing = state.AllTriangles, false
	}
}

// advance shows each triangle for a moment, and any model within a few seconds.
func (s *scrubber) advance(r *room.Room) {
	const slowest, longest = 0.7, 8
	if s.playing {
		drawn, total := drawnTriangles(r)
		s.owed += r.Elapsed * max(1/slowest, float32(total)/longest)
		s.goTo(r, drawn+int(s.owed), total)
		s.owed -= float32(int(s.owed))
	}
}

func (s *scrubber) draw(r *room.Room) {
	drawn, total := drawnTriangles(r)
	wasPlaying := s.playing
	if wanted := r.Transport("triangle", &s.playing, drawn, total); wanted != drawn || s.playing != wasPlaying {
		s.owed = 0
		s.goTo(r, wanted, total)
	}
	if value, changed := r.Slider("scrub", float32(drawn), state.Range{Max: float32(total), To: float32(total), Whole: true}, r.Width()); changed {
		s.goTo(r, int(value), total)
	}
	r.Write(kit.Body, r.Ink, fmt.Sprintf("After %s of %s", view.Number(drawn), view.Count(total, "triangle")))
	r.Gap(4)
	for i, shown := range []view.View{view.ColorAndDepth, view.Rejected, view.Overdraw} {
		draw := r.Beside
		if i == 0 {
			draw = r.Button
		}
		if draw(kit.Button{Label: room.ViewLabels[shown], Selected: r.Shot().View == shown}) {
			r.Shot().View = shown
		}
	}
	r.Write(kit.Small, r.Muted, "Rejected marks where a fragment failed a test. Overdraw counts how often each pixel's colour was written.")
}

package instruments

import (
	"time"

	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// measuringBudget is an instrument's share of a frame at 60 Hz.
const measuringBudget = 4 * time.Millisecond

// patience holds a slow measurement back while the camera is dragged, so that the drag stays smooth.
type patience struct {
	settings state.Settings
	hasMoved bool
	pace     room.Pace
}

// waits is false of a spinning picture, which would never be measured.
func (p *patience) waits(r *room.Room) bool {
	before, now := p.settings, r.Shot().Settings
	p.settings, p.hasMoved = now, before != now
	hasRested := p.pace.Advance(r.Elapsed, p.hasMoved)
	if hasRested || now.Spin || before.WithCameraOf(now) != now {
		p.pace = room.Pace{}
	}
	r.Animating = r.Animating || p.pace.IsBehind()
	return p.pace.IsBehind()
}

func (p *patience) timed(measure func()) {
	began := time.Now()
	measure()
	if p.hasMoved {
		p.pace.Note(time.Since(began), measuringBudget)
	}
}

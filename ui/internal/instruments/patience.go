package instruments

import (
	"time"

	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// patience holds a slow measurement back while the camera is dragged, so that the drag stays smooth.
type patience struct {
	settings state.Settings
	// slow counts the measurements in a row that took longer than a frame, during one movement. rested is the seconds since that.
	slow   int
	rested float32
}

// waits is false of a spinning picture, which would never be measured.
func (p *patience) waits(r *room.Room) bool {
	const slowRun = 3
	before, now := p.settings, r.Shot().Settings
	p.settings, p.rested = now, p.rested+r.Elapsed
	if before != now {
		p.rested = 0
	}
	if before.WithCameraOf(now) != now || now.Spin || p.rested >= room.RestTime {
		p.slow = 0
	}
	r.Animating = r.Animating || p.slow >= slowRun
	return p.slow >= slowRun
}

func (p *patience) timed(measure func()) {
	began := time.Now()
	measure()
	switch hasMoved := p.rested == 0; {
	case time.Since(began) > room.FrameTime:
		p.slow++
	case hasMoved:
		p.slow = 0
	}
}

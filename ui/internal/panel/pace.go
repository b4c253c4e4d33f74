package panel

import "time"

const (
	// slowRun is how many slow frames in a row show that the work is slow on this device, which has not merely compiled a pipeline.
	slowRun = 3
	// restSeconds outlasts the gaps between a dragging hand's events.
	restSeconds = 0.12
)

// Pace tells whether some work keeps up with a moving camera.
type Pace struct {
	// Quickest is the least time among the slow frames in a row.
	Quickest time.Duration

	slow   int
	rested float32
}

// Note counts one frame's work against its share of the frame.
func (p *Pace) Note(took, budget time.Duration) {
	switch {
	case took <= budget:
		p.slow = 0
	case p.slow == 0:
		p.slow, p.Quickest = 1, took
	default:
		p.slow, p.Quickest = p.slow+1, min(p.Quickest, took)
	}
}

// IsBehind reports whether the work has been slow for several frames running.
func (p *Pace) IsBehind() bool { return p.slow >= slowRun }

// Advance passes a frame's seconds, and reports whether the camera has come to rest.
func (p *Pace) Advance(elapsed float32, hasMoved bool) (hasRested bool) {
	p.rested += elapsed
	if hasMoved {
		p.rested = 0
	}
	return p.rested >= restSeconds
}

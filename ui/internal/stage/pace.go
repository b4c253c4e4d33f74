package stage

import (
	"image"
	"time"

	"depthtutor/ui/internal/room"
)

// slowRun is how many slow pictures in a row show that the device cannot keep up, and has not merely compiled a pipeline.
const slowRun = 3

// pace has a moving picture drawn smaller where the device cannot keep up with it.
type pace struct {
	// slow counts the full-sized pictures in a row that took too long, and quickest is the least that one of them took.
	slow     int
	quickest time.Duration
	// rested is the seconds since the picture moved.
	rested float32
}

func (p *pace) note(took time.Duration) {
	switch {
	case took <= room.FrameTime:
		p.slow = 0
	case p.slow == 0:
		p.slow, p.quickest = 1, took
	default:
		p.slow, p.quickest = p.slow+1, min(p.quickest, took)
	}
}

// noteDraft returns to the full size once a draft shows that the slowness has passed.
func (p *pace) noteDraft(took time.Duration, divisor int) {
	if took*time.Duration(divisor*divisor) < room.FrameTime*3/4 {
		p.slow = 0
	}
}

// sizeWhileMoving divides by a whole number, since the panels' sampler does not filter.
func (p *pace) sizeWhileMoving(size image.Point) image.Point {
	divisor := 2
	switch {
	case p.slow < slowRun:
		return size
	case p.quickest > 4*room.FrameTime:
		divisor = 3
	}
	return image.Pt(max(size.X/divisor, 1), max(size.Y/divisor, 1))
}

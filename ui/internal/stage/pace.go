package stage

import (
	"image"
	"time"
)

const (
	// frameTime is that of a display at 60 Hz.
	frameTime = 16 * time.Millisecond
	// restTime, in seconds, outlasts the gaps between a dragging hand's events.
	restTime = 0.12
	// slowRun is how many slow pictures in a row show that the device cannot keep up, and has not merely compiled a pipeline.
	slowRun = 3
)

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
	case took <= frameTime:
		p.slow = 0
	case p.slow == 0:
		p.slow, p.quickest = 1, took
	default:
		p.slow, p.quickest = p.slow+1, min(p.quickest, took)
	}
}

// sizeWhileMoving divides by a whole number, since the panels' sampler does not filter.
func (p *pace) sizeWhileMoving(size image.Point) image.Point {
	divisor := 2
	switch {
	case p.slow < slowRun:
		return size
	case p.quickest > 4*frameTime:
		divisor = 3
	}
	return image.Pt(max(size.X/divisor, 1), max(size.Y/divisor, 1))
}

package viewer

import (
	"math"
	"time"

	"depthtutor/ui/internal/panel"
)

const (
	// drawingBudget is the pictures' share of a frame at 60 Hz. The panels take the rest.
	drawingBudget = 7 * time.Millisecond
	// coarsest divides a draft's sides. It is a whole number, since the panels' sampler does not filter.
	coarsest = 4
)

// drafts chooses how much smaller the pictures are drawn while the camera moves.
type drafts struct {
	pace panel.Pace
	// coarseness is 0 at full size, and 1 at half.
	coarseness int
	// isMoving lasts from the camera's first move until it rests.
	isMoving bool
	// These sum up the present frame. spent leaves out work that a coarser draft would not shorten.
	hasMoved bool
	spent    time.Duration
}

func (d *drafts) divisor() int { return d.coarseness + 1 }

func (d *drafts) areNeeded() bool { return d.coarseness > 0 }

// endFrame settles the size for the next one.
func (d *drafts) endFrame(elapsed float32) {
	if d.pace.Advance(elapsed, d.hasMoved) {
		*d = drafts{}
	}
	d.isMoving = d.isMoving || d.hasMoved
	if d.spent > 0 {
		d.adjust()
	}
	d.hasMoved, d.spent = false, 0
}

// adjust takes a picture's cost to follow its area. It goes back only with room to spare, so that the size does not flicker.
func (d *drafts) adjust() {
	d.pace.Note(d.spent, drawingBudget)
	now := float64(d.divisor())
	if d.pace.IsBehind() {
		wanted := math.Ceil(now * math.Sqrt(float64(d.pace.Quickest)/float64(drawingBudget)))
		d.coarseness, d.pace = min(int(wanted), coarsest)-1, panel.Pace{}
		return
	}
	growth := now / (now - 1)
	if d.areNeeded() && float64(d.spent)*growth*growth < 0.75*float64(drawingBudget) {
		d.coarseness--
	}
}

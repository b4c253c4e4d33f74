package viewer

import (
	"image"
	"time"

	"depthtutor/internal/render"
	"depthtutor/ui/internal/panel"
	"depthtutor/vkcore/state"
)

const (
	// gpuBudget is the pictures' share of a frame at 60 Hz. The panels take the rest.
	gpuBudget = 7 * time.Millisecond
	// softwareBudget is smaller, because a software driver draws with every core. The window system and the student's other programs need those cores too.
	softwareBudget = 4500 * time.Microsecond
)

func budgetOn(device *state.Device) time.Duration {
	if device.Kind == render.SoftwareKind {
		return softwareBudget
	}
	return gpuBudget
}

// scales are the shares of a picture's sides that a draft can have. Each has about half the pixels of the one before.
var scales = [...]float64{1, 3.0 / 4, 1.0 / 2, 1.0 / 3, 1.0 / 4}

// drafts chooses how much smaller the pictures are drawn while the camera moves.
type drafts struct {
	pace panel.Pace
	// coarseness is an index into scales.
	coarseness int
	// isMoving lasts from the camera's first move until it rests.
	isMoving bool
	// These sum up the present frame. spent leaves out work that a coarser draft would not shorten.
	hasMoved bool
	spent    time.Duration
}

// sizeFor is the size of a picture's draft.
func (d *drafts) sizeFor(full image.Point) image.Point {
	scaled := func(side int) int { return max(int(float64(side)*scales[d.coarseness]), 1) }
	return image.Pt(scaled(full.X), scaled(full.Y))
}

func (d *drafts) areNeeded() bool { return d.coarseness > 0 }

// endFrame settles the size for the next one.
func (d *drafts) endFrame(elapsed float32, budget time.Duration) {
	if d.pace.Advance(elapsed, d.hasMoved) {
		*d = drafts{}
	}
	d.isMoving = d.isMoving || d.hasMoved
	if d.spent > 0 {
		d.adjust(budget)
	}
	d.hasMoved, d.spent = false, 0
}

// adjust goes back to a finer size only with room to spare, so that the size does not flicker.
func (d *drafts) adjust(budget time.Duration) {
	d.pace.Note(d.spent, budget)
	if d.pace.IsBehind() {
		wanted := d.coarseness
		for wanted < len(scales)-1 && d.costAt(wanted, d.pace.Quickest) > budget {
			wanted++
		}
		d.coarseness, d.pace = wanted, panel.Pace{}
		return
	}
	if d.areNeeded() && d.costAt(d.coarseness-1, d.spent) < budget*3/4 {
		d.coarseness--
	}
}

// costAt estimates the pictures' time at another coarseness from their time now. It takes the time to follow the area.
func (d *drafts) costAt(coarseness int, now time.Duration) time.Duration {
	growth := scales[coarseness] / scales[d.coarseness]
	return time.Duration(float64(now) * growth * growth)
}

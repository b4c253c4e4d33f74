package instruments

import (
	"time"

	"depthtutor/ui/internal/panel"
	"depthtutor/vkcore/state"
)

// measuringBudget is an instrument's share of a frame at 60 Hz.
const measuringBudget = 4 * time.Millisecond

// throttle holds a slow measurement back while the camera is dragged, so that the drag stays smooth.
type throttle struct {
	settings state.Settings
	hasMoved bool
	pace     panel.Pace
}

// waits is false of a spinning picture, which would never be measured.
func (t *throttle) waits(ui *panel.Context) bool {
	before, now := t.settings, ui.Shot().Settings
	t.settings, t.hasMoved = now, before != now
	hasRested := t.pace.Advance(ui.Elapsed, t.hasMoved)
	if hasRested || now.Spin || before.WithCameraOf(now) != now {
		t.pace = panel.Pace{}
	}
	ui.Animating = ui.Animating || t.pace.IsBehind()
	return t.pace.IsBehind()
}

func (t *throttle) timed(measure func()) {
	began := time.Now()
	measure()
	if t.hasMoved {
		t.pace.Note(time.Since(began), measuringBudget)
	}
}

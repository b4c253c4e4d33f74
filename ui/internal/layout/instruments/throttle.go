package instruments

import (
	"time"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/vkcore/state"
)

// measuringBudget is an instrument's share of a frame at 60 Hz.
const measuringBudget = 4 * time.Millisecond

// throttle holds a slow measurement back while the camera moves, so that the movement stays smooth.
type throttle struct {
	settings state.Settings
	pick     view.Pick
	tab      view.Instrument
	hasMoved bool
	pace     panel.Pace
}

// waits starts afresh after any change but the camera's, so that a spinning picture is measured again after each.
func (t *throttle) waits(ui *panel.Context) bool {
	before, shot := *t, ui.Shot()
	t.settings = shot.Settings
	t.pick = shot.Pick
	t.tab = shot.Instrument
	t.hasMoved = before.settings != t.settings
	hasRested := t.pace.Advance(ui.Elapsed, t.hasMoved)
	if hasRested || before.settings.WithCameraOf(t.settings) != t.settings || before.pick != t.pick || before.tab != t.tab {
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

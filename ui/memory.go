package ui

import (
	"runtime/debug"

	"depthtutor/ui/internal/platform"
)

// collectLate spares a start the collector's first runs.
func collectLate() { debug.SetGCPercent(300) }

// collectEarly keeps Go's heap near what is live. Its garbage is mostly pictures, which are large and quick to collect.
func collectEarly() { debug.SetGCPercent(25) }

// returnMemory lets go of what the last step needed, so that the course costs no more than its dearest step.
func (a *app) returnMemory() {
	a.hasLeftStep = false
	a.window.Trim()
	platform.ReturnFreeMemory()
	debug.FreeOSMemory()
}

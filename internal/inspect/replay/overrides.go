package replay

import (
	"slices"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/state"
)

// Changes are the assignments that do to a program what some settings do to its replay.
func Changes(s state.Settings) []string {
	scene := s.Recorded().Whole()
	start := state.OfRecorded(s.Recorded())
	changes := s.AssignmentsFrom(start)
	isFlat := func(d *recorded.Draw) bool { return d.HasWOf1() && d.Pipeline.DepthTest }
	if s.ZeroToOne != start.ZeroToOne && scene.Fit.Kind == recorded.Perspective && slices.ContainsFunc(scene.Draws, isFlat) {
		changes = append(changes, "projection=perspective") // the define would not have moved those
	}
	return changes
}

package replay

import (
	"slices"

	"depthtutor/internal/recorded"
	"depthtutor/vkcore/state"
)

// Unchanged returns a replay's settings as its program had them.
func Unchanged(s state.Settings) state.Settings { return state.OfRecorded(s.Recorded()) }

// WithOpenGLRange replays the same frame, on the understanding that it has OpenGL's range.
func WithOpenGLRange(s state.Settings) state.Settings {
	scene := s.Recorded().Only(func(*recorded.Draw) bool { return true })
	scene.HasOpenGLRange = true
	return state.OfRecorded(scene)
}

// Changes are the assignments that do to a program what some settings do to its replay.
func Changes(s state.Settings) []string {
	scene := s.Recorded().Whole()
	start := Unchanged(s)
	changes := s.AssignmentsFrom(start)
	isFlat := func(d *recorded.Draw) bool { return d.HasWOf1() && d.Pipeline.DepthTest }
	if s.ZeroToOne != start.ZeroToOne && scene.Fit.Kind == recorded.Perspective && slices.ContainsFunc(scene.Draws, isFlat) {
		changes = append(changes, "projection=perspective") // the define would not have moved those
	}
	return changes
}

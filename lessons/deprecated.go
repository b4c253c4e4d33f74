package lessons

import (
	"image"
	"slices"

	"depthtutor/internal/teaching/excerpt"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Complete does nothing.
//
// Deprecated: every course is read whole.
func (s *Session) Complete() {}

// Focus finds a line of the present settings' code: the first that differs from before's, or else the first that the step is about.
//
// Deprecated: the window shows excerpts of the code, and scrolls to no line.
func (s *Session) Focus(gpu view.GPU, size image.Point, before state.Settings) int {
	start := s.Start()
	if before != s.Shot.Settings {
		start.Settings = before
	}
	rows := excerpt.Of(s.Step, start, s.Shot.Settings, func(settings state.Settings) cpp.Listing { return Listing(gpu, settings, size) })
	for _, isWanted := range []func(excerpt.Row) bool{
		func(row excerpt.Row) bool { return row.Change == excerpt.Added },
		func(row excerpt.Row) bool { return row.IsSubject },
		func(row excerpt.Row) bool { return row.IsShown },
	} {
		if at := slices.IndexFunc(rows, isWanted); at >= 0 {
			return rows[at].Number - 1
		}
	}
	return 0
}

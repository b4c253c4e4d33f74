package lessons

import (
	"image"
	"slices"
	"strings"

	"depthtutor/lessons/course"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// Listing is the code of a picture.
func Listing(gpu view.GPU, s state.Settings, size image.Point) cpp.Listing {
	picture, _ := view.Compile(gpu, s, size) // a broken program has code too
	return cpp.Write(picture)
}

// Focus finds the line of the present settings' code that the step is about: the first that its
// last change, question or task touches. A case's code opens at the pipeline, whatever is wrong.
func (s *Session) Focus(gpu view.GPU, size image.Point, before state.Settings) int {
	listing, section := Listing(gpu, s.Shot.Settings, size), s.Step.Section
	for _, other := range append([]state.Settings{before}, s.alternatives()...) {
		if at := firstDifference(listing, Listing(gpu, other, size), section); at >= 0 && !s.IsDiagnosing() {
			return at
		}
	}
	return max(slices.IndexFunc(listing, func(l cpp.Line) bool {
		return l.Section == section || section == "" && strings.Contains(strings.ToLower(l.Text), "depthstencil") && l.Section == "pipeline"
	}), 0)
}

// alternatives is the present settings on the other side of what the step changes.
func (s *Session) alternatives() (others []state.Settings) {
	var changes []course.Change
	if s.Step.Question != nil {
		changes = append(changes, s.Step.Question.Change)
	}
	if s.Step.Task != nil {
		changes = append(changes, s.Step.Task.Solution)
	}
	for _, change := range changes {
		others = append(others, change.Apply(s.Shot).Settings, s.Start().Settings.WithCameraOf(s.Shot.Settings))
	}
	return others
}

// firstDifference prefers the section. Where the other listing only adds lines, it finds their place.
func firstDifference(listing, other cpp.Listing, section string) int {
	listing.MarkChanges(other)
	isChanged := func(l cpp.Line) bool { return l.Changed && !strings.HasPrefix(strings.TrimSpace(l.Text), "//") }
	inSection := slices.IndexFunc(listing, func(l cpp.Line) bool { return isChanged(l) && l.Section == section })
	if inSection >= 0 {
		return inSection
	}
	if opening := slices.IndexFunc(listing, func(l cpp.Line) bool { return l.Section == section }); opening >= 0 && listing[opening].Changed {
		return opening
	}
	if anywhere := slices.IndexFunc(listing, isChanged); anywhere >= 0 {
		return anywhere
	}
	for i, line := range listing {
		if i >= len(other) || line.Text != other[i].Text {
			return i
		}
	}
	return -1
}

package lessons

import (
	"slices"

	"depthtutor/lessons/course"
)

// This file is about the short path: the plan that a new student follows, and may leave for any lesson.

// IsOnShortPath reports whether Next and Back follow the short path.
func (s *Session) IsOnShortPath() bool {
	return s.Plan != nil && s.Plan.Path == "" && s.Plan.Source == course.StartPlan
}

// HasShortPath reports whether the session is in the built-in course, with no other plan.
func (s *Session) HasShortPath() bool {
	return s.IsOnShortPath() || s.Plan == nil && s.Course.Path == "" && s.Course.Lessons[0].Name != course.LecturePlan
}

// FollowShortPath opens the path after the last of its steps that is done, or at its end if all are.
func (s *Session) FollowShortPath() {
	s.Plan = course.ShortPath(s.Course)
	s.VisitStop(s.stopAfterWork())
}

func (s *Session) stopAfterWork() int {
	for i, stop := range slices.Backward(s.Plan.Stops) {
		if s.Done(stop.Step) {
			return min(i+1, len(s.Plan.Stops)-1)
		}
	}
	return 0
}

// LeaveShortPath lets Next and Back follow the lessons' own order.
func (s *Session) LeaveShortPath() {
	if s.IsOnShortPath() {
		s.Plan = nil
	}
}

// RejoinShortPath is FollowShortPath without a change of step. It is for a student who was on the path before they stopped, or looked elsewhere.
func (s *Session) RejoinShortPath() {
	s.Plan = course.ShortPath(s.Course)
	s.stop = s.stopAfterWork()
	s.locate(s.Step)
}

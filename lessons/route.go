package lessons

import (
	"cmp"
	"slices"

	"depthtutor/lessons/course"
)

// UsePlan makes Next and Back follow a plan. It opens a step, or with none the first stop.
func (s *Session) UsePlan(plan *course.Plan, step *course.Step) {
	s.Plan, s.stop = plan.In(s.Course.Form), 0
	if step == nil {
		s.Go(s.Plan.Stops[0].Step)
		return
	}
	at := slices.Index(plan.Courses, plan.CourseOf(step))
	s.Go(stepWithKey(s.Plan.Courses[at], step.Key()))
}

// Resume opens the plan's first stop that is not done.
func (s *Session) Resume() {
	s.stop = max(slices.IndexFunc(s.Plan.Stops, func(stop course.Stop) bool { return !s.Done(stop.Step) }), 0)
	s.Go(s.Plan.Stops[s.stop].Step)
}

// Stop is the index of the present step in the plan. It reports false away from the plan.
func (s *Session) Stop() (int, bool) {
	return s.stop, s.Plan != nil && s.Plan.Stops[s.stop].Step == s.Step
}

// VisitStop tells a step that the plan has twice from itself.
func (s *Session) VisitStop(index int) {
	s.stop = index
	s.Visit(s.Plan.Stops[index].Step)
}

// Courses are those that the session can go to.
func (s *Session) Courses() []*course.Course {
	if s.Plan != nil {
		return s.Plan.Courses
	}
	return []*course.Course{s.Course}
}

func (s *Session) courseOf(step *course.Step) *course.Course {
	if s.Plan == nil {
		return s.Course
	}
	return cmp.Or(s.Plan.CourseOf(step), s.Course)
}

// locate keeps the place in the plan while the student is away from it. A student who opens another lesson leaves the short path.
func (s *Session) locate(step *course.Step) {
	s.Course = s.courseOf(step)
	if s.IsOnShortPath() && !s.Plan.Has(step) && step.Lesson.Name != course.SandboxName && !s.talk.isOn {
		s.LeaveShortPath()
	}
	if s.Plan != nil && s.Plan.Stops[s.stop].Step != step && s.Plan.Has(step) {
		s.stop = slices.IndexFunc(s.Plan.Stops, func(stop course.Stop) bool { return stop.Step == step })
	}
}

// neighbour also returns the index of the stop. From outside the plan, either way leads back to where it was left.
func (s *Session) neighbour(offset int) (*course.Step, int) {
	if s.Plan == nil {
		steps := s.Course.Steps()
		if at := slices.Index(steps, s.Step) + offset; at >= 0 && at < len(steps) {
			return steps[at], 0
		}
		return nil, 0
	}
	at, isOnPlan := s.Stop()
	if isOnPlan {
		at += offset
	}
	if at < 0 || at >= len(s.Plan.Stops) {
		return nil, 0
	}
	return s.Plan.Stops[at].Step, at
}

// Neighbour is the step so many places on, or nil past either end.
func (s *Session) Neighbour(offset int) *course.Step {
	step, _ := s.neighbour(offset)
	return step
}

// Move goes so many steps on, if there is such a step.
func (s *Session) Move(offset int) {
	if step, stop := s.neighbour(offset); step != nil {
		s.stop = stop
		s.Visit(step)
	}
}

// ReplacePlan swaps in a reloaded plan and its courses, and stays at the same step.
func (s *Session) ReplacePlan(plan *course.Plan) {
	s.Plan, s.stop = plan.In(s.Course.Form), min(s.stop, len(plan.Stops)-1)
	if at := slices.IndexFunc(s.Plan.Courses, func(c *course.Course) bool {
		return c.Path == s.Course.Path && (c.Path != "" || c.Title == s.Course.Title)
	}); at >= 0 {
		s.Replace(s.Plan.Courses[at])
	} else {
		s.Go(s.Plan.Stops[s.stop].Step)
	}
}

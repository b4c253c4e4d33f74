package savedwork

import (
	"fmt"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// uncountedWork tells of work that looks like a step's and does not count for it, so that none vanishes in silence.
// It speaks of another path only until the student has begun this course.
func uncountedWork(file *progress.File, c *course.Course) (notices []string) {
	if c.Path == "" {
		return nil
	}
	steps, records := stepsOf(c), indexOf(file)
	isWorked := func(step *course.Step) bool { return hasWork(Read(file, c, step)) }
	hasBegun := slices.ContainsFunc(steps, isWorked)
	isCounted := func(record located) bool {
		return slices.ContainsFunc(steps, func(step *course.Step) bool { return step.Exercise().Owns(record.Exercise) })
	}
	for _, step := range slices.DeleteFunc(slices.Clone(steps), isWorked) {
		for _, record := range slices.Concat(underKey(file, step.Key()), records.askedAs(step)) {
			line := step.Exercise().Formerly(record.Exercise)
			switch {
			case !hasWork(record.Step) || line == "" || isCounted(record):
			case record.path == c.Path:
				return []string{fmt.Sprintf("The progress saved for %s is kept but not counted, since that step has changed. If it is the same exercise, its author can add %s to it.", step.Address(), line)}
			case !hasBegun:
				return []string{fmt.Sprintf("The progress saved for %s is not used, since that course asks other things. If it is this course, reworded, run tutor progress with --from %q.", record.path, record.path)}
			}
		}
	}
	return nil
}

// underKey lists the records that lie under a key, at every path.
func underKey(file *progress.File, key string) (found []located) {
	for _, path := range pathsIn(file) {
		if record, exists := file.Courses[path].Steps[key]; exists {
			found = append(found, located{address{path, key}, record})
		}
	}
	return found
}

// CopyFrom copies the work at a path to the steps of a course that have no work yet, on the student's word that
// they are the same. It goes by a step's key, or else by what the step asks.
func CopyFrom(file *progress.File, path string, c *course.Course) {
	gather(file, c, course.Load)
	records := indexOf(file)
	for _, step := range stepsOf(c) {
		candidates := slices.Concat(underKey(file, step.Key()), records.askedAs(step))
		at := slices.IndexFunc(candidates, func(record located) bool { return record.path == path && hasAnswersOf(step, record.Step) })
		if at < 0 || hasWork(Read(file, c, step)) {
			continue
		}
		Change(file, c, step, func(work *progress.Step) {
			asked := work.Exercise
			*work = candidates[at].Step
			work.Exercise = asked
		})
	}
}

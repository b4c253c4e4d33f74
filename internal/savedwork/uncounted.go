package savedwork

import (
	"fmt"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// uncountedWork tells of work that lies under a step's key and is for another exercise, so that it does not vanish in silence.
// It speaks of another path only until the student has begun this course.
func uncountedWork(file *progress.File, c *course.Course) (notices []string) {
	if c.Path == "" {
		return nil
	}
	steps := stepsOf(c)
	isWorked := func(step *course.Step) bool { return hasWork(Read(file, c, step)) }
	isCounted := func(record progress.Step) bool {
		return slices.ContainsFunc(steps, func(step *course.Step) bool { return step.Exercise().Owns(record.Exercise) })
	}
	paths := []string{c.Path}
	if !slices.ContainsFunc(steps, isWorked) {
		paths = append(paths, pathsIn(file)...)
	}
	for _, path := range paths {
		holder := file.Courses[path]
		for _, step := range steps {
			if holder == nil || !hasWork(holder.Steps[step.Key()]) || isWorked(step) {
				continue
			}
			record := holder.Steps[step.Key()]
			line := step.Exercise().Formerly(record.Exercise)
			switch {
			case line == "" || isCounted(record):
			case path == c.Path:
				return []string{fmt.Sprintf("The progress saved for %s is kept but not counted, since that step now asks something else. If it is the same exercise, its author can add %s to it.", step.Address(), line)}
			default:
				return []string{fmt.Sprintf("The progress saved for %s is not used, since that course asks other things. If it is this course, reworded, run tutor progress with --from %q.", path, path)}
			}
		}
	}
	return nil
}

// CopyFrom copies the work at a path to the steps of a course that have the same titles and no work yet, on the student's word that they are the same.
func CopyFrom(file *progress.File, path string, c *course.Course) {
	from := file.Courses[path]
	if from == nil {
		return
	}
	gather(file, c, course.Load)
	for _, step := range stepsOf(c) {
		record, exists := from.Steps[step.Key()]
		if exists && hasAnswersOf(step, record) && !hasWork(Read(file, c, step)) {
			Change(file, c, step, func(work *progress.Step) {
				record.Exercise = work.Exercise
				*work = record
			})
		}
	}
}

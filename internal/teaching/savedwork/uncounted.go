package savedwork

import (
	"fmt"
	"iter"
	"regexp"
	"slices"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// uncountedWork tells of work that looks like a step's and does not count for it, so that none vanishes in silence.
// It speaks of what may be another course only until the student has begun this one.
func uncountedWork(file *progress.File, c *course.Course) (notices []string) {
	hasBegun := slices.ContainsFunc(stepsOf(c), func(step *course.Step) bool { return hasWork(Read(file, c, step)) })
	for step, record := range nearMisses(file, c) {
		if isOfCourse(record, c, step) {
			const format = "The progress saved for %s is kept but not counted, since that step has changed: please do it again. If it is the same exercise, its author can add %s to it."
			return []string{fmt.Sprintf(format, step.Address(), step.Exercise().Formerly(record.Exercise))}
		}
		if !hasBegun && notices == nil {
			const format = "The progress saved for %s is not used, since that course asks other things. If it is this course, reworded, run tutor progress with --from %[1]q."
			notices = []string{fmt.Sprintf(format, record.path)}
		}
	}
	return notices
}

// Uncounted has the latest work that was done on another version of each step of a course, where the step has none that counts.
func Uncounted(file *progress.File, c *course.Course) map[*course.Step]progress.Step {
	found := map[*course.Step]progress.Step{}
	for step, record := range nearMisses(file, c) {
		if isOfCourse(record, c, step) && !found[step].Left.At.After(record.Left.At) {
			found[step] = record.Step
		}
	}
	return found
}

// isOfCourse reports whether a record was made at a course's own path, or under its id.
func isOfCourse(record located, c *course.Course, step *course.Step) bool {
	return record.path == c.Path || record.Exercise.Course != "" && record.Exercise.Course == step.Exercise().Course
}

// nearMisses pairs each step that has no work with the records that have its key or its phrases, and count for no step of the course.
func nearMisses(file *progress.File, c *course.Course) iter.Seq2[*course.Step, located] {
	return func(yield func(*course.Step, located) bool) {
		if c.Path == "" {
			return
		}
		steps, records, byKey := stepsOf(c), indexOf(file), indexByKey(file)
		for _, step := range steps {
			for _, record := range slices.Concat(byKey[step.Key()], records.askedAs(step)) {
				countsFor := func(other *course.Step) bool { return other.Exercise().Owns(record.Exercise) }
				isMiss := hasWork(record.Step) && step.Exercise().Formerly(record.Exercise) != "" && !slices.ContainsFunc(steps, countsFor)
				if isMiss && !hasWork(Read(file, c, step)) && !yield(step, record) {
					return
				}
			}
		}
	}
}

var keyNumber = regexp.MustCompile(` #\d+$`)

// indexByKey lists a file's records under the keys that they were made under.
func indexByKey(file *progress.File) index {
	records := index{}
	for _, record := range allRecords(file) {
		records[record.key] = append(records[record.key], record)
		if unnumbered := keyNumber.ReplaceAllString(record.key, ""); unnumbered != record.key {
			records[unnumbered] = append(records[unnumbered], record)
		}
	}
	return records
}

// CopyFrom copies the work at a path to the steps of a course that have no work yet, on the student's word that
// they are the same exercises. It returns their addresses. Work under another id is never copied.
func CopyFrom(file *progress.File, path string, c *course.Course) (copied []string) {
	gather(file, c, course.Load)
	for step, record := range nearMisses(file, c) {
		if record.path != path || !hasAnswersOf(step, record.Step) {
			continue
		}
		Change(file, c, step, func(work *progress.Step) {
			record.Exercise = work.Exercise
			*work = record.Step
		})
		copied = append(copied, step.Address())
	}
	return copied
}

package savedwork

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// Releases 1 to 3 saved a record under its lesson's name and its step's title, with no fingerprint. This file
// gives each such record one, once, from the best evidence that there is of what was asked:
//
//  1. the course that is still at the record's path;
//  2. the digest that release 3 saved beside the record, which every exercise knows;
//  3. for a lesson that is gone, a lesson of the open course that has all of its titles and answers.

// loader reads the course that is still at a path, if any is.
type loader func(path string) (*course.Course, error)

// nowhere is the loader for a progress file from another computer.
func nowhere(path string) (*course.Course, error) {
	return nil, fmt.Errorf("%s is on another computer", path)
}

func addFingerprints(file *progress.File, c *course.Course, load loader) (notices []string) {
	for _, path := range pathsIn(file) {
		holder := file.Courses[path]
		if keysWithoutFingerprints(holder) == nil || (path == fingerprint.BuiltIn) != (c.Path == "") {
			continue
		}
		there := c
		if path != PathOf(c) {
			there, _ = load(path) // it is nil if the course is gone
		}
		if there != nil {
			takeFromCourse(holder, there)
		}
		if c.Path == "" {
			continue
		}
		takeFromDigests(holder)
		if takeFromTitles(holder, c, there) && path != c.Path {
			notices = append(notices, fmt.Sprintf("The progress saved for %s is used here, since that course is gone and this one has its titles and answers.", path))
		}
	}
	return notices
}

func keysWithoutFingerprints(holder *progress.Course) (keys []string) {
	for _, key := range slices.Sorted(maps.Keys(holder.Steps)) {
		if holder.Steps[key].Exercise.Asked == "" {
			keys = append(keys, key)
		}
	}
	return keys
}

func setFingerprint(holder *progress.Course, key string, asked fingerprint.Fingerprint) {
	record := holder.Steps[key]
	record.Exercise = asked
	holder.Steps[key] = record
}

// takeFromCourse passes over an exercise that release 3's digest shows to have changed.
func takeFromCourse(holder *progress.Course, there *course.Course) {
	for _, step := range there.Steps() {
		record, exists := holder.Steps[step.Key()]
		if !exists || record.Exercise.Asked != "" {
			continue
		}
		digest := holder.Identity.Steps[step.Key()]
		wasExercise := strings.HasPrefix(digest, "?")
		if !wasExercise || slices.Contains(step.Exercise().Known, digest) {
			setFingerprint(holder, step.Key(), step.Exercise().Fingerprint)
		}
	}
}

func takeFromDigests(holder *progress.Course) {
	for _, key := range keysWithoutFingerprints(holder) {
		setFingerprint(holder, key, fingerprint.Fingerprint{Asked: holder.Identity.Steps[key]})
	}
}

// takeFromTitles reports whether it gave any record a fingerprint.
func takeFromTitles(holder *progress.Course, c, there *course.Course) bool {
	gone := map[string][]string{}
	for _, key := range keysWithoutFingerprints(holder) {
		name, _, _ := strings.Cut(key, "/")
		if there == nil || !slices.ContainsFunc(there.Lessons, isNamed(name)) {
			gone[name] = append(gone[name], key)
		}
	}
	isWorked := false
	for name, keys := range gone {
		if !slices.ContainsFunc(keys, func(key string) bool { return hasWork(holder.Steps[key]) }) {
			continue
		}
		lessons := slices.DeleteFunc(slices.Clone(c.Own()), func(lesson *course.Lesson) bool {
			return slices.ContainsFunc(keys, func(key string) bool {
				return hasWork(holder.Steps[key]) && stepThatFits(lesson, key, holder.Steps[key]) == nil
			})
		})
		if at := slices.IndexFunc(lessons, isNamed(name)); at >= 0 {
			lessons = lessons[at : at+1]
		}
		if len(lessons) != 1 {
			continue
		}
		isWorked = true
		for _, key := range keys {
			if step := stepThatFits(lessons[0], key, holder.Steps[key]); step != nil {
				setFingerprint(holder, key, step.Exercise().Fingerprint)
			}
		}
	}
	return isWorked
}

func isNamed(name string) func(*course.Lesson) bool {
	return func(lesson *course.Lesson) bool { return strings.EqualFold(lesson.Name, name) }
}

// stepThatFits is the lesson's step with a key's title, if that step has the record's answers.
func stepThatFits(lesson *course.Lesson, key string, record progress.Step) *course.Step {
	_, title, _ := strings.Cut(key, "/")
	for _, step := range lesson.Steps {
		if _, own, _ := strings.Cut(step.Key(), "/"); own == title && hasAnswersOf(step, record) {
			return step
		}
	}
	return nil
}

func hasAnswersOf(step *course.Step, record progress.Step) bool {
	isForeign := func(text string) bool { return text != "" && step.AnswersSavedAs(text) == nil }
	return !isForeign(record.Answer) && !isForeign(record.First.Answer)
}

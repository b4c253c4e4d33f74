// Package savedwork finds a student's work in the progress file, by the rule of package fingerprint.
//
// Work may have been saved under another path or another name. Opening a course copies all of that to the
// course's own path, under each step's key. Only Reset removes a record.
package savedwork

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// PathOf is where the progress file keeps a course.
func PathOf(c *course.Course) string { return cmp.Or(c.Path, fingerprint.BuiltIn) }

// Open gathers a course's work in a store. It writes only if that changes the file, and it warns of work that does not count.
func Open(store *progress.Store, c *course.Course) {
	trial := clone(store.File)
	notices := gather(&trial, c, course.Load)
	if !sameCourses(trial, store.File) {
		store.Update(func(file *progress.File) { gather(file, c, course.Load) })
	}
	for _, notice := range notices {
		store.Warn(notice)
	}
}

// Gathered is a copy of a file with the work of some courses gathered. It reads no other course, so the file may be from another computer.
func Gathered(file *progress.File, courses []*course.Course) *progress.File {
	copied := clone(*file)
	for _, c := range courses {
		gather(&copied, c, nowhere)
	}
	return &copied
}

// gather copies every record that counts for a step of the course to that step's key. The notices are for the student.
func gather(file *progress.File, c *course.Course, load loader) (notices []string) {
	notices = addFingerprints(file, c, load)
	records, steps := indexOf(file), stepsOf(c)
	if own := file.Courses[c.Path]; own != nil {
		followPlace(own, own, steps)
	}
	for _, step := range steps {
		if found := records.of(step); len(found) > 0 {
			keep(file.Course(PathOf(c)), step, merged(step, homeOf(c, step), found))
		}
	}
	for _, path := range pathsIn(file) {
		if own := file.Courses[c.Path]; own != nil && own.Place == "" {
			followPlace(file.Courses[path], own, steps)
		}
	}
	return append(notices, uncountedWork(file, c)...)
}

// stepsOf leaves out the sandbox that a course borrows.
func stepsOf(c *course.Course) (steps []*course.Step) {
	for _, lesson := range c.Own() {
		steps = append(steps, lesson.Steps...)
	}
	return steps
}

// followPlace sets a course's place to the step that the student stopped at, whatever its key is now.
func followPlace(from, to *progress.Course, steps []*course.Step) {
	stopped := from.Steps[from.Place].Exercise
	var owners []string
	for _, step := range steps {
		if step.Exercise().Owns(stopped) {
			owners = append(owners, step.Key())
		}
	}
	switch {
	case slices.Contains(owners, from.Place):
		to.Place, to.Changes = from.Place, from.Changes
	case owners != nil:
		to.Place, to.Changes = owners[0], from.Changes
	case from == to && stopped.Asked != "" && stopped.Course != fingerprint.BuiltIn:
		to.Changes = "" // they were made to another exercise, and might solve this one
	}
}

// Read returns the work at a step of a course that has been gathered.
func Read(file *progress.File, c *course.Course, step *course.Step) progress.Step {
	own := file.Courses[PathOf(c)]
	if own == nil {
		return progress.Step{}
	}
	record := own.Steps[step.Key()]
	if record.Exercise.Asked == "" || step.Exercise().Owns(record.Exercise) {
		return record
	}
	return merged(step, homeOf(c, step), indexOf(file).of(step)) // another window has a different course open at this path
}

// Change changes the work at a step. It looks for that work afresh, since another window may have added to it.
func Change(file *progress.File, c *course.Course, step *course.Step, change func(*progress.Step)) {
	own := file.Course(PathOf(c))
	record, exists := own.Steps[step.Key()]
	if exists && record.Exercise.Asked == "" { // an earlier release is running too
		setFingerprint(own, step.Key(), step.Exercise().Fingerprint)
	}
	work := merged(step, homeOf(c, step), indexOf(file).of(step))
	change(&work)
	keep(own, step, work)
}

// Reset removes every record that counts for one of the steps, at whatever path. It also removes the records that
// those were copied from, which an older copy of the course would bring back. It removes no other.
func Reset(file *progress.File, steps []*course.Step) {
	records := indexOf(file)
	for _, step := range steps {
		counted := records.of(step)
		for _, found := range records.askedAs(step) {
			isSameWork := func(own located) bool { return own.address == found.address || hasSameOrigin(own.Step, found.Step) }
			if !slices.ContainsFunc(counted, isSameWork) {
				continue
			}
			holder := file.Courses[found.path]
			delete(holder.Steps, found.key)
			if holder.Place == found.key {
				holder.Place, holder.Changes = "", ""
			}
		}
	}
}

// hasSameOrigin reports whether two records hold the same first answer or first solution, to the second.
func hasSameOrigin(a, b progress.Step) bool {
	isSame := func(a, b time.Time) bool { return !a.IsZero() && a.Equal(b) }
	return isSame(a.First.At, b.First.At) && a.First.Answer == b.First.Answer || isSame(a.SolvedAt, b.SolvedAt) || isSame(a.SolutionAt, b.SolutionAt)
}

// keep stores work under a step's key. What lies there moves to a key with a number, if it is of another
// exercise, or is work on an earlier wording of this one: that version of the course may be opened again.
func keep(holder *progress.Course, step *course.Step, work progress.Step) {
	other, exists := holder.Steps[step.Key()]
	isReworded := other.Exercise.Asked != work.Exercise.Asked || other.Exercise.Text != work.Exercise.Text
	if exists && (!step.Exercise().Owns(other.Exercise) || isReworded && hasWork(other)) {
		keepAside(holder, step.Key(), other)
	}
	holder.Steps[step.Key()] = work
}

// keepAside replaces only an older record of the very same exercise.
func keepAside(holder *progress.Course, key string, record progress.Step) {
	for number := 2; ; number++ {
		numbered := fmt.Sprintf("%s #%d", key, number)
		other, isTaken := holder.Steps[numbered]
		if !isTaken || other.Exercise == record.Exercise && !other.Left.At.After(record.Left.At) {
			holder.Steps[numbered] = record
			return
		}
	}
}

// address is where a record lies in the file.
type address struct{ path, key string }

func homeOf(c *course.Course, step *course.Step) address { return address{PathOf(c), step.Key()} }

type located struct {
	address
	progress.Step
}

// index lists a file's records by the first digest of their fingerprints.
type index map[string][]located

func indexOf(file *progress.File) index {
	records := index{}
	for _, record := range allRecords(file) {
		digest := record.Exercise.FirstDigest()
		records[digest] = append(records[digest], record)
	}
	return records
}

func allRecords(file *progress.File) (records []located) {
	for _, path := range pathsIn(file) {
		steps := file.Courses[path].Steps
		for _, key := range slices.Sorted(maps.Keys(steps)) {
			records = append(records, located{address{path, key}, steps[key]})
		}
	}
	return records
}

// of lists the records that count for a step.
func (records index) of(step *course.Step) []located {
	return slices.DeleteFunc(records.askedAs(step), func(record located) bool { return !step.Exercise().Owns(record.Exercise) })
}

// askedAs lists the records whose phrases a step has. Some may be of another step, with another text.
func (records index) askedAs(step *course.Step) (found []located) {
	exercise := step.Exercise()
	for _, digest := range slices.Compact(slices.Sorted(slices.Values(exercise.Known))) {
		for _, record := range records[digest] {
			if exercise.AsksTheSame(record.Exercise) {
				found = append(found, record)
			}
		}
	}
	return found
}

// pathsIn leaves out a course that is null, as one in a file that was edited by hand can be.
func pathsIn(file *progress.File) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(file.Courses)), func(path string) bool { return file.Courses[path] == nil })
}

func clone(file progress.File) progress.File {
	copied := progress.File{Courses: map[string]*progress.Course{}}
	for _, path := range pathsIn(&file) {
		holder := *file.Courses[path]
		holder.Steps = maps.Clone(holder.Steps)
		copied.Courses[path] = &holder
	}
	return copied
}

func sameCourses(a, b progress.File) bool {
	return slices.Equal(pathsIn(&a), pathsIn(&b)) && !slices.ContainsFunc(pathsIn(&a), func(path string) bool {
		ours, theirs := a.Courses[path], b.Courses[path]
		return ours.Place != theirs.Place || ours.Changes != theirs.Changes || !maps.Equal(ours.Steps, theirs.Steps)
	})
}

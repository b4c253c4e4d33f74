package following

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// Loader reads the course that is still at a path, if any is.
type Loader func(path string) (*course.Course, error)

// Nowhere is the loader for a progress file from another computer.
func Nowhere(path string) (*course.Course, error) {
	return nil, fmt.Errorf("%s is on another computer", path)
}

// Update is Follow on a store. It writes nothing if nothing has moved, and warns of progress that it was unsure of.
func Update(store *progress.Store, c *course.Course) {
	if c.Path == "" {
		return
	}
	trial := progress.File{Courses: map[string]*progress.Course{}}
	for path, record := range store.File.Courses {
		if record != nil {
			trial.Courses[path] = new(*record)
			trial.Courses[path].Steps = maps.Clone(record.Steps)
		}
	}
	if Follow(&trial, c, course.Load) {
		store.Update(func(file *progress.File) { Follow(file, c, course.Load) })
	}
	if warning := doubt(&store.File, c); warning != "" {
		store.Warn(warning)
	}
}

// Follow brings all of a course's progress under its present path, and reports whether it changed anything.
func Follow(file *progress.File, c *course.Course, load Loader) (isChanged bool) {
	if c.Path == "" {
		return false
	}
	identity := IdentityOf(c)
	if own := file.Courses[c.Path]; own != nil && isAnother(own.Identity, identity) {
		setAside(file, c.Path)
		isChanged = true
	}
	for _, path := range slices.Sorted(maps.Keys(file.Courses)) {
		record := file.Courses[path]
		if path == c.Path || path == builtIn || record == nil || len(record.Steps) == 0 {
			continue
		}
		other, err := knownIdentity(path, record, load)
		if err == nil && isSame(other, identity) || err != nil && fitsBySteps(record, c) {
			record.Identity = other
			Take(file, path, c)
			isChanged = true
		}
	}
	own := file.Courses[c.Path]
	if own != nil && len(own.Steps) > 0 && (own.Identity.Title != identity.Title || !maps.Equal(own.Identity.Steps, identity.Steps)) {
		own.Identity, isChanged = identity, true
	}
	return isChanged
}

const builtIn = "built-in"

// setAside keeps the progress of a course that another has replaced, until it turns up again.
func setAside(file *progress.File, path string) {
	for n := 1; ; n++ {
		if name := fmt.Sprintf("%s (replaced %d)", path, n); file.Courses[name] == nil {
			file.Courses[name] = file.Courses[path]
			delete(file.Courses, path)
			return
		}
	}
}

func knownIdentity(path string, record *progress.Course, load Loader) (progress.Identity, error) {
	if record.Identity.Steps != nil {
		return record.Identity, nil
	}
	there, err := load(path)
	if err != nil {
		return progress.Identity{}, err
	}
	return IdentityOf(there), nil
}

// stepFor finds a saved key's step. In a course of one file it goes by the title alone, since the lesson is named after the file.
func stepFor(key string, c *course.Course) *course.Step {
	_, title, _ := strings.Cut(key, "/")
	isOneFile := len(c.Own()) == 1 && filepath.Base(c.Lessons[0].File) == filepath.Base(c.Path)
	for _, lesson := range c.Own() {
		for _, step := range lesson.Steps {
			if step.Key() == key || isOneFile && strings.HasSuffix(step.Key(), "/"+title) {
				return step
			}
		}
	}
	return nil
}

// matching counts a record's steps that the course has, and says whether it also knows their answers.
func matching(record *progress.Course, c *course.Course) (known, all int, knowsAnswers bool) {
	knowsAnswers = true
	for key, saved := range record.Steps {
		step := stepFor(key, c)
		if step == nil && strings.HasPrefix(key, course.SandboxName+"/") {
			continue
		}
		all++
		if step == nil {
			continue
		}
		known++
		_, isAnswer := step.AnswerSavedAs(saved.Answer)
		knowsAnswers = knowsAnswers && (saved.Answer == "" || isAnswer)
	}
	return known, all, knowsAnswers
}

// fitsBySteps is for what an earlier release saved of a course that is gone, where titles and answers are all that there is.
func fitsBySteps(record *progress.Course, c *course.Course) bool {
	known, all, knowsAnswers := matching(record, c)
	return known > 0 && 4*known >= 3*all && knowsAnswers
}

// doubt names progress that is much like a new course's, and was not taken for it.
func doubt(file *progress.File, c *course.Course) string {
	if own := file.Courses[c.Path]; own != nil && slices.ContainsFunc(slices.Collect(maps.Values(own.Steps)), hasWork) {
		return ""
	}
	for _, path := range slices.Sorted(maps.Keys(file.Courses)) {
		record := file.Courses[path]
		if path == c.Path || path == builtIn || record == nil || !slices.ContainsFunc(slices.Collect(maps.Values(record.Steps)), hasWork) {
			continue
		}
		if known, all, _ := matching(record, c); known > 0 && 2*known >= all {
			return fmt.Sprintf("The progress saved for %s is not used, since that course differs from this one. If they are the same, run tutor progress with --from %q.", path, path)
		}
	}
	return ""
}

func hasWork(step progress.Step) bool {
	return step.Solved || step.Answer != "" || step.First.Answer != ""
}

// Take merges the progress that is saved under a path into a course's.
func Take(file *progress.File, path string, c *course.Course) {
	from, identity := file.Courses[path], IdentityOf(c)
	if from == nil || path == c.Path {
		return
	}
	keyOf := map[string]string{}
	for _, key := range slices.Sorted(maps.Keys(identity.Steps)) {
		keyOf[identity.Steps[key]] = key
	}
	renamed := func(key string) string {
		if step := stepFor(key, c); step != nil {
			return step.Key()
		}
		return cmp.Or(keyOf[from.Identity.Steps[key]], key)
	}
	own := file.Course(c.Path)
	for key, saved := range from.Steps {
		own.Steps[renamed(key)] = merged(own.Steps[renamed(key)], saved)
	}
	if own.Place == "" {
		own.Place, own.Changes = renamed(from.Place), from.Changes
	}
	own.Identity = identity
	delete(file.Courses, path)
}

// merged keeps the first answer of the two, and gives no credit for solving what had been shown in the other.
func merged(a, b progress.Step) progress.Step {
	firstOf := func(s progress.Step) progress.Attempt {
		return cmp.Or(s.First, progress.Attempt{Answer: s.Answer}) // one without a time is release 1's, and so the earliest
	}
	if firstOf(a).Answer == "" || firstOf(b).Answer != "" && firstOf(b).At.Before(firstOf(a).At) {
		a, b = b, a
	}
	a.Seen, a.Excused, a.Answer = a.Seen || b.Seen, a.Excused || b.Excused, cmp.Or(a.Answer, b.Answer)
	a.Times = progress.Times{HintAt: earlier(a.HintAt, b.HintAt), SolutionAt: earlier(a.SolutionAt, b.SolutionAt), SolvedAt: earlier(a.SolvedAt, b.SolvedAt)}
	a.Solved = a.Solved || b.Solved
	if !a.SolutionAt.IsZero() && a.SolutionAt.Before(a.SolvedAt) {
		a.Solved, a.SolvedAt = false, time.Time{}
	}
	return a
}

func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

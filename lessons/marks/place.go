package marks

import (
	"slices"

	"depthtutor/internal/teaching/fingerprint"
)

// entry is a step of a hand-in, with its lesson's name.
type entry struct {
	Step
	lesson string
}

// placer finds the item that an entry of a hand-in counts for.
type placer struct {
	items []*item
	// byDigest has each item under every digest that its exercise knows, and byLesson under the gist of its lesson's name.
	byDigest, byLesson map[string][]*item
}

func newPlacer(items []*item) placer {
	p := placer{slices.Clone(items), map[string][]*item{}, map[string][]*item{}}
	for _, it := range items {
		name := fingerprint.Gist(it.step.Lesson.Name)
		p.byLesson[name] = append(p.byLesson[name], it)
		for _, digest := range it.step.Exercise().Known {
			p.byDigest[digest] = append(p.byDigest[digest], it)
		}
	}
	return p
}

// place puts a student's work into the items, and returns the entries that count for none.
func (p placer) place(student int, handIn HandIn) (left []entry) {
	for _, lesson := range handIn.Lessons {
		for _, step := range lesson.Steps {
			var found *item
			switch {
			case step.Exercise.Asked != "":
				found = firstFree(student, p.byDigest[step.Exercise.FirstDigest()], func(it *item) bool { return it.step.Exercise().Owns(step.Exercise) })
			case len(p.byLesson) == 1 && len(handIn.Lessons) == 1: // a course of one file is named after it, and may have been renamed
				found = byTitle(student, p.items, step.Title)
			default:
				found = byTitle(student, p.byLesson[fingerprint.Gist(lesson.Name)], step.Title)
			}
			if found == nil {
				left = append(left, entry{step, lesson.Name})
				continue
			}
			found.work[student] = judge(step, found.step)
		}
	}
	for _, lesson := range handIn.Lessons {
		for _, step := range lesson.Uncounted {
			items := p.byDigest[step.Exercise.FirstDigest()]
			at := slices.IndexFunc(items, func(it *item) bool { return !it.work[student].isTouched() && it.step.Exercise().Owns(step.Exercise) })
			if at < 0 {
				left = append(left, entry{step, lesson.Name})
				continue
			}
			items[at].work[student] = judge(step, items[at].step)
		}
	}
	return left
}

// byTitle is for the hand-ins of releases 1 to 3, which have no fingerprints. An exact title comes before one that was retyped.
func byTitle(student int, items []*item, title string) *item {
	if exact := firstFree(student, items, func(it *item) bool { return it.step.IsSavedAs(title) }); exact != nil {
		return exact
	}
	return firstFree(student, items, func(it *item) bool { return fingerprint.Gist(it.title) == fingerprint.Gist(title) })
}

// firstFree is the first item that fits, among those that a student has no work at yet.
func firstFree(student int, items []*item, fits func(*item) bool) *item {
	at := slices.IndexFunc(items, func(it *item) bool { return it.work[student].Title == "" && fits(it) })
	if at < 0 {
		return nil
	}
	return items[at]
}

// namesakeOf is an item with an entry's title, in its lesson if there is one there.
func (p placer) namesakeOf(e entry) *item {
	items := slices.Concat(p.byLesson[fingerprint.Gist(e.lesson)], p.byDigest[e.Exercise.FirstDigest()])
	if at := slices.IndexFunc(items, func(it *item) bool { return it.step.IsSavedAs(e.Title) }); at >= 0 {
		return items[at]
	}
	return nil
}

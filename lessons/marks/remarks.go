package marks

import (
	"fmt"
	"slices"
	"strings"

	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/lessons/view"
)

// Remarks name all that the report could not count, or counts on a student's word, and why. Each begins with its file.
func (c *Class) Remarks() (all []string) {
	firstWith := map[string]string{}
	hasTests := slices.ContainsFunc(c.students, func(s Student) bool { return s.IsTest })
	for i, name := range names(c.students) {
		file := c.students[i].File
		for _, remark := range c.remarks[i] {
			all = append(all, file+": "+remark)
		}
		if hasTests && !c.students[i].IsTest {
			all = append(all, file+": other hand-ins are from a test, and this one is not: it was made where the answers can be seen")
		}
		if first, isTaken := firstWith[fingerprint.Gist(name)]; isTaken {
			all = append(all, fmt.Sprintf("%s: it has the same name as %s, %.60q, and each has a row of its own", file, first, name))
		} else {
			firstWith[fingerprint.Gist(name)] = file
		}
	}
	return all
}

// remarkOn puts a count of steps and the first of their names into a format. It is empty if there are none.
func remarkOn(format string, listed []string) []string {
	const mostListed = 5
	if len(listed) == 0 {
		return nil
	}
	names := strings.Join(listed[:min(len(listed), mostListed)], ", ")
	if len(listed) > mostListed {
		names += fmt.Sprintf(" and %d more", len(listed)-mostListed)
	}
	return []string{fmt.Sprintf(format, view.Count(len(listed), "step"), names)}
}

func (p placer) remarksOnUnplaced(entries []entry, isPlanned bool) []string {
	var untitled, changed []string
	var advice string
	for _, e := range entries {
		if !e.isTouched() {
			continue
		}
		namesake := p.namesakeOf(e)
		if namesake == nil || e.Exercise.Asked == "" {
			untitled = append(untitled, fmt.Sprintf("%.60q in %.40s", e.Title, e.lesson))
			continue
		}
		changed = append(changed, namesake.address)
		line := namesake.step.Exercise().Formerly(e.Exercise)
		if advice == "" && line != "" {
			advice = fmt.Sprintf(". If you have only reworded %s, add %.300s to its tutor block", namesake.address, line)
		}
	}
	noTitle := "its work on %s is listed but earns no points, since the course has no such title: %s"
	if isPlanned {
		noTitle = "its work on %s is not counted, since the plan has no such title: %s"
	}
	other := remarkOn("its work on %s is not counted, since the student was asked something else under the same title: %s", changed)
	if other != nil {
		other[0] += advice
	}
	return append(remarkOn(noTitle, untitled), other...)
}

func remarksOn(student int, items []*item, isPlanned bool) (remarks []string) {
	add := func(format string, listed []string) { remarks = append(remarks, remarkOn(format, listed)...) }
	var absent, excused, untasked, trusted, unmarked []string
	for _, it := range items {
		switch w := it.work[student]; {
		case it.step.Question == nil && it.step.Task == nil:
		case w.Title == "":
			absent = append(absent, it.address)
		case w.isUnknown && w.verdict == unjudged:
			unmarked = append(unmarked, it.address)
		case w.isUnknown:
			trusted = append(trusted, it.address)
		case w.Excused:
			excused = append(excused, it.address)
		case w.TaskExcused:
			untasked = append(untasked, it.address)
		}
	}
	if isPlanned {
		add("it lacks %s of the plan, which count as not done: %s. It may have been made without this --plan", absent)
	}
	add("its answer in %s is not one of the course's, and is not marked: %s", unmarked)
	add("its answer in %s is not one of the course's, and is marked as the file itself says: %s", trusted)
	add("%s could not be shown to the student, so its maximum leaves out what they did not do there: %s", excused)
	add("its handout did not set the task of %s, so its maximum leaves those out: %s", untasked)
	return remarks
}

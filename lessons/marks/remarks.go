package marks

import (
	"fmt"
	"strings"

	"depthtutor/lessons/view"
)

// Remarks name all that the report could not count, or counts on a student's word, and why. Each begins with its file.
func (c *Class) Remarks() (all []string) {
	firstWith := map[string]string{}
	for i, name := range names(c.students) {
		file := c.students[i].File
		for _, remark := range c.remarks[i] {
			all = append(all, file+": "+remark)
		}
		if first, isTaken := firstWith[gist(name)]; isTaken {
			all = append(all, fmt.Sprintf("%s: it has the same name as %s, %.60q, and each has a row of its own", file, first, name))
		} else {
			firstWith[gist(name)] = file
		}
	}
	return all
}

func remarksOn(student int, items []*item, unplaced []string, isPlanned bool) (remarks []string) {
	add := func(format string, listed []string) {
		const mostListed = 5
		names := strings.Join(listed[:min(len(listed), mostListed)], ", ")
		if len(listed) > mostListed {
			names += fmt.Sprintf(" and %d more", len(listed)-mostListed)
		}
		if len(listed) > 0 {
			remarks = append(remarks, fmt.Sprintf(format, view.Count(len(listed), "step"), names))
		}
	}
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
		add("its work on %s is not counted, since the plan has no such title: %s", unplaced)
	} else {
		add("its work on %s has a column but no score, since the course has no such title: %s", unplaced)
	}
	add("its answer in %s is not one of the course's, and is not marked: %s", unmarked)
	add("its answer in %s is not one of the course's, and is marked as the file itself says: %s", trusted)
	add("%s could not be shown to the student, so its maximum leaves out what they did not do there: %s", excused)
	add("its handout did not set the task of %s, so its maximum leaves those out: %s", untasked)
	return remarks
}

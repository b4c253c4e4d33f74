// Package marks writes a student's progress as a hand-in, and merges a class's hand-ins into a table.
package marks

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"time"
	"unicode/utf16"

	"depthtutor/internal/teaching/fingerprint"
	"depthtutor/internal/teaching/savedwork"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// HandIn is the output of progress --json. Release 1's has only the members that are never omitted.
type HandIn struct {
	Student string `json:"student,omitempty"`
	// Place is LESSON/STEP, or empty before the first visit.
	Place   string   `json:"place"`
	Lessons []Lesson `json:"lessons"`
	// IsTest marks one from a site that was made with --no-answers.
	IsTest bool `json:"test,omitempty"`
	// Labs are those that have been checked on the student's own computer. No mark depends on them.
	Labs []Lab `json:"labs,omitempty"`
}

// Lab has the stages that passed in a lab's best check, of so many Stages.
type Lab struct {
	Name   string   `json:"name"`
	Passed []string `json:"passed"`
	Stages int      `json:"stages"`
}

// Lesson counts its steps that are done.
type Lesson struct {
	Name  string `json:"name"`
	Done  int    `json:"done"`
	Steps []Step `json:"steps"`
	// Uncounted is work on other versions of its steps. It counts if the course comes to name those with formerly.
	Uncounted []Step `json:"uncounted,omitempty"`
}

// Step is what the student did in one.
type Step struct {
	Title  string `json:"title"`
	Done   bool   `json:"done"`
	Solved bool   `json:"solved"`
	// Excused marks one that the student's device, or their handout, could not show.
	Excused bool `json:"excused,omitempty"`
	// TaskExcused marks one whose handout set the question, but could not judge the task.
	TaskExcused bool `json:"taskExcused,omitempty"`
	// Answer is the latest, and the first is kept beside it.
	Answer      string    `json:"answer"`
	FirstAnswer string    `json:"firstAnswer,omitempty"`
	FirstRight  *bool     `json:"firstRight,omitempty"`
	AnsweredAt  time.Time `json:"answeredAt,omitzero"`
	progress.Times
	// Exercise says what was asked. Releases 1 to 3 wrote none.
	Exercise fingerprint.Fingerprint `json:"exercise,omitzero"`
}

// Of reads a student's progress at the steps of a plan.
func Of(plan *course.Plan, file *progress.File) (handIn HandIn) {
	for _, name := range slices.Sorted(maps.Keys(file.Labs)) {
		handIn.Labs = append(handIn.Labs, Lab{name, append([]string{}, file.Labs[name].Passed...), file.Labs[name].Stages})
	}
	file = savedwork.Gathered(file, plan.Courses)
	listed, uncounted := map[*course.Step]bool{}, map[*course.Step]progress.Step{}
	for _, c := range plan.Courses {
		maps.Copy(uncounted, savedwork.Uncounted(file, c))
	}
	for _, lesson := range plan.Lessons() {
		c := plan.CourseOf(lesson.Steps[0])
		entry, record := Lesson{Name: lesson.Name}, file.Course(lessons.ProgressKey(c))
		for _, step := range lesson.Steps {
			if listed[step] {
				continue
			}
			listed[step] = true
			isDone := lessons.IsDone(step, record)
			entry.Steps = append(entry.Steps, stepOf(step, savedwork.Read(file, c, step), isDone))
			if other, exists := uncounted[step]; exists {
				earlier := stepOf(step, other, true)
				earlier.Exercise = other.Exercise
				entry.Uncounted = append(entry.Uncounted, earlier)
			}
			if isDone {
				entry.Done++
			}
			if step.Key() == record.Place {
				handIn.Place = step.Address()
			}
		}
		if entry.Steps != nil {
			handIn.Lessons = append(handIn.Lessons, entry)
		}
	}
	return handIn
}

func stepOf(step *course.Step, saved progress.Step, isDone bool) Step {
	entry := Step{Title: step.Title, Done: isDone, Solved: saved.Solved, Excused: saved.Excused, Answer: saved.Answer, Times: saved.Times}
	entry.Exercise = step.Exercise().Fingerprint
	if first := lessons.FirstAttempt(step, saved); first.Answer != "" {
		entry.FirstAnswer, entry.FirstRight, entry.AnsweredAt = first.Answer, &first.Right, first.At
	}
	return entry
}

// Write keeps to ASCII, which no shell's code page can garble on the way to a file.
func (h HandIn) Write(out io.Writer) error {
	data, err := json.MarshalIndent(h, "", "  ")
	if err != nil {
		return err
	}
	var text bytes.Buffer
	for _, unit := range utf16.Encode([]rune(string(data) + "\n")) {
		if unit < 0x80 {
			text.WriteByte(byte(unit))
		} else {
			fmt.Fprintf(&text, `\u%04x`, unit)
		}
	}
	_, err = text.WriteTo(out)
	return err
}

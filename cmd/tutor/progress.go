package main

import (
	"errors"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

// progressReport is the output of progress --json.
type progressReport struct {
	// Place is LESSON/STEP, or empty before the first visit.
	Place   string           `json:"place"`
	Lessons []lessonProgress `json:"lessons"`
}

type lessonProgress struct {
	Name  string         `json:"name"`
	Done  int            `json:"done"`
	Steps []stepProgress `json:"steps"`
}

type stepProgress struct {
	Title  string `json:"title"`
	Done   bool   `json:"done"`
	Solved bool   `json:"solved"`
	Answer string `json:"answer"`
}

func (t *invocation) progressCommand() *cobra.Command {
	var asJSON, reset bool
	command := &cobra.Command{
		Use: "progress", Short: "Show or reset saved progress", Args: arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			loaded, _, err := t.findStep(nil)
			if err != nil {
				return err
			}
			store, key := progress.Open(), lessons.ProgressKey(loaded)
			if reset {
				store.Update(func(file *progress.File) { delete(file.Courses, key) })
			}
			for _, warning := range store.TakeWarnings() {
				fmt.Fprintln(t.stderr, "tutor:", warning)
			}
			report := progressOf(loaded, store.File.Course(key))
			switch {
			case reset && !store.Saved():
				return errors.New("the progress was not reset, for the reason above")
			case asJSON:
				return jsonEncoder(t.stdout).Encode(report)
			}
			return t.printProgress(report, store.Path())
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON instead of a table")
	command.Flags().BoolVar(&reset, "reset", false, "forget this course's place, answers and tasks; preferences stay")
	return command
}

func progressOf(c *course.Course, record *progress.Course) (report progressReport) {
	for _, lesson := range c.Own() {
		entry := lessonProgress{Name: lesson.Name}
		for _, step := range lesson.Steps {
			saved, done := record.Steps[step.Key()], lessons.IsDone(step, record)
			if entry.Steps = append(entry.Steps, stepProgress{step.Title, done, saved.Solved, saved.Answer}); done {
				entry.Done++
			}
			if step.Key() == record.Place {
				report.Place = step.Address()
			}
		}
		report.Lessons = append(report.Lessons, entry)
	}
	return report
}

func (t *invocation) printProgress(report progressReport, path string) error {
	table := tabwriter.NewWriter(t.stdout, 0, 0, 2, ' ', 0)
	for _, lesson := range report.Lessons {
		fmt.Fprintf(table, "%s\t%d of %d done\n", lesson.Name, lesson.Done, len(lesson.Steps))
	}
	if report.Place != "" {
		fmt.Fprintf(table, "You stopped at %s.\n", report.Place)
	}
	if path != "" {
		fmt.Fprintf(table, "Progress is kept in %s.\n", path)
	}
	return table.Flush()
}

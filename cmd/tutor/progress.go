package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"depthtutor/internal/teaching/savedwork"
	"depthtutor/lessons/course"
	"depthtutor/lessons/marks"
	"depthtutor/lessons/progress"
)

func (t *invocation) progressCommand() *cobra.Command {
	var asJSON, reset bool
	var student, from string
	command := &cobra.Command{
		Use: "progress", Short: "Show or reset saved progress", Args: arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			plan, err := t.findPlan(nil)
			if err != nil {
				return err
			}
			store := progress.Open()
			if from != "" {
				if err := takeProgress(store, from, plan.Courses[0]); err != nil {
					return err
				}
			}
			for _, c := range plan.Courses {
				savedwork.Open(store, c)
			}
			if reset {
				store.Update(func(file *progress.File) { t.forget(file, plan) })
			}
			for _, warning := range store.TakeWarnings() {
				fmt.Fprintln(t.stderr, "tutor:", warning)
			}
			report := marks.Of(plan, &store.File)
			report.Student = student
			switch {
			case reset && !store.Saved():
				return errors.New("the progress was not reset, for the reason above")
			case asJSON:
				return report.Write(t.stdout)
			}
			return t.printProgress(report, store)
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON instead of a table")
	command.Flags().StringVar(&student, "name", "", "the student's `NAME`, for a hand-in")
	command.Flags().StringVar(&from, "from", "", "copy the progress of the course at `PATH` to the steps with the same titles, though they were reworded")
	command.Flags().BoolVar(&reset, "reset", false, "forget this course's place, answers and tasks; preferences stay")
	return command
}

func takeProgress(store *progress.Store, from string, c *course.Course) error {
	if store.File.Courses[from] == nil {
		from, _ = filepath.Abs(from)
	}
	if c.Path == "" || store.File.Courses[from] == nil {
		return usage(fmt.Errorf("no progress is saved for %s, or there is no course to take it: give the course's old path to --from, and its new one to --lessons or --plan", from))
	}
	var copied []string
	store.Update(func(file *progress.File) { copied = savedwork.CopyFrom(file, from, c) })
	store.Warn(fmt.Sprintf("The progress saved for %s is copied to %s.", from, cmp.Or(strings.Join(copied, ", "), "no step, since none that is still open has its titles, its answers and its id")))
	return nil
}

// forget resets a whole course with its place, or only the steps that --plan lists.
func (t *invocation) forget(file *progress.File, plan *course.Plan) {
	var steps []*course.Step
	for _, stop := range plan.Stops {
		steps = append(steps, stop.Step)
	}
	savedwork.Reset(file, steps)
	if t.plan == "" {
		record := file.Course(savedwork.PathOf(plan.Courses[0]))
		record.Place, record.Changes = "", ""
	}
	if t.plan == "" && t.request.Lessons == "" {
		file.Labs = nil
	}
}

func (t *invocation) printProgress(report marks.HandIn, store *progress.Store) error {
	table := tabwriter.NewWriter(t.stdout, 0, 0, 2, ' ', 0)
	for _, lesson := range report.Lessons {
		fmt.Fprintf(table, "%s\t%d of %d done\n", lesson.Name, lesson.Done, len(lesson.Steps))
	}
	for _, done := range report.Labs {
		fmt.Fprintf(table, "lab %s\t%d of %d passed\n", done.Name, len(done.Passed), done.Stages)
	}
	if report.Place != "" {
		fmt.Fprintf(table, "You stopped at %s.\n", report.Place)
	}
	if path := store.Path(); path != "" {
		fmt.Fprintf(table, "Progress is kept in %s.\n", path)
	}
	return table.Flush()
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"depthtutor/lessons/course"
	"depthtutor/lessons/handout"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
)

func (t *invocation) listCommand() *cobra.Command {
	var withNotes bool
	command := &cobra.Command{
		Use: "list", Short: "List the lessons, or the steps of a plan", Args: arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			plan, err := t.findPlan(nil)
			if err != nil {
				return err
			}
			t.warnOf(plan, true) // a terminal has fonts
			if withNotes {
				printRunSheet(t.stdout, plan)
				return nil
			}
			table := tabwriter.NewWriter(t.stdout, 0, 0, 2, ' ', 0)
			if t.plan != "" {
				listStops(table, plan)
				return table.Flush()
			}
			for _, lesson := range plan.Lessons() {
				fmt.Fprintf(table, "%s\t%s\t%s\n", lesson.Name, view.Count(len(lesson.Steps), "step"), lesson.Title)
			}
			return table.Flush()
		},
	}
	command.Flags().BoolVar(&withNotes, "notes", false, "print a sheet for the speaker: each step's time, notes and answer")
	return command
}

// listStops prints a plan that can be saved and edited.
func listStops(table io.Writer, plan *course.Plan) {
	fmt.Fprintln(table, "#", plan.Title)
	if own := plan.Courses[0].Path; own != "" {
		fmt.Fprintln(table, "lessons:", fromHere(own))
	}
	for _, stop := range plan.Stops {
		if stop.Heading != "" {
			fmt.Fprintln(table, "\n##", stop.Heading)
		}
		name := plan.NameOf(stop.Step)
		if stop.Minutes > 0 {
			name += fmt.Sprintf(" (%.3g min)", stop.Minutes)
		}
		fmt.Fprintf(table, "%s\t# %s\n", name, stop.Step.Title)
		for line := range strings.Lines(stop.Notes) {
			fmt.Fprintln(table, ">", strings.TrimSpace(line))
		}
	}
}

// fromHere suits a plan that is saved in the current folder, and says nothing of the folders above.
func fromHere(path string) string {
	here, _ := os.Getwd()
	if relative, err := filepath.Rel(here, path); err == nil {
		return filepath.ToSlash(relative)
	}
	return path
}

func (t *invocation) newCommand() *cobra.Command {
	var from string
	command := &cobra.Command{
		Use: "new DIR", Short: "Start a course of your own", Args: arguments(1, 1),
		RunE: func(_ *cobra.Command, arguments []string) error {
			folder := arguments[0]
			written, err := writeNewCourse(folder, from)
			if err != nil {
				return err
			}
			opening := fmt.Sprintf("--lessons %q", filepath.ToSlash(folder))
			for _, path := range written {
				fmt.Fprintln(t.stdout, "wrote", path)
				if filepath.Ext(path) == ".plan" {
					opening = fmt.Sprintf("--plan %q", filepath.ToSlash(path))
				}
			}
			fmt.Fprintf(t.stdout, "Open it with tutor --author %s. It reloads when you save.\n", opening)
			return nil
		},
	}
	command.Flags().StringVar(&from, "from", "", "start from a copy of a built-in `LESSON`, or of the lecture")
	return command
}

func writeNewCourse(folder, from string) (written []string, err error) {
	if from == "" {
		return course.WriteStarter(folder)
	}
	if strings.Contains(from, "/") {
		return nil, usage(fmt.Errorf("--from copies a whole lesson: leave the step out of %.40q", from))
	}
	_, err = course.Builtin().Holding(from).Find(from)
	if err != nil {
		return nil, usage(fmt.Errorf("--from: %w", err))
	}
	return course.WriteCopy(folder, from)
}

func (t *invocation) exportCommand() *cobra.Command {
	var folder, title string
	var noAnswers bool
	command := &cobra.Command{
		Use: "export [LESSON] -o DIR", Short: "Write a handout: a static site to read, work through and hand in, with no Vulkan device", Args: arguments(0, 1),
		RunE: func(_ *cobra.Command, arguments []string) error {
			plan, err := t.findPlan(arguments)
			if err != nil {
				return err
			}
			if folder == "" {
				return usage(errors.New("export writes a folder: name it with -o DIR"))
			}
			t.warnOf(plan, true) // a browser has fonts
			plan.Title = cmp.Or(title, plan.Title)
			return t.withGPU(func(gpu *vkcore.GPU) error {
				exporter := handout.Exporter{GPU: &rememberingGPU{GPU: gpu}, Provoke: t.provoke, Request: &t.request, NoAnswers: noAnswers, Progress: func(done, total int, step *course.Step) {
					fmt.Fprintf(t.stderr, "[%d/%d] %s\n", done+1, total, step.Address())
				}}
				exporter.Warn = func(step *course.Step, warning string) {
					fmt.Fprintf(t.stderr, "%s:%d: %s: %s\n", step.Lesson.File, step.Line, step.Address(), warning)
				}
				err := exporter.ExportPlan(plan, folder)
				if err == nil {
					fmt.Fprintln(t.stdout, filepath.Join(folder, "index.html"))
				}
				return err
			})
		},
	}
	command.Flags().StringVarP(&folder, "output", "o", "", "the `DIR` to write index.html and its frames to")
	command.Flags().StringVar(&title, "title", "", "the handout's `TITLE`, instead of the plan's or the course's")
	command.Flags().BoolVar(&noAnswers, "no-answers", false, "for a test: leave out answers, and the tasks, hints, captions and pictures that would give them away")
	return command
}

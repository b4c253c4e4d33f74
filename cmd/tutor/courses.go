package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"depthtutor/lessons/course"
	"depthtutor/lessons/handout"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
)

// findLessons returns the lesson that the arguments name, or else all of them.
func (t *invocation) findLessons(arguments []string) ([]*course.Lesson, error) {
	loaded, step, err := t.findStep(arguments)
	switch {
	case err != nil:
		return nil, err
	case step != nil:
		return []*course.Lesson{step.Lesson}, nil
	}
	return loaded.Own(), nil
}

func (t *invocation) listCommand() *cobra.Command {
	return &cobra.Command{
		Use: "list", Short: "List the lessons", Args: arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			all, err := t.findLessons(nil)
			table := tabwriter.NewWriter(t.stdout, 0, 0, 2, ' ', 0)
			for _, lesson := range all {
				fmt.Fprintf(table, "%s\t%s\t%s\n", lesson.Name, view.Count(len(lesson.Steps), "step"), lesson.Title)
			}
			return errors.Join(err, table.Flush())
		},
	}
}

func (t *invocation) newCommand() *cobra.Command {
	return &cobra.Command{
		Use: "new DIR", Short: "Start a course of your own", Args: arguments(1, 1),
		RunE: func(_ *cobra.Command, arguments []string) error {
			written, err := course.WriteStarter(arguments[0])
			if err != nil {
				return err
			}
			for _, path := range written {
				fmt.Fprintln(t.stdout, "wrote", path)
			}
			fmt.Fprintf(t.stdout, "Open it with tutor --lessons %q. It reloads when you save.\n", filepath.ToSlash(arguments[0]))
			return nil
		},
	}
}

func (t *invocation) exportCommand() *cobra.Command {
	var folder string
	command := &cobra.Command{
		Use: "export [LESSON] -o DIR", Short: "Write a handout: a static site that needs no Vulkan device", Args: arguments(0, 1),
		RunE: func(_ *cobra.Command, arguments []string) error {
			chosen, err := t.findLessons(arguments)
			if err != nil {
				return err
			}
			if folder == "" {
				return usage(errors.New("export writes a folder: name it with -o DIR"))
			}
			return t.withGPU(func(gpu *vkcore.GPU) error {
				exporter := handout.Exporter{GPU: gpu, Provoke: t.provoke, Request: &t.request, Progress: func(done, total int, step *course.Step) {
					fmt.Fprintf(t.stderr, "[%d/%d] %s\n", done+1, total, step.Address())
				}}
				err := exporter.Export(chosen, folder)
				if err == nil {
					fmt.Fprintln(t.stdout, filepath.Join(folder, "index.html"))
				}
				return err
			})
		},
	}
	command.Flags().StringVarP(&folder, "output", "o", "", "the `DIR` to write index.html and its frames to")
	return command
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"depthtutor/internal/heap"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/ui"
)

func (t *invocation) windowCommand() *cobra.Command {
	options := ui.Options{Request: &t.request, Provoke: t.provoke}
	size, isLecture := sizeFlag{}, false
	command := &cobra.Command{
		Use:   "tutor [LESSON[/STEP]]",
		Short: "Open the window, where you stopped or at a lesson; tutor sandbox has every control",
		Long:  "Depth Tutor teaches depth buffering on a live Vulkan pipeline.\nWith no command it opens the window. tutor sandbox has every control.",
		Args:  arguments(0, 1),
		RunE: func(command *cobra.Command, arguments []string) (err error) {
			if isLecture {
				t.plan, options.Present = cmp.Or(t.plan, course.LecturePlan), true
			}
			heap.Tune()
			waitForDrivers := ui.Prepare(func() { err = t.completeWindowOptions(&options, command, arguments) })
			defer waitForDrivers()
			if err != nil {
				return err
			}
			options.Size = size.Point
			return ui.Run(options)
		},
	}
	flags := command.Flags()
	flags.IntVar(&options.Frames, "frames", 0, "quit after `N` frames")
	flags.BoolVar(&options.Present, "present", false, "start full screen, for a class")
	flags.BoolVar(&options.Author, "author", false, "show lessons' warnings, and offer to copy a picture as a step")
	flags.BoolVar(&isLecture, "lecture", false, "present the built-in 50-minute lecture")
	flags.StringVar(&options.Monitor, "monitor", "", "the monitor to present on, as `N|NAME`")
	flags.StringVar(&options.Font, "font", "", "a TrueType or OpenType `FILE` for scripts that the built-in fonts lack")
	flags.Var(&size, "size", "the window's size")
	return command
}

// completeWindowOptions reads the course and the progress. It runs while the drivers load, so it
// must call no native library.
func (t *invocation) completeWindowOptions(options *ui.Options, command *cobra.Command, arguments []string) (err error) {
	if command.Flags().Changed("frames") && options.Frames < 1 {
		return usage(fmt.Errorf("--frames %d is out of range: use 1 or more", options.Frames))
	}
	options.Progress = progress.Open()
	plan, step, err := t.findStep(arguments)
	if err != nil {
		if errors.As(err, new(unknownLesson)) {
			return cmp.Or(misspeltCommand(command, arguments), err)
		}
		return err
	}
	if options.Course, options.Step = plan.Courses[0], step; t.plan != "" {
		options.Plan = plan
	}
	options.Wall = len(arguments) > 0 && !strings.Contains(strings.TrimSuffix(arguments[0], "/"), "/") && !t.request.ChangesShot()
	t.warnOf(plan, options.Font != "")
	if options.Step == nil && options.Plan == nil && t.request.ChangesShot() {
		options.Step = stepForFlags(options.Course)
	}
	if options.Device, err = t.deviceOptions(); err != nil {
		return err
	}
	options.ReturnMemory = heap.ReturnFree
	options.Warn = func(warning string) { fmt.Fprintln(t.stderr, "tutor:", warning) }
	return nil
}

// stepForFlags ignores the saved place, so that flags mean the same wherever the student stopped.
func stepForFlags(c *course.Course) *course.Step {
	if sandbox, err := c.Find(course.SandboxName); err == nil && c.Path == "" {
		return sandbox
	}
	return c.Lessons[0].Steps[0]
}

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"sync"
	"syscall"

	"github.com/spf13/cobra"

	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/lab"
	"depthtutor/internal/teaching/shellwords"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// namesOwnCourse reports whether the arguments have a course or a plan of the user's, which may have a lesson named lab.
func namesOwnCourse(arguments []string) bool {
	for _, argument := range arguments {
		flag, _, _ := strings.Cut(argument, "=")
		if flag == "--" || flag == "--lessons" || flag == "--plan" {
			return flag != "--"
		}
	}
	return false
}

func (t *invocation) labCommand() *cobra.Command {
	var inTerminal bool
	var size sizeFlag
	command := &cobra.Command{
		Use:   "lab [FOLDER]",
		Short: "Write a depth buffer yourself, and have it checked each time that you save",
		Long:  "Checks a lab's folder each time that you save: in the window, or in the terminal if there is no display.\nStart with: tutor lab new mine",
		Args:  arguments(0, 1),
		RunE: func(command *cobra.Command, arguments []string) error {
			options := ui.Options{Request: &t.request, Provoke: t.provoke, Size: size.Point, Lab: new("")}
			inTerminal = inTerminal || !hasDisplay()
			if len(arguments) > 0 || inTerminal {
				folder, err := lab.Open(append(arguments, ".")[0])
				if err != nil {
					return err
				}
				if inTerminal {
					return t.watchLab(command.Context(), folder)
				}
				options.Lab = &folder.Path
			}
			if err := t.completeWindowOptions(&options, command, nil); err != nil {
				return err
			}
			return ui.Run(options)
		},
	}
	command.Flags().BoolVar(&inTerminal, "terminal", false, "stay in the terminal, though there is a display")
	command.Flags().Var(&size, "size", "the window's size")
	command.AddCommand(t.labNewCommand(), t.labCheckCommand(), t.labMarkCommand(), t.labGradescopeCommand(), t.labGradeCommand())
	return command
}

func hasDisplay() bool { return runtime.GOOS != "linux" || os.Getenv("DISPLAY") != "" }

func bindLab(command *cobra.Command, name *string) {
	command.Flags().StringVar(name, "lab", lab.First, "the lab's `NAME`: "+strings.Join(lab.Names, " or "))
}

func (t *invocation) labNewCommand() *cobra.Command {
	var name string
	command := &cobra.Command{
		Use: "new FOLDER", Short: "Write a lab's starter into a new folder; --follow dynamicRendering chooses that form", Args: arguments(1, 1),
		RunE: func(_ *cobra.Command, arguments []string) error {
			chosen, err := lab.Find(name)
			if err != nil {
				return usage(err)
			}
			form, isNamed, err := t.request.Form()
			if err != nil {
				return usage(err)
			}
			if preferred, unset := state.ParseAPI(progress.Open().File.Preferences.Follows); !isNamed && unset == nil {
				form = preferred
			}
			if _, err := chosen.Create(arguments[0], form); err != nil {
				return err
			}
			folder := finding.Printable(shellwords.Join(arguments))
			fmt.Fprintf(t.stdout, "Wrote the lab %q, %s, into %s. Its sheet is README.md there.\nNow run: tutor lab %[3]s\n", chosen.Title, lab.FormWords(form), folder)
			return nil
		},
	}
	bindLab(command, &name)
	return command
}

func (t *invocation) labCheckCommand() *cobra.Command {
	var name string
	var asJSON bool
	var hints int
	request := launch.Request{}
	command := &cobra.Command{
		Use:   "check [FOLDER | -- PROGRAM [ARGUMENTS]]",
		Short: "Check a lab's folder once, or give your own program the same stages; the status is 1 until all pass",
		RunE: func(command *cobra.Command, arguments []string) error {
			isOwn := command.ArgsLenAtDash() == 0 && len(arguments) > 0
			if !isOwn && (len(arguments) > 1 || command.ArgsLenAtDash() >= 0) {
				return usage(errors.New("name one folder, or else a program after two dashes: tutor lab check -- ./my-program"))
			}
			chosen, err := lab.Find(name)
			if err != nil {
				return usage(err)
			}
			ctx, stop := untilInterrupted(command.Context())
			defer stop()
			gpu, closeGPU, err := t.openInBackground()
			if err != nil {
				return err
			}
			defer closeGPU()
			shown := labPrinter{output: t.stdout, hints: hints, moreHints: fmt.Sprintf("For a hint, add --hints %d.", hints+1)}
			var result *lab.Result
			if isOwn {
				request.Command = arguments
				shown.lab = chosen
				result, err = chosen.CheckOwn(ctx, request, gpu)
			} else {
				result, err = t.checkFolder(ctx, append(arguments, ".")[0], gpu, &shown)
			}
			if err != nil {
				return err
			}
			if asJSON {
				err = jsonEncoder(t.stdout).Encode(result)
			} else {
				shown.print(result)
			}
			if err == nil && !result.IsComplete() {
				return errUnfinished
			}
			return err
		},
	}
	bindLab(command, &name)
	command.Flags().Lookup("lab").Usage += "; a folder names its own"
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	command.Flags().IntVar(&hints, "hints", 0, "show the next stage's first `N` hints")
	command.Flags().IntVar(&request.Frame, "frame", launch.DefaultFrame, "in your own program, judge no earlier frame than number `N`")
	command.Flags().DurationVar(&request.Limit, "timeout", launch.DefaultLimit, "end your own program after this `TIME`")
	return command
}

func (t *invocation) checkFolder(ctx context.Context, path string, gpu lab.GPU, shown *labPrinter) (*lab.Result, error) {
	folder, err := lab.Open(path)
	if err != nil {
		return nil, err
	}
	workshop, err := lab.UsersWorkshop()
	if err != nil {
		return nil, err
	}
	shown.lab = folder.Lab
	shown.folder = folder.Path
	result, err := workshop.CheckFolder(ctx, folder, gpu)
	if err == nil {
		t.recordLab(progress.Open(), folder, result)
	}
	return result, err
}

func (t *invocation) recordLab(store *progress.Store, folder lab.Folder, result *lab.Result) {
	folder.Record(store, result.PassedIDs())
	for _, warning := range store.TakeWarnings() {
		t.remark(warning)
	}
}

func untilInterrupted(ctx context.Context) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
}

// openInBackground opens the tutor's device while a program is being built and run.
func (t *invocation) openInBackground() (gpu lab.GPU, closeGPU func(), err error) {
	options, err := t.deviceOptions()
	if err != nil {
		return nil, nil, err
	}
	open := sync.OnceValues(func() (*vkcore.GPU, error) { return vkcore.Open(options) })
	go open() //nolint:errcheck // gpu reports it
	closeGPU = func() {
		if device, err := open(); err == nil {
			device.Close()
		}
	}
	return func() (view.GPU, error) { return open() }, closeGPU, nil
}

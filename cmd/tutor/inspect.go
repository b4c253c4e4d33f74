package main

import (
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"depthtutor/assets"
	"depthtutor/internal/inspect"
	"depthtutor/internal/inspect/launch"
	"depthtutor/ui"
	"depthtutor/vkcore"
	"depthtutor/vkcore/frame"
)

func (t *invocation) inspectCommand() *cobra.Command {
	var request launch.Request
	var asJSON, opens bool
	var folder string
	command := &cobra.Command{
		Use:   "inspect -- PROGRAM [ARGUMENTS]",
		Short: "Run your own Vulkan program for a few frames, and say where its picture is lost, and on which line",
		RunE: func(command *cobra.Command, arguments []string) error {
			if request.Command = arguments; len(arguments) == 0 {
				return usage(errors.New("name a program: tutor inspect -- ./my-program"))
			}
			if request.Frame < 1 || request.Limit <= 0 {
				return usage(errors.New("--frame and --timeout must be above 0"))
			}
			if _, err := launch.ParseOverrides(request.Set); err != nil {
				return usage(err)
			}
			if opens && (asJSON || folder != "") {
				return usage(errors.New("--open shows the report in the window: leave out --json and -o"))
			}
			device, err := t.deviceOptions()
			if err != nil {
				return err
			}
			request.Hidden = hiddenFormats(device)
			if opens {
				return t.openInspection(command, request)
			}
			if folder != "" {
				if err := os.MkdirAll(folder, 0o755); err != nil {
					return fmt.Errorf("cannot make the folder %s (%w): choose a writable place", folder, errors.Unwrap(err))
				}
			}
			ctx, stop := untilInterrupted(command.Context())
			defer stop()
			report, err := inspect.Run(ctx, request, func() (*vkcore.GPU, error) { return vkcore.Open(device) })
			if err != nil {
				return err
			}
			return t.finishInspection(report, folder, asJSON)
		},
	}
	flags := command.Flags()
	flags.SetInterspersed(false) // what follows the program is the program's
	flags.StringArrayVar(&request.Set, "set", nil, "overrule the program's own state with `NAME=VALUE`; repeats")
	flags.StringVarP(&folder, "output", "o", "", "write color.png and depth.png to `DIR`")
	flags.BoolVar(&asJSON, "json", false, "print JSON")
	flags.BoolVar(&opens, "open", false, "open the frame in the window, with the toggles, the grid and the view from outside")
	flags.IntVar(&request.Frame, "frame", launch.DefaultFrame, "report no earlier frame than number `N`")
	flags.DurationVar(&request.Limit, "timeout", launch.DefaultLimit, "end the program after this `TIME`")
	return command
}

// hiddenFormats are those that --without-format names.
func hiddenFormats(device vkcore.Options) (formats []frame.Format) {
	for _, format := range device.Without {
		formats = append(formats, format.Vulkan())
	}
	return formats
}

func (t *invocation) openInspection(command *cobra.Command, request launch.Request) error {
	options := ui.Options{Request: &t.request, Provoke: t.provoke, Inspect: &request}
	if err := t.completeWindowOptions(&options, command, nil); err != nil {
		return err
	}
	request.Folder, _ = os.Getwd() // the form shows it
	return ui.Run(options)
}

func (t *invocation) finishInspection(report *inspect.Report, folder string, asJSON bool) (err error) {
	if asJSON {
		err = jsonEncoder(t.stdout).Encode(report)
	} else {
		printReport(t.stdout, report)
	}
	for name, picture := range map[string]*image.RGBA{"color.png": report.Color, "depth.png": report.Depth} {
		if folder != "" && picture != nil {
			err = errors.Join(err, assets.WritePNG(filepath.Join(folder, name), picture))
		} else if folder != "" {
			fmt.Fprintf(t.stderr, "tutor: there is no %s to write\n", name)
		}
	}
	if err == nil && !report.Inspected {
		err = errors.New("nothing could be inspected. " + report.Ending)
	}
	return err
}

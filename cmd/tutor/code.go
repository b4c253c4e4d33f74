package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"depthtutor/assets"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/compile"
)

func (t *invocation) codeCommand() *cobra.Command {
	var dynamic bool
	var folder string
	size := defaultSize()
	command := &cobra.Command{
		Use:   "code [LESSON[/STEP]]",
		Short: "Print the C++ for the settings, or write it as a project",
		Args:  arguments(0, 1),
		RunE: func(command *cobra.Command, arguments []string) error {
			if dynamic {
				t.request.UseDynamicRendering()
			}
			step, err := t.findPicture(arguments)
			if err != nil {
				return err
			}
			return t.withShot(step, func(gpu *vkcore.GPU, shot view.Shot) error {
				picture, _ := view.Compile(gpu, shot.Settings, size.Point) // a broken program is written too
				if command.Flags().Changed("project") {
					return t.writeProject(folder, picture)
				}
				_, err := fmt.Fprint(t.stdout, cpp.Write(picture).Standalone())
				return err
			})
		},
	}
	command.Flags().BoolVar(&dynamic, "dynamic", false, "use Vulkan 1.3 dynamic rendering instead of a render pass")
	command.Flags().Var(&size, "size", "the picture's size, for the matrix in the comment")
	command.Flags().StringVar(&folder, "project", "", "write a whole CMake project into a new or empty `DIR`")
	return command
}

func (t *invocation) writeProject(folder string, picture *compile.Picture) error {
	if folder == "" {
		return usage(errors.New("--project needs a folder: write --project DIR"))
	}
	_, err := assets.WriteNewFolder(folder, cpp.Project(picture, t.assets))
	if err == nil {
		fmt.Fprintf(t.stdout, "Wrote %s. In that folder, run: cmake -S . -B build && cmake --build build && build/depth\n", folder)
	}
	return err
}

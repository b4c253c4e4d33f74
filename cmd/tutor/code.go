package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"depthtutor/assets"
	drawing "depthtutor/internal/render"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/compile"
	"depthtutor/vkcore/state"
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
			write := func(device *state.Device, shot view.Shot) error {
				picture, _ := compile.New(shot.Settings, t.assets.Mesh(shot.Settings), device, size.Point) // a broken program is written too
				if command.Flags().Changed("project") {
					return t.writeProject(folder, picture)
				}
				_, err := fmt.Fprint(t.stdout, cpp.Write(picture).Standalone())
				return err
			}
			err = t.withShot(step, func(gpu *vkcore.GPU, shot view.Shot) error { return write(gpu.Device(), shot) })
			if !errors.Is(err, drawing.ErrNoDriver) {
				return err
			}
			t.remark("No Vulkan driver was found, so this code is written for a typical desktop GPU.")
			device := typicalDevice()
			shot, err := t.shot(step, device)
			if err != nil {
				return err
			}
			return write(device, shot)
		},
	}
	command.Flags().BoolVar(&dynamic, "dynamic", false, "use Vulkan 1.3 dynamic rendering instead of a render pass")
	command.Flags().Var(&size, "size", "the picture's size, for the matrix in the comment")
	command.Flags().StringVar(&folder, "project", "", "write a whole CMake project into a new or empty `DIR`")
	return command
}

// typicalDevice has every depth format and every feature that a lesson uses.
func typicalDevice() *state.Device {
	device := &state.Device{
		Name: "a typical desktop GPU", MaxImageSide: 16384, SubPixelBits: 8, SampleCounts: 1 | 2 | 4 | 8,
		DepthBounds: true, DepthClamp: true, DynamicRendering: true, FragmentStores: true, SampleShading: true,
	}
	for _, format := range state.Formats() {
		device.Formats[format].Optimal = state.AttachmentFeature | state.SampledFeature
	}
	return device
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

package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"depthtutor/lessons/cpp"
	"depthtutor/vkcore"
)

func (t *invocation) codeCommand() *cobra.Command {
	var dynamic bool
	size := defaultSize()
	command := &cobra.Command{
		Use:   "code [LESSON[/STEP]]",
		Short: "Print the C++ for the settings",
		Args:  arguments(0, 1),
		RunE: func(_ *cobra.Command, arguments []string) error {
			step, err := t.findPicture(arguments)
			if err != nil {
				return err
			}
			form := cpp.RenderPass
			if dynamic {
				form = cpp.DynamicRendering
			}
			return t.withGPU(func(gpu *vkcore.GPU) error {
				shot, err := t.shot(step, gpu.Device())
				if err == nil {
					_, err = fmt.Fprint(t.stdout, cpp.Generate(shot.Settings, gpu.Device(), float64(size.X)/float64(size.Y), form))
				}
				return err
			})
		},
	}
	command.Flags().BoolVar(&dynamic, "dynamic", false, "use Vulkan 1.3 dynamic rendering instead of a render pass")
	command.Flags().Var(&size, "size", "the picture's size, for the matrix in the comment")
	return command
}

package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"depthtutor/ui"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

func (t *invocation) doctorCommand() *cobra.Command {
	return &cobra.Command{
		Use: "doctor", Short: "Show devices, depth formats and layers, and how to get what is missing", Args: arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			devices, validation, err := vkcore.Survey()
			for i := range devices {
				printDevice(t.stdout, i, &devices[i])
			}
			if validation == "" {
				fmt.Fprintf(t.stdout, "Validation: %v. The clinic's messages and --validate need it.\n", state.ErrNoValidation)
			} else {
				fmt.Fprintf(t.stdout, "Validation: VK_LAYER_KHRONOS_validation %s\n", validation)
			}
			monitors, noDisplay := ui.Monitors()
			if noDisplay != nil {
				fmt.Fprintf(t.stdout, "Display: %v.\n", noDisplay)
			} else {
				fmt.Fprintf(t.stdout, "Display: monitors %s\n", strings.Join(monitors, ", "))
			}
			if err != nil {
				return err
			}
			if err := t.withGPU(t.drawTestFrame); err != nil || noDisplay != nil {
				return err
			}
			return t.presentTestFrame()
		},
	}
}

func (t *invocation) drawTestFrame(gpu *vkcore.GPU) error {
	_, err := gpu.Color(state.Defaults(), defaultSize().Point)
	if err == nil {
		fmt.Fprintf(t.stdout, "The tutor drew a test frame on %s.\n", gpu.Device().Name)
	}
	return err
}

func (t *invocation) presentTestFrame() error {
	options, err := t.deviceOptions()
	if err != nil {
		return err
	}
	device, err := ui.PresentOnce(options)
	if err == nil {
		fmt.Fprintf(t.stdout, "It presented a frame in a window with %s.\n", device)
	}
	return err
}

func printDevice(output io.Writer, index int, device *state.Device) {
	yes := map[bool]string{true: "yes", false: "no"}
	fmt.Fprintf(output, "Device %d: %s (%s, Vulkan %s)\n", index, device.Name, device.Kind, device.APIVersion)
	fmt.Fprintf(output, "  %-22s %-8s %s\n", "as a depth attachment", "optimal", "linear")
	for _, format := range state.Formats() {
		fmt.Fprintf(output, "  %-22s %-8s %s\n", format, yes[device.Supports(format, state.Optimal)], yes[device.Supports(format, state.Linear)])
	}
	if format, found := device.Search(state.Defaults()); found {
		fmt.Fprintf(output, "  depthFormat=auto picks %s\n", format)
	}
	fmt.Fprintf(output, "  depthBounds: %s; dynamic rendering: %s; largest picture: %d pixels a side\n", yes[device.DepthBounds], yes[device.DynamicRendering], device.MaxImageSide)
}

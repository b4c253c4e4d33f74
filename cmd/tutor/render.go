package main

import (
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"depthtutor/assets"
	"depthtutor/lessons"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
)

func (t *invocation) renderCommand() *cobra.Command {
	var output string
	var all bool
	size := defaultSize()
	command := &cobra.Command{
		Use:   "render [LESSON[/STEP]] -o FILE.png",
		Short: "Draw a picture without a display",
		Args:  arguments(0, 1),
		RunE: func(_ *cobra.Command, arguments []string) error {
			if all && output != "" {
				return t.renderAll(arguments, output, size.Point)
			}
			step, err := t.findPicture(arguments)
			if err != nil {
				return err
			}
			if extension := filepath.Ext(output); output == "" || extension != "" && !strings.EqualFold(extension, ".png") {
				return usage(errors.New("render writes a PNG file: name it with -o FILE.png"))
			}
			if err := assets.CheckWritable(output); err != nil {
				return err
			}
			return t.withShot(step, func(gpu *vkcore.GPU, shot view.Shot) error {
				picture, err := shot.Render(gpu, size.Point)
				if err != nil {
					return err
				}
				if why := (view.Content{Settings: shot.Settings, View: shot.View}).WhyUndefined(gpu, size.Point); why != "" {
					fmt.Fprintf(t.stderr, "The picture shows what this driver happened to leave: %s.\n", why)
				}
				if note, isEmpty, _ := explain.Emptiness(gpu, shot.Settings, size.Point); isEmpty && (step == nil || !step.IsCase()) { // the picture is written all the same
					fmt.Fprintln(t.stderr, note)
				}
				return assets.WritePNG(output, picture.RGBA)
			})
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "the PNG `FILE` to write, or with --all the folder")
	command.Flags().BoolVar(&all, "all", false, "draw every step of the lesson, or of the course, into a folder")
	command.Flags().Var(&size, "size", "the picture's size")
	return command
}

func (t *invocation) renderAll(arguments []string, folder string, size image.Point) error {
	plan, err := t.findPlan(arguments)
	if err != nil {
		return err
	}
	return t.withGPU(func(gpu *vkcore.GPU) error {
		if err := gpu.Device().CheckSize(size); err != nil {
			return err
		}
		if err := os.MkdirAll(folder, 0o755); err != nil {
			return fmt.Errorf("cannot make the folder (%w): choose a writable place", err)
		}
		var shelf lessons.Shelf
		for i, lesson := range plan.Lessons() {
			for _, step := range lesson.Steps {
				shot, err := t.shot(step, gpu.Device())
				if err != nil {
					return err
				}
				if err := shelf.Use(gpu, shot.Files); err != nil {
					return err
				}
				picture, err := shot.RenderSheet(gpu, size)
				if err != nil {
					return err
				}
				path := filepath.Join(folder, fmt.Sprintf("%02d-%s-%02d.png", i+1, lesson.Name, step.Number))
				if err := assets.WritePNG(path, picture.RGBA); err != nil {
					return err
				}
				fmt.Fprintln(t.stdout, path)
			}
		}
		return nil
	})
}

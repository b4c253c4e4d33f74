package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"depthtutor/assets"
	"depthtutor/cmd/tutor/internal/marking"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/sandbox"
	"depthtutor/internal/lab"
	"depthtutor/lessons/marks"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
)

// This file has an instructor's commands for the lab.

// ruleFlags are those that every way of marking has.
type ruleFlags struct {
	lab     string
	weights []string
	noHints bool
}

func (f *ruleFlags) bind(command *cobra.Command) {
	bindLab(command, &f.lab)
	command.Flags().StringSliceVar(&f.weights, "weights", nil, "give stages other points, as `STAGE=POINTS,…`; the rest keep theirs")
	command.Flags().BoolVar(&f.noHints, "no-hints", false, "leave the hints out of the feedback")
}

func (f *ruleFlags) rules() (marking.Rules, error) {
	chosen, err := lab.Find(f.lab)
	if err != nil {
		return marking.Rules{}, usage(err)
	}
	weights, err := marking.ParseWeights(chosen, f.weights)
	return marking.Rules{Lab: chosen, Weights: weights, NoHints: f.noHints}, usage(err)
}

func (t *invocation) newMarker(rules marking.Rules) (*marking.Marker, error) {
	options, err := t.deviceOptions()
	return &marking.Marker{Rules: rules, Box: sandbox.New(), Open: func() (marking.Device, error) { return vkcore.Open(options) }}, err
}

func lackOfSandbox(box *sandbox.Box) string {
	return "submissions cannot be kept from the network, from your files or from each other, since " + box.Lack
}

func (t *invocation) labMarkCommand() *cobra.Command {
	var flags ruleFlags
	var output string
	command := &cobra.Command{
		Use: "mark HAND-INS", Short: "Mark a folder or a zip that has a folder or a zip for each student, and write a page of feedback for each", Args: arguments(1, 1),
		RunE: func(command *cobra.Command, arguments []string) error {
			rules, err := flags.rules()
			if err != nil {
				return err
			}
			if !strings.EqualFold(filepath.Ext(output), ".csv") {
				return usage(fmt.Errorf("-o %s does not end in .csv: name a CSV file", output))
			}
			handIns, strays, release, err := marking.Find(arguments[0], rules.Lab)
			if err != nil {
				return err
			}
			defer release()
			marker, err := t.newMarker(rules)
			if err := cmp.Or(err, assets.CheckWritable(output)); err != nil {
				return err
			}
			if marker.Box.Lack != "" {
				t.remark(lackOfSandbox(marker.Box) + ". Mark only code that you trust, or do so in a virtual machine.")
				if isTyping() && !t.confirm(typedLines()) {
					return errors.New("nothing was run")
				}
			}
			for _, stray := range strays {
				t.remark(stray + " is no folder or zip of a student's, so it is passed over")
			}
			return t.markClass(command.Context(), marker, handIns, output)
		},
	}
	flags.bind(command)
	command.Flags().StringVarP(&output, "output", "o", "marks.csv", "write the marks to a .csv `FILE`, and the feedback into a folder beside it")
	return command
}

func (t *invocation) markClass(ctx context.Context, marker *marking.Marker, handIns []marking.HandIn, output string) error {
	ctx, stop := untilInterrupted(ctx)
	defer stop()
	folder := strings.TrimSuffix(output, filepath.Ext(output)) + "-feedback"
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return fmt.Errorf("cannot make the folder %s (%w): choose a writable place for -o", folder, errors.Unwrap(err))
	}
	bar := progressbar.NewOptions(len(handIns), progressbar.OptionSetWriter(t.stderr), progressbar.OptionSetDescription("Marking"),
		progressbar.OptionShowCount(), progressbar.OptionSetRenderBlankState(true))
	pages, table, noted := marking.PageNames(handIns), make(marks.Table, len(handIns)+1), 0
	table[0] = marker.Heading()
	err := marker.MarkAll(ctx, handIns, func(index int, mark marking.Mark) error {
		table[index+1] = mark.Row(pages[index])
		if mark.Note != "" {
			noted++
		}
		page, err := marker.Feedback(mark)
		return errors.Join(err, assets.WriteFile(filepath.Join(folder, pages[index]), page), bar.Add(1))
	})
	fmt.Fprintln(t.stderr)
	if ctx.Err() != nil {
		return errors.New("interrupted, so no marks were written")
	}
	if err == nil {
		err = t.writeReport(table, output)
	}
	if err == nil {
		fmt.Fprintf(t.stdout, "Marked %s, of which %d with a note. The marks are in %s, and the feedback is in %s.\n", view.Count(len(handIns), "hand-in"), noted, output, folder)
	}
	return err
}

func (t *invocation) labGradescopeCommand() *cobra.Command {
	var flags ruleFlags
	var output string
	command := &cobra.Command{
		Use: "gradescope", Short: "Write an autograder for Gradescope, as a zip", Args: arguments(0, 0),
		RunE: func(*cobra.Command, []string) error {
			rules, err := flags.rules()
			switch {
			case err != nil:
				return err
			case !strings.EqualFold(filepath.Ext(output), ".zip"):
				return usage(fmt.Errorf("-o %s does not end in .zip: name a zip file", output))
			case runtime.GOOS != "linux" || runtime.GOARCH != "amd64":
				return errors.New("the zip holds this very tutor, and Gradescope runs Linux on x86-64: write it with the tutor for that system")
			}
			self, selfErr := os.Executable()
			layer, layerErr := launch.FindLayer()
			if err := cmp.Or(selfErr, layerErr); err != nil {
				return err
			}
			packed, err := rules.Autograder(self, layer)
			if err == nil {
				err = assets.WriteFile(output, packed)
			}
			if err == nil {
				fmt.Fprintf(t.stdout, "Wrote %s. Upload it as the assignment's autograder, and give that %d points.\n", output, rules.OutOf())
			}
			return err
		},
	}
	flags.bind(command)
	command.Flags().StringVarP(&output, "output", "o", "grader.zip", "the zip `FILE` to write")
	return command
}

// labGradeCommand is what the autograder runs. Gradescope gives each submission a container of its own, so it goes on without bubblewrap.
func (t *invocation) labGradeCommand() *cobra.Command {
	var flags ruleFlags
	var output string
	command := &cobra.Command{
		Use: "grade SUBMISSION", Hidden: true, Args: arguments(1, 1),
		RunE: func(command *cobra.Command, arguments []string) error {
			rules, err := flags.rules()
			if err != nil {
				return err
			}
			handIn, handInErr := marking.One(arguments[0])
			marker, markerErr := t.newMarker(rules)
			if err := cmp.Or(handInErr, markerErr); err != nil {
				return err
			}
			if marker.Box.Lack != "" {
				t.remark(lackOfSandbox(marker.Box))
			}
			return marker.MarkAll(command.Context(), []marking.HandIn{handIn}, func(_ int, mark marking.Mark) error {
				results, err := mark.ForGradescope()
				return errors.Join(err, assets.WriteFile(output, results))
			})
		},
	}
	flags.bind(command)
	command.Flags().StringVarP(&output, "output", "o", "results.json", "the `FILE` to write")
	return command
}

package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"depthtutor/assets"
	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

// invocation is one run of the program: its shared flags and its output.
type invocation struct {
	stdout, stderr io.Writer
	request        lessons.Request
	// plan is the --plan flag, which a pasted command cannot have.
	plan string
	deviceFlags
	// assets is what withShot has loaded.
	assets assets.Set
}

func (t *invocation) rootCommand() *cobra.Command {
	root := t.windowCommand()
	root.Version, root.SilenceErrors, root.SilenceUsage = versionText(), true, true
	root.SetOut(t.stdout)
	root.SetErr(t.stderr)
	root.SetFlagErrorFunc(explainFlagError)
	t.request.Bind(root.PersistentFlags())
	root.PersistentFlags().StringVar(&t.plan, "plan", "", "keep to the steps that a `FILE` lists; start, lecture and review are built in")
	t.bindDeviceFlags(root.PersistentFlags())
	root.AddCommand(
		t.listCommand(), t.renderCommand(), t.probeCommand(), t.codeCommand(), t.newCommand(), t.checkCommand(),
		t.exportCommand(), t.progressCommand(), t.reportCommand(), t.explainCommand(), t.inspectCommand(), t.labCommand(), t.doctorCommand(), t.provokeCommand(),
	)
	t.addCompletions(root)
	return root
}

func explainFlagError(command *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	if errors.As(err, &unknown) && unknown.GetSpecifiedShortnames() == "" {
		var names []string
		command.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		if field, missing := state.Lookup(unknown.GetSpecifiedName()); missing == nil {
			return usage(fmt.Errorf("%s is a setting: write --set %[1]s=VALUE", field.Name))
		}
		if _, nearest := state.Pick("flag", "--"+unknown.GetSpecifiedName(), names); nearest != nil {
			return usage(nearest)
		}
	}
	return usage(fmt.Errorf("%w; see %s --help", err, command.CommandPath()))
}

// arguments accepts from least to most of them.
func arguments(least, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, given []string) error {
		for _, argument := range given {
			if name, _, isPair := strings.Cut(argument, "="); isPair {
				if _, err := state.Lookup(name); err == nil {
					return usage(fmt.Errorf("%q needs a flag before it: write --set %s", argument, argument))
				}
			}
		}
		if len(given) < least || len(given) > most {
			if misspelt := misspeltCommand(command, given); misspelt != nil {
				return misspelt
			}
			return usage(fmt.Errorf("got %s, and the usage is: %s", view.Count(len(given), "argument"), command.UseLine()))
		}
		return nil
	}
}

func misspeltCommand(command *cobra.Command, given []string) error {
	if command.SuggestionsMinimumDistance = 2; len(given) > 0 {
		if near := command.SuggestionsFor(given[0]); len(near) > 0 {
			return usage(fmt.Errorf("unknown command or lesson %q: did you mean tutor %s?", given[0], near[0]))
		}
	}
	return nil
}

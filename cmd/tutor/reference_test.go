package main

import (
	"flag"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"depthtutor/internal/mistake"
	"depthtutor/vkcore/state"
)

var update = flag.Bool("update", false, "rewrite the generated pages in docs")

const generatedNotice = "`make docs` generates this page.\n"

func settingsPage() string {
	page := "# Settings\n\nSettings go in `--set NAME=VALUE`, in lesson files and in the panel. Names match in any letter case.\n" +
		"Enumerations also take their full Vulkan name, and switches take `on`, `1` and `VK_TRUE`, and their opposites.\n" + generatedNotice
	group := ""
	for _, field := range state.Fields() {
		if field.Group != group {
			group = field.Group
			page += "\n## " + group + "\n\n| name | values | default | goes into | meaning |\n|---|---|---|---|---|\n"
		}
		decimal := func(value float32) string { return strconv.FormatFloat(float64(value), 'f', -1, 32) }
		values := map[state.Kind]string{
			state.Switch: "switch", state.Choice: "`" + strings.Join(field.Choices, "`, `") + "`",
			state.Number: decimal(field.Range.Min) + " to " + decimal(field.Range.Max), state.FormatList: "formats, with commas",
		}[field.Kind]
		help := field.Help
		if field.PerObject {
			help += " An object can have its own."
		}
		page += fmt.Sprintf("| `%s` | %s | `%s` | `%s` | %s |\n", field.Name, values, field.Get(state.Defaults()), field.Vulkan, help)
	}
	return page
}

func commandsPage() string {
	root := new(invocation).rootCommand()
	flags := func(set *pflag.FlagSet) string {
		if !set.HasFlags() {
			return ""
		}
		return "\n```\n" + set.FlagUsages() + "```\n"
	}
	page := "# Commands\n\nFlags work before and after arguments. The exit status is 0, 1 for a failure, or 2 for wrong usage.\n" +
		"`tutor --version` prints the version, and `tutor completion bash|zsh|fish|powershell` a completion script.\n" + generatedNotice +
		"\n## Flags of every command\n" + flags(root.PersistentFlags())
	for _, command := range withSubcommands(root) {
		if !command.Hidden {
			page += fmt.Sprintf("\n## `%s`\n\n%s.\n%s", strings.TrimSuffix(command.UseLine(), " [flags]"), command.Short, flags(command.LocalNonPersistentFlags()))
		}
	}
	return page
}

func withSubcommands(command *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{command}
	for _, subcommand := range command.Commands() {
		all = append(all, withSubcommands(subcommand)...)
	}
	return all
}

func mistakesPage() string {
	page := "# Mistakes\n\nThese are what `tutor explain` and `tutor inspect` can name, and what a case's `mistake` can be. Invalid usage returns no error:\n" +
		"only a validation layer objects. Give `tutor sandbox` each setting with `--set` to make one. A few need a device\n" +
		"that lacks the format or the linear tiling, or has the feature.\n" + generatedNotice
	for _, isValid := range []bool{false, true} {
		page += map[bool]string{false: "\n## Invalid usage\n", true: "\n## Valid, and still wrong\n"}[isValid]
		page += "\n| id | what is wrong | look at | lesson | settings |\n|---|---|---|---|---|\n"
		for _, entry := range mistake.All() {
			settings := "The tutor cannot make it."
			if entry.Settings != "" {
				settings = "`" + string(entry.Settings) + "`"
			}
			if entry.IsValid == isValid {
				page += fmt.Sprintf("| `%s` | %s | `%s` | `%s` | %s |\n", entry.ID, entry.Name, entry.Member, entry.Lesson, settings)
			}
		}
	}
	return page
}

func TestReferencePagesAreCurrent(t *testing.T) {
	for path, page := range map[string]string{"../../docs/settings.md": settingsPage(), "../../docs/commands.md": commandsPage(), "../../docs/mistakes.md": mistakesPage()} {
		if *update {
			writeFile(t, path, page)
		}
		if readFile(t, path) != page {
			t.Errorf("%s is out of date: run make docs", path)
		}
	}
}

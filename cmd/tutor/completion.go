package main

import (
	"strings"

	"github.com/spf13/cobra"

	"depthtutor/lessons/view"
	"depthtutor/vkcore/state"
)

func (t *invocation) addCompletions(root *cobra.Command) {
	for _, command := range append(root.Commands(), root) {
		if strings.Contains(command.Use, "LESSON") {
			command.ValidArgsFunction = t.completeLesson
		}
	}
	completions := map[string]cobra.CompletionFunc{
		"set": completeSetting, "compare": completeSetting,
		"without-format": cobra.FixedCompletions(state.Named("depthFormat").Choices[1:], cobra.ShellCompDirectiveNoFileComp),
	}
	for _, option := range view.Options() {
		completions[option.Flag] = cobra.FixedCompletions(option.Choices, cobra.ShellCompDirectiveNoFileComp)
	}
	for flag, complete := range completions {
		cobra.CheckErr(root.RegisterFlagCompletionFunc(flag, complete))
	}
}

func (t *invocation) completeLesson(_ *cobra.Command, _ []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	plan, err := t.findPlan(nil)
	if err != nil { // a broken course completes nothing
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	for _, lesson := range plan.Lessons() {
		if strings.HasPrefix(lesson.Name, typed) {
			names = append(names, cobra.CompletionWithDesc(lesson.Name, lesson.Title))
		}
		for _, step := range lesson.Steps {
			if strings.Contains(typed, "/") && strings.HasPrefix(step.Address(), typed) {
				names = append(names, cobra.CompletionWithDesc(step.Address(), step.Title))
			}
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

func completeSetting(_ *cobra.Command, _ []string, typed string) (pairs []string, _ cobra.ShellCompDirective) {
	name, _, hasValue := strings.Cut(typed, "=")
	if field, err := state.Lookup(name); hasValue && err == nil {
		for _, value := range field.Values() {
			pairs = append(pairs, name+"="+value)
		}
		return pairs, cobra.ShellCompDirectiveNoFileComp
	}
	for _, name := range state.Names() {
		pairs = append(pairs, name+"=")
	}
	return pairs, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
}

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"depthtutor/internal/lab"
	"depthtutor/internal/teaching/glossary"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

func (t *invocation) checkCommand() *cobra.Command {
	return &cobra.Command{
		Use: "check [PATH]", Short: "Prove a course on this device: by default the built-in one, with its labs", Args: arguments(0, 1),
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) > 0 {
				t.request.Lessons = arguments[0]
			}
			plan, err := t.findPlan(nil)
			if err != nil {
				return fmt.Errorf("the course cannot be read:\n%w", err)
			}
			gpu, takeMessages, err := t.openValidated()
			if err != nil {
				return err
			}
			defer gpu.Close()
			err = t.check(&lessons.Checker{GPU: &rememberingGPU{GPU: gpu}, Provoke: t.provoke, Messages: takeMessages}, plan)
			if err == nil && t.request.Lessons == "" && t.plan == "" {
				err = t.proveLabs(command.Context())
			}
			return err
		},
	}
}

// openValidated does without the layer, and says so, unless --validate insists on it.
func (t *invocation) openValidated() (gpu *vkcore.GPU, takeMessages func() []state.Message, err error) {
	options, err := t.deviceOptions()
	if err != nil {
		return nil, nil, err
	}
	var messages []state.Message
	options.OnMessage = func(message state.Message) {
		t.messageLock.Lock()
		defer t.messageLock.Unlock()
		messages = append(messages, message)
	}
	takeMessages = func() (taken []state.Message) {
		t.messageLock.Lock()
		defer t.messageLock.Unlock()
		taken, messages = messages, nil
		return taken
	}
	if gpu, err = vkcore.Open(options); errors.Is(err, state.ErrNoValidation) && !t.validate {
		fmt.Fprintf(t.stderr, "Checking without validation, because %v.\n", err)
		options.OnMessage = nil
		gpu, err = vkcore.Open(options)
	}
	return gpu, takeMessages, err
}

func (t *invocation) check(checker *lessons.Checker, plan *course.Plan) error {
	dynamic := plan.In(state.DynamicRenderingAPI)
	steps, faults, unproved := 0, t.warnOf(plan, false)+t.checkTerms(plan), 0
	for _, lesson := range plan.Lessons() {
		faultsBefore := faults
		for _, step := range lesson.Steps {
			verdict := checker.Check(step)
			if other := dynamic.Stops[steps].Step; other.Start(checker.GPU.Device()) != step.Start(checker.GPU.Device()) {
				verdict.Include("with dynamic rendering, ", checker.Check(other))
			}
			for _, fault := range verdict.Faults {
				fmt.Fprintf(t.stderr, "%s:%d: %s: %s\n", lesson.File, step.Line, step.Address(), fault)
			}
			for _, reason := range slices.Compact(verdict.Unproved) {
				fmt.Fprintf(t.stdout, "note  %s is not proved here: %s\n", step.Address(), reason)
			}
			for _, advice := range verdict.Advice {
				fmt.Fprintf(t.stdout, "note  %s: %s\n", step.Address(), advice)
			}
			steps, faults, unproved = steps+1, faults+len(verdict.Faults), unproved+min(len(verdict.Unproved), 1)
		}
		status := "ok  "
		if faults > faultsBefore || slices.ContainsFunc(lesson.Warnings, func(w course.Warning) bool { return w.IsFault }) {
			status = "FAIL"
		}
		fmt.Fprintf(t.stdout, "%s  %s\n", status, lesson.Name)
	}
	if faults > 0 {
		return fmt.Errorf("the course has %s, listed above", view.Count(faults, "fault"))
	}
	fmt.Fprintf(t.stdout, "Proved %d of %s on %s: %s, %s, %s.\n", steps-unproved, view.Count(steps, "step"), checker.GPU.Device().Name,
		view.Count(checker.Tasks, "task"), view.Count(checker.Predictions, "answer"), view.Count(checker.InvalidPrograms, "invalid program"))
	if checker.UnprovedAnswers > 0 {
		fmt.Fprintf(t.stdout, "Not proved: %s with no expect, which no render can test.\n", view.Count(checker.UnprovedAnswers, "answer"))
	}
	return nil
}

// checkTerms holds the short path to the glossary, in both forms, whenever the built-in course or that plan is checked.
func (t *invocation) checkTerms(plan *course.Plan) (faults int) {
	if t.request.Lessons != "" || t.plan != "" && (plan.Path != "" || plan.Source != course.StartPlan) {
		return 0
	}
	for _, form := range []state.API{state.RenderPassAPI, state.DynamicRenderingAPI} {
		for _, use := range glossary.EarlyUses(course.ShortPath(course.Builtin().In(form))) {
			fmt.Fprintf(t.stderr, "%s:%d: %s: on the short path %s, %s\n", use.Step.Lesson.File, use.Step.Line, use.Step.Address(), lab.FormWords(form), use)
			faults++
		}
	}
	return faults
}

// proveLabs takes the two forms side by side. A computer that cannot build a lab gets a note, as one that lacks a feature does.
func (t *invocation) proveLabs(ctx context.Context) error {
	ctx, stop := untilInterrupted(ctx)
	defer stop()
	forms := []state.API{state.RenderPassAPI, state.DynamicRenderingAPI}
	faults, errs := make([][]string, len(forms)), make([]error, len(forms))
	var proofs sync.WaitGroup
	for i, form := range forms {
		proofs.Go(func() { faults[i], errs[i] = t.proveLabsIn(ctx, form) })
	}
	proofs.Wait()
	err, all := cmp.Or(errs...), slices.Concat(faults...)
	switch {
	case errors.Is(err, lab.ErrNoTools):
		fmt.Fprintf(t.stdout, "note  the labs are not proved here: %v\n", err)
		return nil
	case err != nil:
		return err
	case len(all) > 0:
		return fmt.Errorf("the labs have %s:\n%s", view.Count(len(all), "fault"), strings.Join(all, "\n"))
	}
	for _, l := range lab.All() {
		fmt.Fprintf(t.stdout, "Proved the lab %s in both forms: its starter earns nothing, its solution earns %s one by one, and %s fail.\n",
			l.Name, view.Count(len(l.Stages), "stage"), view.Count(len(l.Cheats), "cheat"))
	}
	return nil
}

func (t *invocation) proveLabsIn(ctx context.Context, form state.API) (all []string, err error) {
	gpu, closeGPU, err := t.openInBackground()
	if err != nil {
		return nil, err
	}
	defer closeGPU()
	folder, err := os.MkdirTemp("", "depth-tutor-proof-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary folder (%w): check TMPDIR", err)
	}
	defer os.RemoveAll(folder) //nolint:errcheck // nothing more can be done
	workshop := lab.Workshop{Folder: folder}
	for _, l := range lab.All() {
		faults, err := workshop.Prove(ctx, l, form, gpu)
		if err != nil {
			return nil, err
		}
		for _, fault := range faults {
			all = append(all, fmt.Sprintf("%s, %s: %s", l.Name, lab.FormWords(form), fault))
		}
	}
	return all, nil
}

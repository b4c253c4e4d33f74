package lab

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"depthtutor/vkcore/state"
)

// Prove checks the lab itself in one form: its starter earns nothing, each stage of its solution earns that stage and no
// other, the next stage then points at its TODO, and each cheat fails. It returns a sentence for each thing that does not hold.
func (w *Workshop) Prove(ctx context.Context, l *Lab, form state.API, gpu GPU) (faults []string, err error) {
	var solution Sources
	for solved := range len(l.Stages) + 1 {
		solution, err = l.Solved(form, solved)
		if err != nil {
			return nil, err
		}
		result, err := w.Check(ctx, l, solution, gpu)
		if err != nil {
			return nil, err
		}
		if wanted := l.StageIDs()[:solved]; !slices.Equal(result.PassedIDs(), wanted) || result.BuildError != nil {
			faults = append(faults, fmt.Sprintf("with %v solved, %v pass. %s", wanted, result.PassedIDs(), result.why()))
		} else if next := result.Next(); next != nil && (next.At == nil || !strings.Contains(next.At.Text(), fmt.Sprint("TODO ", next.Number))) {
			faults = append(faults, fmt.Sprintf("the stage %s, when it is reached, points at %v and not at its TODO. %s", next.ID, next.At, next.Said))
		}
	}
	for _, cheat := range l.Cheats {
		cheating, err := solution.Edited(form, cheat.Edits...)
		if err != nil {
			return nil, err
		}
		result, err := w.Check(ctx, l, cheating, gpu)
		if err != nil {
			return nil, err
		}
		if slices.Contains(result.PassedIDs(), cheat.Fails) || result.BuildError != nil {
			faults = append(faults, fmt.Sprintf("the cheat of %s does not fail %s. %s", cheat.What, cheat.Fails, result.why()))
		}
	}
	return faults, nil
}

// TrySolution fails unless the lab's solution gets full marks in this workshop. It takes the form that asks the most of a driver.
func (w *Workshop) TrySolution(ctx context.Context, l *Lab, gpu GPU) error {
	solution, err := l.Solved(state.DynamicRenderingAPI, len(l.Stages))
	if err != nil {
		return err
	}
	result, err := w.Check(ctx, l, solution, gpu)
	if err == nil && !result.IsComplete() {
		err = fmt.Errorf("the lab's own solution does not pass on this computer, so nothing was marked. %s\nIt needs a software driver with Vulkan 1.3: on Debian and Ubuntu, mesa-vulkan-drivers", result.why())
	}
	return err
}

// why is the first thing that stands between a result and full marks.
func (r *Result) why() string {
	if r.BuildError != nil {
		return r.BuildError.Sentence()
	}
	if next := r.Next(); next != nil {
		return next.ID + ": " + next.Said
	}
	return ""
}

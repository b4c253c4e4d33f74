package lessons

import (
	"context"
	"fmt"

	"depthtutor/vkcore/state"
)

// LayerReport is what the validation layer says of an invalid program.
type LayerReport struct {
	ID, Message string
	// Remark says why there is no message, or that it is about another of the program's mistakes.
	Remark string
}

// Ask runs the invalid program.
func (provoke Provoker) Ask(ctx context.Context, s state.Settings, refusal *state.Refusal) LayerReport {
	messages, err := provoke(ctx, s)
	switch {
	case err != nil:
		return LayerReport{Remark: "There is no validation message to show: " + err.Error() + "."}
	case len(messages) == 0:
		return LayerReport{Remark: "This version of the validation layer does not report it."}
	}
	report := LayerReport{ID: messages[0].ID, Message: messages[0].Text}
	if about := refusal.About(messages[0]); about != nil && about != refusal {
		report.Remark = "The layer stops at another of this program's mistakes. " + about.Rule + "."
	}
	return report
}

// ProgramKey is the same for invalid programs that get the same message, whatever their camera.
func ProgramKey(s state.Settings, refusal *state.Refusal) string {
	return fmt.Sprint(s.API, s.DepthFormat, s.Candidates, refusal.Rule, len(refusal.Others))
}

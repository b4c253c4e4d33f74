package stage

import (
	"errors"
	"fmt"

	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// drawRefusal takes the place of a picture that cannot be drawn.
func drawRefusal(r *room.Room, index int, pane view.Pane, err error) {
	kit.Canvas().AddRectFilled(kit.At(pane.Visible.Min), kit.At(pane.Visible.Max), uint32(r.Raised.Faded(0.45)))
	refusal, refused := errors.AsType[*state.Refusal](err)
	r.Panel(fmt.Sprint("refusal ", index), pane.Visible, kit.V(14, 10), func() {
		switch {
		case !refused:
			r.Write(kit.Small, r.Bad, err.Error())
		case r.Shot().Gallery != nil:
			r.Write(kit.Label, r.Muted, "NO PICTURE")
			if !r.Session.IsDiagnosing() {
				r.Write(kit.Small, r.Muted, refusal.Rule+".")
			}
		default:
			explainRefusal(r, pane, refusal)
			r.EndPaged()
		}
	})
}

// explainRefusal keeps the rule back until a case's cause is named, and the fix until a task is done.
func explainRefusal(r *room.Room, pane view.Pane, refusal *state.Refusal) {
	heading, session := "No picture", r.Session
	if refusal.Invalid() {
		heading = "Invalid Vulkan usage"
	}
	r.Write(kit.Heading, r.Ink, heading)
	if !session.IsDiagnosing() || !refusal.Invalid() {
		r.Write(kit.Small, r.Ink, refusal.Rule+".")
	}
	if session.Step.Task == nil || session.Judgement.Standing == lessons.Fixed {
		r.Write(kit.Small, r.Muted, refusal.Fix+".")
	}
	if !refusal.Invalid() {
		return
	}
	r.Gap(2)
	r.Write(kit.Label, r.Bad, "THE VALIDATION LAYER SAYS")
	report, isDone := r.LayerReport(pane.Settings, refusal)
	if !isDone {
		r.Write(kit.Small, r.Muted, "Running the program in a separate process…")
	}
	r.Write(kit.Small, r.Muted, report.Remark)
	r.Write(kit.SmallCode, r.Ink, report.Message)
}

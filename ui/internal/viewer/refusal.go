package viewer

import (
	"errors"
	"fmt"

	"depthtutor/internal/mistake"
	"depthtutor/internal/teaching/controlwords"
	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// drawRefusal takes the place of a picture that cannot be drawn.
func (v *Viewer) drawRefusal(ui *panel.Context, index int, pane view.Pane, err error) {
	refusal, refused := errors.AsType[*state.Refusal](err)
	area := pane.Visible
	area = widget.Centred(area, area.Size().Sub(widget.Pixel(widget.V(max(float32(area.Dx())-ui.U(600), 0), 0))))
	if !v.showsLayer(ui) && area.Dy() > ui.Px(400) { // few words stand better near the middle
		area.Min.Y += area.Dy() / 4
	}
	ui.Panel(fmt.Sprint("refusal ", index), area, widget.V(14, 12), func() {
		switch {
		case !refused:
			ui.Write(widget.Small, ui.Bad, err.Error())
		case ui.Shot().Gallery != nil:
			ui.WriteWithIcon(widget.Warning, widget.Label, ui.Muted, "No picture")
			if !ui.Session.IsDiagnosing() {
				ui.Write(widget.Small, ui.Muted, refusal.Rule+".")
			}
		default:
			v.explainRefusal(ui, pane, refusal)
			ui.EndPaged()
		}
	})
}

// showsLayer starts true in a case, where the layer's words are the symptom.
func (v *Viewer) showsLayer(ui *panel.Context) bool {
	if v.foldsLayer != nil {
		return !*v.foldsLayer
	}
	return ui.Session.IsDiagnosing()
}

// explainRefusal keeps the rule back until a case's cause is named, and the fix until a task is done.
func (v *Viewer) explainRefusal(ui *panel.Context, pane view.Pane, refusal *state.Refusal) {
	heading, sentence, session := "No picture", refusal.Rule+".", ui.Session
	if refusal.Invalid() {
		heading = "Invalid Vulkan usage"
	}
	if entry, found := mistake.Find(refusal.Mistake); found && entry.IsRace() {
		heading = "A synchronization hazard"
	}
	if refusal.Invalid() && session.IsDiagnosing() {
		sentence = "The program breaks a rule of Vulkan."
	}
	ui.WriteWithIcon(widget.Warning, widget.Heading, ui.Warm, heading)
	ui.Write(widget.Body, ui.Ink, sentence)
	isLeftToALaterStep := ui.Shows.HasChecklist // the step has no control for it
	if !isLeftToALaterStep && (session.Step.Task == nil || session.Judgement.Standing == lessons.Fixed) {
		ui.Write(widget.Small, ui.Muted, controlwords.Remedy(session.Step, refusal.Fix)+".")
	}
	if refusal.Invalid() {
		v.drawLayersWords(ui, pane, refusal)
	}
}

func (v *Viewer) drawLayersWords(ui *panel.Context, pane view.Pane, refusal *state.Refusal) {
	isOpen := v.showsLayer(ui)
	if ui.Fold("What the validation layer says", isOpen) != isOpen {
		v.foldsLayer = &isOpen
	}
	if !isOpen {
		return
	}
	report, isDone := ui.LayerReport(pane.Settings, refusal)
	if !isDone {
		ui.Write(widget.Small, ui.Muted, "Running the program in a separate process…")
	}
	ui.Write(widget.Small, ui.Muted, report.Remark)
	ui.Write(widget.SmallCode, ui.Ink, report.Message)
}

package stage

import (
	"errors"
	"fmt"

	"depthtutor/internal/mistake"
	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

// drawRefusal takes the place of a picture that cannot be drawn.
func (s *Stage) drawRefusal(r *room.Room, index int, pane view.Pane, err error) {
	refusal, refused := errors.AsType[*state.Refusal](err)
	area := pane.Visible
	area = kit.Centred(area, area.Size().Sub(kit.Pixel(kit.V(max(float32(area.Dx())-r.U(600), 0), 0))))
	if !s.showsLayer(r) && area.Dy() > r.Px(400) { // few words stand better near the middle
		area.Min.Y += area.Dy() / 4
	}
	r.Panel(fmt.Sprint("refusal ", index), area, kit.V(14, 12), func() {
		switch {
		case !refused:
			r.Write(kit.Small, r.Bad, err.Error())
		case r.Shot().Gallery != nil:
			r.WriteWithIcon(kit.Warning, kit.Label, r.Muted, "No picture")
			if !r.Session.IsDiagnosing() {
				r.Write(kit.Small, r.Muted, refusal.Rule+".")
			}
		default:
			s.explainRefusal(r, pane, refusal)
			r.EndPaged()
		}
	})
}

// showsLayer starts true in a case, where the layer's words are the symptom.
func (s *Stage) showsLayer(r *room.Room) bool {
	if s.foldsLayer != nil {
		return !*s.foldsLayer
	}
	return r.Session.IsDiagnosing()
}

// explainRefusal keeps the rule back until a case's cause is named, and the fix until a task is done.
func (s *Stage) explainRefusal(r *room.Room, pane view.Pane, refusal *state.Refusal) {
	heading, sentence, session := "No picture", refusal.Rule+".", r.Session
	if refusal.Invalid() {
		heading = "Invalid Vulkan usage"
	}
	if entry, found := mistake.Find(refusal.Mistake); found && entry.IsRace() {
		heading = "A synchronization hazard"
	}
	if refusal.Invalid() && session.IsDiagnosing() {
		sentence = "The program breaks a rule of Vulkan."
	}
	r.WriteWithIcon(kit.Warning, kit.Heading, r.Warm, heading)
	r.Write(kit.Body, r.Ink, sentence)
	if session.Step.Task == nil || session.Judgement.Standing == lessons.Fixed {
		r.Write(kit.Small, r.Muted, refusal.Fix+".")
	}
	if refusal.Invalid() {
		s.drawLayersWords(r, pane, refusal)
	}
}

func (s *Stage) drawLayersWords(r *room.Room, pane view.Pane, refusal *state.Refusal) {
	isOpen := s.showsLayer(r)
	if r.Fold("What the validation layer says", isOpen) {
		s.foldsLayer = &isOpen
	}
	if !isOpen {
		return
	}
	report, isDone := r.LayerReport(pane.Settings, refusal)
	if !isDone {
		r.Write(kit.Small, r.Muted, "Running the program in a separate process…")
	}
	r.Write(kit.Small, r.Muted, report.Remark)
	r.Write(kit.SmallCode, r.Ink, report.Message)
}

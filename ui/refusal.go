package ui

import (
	"context"
	"errors"
	"fmt"

	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

// layerReport is what the validation layer said about the invalid program on screen.
type layerReport struct {
	// plan identifies the program, which the camera and the clock do not change.
	plan   state.Plan
	cancel context.CancelFunc
	// text is empty while the child process runs.
	text      string
	isMessage bool
}

// drawRefusal takes the place of a picture that cannot be drawn.
func (a *app) drawRefusal(index int, pane view.Pane, err error) {
	kit.Canvas().AddRectFilled(kit.At(pane.Visible.Min), kit.At(pane.Visible.Max), uint32(a.Raised.Faded(0.45)))
	refusal, refused := errors.AsType[*state.Refusal](err)
	a.Panel(fmt.Sprint("refusal ", index), pane.Visible, kit.V(14, 10), func() {
		switch {
		case !refused:
			a.Write(kit.Small, a.Bad, err.Error())
		case a.shot().Gallery != nil:
			a.Write(kit.Label, a.Muted, "NO PICTURE")
			a.Write(kit.Small, a.Muted, refusal.Rule+".")
		default:
			a.explainRefusal(pane, refusal)
		}
	})
}

func (a *app) explainRefusal(pane view.Pane, refusal *state.Refusal) {
	heading := "No picture"
	if refusal.Invalid() {
		heading = "Invalid Vulkan usage"
	}
	a.Write(kit.Title, a.Ink, heading)
	a.Write(kit.Body, a.Ink, refusal.Rule+".")
	if a.session.Step.Task == nil || a.session.Judgement.Standing == lessons.Fixed { // otherwise finding the fix is the exercise
		a.Write(kit.Body, a.Muted, refusal.Fix+".")
	}
	if current, _ := a.stage.currentPane(false); !refusal.Invalid() || pane.Settings != current.Settings {
		return
	}
	a.askLayer(pane.Settings, refusal)
	a.Gap(2)
	a.Card("THE VALIDATION LAYER, IN A SEPARATE PROCESS", a.Bad, func() {
		switch {
		case a.layer.text == "":
			a.Write(kit.Small, a.Muted, "Running the program…")
		case a.layer.isMessage:
			a.Write(kit.SmallCode, a.Ink, a.layer.text)
		default:
			a.Write(kit.Small, a.Muted, a.layer.text)
		}
	})
}

func (a *app) askLayer(s state.Settings, refusal *state.Refusal) {
	plan, _ := state.Describe(s, a.gpu.Device())
	if a.layer.cancel != nil {
		if a.layer.plan == plan {
			return
		}
		a.layer.cancel()
	}
	ctx, cancel := context.WithCancel(a.closing)
	a.layer = layerReport{plan: plan, cancel: cancel}
	a.background.Go(func() {
		messages, err := a.options.Provoke(ctx, s)
		text := "This version of the layer does not report it."
		if err != nil {
			text = "No message to show: " + err.Error() + "."
		}
		for i, message := range messages {
			if i == 0 || refusal.Matches(message) {
				text = message.Text
			}
		}
		a.post(func() {
			if ctx.Err() == nil {
				a.layer.text, a.layer.isMessage = text, len(messages) > 0
			}
		})
	})
}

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
	key    string
	cancel context.CancelFunc
	// The report is empty while the child process runs.
	lessons.LayerReport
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
		if a.layer.LayerReport == (lessons.LayerReport{}) {
			a.Write(kit.Small, a.Muted, "Running the program…")
		}
		a.Write(kit.Small, a.Muted, a.layer.Remark)
		a.Write(kit.SmallCode, a.Ink, a.layer.Message)
	})
}

func (a *app) askLayer(s state.Settings, refusal *state.Refusal) {
	key := lessons.ProgramKey(s, refusal)
	if a.layer.cancel != nil {
		if a.layer.key == key {
			return
		}
		a.layer.cancel()
	}
	ctx, cancel := context.WithCancel(a.closing)
	a.layer = layerReport{key: key, cancel: cancel}
	a.background.Go(func() {
		report := a.options.Provoke.Ask(ctx, s, refusal)
		a.post(func() {
			if ctx.Err() == nil {
				a.layer.LayerReport = report
			}
		})
	})
}

package viewer

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// action is a button at the end of the line under the picture.
type action struct {
	widget.Button
	do func()
}

// actions come most pressing first.
func (v *Viewer) actions(ui *panel.Context) (all []action) {
	if offer := ui.Note().Offer; offer != nil && v.Text(ui) == ui.Note().InWords {
		tip := "Compare before and after, with this on both sides. " + controlwords.Caption(ui.Session.Step, nil, strings.Join(offer, " "))
		all = append(all, action{widget.Button{ID: "offer", Label: "Show where it matters", Selected: true, Tip: tip}, func() { takeOffer(ui, offer) }})
	}
	if v.isMagnified(ui) {
		label := fmt.Sprintf("Zoom out from %v×", magnifications[v.magnifier.level])
		all = append(all, action{widget.Button{ID: "zoom out", Label: label}, func() { v.magnifier = magnifier{} }})
	}
	if v.awaitsHistory(ui) && ui.Shot().View != view.Grid && !ui.Presenting {
		all = append(all, action{widget.Button{Label: "Show this pixel's history"}, func() { ui.Shot().Instrument = view.PixelHistory }})
	}
	if mayAddDepthBuffer(ui) {
		button := widget.Button{Label: "Add a depth buffer", Before: widget.Plus, Tip: "Give the toggles something to act on. Undo takes it back."}
		all = append(all, action{button, func() { ui.Shot().Settings = stepview.WithDepthBuffer(ui.Shot().Settings) }})
	}
	return all
}

// mayAddDepthBuffer waits until the student has tried a toggle. It leaves that to them where it is the task, or the lesson.
func mayAddDepthBuffer(ui *panel.Context) bool {
	step, start := ui.Session.Step, ui.Session.Start()
	isTheTask := step.Task != nil && !start.Settings.DepthAttachment && step.Task.Solution.Apply(start).Settings.DepthAttachment
	hasTriedToggle := slices.ContainsFunc(state.Differences(start.Settings, ui.Shot().Settings), func(f *state.Field) bool { return slices.Contains(panel.Five, f) })
	return (hasTriedToggle || step.AllControls) && !ui.Shot().Settings.DepthAttachment && !step.IsCase() && !isTheTask && !ui.Shows.HasChecklist && ui.Source().HasCode
}

// drawActions takes their room from the area: always the first one's, and more while the words keep enough.
func (v *Viewer) drawActions(ui *panel.Context, area *image.Rectangle) {
	for i, a := range v.actions(ui) {
		width := int(ui.ButtonWidth(a.Button)) + ui.Px(8)
		if i > 0 && area.Dx()-width < ui.Px(280) {
			return
		}
		place := widget.CutRight(area, min(width, area.Dx()*2/3))
		ui.Fixed(fmt.Sprint("action ", i), place, widget.V(0, 0), func() {
			imgui.SetCursorPosY((float32(place.Dy()) - ui.ControlHeight()) / 2)
			if ui.Button(a.Button) {
				a.do()
			}
		})
	}
}

func takeOffer(ui *panel.Context, offer []string) {
	shot := ui.Shot()
	shot.SetCompare(view.SideBySide)
	shot.Pinned, shot.Gallery = ui.Line.Before.WithCameraOf(shot.Settings), nil
	for _, assignment := range offer {
		ui.Succeeded(shot.Settings.Assign(assignment))
		ui.Succeeded(shot.Pinned.Assign(assignment))
	}
	ui.Line.Rebase(shot.Pinned)
}

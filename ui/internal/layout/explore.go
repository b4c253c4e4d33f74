package layout

import (
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/internal/teaching/controlwords"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// This file is the Explore menu, which has every view and instrument, whatever the step shows.

func (l *Layout) drawExplore(ui *panel.Context, button widget.Button) {
	isOpened := ui.Button(button)
	columns := 3
	if imgui.CurrentIO().DisplaySize().X < ui.U(680) {
		columns = 2
	}
	ui.Popup(button.ID, ui.U(220)*float32(columns), isOpened, func() {
		groups := [][]widget.Action{viewActions(ui), l.instrumentActions(ui), slices.Concat(pictureActions(ui), galleryActions(ui))}
		if columns == 2 {
			groups = [][]widget.Action{slices.Concat(groups[0], groups[1]), groups[2]}
		}
		ui.Columns(columns, func(column int) { ui.Actions(button.ID, groups[column]) })
	})
}

func tickIf(isCurrent bool) widget.Icon {
	if isCurrent {
		return widget.Tick
	}
	return widget.NoIcon
}

func headed(heading string, actions []widget.Action) []widget.Action {
	if len(actions) > 0 {
		actions[0].Heading = heading
	}
	return actions
}

func viewActions(ui *panel.Context) (actions []widget.Action) {
	shot := ui.Shot()
	for _, one := range Views(ui) {
		actions = append(actions, widget.Action{Item: widget.Item{Label: panel.ViewLabels[one], Icon: tickIf(one == shot.View)}, Do: func() { shot.View = one }})
	}
	return headed("Views (V)", actions)
}

func (l *Layout) instrumentActions(ui *panel.Context) (actions []widget.Action) {
	for _, tab := range l.Instruments.Offered(ui) {
		actions = append(actions, widget.Action{Item: widget.Item{Label: tab.Label, Icon: tickIf(tab.ID == ui.Shot().Instrument)}, Do: func() { toggleInstrument(ui, l, tab.ID) }})
	}
	return headed("Instruments (I)", actions)
}

func pictureActions(ui *panel.Context) []widget.Action {
	shot := ui.Shot()
	actions := []widget.Action{{Item: widget.Item{Label: "Compare", Key: "C", Icon: tickIf(shot.Compare != view.Alone)}, Do: ui.ToggleCompare}}
	if ui.Source().HasCamera {
		actions = append(actions, widget.Action{Item: widget.Item{Label: "Spin", Key: "Space", Icon: tickIf(shot.Settings.Spin)}, Do: func() { toggleSpin(ui) }})
	}
	if ui.Source().HasCode {
		actions = append(actions, widget.Action{Item: widget.Item{Label: "Copy as a command", Key: platform.KeyNames("Ctrl+C")}, Do: ui.CopyCommand})
	}
	if ui.Source().HasCode && ui.IsAuthor {
		actions = append(actions, widget.Action{Item: widget.Item{Label: "Copy as a lesson step"}, Do: func() {
			ui.SetClipboard(course.StepText(*shot))
			ui.Say("Copied as a step. Paste it into a lesson file.")
		}})
	}
	return headed("This picture", actions)
}

// galleryActions end a gallery when that is picked again.
func galleryActions(ui *panel.Context) (actions []widget.Action) {
	shot := ui.Shot()
	for _, field := range galleryFields(ui) {
		item := widget.Item{Name: field.Name, Label: controlwords.Label(ui.Session.Step, field.Name).Text, Icon: tickIf(field == shot.Gallery)}
		actions = append(actions, widget.Action{Item: item, Do: func() {
			if field == shot.Gallery {
				shot.Gallery = nil
			} else if ui.MayChange() {
				shot.Gallery = field
			}
		}})
	}
	return headed("Every value of (G)", actions)
}

// Views are those that the shot can have. The view from outside names what is wrong with a frustum, so a case keeps it until its cause is named.
func Views(ui *panel.Context) []view.View {
	return slices.DeleteFunc(view.Views(), func(one view.View) bool {
		namesCause := one == view.ColorAndOutside && ui.Session.IsDiagnosing() && !ui.Presenting && ui.Shot().View != one
		return namesCause || !ui.Source().HasCode && (one == view.WrongPixels || one == view.ColorAndShadow)
	})
}

func viewItems(ui *panel.Context) (items []widget.Item) {
	for _, one := range Views(ui) {
		items = append(items, widget.Item{Label: panel.ViewLabels[one]})
	}
	return items
}

var compareOpField = state.Named("depthCompareOp")

// galleryFields are the step's own settings with few values, then the two that matter everywhere.
func galleryFields(ui *panel.Context) (fields []*state.Field) {
	offered := slices.Concat(ui.Session.Step.Controls, []*state.Field{compareOpField, panel.FormatField, ui.Shot().Gallery})
	if !ui.Source().HasCode {
		offered = offered[len(ui.Session.Step.Controls):]
	}
	if ui.Shot().Instrument == view.AllControls {
		offered = append(offered, slices.DeleteFunc(slices.Clone(state.Fields()), func(field *state.Field) bool { return field.Rare })...)
	}
	for _, field := range offered {
		if field != nil && len(field.Values()) > 0 && field.Group != state.CameraGroup && !slices.Contains(fields, field) {
			fields = append(fields, field)
		}
	}
	return fields
}

// ToggleGallery shows the first setting that has several values, or ends the gallery.
func ToggleGallery(ui *panel.Context) {
	if fields := galleryFields(ui); ui.Shot().Gallery != nil {
		ui.Shot().Gallery = nil
	} else if ui.MayChange() {
		ui.Shot().Gallery = fields[slices.IndexFunc(fields, func(field *state.Field) bool { return field.Kind == state.Choice })]
	}
}

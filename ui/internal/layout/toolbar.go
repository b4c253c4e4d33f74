package layout

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/layout/instruments"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

var (
	// mainViews have tabs. The rest are in a menu.
	mainViews = []struct {
		label string
		view  view.View
	}{{"Colour", view.Color}, {"Depth", view.LinearDepth}, {"Grid", view.Grid}, {"Outside", view.ColorAndOutside}}
	compareItems = []widget.Item{{Label: "Side by side", Heading: "A and B"}, {Label: "Wipe"}, {Label: "Difference"}, {Label: "Swap A and B", Key: "X"}}
)

const toolbarHeight = 38

// toolbar is which buttons are in sight. It gives them up in this order as the room shrinks.
type toolbar struct {
	showsCommonInstruments, showsMainViews, showsOpenInstrument, namesView bool
}

var toolbars = []toolbar{{true, true, true, true}, {false, true, true, true}, {false, false, true, true}, {false, false, false, true}, {}}

// drawToolbar takes its row from the area: how the picture is shown, and on the right the instruments.
func drawToolbar(ui *panel.Context, l *Layout, area *image.Rectangle) {
	ui.Fixed("toolbar", widget.CutTop(area, ui.Px(toolbarHeight)), widget.V(8, 4), func() {
		fitting := slices.IndexFunc(toolbars, func(t toolbar) bool {
			return ui.RowWidth(slices.Concat(t.viewButtons(ui), t.instrumentButtons(ui, l))...) <= ui.Width()
		})
		if fitting < 0 {
			fitting = len(toolbars) - 1
		}
		toolbars[fitting].drawViews(ui)
		toolbars[fitting].drawInstruments(ui, l)
	})
}

// viewButtons are the tabs, the menu of views, and the spin; and while there is a comparison, its menu.
func (t toolbar) viewButtons(ui *panel.Context) (buttons []widget.Button) {
	shot := ui.Shot()
	menu := widget.Button{ID: "view", After: widget.Down, Tab: true, Selected: true, Label: panel.ViewLabels[shot.View], Tip: "Other views, and galleries. Keys: V, G"}
	for _, main := range mainViews {
		if t.showsMainViews {
			buttons = append(buttons, widget.Button{Label: main.label, Tab: true, Selected: shot.View == main.view && shot.Gallery == nil})
		}
	}
	if shot.Gallery != nil {
		menu.Label = "Gallery"
	}
	if slices.ContainsFunc(buttons, func(b widget.Button) bool { return b.Selected }) || !t.namesView {
		menu.Label, menu.Selected = "", false
	}
	spin := widget.Button{ID: "spin button", Before: widget.Play, Flat: true, Tip: "Spin or pause. Key: Space"}
	if shot.Settings.Spin {
		spin.Before = widget.Pause
	}
	buttons = append(buttons, menu)
	if ui.Source().HasCamera {
		buttons = append(buttons, spin)
	}
	if shot.Compare != view.Alone && shot.Gallery == nil {
		buttons = append(buttons, widget.Button{ID: "compare mode", Label: compareItems[shot.Compare-1].Label, After: widget.Down, Flat: true, Tip: "How A and B are shown. Key: M"})
	}
	return buttons
}

func (t toolbar) drawViews(ui *panel.Context) {
	for i, button := range t.viewButtons(ui) {
		if i > 0 {
			imgui.SameLine()
		}
		switch shot := ui.Shot(); {
		case button.ID == "view":
			drawViewMenu(ui, button)
		case button.ID == "compare mode":
			drawCompareMenu(ui, button)
		case !ui.Button(button):
		case button.Tab:
			shot.View, shot.Gallery = mainViews[i].view, nil
		default:
			shot.Settings.Spin = !shot.Settings.Spin
		}
	}
}

func (t toolbar) instruments(ui *panel.Context, l *Layout) []instruments.Tab {
	return slices.DeleteFunc(l.Instruments.InSight(ui), func(tab instruments.Tab) bool {
		if !ui.Source().HasCode {
			return tab.ID != view.PixelHistory
		}
		return !t.showsCommonInstruments && (tab.ID != ui.Shot().Instrument || !t.showsOpenInstrument)
	})
}

// instrumentButtons end with the menu of the rest.
func (t toolbar) instrumentButtons(ui *panel.Context, l *Layout) (buttons []widget.Button) {
	for _, tab := range t.instruments(ui, l) {
		buttons = append(buttons, widget.Button{Label: tab.Label, Tab: true, Selected: tab.ID == ui.Shot().Instrument})
	}
	if !ui.Source().HasCode {
		return buttons
	}
	return append(buttons, widget.Button{ID: "more", Label: "More", After: widget.Down, Tab: true})
}

func (t toolbar) drawInstruments(ui *panel.Context, l *Layout) {
	buttons := t.instrumentButtons(ui, l)
	ui.AlignRight(buttons...)
	for i, tab := range t.instruments(ui, l) {
		if ui.Button(buttons[i]) {
			toggleInstrument(ui, l, tab.ID)
		}
		imgui.SameLine()
	}
	if ui.Source().HasCode {
		drawMoreMenu(ui, l, buttons[len(buttons)-1])
	}
}

func toggleInstrument(ui *panel.Context, l *Layout, id view.Instrument) {
	if id == ui.Shot().Instrument {
		id = view.NoInstrument
	}
	l.Instruments.Open(ui, id)
}

func drawMoreMenu(ui *panel.Context, l *Layout, button widget.Button) {
	tabs := l.Instruments.Tabs
	var items []widget.Item
	for _, tab := range tabs {
		items = append(items, widget.Item{Label: tab.Label})
	}
	items[0].Heading = "Instruments"
	items = append(items, widget.Item{Heading: "Share", Label: "Copy as a command", Icon: widget.Share, Key: platform.KeyNames("Ctrl+C")})
	if ui.IsAuthor {
		items = append(items, widget.Item{Label: "Copy as a lesson step", Icon: widget.Copy})
	}
	switch picked := ui.Select(button, items, slices.IndexFunc(tabs, func(tab instruments.Tab) bool { return tab.ID == ui.Shot().Instrument })); {
	case picked == len(tabs):
		ui.CopyCommand()
	case picked > len(tabs):
		ui.SetClipboard(course.StepText(*ui.Shot()))
		ui.Say("Copied as a step. Paste it into a lesson file.")
	case picked >= 0:
		toggleInstrument(ui, l, tabs[picked].ID)
	}
}

// Views are those that the shot can have.
func Views(ui *panel.Context) []view.View {
	return slices.DeleteFunc(view.Views(), func(one view.View) bool {
		return !ui.Source().HasCode && (one == view.WrongPixels || one == view.ColorAndShadow)
	})
}

func viewItems(ui *panel.Context) (items []widget.Item) {
	for _, one := range Views(ui) {
		items = append(items, widget.Item{Label: panel.ViewLabels[one]})
	}
	return items
}

// drawViewMenu ends a gallery when that is picked again.
func drawViewMenu(ui *panel.Context, button widget.Button) {
	shot, items, fields := ui.Shot(), viewItems(ui), galleryFields(ui)
	views := len(items)
	for _, field := range fields {
		item := widget.Item{Label: field.Name}
		if field == shot.Gallery {
			item.Icon = widget.Tick
		}
		items = append(items, item)
	}
	items[views].Heading = "Gallery: every value of"
	switch picked := ui.Select(button, items, slices.Index(Views(ui), shot.View)); {
	case picked < 0:
	case picked < views:
		shot.View = Views(ui)[picked]
	case fields[picked-views] == shot.Gallery:
		shot.Gallery = nil
	case ui.MayChange():
		shot.Gallery = fields[picked-views]
	}
}

func drawCompareMenu(ui *panel.Context, button widget.Button) {
	switch picked := ui.Select(button, compareItems, int(ui.Shot().Compare-1)); {
	case picked == len(compareItems)-1:
		ui.Shot().Swap()
	case picked >= 0:
		ui.Shot().SetCompare(view.Compare(picked + 1))
	}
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

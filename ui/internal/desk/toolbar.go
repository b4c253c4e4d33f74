package desk

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/instruments"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

var (
	// mainViews have tabs. The rest are in a menu.
	mainViews = []struct {
		label string
		view  view.View
	}{{"Colour", view.Color}, {"Depth", view.LinearDepth}, {"Grid", view.Grid}, {"Outside", view.ColorAndOutside}}
	compareItems = []kit.Item{{Label: "Side by side", Heading: "A and B"}, {Label: "Wipe"}, {Label: "Difference"}, {Label: "Swap A and B", Key: "X"}}
)

const toolbarHeight = 38

// toolbar is which buttons are in sight. It gives them up in this order as the room shrinks.
type toolbar struct {
	showsCommonInstruments, showsMainViews, showsOpenInstrument, namesView bool
}

var toolbars = []toolbar{{true, true, true, true}, {false, true, true, true}, {false, false, true, true}, {false, false, false, true}, {}}

// drawToolbar takes its row from the area: how the picture is shown, and on the right the instruments.
func drawToolbar(r *room.Room, d *Desk, area *image.Rectangle) {
	r.Fixed("toolbar", kit.CutTop(area, r.Px(toolbarHeight)), kit.V(8, 4), func() {
		fitting := slices.IndexFunc(toolbars, func(t toolbar) bool {
			return r.RowWidth(slices.Concat(t.viewButtons(r), t.instrumentButtons(r, d))...) <= r.Width()
		})
		if fitting < 0 {
			fitting = len(toolbars) - 1
		}
		toolbars[fitting].drawViews(r)
		toolbars[fitting].drawInstruments(r, d)
	})
}

// viewButtons are the tabs, the menu of views, and the spin; and while there is a comparison, its menu.
func (t toolbar) viewButtons(r *room.Room) (buttons []kit.Button) {
	shot := r.Shot()
	menu := kit.Button{ID: "view", After: kit.Down, Tab: true, Selected: true, Label: room.ViewLabels[shot.View], Tip: "Other views, and galleries. Keys: V, G"}
	for _, main := range mainViews {
		if t.showsMainViews {
			buttons = append(buttons, kit.Button{Label: main.label, Tab: true, Selected: shot.View == main.view && shot.Gallery == nil})
		}
	}
	if shot.Gallery != nil {
		menu.Label = "Gallery"
	}
	if slices.ContainsFunc(buttons, func(b kit.Button) bool { return b.Selected }) || !t.namesView {
		menu.Label, menu.Selected = "", false
	}
	spin := kit.Button{ID: "spin button", Before: kit.Play, Flat: true, Tip: "Spin or pause. Key: Space"}
	if shot.Settings.Spin {
		spin.Before = kit.Pause
	}
	buttons = append(buttons, menu)
	if r.Source().HasCamera {
		buttons = append(buttons, spin)
	}
	if shot.Compare != view.Alone && shot.Gallery == nil {
		buttons = append(buttons, kit.Button{ID: "compare mode", Label: compareItems[shot.Compare-1].Label, After: kit.Down, Flat: true, Tip: "How A and B are shown. Key: M"})
	}
	return buttons
}

func (t toolbar) drawViews(r *room.Room) {
	for i, button := range t.viewButtons(r) {
		if i > 0 {
			imgui.SameLine()
		}
		switch shot := r.Shot(); {
		case button.ID == "view":
			drawViewMenu(r, button)
		case button.ID == "compare mode":
			drawCompareMenu(r, button)
		case !r.Button(button):
		case button.Tab:
			shot.View, shot.Gallery = mainViews[i].view, nil
		default:
			shot.Settings.Spin = !shot.Settings.Spin
		}
	}
}

func (t toolbar) instruments(r *room.Room, d *Desk) []instruments.Tab {
	return slices.DeleteFunc(d.Instruments.InSight(r), func(tab instruments.Tab) bool {
		if !r.Source().HasCode {
			return tab.ID != view.PixelHistory
		}
		return !t.showsCommonInstruments && (tab.ID != r.Shot().Instrument || !t.showsOpenInstrument)
	})
}

// instrumentButtons end with the menu of the rest.
func (t toolbar) instrumentButtons(r *room.Room, d *Desk) (buttons []kit.Button) {
	for _, tab := range t.instruments(r, d) {
		buttons = append(buttons, kit.Button{Label: tab.Label, Tab: true, Selected: tab.ID == r.Shot().Instrument})
	}
	if !r.Source().HasCode {
		return buttons
	}
	return append(buttons, kit.Button{ID: "more", Label: "More", After: kit.Down, Tab: true})
}

func (t toolbar) drawInstruments(r *room.Room, d *Desk) {
	buttons := t.instrumentButtons(r, d)
	r.AlignRight(buttons...)
	for i, tab := range t.instruments(r, d) {
		if r.Button(buttons[i]) {
			toggleInstrument(r, d, tab.ID)
		}
		imgui.SameLine()
	}
	if r.Source().HasCode {
		drawMoreMenu(r, d, buttons[len(buttons)-1])
	}
}

func toggleInstrument(r *room.Room, d *Desk, id view.Instrument) {
	if id == r.Shot().Instrument {
		id = view.NoInstrument
	}
	d.Instruments.Open(r, id)
}

func drawMoreMenu(r *room.Room, d *Desk, button kit.Button) {
	tabs := d.Instruments.Tabs
	var items []kit.Item
	for _, tab := range tabs {
		items = append(items, kit.Item{Label: tab.Label})
	}
	items[0].Heading = "Instruments"
	items = append(items, kit.Item{Heading: "Share", Label: "Copy as a command", Icon: kit.Share, Key: platform.KeyNames("Ctrl+C")})
	if r.IsAuthor {
		items = append(items, kit.Item{Label: "Copy as a lesson step", Icon: kit.Copy})
	}
	switch picked := r.Select(button, items, slices.IndexFunc(tabs, func(tab instruments.Tab) bool { return tab.ID == r.Shot().Instrument })); {
	case picked == len(tabs):
		r.CopyCommand()
	case picked > len(tabs):
		r.SetClipboard(course.StepText(*r.Shot()))
		r.Say("Copied as a step. Paste it into a lesson file.")
	case picked >= 0:
		toggleInstrument(r, d, tabs[picked].ID)
	}
}

// Views are those that the shot can have.
func Views(r *room.Room) []view.View {
	return slices.DeleteFunc(view.Views(), func(one view.View) bool {
		return !r.Source().HasCode && (one == view.WrongPixels || one == view.ColorAndShadow)
	})
}

func viewItems(r *room.Room) (items []kit.Item) {
	for _, one := range Views(r) {
		items = append(items, kit.Item{Label: room.ViewLabels[one]})
	}
	return items
}

// drawViewMenu ends a gallery when that is picked again.
func drawViewMenu(r *room.Room, button kit.Button) {
	shot, items, fields := r.Shot(), viewItems(r), galleryFields(r)
	views := len(items)
	for _, field := range fields {
		item := kit.Item{Label: field.Name}
		if field == shot.Gallery {
			item.Icon = kit.Tick
		}
		items = append(items, item)
	}
	items[views].Heading = "Gallery: every value of"
	switch picked := r.Select(button, items, slices.Index(Views(r), shot.View)); {
	case picked < 0:
	case picked < views:
		shot.View = Views(r)[picked]
	case fields[picked-views] == shot.Gallery:
		shot.Gallery = nil
	case r.MayChange():
		shot.Gallery = fields[picked-views]
	}
}

func drawCompareMenu(r *room.Room, button kit.Button) {
	switch picked := r.Select(button, compareItems, int(r.Shot().Compare-1)); {
	case picked == len(compareItems)-1:
		r.Shot().Swap()
	case picked >= 0:
		r.Shot().SetCompare(view.Compare(picked + 1))
	}
}

var compareOpField = state.Named("depthCompareOp")

// galleryFields are the step's own settings with few values, then the two that matter everywhere.
func galleryFields(r *room.Room) (fields []*state.Field) {
	offered := slices.Concat(r.Session.Step.Controls, []*state.Field{compareOpField, room.FormatField, r.Shot().Gallery})
	if !r.Source().HasCode {
		offered = offered[len(r.Session.Step.Controls):]
	}
	if r.Shot().Instrument == view.AllControls {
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
func ToggleGallery(r *room.Room) {
	if fields := galleryFields(r); r.Shot().Gallery != nil {
		r.Shot().Gallery = nil
	} else if r.MayChange() {
		r.Shot().Gallery = fields[slices.IndexFunc(fields, func(field *state.Field) bool { return field.Kind == state.Choice })]
	}
}

package desk

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/instruments"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/vkcore/state"
)

var compareItems = []kit.Item{{Label: "Side by side"}, {Label: "Wipe"}, {Label: "Difference"}, {Label: "Swap A and B"}}

// drawToolbar takes its strip from the area: how the picture is shown, and on the right the instruments.
// Where their tabs do not fit they become a menu, and where that does not either, it has a row of its own.
func drawToolbar(r *room.Room, d *Desk, area *image.Rectangle) {
	shot := r.Shot()
	viewButton := kit.Button{ID: "view", Label: room.ViewLabels[shot.View], After: kit.Down, Flat: true, Tip: "What the picture shows. Key: V"}
	gallery := kit.Button{ID: "gallery", Label: "Gallery", After: kit.Down, Flat: true, Selected: shot.Gallery != nil, Tip: "Every value of one setting at once. Key: G"}
	spin := kit.Button{ID: "spin button", Before: kit.Play, Flat: true, Tip: "Spin or pause. Key: Space"}
	if shot.Settings.Spin {
		spin.Before = kit.Pause
	}
	left, comparing := []kit.Button{spin, viewButton, gallery}, shot.Compare != view.Alone && shot.Gallery == nil
	if comparing {
		left = append(left, kit.Button{ID: "compare mode", Label: compareItems[shot.Compare-1].Label, After: kit.Down, Flat: true, Tip: "How A and B are shown. Keys: M, X"})
	}
	offered := d.Instruments.Offered(r)
	tabs, spare := tabButtons(r, offered), float32(area.Dx())-r.U(24)-r.RowWidth(left...)
	menu := kit.Button{ID: "instruments", Label: "Instruments", After: kit.Down, Flat: true, Selected: shot.Instrument != view.NoInstrument}
	rows := float32(1)
	if r.RowWidth(menu) > spare {
		rows++
	}
	r.Strip("toolbar", kit.CutTop(area, r.Px(2+36*rows)), kit.V(8, 4), func() {
		if r.Button(spin) {
			shot.Settings.Spin = !shot.Settings.Spin
		}
		imgui.SameLine()
		drawViewSelect(r, viewButton)
		imgui.SameLine()
		drawGallerySelect(r, gallery)
		if comparing {
			drawCompareSelect(r, left[len(left)-1])
		}
		if r.RowWidth(tabs...) <= spare {
			drawTabs(r, d, offered, tabs)
			return
		}
		if rows == 1 {
			r.AlignRight(menu)
		}
		drawInstrumentMenu(r, d, menu)
	})
}

func tabButtons(r *room.Room, offered []instruments.Tab) (buttons []kit.Button) {
	for _, tab := range offered {
		buttons = append(buttons, kit.Button{Label: tab.Label, Flat: true, Selected: tab.ID == r.Shot().Instrument})
	}
	return buttons
}

func drawTabs(r *room.Room, d *Desk, offered []instruments.Tab, buttons []kit.Button) {
	r.AlignRight(buttons...)
	for i, button := range buttons {
		if pressed := r.Button(button); pressed && button.Selected {
			d.Instruments.Open(r, view.NoInstrument)
		} else if pressed {
			d.Instruments.Open(r, offered[i].ID)
		}
		imgui.SameLine()
	}
}

func drawInstrumentMenu(r *room.Room, d *Desk, button kit.Button) {
	tabs := append([]instruments.Tab{{Label: "None"}}, d.Instruments.Tabs...)
	var items []kit.Item
	for _, tab := range tabs {
		items = append(items, kit.Item{Label: tab.Label})
	}
	current := slices.IndexFunc(tabs, func(tab instruments.Tab) bool { return tab.ID == r.Shot().Instrument })
	if picked := r.Select(button, items, current); picked >= 0 {
		d.Instruments.Open(r, tabs[picked].ID)
	}
}

func drawViewSelect(r *room.Room, button kit.Button) {
	var items []kit.Item
	for _, label := range room.ViewLabels {
		items = append(items, kit.Item{Label: label})
	}
	if picked := r.Select(button, items, int(r.Shot().View)); picked >= 0 {
		r.Shot().View = view.View(picked)
	}
}

func drawCompareSelect(r *room.Room, button kit.Button) {
	if imgui.SameLine(); r.Width() < r.ButtonWidth(button) {
		imgui.NewLine()
		defer imgui.SameLine()
	}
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
	if r.Session.Step.AllControls || r.Shot().Instrument == view.AllControls {
		offered = append(offered, slices.DeleteFunc(slices.Clone(state.Fields()), func(field *state.Field) bool { return field.Rare })...)
	}
	for _, field := range offered {
		if field != nil && len(field.Values()) > 0 && field.Group != state.CameraGroup && !slices.Contains(fields, field) {
			fields = append(fields, field)
		}
	}
	return fields
}

func drawGallerySelect(r *room.Room, button kit.Button) {
	fields, items := append([]*state.Field{nil}, galleryFields(r)...), []kit.Item{{Label: "No gallery"}}
	for _, field := range fields[1:] {
		items = append(items, kit.Item{Label: field.Name})
	}
	if picked := r.Select(button, items, slices.Index(fields, r.Shot().Gallery)); picked >= 0 && r.MayChange() {
		r.Shot().Gallery = fields[picked]
	}
}

// ToggleGallery shows the first setting that has several values, or ends the gallery.
func ToggleGallery(r *room.Room) {
	if fields := galleryFields(r); r.Shot().Gallery != nil {
		r.Shot().Gallery = nil
	} else if r.MayChange() {
		r.Shot().Gallery = fields[slices.IndexFunc(fields, func(field *state.Field) bool { return field.Kind == state.Choice })]
	}
}

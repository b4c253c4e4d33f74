package ui

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

var (
	viewItems = []kit.Item{
		view.Color: {Label: "Colour"}, view.RawDepth: {Label: "Depth, raw"}, view.LinearDepth: {Label: "Depth, linear"},
		view.ColorAndDepth: {Label: "Colour and depth"}, view.Rejected: {Label: "Rejected"}, view.Overdraw: {Label: "Overdraw"},
		view.WrongPixels: {Label: "Wrong pixels"},
	}
	compareItems = []kit.Item{{Label: "Side by side"}, {Label: "Wipe"}, {Label: "Difference"}}
)

func (a *app) drawViewBar(area image.Rectangle) {
	a.Strip("view", area, kit.V(8, 6), func() {
		shot := a.shot()
		button := kit.Button{ID: "view", Label: viewItems[shot.View].Label, Flat: true, Tip: "What the picture shows. Key: V"}
		if picked := a.Select(button, viewItems, int(shot.View)); picked >= 0 {
			shot.View = view.View(picked)
		}
		imgui.SameLine()
		a.drawGallerySelect()
		if shot.Compare != view.Alone && shot.Gallery == nil {
			a.drawCompareTools()
		}
		spin := kit.Button{ID: "spin button", Before: kit.Play, Flat: true, Tip: "Spin or pause. Key: Space"}
		if shot.Settings.Spin {
			spin.Before = kit.Pause
		}
		if a.AlignRight(spin); a.Button(spin) {
			shot.Settings.Spin = !shot.Settings.Spin
		}
	})
}

func (a *app) drawCompareTools() {
	shot := a.shot()
	imgui.SameLine()
	button := kit.Button{ID: "compare mode", Label: compareItems[shot.Compare-1].Label, Flat: true, Tip: "How A and B are shown. Key: M"}
	if picked := a.Select(button, compareItems, int(shot.Compare-1)); picked >= 0 {
		shot.SetCompare(view.Compare(picked + 1))
	}
	if imgui.SameLine(); a.Button(kit.Button{Label: "Swap", Flat: true, Tip: "Exchange A and B. Key: X"}) {
		shot.Swap()
	}
}

// galleryFields are the step's own settings with few values, then the two that matter everywhere.
func (a *app) galleryFields() (fields []*state.Field) {
	offered := slices.Concat(a.session.Step.Controls, []*state.Field{state.Named("depthCompareOp"), formatField, a.shot().Gallery})
	if a.stepView.allControls {
		offered = append(offered, state.Fields()...)
	}
	for _, field := range offered {
		if field != nil && len(field.Values()) > 0 && field.Group != state.CameraGroup && !slices.Contains(fields, field) {
			fields = append(fields, field)
		}
	}
	return fields
}

func (a *app) drawGallerySelect() {
	shot := a.shot()
	fields, items := append([]*state.Field{nil}, a.galleryFields()...), []kit.Item{{Label: "No gallery"}}
	for _, field := range fields[1:] {
		items = append(items, kit.Item{Label: field.Name})
	}
	button := kit.Button{ID: "gallery", Label: "Gallery", Flat: true, Selected: shot.Gallery != nil, Tip: "Every value of one setting at once. Key: G"}
	if picked := a.Select(button, items, slices.Index(fields, shot.Gallery)); picked >= 0 {
		shot.Gallery = fields[picked]
	}
}

func (a *app) toggleCompare() {
	if shot := a.shot(); shot.Compare == view.Alone {
		shot.Gallery = nil
		shot.SetCompare(view.SideBySide)
	} else {
		shot.SetCompare(view.Alone)
	}
}

func (a *app) toggleGallery() {
	if shot := a.shot(); shot.Gallery != nil {
		shot.Gallery = nil
		return
	}
	fields := a.galleryFields()
	a.shot().Gallery = fields[slices.IndexFunc(fields, func(field *state.Field) bool { return field.Kind == state.Choice })]
}

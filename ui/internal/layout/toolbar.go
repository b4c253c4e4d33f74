package layout

import (
	"image"
	"iter"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// This file is the row above the picture. It has a tab only for what the lesson has shown so far, and Explore has the rest.

const (
	toolbarHeight = 38
	compareTip    = "Pin this picture as A, and go on changing B. Key: C"
)

var (
	// commonViews have tabs wherever a student is on their own.
	commonViews  = []view.View{view.Color, view.LinearDepth, view.Grid, view.ColorAndOutside}
	compareModes = []string{view.SideBySide: "Side by side", view.Wipe: "Wipe", view.Difference: "Difference"}
)

// tool is a button of the toolbar. One that is spare gives way first in a narrow window.
type tool struct {
	widget.Button
	isSpare bool
	// press is what a plain button does. One with a menu draws itself.
	press func()
	draw  func(widget.Button)
}

// isOnTheirOwn is true where no step leads the student: in the sandbox, in a case, and on their own program's frame.
func isOnTheirOwn(session *lessons.Session) bool {
	return session.Step.AllControls || session.Step.IsCase()
}

// shownSoFar are the shots with which the lesson's steps open, up to the present one. A plan may leave some out.
func shownSoFar(ui *panel.Context) iter.Seq[view.Shot] {
	return func(yield func(view.Shot) bool) {
		session := ui.Session
		_, isOnPlan := session.Stop()
		for _, step := range session.Step.Lesson.Steps[:session.Step.Number] {
			isLeftOut := isOnPlan && !session.Plan.Has(step)
			if !isLeftOut && !yield(step.Start(ui.GPU.Device())) {
				return
			}
		}
	}
}

// viewTools has no tab for the colours alone, since there would be nothing to choose.
func viewTools(ui *panel.Context) (tools []tool) {
	shot, introduced := ui.Shot(), []view.View{view.Color, ui.Shot().View}
	if isOnTheirOwn(ui.Session) {
		introduced = append(introduced, commonViews...)
	} else {
		for earlier := range shownSoFar(ui) {
			introduced = append(introduced, earlier.View)
		}
	}
	for _, one := range Views(ui) {
		if !slices.Contains(introduced, one) {
			continue
		}
		label := panel.ViewLabels[one]
		if one == view.LinearDepth && !slices.Contains(introduced, view.RawDepth) {
			label = "Depth"
		}
		button := widget.Button{Label: label, Tab: true, Selected: one == shot.View && shot.Gallery == nil}
		tools = append(tools, tool{Button: button, isSpare: !button.Selected, press: func() { shot.View, shot.Gallery = one, nil }})
	}
	if len(tools) == 1 && shot.Gallery == nil {
		return nil
	}
	return tools
}

func pictureTools(ui *panel.Context) (tools []tool) {
	shot, step := ui.Shot(), ui.Session.Step
	isFree, hasSwitch := step.AllControls && !step.IsCase(), slices.Contains(step.Controls, state.Named("spin"))
	if ui.Source().HasCamera && (isFree || shot.Settings.Spin) && !hasSwitch {
		spin := widget.Button{ID: "spin button", Before: widget.Play, Flat: true, Tip: "Spin or pause. Key: Space"}
		if shot.Settings.Spin {
			spin.Before = widget.Pause
		}
		tools = append(tools, tool{Button: spin, isSpare: true, press: func() { toggleSpin(ui) }})
	}
	switch {
	case shot.Compare != view.Alone && shot.Gallery == nil:
		mode := widget.Button{ID: "compare mode", Label: compareModes[shot.Compare], Before: widget.Compare, After: widget.Down, Flat: true, Tip: "How A and B are shown. Key: M"}
		tools = append(tools, tool{Button: mode, draw: func(b widget.Button) { drawCompareMenu(ui, b) }})
	case isFree:
		tools = append(tools, tool{Button: widget.Button{Label: "Compare", Before: widget.Compare, Flat: true, Tip: compareTip}, press: ui.ToggleCompare})
	}
	return tools
}

func (l *Layout) instrumentTools(ui *panel.Context) (tools []tool) {
	open := ui.Shot().Instrument
	introduced := []view.Instrument{open, ui.Session.Start().Instrument}
	switch {
	case ui.Session.Step.IsCase():
		introduced = append(introduced, view.PixelHistory, view.Code, view.SideView, view.PassDiagram)
	case isOnTheirOwn(ui.Session):
		introduced = append(introduced, view.PixelHistory, view.Code)
	default:
		for earlier := range shownSoFar(ui) {
			if earlier.Instrument == view.PixelHistory || earlier.Instrument == view.Code { // the others serve one step each
				introduced = append(introduced, earlier.Instrument)
			}
		}
	}
	for _, tab := range l.Instruments.Offered(ui) {
		if slices.Contains(introduced, tab.ID) {
			button := widget.Button{Label: tab.Label, Tab: true, Selected: tab.ID == open}
			tools = append(tools, tool{Button: button, isSpare: !button.Selected, press: func() { toggleInstrument(ui, l, tab.ID) }})
		}
	}
	explore := widget.Button{ID: "explore", Label: "Explore", After: widget.Down, Flat: true, Tip: "Other views and instruments"}
	return append(tools, tool{Button: explore, draw: func(b widget.Button) { l.drawExplore(ui, b) }})
}

func buttonsOf(tools ...[]tool) (buttons []widget.Button) {
	for _, t := range slices.Concat(tools...) {
		buttons = append(buttons, t.Button)
	}
	return buttons
}

// drawToolbar takes its row from the area: how the picture is shown, and on the right the instruments.
func drawToolbar(ui *panel.Context, l *Layout, area *image.Rectangle) {
	ui.Fixed("toolbar", widget.CutTop(area, ui.Px(toolbarHeight)), widget.V(8, 4), func() {
		left, right := slices.Concat(viewTools(ui), pictureTools(ui)), l.instrumentTools(ui)
		isSpare, isTab := func(t tool) bool { return t.isSpare }, func(t tool) bool { return t.Tab }
		for _, giveWay := range []func(){
			func() { right = slices.DeleteFunc(right, isSpare) }, func() { left = slices.DeleteFunc(left, isSpare) },
			func() { left = slices.DeleteFunc(left, isTab) }, func() { right = slices.DeleteFunc(right, isTab) }, func() { left = nil },
		} {
			if ui.RowWidth(buttonsOf(left, right)...)+ui.U(8) > ui.Width() {
				giveWay()
			}
		}
		drawTools(ui, left)
		imgui.Dummy(widget.V(0, 0))
		ui.AlignRight(buttonsOf(right)...)
		drawTools(ui, right)
	})
}

func drawTools(ui *panel.Context, tools []tool) {
	for _, t := range tools {
		if t.draw != nil {
			t.draw(t.Button)
		} else if ui.Button(t.Button) {
			t.press()
		}
		imgui.SameLine()
	}
}

func toggleSpin(ui *panel.Context) { ui.Shot().Settings.Spin = !ui.Shot().Settings.Spin }

func toggleInstrument(ui *panel.Context, l *Layout, id view.Instrument) {
	if id == ui.Shot().Instrument {
		id = view.NoInstrument
	}
	l.Instruments.Open(ui, id)
}

func drawCompareMenu(ui *panel.Context, button widget.Button) {
	shot := ui.Shot()
	var actions []widget.Action
	for mode := view.SideBySide; mode <= view.Difference; mode++ {
		actions = append(actions, widget.Action{Item: widget.Item{Label: compareModes[mode], Icon: tickIf(mode == shot.Compare)}, Do: func() { shot.SetCompare(mode) }})
	}
	ui.Menu(button, append(actions,
		widget.Action{Item: widget.Item{Label: "Swap A and B", Key: "X"}, Do: shot.Swap},
		widget.Action{Item: widget.Item{Label: "Stop comparing", Key: "C"}, Do: ui.ToggleCompare},
	))
}

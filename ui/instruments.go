package ui

import (
	"image"
	"slices"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/vkcore/state"
)

var instrumentLabels = []string{
	view.PixelHistory: "Pixel", view.Scrubber: "Scrubber", view.SideView: "Side view", view.Code: "Code",
	view.FormatTable: "Formats", view.PassDiagram: "Pass", view.ResizeLog: "Resize",
}

// offeredInstruments is the four that suit any step, and the rest where a step is about them.
func (a *app) offeredInstruments() (offered []view.Instrument) {
	for instrument := view.PixelHistory; int(instrument) < len(instrumentLabels); instrument++ {
		if instrument <= view.Code || a.stepView.allControls || instrument == a.shot().Instrument || instrument == a.session.Start().Instrument {
			offered = append(offered, instrument)
		}
	}
	return offered
}

func (a *app) drawInstrumentTabs(area image.Rectangle) {
	a.ruleAbove(area)
	a.Strip("tabs", area, kit.V(8, 6), func() {
		for _, instrument := range a.offeredInstruments() {
			open := instrument == a.shot().Instrument
			if a.Button(kit.Button{Label: instrumentLabels[instrument], Flat: true, Selected: open}) {
				if open {
					instrument = view.NoInstrument
				}
				a.openInstrument(instrument)
			}
			imgui.SameLineV(0, a.U(2))
		}
	})
}

func (a *app) nextInstrument() {
	cycle := append(a.offeredInstruments(), view.NoInstrument)
	a.openInstrument(cycle[(slices.Index(cycle, a.shot().Instrument)+1)%len(cycle)])
}

// openInstrument also brings the scrubber's two pictures, and takes its half-drawn frame away again.
func (a *app) openInstrument(instrument view.Instrument) {
	shot := a.shot()
	if shot.Instrument == view.Scrubber && instrument != view.PixelHistory {
		shot.Settings.DrawLimit = state.AllTriangles
		if shot.View == view.ColorAndDepth {
			shot.View = view.Color
		}
	}
	if instrument == view.Scrubber && shot.View == view.Color && shot.Settings.DepthAttachment {
		shot.View = view.ColorAndDepth
	}
	shot.Instrument, a.stepView.scrubbing, a.code.scroll = instrument, false, true
}

func (a *app) drawInstrument(area image.Rectangle) {
	instrument := a.shot().Instrument
	if instrument == view.Code {
		a.drawCode(area)
		return
	}
	draw := map[view.Instrument]func(){
		view.PixelHistory: a.drawPixelHistory, view.Scrubber: a.drawScrubber, view.SideView: a.drawSideView,
		view.FormatTable: a.drawFormatTable, view.PassDiagram: a.drawPassDiagram, view.ResizeLog: a.drawResizeLog,
	}[instrument]
	if draw != nil {
		a.Panel(instrumentLabels[instrument], area, kit.V(12, 6), func() {
			a.scrollBy(&a.requests.drawerScroll)
			draw()
		})
	}
}

package layout

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/viewer"
	"depthtutor/ui/internal/widget"
)

// Widths in design units: for two columns of text, and for the lesson beside the viewer whatever the height.
const (
	twoColumns = 600
	sideBySide = 880
)

// leastPicture is the height, in design units, below which other things give way.
const leastPicture = 130

func isWide(ui *panel.Context, area image.Rectangle) bool {
	return area.Dx() >= ui.Px(sideBySide) || area.Dx() >= ui.Px(twoColumns) && 10*area.Dx() > 14*area.Dy()
}

// cutColumnAndStrip puts the strip under the viewer, or across the window where that saves it a row.
func cutColumnAndStrip(ui *panel.Context, area *image.Rectangle, columnWidth int) (column, toggles image.Rectangle) {
	if stripRows(ui, area.Dx()-columnWidth-1) > stripRows(ui, area.Dx()) {
		toggles = cutStrip(ui, area)
	}
	column = widget.CutLeft(area, columnWidth)
	ui.RuleLeft(*area)
	area.Min.X++
	if toggles.Empty() {
		toggles = cutStrip(ui, area)
	}
	return column, toggles
}

// drawWide draws the picture last, so that it shows this frame's clicks.
func (l *Layout) drawWide(ui *panel.Context, area image.Rectangle, noticeStep func()) {
	column, toggles := cutColumnAndStrip(ui, &area, min(max(area.Dx()*33/100, min(ui.Px(300), area.Dx()*36/100)), ui.Px(480)))
	l.Lesson.drawColumn(ui, l, column)
	noticeStep()
	l.drawWork(ui, area, toggles)
}

// drawStacked is for half a screen: the picture above, and under it the text beside the question.
func (l *Layout) drawStacked(ui *panel.Context, area image.Rectangle, noticeStep func()) {
	aboveText := area
	cutStrip(ui, &aboveText)
	spare := aboveText.Dy() - ui.Px(toolbarHeight+50+leastPicture)
	lower := widget.CutBottom(&area, min(area.Dy()*42/100, ui.Px(340), max(spare, area.Dy()/4)))
	ui.RuleAbove(lower)
	if lower.Dx() >= ui.Px(twoColumns) {
		l.Lesson.drawInTwo(ui, l, lower)
	} else {
		l.Lesson.drawColumn(ui, l, lower)
	}
	noticeStep()
	toggles := cutStrip(ui, &area)
	l.drawWork(ui, area, toggles)
}

func (l *Layout) drawWork(ui *panel.Context, area, toggles image.Rectangle) {
	drawStrip(ui, toggles)
	drawToolbar(ui, l, &area)
	status := viewer.CutStatus(ui, &area)
	drawChecklist(ui, &area)
	ui.RuleAbove(widget.CutTop(&area, ui.Px(1)))
	ui.RuleAbove(widget.CutBottom(&area, ui.Px(1)))
	ui.MarkArea("viewer", area)
	switch {
	case showsDiagram(ui):
		l.drawWithDiagram(ui, area)
	case ui.Shot().Instrument == view.NoInstrument:
		l.drawViewer(ui, area)
	default:
		l.drawWithInstrument(ui, area)
	}
	l.Viewer.DrawStatus(ui, status)
}

func instrumentHasStage(ui *panel.Context) bool {
	return ui.Shows.GivesViewerTo(ui.Shot().Instrument, ui.Session.Start().Instrument)
}

// drawWithInstrument gives the subject the larger part, and the other the column.
func (l *Layout) drawWithInstrument(ui *panel.Context, area image.Rectangle) {
	whole, hasStage := area, instrumentHasStage(ui)
	width := min(max(whole.Dx()*38/100, ui.Px(290)), ui.Px(460), whole.Dx()/2)
	if ui.Shot().Instrument == view.Code { // its lines break badly in less
		width = min(ui.Px(460), whole.Dx()/2)
	}
	if hasStage {
		width = min(max(whole.Dx()-ui.Px(700), whole.Dx()*28/100), whole.Dx()*40/100)
		if ui.Shot().Settings.Refusal(ui.GPU.Device()) != nil { // its words need more than a picture
			width = max(width, min(ui.Px(280), whole.Dx()/2))
		}
	}
	if l.columnWidth > 0 {
		width = max(min(ui.Px(l.columnWidth), whole.Dx()-ui.Px(220)), min(ui.Px(200), width))
	}
	column := widget.CutRight(&area, width)
	l.drawGrip(ui, widget.CutLeft(&column, ui.Px(6)), column)
	if hasStage {
		area, column = column, area
	}
	l.drawViewer(ui, area)
	l.Instruments.Draw(ui, column)
}

// drawGrip is the column's edge, which drags.
func (l *Layout) drawGrip(ui *panel.Context, grip, column image.Rectangle) {
	if grip.Empty() {
		return
	}
	imgui.SetCursorScreenPos(widget.At(grip.Min))
	imgui.InvisibleButton("grip", widget.At(grip.Size()))
	ui.Mark("grip")
	ink, middle := ui.Outline, widget.At(grip.Min.Add(grip.Max)).Div(2)
	if imgui.IsItemHovered() || imgui.IsItemActive() {
		ink = ui.Accent
		imgui.SetMouseCursor(imgui.MouseCursorResizeEW)
	}
	if imgui.IsItemActive() {
		l.columnWidth = max((float32(column.Max.X)-imgui.MousePos().X)/ui.Scale()+3, 1)
	}
	widget.Canvas().AddRectFilledV(middle.Sub(widget.V(ui.U(1), ui.U(14))), middle.Add(widget.V(ui.U(1), ui.U(14))), uint32(ink), ui.U(1), 0)
}

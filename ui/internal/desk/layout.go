package desk

import (
	"image"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/room"
	"depthtutor/ui/internal/stage"
	"depthtutor/ui/internal/strip"
	"depthtutor/vkcore/state"
)

// Widths in design units: for two columns of text, and for the lesson beside the stage whatever the height.
const (
	twoColumns = 600
	sideBySide = 880
)

// leastPicture is the height, in design units, below which other things give way.
const leastPicture = 130

func isWide(r *room.Room, area image.Rectangle) bool {
	return area.Dx() >= r.Px(sideBySide) || area.Dx() >= r.Px(twoColumns) && 10*area.Dx() > 14*area.Dy()
}

// cutColumnAndStrip puts the strip under the stage, or across the window where that saves it a row.
func cutColumnAndStrip(r *room.Room, area *image.Rectangle, columnWidth int) (column, toggles image.Rectangle) {
	if strip.Rows(r, area.Dx()-columnWidth-1) > strip.Rows(r, area.Dx()) {
		toggles = strip.Cut(r, area)
	}
	column = kit.CutLeft(area, columnWidth)
	r.RuleLeft(*area)
	area.Min.X++
	if toggles.Empty() {
		toggles = strip.Cut(r, area)
	}
	return column, toggles
}

// drawWide draws the picture last, so that it shows this frame's clicks.
func (d *Desk) drawWide(r *room.Room, area image.Rectangle, noticeStep func()) {
	column, toggles := cutColumnAndStrip(r, &area, min(max(area.Dx()*28/100, min(r.Px(300), area.Dx()*36/100)), r.Px(430)))
	d.Lesson.drawColumn(r, d, column)
	noticeStep()
	d.drawWork(r, area, toggles)
}

// drawStacked is for half a screen: the picture above, and under it the text beside the question.
func (d *Desk) drawStacked(r *room.Room, area image.Rectangle, noticeStep func()) {
	aboveText := area
	strip.Cut(r, &aboveText)
	spare := aboveText.Dy() - r.Px(toolbarHeight+50+leastPicture)
	lower := kit.CutBottom(&area, min(area.Dy()*42/100, r.Px(340), max(spare, area.Dy()/4)))
	r.RuleAbove(lower)
	if lower.Dx() >= r.Px(twoColumns) {
		d.Lesson.drawInTwo(r, d, lower)
	} else {
		d.Lesson.drawColumn(r, d, lower)
	}
	noticeStep()
	toggles := strip.Cut(r, &area)
	d.drawWork(r, area, toggles)
}

func (d *Desk) drawWork(r *room.Room, area, toggles image.Rectangle) {
	strip.Draw(r, toggles)
	drawToolbar(r, d, &area)
	status := stage.CutStatus(r, &area)
	drawChecklist(r, &area)
	r.RuleAbove(kit.CutTop(&area, r.Px(1)))
	r.RuleAbove(kit.CutBottom(&area, r.Px(1)))
	r.MarkArea("stage", area)
	if r.Shot().Instrument == view.NoInstrument {
		d.drawStage(r, area)
	} else {
		d.drawWithInstrument(r, area)
	}
	d.Stage.DrawStatus(r, status)
}

func instrumentHasStage(r *room.Room) bool {
	return r.Directions.GivesStageTo(r.Shot().Instrument, r.Session.Start().Instrument)
}

// drawWithInstrument gives the subject the larger part, and the other the column.
func (d *Desk) drawWithInstrument(r *room.Room, area image.Rectangle) {
	whole, hasStage := area, instrumentHasStage(r)
	width := min(max(whole.Dx()*38/100, r.Px(290)), r.Px(460), whole.Dx()/2)
	if hasStage {
		width = min(max(whole.Dx()-r.Px(700), whole.Dx()*28/100), whole.Dx()*40/100)
		if _, refusal := state.Describe(r.Shot().Settings, r.GPU.Device()); refusal != nil { // its words need more than a picture
			width = max(width, min(r.Px(280), whole.Dx()/2))
		}
	}
	if d.columnWidth > 0 {
		width = max(min(r.Px(d.columnWidth), whole.Dx()-r.Px(220)), min(r.Px(200), width))
	}
	column := kit.CutRight(&area, width)
	d.drawGrip(r, kit.CutLeft(&column, r.Px(6)), column)
	if hasStage {
		area, column = column, area
	}
	d.drawStage(r, area)
	d.Instruments.Draw(r, column)
}

// drawGrip is the column's edge, which drags.
func (d *Desk) drawGrip(r *room.Room, grip, column image.Rectangle) {
	if grip.Empty() {
		return
	}
	imgui.SetCursorScreenPos(kit.At(grip.Min))
	imgui.InvisibleButton("grip", kit.At(grip.Size()))
	r.Mark("grip")
	ink, middle := r.Outline, kit.At(grip.Min.Add(grip.Max)).Div(2)
	if imgui.IsItemHovered() || imgui.IsItemActive() {
		ink = r.Accent
		imgui.SetMouseCursor(imgui.MouseCursorResizeEW)
	}
	if imgui.IsItemActive() {
		d.columnWidth = max((float32(column.Max.X)-imgui.MousePos().X)/r.Scale()+3, 1)
	}
	kit.Canvas().AddRectFilledV(middle.Sub(kit.V(r.U(1), r.U(14))), middle.Add(kit.V(r.U(1), r.U(14))), uint32(ink), r.U(1), 0)
}

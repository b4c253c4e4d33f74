// Package desk lays the window out: the bar, the lesson, the stage and the instruments, for a student
// or for a class.
package desk

import (
	"image"
	"math"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/view"
	"depthtutor/ui/internal/instruments"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/mybug"
	"depthtutor/ui/internal/room"
	"depthtutor/ui/internal/stage"
)

// Desk owns the panels.
type Desk struct {
	Bar         Bar
	Lesson      Lesson
	Stage       stage.Stage
	Instruments *instruments.Column
	Wall        Wall
	MyBug       mybug.Page
	Help        Help
	Jump        Jump
	Presenter   Presenter

	// columnWidth is in design units, and 0 until the column has been dragged.
	columnWidth float32
}

// BeginStep forgets what belonged to the last step.
func (d *Desk) BeginStep(r *room.Room) {
	d.Lesson, d.Instruments = Lesson{}, instruments.New()
	d.Stage.BeginStep()
	r.Fresh, r.Stage.PickedPinned = true, false
}

// ShowLesson closes whatever page covers it.
func (d *Desk) ShowLesson() { d.Wall.IsOpen, d.MyBug.IsOpen = false, false }

// ShowsStage reports whether the lesson's picture is in sight.
func (d *Desk) ShowsStage() bool { return !d.Wall.IsOpen && !d.MyBug.IsOpen }

// IsPlaying reports whether the picture is changing by itself.
func (d *Desk) IsPlaying() bool { return d.Instruments.IsPlaying() || d.Stage.IsPlaying() }

// backRowShare is the least size of a presentation's text, as a share of the screen's height.
const backRowShare = 0.025

// ApplyTheme grows the type with large windows, as well as with dense displays.
func ApplyTheme(r *room.Room, size image.Point, density float32) {
	theme := kit.Dark
	if r.Progress.File.Preferences.LightTheme {
		theme = kit.Light
	}
	width, height := float32(size.X), float32(size.Y)
	scale := max(min(density, width/680), min(width/1600, height/920), 1)
	if r.Smallest = 0; r.Presenting {
		r.Smallest = float32(math.Ceil(float64(height * backRowShare * kit.LinePerEm * max(r.TextScale(), 1))))
		r.Use(theme, r.Smallest/15)
		return
	}
	// Few sizes keep the glyph atlas small.
	r.Use(theme, float32(int(min(scale*r.TextScale(), max(width/narrowest, 1))*20+0.5))/20)
}

// Widths in design units: the least that the layout needs, for a column beside the lesson, and for three columns.
const (
	narrowest    = 440
	twoColumns   = 600
	threeColumns = 880
)

// Draw fills the window.
func (d *Desk) Draw(r *room.Room, size image.Point, noticeStep func()) {
	d.Instruments.Animate(r)
	d.Stage.Animate(r)
	if r.Figure == nil {
		r.Figure = r.DrawFigure
	}
	if r.Fresh {
		r.ForgetFigures()
	}
	r.Root(size, func() {
		area := image.Rectangle{Max: size}
		if r.Presenting {
			d.drawPresentation(r, area)
		} else {
			d.Bar.draw(r, d, kit.CutTop(&area, r.Px(44)))
			r.RuleAbove(area)
			d.drawBody(r, area, noticeStep)
		}
		d.Help.draw(r, size)
		d.Jump.draw(r, d, size)
	})
}

// drawBody draws the picture after the lesson, so that it shows this frame's clicks.
func (d *Desk) drawBody(r *room.Room, area image.Rectangle, noticeStep func()) {
	noticeStep()
	if d.MyBug.IsOpen {
		d.MyBug.Draw(r, area)
		return
	}
	if d.Wall.IsOpen {
		d.Wall.draw(r, area)
		return
	}
	d.Wall.release(r)
	width, isOpen := area.Dx(), r.Shot().Instrument != view.NoInstrument
	if width >= r.Px(threeColumns) {
		d.Lesson.draw(r, d, kit.CutLeft(&area, min(max(width*26/100, r.Px(290)), r.Px(400))))
		noticeStep()
		r.RuleLeft(area)
		area.Min.X++
		d.drawBesideColumn(r, area, width)
		return
	}
	top := kit.CutTop(&area, area.Dy()*57/100)
	column := area
	r.RuleAbove(area)
	if width >= r.Px(twoColumns) && isOpen {
		column = kit.CutRight(&area, width/2)
		r.RuleLeft(column)
	}
	if column != area || !isOpen {
		d.Lesson.draw(r, d, area)
		noticeStep()
	}
	drawToolbar(r, d, &top)
	status := kit.CutBottom(&top, r.Px(58))
	d.Stage.Draw(r, top, top)
	d.Stage.DrawStatus(r, status)
	if isOpen {
		d.Instruments.Draw(r, column)
	}
}

func (d *Desk) drawBesideColumn(r *room.Room, area image.Rectangle, windowWidth int) {
	drawToolbar(r, d, &area)
	wanted := min(max(windowWidth*26/100, r.Px(290)), r.Px(420))
	if d.columnWidth > 0 {
		wanted = r.Px(d.columnWidth)
	}
	core, isOpen := area, r.Shot().Instrument != view.NoInstrument
	column := kit.CutRight(&core, min(max(wanted, r.Px(240)), area.Dx()-r.Px(220)))
	if isOpen {
		area = core
	}
	status := kit.CutBottom(&area, r.Px(76))
	core.Max.Y = area.Max.Y
	d.Stage.Draw(r, area, core)
	if r.Shot().Instrument != view.NoInstrument {
		status.Max.X = core.Max.X
		d.drawGrip(r, kit.CutLeft(&column, r.Px(6)), column)
		d.Instruments.Draw(r, column)
	}
	d.Stage.DrawStatus(r, status)
}

// drawGrip is the column's edge, which drags.
func (d *Desk) drawGrip(r *room.Room, grip, column image.Rectangle) {
	if grip.Empty() {
		return
	}
	imgui.SetCursorScreenPos(kit.At(grip.Min))
	imgui.InvisibleButton("grip", kit.At(grip.Size()))
	r.Mark("grip")
	ink, middle := r.Disabled, kit.At(grip.Min.Add(grip.Max)).Div(2)
	if imgui.IsItemHovered() || imgui.IsItemActive() {
		ink = r.Accent
		imgui.SetMouseCursor(imgui.MouseCursorResizeEW)
	}
	if imgui.IsItemActive() {
		d.columnWidth = max((float32(column.Max.X)-imgui.MousePos().X)/r.Scale()+3, 1)
	}
	r.RuleLeft(grip)
	r.RuleAbove(grip.Union(column))
	kit.Canvas().AddRectFilledV(middle.Sub(kit.V(r.U(1), r.U(18))), middle.Add(kit.V(r.U(2), r.U(18))), uint32(ink), r.U(1), 0)
}

// Move goes on or back. Going on into a clinic shows its wall first.
func (d *Desk) Move(r *room.Room, by int) {
	from := r.Session.Step.Lesson
	if d.Wall.IsOpen {
		if d.Wall.IsOpen = false; by > 0 {
			return
		}
	}
	r.Session.Move(by)
	to := r.Session.Step.Lesson
	d.Wall.IsOpen = by > 0 && to != from && to.IsClinic() && r.Session.Plan == nil
}

// Package desk lays the window out: the bar, the lesson, the stage, the strip and the instruments, for a
// student or for a class.
package desk

import (
	"image"
	"math"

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
	MyBug       mybug.Page
	Help        Help
	Jump        Jump
	WhatIf      WhatIf
	Presenter   Presenter

	pages
	wall   wall
	slide  slide
	replay replay
	// columnWidth is in design units, and 0 until the column has been dragged.
	columnWidth float32
}

// BeginStep forgets what belonged to the last step.
func (d *Desk) BeginStep(r *room.Room) {
	if d.Lesson.hasAskedForm && d.student == nil && !r.Session.HasChosenForm() { // going on is an answer too
		r.Session.Follow(r.Session.Course.Form)
	}
	r.Directions, d.Stage.OnClick = r.Session.Step.Staging, nil
	if d.isOnStartPage() {
		r.Directions, d.Stage.OnClick = welcomeDirections, func() { flipTest(r) }
	}
	d.Lesson, d.Instruments, d.slide, r.Summoned = Lesson{}, instruments.New(), slide{}, nil
	d.Stage.BeginStep(r)
	r.Fresh, r.Stage.PickedPinned = true, false
}

// IsPlaying reports whether the picture is changing by itself.
func (d *Desk) IsPlaying() bool { return d.Instruments.IsPlaying() || d.Stage.IsPlaying() }

// backRowShare is the least size of a presentation's text, as a share of the screen's height.
const backRowShare = 0.025

// The least that the two layouts need, in design units. Text grows no further than leaves room for one.
var leastWide, leastStacked = kit.V(twoColumns, 420), kit.V(440, 560)

// ApplyTheme grows the type with large windows, as well as with dense displays.
func ApplyTheme(r *room.Room, size image.Point, density float32) {
	theme := kit.Dark
	if r.Progress.File.Preferences.LightTheme {
		theme = kit.Light
	}
	width, height := float32(size.X), float32(size.Y)
	r.Smallest = 0
	if r.Presenting {
		r.Smallest = float32(math.Ceil(float64(height * backRowShare * kit.LinePerEm * max(r.TextScale(), 1))))
		r.Use(theme, r.Smallest/15)
		return
	}
	scale := r.TextScale() * max(min(density, width/680), min(width/1600, height/920), 1)
	largest := max(min(width/leastWide.X, height/leastWide.Y), min(width/leastStacked.X, height/leastStacked.Y), 1)
	r.Use(theme, float32(int(min(scale, largest)*20+0.5))/20) // few sizes keep the glyph atlas small
}

// Draw fills the window. noticeStep is called wherever a click may have changed the step.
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
			d.LeaveReplay(r) // the bar is about the lesson
			d.Bar.draw(r, d, kit.CutTop(&area, r.Px(44)))
			d.followMyBug(r)
			r.RuleAbove(area)
			area.Min.Y += r.Px(1)
			drawSavingTrouble(r, &area)
			noticeStep()
			d.drawPage(r, area, noticeStep)
		}
		d.Help.draw(r, size)
		d.Jump.draw(r, d, size)
		d.WhatIf.draw(r, d, size)
	})
}

// drawSavingTrouble takes a strip across the window for as long as progress cannot be saved.
func drawSavingTrouble(r *room.Room, area *image.Rectangle) {
	trouble := r.Progress.Trouble()
	if trouble == "" {
		return
	}
	trouble += " If you close this window first, you lose what you have done since."
	padding := kit.V(12, 6)
	words := r.WrapPlain(kit.Small, trouble, float32(area.Dx())-r.U(2*padding.X+30))
	strip := kit.CutTop(area, min(int(words.Size.Y+r.U(2*padding.Y+2)), area.Dy()/3))
	kit.Fill(strip, r.Wash(r.Bad))
	r.MarkArea("saving trouble", strip)
	r.Fixed("saving trouble", strip, padding, func() { r.WriteWithIcon(kit.Warning, kit.Small, r.Bad, trouble) })
}

func (d *Desk) drawPage(r *room.Room, area image.Rectangle, noticeStep func()) {
	if d.page != WallPage {
		d.wall.release(r)
	}
	switch {
	case d.page == ReplayPage:
		d.drawReplay(r, area)
	case d.page == MyBugPage:
		d.MyBug.Draw(r, area)
	case d.page == StartPage:
		d.drawWelcome(r, area)
	case d.page == SummaryPage:
		d.drawSummary(r, area)
	case d.page == WallPage:
		d.wall.draw(r, d, area)
	case r.Directions.IsSlide():
		d.drawSlidePage(r, area)
	case isWide(r, area):
		d.drawWide(r, area, noticeStep)
	default:
		d.drawStacked(r, area, noticeStep)
	}
}

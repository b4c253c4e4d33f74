// Package layout lays the window out: the bar, the lesson, the viewer, the strip and the instruments, for a
// student or for a class.
package layout

import (
	"image"
	"math"

	"depthtutor/lessons"
	"depthtutor/ui/internal/layout/instruments"
	"depthtutor/ui/internal/layout/labpage"
	"depthtutor/ui/internal/mybug"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/viewer"
	"depthtutor/ui/internal/widget"
)

// Layout owns the panels.
type Layout struct {
	Bar         Bar
	Lesson      Lesson
	Viewer      viewer.Viewer
	Instruments *instruments.Column
	MyBug       mybug.Page
	Lab         labpage.Page
	Help        Help
	Jump        Jump
	WhatIf      WhatIf
	Presenter   Presenter

	// page is in sight, and covered is the page that closing My bug or the lab returns to.
	page, covered Page
	// student is the student's session while another is in its place, and start is the start page's.
	student, start *lessons.Session

	detour            detour
	wall              wall
	slide             slide
	replay, labReplay replay
	// columnWidth is in design units, and 0 until the column has been dragged.
	columnWidth float32
}

// BeginStep forgets what belonged to the last step.
func (l *Layout) BeginStep(ui *panel.Context) {
	if l.Lesson.hasAskedForm && l.student == nil && !ui.Session.HasChosenForm() { // going on is an answer too
		ui.Session.Follow(ui.Session.Course.Form)
	}
	ui.Shows, l.Viewer.OnClick = *ui.Session.Step.Shows(), nil
	if l.isOnStartPage() {
		ui.Shows, l.Viewer.OnClick = startPageContents, func() { flipTest(ui) }
	}
	l.Lesson, l.Instruments, l.slide, ui.AddedControls = Lesson{}, instruments.New(), slide{}, nil
	l.Presenter.fit = promptFit{}
	ui.BeginMarking()
	l.Viewer.BeginStep(ui)
	ui.Fresh, ui.Pictures.PickedPinned = true, false
}

// IsPlaying reports whether the picture is changing by itself.
func (l *Layout) IsPlaying() bool { return l.Instruments.IsPlaying() || l.Viewer.IsPlaying() }

// backRowShare is the least size of a presentation's text, as a share of the screen's height.
const backRowShare = 0.025

// The least that the two layouts need, in design units. Text grows no further than leaves room for one.
var leastWide, leastStacked = widget.V(twoColumns, 420), widget.V(440, 560)

// ApplyTheme grows the type with large windows, as well as with dense displays.
func ApplyTheme(ui *panel.Context, size image.Point, density float32) {
	theme := widget.Dark
	if ui.Progress.File.Preferences.LightTheme {
		theme = widget.Light
	}
	width, height := float32(size.X), float32(size.Y)
	ui.Smallest = 0
	if ui.Presenting {
		ui.Smallest = float32(math.Ceil(float64(height * backRowShare * widget.LinePerEm * max(ui.TextScale(), 1))))
		ui.Use(theme, ui.Smallest/15)
		return
	}
	scale := ui.TextScale() * max(min(density, width/680), min(width/1600, height/920), 1)
	largest := max(min(width/leastWide.X, height/leastWide.Y), min(width/leastStacked.X, height/leastStacked.Y), 1)
	ui.Use(theme, float32(int(min(scale, largest)*20+0.5))/20) // few sizes keep the glyph atlas small
}

// Draw fills the window. noticeStep is called wherever a click may have changed the step.
func (l *Layout) Draw(ui *panel.Context, size image.Point, noticeStep func()) {
	l.Instruments.Animate(ui)
	l.Viewer.Animate(ui)
	if ui.Figure == nil {
		ui.Figure = ui.DrawFigure
	}
	if ui.Fresh {
		ui.ForgetFigures()
	}
	ui.Root(size, func() {
		area := image.Rectangle{Max: size}
		if ui.Presenting {
			l.drawPresentation(ui, area)
		} else {
			l.LeaveReplay(ui) // the bar is about the lesson
			l.Bar.draw(ui, l, widget.CutTop(&area, ui.Px(44)))
			l.followMyBug(ui)
			l.followLab(ui)
			ui.RuleAbove(area)
			area.Min.Y += ui.Px(1)
			drawSavingTrouble(ui, &area)
			noticeStep()
			l.drawPage(ui, area, noticeStep)
		}
		l.drawMeaning(ui)
		l.Help.draw(ui, size)
		l.Jump.draw(ui, l, size)
		l.WhatIf.draw(ui, l, size)
	})
}

// drawSavingTrouble takes a strip across the window for as long as progress cannot be saved.
func drawSavingTrouble(ui *panel.Context, area *image.Rectangle) {
	trouble := ui.Progress.Trouble()
	if trouble == "" {
		return
	}
	trouble += " If you close this window first, you lose what you have done since."
	padding := widget.V(12, 6)
	words := ui.WrapPlain(widget.Small, trouble, float32(area.Dx())-ui.U(2*padding.X+30))
	strip := widget.CutTop(area, min(int(words.Size.Y+ui.U(2*padding.Y+2)), area.Dy()/3))
	widget.Fill(strip, ui.Wash(ui.Bad))
	ui.MarkArea("saving trouble", strip)
	ui.Fixed("saving trouble", strip, padding, func() { ui.WriteWithIcon(widget.Warning, widget.Small, ui.Bad, trouble) })
}

func (l *Layout) drawPage(ui *panel.Context, area image.Rectangle, noticeStep func()) {
	if l.page != WallPage {
		l.wall.release(ui)
	}
	switch {
	case l.page == ReplayPage:
		l.drawReplay(ui, area, l.MyBug.DrawFindings)
	case l.page == LabReplayPage:
		l.drawReplay(ui, area, l.Lab.DrawColumn)
	case l.page == LabPage:
		l.Lab.Draw(ui, area)
	case l.page == MyBugPage:
		l.MyBug.Draw(ui, area)
	case l.page == StartPage:
		l.drawWelcome(ui, area)
	case l.page == SummaryPage:
		l.drawSummary(ui, area)
	case l.page == WallPage:
		l.wall.draw(ui, l, area)
	case ui.Shows.IsSlide():
		l.drawSlidePage(ui, area)
	case isWide(ui, area):
		l.drawWide(ui, area, noticeStep)
	default:
		l.drawStacked(ui, area, noticeStep)
	}
}

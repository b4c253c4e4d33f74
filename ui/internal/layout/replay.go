package layout

import (
	"image"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore/state"
)

// replay is a student's own frame, with the session that shows it.
type replay struct {
	session *lessons.Session
	start   state.Settings
}

// followMyBug gives the viewer to the page's frame, or takes it back, and serves its wish for the wall.
func (l *Layout) followMyBug(ui *panel.Context) {
	if l.MyBug.WantsWall {
		l.MyBug.WantsWall = false
		l.openWall(ui)
	}
	if !l.IsMyBugOpen() {
		return
	}
	start, exists := l.MyBug.Replay()
	if !exists { // the next frame may be another program's
		l.replay = replay{}
		return
	}
	if start != l.replay.start {
		l.replay.begin(ui, start)
	}
	l.Show(ui, ReplayPage)
}

// followLab gives the viewer to the student's frame while the lab asks for that.
func (l *Layout) followLab(ui *panel.Context) {
	start, isWanted := l.Lab.Replay()
	if l.page != LabPage || !isWanted {
		return
	}
	if start != l.labReplay.start {
		l.labReplay.begin(ui, start)
	}
	l.Show(ui, LabReplayPage)
}

// drawOwnPicture shows what the student's program itself drew.
func (l *Layout) drawOwnPicture(ui *panel.Context, area image.Rectangle) {
	if l.page == LabReplayPage {
		l.Lab.DrawOwnPicture(ui, area)
	} else {
		l.MyBug.DrawOwnPicture(ui, area)
	}
}

// begin keeps the view, the instrument and the pixel of the run before, so that a rebuild can be judged in the same way.
func (p *replay) begin(ui *panel.Context, start state.Settings) {
	shot := view.Default()
	if p.session != nil {
		last := &p.session.Shot
		shot.View, shot.Instrument, shot.Pick, shot.Stance = last.View, last.Instrument, last.Pick, last.Stance
	}
	shot.Settings = start
	sandbox, _ := course.Builtin().Find(course.SandboxName) // it is part of the program
	p.start = start
	p.session = lessons.NewSession(course.Builtin(), sandbox, ui.GPU.Device(), &progress.Store{})
	p.session.Begin(shot)
}

func (l *Layout) openWall(ui *panel.Context) {
	if ui.Open("tutor clinic") {
		l.Show(ui, WallPage)
	}
}

// drawReplay draws its words last, since their buttons leave the page.
func (l *Layout) drawReplay(ui *panel.Context, area image.Rectangle, drawWords func(*panel.Context, image.Rectangle)) {
	var words, toggles image.Rectangle
	if isWide(ui, area) {
		words, toggles = cutColumnAndStrip(ui, &area, min(area.Dx()*36/100, ui.Px(560)))
		if !showsOnePicture(ui) {
			shape := ui.Source().Shape
			l.drawOwnPicture(ui, widget.CutTop(&words, min(words.Dx()*shape.Y/shape.X+ui.Px(26), words.Dy()/3)))
		}
	} else {
		words = widget.CutBottom(&area, area.Dy()*50/100)
		ui.RuleAbove(words)
		toggles = cutStrip(ui, &area)
	}
	l.drawWork(ui, area, toggles)
	drawWords(ui, words)
}

func showsOnePicture(ui *panel.Context) bool {
	shot := ui.Shot()
	return shot.Compare == view.Alone && shot.Gallery == nil && !shot.View.IsPair() && shot.View != view.Grid
}

// drawViewer puts a program's own picture beside a lone replay, or above it if both are then larger.
func (l *Layout) drawViewer(ui *panel.Context, area image.Rectangle) {
	if !l.page.IsReplay() || !showsOnePicture(ui) {
		l.Viewer.Draw(ui, area)
		return
	}
	shape := ui.Source().Shape
	if area.Dx()*shape.Y > area.Dy()*shape.X {
		l.drawOwnPicture(ui, widget.CutLeft(&area, area.Dx()/2))
	} else {
		l.drawOwnPicture(ui, widget.CutTop(&area, area.Dy()/2))
	}
	widget.Fill(area, ui.Sunken)
	caption := "Replayed, shaded plainly"
	if shown := ui.Shot().View; shown != view.Color {
		caption = "Replayed: " + panel.ViewLabels[shown]
	}
	l.Viewer.Draw(ui, ui.Captioned(area, shape, caption))
}

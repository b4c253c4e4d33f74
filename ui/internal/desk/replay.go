package desk

import (
	"image"

	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/mybug"
	"depthtutor/ui/internal/room"
	"depthtutor/ui/internal/strip"
	"depthtutor/vkcore/state"
)

// replay is a student's own frame, with the session that shows it.
type replay struct {
	session *lessons.Session
	start   state.Settings
}

// followMyBug gives the stage to the page's frame, or takes it back, and serves its wish for the wall.
func (d *Desk) followMyBug(r *room.Room) {
	if words := d.MyBug.Described; words != nil {
		d.MyBug.Described = nil
		d.openWall(r, *words)
	}
	if !d.IsMyBugOpen() {
		return
	}
	start, exists := d.MyBug.Replay()
	if !exists { // the next frame may be another program's
		d.replay = replay{}
		return
	}
	if start != d.replay.start {
		d.replay.begin(r, start)
	}
	d.Show(r, ReplayPage)
}

// begin keeps the view, the instrument and the pixel of the run before, so that a rebuild can be judged in the same way.
func (p *replay) begin(r *room.Room, start state.Settings) {
	shot := view.Default()
	if p.session != nil {
		last := &p.session.Shot
		shot.View, shot.Instrument, shot.Pick, shot.Stance = last.View, last.Instrument, last.Pick, last.Stance
	}
	shot.Settings = start
	sandbox, _ := course.Builtin().Find(course.SandboxName) // it is part of the program
	p.start = start
	p.session = lessons.NewSession(course.Builtin(), sandbox, r.GPU.Device(), &progress.Store{})
	p.session.Begin(shot)
}

func (d *Desk) openWall(r *room.Room, words string) {
	if r.Open("tutor clinic") {
		d.Show(r, WallPage)
		d.wall.described = words
	}
}

// drawReplay draws its words last, since their buttons leave the page.
func (d *Desk) drawReplay(r *room.Room, area image.Rectangle) {
	var words, toggles image.Rectangle
	if isWide(r, area) {
		words, toggles = cutColumnAndStrip(r, &area, min(max(area.Dx()*28/100, min(r.Px(300), area.Dx()*36/100)), r.Px(430)))
		if !showsOnePicture(r) {
			shape := r.Source().Shape
			d.MyBug.DrawOwnPicture(r, kit.CutTop(&words, min(words.Dx()*shape.Y/shape.X+r.Px(26), words.Dy()/3)))
		}
	} else {
		words = kit.CutBottom(&area, min(area.Dy()*42/100, r.Px(340)))
		r.RuleAbove(words)
		toggles = strip.Cut(r, &area)
	}
	d.drawWork(r, area, toggles)
	d.MyBug.DrawFindings(r, words)
}

func showsOnePicture(r *room.Room) bool {
	shot := r.Shot()
	return shot.Compare == view.Alone && shot.Gallery == nil && !shot.View.IsPair() && shot.View != view.Grid
}

// drawStage puts a program's own picture beside a lone replay, or above it if both are then larger.
func (d *Desk) drawStage(r *room.Room, area image.Rectangle) {
	if d.page != ReplayPage || !showsOnePicture(r) {
		d.Stage.Draw(r, area)
		return
	}
	shape := r.Source().Shape
	if area.Dx()*shape.Y > area.Dy()*shape.X {
		d.MyBug.DrawOwnPicture(r, kit.CutLeft(&area, area.Dx()/2))
	} else {
		d.MyBug.DrawOwnPicture(r, kit.CutTop(&area, area.Dy()/2))
	}
	kit.Fill(area, r.Sunken)
	caption := "Replayed, shaded plainly"
	if shown := r.Shot().View; shown != view.Color {
		caption = "Replayed: " + room.ViewLabels[shown]
	}
	d.Stage.Draw(r, mybug.Captioned(r, area, shape, caption))
}

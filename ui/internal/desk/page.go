package desk

import (
	"depthtutor/lessons"
	"depthtutor/ui/internal/mybug"
	"depthtutor/ui/internal/room"
)

// Page is what fills the window below the bar.
type Page int

// The pages.
const (
	LessonPage Page = iota
	// StartPage is the Escher bug, live. It has a session of its own, so that nothing done there is saved.
	StartPage
	// SummaryPage follows a part of the course: what was learnt, and where to go next.
	SummaryPage
	// WallPage is a clinic's first page.
	WallPage
	MyBugPage
	// ReplayPage is My bug with the program's own frame on the stage. It too has a session of its own.
	ReplayPage
)

// pages is which page is in sight, and whose session the panels work on.
type pages struct {
	page Page
	// behindMyBug is the page that closing My bug returns to.
	behindMyBug Page
	// student is the student's session while another is in its place, and start is the start page's.
	student, start *lessons.Session
}

// Page returns the page that is in sight.
func (d *Desk) Page() Page { return d.page }

// Show changes the page, and gives the panels that page's session.
func (d *Desk) Show(r *room.Room, page Page) {
	if !d.IsMyBugOpen() {
		d.behindMyBug = d.page
	}
	d.page = page
	if d.student != nil {
		r.Session, d.student = d.student, nil
	}
	switch {
	case page == ReplayPage:
		d.student, r.Session = r.Session, d.replay.session
	case d.isOnStartPage():
		d.student, r.Session = r.Session, d.start
	}
}

// isOnStartPage is also true while My bug covers that page, so that a first launch saves no place.
func (d *Desk) isOnStartPage() bool {
	return d.page == StartPage || d.page == MyBugPage && d.behindMyBug == StartPage
}

// ShowLesson closes whatever page covers the lesson. Call it before a change of step, so that the student's own session moves.
func (d *Desk) ShowLesson(r *room.Room) {
	d.Show(r, LessonPage)
	d.wall.described = ""
}

// ShowStudentsSession leaves the start page or a replay, so that what follows acts on the student's own
// session. My bug stays open, and its replay returns at the next frame.
func (d *Desk) ShowStudentsSession(r *room.Room) {
	switch {
	case d.page == StartPage:
		d.Show(r, LessonPage)
	case d.IsMyBugOpen() && d.behindMyBug == StartPage:
		d.behindMyBug = LessonPage
		d.Show(r, MyBugPage)
	}
	d.LeaveReplay(r)
}

// LeaveReplay brings back the session that the replay has put aside. The replay returns at the next frame, if My bug still has it.
func (d *Desk) LeaveReplay(r *room.Room) {
	if d.page == ReplayPage {
		d.Show(r, MyBugPage)
	}
}

// IsMyBugOpen reports whether My bug is in sight, with a replay or without.
func (d *Desk) IsMyBugOpen() bool { return d.page == MyBugPage || d.page == ReplayPage }

// OpenMyBug shows that page, and returns it.
func (d *Desk) OpenMyBug(r *room.Room) *mybug.Page {
	d.Show(r, MyBugPage)
	return &d.MyBug
}

// CloseMyBug returns to the page that it covered.
func (d *Desk) CloseMyBug(r *room.Room) {
	if d.IsMyBugOpen() {
		d.Show(r, d.behindMyBug)
	}
}

// ShowsStage reports whether a picture is in sight.
func (d *Desk) ShowsStage() bool {
	return d.page == LessonPage || d.page == StartPage || d.page == ReplayPage
}

// Move goes on or back. Going on shows a part's summary after its last step, and a clinic's wall before its first.
func (d *Desk) Move(r *room.Room, by int) {
	from := d.page
	d.ShowLesson(r)
	switch {
	case from == StartPage, from == WallPage && by > 0, from == SummaryPage && by < 0:
		return
	case by > 0 && from != SummaryPage && finishedPart(r.Session) != nil:
		d.Show(r, SummaryPage)
		return
	}
	left := r.Session.Step.Lesson
	r.Session.Move(by)
	if to := r.Session.Step.Lesson; by > 0 && to != left && to.IsClinic() && r.Session.Plan == nil {
		d.Show(r, WallPage)
	}
}

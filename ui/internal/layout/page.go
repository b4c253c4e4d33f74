package layout

import (
	"depthtutor/ui/internal/layout/labpage"
	"depthtutor/ui/internal/mybug"
	"depthtutor/ui/internal/panel"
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
	// ReplayPage is My bug with the program's own frame on the viewer. It too has a session of its own.
	ReplayPage
	LabPage
	// LabReplayPage is the lab with the student's own frame on the viewer.
	LabReplayPage
)

// IsReplay is true of the pages whose viewer has a student's own frame.
func (p Page) IsReplay() bool { return p == ReplayPage || p == LabReplayPage }

// withoutReplay is the page that a replay belongs to, or else the page itself.
func (p Page) withoutReplay() Page {
	switch p {
	case ReplayPage:
		return MyBugPage
	case LabReplayPage:
		return LabPage
	}
	return p
}

// covers is true of the pages that lie over another, to which closing them returns.
func (p Page) covers() bool { return p.withoutReplay() == MyBugPage || p.withoutReplay() == LabPage }

// Page returns the page that is in sight.
func (l *Layout) Page() Page { return l.page }

// Title names the page. The start page has no name of its own.
func (l *Layout) Title(ui *panel.Context) string {
	switch l.page.withoutReplay() {
	case StartPage:
		return ""
	case MyBugPage:
		return "My bug"
	case LabPage:
		return "Lab"
	}
	return ui.Session.Step.Lesson.Title
}

// Show changes the page, and gives the panels that page's session.
func (l *Layout) Show(ui *panel.Context, page Page) {
	if !l.page.covers() {
		l.covered = l.page
	}
	l.page = page
	if l.student != nil {
		ui.Session, l.student = l.student, nil
	}
	switch {
	case page == ReplayPage:
		l.student, ui.Session = ui.Session, l.replay.session
	case page == LabReplayPage:
		l.student, ui.Session = ui.Session, l.labReplay.session
	case l.isOnStartPage():
		l.student, ui.Session = ui.Session, l.start
	}
}

// isOnStartPage is also true while another page covers that one, so that a first launch saves no place.
func (l *Layout) isOnStartPage() bool {
	return l.page == StartPage || l.page.covers() && !l.page.IsReplay() && l.covered == StartPage
}

// ShowLesson closes whatever page covers the lesson. Call it before a change of step, so that the student's own session moves.
func (l *Layout) ShowLesson(ui *panel.Context) { l.Show(ui, LessonPage) }

// ShowStudentsSession leaves the start page or a replay, so that what follows acts on the student's own
// session. My bug and the lab stay open, and a replay returns at the next frame.
func (l *Layout) ShowStudentsSession(ui *panel.Context) {
	switch {
	case l.page == StartPage:
		l.Show(ui, LessonPage)
	case l.page.covers() && l.covered == StartPage:
		l.covered = LessonPage
		l.Show(ui, l.page.withoutReplay())
	}
	l.LeaveReplay(ui)
}

// LeaveReplay brings back the session that the replay has put aside. The replay returns at the next frame, if its page still has it.
func (l *Layout) LeaveReplay(ui *panel.Context) {
	if l.page.IsReplay() {
		l.Show(ui, l.page.withoutReplay())
	}
}

// IsMyBugOpen reports whether My bug is in sight, with a replay or without.
func (l *Layout) IsMyBugOpen() bool { return l.page.withoutReplay() == MyBugPage }

// OpenMyBug shows that page, and returns it.
func (l *Layout) OpenMyBug(ui *panel.Context) *mybug.Page {
	l.Show(ui, MyBugPage)
	return &l.MyBug
}

// OpenLab shows that page, and returns it.
func (l *Layout) OpenLab(ui *panel.Context) *labpage.Page {
	l.Show(ui, LabPage)
	return &l.Lab
}

// Uncover closes My bug or the lab, and returns to the page that it covered.
func (l *Layout) Uncover(ui *panel.Context) {
	if l.page.covers() {
		l.Show(ui, l.covered)
	}
}

// toggle opens a page that covers the others, or closes it if it is open.
func (l *Layout) toggle(ui *panel.Context, page Page) {
	if l.page.withoutReplay() == page {
		l.Uncover(ui)
	} else {
		l.Show(ui, page)
	}
}

// ShowsViewer reports whether a picture is in sight.
func (l *Layout) ShowsViewer() bool {
	return l.page == LessonPage || l.page == StartPage || l.page.IsReplay()
}

// Move goes on or back. Going on shows a part's summary after its last step, and a clinic's wall before its first.
func (l *Layout) Move(ui *panel.Context, by int) {
	from := l.page
	l.ShowLesson(ui)
	switch {
	case from == StartPage, from == WallPage && by > 0, from == SummaryPage && by < 0:
		return
	case by > 0 && endsShortPath(ui.Session), by > 0 && from != SummaryPage && finishedPart(ui.Session) != nil:
		l.Show(ui, SummaryPage)
		return
	}
	left := ui.Session.Step.Lesson
	ui.Session.Move(by)
	if to := ui.Session.Step.Lesson; by > 0 && to != left && to.IsClinic() && ui.Session.Plan == nil {
		l.Show(ui, WallPage)
	}
}

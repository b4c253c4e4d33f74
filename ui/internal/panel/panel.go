// Package panel has the Context that every panel and instrument is given: the widgets to draw with, the student's
// session, and a way to ask the window for things. None of it needs a display.
package panel

import (
	"cmp"
	"context"
	"image"
	"slices"

	"depthtutor/internal/teaching/search"
	"depthtutor/internal/teaching/stepview"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// Host is the window around the panels.
type Host interface {
	// Succeeded reports a failure to the user, and returns whether there was none.
	Succeeded(error) bool
	// Redraw asks for more frames.
	Redraw()
	// Background runs work off the window's goroutine, and then what it returns on it.
	Background(work func(context.Context) func())
	// Post runs work on the window's goroutine. Background work may call it.
	Post(work func())
	SetClipboard(text string)
	// Paste applies the clipboard, and Open a tutor command. Neither starts a program.
	Paste()
	Open(command string) (opened bool)
	SaveProject()
	SetPresenting(bool)
	Monitors() []string
	PresentOn(monitor string)
}

// Context is one window's shared state.
type Context struct {
	*widget.Toolkit
	Host
	Session  *lessons.Session
	Progress *progress.Store
	GPU      *vkcore.GPU
	Provoke  lessons.Provoker

	// Shows is what the step asks to be shown, or what the start page does.
	Shows stepview.Contents

	// AddedControls are the controls that What if has added to this step.
	AddedControls []*state.Field
	// FigureHeight, if not 0, is the room that a figure is to fill.
	FigureHeight int
	// IsAuthor shows a lesson's warnings, and the means to write steps.
	IsAuthor bool

	Pictures Pictures
	Line     explain.Line
	Message  Message
	// CourseError says why a saved course could not be reloaded.
	CourseError error
	// Resize is the last change of the window's size.
	Resize Resize

	// Elapsed is the seconds since the previous frame. Fresh marks the first frame of a step.
	Elapsed           float32
	Fresh, Presenting bool

	reports map[string]*lessons.LayerReport
	figures map[string]*figure
	found   foundPixel
	marking marking
	// index is of the courses in indexed. It is made at the first search.
	index   *search.Index
	indexed []*course.Course
}

// Pictures is where the pictures are on screen.
type Pictures struct {
	Panes []view.Pane
	// Assets counts the changes of model and texture. Loading is the file being read, and Loaded how far.
	Assets  int
	Loading string
	Loaded  float32
	// PickedPinned says that the picked pixel is side A's.
	PickedPinned bool
	// HasDraft says that a moving picture was drawn smaller, since it is slow to draw.
	HasDraft bool
}

// Resize is the Vulkan calls of a frame in which the window's size changed.
type Resize struct {
	From, To image.Point
	Calls    []state.Call
}

// Message takes the place of the line under the picture: what was just done, or what went wrong.
type Message struct {
	Text      string
	IsProblem bool
	// IsNew keeps a problem from being replaced by the note on the change that caused it.
	IsNew bool
}

// Say shows a message until the picture changes.
func (ui *Context) Say(text string) {
	ui.Message = Message{Text: text}
	ui.Redraw()
}

// Complain shows a problem.
func (ui *Context) Complain(text string) {
	if ui.Message.Text != text {
		ui.Redraw()
	}
	ui.Message = Message{Text: text, IsProblem: true, IsNew: true}
}

// Shot is the session's, to change freely.
func (ui *Context) Shot() *view.Shot { return &ui.Session.Shot }

// Source describes the triangles on screen.
func (ui *Context) Source() state.Source { return ui.Shot().Settings.Source() }

// Pane is side B or the pinned side, the gallery's current tile, or the only picture.
func (s *Pictures) Pane(pinned bool) (view.Pane, bool) {
	at := slices.IndexFunc(s.Panes, func(p view.Pane) bool { return p.Current })
	if at < 0 {
		at = max(slices.IndexFunc(s.Panes, func(p view.Pane) bool { return p.IsPinned == pinned }), 0)
	}
	if at >= len(s.Panes) {
		return view.Pane{Bounds: image.Rect(0, 0, 800, 600)}, false
	}
	return s.Panes[at], true
}

// Size is that of the current picture's attachments.
func (s *Pictures) Size() image.Point {
	pane, _ := s.Pane(false)
	return pane.Resolution()
}

// Subject is what the line under the picture must be true of.
func (ui *Context) Subject() explain.Subject {
	return explain.Subject{Settings: ui.Shot().Settings, Size: ui.Pictures.Size(), View: ui.Shot().View, Assets: ui.Pictures.Assets}
}

// Note is on the last change, if it is still true.
func (ui *Context) Note() explain.Note { return ui.Line.About(ui.Subject()) }

// LayerReport runs an invalid program once, in the background. It reports false until that is done.
func (ui *Context) LayerReport(s state.Settings, refusal *state.Refusal) (lessons.LayerReport, bool) {
	key := lessons.ProgramKey(s, refusal)
	if report, asked := ui.reports[key]; asked {
		return *cmp.Or(report, &lessons.LayerReport{}), report != nil
	}
	for _, report := range ui.reports {
		if report == nil { // one child at a time
			return lessons.LayerReport{}, false
		}
	}
	if ui.reports == nil {
		ui.reports = map[string]*lessons.LayerReport{}
	}
	ui.reports[key] = nil
	ui.Background(func(ctx context.Context) func() {
		report := ui.Provoke.Ask(ctx, s, refusal)
		return func() { ui.reports[key] = &report }
	})
	return lessons.LayerReport{}, false
}

// FindSteps searches the session's courses in a learner's own words.
func (ui *Context) FindSteps(words string) []*course.Step {
	if courses := ui.Session.Courses(); !slices.Equal(courses, ui.indexed) {
		ui.index, ui.indexed = search.Of(courses...), courses
	}
	return ui.index.Find(words)
}

// Package room is what every panel and instrument is given: the kit to draw with, the student's
// session, and a way to ask the window for things. None of it needs a display.
package room

import (
	"cmp"
	"context"
	"image"
	"slices"

	"depthtutor/internal/staging"
	"depthtutor/lessons"
	"depthtutor/lessons/explain"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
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
	SetClipboard(text string)
	// Paste applies the clipboard, and Open a tutor command. Neither starts a program.
	Paste()
	Open(command string) (opened bool)
	SaveProject()
	SetPresenting(bool)
	Monitors() []string
	PresentOn(monitor string)
}

// Room is one window's shared state.
type Room struct {
	*kit.Kit
	Host
	Session  *lessons.Session
	Progress *progress.Store
	GPU      *vkcore.GPU
	Provoke  lessons.Provoker

	// Directions are the step's, or those of the start page.
	Directions staging.Directions

	// Summoned are the controls that What if has added to this step.
	Summoned []*state.Field
	// FigureHeight, if not 0, is the room that a figure is to fill.
	FigureHeight int
	// IsAuthor shows a lesson's warnings, and the means to write steps.
	IsAuthor bool

	Stage   Staging
	Line    explain.Line
	Message Message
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
}

// Staging is where the pictures are on screen.
type Staging struct {
	Panes []view.Pane
	// Assets counts the changes of model and texture. Loading is the file being read, and Loaded how far.
	Assets  int
	Loading string
	Loaded  float32
	// PickedPinned says that the picked pixel is side A's.
	PickedPinned bool
	// HasDraft says that a moving picture was drawn smaller, since the device cannot keep up.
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
func (r *Room) Say(text string) {
	r.Message = Message{Text: text}
	r.Redraw()
}

// Complain shows a problem.
func (r *Room) Complain(text string) {
	if r.Message.Text != text {
		r.Redraw()
	}
	r.Message = Message{Text: text, IsProblem: true, IsNew: true}
}

// Shot is the session's, to change freely.
func (r *Room) Shot() *view.Shot { return &r.Session.Shot }

// Source describes the triangles on screen.
func (r *Room) Source() state.Source { return r.Shot().Settings.Source() }

// Pane is side B or the pinned side, the gallery's current tile, or the only picture.
func (s *Staging) Pane(pinned bool) (view.Pane, bool) {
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
func (s *Staging) Size() image.Point {
	pane, _ := s.Pane(false)
	return pane.Resolution()
}

// Subject is what the line under the picture must be true of.
func (r *Room) Subject() explain.Subject {
	return explain.Subject{Settings: r.Shot().Settings, Size: r.Stage.Size(), View: r.Shot().View, Assets: r.Stage.Assets}
}

// Note is on the last change, if it is still true.
func (r *Room) Note() explain.Note { return r.Line.About(r.Subject()) }

// LayerReport runs an invalid program once, in the background. It reports false until that is done.
func (r *Room) LayerReport(s state.Settings, refusal *state.Refusal) (lessons.LayerReport, bool) {
	key := lessons.ProgramKey(s, refusal)
	if report, asked := r.reports[key]; asked {
		return *cmp.Or(report, &lessons.LayerReport{}), report != nil
	}
	for _, report := range r.reports {
		if report == nil { // one child at a time
			return lessons.LayerReport{}, false
		}
	}
	if r.reports == nil {
		r.reports = map[string]*lessons.LayerReport{}
	}
	r.reports[key] = nil
	r.Background(func(ctx context.Context) func() {
		report := r.Provoke.Ask(ctx, s, refusal)
		return func() { r.reports[key] = &report }
	})
	return lessons.LayerReport{}, false
}

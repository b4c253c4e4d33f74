package ui

import (
	"image"
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/ui/internal/layout"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/viewer"
)

const (
	degreesPerSecond = 90
	// forever is a wait that only an event ends.
	forever = time.Hour
	// mostFailedFrames in a row mean that the window cannot even say what is wrong.
	mostFailedFrames = 5
)

// run draws only when something has changed, and no faster than the display.
func (a *app) run() error {
	var due time.Time
	interval, failures := a.window.RefreshInterval(), 0
	for !a.window.ShouldClose() && a.fatal == nil && (a.options.Frames == 0 || a.frames < a.options.Frames) {
		switch size := a.window.Size(); {
		case len(a.inbox) > 0:
			(<-a.inbox)()
		case size.X == 0:
			platform.Wait(forever)
		case !a.wantsFrame() && a.warmOne():
			platform.Wait(0)
		case !a.wantsFrame() && a.Progress.Trouble() != "":
			a.waitToSaveAgain()
		case !a.wantsFrame():
			platform.Wait(forever)
		case time.Now().Before(due):
			a.sleepUntil(due)
		default:
			if due = due.Add(interval); time.Until(due) < 0 {
				due = time.Now().Add(interval)
			}
			if size != a.size {
				interval = a.window.RefreshInterval()
			}
			a.beginResize(size)
			if err := a.frame(); a.Succeeded(err) {
				failures = 0
			} else if failures++; failures == mostFailedFrames {
				a.giveUp(err)
			}
			platform.Wait(0)
		}
	}
	if a.fatal == nil {
		a.Session.SavePlace()
	}
	a.showProgressWarnings()
	return a.fatal
}

// sleepUntil waits for the next frame's turn, and then takes the input that has come meanwhile. It sleeps in Go, and not in the window system:
// after a long call into C, Go's runtime polls every 20 microseconds for a while, and that would happen in every frame.
func (a *app) sleepUntil(due time.Time) {
	select {
	case work := <-a.inbox:
		work()
	case <-time.After(time.Until(due)):
		platform.Wait(0)
	}
}

// waitToSaveAgain keeps trying while the window is idle, and draws once the trouble is over.
func (a *app) waitToSaveAgain() {
	platform.Wait(time.Second)
	a.Progress.Refresh()
	if a.Progress.Trouble() == "" {
		a.window.Touch()
	}
}

func (a *app) wantsFrame() bool {
	moving := a.Shot().Settings.Spin && a.layout.ShowsViewer() || a.layout.IsPlaying()
	return a.window.Owed > 0 || a.Animating || a.options.Frames > 0 || a.files.loading() || moving && !a.layout.Presenter.Blank
}

// redraw serves a resize that keeps run from getting its turn.
func (a *app) redraw() {
	if size := a.window.Size(); !a.drawing && a.frames > 0 && a.fatal == nil && size.X > 0 && size != a.size {
		a.beginResize(size)
		a.Succeeded(a.frame())
	}
}

func (a *app) frame() error {
	a.drawing = true
	defer func() { a.drawing = false }()
	err := a.drawAndPresent()
	if err == nil {
		a.afterPresenting()
	}
	return err
}

func (a *app) drawAndPresent() error {
	layout.ApplyTheme(a.Context, a.size, a.window.Density())
	if err := a.ServeIcons(); err != nil {
		return err
	}
	a.Elapsed = a.window.BeginFrame(a.size)
	a.Session.Refresh()
	a.pressKeys()
	a.takeDroppedFiles()
	a.animate()
	a.layout.Draw(a.Context, a.size, a.noticeStep)
	a.showTitle()
	a.Fresh = false
	panels, err := a.window.EndFrame(a.GPU)
	if err != nil {
		return err
	}
	panels.Background = a.Paper.Floats()
	if a.layout.Presenter.Blank {
		panels.Background = [3]float32{}
	}
	current, err := a.GPU.Present(panels)
	if !current {
		a.window.Touch()
	}
	if a.resizing {
		a.Resize.Calls = a.GPU.TakeJournal()
	}
	if err != nil {
		return err
	}
	if a.wantsScreenshot {
		a.saveScreenshot(panels)
	}
	return nil
}

// afterPresenting does the work that must not delay new pixels.
func (a *app) afterPresenting() {
	if a.Followed != "" {
		a.openLink(a.Followed)
	}
	if a.layout.Viewer.Failed && a.good != *a.Shot() {
		a.Session.Begin(a.good)
		return
	}
	a.noticeStep()
	if a.hasLeftStep {
		a.hasLeftStep = false
		a.window.Trim()
		a.ForgetWidths()
		a.returnMemory()
	}
	if a.files.loading() {
		return
	}
	a.good = *a.Shot()
	if a.frames++; a.options.Frames > 0 && a.frames >= a.options.Frames {
		return
	}
	if gestureOver := !imgui.IsAnyItemActive() && !a.layout.IsPlaying(); gestureOver && a.layout.ShowsViewer() {
		a.reviewChange()
	}
	if a.Shot().Settings.Spin {
		a.warmOne()
	}
	a.Session.SavePlace()
	a.showProgressWarnings()
}

func (a *app) returnMemory() {
	if a.options.ReturnMemory != nil {
		a.options.ReturnMemory()
	}
}

// beginResize starts the log of a resize's calls.
func (a *app) beginResize(size image.Point) {
	a.GPU.TakeJournal()
	if a.resizing = size != a.size && a.frames > 0; a.resizing {
		a.Resize.From, a.Resize.To = a.size, size
		a.Succeeded(a.GPU.Resize(size)) // the swapchain first, as in a program that draws straight into it
	}
	a.size = size
}

// noticeStep resets the per-step state once the session has moved, and loads what the shot needs.
func (a *app) noticeStep() {
	step := a.Session.Step
	a.syncFiles()
	if a.step == step && a.session == a.Session {
		return
	}
	a.Shows = *step.Shows()
	if a.session != a.Session || a.step.Address() != step.Address() { // a reload is no move
		a.layout.BeginStep(a.Context)
		if a.step != nil {
			a.Message = panel.Message{}
			a.hasLeftStep = true
			a.GPU.Trim()
		}
	}
	a.step, a.session, a.review = step, a.Session, review{warm: a.likelySettings()}
	a.Line = explain.NewLine(a.Session.Start().Settings, step.Task != nil || step.Question != nil)
	if page := a.layout.Page(); page == layout.StartPage || page.IsReplay() {
		a.Line = explain.NewLine(a.Shot().Settings, false)
	}
	a.window.Touch()
}

func (a *app) showTitle() {
	title := "Depth Tutor"
	if name := a.layout.Title(a.Context); name != "" {
		title += ": " + name
	}
	if title != a.title {
		a.title = title
		a.window.SetTitle(title)
	}
}

func (a *app) animate() {
	a.noticeStep()
	if s := &a.Shot().Settings; s.Spin && a.frames > 0 {
		s.Angle = viewer.WrapDegrees(s.Angle + degreesPerSecond*a.Elapsed)
	}
}

func (a *app) showProgressWarnings() {
	for _, warning := range a.Progress.TakeWarnings() {
		if warning != a.Progress.Trouble() { // that has a strip of its own
			a.Complain(warning)
		}
		a.window.Touch()
		a.options.Warn(warning)
	}
}

package ui

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"os"
	"os/signal"
	"sync"
	"syscall"

	"depthtutor/assets"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/layout"
	"depthtutor/ui/internal/panel"
	"depthtutor/ui/internal/platform"
	"depthtutor/ui/internal/widget"
	"depthtutor/vkcore"
)

// app joins the panels to the window, the GPU and the files. Only the window's goroutine touches it; others use post.
type app struct {
	*panel.Context
	layout  layout.Layout
	options Options
	window  *platform.Window

	closing      context.Context
	stop         context.CancelFunc
	stopWatching context.CancelFunc
	background   sync.WaitGroup
	inbox        chan func()

	size  image.Point
	title string
	// frames leaves out those in which a file was loading.
	frames int
	fatal  error
	// drawing keeps a frame from starting inside another. resizing marks one whose size is new.
	drawing, resizing, wantsScreenshot bool
	// good is the last shot that the GPU drew.
	good view.Shot
	// step is the one that the panels last began, in session.
	step    *course.Step
	session *lessons.Session
	// hasLeftStep says that the memory of an earlier step is still held.
	hasLeftStep bool

	files  files
	review review
}

func openApp(options Options) (_ *app, err error) {
	var font []byte
	if options.Font != "" {
		if font, err = assets.LoadFont(options.Font); err != nil {
			return nil, err
		}
	}
	a := &app{options: options, inbox: make(chan func(), 16)}
	a.Context = &panel.Context{Host: host{a}, Progress: options.Progress, Provoke: options.Provoke, IsAuthor: options.Author}
	a.closing, a.stop = context.WithCancel(context.Background())
	a.background.Go(func() { // the session needs every step's fingerprint, and those take about as long as the window does
		for _, step := range options.Course.Steps() {
			step.Exercise()
		}
	})
	if a.window, err = platform.Open("Depth Tutor", options.Size); err != nil {
		return nil, err
	}
	if err := a.start(font); err != nil {
		a.close()
		return nil, err
	}
	return a, nil
}

func (a *app) start(font []byte) (err error) {
	options := a.options
	if options.Monitor != "" {
		if _, err := platform.FindMonitor(options.Monitor); err != nil {
			return err
		}
	}
	a.Toolkit, err = widget.New(font)
	if err != nil {
		return fmt.Errorf("%s: %w", options.Font, err)
	}
	layout.ApplyTheme(a.Context, a.window.Size(), a.window.Density())
	options.Device.Window = a.window
	if a.GPU, err = vkcore.Open(options.Device); err != nil {
		return err
	}
	a.window.WaitUntilShown()
	saved := options.Progress.File.Courses[lessons.ProgressKey(options.Course)]
	isFirstLaunch := saved == nil || saved.Place == ""
	a.Session = lessons.NewSession(options.Course, options.Step, a.GPU.Device(), options.Progress)
	if options.Plan != nil {
		if a.Session.UsePlan(options.Plan, options.Step); options.Step == nil && !options.Present {
			a.Session.Resume()
		}
	}
	if err := a.Session.Open(options.Request); err != nil {
		return err
	}
	if options.Step == nil && !options.Present && options.Request.Files == (view.Files{}) {
		a.Session.Restore()
		if isFirstLaunch && options.Plan == nil && a.Session.HasShortPath() {
			a.Session.FollowShortPath()
			a.layout.OpenStartPage(a.Context)
		}
	}
	a.good = a.Session.Shot
	a.layout.Help.Groups = a.keyGroups()
	if options.Wall && a.Session.Step.Lesson.IsClinic() {
		a.layout.Show(a.Context, layout.WallPage)
	}
	a.noticeStep()
	a.SetPresenting(options.Present)
	a.watchCourse()
	if options.Inspect != nil {
		a.layout.OpenMyBug(a.Context).Run(a.Context, *options.Inspect)
	}
	if options.Lab != nil {
		a.layout.OpenLab(a.Context).Offer(a.Context, *options.Lab)
	}
	a.window.Redraw = a.redraw
	a.closeOnSignal()
	return nil
}

func (a *app) close() {
	a.window.Redraw = nil
	a.stop()
	a.background.Wait()
	if a.GPU != nil {
		a.GPU.Close()
	}
	a.window.Close()
}

// post runs work on the window's goroutine, and then draws.
func (a *app) post(work func()) {
	a.send(func() {
		work()
		a.window.Touch()
	})
}

func (a *app) send(work func()) {
	select {
	case a.inbox <- work:
		platform.Wake()
	case <-a.closing.Done():
	}
}

func (a *app) giveUp(err error) {
	a.Session.SavePlace()
	saved := "Start the tutor again"
	if a.options.Progress.Saved() {
		saved = "Your progress is saved: start the tutor again to go on"
	}
	a.fatal = cmp.Or(a.fatal, fmt.Errorf("%w. %s", err, saved))
}

// closeOnSignal makes Ctrl+C close the window in good order, which also ends a program that is being inspected.
// A second signal ends the tutor at once.
func (a *app) closeOnSignal() {
	signalled, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	a.background.Go(func() {
		defer stop()
		select {
		case <-signalled.Done():
			a.send(func() { a.window.SetShouldClose(true) })
		case <-a.closing.Done():
		}
	})
}

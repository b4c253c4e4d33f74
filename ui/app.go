package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"sync"

	"depthtutor/assets"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/platform"
	"depthtutor/vkcore"
)

// app is the open window's state. Only the window's goroutine touches it; others use post.
type app struct {
	*kit.Kit
	options Options
	window  *platform.Window
	gpu     *vkcore.GPU
	session *lessons.Session

	closing    context.Context
	stop       context.CancelFunc
	background sync.WaitGroup
	inbox      chan func()

	size image.Point
	// elapsed is the seconds since the previous frame.
	elapsed float32
	frames  int
	fatal   error
	// drawing keeps a frame from starting inside another.
	drawing bool
	// good is the last shot that the GPU drew, and failed says that this frame's did not.
	good   view.Shot
	failed bool
	// step is the one that the per-step state below belongs to.
	step     *course.Step
	stepView stepView

	stage        stage
	files        files
	status       status
	review       review
	probe        probe
	code         codePanel
	memory       depthMemory
	resizes      resizeLog
	layer        layerReport
	presenter    presenter
	courseError  error
	stopWatching context.CancelFunc
	requests     requests
}

// stepView is what the window forgets on moving to another step.
type stepView struct {
	fresh, hint, allControls, rareControls, scrubbing, pickedPinned bool
	// followed is how far the lesson text has scrolled to keep up with the student.
	followed  int
	scrubTime float32
}

// requests are made by keys, and served where the panel concerned is drawn.
type requests struct {
	menu, help, screenshot   bool
	textScroll, drawerScroll float32
}

func openApp(options Options) (_ *app, err error) {
	var font []byte
	if options.Font != "" {
		if font, err = assets.LoadFont(options.Font); err != nil {
			return nil, err
		}
	}
	a := &app{options: options, inbox: make(chan func(), 16)}
	a.closing, a.stop = context.WithCancel(context.Background())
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
	if a.Kit, err = kit.New(font); err != nil {
		return fmt.Errorf("%s: %w", options.Font, err)
	}
	options.Device.Window = a.window
	if a.gpu, err = vkcore.Open(options.Device); err != nil {
		return err
	}
	a.session = lessons.NewSession(options.Course, options.Step, a.gpu.Device(), options.Progress)
	if err := a.session.Open(options.Request); err != nil {
		return err
	}
	a.good = a.session.Shot
	a.setPresenting(options.Present)
	a.watchCourse()
	a.window.Redraw = a.redraw
	return nil
}

func (a *app) close() {
	a.window.Redraw = nil
	a.stop()
	a.background.Wait()
	if a.gpu != nil {
		a.gpu.Close()
	}
	a.window.Close()
}

func (a *app) shot() *view.Shot { return &a.session.Shot }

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

// succeeded reports a GPU call's failure to the user, and ends the program if the device is gone.
func (a *app) succeeded(err error) bool {
	if errors.Is(err, vkcore.ErrLost) {
		a.giveUp(err)
	} else if err != nil {
		a.complain(err.Error())
	}
	return err == nil
}

func (a *app) giveUp(err error) {
	a.session.SavePlace()
	saved := "Start the tutor again"
	if a.options.Progress.Saved() {
		saved = "Your progress is saved: start the tutor again to go on"
	}
	a.fatal = cmp.Or(a.fatal, fmt.Errorf("%w. %s", err, saved))
}

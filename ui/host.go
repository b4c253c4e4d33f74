package ui

import (
	"cmp"
	"context"
	"errors"

	"depthtutor/lessons/progress"
	"depthtutor/ui/internal/platform"
	"depthtutor/vkcore"
)

// host is what the panels may ask of the window.
type host struct{ a *app }

// Succeeded ends the program if the device is gone.
func (h host) Succeeded(err error) bool {
	if errors.Is(err, vkcore.ErrLost) {
		h.a.giveUp(err)
	} else if err != nil {
		h.a.Complain(err.Error())
	}
	return err == nil
}

func (h host) Redraw() { h.a.window.Touch() }

func (h host) Background(work func(context.Context) func()) {
	h.a.background.Go(func() { h.a.post(work(h.a.closing)) })
}

func (h host) Post(work func()) { h.a.post(work) }

func (h host) SetClipboard(text string) { h.a.window.SetClipboardString(text) }

func (h host) Paste() { h.a.paste() }

func (h host) Open(command string) bool { return h.a.openCommand(command) }

func (h host) SaveProject() { h.a.saveProject() }

func (h host) Monitors() []string { return platform.Monitors() }

func (h host) SetPresenting(on bool) {
	a := h.a
	if on == a.Presenting {
		return
	}
	if on {
		a.layout.ShowLesson(a.Context)
	}
	a.Presenting, a.layout.Presenter.Blank = on, false
	a.Session.SetPresenting(on)
	a.Pages.Open(0)
	a.window.Touch()
	if on {
		a.window.EnterFullScreen(cmp.Or(a.options.Monitor, a.Progress.File.Preferences.Monitor))
	} else {
		a.window.LeaveFullScreen()
	}
}

func (h host) PresentOn(monitor string) {
	a := h.a
	a.options.Monitor = ""
	a.Progress.Update(func(file *progress.File) { file.Preferences.Monitor = monitor })
	if a.Presenting {
		a.window.EnterFullScreen(monitor)
	}
}

package ui

import (
	"time"

	"github.com/AllenDang/cimgui-go/imgui"

	"depthtutor/lessons/explain"
	"depthtutor/ui/internal/kit"
	"depthtutor/ui/internal/platform"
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
		case !a.wantsFrame():
			platform.Wait(forever)
		case time.Now().Before(due):
			platform.Wait(time.Until(due))
		default:
			if due = due.Add(interval); time.Until(due) < 0 {
				due = time.Now().Add(interval)
			}
			if size != a.size {
				interval = a.window.RefreshInterval()
			}
			a.resizes.begin(a, size)
			if err := a.frame(); a.succeeded(err) {
				failures = 0
			} else if failures++; failures == mostFailedFrames {
				a.giveUp(err)
			}
			platform.Wait(0)
		}
	}
	if a.fatal == nil {
		a.session.SavePlace()
	}
	a.showProgressWarnings()
	return a.fatal
}

func (a *app) wantsFrame() bool {
	moving := a.shot().Settings.Spin || a.stepView.scrubbing
	return a.window.Owed > 0 || a.Animating || a.options.Frames > 0 || a.files.loading() || moving && !a.presenter.blank
}

// redraw serves a resize that keeps run from getting its turn.
func (a *app) redraw() {
	if size := a.window.Size(); !a.drawing && a.frames > 0 && a.fatal == nil && size.X > 0 && size != a.size {
		a.resizes.begin(a, size)
		a.succeeded(a.frame())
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
	a.applyTheme()
	a.elapsed, a.failed = a.window.BeginFrame(a.size), false
	a.pressKeys()
	a.takeDroppedFiles()
	a.animate()
	a.Root(a.size, func() {
		if a.presenter.on {
			a.drawPresentation()
		} else {
			a.drawDesk()
		}
		a.drawHelp()
	})
	a.stepView.fresh = false
	panels, err := a.window.EndFrame(a.gpu)
	if err != nil {
		return err
	}
	if panels.Background = a.Paper.Floats(); a.presenter.blank {
		panels.Background = [3]float32{}
	}
	current, err := a.gpu.Present(panels)
	if !current {
		a.window.Touch()
	}
	a.resizes.end(a)
	if err != nil {
		return err
	}
	if a.requests.screenshot {
		a.saveScreenshot(panels)
	}
	return nil
}

// afterPresenting does the work that must not delay new pixels.
func (a *app) afterPresenting() {
	if a.Followed != "" {
		a.openLink(a.Followed)
	}
	if a.failed && a.good != *a.shot() {
		a.session.Begin(a.good)
		return
	}
	a.noticeStep()
	if a.files.loading() {
		return
	}
	a.good = *a.shot()
	if a.frames++; a.options.Frames > 0 && a.frames >= a.options.Frames {
		return
	}
	if gestureOver := !imgui.IsAnyItemActive() && !a.stepView.scrubbing; gestureOver {
		a.reviewChange()
	}
	if a.shot().Settings.Spin {
		a.warmOne()
	}
	a.session.SavePlace()
	a.showProgressWarnings()
}

// noticeStep resets the per-step state once the session has moved.
func (a *app) noticeStep() {
	step := a.session.Step
	if a.step == step {
		return
	}
	if a.step == nil || a.step.Address() != step.Address() { // a reload is no move
		a.stepView = stepView{fresh: true, allControls: step.AllControls}
		a.code = codePanel{}
		a.presenter.caption = ""
		if a.step != nil {
			a.status = status{}
		}
	}
	a.step = step
	a.review = review{line: explain.NewLine(a.session.Start().Settings, step.Task != nil || step.Question != nil), warm: a.likelySettings()}
	a.window.Touch()
	a.window.SetTitle("Depth Tutor: " + step.Lesson.Title)
}

func (a *app) animate() {
	a.noticeStep()
	if s := &a.shot().Settings; s.Spin && a.frames > 0 {
		s.Angle = wrapDegrees(s.Angle + degreesPerSecond*a.elapsed)
	}
	a.advanceScrubber()
}

// applyTheme grows the type with large windows, as well as with dense displays.
func (a *app) applyTheme() {
	preferences := a.options.Progress.File.Preferences
	theme := kit.Dark
	if preferences.LightTheme {
		theme = kit.Light
	}
	width, height := float32(a.size.X), float32(a.size.Y)
	scale := max(min(a.window.Density(), width/1000), min(width/1600, height/920), 1)
	if a.presenter.on {
		scale = max(min(width/900, height/620), 1)
	}
	a.Use(theme, stepped(min(scale*a.textScale(), max(width/600, 1))))
}

// stepped rounds a scale, since few sizes keep the glyph atlas small.
func stepped(scale float32) float32 { return float32(int(scale*20+0.5)) / 20 }

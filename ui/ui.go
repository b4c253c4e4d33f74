// Package ui is the window. It draws a lessons.Session and reports what the user does to it.
package ui

import (
	"image"
	"runtime"
	"sync"
	"time"

	"depthtutor/internal/inspect/launch"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
	"depthtutor/ui/internal/platform"
	"depthtutor/vkcore"
)

// Options says what the window opens with.
type Options struct {
	Course *course.Course
	// Step is nil to resume where the student stopped.
	Step *course.Step
	// Plan, if set, has Course among its courses. Without a Step it opens at its first stop that is not done.
	Plan *course.Plan
	// Wall opens a clinic on its symptoms, instead of at Step.
	Wall bool
	// Inspect, if set, is a program that the user has asked to be run and opened in My bug.
	Inspect *launch.Request
	// Lab, if set, opens that page, with the folder that it names unless it is empty.
	Lab      *string
	Request  *lessons.Request
	Progress *progress.Store
	Provoke  lessons.Provoker
	Device   vkcore.Options
	// Warn receives what the user should also find in the terminal.
	Warn func(string)
	// ReturnMemory, if set, is called once the window has let go of what the last step needed, and before it measures a change, which takes most memory.
	ReturnMemory func()

	// Size is zero for one that suits the monitor.
	Size image.Point
	// Frames, when positive, closes the window after that many.
	Frames  int
	Present bool
	// Author shows a lesson's warnings and Copy as a lesson step, as saving a lesson does.
	Author        bool
	Monitor, Font string
}

// Run opens the window and returns when it closes. Call it on the process's first thread.
func Run(options Options) error {
	a, err := openApp(options)
	if err != nil {
		return err
	}
	defer a.close()
	return a.run()
}

// windowSystemsHeadStart lets the window system load its few small libraries before the drivers load theirs. Only one library loads at a time,
// and behind a software driver's the window system would wait, with most of its own work still to do. The caller's work has the core meanwhile.
const windowSystemsHeadStart = 3 * time.Millisecond

// Prepare does the slow start of Run, side by side with work of the caller's own, which must call no native library.
// Call it on the process's first thread. The drivers may still be loading when it returns: call wait before the program ends.
func Prepare(meanwhile func()) (wait func()) {
	var own, drivers sync.WaitGroup
	defer own.Wait()
	own.Go(meanwhile)
	if runtime.GOOS == "windows" { // the drivers and the window system both load libraries, and under Wine they deadlock
		vkcore.Preload()
		return drivers.Wait
	}
	drivers.Go(func() {
		time.Sleep(windowSystemsHeadStart)
		vkcore.Preload()
	})
	platform.Preload()
	return drivers.Wait
}

// Monitors lists the display's monitors, or says why there is no display.
func Monitors() ([]string, error) { return platform.Survey() }

// PresentOnce shows one frame in a small window, and returns the name of the device that could.
func PresentOnce(options vkcore.Options) (device string, err error) {
	window, err := platform.Open("Depth Tutor", image.Pt(160, 120))
	if err != nil {
		return "", err
	}
	defer window.Close()
	options.Window = window
	gpu, err := vkcore.Open(options)
	if err != nil {
		return "", err
	}
	defer gpu.Close()
	window.WaitUntilShown()
	_, err = gpu.Present(&vkcore.Panels{Size: window.Size()})
	return gpu.Device().Name, err
}

//go:build linux

package ui

import (
	"flag"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"depthtutor/assets"
	"depthtutor/lessons"
	"depthtutor/lessons/course"
	"depthtutor/lessons/progress"
)

var (
	screenshots = flag.String("screenshots", "", "a folder for pictures of what some tests see")
	walked      = flag.String("walk", "z-coordinate", "the lessons to click through, besides the short path")
)

// keep saves the window, if screenshots are wanted.
func (d *driver) keep(name string) {
	if *screenshots == "" {
		return
	}
	if err := assets.WritePNG(filepath.Join(*screenshots, name+".png"), d.screenshot(d.window())); err != nil {
		d.t.Fatal(err)
	}
}

// readOn brings feedback into sight, if it is not.
func (d *driver) readOn() {
	var isOffered bool
	d.look(func(a *app) { isOffered = !a.Spots["Read on"].Empty() })
	if isOffered {
		d.click("Read on")
	}
}

func (d *driver) finishStep(step *course.Step) {
	if question := step.Question; question != nil {
		d.click(fmt.Sprint("answer ", 1+slices.IndexFunc(question.Answers, func(a course.Answer) bool { return a.Right })))
		if len(question.Change) > 0 {
			d.click("Try it")
		}
	}
	switch task := step.Task; {
	case task != nil && task.Calls > 0:
		for call := range task.Calls {
			if call > 0 {
				d.click("Next fragment")
			}
			var passes bool
			d.look(func(a *app) { arrival, _ := a.Session.Drill.Current(); passes = arrival.Fragment().Passed })
			d.click(map[bool]string{true: "Keep", false: "Reject"}[passes])
		}
	case task != nil:
		var isSolved bool
		if d.look(func(a *app) { isSolved = a.Session.Judgement.Standing == lessons.Fixed }); !isSolved {
			d.key("h")
			d.readOn()
			d.click("Show the solution")
			d.readOn()
			d.click("Show it")
		}
	}
	d.until(step.Address()+" done", func(a *app) bool { return a.Session.Done(step) })
	d.readOn()
}

func TestANewStudentFollowsTheShortPathToTheLabAndResumesIt(t *testing.T) {
	store := &progress.Store{}
	start := func() *driver {
		return open(t, "", sized(image.Pt(1366, 768)), func(o *Options) { o.Progress = store })
	}
	d := start()
	d.click("start")
	for i, stop := range course.ShortPath(course.Builtin()).Stops {
		d.isAt(stop.Step.Address())
		d.keep(fmt.Sprintf("path-%02d-a", i+1))
		d.finishStep(stop.Step)
		d.keep(fmt.Sprintf("path-%02d-b", i+1))
		if i == 2 { // the next step of its lesson is not the next of the path
			d.close()
			d = start()
		}
		d.click("Next")
	}
	d.reads("What you can now do")
	d.keep("path-end")
	d.click("go lab")
	d.reads("Write it yourself")
}

func TestALessonCanBeFinishedByMouse(t *testing.T) {
	for name := range strings.SplitSeq(*walked, ",") {
		d := open(t, name, sized(image.Pt(1366, 768)))
		first, _ := course.Builtin().Find(name)
		for _, step := range first.Lesson.Steps {
			d.isAt(step.Address())
			d.keep(fmt.Sprintf("%s-%02d-a", name, step.Number))
			d.finishStep(step)
			d.keep(fmt.Sprintf("%s-%02d-b", name, step.Number))
			d.click("Next")
		}
		d.close()
	}
}

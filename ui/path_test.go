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
)

var (
	screenshots = flag.String("screenshots", "", "a folder for pictures of what some tests see")
	walked      = flag.String("walk", "flat-quads,z-coordinate,escher,depth-test,depth-buffer", "the lessons to click through")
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
			d.click("Hint", "Show the solution", "Show it")
		}
	}
	d.until(step.Address()+" done", func(a *app) bool { return a.Session.Done(step) })
}

func TestTheShortPathCanBeFinishedByMouse(t *testing.T) {
	for name := range strings.SplitSeq(*walked, ",") {
		d := open(t, name, sized(image.Pt(1366, 768)))
		first, _ := course.Builtin().Find(name)
		for _, step := range first.Lesson.Steps {
			d.isAt(step.Address())
			d.finishStep(step)
			d.keep(fmt.Sprintf("%s-%02d", name, step.Number))
			d.click("Next")
		}
		d.close()
	}
}

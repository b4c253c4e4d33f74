package ui

import (
	"errors"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"depthtutor/assets"
	"depthtutor/internal/inspect/message"
	"depthtutor/lessons/cpp"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/mybug"
	"depthtutor/vkcore"
)

// paste takes a shared command, validation messages, or in My bug a program's path or a few words.
func (a *app) paste() {
	text := a.window.Clipboard()
	isCommand := strings.HasPrefix(strings.TrimLeft(text, "`$ \t\r\n"), "tutor")
	program, isProgram := mybug.ProgramIn(text)
	switch {
	case isProgram && a.layout.IsMyBugOpen():
		a.layout.MyBug.Offer(a.Context, program)
	case !isCommand && !a.Presenting && (a.layout.IsMyBugOpen() || message.MayBeIn(text)):
		a.layout.OpenMyBug(a.Context).Explain(a.Context, func() ([]byte, error) { return []byte(text), nil })
	case a.openCommand(text):
		a.Say("The pasted command is applied.")
	}
}

func (a *app) openCommand(command string) (opened bool) {
	a.layout.ShowLesson(a.Context)
	path := a.sources().lessons
	if !a.Succeeded(a.Session.Paste(command)) {
		return false
	}
	if a.sources().lessons != path {
		a.CourseError = nil
		a.watchCourse()
	}
	a.noticeStep()
	return true
}

func (a *app) saveScreenshot(panels *vkcore.Panels) {
	a.wantsScreenshot = false
	picture, err := a.GPU.Capture(panels)
	if !a.Succeeded(err) {
		return
	}
	a.saveSomewhere(func(folder string) (string, error) {
		return assets.WriteNewPNG(filepath.Join(folder, "depth-tutor"), picture)
	})
}

// saveProject takes the first free folder name, so that it overwrites nothing.
func (a *app) saveProject() {
	picture, _ := view.Compile(a.GPU, a.Shot().Settings, image.Pt(800, 600))
	files := cpp.Project(picture, a.files.shelf.Set)
	a.saveSomewhere(func(parent string) (string, error) {
		for n := 1; ; n++ {
			folder := filepath.Join(parent, fmt.Sprint("depth-project-", n))
			if _, err := assets.WriteNewFolder(folder, files); !errors.Is(err, assets.ErrNotEmpty) {
				return folder, err
			}
		}
	})
}

// saveSomewhere writes to the current folder, or to the home folder when that takes no files.
func (a *app) saveSomewhere(save func(folder string) (path string, err error)) {
	var failures error
	for _, find := range []func() (string, error){os.Getwd, os.UserHomeDir} {
		path, err := find()
		if err == nil {
			path, err = save(path)
		}
		if err == nil {
			a.Say("Saved " + path)
			return
		}
		failures = errors.Join(failures, err)
	}
	a.Complain(failures.Error())
}

func (a *app) openChapter() {
	if chapter, ok := a.Session.Step.Lesson.Intro.FirstLink(); ok {
		a.openLink(chapter.Link)
	}
}

// openLink hands an http or https address to the browser as one argument, never through a shell.
func (a *app) openLink(address string) {
	opener := exec.Command("xdg-open", address)
	switch runtime.GOOS {
	case "darwin":
		opener = exec.Command("open", address)
	case "windows":
		opener = exec.Command("rundll32", "url.dll,FileProtocolHandler", address)
	}
	if err := opener.Start(); err != nil {
		a.window.SetClipboardString(address)
		a.Say("No browser could be started, so the address is on the clipboard: " + address)
		return
	}
	a.Say("Opening " + address)
	go opener.Wait() //nolint:errcheck // the browser reports its own troubles
}

package mybug

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"depthtutor/internal/inspect"
	"depthtutor/internal/inspect/finding"
	"depthtutor/internal/inspect/launch"
	"depthtutor/internal/inspect/replay"
	"depthtutor/internal/teaching/shellwords"
	"depthtutor/lessons/progress"
	"depthtutor/ui/internal/panel"
	"depthtutor/vkcore"
	"depthtutor/vkcore/state"
)

// requestOf starts a program in its own folder, unless the form names another.
func requestOf(form progress.Program) (*launch.Request, error) {
	program, folder := panel.TypedPath(form.Path), panel.TypedPath(form.Folder)
	if program == "" {
		return nil, errors.New("there is no program to run: type its path, drop it on the window, or browse to it")
	}
	arguments, err := shellwords.Split(form.Arguments)
	if err != nil {
		return nil, errors.New("a quotation mark in the arguments is not closed")
	}
	if info, err := os.Stat(folder); folder != "" && (err != nil || !info.IsDir()) {
		return nil, fmt.Errorf("there is no folder %s: check its name, or leave it empty", finding.Printable(folder))
	}
	for _, place := range []string{filepath.Join(folder, program), program} {
		if info, err := os.Stat(place); err == nil && !info.IsDir() {
			program, _ = filepath.Abs(place)
			folder = cmp.Or(folder, filepath.Dir(program))
			break
		}
	}
	return &launch.Request{Command: append([]string{program}, arguments...), Folder: folder}, nil
}

// runForm is the click on Run.
func (p *Page) runForm(ui *panel.Context) {
	request, err := requestOf(p.form)
	if err != nil {
		p.problem = err.Error() + "."
		return
	}
	form := p.form // an update may be replayed later
	ui.Progress.Update(func(file *progress.File) { file.Preferences.Program = form })
	p.Run(ui, *request)
}

// Run is for a program that the student has asked to be run, by a click or on the command line.
func (p *Page) Run(ui *panel.Context, request launch.Request) {
	if !p.isFilled {
		p.form, p.isFilled = progress.Program{Path: request.Command[0], Arguments: shellwords.Join(request.Command[1:]), Folder: request.Folder}, true
	}
	p.allowed = &request
	p.RunAgain(ui)
}

// RunAgain does nothing until a program has been allowed.
func (p *Page) RunAgain(ui *panel.Context) {
	if p.allowed != nil {
		p.inspect(ui, *p.allowed, func(report *inspect.Report) {
			p.overruled.forget(ui)
			p.asWritten.show(ui, report, panel.MyBugTextures)
			p.followed = firstLost(report.Draws)
			p.isNew = true
		})
	}
}

// runOverruled gives the program the replay's changes.
func (p *Page) runOverruled(ui *panel.Context, set []string) {
	request := *p.allowed
	request.Set = slices.Concat(request.Set, set)
	p.inspect(ui, request, func(report *inspect.Report) {
		p.overruled.show(ui, report, panel.MyBugTextures+2)
		p.overruled.set = set
	})
}

// inspect judges on a device of its own, since the window's belongs to its goroutine.
func (p *Page) inspect(ui *panel.Context, request launch.Request, take func(*inspect.Report)) {
	device := vkcore.Options{GPU: ui.GPU.Device().Name}
	p.start(ui, "Running it…", func(ctx context.Context) (func(), error) {
		report, err := inspect.Run(ctx, request, func() (*vkcore.GPU, error) { return vkcore.Open(device) })
		return func() { take(report) }, err
	})
}

// changes parts what has been changed in the replay by whether a layer can do the same to the program.
func (p *Page) changes(now state.Settings) (possible, impossible []string) {
	if now.Source().HasCode { // the viewer has a lesson, and no replay
		return nil, nil
	}
	for _, assignment := range replay.Changes(now) {
		if _, err := launch.ParseOverrides([]string{assignment}); err == nil {
			possible = append(possible, assignment)
		} else {
			name, _, _ := strings.Cut(assignment, "=")
			impossible = append(impossible, name)
		}
	}
	return possible, impossible
}

package ui

import (
	"context"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"

	"depthtutor/assets"
	"depthtutor/internal/inspect/readlog"
	"depthtutor/internal/lab"
	"depthtutor/lessons"
	"depthtutor/lessons/progress"
	"depthtutor/lessons/view"
	"depthtutor/ui/internal/panel"
	"depthtutor/vkcore/state"
)

// files keeps the GPU's model and texture in step with the shot's, reading in the background.
type files struct {
	shelf lessons.Shelf
	// loaded is what the GPU has.
	loaded view.Files
	// recheck asks whether the loaded files have changed on disk.
	recheck bool
	job     *loadJob
}

type loadJob struct {
	wanted view.Files
	cancel context.CancelFunc
	// done is a float32's bits.
	done atomic.Uint32
}

func (f *files) loading() bool { return f.job != nil }

func (a *app) syncFiles() {
	f, wanted := &a.files, a.Shot().Files
	defer a.showLoading()
	if f.job != nil && f.job.wanted != wanted {
		f.job.cancel()
		f.job = nil
	}
	isStale := f.recheck && !f.shelf.Holds(wanted)
	if f.recheck = false; f.job != nil || wanted == f.loaded && !isStale {
		return
	}
	ctx, cancel := context.WithCancel(a.closing)
	job, shelf := &loadJob{wanted: wanted, cancel: cancel}, f.shelf
	f.job = job
	a.background.Go(func() {
		defer cancel()
		shelf, err := shelf.Load(ctx, wanted, func(done float32) { job.done.Store(math.Float32bits(done)) })
		a.post(func() { a.finishLoading(job, shelf, err) })
	})
}

func (a *app) finishLoading(job *loadJob, shelf lessons.Shelf, err error) {
	f := &a.files
	if f.job != job {
		return
	}
	if f.job = nil; err == nil {
		err = a.GPU.SetAssets(shelf.Set)
	}
	switch {
	case err == nil:
		f.shelf, f.loaded = shelf, job.wanted
		a.Pictures.Assets++
	case a.frames == 0 && a.options.Request.Files != (view.Files{}): // named on the command line
		a.fatal = err
	default:
		a.Succeeded(err)
		if a.Shot().Model != f.loaded.Model && a.Session.Own.Model != "" {
			a.Shot().Settings.Scene = a.good.Settings.Scene
		}
		if a.Shot().Files = f.loaded; job.wanted.Objects != f.loaded.Objects {
			a.Shot().Settings.Scene = state.Quads
		}
		a.Session.KeepOwn(f.loaded)
	}
}

func (a *app) showLoading() {
	job := a.files.job
	a.Pictures.Loading = ""
	if job == nil {
		return
	}
	a.Pictures.Loading, a.Pictures.Loaded = "the step's objects", math.Float32frombits(job.done.Load())
	if job.wanted.Model != a.files.loaded.Model && job.wanted.Model != "" {
		a.Pictures.Loading = filepath.Base(job.wanted.Model)
	} else if job.wanted.Texture != a.files.loaded.Texture && job.wanted.Texture != "" {
		a.Pictures.Loading = filepath.Base(job.wanted.Texture)
	}
}

func (a *app) takeDroppedFiles() {
	for _, path := range a.window.TakeDropped() {
		a.openDropped(path)
	}
}

func (a *app) openDropped(path string) {
	a.layout.ShowStudentsSession(a.Context)
	shot, own := a.Shot(), &a.Session.Own
	a.Message, a.files.recheck = panel.Message{}, true
	switch strings.ToLower(filepath.Ext(path)) {
	case ".obj":
		shot.Model = path
		own.Model = path
		withModel := shot.Settings
		withModel.Scene = state.Mesh
		a.SetSettings(withModel)
	case ".png", ".jpg", ".jpeg", ".gif", ".bmp", ".tga", ".tif", ".tiff", ".webp":
		shot.Texture, own.Texture = path, path
	case ".mtl": // it travels with a model, and holds nothing that the tutor uses
	case ".log", ".txt":
		a.layout.OpenMyBug(a.Context).Explain(a.Context, func() ([]byte, error) { return assets.ReadFile(path, readlog.MostBytes) })
		return
	default:
		if _, err := lab.Open(path); err == nil {
			a.layout.OpenLab(a.Context).Offer(a.Context, path)
			return
		}
		if _, err := exec.LookPath(path); err == nil {
			a.layout.OpenMyBug(a.Context).Offer(a.Context, progress.Program{Path: path})
			return
		}
		a.Complain(filepath.Base(path) + " is not a model, a texture, a log or a program: drop a Wavefront .obj file, an image, a .log or .txt file, or an executable.")
	}
	a.layout.ShowLesson(a.Context)
}
